"""From columns whose roles are known to the ages at which units failed or were last seen."""

import numpy as np
from numpy.typing import NDArray

from relkit.files.lifetimes.codes import described, outcomes
from relkit.files.lifetimes.columns import Column
from relkit.files.lifetimes.intervals import bounded_spans
from relkit.files.lifetimes.life_tables import LifeTable, records_of
from relkit.files.lifetimes.pooling import pooled_modes
from relkit.files.lifetimes.roles import Roles
from relkit.files.lifetimes.values import Records, counts, spans
from relkit.files.tables.cells import quoted
from relkit.lifetimes.inputs import Array


def read_records(roles: Roles, codes: list[object] | None, unused: list[Column]) -> Records:
    if roles.failed and roles.censored:
        read = _counts_side_by_side if roles.time else _times_side_by_side
        records = read(roles, roles.failed, roles.censored)
    else:
        records = _row_by_row(roles, codes, [column for column in unused if column.kind == "mode"])
    if not roles.units:
        return records
    units = records.units * np.resize(counts(roles.units), records.units.size)
    return records._replace(
        units=units, reading=[*records.reading, f"Units on each row: {roles.units.label}."]
    )


def ages_of(start: Column | None, time: Column) -> tuple[Array, Array, list[str]]:
    """The starts and ends of the rows, going by their times alone."""
    starts, ends = bounded_spans(start, time, None) if start else spans(time)
    return starts, ends, [_times_line(start, time)]


def _times_line(start: Column | None, time: Column) -> str:
    return f"Intervals: from {start.label} to {time.label}." if start else f"Times: {time.label}."


def _row_by_row(roles: Roles, codes: list[object] | None, modes: list[Column]) -> Records:
    assert roles.time
    if status := roles.failed or roles.censored:
        meanings = outcomes(status, status is roles.failed, codes, roles.time if roles.start else None)
        if "found" in status.words and "inspect" in roles.time.words and not roles.start:
            meanings = {cell: "left" if kind == "failed" else kind for cell, kind in meanings.items()}
        outcome = np.array([meanings[cell] for cell in status.cells])
        if roles.start:
            starts, ends = bounded_spans(roles.start, roles.time, outcome)
        else:
            starts, ends = _coded_spans(roles.time, status, outcome)
        reading = [_times_line(roles.start, roles.time), *described(status, meanings)]
        reading += pooled_modes(status, [cell for cell in meanings if meanings[cell] == "failed"])
    else:
        starts, ends, reading = ages_of(roles.start, roles.time)
        marked = "Rows with no end" if roles.start else "Times marked with + or >"
        survivors = f"{marked} are censored, and the others" if np.isinf(ends).any() else "All times"
        reading.append(f"{survivors} are taken as failures.")
    if "inspect" in roles.time.words and (starts == ends).any():
        reading.append("Take care: the failure times are taken as exact. Mark a unit found failed as 'left'.")
    for column in modes:
        reading += pooled_modes(column, [column.cells[index] for index in np.flatnonzero(np.isfinite(ends))])
    return Records(starts, ends, np.ones(starts.size), reading)


def _coded_spans(time: Column, status: Column, outcome: NDArray[np.str_]) -> tuple[Array, Array]:
    starts, ends = spans(time)
    survived = outcome == "survivor"
    faults = {
        f"is a survivor, but {status.label} says that it failed. Correct one of them.": np.isinf(ends)
        & ~survived,
        f"is a range, but {status.label} says that the unit survived. Give the age that it reached.": survived
        & (starts < ends)
        & np.isfinite(ends),
        "is one age, but the unit is interval-censored. Give both ends, in two columns headed 'lower' and "
        "'upper', or name the two with time=(first, second).": (outcome == "interval") & (starts == ends),
    }
    for cause, is_wrong in faults.items():
        for index in np.flatnonzero(is_wrong)[:1]:
            raise time.table.refusal(index, f"{quoted(time.cells[index])} {cause}")
    return np.where(outcome == "left", 0, starts), np.where(survived, np.inf, ends)


def _counts_side_by_side(roles: Roles, failed: Column, censored: Column) -> Records:
    assert roles.time
    starts, ends, reading = ages_of(roles.start, roles.time)
    failures, survivors = counts(failed, blanks=True), counts(censored, blanks=True)
    both_or_neither = (failures == survivors) & (max(failures.max(), survivors.max()) == 1) & (starts == ends)
    for index in np.flatnonzero(both_or_neither | (np.isinf(ends) & (failures > 0)))[:1]:
        raise failed.table.refusal(
            index,
            f"its cells disagree on whether the unit failed. Give only one of failed={failed.argument} "
            f"and censored={censored.argument}, or put failures and survivors on separate rows.",
        )
    line = f"Units that failed at each time: {failed.label}. Units censored: {censored.label}."
    if (np.isfinite(ends) & (starts < ends)).any():
        line += " They are censored at the end of their interval."
    return records_of(LifeTable([failed, censored], failures, survivors, line), starts, ends, reading)


def _times_side_by_side(_: Roles, failed: Column, censored: Column) -> Records:
    (starts, ends), (survivors, _ends) = spans(failed, blanks=True), spans(censored, blanks=True)
    starts, ends = np.r_[starts, survivors], np.r_[ends, np.full(survivors.size, np.inf)]
    reading = [f"Failure times: {failed.label}. Censored times: {censored.label}."]
    return Records(starts, ends, 1.0 * ~np.isnan(starts), reading)
