"""Binary decision diagrams: pivotal decomposition, with each sub-problem kept only once.

A node asks whether one component works, and leads on to its `low` node if not and its `high` node if so.
Nodes are numbers; 0 and 1 are the verdicts "the system fails" and "the system works". Every loop keeps its
own stack, because Python's is too shallow for a system of 10,000 components.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from relkit.basics.names import Name

FAILS, WORKS = 0, 1
MOST_STEPS = 2_000_000


class DiagramTooLarge(ValueError):
    """The exact answer needs more time or memory than is reasonable."""

    def __init__(self) -> None:
        super().__init__(
            "This system is too entangled to solve exactly. "
            "Estimate its reliability with rk.simulate(system, p, seed=1) instead."
        )


class Layer(NamedTuple):
    """The nodes that ask about one component."""

    component: Name
    low: list[int]
    high: list[int]


class DecisionDiagram:
    """A finished diagram. Nodes are numbered from 2, layer by layer, so each comes after its children.

    `votes_needed` is k if the whole system is k out of n different components, and otherwise 0.
    `pieces` holds the smaller diagrams that `with_modules` made this one from, if it did.
    """

    def __init__(self, layers: list[Layer], votes_needed: int = 0) -> None:
        self.layers, self.votes_needed = layers, votes_needed
        self.size = 2 + sum(len(layer.low) for layer in layers)
        self.pieces: tuple[DecisionDiagram, Mapping[Name, DecisionDiagram]] | None = None


def vote_diagram(k: int, components: Sequence[Name]) -> DecisionDiagram:
    """k out of n different components, written down directly: a node for each number still needed."""
    if k * (len(components) - k + 1) > MOST_STEPS:
        raise DiagramTooLarge
    layers, size = [], 2
    # enough[j] is the node for "j or more of the components so far work".
    enough = [WORKS] + [FAILS] * k
    for seen, name in enumerate(reversed(components), start=1):
        fewest, most = max(1, k - (len(components) - seen)), min(k, seen)
        layers.append(Layer(name, enough[fewest : most + 1], enough[fewest - 1 : most]))
        first, size = size, size + most + 1 - fewest
        enough[fewest : most + 1] = range(first, size)
    return DecisionDiagram(layers, votes_needed=k)


def with_modules(diagram: DecisionDiagram, modules: Mapping[Name, DecisionDiagram]) -> DecisionDiagram:
    """Each node that asks about a module is replaced by a copy of the module's own diagram."""
    layers, size = [], 2
    renumbered = [FAILS, WORKS]
    for name, lows, highs in diagram.layers:
        module = modules.get(name) or DecisionDiagram([Layer(name, [FAILS], [WORKS])])
        if size + len(lows) * (module.size - 2) > 2 * MOST_STEPS:
            raise DiagramTooLarge
        # For each node of the module, all its copies. Its two verdicts lead on to where the old nodes did.
        copies: list[Sequence[int]] = [[renumbered[low] for low in lows], [renumbered[up] for up in highs]]
        for member, member_lows, member_highs in module.layers:
            layers.append(layer := Layer(member, [], []))
            for low, high in zip(member_lows, member_highs, strict=True):
                layer.low.extend(copies[low])
                layer.high.extend(copies[high])
                copies.append(range(size, size + len(lows)))
                size += len(lows)
        renumbered += copies[-1]
    whole = DecisionDiagram(layers)
    whole.pieces = diagram, modules
    return whole


