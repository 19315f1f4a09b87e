"""Tables that have a column of times and yet are no list of lives."""

import re
from collections import Counter, defaultdict
from itertools import groupby

import numpy as np

from relkit.files.lifetimes.columns import Column
from relkit.files.lifetimes.intervals import likely_bounds
from relkit.files.lifetimes.words import GROUP, STRESS, UNITS
from relkit.files.tables.cells import number_in, without_survivor_mark, words
from relkit.lifetimes.inputs import Array

READINGS = "repeated readings of the same units, or degradation data (chapter 16)"
SAMPLED_READINGS = "repeated readings at set times, such as degradation data (chapter 16)"
EVENTS = "several events for one unit, as in the history of a repairable system (chapter 18)"
LATE_ENTRY = "units that came under watch late, which is late entry or truncation (chapter 15)"
CURVE = "a curve, such as R(t) or F(t) (chapter 7; chapter 10 estimates one from lives)"

UNIT = re.compile(
    r"(.* )?((unit|sys|part|pat|sub|p)?id|serial|sn|s n|unit|subject|patient)( (no|nr|number|name))?"
)
MAYBE_UNIT = re.compile(
    r"(.* )?(system|sys|machine|engine|vehicle|car|truck|aircraft|plane|ship|device|item|specimen|sample"
    r"|asset|equipment|station|pump|turbine|bus|tail|train|locomotive|compressor|tag)( (no|nr|number|name))?"
)
SURELY_LIVES = re.compile(r"fail|\blife|\blives\b|\bt[tb][fr]\b|rupture|breakdown")
HEADED_BY_A_TIME = re.compile(
    rf"(t |at |after )?[0-9][0-9 ]* ?({'|'.join(UNITS - {'s', 'd'})})|t ?[0-9]{{2,}}"
)
EVENT_NUMBER = re.compile(r"(failure|event|repair) (no|nr|number)|enum")
REPAIRS = re.compile(r"repair|replacement|overhaul|downtime|work order|\bwo\b")
END_OF_WATCH = {"end", "end of observation", "fin", "ende"}
RUNNING_TOTAL = re.compile(r"\b(cum|cumul\w*|accumulated)\b")


def other_kind(columns: list[Column], time: Column) -> str:
    """What the table seems to hold in place of lives, with the sign of that, or "" if there is no sign."""
    others = [column for column in columns if column is not time and column.sample]
    has_status = any(c.is_flag or c.code_kinds & {"failed", "survivor"} for c in others)
    has_status |= any(cell != without_survivor_mark(cell) for cell in time.sample)
    has_counts = any(column.counts_units for column in others)
    bounds = likely_bounds(columns)
    readings = [c for c in others if _may_be_readings(c) and not has_counts and not bounds]
    return (
        _repeated_units(others, time, readings, has_status, has_counts or bool(bounds))
        or _late_entry(others, time, bounds)
        or ("" if has_status else _wide_or_estimated(columns))
        or ("" if has_status or has_counts or bounds else _curve_or_readings(others, time, readings))
    )


def _wide_or_estimated(columns: list[Column]) -> str:
    headed = [column for column in columns if HEADED_BY_A_TIME.fullmatch(column.words) and column.is_numeric]
    if len(headed) > 2:
        return f"{SAMPLED_READINGS}: {headed[0].label} and others are headed by a time"
    errors = [column for column in columns if re.fullmatch(r"(standard|std) err\w*", column.words)]
    if errors and not any(column.counts_failures for column in columns):
        return f"{CURVE}: see {errors[0].label}"
    return ""


def _may_be_readings(column: Column) -> bool:
    is_label = column.kind == "index" or UNIT.fullmatch(column.words) or MAYBE_UNIT.fullmatch(column.words)
    return column.is_numeric and not (is_label or column.is_running_number) and len(set(column.sample)) > 2


