"""The rows of an FMEA sheet, each made complete: teams leave out what is the same as on the row above."""

import re
from collections import Counter, defaultdict
from dataclasses import replace
from itertools import pairwise

from relkit.basics.names import list_names
from relkit.files.fmea_cells import rating
from relkit.files.tables.cells import is_number, words
from relkit.files.tables.reader import Table
from relkit.risk.fmea import HIGHEST_RATING

MAX_LINES = 100_000
MOST_RUN_ON_ROWS = 50
SUMMARY = re.compile(
    r"(grand |(.* )?sub ?|rpn )?(totals?|sum|summe|average|mean|max|maximum)( (of )?(rpns?|risk))?"
)
LEGEND = re.compile(r"legend|(rating|scoring|ranking) (key|scales?|guide|criteria)|key to .*")
GRADE = re.compile(r"(very )?(low|high)|medium|moderate|none|remote|minor|major")
DITTO = re.compile(r"""(?i)["“”〃]|''|ditto|idem|same|(same )?as above""")
LATER_STAGE = re.compile(r"(residual|revised|after|post)( (actions?|mitigation|controls?|ratings?|risk))?")
HOW_OFTEN = ("mttf", "rate", "rate_class")
NOTES = {
    "caption": "Left out, having no ratings: row {}.",
    "summary": "Left out, being a summary: row {}.",
    "legend": "Left out, being a key to the columns or the ratings: row {}.",
    "later": "Left out, being ratings from after an action: row {}.",
    "run-on": "Joined to the line above, having no ratings: row {}.",
    "ditto": "Given the severity, or other cells on its left, of the line above: row {}.",
    "further": "Read as a further cause or effect of the mode above: row {}.",
}

Row = dict[int, str]  # the cells that are filled, by column


def complete_rows(table: Table, columns: dict[str, int]) -> Table:
    """One row for each line of the FMEA, without section titles, totals and repeats of the header."""
    rows: list[Row] = []
    numbers: list[int] = []
    noted: dict[str, list[int]] = defaultdict(list)
    item_column, item = columns.get("item", -1), ""
    above: Row = {}
    sums: Counter[int] = Counter()
    is_legend = False
    filled = ({index: cell for index, cell in enumerate(cells) if cell} for cells in [*table.rows, []])
    for cells, number, (row, below) in zip(table.rows, table.row_numbers, pairwise(filled), strict=True):
        if above and number - numbers[-1] > MOST_RUN_ON_ROWS:
            above = {}
        row |= {i: above[i] for i in columns.values() if i in above and DITTO.fullmatch(row.get(i, ""))}
        kind = "header" if _repeats_header(cells, table, columns) else _kind(row, above, below, columns)
        is_legend = kind != "header" and (is_legend or _opens_legend(row, below.get(columns["mode"], "")))
        if is_legend or _numbers_the_columns(row):
            kind = "legend"
        elif len(rows) > 1 and _adds_up(row, sums, columns):
            kind = "summary"
        if kind not in ("header", "summary", "legend"):
            item = row.get(item_column, item)
        if kind == "run-on":
            above |= {
                i: f"{above.get(i, '')}\n{cell}".strip() for i, cell in row.items() if cell != above.get(i)
            }
        elif kind in ("caption", "summary", "legend"):
            above = {}
        elif kind not in ("header", "later"):
            if kind == "further" and not any(columns.get(name) in above for name in HOW_OFTEN):
                row = rows.pop() | row  # The mode has a row to itself, and its causes stand below.
                numbers.pop()
            shared = _inherited(row, above, columns, kind == "further")
            kind = "ditto" if shared and kind == "line" else kind
            above = shared | row
            sums.update({index: value for index, cell in row.items() if (value := _whole(cell))})
            if item and item_column >= 0:
                above[item_column] = item
            rows.append(above)
            numbers.append(number)
        noted["caption" if kind == "header" else kind].append(number)
    if not 0 < len(rows) <= MAX_LINES:
        raise ValueError(
            f"There must be from 1 to {MAX_LINES:,} failure modes under the header of {table.name}."
        )
    table.notes.extend(note.format(list_names(noted[kind])) for kind, note in NOTES.items() if noted[kind])
    return replace(
        table, rows=[[row.get(i, "") for i in range(max(row) + 1)] for row in rows], row_numbers=numbers
    )


def _repeats_header(cells: list[str], table: Table, columns: dict[str, int]) -> bool:
    def repeats(index: int) -> bool:
        return index < len(cells) and bool(cells[index]) and table.header[index].startswith(cells[index])

    return repeats(columns["mode"]) and repeats(columns["severity"]) and not any(map(is_number, cells))


