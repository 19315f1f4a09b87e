"""The cells of an xlsx workbook as text, straight from its XML: openpyxl is too slow for long sheets."""

import io
import posixpath
import zipfile
from collections.abc import Callable
from typing import Any
from xml.parsers import expat

from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format
from openpyxl.utils.cell import column_index_from_string
from openpyxl.utils.datetime import from_excel

from relkit.files.tables.cells import StoredNumber
from relkit.files.tables.sources import SAVE_AGAIN, FileTooLarge, check_size

MAX_UNPACKED_BYTES = 400_000_000

Attributes = dict[str, str]


def read_sheets(content: bytes) -> dict[str, list[list[str]]]:
    """The rows of each visible sheet. A formula gives its saved result, or itself if it has none."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_BYTES:
                raise FileTooLarge(
                    f"The workbook unpacks to more than the limit of {MAX_UNPACKED_BYTES / 1e6:g} MB. "
                    "Save the one sheet that you need as CSV."
                )
            return _sheets(archive)
    except FileTooLarge as error:
        raise ValueError(str(error)) from None
    except Exception as error:  # A damaged archive raises errors of a dozen unrelated kinds.
        raise ValueError(f"The file is damaged, or is not an xlsx workbook. {SAVE_AGAIN}") from error


def _sheets(archive: zipfile.ZipFile) -> dict[str, list[list[str]]]:
    links = [link for tag, link in _tags(archive, "xl/_rels/workbook.xml.rels") if tag == "Relationship"]
    paths = {link["Id"]: posixpath.normpath(posixpath.join("/xl", link["Target"]))[1:] for link in links}
    by_kind = {link["Type"].rpartition("/")[2]: paths[link["Id"]] for link in links}
    reader = _CellReader(_date_styles(_tags(archive, by_kind["styles"])) if "styles" in by_kind else set())
    if "sharedStrings" in by_kind:
        reader.read(archive, by_kind["sharedStrings"])
    sheets, unread = {}, set(paths.values())
    for tag, sheet in _tags(archive, "xl/workbook.xml"):
        if tag == "sheet" and sheet.get("state", "visible") == "visible":
            path = paths[next(value for name, value in sheet.items() if name.endswith(":id"))]
            unread.remove(path)  # Two sheets with one part would get round the limit on unpacking.
            sheets[sheet["name"]] = reader.read(archive, path)
    return sheets


def _date_styles(tags: list[tuple[str, Attributes]]) -> set[str]:
    """A date is stored as a plain number. Only the cell's style tells it from a lifetime."""
    formats = BUILTIN_FORMATS | {int(a["numFmtId"]): a["formatCode"] for tag, a in tags if tag == "numFmt"}
    first = next((i for i, (tag, _) in enumerate(tags) if tag == "cellXfs"), len(tags))
    styles = [int(a.get("numFmtId", 0)) for tag, a in tags[first:] if tag == "xf"]
    dates = {n for n in set(styles) if is_date_format(formats.get(n, "")[:255])}
    dates |= {*range(27, 37), *range(50, 59)}  # East Asian dates, which openpyxl does not list
    return {str(index) for index, number_format in enumerate(styles) if number_format in dates}


class _CellReader:
    """Gathers the shared strings, and then the rows of each sheet, as the parser passes their tags."""

    def __init__(self, date_styles: set[str]) -> None:
        self.date_styles = date_styles
        self.strings: list[str] = []
        self.rows: list[list[str]] = []
        self.cell: Attributes = {}
        self.texts: list[str] = []
        self.formula: list[str] | None = None
        self.filling: list[str] | None = None
        self.in_pronunciation = False
        self.cells_read = 0

    def read(self, archive: zipfile.ZipFile, path: str) -> list[list[str]]:
        self.rows = []
        _parse(archive, path, self.start, self.end, self.characters)
        return self.rows

    def start(self, tag: str, attributes: Attributes) -> None:
        tag = tag.rpartition(":")[2]
        if tag in ("c", "si"):
            self.cell, self.texts, self.formula = attributes, [], None
        elif tag in ("v", "t") and not self.in_pronunciation:
            self.filling = self.texts
        elif tag == "f":
            self.filling = self.formula = ["="]
        elif tag == "rPh":
            self.in_pronunciation = True
        elif tag == "row":
            number = int(attributes.get("r", len(self.rows) + 1))
            if number <= len(self.rows):
                raise ValueError("The rows are out of order.")
            self.cells_read += number - len(self.rows)
            check_size(number, cells=self.cells_read)
            self.rows += [[] for _ in range(number - len(self.rows))]

    def characters(self, text: str) -> None:
        if self.filling is not None:
            self.filling.append(text)

    def end(self, tag: str) -> None:
        self.filling = None
        tag = tag.rpartition(":")[2]
        if tag == "c":
            row, place = self.rows[-1], self.cell.get("r")
            gap = column_index_from_string(place.rstrip("0123456789")) - 1 - len(row) if place else 0
            if gap < 0:
                raise ValueError("The cells are out of order.")
            text = self._value()
            if text or not place:
                self.cells_read += gap + 1
                row += [""] * gap + [text]
        elif tag == "si":
            self.strings.append("".join(self.texts).replace("_x000D_", "").strip())
        elif tag == "rPh":
            self.in_pronunciation = False

    def _value(self) -> str:
        text, kind = "".join(self.texts).strip(), self.cell.get("t", "n")
        if not text:
            return "".join(self.formula) if self.formula and kind != "str" else ""
        if kind == "s":
            return self.strings[int(text)]
        if kind == "b":
            return "TRUE" if text == "1" else "FALSE"
        if kind != "n":
            return text
        if self.cell.get("s", "0") in self.date_styles:
            return (
                str(from_excel(float(text))).removesuffix(" 00:00:00") if abs(float(text)) < 5e5 else "a date"
            )
        return StoredNumber(repr(float(text)).removesuffix(".0"))


def _tags(archive: zipfile.ZipFile, path: str) -> list[tuple[str, Attributes]]:
    tags: list[tuple[str, Attributes]] = []

    def start(tag: str, attributes: Attributes) -> None:
        check_size(len(tags))
        tags.append((tag.rpartition(":")[2], attributes))

    _parse(archive, path, start)
    return tags


def _parse(
    archive: zipfile.ZipFile,
    path: str,
    start: Callable[[str, Attributes], None],
    end: Callable[[str], None] | None = None,
    characters: Callable[[str], None] | None = None,
) -> None:
    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartDoctypeDeclHandler = _refuse_entities
    parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = start, end, characters
    with archive.open(path) as file:
        while chunk := file.read(1 << 22):
            parser.Parse(chunk)
    parser.Parse(b"", True)


def _refuse_entities(*_: Any) -> None:
    raise ValueError("A workbook has no document type, in which entities could expand without limit.")
