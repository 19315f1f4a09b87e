"""The sum over all minimal cuts, and the likeliest few, from the shared graph that holds them unlisted."""

import heapq
import operator
from collections.abc import Callable, Mapping
from numbers import Integral
from typing import Any

from relkit.basics.component_values import Chance
from relkit.basics.display import echoed, literal, markdown_table, number
from relkit.basics.names import Name, name_order, set_text, sort_names
from relkit.basics.tables import KeyedTable
from relkit.systems.solver.minimal_sets import MOST_LISTED, NO_SETS, ONLY_EMPTY_SET, MinimalSets, count_text

Cut = frozenset[Name]


def sum_over_cuts(cuts: MinimalSets, q: Mapping[Name, Chance]) -> Chance:
    return _by_family(cuts, q, operator.add)[cuts.root]


class RankedCuts(KeyedTable[Cut, Chance]):
    """The probabilities of the likeliest minimal cuts, likeliest first. Look one up by its set of names."""

    def __init__(self, cuts: MinimalSets, q: Mapping[Name, Chance], most: int) -> None:
        if not isinstance(most, Integral) or not 1 <= most <= MOST_LISTED:
            raise ValueError(
                f"most is {echoed(most)}. Ask for a whole number of cuts, from 1 to {MOST_LISTED:,}."
            )
        found, rest = _likeliest(cuts, q, most)
        self._rest: Chance = rest
        self._items: dict[Cut, Chance] = dict(sorted(found.items(), key=_rank))
        self._left_out: int = cuts.count() - len(found)

    def __getitem__(self, cut: Any) -> Chance:
        return self._items[frozenset(cut) if isinstance(cut, set | list | tuple) else cut]

    def _record(self, key: Cut, value: Chance) -> dict[str, Any]:
        return {"cut": set_text(key), "probability": value}

    def __repr__(self) -> str:
        return "\n".join(f"{cut}: {probability} ({share})" for cut, probability, share in self._rows())

    def _repr_markdown_(self) -> str:
        rows = [(literal(cut), *figures) for cut, *figures in self._rows()]
        return markdown_table(["Minimal cut", "Probability", "Share of the sum"], rows)

    def _rows(self) -> list[tuple[str, str, str]]:
        rows = [(set_text(cut), probability) for cut, probability in self.items()]
        if self._left_out:
            rows.append((f"{count_text(self._left_out)} more", self._rest))
        total = sum(probability for _, probability in rows)
        rows.append(("sum (rare-event approximation)", total))
        return [
            (text, number(value), number(100.0 * value / total, 3) + "%" if total else "undefined")
            for text, value in rows
        ]


def _by_family(cuts: MinimalSets, q: Mapping[Name, Chance], combine: Callable[..., Any]) -> list[Any]:
    """For each family of sets in the graph, the sum or the maximum of its sets' probabilities."""
    table = [0, 1]
    for height, absent, present in cuts.nodes[2:]:
        table.append(combine(table[absent], q[cuts.names[height]] * table[present]))
    return table


def _likeliest(cuts: MinimalSets, q: Mapping[Name, Chance], most: int) -> tuple[dict[Cut, Chance], Chance]:
    """The likeliest cuts, and the sum over the rest.

    Each walk down the graph takes the better branch at every node, and queues the other for a later walk.
    """
    best = _by_family(cuts, q, max)
    # The priority, a family, and the members chosen on the way to it: their probability and their heights.
    queue: list[tuple[Any, int, Any, tuple[int, ...]]] = [(0, cuts.root, 1, ())]
    found: dict[Cut, Chance] = {}
    while queue and len(found) < most:
        _, family, product, chosen = heapq.heappop(queue)
        while family != ONLY_EMPTY_SET:
            height, absent, present = cuts.nodes[family]
            step = (present, product * q[cuts.names[height]], (*chosen, height))
            if absent != NO_SETS:
                other = (absent, product, chosen)
                if product * best[absent] > step[1] * best[present]:
                    step, other = other, step
                heapq.heappush(queue, (-other[1] * best[other[0]], *other))
            family, product, chosen = step
        found[frozenset(cuts.names[height] for height in chosen)] = product
    sums = _by_family(cuts, q, operator.add)
    return found, sum(product * sums[family] for _, family, product, _ in queue)


def _rank(item: tuple[Cut, Chance]) -> tuple[float, int, list[Any]]:
    cut, probability = item
    # Cuts that differ only by rounding are tied, and go in the order of their names.
    return -float(f"{float(probability):.12e}"), len(cut), [name_order(name) for name in sort_names(cut)]
