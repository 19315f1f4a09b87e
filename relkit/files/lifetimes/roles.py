"""Which column holds the times, which the failures and which the counts. Doubt is refused, not settled."""

import re
from itertools import pairwise
from typing import NamedTuple

from relkit.files.lifetimes.columns import STATUS_KINDS, TIME_KINDS, Column, chosen, options
from relkit.files.lifetimes.intervals import check_are_inspections, likely_bounds
from relkit.files.lifetimes.status import SURVIVORS_HEADING, status_column
from relkit.files.lifetimes.words import STRESS
from relkit.files.tables.cells import quoted, words

TIME_OUT_OF_USE = re.compile(r"down ?time|repair time|time to repair|\bttr\b")


class Roles(NamedTuple):
    time: Column | None
    failed: Column | None
    censored: Column | None
    units: Column | None
    start: Column | None = None  # of an interval that ends at `time`


def given_roles(
    columns: list[Column], time: object, failed: object, censored: object, count: object
) -> Roles:
    if failed is True and censored is not None:
        raise ValueError("failed=True says that every unit failed, so leave out censored=.")
    start, end = time if isinstance(time, tuple | list) and len(time) == 2 and all(time) else (None, time)
    given = Roles(
        chosen(columns, "time", end),
        None if failed is True else chosen(columns, "failed", failed),
        chosen(columns, "censored", censored),
        None if count is False else chosen(columns, "count", count),
        chosen(columns, "time", start),
    )
    taken = [column for column in given if column]
    if len(set(taken)) < len(taken):
        raise ValueError("One column is given for two arguments. Give a different column for each.")
    return given


def likely_time(columns: list[Column]) -> Column | None:
    """The best guess at the times, by which to tell the kind of table."""
    if bounds := likely_bounds(columns):
        return bounds[1]
    usable = [c for c in columns if c.sample and c.holds_ages and not (c.is_flag or c.is_curve or c.is_entry)]
    named = [column for kind in TIME_KINDS for column in usable if column.kind == kind]
    unnamed = [c for c in usable if not c.kind and not c.counts_failures and not STRESS.search(c.words)]
    unnamed = [c for c in unnamed if c.heading or not (c.table.header and c.is_running_number)]
    return min(named + unnamed, key=lambda column: column.may_be_entry, default=None)


def with_bounds(columns: list[Column], given: Roles) -> Roles:
    """The roles with the two ends of an interval, if the table has them and the caller named no times."""
    if given.time:
        return given
    if bounds := likely_bounds([column for column in columns if column not in given]):
        check_are_inspections(*bounds, columns)
        return given._replace(start=bounds[0], time=bounds[1])
    ends = [c for c in columns if c.kind == "bound" and c.is_numeric and not any(o.is_curve for o in columns)]
    if len(ends) > 1:
        raise ValueError(
            f"In {ends[0].table.name}, {ends[0].label} and {ends[1].label} look like the ends of an "
            f"interval. If so, give time=({ends[0].argument}, {ends[1].argument}). If not, name the times "
            "with time=."
        )
    return given


def completed(columns: list[Column], given: Roles, find_status: bool, find_count: bool) -> Roles:
    """The user's choices, completed where the headings and the cells leave no doubt."""
    free = [c for c in columns if c not in given and (any(c.cells) or c.kind in STATUS_KINDS)]
    _refuse_doubtful_commas(columns, given)
    if find_status:
        given = _with_side_by_side(given, free)
        free = [column for column in free if column not in given]
    if given.failed and given.censored:
        has_times = given.time or any(column.kind in TIME_KINDS for column in free)
        times = given.time or (_time_column(free) if has_times else None)
        return given._replace(time=times, units=_count_column(free) if find_count else given.units)

    times = given.time or _time_column(free)
    free = [column for column in free if column is not times]
    counts = given.units
    if find_count:
        has_intervals = given.start or not times.is_numeric
        tallies = [c for c in free if has_intervals and c.counts_failures and c.counts_units]
        counts = tallies[0] if len(tallies) == 1 else _count_column(free)
    free = [column for column in free if column is not counts and column.kind != "count"]
    if find_status:
        return Roles(times, *status_column(free, bool(given.start)), counts, given.start)
    return given._replace(time=times, units=counts)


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
    has_times = given.time or any(c.kind in TIME_KINDS for c in free if c not in pair)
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
    free = [column for column in free if not column.is_entry] or free
    sure = "time" if any(column.kind == "time" for column in free) else "usage"
    named = [column for column in free if column.kind in (sure, "age")]
    numeric = [column for column in free if column.is_numeric and not column.is_flag]
    if any(column.kind == sure and (sure == "time" or column.holds_ages) for column in named):
        candidates = [column for column in named if column in numeric or column.kind == sure]
    else:
        candidates = [c for c in numeric if c.kind not in ("index", "count", "failed", "censored")]
        candidates = [c for c in free if c.holds_ranges] or candidates
        candidates = candidates or [c for c in free if c.kind in TIME_KINDS and c.sample and c.holds_ages]
        if len(candidates) == 2 and _is_unheaded_index(*candidates):
            candidates = candidates[1:]
    if any("fail" in column.words for column in candidates):
        candidates = [
            column for column in candidates if not TIME_OUT_OF_USE.search(column.words)
        ] or candidates
    if len(candidates) == 1 or len(free) == 1:
        return (candidates or free)[0]
    wrapped = "" if free[0].table.header else " If every number is a lifetime, put one on each row."
    for start, end in [pair for pair in pairwise(candidates) if _may_be_bounds(*pair)][:1]:
        wrapped += f" For the ends of an interval, give time=({start.argument}, {end.argument})."
    raise ValueError(
        f"It is not clear which column of {free[0].table.name} holds the lifetimes. "
        f"Give {options('time', candidates or numeric or free)}. "
        f"If a column counts units, name it with count=.{wrapped}"
    )


def _may_be_bounds(first: Column, second: Column) -> bool:
    return first.kind == second.kind and not (first.is_running_number or (first.values > second.values).any())


def _is_unheaded_index(first: Column, second: Column) -> bool:
    """1, 2, 3 beside whole numbers may be times beside counts, unless a header says otherwise."""
    if first.heading or len(first.cells) < 3 or not first.is_running_number:
        return False
    return bool(second.heading) or not all(cell.isdigit() for cell in second.sample)


def _count_column(free: list[Column]) -> Column | None:
    sure = [column for column in free if column.kind == "count"]
    doubtful = [c for c in free if c.kind == "maybe count" and c.is_numeric and not c.is_running_number]
    doubtful += [c for c in free if not c.kind and c.counts_units]
    if len(sure) == 1 or not sure + doubtful:
        return sure[0] if sure else None
    raise ValueError(
        f"A row of {free[0].table.name} may stand for several units. If so, give "
        f"{options('count', sure or doubtful)}. If each row is one unit, give count=False."
    )
