"""Results that show as typeset text in a notebook, and the formatting that they share."""

import math
import re
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from typing import Any

VAST = "a number of over 300 digits"


class Text(str):
    """A string of Markdown with $mathematics$, typeset when it ends a cell."""

    def __repr__(self) -> str:
        return str(self)

    def _repr_markdown_(self) -> str:
        return str(self)


def literal(text: object) -> str:
    """A user's text made safe for Markdown, where it shows exactly as written."""
    # A dollar sign has no escape that every renderer respects, so its full-width twin stands in.
    flat = " ".join(str(text).split()).replace("$", "＄").replace("\\", "⧵")
    return re.sub(r"[`*_\[\]<>&|~#]", lambda match: f"&#{ord(match[0])};", flat)


def markdown_table(header: Sequence[object], rows: Iterable[Sequence[object]]) -> str:
    """Floats are rounded by `number`; other cells are Markdown, so pass users' text through `literal`."""
    lines = [header, ["---"] * len(header), *rows]
    cells = ([number(cell) if isinstance(cell, float) else str(cell) for cell in line] for line in lines)
    return "\n".join("| " + " | ".join(line) + " |" for line in cells)


def number(value: Any, digits: int = 5) -> str:
    """A number to so many significant digits. Just below 1 they are counted after the run of nines."""
    if isinstance(value, int | Fraction):
        return str(value)
    value = float(value)
    if not math.isfinite(value):
        return "undefined" if math.isnan(value) else "∞" if value > 0 else "−∞"
    if 0.99 < value < 1:
        digits = min(digits + int(-math.log10(1 - value)) - 1, 15)
    if 10**digits <= abs(value) < 1e7:
        return f"{value:.0f}"
    return re.sub(r"e\+?(-?)0*", r"e\1", f"{value + 0.0:.{digits}g}")


def tex(value: Any, digits: int = 5) -> str:
    """`number` for use between dollar signs. A Fraction stays a fraction."""
    if isinstance(value, Fraction) and value.denominator != 1:
        return rf"{'-' * (value < 0)}\frac{{{abs(value.numerator)}}}{{{value.denominator}}}"
    text = number(value, digits).replace("∞", r"\infty").replace("−", "-")
    return re.sub(r"e(-?\d+)$", r" \\times 10^{\1}", text)


def echoed(value: object, longest: int | None = 60, write: Callable[[object], str] = repr) -> str:
    """What a caller gave, for a message. A number too large for a float is described, not written out."""
    try:
        return re.sub("[0-9]{301,}", VAST, write(value))[:longest]
    except ValueError:  # Python won't write out a whole number of thousands of digits.
        return VAST


def shortened(text: str, longest: int) -> str:
    return text if len(text) <= longest else text[: longest - 1] + "…"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def and_list(words: Iterable[str]) -> str:
    *others, last = words
    return f"{', '.join(others)} and {last}" if others else last


def some(words: Sequence[str], most: int = 8) -> str:
    return ", ".join(words[:most]) + (f" and {len(words) - most:,} more" if len(words) > most else "")
