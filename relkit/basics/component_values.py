"""Checks on the values that a caller gives for a system's components."""

import sys
from collections.abc import Mapping, Sequence
from fractions import Fraction
from numbers import Integral, Real
from typing import Any, Protocol, TypeGuard

from relkit.basics.display import echoed
from relkit.basics.names import Name, by_name, check_known, list_names


class Chance(Protocol):
    """A probability that does arithmetic: a float, a Fraction, an array or a sympy expression."""

    def __add__(self, other: Any, /) -> Any: ...
    def __sub__(self, other: Any, /) -> Any: ...
    def __mul__(self, other: Any, /) -> Any: ...
    def __truediv__(self, other: Any, /) -> Any: ...
    def __radd__(self, other: Any, /) -> Any: ...
    def __rsub__(self, other: Any, /) -> Any: ...
    def __rmul__(self, other: Any, /) -> Any: ...
    def __lt__(self, other: Any, /) -> Any: ...
    def __gt__(self, other: Any, /) -> Any: ...
    def __float__(self) -> float: ...


# One probability for every component, or a dict of them by name.
Probabilities = Chance | Mapping[Any, Chance]
# A result of whichever kind the arguments were: a float for floats, an array for arrays, and so on.
SameKind = Any


# Whoever holds a sympy or numpy object has imported the package; everyone else is spared the wait.
def is_symbolic(value: object) -> TypeGuard[Any]:
    return isinstance(value, getattr(sys.modules.get("sympy"), "Expr", ()))


def is_numpy(value: object, kind: str = "ndarray") -> TypeGuard[Any]:
    return isinstance(value, getattr(sys.modules.get("numpy"), kind, ()))


def by_component(components: Sequence[Name], given: object) -> dict[Name, Any]:
    """Spread one value over all the components, or check that a dict names exactly them."""
    if not isinstance(given := by_name(given, components), Mapping):
        return dict.fromkeys(components, given)
    check_known(components, given)
    if missing := [name for name in components if name not in given]:
        raise ValueError(f"No value for component {list_names(missing)}. Give one for every component.")
    return {name: given[name] for name in components}


def probabilities_by_component(components: Sequence[Name], given: Probabilities) -> dict[Name, Chance]:
    if not isinstance(given := by_name(given, components), Mapping):
        shared: Chance = as_probability(given, "The probability")
        return dict.fromkeys(components, shared)
    values: dict[Name, Any] = by_component(components, given)
    for name, value in values.items():
        if type(value) is not float or not 0 <= value <= 1:
            values[name] = as_probability(value, f"The probability of component {name!r}")
    return values


def as_probability(value: Any, subject: str) -> SameKind:
    """The value as an int, float, Fraction, float array or sympy expression, if it lies in [0, 1]."""
    if is_symbolic(value):
        if value.is_number and not (value.is_real and 0 <= value <= 1):
            raise _out_of_range(subject, value)
        return value
    if isinstance(value, Real):
        if not 0 <= value <= 1:  # type: ignore[operator]
            raise _out_of_range(subject, value)
        if isinstance(value, Fraction):
            return value
        return int(value) if isinstance(value, Integral) else float(value)

    import numpy as np

    try:
        array = np.asarray(value)
        if array.dtype.kind not in "biufO" or value is None:
            raise TypeError
        array = array.astype(float, copy=False)
    except (TypeError, ValueError, OverflowError):
        raise ValueError(
            f"{subject} is {echoed(value)}, which is not a number. Give one from 0 to 1."
        ) from None
    outside = ~((array >= 0) & (array <= 1))
    if outside.any():
        raise _out_of_range(subject, array[outside].flat[0])
    return array if array.ndim else float(array)


def _out_of_range(subject: str, value: Any) -> ValueError:
    if value != value:
        return ValueError(f"{subject} is NaN (not a number). Give a number from 0 to 1.")
    return ValueError(f"{subject} is {echoed(value, write=str)}, but must lie from 0 to 1. Write 90% as 0.9.")
