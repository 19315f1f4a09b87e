"""Explorers of k-out-of-n systems and of simulation."""

import numpy as np
from scipy.special import bdtrc, betaincinv, binom

from relkit.basics.component_values import Probabilities, as_probability, probabilities_by_component
from relkit.plots.colours import BLUE, GREY, INK, RED
from relkit.plots.plot import Plot
from relkit.systems.analysis.simulation import random_trials
from relkit.systems.structure import System, block_of
from relkit.widgets import controls
from relkit.widgets.kit import Explorer, Readouts

MOST_VOTERS = 25
TRIALS = 10_000


def majority_vote() -> Explorer:
    """A system that needs more than half of its n components, as n and p change."""
    grid = np.linspace(0, 1, 201)

    def draw(plot: Plot, n: int, p: float) -> Readouts:
        """The chance of each share of working components, and the reliability of a majority against p."""
        k, working = n // 2 + 1, np.arange(n + 1)
        chances = binom(n, working) * p**working * (1 - p) ** (n - working)
        reliability = float(bdtrc(k - 1, n, p))
        left, right = plot.panels(1, 1)
        shares, width = working / n, min(0.8 / n, 0.16)
        left.axes("share of components working", "probability", x=(-0.1, 1.1), y=(0, 1))
        left.bars(shares[:k], chances[:k], "too few", colour=RED, width=width)
        left.bars(shares[k:], chances[k:], "enough", colour=BLUE, width=width)
        left.vline(0.5)
        right.axes("component reliability p", "system reliability R", x=(0, 1), y=(0, 1))
        right.line(grid, grid, "one alone", colour=GREY, style="--", width=1.4)
        right.line(grid, bdtrc(k - 1, n, grid), "majority", colour=BLUE)
        right.points(p, reliability)
        return {"System": f"{k}-out-of-{n}", "R": reliability}

    return Explorer(draw, n=controls.slider(5, 1, MOST_VOTERS, step=2), p=controls.probability(0.7))


def simulation_run(system: System, p: Probabilities, *, target: float | None = None) -> Explorer:
    """A simulated estimate of the system's reliability, settling as the trials add up.

    A line marks the `target` reliability, if there is one.
    """
    block, exact = block_of(system), float(system.reliability(p))
    chances = probabilities_by_component(system.components, p)
    counts = np.unique(np.geomspace(10, TRIALS, 120).round().astype(int))
    spread = 4 * np.sqrt(exact * (1 - exact) / 60) + 0.01
    goal = None if target is None else float(as_probability(target, "target"))
    if goal is not None:
        spread = max(spread, 1.2 * abs(goal - exact))
    in_view = max(0, exact - spread), min(1, exact + spread)

    def successes(seed: int) -> np.ndarray:
        outcomes = random_trials(block, chances, TRIALS, np.random.default_rng(seed)).to_bytes(TRIALS // 8)
        return np.unpackbits(np.frombuffer(outcomes, np.uint8)).cumsum(dtype=int)

    def draw(plot: Plot, trials: float, seed: int) -> Readouts:
        """The share of simulated trials that worked, with its 95% interval, closing in on the exact value."""
        n = np.append(counts[counts < round(trials)], round(trials))
        good = successes(seed)[n - 1]
        low = np.nan_to_num(betaincinv(good, n - good + 1, 0.025)) * (good > 0)
        high = np.where(good < n, betaincinv(good + 1, n - good, 0.975), 1)
        plot.axes("trials", "reliability", x=(10, TRIALS), y=in_view, log="x")
        plot.band(n, low, high, "95% interval")
        plot.hline(exact, "exact", colour=RED)
        if goal is not None:
            plot.hline(goal, f"target {goal:g}", colour=INK, style=":")
        plot.line(n, good / n, "estimate", colour=BLUE)
        plot.points(n[-1], good[-1] / n[-1], colour=BLUE)
        return {
            "Failures": f"{n[-1] - good[-1]} in {n[-1]:,}",
            "Estimate": f"{good[-1] / n[-1]:.4f}",
            "Interval": f"{low[-1]:.4f} to {high[-1]:.4f}",
        }

    trials = controls.slider(1000, 10, TRIALS, log=True)
    return Explorer(draw, trials=trials, seed=controls.counter("Run again"))
