"""Significance tests of a constant hazard."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr

from relkit.basics.display import markdown_table, number
from relkit.basics.quantities import Seed, as_count, check_choice
from relkit.data.life_data import LifeData, as_exact_data
from relkit.data.total_time import exponential_samples, ttt
from relkit.lifetimes.inputs import Array

_POWER = 0.99
_EXPONENTIAL_RATIO = math.gamma(1 + _POWER) ** (1 / _POWER)
_ATKINSON_SD = _EXPONENTIAL_RATIO * math.sqrt(
    math.gamma(1 + 2 * _POWER) / (_POWER * math.gamma(1 + _POWER)) ** 2 - 1 - 1 / _POWER**2
)
_LARGEST_EXACT_SUM = 2000
_DEPARTURES = {
    "either": "at least this large, in either direction,",
    "increasing": "at least this far towards a rising hazard",
    "decreasing": "at least this far towards a falling hazard",
}


@dataclass(frozen=True, repr=False)
class ExponentialityTest:
    """A test's `statistic`, the same in standard deviations (`z`), and its `p_value`.

    The p-value is the chance of a departure at least this large if the hazard is constant.
    It is not the chance that the hazard is constant.
    """

    statistic: float
    z: float
    p_value: float
    _name: str
    _method: str
    _alternative: str = "either"

    def __repr__(self) -> str:
        return f"{self._name}: statistic {number(self.statistic)}, p-value {self._p_text()} ({self._method})"

    def _repr_markdown_(self) -> str:
        table = markdown_table(
            ["Statistic", "In standard deviations", f"p-value ({self._method})"],
            [(self.statistic, self.z, self._p_text())],
        )
        if self.p_value <= 0.05:
            verdict = (
                "At the 5% level a constant hazard is rejected. That does not say whether the departure is"
                " large enough to matter: the TTT plot shows its size and shape."
            )
        else:
            verdict = (
                "At the 5% level a constant hazard is not rejected. That does not show it to be constant:"
                " a small sample hides a real trend, and the two ends of a bathtub can cancel in this test."
            )
        return (
            f"**{self._name}** of a constant hazard\n\n{table}\n\nThe p-value is the chance of a departure"
            f" {_DEPARTURES[self._alternative]} if the hazard is constant. It is not the chance that the"
            f" hazard is constant. {verdict}"
        )

    def _p_text(self) -> str:
        return number(self.p_value) if self.p_value > 1e-300 else "below 1e-300"


def atkinson_test(
    data: LifeData | ArrayLike, *, trials: int | None = None, seed: Seed = None
) -> ExponentialityTest:
    """The Atkinson test of exponentiality (Mimoto and Zitikis, 2008), for data with nothing censored.

    With p = 0.99 the statistic is T = √n |(mean of x^p)^(1/p) / (mean of x) − Γ(1 + p)^(1/p)|.
    The p-value is the large-sample one, 2(1 − Φ(T/σ)) with σ = 0.00537. Given `trials`, it is instead the
    share of that many simulated exponential samples, and the observed one, whose T is at least as large.
    Prefer that for small samples: with ten values the large-sample test at 5% rejects only about 2% of
    exponential samples, so it misses real departures more often too.
    """
    data = _with_two_failures(data)
    if data.censored.size:
        raise ValueError(
            "The Atkinson test needs every lifetime in full, and some of these are censored."
            " Use rk.barlow_proschan_test, which allows for that."
        )
    statistic = float(_atkinson_statistic(data.failures / data.failures.max()))
    z = statistic / _ATKINSON_SD
    if trials is None:
        if seed is not None:
            raise ValueError("A seed is for the simulated p-value: give trials too, such as trials=10_000.")
        return ExponentialityTest(statistic, z, float(2 * ndtr(-z)), "Atkinson test", "asymptotic")
    trials = as_count(trials, "trials", least=1)
    batches = exponential_samples(len(data), trials, seed)
    as_large = sum(int(np.sum(_atkinson_statistic(samples) >= statistic)) for samples in batches)
    p_value = (as_large + 1) / (trials + 1)
    return ExponentialityTest(statistic, z, p_value, "Atkinson test", f"simulated, {trials:,} trials")


def barlow_proschan_test(
    data: LifeData | ArrayLike, *, alternative: Literal["either", "increasing", "decreasing"] = "either"
) -> ExponentialityTest:
    """The Barlow–Proschan test of a constant hazard against an increasing or a decreasing one.

    With r failures, the statistic W is the sum of the first r − 1 scaled TTT ordinates. For a constant hazard
    it is a sum of r − 1 uniform variables, with mean (r − 1)/2 and variance (r − 1)/12; a larger W points to
    a rising hazard. That is exact for complete data and for a test stopped at a set count of failures, and
    approximate under other censoring. Choose a one-sided `alternative` before seeing the data.
    """
    check_choice(alternative, "alternative", _DEPARTURES)
    data = _with_two_failures(data)
    terms = data.failures.size - 1
    statistic = float(ttt(data).scaled[1:-1].sum())
    z = (statistic - terms / 2) / math.sqrt(terms / 12)
    if terms <= _LARGEST_EXACT_SUM:
        from scipy.interpolate import BSpline

        # The distribution of the sum is a spline. The textbook's alternating sum would lose all its digits.
        cdf = BSpline(np.arange(-terms, 2 * terms + 1), np.arange(2 * terms) >= terms, terms)
        below, above = cdf([statistic, terms - statistic]).tolist()
        method = "exact if stopped by count" if data.censored.size else "exact"
    else:
        below, above, method = float(ndtr(z)), float(ndtr(-z)), "asymptotic"
    p_value = {"either": 2 * min(below, above), "increasing": above, "decreasing": below}[alternative]
    return ExponentialityTest(statistic, z, min(p_value, 1.0), "Barlow–Proschan test", method, alternative)


def _with_two_failures(data: LifeData | ArrayLike) -> LifeData:
    data = as_exact_data(data, "A test of a constant hazard")
    if data.failures.size < 2 or not data.failures.any():
        raise ValueError("A test of a constant hazard needs at least two failures, not all at age 0.")
    return data


def _atkinson_statistic(samples: Array) -> Array:
    ratio = np.mean(samples**_POWER, axis=-1) ** (1 / _POWER) / np.mean(samples, axis=-1)
    return math.sqrt(samples.shape[-1]) * np.abs(ratio - _EXPONENTIAL_RATIO)
