"""Which column holds the times, which the failures and which the counts. Doubt is refused, not settled."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import cached_property
from numbers import Integral
from typing import NamedTuple

from relkit.files.lifetimes.words import INTERVAL_WORDS, kind_of_code, kind_of_heading
from relkit.files.tables.cells import is_number, quoted, words
from relkit.files.tables.reader import Table

Choice = str | int | None

MOST_CODES = 200
STATUS_KINDS = ("failed", "censored", "status")
SURVIVORS_HEADING = re.compile(r"\b(censored|suspen\w+|survivors?)\b")
NOT_EXACT = (
    "Only exact failure times and survivors can be read, not left- or interval-censored data, "
    "in which a unit is known only to have failed before some time."
)


class Column:
    def __init__(self, table: Table, index: int) -> None:
        self.table, self.index, self.heading = table, index, table.heading(index)
        self.cells = table.column(index)
        self.kind = kind_of_heading(self.heading) if self.heading else ""
        self.sample = [cell for cell in self.cells[:: len(self.cells) // 500 + 1] if cell]
        named = bool(self.heading) and table.header.count(self.heading) == 1
        self.argument = repr(self.heading) if named else str(index + 1)
        self.label = f"column {quoted(self.heading) if named else index + 1}"

    @cached_property
    def codes(self) -> dict[str, str]:
        """The kind of each different cell. Empty if there are too many for a column of codes."""
        different = dict.fromkeys(self.cells) if len(set(self.sample)) <= MOST_CODES else {}
        return {cell: kind_of_code(cell) for cell in different} if len(different) <= MOST_CODES else {}

    @property
    def code_kinds(self) -> set[str]:
        return set(self.codes.values()) - {"blank"}

    @property
    def is_flag(self) -> bool:
        return bool(self.code_kinds) and self.code_kinds <= {"yes", "no"}

    @property
    def is_numeric(self) -> bool:
        return 2 * sum(map(is_number, self.sample)) >= len(self.sample) > 0

    @property
    def is_running_number(self) -> bool:
        start = 0 if self.cells[0] == "0" else 1
        return all(cell == str(n) for n, cell in enumerate(self.cells, start))


class Roles(NamedTuple):
    time: Column | None
    failed: Column | None
    censored: Column | None
    units: Column | None


def find_roles(columns: list[Column], time: Choice, failed: Choice, censored: Choice, count: Choice) -> Roles:
    """The user's choices, completed where the headings and the cells leave no doubt."""
    _refuse_intervals(columns, time_is_given=time is not None)
    if failed is True and censored is not None:
        raise ValueError("failed=True says that every unit failed, so leave out censored=.")
    given = Roles(
        _chosen(columns, "time", time),
        None if failed is True else _chosen(columns, "failed", failed),
        _chosen(columns, "censored", censored),
        None if count is False else _chosen(columns, "count", count),
    )
    taken = [column for column in given if column]
    if len(set(taken)) < len(taken):
        raise ValueError("One column is given for two arguments. Give a different column for each.")
    free = [c for c in columns if c not in taken and (any(c.cells) or c.kind in STATUS_KINDS)]
    _refuse_doubtful_commas(columns, given)

    if failed is None and censored is None:
        given = _with_side_by_side(given, free)
        free = [column for column in free if column not in given]
    if given.failed and given.censored:
        has_times = given.time or any(column.kind in ("time", "age") for column in free)
        times = given.time or (_time_column(free) if has_times else None)
        counts = given.units or (_count_column(free) if count is None else None)
        return given._replace(time=times, units=counts)

    times = given.time or _time_column(free)
    free = [column for column in free if column is not times]
    counts = given.units or (_count_column(free) if count is None else None)
    free = [column for column in free if column is not counts and column.kind != "count"]
    if failed is None and censored is None:
        return Roles(times, *_status_column(free), counts)
    return given._replace(time=times, units=counts)


def _chosen(columns: list[Column], argument: str, choice: Choice) -> Column | None:
    if choice is None:
        return None
    found = []
    if isinstance(choice, str) and choice.strip():
        found = [column for column in columns if column.heading == choice.strip()]
        found = found or [c for c in columns if c.heading and words(c.heading) == words(choice)]
    elif isinstance(choice, Integral) and not isinstance(choice, bool):
        found = [column for column in columns if column.index + 1 == choice]
    if len(found) != 1:
        raise ValueError(
            f"{argument}={choice!r} does not name one column of {columns[0].table.name}. "
            f"Give a heading, or a number counted from 1: {_options(argument, columns)}."
        )
    return found[0]


def _options(argument: str, columns: Iterable[Column]) -> str:
    return " or ".join([f"{argument}={column.argument}" for column in columns][:20])


def _refuse_intervals(columns: list[Column], time_is_given: bool) -> None:
    for column in columns:
        # Left and right may as well be the sides of a vehicle.
        is_status = column.kind in STATUS_KINDS or "failed" in column.code_kinds
        for cell in column.codes:
            if words(cell) in INTERVAL_WORDS and (is_status or words(cell) != "left"):
                raise column.table.refusal(column.cells.index(cell), f"it says {quoted(cell)}. {NOT_EXACT}")
    bounds = [column for column in columns if column.kind == "bound" and column.is_numeric]
    if len(bounds) > 1 and not time_is_given:
        lower, upper = bounds[:2]
        pairs = enumerate(zip(lower.cells, upper.cells, strict=True))
        raise lower.table.refusal(
            next((index for index, (low, high) in pairs if high and low != high), 0),
            f"{lower.label} and {upper.label} look like the ends of an interval. {NOT_EXACT} "
            "If they are something else, name the column of times with time=.",
        )


