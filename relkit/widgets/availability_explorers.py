"""Explorers of repairable components and of shared repair crews."""

from functools import cache

import numpy as np

from relkit.basics.display import number
from relkit.plots.colours import BLUE, GREEN, GREY, RED
from relkit.plots.plot import Plot
from relkit.systems.building import series
from relkit.upkeep.histories import simulate_history
from relkit.upkeep.markov import repair_chain
from relkit.upkeep.repairable import Repairable
from relkit.upkeep.time_units import HOUR, YEAR
from relkit.widgets import controls
from relkit.widgets.kit import Explorer, Readouts

UNITS_WATCHED, HOURS_WATCHED = 20, 300
CREWS = {1: ("one crew", RED), 2: ("two crews", BLUE)}
LEAST_PROBABILITY = 1e-7


def availability_curve() -> Explorer:
    """One repairable component's A(t) and R(t) as λ and μ change, over twenty simulated histories."""
    t = np.linspace(0, HOURS_WATCHED, 301)
    fleet = series(*range(UNITS_WATCHED))

    def draw(plot: Plot, failure_rate: float, repair_rate: float, seed: int) -> Readouts:
        """Availability levels off while reliability falls to zero. Below, twenty units' spells of repair."""
        part = Repairable(mttf=1 / failure_rate, mttr=1 / repair_rate)
        histories = simulate_history(fleet, part, until=HOURS_WATCHED, seed=seed).components.values()
        curves, spells = plot.panels(8, 7, stacked=True)
        curves.axes("", "probability", x=(0, HOURS_WATCHED), y=(0, 1.03), yticks={0: "0", 0.5: "0.5", 1: "1"})
        share_up = np.mean([history.at(t) for history in histories], axis=0)
        curves.line(t, share_up, "share of the 20 that are up", colour=GREY, width=1.2)
        curves.line(t, part.availability(t), "availability A(t)", colour=BLUE)
        curves.line(t, np.exp(-failure_rate * t), "reliability R(t)", colour=GREEN, style="--")

        repairs = [
            (row, history.times[i], history.times[i + 1])
            for row, history in enumerate(histories, 1)
            for i in np.flatnonzero(history.up[:-1] == 0)
        ]
        rows, starts, ends = np.reshape(repairs, (-1, 3)).T
        # Padding makes these labels as wide as those above, so that the time axes line up.
        ticks = {row: f"{row:3}" for row in (1, 10, UNITS_WATCHED)}
        spells.axes("time t, hours", "unit", x=(0, HOURS_WATCHED), y=(UNITS_WATCHED + 1, 0), yticks=ticks)
        spells.bars(rows, ends, "under repair", base=starts, colour=RED, sideways=True)
        return {
            "Steady state A": number(part.availability(), 3),
            "Settling time 1/(λ + μ)": f"{number(1 / (failure_rate + repair_rate), 3)} h",
            "MTTF": f"{part.mttf:.0f} h",
            "MTTR": f"{number(part.mttr, 3)} h",
        }

    return Explorer(
        draw,
        size=(720, 440),
        failure_rate=controls.rate(0.01, label="λ, per hour"),
        repair_rate=controls.slider(0.03, 0.003, 0.3, log=True, label="μ, per hour"),
        seed=controls.counter("Run again"),
    )


def repair_crews() -> Explorer:
    """A redundant group of running units with one repair crew and with two, as MTTF and MTTR change."""
    ratios = np.geomspace(0.005, 1, 30)

    @cache
    def downtime_curve(needed: int, units: int, crews: int) -> list[float]:
        return [_hours_down(_chances_by_units_down(units, ratio, crews), needed) for ratio in ratios]

    def draw(plot: Plot, mttf: int, mttr: int, system: tuple[int, int]) -> Readouts:
        """The chance of each number of units being down, and downtime a year, with one crew and with two."""
        needed, units = system
        left, right = plot.panels(1, 1)
        ticks = {down: str(down) for down in range(4)}
        left.axes("units down", "probability", x=(-0.6, 3.6), y=(LEAST_PROBABILITY, 1), log="y", xticks=ticks)
        left.band([units - needed + 0.5, 3.6], LEAST_PROBABILITY, 1, "system down", colour=GREY)
        right.axes("MTTR / MTTF", "hours down a year", x=(0.005, 1), y=(1e-3, 1e4), log="xy")
        hours = {}
        for crews, (label, colour) in CREWS.items():
            chances = _chances_by_units_down(units, mttr / mttf, crews)
            hours[crews] = _hours_down(chances, needed)
            places = np.arange(units + 1) + 0.36 * (crews - 1.5)
            left.bars(places, chances, f"_{label}", colour=colour, width=0.34, base=LEAST_PROBABILITY)
            right.line(ratios, downtime_curve(needed, units, crews), label, colour=colour)
            right.points(mttr / mttf, hours[crews], colour=colour)
        return {
            "One crew": f"{number(hours[1], 3)} h a year",
            "Two crews": f"{number(hours[2], 3)} h a year",
            "Ratio": f"{hours[1] / hours[2]:.2f}",
        }

    return Explorer(
        draw,
        mttf=controls.slider(960, 200, 2000, step=40, label="MTTF, hours"),
        mttr=controls.slider(40, 10, 200, step=5, label="MTTR, hours"),
        system=controls.choice({f"{k}-out-of-{n}": (k, n) for k, n in ((1, 2), (2, 2), (2, 3), (1, 3))}),
    )


def _chances_by_units_down(units: int, mttr_over_mttf: float, crews: int) -> list[float]:
    chain = repair_chain(units, Repairable(mttf=1, mttr=mttr_over_mttf), crews=crews)
    return list(chain.steady_state().values())


def _hours_down(chances: list[float], needed: int) -> float:
    return sum(chances[-needed:]) * YEAR / HOUR
