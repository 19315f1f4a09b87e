"""Imports point one way, and whatever is public explains itself."""

import ast
import graphlib
import importlib
import inspect
from collections import defaultdict
from functools import cache
from pathlib import Path

import relkit as rk

PACKAGE = Path(rk.__file__).parent
ORDER = [
    *(
        "basics",
        "probability",
        "systems.solver",
        "systems",
        "systems.analysis",
        "risk",
        "lifetimes",
        "upkeep",
    ),
    *("data", "steps", "files.tables", "files.lifetimes", "files", "plots", "widgets"),
    *("practice", "problems", "study", "course"),
]
# The first folder that may use each of these packages.
FIRST_USE = {"matplotlib": "plots", "ipywidgets": "widgets", "IPython": "widgets"}
# Besides display hooks: released methods that hand over to a later folder.
HANDOVERS = {"Bounds.steps", "FMEA.save"}


def layer(module):
    """The place in ORDER of the innermost folder that holds a module such as `systems.solver.formulas`."""
    folders = [folder for folder in ORDER if f"{module}.".startswith(f"{folder}.")]
    assert folders, f"relkit.{module} is in no folder of the layout"
    return ORDER.index(max(folders, key=len))


def imported(node, owner=""):
    """The names that this code imports, the exceptions aside."""
    if isinstance(node, ast.FunctionDef) and (
        node.name.startswith("_repr_") or f"{owner}.{node.name}" in HANDOVERS
    ):
        return
    if isinstance(node, ast.Import | ast.ImportFrom):
        assert not getattr(node, "level", 0), "write imports in full"
        prefix = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
        yield from (prefix + alias.name for alias in node.names)
    for child in ast.iter_child_nodes(node):
        yield from imported(child, node.name if isinstance(node, ast.ClassDef) else owner)


@cache
def trees_by_module():
    return {
        ".".join(path.relative_to(PACKAGE).with_suffix("").parts): ast.parse(path.read_text(encoding="utf-8"))
        for path in PACKAGE.rglob("*.py")
        if path.parent != PACKAGE or not path.name.startswith("__")
    }


@cache
def imports_by_module():
    return {module: list(imported(tree)) for module, tree in trees_by_module().items()}


def test_imports_point_up_the_order_of_folders():
    wrong = []
    for module, names in imports_by_module().items():
        for name in set(names) - {"relkit", "relkit.__version__"}:
            package, _, rest = name.partition(".")
            used = layer(rest if package == "relkit" else FIRST_USE.get(package, "basics"))
            if used > layer(module) or (module.startswith("systems.solver") and ORDER[used] == "probability"):
                wrong.append(f"{module} imports {name}")
    assert not wrong
    assert {layer(module) for module in imports_by_module()} == set(range(len(ORDER)))


def test_no_modules_import_each_other_in_a_circle():
    modules = imports_by_module()
    uses = {
        module: {
            candidate
            for name in names
            if name.startswith("relkit.")
            for candidate in (name.removeprefix("relkit."), name.removeprefix("relkit.").rpartition(".")[0])
            if candidate in modules
        }
        for module, names in modules.items()
    }
    assert len(list(graphlib.TopologicalSorter(uses).static_order())) == len(modules)


def test_no_folder_hides_a_public_call():
    folders = {path.parent.name for path in PACKAGE.glob("*/__init__.py")}
    assert folders & set(rk.__all__) == {"plots", "practice", "widgets"}


def is_mathematics_or_plot(value):
    if not inspect.isclass(value) and not inspect.isfunction(value):
        return False
    package, _, module = value.__module__.partition(".")
    return package == "relkit" and layer(module) <= layer("plots")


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


def private_names(tree):
    """The private attributes that this code gives to its own classes, and all those that it uses."""
    own, used = set(), set()
    for node in ast.walk(tree):
        if isinstance(node, ast.Attribute):
            is_own = isinstance(node.value, ast.Name) and node.value.id in ("self", "cls")
            (own if is_own else used).add(node.attr)
        elif isinstance(node, ast.FunctionDef):
            own.add(node.name)
        elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            own.add(node.id)
        elif isinstance(node, ast.ImportFrom):
            used.update(alias.name for alias in node.names)
        elif isinstance(node, ast.Call) and ast.unparse(node.func) in ("getattr", "hasattr", "setattr"):
            used.add(str(getattr(node.args[1], "value", "")))
    return [
        {name for name in names if name.startswith("_") and not name.endswith("_")} for names in (own, used)
    ]


def test_no_folder_uses_a_private_attribute_of_another():
    owners, uses = defaultdict(set), []
    for module, tree in trees_by_module().items():
        own, used = private_names(tree)
        for name in own:
            owners[name].add(layer(module))
        uses += [(module, name) for name in sorted(used)]
    # A name with no owner, such as a named tuple's `_replace`, is another package's.
    assert not [
        f"{module} uses {name}"
        for module, name in uses
        if name in owners and layer(module) not in owners[name]
    ]