def _late_entry(others: list[Column], time: Column, bounds: tuple[Column, Column] | None) -> str:
    for column in others:
        is_headed = column.is_entry or column.may_be_entry
        if not is_headed or not column.is_numeric or column.is_running_number:
            continue
        ages = column.values[column.values > 0]
        is_calendar = (
            "date" in column.words or ((ages > 1900) & (ages < 2100)).all() and "year" in column.words
        )
        is_code = re.search("code|indicator|type", column.words)
        if not ages.size or is_calendar or is_code:
            continue
        if not column.may_be_entry or not (bounds or (column.values > time.values).any()):
            return f"{LATE_ENTRY}: see {column.label}"
    if bounds and re.search("start|begin|from", bounds[0].words) and "interval" not in bounds[0].words:
        # Between inspections, a survivor has one age. With a start and a stop, it was watched from the start.
        has_two_ages = (bounds[0].values > 0) & (bounds[0].values < bounds[1].values)
        for status in (c for c in others if c.is_status and not c.has_inspections and c.codes):
            survived = np.array([status.codes[cell] in ("no", "survivor") for cell in status.cells])
            is_tally = status.is_tally and not status.is_flag
            if not is_tally and (has_two_ages & (survived | ("stop" in bounds[1].words))).any():
                return f"{LATE_ENTRY}: see {bounds[0].label}"
    return ""


def _repeated_units(
    others: list[Column], time: Column, readings: list[Column], has_status: bool, is_grouped: bool
) -> str:
    events = {words(cell) for column in others if column.is_status for cell in column.codes}
    has_history = bool(events & END_OF_WATCH)
    texts = (words(text[:60]) for column in others for text in (column.heading, *set(column.sample[:50])))
    has_repairs = any(map(REPAIRS.search, texts)) or "meter" in time.words.split()
    event_numbers = [column for column in others if EVENT_NUMBER.fullmatch(column.words)]
    is_of_lives = bool(SURELY_LIVES.search(time.words))
    for column in others:
        is_sure = bool(UNIT.fullmatch(column.words)) and not is_grouped
        is_label = (
            is_sure or bool(MAYBE_UNIT.fullmatch(column.words)) or (has_history and not column.is_status)
        )
        is_other = GROUP.search(column.words) or re.search("fail|mode|cause|test|trial|run", column.words)
        is_name = not (column.is_numeric or column.is_status or is_grouped or STRESS.search(column.words))
        is_name |= bool(event_numbers and UNIT.fullmatch(column.words))
        if not (is_label or is_name) or is_other or words(column.sample[0]) in UNITS - {"s", "d", "h"}:
            continue
        rows = defaultdict(list)
        for index, cell in enumerate(column.cells):
            rows[cell].append(index)
        repeated = [indices for cell, indices in rows.items() if cell and len(indices) > 1]
        if 5 * sum(map(len, repeated)) < len(column.cells) or _restarts_in_groups(column, others, time):
            continue
        ages = [time.values[indices] for indices in repeated[:1000]]
        rises = all((np.diff(each) >= 0).all() for each in ages)
        shares_ages = len(ages) > 1 and 2 * len(set(np.concatenate(ages))) <= sum(map(len, ages))
        varies = any(len({c.cells[i] for i in repeated[0]}) > 1 for c in readings)
        is_steady = any(all(_is_steady(c.values[indices]) for indices in repeated[:1000]) for c in readings)
        is_steady &= len(ages) > 1 and min(map(len, ages)) > 2
        # A column that falls or rises with age in every unit, over enough steps, does not do so by chance.
        drifts = is_steady and sum(map(len, ages)) > 7
        if rises and any(_counts_afresh(numbers, repeated) for numbers in event_numbers):
            return f"{EVENTS}: {column.label} repeats"
        if has_status:
            is_readings = shares_ages and (is_sure or is_steady)
        else:
            is_readings = is_sure or (is_label and shares_ages) or (drifts and (is_label or not is_of_lives))
        if varies and rises and is_readings:
            return f"{READINGS}: {column.label} repeats"
        if not is_label:
            continue
        is_repaired = has_repairs or _end_once(repeated, others)
        if (is_sure and (rises or len(rows) > 1)) or has_history or (rises and is_repaired):
            return f"{EVENTS}: {column.label} repeats"
    if has_history and events & {"repair", "replacement"}:
        return f"{EVENTS}: it has repairs and an end"
    return ""


def _counts_afresh(numbers: Column, repeated: list[list[int]]) -> bool:
    return all(numbers.values[rows].tolist() == list(range(1, len(rows) + 1)) for rows in repeated[:1000])


def _restarts_in_groups(label: Column, others: list[Column], time: Column) -> bool:
    """Whether the units are numbered afresh in each group, as specimens 1 to 5 are at each temperature."""

    def is_in_blocks(column: Column) -> bool:
        return sum(1 for _ in groupby(column.cells)) == len(set(column.cells)) < len(column.cells)

    return not is_in_blocks(label) and any(
        is_in_blocks(group) and len(set(zip(label.cells, group.cells, strict=True))) == len(label.cells)
        for group in others
        if group is not label and not group.is_status and not is_in_blocks(time)
    )


