"""Rewriting a system's logic, by the laws of Boolean algebra, into a form that is quicker to solve.

Each rule takes a system of votes and components, and gives another that works in just the same states. The
system that the user wrote is left as it was.
"""

from collections import Counter
from collections.abc import Iterable

from relkit.basics.names import Name
from relkit.systems.blocks import Block, Vote, count_inputs, holders_of, inside_out, votes_in

MOST_ROUNDS = 8
SMALL_CHANGE = 0.002

Modules = dict[Name, Block]


def simplify(root: Block) -> tuple[Block, Modules]:
    """The simpler system, and the module that each of some of its components now stands for."""
    modules: Modules = {}
    size = count_inputs(root)
    for _ in range(MOST_ROUNDS):
        root = factorise(gather_modules(absorb(flatten(root)), modules))
        before, size = size, count_inputs(root)
        if abs(size - before) < SMALL_CHANGE * before:
            break
    return root, modules


def flatten(root: Block) -> Block:
    """(a & b) & c is a & b & c. A group that is also used elsewhere stays whole, to be solved only once."""
    new, holders = _Rewritten(), holders_of(root)
    votes = votes_in(root)
    inner = {vote for vote in votes if len(holders[vote]) == 1 and _alike(vote, holders[vote][0])}
    for vote in votes:
        if vote not in inner:
            parts, waiting = [], list(reversed(vote.parts))
            while waiting:
                part = waiting.pop()
                if isinstance(part, Vote) and part in inner:
                    waiting += reversed(part.parts)
                else:
                    parts.append(new[part])
            new[vote] = new.like(vote, parts)
    return new[root]


def absorb(root: Block) -> Block:
    """a & (a | b) is a, however far down the second a lies.

    The other parts of a series group matter only while a works, so inside them a may be taken as working.
    In a parallel group they matter only once a has failed.
    """
    votes = votes_in(root)
    shared = [block for block, holders in holders_of(root).items() if len(holders) > 1]
    bit = {block: 1 << position for position, block in enumerate(shared)}
    # The sets, as bits, of the blocks whose state is known on every way down to a vote.
    working, failed = {root: 0}, {root: 0}
    for vote in reversed(votes):
        own = sum({bit.get(part, 0) for part in vote.parts})
        up = working[vote] | (own if vote.is_series else 0)
        down = failed[vote] | (own if vote.is_parallel else 0)
        for part in vote.parts:
            if isinstance(part, Vote):
                working[part], failed[part] = working.get(part, up) & up, failed.get(part, down) & down

    new = _Rewritten()
    settled: dict[Block, bool] = {}
    for vote in votes:
        needed, open_parts = vote.k, []
        for part in vote.parts:
            mask = bit.get(part, 0)
            if working[vote] & mask or settled.get(part):
                needed -= 1
            elif not (failed[vote] & mask or part in settled):
                open_parts.append(new[part])
        if 0 < needed <= len(open_parts):
            new[vote] = new.vote(needed, open_parts)
        else:
            settled[vote] = needed <= 0
    return new[root]


def gather_modules(root: Block, modules: Modules) -> Block:
    """Components that only ever appear together, in the same way, act as one: they are a module.

    The first of them stays, to stand for them all, and `modules` records what it stands for.
    """
    new, holders = _Rewritten(), holders_of(root)
    together: dict[frozenset[Vote], list[Name]] = {}
    for block in inside_out(root):
        votes = holders[block]
        if isinstance(block, Name) and votes and all(_alike(vote, votes[0]) for vote in votes):
            together.setdefault(frozenset(votes), []).append(block)
    for first, *others in together.values():
        if others:
            members = tuple(modules.pop(name, name) for name in (first, *others))
            modules[first] = Vote(len(members) if holders[first][0].is_series else 1, members)
            new.update(dict.fromkeys(others, first))
    for vote in votes_in(root):
        new[vote] = new.like(vote, (new[part] for part in vote.parts))
    return new[root]


def factorise(root: Block) -> Block:
    """(a & b) | (a & c) is a & (b | c), and likewise with & and | swapped."""
    new = _Rewritten()
    for vote in votes_in(root):
        parts = [new[part] for part in vote.parts]
        if vote.is_series or vote.is_parallel:
            parts = _factorised(vote, dict.fromkeys(parts), new)
        new[vote] = new.like(vote, parts)
    return new[root]


def _factorised(outer: Vote, parts: dict[Block, None], new: "_Rewritten") -> list[Block]:
    """The parts of a series or parallel group, with the commonest factors taken out first."""
    terms_with: dict[Block, list[Vote]] = {}
    for term in parts:
        if isinstance(term, Vote) and (term.is_parallel if outer.is_series else term.is_series):
            for factor in term.parts:
                terms_with.setdefault(factor, []).append(term)
    products = []
    for candidates in sorted(terms_with.values(), key=len, reverse=True):
        terms = [term for term in candidates if term in parts]
        if len(terms) > 1:
            counts = Counter(factor for term in terms for factor in term.parts)
            common = [factor for factor, count in counts.items() if count == len(terms)]
            rests = [[factor for factor in term.parts if counts[factor] < len(terms)] for term in terms]
            if all(rests):  # Otherwise one term is the common part alone, and absorbs the others.
                common.append(new.like(outer, (new.like(terms[0], rest) for rest in rests)))
            products.append(new.like(terms[0], common))
            for term in terms:
                del parts[term]
    return [*parts, *products]


def _alike(vote: Vote, other: Vote) -> bool:
    return (vote.is_series and other.is_series) or (vote.is_parallel and other.is_parallel)


class _Rewritten(dict[Block, Block]):
    """What each block has become. Groups with the same parts become one and the same block."""

    def __init__(self) -> None:
        self._groups: dict[tuple[bool, frozenset[Block]], Vote] = {}

    def __missing__(self, block: Block) -> Block:
        return block

    def like(self, model: Vote, parts: Iterable[Block]) -> Block:
        """A vote of the same kind as the model, among other parts."""
        parts = list(parts)
        return self.vote(len(parts) if model.is_series else model.k, parts)

    def vote(self, k: int, parts: list[Block]) -> Block:
        if 1 < k < len(parts):
            return Vote(k, tuple(parts))
        distinct = tuple(dict.fromkeys(parts))
        if len(distinct) == 1:
            return distinct[0]
        group = Vote(1 if k == 1 else len(distinct), distinct)
        return self._groups.setdefault((group.is_series, frozenset(distinct)), group)
