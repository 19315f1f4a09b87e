"""The lifetime: a random time to failure, and everything that follows from its hazard."""

import math
from abc import ABC, abstractmethod

import numpy as np

from relkit.basics.component_values import SameKind
from relkit.basics.quantities import Numbers, Seed, as_count, as_generator, as_shares
from relkit.lifetimes.ageing_classes import Known
from relkit.lifetimes.inputs import Array, as_times, elementwise
from relkit.lifetimes.numerics import EARLIEST, area_under_survival, first_time, increase


class Lifetime(ABC):
    """A random time to failure T. Make one with `Exponential`, `Weibull`, `system_lifetime` and the like.

    Times are in any one unit and count from 0. A number gives a float, and an array gives an array.
    """

    def reliability(self, t: Numbers, given: Numbers = 0) -> SameKind:
        """R(t) = P(T > t). For an item that works at age `given`, the chance of lasting a *further* `t`.

        That is R(given + t)/R(given), and it stays right where R(given) is too small for a float.
        """
        return elementwise(
            lambda t, age: np.exp(-self._further_hazard(t, age)), as_times(t), self._ages(given)
        )

    def unreliability(self, t: Numbers, given: Numbers = 0) -> SameKind:
        """F(t) = P(T ≤ t), or the chance of failing within a further `t` from age `given`.

        It is not computed as 1 − reliability, so it keeps its digits however small it is.
        """
        return elementwise(
            lambda t, age: -np.expm1(-self._further_hazard(t, age)), as_times(t), self._ages(given)
        )

    def density(self, t: Numbers) -> SameKind:
        """f(t) = −R′(t): the probability of failing near `t`, per unit of time."""
        return elementwise(lambda t: np.exp(self._log_density(t)), as_times(t))

    def hazard(self, t: Numbers) -> SameKind:
        """h(t) = f(t)/R(t): the rate of failure among the items that still work at `t`."""
        return elementwise(self._hazard, as_times(t))

    def cumulative_hazard(self, t: Numbers) -> SameKind:
        """H(t) = −ln R(t), the integral of the hazard from 0 to `t`."""
        return elementwise(self._cumulative_hazard, as_times(t))

    def quantile(self, share: Numbers) -> SameKind:
        """The time by which this share has *failed*: 0.1 gives the B10 life and 0.5 the median."""
        failed = np.asarray(as_shares(share, "The share that has failed"))
        return elementwise(lambda share: self._time_at(-np.log1p(-share)), failed)

    def mean(self) -> float:
        """The mean time to failure, which is the area under R(t); `math.inf` if that is infinite."""
        with np.errstate(all="ignore"):
            return self._mean()

    def sd(self) -> float:
        """The standard deviation of the life; `math.inf` if that is infinite."""
        with np.errstate(all="ignore"):
            return self._sd()

    def restricted_mean(self, t: Numbers) -> SameKind:
        """The area under R from 0 to `t`: the mean of min(T, t), or time worked if retired at `t`."""
        return elementwise(self._restricted_mean, as_times(t, endless=True))

    def mean_residual_life(self, age: Numbers) -> SameKind:
        """The mean of the time still to run, T − age, for an item that works at this age."""
        return elementwise(self._mean_residual_life, self._ages(age))

    def sample(self, size: int, *, seed: Seed = None) -> Array:
        """An array of `size` independent lives. The same seed gives the same lives."""
        count = as_count(size, "The sample size")
        with np.errstate(all="ignore"):
            return self._sample(count, as_generator(seed))

    # A kind of lifetime supplies the next two formulas, for flat arrays, and any that it can do better.

    @abstractmethod
    def _cumulative_hazard(self, t: Array) -> Array: ...

    @abstractmethod
    def _hazard(self, t: Array) -> Array: ...

    def _log_density(self, t: Array) -> Array:
        spent = self._cumulative_hazard(t)
        return np.where(spent < np.inf, np.log(self._hazard(t)) - spent, -np.inf)

    def _further_hazard(self, t: Array, age: Array) -> Array:
        """H(age + t) − H(age)."""
        if not age.any():
            return self._cumulative_hazard(t)
        return increase(self._cumulative_hazard, self._hazard, age, t)

    def _time_at(self, cumulative_hazard: Array) -> Array:
        times = first_time(self._cumulative_hazard, cumulative_hazard)
        return np.where(cumulative_hazard < np.inf, times, self._longest())

    def _mean(self) -> float:
        return float(area_under_survival(self._cumulative_hazard, np.array([np.inf]))[0])

    def _sd(self) -> float:
        if (mean := self._mean()) == math.inf:
            return mean

        # The variance is the mean of the squared distance from the mean, and so an area under its R.
        def of_squared_distance(square: Array) -> Array:
            distance = np.sqrt(square)
            early = -np.expm1(-self._cumulative_hazard(mean * np.maximum(1 - distance, 0)))
            return -np.logaddexp(np.log(early), -self._cumulative_hazard(mean * (1 + distance)))

        return mean * math.sqrt(area_under_survival(of_squared_distance, np.array([np.inf]))[0])

    def _restricted_mean(self, t: Array) -> Array:
        return area_under_survival(self._cumulative_hazard, t)

    def _mean_residual_life(self, age: Array) -> Array:
        def from_age(one: float) -> Array:
            return area_under_survival(
                lambda t: self._further_hazard(t, np.full_like(t, one)), np.array([np.inf])
            )

        mean, spent = self._mean(), self._cumulative_hazard(age)
        if mean == math.inf:
            return np.full_like(age, mean)
        left = mean - self._restricted_mean(age)
        result = left * np.exp(spent)
        # Late in life the area left is lost in that subtraction, and is integrated afresh.
        for index in np.flatnonzero(left < 1e-4 * mean):
            result[index] = from_age(age[index])[0]
        return result

    def _sample(self, size: int, generator: np.random.Generator) -> Array:
        # Whatever the lifetime, H(T) is exponential with mean 1.
        return self._time_at(generator.standard_exponential(size))

    def _hazard_at_zero(self) -> float:
        """The limit of h(t) at 0, for formulas that give ∞·0 there. Near 0, H(t) is a power of t."""
        t = np.maximum(self._time_at(np.array([1e-100])), EARLIEST)
        hazard = float(self._hazard(t)[0])
        power = hazard * t[0] / self._cumulative_hazard(t)[0]
        return math.inf if power < 1 - 1e-6 else hazard if power < 1 + 1e-6 else 0.0

    def _longest(self) -> float:
        """The age that no item passes."""
        return math.inf

    def _known_ageing(self) -> Known:
        return {}

    def _ages(self, given: Numbers) -> Array:
        ages = as_times(given, "The age")
        if ages.any() and ages.max() >= self._longest():
            raise ValueError(
                f"No item still works at age {ages.max():g}. Give an age below {self._longest():g}."
            )
        return ages
