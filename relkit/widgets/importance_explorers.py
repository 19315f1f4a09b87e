"""Explorers of which component matters most, and of where redundancy does most good."""

import math
from numbers import Real

import numpy as np

from relkit.basics.component_values import Probabilities, probabilities_by_component
from relkit.basics.display import number
from relkit.basics.names import Name
from relkit.plots.block_diagrams import diagram
from relkit.plots.colours import BLUE, GREY, RED
from relkit.plots.plot import Plot
from relkit.systems.analysis.importance import importance
from relkit.systems.analysis.importance_results import MEASURES
from relkit.systems.structure import System, block_of, components_of
from relkit.widgets import controls
from relkit.widgets.kit import Explorer, Readouts

MOST_SLIDERS = 12
# These are ratios, for which 1 and not 0 means that the component makes no difference.
WORTHS = ("risk-achievement", "risk-reduction")


def importance_map(system: System, p: Probabilities = 0.9) -> Explorer:
    """The block diagram shaded by importance, with a slider for each independent component's reliability.

    The sliders start at `p`. The most important component is always the darkest.
    """
    start = probabilities_by_component(components_of(system), p)
    if len(start) > MOST_SLIDERS:
        raise ValueError(
            f"There is room for {MOST_SLIDERS} sliders, but the system has {len(start)} components. "
            "Use rk.importance for a table."
        )
    if not all(isinstance(value, Real) for value in start.values()):
        raise ValueError("Each slider starts at one number, so p cannot hold arrays or symbols.")

    def draw(plot: Plot, measure: str, **sliders: float) -> Readouts:
        """A block diagram with each component's importance under its box. Darker boxes matter more."""
        now = {name: sliders[f"p_{name}"] for name in start}
        values = {name: float(value) for name, value in importance(system, now, measure).items()}
        shading = _shading(values, 1 if measure in WORTHS else 0)
        diagram(system, shading=shading, notes={name: number(values[name], 3) for name in values}, on=plot)
        leaders = [str(name) for name, strength in shading.items() if math.isclose(strength, 1)]
        return {
            "R": system.reliability(now),
            "Shown": MEASURES[measure][0],
            "Most important": ", ".join(leaders) or "none",
        }

    sliders = {f"p_{name}": controls.probability(float(start[name]), label=f"p, {name}") for name in start}
    menu = controls.choice({title: key for key, (title, _, _) in MEASURES.items()})
    return Explorer(draw, alt="", size=(720, 200), readout_lines=2, **sliders, measure=menu)


def _shading(values: dict[Name, float], floor: float) -> dict[Name, float]:
    excess = {name: value - floor if value > floor + 1e-15 else 0 for name, value in values.items()}
    most = max(excess.values())
    if math.isinf(most):
        return {name: float(math.isinf(value)) for name, value in excess.items()}
    return {name: value / (most or 1) for name, value in excess.items()}


def redundancy_levels(system: System) -> Explorer:
    """Copies of the whole system against copies of each component, when all are independent and share one p.

    Copying a component takes a joint, which is in series with its copies. The joints start out perfect.
    """
    block_of(system)
    grid = np.linspace(0, 1, 201)

    def designs(p: np.ndarray, copies: int, joint: float) -> dict[str, np.ndarray]:
        alone = system.reliability(p)
        return {
            "no redundancy": alone,
            "system level": 1 - (1 - alone) ** copies,
            "component level": system.reliability(joint * (1 - (1 - p) ** copies)),
        }

    def draw(plot: Plot, p: float, copies: int, joint: float) -> Readouts:
        """Reliability against p with no redundancy, with the system copied, and with each part copied."""
        now = {label: float(value) for label, value in designs(np.array(p), copies, joint).items()}
        plot.axes("component reliability p", "system reliability R", x=(0, 1), y=(0, 1))
        plot.vline(p)
        looks = (GREY, "--"), (RED, "-."), (BLUE, "-")
        for (label, curve), (colour, style) in zip(designs(grid, copies, joint).items(), looks, strict=True):
            plot.line(grid, curve, label, colour=colour, style=style)
            plot.points(p, now[label], colour=colour)
        return {label.capitalize(): value for label, value in now.items()}

    return Explorer(
        draw,
        p=controls.probability(0.8),
        copies=controls.slider(2, 2, 5, step=1),
        joint=controls.slider(1.0, 0.9, 1, step=0.005, label="joint reliability"),
    )
