"""Outage probabilities by hand, and the names of the common slips."""

from collections import Counter
from collections.abc import Iterable
from math import comb

Table = dict[int, float]

PEAK_THROUGHOUT = "the peak taken to last all the time"
EQUAL_IS_LOSS = "capacity equal to the load counted as a loss"
FIRST_TERM = "the first term alone"


def exactly(out: int, n: int, q: float) -> float:
    return comb(n, out) * q**out * (1 - q) ** (n - out)


def at_least(out: int, n: int, q: float) -> float:
    return sum(exactly(j, n, q) for j in range(out, n + 1))


def table_by_hand(units: Iterable[tuple[int, float]]) -> Table:
    """The probability of each available capacity, from the highest down, adding one unit at a time."""
    table = {0: 1.0}
    for size, q in units:
        added: Table = Counter()  # type: ignore[assignment]
        for capacity, chance in table.items():
            added[capacity + size] += chance * (1 - q)
            added[capacity] += chance * q
        table = added
    return dict(sorted(table.items(), reverse=True))


def below(table: Table, load: float) -> float:
    return sum(chance for capacity, chance in table.items() if capacity < load)
