"""The five classical lifetimes. Parameters go by keyword, since textbooks disagree on their order."""

import math
import sys
from fractions import Fraction
from numbers import Rational
from typing import Any

import numpy as np
from scipy import special

from relkit.basics.display import number
from relkit.basics.quantities import as_positive, keywords_only
from relkit.lifetimes.ageing_classes import CLASSES, Known, memoryless, strictly
from relkit.lifetimes.inputs import Array
from relkit.lifetimes.lifetime import Lifetime
from relkit.lifetimes.numerics import short_integral


@keywords_only
class Exponential(Lifetime):
    """A life with constant hazard λ: R(t) = exp(−λt). Give the `rate` λ or the `mean` 1/λ.

    An int or a Fraction is remembered exactly, so that a system of such lives has an exact mean.
    """

    def __init__(self, *, rate: float | Fraction | None = None, mean: float | Fraction | None = None) -> None:
        name, value = _one_of("Exponential", rate=rate, mean=mean)
        self.rate = value if name == "rate" else as_positive(1 / value, "The rate, 1/mean,")
        given: Any = rate if name == "rate" else mean
        self._is_exact = isinstance(given, Rational)
        # The decimal as typed, so that rates of 0.1 and 0.2 add up to 0.3.
        typed = Fraction(str(given if self._is_exact else value))
        self._rate_as_fraction = typed if name == "rate" else 1 / typed

    def __repr__(self) -> str:
        return _call("Exponential", rate=self.rate)

    def _cumulative_hazard(self, t: Array) -> Array:
        return self.rate * t

    def _hazard(self, t: Array) -> Array:
        return np.full_like(t, self.rate)

    def _further_hazard(self, t: Array, age: Array) -> Array:
        return self.rate * t

    def _time_at(self, cumulative_hazard: Array) -> Array:
        return cumulative_hazard / self.rate

    def _mean(self) -> float:
        return float(1 / self._rate_as_fraction)

    def _sd(self) -> float:
        return self._mean()

    def _restricted_mean(self, t: Array) -> Array:
        return -np.expm1(-self.rate * t) * self._mean()

    def _mean_residual_life(self, age: Array) -> Array:
        return np.full_like(age, self._mean())

    def _known_ageing(self) -> Known:
        return memoryless()


@keywords_only
class Weibull(Lifetime):
    """R(t) = exp(−(t/η)^β), with `shape` β and either the `scale` η or the `mean` η·Γ(1 + 1/β).

    The hazard falls for β < 1, is constant for β = 1 and rises for β > 1. By time η, 63.2% have failed.
    """

    def __init__(self, *, shape: float, scale: float | None = None, mean: float | None = None) -> None:
        self.shape = as_positive(shape, "The shape")
        name, value = _one_of("Weibull", scale=scale, mean=mean)
        if name == "mean":
            value = as_positive(
                value / special.gamma(1 + 1 / self.shape), "The scale for that shape and mean"
            )
        self.scale = value

    def __repr__(self) -> str:
        return _call("Weibull", shape=self.shape, scale=self.scale)

    def _cumulative_hazard(self, t: Array) -> Array:
        return _power_of_ratio(t, self.scale, self.shape)

    def _hazard(self, t: Array) -> Array:
        return self.shape / self.scale * _power_of_ratio(t, self.scale, self.shape - 1)

    def _time_at(self, cumulative_hazard: Array) -> Array:
        return self.scale * cumulative_hazard ** (1 / self.shape)

    def _mean(self) -> float:
        return float(self.scale * special.gamma(1 + 1 / self.shape))

    def _restricted_mean(self, t: Array) -> Array:
        if self._mean() == math.inf:
            return super()._restricted_mean(t)
        spent = self._cumulative_hazard(t)
        return np.where(spent < 1e-16, t, self._mean() * special.gammainc(1 / self.shape, spent))

    def _known_ageing(self) -> Known:
        return _ageing_of_shape(self.shape)


