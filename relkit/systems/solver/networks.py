"""Two-terminal networks, solved by sweeping a frontier across them.

The links are decided one at a time. All that the future needs of the past is which of the junctions on the
frontier (those with both decided and undecided links) can reach which, so pasts that agree on that share
a node.
"""

from collections import deque
from collections.abc import Hashable, Mapping
from functools import cached_property
from typing import Any

from relkit.basics.names import Name, as_name, by_name
from relkit.systems.solver.decision_diagram import FAILS, WORKS, DecisionDiagram, DiagramTooLarge, Layer

MOST_STATES = 2_000_000
WIDEST_FRONTIER = 24
# With so few links, any order will do.
FEW_LINKS = 8
SOURCE_REACHES_SINK = 0b10

Junction = Hashable


class Network:
    """Links that can fail, between junctions that can't."""

    def __init__(self, links: Mapping[Any, Any], source: Junction, sink: Junction, directed: bool) -> None:
        links = by_name(links)
        if not isinstance(links, Mapping) or not links:
            raise ValueError("Give a network's links as a dict, such as {1: ('s', 'a'), 2: ('a', 't')}.")
        self.links = {as_name(name): _ends(name, ends) for name, ends in links.items()}
        self.source, self.sink, self.directed = source, sink, directed
        junctions = [junction for ends in self.links.values() for junction in ends]
        for role, junction in (("source", source), ("sink", sink)):
            if junction not in junctions:
                raise ValueError(f"No link touches the {role} {junction!r}. Name a junction with {role}=.")
        if source == sink:
            raise ValueError(f"The source and the sink are both {source!r}. Choose two different junctions.")
        if sink not in self._visit(depth_first=False):
            cure = "Check which way the links point." if directed else "A link is missing or misspelt."
            raise ValueError(
                f"The sink {sink!r} can't be reached from {source!r} even if every link works. {cure}"
            )

    def connects(self, working: Mapping[Name, int]) -> int:
        """Whether working links lead from source to sink. Each bit of the integers is a separate trial."""
        reached = {self.source: -1}
        waiting = {self.source: None}
        while waiting:
            sweep, waiting = waiting, {}
            for junction in sweep:
                for name, onward in self._exits.get(junction, ()):
                    before = reached.get(onward, 0)
                    reached[onward] = before | reached[junction] & working[name]
                    if reached[onward] != before:
                        waiting[onward] = None
        return reached.get(self.sink, 0)

    @cached_property
    def order(self) -> list[Name]:
        """The links that the source can reach, in an order that keeps the frontier narrow."""
        breadth_first = self._visit(depth_first=False)
        if len(self.links) <= FEW_LINKS:
            return self._links_along(breadth_first)
        reachable = set(breadth_first)
        as_given = dict.fromkeys(end for ends in self.links.values() for end in ends if end in reachable)
        candidates = [breadth_first, self._visit(depth_first=True), list(as_given)]
        return min(
            map(self._links_along, candidates), key=lambda order: sum(4**n for n in self._widths(order))
        )

    @cached_property
    def decision_diagram(self) -> DecisionDiagram:
        """The sweep read backwards. States whose outcomes are the same become one node."""
        layers, below, size = [], [FAILS, WORKS], 2
        for name, if_failed, if_working in reversed(self._sweep()):
            nodes: dict[tuple[int, int], int] = {}
            lows, highs = [below[state] for state in if_failed], [below[state] for state in if_working]
            below = [FAILS, WORKS] + [
                low if low == high else nodes.setdefault((low, high), size + len(nodes))
                for low, high in zip(lows, highs, strict=True)
            ]
            if nodes:
                layers.append(Layer(name, [low for low, _ in nodes], [high for _, high in nodes]))
                size += len(nodes)
        return DecisionDiagram(layers)

    def _sweep(self) -> list[tuple[Name, list[int], list[int]]]:
        """For each link and each state before it, the numbers of the states after it fails or works.

        A state is a square table of "row reaches column", packed into the bits of one integer. Each frontier
        junction borrows a row and a column; the source keeps the first and the sink the second.
        """
        width = max(self._widths(self.order)) + 2
        if width > WIDEST_FRONTIER:
            raise DiagramTooLarge
        row = (1 << width) - 1
        column = sum(1 << slot * width for slot in range(width))
        identity = sum(1 << slot * (width + 1) for slot in range(width))
        last_link = {end: name for name in self.order for end in self.links[name]}
        slots = {self.source: 0, self.sink: 1}
        free = list(range(width - 1, 1, -1))
        states, layers, total = [identity], [], 0

        for name in self.order:
            for end in self.links[name]:
                if end not in slots:
                    slots[end] = free.pop()
            start, finish = (slots[end] for end in self.links[name])
            keep = (1 << width * width) - 1
            for end in self.links[name]:
                if last_link[end] == name and (slot := slots.pop(end)) > 1:
                    keep &= ~(row << slot * width | column << slot)
                    free.append(slot)
            keep |= identity
            from_source = sum(1 << slot for slot in slots.values())
            to_sink = sum(1 << slot * width + 1 for slot in slots.values())

            # Whatever reaches one end of the link now reaches whatever the other end does.
            start_row, finish_row = start * width, finish * width
            if self.directed:
                joined = [(s | (s >> start & column) * (s >> finish_row & row)) & keep for s in states]
            else:
                joined = [
                    (s | ((s >> start | s >> finish) & column) * ((s >> start_row | s >> finish_row) & row))
                    & keep
                    for s in states
                ]
            failed = [state & keep for state in states]
            numbers: dict[int, int] = {}
            if_failed: list[int] = []
            if_working: list[int] = []
            states = []
            for outcomes, afters in ((if_failed, failed), (if_working, joined)):
                for after in afters:
                    number = numbers.get(after)
                    if number is None:
                        if after & SOURCE_REACHES_SINK:
                            number = WORKS
                        elif after & from_source and after & to_sink:
                            number = len(states) + 2
                            states.append(after)
                        else:
                            number = FAILS
                        numbers[after] = number
                    outcomes.append(number)
            layers.append((name, if_failed, if_working))
            total += len(states)
            if total > MOST_STATES:
                raise DiagramTooLarge
        return layers

    @cached_property
    def _exits(self) -> dict[Junction, list[tuple[Name, Junction]]]:
        exits: dict[Junction, list[tuple[Name, Junction]]] = {}
        for name, (start, finish) in self.links.items():
            exits.setdefault(start, []).append((name, finish))
            if not self.directed:
                exits.setdefault(finish, []).append((name, start))
        return exits

    def _visit(self, *, depth_first: bool) -> list[Junction]:
        visited: dict[Junction, None] = {}
        waiting = deque([self.source])
        while waiting:
            junction = waiting.pop() if depth_first else waiting.popleft()
            if junction not in visited:
                visited[junction] = None
                waiting.extend(onward for _, onward in self._exits.get(junction, ()))
        return list(visited)

    def _links_along(self, junctions: list[Junction]) -> list[Name]:
        position = {junction: index for index, junction in enumerate(junctions)}
        usable = [name for name, ends in self.links.items() if all(end in position for end in ends)]
        return sorted(
            usable, key=lambda name: sorted((position[end] for end in self.links[name]), reverse=True)
        )

    def _widths(self, order: list[Name]) -> list[int]:
        """How many junctions besides the terminals are on the frontier as each link is decided."""
        last_link = {end: name for name in order for end in self.links[name]}
        frontier: set[Junction] = set()
        widths = []
        for name in order:
            frontier.update(end for end in self.links[name] if end not in (self.source, self.sink))
            widths.append(len(frontier))
            frontier.difference_update(end for end in self.links[name] if last_link[end] == name)
        return widths


def _ends(name: Name, ends: Any) -> tuple[Junction, Junction]:
    try:
        start, finish = ends
        distinct = len({start, finish}) == 2
    except (TypeError, ValueError):
        raise ValueError(f"Link {name!r} is {ends!r}. Give its two ends, such as ('s', 'a').") from None
    if not distinct:
        raise ValueError(f"Link {name!r} joins {start!r} to itself. Give it two different ends.")
    return start, finish
