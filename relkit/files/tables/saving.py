"""Write a table as CSV or xlsx, so that a spreadsheet program never runs its text as a formula."""

import csv
import io
import os
import re
from collections.abc import Sequence
from pathlib import Path

from relkit.basics.storage import write_atomically, write_new
from relkit.files.tables.cells import quoted

Rows = Sequence[Sequence[str | int | float | None]]

LONGEST_CELL = 32_767  # Excel's limit
# An apostrophe in front marks text. Text that already starts with one gets another, so that none is lost.
FORMULA = re.compile(r"'*[-=+@]")
UNWRITABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def save_table(path: str | Path, rows: Rows, overwrite: bool) -> None:
    writers = {".csv": _csv, ".xlsx": _xlsx}
    if not isinstance(path, str | os.PathLike) or Path(path).suffix.lower() not in writers:
        raise ValueError(f"Give a file name that ends in .csv or .xlsx, not {path!r:.300}.")
    for cell in (cell for row in rows for cell in row if isinstance(cell, str)):
        if len(cell) > LONGEST_CELL or UNWRITABLE.search(cell):
            raise ValueError(
                f"A spreadsheet can't hold {quoted(cell)}. Remove its control characters, "
                f"and keep it to {LONGEST_CELL:,} characters."
            )
    target = Path(path).expanduser()
    content = writers[target.suffix.lower()](rows)
    try:
        (write_atomically if overwrite else write_new)(target, content)
    except FileExistsError:
        raise ValueError(f"{target} exists already. Choose another name, or give overwrite=True.") from None
    except OSError as error:
        raise ValueError(
            f"Can't write {target}: {error.strerror}. Check the folder, and close the file in other programs."
        ) from None


def unescaped(cell: str) -> str:
    """A cell of a CSV file without the apostrophe that kept it from being a formula."""
    return cell.removeprefix("'") if FORMULA.match(cell) else cell


def _csv(rows: Rows) -> bytes:
    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_NONNUMERIC).writerows(
        [f"'{cell}" if isinstance(cell, str) and FORMULA.match(cell) else cell for cell in row]
        for row in rows
    )
    return text.getvalue().encode("utf-8-sig")  # Excel needs the byte-order mark to recognise UTF-8.


def _xlsx(rows: Rows) -> bytes:
    import openpyxl  # slow to import
    from openpyxl.styles import Alignment, Font

    book = openpyxl.Workbook()
    sheet = book.worksheets[0]
    for row in rows:
        sheet.append([None if cell == "" else cell for cell in row])
    wrapped = Alignment(wrap_text=True, vertical="top")
    for column in sheet.columns:
        for cell in column:
            cell.alignment = wrapped
            if isinstance(cell.value, str):
                cell.data_type = "s"
                cell.quotePrefix = bool(FORMULA.match(cell.value))
            elif isinstance(cell.value, float):
                cell.value = repr(cell.value)  # openpyxl would drop the seventeenth digit.
                cell.data_type = "n"
        column[0].font = Font(bold=True)
        longest = max(len(str(cell.value or "")) for cell in column)
        sheet.column_dimensions[column[0].column_letter].width = min(longest + 3, 50)
    sheet.freeze_panes = "A2"
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()
