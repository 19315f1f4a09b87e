"""Results that are tables, in the form that `pandas.DataFrame` and `csv.DictWriter` take."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any


class Table:
    """Iterating gives a dict for each row."""

    def _columns(self) -> Mapping[str, Any]:
        raise NotImplementedError

    def __iter__(self) -> Iterator[dict[str, Any]]:
        columns = self._columns()
        return (dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True))


def array_of_rows(rows: Sequence[Sequence[Any]]) -> Any:
    """For the `__array__` of a table that iterates over its keys alone: pandas asks for that first."""
    import numpy as np

    return np.array(rows, dtype=object)
