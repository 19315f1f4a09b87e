"""Explorers of accelerated tests: where to put the ovens, and what a stretched life does to the hazard."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from relkit.basics.display import number
from relkit.data.accelerated import ABSOLUTE_ZERO, BOLTZMANN
from relkit.lifetimes.distributions import Lognormal, Weibull
from relkit.lifetimes.lifetime import Lifetime
from relkit.plots.colours import BLUE, GREEN, GREY, RED
from relkit.plots.plot import Plot
from relkit.widgets import controls
from relkit.widgets.kit import Explorer, Readouts

USE, HOT = 55, 125
UNITS, HOURS = 40, 3000
ENERGY, SHAPE, SCALE_IN_USE = 0.624, 3.2, 47_800
FEW_FAILURES = 4

# Each takes the factor by which its lives are stretched.
LIVES: dict[str, Callable[[float], Lifetime]] = {
    "Weibull, shape 3": lambda stretch: Weibull(shape=3, scale=stretch),
    "exponential": lambda stretch: Weibull(shape=1, scale=stretch),
    "Weibull, shape 0.5": lambda stretch: Weibull(shape=0.5, scale=stretch),
    "lognormal, σ = 0.5": lambda stretch: Lognormal(sigma=0.5, median=stretch),
}


def oven_plan() -> Explorer:
    """Forty units in two ovens: how well their line gives the life in use, if the Weibull shape is known."""
    grid = np.linspace(50, 130, 33)

    def draw(plot: Plot, cool: int, units: int) -> Readouts:
        """Life against temperature, with 95% limits that are narrow at the ovens and fan out beyond them."""
        ovens = np.array([cool, HOT])
        failures = np.array([units, UNITS - units]) * -np.expm1(-((HOURS / _scale(ovens)) ** SHAPE))

        def doubt(celsius: ArrayLike) -> np.ndarray:
            weight = (_coldness(celsius) - _coldness(HOT)) / (_coldness(cool) - _coldness(HOT))
            variance = (weight**2 / failures[0] + (1 - weight) ** 2 / failures[1]) / SHAPE**2
            return np.exp(1.96 * np.sqrt(variance))

        plot.axes("temperature (°C)", "scale η (hours)", x=(50, 130), y=(300, 2e6), log="y")
        plot.band(grid, _scale(grid) / doubt(grid), _scale(grid) * doubt(grid), "95% limits")
        plot.line(grid, _scale(grid), "true scale", colour=BLUE)
        plot.hline(HOURS, "end of the test")
        plot.vline(USE, "in use", colour=RED)
        plot.points(ovens, _scale(ovens), "ovens")
        readouts = {
            "Failures expected": f"{failures[0]:.1f} and {failures[1]:.1f}",
            f"Life at {USE} °C known to a factor of": f"{doubt(USE):.2f}",
        }
        return readouts | ({"⚠ Few failures": "rough"} if failures.min() < FEW_FAILURES else {})

    return Explorer(
        draw,
        readout_lines=2,
        cool=controls.slider(115, 85, 120, step=5, label="cool oven (°C)"),
        units=controls.slider(20, 5, 35, step=5, label="units in it, of 40"),
    )


def stretched_life() -> Explorer:
    """Every life made longer by one factor: the two reliabilities, and the ratio of the hazards."""
    ages = np.linspace(0.02, 4, 100)

    def draw(plot: Plot, life: str, stretch: float) -> Readouts:
        """The reliability before and after every life is stretched, and the hazard ratio against age."""
        before, after = LIVES[life](1), LIVES[life](stretch)
        left, right = plot.panels(1, 1)
        left.axes("age", "reliability R(t)", x=(0, 4), y=(0, 1.02))
        left.line(ages, after.reliability(ages), "stretched", colour=BLUE)
        left.line(ages, before.reliability(ages), "before", colour=RED, style="--")
        right.axes("age", "hazard ratio", x=(0, 4), y=(0, 1.05))
        right.line(ages, after.hazard(ages) / before.hazard(ages), "ratio", colour=GREEN)
        right.hline(1 / stretch, "1/stretch", colour=GREY)
        return {
            f"Hazard ratio at age {age}": number(after.hazard(age) / before.hazard(age), 3) for age in (1, 3)
        }

    return Explorer(
        draw,
        life=controls.choice(list(LIVES), label="life"),
        stretch=controls.slider(1.25, 1, 3, step=0.25, label="stretch"),
    )


def _coldness(celsius: ArrayLike) -> np.ndarray:
    """1/kθ, against which the Arrhenius law makes the logarithm of life a straight line."""
    return 1 / (BOLTZMANN * (np.asarray(celsius) - ABSOLUTE_ZERO))


def _scale(celsius: ArrayLike) -> np.ndarray:
    return SCALE_IN_USE * np.exp(ENERGY * (_coldness(celsius) - _coldness(USE)))
