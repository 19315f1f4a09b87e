"""Explorers of wear-out and of age replacement."""

import math
from functools import lru_cache

import numpy as np

from relkit.basics.display import number
from relkit.data.total_time import ttt_transform
from relkit.lifetimes.distributions import Exponential, Normal, Weibull
from relkit.lifetimes.replacement import age_replacement
from relkit.plots.colours import BLUE, GREEN, GREY, INK, ORANGE, RED
from relkit.plots.plot import Plot
from relkit.widgets import controls
from relkit.widgets.kit import Explorer, Readouts

MEAN_WEAR_OUT, OLDEST_START = 12_000, 14_000
SCALE, OLDEST_REPLACEMENT, PLANNED_COST = 6000, 12_000, 200
TOP_COST = 2


def mission_from_age() -> Explorer:
    """A mission's reliability against the starting age, when random failures compete with wear-out."""
    ages = np.linspace(0, OLDEST_START, 281)

    def draw(plot: Plot, age: int, mission: int, rate: float, sd: int) -> Readouts:
        """A constant hazard plus that of wear-out. Mission reliability is level at first, and then falls."""
        chance, wear = Exponential(rate=rate / 1000), Normal(mean=MEAN_WEAR_OUT, sd=sd)
        left, right = plot.panels(1, 1)
        ticks = {hours: str(hours) for hours in range(0, OLDEST_START, 4000)}
        left.axes("age, hours", "hazard per 1000 h", x=(0, OLDEST_START), y=(0, 1), xticks=ticks)
        left.band([age, age + mission], 0, 1, "mission", colour=ORANGE)
        left.line(ages, rate + 1000 * wear.hazard(ages), "both", colour=BLUE)
        left.line(ages, 1000 * chance.hazard(ages), "random", colour=GREY, style="--", width=1.4)

        ceiling = chance.reliability(mission)
        reliability = ceiling * wear.reliability(mission, given=age)
        right.axes(
            "age at the start, hours", "mission reliability", x=(0, OLDEST_START), y=(0, 1.03), xticks=ticks
        )
        right.line(ages, ceiling * wear.reliability(mission, given=ages), "both causes", colour=BLUE)
        right.hline(ceiling, "random only")
        right.points(age, reliability)
        return {
            "From this age": f"{reliability:.4f}",
            "From new": f"{ceiling * wear.reliability(mission):.4f}",
            "Without wear-out": f"{ceiling:.4f}",
        }

    return Explorer(
        draw,
        age=controls.slider(9000, 0, OLDEST_START, step=250, label="age, h"),
        mission=controls.slider(750, 50, 3000, step=50, label="mission, h"),
        rate=controls.rate(0.02, label="λ, per 1000 h"),
        sd=controls.slider(1500, 500, 2500, step=100, label="wear-out σ, h"),
    )


def replacement_cost() -> Explorer:
    """The cost of replacing a Weibull item at each age, and the same choice made on its TTT transform."""
    ages = np.linspace(20, OLDEST_REPLACEMENT, 300)
    shares = (1 - np.cos(np.linspace(0, np.pi, 81))) / 2

    @lru_cache(maxsize=64)
    def transform(shape: float) -> np.ndarray:
        return ttt_transform(Weibull(shape=shape, scale=SCALE), shares)

    def draw(plot: Plot, age: int, shape: float, ratio: int) -> Readouts:
        """Cost against replacement age, and the line to that age's point on the TTT transform."""
        life = Weibull(shape=shape, scale=SCALE)
        policy = age_replacement(life, planned_cost=PLANNED_COST, failure_cost=ratio * PLANNED_COST)
        to_failure, cost = policy.run_to_failure_cost_rate, policy.cost_rate(age)
        left, right = plot.panels(1, 1)
        ticks = {hours: str(hours) for hours in range(0, OLDEST_REPLACEMENT + 1, 4000)}
        labels = "replacement age, hours", "cost / cost of running to failure"
        left.axes(*labels, x=(0, OLDEST_REPLACEMENT), y=(0, TOP_COST), xticks=ticks)
        left.hline(1, "run to failure")
        left.line(ages, policy.cost_rate(ages) / to_failure, "replace early", colour=BLUE)
        now = cost / to_failure
        left.points(age, min(now, TOP_COST), "_now", colour=RED, marker="^" if now > TOP_COST else "o")

        pivot, share = -1 / (ratio - 1), life.unreliability(age)
        height = life.restricted_mean(age) / life.mean()
        right.axes("share failed u", "G(u)", x=(-0.55, 1), y=(0, 1.03))
        right.line([pivot, 1], [0, 1], colour=GREY, style="--", width=1.4)
        right.line(shares, transform(shape), "TTT transform", colour=GREEN)
        right.line([pivot, 1], [0, height * (1 - pivot) / (share - pivot)], "your age", colour=RED, width=1.6)
        right.points(share, height, colour=RED)
        right.points(pivot, 0, colour=INK)
        best = f"€{number(policy.best_cost_rate, 3)}, at {policy.best_age:.0f} h"
        return {
            "Cost": f"€{number(cost, 3)} an hour",
            "Running to failure": f"€{number(to_failure, 3)}",
            "Best": "never replace early" if policy.best_age == math.inf else best,
        }

    return Explorer(
        draw,
        age=controls.slider(5000, 200, OLDEST_REPLACEMENT, step=100, label="replace at, h"),
        shape=controls.slider(3.0, 0.7, 6, step=0.1, label="shape β"),
        ratio=controls.slider(10, 3, 30, step=1, label="cost ratio"),
    )
