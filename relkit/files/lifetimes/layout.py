"""Where the lifetimes stand in a sheet: below the title and the header, and above any closing remarks."""

import re
from dataclasses import replace
from itertools import pairwise

from relkit.files.lifetimes.words import MISSING, START, TOTALS, UNITS, kind_of_code, kind_of_heading
from relkit.files.tables.cells import is_number, quoted, words
from relkit.files.tables.reader import HEADER_DEPTH, Table

DATE = re.compile(r"[0-9]{1,4}([-./])[0-9]{1,2}\1[0-9]{1,4}([ T][0-9:.]+)?")
MISTYPED_NUMBER = re.compile(r"[-−<>~≈(\[]? ?[0-9][-0-9.,;:/ ]*\S{0,6}")


def body_of(table: Table) -> Table:
    """The rows of data, with their header if they have one."""
    table = _with_header_split(table)
    start, has_header = (1, True) if table.starts_with_header else _start_of_data(table)
    if start > has_header:
        table.notes.append(f"What stands above row {table.row_numbers[start - has_header]} is left out.")
    body = table.under(start - 1) if has_header else table.part(start, len(table.rows))
    body = _without_padding(_without_remarks(_without_units(body)))
    if not body.rows:
        raise ValueError(f"There are no numbers in {table.name}. Give one lifetime on each row.")
    row = body.rows[0]
    is_list = len(row) > 2 or (len(row) == 2 and body.separator != "," and row[1] not in ("0", "1"))
    if len(body.rows) == 1 and len(body.header) < 2 and is_list and all(map(is_number, row)):
        body.notes.append("The single row is read as a list of times.")
        return replace(body, rows=[[cell] for cell in row], row_numbers=body.row_numbers * len(row))
    if body.header and body.separator in (" ", "\t") and _has_unheaded_row_names(body):
        body = replace(body, header=["", *body.header])
    body.check_alignment()
    for index in range(max(len(body.rows) - 10, 0), len(body.rows)):
        if label := next((cell for cell in body.rows[index] if words(cell) in TOTALS), None):
            raise body.refusal(index, f"{quoted(label)} is a summary, not a unit. Delete the row.")
    return body


def _with_header_split(table: Table) -> Table:
    """Split a header that was typed with another separator than the rows under it."""
    for index, (row, below) in enumerate(pairwise(table.rows[:HEADER_DEPTH])):
        if table.separator is None or any(map(is_number, row)):
            break
        if len(row) > 1 or len(below) < 2 or not any(map(is_number, below)):
            continue
        for gap in (r"\s*[\t;|,]\s*", r"\s{2,}|\t", r"\s+(?![(\[])"):
            cells = [cell.strip('"') for cell in re.split(gap, row[0])]
            kinds = [kind_of_heading(cell) for cell in cells[: len(below)] if cell]
            is_header = sum(map(bool, kinds)) > 1 or any(START.fullmatch(words(cell)) for cell in cells[:2])
            if len(cells) in (len(below), sum(map(bool, below))) and is_header:
                widths = [*table.written_widths[:index], len(cells), *table.written_widths[index + 1 :]]
                rows = [*table.rows[:index], cells, *table.rows[index + 1 :]]
                return replace(table, rows=rows, written_widths=widths)
    return table


def _without_padding(body: Table) -> Table:
    """Close up rows that were lined up by eye, if each then has a cell for every heading."""
    header = [cell for cell in body.header if cell]
    if body.separator != "\t" or len(header) < 2 or not body.header[0]:
        return body
    if header == body.header and all(len(row) == len(header) for row in body.rows):
        return body
    rows = [row[0].split() if len(row) == 1 else [cell for cell in row if cell] for row in body.rows]
    if any(len(row) != len(header) or not any(map(is_number, row)) for row in rows):
        return body
    body.notes.append("Several tabs together are taken as one gap, as are spaces on a row without tabs.")
    return replace(body, header=header, rows=rows)