def _refuse_doubtful_commas(columns: list[Column], given: Roles) -> None:
    table = columns[0].table
    if table.separator != "," or table.header or len(columns) != 2 or columns[1] in given:
        return
    if all(cell.rstrip("+").isdigit() for column in columns for cell in column.sample):
        raise table.refusal(
            0,
            f"{quoted(','.join(table.rows[0]))} may be one number or two. If the comma is a decimal mark, "
            "write a point in its place. Otherwise say what column 2 holds: failed=2 if 1 marks a failure, "
            "censored=2 if 1 marks a survivor, count=2 or time=2.",
        )


def _with_side_by_side(given: Roles, free: list[Column]) -> Roles:
    """Find a column for failures beside one for survivors. They hold times, or numbers of units."""
    numeric = [column for column in free if column.is_numeric]
    failures = [c for c in numeric if re.search(r"\bfail(ed|ures?)\b|\bttf\b", words(c.heading))]
    survivors = [c for c in numeric if SURVIVORS_HEADING.search(words(c.heading))]
    if len(failures) != 1 or len(survivors) != 1 or failures == survivors:
        return given
    pair = failures[0], survivors[0]
    has_times = given.time or any(c.kind in ("time", "age") for c in free if c not in pair)
    if has_times and any(column.kind == "time" for column in pair):
        return given
    if not has_times and any(c.is_flag or c.kind == "maybe count" for c in pair):
        return given
    if not has_times and any(c not in pair and c.kind != "index" for c in numeric):
        return given
    return given._replace(failed=pair[0], censored=pair[1])


def _time_column(free: list[Column]) -> Column:
    if not free:
        raise ValueError("No column is left for the times. Name it with time=.")
    named = [column for column in free if column.kind in ("time", "age")]
    numeric = [column for column in free if column.is_numeric and not column.is_flag]
    if any(column.kind == "time" for column in named):
        candidates = [column for column in named if column in numeric or column.kind == "time"]
    else:
        candidates = [c for c in numeric if c.kind not in ("index", "count", "failed", "censored")]
        if len(candidates) == 2 and _is_unheaded_index(*candidates):
            candidates = candidates[1:]
    if len(candidates) == 1 or len(free) == 1:
        return (candidates or free)[0]
    wrapped = "" if free[0].table.header else " If every number is a lifetime, put one on each row."
    raise ValueError(
        f"It is not clear which column of {free[0].table.name} holds the lifetimes. "
        f"Give {_options('time', candidates or numeric or free)}. "
        f"If a column counts units, name it with count=.{wrapped}"
    )


def _is_unheaded_index(first: Column, second: Column) -> bool:
    """1, 2, 3 beside whole numbers may be times beside counts, unless a header says otherwise."""
    if first.heading or len(first.cells) < 3 or not first.is_running_number:
        return False
    return bool(second.heading) or not all(cell.isdigit() for cell in second.sample)


def _count_column(free: list[Column]) -> Column | None:
    sure = [column for column in free if column.kind == "count"]
    doubtful = [c for c in free if c.kind == "maybe count" and c.is_numeric and not c.is_running_number]
    if len(sure) == 1 or not sure + doubtful:
        return sure[0] if sure else None
    raise ValueError(
        f"A row of {free[0].table.name} may stand for several units. If so, give "
        f"{_options('count', sure or doubtful)}. If each row is one unit, give count=False."
    )


def _status_column(free: list[Column]) -> tuple[Column | None, Column | None]:
    """The column that says which units failed, as `failed` or as `censored`."""
    headed = [c for c in free if c.kind in STATUS_KINDS or SURVIVORS_HEADING.search(words(c.heading))]
    worded = [column for column in free if column.code_kinds & {"failed", "survivor"}]
    sure = [column for column in free if _explains_itself(column)]
    sure = [column for column in sure if column in headed] or sure
    rivals = [c for c in headed if c not in sure and (c.is_flag or c in worded) and c.kind != "mode"]
    if len(sure) == 1 and not rivals:
        return (None, sure[0]) if sure[0].kind == "censored" else (sure[0], None)
    two_valued = [c for c in free if c.is_flag or (len(c.codes) == 2 and len(c.cells) > 3)]
    suspects = sure + rivals or headed or worded or [c for c in free if c.kind == "mode"] or two_valued
    if not suspects:
        return None, None
    column = suspects[0]
    held = ", ".join(map(quoted, list(dict.fromkeys(column.sample))[:4])) or "nothing"
    others = f" Or name {' or '.join(c.label for c in suspects[1:9])} in that way." if suspects[1:] else ""
    raise ValueError(
        f"It is not clear which units of {column.table.name} failed: {column.label} holds {held}. "
        f"Give failed={column.argument} if 1 (or a mark) means a failure, "
        f"or censored={column.argument} if it means a survivor.{others} "
        "If every unit failed, give failed=True."
    )


def _explains_itself(column: Column) -> bool:
    kinds = column.code_kinds
    if set(column.codes) == {"", "+"}:
        return True
    if "" in column.codes and (len(kinds) < 2 or column.kind == "mode"):
        return False  # A blank beside one kind of mark may be the other outcome, or an omission.
    if column.kind in ("failed", "censored"):
        return bool(kinds)
    if column.kind == "mode":
        return "survivor" in kinds
    if column.kind == "status":
        return bool(kinds & {"failed", "survivor"}) and not kinds & {"yes", "no"}
    return "failed" in kinds and kinds <= {"failed", "survivor", "interval"}
