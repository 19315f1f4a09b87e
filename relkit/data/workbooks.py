"""The cells of an xlsx workbook as text."""

import io
import re
import warnings
import zipfile
from typing import Any

import openpyxl

from relkit.data.cells import StoredNumber
from relkit.data.sources import SAVE_AGAIN, check_size

MAX_UNPACKED_BYTES = 400_000_000
UNCALCULATED_FORMULA = re.compile(rb"</f>(?:<v ?/>|<v></v>)?</c>")

Sheets = dict[str, list[list[str]]]


class _TooLarge(ValueError):
    pass


def read_sheets(content: bytes) -> Sheets:
    """The rows of each visible sheet. A formula gives its saved result, or itself if it has none."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            parts = archive.infolist()
            if sum(part.file_size for part in parts) > MAX_UNPACKED_BYTES:
                raise _TooLarge(
                    f"The workbook unpacks to more than the limit of {MAX_UNPACKED_BYTES / 1e6:g} MB. "
                    "Save the one sheet that you need as CSV."
                )
            uncalculated = any(_has_uncalculated_formula(archive, part) for part in parts)
        sheets = _sheets(content, results=True)
        if uncalculated:
            for name, formulas in _sheets(content, results=False).items():
                for row, written in zip(sheets[name], formulas, strict=True):
                    # A formula with "" in it may well have an empty result.
                    row[:] = [c or ("" if '""' in f else f) for c, f in zip(row, written, strict=True)]
    except _TooLarge as error:
        raise ValueError(str(error)) from None
    except Exception as error:  # A damaged archive raises errors of a dozen unrelated kinds.
        raise ValueError(f"The file is damaged, or is not an xlsx workbook. {SAVE_AGAIN}") from error
    return sheets


def _has_uncalculated_formula(archive: zipfile.ZipFile, part: zipfile.ZipInfo) -> bool:
    with archive.open(part) as file:
        return "worksheets/" in part.filename and bool(UNCALCULATED_FORMULA.search(file.read(part.file_size)))


def _sheets(content: bytes, results: bool) -> Sheets:
    sheets: Sheets = {}
    rows_read = cells_read = 0
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # They concern styles and extensions, which are not read.
        book = openpyxl.load_workbook(
            io.BytesIO(content), read_only=True, data_only=results, keep_links=False
        )
        for sheet in book.worksheets:
            if sheet.sheet_state != "visible":
                continue
            sheet.reset_dimensions()  # Some programs state a wrong size, which would cut off rows.
            rows = sheets[sheet.title] = []
            for row in sheet.iter_rows(values_only=True):
                rows_read, cells_read = rows_read + 1, cells_read + len(row)
                try:
                    check_size(rows_read, cells=cells_read)
                except ValueError as error:
                    raise _TooLarge(str(error)) from None
                rows.append([_text(value) for value in row])
    return sheets


def _text(value: Any) -> str:
    if isinstance(value, float):
        return StoredNumber(repr(value).removesuffix(".0"))
    return "" if value is None else str(value).strip()
