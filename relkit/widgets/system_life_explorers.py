"""Explorers of a system's life: mission time, standby, and a hazard that rises and then falls."""

from collections.abc import Mapping

import numpy as np

from relkit.basics.display import number
from relkit.lifetimes.distributions import Exponential
from relkit.lifetimes.standby import cold_standby
from relkit.lifetimes.system_lifetimes import system_lifetime
from relkit.plots.colours import BLUE, GREEN, GREY, RED
from relkit.plots.lifetime_curves import ages
from relkit.plots.plot import Plot
from relkit.systems.building import parallel
from relkit.systems.structure import System
from relkit.widgets import controls
from relkit.widgets.kit import Explorer, Readouts

YEARS = 20
FASTEST = 0.5


def system_mission(system: System | Mapping[str, System]) -> Explorer:
    """Reliability and hazard against time when every component has rate λ, for a system or a dict of them."""
    systems = dict(system) if isinstance(system, Mapping) else {str(system): system}
    if not systems:
        raise ValueError("There is no system to show. Give one, or a dict of them by label.")
    t = ages(YEARS)[::2]
    # A rate only rescales time, so each system is solved once, at rate 1.
    lives = {str(name): system_lifetime(each, Exponential(rate=1.0)) for name, each in systems.items()}
    means = {name: life.mean() for name, life in lives.items()}
    top = 1.05 * FASTEST * max(1, *(life.hazard(FASTEST * t).max() for life in lives.values()))

    def draw(plot: Plot, name: str, rate: float, mission: float) -> Readouts:
        """A system's reliability and hazard against time, beside those of one of its components."""
        life = lives[name]
        reliability = life.reliability(rate * mission)
        left, right = plot.panels(1, 1)
        left.axes("time t (years)", "reliability R(t)", x=(0, YEARS), y=(0, 1))
        left.line(t, np.exp(-rate * t), "one alone", colour=GREY, style="--", width=1.6)
        left.line(t, life.reliability(rate * t), "system", colour=BLUE)
        left.vline(mission)
        left.points(mission, reliability, colour=BLUE)
        right.axes("time t (years)", "hazard h(t), per year", x=(0, YEARS), y=(0, top))
        right.hline(rate, "λ")
        right.line(t, rate * life.hazard(rate * t), "system's hazard", colour=RED)
        right.vline(mission)
        return {
            "R(T)": number(reliability, 4),
            "One alone": number(np.exp(-rate * mission), 4),
            "MTTF": number(means[name] / rate, 3),
            "1/λ": number(1 / rate, 3),
        }

    return Explorer(
        draw,
        rate=controls.slider(0.2, 0.05, FASTEST, step=0.01, label="rate λ, per year"),
        mission=controls.time(1, YEARS, label="mission T, years"),
        name=controls.choice(list(lives), label="system"),
    )


def standby_or_parallel() -> Explorer:
    """Two exponential units, in parallel or in cold standby behind a switch that may fail."""
    unit, t = Exponential(rate=1), np.geomspace(0.01, 5, 120)
    pair = system_lifetime(parallel(1, 2), unit).unreliability(t)

    def draw(plot: Plot, switch: float) -> Readouts:
        """The probability of failure against λt, on log scales, for one unit, a parallel pair and standby."""
        standby = cold_standby(unit, unit, switch=switch)
        plot.axes("mission length λt", "probability of failure", x=(0.01, 5), y=(4e-5, 1), log="xy")
        plot.line(t, unit.unreliability(t), "one unit", colour=GREY, style="--", width=1.6)
        plot.line(t, pair, "parallel", colour=BLUE)
        plot.line(t, standby.unreliability(t), "standby", colour=RED)
        return {"MTTF of standby": f"{standby.mean():.2f}/λ", "MTTF of parallel": "1.50/λ"}

    return Explorer(draw, switch=controls.probability(1, label="switch works, s"))


def unequal_pair() -> Explorer:
    """A parallel pair of exponential units with rates 1 and λ₂: always IFRA, and IFR only if λ₂ = 1."""
    t = ages(4)[1::2]

    def draw(plot: Plot, rate: float) -> Readouts:
        """The pair's hazard, which overshoots 1 and falls back, and its average so far, which only rises."""
        pair = system_lifetime(parallel(1, 2), {1: Exponential(rate=1), 2: Exponential(rate=rate)})
        hazard = pair.hazard(t)
        left, right = plot.panels(1, 1)
        for panel, label in ((left, "hazard h(t)"), (right, "average hazard H(t)/t")):
            panel.axes("time t", label, x=(0, 4), y=(0, 1.2))
            panel.hline(1, "the better unit's rate")
        left.line(t, hazard, "_hazard", colour=RED)
        right.line(t, pair.cumulative_hazard(t) / t, "_average", colour=GREEN)
        if rate == 1:
            return {"Hazard": "always rises", "IFR": "yes", "IFRA": "yes"}
        if hazard.argmax() < len(t) - 1:
            left.points(t[hazard.argmax()], hazard.max(), colour=RED)
            return {"Hazard": f"peaks at a height of {hazard.max():.3f}", "IFR": "no", "IFRA": "yes"}
        return {"Hazard": "peaks beyond the picture", "IFR": "no", "IFRA": "yes"}

    return Explorer(draw, rate=controls.slider(1, 1, 10, step=0.25, label="second rate λ₂"))
