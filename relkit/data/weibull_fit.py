"""The maximum-likelihood Weibull for right-censored data, with likelihood-ratio intervals.

For a given shape β the best scale has a formula, η^β = Σ t^β / r, where the sum is over all the units
and r of them failed. Putting that in leaves the profile likelihood, a function of β alone with one peak.
"""

import math
import sys
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import minimize_scalar
from scipy.special import chdtri

from relkit.basics.display import markdown_table, number
from relkit.basics.quantities import as_confidence, as_inner_share, as_positive
from relkit.data.existence import TOO_ALIKE, check_estimate_exists
from relkit.data.life_data import LifeData, as_life_data
from relkit.data.likelihood import Fit, log_likelihood
from relkit.data.newton import crossing
from relkit.data.reporting import Interval
from relkit.data.surface import Surface
from relkit.lifetimes.distributions import Weibull
from relkit.lifetimes.inputs import Array

_LOG_OF_LARGEST_FLOAT = math.log(sys.float_info.max)
_FEW_FAILURES = 20


def fit_weibull(data: LifeData | ArrayLike) -> "WeibullFit":
    """The Weibull of greatest likelihood, for failures, survivors and intervals from one population.

    An estimate exists when some unit, failed or not, outlives the first failure. With few failures the
    shape tends to come out too high. The B10 life is `fit.lifetime.quantile(0.1)`.
    """
    data = as_life_data(data)
    return _FitToIntervals(data) if data.intervals.size else WeibullFit(_Profile(data))


class _Profile:
    """The profile likelihood. It works with x = ln(t / the oldest age), so no power of t can overflow."""

    def __init__(self, data: LifeData) -> None:
        check_estimate_exists(data, Weibull)
        self.failures, self.units = data.failures.size, len(data)
        self.x = np.log(np.concatenate([data.failures, data.censored[data.censored > 0]]))
        self.log_oldest = float(self.x.max())
        self.x -= self.log_oldest
        self.mean_failed_x = float(self.x[: self.failures].mean())
        if self.mean_failed_x == 0:
            raise ValueError(TOO_ALIKE)

    def best_shape(self) -> float:
        """The root of the slope, 1/β + (mean x of the failures) − (mean of all x, weighted by t^β).

        The slope falls as β grows. Newton's method in ln β finds the root, and bisection keeps it safe.
        """
        # The weighted mean is at most 0, so the slope is not negative here.
        shape = low = -1 / self.mean_failed_x
        high = math.inf
        while True:
            weights = np.exp(shape * self.x)
            total = float(weights.sum())
            weights *= self.x
            mean = float(weights.sum()) / total
            weights *= self.x
            variance = float(weights.sum()) / total - mean**2
            slope = 1 / shape + self.mean_failed_x - mean
            low, high = (shape, high) if slope > 0 else (low, shape)
            step = slope / (1 / shape + shape * variance)
            shape *= math.exp(min(max(step, -2), 2))
            # Each step squares the error, so after one this small only rounding is left.
            if abs(step) < 1e-8 or high < low * (1 + 1e-14):
                return shape
            if not low < shape < high:
                shape = math.sqrt(low * high)

    def log_hazard_at_oldest(self, shape: float) -> float:
        """ln H(the oldest age), for this shape and its best scale."""
        return math.log(self.failures / np.exp(shape * self.x).sum())

    def log_likelihood(self, shape: float, log_hazard: float) -> float:
        """The log-likelihood of this shape and its best scale, given `log_hazard_at_oldest(shape)`."""
        per_failure = math.log(shape) + log_hazard + (shape - 1) * self.mean_failed_x - self.log_oldest - 1
        return self.failures * per_failure

    def at_level(self, shape: float, level: float, side: int) -> float:
        """ln H(the oldest age) where the log-likelihood falls to `level`, above or below its best value."""
        log_hazard = self.log_hazard_at_oldest(shape)
        # At a fixed shape, raising ln H by s from its best value costs r(e^s − 1 − s) in log-likelihood.
        to_spare = (self.log_likelihood(shape, log_hazard) - level) / self.failures
        return log_hazard + crossing(lambda s: to_spare - math.expm1(s) + s, 0, side)


