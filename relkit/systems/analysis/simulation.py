"""Reliability by simulation: draw the components' states many times, and count."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from relkit.basics.component_values import Probabilities, probabilities_by_component
from relkit.basics.long_work import with_progress
from relkit.basics.mixed_values import single_numbers
from relkit.basics.names import Name
from relkit.basics.quantities import Seed, as_confidence, as_count, as_generator
from relkit.systems.blocks import Block, works_in_trials
from relkit.systems.structure import System, block_of

BATCH = 100_000


@dataclass(frozen=True)
class Simulation:
    """The share of trials in which the system worked, and an exact (Clopper–Pearson) interval for it."""

    estimate: float
    interval: tuple[float, float]
    confidence: float
    trials: int

    def __repr__(self) -> str:
        low, high = self.interval
        digits = 1 - int(np.floor(np.log10(high - low)))
        return (
            f"{self.estimate:.{digits}f} from {self.trials:,} trials "
            f"({100 * self.confidence:g}% interval {low:.{digits}f} to {high:.{digits}f})"
        )


def random_trials(block: Block, chances: dict[Name, Any], size: int, generator: np.random.Generator) -> int:
    """A bit for each trial, which is 1 if the system worked."""
    draws = ((name, generator.random(size) < chance) for name, chance in chances.items())
    return works_in_trials(block, {name: int.from_bytes(np.packbits(up).tobytes()) for name, up in draws})


def simulate(
    system: System, p: Probabilities, *, trials: int = 100_000, seed: Seed = None, confidence: float = 0.95
) -> Simulation:
    """Estimate a system's reliability. It works on systems too large to solve exactly."""
    from scipy.special import betaincinv

    block = block_of(system)
    values = probabilities_by_component(system.components, p)
    trials, confidence = as_count(trials, "trials", least=1), as_confidence(confidence)
    chances = single_numbers(values, "A simulation")

    generator = as_generator(seed)
    worked = 0
    for done in with_progress(range(0, trials, BATCH), "Simulating"):
        worked += random_trials(block, chances, min(BATCH, trials - done), generator).bit_count()

    tail, failed = (1 - confidence) / 2, trials - worked
    low = float(betaincinv(worked, failed + 1, tail)) if worked else 0.0
    high = float(betaincinv(worked + 1, failed, 1 - tail)) if failed else 1.0
    return Simulation(worked / trials, (low, high), confidence, trials)
