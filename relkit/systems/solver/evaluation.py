"""Probabilities from a decision diagram, by r = p·r(works) + (1 − p)·r(failed) at every node.

Only positive terms are added, so a result of 1e-30 is as precise as one of 0.5.
"""

from collections.abc import Mapping
from fractions import Fraction
from functools import lru_cache
from typing import Any

from relkit.basics.component_values import Chance, SameKind, is_symbolic
from relkit.basics.names import Name
from relkit.systems.solver.decision_diagram import FAILS, WORKS, DecisionDiagram

# Arrays are taken in chunks, so that the values still needed stay in the processor's cache.
CACHED_CELLS, SHORTEST_CHUNK = 100_000, 32
# With this many nodes to a layer, it pays to give numpy whole layers: for arrays, and even for one number.
WIDE_FOR_ARRAYS, WIDE_FOR_NUMBERS = 6, 40


def evaluate(diagram: DecisionDiagram, values: Mapping[Name, Chance], *, failure: bool) -> Chance:
    """Reliability from reliabilities, or with `failure`, unreliability from unreliabilities."""
    kinds = set(map(type, values.values()))
    if kinds <= {int, float, Fraction}:
        if float in kinds and diagram.size > WIDE_FOR_NUMBERS * len(diagram.layers):
            return float(_with_arrays(diagram, values, failure))
        result = _with_numbers(diagram, values, failure)
        if float in kinds:
            return min(float(result), 1.0)
        return Fraction(result) if Fraction in kinds else result
    if any(map(is_symbolic, values.values())):
        from relkit.systems.solver.formulas import polynomial

        return polynomial(diagram, values, failure=failure)
    return _with_arrays(diagram, values, failure)


def _with_numbers(diagram: DecisionDiagram, values: Mapping[Name, Chance], failure: bool) -> SameKind:
    table = [1, 0] if failure else [0, 1]
    for name, lows, highs in diagram.layers:
        given = values[name]
        up, down = (1 - given, given) if failure else (given, 1 - given)
        for low, high in zip(lows, highs):  # noqa: B905 (strict= doubles the cost of a small layer)
            table.append(up * table[high] + down * table[low])
    return table[-1]


def _with_arrays(diagram: DecisionDiagram, values: Mapping[Name, Chance], failure: bool) -> Any:
    import numpy as np

    from relkit.basics.quantities import common_shape

    arrays = {name: np.asarray(value, dtype=float) for name, value in values.items()}
    shape = common_shape(*arrays.values())
    columns = {
        name: (array if array.shape == shape else np.broadcast_to(array, shape)).ravel()
        for name, array in arrays.items()
    }
    result = np.empty(shape).ravel()
    if diagram.size <= WIDE_FOR_ARRAYS * len(diagram.layers):
        method, rows = _node_by_node, _last_uses(diagram)[1]
    elif diagram.votes_needed:
        method, rows = _by_counting, diagram.votes_needed
    else:
        method, rows = _layer_by_layer, _last_uses(diagram)[1]
    chunk = max(SHORTEST_CHUNK, CACHED_CELLS // rows)
    for start in range(0, result.size, chunk):
        part = slice(start, start + chunk)
        result[part] = method(diagram, {name: column[part] for name, column in columns.items()}, failure)
    return np.minimum(result, 1).reshape(shape)


def _node_by_node(diagram: DecisionDiagram, columns: Mapping[Name, Any], failure: bool) -> Any:
    """A node's values are dropped as soon as no parent needs them."""
    table: list[Any] = [1.0, 0.0] if failure else [0.0, 1.0]
    for (name, lows, highs), finished in zip(diagram.layers, _last_uses(diagram)[0], strict=True):
        given = columns[name]
        up, down = (1 - given, given) if failure else (given, 1 - given)
        for low, high in zip(lows, highs, strict=True):
            value = up * table[high]
            value += down * table[low]
            table.append(value)
        for node in finished:
            table[node] = None
    return table[-1]


def _by_counting(diagram: DecisionDiagram, columns: Mapping[Name, Any], failure: bool) -> Any:
    """For k out of n: row j is the node for "j or more so far work", so each layer is a slice of rows."""
    import numpy as np

    k = diagram.votes_needed
    enough = np.full((k + 1, len(columns[diagram.layers[0].component])), float(failure))
    enough[0] = not failure
    for seen, (name, lows, _) in enumerate(diagram.layers, start=1):
        given = columns[name]
        up, down = (1 - given, given) if failure else (given, 1 - given)
        stop = min(k, seen) + 1
        start = stop - len(lows)
        if_working = up * enough[start - 1 : stop - 1]
        enough[start:stop] *= down
        enough[start:stop] += if_working
    return enough[k]


def _layer_by_layer(diagram: DecisionDiagram, columns: Mapping[Name, Any], failure: bool) -> Any:
    """The table has a row for each node still needed, and a whole layer's rows are filled at once."""
    import numpy as np

    layers, rows = _table_rows(diagram)
    table = np.empty((rows, len(columns[diagram.layers[0].component])))
    table[FAILS], table[WORKS] = failure, not failure
    for name, lows, highs, targets in layers:
        given = columns[name]
        up, down = (1 - given, given) if failure else (given, 1 - given)
        values, if_failed = table.take(highs, axis=0), table.take(lows, axis=0)
        values *= up
        if_failed *= down
        values += if_failed
        table[targets] = values
    return values[0]


@lru_cache(maxsize=8)
def _last_uses(diagram: DecisionDiagram) -> tuple[list[set[int]], int]:
    """The nodes that each layer is the last to need, and the most nodes that are needed at once."""
    needed = {FAILS, WORKS}
    finished, most = [], 3
    first = diagram.size
    for _, lows, highs in reversed(diagram.layers):
        finished.append({*lows, *highs} - needed)
        needed |= finished[-1]
        needed.difference_update(range(first - len(lows), first))
        most = max(most, len(needed))
        first -= len(lows)
    return finished[::-1], most


@lru_cache(maxsize=8)
def _table_rows(diagram: DecisionDiagram) -> tuple[list[tuple[Name, Any, Any, Any]], int]:
    """Each layer as rows of a table, and the table's height. A row is used again once no parent needs it."""
    import numpy as np

    last_uses, rows = _last_uses(diagram)
    row_of, free = np.arange(diagram.size), list(range(rows - 1, WORKS, -1))
    layers, first = [], 2
    for (name, lows, highs), finished in zip(diagram.layers, last_uses, strict=True):
        free += row_of.take(list(finished)).tolist()
        targets = row_of[first : first + len(lows)]
        targets[:] = free[-len(lows) :]
        del free[-len(lows) :]
        layers.append((name, row_of.take(lows), row_of.take(highs), targets))
        first += len(lows)
    return layers, rows
