"""Split text into rows of cells, finding out what separates them."""

import csv
import io
import re
from collections import Counter
from itertools import islice, pairwise

from relkit.files.tables.cells import is_number
from relkit.files.tables.sources import MAX_COLUMNS, check_size

SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas", " ": "spaces"}
TITLE_LINES = 6
SAMPLE_ROWS = 200
SAMPLE_CHARACTERS = 100_000


def split(text: str) -> tuple[list[list[str]], str]:
    """Every row, empty ones too, and the separator, which is "" for a single column."""
    check_size(text.count("\n"))
    if "\n" not in text.strip() and re.search("[0-9],[0-9]", text):
        text = text.replace(", ", "; ")  # A list such as "84,4, 126,4" has commas of two kinds.
    text = _without_prose(text)
    if declared := re.match(r'"?sep=([\t;|,])"?\n', text):
        text, separator = text[declared.end() - 1 :], declared[1]
    else:
        separator = _separator_in(text[:SAMPLE_CHARACTERS])
    if not separator:
        return _aligned_rows(text)
    _check_width(text, separator)
    check_size(0, cells=text.count(separator))
    return _delimited_rows(text, separator), separator


def _check_width(text: str, separator: str) -> None:
    """Count the columns before any are made: a row of millions of cells would fill the memory."""
    cell = f'(?:"[^"\n]*+"|[^{separator}\n])*+[{separator}]'
    if wide := re.search(f"(?m)^(?:{cell}){{{MAX_COLUMNS}}}[{separator} ]*+[^\n]", text):
        row = text.count("\n", 0, wide.start()) + 1
        raise ValueError(
            f"Row {row} is past the limit of {MAX_COLUMNS:,} columns. Put each unit on a row of its own, "
            "and keep only the columns that you need."
        )


def _without_prose(text: str) -> str:
    """Empty a title such as "Life test, March 2024", which could pass for a header of two columns."""
    lines = text.split("\n", TITLE_LINES)
    for index, (line, following) in enumerate(pairwise(lines)):
        if any(is_number(cell.strip()) for cell in re.split("[\t;|,]", line[:1000])):
            break
        if ", " in line and not re.search('[\t;|"]|,\\S', line) and not re.match(r"\s*[0-9]", line):
            rest = "\n".join(lines[index + 1 :])[:SAMPLE_CHARACTERS]
            is_dated = re.search(r"\b(19|20)[0-9]{2}\b", line) is not None
            if (is_dated and not following.strip()) or (
                ", " not in rest and (is_dated or not following.strip())
            ):
                lines[index] = ""
    return "\n".join(lines)


def _separator_in(sample: str) -> str:
    """Of the separators that split most rows of data, the one that leaves the most clean cells."""
    clean_cells = {}
    for separator in "\t;|,":
        reader = csv.reader(io.StringIO(sample), delimiter=separator, skipinitialspace=True)
        rows = list(islice(filter(any, reader), SAMPLE_ROWS))
        data = [row for row in rows if re.search("[0-9]", "".join(row))] or rows
        data = data[len(data) // 3 :]
        splits_most = 2 * sum(len(row) > 1 for row in data) >= len(data) > 0
        if splits_most and not (separator == "," and _commas_are_in_numbers(sample)):
            cells = (cell.strip() for row in data for cell in row)
            clean_cells[separator] = sum(is_number(c) or not re.search("[\t;|,]", c) for c in cells)
    return max(clean_cells, key=clean_cells.__getitem__, default="")


def _commas_are_in_numbers(sample: str) -> bool:
    """Whether "12,5" is one number here: it is when the line above the first such has no comma."""
    lines = [line.strip() for line in sample.split("\n") if line.strip()][:SAMPLE_ROWS]
    inside = [
        "," in line and all(is_number(t) and t == t.strip(",") for t in line.split() if "," in t)
        for line in lines
    ]
    if not any(inside):
        return False
    first = inside.index(True)
    with_comma = [i for i in range(max(first - 1, 0), len(lines)) if "," in lines[i]]
    if not all(inside[i] for i in with_comma):
        return False
    if len(lines) > first + 2 and all(
        re.fullmatch(rf"{n},\S+", row) for n, row in enumerate(lines[first:], 1)
    ):
        return False  # The rows seem to be numbered.
    pairs = [re.fullmatch(r"[0-9.]+,([0-9.]+)", line) for line in lines[first:]]
    if not all(pairs) or (first > 0 and is_number(lines[first - 1])):
        return True
    return first > 0 and not {pair[1] for pair in pairs if pair} <= {"0", "1"}


def _delimited_rows(text: str, separator: str, strict: bool = True) -> list[list[str]]:
    rows: list[list[str]] = []
    try:
        for row in csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=strict):
            if not strict and "\n" in "".join(row):
                raise csv.Error("The quotation runs on into later rows.")
            rows.append([cell.strip() for cell in row])
    except csv.Error:
        if strict:
            return _delimited_rows(text, separator, strict=False)
        raise ValueError(
            f"Row {len(rows) + 1} has a quotation mark that is not closed, or an overlong cell. Correct it."
        ) from None
    return rows