class WeibullFit(Fit):
    """A fitted Weibull: its `shape`, `scale`, `lifetime`, `log_likelihood` and `aic`.

    Each interval is a likelihood-ratio interval: the values taken by all the Weibulls whose log-likelihood is
    within χ²₁/2 of the greatest (1.92 for 95%). It is approximate, and too narrow with few failures.
    """

    def __init__(self, profile: _Profile) -> None:
        self._profile = profile
        self._failed, self._units = profile.failures, profile.units
        self.shape = profile.best_shape()
        log_hazard = profile.log_hazard_at_oldest(self.shape)
        self.scale = _exp(profile.log_oldest - log_hazard / self.shape)
        if self.scale == math.inf:
            raise ValueError(
                f"The best shape is {number(self.shape)}, and its scale is too large for a float."
                " Check the data for a mistyped age."
            )
        lifetime = Weibull(shape=self.shape, scale=self.scale)
        super().__init__(lifetime, profile.log_likelihood(self.shape, log_hazard), parameters=2)

    def shape_interval(self, confidence: float = 0.95) -> Interval:
        """The likelihood-ratio interval for the shape β."""
        return Interval(*map(math.exp, self._log_shape_limits(self._least_log_likelihood(confidence))))

    def scale_interval(self, confidence: float = 0.95) -> Interval:
        """The likelihood-ratio interval for the scale η."""
        return self.quantile_interval(-math.expm1(-1), confidence)

    def quantile_interval(self, share: float, confidence: float = 0.95) -> Interval:
        """The likelihood-ratio interval for the time by which this share has failed: 0.1 for the B10 life."""
        target = math.log(-math.log1p(-as_inner_share(share, "The share that has failed", 0.1)))
        limits = self._extremes(lambda shape, log_hazard: (target - log_hazard) / shape, confidence)
        return Interval(*(_exp(self._profile.log_oldest + x) for x in limits))

    def reliability_interval(self, t: float, confidence: float = 0.95) -> Interval:
        """The likelihood-ratio interval for R(t), at one time."""
        x = math.log(as_positive(t, "The time")) - self._profile.log_oldest
        least, most = self._extremes(lambda shape, log_hazard: log_hazard + shape * x, confidence)
        return Interval(math.exp(-_exp(most)), math.exp(-_exp(least)))

    def _least_log_likelihood(self, confidence: float) -> float:
        return self.log_likelihood - float(chdtri(1, 1 - as_confidence(confidence))) / 2

    def _log_shape_limits(self, least: float) -> tuple[float, float]:
        def margin(log_shape: float) -> float:
            shape = math.exp(log_shape)
            return self._profile.log_likelihood(shape, self._profile.log_hazard_at_oldest(shape)) - least

        best, step = math.log(self.shape), 2 / math.sqrt(self._profile.failures)
        return crossing(margin, best, -step), crossing(margin, best, step)

    def _extremes(self, quantity: Callable[[float, float], float], confidence: float) -> tuple[float, float]:
        """The least and greatest of quantity(β, ln H(the oldest age)) over all the Weibulls likely enough.

        Both lie on the contour of the likelihood: one on its side of lower hazard and one on the other.
        """
        least = self._least_log_likelihood(confidence)
        limits = self._log_shape_limits(least)

        def on_contour(log_shape: float, side: int) -> float:
            return quantity(shape := math.exp(log_shape), self._profile.at_level(shape, least, side))

        def extreme(side: int) -> float:
            sign = math.copysign(1, quantity(self.shape, side) - quantity(self.shape, 0))
            search = minimize_scalar(
                lambda log_shape: -sign * on_contour(log_shape, side), bounds=limits, options={"xatol": 1e-9}
            )
            return float(-sign * search.fun)

        first, second = extreme(-1), extreme(1)
        return min(first, second), max(first, second)

    def _repr_markdown_(self) -> str:
        failures, censored = self._failed, self._units - self._failed
        rows = [
            ("shape β", self.shape, self.shape_interval()),
            ("scale η", self.scale, self.scale_interval()),
            ("B10 life", self.lifetime.quantile(0.1), self.quantile_interval(0.1)),
        ]
        table = markdown_table(["", "Estimate", "95% likelihood-ratio interval"], rows)
        caution = "\n\nWith so few failures, these intervals tend to be a little too narrow."
        summary = (
            f"Weibull of greatest likelihood for {failures} failed and {censored} censored"
            f" (log-likelihood {number(self.log_likelihood)}).\n\n{table}"
        )
        return summary + caution if failures < _FEW_FAILURES else summary


class _FitToIntervals(WeibullFit):
    """Intervals leave no formula for the best scale, so this searches as for any other family."""

    def __init__(self, data: LifeData) -> None:
        check_estimate_exists(data, Weibull)
        self._surface = Surface(Weibull, [data])
        self._failed, self._units = len(data) - data.censored.size, len(data)
        lifetime: Any = self._surface.best_lifetime()
        self.shape, self.scale = lifetime.shape, lifetime.scale
        Fit.__init__(self, lifetime, log_likelihood(lifetime, data), parameters=2)

    def shape_interval(self, confidence: float = 0.95) -> Interval:
        narrowest, widest = self._surface.parameter_interval(-1, confidence)
        return Interval(_exp(-widest), _exp(-narrowest))

    def quantile_interval(self, share: float, confidence: float = 0.95) -> Interval:
        return self._surface.quantile_interval(share, confidence)

    def reliability_interval(self, t: float, confidence: float = 0.95) -> Interval:
        return self._surface.reliability_interval(t, confidence)


def contour(fit: WeibullFit, drop: float) -> tuple[Array, Array]:
    """The scales and shapes of a loop of Weibulls whose log-likelihood is `drop` below the peak."""
    profile, level = fit._profile, fit.log_likelihood - drop
    low, high = fit._log_shape_limits(level)
    shapes = np.exp(low + (high - low) * np.sin(np.linspace(0, np.pi / 2, 41)) ** 2)
    loop = [(shape, side) for side in (-1, 1) for shape in shapes[::-side]]
    scales = [_exp(profile.log_oldest - profile.at_level(shape, level, side) / shape) for shape, side in loop]
    return np.array(scales), np.r_[shapes, shapes[::-1]]


def _exp(x: float) -> float:
    return math.exp(x) if x < _LOG_OF_LARGEST_FLOAT else math.inf
