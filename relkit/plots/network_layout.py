"""Where a network's boxes and wires go. A link within a column stands upright; the others lie level."""

from collections import Counter
from collections.abc import Sequence
from itertools import accumulate, pairwise

from relkit.basics.names import Name
from relkit.plots.network_columns import Bend, Hop, arrange
from relkit.plots.sketches import LEAD, ROW_GAP, Cell, Point, Sketch, Spot
from relkit.systems.solver.networks import Junction, Network

ARROW_ROOM = 12


def network_sketch(network: Network, cell: Cell, route: frozenset[Name]) -> Sketch:
    """The network from source to sink, with the links of `route` live."""
    return _Drafting(network, cell, route).sketch


class _Drafting:
    """Works from left to right: a column and its upright links, then the links that lead to the next."""

    def __init__(self, network: Network, cell: Cell, route: frozenset[Name]) -> None:
        self.cell, self.route, self.directed = cell, route, network.directed
        self.lead = LEAD + ARROW_ROOM * network.directed
        self.pitch = cell.above + cell.below + ROW_GAP
        self.sketch = Sketch()

        columns, hops = arrange(network)
        self.column = {junction: index for index, column in enumerate(columns) for junction in column}
        self.uprights: dict[frozenset[Junction], list[Hop]] = {}
        gaps: list[list[Hop]] = [[] for _ in columns]
        for hop in hops:
            if self.column[hop.start] == self.column[hop.finish]:
                self.uprights.setdefault(frozenset((hop.start, hop.finish)), []).append(hop)
            else:
                gaps[self.column[self._ends(hop)[0]]].append(hop)
        self.leaving = Counter(self._ends(hop)[0] for gap in gaps for hop in gap)
        self.arriving = Counter(self._ends(hop)[1] for gap in gaps for hop in gap)
        heights = {junction: y for column in columns for junction, y in self._stacked(column).items()}
        self.y = {junction: y - heights[network.source] for junction, y in heights.items()}

        self.x = [LEAD + self._half_width(columns[0])]
        for index, (column, following) in enumerate(pairwise(columns)):
            self._cross(gaps[index], column, following)
        for side_by_side in self.uprights.values():
            self._stand(side_by_side)
        junctions = [junction for junction in self.column if not isinstance(junction, Bend)]
        self.sketch.spots += [Spot("junction", *self._at(junction), str(junction)) for junction in junctions]

        self.sketch.width = self.x[-1] + self._half_width(columns[-1]) + LEAD
        self.sketch.exit = self.y[network.sink]
        self.sketch.wire((0, 0), self._at(network.source), live=bool(route))
        self.sketch.wire(self._at(network.sink), (self.sketch.width, self.sketch.exit), live=bool(route))

    def _ends(self, hop: Hop) -> list[Junction]:
        return sorted((hop.start, hop.finish), key=self.column.__getitem__)

    def _at(self, junction: Junction) -> Point:
        return self.x[self.column[junction]], self.y[junction]

    def _stacked(self, column: Sequence[Junction]) -> dict[Junction, float]:
        """Heights that leave a row for each link at a junction, and room for upright boxes."""
        rows = {junction: max(self.leaving[junction], self.arriving[junction], 1) for junction in column}
        rows |= {junction: 1 for junction in column if isinstance(junction, Bend)}
        heights = [0.0]
        for upper, lower in pairwise(column):
            step = self.pitch * (rows[upper] + rows[lower]) / 2
            if links := self.uprights.get(frozenset((upper, lower))):
                step = max(step, 2 * (self.cell.below + self.lead + 12 * len(links)))
            heights.append(heights[-1] - step)
        return {junction: y - heights[-1] / 2 for junction, y in zip(column, heights, strict=True)}

    def _half_width(self, column: Sequence[Junction]) -> float:
        abreast = max((len(self.uprights.get(frozenset(pair), ())) for pair in pairwise(column)), default=0)
        # Even with no upright boxes, wires that arrive must not touch another junction's wires that leave.
        return max(abreast * (self.cell.width + ROW_GAP), LEAD * (len(column) > 1)) / 2

    def _stand(self, hops: Sequence[Hop]) -> None:
        for position, hop in enumerate(hops):
            (x, start), (_, finish) = self._at(hop.start), self._at(hop.finish)
            aside = x + (position - (len(hops) - 1) / 2) * (self.cell.width + ROW_GAP)
            way, middle = (1 if finish > start else -1), (start + finish) / 2
            corners = [(aside, start + 20 * way), (aside, finish - 20 * way)]
            self.sketch.wire((x, start), *corners, (x, finish), live=hop.link in self.route)
            self.sketch.box(hop.link, aside, middle, self.cell)
            if self.directed:
                reach = (self.cell.above if way > 0 else self.cell.below) + self.lead / 2
                self.sketch.spots.append(Spot("arrow", aside, middle + way * reach, heading=(0, way)))

    def _cross(self, hops: Sequence[Hop], column: Sequence[Junction], following: Sequence[Junction]) -> None:
        """Give each link between two columns a row of its own, and place the second column."""
        hops = sorted(hops, key=lambda hop: (-self._best_row(hop), -self.y[hop.start] - self.y[hop.finish]))
        rows = _spread([self._best_row(hop) for hop in hops], [-self.pitch * i for i in range(len(hops))])
        lefts, rights = zip(*map(self._ends, hops), strict=True)
        if any(isinstance(junction, Bend) for junction in following):
            self._straighten(following, dict(zip(rights, rows, strict=True)))
        left_fan, right_fan = self._fan(lefts, rows), self._fan(rights, rows)
        near = self.x[-1] + self._half_width(column)
        far = near + left_fan + self.cell.width + 2 * self.lead + right_fan
        self.x.append(far + self._half_width(following))
        middle = (near + left_fan + far - right_fan) / 2
        for hop, left, right, row in zip(hops, lefts, rights, rows, strict=True):
            corners = [
                (near, self.y[left]),
                (near + left_fan, row),
                (far - right_fan, row),
                (far, self.y[right]),
            ]
            turns_back = isinstance(right, Bend) and not self.leaving[right]
            end = [] if turns_back else [self._at(right)]
            self.sketch.wire(self._at(left), *corners, *end, live=hop.link in self.route)
            if hop.has_box:
                self.sketch.box(hop.link, middle, row, self.cell)
            if hop.has_box and self.directed:
                way = 1 if hop.start == left else -1
                x = middle + way * (self.cell.width + self.lead) / 2
                self.sketch.spots.append(Spot("arrow", x, row, heading=(way, 0)))

    def _straighten(self, column: Sequence[Junction], arrivals: dict[Junction, float]) -> None:
        """Move bends level with the wires that reach them, as far as there is room."""
        now = [self.y[junction] for junction in column]
        wanted = [
            arrivals.get(stop, self.y[stop]) if isinstance(stop, Bend) else self.y[stop] for stop in column
        ]
        self.y.update(zip(column, _spread(wanted, now), strict=True))

    def _best_row(self, hop: Hop) -> float:
        """Level with the end that has fewer links on this side."""
        left, right = self._ends(hop)
        if self.leaving[left] == self.arriving[right] > 1:
            return (self.y[left] + self.y[right]) / 2
        return self.y[left if self.leaving[left] <= self.arriving[right] else right]

    def _fan(self, junctions: Sequence[Junction], rows: Sequence[float]) -> float:
        """The width in which wires slant to their rows: none, unless upright wires would run together."""
        reach: dict[Junction, list[float]] = {}
        for junction, row in zip(junctions, rows, strict=True):
            reach.setdefault(junction, [self.y[junction]]).append(row)
        column = self.column[junctions[0]]
        spans = [
            reach.get(junction, [y]) for junction, y in self.y.items() if self.column[junction] == column
        ]
        if all(min(upper) > max(lower) + ROW_GAP for upper, lower in pairwise(spans)):
            return 0
        return min(20 + max(max(span) - min(span) for span in spans) / 3, 120)


def _spread(wanted: Sequence[float], tightest: Sequence[float]) -> list[float]:
    """Heights near the wanted ones and no closer than `tightest`: the mean of pushing down and pushing up."""
    slack = [want - tight for want, tight in zip(wanted, tightest, strict=True)]
    down, up = accumulate(slack, min), list(accumulate(slack[::-1], max))[::-1]
    return [(low + high) / 2 + tight for low, high, tight in zip(down, up, tightest, strict=True)]
