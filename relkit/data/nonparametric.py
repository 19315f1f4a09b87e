"""Estimates of R(t) and F(t) from censored data that assume no family of distributions."""

from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.special import ndtri

from relkit.basics.display import number
from relkit.basics.quantities import as_confidence, as_shares, check_choice, plain
from relkit.basics.tables import Table
from relkit.data.life_data import LifeData, as_exact_data
from relkit.data.reporting import Interval, rounded, table_of_columns
from relkit.lifetimes.inputs import Array, as_times


class KaplanMeier(Table):
    """An estimate of R(t) that drops at each of `times`, where `failed` of `at_risk` fail."""

    def __init__(self, data: LifeData) -> None:
        self._ages = np.sort(np.concatenate([data.failures, data.censored]))
        self.times, self.failed = np.unique(data.failures, return_counts=True)
        self.at_risk = self._reaching(self.times)
        survived = (self.at_risk - self.failed).astype(float)
        # Entry k of these holds after k steps.
        self._reliability = np.append(1.0, np.cumprod(survived / self.at_risk))
        with np.errstate(divide="ignore"):
            self._log_sd = np.sqrt(np.append(0.0, np.cumsum(self.failed / (self.at_risk * survived))))

    def reliability(self, t: ArrayLike) -> Any:
        """The product of 1 − failed/at risk over the failure times up to and including t."""
        return plain(self._reliability[self._steps_by(t)])

    def quantile(self, share: ArrayLike) -> Any:
        """The first age by which this share has *failed*, on the estimate: 0.5 gives the median."""
        shares = as_shares(share, "The share that has failed")
        # A product such as 9/10 × 8/9 × … may miss one half by a rounding.
        steps = np.searchsorted(1 - self._reliability, shares - 1e-12)
        if np.any(steps > self.times.size):
            raise ValueError(
                f"Only {number(100 * (1 - self._reliability[-1]), 3)}% have failed by the end of the data."
                " Ask about a smaller share, or fit a model such as rk.fit_weibull to extrapolate."
            )
        return plain(np.append(0.0, self.times)[steps])

    def standard_error(self, t: ArrayLike) -> Any:
        """Greenwood's formula, R·√Σ d/(n(n − d)), where d of n at risk fail. It is 0 where R is 0 or 1."""
        steps = self._steps_by(t)
        estimate = self._reliability[steps]
        return plain(estimate * np.where(estimate > 0, self._log_sd[steps], 0))

    def reliability_interval(
        self, t: ArrayLike, confidence: float = 0.95, *, method: Literal["log-log", "plain"] = "log-log"
    ) -> Interval:
        """Approximate limits for R(t) from Greenwood's variance. They hold at each t alone, not all at once.

        "plain" is R ± z standard errors, cut off at 0 and 1. "log-log" does the same for ln(−ln R), which
        keeps closer to the stated confidence in small samples. Neither works where the estimate is 1 or 0.
        Before the first failure the lower limit is the binomial one for no failures among those still at
        risk, and once the last unit has failed the upper limit stays at its previous value.
        """
        check_choice(method, "method", ("log-log", "plain"))
        tail = (1 - as_confidence(confidence)) / 2
        steps = self._steps_by(t)
        estimate, spread = self._reliability, -ndtri(tail) * self._log_sd
        with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
            if method == "plain":
                lower, upper = np.maximum(estimate * (1 - spread), 0), np.minimum(estimate * (1 + spread), 1)
            else:
                power = np.exp(spread / -np.log(estimate))
                lower, upper = estimate**power, estimate ** (1 / power)
            none_failed = tail ** (1 / self._reaching(t))
        upper[0] = 1
        if estimate[-1] == 0:
            lower[-1], upper[-1] = 0, upper[-2]
        return Interval(plain(np.where(steps, lower[steps], none_failed)), plain(upper[steps]))

    def _columns(self) -> dict[str, Any]:
        counts = {"time": self.times, "at_risk": self.at_risk, "failed": self.failed}
        return (
            counts | {"reliability": self._reliability[1:]} | self.reliability_interval(self.times)._asdict()
        )

    def _reaching(self, t: ArrayLike) -> NDArray[np.intp]:
        return self._ages.size - np.searchsorted(self._ages, np.asarray(t))

    def _steps_by(self, t: ArrayLike) -> NDArray[np.intp]:
        ages = as_times(t)
        if self._reliability[-1] > 0 and np.any(ages > self._ages[-1]):
            raise ValueError(
                f"The data say nothing beyond {number(self._ages[-1])}, the age of the oldest survivor."
                " Ask about an earlier time, or fit a model such as rk.fit_weibull to extrapolate."
            )
        return np.searchsorted(self.times, ages, side="right")

    def __repr__(self) -> str:
        return f"Kaplan–Meier estimate: R = {rounded(self._reliability[1:])} at t = {rounded(self.times)}"

    def _repr_markdown_(self) -> str:
        if not self.times.size:
            return f"No unit failed, so the Kaplan–Meier estimate is 1 up to age {number(self._ages[-1])}."
        lower, upper = self.reliability_interval(self.times)
        table = table_of_columns(
            {
                "t": self.times,
                "At risk": self.at_risk,
                "Failed": self.failed,
                "Share surviving": 1 - self.failed / self.at_risk,
                "R(t)": self._reliability[1:],
                "Lower": lower,
                "Upper": upper,
            }
        )
        return (
            f"{table}\n\nThe limits are approximate 95% ones (Greenwood, log-log), for each age on its own."
        )


def kaplan_meier(data: LifeData | ArrayLike) -> KaplanMeier:
    """The product-limit estimate of R(t). A unit censored at a failure time counts as at risk then."""
    return KaplanMeier(as_exact_data(data, "The Kaplan–Meier estimate"))


@dataclass(frozen=True, repr=False, eq=False)
class PlottingPositions(Table):
    """The points of a probability plot: the failure `times` in order, their `ranks` and `unreliability`."""

    times: Array
    ranks: Array
    unreliability: Array

    def _columns(self) -> dict[str, Array]:
        return {"time": self.times, "rank": self.ranks, "unreliability": self.unreliability}

    def __repr__(self) -> str:
        return f"Plotting positions: F = {rounded(self.unreliability)} at t = {rounded(self.times)}"

    def _repr_markdown_(self) -> str:
        return table_of_columns({"t": self.times, "Rank": self.ranks, "F(t)": self.unreliability})


def plotting_positions(data: LifeData | ArrayLike) -> PlottingPositions:
    """An estimate of F at each failure, for probability paper: Benard's median rank, (i − 0.3)/(n + 0.4).

    With censoring, i is Johnson's adjusted rank: each failure raises it by (n + 1 − the previous rank),
    over (1 + the number of units running just before it). Weibull paper shows ln(−ln(1 − F)) against ln t.
    """
    data = as_exact_data(data, "A probability plot")
    if not data.failures.size:
        raise ValueError("A probability plot needs at least one failure. With none, use rk.life_test.")
    units, times = len(data), np.sort(data.failures)
    running = units - np.arange(times.size) - np.searchsorted(np.sort(data.censored), times)
    ranks = (units + 1) * (1 - np.cumprod(running / (running + 1)))
    return PlottingPositions(times, ranks, (ranks - 0.3) / (units + 0.4))
