"""When the likelihood has no peak, and why."""

import math

import numpy as np

from relkit.basics.display import number
from relkit.data.life_data import LifeData
from relkit.lifetimes.distributions import Exponential, Normal
from relkit.lifetimes.lifetime import Lifetime

MORE_ALIKE = (
    "so the likelihood rises for ever as the lives are made more alike."
    " Collect more data, or assume a constant failure rate and fit rk.Exponential."
)
TOO_ALIKE = f"No finite estimate exists: the failures differ only by rounding, {MORE_ALIKE}"


def reach(data: LifeData) -> tuple[float, float]:
    """The greatest age that some unit is known to have reached, and the least by which one had failed."""
    reached = np.concatenate([data.failures, data.censored, data.intervals[:, 0]])
    return float(reached.max()), float(np.append(data.failures, data.intervals[:, 1]).min(initial=math.inf))


def check_failures(data: LifeData, family: type[Lifetime]) -> None:
    if not data.failures.all() and family not in (Exponential, Normal):
        raise ValueError(
            "With a failure at age 0, no finite estimate exists: the likelihood has no maximum."
            " Count units dead on arrival separately, or give the small age at which they failed."
        )


def check_estimate_exists(data: LifeData, family: type[Lifetime]) -> None:
    oldest, first_failure = reach(data)
    if first_failure == math.inf:
        raise ValueError(
            "With no failures, no finite estimate exists: a longer life always fits better."
            " rk.life_test gives a lower limit for the MTTF if the failure rate is constant."
        )
    check_failures(data, family)
    if not oldest:
        raise ValueError(
            "No finite estimate exists: no unit was seen working after age 0, so a shorter life always fits"
            " better. Inspect earlier."
        )
    if family is Exponential:
        return
    if oldest <= first_failure:
        may = "could be" if data.intervals.size else "is"
        raise ValueError(
            f"No finite estimate exists: every failure {may} at age {number(first_failure)} and no unit"
            f" outlived it, {MORE_ALIKE}"
        )
    if not data.failures.size and not data.intervals[:, 0].any():
        failed, survived = np.log(data.intervals[:, 1]), np.log(data.censored[data.censored > 0])
        if failed.mean() <= survived.mean() + 1e-12:
            raise ValueError(
                "No finite estimate exists: each unit was inspected once, and those found failed were no"
                " older than the rest, so the likelihood rises for ever as the lives are spread out."
                " Inspect at other ages too, or assume a constant failure rate and fit rk.Exponential."
            )
