"""Times as arrays, for formulas that are written once for a flat array."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike, NDArray

from relkit.basics.component_values import SameKind
from relkit.basics.quantities import as_amounts, common_shape, plain

Array = NDArray[np.float64]


def as_times(value: ArrayLike, subject: str = "The time", *, endless: bool = False) -> Array:
    """The value as a float array of times from 0 up. Infinity is a time only if `endless`."""
    return np.asarray(as_amounts(value, subject, endless=endless))


def elementwise(formula: Callable[..., Array], *arguments: Array) -> SameKind:
    """Apply a formula written for flat arrays: a float for single numbers, else an array of their shape."""
    common_shape(*arguments)
    matched = np.broadcast_arrays(*arguments)
    if matched[0].size == 0:
        return np.empty(matched[0].shape)
    # The formulas rely on log 0 = −∞ and exp(−∞) = 0, and compute both branches of each np.where.
    with np.errstate(all="ignore"):
        result = formula(*(argument.ravel() for argument in matched)).reshape(matched[0].shape)
    return plain(result)
