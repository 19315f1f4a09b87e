"""Orders in which a decision diagram might ask about the components.

The order decides whether the diagram has a thousand nodes or a billion. To find the best is harder than to
solve the system, so these are rules of thumb. All try to keep components that act together close together.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping

from relkit.basics.names import Name
from relkit.systems.blocks import Block, Vote, inside_out, votes_in

PULLS = 30
MOST_SHARINGS = 150


def promising_orders(root: Block) -> Iterator[list[Name]]:
    """Each order is worked out only when it is asked for."""
    votes = votes_in(root)
    say = _say(votes, set())
    pulled = _pulled_together(root, _depth_first(root, {block: -share for block, share in say.items()}))
    yield _depth_first(root, _centres(root, pulled))
    yield _most_say_first(votes, len(pulled))
    yield pulled


def _say(votes: list[Vote], placed: set[Block]) -> dict[Block, float]:
    """How much say each block has, if every vote shares its own equally among its parts not yet placed."""
    say: dict[Block, float] = defaultdict(float, {votes[-1]: 1.0})
    for vote in reversed(votes):
        parts = [part for part in vote.parts if part not in placed]
        for part in parts:
            say[part] += say[vote] / len(parts)
    return say


def _most_say_first(votes: list[Vote], count: int) -> list[Name]:
    """Once a component is placed, its say passes to its neighbours, so they tend to come next."""
    order: list[Name] = []
    placed: set[Block] = set()
    while votes:
        say = _say(votes, placed)
        names = sorted((block for block in say if isinstance(block, Name)), key=lambda name: -say[name])
        order += (chosen := names[: 1 + count // MOST_SHARINGS])
        placed.update(chosen)
        for vote in votes:
            if placed.issuperset(vote.parts):
                placed.add(vote)
        votes = [vote for vote in votes if vote not in placed]
    return order


def _depth_first(root: Block, rank: Mapping[Block, float]) -> list[Name]:
    """The components as they are met by a walk that takes each vote's parts in order of rank."""
    return [block for block in inside_out(root, rank.__getitem__) if isinstance(block, Name)]


def _centres(root: Block, order: list[Name]) -> dict[Block, float]:
    """Each component's place in the order, with each vote at the mean place of its parts."""
    place: dict[Block, float] = {name: position for position, name in enumerate(order)}
    for vote in votes_in(root):
        place[vote] = sum(place[part] for part in vote.parts) / len(vote.parts)
    return place


def _pulled_together(root: Block, order: list[Name]) -> list[Name]:
    """Tie each vote to its parts with elastic, and let them settle along a line.

    Again and again, each block moves to the mean of the centres of the bundles that it is tied into.
    """
    place = _centres(root, order)
    bundles = [(vote, *vote.parts) for vote in place if isinstance(vote, Vote)]
    ties: dict[Block, list[int]] = {block: [] for block in place}
    for index, bundle in enumerate(bundles):
        for block in bundle:
            ties[block].append(index)
    for _ in range(PULLS):
        centres = [sum(map(place.__getitem__, bundle)) / len(bundle) for bundle in bundles]
        pull = {block: sum(map(centres.__getitem__, tied)) / len(tied) for block, tied in ties.items()}
        place = {block: position for position, block in enumerate(sorted(pull, key=pull.__getitem__))}
    return sorted(order, key=place.__getitem__)
