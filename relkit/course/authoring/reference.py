"""The library's reference page, made from the docstrings of its public names."""

import inspect
from collections.abc import Iterator
from functools import cached_property
from types import ModuleType
from typing import Any

import relkit

INTRODUCTION = """# Reference

Every public call, after `import relkit as rk`. `relkit build` makes this page from the docstrings.

A bare number is a probability of *working*, except in calls named for failure. Components are independent
unless a call says otherwise. Times and rates may be in any one unit. Bad input raises
a `ValueError` that says what to do."""
SUBJECTS = {
    "probability": "Probability",
    "systems": "Systems",
    "risk": "Fault trees, event trees and FMEA",
    "lifetimes": "Lifetimes",
    "upkeep": "Repair, testing and capacity",
    "data": "Failure data",
    "steps": "Worked steps",
    "files": "Reading files",
    "plots": "Figures",
    "widgets": "Explorers",
    "problems": "Exercises",
    "study": "Studying alone",
    "practice": "Writing exercises",
}


def page() -> str:
    entries: dict[str, list[tuple[str, str, Any]]] = {subject: [] for subject in SUBJECTS}
    constants = []
    for name, value in _public(relkit, "rk"):
        if callable(value):
            entries[value.__module__.split(".")[1]].append((value.__module__, name, value))
        elif not inspect.ismodule(value):
            constants.append(f"`{name}`")
    described = {value for listed in entries.values() for _, _, value in listed}
    blocks = [INTRODUCTION, " · ".join(f"[{title}](#{_anchor(title)})" for title in SUBJECTS.values())]
    for subject, listed in entries.items():
        blocks.append(f"## {SUBJECTS[subject]}")
        if subject == "upkeep":
            blocks.append(f"{', '.join(constants)} are spans of time in years, for rates given per year.")
        for _, name, value in sorted(listed, key=lambda entry: entry[:2]):
            blocks += [f"### `{name}{_signature(value)}`", _doc(value), *_members(value, described)]
    return "\n\n".join(filter(None, blocks)) + "\n"


def _public(package: ModuleType, prefix: str) -> Iterator[tuple[str, Any]]:
    for name in package.__all__:
        value = getattr(package, name)
        if inspect.ismodule(value) and hasattr(value, "__all__"):
            yield from _public(value, f"{prefix}.{name}")
        else:
            yield f"{prefix}.{name}", value


def _members(value: Any, described: set[Any]) -> Iterator[str]:
    """A class's methods; for a function, those of its result, the first time that kind of result appears."""
    kind = value
    if not inspect.isclass(value):
        returned = value.__annotations__.get("return")
        kind = value.__globals__.get(returned) if isinstance(returned, str) else returned
        if not inspect.isclass(kind) or not kind.__module__.startswith("relkit.") or kind in described:
            return
        described.add(kind)
        yield f"*The result.* {_doc(kind)}" if _doc(kind) else ""
    inherited = {
        name for base in kind.__mro__[1:] if base.__module__.startswith("relkit.") for name in dir(base)
    }
    lines = []
    for name, member in vars(kind).items():
        is_property = isinstance(member, property | cached_property)
        if not name.startswith("_") and name not in inherited and (is_property or inspect.isfunction(member)):
            call = name if is_property else name + _signature(member)
            lines.append(f"- `.{call}` {' '.join(_doc(member).split())}".rstrip())
    yield "\n".join(lines)


def _signature(value: Any) -> str:
    if value in (relkit.System, relkit.FaultTree, relkit.Lifetime):  # Only other calls make these.
        return ""
    parameters = inspect.signature(value).parameters.values()
    plain = [each.replace(annotation=each.empty) for each in parameters if each.name != "self"]
    return str(inspect.Signature(plain)).replace("<factory>", "…")


def _doc(value: Any) -> str:
    text = inspect.cleandoc(value.__doc__ or "")
    # A dataclass without a docstring is given its signature as one.
    return "" if text.startswith(f"{getattr(value, '__name__', '')}(") else text


def _anchor(title: str) -> str:
    return title.lower().replace(",", "").replace(" ", "-")
