"""The availability of a system whose components fail and are restored independently."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from relkit.basics.component_values import SameKind
from relkit.basics.quantities import Numbers, as_amounts, as_share, common_shape, plain
from relkit.systems.structure import System
from relkit.upkeep.common_cause import with_shocks
from relkit.upkeep.parts import (
    Parts,
    parts_by_component,
    refuse_arrays,
    repairables_by_component,
    tested_among,
)
from relkit.upkeep.proof_tested import ProofTested
from relkit.upkeep.quadrature import doubling_times, gauss_points
from relkit.upkeep.repairable import Repairable
from relkit.upkeep.time_units import HOUR, YEAR


def availability(system: System, parts: Parts, t: ArrayLike | None = None) -> SameKind:
    """The probability that the system works at time `t`, or without `t` in the steady state.

    `parts` is one `Repairable`, `ProofTested` or constant availability for all, or a dict by name. Each
    component has its own repair crew, and goes on running while the system is down.
    """
    times = None if t is None else as_amounts(t, "t")
    checked = parts_by_component(system, parts)
    return system.reliability({name: _chance_up(part, times) for name, part in checked.items()})


def unavailability(system: System, parts: Parts, t: ArrayLike | None = None, *, beta: float = 0) -> SameKind:
    """The probability that the system is down at time `t`, or without `t` in the steady state.

    It keeps its digits however small it is. A number among the `parts` is a constant *unavailability*.
    `beta` is the common-cause share, as in `average_unavailability`.
    """
    times = None if t is None else as_amounts(t, "t")
    checked = parts_by_component(system, parts)
    q = {name: chance_down(part, times) for name, part in checked.items()}
    if beta := as_share(beta, "beta"):
        return with_shocks(system, tested_among(checked), q, times, beta)
    return system.unreliability(q)


def interval_availability(system: System, parts: Parts, t: ArrayLike) -> SameKind:
    """The expected share of the time from 0 to `t` in which a system of `Repairable` components works."""
    repairables = repairables_by_component(system, parts)
    refuse_arrays(repairables)
    times = as_amounts(t, "t")
    total_rate = sum(part.failure_rate + part.repair_rate for part in repairables.values())
    edges = np.unique(np.r_[0, doubling_times(total_rate, np.max(times, initial=0)), np.ravel(times)])
    points, weights = gauss_points(edges, len(repairables))
    uptime = np.cumsum((weights * availability(system, repairables, points)).sum(axis=1))
    averages = np.r_[1, np.minimum(uptime / edges[1:], 1)]
    return plain(averages[np.searchsorted(edges, times)])


def annual_downtime(system: System, parts: Parts) -> SameKind:
    """The expected *hours* down in a year of 8760, in the steady state, whatever unit the parts use.

    A number among the `parts` is a constant *unavailability*.
    """
    return unavailability(system, parts) * YEAR / HOUR


def failure_frequency(system: System, parts: Parts) -> SameKind:
    """System failures per unit of time in the steady state, for `Repairable` components.

    Component i fails once in MTTFᵢ + MTTRᵢ, and stops the system with probability A(1ᵢ) − A(0ᵢ). Availability
    over this frequency is the mean length of a spell up, and unavailability over it that of a spell down.
    """
    repairables = repairables_by_component(system, parts)
    p = {name: part.availability() for name, part in repairables.items()}
    q = {name: part.unavailability() for name, part in repairables.items()}
    # The difference is the same in Q as in A, and keeps more digits in whichever is smaller.
    chance, values = (
        (system.unreliability, q) if np.all(system.unreliability(q) < 0.999) else (system.reliability, p)
    )
    return sum(
        (chance({**values, name: 1.0}) - chance({**values, name: 0.0})) / (part.mttf + part.mttr)
        for name, part in repairables.items()
    )


def chance_down(part: Any, t: Numbers | None) -> SameKind:
    if isinstance(part, ProofTested):
        if t is not None:
            return part.unavailability(t)
        raise ValueError(
            "A proof-tested component never settles to a steady state. "
            "Give a time t, or use rk.average_unavailability for the average over time."
        )
    if isinstance(part, Repairable):
        return part.unavailability(t)
    return plain(part + np.zeros(common_shape(part, t)))


def _chance_up(part: Any, t: Numbers | None) -> SameKind:
    if isinstance(part, Repairable):
        return part.availability(t)
    if isinstance(part, ProofTested):
        return 1 - chance_down(part, t)
    return plain(part + np.zeros(common_shape(part, t)))
