"""Event trees: what follows an initiating event, as each barrier works or fails.

The barriers are fault trees, which may share basic events. So a route's probability is not the product of
its barriers' own: the route is solved as a whole, as the difference of two fault trees.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from typing import Any

import numpy as np

from relkit.basics.component_values import SameKind
from relkit.basics.display import number
from relkit.basics.names import Name, list_names
from relkit.basics.quantities import as_amount, as_amounts, as_shares, common_shape, plain
from relkit.risk.fault_trees import Changes, FaultTree, and_gate, checked_changes, or_gate

# Each barrier that has been asked so far, and whether it failed.
Route = tuple[tuple[FaultTree, bool], ...]

ROUNDING = 1e-14


class EventTree:
    """An initiating event, its frequency, and the forks that lead from it to the outcomes.

    A fork is `(barrier, if it works, if it fails)`. The barrier is the fault tree or basic event of its
    *failure*, and each branch is an outcome's name or another fork:

        rk.EventTree("Fire", 0.02, (sprinkler, "damp", (door, "room lost", "house lost")))

    Basic events are independent, and one name is one event in all the barriers. The tree draws itself.
    """

    def __init__(self, name: str, frequency: float, forks: tuple[Any, ...]) -> None:
        if not isinstance(name, str) or not name.strip():
            raise ValueError("An event tree starts with its initiating event's name, such as 'Fire'.")
        if isinstance(forks, str):
            raise ValueError("The tree has no fork. Give one as (barrier, if it works, if it fails).")
        self.name = name
        self.frequency = as_amount(frequency, f"The frequency of {name!r:.60}")
        self._outcomes = dict(_routes(forks, ()))
        self._headings = _headings(self._outcomes)
        barriers = dict.fromkeys(barrier for route in self._outcomes for barrier, _ in route)
        self._events = or_gate(name, *barriers).events
        if name in self._events:
            raise ValueError(
                f"{name!r:.60} is both the initiating event and a basic event. It has happened on every "
                "route, so give the basic event another name and the probability 1."
            )

    def frequencies(self, changes: Changes = None) -> dict[str, SameKind]:
        """How often each outcome occurs, shared events allowed for. They add up to the tree's `frequency`.

        `changes` gives other probabilities to some basic events, or another frequency to the initiating
        event, by name and for this call only. Arrays give arrays.
        """
        values = values_of(self, changes)
        # An outcome that no array bears on still gets the arrays' shape.
        nothing = plain(np.zeros(common_shape(*values.values())))
        totals: dict[str, SameKind] = {}
        for route, outcome in self._outcomes.items():
            totals[outcome] = totals.get(outcome, nothing) + values[self.name] * chance_of(route, values)
        return totals

    def __repr__(self) -> str:
        ends = "; ".join(f"{outcome} {number(value, 4)}" for outcome, value in self.frequencies().items())
        return f"Event tree for {self.name!r}, of frequency {number(self.frequency)}: {ends}"

    def _repr_mimebundle_(self, **_: Any) -> Any:
        from relkit.plots.event_tree_drawings import display_bundle

        return display_bundle(self)


def outcomes_of(tree: EventTree) -> Mapping[Route, str]:
    """Each complete route's outcome, from the top of the drawing down."""
    return tree._outcomes


def headings_of(tree: EventTree) -> list[Name]:
    """The barriers' names, in the order in which they are asked."""
    return tree._headings


def values_of(tree: EventTree, changes: Changes) -> dict[Name, SameKind]:
    """The initiating event's frequency and each basic event's probability, after the changes."""
    values: dict[Name, SameKind] = {tree.name: tree.frequency}
    values |= {name: float(probability) for name, probability in tree._events.items()}
    for name, value in checked_changes(changes, values).items():
        if name == tree.name:
            values[name] = as_amounts(value, f"The frequency of {name!r:.60}")
        else:
            values[name] = as_shares(value, f"The probability of {name!r:.60}")
    common_shape(*values.values())
    return values


def chance_of(route: Route, values: Mapping[Name, SameKind]) -> SameKind:
    """P(these fail and those work) = P(these fail) − P(these fail, and so does one of those)."""

    def all_occur(*events: FaultTree) -> SameKind:
        if not events:
            return 1.0
        gate = and_gate("All occur", *events)
        return gate.probability({name: values[name] for name in gate.events})

    failed = [barrier for barrier, fails in route if fails]
    working = [barrier for barrier, fails in route if not fails]
    whole = all_occur(*failed)
    if not working:
        return whole
    difference = whole - all_occur(*failed, or_gate("One fails", *working))
    # An impossible route must come to 0, and not to what rounding leaves of the subtraction.
    return abs(difference) * (difference > ROUNDING * whole)


def _routes(branch: Any, route: Route) -> Iterator[tuple[Route, str]]:
    if isinstance(branch, str) and branch.strip():
        yield route, branch
        return
    if not isinstance(branch, tuple | list) or len(branch) != 3:
        raise ValueError(
            f"The branch {branch!r:.60} is neither an outcome nor a fork. Give an outcome's name, or "
            "(barrier, if it works, if it fails)."
        )
    barrier, if_it_works, if_it_fails = branch
    if not isinstance(barrier, FaultTree):
        raise ValueError(
            f"A fork starts with {barrier!r:.60}, which is not a barrier. Give a fault tree, or "
            "rk.basic_event(name, probability of failing)."
        )
    if any(barrier.name == earlier.name for earlier, _ in route):
        raise ValueError(f"One route asks {barrier.name!r:.60} twice. Give each barrier its own name.")
    yield from _routes(if_it_works, (*route, (barrier, False)))
    yield from _routes(if_it_fails, (*route, (barrier, True)))


def _headings(routes: Mapping[Route, str]) -> list[Name]:
    order: TopologicalSorter[Name] = TopologicalSorter()
    for route in routes:
        order.add(route[0][0].name)
        for (earlier, _), (later, _) in pairwise(route):
            order.add(later.name, earlier.name)
    try:
        return list(order.static_order())
    except CycleError as error:
        raise ValueError(
            f"The routes ask {list_names(error.args[1][1:])} in different orders. Keep to one order."
        ) from None
