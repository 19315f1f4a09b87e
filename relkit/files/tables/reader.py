"""One reader for CSV, TSV, space-aligned text and xlsx. Rows keep the numbers that they have in the file."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace

from relkit.basics.display import some
from relkit.files.tables import frames, separators, sources
from relkit.files.tables.cells import (
    OTHER_MARK,
    decimal_marks,
    is_number,
    number_in,
    quoted,
    reads_two_ways,
    without_survivor_mark,
)

HEADER_DEPTH = 60


@dataclass(frozen=True)
class Table:
    """Rows of text cells, none of them empty. `notes` tell the user what was assumed or left out."""

    name: str
    form: str
    separator: str | None  # None in a workbook or DataFrame, and "" in a text of one column
    rows: list[list[str]]
    row_numbers: list[int]
    header: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    written_widths: list[int] = field(default_factory=list)  # of the first rows, empty last cells included
    starts_with_header: bool = False  # as a DataFrame does, whatever its headings look like

    def under(self, index: int) -> Table:
        """The table whose header is the row at this index. What stands above that row is a title."""
        unnamed = [""] * (self.written_widths[index] - len(self.rows[index])) * (self.separator == ",")
        return replace(self.part(index + 1, len(self.rows)), header=self.rows[index] + unnamed)

    def part(self, start: int, stop: int) -> Table:
        return replace(self, rows=self.rows[start:stop], row_numbers=self.row_numbers[start:stop])

    def column(self, index: int) -> list[str]:
        return [row[index] if index < len(row) else "" for row in self.rows]

    def heading(self, index: int) -> str:
        return self.header[index] if index < len(self.header) else ""

    def width(self) -> int:
        return max(len(self.header), max(map(len, self.rows), default=0))

    def refusal(self, index: int, cause: str) -> ValueError:
        return ValueError(f"Row {self.row_numbers[index]} of {self.name}: {cause}")

    def check_alignment(self) -> None:
        """Refuse a row whose cells may have slipped into the wrong columns."""
        if self.separator not in (" ", ",") or not self.rows:
            return
        width = len(self.header or self.rows[0])
        for index, row in enumerate(self.rows):
            if self.separator == " " and len(row) != width:
                cure = "Fill every cell, and leave two spaces between columns or save the table as CSV."
            elif self.header and len(row) > width:
                cure = "Give every column a heading, and put quotation marks round a cell with a comma in it."
            else:
                continue
            raise self.refusal(index, f"expected {width} cells and found {len(row)}. {cure}")

    def numbers(self, cells: list[str]) -> list[float]:
        """The values of one column's cells, with NaN for each that is not a number."""
        doubtful = [index for index, cell in enumerate(cells) if reads_two_ways(cell)]
        values = list(map(number_in, cells))
        if doubtful:
            mark = self._decimal_mark(cells, doubtful[0])
            grouped = [index for index in doubtful if mark not in cells[index]]
            for index in grouped:
                values[index] = float(cells[index].replace(OTHER_MARK[mark], ""))
            example = (grouped or doubtful)[0]
            if grouped or mark == ",":
                self.notes.append(f"{cells[example]} is read as {values[example]:g}.")
        return values

    def _decimal_mark(self, cells: list[str], index: int) -> str:
        """Settle a cell such as 1,234 by the rest of its column, then of the table, then by the separator."""
        seen = "," if "," in cells[index] else "."
        nearby = (without_survivor_mark(cell) for row in self.rows[:1000] for cell in row)
        proven = decimal_marks(cells)
        if not proven and any(len(cell) > 3 and cell.isdigit() for cell in cells):
            return seen  # Thousands are not grouped in this column.
        proven = proven or decimal_marks(nearby)
        if len(proven) == 1:
            return proven.pop()
        if not proven:
            has_whole_numbers = any(cell.isdigit() for cell in cells)
            if (self.separator, seen) in ((";", ","), (",", ".")):
                return seen
            if self.separator == "," and has_whole_numbers:
                return "."
            if seen == "." and self.separator not in (";", None) and not has_whole_numbers:
                return "."
        whole = cells[index].replace(seen, "")
        raise self.refusal(
            index,
            f"{quoted(cells[index])} may be {whole} or {int(whole) / 1000:g}. Remove the thousands "
            f"separators or, if this is a decimal mark, write the number as {cells[index]}0.",
        )


