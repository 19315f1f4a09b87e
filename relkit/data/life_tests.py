"""The four exponential life tests: stopped by time or by count, with or without replacement."""

import math
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import gammainccinv, gammaincinv

from relkit.basics.display import markdown_table, number
from relkit.basics.quantities import as_confidence, as_count, as_flag, as_positive, check_choice, plain
from relkit.data.reporting import Interval
from relkit.lifetimes.inputs import as_times


@dataclass(frozen=True, repr=False)
class LifeTest:
    """What r failures in a total time on test S say about a constant failure rate λ. See `life_test`."""

    failures: int
    total_time: float
    stopped_by: Literal["time", "count"]
    replacement: bool

    def rate(self, *, umvu: bool = False) -> float:
        """The maximum-likelihood estimate of λ, r/S.

        The UMVU (unbiased, of least variance) estimate is (r − 1)/S for a test stopped by count,
        and r/S for one stopped by time with replacement.
        """
        if umvu:
            self._check_umvu_theory_applies()
        if umvu and self.stopped_by == "count":
            if self.failures == 1:
                raise ValueError(
                    "One failure, stopped by count, gives no unbiased estimate of the rate. Leave out umvu."
                )
            return (self.failures - 1) / self.total_time
        return self.failures / self.total_time

    def mean(self, *, umvu: bool = False) -> float:
        """The maximum-likelihood estimate of the MTTF, S/r. In a test stopped by count it is also UMVU."""
        if umvu and self.stopped_by == "time":
            raise ValueError(
                "A test stopped by time has no unbiased estimate of the MTTF, since it may end with no"
                " failure however long the MTTF is. Leave out umvu."
            )
        if not self.failures:
            raise ValueError(
                "With no failures, no finite estimate of the MTTF exists."
                " Use mean_interval(one_sided=True) for a lower limit."
            )
        return self.total_time / self.failures

    def reliability(self, t: ArrayLike, *, umvu: bool = False) -> Any:
        """The maximum-likelihood estimate of the chance of surviving a mission of length t, exp(−rt/S).

        The UMVU estimate is (1 − t/S)^r for a test stopped by time with replacement. For one stopped by
        count it is (1 − t/S)^(r − 1), and 0 from t = S on.
        """
        share = as_times(t) / self.total_time
        if not umvu:
            return plain(np.exp(-self.failures * share))
        self._check_umvu_theory_applies()
        if self.stopped_by == "count":
            return plain((share < 1) * np.maximum(1 - share, 0) ** (self.failures - 1))
        if np.any(share > 1):
            raise ValueError(
                f"For a mission longer than the total time on test, {number(self.total_time)}, the only"
                " unbiased estimate can be negative, so it is of no use. Leave out umvu."
            )
        return plain((1 - share) ** self.failures)

    def rate_interval(self, confidence: float = 0.95, *, one_sided: bool = False) -> Interval:
        """The χ² interval for λ. With `one_sided`, all the risk goes to the upper limit and the lower is 0.

        Each limit is a χ² quantile over 2S. The lower has 2r degrees of freedom. The upper has 2r if the
        test was stopped by count, and 2r + 2 if by time. The interval is exact when stopped by count,
        conservative when stopped by time with replacement, and approximate when by time without.
        """
        risk = (1 - as_confidence(confidence)) / (1 if one_sided else 2)
        # Half a χ² variable with 2r degrees of freedom is a gamma variable of shape r.
        lower = gammaincinv(self.failures, risk) if self.failures and not one_sided else 0
        upper = gammainccinv(self.failures + (self.stopped_by == "time"), risk)
        return Interval(float(lower) / self.total_time, float(upper) / self.total_time)

    def mean_interval(self, confidence: float = 0.95, *, one_sided: bool = False) -> Interval:
        """The χ² interval for the MTTF, 1/λ. With `one_sided` or no failures, the upper limit is infinite."""
        lower, upper = self.rate_interval(confidence, one_sided=one_sided)
        return Interval(1 / upper, 1 / lower if lower else math.inf)

    def reliability_interval(
        self, t: ArrayLike, confidence: float = 0.95, *, one_sided: bool = False
    ) -> Interval:
        """The χ² interval for mission reliability, exp(−λt). With `one_sided`, the upper limit is 1."""
        ages = as_times(t)
        lower, upper = self.rate_interval(confidence, one_sided=one_sided)
        return Interval(plain(np.exp(-upper * ages)), plain(np.exp(-lower * ages)))

    def _check_umvu_theory_applies(self) -> None:
        if self.stopped_by == "time" and not self.replacement:
            raise ValueError(
                "A test stopped by time without replacement has no UMVU formula: the number of failures and"
                " the total time are both random, and the pair is not a complete statistic. Leave out umvu."
            )

    def __repr__(self) -> str:
        return f"{self._plan()}: rate {number(self.rate())}, 95% interval {self.rate_interval()}"

    def _repr_markdown_(self) -> str:
        def shown(estimate: Any, umvu: bool) -> float | str:
            try:
                return estimate(umvu=umvu)
            except ValueError:
                return "none"

        quantities = (
            ("failure rate", self.rate, self.rate_interval()),
            ("MTTF", self.mean, self.mean_interval()),
        )
        rows = [(name, shown(how, False), shown(how, True), limits) for name, how, limits in quantities]
        table = markdown_table(["", "Maximum likelihood", "UMVU", "95% χ² interval"], rows)
        return f"{self._plan()}.\n\n{table}\n\nIf the failure rate is constant, {self._coverage()}."

    def _plan(self) -> str:
        failures = "1 failure" if self.failures == 1 else f"{self.failures} failures"
        return (
            f"{failures} in a total time of {number(self.total_time)},"
            f" stopped by {self.stopped_by}, {'with' if self.replacement else 'without'} replacement"
        )

    def _coverage(self) -> str:
        if self.stopped_by == "count":
            return "the intervals are exact: they hold the true value in 95% of such tests"
        if self.replacement:
            return "the intervals are conservative: they hold the true value in at least 95% of such tests"
        return "the intervals are approximate: they treat the total time as fixed, though here it is random"


def life_test(
    *, failures: int, total_time: float, stopped_by: Literal["time", "count"], replacement: bool
) -> LifeTest:
    """Estimates and χ² intervals from a test of independent units with one constant failure rate.

    `failures` is how many failed. `total_time` is the running time of all the units added up, survivors
    included: with replacement, the number of positions times the length of the test; for `LifeData`, its
    `total_time`. `stopped_by` is what was fixed beforehand: the "time", or the "count" of failures.
    `replacement` says whether each failed unit was replaced at once.
    """
    check_choice(stopped_by, "stopped_by", ("time", "count"))
    count = as_count(failures, "The number of failures")
    if stopped_by == "count" and not count:
        raise ValueError(
            "A test stopped by count ends at a failure. With no failures, use stopped_by='time'."
        )
    replacement = as_flag(replacement, "replacement")
    return LifeTest(count, as_positive(total_time, "The total time"), stopped_by, replacement)
