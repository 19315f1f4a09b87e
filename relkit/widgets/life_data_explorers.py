"""Explorers of what a sample of lifetimes can and cannot show."""

import math

import numpy as np
from numpy.typing import ArrayLike

from relkit.basics.display import number
from relkit.data.exponentiality import barlow_proschan_test
from relkit.data.life_data import LifeData, as_exact_data
from relkit.data.life_tests import life_test
from relkit.data.likelihood import log_likelihood
from relkit.data.total_time import ttt, ttt_band
from relkit.data.weibull_fit import contour, fit_weibull
from relkit.lifetimes.distributions import Weibull
from relkit.plots import life_data_plots
from relkit.plots.colours import BLUE, GREY, INK, RED
from relkit.plots.plot import Plot
from relkit.widgets import controls
from relkit.widgets.kit import Explorer, Readouts

TRUE_MTTF = 5000
SHORTEST_TEST, LONGEST_TEST = 1000, 1_000_000
CONTOUR_DROPS = (0.5, 1.92, 5)


def ttt_sample() -> Explorer:
    """The TTT plot of a simulated Weibull sample, beside the truth and the band for a constant hazard."""
    ages = np.linspace(0.002, 2.5, 200)

    def draw(plot: Plot, shape: float, n: int, seed: int) -> Readouts:
        """A Weibull hazard, and the TTT plot of a sample from it, with the band for a constant hazard."""
        life = Weibull(shape=shape, mean=1)
        lives = life.sample(n, seed=seed)
        left, right = plot.panels(2, 3)
        left.axes("age, in mean lives", "hazard h(t)", x=(0, 2.5), y=(0, 4))
        left.line(ages, np.minimum(life.hazard(ages), 8), "true hazard", colour=RED)
        life_data_plots.ttt({"sample": lives, "true curve": life}, band=True, on=right)
        return {"Plot": verdict_of_band(lives), "Barlow–Proschan p-value": p_value_text(lives)}

    return Explorer(
        draw,
        size=(720, 380),
        shape=controls.slider(1.0, 0.4, 4, step=0.1, label="shape β"),
        n=controls.slider(10, 5, 200, step=5, label="sample size n"),
        seed=controls.counter("New sample"),
    )


def verdict_of_band(data: LifeData | ArrayLike) -> str:
    scaled = ttt(data).scaled
    lower, upper = ttt_band(scaled.size - 1)
    return "stays in the band" if np.all((lower <= scaled) & (scaled <= upper)) else "leaves the band"


def p_value_text(data: LifeData | ArrayLike) -> str:
    p_value = barlow_proschan_test(data).p_value
    return number(p_value, 2) if p_value >= 1e-4 else "below 0.0001"


def life_test_length() -> Explorer:
    """The χ² interval for an MTTF of 5000 hours, narrowing as a simulated test with replacement runs on."""
    grid = np.geomspace(SHORTEST_TEST, LONGEST_TEST, 121)
    top = 100 * TRUE_MTTF
    hours = {10**power: f"{10**power:,}" for power in range(2, 6)}
    lengths = {time: text for time, text in hours.items() if time >= SHORTEST_TEST} | {10**6: "10⁶"}

    def draw(plot: Plot, total_time: float, confidence: float, seed: int) -> Readouts:
        """The estimate of the MTTF and its confidence interval, against the total time on test."""
        gaps = np.random.default_rng(seed).exponential(TRUE_MTTF, 2 * LONGEST_TEST // TRUE_MTTF)
        times = np.append(grid[grid < total_time], total_time)
        counts = np.searchsorted(gaps.cumsum(), times)
        tests = [
            life_test(failures=count, total_time=time, stopped_by="time", replacement=True)
            for count, time in zip(counts.tolist(), times.tolist(), strict=True)
        ]
        lower, upper = np.transpose([test.mean_interval(confidence) for test in tests])
        estimates = np.array([test.mean() if test.failures else math.nan for test in tests])
        labels = "total time on test S, in hours", "MTTF, in hours"
        plot.axes(*labels, x=(grid[0], grid[-1]), y=(100, top), log="xy", xticks=lengths, yticks=hours)
        plot.band(times, lower, np.minimum(upper, top), "interval")
        plot.hline(TRUE_MTTF, "true MTTF", colour=RED)
        plot.line(times, estimates, "estimate S/r", colour=BLUE)
        plot.line([total_time] * 2, [lower[-1], min(upper[-1], top)], "_now", colour=INK)
        failed = bool(counts[-1])
        return {
            "Failures": int(counts[-1]),
            "Interval": f"{lower[-1]:,.0f} to {upper[-1]:,.0f} h" if failed else f"above {lower[-1]:,.0f} h",
            "Upper limit over lower": number(upper[-1] / lower[-1], 3),
        }

    total_time = controls.slider(50_000, SHORTEST_TEST, LONGEST_TEST, log=True, label="total time S")
    total_time.readout_format = ".0f"
    levels = controls.choice({f"{level:.0%}": level for level in (0.9, 0.95, 0.99, 0.6)})
    return Explorer(draw, total_time=total_time, confidence=levels, seed=controls.counter("New test"))


def fit_by_eye(data: LifeData | ArrayLike) -> Explorer:
    """Lay a line through the data on Weibull paper, and then see how near it is to the most likely one."""
    data = as_exact_data(data, "Fitting by eye")
    fit = fit_weibull(data)
    contours = [contour(fit, drop) for drop in CONTOUR_DROPS]
    scales, shapes = contours[-1]
    shape_range = (min(shapes.min() / 1.2, 0.5), max(1.2 * shapes.max(), 2))
    scale_range = (max(scales.min() / 1.5, fit.scale / 1e3), min(1.5 * scales.max(), 1e3 * fit.scale))

    def draw(plot: Plot, shape: float, scale: float, reveal: bool) -> Readouts:
        """The failures on Weibull paper with your line, and that line on a map of the likelihood."""
        guess = Weibull(shape=shape, scale=scale)
        left, right = plot.panels(1, 1)
        lines = {"your line": guess, "most likely": fit.lifetime} if reveal else {"your line": guess}
        life_data_plots.weibull_paper(data, lines, on=left)
        ticks = life_data_plots.log_ticks(*scale_range)
        right.axes("scale η", "shape β", x=scale_range, y=shape_range, log="xy", xticks=ticks)
        right.points(scale, shape, "your line", colour=RED, size=11)
        readouts: dict[str, float | str] = {"Your B10 life": number(guess.quantile(0.1), 4)}
        if not reveal:
            return readouts
        for drop, loop in zip(CONTOUR_DROPS, contours, strict=True):
            if drop == 1.92:
                right.line(*loop, "1.92 below peak", colour=BLUE)
            else:
                right.line(*loop, colour=GREY, width=1)
        right.points(fit.scale, fit.shape, "_peak", marker="+", size=11)
        height = log_likelihood(guess, data)
        return readouts | {
            "Log-likelihood": number(height),
            "Below the peak": number(fit.log_likelihood - height, 3),
        }

    start = math.sqrt(fit.scale * scale_range[1])
    scale = controls.slider(start, *scale_range, step=0.005, log=True, label="scale η")
    scale.readout_format = ".3r"
    return Explorer(
        draw,
        size=(720, 360),
        shape=controls.slider(1, *shape_range, step=0.005, log=True, label="shape β"),
        scale=scale,
        reveal=controls.switch(label="Show the likelihood"),
    )
