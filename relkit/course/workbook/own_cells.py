"""Which cells of a student's notebook may run by themselves. Only a cell's source counts, never its tags."""

from collections.abc import Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from relkit.course.workbook import editions
from relkit.course.workbook.cell_names import functions, names_used
from relkit.course.workbook.editions import CourseCell


class Plan(NamedTuple):
    """Cells are given by their places among the notebook's code cells."""

    run: list[int]
    held: list[int]
    """The course's cells that build on one which was changed or removed: run now, they could mislead."""
    imports: str
    """What the course's version of the changed and removed cells imports."""


def plan(name: str, sources: Sequence[str]) -> Plan:
    """For the notebook `name` of the workbook, whose code cells hold `sources`."""
    digests = [editions.digest(source) for source in sources]
    edition = max(editions.of_notebook(name), key=lambda each: _likeness(each, digests), default=[])
    places = _places(edition, digests)
    run, held, imports = [], [], []
    unknown: set[str] = set()
    looked_up: dict[str, set[str]] = {}
    for cell, place in zip(edition, places, strict=True):
        if place is not None and not _with_calls(names_used(sources[place]), looked_up) & unknown:
            run.append(place)
            looked_up |= functions(sources[place])
            unknown -= set(cell.sets)
            continue
        unknown |= set(cell.sets)
        imports.append(cell.imports)
        if place is not None:
            held.append(place)
    return Plan(run, held, "\n".join(filter(None, imports)) if run else "")


def _with_calls(names: set[str], looked_up: dict[str, set[str]]) -> set[str]:
    """These names, and those that the functions among them look up."""
    more = names.union(*(looked_up.get(name, ()) for name in names))
    return names if more == names else _with_calls(more, looked_up)


def _likeness(edition: list[CourseCell], digests: list[str]) -> int:
    return sum(place is not None for place in _places(edition, digests))


def _places(edition: list[CourseCell], digests: list[str]) -> list[int | None]:
    """Where each of the course's cells now is. A second copy of one is the student's own."""
    places: list[int | None] = [None] * len(edition)
    matcher = SequenceMatcher(None, [cell.digest for cell in edition], digests, autojunk=False)
    for start, place, length in matcher.get_matching_blocks():
        places[start : start + length] = range(place, place + length)
    for position, cell in enumerate(edition):
        if places[position] is None:
            moved = (at for at, digest in enumerate(digests) if digest == cell.digest and at not in places)
            places[position] = next(moved, None)
    return places