def _start_of_data(table: Table) -> tuple[int, bool]:
    """The index of the first row of data, and whether the row above it is a header."""
    best, best_rank, first_data = None, (False, 0), None
    for index, row in enumerate(table.rows[:HEADER_DEPTH]):
        filled = [cell for cell in row if cell]
        if best == index - 1 and all(best_rank) and _gives_units(row) and len(row) <= len(table.rows[best]):
            continue
        if not _is_data(filled):
            kinds = [kind_of_heading(cell) for cell in filled]
            rank = (len(filled) > 1, sum(map(bool, kinds)))
            # Lines such as "Operator, 17" may stand above a header, if the header is unmistakable.
            if (first_data is None or ("time" in kinds and _more_data_follow(table, index))) and (
                rank >= best_rank or (len(filled) == 1 and _follows_gap(table, index) and not best_rank[0])
            ):
                best, best_rank, first_data = index, rank, None
            continue
        first_data = index if first_data is None else first_data
        under_header = best_rank[0] and best == index - 1 and (best_rank[1] or len(filled) > 2)
        if is_number(filled[0]) or (under_header and not filled[0].endswith(":")):
            break
    if best is None:
        return 0, False
    if not best_rank[0] and first_data is not None and _is_title(table, best, first_data):
        return first_data, False
    return best + 1, True


def _is_data(cells: list[str]) -> bool:
    if any(map(is_number, cells)) or all(words(cell) in MISSING or not words(cell) for cell in cells):
        return True
    mistyped = any(MISTYPED_NUMBER.fullmatch(cell) and not DATE.fullmatch(cell) for cell in cells)
    return mistyped and not any(kind_of_heading(cell) for cell in cells if not cell[0].isdigit())


def _more_data_follow(table: Table, index: int) -> bool:
    return any(any(map(is_number, row)) for row in table.rows[index + 1 : index + 3])


def _follows_gap(table: Table, index: int) -> bool:
    return index > 0 and table.row_numbers[index] > table.row_numbers[index - 1] + 1


def _is_title(table: Table, index: int, first_data: int) -> bool:
    """Whether a lone cell is a title over several columns, and not the heading of one of them."""
    row = table.rows[first_data]
    return sum(map(bool, row)) > 1 and (len(table.rows[index]) == 1 or first_data > index + 1)


def _gives_units(row: list[str]) -> bool:
    """Whether the cells are units such as h and [mm], or dashes where a column has none."""
    texts = [words(cell[:60]) for cell in row]
    is_marked = any(cell in ("-", "–", "%") or cell.startswith(("(", "[")) for cell in row)
    others = [text for text in texts if text and text not in UNITS]
    if any(
        len(text) > 4 or not text.isalpha() or kind_of_heading(text) or kind_of_code(text) for text in others
    ):
        return False
    return is_marked or bool(UNITS.intersection(texts) - {"s", "d"})


def _without_units(body: Table) -> Table:
    row = body.rows[0] if body.header and body.rows else []
    first = [words(cell) for cell in row]
    has_unit = UNITS.intersection(first) - {"s", "d"} or (
        bool(first) and len(body.header) > 1 and (not any(first) or _gives_units(row))
    )
    if has_unit and not any(re.search("[0-9]", cell) for cell in first):
        body.notes.append(f"Row {body.row_numbers[0]} gives units, and is left out.")
        return body.part(1, len(body.rows))
    return body


def _without_remarks(body: Table) -> Table:
    """Drop lines of text at the end that are set off by an empty row."""
    stop = len(body.rows)
    for index in range(len(body.rows) - 1, max(len(body.rows) - 10, 0), -1):
        filled = [cell for cell in body.rows[index] if cell]
        if _is_data(filled[:1]) or any(kind_of_code(cell) for cell in filled if len(cell) == 1):
            break
        if body.separator != " " and _is_data(filled):
            break
        if _follows_gap(body, index) and (len(filled) == 1 or not _is_data(filled)):
            stop = index
    if stop < len(body.rows):
        body.notes.append(f"The text from row {body.row_numbers[stop]} on is left out.")
    return body.part(0, stop)


def _has_unheaded_row_names(body: Table) -> bool:
    """R's write.table numbers the rows, and gives that column no heading."""
    return len(body.rows) > 1 and all(
        len(row) == len(body.header) + 1 and row[0] == str(n) for n, row in enumerate(body.rows, start=1)
    )
