"""Explorers of two tempting shortcuts: midpoints for intervals, and a table for a fitted model."""

import numpy as np
from scipy import stats
from scipy.optimize import brentq
from scipy.special import ndtr

from relkit.lifetimes.distributions import Weibull
from relkit.lifetimes.inputs import Array
from relkit.plots.colours import BLUE, GREY, INK, ORANGE, RED, tint
from relkit.plots.plot import Plot
from relkit.widgets import controls
from relkit.widgets.kit import Explorer, Readouts

TRUE_SCALE, LAST_INSPECTION = 11, 12
SAMPLES = 4000


def midpoint_bias() -> Explorer:
    """What a fit to the midpoints of the inspection intervals finds, given unlimited data."""
    ages = np.linspace(0, LAST_INSPECTION, 241)

    def draw(plot: Plot, shape: float, inspections: int) -> Readouts:
        """The true share failed against age, and the Weibull fitted to the intervals' midpoints."""
        truth = Weibull(shape=shape, scale=TRUE_SCALE)
        edges = np.linspace(0, LAST_INSPECTION, inspections + 1)
        fitted = _fit_to_midpoints(truth, edges)
        plot.axes("age (years)", "share failed F(t)", x=(0, LAST_INSPECTION + 0.2), y=(0, 0.85))
        plot.line(ages, truth.unreliability(ages), "truth", colour=BLUE)
        plot.line(ages, fitted.unreliability(ages), "midpoint fit", colour=ORANGE, style="--")
        plot.points(edges[1:], truth.unreliability(edges[1:]), "inspections")
        plot.hline(0.1, "one in ten", style=":")
        return {
            "True B10": f"{truth.quantile(0.1):.2f} years",
            "By midpoints": f"{fitted.quantile(0.1):.2f} years",
            "Fitted shape": f"{fitted.shape:.2f}",
        }

    return Explorer(
        draw,
        shape=controls.slider(3.5, 0.5, 5, step=0.5, label="true shape β"),
        inspections=controls.slider(3, 2, 12, step=1, label="inspections"),
    )


def _fit_to_midpoints(truth: Weibull, edges: Array) -> Weibull:
    """Chapter 10's equations for the shape and scale, with each age weighted by its share of the units."""
    ages = np.append((edges[:-1] + edges[1:]) / 2, edges[-1])
    shares = -np.diff(truth.reliability(edges), append=0)
    mean_log_failure = np.average(np.log(ages[:-1]), weights=shares[:-1])

    def slope(shape: float) -> float:
        return float(1 / shape + mean_log_failure - np.average(np.log(ages), weights=shares * ages**shape))

    shape = brentq(slope, 0.1, 50)
    return Weibull(shape=shape, scale=(shares @ ages**shape / shares[:-1].sum()) ** (1 / shape))


def fitted_distance() -> Explorer:
    """The Kolmogorov–Smirnov distance of samples from the right family, against the table's limit."""
    edges = np.linspace(0, 2, 51)
    middles = (edges[:-1] + edges[1:]) / 2

    def draw(plot: Plot, fitted: int, n: int) -> Readouts:
        """A histogram of the distance D times √n in simulated samples, with its 95% point and the table's."""
        distances = _simulated_distances(fitted, n)
        by_table, in_truth = stats.kstwo.ppf(0.95, n), np.quantile(distances, 0.95)
        shares = np.histogram(distances * n**0.5, edges)[0] / SAMPLES
        colours = [RED if middle > by_table * n**0.5 else tint(GREY, 0.5) for middle in middles]
        plot.axes("distance D × √n", "share of the samples", x=(0, 2), y=(0, 0.15))
        plot.bars(middles, shares, "_samples", colour=colours, width=0.036)
        plot.vline(by_table * n**0.5, "the table's limit", colour=RED, style="--")
        plot.vline(in_truth * n**0.5, "the simulated limit", colour=INK, style="-")
        return {
            "Limit for D by the table": f"{by_table:.3f}",
            "By simulation": f"{in_truth:.3f}",
            "The table rejects": f"{np.mean(distances > by_table):.1%}",
        }

    return Explorer(
        draw,
        fitted=controls.choice(
            {"nothing": 0, "an exponential's mean": 1, "a lognormal's median and σ": 2}, label="fitted"
        ),
        n=controls.slider(12, 6, 120, step=6, label="sample size n"),
    )


def _simulated_distances(parameters: int, n: int) -> Array:
    """Each sample's distance from its model, when this many parameters are fitted to the sample itself."""
    generator = np.random.default_rng(15)
    if parameters == 2:
        logs = np.sort(generator.normal(size=(SAMPLES, n)))
        model = ndtr((logs - logs.mean(axis=1, keepdims=True)) / logs.std(axis=1, keepdims=True))
    else:
        lives = np.sort(generator.exponential(size=(SAMPLES, n)))
        model = 1 - np.exp(-lives / (lives.mean(axis=1, keepdims=True) if parameters else 1))
    tops = np.arange(1, n + 1) / n
    return np.asarray(np.maximum(tops - model, model - (tops - 1 / n)).max(axis=1))
