"""Explorers of the risk that generating capacity falls short of the load."""

import math
from collections.abc import Iterable

import numpy as np
from scipy.special import bdtrc

from relkit.basics.display import number
from relkit.basics.quantities import as_positive
from relkit.plots.colours import BLUE, GREY, INK, RED
from relkit.plots.plot import Plot
from relkit.upkeep.loads import LoadDurationCurve
from relkit.upkeep.outage import outage_table
from relkit.widgets import controls
from relkit.widgets.kit import Explorer, Readouts

LEVELS_SHOWN = 6
MOST_UNITS = 40
LOAD = 100
LOWEST_SHOWN = 1e-6


def capacity_risk(
    units: Iterable[tuple[float, float]], load: LoadDurationCurve, *, standard: float | None = None
) -> Explorer:
    """The loss-of-load expectation as the peak load and the forced outage rates change.

    `units` are (MW, forced outage rate). The whole curve is scaled with its peak, and every unit's forced
    outage rate is multiplied by the same factor, up to a rate of 1. `standard` marks a limit, in hours.
    """
    units = list(units)
    given = outage_table(units)
    if not isinstance(load, LoadDurationCurve) or not 0 < load.loads[0] <= given.installed:
        raise ValueError(
            f"Give the load as an rk.LoadDurationCurve with a peak of up to {number(given.installed)}, the "
            f"installed capacity."
        )
    limit = None if standard is None else as_positive(standard, "The standard")
    start = float(load.loads[0])
    step = 10.0 ** math.floor(math.log10(given.installed / 50))
    lowest = start - step * (start // (2 * step))
    peaks = np.linspace(lowest, given.installed, 141)

    def scaled(peak: float) -> LoadDurationCurve:
        return LoadDurationCurve(load.loads * (peak / start), load.shares, hours=load.hours)

    def hours_short(available: np.ndarray, probability: np.ndarray) -> np.ndarray:
        # To scale the load up is to scale the capacity down, which takes every peak in one call.
        return load.hours * load.share_above(np.outer(start / peaks, available)) @ probability

    reference = hours_short(given.available, given.probability)

    def draw(plot: Plot, peak: float, factor: float) -> Readouts:
        """The load-duration curve across the likeliest levels of capacity, and the risk against the peak."""
        table, curve = outage_table([(size, min(q * factor, 1)) for size, q in units]), scaled(peak)
        lole = table.lole(curve)
        left, right = plot.panels(1, 1)
        left.axes("share of the time", "MW", x=(0, 1), y=(0, 1.05 * given.installed))
        left.band(curve.shares, 0, curve.loads)
        left.line(curve.shares, curve.loads, "load", colour=BLUE)
        levels = table.available[np.argsort(-table.probability)[:LEVELS_SHOWN]]
        left.line(*_level_lines(levels, np.ones_like(levels)), colour=GREY, style="--", width=1.2)
        left.line(*_level_lines(levels, curve.share_above(levels)), "capacity too low", colour=RED)
        hours_shown = load.hours * LOWEST_SHOWN, load.hours
        right.axes("peak load, MW", "LOLE, hours", x=(peaks[0], peaks[-1]), y=hours_shown, log="y")
        right.line(peaks, reference, "rates as given", colour=GREY, style="--", width=1.4)
        right.line(peaks, hours_short(table.available, table.probability), "now", colour=BLUE)
        if limit is not None:
            right.line(peaks[[0, -1]], [limit, limit], "standard", colour=RED, style=":", width=1.4)
        right.points(peak, lole, "_LOLE")
        return {
            "Reserve margin": f"{given.installed / peak - 1:.0%}",
            "LOLE": f"{number(lole, 3)} h",
            "Energy not served": f"{number(table.eens(curve), 3)} MWh",
        }

    return Explorer(
        draw,
        peak=controls.slider(start, lowest, given.installed, step=step, label="peak load, MW"),
        factor=controls.slider(1, 0.25, 4, step=0.05, label="outage rates ×"),
    )


def unit_sizes() -> Explorer:
    """One total capacity, split into n equal units, against a constant load of 100 MW."""
    counts = np.arange(1, MOST_UNITS + 1)

    def draw(plot: Plot, n: int, installed: int, q: float) -> Readouts:
        """The chance of each level of capacity, and the risk of a shortage against the number of units."""
        spare = counts * (installed - LOAD) // installed
        table = outage_table([(installed / n, q)] * n)
        enough = np.arange(len(table)) <= spare[n - 1]
        left, right = plot.panels(1, 1)
        left.axes("capacity available, MW", "probability", x=(-6, 206), y=(0, 1))
        width = min(7, 0.8 * installed / n)
        for chosen, label, colour in (~enough, "too little", RED), (enough, "enough", BLUE):
            left.bars(table.available[chosen], table.probability[chosen], label, colour=colour, width=width)
        left.vline(LOAD)
        right.axes("number of units n", "LOLP", x=(0, MOST_UNITS + 1), y=(LOWEST_SHOWN, 1.5), log="y")
        right.line(counts, bdtrc(spare, counts, q), "_LOLP", colour=BLUE, width=1.8)
        lolp = table.lolp(LOAD)
        right.points(n, max(lolp, LOWEST_SHOWN), colour=INK, marker="o" if lolp >= LOWEST_SHOWN else "v")
        return {
            "Each": f"{number(installed / n, 3)} MW",
            "Can spare": int(spare[n - 1]),
            "LOLP": number(lolp, 3),
            "Expected curtailment": f"{number(table.curtailment(LOAD), 3)} MW",
        }

    return Explorer(
        draw,
        n=controls.slider(1, 1, MOST_UNITS, step=1, label="units n"),
        installed=controls.slider(125, LOAD, 2 * LOAD, step=5, label="installed, MW"),
        q=controls.slider(0.05, 0.01, 0.2, step=0.01, label="outage rate q"),
    )


def _level_lines(levels: np.ndarray, lengths: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Level lines from the left edge, as one line with gaps."""
    ends = np.where(lengths > 0, lengths, np.nan)
    return np.c_[np.zeros_like(ends), ends, np.full_like(ends, np.nan)].ravel(), np.repeat(levels, 3)
