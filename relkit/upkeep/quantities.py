"""Checks on times, rates and loads, and the small numerical tools that this package shares."""

from fractions import Fraction
from typing import Any

import numpy as np

from relkit.display import number

# A float, or an array of floats.
Numbers = Any


def amounts(value: Any, subject: str, *, positive: bool = False) -> Numbers:
    """The value as a float or a new float array, if it is finite and not negative."""
    try:
        array = np.asarray(value)
        if array.dtype.kind not in "iufO" or value is None:
            raise TypeError
        array = array.astype(float)
    except (TypeError, ValueError):
        raise ValueError(f"{subject} is {value!r:.60}, which is not a number or a list of numbers.") from None
    wrong = ~np.isfinite(array) | (array <= 0 if positive else array < 0)
    if wrong.any():
        allowed = "above 0" if positive else "0 or more"
        raise ValueError(f"{subject} is {array[wrong].flat[0]:g}, but must be a finite number, {allowed}.")
    return plain(array)


def amount(value: Any, subject: str, *, positive: bool = False) -> float:
    """Like `amounts`, where only one number will do."""
    checked = amounts(value, subject, positive=positive)
    if np.ndim(checked):
        raise ValueError(f"{subject} must be one number here, not an array.")
    return checked


def shares(value: Any, subject: str) -> Numbers:
    """Like `amounts`, for values from 0 to 1."""
    checked = amounts(value, subject)
    if np.any(checked > 1):
        raise ValueError(f"{subject} is {np.max(checked):g}, but must lie from 0 to 1. Write 5% as 0.05.")
    return checked


def share(value: Any, subject: str) -> float:
    return amount(shares(value, subject), subject)


def plain(value: Any) -> Numbers:
    """A Python float for one number; an array stays an array."""
    return value if np.ndim(value) else float(value)


def shown(value: Numbers) -> str:
    """A rounded number, or the ends of an array."""
    if not np.ndim(value):
        return number(value)
    items = np.ravel(value)
    ends = map(number, items) if items.size <= 4 else (number(items[0]), "…", number(items[-1]))
    return f"[{', '.join(ends)}]"


def simple_ratio(first: float, second: float, largest_denominator: int) -> Fraction | None:
    """first/second as a fraction, if that is what it is apart from rounding in the floats."""
    ratio = first / second
    fraction = Fraction(ratio).limit_denominator(largest_denominator)
    return fraction if abs(fraction - ratio) <= 1e-13 * ratio else None
