"""The log-likelihood of a family as a function of its parameters: its peak, and intervals from its profile.

A point on the surface is (ln of a typical life, its slope against a stress, ln of the relative spread). One
group of units has no slope, and the exponential has no spread. In these terms no unit of time is special.
"""

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from scipy.special import chdtri

from relkit.basics.quantities import as_confidence, as_inner_share, as_positive
from relkit.data.life_data import LifeData
from relkit.data.likelihood import log_terms
from relkit.data.newton import climb, crossing
from relkit.data.reporting import Interval
from relkit.lifetimes.distributions import Exponential, Gamma, Lognormal, Normal, Weibull
from relkit.lifetimes.inputs import Array
from relkit.lifetimes.lifetime import Lifetime

FAMILIES: dict[type[Lifetime], Callable[[float, float], Lifetime]] = {
    Exponential: lambda life, spread: Exponential(rate=1 / life),
    Weibull: lambda life, spread: Weibull(scale=life, shape=1 / spread),
    Lognormal: lambda life, spread: Lognormal(median=life, sigma=spread),
    Normal: lambda life, spread: Normal(mean=life, sd=life * spread),
    Gamma: lambda life, spread: Gamma(mean=life, shape=1 / spread**2),
}
WIDEST_SPREAD = 1e3


def check_family(family: Any) -> None:
    if not isinstance(family, type) or family not in FAMILIES:
        listed = ", ".join(f"rk.{each.__name__}" for each in FAMILIES)
        raise ValueError(f"The family is {family!r:.60}. Give one of {listed}, without brackets or quotes.")


class Surface:
    """For groups of units, each at its own `stress`, on the scale against which ln(life) is a line."""

    def __init__(self, family: type[Lifetime], groups: Sequence[LifeData], stresses: Sequence[float] = (0,)):
        self._family, self._has_spread, self._has_slope = family, family is not Exponential, len(groups) > 1
        self._middle, self._span = float(np.mean(stresses)), float(np.ptp(stresses)) or 1.0
        self._groups = [(stress, *_tallied(data)) for stress, data in zip(stresses, groups, strict=True)]
        ages = np.concatenate([times.ravel() for _, records, _ in self._groups for times in records])
        logs = np.log(ages[ages > 0])
        spread = [math.log(np.ptp(logs) / 2 or 1)] * self._has_spread
        self.peak = climb(
            self._height, np.array([logs.max(), *[0.0] * self._has_slope, *spread]), self._units
        )
        if self._spread(self.peak) > WIDEST_SPREAD or not self._is_hemmed_in():
            raise ValueError(
                f"No finite estimate exists for rk.{family.__name__}: its likelihood is still rising where"
                " its parameters run out, as it does when the lives are too spread out for the family."
                " Try another family, and check the data for a mistyped age."
            )

    @property
    def slope(self) -> float:
        return float(self.peak[1] / self._span)

    def best_lifetime(self, stress: float = 0) -> Lifetime:
        return self._lifetime(self.peak, stress)

    def parameter_interval(self, index: int, confidence: float) -> Interval:
        """The likelihood-ratio interval for one coordinate of the peak."""
        index %= self.peak.size
        return self._limits(
            lambda value, rest: np.insert(rest, index, value), index, self.peak[index], confidence
        )

    def slope_interval(self, confidence: float) -> Interval:
        return Interval(*(limit / self._span for limit in self.parameter_interval(1, confidence)))

    def quantile_interval(self, share: float, confidence: float, stress: float = 0) -> Interval:
        share = as_inner_share(share, "The share that has failed", 0.1)
        best = math.log(self.best_lifetime(stress).quantile(share))
        limits = self._limits(
            lambda log_t, rest: self._through(log_t, share, stress, rest), 0, best, confidence
        )
        with np.errstate(over="ignore"):
            return Interval(*np.exp(limits).tolist())

    def reliability_interval(self, t: float, confidence: float) -> Interval:
        log_t = math.log(as_positive(t, "The time"))

        def point(log_hazard: float, rest: Array) -> Array:
            return self._through(log_t, -math.expm1(-math.exp(min(log_hazard, 3.5))), 0, rest)

        # Beyond these ends R(t) is 0 or 1 to within the precision of a float.
        best = math.log(np.clip(self.best_lifetime().cumulative_hazard(t), 1e-16, 33))
        least, most = self._limits(point, 0, best, confidence)
        return Interval(math.exp(-math.exp(most)), math.exp(-math.exp(least)))

    def _limits(
        self, point: Callable[[float, Array], Array], fixed: int, best: float, confidence: float
    ) -> Interval:
        """The values of a quantity at which the best choice of the other coordinates is just too unlikely."""
        least = self._height(self.peak) - float(chdtri(1, 1 - as_confidence(confidence))) / 2
        known = {best: np.delete(self.peak, fixed)}

        def margin(value: float) -> float:
            def height(rest: Array) -> float:
                try:
                    return self._height(point(value, rest))
                except (ValueError, OverflowError):
                    return -math.inf

            nearest = known[min(known, key=lambda tried: abs(tried - value))]
            rest = climb(
                height, nearest, lambda rest: np.delete(self._units(np.insert(rest, fixed, value)), fixed)
            )
            if (spare := height(rest) - least) > 0:
                known[value] = rest
            return spare

        step = 0.3 * self._units(self.peak)[fixed]
        furthest = 12 if fixed == self.peak.size - 1 and self._has_spread else 200
        return Interval(crossing(margin, best, -step, furthest), crossing(margin, best, step, furthest))

    def _through(self, log_t: float, share: float, stress: float, rest: Array) -> Array:
        """The point with these other coordinates whose lifetime has lost this share by the given age."""
        point = np.insert(rest, 0, 0.0)
        point[0] = log_t - math.log(self._lifetime(point, stress).quantile(share))
        return point

    def _height(self, point: Array) -> float:
        try:
            return sum(
                float(counts @ log_terms(self._lifetime(point, stress), *records))
                for stress, records, counts in self._groups
            )
        except (ValueError, ArithmeticError):  # Parameters beyond the range of a float.
            return -math.inf

    def _is_hemmed_in(self) -> bool:
        moves = np.diag(0.01 * self._units(self.peak))
        around = [self._height(self.peak + side * move) for move in moves for side in (1, -1)]
        return all(-math.inf < height < self._height(self.peak) for height in around)

    def _lifetime(self, point: Array, stress: float) -> Lifetime:
        shift = point[1] * (stress - self._middle) / self._span if self._has_slope else 0
        return FAMILIES[self._family](math.exp(point[0] + shift), self._spread(point))

    def _spread(self, point: Array) -> float:
        return math.exp(point[-1]) if self._has_spread else 1.0

    def _units(self, point: Array) -> Array:
        spread = self._spread(point)
        along = min(spread, 1.0) if self._family is Normal else spread
        return np.array([along] * (1 + self._has_slope) + [1.0] * self._has_spread)


def _tallied(data: LifeData) -> tuple[list[Array], Array]:
    """Each distinct record, and how many units share it. Inspections leave few distinct ones."""
    tallies = [np.unique(times, return_counts=True) for times in (data.failures, data.censored)]
    pairs, counts = np.unique(data.intervals @ [1, 1j], return_counts=True)
    records = [*(times for times, _ in tallies), np.column_stack([pairs.real, pairs.imag])]
    return records, np.concatenate([*(counts for _, counts in tallies), counts]).astype(float)
