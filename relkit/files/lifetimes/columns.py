"""One column of a table of lifetimes: what its heading says, and what its cells look like."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import cached_property
from numbers import Integral

import numpy as np

from relkit.basics.display import echoed
from relkit.files.lifetimes.words import (
    CURVE,
    FAILURE_COUNT,
    FLAG_HEADINGS,
    OPEN_ENDS,
    RATE_CURVE,
    WORKING_COUNT,
    kind_of_code,
    kind_of_heading,
    range_in,
)
from relkit.files.tables.cells import is_number, number_in, quoted, without_survivor_mark, words
from relkit.files.tables.reader import Table
from relkit.lifetimes.inputs import Array

MOST_CODES = 200
STATUS_KINDS = ("failed", "censored", "status")
TIME_KINDS = ("time", "usage", "period", "age")  # the surest first
STARTING_AGE = re.compile(
    r"t?start( age| time)?|t0"
    r"|.* (at|when) (.* )?(start\w*|began|purchase\w*|bought|acqui\w+|first seen)( .*)?"
)
WHOLE_NUMBER = re.compile(r"[0-9]+(\.0?)?|[0-9]{1,3}([, ][0-9]{3})+")


class Column:
    def __init__(self, table: Table, index: int) -> None:
        self.table, self.index, self.heading = table, index, table.heading(index)
        self.cells = table.column(index)
        self.words = words(self.heading[:200])
        self.kind = kind_of_heading(self.heading) if self.heading else ""
        self.sample = [cell for cell in self.cells[:: len(self.cells) // 500 + 1] if cell]
        named = 0 < len(self.heading) <= 60 and table.header.count(self.heading) == 1
        self.argument = repr(self.heading) if named else str(index + 1)
        self.label = f"column {quoted(self.heading) if named else index + 1}"
        if self.words in FLAG_HEADINGS and self.is_flag:
            self.kind = FLAG_HEADINGS[self.words]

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

    @cached_property
    def is_numeric(self) -> bool:
        return 2 * sum(map(is_number, self.sample)) >= len(self.sample) > 0

    @property
    def is_running_number(self) -> bool:
        start = 0 if self.cells[0] == "0" else 1
        return all(cell == str(n) for n, cell in enumerate(self.cells, start))

    @cached_property
    def values(self) -> Array:
        """A first reading of the numbers, good enough to tell the kind of table by."""
        return np.array([number_in(without_survivor_mark(cell)) for cell in self.cells])

    @cached_property
    def holds_ages(self) -> bool:
        """Whether the cells are numbers, ranges and the open ends of intervals."""
        filled = [cell for cell in self.sample if cell.lower() not in OPEN_ENDS]
        return 2 * sum(is_number(cell) or bool(range_in(cell)) for cell in filled) >= len(filled)

    @property
    def holds_ranges(self) -> bool:
        """Whether it is headed as a time, and its cells are mostly such as 100-120."""
        is_time = self.kind in TIME_KINDS
        return is_time and 2 * sum(bool(range_in(cell)) for cell in self.sample) > len(self.sample)

    @cached_property
    def is_tally(self) -> bool:
        """Whether the cells could be numbers of units."""
        is_share = "%" in self.heading or re.search("percent|pct", self.words)
        return (
            bool(self.sample) and not is_share and all(map(WHOLE_NUMBER.fullmatch, filter(None, self.cells)))
        )

    @property
    def counts_failures(self) -> bool:
        return bool(FAILURE_COUNT.fullmatch(self.words)) and self.is_tally

    @property
    def counts_stock(self) -> bool:
        return bool(WORKING_COUNT.fullmatch(self.words)) and self.kind not in ("time", "usage", "age")

    @property
    def counts_units(self) -> bool:
        """Whether a row seems to stand for several units."""
        is_headed = self.kind in ("count", "maybe count") or (self.counts_failures and self.words != "event")
        return is_headed and self.is_tally and not self.is_flag and not self.is_running_number

    @property
    def is_entry(self) -> bool:
        """Whether the heading is that of the age at which a unit came under watch."""
        return bool(
            re.search(
                r"\b(entry|entered|enter|eintritt\w*|\w*trunc\w*|truntime)\b|^(tl|(age|time) in)$", self.words
            )
        )

    @property
    def may_be_entry(self) -> bool:
        """Whether it is that age if it never exceeds the life, and otherwise just a fact about the unit."""
        return bool(STARTING_AGE.fullmatch(self.words)) and not self.counts_stock

    @property
    def is_status(self) -> bool:
        return self.kind in STATUS_KINDS or "failed" in self.code_kinds

    @property
    def has_inspections(self) -> bool:
        """Left and right may as well be the sides of a vehicle, so these count only in a status column."""
        spelt_out = {kind for cell, kind in self.codes.items() if len(cell) > 1}
        return "interval" in spelt_out or (self.is_status and bool(self.code_kinds & {"left", "interval"}))

    @cached_property
    def is_curve(self) -> bool:
        """Whether the column is headed as a probability or a rate, and holds such numbers."""
        in_percent = "%" in self.heading + "".join(self.sample[:1]) or re.search("percent|pct", self.words)
        is_rate = RATE_CURVE.fullmatch(self.words)
        if not (
            is_rate or CURVE.fullmatch(self.words) or (in_percent and re.search("fail|surviv", self.words))
        ):
            return False
        values = np.array([number_in(cell.rstrip("% ")) for cell in self.sample])
        most = np.inf if is_rate else 100 if in_percent or "reliab" in self.words else 1
        is_steady = (np.diff(values) >= 0).all() or (np.diff(values) <= 0).all()
        is_clear = is_steady or (len(self.words) > 2 and self.words not in ("survival", "fit"))
        return bool(
            values.size > 1 and is_clear and ((values >= 0) & (values <= most)).all() and not self.is_flag
        )

    def which_codes(self) -> str:
        """The question to ask when the codes don't explain themselves."""
        if self.counts_failures and self.counts_units and max(self.values) > 2:
            return (
                f"If it counts the failures at each age, give count={self.argument} or, if some units have "
                "not failed, add a column headed 'censored', 'at risk' or 'inspected'."
            )
        cells = [
            cell for cell, kind in self.codes.items() if kind not in ("blank", "survivor", "left", "interval")
        ]
        cells.sort(key=lambda cell: self.codes[cell] != "failed")
        codes = [cell if re.fullmatch("-?(0|[1-9][0-9]{0,8})", cell) else quoted(cell) for cell in cells[:4]]
        choices = " or ".join(f"failed=({self.argument}, {code})" for code in codes)
        return f"Say which code means a failure: {choices}. More codes may follow the first."


def chosen(columns: list[Column], argument: str, choice: object) -> Column | None:
    if choice is None:
        return None
    found = []
    if isinstance(choice, str) and choice.strip():
        found = [column for column in columns if column.heading == choice.strip()]
        found = found or [c for c in columns if c.heading and words(c.heading) == words(choice)]
    elif isinstance(choice, Integral) and not isinstance(choice, bool):
        found = [column for column in columns if column.index + 1 == int(choice)]
    if len(found) != 1:
        raise ValueError(
            f"{argument}={echoed(choice)} does not name one column of {columns[0].table.name}. "
            f"Give a heading, or a number counted from 1: {options(argument, columns)}."
        )
    return found[0]


def options(argument: str, columns: Iterable[Column]) -> str:
    return " or ".join([f"{argument}={column.argument}" for column in columns][:20])
