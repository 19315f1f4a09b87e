"""The one check on a seed."""

import operator
from typing import Any


def as_seed(value: Any) -> int:
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise ValueError(f"The seed is {value!r:.40}. Give a whole number, such as seed=7.")
    return operator.index(value)
