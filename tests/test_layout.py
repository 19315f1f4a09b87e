"""Imports point one way, and whatever is public explains itself."""

import ast
import importlib
import inspect
from pathlib import Path

import relkit as rk

PACKAGE = Path(rk.__file__).parent
LAYERS = ["mathematics", "plots", "widgets", "practice", "problems", "course"]


def layer(name):
    return LAYERS.index(name) if name in LAYERS else 0


def imported(node):
    """The names that this code imports, display hooks aside."""
    if isinstance(node, ast.FunctionDef) and node.name.startswith("_repr_"):
        return
    if isinstance(node, ast.Import | ast.ImportFrom):
        assert not getattr(node, "level", 0), "write imports in full"
        prefix = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
        yield from (prefix + alias.name for alias in node.names)
    for child in ast.iter_child_nodes(node):
        yield from imported(child)


def test_imports_point_one_way():
    wrong, seen = [], set()
    for path in PACKAGE.rglob("*.py"):
        if path.name == "__main__.py":
            continue
        own = layer(path.relative_to(PACKAGE).parts[0])
        for name in imported(ast.parse(path.read_text(encoding="utf-8"))):
            package, part, *_ = *name.split("."), ""
            used = (
                layer(part)
                if package == "relkit"
                else int(package in ("matplotlib", "ipywidgets", "IPython"))
            )
            seen.add(used)
            if used > own:
                wrong.append(f"{path.relative_to(PACKAGE)} imports {name}")
    assert not wrong
    assert seen == set(range(len(LAYERS)))


def is_mathematics_or_plot(value):
    if not inspect.isclass(value) and not inspect.isfunction(value):
        return False
    return value.__module__.startswith("relkit.") and layer(value.__module__.split(".")[1]) <= 1


def test_public_calls_and_the_methods_of_their_results_have_docstrings():
    calls = [getattr(package, name) for package in (rk, rk.plots) for name in package.__all__]
    waiting, seen, bare = [call for call in calls if is_mathematics_or_plot(call)], set(), []
    while waiting:
        call = waiting.pop()
        if call in seen:
            continue
        seen.add(call)
        if not inspect.getdoc(call):
            bare.append(call.__qualname__)
        if inspect.isclass(call):
            members = (value for name, value in inspect.getmembers(call) if not name.startswith("_"))
            found = [getattr(member, "fget", None) or getattr(member, "func", member) for member in members]
        else:
            result = call.__annotations__.get("return")
            found = [
                vars(importlib.import_module(call.__module__)).get(result)
                if isinstance(result, str)
                else result
            ]
        waiting += filter(is_mathematics_or_plot, found)
    assert not bare
    assert len(seen) > len(calls)