@keywords_only
class Normal(Lifetime):
    """A normal life with this `mean` and standard deviation `sd`: the usual model of wear-out.

    No life is negative, so the part of the bell below 0 is cut off and the rest scaled up:
    R(t) = Φ((mean − t)/sd)/Φ(mean/sd). With a mean of 5 sd or more, this moves R(t) by less than 3e-7.
    With a mean under 4 sd the life displays how much was cut off, and `mean()` is visibly above `mean`.
    The two parameters are kept as `mu` and `sigma`.
    """

    def __init__(self, *, mean: float, sd: float) -> None:
        self.mu = as_positive(mean, "The mean")
        self.sigma = as_positive(sd, "The standard deviation")

    def __repr__(self) -> str:
        call = _call("Normal", mean=self.mu, sd=self.sigma)
        if self.mu >= 4 * self.sigma:
            return call
        return f"{call} without the {number(100 * special.ndtr(-self.mu / self.sigma), 2)}% below 0"

    def _cumulative_hazard(self, t: Array) -> Array:
        cut_off = self._log_share_above_zero()
        result = cut_off - special.log_ndtr((self.mu - t) / self.sigma)
        cancels = result < -1e-3 * cut_off
        result[cancels] = short_integral(self._hazard, 0 * t[cancels], t[cancels])
        return result

    def _hazard(self, t: Array) -> Array:
        return standard_normal_hazard((t - self.mu) / self.sigma) / self.sigma

    def _time_at(self, cumulative_hazard: Array) -> Array:
        t = self.mu - self.sigma * special.ndtri_exp(self._log_share_above_zero() - cumulative_hazard)
        cancels = t < 1e-5 * self.mu
        if cancels.any():
            t[cancels] = super()._time_at(cumulative_hazard[cancels])
        return t

    def _mean(self) -> float:
        return float(self.mu + self.sigma * standard_normal_hazard(-self.mu / self.sigma))

    def _known_ageing(self) -> Known:
        return strictly("IFR")

    def _log_share_above_zero(self) -> float:
        return float(special.log_ndtr(self.mu / self.sigma))


@keywords_only
class Lognormal(Lifetime):
    """A life whose logarithm is normal with standard deviation `sigma`: R(t) = Φ(−ln(t/median)/σ).

    Give the life's own `median` or its `mean`, median·exp(σ²/2). Where a book gives μ, the mean of ln T,
    the median is exp(μ). The hazard rises from 0 to a peak and falls back towards 0.
    """

    def __init__(self, *, sigma: float, median: float | None = None, mean: float | None = None) -> None:
        self.sigma = as_positive(sigma, "Sigma")
        name, value = _one_of("Lognormal", median=median, mean=mean)
        if name == "mean":
            value = as_positive(
                value * math.exp(-self.sigma * self.sigma / 2), "The median for that sigma and mean"
            )
        self.median = value

    def __repr__(self) -> str:
        return _call("Lognormal", sigma=self.sigma, median=self.median)

    def _cumulative_hazard(self, t: Array) -> Array:
        return 0.0 - special.log_ndtr(-self._score(t))

    def _hazard(self, t: Array) -> Array:
        return np.where(t > 0, standard_normal_hazard(self._score(t)) / self.sigma / t, 0.0)

    def _time_at(self, cumulative_hazard: Array) -> Array:
        return self.median * np.exp(-self.sigma * special.ndtri_exp(-cumulative_hazard))

    def _mean(self) -> float:
        return float(self.median * np.exp(self.sigma * self.sigma / 2))

    def _sd(self) -> float:
        return self._mean() * float(np.sqrt(np.expm1(self.sigma * self.sigma)))

    def _known_ageing(self) -> Known:
        # The hazard starts at 0 and the mean residual life grows without limit, which rules out both chains.
        return dict.fromkeys(CLASSES, False)

    def _score(self, t: Array) -> Array:
        return (np.log(t) - math.log(self.median)) / self.sigma


