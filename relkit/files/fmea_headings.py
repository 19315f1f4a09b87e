"""Find the header of an FMEA sheet, and the column of each field."""

import re
import unicodedata
from dataclasses import replace
from difflib import get_close_matches
from functools import lru_cache
from itertools import zip_longest

from relkit.files.fmea_cells import HOURS_IN, RATE_HOURS, hours_in, is_rated, rating, with_unit
from relkit.files.tables.cells import is_number, quoted, words
from relkit.files.tables.reader import HEADER_DEPTH, Table

SCALE = "1 (to )?[0-9]+"
RATING = f"( (rating|ranking|rank|class|score|level|index|category|number|value|factor|[sodpl]))?( {SCALE})?"
OFTEN = "occurr?[ae]nce|likelihood|frequency|probability|occur|prob|freq"
# For each field, the headings that mean it, the surest first. They are matched without what is in brackets.
HEADINGS = {
    "line": ["line", "(line |ref |row )?(no|nr|number|id)|ref|reference|row"],
    "item": [
        "item",
        "(item|component|part|unit|equipment|element)( name| description| function)?|bauteil|komponente?",
        "function|process step|subsystem",
        "step|process|operation|assembly|(process|item) (step )?(function|input|requirements?)",
    ],
    "mode": [
        "mode",
        "(potential )?(failure|fault) modes?|modes? of failure|fehlerart",
        "failure|fault",
        "(potential|possible) failures?( modes?)?|failure mode (description|fm)|failuremode",
    ],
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
        f"(o |failure |initial )?({OFTEN}|chance|occ|p|l)( (of )?({OFTEN}|failure|cause|fc))?{RATING}",
        "occurrence rate|rate of occurrence|how (often|likely)",
    ],
    "severity": [
        "severity",
        f"(severity|sev|s|seriousness|consequence|bedeutung){RATING}",
        f"(s |failure |effect |initial )?(severity|sev)( of (the )?(effects?|failure|fe))?{RATING}",
    ],
    "detection": [
        "detection",
        f"(detection|detectability|det|d|entdeckung){RATING}",
        f"(d |initial |({OFTEN}|chance|ease|difficulty) of (non )?)?(non ?|un)?"
        "(detect|detection|detectability|det)"
        f"( ({OFTEN}|chance|difficulty|of .*))?{RATING}",
    ],
    "rpn": ["rpn|risk priority( number)?|rpz", "rpn s (x )?o (x )?d"],
}
RATINGS = ("rate_class", "severity", "detection")
SPELLINGS = ("potential", "failure", "severity", "occurrence", "detection", "probability", "likelihood")
MOST_HEADER_ROWS = 4


def has_header(table: Table) -> bool:
    return _header_index(table) is not None


def under_header(table: Table) -> Table:
    """The rows under the header, whose further rows of sub-headings and units are joined to it."""
    index = _header_index(table)
    if index is None:
        raise ValueError(
            f"No row near the top of {table.name} has the headings 'failure mode' and 'severity'. "
            "Head the columns item, failure mode, MTTF (or rate class) and severity."
        )
    body = table.under(index)
    for _ in range(MOST_HEADER_ROWS - 1):
        if not body.rows or (_is_header(body.header) and not _continues(body.header, body.rows[0])):
            break
        body.notes.append(f"Row {body.row_numbers[0]} is read as part of the header.")
        body = replace(body.part(1, len(body.rows)), header=_joined(body.header, body.rows[0]))
    return body