class Builder:
    """Makes nodes over a fixed order of components. Equal functions get the same node.

    Set `most_steps` to make it give up early. It remembers its work, so a second try goes on from there.
    """

    def __init__(self, order: Sequence[Name]) -> None:
        self.order = order
        self.most_steps: int | None = None
        self.parts_added = 0
        self.level_of = {name: level for level, name in enumerate(order)}
        self.nodes = [(len(order), FAILS, FAILS), (len(order), WORKS, WORKS)]
        self._numbers: dict[tuple[int, int, int], int] = {}
        self._combined: tuple[dict[int, int], dict[int, int]] = ({}, {})

    def node(self, level: int, low: int, high: int) -> int:
        if low == high:
            return low
        key = (level, low, high)
        number = self._numbers.get(key)
        if number is None:
            number = self._numbers[key] = len(self.nodes)
            self.nodes.append(key)
            if number > (self.most_steps or MOST_STEPS):
                raise DiagramTooLarge
        return number

    def component(self, name: Name) -> int:
        return self.node(self.level_of[name], FAILS, WORKS)

    def at_least(self, k: int, parts: Sequence[int]) -> int:
        """The node for "k or more of the parts work"."""
        # Adding parts from the bottom of the diagram upwards leaves what is already built untouched.
        parts = sorted(parts, key=lambda part: self.nodes[part][0], reverse=True)
        enough = [WORKS] + [FAILS] * k
        for seen, part in enumerate(parts, start=1):
            self.parts_added, still_to_come = seen - 1, len(parts) - seen
            for count in range(min(k, seen), max(0, k - still_to_come - 1), -1):
                enough[count] = self._pivot(part, enough[count], enough[count - 1])
        return enough[k]

    def include(self, diagram: DecisionDiagram) -> int:
        """The node for a diagram that was built over any order of its components."""
        numbers = [FAILS, WORKS]
        for name, lows, highs in diagram.layers:
            part = self.component(name)
            numbers += [
                self._pivot(part, numbers[lo], numbers[hi]) for lo, hi in zip(lows, highs, strict=True)
            ]
        return numbers[-1]

    def finish(self, root: int) -> DecisionDiagram:
        """Keep only the nodes that the root leads to."""
        by_level: dict[int, list[int]] = {}
        needed = bytearray(root + 1)
        needed[root] = True
        for number in range(root, WORKS, -1):
            if needed[number]:
                level, low, high = self.nodes[number]
                needed[low] = needed[high] = True
                by_level.setdefault(level, []).append(number)
        renumbered = [FAILS, WORKS] + [FAILS] * root
        layers, size = [], 2
        for level in sorted(by_level, reverse=True):
            lows, highs = [], []
            for number in by_level[level]:
                _, low, high = self.nodes[number]
                lows.append(renumbered[low])
                highs.append(renumbered[high])
                renumbered[number] = size
                size += 1
            layers.append(Layer(self.order[level], lows, highs))
        return DecisionDiagram(layers)

    def _pivot(self, part: int, if_failed: int, if_working: int) -> int:
        level, low, high = self.nodes[part]
        on_top = level < self.nodes[if_failed][0] and level < self.nodes[if_working][0]
        if on_top and low == FAILS and high == WORKS:
            return self.node(level, if_failed, if_working)
        # A repair never stops a system, so whatever works without the part also works with it.
        return self._combine(WORKS, if_failed, self._combine(FAILS, part, if_working))

    def _combine(self, decisive: int, first: int, second: int) -> int:
        """Two nodes in series (one that FAILS is decisive) or in parallel (one that WORKS is)."""
        known, nodes, numbers = self._combined[decisive], self.nodes, self._numbers
        room = self.most_steps - len(self._combined[1 - decisive]) if self.most_steps else MOST_STEPS
        # Each pair that is waiting: its key, its level, and either its high pair or its finished low node.
        waiting: list[tuple[int, int, int, int | None]] = []
        while True:
            if first > second:
                first, second = second, first
            if first <= WORKS or first == second:
                result: int | None = decisive if first == decisive else second
            else:
                result = known.get(key := first << 32 | second)
            if result is None:
                level, low, high = nodes[first]
                other_level, other_low, other_high = nodes[second]
                if level < other_level:
                    waiting.append((key, level, high, second))
                    first = low
                elif other_level < level:
                    waiting.append((key, other_level, first, other_high))
                    second = other_low
                else:
                    waiting.append((key, level, high, other_high))
                    first, second = low, other_low
                continue
            while waiting:
                key, level, kept, other = waiting.pop()
                if other is not None:
                    waiting.append((key, level, result, None))
                    first, second = kept, other
                    break
                # This is self.node(level, kept, result), written out because most of the time is spent here.
                if kept != result:
                    node, new = (level, kept, result), len(nodes)
                    if (result := numbers.setdefault(node, new)) == new:
                        nodes.append(node)
                known[key] = result
                if len(known) > room:
                    raise DiagramTooLarge
            else:
                return result
