"""Checks on the numbers and options that a caller gives, and the form in which numbers go back.

Each check returns the value in the form that the mathematics needs, or raises a ValueError about `subject`.
"""

import functools
import inspect
import math
import sys
from collections.abc import Collection
from datetime import timedelta
from numbers import Integral
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from relkit.basics.component_values import SameKind, as_probability
from relkit.basics.display import echoed
from relkit.basics.seeds import as_seed

Numbers = float | NDArray[np.float64]
Seed = int | np.random.Generator | None
Class = TypeVar("Class", bound=type)


def as_amounts(value: Any, subject: str, *, positive: bool = False, endless: bool = False) -> SameKind:
    """A float or a new float array, from 0 up. `positive` rules out 0, and `endless` allows infinity."""
    if type(value) is float and 0 < value < math.inf:
        return value
    try:
        array = np.asarray(value)
        if array.dtype.kind not in "iufO" or value is None:
            raise TypeError
        array = array.astype(float)
    except (TypeError, ValueError):
        if is_duration(value):
            raise ValueError(
                f"{subject} is a duration, with no unit given. Divide it by one, such as timedelta(hours=1)."
            ) from None
        raise ValueError(f"{subject} is {echoed(value)}, which is not a number. Give a number.") from None
    except OverflowError:
        raise ValueError(f"{subject} is too large for a float. Use a larger unit.") from None
    allowed = "above 0" if positive else "0 or more"
    if np.isnan(array).any():
        raise ValueError(f"{subject} is NaN (not a number), but must be a finite number, {allowed}.")
    if (array < 0).any():
        raise ValueError(f"{subject} is {array.min():g}, but cannot be negative. It must be {allowed}.")
    if positive and not array.all():
        raise ValueError(f"{subject} is 0, but must be above 0.")
    if not endless and np.isinf(array).any():
        raise ValueError(f"{subject} is infinite, but must be a finite number, {allowed}.")
    return plain(array + 0.0)  # −0.0 becomes 0.0


def is_duration(value: Any) -> bool:
    """Whether it is a timedelta of Python, numpy or pandas, or a list of them."""
    first = value[0] if isinstance(value, list | tuple) and value else value
    return isinstance(first, timedelta) or getattr(getattr(first, "dtype", None), "kind", "") == "m"


def as_amount(value: Any, subject: str) -> float:
    """One finite number, 0 or more."""
    return _single(as_amounts(value, subject), subject)


def as_positive(value: Any, subject: str) -> float:
    """One finite number above 0."""
    return _single(as_amounts(value, subject, positive=True), subject)


def as_shares(value: Any, subject: str) -> SameKind:
    """A float or a new float array, from 0 to 1."""
    return as_probability(as_amounts(value, subject), subject)


def as_share(value: Any, subject: str) -> float:
    """One number from 0 to 1."""
    return _single(as_shares(value, subject), subject)


def as_inner_share(value: Any, subject: str, example: float) -> float:
    """One number between 0 and 1, and neither of them."""
    checked = as_amount(value, subject)
    if not 0 < checked < 1:
        raise ValueError(f"{subject} is {checked:g}, but must lie between 0 and 1, such as {example}.")
    return checked


def as_confidence(value: Any) -> float:
    return as_inner_share(value, "confidence", 0.95)


def as_count(value: Any, subject: str, least: int = 0) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        raise ValueError(f"{subject} is {echoed(value)}, but must be a whole number, {least} or more.")
    if int(value) > sys.maxsize:
        raise ValueError(f"{subject} is too large to count to. Give a whole number below 10^18.")
    return int(value)


def as_flag(value: Any, subject: str) -> bool:
    if not isinstance(value, bool | np.bool_):
        raise ValueError(f"{subject} is {echoed(value)}, but must be True or False.")
    return bool(value)


def as_generator(seed: Seed) -> np.random.Generator:
    if not isinstance(seed, np.random.Generator | None) and (seed := as_seed(seed)) < 0:
        raise ValueError("The seed is negative. A simulation takes one of 0 or more, such as seed=7.")
    return np.random.default_rng(seed)


def check_choice(value: Any, subject: str, choices: Collection[str]) -> None:
    if not isinstance(value, str) or value not in choices:
        raise ValueError(f"{subject} is {echoed(value)}, but must be {' or '.join(map(repr, choices))}.")


def common_shape(*values: Any) -> tuple[int, ...]:
    """The shape of a result that is computed from these numbers and arrays, element by element."""
    shapes = {np.shape(value) for value in values}
    try:
        return np.broadcast_shapes(*shapes)
    except ValueError:
        listed = " and ".join(map(str, sorted(shapes - {()})))
        raise ValueError(
            f"The arrays have shapes {listed}, which don't match. Give them one length."
        ) from None


def keywords_only(cls: Class) -> Class:
    """Make a class refuse positional parameters with their names, which Python's own error leaves out."""
    initialise = vars(cls)["__init__"]
    names = ", ".join(f"{name}=" for name in inspect.signature(cls).parameters)

    @functools.wraps(initialise)
    def checked(self: Any, *positional: Any, **named: Any) -> None:
        if positional:
            raise ValueError(f"rk.{cls.__name__} takes its parameters by name. Choose from {names}.")
        initialise(self, **named)

    cls.__init__ = checked  # type: ignore[misc]
    return cls


def plain(value: Any) -> SameKind:
    """A Python float for one number; an array stays an array."""
    return value if np.ndim(value) else float(value)


def _single(checked: Numbers, subject: str) -> float:
    if not isinstance(checked, float):
        raise ValueError(f"{subject} must be one number here, not an array.")
    return checked
