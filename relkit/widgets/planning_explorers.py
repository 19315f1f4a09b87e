"""Explorers of a demonstration test's two risks, and of a prior's pull on a failure rate."""

import numpy as np
from scipy import stats

from relkit.plots.colours import BLUE, GREY, ORANGE, RED
from relkit.plots.plot import Plot
from relkit.widgets import controls
from relkit.widgets.kit import Explorer, Readouts

BAD_MTTF, GOOD_MTTF, RISK = 10_000, 30_000, 0.1
OLD_MTTF, TRUE_MTTF = 15_000, 5000
RATE_UNIT = 10_000


def operating_characteristic() -> Explorer:
    """A test plan's chance of being passed, against the true MTTF, with the two risks marked."""
    mttfs = np.linspace(250, 45_000, 180)

    def draw(plot: Plot, hours: int, allowed: int) -> Readouts:
        """The chance of passing rises with the true MTTF. A fair plan's curve misses both barriers."""
        bad_passes, good_passes = stats.poisson.cdf(allowed, [hours / BAD_MTTF, hours / GOOD_MTTF])
        ticks = {mttf: f"{mttf:,}" for mttf in range(0, 45_000, 10_000)}
        plot.axes("true MTTF, hours", "chance of passing", x=(0, 45_000), y=(0, 1.02), xticks=ticks)
        plot.band([0, BAD_MTTF], RISK, 1, "unfair to the buyer", colour=RED)
        plot.band([GOOD_MTTF, 45_000], 0, 1 - RISK, "unfair to the maker", colour=ORANGE)
        plot.line(mttfs, stats.poisson.cdf(allowed, hours / mttfs), "this plan", colour=BLUE)
        plot.points([BAD_MTTF, GOOD_MTTF], [bad_passes, good_passes], "_risks")
        return {
            "Consumer's risk": f"{bad_passes:.3f}",
            "Producer's risk": f"{1 - good_passes:.3f}",
            "Fair to both": "yes" if max(bad_passes, 1 - good_passes) <= RISK else "no",
        }

    return Explorer(
        draw,
        hours=controls.slider(26_000, 2000, 130_000, step=4000, label="total time S, h"),
        allowed=controls.slider(0, 0, 8, step=1, label="failures allowed c"),
    )


def prior_against_data() -> Explorer:
    """A hopeful gamma prior on a failure rate, and its posterior as a bad design's failures come in."""
    rates = np.linspace(0, 3.5, 211)

    def draw(plot: Plot, worth: int, hours: int) -> Readouts:
        """The posterior leaves the prior and moves to the true rate. A stronger prior holds it back."""
        failures, prior_hours = hours // TRUE_MTTF, worth * OLD_MTTF
        prior = stats.gamma(worth, scale=RATE_UNIT / prior_hours)
        posterior = stats.gamma(worth + failures, scale=RATE_UNIT / (prior_hours + hours))
        plot.axes("failures per 10,000 hours", "density", x=(0, 3.5), y=(0, 2.9))
        plot.line(rates, prior.pdf(rates), "prior", colour=GREY, style="--", width=1.8)
        plot.line(rates, posterior.pdf(rates), "posterior", colour=BLUE)
        acceptable = rates[rates <= RATE_UNIT / BAD_MTTF]
        plot.band(acceptable, 0, posterior.pdf(acceptable), "meets the contract", colour=BLUE)
        plot.vline(RATE_UNIT / TRUE_MTTF, "true rate", colour=RED)
        return {
            "Failures in the test": str(failures),
            "Probability that it meets the contract": f"{posterior.cdf(RATE_UNIT / BAD_MTTF):.3f}",
        }

    return Explorer(
        draw,
        worth=controls.slider(20, 1, 20, step=1, label="prior's failures a"),
        hours=controls.slider(10_000, 0, 150_000, step=10_000, label="total time S, h"),
    )
