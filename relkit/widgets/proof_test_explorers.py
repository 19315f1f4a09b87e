"""Explorers of components whose faults stay hidden until a test."""

import numpy as np
from scipy.special import exprel

from relkit.basics.display import number
from relkit.plots.colours import BLUE, GREEN, GREY, INK, ORANGE, RED
from relkit.plots.plot import Plot
from relkit.systems.building import parallel
from relkit.upkeep.proof_tested import LARGEST_FOR_APPROXIMATION, ProofTested
from relkit.upkeep.safety_integrity import BAND_TOPS, sil_band
from relkit.upkeep.time_average import average_unavailability
from relkit.upkeep.time_units import MONTH, WEEK, YEAR
from relkit.widgets import controls
from relkit.widgets.kit import Explorer, Readouts

WEEKS_SHOWN = 104


def sawtooth() -> Explorer:
    """One tested component: its unavailability through time, and its average against the test interval."""
    intervals = np.geomspace(1, 52, 40)

    def draw(plot: Plot, rate: float, weeks: int, target: float) -> Readouts:
        """Unavailability climbing between tests, and its average against the interval, with a target."""
        exposure = rate * weeks * WEEK
        average = 1 - float(_mean_survival(exposure))
        tooth = np.linspace(0, weeks, 3 + weeks // 2)
        starts = np.arange(0, WEEKS_SHOWN, weeks)
        heights = np.tile(-np.expm1(-rate * tooth * WEEK), starts.size)
        top = next(top for top in (0.004, 0.02, 0.1, 0.4, 1) if top >= max(heights.max(), target))

        left, right = plot.panels(1, 1)
        half_years = {week: str(week) for week in range(0, WEEKS_SHOWN + 1, 26)}
        left.axes("time (weeks)", "unavailability q(t)", x=(0, WEEKS_SHOWN), y=(0, top), xticks=half_years)
        # Crowded teeth are drawn thin, so that the average and the target show through them.
        times = np.add.outer(starts, tooth).ravel()
        left.line(times, heights, "_sawtooth", colour=BLUE, width=min(0.25 * weeks, 1.4))
        left.line([0, WEEKS_SHOWN], average, "average", colour=INK, width=1.4)
        left.line([0, WEEKS_SHOWN], target, "target", colour=RED, style="--", width=1.4)
        ticks = {week: str(week) for week in (1, 2, 4, 13, 26, 52)}
        right.axes("interval T (weeks)", "average Q", x=(0.9, 58), y=(1e-4, 2), log="xy", xticks=ticks)
        right.line(intervals, 1 - _mean_survival(rate * intervals * WEEK), "exact", colour=BLUE)
        right.line(intervals, np.minimum(rate * intervals * WEEK / 2, 1), "λT/2", colour=ORANGE, style="--")
        right.hline(target, colour=RED)
        right.points(weeks, average)

        readouts = {
            "Exact Q": number(average, 3),
            "λT/2": number(exposure / 2, 3),
            "Target": "met" if average <= target else "missed",
        }
        if exposure > LARGEST_FOR_APPROXIMATION:
            readouts["⚠ λT/2 is too high by"] = f"{exposure / 2 / average - 1:.0%}"
        return readouts

    return Explorer(
        draw,
        # The browser snaps a slider to its steps, and these land on 0.08.
        rate=controls.slider(0.08, 0.016, 2, log=True, label="rate λ (per year)"),
        weeks=controls.slider(52, 1, 52, step=1, label="interval T (weeks)"),
        target=controls.slider(0.001, 0.001, 0.1, log=True, label="target"),
    )


def staggered_tests() -> Explorer:
    """Two channels, of which one is enough, as the second one's yearly test moves away from the first's."""
    rate, pair = 0.08 / YEAR, parallel("A", "B")
    first = ProofTested(rate=rate, interval=YEAR)
    product = first.average_unavailability() ** 2
    # A point on each side of every half month keeps the drops upright.
    months = np.add.outer(np.arange(0.5, 36, 0.5), [-1e-6, 1e-6]).ravel()
    months = np.r_[0, months, 36 - 1e-6]

    def draw(plot: Plot, delay: float) -> Readouts:
        """Two channels' sawteeth, and below them the chance that both are failed, with its average."""
        second = ProofTested(rate=rate, interval=YEAR, offset=delay * MONTH)
        a, b = first.unavailability(months * MONTH), second.unavailability(months * MONTH)
        average = float(average_unavailability(pair, {"A": first, "B": second}))
        ticks = {month: str(month) for month in range(0, 37, 6)}

        upper, lower = plot.panels(2, 3, stacked=True)
        upper.axes("", "each channel's q", x=(0, 36), y=(0, 0.09), xticks=ticks)
        upper.line(months, a, "A", colour=BLUE)
        upper.line(months, b, "B", colour=ORANGE, style="--")
        lower.axes("time (months)", "the pair's q", x=(0, 36), y=(0, 0.0065), xticks=ticks)
        lower.line(months, a * b, "_both", colour=GREEN)
        lower.hline(average, "true average", colour=INK, style="-")
        lower.hline(product, "product of averages", colour=RED)
        return {
            "True average": number(average, 3),
            "Product of averages": number(product, 3),
            "Ratio": f"{average / product:.2f}",
        }

    delay = controls.slider(0.0, 0, 12, step=0.5, label="B's delay (months)")
    return Explorer(draw, size=(700, 400), delay=delay)


def voting_bands() -> Explorer:
    """One channel, 1-out-of-2 and 2-out-of-3 on the SIL bands. The channels are tested together."""
    intervals = np.geomspace(1, 24, 40)
    looks = {"1oo1": (RED, "-"), "2oo3": (GREEN, "--"), "1oo2": (BLUE, "-")}

    def draw(plot: Plot, rate: float, months: int, beta: float) -> Readouts:
        """The average unavailability of three votings against the test interval, over the SIL bands."""
        ticks = {month: str(month) for month in (1, 2, 3, 6, 12, 24)}
        plot.axes("interval T (months)", "average Q", x=(0.95, 36), y=(1e-7, 1), log="xy", xticks=ticks)
        for band, top in enumerate(BAND_TOPS, start=1):
            if band % 2:
                plot.band([0.95, 36], top / 10, top, colour=GREY)
            plot.text(30, top / 10**0.5, f"SIL {band}")
        chosen = _voting_averages(rate * months * MONTH, beta)
        curves = _voting_averages(rate * intervals * MONTH, beta)
        for voting, (colour, style) in looks.items():
            plot.line(intervals, curves[voting], voting, colour=colour, style=style)
        plot.points(months, list(chosen.values()), size=7)
        return {voting: f"{number(q, 3)} ({_band_name(q)})" for voting, q in chosen.items()}

    return Explorer(
        draw,
        rate=controls.slider(0.08, 0.008, 0.8, log=True, label="rate λ (per year)"),
        months=controls.slider(6, 1, 24, step=1, label="interval T (months)"),
        beta=controls.slider(0.0, 0, 0.2, step=0.01, label="common cause β"),
    )


def _mean_survival(exposure: float | np.ndarray) -> np.ndarray:
    """The average of exp(−λt) over one interval, given λT."""
    return exprel(-exposure)


def _voting_averages(exposure: float | np.ndarray, beta: float) -> dict[str, np.ndarray]:
    # Any n channels all survive their own faults and the shared ones at the rate (n(1 − β) + β)λ.
    one, two, three = (_mean_survival((n * (1 - beta) + beta) * exposure) for n in (1, 2, 3))
    return {"1oo1": 1 - one, "1oo2": 1 - 2 * one + two, "2oo3": 1 - 3 * two + 2 * three}


def _band_name(unavailability: np.ndarray) -> str:
    band = sil_band(unavailability)
    return f"SIL {band}" if band else "no band"
