"""Read an FMEA sheet as people save it."""

import math
import re
from dataclasses import replace
from typing import Any

from relkit.basics.names import Name, list_names
from relkit.files.tables.cells import is_number, number_in, quoted, words
from relkit.files.tables.reader import HEADER_DEPTH, Table, read_table
from relkit.files.tables.saving import unescaped
from relkit.files.tables.sources import Source
from relkit.risk.fmea import FMEA, FailureMode

MAX_LINES = 100_000
RATING = "( (rating|ranking|rank|class|score|level|index|category|[sod]))?( 1 (to )?[0-9]+)?"
# For each field, the headings that mean it, the surest first. They are matched without what is in brackets.
HEADINGS = {
    "line": ["line", "(line |ref |row )?(no|nr|number|id)|ref|reference|row"],
    "item": [
        "item",
        "(item|component|part|unit|equipment|element)( name| description| function)?|bauteil|komponente?",
        "function|process step|subsystem",
    ],
    "mode": ["mode", "(potential )?(failure|fault) modes?|modes? of failure|fehlerart", "failure|fault"],
    "effect": [
        "effect",
        "(potential )?(failure |system |end )?(effects?|consequences?)( (of|on) .*)?|fehlerfolge",
        "local effects?",
    ],
    "mttf": ["(mttf|mtbf|mean time (to|between) failures?)( .*)?"],
    "rate": ["(failure rate|rate|lambda|λ)(?! (class|rating|category))( .*)?"],
    "rate_class": [
        "rate class",
        f"(occurr?[ae]nce|occ|o|likelihood|frequency|probability|auftreten){RATING}",
        "(failure )?rate (class|rating|category)",
    ],
    "severity": ["severity", f"(severity|sev|s|seriousness|consequence|bedeutung){RATING}"],
    "detection": ["detection", f"(detection|detectability|det|d|entdeckung){RATING}"],
    "rpn": ["rpn|risk priority( number)?|rpz"],
}
RATINGS = ("rate_class", "severity", "detection")
HOURS_IN = {"|h|hrs?|hours?": 1.0, "d|days?": 24.0, "y|yrs?|years?": 8760.0}
# A failure rate's unit, as the hours in which that many failures are expected.
RATE_HOURS = {
    "(1 )?(h|hr|hour)": 1.0,
    "(1 )?(y|yr|year)": 8760.0,
    "(1e6|10 ?6|million) (h|hours)|fpmh": 1e6,
    "fits?": 1e9,
}


def read_fmea(path: Source, *, encoding: str | None = None) -> FMEA:
    """An FMEA from a CSV, TSV or xlsx sheet, from a file's bytes, or from a string with line breaks.

    The sheet needs columns for the failure mode, the severity, and one of MTTF, failure rate (with its unit
    in the heading) and rate class or occurrence. Line, item, effect and detection are read if they are there,
    and other columns are kept as `extra`. An empty item is the one above. Risk priority numbers are worked
    out afresh. If the letters of an old Windows file come out wrong, give its `encoding`, such as "cp1250".
    The limits are 250 MB and 100,000 lines.
    """
    table = _under_header(read_table(path, _has_header, encoding))
    columns = _columns(table)
    table = _without_captions(table, columns.get("item"))
    table.check_alignment()
    lines = _lines(table, columns)
    modes = _modes(table, columns)
    fmea = FMEA(dict(zip(lines, modes, strict=True)))
    if "rpn" in columns:
        stated = zip(table.row_numbers, table.column(columns["rpn"]), modes, strict=True)
        wrong = [
            n for n, cell, mode in stated if is_number(cell) and number_in(cell) != mode.risk_priority_number
        ]
        if wrong:
            table.notes.append(
                f"The sheet's own RPN differs on {len(wrong)} of its rows, first on row {wrong[0]}."
            )
    if table.form.startswith("Windows") and encoding is None:
        guess = table.form.split()[0]
        table.notes.append(f"The encoding is taken to be {guess}. If letters look wrong, give encoding=.")
    fmea._notes = table.notes
    return fmea


def _matches(header: list[str], name: str) -> list[int]:
    plain = [words(re.sub(r"\(.*?\)|\[.*?\]", "", cell[:200].replace("#", " no "))) for cell in header]
    return [i for pattern in HEADINGS[name] for i, text in enumerate(plain) if re.fullmatch(pattern, text)]


def _is_header(row: list[str]) -> bool:
    return bool(_matches(row, "mode") and _matches(row, "severity"))


def _has_header(table: Table) -> bool:
    return any(map(_is_header, table.rows[:HEADER_DEPTH]))


def _under_header(table: Table) -> Table:
    for index, row in enumerate(table.rows[:HEADER_DEPTH]):
        if _is_header(row):
            return table.under(index)
    raise ValueError(
        f"No row near the top of {table.name} has the headings 'failure mode' and 'severity'. "
        "Head the columns item, failure mode, MTTF (or rate class) and severity."
    )


def _columns(table: Table) -> dict[str, int]:
    """The column of each field that the sheet has."""
    columns: dict[str, int] = {}
    for name in HEADINGS:
        found = [i for i in _matches(table.header, name) if i not in columns.values()]
        if name in (*RATINGS, "effect"):
            # "Detection" may head a rating or a method, and "consequence" a rating or an effect.
            rated = [i for i in found if _is_rated(table.column(i))]
            if name == "effect":
                found = [i for i in found if i not in rated or table.header[i].lower() == "effect"]
            elif name == "detection":
                found = [i for i in found if i in rated or not any(table.column(i))]
            else:
                found = rated or found
        if name == "rate":
            found = [i for i in found if "mttf" not in columns and _hours(table.header[i], RATE_HOURS)]
        if found:
            columns[name] = found[0]
    if not columns.keys() & {"mttf", "rate", "rate_class"} or "severity" not in columns:
        raise ValueError(
            f"Beside 'severity', {table.name} needs a column that says how often each mode occurs. Head it "
            "'MTTF (h)', 'rate class', 'occurrence', or 'failure rate' with a unit, such as per hour or FIT."
        )
    return columns


