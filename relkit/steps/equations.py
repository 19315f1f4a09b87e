"""Equations in TeX, broken into lines narrow enough for a page or a slide."""

import re
from collections.abc import Iterable, Sequence

# In characters of ordinary size, which are about 10 pixels wide.
LINE_WIDTH = 56

# A term is a list of factors, the first carrying its sign; a side of an equation is a list of terms.
Term = list[str]
Side = list[Term]


def signed(sign: str, term: Term) -> Term:
    return [f"{sign} {term[0]}", *term[1:]]


def added(terms: Iterable[Term]) -> Side:
    return [signed("+", term) if position else term for position, term in enumerate(terms)]


def combination(terms: Iterable[tuple[int, str]], times: str = "") -> Side:
    """A sum of whole multiples, some of them negative."""
    side: Side = []
    for count, text in terms:
        term = [text if abs(count) == 1 else f"{abs(count)} {times}{text}"]
        side.append(signed("-", term) if count < 0 else signed("+", term) if side else term)
    return side


def one_minus(terms: Iterable[Term]) -> Side:
    return [["1"], *(signed("-", term) for term in terms)]


def equation(left: str, *sides: Side) -> list[str]:
    """The rows of left = side = side …, leaving out any side that is empty or repeats the one before."""
    room = max(LINE_WIDTH - _width(left), LINE_WIDTH / 2)
    rows: list[str] = []
    previous, broken = "", False
    for side in sides:
        text = " ".join(map(" ".join, side))
        if text in ("", previous):
            continue
        previous = text
        if rows and not broken and _width(f"{rows[-1]} = {text}") <= room:
            rows[-1] += f" = {text}"
        else:
            wrapped = _wrap(side, room)
            rows += wrapped
            broken = len(wrapped) > 1
    return [f"{left} &{rows[0]}", *(f"&{row}" for row in rows[1:])]


def displayed(rows: Sequence[str]) -> str:
    """Rows from `equation`, as a paragraph of Markdown."""
    return "$$\n\\begin{aligned}\n" + " \\\\\n".join(rows) + "\n\\end{aligned}\n$$"


def _wrap(side: Side, room: float) -> list[str]:
    rows = ["="]
    for term in side:
        whole = " ".join(term)
        for position, piece in enumerate([whole] if _width(whole) <= room - 3 else term):
            if rows[-1] == "=" or _width(f"{rows[-1]} {piece}") <= room:
                rows[-1] += f" {piece}"
            else:
                carried = r"\times " if position and not piece.startswith(r"\times") else ""
                rows.append(rf"\quad {{}} {carried}{piece}")
    return rows


def _width(source: str) -> float:
    spaced = re.sub(r"\\times|\\quad|[=+-]", "xx", source)
    bare = re.sub(r"\\[a-zA-Z]+|\\,|\s", "", spaced)
    small = sum(len(re.sub(r"[{}]", "", script)) for script in re.findall(r"[_^]\{([^}]*)", bare))
    return len(re.sub(r"[{}_^]", "", bare)) - 0.25 * small
