"""Integrals and inverses that work in any unit of time, from 1e-250 to 1e250."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.polynomial.legendre import Legendre

from relkit.lifetimes.inputs import Array

Curve = Callable[[Array], Array]

EARLIEST, LATEST = 1e-250, 1e250
TOLERANCE = 1e-12
MOST_HALVINGS = 45
# Rounding noise in an integrand never settles, so halving stops once this many pieces are open.
MOST_PIECES = 100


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
        integral = short_integral(slope, start[cancels], length[cancels])
        # A difference beyond rounding means that the slope was not smooth enough for one short rule.
        rough = np.abs(integral - result[cancels]) > 1e-12 * before[cancels]
        result[cancels] = np.where(rough, result[cancels], integral)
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

    def log_height(log_t: Array, _: object = None) -> Array:
        return log_t - cumulative_hazard(np.exp(log_t))

    # The integral is taken over ln t, where the height is t·R(t).
    grid = np.linspace(math.log(EARLIEST), math.log(LATEST), 126)
    heights = log_height(grid)
    log_ends = np.log(np.clip(ends, EARLIEST, LATEST))
    # t·R(t) is less than the area up to t, so the grid shows which decades can matter.
    least_area = heights[: max(1, np.searchsorted(grid, log_ends[ends > 0].min(initial=np.inf)))].max()
    matter = np.flatnonzero(heights >= least_area - 45)
    grid = grid[matter[0] : matter[-1] + 2]
    log_ends = np.clip(log_ends, grid[0], grid[-1])
    edges = np.union1d(grid[grid < log_ends.max()], log_ends)
    pieces = np.exp(log_integrals(log_height, np.column_stack([edges[:-1], edges[1:]])))
    areas = np.concatenate([[0], np.cumsum(pieces)])
    result = np.where(ends > EARLIEST, areas[np.searchsorted(edges, log_ends)], ends)
    if np.isinf(ends).any() and heights[-1] > least_area - 45:
        result[np.isinf(ends)] += _area_of_power_tail(cumulative_hazard)
    return result


def log_integrals(log_curve: Callable[[Array, Any], Array], edges: Array) -> Array:
    """ln ∫ exp(log_curve(x, row)) dx across each row of sorted edges. In logarithms nothing underflows.

    Every piece between two edges is halved until its two halves agree with it.
    """

    def log_areas(start: Array, length: Array, row: Any) -> Array:
        points = start[:, None] + length[:, None] * NODES
        heights = log_curve(points.ravel(), np.repeat(row, len(NODES))).reshape(points.shape)
        heights = np.where(heights < np.inf, heights, -np.inf)
        top = np.nan_to_num(heights.max(axis=1))
        return top + np.log(length * (np.exp(heights - top[:, None]) @ WEIGHTS))

    settled = np.full(len(edges), -np.inf)
    row, column = np.nonzero(np.diff(edges) > 0)
    if not len(row):
        return settled
    start, length = edges[row, column], np.diff(edges)[row, column]
    whole = log_areas(start, length, row)
    for _ in range(MOST_HALVINGS):
        start, length = np.concatenate([start, start + length / 2]), np.tile(length / 2, 2)
        halves = log_areas(start, length, np.tile(row, 2))
        both = np.logaddexp(*halves.reshape(2, -1))
        total = settled.copy()
        np.logaddexp.at(total, row, both)
        error = np.abs(np.exp(both - total[row]) - np.exp(whole - total[row]))
        unsettled = error > TOLERANCE * np.maximum(1, np.abs(total[row]))
        unsettled &= np.bincount(row, unsettled)[row] <= MOST_PIECES
        if not unsettled.any():
            break
        np.logaddexp.at(settled, row[~unsettled], both[~unsettled])
        keep = np.tile(unsettled, 2)
        start, length, whole, row = start[keep], length[keep], halves[keep], np.tile(row, 2)[keep]
    return total


def hazard_from_density(log_density: Array, cumulative_hazard: Curve, t: Array) -> Array:
    """f/R. Where the two are too small for even their logarithms to be subtracted, the slope of H."""
    spent = cumulative_hazard(t)
    result = np.exp(log_density + spent)
    if (far := (spent > 1e5) | ((spent > 100) & (log_density == -np.inf))).any():
        step = 1e-6 * t[far]
        result[far] = (cumulative_hazard(t[far] + step) - cumulative_hazard(t[far] - step)) / (2 * step)
    return np.where(spent < np.inf, result, np.inf)


def log_complement(log_p: Array) -> Array:
    """ln(1 − p) from ln p, precise at both ends."""
    return np.where(log_p > -math.log(2), np.log(-np.expm1(log_p)), np.log1p(-np.exp(log_p)))


def _area_of_power_tail(cumulative_hazard: Curve) -> float:
    """The area beyond the latest time, where R(t) falls as t to a power: finite only for a power above 1."""
    span = 1e10
    before, last = cumulative_hazard(np.array([LATEST / span, LATEST]))
    power = (last - before) / math.log(span)
    return math.exp(math.log(LATEST) - last) / (power - 1) if power > 1 + 1e-6 else math.inf
