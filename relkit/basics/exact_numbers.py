"""Reading numbers as the fractions that their writer meant, and showing fractions."""

import math
import sys
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Real
from typing import Any

from relkit.basics.component_values import is_numpy
from relkit.basics.display import echoed, number

Weight = int | Fraction


def exact(value: Any, what: str) -> Weight:
    """The float 0.1 becomes 1/10, and the float 1/3 becomes a third."""
    if isinstance(value, Integral) or is_numpy(value, "bool_"):
        return int(value)
    if isinstance(value, Fraction):
        return value
    if not isinstance(value, Real | Decimal) or not math.isfinite(value):
        raise ValueError(f"{what} is {value!r:.40}. Give a finite number, such as 3, 0.25 or Fraction(1, 3).")
    simple = Fraction(float(value)).limit_denominator(10_000)
    return simple if math.isclose(simple, value, rel_tol=1e-15) else Fraction(f"{float(value):.15g}")


def exact_weights(given: Mapping[Any, Any]) -> dict[Any, Weight]:
    """Whole counts, or else probabilities that add up to 1."""
    weights = {key: exact(value, f"The weight of {key!r:.40}") for key, value in given.items()}
    for key, weight in weights.items():
        if weight < 0:
            raise ValueError(
                f"The weight of {key!r:.40} is {echoed(given[key], write=str)}. Give one of 0 or more."
            )
    total = sum(weights.values())
    if not total:
        raise ValueError("Nothing can happen here. Give at least one outcome, with a weight above 0.")
    if isinstance(total, Fraction) and abs(total - 1) > 1e-9:
        capped = min(total, Fraction(10**300))
        raise ValueError(
            f"The probabilities add up to {number(float(capped), 10)}. "
            "Make them add up to 1, or give whole counts."
        )
    return weights


def fraction_text(value: Fraction) -> str:
    """A short fraction with its decimal value, or only the decimal if the fraction is long."""
    decimal = number(float(value))
    if value.denominator == 1 or value.denominator >= 10_000:
        return decimal
    return f"{value} {'=' if Fraction(decimal) == value else '≈'} {decimal}"


def simple_ratio(first: float, second: float, largest_denominator: int) -> Fraction | None:
    """first/second as a fraction, if that is what it is apart from rounding in the floats."""
    ratio = first / second
    fraction = Fraction(ratio).limit_denominator(largest_denominator)
    return fraction if abs(fraction - ratio) <= 1e-13 * ratio else None


def refuse_vast(*values: object) -> None:
    """Refuse a whole number that no float can hold, alone or in a list, before arithmetic overflows on it."""
    for value in values:
        if isinstance(value, list | tuple):
            refuse_vast(*value)
        elif isinstance(value, int) and abs(value) > sys.float_info.max:
            raise ValueError("A number here is too large for a float. Use a larger unit.")
