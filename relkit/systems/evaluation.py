"""Probabilities from a decision diagram, by r = p·r(works) + (1 − p)·r(failed) at every node.

Only positive terms are added, so a result of 1e-30 is as precise as one of 0.5.
"""

from collections.abc import Mapping
from fractions import Fraction
from functools import lru_cache
from typing import Any

from relkit.systems.decision_diagram import DecisionDiagram, Layer
from relkit.systems.inputs import Probability, is_symbolic
from relkit.systems.names import Name

TABLE_CELLS = 1_000_000
# With this many nodes to a layer, numpy is quicker than a loop even for one number.
WIDE_LAYER = 40


def evaluate(diagram: DecisionDiagram, values: Mapping[Name, Probability], *, failure: bool) -> Probability:
    """Reliability from reliabilities, or with `failure`, unreliability from unreliabilities."""
    kinds = set(map(type, values.values()))
    if kinds <= {int, float, Fraction}:
        if float in kinds and diagram.size > WIDE_LAYER * len(diagram.layers):
            return float(_with_arrays(diagram, values, failure))
        result = _with_numbers(diagram, values, failure)
        if float in kinds:
            return min(float(result), 1.0)
        return Fraction(result) if Fraction in kinds else result
    if any(map(is_symbolic, values.values())):
        from relkit.systems.formulas import polynomial

        return polynomial(diagram, values, failure=failure)
    return _with_arrays(diagram, values, failure)


def _with_numbers(diagram: DecisionDiagram, values: Mapping[Name, Probability], failure: bool) -> Probability:
    table = [1, 0] if failure else [0, 1]
    for name, lows, highs in diagram.layers:
        given = values[name]
        up, down = (1 - given, given) if failure else (given, 1 - given)
        for low, high in zip(lows, highs):  # noqa: B905 (strict= doubles the cost of a small layer)
            table.append(up * table[high] + down * table[low])
    return table[-1]


def _with_arrays(diagram: DecisionDiagram, values: Mapping[Name, Probability], failure: bool) -> Any:
    import numpy as np

    arrays = {name: np.asarray(value, dtype=float) for name, value in values.items()}
    shapes = {array.shape for array in arrays.values()}
    try:
        shape = np.broadcast_shapes(*shapes)
    except ValueError:
        raise ValueError(
            f"The arrays of probabilities have shapes {sorted(shapes)}, which don't match. Give them one length."
        ) from None
    columns = {
        name: (array if array.shape == shape else np.broadcast_to(array, shape)).ravel()
        for name, array in arrays.items()
    }
    result = np.empty(shape).ravel()
    layers, rows = _indexed(diagram)
    chunk = max(1, TABLE_CELLS // rows)
    for start in range(0, result.size, chunk):
        part = slice(start, start + chunk)
        table = np.empty((rows, result[part].size))
        table[0], table[1] = failure, not failure
        for name, lows, highs, targets in layers:
            given = columns[name][part]
            up, down = (1 - given, given) if failure else (given, 1 - given)
            table[targets] = top = up * table[highs] + down * table[lows]
        result[part] = top
    return np.minimum(result, 1).reshape(shape)


@lru_cache(maxsize=8)
def _indexed(diagram: DecisionDiagram) -> tuple[list[tuple[Name, Any, Any, Any]], int]:
    """Each layer as rows of a table, and the table's height. A row is used again once no parent needs it."""
    import numpy as np

    last_use = [0] * diagram.size
    for position, layer in enumerate(diagram.layers):
        for child in layer.low + layer.high:
            last_use[child] = position
    row_of, free, rows = [0, 1], [], 2
    layers = []
    for position, layer in enumerate(diagram.layers):
        free += [row_of[child] for child in _inner_children(layer) if last_use[child] == position]
        shortfall = max(0, len(layer.low) - len(free))
        free += range(rows, rows + shortfall)
        rows += shortfall
        targets = [free.pop() for _ in layer.low]
        indices = [row_of[low] for low in layer.low], [row_of[high] for high in layer.high], targets
        low_rows, high_rows, target_rows = (np.array(each) if len(each) > 1 else each[0] for each in indices)
        layers.append((layer.component, low_rows, high_rows, target_rows))
        row_of += targets
    return layers, rows


def _inner_children(layer: Layer) -> set[int]:
    return {*layer.low, *layer.high} - {0, 1}
