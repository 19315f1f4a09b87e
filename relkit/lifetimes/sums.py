"""One life followed by another: the convolution of two lifetimes."""

import math
from functools import cached_property
from typing import Any

import numpy as np

from relkit.lifetimes.ageing_classes import WEARING, Known, inherited
from relkit.lifetimes.distributions import Exponential, Gamma
from relkit.lifetimes.inputs import Array
from relkit.lifetimes.lifetime import Lifetime
from relkit.lifetimes.numerics import (
    EARLIEST,
    LATEST,
    Curve,
    hazard_from_density,
    log_complement,
    log_integrals,
)

# Values of H that mark out where a life's probability lies, so that no integral steps over it.
LANDMARKS = np.array([1e-12, 1e-3, 0.7, 5, 30])
SHARES_OF_TIME = np.array([1e-14, 1e-9, 1e-5, 1e-2, 0.5])
TIMES_AT_ONCE = 500


def add_lives(first: Lifetime, second: Lifetime) -> Lifetime:
    gammas = Exponential | Gamma
    if isinstance(first, gammas) and isinstance(second, gammas) and first.rate == second.rate:
        return Gamma(shape=getattr(first, "shape", 1) + getattr(second, "shape", 1), rate=first.rate)
    return Sum(first, second)


class Sum(Lifetime):
    """T₁ + T₂. If the sum is near t, one of the two is below t/2; each integral runs over that one."""

    def __init__(self, first: Lifetime, second: Lifetime) -> None:
        self._lives = first, second

    def _cumulative_hazard(self, t: Array) -> Array:
        result = np.where(t < np.inf, 0.0, np.inf)
        if (inside := (t >= EARLIEST) & (t < np.inf)).any():
            result[inside] = -self._log_reliability(t[inside])
        if (early := inside & (result < 0.01)).any():
            result[early] = -log_complement(self._log_unreliability(t[early]))
        return result

    def _hazard(self, t: Array) -> Array:
        result = hazard_from_density(self._log_density(t), self._cumulative_hazard, t)
        if (t == 0).any() and all(np.isinf(life._hazard(np.zeros(1))) for life in self._lives):
            result[t == 0] = self._hazard_at_zero()
        return result

    def _log_density(self, t: Array) -> Array:
        result = self._both_ways(lambda life: life._log_density, np.maximum(t, EARLIEST))
        return np.where(t > 0, result, -np.inf)

    def _mean(self) -> float:
        return sum(life._mean() for life in self._lives)

    def _sd(self) -> float:
        return math.hypot(*(life._sd() for life in self._lives))

    def _restricted_mean(self, t: Array) -> Array:
        return np.where(t < np.inf, self._table._restricted_mean(t), self._mean())

    def _sample(self, size: int, generator: np.random.Generator) -> Array:
        first, second = self._lives
        return first._sample(size, generator) + second._sample(size, generator)

    def _longest(self) -> float:
        return sum(life._longest() for life in self._lives)

    def _known_ageing(self) -> Known:
        return inherited([life._known_ageing() for life in self._lives], WEARING)

    def _log_reliability(self, t: Array) -> Array:
        both_beyond_half = -sum(life._cumulative_hazard(t / 2) for life in self._parts)
        one_below = self._both_ways(lambda life: lambda u: -life._cumulative_hazard(u), t)
        return np.logaddexp(both_beyond_half, one_below)

    def _log_unreliability(self, t: Array) -> Array:
        counted_twice = sum(log_complement(-life._cumulative_hazard(t / 2)) for life in self._parts)
        total = self._both_ways(lambda life: lambda u: log_complement(-life._cumulative_hazard(u)), t)
        return np.where(total > -np.inf, total + log_complement(np.minimum(counted_twice - total, 0)), total)

    def _both_ways(self, log_curve_of: Any, t: Array) -> Array:
        """ln of ∫ f₁(u)·G₂(t − u) du + ∫ f₂(u)·G₁(t − u) du from 0 to t/2, where G is R, F or f."""
        first, second = self._parts
        marks, other_marks = self._landmarks
        return np.concatenate(
            [
                np.logaddexp(
                    _half_convolution(first, log_curve_of(second), some, marks, other_marks),
                    _half_convolution(second, log_curve_of(first), some, other_marks, marks),
                )
                for some in np.array_split(t, 1 + len(t) // TIMES_AT_ONCE)
            ]
        )

    @cached_property
    def _parts(self) -> list[Lifetime]:
        # Integrals within integrals would take a thousand times longer for each further life.
        return [life._table if isinstance(life, Sum) else life for life in self._lives]

    @cached_property
    def _landmarks(self) -> list[Array]:
        return [life._time_at(LANDMARKS) for life in self._parts]

    @cached_property
    def _table(self) -> Lifetime:
        from relkit.lifetimes.tabulated import Tabulated

        levels = np.concatenate([[1e-30, 1e-20], np.geomspace(1e-12, 1e4, 33)])
        times = np.clip(sum(life._time_at(levels) for life in self._parts), EARLIEST, LATEST)
        return Tabulated(self, times)


def _half_convolution(short: Lifetime, log_curve: Curve, t: Array, marks: Array, other_marks: Array) -> Array:
    def log_height(log_u: Array, row: Any) -> Array:
        u = np.exp(log_u)
        return log_u + short._log_density(u) + log_curve(t[row] - u)

    column = t[:, None]
    edges = np.hstack([column * SHARES_OF_TIME, np.tile(marks, (len(t), 1)), column - other_marks])
    edges = np.sort(np.clip(edges, column * SHARES_OF_TIME[0], column / 2))
    # Below the first edge, t − u cannot be told from t.
    at_once = log_complement(-short._cumulative_hazard(edges[:, 0])) + log_curve(t)
    return np.logaddexp(at_once, log_integrals(log_height, np.log(edges)))
