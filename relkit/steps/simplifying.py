"""Rewriting a small system more simply: with a component's state known, or with its paths factorised."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence

from relkit.basics.names import Name, name_order, sort_names
from relkit.basics.walks import reached
from relkit.steps.board import TooLong
from relkit.systems.blocks import Block, Vote, block_size
from relkit.systems.solver.networks import Network
from relkit.systems.structure import System

MOST_PATHS = 40

# What is left of a system: True if it is sure to work, and False if it is sure to fail.
Remainder = Block | bool


def appearances(block: Block) -> Iterator[Name]:
    """Each component, as often as it is written."""
    if isinstance(block, Vote):
        for part in block.parts:
            yield from appearances(part)
    else:
        yield from block.links if isinstance(block, Network) else [block]


def repeated(block: Remainder) -> list[Name]:
    if isinstance(block, bool):
        return []
    return sort_names(name for name, count in Counter(appearances(block)).items() if count > 1)


def without_networks(block: Block) -> Block:
    """The same system in series, parallel and votes. A network with a bridge in it repeats components."""
    if isinstance(block, Vote):
        return _vote(block.k, [without_networks(part) for part in block.parts])
    if not isinstance(block, Network):
        return block
    system = System(block)
    if (count := system.count_minimal_paths()) > MOST_PATHS:
        raise TooLong(f"the network has {count:,} minimal paths")
    return _factorised(system.minimal_paths())


def given(block: Block, name: Name, works: bool) -> Remainder:
    """What is left of a block without networks once this component is known to work, or to have failed."""
    remainder = _substituted(block, name, works)
    return remainder if isinstance(remainder, bool) else _shortened(remainder)


def _substituted(block: Block, name: Name, works: bool) -> Remainder:
    if not isinstance(block, Vote):
        return works if block == name else block
    parts = [_substituted(part, name, works) for part in block.parts]
    needed = block.k - sum(part is True for part in parts)
    undecided = [part for part in parts if not isinstance(part, bool)]
    return _vote(needed, undecided) if 0 < needed <= len(undecided) else needed <= 0


def _shortened(block: Block) -> Block:
    if not isinstance(block, Vote) or not repeated(block):
        return block
    block = _vote(block.k, [_shortened(part) for part in block.parts])
    system = System(block)
    if not repeated(block) or system.count_minimal_paths() > MOST_PATHS:
        return block
    return min(block, _factorised(system.minimal_paths()), key=block_size)


def _vote(k: int, parts: Sequence[Block]) -> Block:
    """A vote, with any series inside a series opened out, and any parallel inside a parallel."""
    if len(parts) == 1:
        return parts[0]
    series, parallel = k == len(parts), k == 1
    flat: list[Block] = []
    for part in parts:
        if isinstance(part, Vote) and ((series and part.is_series) or (parallel and part.is_parallel)):
            flat += part.parts
        else:
            flat.append(part)
    return Vote(len(flat) if series else k, tuple(flat))


def _factorised(paths: Sequence[frozenset[Name]]) -> Block:
    """A block with these minimal paths, which names each component once if series and parallel can."""
    names = sort_names(frozenset().union(*paths))
    size = len(paths[0])
    if all(len(path) == size for path in paths) and len(paths) == math.comb(len(names), size):
        return _vote(size, names)
    partners = {name: frozenset().union(*(path for path in paths if name in path)) for name in names}
    # Parallel branches have no path in common; in series, each component of one stage meets all the next's.
    branches = _groups(partners)
    if len(branches) > 1:
        return _vote(1, [_factorised([path for path in paths if path <= branch]) for branch in branches])
    strangers = {name: frozenset(names) - partners[name] for name in names}
    for stage in _groups(strangers):
        inside = list(dict.fromkeys(path & stage for path in paths))
        outside = list(dict.fromkeys(path - stage for path in paths))
        if all(inside) and all(outside) and len(inside) * len(outside) == len(paths):
            return _vote(2, [_factorised(inside), _factorised(outside)])
    return _vote(1, [_vote(len(path), sort_names(path)) for path in paths])


def _groups(neighbours: dict[Name, frozenset[Name]]) -> list[frozenset[Name]]:
    """The connected pieces of a graph."""
    groups = {frozenset(reached(name, neighbours.__getitem__)) for name in neighbours}
    return sorted(groups, key=lambda group: min(map(name_order, group)))
