"""The availability of a system whose components are repaired independently."""

from typing import Any

from relkit.basics.display import literal, markdown_table
from relkit.steps.board import TooLong
from relkit.steps.reliability import reliability_steps
from relkit.systems.structure import System
from relkit.upkeep.parts import refuse_arrays, repairables_by_component


def availability_steps(
    system: System, given: Any, method: str | None, pivot: object
) -> tuple[list[str], Any]:
    parts = repairables_by_component(system, given)
    refuse_arrays(parts)
    shares = {name: float(part.availability()) for name, part in parts.items()}
    try:
        structure, value = reliability_steps(system, shares, method, pivot)
    except TooLong as refusal:
        raise TooLong(refusal.reason, "rk.availability(system, parts) gives the answer") from None
    rows = [(literal(name), part.mttf, part.mttr, shares[name]) for name, part in parts.items()]
    return [
        r"**The components.** In the long run each is up for the share $p = \text{MTTF}/(\text{MTTF} + "
        r"\text{MTTR})$ of the time. If each has its own crew they are independent, so the system's "
        "availability is its reliability $R$ with these for the probabilities.",
        markdown_table(["Component", "MTTF", "MTTR", "$p$"], rows),
        *structure,
    ], value
