"""Read an FMEA sheet as people save it."""

import re
from typing import Any

from relkit.basics.names import Name
from relkit.files.fmea_cells import mttfs, rating, runs_backwards
from relkit.files.fmea_columns import find_columns
from relkit.files.fmea_headings import RATINGS, has_header, under_header
from relkit.files.fmea_rows import complete_rows
from relkit.files.tables.cells import is_number, number_in, quoted
from relkit.files.tables.reader import Table, read_table
from relkit.files.tables.saving import unescaped
from relkit.files.tables.sources import Source
from relkit.risk.fmea import FMEA, FailureMode, add_notes, class_of_mttf

NOT_RATED = re.compile(r"(?i)tb[acd]|n/?a|nan|null|unknown|pending|\?+")
HIGHER_IS_WORSE = "Write whole numbers from 1 (best) to 10 (worst). MIL-STD classes I to IV are then 4 to 1."


def read_fmea(path: Source, *, encoding: str | None = None) -> FMEA:
    """An FMEA from a CSV, TSV or xlsx sheet, a file's bytes, a string with line breaks, or a DataFrame.

    The sheet needs columns for the failure mode, the severity, and one of MTTF, failure rate (with its unit
    in the heading or the cells) and rate class or occurrence. Line, item, effect and detection are read if
    they are there, and other columns are kept as `extra`. The header may take several rows. An empty item is
    the one above, and a row with ratings but no mode is a further cause or effect of the mode above. Section
    titles and totals are left out, and risk priority numbers are worked out afresh. If the letters of an old
    Windows file come out wrong, give its `encoding`, such as "cp1250". The limits are 250 MB, 2,000 columns
    and 100,000 lines.
    """
    sheet = read_table(path, has_header, encoding)
    table = under_header(sheet)
    columns = find_columns(table)
    table = complete_rows(table, columns)
    table.check_alignment()
    _check_direction(sheet, table, columns["severity"])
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
    add_notes(fmea, table.notes)
    return fmea


def _check_direction(sheet: Table, table: Table, severity: int) -> None:
    lines = set(table.row_numbers)
    remarks = [" ".join(row) for n, row in zip(sheet.row_numbers, sheet.rows, strict=True) if n not in lines]
    if runs_backwards(table.column(severity), remarks):
        raise ValueError(
            f"The words in {table.name} show that a severity of 1 is the worst. {HIGHER_IS_WORSE} "
            "Change the sheet's legend too, if it has one."
        )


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
    given |= {name: list(map(rating, table.column(columns[name]))) for name in RATINGS if name in columns}
    noted = len(table.notes)
    if field := next((name for name in ("mttf", "rate") if name in columns), None):
        given["mttf"] = mttfs(table, columns[field], field == "rate", given.get("item", []))
    if field == "rate" and any(map(_disagree, given["mttf"], given.get("rate_class", []))):
        table.notes[noted:] = ["The sheet rates occurrence on a scale of its own, so its rates are not used."]
        del given["mttf"], columns["rate"]
        field = None
    extras = _extras(table, columns)
    has_detection = any(given.get("detection", ()))
    modes = []
    for index in range(len(table.rows)):
        fields = {"item": "–", **{name: values[index] for name, values in given.items()}}
        if not fields["mode"]:
            raise table.refusal(index, "the failure mode is empty. Fill it in, or delete the row.")
        if fields["severity"] is None:
            raise table.refusal(index, "the severity is empty. Fill it in, or delete the row.")
        if fields.get("mttf") is None and fields.get("rate_class") is None:
            heading = quoted(table.header[columns[field or "rate_class"]])
            raise table.refusal(index, f"the cell under {heading} is empty. Fill it in, or unmerge it.")
        if fields.get("detection") is None and has_detection:
            raise table.refusal(
                index, "the detection rating is empty. Rate every row or none, and unmerge merged cells."
            )
        for name in RATINGS:
            if isinstance(cell := fields.get(name), str) and (cause := _why_no_rating(cell)):
                raise table.refusal(
                    index, f"{quoted(cell)} under {quoted(table.header[columns[name]])} {cause}"
                )
        try:
            modes.append(FailureMode(**fields, extra={name: cells[index] for name, cells in extras.items()}))
        except ValueError as error:
            raise table.refusal(index, f"{str(error)[0].lower()}{str(error)[1:]}") from None
    return modes


def _why_no_rating(cell: str) -> str:
    """Empty for a mistyped number, which FailureMode explains."""
    if NOT_RATED.fullmatch(cell):
        return "is not a rating yet. Rate it, or delete the row."
    if cell[0].isalpha() and not re.search("[0-9]|^inf$", cell):
        return f"is on a scale of letters or words, whose direction is not given. {HIGHER_IS_WORSE}"
    return ""


def _disagree(mttf: float | None, rated: object) -> bool:
    return mttf is not None and rated not in (None, class_of_mttf(mttf))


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
