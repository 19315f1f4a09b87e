"""Fault trees: a system's logic told from the side of failure.

A gate that occurs when k of its n inputs do is a block that works while n − k + 1 of its parts do. So OR is
series, AND is parallel, and every calculation is left to the same decision diagram.
"""

from __future__ import annotations

from collections.abc import Collection, Mapping
from fractions import Fraction
from functools import cached_property
from numbers import Integral, Real
from typing import Any

from relkit.basics.component_values import Chance, SameKind, as_probability, by_component
from relkit.basics.display import counted, echoed, number
from relkit.basics.mixed_values import common_kind
from relkit.basics.names import Name, as_name, by_name, list_names, sort_names
from relkit.basics.walks import reached
from relkit.systems.blocks import Block, Vote, inside_out
from relkit.systems.solver.cut_ranking import RankedCuts, sum_over_cuts
from relkit.systems.solver.networks import Network
from relkit.systems.structure import System, block_of, cuts_of

MOST_LINKS_DEVELOPED = 30
MOST_CUTS_DEVELOPED = 30

Changes = Mapping[Any, Chance] | None


class FaultTree:
    """An event and its causes. Make one from `basic_event`, `and_gate`, `or_gate` and `voting_gate`.

    Basic events are independent. `name` is the top event's, and `system` is the system that fails when the
    top event occurs, with a component for each basic event.
    """

    def __init__(
        self,
        name: Name,
        block: Block,
        k: int = 0,
        inputs: tuple[FaultTree, ...] = (),
        events: Mapping[Name, Chance] | None = None,
    ) -> None:
        self.name = name
        self.system = System(block)
        self._k, self._inputs, self._own_events = k, inputs, events or {}

    @property
    def events(self) -> dict[Name, Chance]:
        """The probability of each basic event, by name."""
        return {name: self._events[name] for name in self.system.components}

    def probability(self, changes: Changes = None) -> SameKind:
        """The exact probability of the top event, repeated events allowed for. Tiny values keep their digits.

        `changes` gives other probabilities to some basic events, for this call only: `{"pump": 1e-3}`.
        Arrays, Fractions and sympy expressions give a result of their own kind.
        """
        return self.system.unreliability(self._probabilities(changes))

    def rare_event_approximation(self, changes: Changes = None) -> SameKind:
        """The sum of the probabilities of all the minimal cuts, found without listing them.

        It is never below the exact probability, is close to it when the events are rare, and can exceed 1.
        """
        q = self._probabilities(changes)
        return sum_over_cuts(cuts_of(self.system), dict(zip(q, common_kind(q.values()), strict=True)))

    def ranked_cuts(self, changes: Changes = None, *, most: int = 10) -> RankedCuts:
        """The likeliest minimal cuts, as a mapping from cut to probability that displays as a table.

        It holds up to `most` cuts, likeliest first. A cut's share is its part of the rare-event sum.
        """
        return RankedCuts(cuts_of(self.system), numbers_of(self, changes), most)

    def __repr__(self) -> str:
        if is_basic(self):
            return f"Basic event {self.name!r}, of probability {number(self._own_events[self.name])}"
        gates, events = sum(bool(event._inputs) for event in reached(self, causes_of)), len(self._events)
        return f"Fault tree for {self.name!r}: {counted(gates, 'gate')} and {counted(events, 'basic event')}"

    def _repr_mimebundle_(self, **_: Any) -> Any:
        from relkit.plots.fault_tree_drawings import display_bundle

        return display_bundle(self)

    @cached_property
    def _events(self) -> dict[Name, Chance]:
        found: dict[Name, Chance] = {}
        for event in reached(self, causes_of):
            for name, probability in event._own_events.items():
                if found.setdefault(name, probability) != probability:
                    raise ValueError(
                        f"The basic event {name!r:.60} has two probabilities, {found[name]} and "
                        f"{probability}. One name is one event: give it one probability, or use two names."
                    )
        return found

    def _probabilities(self, changes: Changes) -> dict[Name, Chance]:
        values = dict(self._events)
        for name, value in checked_changes(changes, values).items():
            value = as_probability(value, f"The probability of {name!r:.60}")
            values[name] = float(value) if isinstance(value, int) else value
        return values


def checked_changes(changes: Changes, events: Collection[Name]) -> Mapping[Any, Chance]:
    if not isinstance(changes := by_name(changes), Mapping | None):
        raise ValueError(f"Give the changes as a dict by name, such as {{{next(iter(events))!r}: 0.01}}.")
    if unknown := [name for name in changes or () if name not in events]:
        listed = list_names(sort_names(events))
        raise ValueError(f"The tree has no basic event {unknown[0]!r:.60}. You can change {listed}.")
    return changes or {}


def causes_of(event: FaultTree) -> tuple[FaultTree, ...]:
    """A gate's inputs. A basic event has none, and nor has a network that is left undeveloped."""
    return event._inputs


