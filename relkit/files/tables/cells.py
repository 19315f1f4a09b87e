"""What a cell holds: a number in any common spelling, or words."""

import math
import re
import unicodedata
from collections.abc import Iterable
from datetime import timedelta

import numpy as np

from relkit.basics.display import VAST

PLAIN = re.compile(r"[-+]?(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)(?:[eE][-+]?[0-9]+)?")
GROUPED = re.compile(
    r"[-+]?[1-9][0-9]{0,2}(?P<gap>[.,'’ ])[0-9]{3}(?:(?P=gap)[0-9]{3})*(?:(?!(?P=gap))(?P<mark>[.,])[0-9]+)?"
)
# 1,234 is a little over one in Berlin, and over a thousand in Boston.
TWO_WAYS = re.compile(r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}")
OPEN_RANGE = re.compile(r"(?i)[(\[]([0-9][0-9.,]{0,20}) ?[;,] ?\+?(?:inf|∞)[)\]]")
MORE_THAN = re.compile(r"(?i)([>≥]|over |more than |beyond )\s*")
OTHER_MARK = {".": ",", ",": "."}


class StoredNumber(str):
    """A number that a workbook holds as a number, so that its point is certainly a decimal point."""


class Duration(StoredNumber):
    """A length of time, as a number of hours."""


def cell_of(value: object) -> str:
    """A value from a workbook or a DataFrame as the text of a cell."""
    if isinstance(value, timedelta | np.timedelta64):
        hours = value / (timedelta(hours=1) if isinstance(value, timedelta) else np.timedelta64(1, "h"))
        return Duration(cell_of(hours))
    if isinstance(value, bool | np.bool_):
        return str(value).upper()
    if isinstance(value, int) and value.bit_length() > 1024:
        return VAST
    if isinstance(value, int | float | np.number):
        return StoredNumber(str(value).removesuffix(".0"))
    return str(value).strip().removesuffix(" 00:00:00")


def number_in(cell: str) -> float:
    """The cell's value, or NaN if it holds no finite number. A lone point or comma is a decimal mark."""
    if not cell.isascii():
        cell = _plain_characters(cell)
    if PLAIN.fullmatch(cell):
        value = float(cell.replace(",", "."))
    elif grouped := GROUPED.fullmatch(cell):
        value = float(cell.replace(grouped["gap"], "").replace(",", "."))
    else:
        return math.nan
    return value if math.isfinite(value) else math.nan


def is_number(cell: str) -> bool:
    """Whether the cell holds a number, which may be marked as a survivor's."""
    return not math.isnan(number_in(without_survivor_mark(cell)))


def without_survivor_mark(cell: str) -> str:
    """120 from 120+, >120, over 120 or (120, inf)."""
    if cell.endswith((")", "]")) and (endless := OPEN_RANGE.fullmatch(cell)):
        return endless[1]
    if cell.endswith("+"):
        return cell[:-1].rstrip()
    return cell[found.end() :] if (found := MORE_THAN.match(cell)) else cell


def reads_two_ways(cell: str) -> bool:
    return TWO_WAYS.fullmatch(cell) is not None and not isinstance(cell, StoredNumber)


def decimal_marks(cells: Iterable[str]) -> set[str]:
    """The decimal marks that these cells prove to be in use."""
    marks: set[str] = set()
    for cell in cells:
        if isinstance(cell, StoredNumber) or TWO_WAYS.fullmatch(cell):
            continue
        if PLAIN.fullmatch(cell):
            marks.update(mark for mark in ".," if mark in cell)
        elif grouped := GROUPED.fullmatch(_plain_characters(cell)):
            marks.update(grouped["mark"] or OTHER_MARK.get(grouped["gap"], ""))
    return marks


def words(cell: str) -> str:
    """Lower-case words without accents or punctuation: "Durée_deVie (h)" gives "duree de vie h"."""
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", cell)
    letters = (c for c in unicodedata.normalize("NFKD", spaced.casefold()) if not unicodedata.combining(c))
    return " ".join(re.findall(r"[^\W_]+", "".join(letters)))


def quoted(cell: str) -> str:
    """A cell as a message shows it."""
    return repr(cell if len(cell) <= 60 else cell[:57] + "...")


def _plain_characters(cell: str) -> str:
    spaced = re.sub(r"\s", " ", cell).replace("−", "-").replace("–", "-")
    # Full-width digits become ordinary ones. Superscripts must not: 10³ is not 103.
    return re.sub("[\uff01-\uff5e]", lambda wide: chr(ord(wide[0]) - 0xFEE0), spaced)
