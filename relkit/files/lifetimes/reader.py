"""Read lifetimes from the user's own file, and show how it was read."""

from typing import Any

import numpy as np

from relkit.basics.display import literal, some
from relkit.data.life_data import LifeData
from relkit.files.lifetimes.columns import Column
from relkit.files.lifetimes.layout import body_of
from relkit.files.lifetimes.life_tables import find_life_table, records_of
from relkit.files.lifetimes.other_data import other_kind
from relkit.files.lifetimes.pooling import pooled_groups
from relkit.files.lifetimes.records import ages_of, read_records
from relkit.files.lifetimes.roles import Roles, completed, given_roles, likely_time, with_bounds
from relkit.files.lifetimes.values import MAX_UNITS, Records
from relkit.files.tables.reader import read_table
from relkit.files.tables.sources import Source


class LifeDataFromFile(LifeData):
    """Life data that also show how their file was read."""

    def __init__(self, records: Records) -> None:
        if not 0 < (total := records.units.sum()) <= MAX_UNITS:
            raise ValueError(
                f"The counts add up to {total:,.0f} units. There must be from 1 to {MAX_UNITS:,}."
            )
        starts, ends = (np.repeat(ages, records.units.astype(int)) for ages in (records.starts, records.ends))
        exact, survived = starts == ends, np.isinf(ends)
        between = ~exact & ~survived
        super().__init__(starts[exact], starts[survived], np.c_[starts[between], ends[between]])
        self._reading = records.reading

    def __repr__(self) -> str:
        return "\n".join([super().__repr__(), *self._reading])

    def _repr_markdown_(self) -> str:
        return super()._repr_markdown_() + "\n\n" + "\n".join(f"- {literal(line)}" for line in self._reading)


def read_lifetimes(
    path: Source,
    *,
    time: str | int | tuple[str | int, str | int] | None = None,
    failed: str | int | tuple[Any, ...] | None = None,
    censored: str | int | tuple[Any, ...] | None = None,
    count: str | int | None = None,
) -> LifeData:
    """Failure times, survivors' ages and inspection intervals from CSV, TSV, space-aligned text or xlsx.

    `path` may also be a file's bytes, the table itself as a string with line breaks, or a pandas DataFrame or
    Series. A survivor is written `120+`, or is marked in a status column by S, C or a word. Inspection data
    have columns for a start and an end, cells such as `<120` and `100-120`, or the status "left". A life
    table has the failures beside the units at risk or surviving. Durations are read in hours. The result
    shows how it was read, and which modes, groups or stress levels were pooled.

    Where the file leaves a doubt, the error names the argument to give. Each takes a heading, or a column's
    number counted from 1:

    - `time`: the ages. `time=("from", "to")` names the two ends of an interval.
    - `failed`: a column in which 1 marks a failure. `failed=("status", 2)` says that 2 does, and more codes
      may follow. `failed=True` says that there is no such column.
    - `censored`: the same for survivors. Given together, `failed` and `censored` are the numbers of units at
      each time or, with no column of times, two lists of times.
    - `count`: how many units each row stands for. `count=False` says one.

    What seems to be no list of lives is refused unless you name its columns: repeated readings, a curve,
    several events for one unit, or late entry. The limits are 250 MB, 5 million rows, 2,000 columns,
    30 million cells and 20 million units, and 400 MB for an unpacked workbook.
    """
    table = body_of(read_table(path))
    columns = [Column(table, index) for index in range(table.width())]
    (failed, failed_codes), (censored, censored_codes) = _with_codes(failed), _with_codes(censored)
    codes = failed_codes or censored_codes
    if codes and failed is not None and censored is not None:
        raise ValueError("Name the codes with only one of failed= and censored=.")
    given = given_roles(columns, time, failed, censored, count)
    warnings = _check_kind(columns, given)
    given = with_bounds(columns, given)

    found = None if codes or given.units or failed is True else _life_table(columns, given)
    if found:
        records, used = found
    else:
        roles = completed(
            columns, given, find_status=failed is None and censored is None, find_count=count is None
        )
        used = [column for column in roles if column]
        records = read_records(roles, codes, [column for column in columns if column not in used])

    unused = [column for column in columns if column not in used and (column.heading or column.sample)]
    reading = [
        f"Read rows {table.row_numbers[0]} to {table.row_numbers[-1]} of {table.name} ({table.form}).",
        *warnings,
        *records.reading,
        *pooled_groups(unused),
        *([f"Not used: {some([column.label for column in unused])}."] if unused else []),
        *dict.fromkeys(table.notes),
    ]
    return LifeDataFromFile(records._replace(reading=reading))


def _with_codes(choice: Any) -> tuple[Any, list[object] | None]:
    """The column and the codes of a choice such as ("status", 2, 3) or ("status", [2, 3])."""
    if not isinstance(choice, tuple | list) or len(choice) < 2 or choice[0] is None:
        return choice, None
    groups = (part if isinstance(part, tuple | list | set) else [part] for part in choice[1:])
    codes = [code for group in groups for code in group]
    return (choice[0], codes) if codes and choice[0] is not True else (choice, None)


def _check_kind(columns: list[Column], given: Roles) -> list[str]:
    """Refuse what is no list of lives or, if the caller has named the columns, only say so."""
    time = given.time or likely_time(columns)
    kind = other_kind(columns, time) if time else ""
    if not time or not kind:
        return []
    if given.time or given.failed or given.censored:
        return [
            f"Take care: the table seems to hold {kind}. It is read as lives, since you named its columns."
        ]
    raise ValueError(
        f"This is not a list of lives: {time.table.name} seems to hold {kind}. If each row really is one "
        f"unit, watched from new, name the column of lives, as in time={time.argument}."
    )


def _life_table(columns: list[Column], given: Roles) -> tuple[Records, list[Column]] | None:
    time = given.time or likely_time(columns)
    if not time or time in (given.failed, given.censored) or not time.holds_ages:
        return None
    others = [column for column in columns if column not in (time, given.start)]
    if not any(column.is_tally and not column.is_flag for column in others):
        return None
    if any(c.is_status and not c.is_tally and c.code_kinds - {"", "yes", "no"} for c in others):
        return None
    try:
        starts, ends, reading = ages_of(given.start, time)
    except ValueError:
        if find_life_table(others, np.arange(len(time.cells), dtype=float), given.failed, given.censored):
            raise
        return None  # The columns may have other roles, and if not, the fault is found again.
    table = find_life_table(others, starts, given.failed, given.censored)
    if not table:
        return None
    is_inspected = any("inspect" in column.words for column in (time, *table.columns))
    if is_inspected and not table.inspected_once and (starts == ends).all() and (np.diff(ends) > 0).all():
        starts = np.r_[0, ends[:-1]]
        reading.append("Each failure is taken to lie after the inspection before.")
    elif not table.inspected_once and (starts == ends).all():
        reading.append("The ages are taken as exact. For intervals, head them 'Inspection time'.")
    used = [column for column in (time, given.start) if column]
    return records_of(table, starts, ends, reading), used + table.columns