def causes_needed(gate: FaultTree) -> int:
    """How many of its inputs must occur: 1 for OR, and all of them for AND."""
    return gate._k


def is_basic(event: FaultTree) -> bool:
    return isinstance(block_of(event.system), int | str) and not event._inputs


def numbers_of(tree: FaultTree, changes: Changes) -> dict[Name, Chance]:
    """Each basic event's probability after the changes, which must be single numbers."""
    return {name: _one_number(name, value) for name, value in tree._probabilities(changes).items()}


def basic_event(name: Name, probability: float | Fraction) -> FaultTree:
    """A failure that is traced no further. One name is one event, wherever in a tree it appears."""
    name = as_name(name)
    return FaultTree(name, name, events={name: _one_number(name, probability)})


def and_gate(name: str, *inputs: FaultTree) -> FaultTree:
    """The event, called `name`, that all the inputs occur. An input is a basic event or another gate."""
    return voting_gate(name, len(inputs), *inputs)


def or_gate(name: str, *inputs: FaultTree) -> FaultTree:
    """The event, called `name`, that at least one of the inputs occurs."""
    return voting_gate(name, 1, *inputs)


def voting_gate(name: str, k: int, *inputs: FaultTree) -> FaultTree:
    """The event, called `name`, that k or more of the inputs occur. Here k counts *failures*."""
    if not isinstance(name, str) or not name.strip():
        raise ValueError("A gate starts with its event's name, as in rk.or_gate('No water', power, pumps).")
    if not inputs:
        raise ValueError(f"The gate {name!r:.60} has no inputs. Give it basic events or other gates.")
    if isinstance(k, bool) or not isinstance(k, Integral) or not 1 <= k <= len(inputs):
        raise ValueError(
            f"The gate {name!r:.60} has k = {echoed(k)}, but k must be a whole number from 1 to "
            f"{len(inputs)}, its number of inputs. Give the name, k and then every input."
        )
    for cause in inputs:
        if not isinstance(cause, FaultTree):
            raise ValueError(
                f"The gate {name!r:.60} has the input {cause!r:.60}, which is neither an event nor a gate. "
                "Make one with rk.basic_event(name, probability), and unpack a list with a star: *pumps."
            )
    parts = tuple(block_of(cause.system) for cause in inputs)
    block = Vote(len(parts) - int(k) + 1, parts) if len(parts) > 1 else parts[0]
    return FaultTree(name, block, int(k), inputs)


def fault_tree(system: System, q: Any, name: str = "System fails") -> FaultTree:
    """The fault tree whose top event is that the system fails.

    `q` is the components' probability of *failing*: one for all, or a dict by name. A network becomes an OR
    of its minimal cuts. If they are many, it is drawn as an undeveloped event, and still solved exactly.
    """
    root = block_of(system)
    events = {part: basic_event(part, value) for part, value in by_component(system.components, q).items()}
    trees: dict[Block, FaultTree] = {}
    for block in inside_out(root):
        if isinstance(block, Vote):
            inputs = [trees[part] for part in block.parts]
            k = len(inputs) - block.k + 1
            trees[block] = voting_gate(name if block is root else _group_name(block), k, *inputs)
        elif isinstance(block, Network):
            route = f"No route from {block.source} to {block.sink}"
            trees[block] = _network_tree(name if block is root else route, block, events)
        else:
            trees[block] = events[block]
    return trees[root] if isinstance(root, Vote | Network) else or_gate(name, trees[root])


def _group_name(block: Vote) -> str:
    kind = "Series" if block.is_series else "Parallel" if block.is_parallel else None
    return f"{kind or f'{block.k}-out-of-{len(block.parts)}'} group fails"


def _network_tree(name: str, network: Network, events: Mapping[Name, FaultTree]) -> FaultTree:
    system, inputs = System(network), []
    if len(network.links) <= MOST_LINKS_DEVELOPED and system.count_minimal_cuts() <= MOST_CUTS_DEVELOPED:
        for position, cut in enumerate(system.minimal_cuts(), start=1):
            members = [events[link] for link in sort_names(cut)]
            inputs.append(and_gate(f"Cut {position} fails", *members) if len(cut) > 1 else members[0])
    # A link that is in no cut is still a component, so the tree keeps every link's probability.
    links = {link: events[link]._events[link] for link in network.links}
    return FaultTree(name, network, 1, tuple(inputs), links)


def _one_number(name: Name, value: Any) -> float | Fraction:
    if not isinstance(value, Real):
        raise ValueError(
            f"The probability of {name!r:.60} is {value!r:.60}. Give a single number from 0 to 1."
        )
    value = as_probability(value, f"The probability of {name!r:.60}")
    return value if isinstance(value, Fraction) else float(value)
