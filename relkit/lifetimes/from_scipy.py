"""A frozen `scipy.stats` distribution as a lifetime."""

import math
import warnings
from numbers import Real
from typing import Any

import numpy as np
from scipy import stats

from relkit.basics.display import number
from relkit.lifetimes.inputs import Array
from relkit.lifetimes.lifetime import Lifetime
from relkit.lifetimes.numerics import hazard_from_density, log_integrals, short_integral


class ScipyLifetime(Lifetime):
    def __init__(self, frozen: Any) -> None:
        if not isinstance(getattr(frozen, "dist", None), stats.rv_continuous):
            raise ValueError(
                "A scipy.stats lifetime must be continuous and frozen, that is, called with its parameters. "
                "Give one such as scipy.stats.weibull_min(2, scale=1000)."
            )
        self._frozen = frozen
        start, end = frozen.support()
        if np.ndim(end) or not end > 0 or not frozen.sf(0) > 0:
            raise ValueError(
                f"scipy.stats.{frozen.dist.name} gives no positive lives with these parameters. "
                "Give one valid number for each parameter."
            )
        self._end = float(end)
        self._cut_off = float(self._minus_log_sf(np.zeros(1))[0]) if start < 0 else 0.0

    def __repr__(self) -> str:
        def shown(value: Any) -> str:
            return number(value) if isinstance(value, Real) else str(value)

        named = (f"{name}={shown(value)}" for name, value in self._frozen.kwds.items())
        return f"scipy.stats.{self._frozen.dist.name}({', '.join([*map(shown, self._frozen.args), *named])})"

    def _cumulative_hazard(self, t: Array) -> Array:
        result = self._minus_log_sf(t) - self._cut_off
        if (cancels := result < 1e-6 * self._cut_off).any():
            failed = short_integral(lambda u: np.exp(self._log_density(u)), 0 * t[cancels], t[cancels])
            result[cancels] = -np.log1p(-failed)
        return result

    def _hazard(self, t: Array) -> Array:
        return hazard_from_density(self._log_density(t), self._cumulative_hazard, t)

    def _log_density(self, t: Array) -> Array:
        return self._ask("logpdf", t) + self._cut_off

    def _sample(self, size: int, generator: np.random.Generator) -> Array:
        return np.maximum(self._frozen.isf((1 - generator.random(size)) * math.exp(-self._cut_off)), 0)

    def _longest(self) -> float:
        return self._end

    def _minus_log_sf(self, t: Array) -> Array:
        result = -self._ask("logsf", t)
        if (early := result < 0.5).any():
            result[early] = -np.log1p(-self._ask("cdf", t[early]))
        if self._end < math.inf or not (result > 12).any():
            return result
        # Many distributions compute R as 1 − F, or let it underflow. Their density lasts longer.
        late = np.flatnonzero(result > 12)
        log_density = self._ask("logpdf", t[late])
        late = late[(log_density > -600) | (np.isinf(result[late]) & np.isfinite(log_density))]
        if len(late):
            result[late] = -self._log_area_beyond(t[late])
        return result

    def _log_area_beyond(self, t: Array) -> Array:
        def log_height(log_further: Array, row: Any) -> Array:
            return log_further + self._ask("logpdf", t[row] + np.exp(log_further))

        edges = np.log(t)[:, None] + np.array([-50, -30, -15, -8, -4, 0, 4, 15, 50, 700])
        return log_integrals(log_height, np.minimum(edges, 700))

    def _ask(self, method: str, t: Array) -> Array:
        """One of the distribution's functions. Some give NaN, with a warning, far beyond any life."""
        with warnings.catch_warnings(action="ignore"):
            values = np.asarray(getattr(self._frozen, method)(t), dtype=float)
        return np.where(np.isnan(values), 0.0 if method == "cdf" else -np.inf, values)
