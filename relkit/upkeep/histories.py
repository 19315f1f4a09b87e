"""Simulated spells up and down."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from relkit.basics.component_values import SameKind
from relkit.basics.display import counted, number
from relkit.basics.names import Name
from relkit.basics.quantities import Seed, as_amounts, as_generator, as_positive, plain
from relkit.systems.structure import System
from relkit.upkeep.parts import Parts, refuse_arrays, repairables_by_component
from relkit.upkeep.repairable import Repairable

# Every component's state is held at every change.
MOST_STATES = 50_000_000


@dataclass(frozen=True, eq=False)
class History:
    """One run. `up[i]` is 1 or 0 from `times[i]` to the next time; the last time is the end of the run.

    A system's `components` holds the history of each of them, by name.
    """

    times: np.ndarray
    up: np.ndarray
    components: dict[Name, History] = field(default_factory=dict)

    @property
    def availability(self) -> float:
        """The share of this run spent working."""
        return min(float(np.sum(np.diff(self.times) * self.up[:-1]) / self.times[-1]), 1.0)

    @property
    def failures(self) -> int:
        """How many times it went down."""
        return int(np.sum(np.diff(self.up) < 0))

    def at(self, t: ArrayLike) -> SameKind:
        """1 if it was working at time `t`, and 0 if not."""
        times = as_amounts(t, "t")
        if np.any(times > self.times[-1]):
            raise ValueError(f"This history ends at {self.times[-1]:g}. Simulate with a later `until`.")
        return plain(self.up[np.searchsorted(self.times, times, side="right") - 1])

    def __repr__(self) -> str:
        failures = counted(self.failures, "failure")
        return f"History to time {number(self.times[-1])}: {failures}, share up {number(self.availability)}"


def simulate_history(system: System, parts: Parts, *, until: float, seed: Seed = None) -> History:
    """One random run of a system of `Repairable` components, all working at time 0.

    With the same seed, other means stretch the same spells, so a picture changes smoothly under a slider.
    """
    repairables = repairables_by_component(system, parts)
    refuse_arrays(repairables)
    until = as_positive(until, "until")
    changes = sum(2 * until / (part.mttf + part.mttr) for part in repairables.values())
    if changes * (len(repairables) + 4) > MOST_STATES:
        raise ValueError(f"This run would have about {changes:.1g} failures and repairs. Shorten `until`.")

    generators = as_generator(seed).spawn(len(repairables))
    components = {
        name: _alternate(part, until, generator)
        for (name, part), generator in zip(repairables.items(), generators, strict=True)
    }
    times = np.unique(np.concatenate([history.times for history in components.values()]))
    up = system.reliability({name: history.at(times) for name, history in components.items()})
    kept = np.r_[True, np.diff(up[:-1]) != 0, True]
    return History(times[kept], up[kept], components)


def _alternate(part: Repairable, until: float, generator: np.random.Generator) -> History:
    times = np.zeros(1)
    while times[-1] < until:
        spells = generator.standard_exponential((times.size + 15, 2)) * (part.mttf, part.mttr)
        times = np.r_[times, times[-1] + np.cumsum(spells)]
    times = times[times < until]
    up = 1.0 - np.arange(times.size) % 2
    return History(np.r_[times, until], np.r_[up, up[-1]])
