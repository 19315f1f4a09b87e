"""The cells of an xlsx workbook as text."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from functools import cache, partial
from typing import Any

import openpyxl

from relkit.files.tables.cells import cell_of
from relkit.files.tables.sources import SAVE_AGAIN, check_size

MAX_UNPACKED_BYTES = 400_000_000
EAST_ASIAN_DATES = {*range(27, 37), *range(50, 59)}  # number formats that openpyxl does not list


def read_sheets(content: bytes) -> dict[str, list[list[str]]]:
    """The rows of each visible sheet. A formula gives its saved result, or itself if it has none."""
    sheets: dict[str, list[list[str]]] = {}
    cells = 0
    with warnings.catch_warnings(action="ignore"):  # They are about styles and other parts that go unread.
        for title, row in _rows(content):
            sheets.setdefault(title, []).append(row)
            cells += len(row) + 1
            check_size(len(sheets[title]), cells=cells)
    return sheets


def _rows(content: bytes) -> Iterator[tuple[str, list[str]]]:
    book = cache(partial(openpyxl.load_workbook, io.BytesIO(content), read_only=True, keep_links=False))
    try:
        size = sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(content)).infolist())
        for sheet in book().worksheets if size <= MAX_UNPACKED_BYTES else ():
            results = None  # The saved results take a second pass, which only a formula starts.
            for index, row in enumerate(_stored_rows(sheet) if sheet.sheet_state == "visible" else ()):
                saved = row
                if any(cell.data_type == "f" for cell in row):
                    results = results or enumerate(_stored_rows(book(data_only=True)[sheet.title]))
                    saved = next(cells for at, cells in results if at == index)
                yield sheet.title, list(map(_text, row, saved))
    except Exception as error:  # A damaged archive raises errors of a dozen unrelated kinds.
        raise ValueError(f"The file is damaged, or is not an xlsx workbook. {SAVE_AGAIN}") from error
    if size > MAX_UNPACKED_BYTES:
        raise ValueError(
            f"The workbook unpacks to more than the limit of {MAX_UNPACKED_BYTES / 1e6:g} MB. "
            "Save the one sheet that you need as CSV."
        )


def _stored_rows(sheet: Any) -> Any:
    sheet.reset_dimensions()  # The size that a sheet declares may be far too large, or too small.
    return sheet.iter_rows()


def _text(written: Any, saved: Any) -> str:
    value = saved.value
    if value is None:
        has_no_result = written.data_type == "f" and saved.data_type != "str"
        return str(getattr(written.value, "text", written.value)) if has_no_result else ""
    if saved.data_type == "n" and saved.style_array.numFmtId in EAST_ASIAN_DATES:
        return "a date"
    return cell_of(value.replace("_x000D_", "") if isinstance(value, str) else value)