def find_columns(table: Table) -> dict[str, int]:
    """The column of each field that the sheet has."""
    columns: dict[str, int] = {}
    first_rpn = min(_matches(table.header, "rpn"), default=table.width())
    for name in HEADINGS:
        found = [i for i in _matches(table.header, name) if i not in columns.values()]
        if name in RATINGS:
            found.sort(key=lambda i: i > first_rpn)  # Ratings beyond the RPN are those after an action.
        if name in (*RATINGS, "effect"):
            # "Detection" may head a rating or a method, and "consequence" a rating or an effect.
            rated = [i for i in found if is_rated(table.column(i))]
            if name == "effect":
                found = [i for i in found if i not in rated or table.header[i].lower() == "effect"]
            elif name == "detection":
                if found and not rated and any(table.column(found[0])):
                    table.notes.append(
                        f"{quoted(table.header[found[0]])} has no ratings, and is kept as text."
                    )
                found = rated or [i for i in found if not any(table.column(i))]
            else:
                found = rated or found
        if name == "rate":
            found = [i for i in found if "mttf" not in columns and _has_rate_unit(table, i)]
        if found:
            columns[name] = found[0]
            heading = table.header[found[0]]
            if _plain(heading) != _respelt(heading) and not _matches([heading], name, respell=False):
                table.notes.append(f"The heading {quoted(heading)} is read as {quoted(_respelt(heading))}.")
    if not columns.keys() & {"mttf", "rate", "rate_class"} or "severity" not in columns:
        raise ValueError(
            f"Beside 'severity', {table.name} needs a column that says how often each mode occurs. Head it "
            "'MTTF (h)', 'rate class', 'occurrence', or 'failure rate' with a unit, such as per hour or FIT."
        )
    return columns


def _has_rate_unit(table: Table, index: int) -> bool:
    units = [table.header[index], *(with_unit(cell)[1] for cell in table.column(index)[:HEADER_DEPTH])]
    return any(hours_in(unit, RATE_HOURS) for unit in units)


@lru_cache(4096)
def _plain(heading: str) -> str:
    narrow = unicodedata.normalize("NFKC", heading[:200])
    text = words(re.sub(r"\(.*?\)|\[.*?\]", "", narrow.replace("#", " no ")))
    return text.replace(" ", "") if re.fullmatch(r"(\w ){2,}\w", text) else text  # S E V, written downwards


@lru_cache(4096)
def _respelt(heading: str) -> str:
    def respelt(word: str) -> str:
        swapped = [right for right in ("mode", "item", "effect") if sorted(word) == sorted(right)]
        return next(iter(swapped or get_close_matches(word, SPELLINGS, 1, cutoff=0.85)), word)

    return " ".join(map(respelt, _plain(heading).split()))


def _matches(header: list[str], name: str, respell: bool = True) -> list[int]:
    return [
        index
        for spelling in ((_plain, _respelt) if respell else (_plain,))
        for pattern in HEADINGS[name]
        for index, cell in enumerate(header)
        if cell and re.fullmatch(pattern, spelling(cell))
    ]


def _is_heading(cell: str) -> bool:
    return any(_matches([cell], name) for name in HEADINGS)


def _is_header(row: list[str]) -> bool:
    return bool(_matches(row, "mode") and _matches(row, "severity"))


def _header_index(table: Table) -> int | None:
    """The first row that is a header by itself or, failing that, with the row under it."""
    top = table.rows[:HEADER_DEPTH]
    pairs = map(_joined, top, top[1:])
    return next((i for rows in (top, pairs) for i, row in enumerate(rows) if _is_header(row)), None)


def _is_unit(cell: str) -> bool:
    text = words(cell)
    if re.fullmatch(f"(scale |rating )?{SCALE}|k?cycles|km|miles|demands", text) and not is_number(cell):
        return True
    return bool(text and (hours_in(cell, HOURS_IN) or hours_in(cell, RATE_HOURS))) and not _is_heading(cell)


def _continues(header: list[str], row: list[str]) -> bool:
    """Whether a row holds sub-headings, units or a template's questions, and no failure mode."""
    if any(isinstance(rating(cell), int | float) for cell in row) or not _is_header(_joined(header, row)):
        return False
    cells = [*row, *[""] * len(header)]
    mode, severity = (cells[_matches(header, name)[0]] for name in ("mode", "severity"))
    if mode:
        return "?" in severity or _is_heading(mode) or _is_unit(severity) or not words(mode)
    return sum(map(bool, row)) > 1 and not row[0] or any(_is_unit(c) or _is_heading(c) for c in row[1:])


def _joined(upper: list[str], lower: list[str]) -> list[str]:
    def joined(above: str, below: str) -> str:
        if not above or above == below or not words(below):
            return above or below
        if _is_unit(below):
            return f"{above} ({below.strip('()[]')})"
        candidates = (f"{above} {below}", below, above)
        return next(filter(_is_heading, candidates), candidates[0])

    return [joined(above, below) for above, below in zip_longest(upper, lower, fillvalue="")]
