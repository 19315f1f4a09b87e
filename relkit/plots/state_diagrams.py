"""State diagrams of Markov chains."""

import textwrap
from collections.abc import Collection, Iterable, Mapping
from typing import NamedTuple

import numpy as np

from relkit.basics.display import number
from relkit.plots.colours import BLUE, GREY, INK, RED, WHITE, tint
from relkit.plots.plot import Plot
from relkit.upkeep.markov import MarkovChain, State, state_text

LETTER, LINE, MARGIN = 8.6, 18, 12
WRAP, MOST_LINES = 16, 4
# How far the middle of an arrow may bow to its left, in the order of preference.
BOWS = (0, 20, -20, 36, -36, 56, -56, 80, -80, 110, -110, 145, -145, 185, -185)
# Where along an arrow, in percent, its label may sit.
LABEL_PLACES = (50, 38, 62, 27, 73)


class Box(NamedTuple):
    centre: np.ndarray
    half: np.ndarray

    def covers(self, points: np.ndarray, margin: float | np.ndarray) -> np.ndarray:
        return (np.abs(points - self.centre) < self.half + margin).all(axis=-1)


def state_diagram(
    chain: MarkovChain,
    *,
    failed: Collection[State] = (),
    labels: Mapping[tuple[State, State], str] | None = None,
    on: Plot | None = None,
) -> Plot:
    """A box for each state, and an arrow with its rate for each transition.

    The `failed` states are red with a heavy border. `labels` replaces rates by text: {("up", "down"): "λ"}.
    """
    if not isinstance(chain, MarkovChain):
        raise ValueError(f"Expected an rk.MarkovChain, but got {chain!r:.60}.")
    failed = chain._listed(failed)
    if unknown := [key for key in labels or {} if key not in chain.rates]:
        raise ValueError(f"The chain has no transition {unknown[0]!r}. Label pairs that are in chain.rates.")
    texts = {key: str((labels or {}).get(key, number(rate, 4))) for key, rate in chain.rates.items() if rate}
    names = {
        state: textwrap.wrap(state_text(state), WRAP, max_lines=MOST_LINES, placeholder="…")
        for state in chain.states
    }
    boxes = _boxes(names, texts)
    routes = _routes(boxes, texts)
    tags = _tags(routes, texts, boxes.values())

    corners = [box.centre + side * box.half for box in (*boxes.values(), *tags.values()) for side in (-1, 1)]
    everything = np.vstack([*corners, *routes.values()])
    origin = everything.min(axis=0) - MARGIN
    plot = on or Plot()
    plot.alt = plot.alt or _description(chain, texts, failed)
    plot.drawing(*(everything.max(axis=0) + MARGIN - origin))
    for route in routes.values():
        plot.arrow(route - origin, colour=GREY)
    for key, tag in tags.items():
        x, y = tag.centre - origin
        plot.text(x, y, texts[key], size=13, backing=WHITE)
    for state, box in boxes.items():
        x, y = box.centre - origin
        across, up = 2 * box.half
        colour, width = (RED, 3) if state in failed else (BLUE, 1.5)
        plot.box(x, y, across, up, fill=tint(colour, 0.15), edge=colour, width=width)
        for row, line in enumerate(names[state]):
            plot.text(x, y + LINE * ((len(names[state]) - 1) / 2 - row), line, colour=INK)
    return plot


def _columns(states: Iterable[State], arrows: Collection[tuple[State, State]]) -> list[list[State]]:
    """States by the number of transitions that it takes to reach them from the first."""
    columns: list[list[State]] = []
    waiting = list(states)
    while waiting:
        latest = columns[-1] if columns else []
        reached = dict.fromkeys(to for state in latest for to in waiting if (state, to) in arrows)
        columns.append(list(reached) or waiting[:1])
        waiting = [state for state in waiting if state not in columns[-1]]
    return columns


def _boxes(names: Mapping[State, list[str]], texts: Mapping[tuple[State, State], str]) -> dict[State, Box]:
    letters = max((len(line) for lines in names.values() for line in lines), default=0)
    size = np.array([max(60, LETTER * letters + 20), LINE * max(map(len, names.values())) + 26])
    columns = _columns(names, texts)
    tallest = max(map(len, columns))
    gap = max(72, LETTER * max(map(len, texts.values()), default=0) + 44) + 36 * min(tallest - 1, 3)
    return {
        state: Box((size + (gap, 110)) * (across, (len(column) - 1) / 2 - row), size / 2)
        for across, column in enumerate(columns)
        for row, state in enumerate(column)
    }


def _routes(
    boxes: Mapping[State, Box], arrows: Collection[tuple[State, State]]
) -> dict[tuple[State, State], np.ndarray]:
    """Each arrow takes the flattest curve that misses the other boxes. Opposite arrows keep to their left."""
    routes = {}
    for source, target in arrows:
        others = [box for state, box in boxes.items() if state not in (source, target)]
        bows = [bow for bow in BOWS if bow > 0] if (target, source) in arrows else BOWS
        curves = (_curve(boxes[source], boxes[target], bow) for bow in bows)
        routes[source, target] = min(curves, key=lambda c: sum(box.covers(c, 22).any() for box in others))
    return routes


def _curve(source: Box, target: Box, bow: float) -> np.ndarray:
    along = target.centre - source.centre
    left = along[::-1] * (-1, 1) / np.hypot(*along)
    s = np.linspace(0, 1, 241)[:, None]
    points = source.centre + s * along + 4 * s * (1 - s) * bow * left
    return points[~source.covers(points, 1) & ~target.covers(points, 2)]


def _tags(
    routes: Mapping[tuple[State, State], np.ndarray],
    texts: Mapping[tuple[State, State], str],
    boxes: Iterable[Box],
) -> dict[tuple[State, State], Box]:
    """Each label sits on its own arrow, where it hides least."""
    tags = {}
    taken = list(boxes)
    for key, route in routes.items():
        half = np.array([LETTER * len(texts[key]) / 2 + 2, LINE / 2])
        places = [Box(route[len(route) * place // 100], half) for place in LABEL_PLACES]
        others = np.vstack([np.empty((0, 2)), *(other for other in routes.values() if other is not route)])
        hidden = [
            100 * sum(box.covers(tag.centre, half) for box in taken) + tag.covers(others, 2).sum()
            for tag in places
        ]
        tags[key] = places[int(np.argmin(hidden))]
        taken.append(tags[key])
    return tags


def _description(chain: MarkovChain, texts: Mapping[tuple[State, State], str], failed: list[State]) -> str:
    moves = "; ".join(f"{state_text(a)} to {state_text(b)} at rate {text}" for (a, b), text in texts.items())
    failures = f" Failed: {'; '.join(map(state_text, failed))}." if failed else ""
    return f"State diagram of {len(chain.states)} states: {moves or 'no transitions'}.{failures}"
