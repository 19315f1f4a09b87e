"""How a system is written: a block is a component, a vote among blocks, or a network."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping

from relkit.basics.names import Name
from relkit.systems.solver.networks import Network

LONGEST_TEXT = 1_000_000
# Shared parts can double the size at every level, so it is counted only this far.
LARGEST_SIZE = 10**18
KEYWORDS = ("and", "or", "of")


class Vote:
    """Works when k or more of its parts do. Series is a vote that needs them all, and parallel needs one."""

    def __init__(self, k: int, parts: tuple[Block, ...]) -> None:
        self.k, self.parts = k, parts
        self.size: int = min(sum(map(block_size, parts)), LARGEST_SIZE)

    @property
    def is_series(self) -> bool:
        return self.k == len(self.parts)

    @property
    def is_parallel(self) -> bool:
        return self.k == 1


Block = Name | Vote | Network


def block_size(block: Block) -> int:
    """How many boxes its diagram has."""
    if isinstance(block, Vote):
        return block.size
    return len(block.links) if isinstance(block, Network) else 1


def inside_out(root: Block, rank: Callable[[Block], float] = block_size) -> Iterator[Block]:
    """Each distinct block once, after its parts. Parts of lower rank, the smaller ones, come first."""
    seen: set[Block] = set()
    stack = [(root, False)]
    while stack:
        block, opened = stack.pop()
        if opened:
            yield block
        elif block not in seen:
            seen.add(block)
            stack.append((block, True))
            if isinstance(block, Vote):
                stack += [(part, False) for part in reversed(sorted(block.parts, key=rank))]  # noqa: C413


def votes_in(root: Block) -> list[Vote]:
    """Each vote once, after those among its parts."""
    return [block for block in inside_out(root) if isinstance(block, Vote)]


def count_inputs(root: Block) -> int:
    return sum(len(vote.parts) for vote in votes_in(root))


def holders_of(root: Block) -> dict[Block, list[Vote]]:
    """For each block, the votes that it is a part of."""
    holders: dict[Block, list[Vote]] = {root: []}
    for vote in votes_in(root):
        for part in vote.parts:
            holders.setdefault(part, []).append(vote)
    return holders


def component_order(root: Block) -> list[Name]:
    """The components with neighbours kept together, which keeps the decision diagram small."""
    order: list[Name] = []
    for block in inside_out(root):
        if isinstance(block, Network):
            order += [*block.order, *block.links]
        elif not isinstance(block, Vote):
            order.append(block)
    names = dict.fromkeys(order)
    for name in names:
        if isinstance(name, int) and str(name) in names:
            raise ValueError(f"The system has both the number {name} and the string '{name}'. Use just one.")
    return list(names)


def works_in_trials(root: Block, working: Mapping[Name, int]) -> int:
    """Follow the logic directly, with no decision diagram. Each bit of the integers is a separate trial."""
    states: dict[Block, int] = {}
    for block in inside_out(root):
        if isinstance(block, Vote):
            enough = [-1] + [0] * block.k
            for seen, part in enumerate(block.parts, start=1):
                still_to_come = len(block.parts) - seen
                for count in range(min(block.k, seen), max(0, block.k - still_to_come - 1), -1):
                    enough[count] |= enough[count - 1] & states[part]
            states[block] = enough[block.k]
        else:
            states[block] = block.connects(working) if isinstance(block, Network) else working[block]
    return states[root]


def block_text(root: Block) -> str:
    """The block as `parse` reads it; a network as the call that makes it."""
    if block_size(root) > LONGEST_TEXT:
        return f"<a system of {len(component_order(root)):,} components>"
    pieces = []
    stack: list[str | tuple[Block, bool]] = [(root, False)]
    while stack:
        item = stack.pop()
        if isinstance(item, str):
            pieces.append(item)
            continue
        block, bracketed = item
        if isinstance(block, Vote):
            plain = block.is_series or block.is_parallel
            between = " & " if block.is_series else " | " if block.is_parallel else ", "
            pieces.append("(" * bracketed if plain else f"{block.k} of (")
            stack.append(")" if bracketed or not plain else "")
            for position, part in enumerate(reversed(block.parts)):
                stack += [between if position else "", (part, plain)]
        elif isinstance(block, Network):
            direction = ", directed=True" if block.directed else ""
            pieces.append(f"network({block.links}, source={block.source!r}, sink={block.sink!r}{direction})")
        else:
            pieces.append(_name_text(block))
    return "".join(pieces)


def _name_text(name: Name) -> str:
    if isinstance(name, int) or (re.fullmatch(r"[^\W\d]\w*", name) and name.lower() not in KEYWORDS):
        return str(name)
    return f'"{name}"' if "'" in name else f"'{name}'"