def _kind(row: Row, above: Row, below: Row, columns: dict[str, int]) -> str:
    has = {name for name, index in columns.items() if index in row}
    is_rated = bool(has & {*HOW_OFTEN, "severity", "detection"})
    if _is_summary(row, columns):
        return "summary"
    if _is_signature(row, "mode" in has):
        return "caption"
    is_same_item = "item" not in has or row[columns["item"]] == above.get(columns["item"])
    if not is_rated:
        first = next(iter(row.values()))
        is_title = len(row) == 1 and (0 in row or (first.isupper() and "mode" in has) or first.endswith(":"))
        if len(row) == 2 and 0 in row:  # As "2 Dispensing" is, above line 2.1.
            is_title = below.get(0, "").startswith(first.removesuffix(".0").rstrip(".") + ".")
        if is_title or ("mode" not in has and (not above or not is_same_item or 0 in row)):
            return "caption"
        return "line" if "mode" in has else "run-on"
    may_repeat = above and is_same_item and row.get(columns["mode"]) in (None, above.get(columns["mode"]))
    if may_repeat and any(LATER_STAGE.fullmatch(words(row[i][:40])) for i in row if row[i] != above.get(i)):
        return "later"
    is_same_mode = "mode" not in has or (
        row[columns["mode"]] == above.get(columns["mode"]) and "severity" not in has
    )
    return "further" if above and is_same_item and is_same_mode else "line"


def _is_summary(row: Row, columns: dict[str, int]) -> bool:
    texts = [cell for cell in row.values() if not is_number(cell)]
    label, mode = next(iter(texts), ""), row.get(columns["mode"])
    is_line = mode and rating(row.get(columns["severity"], "")) in range(1, HIGHEST_RATING + 1)
    if SUMMARY.fullmatch(words(label[:40])):
        return not is_line or (texts == [mode] and (columns["mode"] == 0 or words(label) != "total"))
    is_bare = len(texts) == 1 < len(row) and not (mode and columns["severity"] in row)
    return is_bare and bool(re.search(" total$" if mode else "^total | total$", words(label[:40])))


def _is_signature(row: Row, may_be_line: bool) -> bool:
    """As in "Prepared by: …" under the table, but not an item such as "Date stamp"."""
    pattern = r"(?i)(\w+ by|date|signed|approved)" + (r" ?(:|$)" if may_be_line else r"\b")
    return bool(re.match(pattern, row[min(row)])) and not any(map(_whole, row.values()))


def _adds_up(row: Row, sums: Counter[int], columns: dict[str, int]) -> bool:
    """Whether the row has no other words than "Total", and its ratings are the sums of those above."""
    rated = [columns[name] for name in ("severity", "rate_class", "detection") if name in columns]
    is_bare = all(is_number(cell) or words(cell[:40]) == "total" for cell in row.values())
    return is_bare and len(rated) > 1 and all(_whole(row.get(i, "")) == sums[i] > 0 for i in rated)


def _numbers_the_columns(row: Row) -> bool:
    """As printed forms do under their headings, with or without brackets."""
    return len(row) > 3 and [cell.strip("()[]-") for cell in row.values()] == [
        str(n + 1) for n in range(len(row))
    ]


def _opens_legend(row: Row, next_mode: str) -> bool:
    """A key may also be a part, so that word counts only above a grade such as "low"."""
    title = words(row[min(row)][:40]) if len(row) == 1 else ""
    return bool(
        LEGEND.fullmatch(title) or (title in ("key", "scale") and GRADE.fullmatch(words(next_mode[:40])))
    )


def _whole(cell: str) -> int:
    return int(cell) if cell.isdecimal() and len(cell) < 9 else 0


def _inherited(row: Row, above: Row, columns: dict[str, int], is_further: bool) -> Row:
    """A further cause shares the mode's effect and severity. A further effect shares its other ratings.

    Any row also shares the effect and the ratings that stand to the left of all that it has.
    """
    has = {name for name, index in columns.items() if index in row}
    shared = ["mode", "effect", "severity"] * is_further
    if is_further and {"effect", "severity"} <= has and not has & {*HOW_OFTEN, "detection"}:
        shared += [*HOW_OFTEN, "detection"]
    first = min(row.keys() - {columns.get("line")}, default=0)
    if "severity" not in has:
        shared += [name for name in ("effect", "severity", *HOW_OFTEN) if columns.get(name, first) < first]
    return {columns[name]: above[columns[name]] for name in shared if columns.get(name) in above}
