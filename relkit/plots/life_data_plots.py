"""Pictures of observed lifetimes: the TTT plot, the Kaplan–Meier curve and Weibull probability paper."""

import math
from collections.abc import Mapping
from itertools import cycle
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from relkit.basics.names import by_name
from relkit.data import nonparametric, total_time
from relkit.data.life_data import LifeData, as_life_data
from relkit.lifetimes.conversion import as_lifetime, is_lifetime
from relkit.lifetimes.inputs import Array
from relkit.lifetimes.lifetime import Lifetime
from relkit.plots.colours import BLUE, CYCLE, GREY
from relkit.plots.frames import tick_text
from relkit.plots.plot import Plot

_MOST_MARKERS = 60
_MOST_POINTS = 2000
_LINE_STYLES = ("-", "--", "-.", ":")
# Crowded towards both ends, where a transform can be vertical.
_SHARES = np.sin(np.linspace(0, np.pi / 2, 121)) ** 2
_PAPER_RULINGS = (99.9, 90, 63.2, 30, 10, 3, 1, 0.3, 0.1, 0.01, 0.001, 0.0001, 0.00001)


def ttt(subject: Any, *, band: bool = False, on: Plot | None = None) -> Plot:
    """The scaled TTT plot of data, or the scaled TTT transform of a lifetime. A dict by label shows several.

    `band` shades where the whole plot would stay, 95 times in 100, if the hazard were constant.
    It depends on the number of failures, which is taken from the first set of data.
    """
    subjects = (
        subject if isinstance(subject, Mapping) else {"model" if is_lifetime(subject) else "data": subject}
    )
    steps = {label: total_time.ttt(each) for label, each in subjects.items() if not is_lifetime(each)}
    labels = ", ".join(map(str, subjects))
    plot = on or Plot(
        f"A scaled TTT plot of {labels}, with the diagonal that a constant hazard gives.", (480, 420)
    )
    plot.axes("share of the failures", "share of the time on test", x=(0, 1), y=(0, 1))
    if band:
        if not steps:
            raise ValueError(
                "A band is for data, and a lifetime has no scatter. Add data, or leave out band."
            )
        fractions = next(iter(steps.values())).fractions
        fractions, lower, upper = _thinned(fractions, *total_time.ttt_band(fractions.size - 1))
        plot.band(fractions, lower, upper, "95% band", colour=GREY)
    plot.line([0, 1], [0, 1], "constant hazard", colour=GREY, style="--", width=1.4)
    for (label, each), colour, marker in zip(subjects.items(), cycle(CYCLE), cycle("os^D"), strict=False):
        if label not in steps:
            plot.line(_SHARES, total_time.ttt_transform(each, _SHARES), str(label), colour=colour)
            continue
        x, y = _thinned(steps[label].fractions, steps[label].scaled)
        plot.line(x, y, str(label), colour=colour, width=1.8)
        if x.size - 1 <= _MOST_MARKERS:
            plot.points(x[1:], y[1:], colour=colour, marker=marker, size=7)
    return plot


def kaplan_meier(data: LifeData | ArrayLike, life: Any = None, *, on: Plot | None = None) -> Plot:
    """The Kaplan–Meier estimate of R(t), with 95% limits for each age and a tick at each censored unit.

    `life` adds the R(t) of a model, such as `fit.lifetime`, or of several in a dict by label.
    """
    data = as_life_data(data)
    estimate = nonparametric.kaplan_meier(data)
    oldest = max(data.failures.max(initial=0), data.censored.max(initial=0))
    if not oldest:
        raise ValueError("Every age is 0, so there is no curve to draw. Give at least one age above 0.")
    plot = on or Plot(
        "The Kaplan–Meier estimate of reliability against age: a staircase, with its 95% limits."
    )
    plot.axes("age t", "reliability R(t)", x=(0, 1.03 * oldest), y=(0, 1))
    (ages,) = _thinned(np.unique(np.concatenate([[0.0], data.failures, data.censored])))
    lower, upper = (np.repeat(limit, 2)[:-1] for limit in estimate.reliability_interval(ages))
    plot.band(np.repeat(ages, 2)[1:], lower, upper, "95% limits")
    plot.steps(ages, estimate.reliability(ages), "Kaplan–Meier", colour=BLUE)
    if data.censored.size:
        (censored,) = _thinned(np.unique(data.censored))
        size = 11 if censored.size <= _MOST_MARKERS else 4
        plot.points(censored, estimate.reliability(censored), "censored", marker="|", size=size)
    grid = oldest * np.linspace(0, 1.03, 207)
    for label, model, look in _models(life):
        plot.line(grid, model.reliability(grid), label, **look)
    return plot


