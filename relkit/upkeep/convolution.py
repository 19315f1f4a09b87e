"""The distribution of the capacity available from independent units that are each in or out."""

import math
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from relkit.basics.exact_numbers import simple_ratio

# A unit's capacity and its forced outage rate.
Unit = tuple[float, float]

MOST_LEVELS = 1_000_000
MOST_LEVELS_TIMES_UNITS = 400_000_000
# Arithmetic on floats below this is very slow, and soon gives 0 anyway.
NEGLIGIBLE = 1e-290


class Levels(NamedTuple):
    """Capacities in rising order, their probabilities, and the step they were rounded to (0 if none)."""

    capacity: np.ndarray
    probability: np.ndarray
    rounding: float


def capacity_levels(units: Sequence[Unit]) -> Levels:
    """Take the cheaper of two exact methods, and round to a grid only when neither is affordable."""
    kinds = Counter(units)
    installed = math.fsum(capacity for capacity, _ in units)
    affordable = min(MOST_LEVELS, MOST_LEVELS_TIMES_UNITS // len(units))
    combinations = math.prod(count + 1 for count in kinds.values())
    step = _common_step(sorted({capacity for capacity, _ in units}), installed / affordable)
    if combinations <= (installed / step if step else MOST_LEVELS):
        return Levels(*_merged(*_every_combination(kinds)), 0.0)
    if step:
        probability = _on_grid([(round(capacity / step), q) for capacity, q in units])
        capacity = (round(installed / step) - np.arange(probability.size)) * step
        return Levels(*_merged(capacity[::-1], probability[::-1]), 0.0)
    # Sharing between steps doubles the work, so take half as many.
    step = 2 * installed / affordable
    probability = _on_grid([(capacity / step, q) for capacity, q in units])
    capacity = np.maximum(installed - np.arange(probability.size) * step, 0)
    return Levels(*_merged(capacity[::-1], probability[::-1]), step)


def _common_step(capacities: Sequence[float], finest: float) -> float | None:
    """The largest step that divides every capacity, unless it is below `finest`."""
    parts = 1
    for capacity in capacities:
        ratio = simple_ratio(capacity, capacities[0], MOST_LEVELS)
        if ratio is None:
            return None
        parts = math.lcm(parts, ratio.denominator)
        if capacities[0] / parts < finest:
            return None
    return capacities[0] / parts


def _on_grid(units: Sequence[Unit]) -> np.ndarray:
    """The probability of an outage of 0, 1, 2, … steps, adding one unit at a time.

    A capacity between two steps is shared between them, so that its mean outage stays right.
    """
    p = np.zeros(sum(math.ceil(steps) for steps, _ in units) + 1)
    p[0], used = 1, 1
    for count, (steps, q) in enumerate(sorted(units), start=1):
        whole, part = int(steps), steps % 1
        out = q * p[:used]
        p[:used] *= 1 - q
        if part:
            p[whole + 1 : whole + 1 + used] += part * out
            out *= 1 - part
        p[whole : whole + used] += out
        used += math.ceil(steps)
        if count % 8 == 0:
            p[:used][p[:used] < NEGLIGIBLE] = 0
            used -= int(np.argmax(p[:used][::-1] > 0))
    return p[:used]


def _every_combination(kinds: Counter[Unit]) -> tuple[np.ndarray, np.ndarray]:
    capacity, probability = np.zeros(1), np.ones(1)
    for (size, q), count in kinds.items():
        binomial = _on_grid([(1, q)] * count)
        capacity = np.add.outer(capacity, size * (count - np.arange(binomial.size))).ravel()
        probability = np.outer(probability, binomial).ravel()
    order = np.argsort(capacity)
    return capacity[order], probability[order]


def _merged(capacity: np.ndarray, probability: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """One row for each possible capacity, rid of rounding noise so that 0.1 + 0.2 is 0.3."""
    capacity, probability = capacity[probability > 0], probability[probability > 0]
    firsts = np.flatnonzero(np.r_[True, np.diff(capacity) > 1e-12 * capacity[1:]])
    capacity = capacity[firsts]
    tidy = np.round(capacity, 9)
    capacity = np.where(np.abs(tidy - capacity) <= 1e-14 * capacity, tidy, capacity)
    return capacity, np.minimum(np.add.reduceat(probability, firsts), 1)
