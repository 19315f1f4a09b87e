"""Checking and showing values that may be numbers, arrays or formulas."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from numbers import Real
from typing import Any, TypeVar

from relkit.basics.component_values import is_numpy, is_symbolic
from relkit.basics.display import number
from relkit.basics.names import Name

Key = TypeVar("Key")


def common_kind(values: Iterable[Any]) -> list[Any]:
    """The values as arrays of one shape if any is an array, or as floats if any is a float."""
    values = list(values)
    arrays = [value for value in values if is_numpy(value)]
    if any(map(is_symbolic, values)):
        if arrays:
            raise ValueError("Some probabilities are arrays while others are symbols. Use one or the other.")
        return values
    if not arrays:
        return list(map(float, values)) if any(isinstance(value, float) for value in values) else values
    import numpy as np

    from relkit.basics.quantities import common_shape

    common_shape(*arrays)
    return list(np.broadcast_arrays(*(np.asarray(value, dtype=float) for value in values)))


def shown(value: Any, most: int = 4) -> str:
    """A number or an array as text, rounded. An array of over `most` values is given by its range."""
    if is_symbolic(value):
        return str(value)
    if not is_numpy(value) or not value.ndim:
        return number(float(value) if isinstance(value, Fraction) and value.denominator > 10**12 else value)
    if value.size <= most:
        return f"[{', '.join(map(number, value.ravel().tolist()))}]"
    defined = value[value == value]
    spread = f" from {number(defined.min())} to {number(defined.max())}" if defined.size else ""
    return f"{value.size:,} values{spread}"


def table_cell(value: Any) -> str:
    if not is_symbolic(value):
        return shown(value)
    import sympy

    return f"${sympy.latex(value)}$"


def single_numbers(values: Mapping[Name, Any], purpose: str) -> dict[Name, float]:
    if not all(isinstance(value, Real) for value in values.values()):
        raise ValueError(f"{purpose} needs one number for each component, not arrays or symbols.")
    return {name: float(value) for name, value in values.items()}


class RoundedDict(dict[Key, Any]):
    """A dict of results that prints them rounded."""

    def __repr__(self) -> str:
        return "{" + ", ".join(f"{key!r}: {shown(value)}" for key, value in self.items()) + "}"

    def _repr_pretty_(self, printer: Any, _: bool) -> None:
        printer.text(repr(self))


def at_most_one(total: Any) -> Any:
    """A sum of probabilities, without what rounding has added beyond 1."""
    if isinstance(total, float):
        return min(float(total), 1.0)
    return total.clip(max=1) if is_numpy(total) else total