def weibull_paper(data: LifeData | ArrayLike, life: Any = None, *, on: Plot | None = None) -> Plot:
    """The failures at their median ranks, on scales that make any Weibull a straight line of slope β.

    `life` adds a model, such as `fit.lifetime`, or several in a dict by label. The heights are H = −ln(1 − F)
    on a logarithmic axis, labelled with F. Censored units raise the ranks but have no points.
    """
    data = as_life_data(data)
    positions = nonparametric.plotting_positions(data)
    if not positions.times[0]:
        raise ValueError(
            "A failure at age 0 has no place on a logarithmic axis."
            " Count units dead on arrival separately, or give the small age at which they failed."
        )
    times, heights = _thinned(positions.times, -np.log1p(-positions.unreliability))
    ages = (times[0] / 1.6, 1.6 * max(times[-1], data.censored.max(initial=0)))
    bottom, top = min(heights[0] / 1.6, 0.09), max(1.3 * heights[-1], 2.6)
    rulings = {
        -math.log1p(-percent / 100): f"{percent:.5f}".rstrip("0").rstrip(".") for percent in _PAPER_RULINGS
    }
    ticks = {height: f"{text}%" for height, text in rulings.items() if bottom <= height <= top}
    plot = on or Plot(
        "Weibull probability paper: the share failed against age, a point for each failure.", (620, 380)
    )
    plot.axes(
        "age t", "share failed F(t)", x=ages, y=(bottom, top), log="xy", xticks=log_ticks(*ages), yticks=ticks
    )
    grid = np.geomspace(*ages, 121)
    for label, model, look in _models(life):
        plot.line(grid, np.clip(model.cumulative_hazard(grid), bottom / 1e6, top * 1e6), label, **look)
    # Crowded discs would hide one another with their white rims.
    marker, size = ("o", 9) if times.size <= _MOST_MARKERS else ("+", 5)
    plot.points(times, heights, "failures", colour=BLUE, marker=marker, size=size)
    return plot


def log_ticks(low: float, high: float) -> dict[float, str] | None:
    """Round numbers on a short logarithmic axis, few enough for half a figure. A long axis finds its own."""
    if high > 100 * low:
        return None
    decades = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    for digits in ((1, 2, 5), (1, 3), (1,)):
        values = (digit * 10.0**decade for decade in decades for digit in digits)
        ticks = {value: tick_text(value) for value in values if low <= value <= high}
        if len(ticks) * (1 + max(map(len, ticks.values()), default=0)) <= 28:
            break
    return ticks


def _models(life: Any) -> list[tuple[str, Lifetime, dict[str, Any]]]:
    """Each model's label, lifetime and look."""
    life = by_name(life)
    lives = {} if life is None else life if isinstance(life, Mapping) else {"model": life}
    looks = zip(cycle(CYCLE[1:]), cycle(_LINE_STYLES), strict=False)
    return [
        (str(label), as_lifetime(each), {"colour": colour, "style": style, "width": 2})
        for (label, each), (colour, style) in zip(lives.items(), looks, strict=False)
    ]


def _thinned(*columns: Array) -> tuple[Array, ...]:
    """No more points than a picture can show. Both ends are kept whole, since the tails matter most."""
    size, end = columns[0].size, _MOST_POINTS // 10
    if size <= _MOST_POINTS:
        return columns
    kept = np.r_[
        :end, np.linspace(end, size - end - 1, _MOST_POINTS - 2 * end).astype(int), size - end : size
    ]
    return tuple(column[kept] for column in columns)
