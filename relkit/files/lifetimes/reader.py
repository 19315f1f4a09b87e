"""Read lifetimes from the user's own file, and show how it was read."""

import re

import numpy as np
from numpy.typing import NDArray

from relkit.basics.display import literal
from relkit.data.life_data import LifeData
from relkit.files.lifetimes.codes import failure_codes
from relkit.files.lifetimes.columns import NOT_EXACT, Column, Roles, find_roles
from relkit.files.lifetimes.layout import DATE, body_of
from relkit.files.tables.cells import quoted, without_survivor_mark
from relkit.files.tables.reader import read_table
from relkit.files.tables.sources import Source
from relkit.lifetimes.inputs import Array

MAX_UNITS = 20_000_000
INTERVAL = re.compile(r"[<≤].*[0-9].*|[(\[]?[0-9][0-9.,]{0,20} ?(-|–|to|;|, ) ?[0-9][0-9.,]{0,20}[)\]]?")


class LifeDataFromFile(LifeData):
    """Life data that also show how their file was read."""

    def __init__(self, failures: Array, censored: Array, reading: list[str]) -> None:
        super().__init__(failures=failures, censored=censored)
        self._reading = reading

    def __repr__(self) -> str:
        return "\n".join([super().__repr__(), *self._reading])

    def _repr_markdown_(self) -> str:
        return super()._repr_markdown_() + "\n\n" + "\n".join(f"- {literal(line)}" for line in self._reading)


def read_lifetimes(
    path: Source,
    *,
    time: str | int | None = None,
    failed: str | int | None = None,
    censored: str | int | None = None,
    count: str | int | None = None,
) -> LifeData:
    """Failure times and survivors' ages from CSV, TSV, space-aligned text or xlsx.

    `path` may also be a file's bytes, or the table itself as a string with line breaks. A survivor is
    written `120+`, or is marked in a status column by S, C or a word. The result shows how it was read.

    Where the file leaves a doubt, the error names the argument to give. Each takes a heading, or a column's
    number counted from 1:

    - `time`: the ages.
    - `failed`: a column in which 1 marks a failure. `failed=True` says that there is no such column.
    - `censored`: a column in which 1 marks a survivor. Given together, `failed` and `censored` are the
      numbers of units at each time or, with no column of times, two lists of times.
    - `count`: how many units each row stands for. `count=False` says one.

    The limits are 250 MB, 5 million rows, 30 million cells and 20 million units, and 400 MB for an unpacked
    workbook. Left- and interval-censored data are refused.
    """
    table = body_of(read_table(path))
    columns = [Column(table, index) for index in range(table.width())]
    roles = find_roles(columns, time, failed, censored, count)
    if roles.failed and roles.censored:
        failures, survivors, reading = _side_by_side(roles, roles.failed, roles.censored)
    else:
        failures, survivors, reading = _row_by_row(roles)
    if roles.units:
        reading.append(f"Units on each row: {roles.units.label}.")
    if unused := [
        column.label for column in columns if column not in roles and (column.heading or column.sample)
    ]:
        reading.append(f"Not used: {_some(unused)}.")
    rows = f"rows {table.row_numbers[0]} to {table.row_numbers[-1]}"
    return LifeDataFromFile(
        failures, survivors, [f"Read {rows} of {table.name} ({table.form}).", *reading, *table.notes]
    )


def _row_by_row(roles: Roles) -> tuple[Array, Array, list[str]]:
    assert roles.time
    times, marked = _times(roles.time)
    reading = [f"Times: {roles.time.label}."]
    if status := roles.failed or roles.censored:
        codes = failure_codes(status, yes_means_failed=status is roles.failed)
        has_failed = np.array([codes[cell] for cell in status.cells])
        for index in np.flatnonzero(has_failed & marked)[:1]:
            cause = (
                f"{quoted(roles.time.cells[index])} is a survivor, but {status.label} says that it failed."
            )
            raise status.table.refusal(index, f"{cause} Correct one of them.")
        for outcome, meaning in (("Failed", True), ("Censored", False)):
            if cells := [quoted(cell) if cell else "nothing" for cell in codes if codes[cell] is meaning]:
                reading.append(f"{outcome}: where {status.label} holds {_some(cells)}.")
    else:
        has_failed = ~marked
        survivors = "Times marked with + or > are censored, and the others" if marked.any() else "All times"
        reading.append(f"{survivors} are taken as failures.")
    units = _counts(roles.units) if roles.units else np.ones(times.size)
    return *_repeated(times, units * has_failed, units * ~has_failed), reading


