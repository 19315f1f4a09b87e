"""What the exercises would need scipy for. They are marked in a browser too, which has none."""

import math
from collections.abc import Callable


def root(function: Callable[[float], float], low: float, high: float) -> float:
    """Where a function changes sign between `low` and `high`, by halving down to the last digit."""
    starts_above = function(low) > 0
    if starts_above == (function(high) > 0):
        raise ValueError(f"The function has the same sign at {low:g} and {high:g}. Widen the range.")
    while low < (middle := (low + high) / 2) < high:
        low, high = (middle, high) if (function(middle) > 0) == starts_above else (low, middle)
    return middle


def chi_square(share: float, degrees: float) -> float:
    """The value with this share of the χ² distribution below it."""

    def share_below(value: float) -> float:
        shape, x = degrees / 2, value / 2
        total, term = 0.0, math.exp(shape * math.log(x) - x - math.lgamma(shape + 1))
        while total + term > total:
            total, shape = total + term, shape + 1
            term *= x / shape
        return total

    return root(lambda value: share_below(value) - share, 1e-30, degrees + 12 * math.sqrt(degrees) + 50)
