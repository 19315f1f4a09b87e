"""Results that are tables, in the form that `pandas.DataFrame` and `csv.DictWriter` take."""

from collections.abc import Iterator, Mapping
from dataclasses import make_dataclass
from typing import Any, TypeVar

Key = TypeVar("Key")
Value = TypeVar("Value")


class Table:
    """Iterating gives a dict for each row."""

    def _columns(self) -> Mapping[str, Any]:
        raise NotImplementedError

    def __iter__(self) -> Iterator[dict[str, Any]]:
        columns = self._columns()
        return (dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True))


class KeyedTable(Mapping[Key, Value]):
    """It iterates over keys, but pandas asks for `__array__` first, and takes columns from dataclasses."""

    _items: dict[Key, Value]

    def _record(self, key: Key, value: Value) -> dict[str, Any]:
        raise NotImplementedError

    def __iter__(self) -> Iterator[Key]:
        return iter(self._items)

    def __len__(self) -> int:
        return len(self._items)

    def __array__(self, *_: Any, **__: Any) -> Any:
        import numpy as np

        records = [self._record(key, value) for key, value in self._items.items()]
        row_kind = make_dataclass("Row", records[0])
        return np.array([row_kind(**record) for record in records], dtype=object)