def _side_by_side(roles: Roles, failed: Column, censored: Column) -> tuple[Array, Array, list[str]]:
    units = _counts(roles.units) if roles.units else np.ones(len(failed.cells))
    if roles.time:
        times, marked = _times(roles.time)
        failures, survivors = _counts(failed, blanks=True), _counts(censored, blanks=True)
        both_or_neither = (failures == survivors) & (max(failures.max(), survivors.max()) == 1)
        for index in np.flatnonzero(both_or_neither | (marked & (failures > 0)))[:1]:
            raise failed.table.refusal(
                index,
                f"its cells disagree on whether the unit failed. Give only one of failed={failed.argument} "
                f"and censored={censored.argument}, or put failures and survivors on separate rows.",
            )
        reading = [
            f"Times: {roles.time.label}.",
            f"Units that failed at each time: {failed.label}. Units censored: {censored.label}.",
        ]
        return *_repeated(times, units * failures, units * survivors), reading
    (failures, marked), (survivors, _) = _times(failed, blanks=True), _times(censored, blanks=True)
    times = np.r_[failures, survivors]
    units = np.tile(units, 2) * ~np.isnan(times)
    has_failed = np.r_[~marked, np.zeros_like(marked)]
    reading = [f"Failure times: {failed.label}. Censored times: {censored.label}."]
    return *_repeated(times, units * has_failed, units * ~has_failed), reading


def _times(column: Column, blanks: bool = False) -> tuple[Array, NDArray[np.bool_]]:
    """The times, and which of them are marked as survivors'."""
    bare = list(map(without_survivor_mark, column.cells))
    times = np.array(column.table.numbers(bare))
    for index in map(int, np.flatnonzero(~(times >= 0))):
        if column.cells[index] or not blanks:
            raise column.table.refusal(index, _why_not_a_time(column, index, times[index]))
    return times, np.array([cell != time for cell, time in zip(column.cells, bare, strict=True)])


def _why_not_a_time(column: Column, index: int, value: float) -> str:
    cell = column.cells[index]
    if not cell:
        return f"{column.label} is empty. Fill in the time, or delete the row."
    if value < 0:
        return f"the time {quoted(cell)} is negative. Correct it. For a survivor, put + after the time."
    if DATE.fullmatch(cell):
        return f"{quoted(cell)} is a date. Give each unit's age instead, as a number of days or hours."
    if INTERVAL.fullmatch(cell):
        return f"{quoted(cell)} is a range of times. {NOT_EXACT}"
    if cell.startswith("="):
        return f"the formula {quoted(cell)} has no saved result. Open the file in a spreadsheet and save it."
    return (
        f"{quoted(cell)} in {column.label} is not a number. Write a plain number with no unit, "
        "delete the row, or name another column with time=."
    )


def _counts(column: Column, blanks: bool = False) -> Array:
    counts = np.array(
        column.table.numbers([cell or "0" for cell in column.cells] if blanks else column.cells)
    )
    for index in np.flatnonzero(~((counts >= 0) & (counts == np.floor(counts)) & (counts <= MAX_UNITS)))[:1]:
        raise column.table.refusal(
            index,
            f"{quoted(column.cells[index])} in {column.label} is not a whole number of units from 0 to "
            f"{MAX_UNITS:,}. Correct it or, if each row is one unit, give count=False.",
        )
    return counts


def _repeated(times: Array, failures: Array, survivors: Array) -> tuple[Array, Array]:
    if not 0 < (total := failures.sum() + survivors.sum()) <= MAX_UNITS:
        raise ValueError(f"The counts add up to {total:,.0f} units. There must be from 1 to {MAX_UNITS:,}.")
    return np.repeat(times, failures.astype(int)), np.repeat(times, survivors.astype(int))


def _some(names: list[str], most: int = 8) -> str:
    return ", ".join(names[:most]) + (f" and {len(names) - most} more" if len(names) > most else "")