@keywords_only
class Gamma(Lifetime):
    """Density λ(λt)^(k−1)·exp(−λt)/Γ(k), with `shape` k and either the `rate` λ or the `mean` k/λ.

    For a whole k it is the sum of k exponential lives. The hazard tends to λ: from below if k > 1,
    from above if k < 1.
    """

    def __init__(self, *, shape: float, rate: float | None = None, mean: float | None = None) -> None:
        self.shape = as_positive(shape, "The shape")
        name, value = _one_of("Gamma", rate=rate, mean=mean)
        self.rate = value if name == "rate" else as_positive(self.shape / value, "The rate, shape/mean,")

    def __repr__(self) -> str:
        return _call("Gamma", shape=self.shape, rate=self.rate)

    def _cumulative_hazard(self, t: Array) -> Array:
        x = self.rate * t
        working = special.gammaincc(self.shape, x)
        result = np.where(working > 0.5, -np.log1p(-special.gammainc(self.shape, x)), -np.log(working))
        if (far := (working < 1e-100) & (x < np.inf)).any():
            result[far] = np.log(self._tail_hazard(x[far])) - self._standard_log_density(x[far])
        return result

    def _hazard(self, t: Array) -> Array:
        x = self.rate * t
        working = special.gammaincc(self.shape, x)
        result = np.exp(self._standard_log_density(x)) / working
        if (far := working < 1e-100).any():
            result[far] = self._tail_hazard(x[far])
        return self.rate * result

    def _time_at(self, cumulative_hazard: Array) -> Array:
        early = special.gammaincinv(self.shape, -np.expm1(-cumulative_hazard))
        late = special.gammainccinv(self.shape, np.exp(-cumulative_hazard))
        return np.where(cumulative_hazard < 1, early, late) / self.rate

    def _mean(self) -> float:
        return self.shape / self.rate

    def _sd(self) -> float:
        return math.sqrt(self.shape) / self.rate

    def _sample(self, size: int, generator: np.random.Generator) -> Array:
        return generator.standard_gamma(self.shape, size) / self.rate

    def _known_ageing(self) -> Known:
        return _ageing_of_shape(self.shape)

    def _standard_log_density(self, x: Array) -> Array:
        return special.xlogy(self.shape - 1, x) - x - special.gammaln(self.shape)

    def _tail_hazard(self, x: Array) -> Array:
        """f/R at rate 1 where both are tiny, by the incomplete gamma function's continued fraction."""
        rest = np.zeros_like(x)
        for n in range(20, 0, -1):
            rest = n * (n - self.shape) / (x + 2 * n + 1 - self.shape - rest)
        return 1 + (1 - self.shape - rest) / x


def standard_normal_hazard(z: Any) -> Array:
    # erfcx(x) is exp(x²)·erfc(x), so the factor that underflows in both f and R never appears.
    return math.sqrt(2 / math.pi) / special.erfcx(z / math.sqrt(2))


def _power_of_ratio(t: Array, scale: float, power: float) -> Array:
    """(t/scale)^power, also where the ratio alone is too large or too small for a float."""
    ratio = t / scale
    result = ratio**power
    if (extreme := (t > 0) & ((ratio < sys.float_info.min) | np.isinf(ratio))).any():
        result[extreme] = np.exp(power * (np.log(t[extreme]) - math.log(scale)))
    return result


def _ageing_of_shape(shape: float) -> Known:
    return memoryless() if shape == 1 else strictly("IFR" if shape > 1 else "DFR")


def _one_of(family: str, **alternatives: Any) -> tuple[str, float]:
    given = [name for name, value in alternatives.items() if value is not None]
    if len(given) != 1:
        first, second = alternatives
        raise ValueError(f"Give rk.{family} either {first}= or {second}={', not both' * bool(given)}.")
    return given[0], as_positive(alternatives[given[0]], f"The {given[0]}")


def _call(family: str, **parameters: float) -> str:
    return f"{family}({', '.join(f'{name}={number(value)}' for name, value in parameters.items())})"