def _aligned_rows(text: str) -> tuple[list[list[str]], str]:
    lines = [line.strip() for line in text.split("\n")]
    if (longest := max(map(len, lines))) > SAMPLE_CHARACTERS:
        number = list(map(len, lines)).index(longest) + 1
        raise ValueError(f"Row {number} has over {SAMPLE_CHARACTERS:,} characters. Split it into rows.")
    data = list(islice((line for line in lines if re.search("[0-9]", line)), SAMPLE_ROWS))
    data = data[len(data) // 3 :]
    wide = [_at_wide_gaps(line) for line in data]
    numbers_touch = any(re.search(r"[0-9] [0-9]", cell) for row in wide for cell in row)
    splits = [_at_wide_gaps, _at_spaces]
    is_irregular = len({len(row) for row in wide}) > 1 or all(len(row) == 1 for row in wide)
    if numbers_touch or is_irregular or _header_splits_at_spaces(lines, data, len(wide[0])):
        splits.reverse()
    width = max(Counter(len(splits[0](line)) for line in data).most_common(1), default=(1, 0))[0]
    if width == 1:
        return [[_unquoted(line)] for line in lines], ""
    check_size(len(lines), width)
    rows = []
    for line in lines:
        row = splits[0](line)
        if len(row) != width:
            row = min(row, splits[1](line), key=lambda cells: abs(len(cells) - width))
            if len(row) > width and not any(map(is_number, row)):
                row = [line]
        rows.append(row)
    return rows, " "


def _header_splits_at_spaces(lines: list[str], data: list[str], wide_cells: int) -> bool:
    """Whether the header has a heading for each word of a row, and not for each of its wider cells."""
    widths = {len(_at_spaces(line)) for line in data}
    rows = map(_at_spaces, lines[:SAMPLE_ROWS])
    first = next((i for i, row in enumerate(rows) if len(row) in widths and any(map(is_number, row))), 0)
    header = next((line for line in reversed(lines[:first]) if re.search(r"[^\W_]", line)), "")
    headings = len(_at_wide_gaps(header))
    return headings != wide_cells and widths in ({headings}, {len(_at_spaces(header))})


def _at_spaces(line: str) -> list[str]:
    if '"' not in line and line.isascii():
        return line.split()
    # A no-break space is not a gap: it groups the digits of one number.
    return [_unquoted(cell) for cell in re.findall(r'"[^"]*"|[^ \t]+', line)]


def _at_wide_gaps(line: str) -> list[str]:
    return [_unquoted(cell.strip()) for cell in re.split(r"[ \t]{2,}|\t", line)]


def _unquoted(cell: str) -> str:
    return cell[1:-1].strip() if len(cell) > 1 and cell[0] == cell[-1] == '"' else cell
