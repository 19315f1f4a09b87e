"""Inclusion–exclusion: the chance that at least one minimal path works."""

import math
from collections.abc import Sequence
from typing import Any

from relkit.basics.display import literal
from relkit.basics.names import Name, set_text, sort_names
from relkit.steps.board import Board, TooLong, symbols_of
from relkit.steps.equations import Side, added, displayed, equation, signed
from relkit.systems.analysis.bound_formulas import unions
from relkit.systems.structure import System

MOST_PATHS = 10
MOST_PRODUCTS_LISTED = 64


def listed_sets(letter: str, sets: Sequence[frozenset[Name]]) -> str:
    return ", ".join(
        f"${letter}_{{{n}}}$ = {literal(set_text(names))}" for n, names in enumerate(sets, start=1)
    )


def inclusion_exclusion_steps(system: System, board: Board) -> tuple[list[str], Any]:
    if (count := system.count_minimal_paths()) > MOST_PATHS:
        raise TooLong(f"{count:,} minimal paths give 2^{count} − 1 terms. Try method='pivotal'")
    paths = system.minimal_paths()
    orders = [unions(paths, order) for order in range(1, count + 1)]
    listed = sum(map(len, orders)) <= MOST_PRODUCTS_LISTED
    if not listed and not board.alike:
        raise TooLong(f"{count} minimal paths give {2**count - 1:,} terms. Try method='pivotal'")

    rows, sums = [], []
    for order, found in enumerate(orders, start=1):
        products = [
            (ways, [board.components[name] for name in sort_names(union)])
            for union, ways in sorted(found.items(), key=lambda item: len(item[0]))
        ]
        total = sum(ways * math.prod(factor.value for factor in factors) for ways, factors in products)
        sums.append(board.simplified(total))
        rows += equation(
            f"S_{{{order}}}",
            added(symbols_of(factors, ways) for ways, factors in products) if listed else [],
            [] if board.symbolic else board.substituted(products),
            [] if board.general and listed else board.written(sums[-1]),
        )
    value = board.simplified(sum(sums[::2]) - sum(sums[1::2]))
    final = equation(
        "R",
        _alternating([[f"S_{{{order}}}"] for order in range(1, count + 1)]),
        [] if board.symbolic else _alternating([board.written(total)[0] for total in sums]),
        board.written(value),
    )
    return [
        f"**Inclusion–exclusion.** The system works when a minimal path does: {listed_sets('P', paths)}.",
        "Let $S_k$ add up, over every choice of $k$ paths, the chance that all $k$ work. "
        "A component that the chosen paths share is counted once.",
        displayed(rows),
        "Add and subtract in turn, so that each working state is counted exactly once:",
        displayed(final),
    ], value


def _alternating(terms: Side) -> Side:
    return [signed("+-"[position % 2], term) if position else term for position, term in enumerate(terms)]
