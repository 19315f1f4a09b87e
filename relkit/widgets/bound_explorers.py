"""Explorers of the reliability bounds, of dependence, and of open and short failures."""

import math
from collections.abc import Collection, Mapping
from functools import cache

import numpy as np
from ipywidgets import ValueWidget

from relkit.basics.component_values import as_probability
from relkit.basics.display import number
from relkit.plots.colours import BLUE, FAINT, GREEN, INK, ORANGE, PURPLE, RED
from relkit.plots.plot import Plot
from relkit.systems.analysis.bound_formulas import TITLES, Bracket
from relkit.systems.analysis.bounds import Bounds, bounds
from relkit.systems.analysis.dependence import correlated
from relkit.systems.analysis.open_and_short import open_and_short
from relkit.systems.building import parallel, series
from relkit.systems.structure import System, block_of
from relkit.widgets import controls
from relkit.widgets.kit import Explorer, Readouts

COLOURS = dict(zip(TITLES, (PURPLE, ORANGE, BLUE, GREEN), strict=True))
STYLES = dict(zip(TITLES, (":", "--", "-", "-."), strict=True))
SIZE = (740, 350)
LEAST_Q = 1e-5
# A bound that is exact must not count as broken because of rounding.
ROUNDING = 1e-14
MOST_UNITS = 5


def bounds_curves(system: System, *, p: float = 0.9) -> Explorer:
    """Every bound around the exact reliability, against the p that all the independent components share.

    Beside them is the range that each method allows for Q = 1 − R at the slider's p, which starts at `p`.
    """
    block_of(system)
    grid = np.linspace(0, 1, 101)
    exact = system.reliability(grid)
    curves = cache(lambda depth: bounds(system, grid, depth=depth))

    def draw(plot: Plot, p: float, depth: int) -> Readouts:
        """Four pairs of bounds around the exact reliability curve, and the range that each allows for Q."""
        now, reliability = bounds(system, p, depth=depth), system.reliability(p)
        left, right = plot.panels(1, 1)
        left.axes("component reliability p", "system reliability R", x=(0, 1), y=(0, 1))
        for method, (lower, upper) in curves(depth).items():
            x, y = np.r_[grid, np.nan, grid], np.r_[lower, np.nan, upper]
            left.line(x, y, f"_{method} curves", colour=COLOURS[method], style=STYLES[method], width=2)
        left.line(grid, exact, "exact", colour=INK, width=1.6)
        left.vline(p)
        _draw_ranges(right, now, 1 - reliability)
        return {"R": reliability, "Best lower": _best(now, 0), "Best upper": _best(now, 1)}

    depth = controls.slider(2, 1, 3, step=1, label="sums kept")
    return Explorer(draw, size=SIZE, readout_lines=2, p=_p_slider(p), depth=depth)


def bounds_under_dependence(system: System, *, p: float = 0.9) -> Explorer:
    """Which bounds survive when components of equal reliability are `correlated`.

    Each bound is worked out from p alone, with products, so it stays still while the true Q moves.
    """
    block_of(system)
    levels = np.linspace(-1, 1, 101)
    curve = cache(lambda p: correlated(system, p, levels).unreliability())

    def draw(plot: Plot, p: float, dependence: float) -> Readouts:
        """Unreliability against dependence, beside the range that each bound allows for it."""
        risk, now = correlated(system, p, dependence).unreliability(), bounds(system, p)
        broken = [
            method
            for method, (lower, upper) in now.items()
            if not lower - ROUNDING <= 1 - risk <= upper + ROUNDING
        ]
        left, right = plot.panels(1, 1)
        left.axes("dependence", "system unreliability Q", x=(-1, 1), y=(LEAST_Q, 1), log="y")
        left.vline(0)
        left.line(levels, np.maximum(curve(p), LEAST_Q / 10), "_true Q", colour=INK)
        left.points(dependence, max(risk, LEAST_Q), marker="o" if risk >= LEAST_Q else "v")
        _draw_ranges(right, now, risk, broken)
        return {"Q": risk, "Broken": ", ".join(TITLES[method] for method in broken) or "none"}

    return Explorer(draw, size=SIZE, p=_p_slider(p), dependence=controls.slider(0.0, -1, 1, step=0.02))


def open_or_short() -> Explorer:
    """Like independent units that fail open or short, wired in series and in parallel, as more are added."""
    counts = np.arange(1, MOST_UNITS + 1)
    wirings = {
        "in series": [series(*range(n)) for n in counts],
        "in parallel": [parallel(*range(n)) for n in counts],
    }
    labels = {"in series": ("any open", "all short"), "in parallel": ("all open", "any short")}
    ticks = {n: str(n) for n in counts}

    def draw(plot: Plot, q_open: float, q_short: float) -> Readouts:
        """The chances of failing open and short, stacked, for one to five units in series and in parallel."""
        readouts = {}
        for panel, (way, circuits) in zip(plot.panels(1, 1), wirings.items(), strict=True):
            results = [open_and_short(circuit, q_open=q_open, q_short=q_short) for circuit in circuits]
            opens, risks = np.array([(result.open, result.unreliability) for result in results]).T
            panel.axes(
                f"units wired {way}", "unreliability Q", x=(0.4, MOST_UNITS + 0.6), y=(0, 0.7), xticks=ticks
            )
            open_label, short_label = labels[way]
            panel.bars(counts, opens, open_label, colour=BLUE)
            panel.bars(counts, risks, short_label, colour=ORANGE, base=opens)
            panel.hline(q_open + q_short)
            best = int(np.argmin(risks.round(12)))
            readouts[f"Best {way}"] = f"{counts[best]}, with Q = {risks[best]:.3g}"
        return readouts

    return Explorer(
        draw,
        size=SIZE,
        q_open=controls.slider(0.2, 0, 0.2, step=0.005, label="fails open"),
        q_short=controls.slider(0.02, 0, 0.2, step=0.005, label="fails short"),
    )


def _p_slider(start: float) -> ValueWidget:
    return controls.probability(float(as_probability(start, "p")))


def _best(intervals: Bounds, side: int) -> str:
    value = intervals.tightest()[side]
    method = next(
        name for name, ends in intervals.items() if math.isclose(ends[side], value, rel_tol=ROUNDING)
    )
    return f"{number(value)} ({TITLES[method]})"


def _draw_ranges(
    plot: Plot, intervals: Mapping[str, Bracket], risk: float, broken: Collection[str] = ()
) -> None:
    """Each method's range for Q as an upright bar, with the true Q as a level across them."""
    ticks = {place: TITLES[method].replace("–", "–\n") for place, method in enumerate(intervals)}
    plot.axes("", "range allowed for Q", x=(-0.5, len(ticks) - 0.5), y=(LEAST_Q, 1), log="y", xticks=ticks)
    for place, (method, (lower, upper)) in enumerate(intervals.items()):
        least, most = (max(1 - end, LEAST_Q / 10) for end in (upper, lower))
        corners = [(place - 0.25, least), (place + 0.25, least), (place + 0.25, most), (place - 0.25, most)]
        colour = COLOURS[method]
        plot.shape(corners, f"_{method}", fill=FAINT if method in broken else colour, edge=colour, width=3)
        if method in broken:
            plot.points(place, max(risk, LEAST_Q), colour=RED, marker="X", size=14)
    plot.hline(max(risk, LEAST_Q), "_Q", colour=INK)
