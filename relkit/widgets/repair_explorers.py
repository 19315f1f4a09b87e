"""Explorers of a system that fails many times: what a repair does, and when to start afresh."""

import numpy as np

from relkit.lifetimes.distributions import Weibull
from relkit.lifetimes.inputs import Array
from relkit.plots.colours import BLUE, GREY, ORANGE, RED
from relkit.plots.plot import Plot
from relkit.widgets import controls
from relkit.widgets.kit import Explorer, Readouts

FIRST_LIFE_SCALE, WATCH = 5, 20
TRUCK_SCALE, REPAIR_COST, OLDEST = 7, 5, 50


def kinds_of_repair() -> Explorer:
    """The rate of failures when each repair leaves the system as good as new, and as bad as old."""
    edges = np.linspace(0, WATCH, 401)
    ages = (edges[:-1] + edges[1:]) / 2

    def draw(plot: Plot, shape: float) -> Readouts:
        """The rate of occurrence of failures against age, under each kind of repair."""
        life = Weibull(shape=shape, scale=FIRST_LIFE_SCALE)
        renewals = _expected_renewals(life, edges)
        plot.axes("age t (1,000 h)", "failures per 1,000 h, w(t)", x=(0, WATCH), y=(0, 0.8))
        plot.line(ages, life.hazard(ages), "as bad as old: the hazard", colour=RED, style="--")
        plot.line(ages, np.diff(renewals) / np.diff(edges), "as good as new", colour=BLUE)
        plot.hline(1 / life.mean(), "1/MTTF", style=":")
        return {
            "Failures by 20,000 h, as good as new": f"{renewals[-1]:.1f}",
            "As bad as old": f"{life.cumulative_hazard(WATCH):,.1f}",
        }

    return Explorer(draw, shape=controls.slider(2, 0.5, 6, step=0.5, label="shape β"))


def _expected_renewals(life: Weibull, edges: Array) -> Array:
    """M at equally spaced ages from 0: a first failure in each slice, and then all that follow from new."""
    failed = np.asarray(life.unreliability(edges))
    first = np.diff(failed)
    counts = np.zeros(edges.size)
    for k in range(1, edges.size):
        # M is averaged over the two ends of each slice. The first slice brings in counts[k] itself.
        following = first[:k] @ (counts[k:0:-1] + counts[k - 1 :: -1]) / 2
        counts[k] = (failed[k] + following) / (1 - first[0] / 2)
    return counts


def rebuild_age() -> Explorer:
    """The cost of rebuilding at a fixed age, with minimal repairs in between."""
    ages = np.linspace(0.5, OLDEST, 496)

    def draw(plot: Plot, rebuild: float, shape: float) -> Readouts:
        """The average cost of an hour against the age at the rebuild, and the cost of one more hour."""
        failures = (ages / TRUCK_SCALE) ** shape
        plot.axes("age at the rebuild, a (1,000 h)", "euros an hour", x=(0, OLDEST), y=(0, 15))
        plot.line(ages, (rebuild + REPAIR_COST * failures) / ages, "average cost C(a)", colour=BLUE)
        plot.line(ages, REPAIR_COST * shape * failures / ages, "the next hour", colour=ORANGE, style="--")
        if shape <= 1:
            return {"Best age": "never", "Cost": f"falls towards €{REPAIR_COST / TRUCK_SCALE:.2f} an hour"}
        repairs = rebuild / (REPAIR_COST * (shape - 1))
        best = TRUCK_SCALE * repairs ** (1 / shape)
        least = (rebuild + REPAIR_COST * repairs) / best
        if best <= OLDEST:
            plot.vline(best, colour=GREY)
            plot.points(best, least, "_best")
        return {"Best age": f"{round(1000 * best, -2):,.0f} h", "Cost": f"€{least:.2f} an hour"}

    return Explorer(
        draw,
        rebuild=controls.slider(40, 10, 80, step=10, label="rebuild (€1,000)"),
        shape=controls.slider(2.5, 1, 3.5, step=0.25, label="shape β"),
    )
