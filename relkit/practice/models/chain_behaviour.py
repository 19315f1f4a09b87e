"""Whether two Markov chains go up and down alike, whatever the names and number of their states."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from relkit.basics.walks import reached

EXACT = 1e-9
# Sums and products of fractions are exact modulo a prime, and their digits don't grow.
PRIME = 2**127 - 1


class Process(NamedTuple):
    """The rates out of each state, as numbers. The first state is the start."""

    moves: Mapping[str, Mapping[str, float]]
    down: Collection[str]

    @property
    def start(self) -> str:
        return next(iter(self.moves))

    def reached(self) -> list[str]:
        return list(reached(self.start, self.moves.__getitem__))

    def ways(self, state: str, down: bool) -> dict[str, float]:
        """The arrows from a state to down states, or else to up states."""
        return {target: rate for target, rate in self.moves[state].items() if (target in self.down) == down}


class Difference(NamedTuple):
    """Where a chain parts from the story: its `route` there, and the story's state, or `situation`.

    The arrows from there to `down` states, or else to up states, have the two total rates.
    """

    route: tuple[str, ...]
    situation: str
    down: bool
    rate: float
    story_rate: float


def alike(first: Process, second: Process, tolerance: float = EXACT) -> bool:
    classes = _classes(first, second, tolerance)
    return classes[0, first.start] == classes[1, second.start] or _same_law(first, second)


def difference(typed: Process, story: Process, tolerance: float) -> Difference:
    """Walk both chains from the start, to the first situation that they leave differently.

    If the totals agree everywhere, it is the last place where the arrows could not be paired off.
    """
    classes = _classes(typed, story, tolerance)
    waiting: list[tuple[tuple[str, ...], str]] = [((typed.start,), story.start)]
    seen = {(typed.start, story.start)}
    unpaired = []
    for route, situation in waiting:
        is_down = route[-1] in typed.down
        for down in (not is_down, is_down):
            mine, theirs = typed.ways(route[-1], down), story.ways(situation, down)
            found = Difference(route, situation, down, sum(mine.values()), sum(theirs.values()))
            if not math.isclose(found.rate, found.story_rate, rel_tol=tolerance):
                return found
            pairs = _paired(mine, theirs, classes, tolerance)
            if pairs is None or not waiting[1:]:
                unpaired.append((pairs is None, bool(mine), found))
            for state, other in pairs or ():
                if (state, other) not in seen and classes[0, state] != classes[1, other]:
                    seen.add((state, other))
                    waiting.append(((*route, state), other))
    return max(unpaired, key=lambda place: place[:2])[2]


def likely_down_states(typed: Process, story: Process) -> Iterator[list[str]]:
    """The sets of states in which a chain spends most nearly the time that the story spends down."""
    pace = 2 * max(sum(ways.values()) for chain in (typed, story) for ways in chain.moves.values())
    mine, theirs = _early_shares(typed, pace), _early_shares(story, pace)
    wanted = sum(theirs[state] for state in story.down)
    sets: list[tuple[float, list[str]]] = [(0.0, [])]
    for state in typed.reached():
        sets += [(share + mine[state], [*states, state]) for share, states in sets]
    sets.sort(key=lambda found: abs(found[0] - wanted) / (found[0] + wanted or 1))
    return (states for _, states in sets[:12] if states)


def _early_shares(chain: Process, pace: float) -> dict[str, float]:
    """The time spent in each state during the first few moves, in steps of 1/pace."""
    now, total = {chain.start: 1.0}, dict.fromkeys(chain.moves, 0.0)
    for _ in range(40):
        later = defaultdict(float, now)
        for state, chance in now.items():
            total[state] += chance
            for target, rate in chain.moves[state].items():
                later[state] -= chance * rate / pace
                later[target] += chance * rate / pace
        now = later
    return total


def _classes(first: Process, second: Process, tolerance: float) -> dict[tuple[int, str], int]:
    """Lump the states of both chains: those of a class have the same total rate into every other class."""
    chains = (first, second)
    classes = {(side, s): int(s in chain.down) for side, chain in enumerate(chains) for s in chain.reached()}
    while True:
        kinds: list[tuple[int, list[float]]] = []
        finer = {}
        for (side, state), own in classes.items():
            rates = [0.0] * (max(classes.values()) + 1)
            for target, rate in chains[side].moves[state].items():
                rates[classes[side, target]] += rate
            rates[own] = 0
            same = (n for n, kind in enumerate(kinds) if kind[0] == own and _close(kind[1], rates, tolerance))
            finer[side, state] = next(same, len(kinds))
            if finer[side, state] == len(kinds):
                kinds.append((own, rates))
        if len(kinds) == len(set(classes.values())):
            return classes
        classes = finer


def _close(first: Sequence[float], second: Sequence[float], tolerance: float) -> bool:
    return all(math.isclose(a, b, rel_tol=tolerance) for a, b in zip(first, second, strict=True))


def _paired(
    mine: Mapping[str, float],
    theirs: Mapping[str, float],
    classes: Mapping[tuple[int, str], int],
    tolerance: float,
) -> list[tuple[str, str]] | None:
    """Which of the story's next states each of mine stands for, or None if that isn't clear."""
    if len({classes[1, other] for other in theirs}) <= 1:
        return [(state, other) for state in mine for other in list(theirs)[:1]]
    pairs, free = [], dict(theirs)
    for state in sorted(mine, key=lambda state: all(classes[0, state] != classes[1, s] for s in theirs)):
        fits = [other for other, rate in free.items() if math.isclose(rate, mine[state], rel_tol=tolerance)]
        fits = [other for other in fits if classes[0, state] == classes[1, other]][:1] or fits
        if len(fits) != 1:
            return None
        pairs.append((state, fits[0]))
        del free[fits[0]]
    return pairs


def _same_law(first: Process, second: Process) -> bool:
    """Chains can be alike without lumping, as when two stages come in the other order.

    The chance of any history is built from two steps: multiply by the generator Q, and keep only the down
    states. Start with +1 in one chain and −1 in the other. They are alike if every vector that those steps
    lead to adds up to zero, and it is enough to try a basis.
    """
    chains = (first, second)
    states = [(side, state) for side, chain in enumerate(chains) for state in chain.reached()]
    flows = [
        (place, states.index((side, target)), _residue(rate))
        for place, (side, state) in enumerate(states)
        for target, rate in chains[side].moves[state].items()
    ]
    basis: dict[int, list[int]] = {}
    waiting = [[(-1) ** side * (state == chains[side].start) % PRIME for side, state in states]]
    while waiting:
        vector = waiting.pop()
        if sum(vector) % PRIME:
            return False
        for pivot, row in basis.items():
            vector = [(a * row[pivot] - b * vector[pivot]) % PRIME for a, b in zip(vector, row, strict=True)]
        if any(vector):
            basis[next(place for place, value in enumerate(vector) if value)] = vector
            moved = [0] * len(states)
            for source, target, rate in flows:
                moved[source] -= vector[source] * rate
                moved[target] += vector[source] * rate
            kept = [v * (state in chains[side].down) for v, (side, state) in zip(vector, states, strict=True)]
            waiting += [[value % PRIME for value in moved], kept]
    return True


def _residue(rate: float) -> int:
    fraction = Fraction(rate).limit_denominator(10**6)
    if not math.isclose(fraction, rate, rel_tol=1e-14):
        fraction = Fraction(f"{rate:.13g}")
    return fraction.numerator * pow(fraction.denominator, -1, PRIME) % PRIME