def read_table(
    source: sources.Source, wanted: Callable[[Table], bool] | None = None, encoding: str | None = None
) -> Table:
    """The table in a file, in bytes or in pasted text. Of several sheets, the first that is `wanted`."""
    if frames.is_frame(source):
        return _from_frame(source)
    name, content = sources.load(source)
    if content.startswith(b"PK\x03\x04"):
        return _from_workbook(name, content, wanted or has_numbers)
    text, used = sources.decode(content, encoding)
    rows, separator = separators.split(text)
    layout = f"separated by {separators.SEPARATORS[separator]}" if separator else "in one column"
    table = _table(name, f"{used} text {layout}", separator, rows)
    if not table.rows:
        raise ValueError(f"There is nothing in {name}. Give a table with at least one row.")
    return table


def has_numbers(table: Table) -> bool:
    """Whether numbers stand in two rows, as they seldom do on a cover sheet."""
    return sum(any(map(is_number, row)) for row in table.rows[:HEADER_DEPTH]) > 1


def _from_frame(frame: object) -> Table:
    headings, rows = frames.read_frame(frame)
    table = _table(f"the {type(frame).__name__}", "rows counted from 1", None, [headings, *rows])
    if len(table.rows) <= any(headings):
        raise ValueError(f"There is nothing in {table.name}. Give a table with at least one row.")
    if empty := len(rows) + any(headings) - len(table.rows):
        table.notes.append(f"Rows with no values are left out: {empty:,} of them.")
    # Empty headings after the first are the mark of a sheet whose title pandas took for the header.
    has_header = any(headings) and all(headings[1:])
    numbers = [n - 1 for n in table.row_numbers]
    return replace(table, row_numbers=numbers, starts_with_header=has_header)


def _from_workbook(name: str, content: bytes, wanted: Callable[[Table], bool]) -> Table:
    from relkit.files.tables.workbooks import read_sheets  # openpyxl is slow to import

    sheets = read_sheets(content)
    tables = {
        title: _table(name, f"xlsx, sheet {quoted(title)}", None, rows) for title, rows in sheets.items()
    }
    titles = [title for title, table in tables.items() if table.rows]
    if not titles:
        raise ValueError(f"There is nothing in {name}. Give a table with at least one row.")
    chosen = next((title for title in titles if wanted(tables[title])), titles[0])
    if len(titles) == 1:
        return tables[chosen]
    others = some([quoted(title) for title in titles if title != chosen])
    note = f"Other sheets are not read: {others}. To read one, move it to the front."
    return replace(tables[chosen], name=f"{name}, sheet {quoted(chosen)}", notes=[note])


def _table(name: str, form: str, separator: str | None, rows: list[list[str]]) -> Table:
    numbers = [n for n, row in enumerate(rows, start=1) if any(row) and not _is_decoration(row)]
    kept = [rows[n - 1] for n in numbers]
    widths = [len(row) for row in kept[:HEADER_DEPTH]]
    for row in kept:
        while not row[-1]:
            row.pop()
    table = Table(name, form, separator, kept, numbers, written_widths=widths)
    sources.check_size(len(kept), table.width())
    return table


def _is_decoration(row: list[str]) -> bool:
    """A ruled line, as under the header of a printed table, or the fence round a block of code."""
    if row[0][:1] not in "-=_:+`":
        return False
    if row[0].startswith("```"):
        return len(row) == 1
    return all(not cell or (not cell.strip("-=_:+ ") and len(cell) > 2) for cell in row)
