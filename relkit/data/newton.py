"""Climbing to the peak of a smooth function of a few variables, and finding where it falls to a level."""

import itertools
import math
from collections.abc import Callable

import numpy as np
from scipy.optimize import brentq

from relkit.lifetimes.inputs import Array

NUDGE = 1e-4
LONGEST_STEP = 3.0
MOST_STEPS = 300


def climb(height: Callable[[Array], float], start: Array, units: Callable[[Array], Array]) -> Array:
    """Newton's method, with slopes from differences. `units` says how far is far, along each axis."""
    point, reached = start, height(start)
    for _ in range(MOST_STEPS if start.size else 0):
        unit = units(point)
        slope, bend = _derivatives(height, point, NUDGE * unit, reached)
        if not np.isfinite(bend).all():
            break
        # Where the surface curves the wrong way, Newton's step would lead downhill.
        curvatures, axes = np.linalg.eigh(bend)
        step = axes @ (slope @ axes / np.maximum(np.abs(curvatures), 1e-12))
        step *= LONGEST_STEP / max(np.abs(step).max(), LONGEST_STEP)
        while not (tried := height(point + step * unit)) >= reached and np.abs(step).max() > 1e-6:
            step /= 2
        if math.isfinite(tried):
            point, reached = point + step * unit, tried
        if np.abs(step).max() <= 1e-6:
            break
    return point


def crossing(
    falling: Callable[[float], float], start: float, step: float, furthest: float = math.inf
) -> float:
    """Where a function that falls away from `start` reaches 0, or ±∞ if not within `furthest` of it."""
    if falling(inside := start) <= 0:
        return start
    while falling(outside := inside + step) > 0:
        if abs(outside - start) > furthest:
            return math.copysign(math.inf, step)
        inside, step = outside, 1.5 * step
    return brentq(lambda x: max(falling(x), -1e6), inside, outside, xtol=1e-12 * abs(step))


def _derivatives(
    height: Callable[[Array], float], point: Array, nudges: Array, here: float
) -> tuple[Array, Array]:
    moves = np.diag(nudges)
    ahead, behind = (np.array([height(point + side * move) for move in moves]) for side in (1, -1))
    with np.errstate(invalid="ignore"):
        bend = np.diag(ahead + behind - 2 * here)
        for i, j in itertools.combinations(range(len(moves)), 2):
            both = height(point + moves[i] + moves[j]) + height(point - moves[i] - moves[j]) - 2 * here
            bend[i, j] = bend[j, i] = (both - bend[i, i] - bend[j, j]) / 2
        return (ahead - behind) / (2 * NUDGE), bend / NUDGE**2