def _end_once(repeated: list[list[int]], others: list[Column]) -> bool:
    """Whether each unit's last row has one code, which no other row has and which is not that of failure."""

    def closes_each(status: Column) -> bool:
        last = {status.cells[rows[-1]] for rows in repeated}
        earlier = {status.cells[i] for rows in repeated for i in rows[:-1]}
        kinds = {status.codes[cell] for cell in last}
        return len(last) == 1 and not last & earlier and kinds <= {"no", "survivor", ""}

    statuses = [c for c in others if c.codes and (c.is_status or "" not in c.code_kinds)]
    return len(repeated) > 1 and any(map(closes_each, statuses))


def _curve_or_readings(others: list[Column], time: Column, readings: list[Column]) -> str:
    ages = time.values
    if RUNNING_TOTAL.search(time.words) and (np.diff(ages) >= 0).all() and ages.size > 2:
        return f"{EVENTS}: {time.label} is a running total"
    steps = Counter(f"{step:.6g}" for step in np.diff(ages[:1000]))
    is_schedule = ages.size > 4 and max(steps.values()) >= 0.7 * steps.total() and ages[1] > ages[0]
    if not is_schedule and any(map(_holds_plotting_positions, others)):
        return ""
    for column in others:
        is_share = column.is_numeric and ((column.values >= 0) & (column.values <= 1)).all()
        is_total = RUNNING_TOTAL.search(column.words) and "fail" in column.words and column.is_numeric
        if is_total and column.is_running_number:
            return f"{EVENTS}: {column.label} is a running total"
        if column.is_curve or is_total:
            return f"{CURVE}: see {column.label}"
        if is_share and ages.size > 3 and not STRESS.search(column.words) and _moves_with(time, column):
            return f"{CURVE}, or readings of one unit (chapter 16): see {column.label}"
    if SURELY_LIVES.search(time.words):
        return ""
    if not time.kind and ages.size > 3 and ages[0] <= 1 and (np.diff(ages) < 0).all():
        return f"{CURVE}: {time.label} falls steadily from 1 or less"
    steady = [c for c in readings if c.heading and not STRESS.search(c.words) and _moves_with(time, c)]
    if len(steady) > 1 and len(steady) + ages.size > 5:
        return f"{SAMPLED_READINGS}: see {steady[0].label} and {steady[1].label}"
    repeats = Counter(time.cells)
    if len(repeats) > 1 and min(repeats.values()) > 1 and ages.size > 5:
        for column in readings:
            pairs = len(set(zip(time.cells, column.cells, strict=True)))
            if pairs > len(repeats) and 3 * len(set(column.cells)) > min(ages.size, 30):
                return f"{SAMPLED_READINGS}: each time comes with several values of {column.label}"
    for column in readings if time.kind or not time.is_running_number else ():  # It may number the units.
        # Lives, too, fall steadily as a stress rises, but they don't start at 0.
        starts_new = ages[0] == 0 and ages.size > 2
        is_telling = starts_new or (ages.size > 4 and not STRESS.search(column.words))
        if column.heading and (is_schedule or (is_telling and _moves_with(time, column))):
            return f"{SAMPLED_READINGS}: see {column.label}"
    return ""


def _moves_with(time: Column, column: Column) -> bool:
    """Whether the times rise from row to row while the column only rises or only falls."""
    return bool((np.diff(time.values) > 0).all()) and _is_steady(column.values)


def _is_steady(values: Array) -> bool:
    changes = np.diff(values)
    return bool(
        ((changes >= 0).all() or (changes <= 0).all()) and 2 * np.count_nonzero(changes) > changes.size
    )


def _holds_plotting_positions(column: Column) -> bool:
    """Ranks such as (i − 0.3)/(n + 0.4) rise in equal steps, and stand beside a true list of lives."""
    shares = np.sort([number_in(cell.rstrip("% ")) for cell in column.cells])
    shares = shares / (100 if shares[-1] > 1 else 1)
    middles = (np.arange(shares.size) + 0.5) / shares.size
    return shares.size > 2 and bool((abs(shares - middles) <= 0.501 / shares.size + 0.005).all())
