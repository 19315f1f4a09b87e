"""Explorers of what a single best value hides: the scatter of a strength, and doubt about a rate."""

import numpy as np
from scipy.special import ndtr, ndtri

from relkit.lifetimes.inputs import Array
from relkit.plots.colours import BLUE, GREY, INK, ORANGE, RED
from relkit.plots.plot import Plot
from relkit.widgets import controls
from relkit.widgets.kit import Explorer, Readouts

MEAN_LOAD, LOAD_SD = 5, 0.6


def load_and_strength() -> Explorer:
    """A normal load against an independent normal strength, and the margin between them."""
    pressures, margins = np.linspace(2, 12, 301), np.linspace(-3, 7, 301)

    def draw(plot: Plot, mean: float, sd: float) -> Readouts:
        """The densities of load and strength, and that of their difference, shaded below zero."""
        margin, spread = mean - MEAN_LOAD, float(np.hypot(sd, LOAD_SD))
        left, right = plot.panels(1, 1)
        left.axes("pressure (bar)", "density", x=(2, 12), y=(0, 1.1))
        left.line(pressures, _bell(pressures, MEAN_LOAD, LOAD_SD), "load", colour=ORANGE, style="--")
        left.line(pressures, _bell(pressures, mean, sd), "strength", colour=BLUE)
        right.axes("strength − load (bar)", x=(-3, 7), y=(0, 0.6))
        right.line(margins, _bell(margins, margin, spread), "margin", colour=INK)
        short = np.linspace(-3, 0, 91)
        right.band(short, 0, _bell(short, margin, spread), "bursts", colour=RED)
        right.vline(0)
        return {
            "Safety factor": f"{mean / MEAN_LOAD:.2f}",
            "Reliability index z": f"{margin / spread:.2f}",
            "Chance of bursting": f"{ndtr(-margin / spread):.2g}",
        }

    return Explorer(
        draw,
        mean=controls.slider(6.65, 5.4, 8.4, step=0.25, label="mean strength"),
        sd=controls.slider(0.8, 0.4, 1.6, step=0.1, label="its deviation"),
    )


def shared_draw() -> Explorer:
    """Doubt about a cut of like components, when they share one uncertain rate and when each has its own."""
    decades = np.linspace(-5, 3, 321)

    def draw(plot: Plot, factor: float, members: int) -> Readouts:
        """The density of a cut's probability, as a multiple of its point value, on a logarithmic scale."""
        sigma = np.log(factor) / ndtri(0.95)
        log_median = -members * sigma**2 / 2
        plot.axes("the cut's probability ÷ its point value", "density", x=(1e-5, 1e3), y=(0, 1.05), log="x")
        readouts = {}
        for name, spread, colour, style in [
            ("separate draws", members**0.5 * sigma, BLUE, "--"),
            ("one draw", members * sigma, RED, "-"),
        ]:
            density = _bell(decades, log_median / np.log(10), spread / np.log(10))
            mean, upper = np.exp(log_median + spread**2 / 2), np.exp(log_median + ndtri(0.95) * spread)
            plot.line(10**decades, density, name, colour=colour, style=style)
            plot.points(mean, 0.05, f"_mean of {name}", colour=colour, marker="v", size=12)
            readouts[name.capitalize()] = f"mean {mean:.3g}, 95% point {upper:.3g}"
        plot.vline(1, "point value", colour=GREY)
        return readouts

    return Explorer(
        draw,
        factor=controls.slider(5, 3, 10, step=1, label="error factor"),
        members=controls.slider(2, 2, 3, step=1, label="valves in the cut"),
    )


def _bell(x: Array, mean: float, sd: float) -> Array:
    return np.asarray(np.exp(-(((x - mean) / sd) ** 2) / 2) / (sd * np.sqrt(2 * np.pi)))
