"""Where the states and arrows of a Markov chain go. A point is a complex number, x + iy."""

import textwrap
from collections.abc import Collection, Iterable, Mapping
from typing import Any, NamedTuple

from relkit.basics.display import counted
from relkit.plots.colours import BLUE, GREY, INK, RED, WHITE, tint
from relkit.plots.svg import Area, Canvas, letter_count

LETTER, LINE, MARGIN = 8.6, 18, 12
WRAP, MOST_LINES = 16, 4
# How far the middle of an arrow may bow to its left, in the order of preference.
BOWS = (0, 20, -20, 36, -36, 56, -56, 80, -80, 110, -110, 145, -145, 185, -185)
# Where along an arrow, in percent, its label may sit.
LABEL_PLACES = (50, 38, 62, 27, 73)

State = Any
Arrow = tuple[State, State]


class Box(NamedTuple):
    centre: complex
    half: complex

    def covers(self, point: complex, margin: complex) -> bool:
        offset, reach = point - self.centre, self.half + margin
        return abs(offset.real) < reach.real and abs(offset.imag) < reach.imag


class Route(NamedTuple):
    points: list[complex]
    bounds: Box

    def hidden_by(self, box: Box, margin: complex) -> int:
        """How many of its points the box covers."""
        if not self.bounds.covers(box.centre, box.half + margin):
            return 0
        return sum(box.covers(point, margin) for point in self.points)


class StateDrawing:
    """Each state's name and each arrow's label, laid out from left to right, or `upright` for a phone."""

    def __init__(
        self, names: Mapping[State, str], labels: Mapping[Arrow, str], upright: bool = False
    ) -> None:
        self._names, self._labels = names, labels
        self._lines = {
            state: textwrap.wrap(name, WRAP, max_lines=MOST_LINES, placeholder="…")
            for state, name in names.items()
        }
        self._boxes = _boxes(self._lines, labels, upright)
        self._routes = {arrow: _route(self._boxes, labels, arrow, upright) for arrow in labels}
        self._tags = _tags(self._routes, labels, self._boxes.values())
        boxes = [*self._boxes.values(), *self._tags.values(), *(r.bounds for r in self._routes.values())]
        whole = _around([box.centre + side * box.half for box in boxes for side in (-1, 1)])
        self._origin = whole.centre - whole.half - MARGIN * (1 + 1j)
        self.width, self.height = 2 * (whole.half.real + MARGIN), 2 * (whole.half.imag + MARGIN)

    def draw(self, plot: Canvas, failed: Collection[State]) -> None:
        plot.drawing(self.width, self.height)
        for route in self._routes.values():
            points = [point - self._origin for point in route.points]
            plot.arrow([(point.real, point.imag) for point in points], colour=GREY)
        for arrow, label in self._labels.items():
            x, y, _, _ = self.arrow_area(arrow)
            plot.text(x, y, label, size=13, backing=WHITE)
        for state, lines in self._lines.items():
            x, y, across, up = self.state_area(state)
            colour, width = (RED, 3) if state in failed else (BLUE, 1.5)
            plot.box(x, y, across, up, fill=tint(colour, 0.15), edge=colour, width=width)
            for row, line in enumerate(lines):
                plot.text(x, y + LINE * ((len(lines) - 1) / 2 - row), line, colour=INK)

    def description(self, failed: Collection[State]) -> str:
        name = self._names
        moves = "; ".join(f"{name[a]} to {name[b]} at rate {text}" for (a, b), text in self._labels.items())
        failures = f" Failed: {'; '.join(name[state] for state in failed)}." if failed else ""
        return f"State diagram of {counted(len(name), 'state')}: {moves or 'no transitions'}.{failures}"

    def state_area(self, state: State) -> Area:
        return self._area(self._boxes[state])

    def arrow_area(self, arrow: Arrow) -> Area:
        return self._area(self._tags[arrow])

    def _area(self, box: Box) -> Area:
        centre = box.centre - self._origin
        return Area(centre.real, centre.imag, 2 * box.half.real, 2 * box.half.imag)


