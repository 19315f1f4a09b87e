"""Component names: checking, sorting and showing them."""

import re
from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from numbers import Integral
from typing import Any

from relkit.basics.display import echoed, some

Name = int | str


def as_name(value: object) -> Name:
    if isinstance(value, Integral) and not isinstance(value, bool):
        return int(value)
    if isinstance(value, str) and value.strip():
        return value
    if isinstance(value, list | tuple | set | frozenset | range):
        raise ValueError(
            f"Got a whole {type(value).__name__} where one component belongs. "
            "Give the parts one by one, or unpack them with a star: rk.series(*parts)."
        )
    raise ValueError(
        f"{value!r} can't name a component. Use a whole number or a string, such as 1 or 'pump'."
    )


def name_order(name: Name) -> tuple[list[tuple[str, int]], bool]:
    """A sort key that puts numbers first, and 'P2' before 'P10'."""
    if isinstance(name, int):
        return [("", name)], False
    runs = re.findall(r"([^0-9]*)([0-9]{0,18})", name)
    return [(letters, int(digits or -1)) for letters, digits in runs if letters or digits], True


def sort_names(names: Iterable[Name]) -> list[Name]:
    return sorted(names, key=name_order)


def list_names(names: Iterable[object], most: int = 12) -> str:
    """Names for a message, cut short when there are many."""
    return some([echoed(name, None) for name in names], most)


def set_text(names: Iterable[Name]) -> str:
    return "{" + ", ".join(map(str, sort_names(names))) + "}"


def subscripts(names: Iterable[Name]) -> dict[Name, str]:
    """What follows p or x in each component's symbol: p1, p_A. Safe in LaTeX, and all different."""
    result: dict[Name, str] = {}
    taken = set()
    for name in names:
        suffix = str(name) if isinstance(name, int) and name >= 0 else "_" + re.sub(r"[\W_]", "", str(name))
        while suffix in taken or suffix == "_":
            suffix += "x"
        taken.add(suffix)
        result[name] = suffix
    return result


def by_name(given: Any, names: Collection[Any] | None = None) -> Any:
    """A pandas Series as a dict, and anything else as it is.

    Where a Series could also be a plain array, give the `names`: it is a dict only if they index it.
    """
    if getattr(given, "ndim", 0) != 1 or not hasattr(given, "to_dict"):
        return given
    labels = Counter(given.index)
    known = labels.keys() if names is None else labels.keys() & set(names)
    if not known or (len(known) < len(labels) and not any(isinstance(label, str) for label in known)):
        return given
    if repeated := [label for label, count in labels.items() if count > 1]:
        raise ValueError(
            f"The Series has {list_names(repeated)} more than once. Give one value for each name."
        )
    return given.to_dict()


def check_known(components: Sequence[Name], names: Collection[Any]) -> None:
    """Refuse any of the names that is not one of a system's components."""
    known = set(components)
    try:
        unknown = [name for name in names if name not in known]
    except TypeError:  # A list or a set is among the names.
        unknown = [name for name in names if not isinstance(name, Hashable)] or list(names)
    if unknown:
        raise ValueError(
            f"The system has no component {list_names(unknown)}. Its components are {list_names(components)}."
        )


def known_set(components: Sequence[Name], names: Iterable[Name], which: str) -> frozenset[Name]:
    if isinstance(names, str | Mapping) or not isinstance(names, Iterable):
        raise ValueError(f"Give the {which} components as a set, such as {set(components[:2])}.")
    check_known(components, names := list(names))
    return frozenset(names)
