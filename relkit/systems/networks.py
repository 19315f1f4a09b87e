"""Two-terminal networks, solved by sweeping a frontier across them.

The links are decided one at a time. All that the future needs of the past is which of the junctions on the
frontier (those with both decided and undecided links) can reach which, so pasts that agree on that share a node.
"""

from collections import deque
from collections.abc import Hashable, Mapping
from functools import cached_property
from typing import Any

from relkit.systems.decision_diagram import FAILS, WORKS, Builder, DecisionDiagram, TooLarge
from relkit.systems.names import Name, as_name

MOST_STATES = 1_500_000
WIDEST_FRONTIER = 24

Junction = Hashable


class Network:
    """Links that can fail, between junctions that can't."""

    def __init__(self, links: Mapping[Any, Any], source: Junction, sink: Junction, directed: bool) -> None:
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
        reachable = set(breadth_first)
        as_given = dict.fromkeys(end for ends in self.links.values() for end in ends if end in reachable)
        candidates = [breadth_first, self._visit(depth_first=True), list(as_given)]
        return min(
            map(self._links_along, candidates), key=lambda order: sum(4**n for n in self._widths(order))
        )

    @cached_property
    def decision_diagram(self) -> DecisionDiagram:
        builder = Builder(self.order)
        below = [FAILS, WORKS]
        for level, outcomes in reversed(list(enumerate(self._sweep()))):
            below = [FAILS, WORKS] + [builder.node(level, below[low], below[high]) for low, high in outcomes]
        return builder.finish(below[-1])

    def _sweep(self) -> list[list[tuple[int, int]]]:
        """For each link and each state before it, the numbers of the states after it fails or works.

        A state is a square table of "row reaches column", packed into the bits of one integer. Each frontier
        junction borrows a row and a column; the source keeps the first and the sink the second.
        """
        width = max(self._widths(self.order)) + 2
        if width > WIDEST_FRONTIER:
            raise TooLarge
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
            keep = -1
            for end in self.links[name]:
                if last_link[end] == name and (slot := slots.pop(end)) > 1:
                    keep &= ~(row << slot * width | column << slot)
                    free.append(slot)
            from_source = sum(1 << slot for slot in slots.values())
            to_sink = sum(1 << slot * width + 1 for slot in slots.values())

            numbers: dict[int, int] = {}
            outcomes = []
            for state in states:
                joined = state | (state >> start & column) * (state >> finish * width & row)
                if not self.directed:
                    joined |= (state >> finish & column) * (state >> start * width & row)
                pair = []
                for after in (state & keep | identity, joined & keep | identity):
                    if after & 0b10:
                        pair.append(WORKS)
                    elif after & from_source and after & to_sink:
                        pair.append(numbers.setdefault(after, len(numbers) + 2))
                    else:
                        pair.append(FAILS)
                outcomes.append((pair[0], pair[1]))
            layers.append(outcomes)
            states = list(numbers)
            total += len(states)
            if total > MOST_STATES:
                raise TooLarge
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
