"""Pictures of events: Venn diagrams, dice grids and probability trees."""

import textwrap
from collections import defaultdict
from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import combinations
from typing import Any

import numpy as np

from relkit.basics.display import number, shortened
from relkit.plots.colours import BLUE, FAINT, GREY, INK, WHITE, tint
from relkit.plots.plot import Plot, Point
from relkit.probability.sample_spaces import Event, SampleSpace, is_counted, outcomes_of, stages_of

SHADED = tint(BLUE, 0.38)
RADIUS = 78
CENTRES = {2: [(125, 100), (215, 100)], 3: [(127, 170), (213, 170), (170, 96)]}
# Where each region's number goes, by the circles that the region is inside.
SPOTS: dict[int, dict[tuple[int, ...], Point]] = {
    2: {(): (305, 20), (0,): (92, 100), (1,): (248, 100), (0, 1): (170, 100)},
    3: {(): (305, 24), (0,): (94, 188), (1,): (246, 188), (2,): (170, 58)}
    | {(0, 1): (170, 198), (0, 2): (124, 117), (1, 2): (216, 117), (0, 1, 2): (170, 144)},
}
CELL, MOST_FACES = 38, 13
ROW, MOST_LEAVES, MOST_FORKS = 44, 32, 5


def venn(events: Mapping[str, Event], *, shade: Event | None = None, on: Plot | None = None) -> Plot:
    """A Venn diagram of two or three events, given as a dict by name. Areas are not to scale.

    Each region shows its count, or its probability if the space has no counts. `shade` is an event made from
    these with &, | and ~. A region that holds no outcome is never shaded.
    """
    if not isinstance(events, Mapping) or len(events) not in CENTRES:
        raise ValueError("Give a dict of two or three events by name, such as {'A': a, 'B': b}.")
    names, circles = list(map(str, events)), list(events.values())
    space = _space_of(*circles, shade)
    centres, height = CENTRES[len(names)], 215 if len(names) == 2 else 285
    plot = on or Plot()
    plot.drawing(340, height)
    facts, figures = [], {}
    # Each overlap is painted over the larger ones that hold it, so only convex shapes are needed.
    for inside in (each for size in range(len(names) + 1) for each in combinations(range(len(names)), size)):
        region = space.event(space)
        for index, circle in enumerate(circles):
            region &= circle if index in inside else ~circle
        shaded = shade is not None and bool(region.outcomes & shade.outcomes)
        if shade is not None and shaded and not region.outcomes <= shade.outcomes:
            raise ValueError(
                f"The shaded event splits a region. Make it from {', '.join(names)} with &, | and ~."
            )
        title = "only " + " and ".join(names[index] for index in inside) if inside else "none"
        look: dict[str, Any] = {"label": f"_{title}", "fill": SHADED if shaded else WHITE}
        if inside:
            plot.shape(_overlap([centres[index] for index in inside]), edge="none", **look)
        else:
            plot.box(170, height / 2, 336, height - 4, edge=GREY, **look)
        figures[inside] = number(region.count() if is_counted(space) else float(region.probability()), 3)
        facts.append(f"{title}: {figures[inside]}{' (shaded)' * shaded}")
    places = [(105, height - 22), (235, height - 22), (52, 40)]
    for name, (x, y), place in zip(names, centres, places, strict=False):
        plot.circle(x, y, RADIUS, fill="none")
        plot.text(*place, _short(name, 12), bold=True, size=15 if len(name) < 10 else 12)
    for inside, figure in figures.items():
        plot.text(*SPOTS[len(names)][inside], figure, size=15 if len(figure) < 5 else 11)
    plot.alt = plot.alt or f"Venn diagram of {', '.join(names)}. {'; '.join(facts)}."
    return plot


def dice_grid(
    event: Event,
    *,
    given: Event | None = None,
    names: tuple[str, str] = ("first", "second"),
    on: Plot | None = None,
) -> Plot:
    """Every outcome of a two-stage experiment as a square, with the event's squares marked.

    Outcomes that `given` rules out are greyed. `names` labels the two stages.
    """
    space = _space_of(event, given)
    if not all(isinstance(outcome, tuple) and len(outcome) == 2 for outcome in space):
        raise ValueError("A grid needs outcomes that are pairs, as in die * die. Try a probability_tree.")
    across, up = (list(dict.fromkeys(outcome[stage] for outcome in space)) for stage in (0, 1))
    if max(len(across), len(up)) > MOST_FACES:
        raise ValueError(f"A grid has room for {MOST_FACES} results in each stage. Group alike results.")
    up = across if set(across) == set(up) else up
    chance = event.probability(given)
    wide = max(CELL, 9 * max(len(_short(face)) for face in across))
    left = 24 + 9 * max(len(_short(face)) for face in up)
    middle, top = left + wide * len(across) / 2, 48 + CELL * len(up)
    plot = on or Plot()
    plot.drawing(max(left + wide * len(across) + 24, 200), top + 30)
    marked = []
    for outcome in space:
        x, y = left + wide * (across.index(outcome[0]) + 0.5), 48 + CELL * (up.index(outcome[1]) + 0.5)
        possible = given is None or outcome in given.outcomes
        fill = FAINT if not possible else SHADED if outcome in event.outcomes else WHITE
        plot.box(x, y, wide - 4, CELL - 4, fill=fill, edge=GREY if possible else "none", width=1)
        if possible and outcome in event.outcomes:
            marked.append((x, y))
    plot.points([x for x, _ in marked], [y for _, y in marked], "_event", colour=BLUE)
    for index, face in enumerate(across):
        plot.text(left + wide * (index + 0.5), 36, _short(face))
    for index, face in enumerate(up):
        plot.text(left - 8, 48 + CELL * (index + 0.5), _short(face), align="right")
    plot.text(middle, 14, f"{names[0]} →", colour=GREY)
    plot.text(8, top + 14, f"↑ {names[1]}", colour=GREY, align="left")
    possible_squares = len(space if given is None else given.outcomes)
    plot.alt = plot.alt or (
        f"Grid of {names[0]} against {names[1]}. Of {possible_squares} possible squares, {len(marked)} are "
        f"marked, with probability {_chance(chance)}."
    )
    return plot


