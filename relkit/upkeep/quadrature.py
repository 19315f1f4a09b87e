"""Integrals over time of curves that are made of exponentials, and smooth between known moments."""

from functools import cache

import numpy as np

_rule = cache(np.polynomial.legendre.leggauss)


def gauss_points(edges: np.ndarray, components: int) -> tuple[np.ndarray, np.ndarray]:
    """Gauss–Legendre times and weights, a row for each gap between edges.

    A system of n components can rise like tⁿ, so larger systems get more points.
    """
    nodes, weights = _rule(min(components // 2 + 7, 64))
    half_widths = np.diff(edges)[:, None] / 2
    return edges[:-1, None] + half_widths * (1 + nodes), half_widths * weights


def doubling_times(rate: float, until: float) -> np.ndarray:
    """1/rate, 2/rate, 4/rate, … below `until`: edges close enough to follow any slower exponential."""
    if rate * until <= 1:
        return np.empty(0)
    return 2 ** np.arange(np.log2(rate * until)) / rate
