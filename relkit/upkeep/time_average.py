"""The true time average of a tested system's unavailability."""

from collections.abc import Mapping
from itertools import groupby
from typing import Any

import numpy as np

from relkit.basics.component_values import SameKind
from relkit.basics.names import Name
from relkit.basics.quantities import as_share, common_shape, plain
from relkit.systems.solver.decision_diagram import Builder
from relkit.systems.structure import System, diagram_of
from relkit.upkeep.common_cause import shared_rate
from relkit.upkeep.interval_search import longest_meeting
from relkit.upkeep.parts import Parts, figures_of, parts_by_component, refuse_arrays, tested_among
from relkit.upkeep.point_availability import unavailability
from relkit.upkeep.proof_tested import ProofTested
from relkit.upkeep.repairable import Repairable
from relkit.upkeep.schedules import Cycle, cycles, sample_times


def average_unavailability(system: System, parts: Parts, *, beta: float = 0) -> SameKind:
    """The long-run share of the time that the system is down: the average of Q(t), not Q of the averages.

    `parts` is one `ProofTested`, `Repairable` or constant unavailability for all, or a dict by name.
    Intervals and offsets may differ. Tests whose pattern never repeats (or not within 20,000 tests) drift
    through every relative timing. So write a month as 1/12: tests every 0.0833 drift against yearly ones.

    With `beta`, that share of the proof-tested channels' faults strikes them all at once, and each stays
    failed until its own next test. The channels must then have one rate and one interval.
    """
    checked = settled_parts(system, parts)
    beta = as_share(beta, "beta")
    shape = common_shape(*(x for part in checked.values() for x in figures_of(part)))
    if not shape:
        return _average(system, checked, beta)
    averages = np.empty(shape)
    for index in np.ndindex(shape):
        averages[index] = _average(system, {n: _case(p, shape, index) for n, p in checked.items()}, beta)
    return averages


def longest_interval(system: System, parts: Parts, target: float, *, beta: float = 0) -> float:
    """The longest test interval that keeps `average_unavailability` at or below `target`.

    The whole schedule is stretched: intervals and offsets keep their proportions, and downtimes stay as they
    are. Where intervals differ, the result is the shortest of them. It is infinite if no tests are needed.
    """
    checked = settled_parts(system, parts)
    refuse_arrays(checked)
    beta = as_share(beta, "beta")
    tested = tested_among(checked)
    if not tested:
        raise ValueError("No component is tested. Give at least one as rk.ProofTested(rate=, interval=).")
    base = min(part.interval for part in tested.values())

    def average(interval: float) -> float:
        stretch = interval / base
        stretched = {
            name: part._with(interval=part.interval * stretch, offset=part.offset * stretch)
            for name, part in tested.items()
        }
        return _average(system, checked | stretched, beta)

    return longest_meeting(
        average,
        target,
        slowest_rate=min((p.rate * p.interval / base for p in tested.values() if p.rate), default=0),
        shortest=max(p.downtime * base / p.interval for p in tested.values()),
        start=base,
    )


def settled_parts(system: System, given: Parts) -> dict[Name, Any]:
    """The parts by component, with each repairable one as its steady unavailability."""
    parts = parts_by_component(system, given)
    return {name: p.unavailability() if isinstance(p, Repairable) else p for name, p in parts.items()}


def _case(part: Any, shape: tuple[int, ...], index: tuple[int, ...]) -> Any:
    """One element of a part that is described by arrays."""
    if isinstance(part, ProofTested):
        return part._with(**{field: _case(value, shape, index) for field, value in vars(part).items()})
    return float(np.broadcast_to(part, shape)[index]) if np.ndim(part) else part


def _average(system: System, parts: dict[Name, Any], beta: float) -> float:
    tested = tested_among(parts)
    if beta:
        shared_rate(tested)
    in_step = []
    for cycle in cycles(tested):
        if len(cycle.members) > 1:
            in_step.append(cycle)
        else:
            # Q is linear in each qᵢ, so a component in step with no other counts by its own average.
            parts = parts | {name: part.average_unavailability() for name, part in cycle.members.items()}
    if not in_step:
        return system.unreliability(parts)
    if len(in_step) > 1:
        return min(_over_separate_cycles(system, parts, in_step), 1.0)
    times, weights = sample_times(in_step[0])
    return min(plain(np.sum(weights * unavailability(system, parts, times, beta=beta))), 1.0)


def _over_separate_cycles(system: System, parts: Mapping[Name, Any], in_step: list[Cycle]) -> float:
    """Cycles that drift against each other are independent, so each can be averaged out in turn.

    The decision diagram is rebuilt with each cycle's components together, and evaluated from the bottom.
    """
    cycle_of = {name: cycle for cycle in in_step for name in cycle.members}
    old_order = [layer.component for layer in reversed(diagram_of(system).layers)]
    together = (cycle_of[name].members if name in cycle_of else [name] for name in old_order)
    builder = Builder(list(dict.fromkeys(name for names in together for name in names)))
    diagram = builder.finish(builder.include(diagram_of(system)))

    table: list[SameKind] = [1.0, 0.0]
    for cycle, layers in groupby(diagram.layers, key=lambda layer: cycle_of.get(layer.component)):
        times, weights = sample_times(cycle) if cycle else (None, 1.0)
        first = len(table)
        for name, lows, highs in layers:
            q = parts[name].unavailability(times) if cycle else parts[name]
            table += [q * table[low] + (1 - q) * table[high] for low, high in zip(lows, highs, strict=True)]
        table[first:] = [float(np.sum(weights * curve)) for curve in table[first:]]
    return table[-1]
