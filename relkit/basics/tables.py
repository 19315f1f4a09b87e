"""Results that are tables, in the form that `pandas.DataFrame` and `csv.DictWriter` take."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import make_dataclass
from typing import Any


class Table:
    """Iterating gives a dict for each row."""

    def _columns(self) -> Mapping[str, Any]:
        raise NotImplementedError

    def __iter__(self) -> Iterator[dict[str, Any]]:
        columns = self._columns()
        return (dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True))


def array_of_rows(columns: Sequence[str], rows: Iterable[Iterable[Any]]) -> Any:
    """For the `__array__` of a table that iterates over its keys alone.

    pandas asks for that first, and takes the names of the columns from rows that are dataclasses.
    """
    import numpy as np

    row_kind = make_dataclass("Row", columns)
    return np.array([row_kind(*row) for row in rows], dtype=object)
