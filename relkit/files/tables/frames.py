"""The cells of a pandas DataFrame or Series as text. pandas itself is never imported."""

import re
from typing import Any

import numpy as np

from relkit.files.tables.cells import cell_of
from relkit.files.tables.sources import check_size


def is_frame(source: object) -> bool:
    return hasattr(source, "iloc") and hasattr(source, "isna")


def read_frame(source: Any) -> tuple[list[str], list[list[str]]]:
    """The headings, which are empty where pandas made them up, and the rows."""
    frame = source.to_frame() if source.ndim == 1 else source
    check_size(*frame.shape)
    labels = list(frame.columns)
    columns = [frame.iloc[:, index] for index in range(len(labels))]
    # The index holds data after set_index, groupby or value_counts. Otherwise it only numbers the rows.
    if any(frame.index.names) or frame.index.dtype.kind in "fm" or labels == ["count"]:
        labels = [*frame.index.names, *labels]
        columns = [*map(frame.index.get_level_values, range(frame.index.nlevels)), *columns]
    return list(map(_heading, labels)), list(map(list, zip(*map(_cells, columns), strict=True)))


def _heading(label: object) -> str:
    parts = label if isinstance(label, tuple) else (label,)
    named = (part for part in parts if isinstance(part, str) and not re.match("Unnamed: [0-9]", part))
    return " ".join(named).strip()


def _cells(column: Any) -> list[str]:
    values = zip(column.tolist(), np.asarray(column.isna()).tolist(), strict=True)
    return ["" if is_missing else cell_of(value) for value, is_missing in values]