def probability_tree(space: SampleSpace, *, shade: Event | None = None, on: Plot | None = None) -> Plot:
    """A fork for each stage. Branches carry conditional probabilities, and each leaf their product.

    The routes to the outcomes in `shade` are highlighted. Outcomes of probability 0 are left out.
    """
    if not isinstance(space, SampleSpace):
        raise ValueError(f"{space!r:.40} is not a sample space. Make one with rk.SampleSpace.")
    _space_of(space.event([]), shade)
    leaves = {stages_of(space, outcome): chance for outcome, chance in space.items() if chance}
    depth = max(map(len, leaves))
    if len(leaves) > MOST_LEAVES or depth > MOST_FORKS:
        raise ValueError(
            f"A tree has room for {MOST_LEAVES} outcomes and {MOST_FORKS} stages. Group alike ones."
        )
    lit = {stages_of(space, outcome) for outcome in shade.outcomes} if shade is not None else set()
    below: dict[tuple[Any, ...], list[tuple[Any, ...]]] = defaultdict(list)
    for leaf in leaves:
        for length in range(len(leaf) + 1):
            below[leaf[:length]].append(leaf)
    rows = {leaf: ROW * (len(leaves) - index - 0.5) for index, leaf in enumerate(leaves)}
    height = {node: float(np.mean([rows[leaf] for leaf in under])) for node, under in below.items()}
    reach = {node: sum((leaves[leaf] for leaf in under), Fraction()) for node, under in below.items()}
    box = 20 + 8.5 * max(len(_short(step, 16)) for leaf in leaves for step in leaf)
    gap = 120
    plot = on or Plot()
    plot.drawing(12 + depth * (gap + box) + 100, ROW * len(leaves))
    for node in filter(None, below):
        end, y, parent = 12 + len(node) * (gap + box), height[node], node[:-1]
        on_route = not lit.isdisjoint(below[node])
        colour, start = BLUE if on_route else GREY, end - box - gap
        plot.line([start, end - box], [height[parent], y], colour=colour, width=3 if on_route else 1.5)
        branch = _chance(reach[node] / reach[parent], is_counted(space))
        plot.text(start + 0.58 * gap, 0.42 * height[parent] + 0.58 * y, branch, size=13, backing=WHITE)
        plot.box(end - box / 2, y, box, 28, fill=tint(BLUE) if on_route else WHITE, edge=colour)
        plot.text(end - box / 2, y, _short(node[-1], 16))
        if node in leaves:
            product = _chance(leaves[node], is_counted(space))
            plot.text(end + 12, y, product, align="left", bold=on_route, colour=BLUE if on_route else INK)
    plot.points(12, height[()])
    routes = (f"{' then '.join(map(str, leaf))}: {_chance(chance)}" for leaf, chance in leaves.items())
    plot.alt = plot.alt or f"Probability tree. {textwrap.shorten('; '.join(routes), 700, placeholder=' …')}."
    return plot


def _space_of(first: Event, *others: Event | None) -> SampleSpace:
    for event in [first, *(other for other in others if other is not None)]:
        outcomes_of(event, first)
    return first.space


def _overlap(centres: Sequence[Point]) -> np.ndarray:
    """The outline of what is inside all these circles."""
    turns = np.exp(2j * np.pi * np.arange(360) / 360)
    middles = np.array([complex(*centre) for centre in centres])
    rim = (middles[:, None] + RADIUS * turns).ravel()
    rim = rim[(abs(rim[:, None] - middles) <= RADIUS + 1e-6).all(axis=1)]
    rim = rim[np.argsort(np.angle(rim - rim.mean()))]
    return np.c_[rim.real, rim.imag]


def _chance(value: Fraction, as_fraction: bool = False) -> str:
    return str(value) if as_fraction and value.denominator < 10_000 else number(float(value), 4)


def _short(value: object, most: int = 8) -> str:
    return shortened(str(value), most)
