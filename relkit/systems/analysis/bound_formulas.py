"""The arithmetic of the reliability bounds, for floats, Fractions or arrays."""

import functools
import itertools
import math
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from relkit.basics.component_values import Chance
from relkit.basics.names import Name, sort_names

MOST_TERMS = 20_000

Sets = Sequence[frozenset[Name]]
Bracket = tuple[Chance, Chance]
TITLES = {
    "series-parallel": "Series–parallel",
    "min-max": "Min–max",
    "esary-proschan": "Esary–Proschan",
    "inclusion-exclusion": "Inclusion–exclusion",
}


def unions(sets: Sequence[frozenset[Name]], order: int) -> Counter[frozenset[Name]]:
    """Each union of `order` of the sets, and in how many ways it arises."""
    return Counter(frozenset().union(*chosen) for chosen in itertools.combinations(sets, order))


def in_parallel(chances: Iterable[Chance]) -> Chance:
    """1 − ∏(1 − p), built from positive terms so that a tiny result keeps its digits."""
    return functools.reduce(lambda so_far, chance: so_far + chance * (1 - so_far), chances)


def largest(values: Iterable[Any]) -> Any:
    return functools.reduce(lambda a, b: np.maximum(a, b) if isinstance(a, np.ndarray) else max(a, b), values)


def smallest(values: Iterable[Any]) -> Any:
    return functools.reduce(lambda a, b: np.minimum(a, b) if isinstance(a, np.ndarray) else min(a, b), values)


def product_over(names: Iterable[Name], chances: Mapping[Name, Chance]) -> Chance:
    # A set's own order changes from run to run, and would change the last digit with it.
    return math.prod(chances[name] for name in sort_names(names))


def order_sums(sets: Sets, chances: Mapping[Name, Chance], depth: int) -> list[Chance]:
    """S₁, S₂, … of inclusion–exclusion, as far as `depth` or until a later one has too many terms."""
    sums = []
    for order in range(1, min(depth, len(sets)) + 1):
        if order > 1 and math.comb(len(sets), order) > MOST_TERMS:
            break
        sums.append(sum(ways * product_over(union, chances) for union, ways in unions(sets, order).items()))
    return sums


def bonferroni(sums: Sequence[Chance], count: int) -> Bracket:
    """Bounds on the chance that any of `count` events happens.

    Stopping after an addition overshoots, and after a subtraction undershoots. A later stop is not always
    a closer one, so the best of each kind is kept.
    """
    total = 0 * sums[0]
    lower, upper = [total], [total + 1]
    for order, term in enumerate(sums, start=1):
        total = total + term if order % 2 else total - term
        if order % 2 or order == count:
            upper.append(total)
        if not order % 2 or order == count:
            lower.append(total)
    return largest(lower), smallest(upper)
