"""What the analyses of life data share in showing a result: intervals and long tables."""

from collections.abc import Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from relkit.basics.display import markdown_table
from relkit.basics.mixed_values import shown

_ROWS_SHOWN = 40
_ROWS_AT_EACH_END = 10

rounded = partial(shown, most=_ROWS_SHOWN)


class Interval(NamedTuple):
    """The two limits of a confidence interval: floats, or arrays for a band."""

    lower: Any
    upper: Any

    def __repr__(self) -> str:
        return f"({rounded(self.lower)}, {rounded(self.upper)})"

    def __str__(self) -> str:
        return f"{rounded(self.lower)} to {rounded(self.upper)}"


def table_of_columns(columns: dict[str, Sequence[Any] | np.ndarray]) -> str:
    """A Markdown table from its columns, by heading. A long one shows only its two ends."""
    size, end = len(next(iter(columns.values()))), _ROWS_AT_EACH_END
    places = range(size) if size <= _ROWS_SHOWN else [*range(end), None, *range(size - end, size)]
    rows = (["…" if place is None else column[place] for column in columns.values()] for place in places)
    return markdown_table(list(columns), rows)
