"""The events behind the importance measures, in forms whose probabilities need no subtraction."""

from collections.abc import Mapping
from functools import lru_cache

from relkit.basics.component_values import Chance
from relkit.basics.names import Name
from relkit.systems.solver.decision_diagram import FAILS, MOST_STEPS, WORKS, Builder, DecisionDiagram
from relkit.systems.solver.minimal_sets import MinimalSets

# Two nodes of a decision diagram, standing for the event "the first works and the second fails".
Pair = tuple[int, int]


def chances_critical(
    diagram: DecisionDiagram, p: Mapping[Name, Chance], q: Mapping[Name, Chance]
) -> dict[Name, Chance]:
    """For each relevant component, the chance that the system works with it and fails without it.

    That happens when the other components lead to one of its nodes, whose two branches then disagree.
    """
    disagree: dict[Pair, Chance] = {(WORKS, FAILS): 1}
    for pair, name, if_failed, if_working in _disagreements(diagram):
        disagree[pair] = q[name] * disagree.get(if_failed, 0) + p[name] * disagree.get(if_working, 0)

    reached: list[Chance] = [*[0] * (diagram.size - 1), 1]
    node, result = diagram.size, {}
    for name, lows, highs in reversed(diagram.layers):
        total: Chance = 0
        for low, high in zip(reversed(lows), reversed(highs), strict=True):
            node -= 1
            total = total + reached[node] * disagree[high, low]
            reached[low] = reached[low] + q[name] * reached[node]
            reached[high] = reached[high] + p[name] * reached[node]
        result[name] = total
    return result


@lru_cache(maxsize=4)
def _disagreements(diagram: DecisionDiagram) -> list[tuple[Pair, Name, Pair, Pair]]:
    """Every pair that is needed, children first, with the component that splits it and the two results."""
    nodes = [(-1, FAILS, FAILS), (-1, WORKS, WORKS)]
    for height, (_, lows, highs) in enumerate(diagram.layers):
        nodes += [(height, low, high) for low, high in zip(lows, highs, strict=True)]
    splits: dict[Pair, tuple[Pair, Name, Pair, Pair]] = {}
    waiting = [(high, low) for _, low, high in nodes]
    while waiting:
        first, second = pair = waiting.pop()
        if first == second or pair == (WORKS, FAILS) or pair in splits:
            continue
        height = nodes[max(pair)][0]
        first_low, first_high = nodes[first][1:] if nodes[first][0] == height else (first, first)
        second_low, second_high = nodes[second][1:] if nodes[second][0] == height else (second, second)
        children = (first_low, second_low), (first_high, second_high)
        splits[pair] = (pair, diagram.layers[height].component, *children)
        waiting += children
        if len(splits) > MOST_STEPS:
            raise ValueError("This system is too entangled for this measure. Try measure='risk-reduction'.")
    return [splits[pair] for pair in sorted(splits, key=max)]


@lru_cache(maxsize=4)
def cuts_holding(cuts: MinimalSets) -> dict[Name, DecisionDiagram]:
    """For each relevant component, the system whose minimal cuts are just those that hold it."""
    builder = Builder(cuts.names[::-1])

    def joined(height: int, without: int, with_it: int) -> int:
        level = builder.level_of[cuts.names[height]]
        return builder.node(level, builder.at_least(2, [without, with_it]), without)

    # With no cuts a system always works, and with the empty set for a cut it never does.
    whole = [WORKS, FAILS]
    for height, absent, present in cuts.nodes[2:]:
        whole.append(joined(height, whole[absent], whole[present]))

    result = {}
    for own_height, name in enumerate(cuts.names):
        holding = [WORKS, WORKS]
        for height, absent, present in cuts.nodes[2:]:
            if height > own_height:
                holding.append(joined(height, holding[absent], holding[present]))
            else:
                holding.append(joined(height, WORKS, whole[present]) if height == own_height else WORKS)
        result[name] = builder.finish(holding[cuts.root])
    return result
