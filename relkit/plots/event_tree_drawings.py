"""Event trees, drawn with a column for each barrier."""

import textwrap
from collections import defaultdict
from statistics import fmean

from relkit.basics.display import number
from relkit.plots.colours import BLUE, FAINT, GREY, INK, RED, tint
from relkit.plots.plot import Bundle, Plot, bundle_of
from relkit.risk.event_trees import EventTree, Route, chance_of, headings_of, outcomes_of, values_of
from relkit.risk.fault_trees import Changes

MOST_ROUTES, MOST_BARRIERS = 24, 8
COLUMN, ROW, HEADER, OUTCOMES, FREQUENCIES = 118, 42, 48, 140, 90


def event_tree(tree: EventTree, changes: Changes = None, *, on: Plot | None = None) -> Plot:
    """The tree as it shows when it ends a cell. At each fork, up is working and down is failing.

    A branch carries its probability *given the route so far*, so the numbers along a route multiply to its
    frequency even when barriers share events. `changes` is as for `tree.frequencies`, with single numbers.
    """
    if not isinstance(tree, EventTree):
        raise ValueError(f"Expected an event tree, but got {tree!r:.60}. Make one with rk.EventTree.")
    if not _fits(tree):
        raise ValueError(
            f"A drawing has room for {MOST_ROUTES} routes and {MOST_BARRIERS} barriers. "
            "Use tree.frequencies(), or draw one branch as a tree of its own."
        )
    values, outcomes = values_of(tree, changes), outcomes_of(tree)
    if not all(isinstance(value, float) for value in values.values()):
        raise ValueError("A drawing shows one case. Give a single number for each change.")
    headings = [tree.name, *headings_of(tree)]
    right, top = COLUMN * len(headings), ROW * len(outcomes) + 8
    plot = on or Plot(textwrap.shorten(_description(tree, changes), 700, placeholder=" …"))
    plot.drawing(right + OUTCOMES + FREQUENCIES, top + HEADER)
    for column, heading in enumerate(headings):
        x = COLUMN * (column + 0.5)
        plot.box(x, top + HEADER / 2, COLUMN - 4, HEADER - 6, fill=tint(BLUE) if column else FAINT, width=0)
        plot.text(x, top + HEADER / 2, _wrapped(heading, 14), size=13)
    plot.text(right + 8, top + HEADER / 2, "outcome", align="left", size=13, colour=GREY)
    plot.text(right + OUTCOMES, top + HEADER / 2, "frequency", align="left", size=13, colour=GREY)

    heights = _heights(list(outcomes))
    chances = {route: chance_of(route, values) for route in heights}
    starts = {route: COLUMN * headings.index(route[-1][0].name, 1) if route else 0 for route in heights}
    forks = {route[:-1]: starts[route] for route in heights if route}
    for route, y in heights.items():
        x, before = starts[route], route[:-1]
        fails = bool(route) and route[-1][1]
        colour = RED if fails else BLUE if route else INK
        plot.line([x, x, forks.get(route, right)], [heights[before], y, y], colour=colour, width=2)
        if route:
            given = number(chances[route] / chances[before], 3) if chances[before] else ""
            label = f"{'fails' if fails else 'works'} {given}"
        else:
            label = number(values[tree.name], 3)
        plot.text(x + 7, y + 11, label, align="left", size=13)
        if route in outcomes:
            plot.text(right + 8, y, _wrapped(outcomes[route], 16), align="left", size=13)
            frequency = number(values[tree.name] * chances[route], 3)
            plot.text(right + OUTCOMES, y, frequency, align="left", size=13)
    return plot


def display_bundle(tree: EventTree) -> Bundle:
    """The drawing, or just the outcomes' frequencies if the tree is too large for one."""
    return bundle_of(event_tree(tree), tree) if _fits(tree) else ({"text/plain": repr(tree)}, {})


def _fits(tree: EventTree) -> bool:
    return len(outcomes_of(tree)) <= MOST_ROUTES and len(headings_of(tree)) <= MOST_BARRIERS


def _heights(routes: list[Route]) -> dict[Route, float]:
    """Each complete route has a row, and the line into a fork lies midway between its two branches."""
    heights = {route: ROW * (len(routes) - row - 0.6) for row, route in enumerate(routes)}
    for length in range(max(map(len, routes)), 0, -1):
        branches = defaultdict(list)
        for route, height in heights.items():
            if len(route) == length:
                branches[route[:-1]].append(height)
        heights |= {route: fmean(pair) for route, pair in branches.items()}
    return heights


def _wrapped(name: object, letters: int) -> str:
    return textwrap.fill(str(name), letters, max_lines=2, placeholder="…")


def _description(tree: EventTree, changes: Changes) -> str:
    ends = "; ".join(f"{outcome} {number(value, 3)}" for outcome, value in tree.frequencies(changes).items())
    return f"Event tree for {tree.name}. The outcomes and their frequencies are: {ends}."
