"""Explorers of a fault tree, and of an FMEA's criticality grid."""

import math
from collections.abc import Mapping
from typing import Any

import ipywidgets
import numpy as np

from relkit.basics.display import number
from relkit.basics.names import Name, list_names, sort_names
from relkit.plots.colours import BLUE, RED
from relkit.plots.fault_tree_drawings import fault_tree
from relkit.plots.fmea_grids import criticality_grid
from relkit.plots.plot import Plot
from relkit.risk.fault_trees import FaultTree
from relkit.risk.fmea import FMEA
from relkit.widgets import controls
from relkit.widgets.kit import Explorer, Readouts

MOST_EVENTS = 10
MOST_CUTS_SHOWN = 6


def top_event(tree: FaultTree) -> Explorer:
    """A fault tree of up to ten basic events, with a slider for each, beside its likeliest minimal cuts.

    The slider of the event "pump" is `sliders["q_pump"]`. The bars are the cuts that are likeliest at the
    start, each as a share of the rare-event sum.
    """
    if not isinstance(tree, FaultTree) or len(tree.events) > MOST_EVENTS:
        raise ValueError(f"Give a fault tree of at most {MOST_EVENTS} basic events, not {tree!r:.80}.")
    cuts = list(tree.ranked_cuts(most=MOST_CUTS_SHOWN))
    labels = [_cut_label(cut) for cut in cuts]
    if tree.system.count_minimal_cuts() > len(cuts):
        labels.append("the rest")

    def draw(plot: Plot, **values: float) -> Readouts:
        """A fault tree, and the share of each minimal cut in the rare-event sum."""
        q = {name: values[f"q_{name}"] for name in tree.events}
        exact, total = tree.probability(q), tree.rare_event_approximation(q)
        chances = [math.prod(q[name] for name in cut) for cut in cuts]
        shares = 100 * np.array([*chances, total - sum(chances)][: len(labels)]) / (total or 1)
        left, right = plot.panels(5, 3)
        fault_tree(tree, q, on=left)
        rows = range(len(labels))
        right.axes(
            "share of the sum, %", x=(0, 100), y=(len(labels) - 0.4, -0.6), yticks=dict(enumerate(labels))
        )
        colours = [RED if share > shares.max() * (1 - 1e-9) else BLUE for share in shares]
        right.bars(rows, shares, "_shares", colour=colours, sideways=True)
        return {
            "Top event": number(exact, 3),
            "Rare-event sum": number(total, 3),
            "Too high by": f"{max(total / exact - 1, 0) if exact else 0:.1%}",
        }

    sliders: dict[str, Any] = {f"q_{name}": _event_slider(name, float(q)) for name, q in tree.events.items()}
    return Explorer(draw, size=(720, 320), **sliders)


def design_changes(fmea: FMEA, changes: Mapping[str, Mapping[Any, Any]]) -> Explorer:
    """The criticality grid before and after design changes, with a box to tick for each.

    `changes` maps each change's name to what `FMEA.revised` takes: `{"New seal": {5: {"mttf": 2e4}}}`.
    Those that are ticked are made in the order given. Their controls are `change_1`, `change_2` and so on.
    """
    if not isinstance(fmea, FMEA) or not isinstance(changes, Mapping) or not changes:
        raise ValueError(
            "Give an FMEA, and a dict of named changes such as {'New seal': {5: {'mttf': 2e4}}}."
        )
    for change in changes.values():
        fmea.revised(change)  # A mistake is reported now, and not when its box is first ticked.

    def draw(plot: Plot, **ticked: bool) -> Readouts:
        """A criticality grid, with an arrow for each line that the chosen design changes move."""
        after = fmea
        for change, chosen in zip(changes.values(), ticked.values(), strict=True):
            after = after.revised(change) if chosen else after
        criticality_grid(after, before=fmea, on=plot)
        return {
            "Highest RPN": _highest(after.risk_priority_numbers()),
            "Highest severity": _highest({line: mode.severity for line, mode in after.items()}),
        }

    boxes: dict[str, Any] = {
        f"change_{position}": controls.switch(label=str(name))
        for position, name in enumerate(changes, start=1)
    }
    return Explorer(draw, size=(642, 394), **boxes)


def _event_slider(name: Name, q: float) -> ipywidgets.ValueWidget:
    if q == 0:
        return controls.probability(0, label=str(name))
    # The browser snaps a slider to its steps, so the low end is a whole number of decades below the start.
    return controls.slider(q, q / 1000, 1, log=True, label=str(name))


def _cut_label(cut: frozenset[Name]) -> str:
    names = [str(name) for name in sort_names(cut)]
    return (", " if len("".join(names)) < 9 or len(names) > 2 else ",\n").join(names)


def _highest(ratings: Mapping[Name, int]) -> str:
    top = max(ratings.values())
    lines = sort_names([line for line, rating in ratings.items() if rating == top])
    return f"{top}, on line{'s' * (len(lines) > 1)} {list_names(lines)}"
