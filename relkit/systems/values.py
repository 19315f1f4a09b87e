"""Checking and showing values that may be numbers, arrays or formulas."""

from collections.abc import Iterable
from fractions import Fraction
from typing import Any

import numpy as np

from relkit.display import number
from relkit.systems.inputs import is_symbolic


def common_kind(values: Iterable[Any]) -> list[Any]:
    """The values as arrays of one shape if any is an array, or as floats if any is a float."""
    values = list(values)
    arrays = [value for value in values if isinstance(value, np.ndarray)]
    if any(map(is_symbolic, values)):
        if arrays:
            raise ValueError("Some probabilities are arrays while others are symbols. Use one or the other.")
        return values
    if not arrays:
        return list(map(float, values)) if any(isinstance(value, float) for value in values) else values
    try:
        return list(np.broadcast_arrays(*(np.asarray(value, dtype=float) for value in values)))
    except ValueError:
        shapes = sorted({array.shape for array in arrays})
        raise ValueError(
            f"The arrays have shapes {shapes}, which don't match. Give them one length."
        ) from None


def plain_text(value: Any) -> str:
    """A value for a `repr`, rounded. An array is given by its range."""
    if is_symbolic(value):
        return str(value)
    if isinstance(value, np.ndarray):
        defined = value[~np.isnan(value)]
        spread = f" from {number(defined.min())} to {number(defined.max())}" if defined.size else ""
        return f"{value.size:,} values{spread}"
    return number(float(value) if isinstance(value, Fraction) and value.denominator > 10**12 else value)


def table_cell(value: Any) -> str:
    if not is_symbolic(value):
        return plain_text(value)
    import sympy

    return f"${sympy.latex(value)}$"
