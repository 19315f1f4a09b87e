"""The numbers in a column of times or of counts."""

import re
from typing import NamedTuple

import numpy as np

from relkit.files.lifetimes.columns import Column
from relkit.files.lifetimes.layout import DATE
from relkit.files.lifetimes.words import range_in
from relkit.files.tables.cells import Duration, quoted, without_survivor_mark
from relkit.lifetimes.inputs import Array

MAX_UNITS = 20_000_000
CLOCK_TIME = re.compile(r"([0-9]+ days?,? )?[0-9]+:[0-9]{2}(:[0-9.]+)?")


class Records(NamedTuple):
    """So many units failed from each start to its end. These are equal for an exact time, and a survivor's
    end is infinite. `reading` tells the user how they were found."""

    starts: Array
    ends: Array
    units: Array
    reading: list[str]


def spans(column: Column, blanks: bool = False) -> tuple[Array, Array]:
    """The start and end of each cell: 120 is exact, 120+ has no end, and <120 and 100-120 are intervals."""
    bare = list(map(without_survivor_mark, column.cells))
    starts = times_in(column, bare)
    ends = np.where([cell != time for cell, time in zip(column.cells, bare, strict=True)], np.inf, starts)
    unread = np.flatnonzero(np.isnan(starts)).tolist()
    ranges = {i: found for i in unread if (found := range_in(column.cells[i]))}
    if ranges:
        lows, highs = (
            times_in(column, [ranges[i][side] if i in ranges else "" for i in range(len(bare))])
            for side in (0, 1)
        )
        starts, ends = np.where(lows < highs, lows, starts), np.where(lows < highs, highs, ends)
    for index in map(int, np.flatnonzero(~(starts >= 0))):
        if column.cells[index] or not blanks:
            raise not_a_time(column, index, starts[index])
    return starts, ends


def times_in(column: Column, cells: list[str]) -> Array:
    """The values of these cells of the column, with NaN for each that is not a number."""
    times = np.array(column.table.numbers(cells))
    is_duration = np.array([isinstance(cell, Duration) for cell in cells])
    if is_duration.any():
        for index in np.flatnonzero(~is_duration & (times > 0))[:1]:
            cause = f"{column.label} mixes durations with plain numbers. Write them all in one way."
            raise column.table.refusal(index, cause)
        column.table.notes.append(f"The durations in {column.label} are read in hours.")
    return times


def not_a_time(column: Column, index: int, value: float) -> ValueError:
    cell = column.cells[index]
    if not cell:
        cause = f"{column.label} is empty. Fill in the time, or delete the row."
    elif value < 0:
        cause = f"the time {quoted(cell)} is negative. Correct it. For a survivor, put + after the time."
    elif DATE.fullmatch(cell):
        cause = f"{quoted(cell)} is a date. Give each unit's age instead, as a number of days or hours."
    elif CLOCK_TIME.fullmatch(cell):
        cause = f"{quoted(cell)} is a duration or a time of day. Write ages as plain numbers, in one unit."
    elif cell.startswith("="):
        cause = f"the formula {quoted(cell)} has no saved result. Open the file in a spreadsheet and save it."
    else:
        cause = (
            f"{quoted(cell)} in {column.label} is not a number. Write a plain number with no unit, "
            "delete the row, or name another column with time=."
        )
    return column.table.refusal(index, cause)


def counts(column: Column, blanks: bool = False) -> Array:
    cells = [cell or "0" for cell in column.cells] if blanks else column.cells
    units = np.array(column.table.numbers(cells))
    for index in np.flatnonzero(~((units >= 0) & (units == np.floor(units)) & (units <= MAX_UNITS)))[:1]:
        if not cells[index]:
            cause = f"{column.label} is empty. Fill in the number of units, or move it if it has slipped."
            raise column.table.refusal(index, cause)
        raise column.table.refusal(
            index,
            f"{quoted(cells[index])} in {column.label} is not a whole number of units from 0 to "
            f"{MAX_UNITS:,}. Correct it or, if each row is one unit, give count=False.",
        )
    return units
