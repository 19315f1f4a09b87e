"""Checks on the arguments that the analyses of life data share."""

from collections.abc import Collection
from numbers import Real
from typing import Any

import numpy as np

from relkit.lifetimes.inputs import as_count


def checked_fraction(value: Any, name: str, example: float) -> float:
    if not isinstance(value, Real) or not 0 < float(value) < 1:
        raise ValueError(f"{name} is {value!r}, but must lie between 0 and 1, such as {example}.")
    return float(value)


def checked_confidence(confidence: Any) -> float:
    return checked_fraction(confidence, "confidence", 0.95)


def positive_count(value: Any, subject: str) -> int:
    if not as_count(value, subject):
        raise ValueError(f"{subject} is 0, but must be 1 or more.")
    return int(value)


def check_choice(value: Any, name: str, choices: Collection[str]) -> None:
    if not isinstance(value, str) or value not in choices:
        raise ValueError(f"{name} is {value!r}, but must be {' or '.join(map(repr, choices))}.")


def float_or_array(values: Any) -> Any:
    """A plain float where one number was asked about, and an array otherwise."""
    return float(values) if np.ndim(values) == 0 else values
