"""Explorers of one lifetime: the exponential, the Weibull, and what age does to the life that is left."""

from typing import Any

import numpy as np

from relkit.basics.display import number
from relkit.lifetimes.distributions import Exponential, Weibull
from relkit.lifetimes.lifetime import Lifetime
from relkit.plots.colours import BLUE, GREY, RED
from relkit.plots.lifetime_curves import AXIS_LABELS, ages, labelled_lives
from relkit.plots.plot import Plot
from relkit.widgets import controls
from relkit.widgets.kit import Explorer, Readouts

YEARS = 30
DECADES = {age: str(age) for age in range(0, YEARS + 1, 10)}
HIGHEST_RATE = 0.6


def exponential_life() -> Explorer:
    """The exponential's reliability, density and hazard, as its rate changes."""

    def draw(plot: Plot, rate: float) -> Readouts:
        """Reliability, density and hazard of an exponential life, with a dot at the mean."""
        life = Exponential(rate=rate)
        _three_curves(plot, life, marked=life.mean())
        return _landmarks(life) | {"Failed by the mean (dot)": f"{life.unreliability(life.mean()):.1%}"}

    return Explorer(draw, rate=controls.slider(0.1, 0.04, 0.5, step=0.01, label="rate λ, per year"))


def weibull_life() -> Explorer:
    """The Weibull's reliability, density and hazard, as its shape and scale change."""

    def draw(plot: Plot, shape: float, scale: float) -> Readouts:
        """Reliability, density and hazard of a Weibull life, with a dot at the scale."""
        life = Weibull(shape=shape, scale=scale)
        _three_curves(plot, life, marked=scale)
        trend = "rises" if shape > 1.01 else "falls" if shape < 0.99 else "constant"
        return _landmarks(life) | {"Failed by η (dot)": f"{life.unreliability(scale):.1%}", "Hazard": trend}

    return Explorer(
        draw,
        shape=controls.slider(2, 0.4, 6, step=0.1, label="shape β"),
        scale=controls.slider(10, 4, 25, step=0.5, label="scale η, years"),
    )


def used_or_new(life: Any) -> Explorer:
    """The life left to a survivor, against that of a new item. Give one lifetime, or a dict by label."""
    lives = labelled_lives(life)
    # The slider stops where every kind still has survivors to speak of.
    oldest = min(each.quantile(0.9) for each in lives.values())
    t = ages(2 * oldest)

    def draw(plot: Plot, age: float, life: Lifetime) -> Readouts:
        """The reliability curve beyond an age, and that piece scaled up to start from 1 at time 0."""
        left, right = plot.panels(1, 1)
        new, later = life.reliability(t), np.linspace(age, t[-1], 100)
        left.axes("age", "share still working", x=(0, t[-1]), y=(0, 1))
        left.line(t, new, "all", colour=GREY, style="--", width=1.6)
        left.band(later, 0, life.reliability(later), colour=RED)
        left.line(later, life.reliability(later), "the survivors", colour=RED)
        right.axes("further time", "chance of lasting it", x=(0, t[-1]), y=(0, 1))
        right.line(t, life.reliability(t, given=age), "used", colour=RED)
        right.line(t, new, "new", colour=GREY, style="--", width=1.6)
        return {
            "Reach this age": f"{life.reliability(age):.1%}",
            "Mean life left": number(life.mean_residual_life(age), 3),
            "When new": number(life.mean(), 3),
        }

    age = controls.slider(float(f"{oldest / 3:.1g}"), 0, oldest)
    menu = controls.choice({name or repr(each): each for name, each in lives.items()})
    return Explorer(draw, life=menu, age=age)


def _three_curves(plot: Plot, life: Lifetime, marked: float) -> None:
    t = ages(YEARS)[1:]
    for panel, name in zip(plot.panels(1, 1, 1), ("reliability", "density", "hazard"), strict=True):
        curve, height = getattr(life, name), 1 if name == "reliability" else HIGHEST_RATE
        panel.axes("age t (years)", AXIS_LABELS[name], x=(0, YEARS), y=(0, height), xticks=DECADES)
        panel.line(t, curve(t), f"_{name}", colour=BLUE)
        panel.points(marked, curve(marked) if curve(marked) <= height else np.nan, colour=RED)


def _landmarks(life: Lifetime) -> dict[str, str]:
    times = {"B10": life.quantile(0.1), "Median": life.quantile(0.5), "Mean": life.mean()}
    return {name: number(time, 3) for name, time in times.items()}
