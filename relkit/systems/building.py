"""The calls that make a system."""

from collections.abc import Hashable, Iterable, Mapping
from numbers import Integral
from typing import Any

from relkit.basics.display import counted, echoed
from relkit.basics.names import Name, as_name, sort_names
from relkit.systems.blocks import Block, Vote
from relkit.systems.solver.networks import Network
from relkit.systems.structure import System, block_of


def series(*parts: Name | System) -> System:
    """A system that needs every part. A part is a name or a system; one name twice is one component."""
    return k_out_of_n(len(parts), *parts)


def parallel(*parts: Name | System) -> System:
    """A system that needs any one of its parts."""
    return k_out_of_n(1, *parts)


def k_out_of_n(k: int, *parts: Name | System) -> System:
    """A system that needs k or more of its parts."""
    if not parts:
        raise ValueError(
            "A system needs parts. Name each, as in rk.series(1, 2) or rk.k_out_of_n(2, 1, 2, 3)."
        )
    if isinstance(k, bool) or not isinstance(k, Integral) or not 1 <= k <= len(parts):
        raise ValueError(
            f"k is {echoed(k)}, but with {counted(len(parts), 'part')} it must be a whole number from "
            f"1 to {len(parts)}. Give k and then every part: rk.k_out_of_n(2, 'A', 'B', 'C')."
        )
    blocks: list[Block] = [block_of(part) if isinstance(part, System) else as_name(part) for part in parts]
    return System(blocks[0] if len(blocks) == 1 else Vote(int(k), tuple(blocks)))


def from_paths(paths: Iterable[Iterable[Name]]) -> System:
    """The system that works when every component of some path does."""
    return parallel(*(series(*names) for names in _sets(paths, "path")))


def from_cuts(cuts: Iterable[Iterable[Name]]) -> System:
    """The system that fails when every component of some cut does."""
    return series(*(parallel(*names) for names in _sets(cuts, "cut")))


def network(
    links: Mapping[Any, tuple[Hashable, Hashable]],
    source: Hashable = "s",
    sink: Hashable = "t",
    directed: bool = False,
) -> System:
    """The system that works when working links lead from the source to the sink.

    `links` gives each component's two ends. With `directed`, a link leads only from the first to the second.
    """
    return System(Network(links, source, sink, directed))


def _sets(sets: Any, kind: str) -> list[list[Name]]:
    example = f"Give a list of sets, such as rk.from_{kind}s([{{1, 2}}, {{3}}])."
    if isinstance(sets, str) or not isinstance(sets, Iterable):
        raise ValueError(f"{sets!r:.60} is not a list of {kind}s. {example}")
    result = []
    for position, members in enumerate(sets, start=1):
        if isinstance(members, str) or not isinstance(members, Iterable):
            raise ValueError(f"The {kind} {members!r} is not a set of components. {example}")
        result.append(sort_names({as_name(member) for member in members}))
        if not result[-1]:
            raise ValueError(
                f"{kind.capitalize()} number {position} is empty. Give it a component, or drop it."
            )
    if not result:
        raise ValueError(f"There are no {kind}s. {example}")
    return result
