"""Checks on the times and parameters that a caller gives, and the form in which results go back."""

import math
from collections.abc import Callable
from numbers import Integral, Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
# A number, or a list or array of numbers. Results are a float or an array to match.
Numbers = Any


def as_times(value: Numbers, subject: str = "The time", *, endless: bool = False) -> Array:
    """The value as a float array of times from 0 up. Infinity is a time only if `endless`."""
    try:
        array = np.asarray(value)
        if array.dtype.kind not in "iufO" or value is None:
            raise TypeError
        array = array.astype(float)
    except (TypeError, ValueError):
        raise ValueError(f"{subject} is {value!r:.60}. Give a number or an array of numbers.") from None
    if np.isnan(array).any():
        raise ValueError(f"{subject} is NaN (not a number). Give a number from 0 up.")
    if (array < 0).any():
        raise ValueError(f"{subject} is {array.min():g}, but cannot be negative. Count it from 0.")
    if not endless and np.isinf(array).any():
        raise ValueError(f"{subject} is infinite. Give a finite number.")
    return np.asarray(array + 0.0)  # −0.0 becomes 0.0


def as_positive(value: Any, subject: str) -> float:
    if isinstance(value, bool) or not isinstance(value, Real) or not 0 < float(value) < math.inf:
        raise ValueError(f"{subject} is {value!s:.60}, but must be one finite number above 0.")
    return float(value)


def as_count(value: Any, subject: str) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < 0:
        raise ValueError(f"{subject} is {value!r:.60}, but must be a whole number from 0 up.")
    return int(value)


def elementwise(formula: Callable[..., Array], *arguments: Array) -> Numbers:
    """Apply a formula written for flat arrays: a float for single numbers, else an array of their shape."""
    try:
        matched = np.broadcast_arrays(*arguments)
    except ValueError:
        shapes = " and ".join(str(argument.shape) for argument in arguments)
        raise ValueError(
            f"The arrays have shapes {shapes}, which don't match. Give them one length."
        ) from None
    if matched[0].size == 0:
        return np.empty(matched[0].shape)
    # The formulas rely on log 0 = −∞ and exp(−∞) = 0, and compute both branches of each np.where.
    with np.errstate(all="ignore"):
        result = formula(*(argument.ravel() for argument in matched)).reshape(matched[0].shape)
    return result if result.ndim else float(result)
