"""Components that can fail in two opposite ways: open, passing nothing, or short, passing everything."""

from dataclasses import dataclass

import numpy as np

from relkit.basics.component_values import Chance, Probabilities, is_symbolic, probabilities_by_component
from relkit.basics.display import markdown_table
from relkit.basics.mixed_values import at_most_one, common_kind, shown, table_cell
from relkit.systems.structure import System, components_of


@dataclass(frozen=True)
class OpenAndShort:
    """The probabilities that a circuit fails `open`, fails `short`, does either, and does neither."""

    open: Chance
    short: Chance
    unreliability: Chance
    reliability: Chance

    def __repr__(self) -> str:
        return ", ".join(f"{name} {shown(value)}" for name, value in vars(self).items())

    def _repr_markdown_(self) -> str:
        header = ["Fails open", "Fails short", "Unreliability", "Reliability"]
        return markdown_table(header, [list(map(table_cell, vars(self).values()))])


def open_and_short(wiring: System, *, q_open: Probabilities, q_short: Probabilities) -> OpenAndShort:
    """The failure probabilities of a circuit of independent diodes, switches or valves.

    `wiring` is how they are physically connected. Each fails open with probability `q_open`, or else short
    with probability `q_short`. The circuit fails open when a whole cut is open, and short when a whole path
    is short. Every path meets every cut, so the two never happen together and their probabilities add.
    """
    opens, shorts = (probabilities_by_component(components_of(wiring), q) for q in (q_open, q_short))
    for name in wiring.components:
        total: Chance = sum(common_kind([opens[name], shorts[name]]))
        if (not is_symbolic(total) or total.is_number) and np.any(np.asarray(total, dtype=float) > 1 + 1e-12):
            raise ValueError(
                f"For component {name!r}, q_open and q_short add up to more than 1. "
                "Give each as a probability of its own, not as a share of the failures."
            )
    fails_open, fails_short = common_kind([wiring.unreliability(opens), wiring.reliability(shorts)])
    either = at_most_one(fails_open + fails_short)
    return OpenAndShort(fails_open, fails_short, either, 1 - either)
