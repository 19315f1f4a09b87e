"""Find the header of an FMEA sheet, and what each of its headings may mean."""

import re
import unicodedata
from dataclasses import replace
from difflib import get_close_matches
from functools import lru_cache
from itertools import zip_longest

from relkit.files.fmea_cells import HOURS_IN, RATE_HOURS, hours_in, rating
from relkit.files.tables.cells import is_number, words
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
        "step|process|operation|assembly|asset|machine|(process|item) (step )?(function|input|requirements?)",
    ],
    "mode": [
        "mode",
        "(potential )?(failure|fault) modes?|modes? of failure|fehlerart",
        "failure|fault",
        "(potential|possible) failures?( modes?)?|failure mode (description|fm)|failuremode",
        "(potential )?failure modes? (and causes?|of the .*)",
        "failure (type|description)|type of failure|what (could|can|might) go wrong|how (could|can) it fail",
    ],
    "effect": [
        "effect",
        "(potential )?(failure |system |end )?(effects?|consequences?)( (of|on) .*)?|fehlerfolge",
        "local effects?",
    ],
    "mttf": ["(mttf|mtbf|mean time (to|between) failures?)( .*)?"],
    "rate": [
        "(failure )?mode (failure )?rate( .*)?",
        "(failure rate|rate|lambda|λ)(?! (class|rating|category))( .*)?",
        "((part|item|component) failure rate|λ ?p)( .*)?",
    ],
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
        f"(impact|gravity){RATING}",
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
# Ratings that were given again after an action.
AFTER_ACTION = re.compile(r"\b(residual|revised|after|post|resulting|action results?|optimi[sz]ation)\b")
BEFORE_ACTION = re.compile(
    r"\b((pre|before) (mitigation|actions?|controls?)|inherent|original|unmitigated)\b"
)
RATINGS = ("rate_class", "severity", "detection")
RATING_WORDS = ("severity", "occurrence", "occurrance", "detection", "probability", "likelihood")
MOST_HEADER_ROWS = 4


def has_header(table: Table) -> bool:
    return _header_index(table) is not None


def under_header(table: Table) -> Table:
    """The rows under the header, whose further rows of sub-headings and units are joined to it."""
    index = _header_index(table)
    if index is None:
        top = table.rows[:HEADER_DEPTH]
        lacking = [name for name in ("mode", "severity") if not any(matches(row, name) for row in top)]
        named = " and ".join(map(repr, lacking or ["mode", "severity"])).replace("mode", "failure mode")
        raise ValueError(
            f"No row near the top of {table.name} has the heading{'s' * (len(lacking) != 1)} {named}. "
            "Head the columns item, failure mode, MTTF (or rate class) and severity."
        )
    body = table.under(index)
    groups = table.rows[index - 1] if index and _is_header(body.header) else body.header
    for _ in range(MOST_HEADER_ROWS - 1):
        if not body.rows or (_is_header(body.header) and not _continues(body.header, body.rows[0])):
            break
        body.notes.append(f"Row {body.row_numbers[0]} is read as part of the header.")
        body = replace(body.part(1, len(body.rows)), header=_joined(body.header, body.rows[0]))
    return replace(body, header=_with_later_groups_named(groups, body.header))


def _with_later_groups_named(groups: list[str], header: list[str]) -> list[str]:
    """A heading such as "Residual risk" stands over the first of its ratings, and holds for the rest."""
    named, group = list(header), ""
    for index, (heading, above) in enumerate(zip_longest(header, groups[: len(header)], fillvalue="")):
        group = (above or group) if index else ""  # In the first column it is the sheet's title.
        is_rating = any(matches([heading], name) for name in (*RATINGS, "rpn"))
        if is_rating and is_later(group) and not is_later(heading):
            named[index] = f"{heading} ({group})"
    return named


def is_later(heading: str) -> bool:
    return bool(AFTER_ACTION.search(words(heading[:200])))


def respelling(heading: str, name: str) -> str:
    """What a heading was taken for, if it names its field only once its spelling is mended."""
    return "" if matches([heading], name, respell=False) else _respelt(heading)


@lru_cache(4096)
def _plain(heading: str) -> str:
    narrow = unicodedata.normalize("NFKC", heading[:200])
    # A step's number in front, a word broken over two lines, and the 1 that tells S1 from a later S2.
    narrow = re.sub(r"^[0-9]{1,2}[.)] ?|(?<=[a-z])-\s*\n(?=[a-z])|(?<=[A-Za-z])[ _]?1$", "", narrow)
    text = words(re.sub(r"\(.*?\)|\[.*?\]", "", narrow.replace("#", " no ")))
    text = BEFORE_ACTION.sub("", text).strip()
    return text.replace(" ", "") if re.fullmatch(r"(\w ){2,}\w", text) else text  # S E V, written downwards


@lru_cache(4096)
def _respelt(heading: str) -> str:
    def respelt(word: str) -> str:
        swapped = [right for right in ("mode", "item", "effect") if sorted(word) == sorted(right)]
        cut_short = [right for right in RATING_WORDS if len(word) > 3 and right.startswith(word)]
        alike = get_close_matches(word, ("potential", "failure", *RATING_WORDS), 1, cutoff=0.85)
        return next(iter(swapped + cut_short + alike), word).replace("occurrance", "occurrence")

    return " ".join(map(respelt, _plain(heading).split()))


def matches(header: list[str], name: str, respell: bool = True) -> list[int]:
    return [
        index
        for spelling in ((_plain, _respelt) if respell else (_plain,))
        for pattern in HEADINGS[name]
        for index, cell in enumerate(header)
        if cell and re.fullmatch(pattern, spelling(cell))
    ]


def _is_heading(cell: str) -> bool:
    return any(matches([cell], name) for name in HEADINGS)


def _is_header(row: list[str]) -> bool:
    return bool(matches(row, "mode") and matches(row, "severity"))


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
    mode, severity = (cells[matches(header, name)[0]] for name in ("mode", "severity"))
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
