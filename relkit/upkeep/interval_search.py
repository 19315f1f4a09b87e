"""The search for the longest test interval that meets a target."""

import math
from collections.abc import Callable

from relkit.basics.display import number
from relkit.basics.quantities import as_share

# With λT this large a component is as good as never tested, and this small as good as perfect.
NEVER_TESTED, PERFECT = 1e12, 1e-30


def longest_meeting(
    average: Callable[[float], float], target: float, *, slowest_rate: float, shortest: float, start: float
) -> float:
    """The largest interval above `shortest` with average(interval) ≤ target; infinite if there is no limit.

    Test downtime makes the average U-shaped, so the search comes down from the long side.
    """
    from scipy.optimize import brentq, minimize_scalar

    target = as_share(target, "The target unavailability")
    if target == 0:
        raise ValueError("No testing reaches a target of 0. Give an unavailability above 0, such as 0.001.")
    life = 1 / slowest_rate if slowest_rate else start
    too_long = NEVER_TESTED * max(life, shortest)
    if average(too_long) <= target:
        return math.inf

    floor = max(shortest, PERFECT * life)
    tried: dict[float, float] = {}
    interval = 4 * max(life, shortest)
    while interval > floor:
        tried[interval] = average(interval)
        if tried[interval] <= target:
            break
        too_long, interval = interval, interval / 4
    else:
        # The bottom of the U may lie between two of the intervals tried.
        best = min(tried, key=tried.__getitem__)
        too_long = 4 * best
        bounds = (max(floor, best / 4), too_long)
        bottom = minimize_scalar(average, bounds=bounds, method="bounded", options={"xatol": 1e-6 * best})
        if bottom.fun > target:
            raise ValueError(
                f"No interval meets the target of {number(target)}: the least average unavailability is "
                f"{number(float(bottom.fun))}. Add redundancy, shorten the tests or relax the target."
            )
        interval = bottom.x

    def excess(log_factor: float) -> float:
        return average(interval * math.exp(log_factor)) - target

    log_factor = brentq(excess, 0, math.log(too_long / interval), xtol=1e-13)
    # Err on the side that meets the target.
    return float(interval * math.exp(log_factor - 1e-12))
