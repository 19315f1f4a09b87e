"""Integrals and inverses that work in any unit of time, from 1e-300 to 1e300."""

import math
from collections.abc import Callable

import numpy as np
from numpy.polynomial.legendre import Legendre

from relkit.lifetimes.inputs import Array

Curve = Callable[[Array], Array]

EARLIEST, LATEST = 1e-300, 1e300
TOLERANCE = 1e-12
# Rounding noise in an integrand never settles, so halving stops once this many pieces are open.
MOST_PIECES = 2000


def _lobatto_rule(points: int) -> tuple[Array, Array]:
    """Nodes and weights on [0, 1]. Both ends are nodes, so a sudden drop cannot hide beside one."""
    legendre = Legendre.basis(points - 1)
    nodes = np.concatenate([[-1], legendre.deriv().roots().real, [1]])
    return (nodes + 1) / 2, 1 / (points * (points - 1) * legendre(nodes) ** 2)


NODES, WEIGHTS = _lobatto_rule(11)


def short_integral(curve: Curve, start: Array, length: Array) -> Array:
    """∫ curve from `start` over `length`, where the curve is smooth and changes little."""
    points = start[:, None] + length[:, None] * NODES
    return length * (curve(points.ravel()).reshape(points.shape) @ WEIGHTS)


def increase(total: Curve, slope: Curve, start: Array, length: Array) -> Array:
    """total(start + length) − total(start), from the slope wherever subtracting would lose the digits."""
    before = total(start)
    result = total(start + length) - before
    cancels = ~(result > 1e-3 * before) & (length < start)
    if cancels.any():
        result[cancels] = short_integral(slope, start[cancels], length[cancels])
    return np.where(length > 0, np.maximum(result, 0), 0.0)


def first_time(rising: Curve, levels: Array) -> Array:
    """The first time at which a rising curve reaches each level, or infinity if it never does."""
    # Positive floats are in the same order as their bits, so 63 halvings reach the last digit.
    low = np.zeros(levels.shape, dtype=np.int64)
    high = np.full(levels.shape, np.inf).view(np.int64)
    for _ in range(63):
        middle = low + (high - low) // 2
        reached = rising(middle.view(np.float64)) >= levels
        low, high = np.where(reached, low, middle), np.where(reached, middle, high)
    return np.where(levels > 0, high.view(np.float64), 0.0)


def area_under_survival(cumulative_hazard: Curve, ends: Array) -> Array:
    """∫ exp(−H(t)) dt from 0 to each end, which may be infinite, as may the result."""

    def integrand(log_t: Array) -> Array:
        return np.exp(log_t - cumulative_hazard(np.exp(log_t)))

    grid = np.linspace(math.log(EARLIEST), math.log(LATEST), 601)
    heights = integrand(grid)
    log_ends = np.log(np.clip(ends, EARLIEST, LATEST))
    # t·R(t) is less than the area up to t, so the grid shows which decades can matter.
    smallest_area = heights[grid <= max(log_ends.min(), grid[0])].max()
    matter = np.flatnonzero(heights >= 1e-18 * smallest_area) if smallest_area > 0 else np.array([0])
    grid = grid[matter[0] : matter[-1] + 2]
    log_ends = np.clip(log_ends, grid[0], grid[-1])
    edges = np.union1d(grid[grid < log_ends.max()], log_ends)
    areas = np.concatenate([[0], np.cumsum(_areas_between(integrand, edges))])
    result = np.where(ends > EARLIEST, areas[np.searchsorted(edges, log_ends)], ends)
    if np.isinf(ends).any() and heights[-1] > 0:
        result[np.isinf(ends)] += _area_of_power_tail(cumulative_hazard)
    return result


def _areas_between(curve: Curve, edges: Array) -> Array:
    """The area between each edge and the next, halving every piece until its two halves agree with it."""
    start, length = edges[:-1], np.diff(edges)
    areas = np.zeros(len(start))
    if not len(start):
        return areas
    owner = np.arange(len(start))
    whole = short_integral(curve, start, length)
    allowed = TOLERANCE * np.cumsum(whole)
    for _ in range(50):
        start, length = np.concatenate([start, start + length / 2]), np.tile(length / 2, 2)
        halves = short_integral(curve, start, length)
        both = halves.reshape(2, -1).sum(axis=0)
        np.add.at(areas, owner, both)
        unsettled = np.abs(both - whole) > allowed[owner]
        if not 0 < unsettled.sum() <= MOST_PIECES:
            break
        np.subtract.at(areas, owner[unsettled], both[unsettled])
        keep = np.tile(unsettled, 2)
        start, length, whole, owner = start[keep], length[keep], halves[keep], np.tile(owner, 2)[keep]
    else:
        np.add.at(areas, owner, whole)
    return areas


def _area_of_power_tail(cumulative_hazard: Curve) -> float:
    """The area beyond the latest time, where R(t) falls as t to a power: finite only for a power above 1."""
    span = 1e10
    before, last = cumulative_hazard(np.array([LATEST / span, LATEST]))
    power = (last - before) / math.log(span)
    return math.exp(math.log(LATEST) - last) / (power - 1) if power > 1 + 1e-9 else math.inf
