"""A quick stand-in for a lifetime whose every value takes an integral."""

import numpy as np
from scipy.interpolate import CubicHermiteSpline

from relkit.lifetimes.inputs import Array
from relkit.lifetimes.lifetime import Lifetime

TOLERANCE = 1e-8
MOST_HALVINGS = 12
MOST_KNOTS = 2000


class Tabulated(Lifetime):
    """A spline of ln H against ln t, as on Weibull paper, continued by straight lines beyond its knots."""

    def __init__(self, life: Lifetime, times: Array) -> None:
        self._end = life._longest()
        knots = _knots(life, np.unique(np.log(times).round(12)))
        self._spline = CubicHermiteSpline(*knots)
        doubtful = np.ones(knots.shape[1], dtype=bool)
        for _ in range(MOST_HALVINGS):
            x = knots[0]
            middles = ((x[:-1] + x[1:]) / 2)[(doubtful[:-1] | doubtful[1:]) & (np.diff(x) > 1e-11)]
            if not len(middles) or len(x) > MOST_KNOTS:
                break
            new = _knots(life, middles)
            missed = np.abs(self._spline(new[0]) - new[1]) > TOLERANCE
            order = np.argsort(np.concatenate([x, new[0]]))
            knots = np.hstack([knots, new])[:, order]
            doubtful = np.concatenate([np.zeros(len(x), dtype=bool), missed])[order]
            self._spline = CubicHermiteSpline(*knots)

    def _cumulative_hazard(self, t: Array) -> Array:
        return np.where(t < self._end, np.exp(self._height_and_slope(t)[0]), np.inf)

    def _hazard(self, t: Array) -> Array:
        height, slope = self._height_and_slope(t)
        return slope * np.exp(height - np.log(t))

    def _longest(self) -> float:
        return self._end

    def _height_and_slope(self, t: Array) -> tuple[Array, Array]:
        x = np.log(t)
        nearest = np.clip(x, self._spline.x[0], self._spline.x[-1])
        slope = np.maximum(self._spline(nearest, 1), 1e-300)
        return self._spline(nearest) + slope * (x - nearest), slope


def _knots(life: Lifetime, log_t: Array) -> Array:
    """Rows of ln t, ln H and its slope t·h/H, wherever they are finite."""
    t = np.exp(log_t)
    spent = life._cumulative_hazard(t)
    knots = np.array([log_t, np.log(spent), np.exp(log_t + life._log_density(t) + spent) / spent])
    return knots[:, np.isfinite(knots).all(axis=0)]
