"""The failures of one repairable system: is there a trend, and what power law describes it?"""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import gammaincinv, ndtr

from relkit.basics.component_values import SameKind
from relkit.basics.display import number
from relkit.basics.quantities import Numbers, as_amounts, as_confidence, as_positive
from relkit.data.reporting import Interval
from relkit.lifetimes.inputs import Array, as_times, elementwise


class GrowthFit:
    """The power law M(t) = (t/`scale`)^`shape` for the expected number of failures by time t.

    A shape below 1 means that failures are getting rarer, and one above 1 that they are coming faster.
    """

    def __init__(self, shares: Array, failures: int, end: float) -> None:
        self._free, self._failures, self._end = shares.size, failures, end
        self._log_sum = float(-np.log(shares).sum())
        if not self._log_sum:
            raise ValueError(
                "No finite estimate exists: every failure is at the very end, so a steeper law always fits"
                " better. Give the time of each failure since the start."
            )
        self.shape = failures / self._log_sum
        self.scale = end * math.exp(-math.log(failures) / self.shape)

    @property
    def unbiased_shape(self) -> float:
        """The shape times (n − 1)/n, or (n − 2)/n if the watch ended at a failure."""
        if self._free < 2:
            raise ValueError("There are too few failures for an unbiased estimate. Use shape.")
        return (self._free - 1) / self._log_sum

    def shape_interval(self, confidence: float = 0.95) -> Interval:
        """The exact χ² interval for the shape."""
        tail = (1 - as_confidence(confidence)) / 2
        return Interval(*(gammaincinv(self._free, [tail, 1 - tail]) / self._log_sum).tolist())

    def expected_failures(self, t: Numbers) -> SameKind:
        """M(t), counted from time 0."""
        return elementwise(lambda t: self._failures * (t / self._end) ** self.shape, as_times(t))

    def rate(self, t: Numbers) -> SameKind:
        """M′(t), the rate of occurrence of failures. Its inverse at the end is the MTBF reached by then."""
        at_end = self._failures * self.shape / self._end
        return elementwise(lambda t: at_end * (t / self._end) ** (self.shape - 1), as_times(t))

    def __repr__(self) -> str:
        return (
            f"Power law with shape {number(self.shape)} (95% interval {self.shape_interval()})"
            f" and scale {number(self.scale)}"
        )


@dataclass(frozen=True, repr=False)
class TrendTest:
    """Laplace's `statistic`, negative if failures are getting rarer, and its two-sided `p_value`."""

    statistic: float
    p_value: float

    def __repr__(self) -> str:
        return f"Laplace test: statistic {number(self.statistic)}, p-value {number(self.p_value)}"


def fit_growth(times: ArrayLike, *, end: float | None = None) -> GrowthFit:
    """The power law of greatest likelihood for one system's failures, each repair leaving it as bad as old.

    `times` are its ages at the failures, in order, not the gaps between them. `end` is the age at which the
    watch stopped; leave it out if it stopped at the last failure.
    """
    return GrowthFit(*_shares_of_watch(times, end))


def trend_test(times: ArrayLike, *, end: float | None = None) -> TrendTest:
    """Laplace's test of a constant rate of failures, for `times` and `end` as in `fit_growth`.

    With a constant rate the times are uniform over the watch. The statistic is how many standard errors
    their mean lies from its middle, and is close to normal from about four failures on.
    """
    shares, _, _ = _shares_of_watch(times, end)
    statistic = float((shares.mean() - 0.5) * math.sqrt(12 * shares.size))
    return TrendTest(statistic, float(2 * ndtr(-abs(statistic))))


def _shares_of_watch(times: Any, end: float | None) -> tuple[Array, int, float]:
    """The times that were free to vary as shares of the watch, the number of failures, and the end."""
    ages = as_amounts(times, "A failure time", positive=True)
    if np.ndim(ages) != 1 or ages.size < 1 + (end is None):
        raise ValueError(
            "Give a list of failure times: at least two, or at least one and the `end` of the watch."
        )
    if (falls := np.flatnonzero(np.diff(ages) < 0)).size:
        raise ValueError(
            f"The times are out of order: {number(ages[falls[0] + 1])} follows {number(ages[falls[0]])}. Give"
            " the system's age at each failure. If these are the gaps between failures, use np.cumsum(gaps)."
        )
    if end is None:
        return ages[:-1] / ages[-1], ages.size, float(ages[-1])
    if (end := as_positive(end, "The end")) < ages[-1]:
        raise ValueError(
            f"The end, {number(end)}, is before the failure at {number(ages[-1])}. Give a later one."
        )
    return ages / end, ages.size, end
