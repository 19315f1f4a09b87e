"""Which components' tests keep in step, and the moments at which to sample one cycle of them."""

import itertools
import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from relkit.basics.exact_numbers import simple_ratio
from relkit.basics.names import Name
from relkit.upkeep.proof_tested import ProofTested
from relkit.upkeep.quadrature import doubling_times, gauss_points

# Intervals in the ratio m:n correlate their sawteeth by at most 1/(mn), so longer cycles hardly matter.
MOST_TESTS = 20_000


class Cycle(NamedTuple):
    """Components whose pattern of tests repeats after `period`."""

    period: float
    members: dict[Name, ProofTested]


def cycles(tested: Mapping[Name, ProofTested]) -> list[Cycle]:
    """Group the components by common period, joining the intervals in the simplest ratios first."""
    intervals = sorted({part.interval for part in tested.values()})
    links = [
        (ratio.numerator * ratio.denominator, short, long)
        for short, long in itertools.combinations(intervals, 2)
        if (ratio := simple_ratio(long, short, MOST_TESTS))
    ]
    group_of = {interval: (interval, frozenset([interval])) for interval in intervals}
    for _, short, long in sorted(links):
        (period, group), (other_period, other_group) = group_of[short], group_of[long]
        if group != other_group and (ratio := simple_ratio(period, other_period, MOST_TESTS)):
            period, group = period * ratio.denominator, group | other_group
            if sum(period / interval for interval in group) <= MOST_TESTS:
                group_of |= dict.fromkeys(group, (period, group))
    return [
        Cycle(period, {name: part for name, part in tested.items() if part.interval in group})
        for period, group in dict.fromkeys(group_of.values())
    ]


def sample_times(cycle: Cycle) -> tuple[np.ndarray, np.ndarray]:
    """Times within one period, and weights that turn a curve's values at those times into its average."""
    parts = list(cycle.members.values())
    total_rate = sum(part.rate for part in parts)
    edges: list[Sequence[float] | np.ndarray] = [[0, cycle.period]]
    for interval, offset, downtime in {(part.interval, part.offset, part.downtime) for part in parts}:
        starts = math.fmod(offset, interval) + interval * np.arange(round(cycle.period / interval))
        after_start = np.r_[0, downtime, downtime + doubling_times(total_rate, interval - downtime)]
        edges.append(np.add.outer(starts, after_start).ravel() % cycle.period)
    times, weights = gauss_points(np.unique(np.concatenate(edges)), len(parts))
    return times.ravel(), weights.ravel() / cycle.period