def _columns(states: Iterable[State], arrows: Collection[Arrow]) -> list[list[State]]:
    """States by the number of transitions that it takes to reach them from the first."""
    columns: list[list[State]] = []
    waiting = list(states)
    while waiting:
        latest = columns[-1] if columns else []
        reached = dict.fromkeys(to for state in latest for to in waiting if (state, to) in arrows)
        columns.append(list(reached) or waiting[:1])
        waiting = [state for state in waiting if state not in columns[-1]]
    return columns


def _boxes(names: Mapping[State, list[str]], labels: Mapping[Arrow, str], upright: bool) -> dict[State, Box]:
    letters = max((letter_count(line) for lines in names.values() for line in lines), default=0)
    width, height = max(60, LETTER * letters + 20), LINE * max(map(len, names.values())) + 26
    columns = _columns(names, labels)
    crowding = min(max(map(len, columns)) - 1, 3)
    longest_label = LETTER * max(map(letter_count, labels.values()), default=0)
    if upright:
        onwards, aside = -1j * (height + 60 + 26 * crowding), -(width + longest_label + 40) + 0j
    else:
        onwards, aside = width + max(72, longest_label + 44) + 36 * crowding + 0j, 1j * (height + 110)
    return {
        state: Box(onwards * step + aside * ((len(column) - 1) / 2 - row), complex(width, height) / 2)
        for step, column in enumerate(columns)
        for row, state in enumerate(column)
    }


def _route(boxes: Mapping[State, Box], labels: Mapping[Arrow, str], arrow: Arrow, upright: bool) -> Route:
    """The flattest curve that misses the other boxes. Opposite arrows keep to their left."""
    source, target = arrow
    others = [box for state, box in boxes.items() if state not in arrow]
    bows: Iterable[float] = BOWS
    if (target, source) in labels:
        # Upright arrows have their labels side by side, and need the room for that.
        least = LETTER * letter_count(labels[arrow]) / 2 + 8 if upright else 0
        bows = [max(bow, least) for bow in BOWS if bow > 0]
    tried = []
    for bow in bows:
        route = _curve(boxes[source], boxes[target], bow)
        tried.append((sum(route.hidden_by(box, 22 + 22j) > 0 for box in others), route))
        if not tried[-1][0]:
            break
    return min(tried, key=lambda attempt: attempt[0])[1]


def _curve(source: Box, target: Box, bow: float) -> Route:
    along = target.centre - source.centre
    left = 1j * along / abs(along)
    curve = (source.centre + s * along + 4 * s * (1 - s) * bow * left for s in (n / 240 for n in range(241)))
    points = [
        point for point in curve if not source.covers(point, 1 + 1j) and not target.covers(point, 2 + 2j)
    ]
    return Route(points, _around(points))


def _around(points: list[complex]) -> Box:
    x, y = [point.real for point in points], [point.imag for point in points]
    low, high = complex(min(x), min(y)), complex(max(x), max(y))
    return Box((low + high) / 2, (high - low) / 2)


def _tags(
    routes: Mapping[Arrow, Route], labels: Mapping[Arrow, str], boxes: Iterable[Box]
) -> dict[Arrow, Box]:
    """Each label sits on its own arrow, where it hides least."""
    tags = {}
    taken = list(boxes)
    for arrow, route in routes.items():
        half = complex(LETTER * letter_count(labels[arrow]) / 2 + 2, LINE / 2)
        places = [Box(route.points[len(route.points) * place // 100], half) for place in LABEL_PLACES]
        hidden = [
            100 * sum(box.covers(tag.centre, half) for box in taken)
            + sum(other.hidden_by(tag, 2 + 2j) for other in routes.values() if other is not route)
            for tag in places
        ]
        tags[arrow] = places[hidden.index(min(hidden))]
        taken.append(tags[arrow])
    return tags
