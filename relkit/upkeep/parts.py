"""What a caller says about each component: repairable, proof-tested, or a constant probability."""

from collections.abc import Mapping, Sized
from typing import Any, SupportsFloat

import numpy as np

from relkit.basics.component_values import as_probability, by_component
from relkit.basics.display import echoed
from relkit.basics.names import Name
from relkit.basics.quantities import Numbers, as_amounts
from relkit.systems.structure import System, components_of
from relkit.upkeep.proof_tested import ProofTested
from relkit.upkeep.repairable import Repairable

# One Repairable, ProofTested or number for every component, or a dict of them by name.
Part = Repairable | ProofTested | Numbers
Parts = Part | Mapping[Any, Part]


def parts_by_component(system: System, given: Parts) -> dict[Name, Any]:
    parts = by_component(components_of(system), given)
    for name, part in parts.items():
        if not isinstance(part, Repairable | ProofTested):
            if not isinstance(part, SupportsFloat | Sized):
                raise ValueError(
                    f"Component {name!r} is given as {echoed(part)}. "
                    "Give an rk.Repairable, an rk.ProofTested or a constant probability."
                )
            subject = f"The probability of component {name!r}"
            parts[name] = as_amounts(as_probability(part, subject), subject)
    return parts


def repairables_by_component(system: System, given: Parts) -> dict[Name, Repairable]:
    parts = by_component(components_of(system), given)
    for name, part in parts.items():
        if not isinstance(part, Repairable):
            raise ValueError(
                f"Component {name!r} is given as {echoed(part)}, "
                "but this needs an rk.Repairable(mttf=, mttr=)."
            )
    return parts


def tested_among(parts: Mapping[Name, Any]) -> dict[Name, ProofTested]:
    return {name: part for name, part in parts.items() if isinstance(part, ProofTested)}


def figures_of(part: Any) -> list[Numbers]:
    return list(vars(part).values()) if isinstance(part, Repairable | ProofTested) else [part]


def refuse_arrays(parts: Mapping[Name, Any]) -> None:
    for name, part in parts.items():
        if any(map(np.ndim, figures_of(part))):
            raise ValueError(f"Component {name!r} is described by an array. Give single numbers here.")