def _is_rated(cells: list[str]) -> bool:
    filled = [cell for cell in cells if cell]
    return 2 * sum(isinstance(_rating(cell), int | float) for cell in filled) >= len(filled) > 0


def _hours(heading: str, units: dict[str, float]) -> float | None:
    unit = re.sub(
        r"\b(mttf|mtbf|mean|time|to|between|failures?|rate|lambda|λ|per|in)\b", "", words(heading)
    ).split()
    return next((hours for pattern, hours in units.items() if re.fullmatch(pattern, " ".join(unit))), None)


def _without_captions(table: Table, item_column: int | None) -> Table:
    """Leave out section titles, footnotes and repeats of the header. Fill empty items from above."""
    rows, numbers, left_out, item = [], [], [], ""
    for row, n in zip(table.rows, table.row_numbers, strict=True):
        is_caption = not any(row[:-1]) and len(row) - 1 in (0, item_column)
        is_header = len(row) > 2 and row == table.header[: len(row)]
        if item_column is not None and item_column < len(row) and not is_header:
            item = row[item_column] or item
            row = [*row[:item_column], item, *row[item_column + 1 :]]
        if is_caption or is_header:
            left_out.append(n)
        else:
            rows.append(row)
            numbers.append(n)
    if not 0 < len(rows) <= MAX_LINES:
        raise ValueError(
            f"There must be from 1 to {MAX_LINES:,} failure modes under the header of {table.name}."
        )
    if left_out:
        table.notes.append(f"Left out, having no ratings: row {list_names(left_out)}.")
    return replace(table, rows=rows, row_numbers=numbers)


def _lines(table: Table, columns: dict[str, int]) -> list[Name]:
    """The sheet's own line labels if they are complete and all different, and otherwise 1, 2, 3."""
    if "line" in columns:
        labels = _texts(table, columns["line"])
        if all(labels) and len(set(labels)) == len(labels):
            return [int(label) if re.fullmatch("0|-?[1-9][0-9]{0,14}", label) else label for label in labels]
        del columns["line"]
    return list(range(1, len(table.rows) + 1))


def _texts(table: Table, index: int) -> list[str]:
    return [str(cell) if table.separator is None else unescaped(cell) for cell in table.column(index)]


def _modes(table: Table, columns: dict[str, int]) -> list[FailureMode]:
    given: dict[str, list[Any]] = {
        name: _texts(table, columns[name]) for name in ("item", "mode", "effect") if name in columns
    }
    given |= {name: list(map(_rating, table.column(columns[name]))) for name in RATINGS if name in columns}
    if columns.keys() & {"mttf", "rate"}:
        given["mttf"] = _mttfs(table, columns)
    extras = _extras(table, columns)
    has_detection = any(given.get("detection", ()))
    modes = []
    for index in range(len(table.rows)):
        fields = {"item": "–", **{name: values[index] for name, values in given.items()}}
        if fields["severity"] is None:
            raise table.refusal(index, "the severity is empty. Fill it in, or delete the row.")
        if fields.get("detection") is None and has_detection:
            raise table.refusal(index, "the detection rating is empty. Rate every row or none.")
        try:
            modes.append(FailureMode(**fields, extra={name: cells[index] for name, cells in extras.items()}))
        except ValueError as error:
            raise table.refusal(index, f"{str(error)[0].lower()}{str(error)[1:]}") from None
    return modes


def _rating(cell: str) -> int | float | str | None:
    """3 from "3" or "3 - critical". Anything else is passed on, for FailureMode to refuse."""
    labelled = re.fullmatch(r"([0-9]{1,2}) ?[-–:=(] ?[^\W\d][^0-9]*", cell)
    value = number_in(labelled[1] if labelled else cell)
    return (cell or None) if math.isnan(value) else int(value) if value.is_integer() else value


def _mttfs(table: Table, columns: dict[str, int]) -> list[float | None]:
    is_rate = "mttf" not in columns
    column = columns["rate" if is_rate else "mttf"]
    heading, cells = table.header[column], table.column(column)
    hours = _hours(heading, RATE_HOURS if is_rate else HOURS_IN)
    if hours is None:
        raise ValueError(
            f"The unit of {quoted(heading)} is not clear. Give hours, under the heading 'MTTF (h)'."
        )
    if is_rate or hours != 1:
        table.notes.append(f"The MTTF in hours is worked out from {quoted(heading)}.")
    mttfs: list[float | None] = []
    for index, (cell, value) in enumerate(zip(cells, table.numbers(cells), strict=True)):
        if cell and not value > 0:
            raise table.refusal(
                index, f"{quoted(cell)} under {quoted(heading)} is not a positive number. Correct it."
            )
        # Rounding keeps a rate of 1e-5 per hour on the boundary of its class, not just under it.
        mttfs.append(None if not cell else float(f"{hours / value:.12g}") if is_rate else hours * value)
    return mttfs


def _extras(table: Table, columns: dict[str, int]) -> dict[str, list[str]]:
    extras: dict[str, list[str]] = {}
    for index in range(table.width()):
        if index not in columns.values():
            heading = table.heading(index) if table.separator is None else unescaped(table.heading(index))
            name = heading or f"column {index + 1}"
            while name in extras:
                name += f" (column {index + 1})"
            extras[name] = _texts(table, index)
    return extras
