"""Inspection records: one column for the age at which a unit still worked, one for when it had failed."""

import re

import numpy as np
from numpy.typing import NDArray

from relkit.files.lifetimes.columns import Column
from relkit.files.lifetimes.values import not_a_time, times_in
from relkit.files.lifetimes.words import END, OPEN_ENDS, START
from relkit.lifetimes.inputs import Array

CONFIDENCE_LIMIT = re.compile(r"\b(ci|cl|conf\w*|9[059]|spec\w*|tol\w*|date)\b")
EARLIER_VISIT = re.compile("last|previous|prior")
SURELY_A_START = re.compile(r"left|x?l|.*\b(lower|interval|inspect\w*|last)\b.*")


def likely_bounds(columns: list[Column]) -> tuple[Column, Column] | None:
    """The two columns whose headings are those of a start and an end."""
    usable = [c for c in columns if c.holds_ages and not c.is_entry and not CONFIDENCE_LIMIT.search(c.words)]
    usable = [column for column in usable if not (column.counts_failures or column.counts_stock)]
    by_heading = {column.words: column for column in usable}
    starts = [column for column in usable if START.fullmatch(column.words)]
    ends = [column for column in usable if END.fullmatch(column.words) and column not in starts]
    for heading, column in by_heading.items():
        if heading.endswith("l") and (end := by_heading.get(heading[:-1] + "u")):  # HoursL and HoursU
            return column, end
        end = by_heading.get(heading + "2")  # As in R, where only an interval has a time2.
        is_open = end and end.sample and any(cell.lower() in OPEN_ENDS for cell in end.cells)
        if end and is_open and any(other.is_status for other in columns):
            return column, end
        if heading == "l" and (end := by_heading.get("r")) and "inf" in map(str.lower, end.cells):
            return column, end
    others = [c for c in usable if c.kind in ("time", "usage") and c not in starts + ends]
    if len(starts) == 1 and "last" in starts[0].words and len(ends or others) == 1:
        return starts[0], (ends or others)[0]
    return (starts[0], ends[0]) if len(starts) == len(ends) == 1 and not others else None


def check_are_inspections(start: Column, end: Column, columns: list[Column]) -> None:
    """A start and an end may also be the readings of a clock when a unit was fitted and when it failed."""
    if (
        SURELY_A_START.fullmatch(start.words)
        or start.words.endswith("l")
        or any(cell.lower() in OPEN_ENDS for cell in (*start.cells, *end.cells))
        or any(column.has_inspections for column in columns)
        or (start.values.any() and any(c.kind == "count" or c.counts_units for c in columns))
    ):
        return
    raise ValueError(
        f"It is not clear what {start.label} and {end.label} of {start.table.name} are. If each unit "
        f"failed at some age between the two, give time=({start.argument}, {end.argument}). If the second "
        f"is its life, give time={end.argument}. If they are when it was fitted and taken out, put their "
        "difference in a new column, and name that with time=."
    )


def bounded_spans(start: Column, end: Column, outcome: NDArray[np.str_] | None) -> tuple[Array, Array]:
    """The start and end of each row's failure, from its two bounds and its status if it has one."""
    low, high = _bound(start), _bound(end)
    table, pair = start.table, f"{start.label} and {end.label}"
    for index in np.flatnonzero(np.isnan(low) & np.isnan(high))[:1]:
        raise table.refusal(index, f"there is no age in {pair}. Fill one in, or delete the row.")
    if outcome is None:
        outcome = np.full(low.size, "interval")
    else:
        high[(high == 0) & (low > 0) & (outcome != "interval")] = np.nan  # A 0 may stand for an unused end.
    for index in np.flatnonzero(low > high)[:1]:
        cause = f"{pair} are not in order. Correct them or, if they are no interval, name one with time=."
        raise table.refusal(index, cause)

    starts, ends = np.nan_to_num(low), np.nan_to_num(high, nan=np.inf)
    left, survived, age = outcome == "left", outcome == "survivor", np.fmax(low, high)
    has_two_ages = (low > 0) & (low < high)
    says_left = left.any()
    if says_left or (outcome == "interval").any():
        age = np.where(survived & has_two_ages, low, age)  # A right-censored unit's end is a mere filler.
    elif not EARLIER_VISIT.search(start.words):  # After "last inspected", a survivor's end is its age.
        for index in np.flatnonzero(survived & has_two_ages)[:1]:
            raise table.refusal(
                index,
                f"a survivor has two ages, in {pair}. Give time={end.argument} if the second is its age. If "
                "the two are inspections, head the first 'last inspected'.",
            )
    for index in np.flatnonzero(left & has_two_ages)[:1]:
        raise table.refusal(index, f"a left-censored unit has two ages, in {pair}. Make the first 0.")
    exact = (outcome == "failed") & (np.isnan(high) | (np.isnan(low) & says_left))
    starts = np.select([left, survived | exact], [0, age], starts)
    return starts, np.select([survived, left | exact], [np.inf, age], ends)


def _bound(column: Column) -> Array:
    """The ages in a column, with NaN where the interval is open."""
    cells = ["" if cell.lower() in OPEN_ENDS else cell for cell in column.cells]
    ages = times_in(column, cells)
    for index in map(int, np.flatnonzero(~(ages >= 0))):
        if cells[index]:
            raise not_a_time(column, index, ages[index])
    return ages
