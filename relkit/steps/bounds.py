"""The reliability bounds, worked out step by step."""

from collections.abc import Mapping, Sequence
from typing import Any

from relkit.basics.component_values import Chance
from relkit.basics.display import Text
from relkit.basics.names import Name, sort_names
from relkit.steps.board import Board, Labelled
from relkit.steps.equations import displayed, equation
from relkit.steps.inclusion_exclusion import listed_sets
from relkit.steps.reduction import at_least
from relkit.systems.analysis.bound_formulas import TITLES, Sets, bonferroni, order_sums, unions
from relkit.systems.structure import System

MOST_SETS = 16
MOST_PRODUCTS_SHOWN = 12
LOWER, UPPER = r"R_{\text{lower}}", r"R_{\text{upper}}"


def bound_steps(system: System, p: Mapping[Name, Chance], methods: Sequence[str], depth: int) -> Text:
    paths, cuts = system.minimal_paths(), system.minimal_cuts()
    if max(len(paths), len(cuts)) > MOST_SETS:
        raise ValueError(
            f"With {len(paths):,} minimal paths and {len(cuts):,} minimal cuts, the steps would be too long "
            "to read. Display the bounds themselves instead."
        )
    board = Board(system, p)
    paragraphs = []
    if list(methods) != ["series-parallel"]:
        paragraphs += [
            f"Minimal paths: {listed_sets('P', paths)}.",
            f"Minimal cuts: {listed_sets('K', cuts)}.",
        ]
    path_works, path_rows = _each_set(board, paths, cuts=False)
    cut_holds, cut_rows = _each_set(board, cuts, cuts=True)
    if "min-max" in methods or "esary-proschan" in methods:
        paragraphs += [
            "Take each path as a series system, and each cut as a parallel one, of independent components:",
            displayed(path_rows + cut_rows),
        ]

    for method in methods:
        if method == "inclusion-exclusion":
            paragraphs += _truncated(board, paths, cuts, depth)
            continue
        if method == "series-parallel":
            reason = "No arrangement is worse than all in series, or better than all in parallel"
            everything = list(board.components.values())
            rows = (
                _group(board, LOWER, len(everything), everything)[1] + _group(board, UPPER, 1, everything)[1]
            )
        elif method == "min-max":
            reason = "The system is no worse than its best path, and no better than its worst cut"
            rows = equation(LOWER, [[r"\max_j R(P_j)"]], board.written(max(x.value for x in path_works)))
            rows += equation(UPPER, [[r"\min_j R(K_j)"]], board.written(min(x.value for x in cut_holds)))
        else:
            reason = (
                "Put the cuts in series, and the paths in parallel, as if they shared no component. "
                "Sharing makes the first too low and the second too high"
            )
            rows = _group(board, LOWER, len(cuts), cut_holds)[1] + _group(board, UPPER, 1, path_works)[1]
        paragraphs += [f"**{TITLES[method]}.** {reason}:", displayed(rows)]
    return Text("\n\n".join(paragraphs))


def _group(board: Board, symbol: str, k: int, parts: Sequence[Labelled]) -> tuple[Labelled, list[str]]:
    """The chance that k of the parts work, which is all of them in series and one in parallel."""
    value, sides = at_least(board, k, parts)
    return Labelled(symbol, value), equation(symbol, *sides, board.written(value))


def _each_set(board: Board, sets: Sets, *, cuts: bool) -> tuple[list[Labelled], list[str]]:
    chances, rows = [], []
    for position, names in enumerate(sets, start=1):
        letter, k = ("K", 1) if cuts else ("P", len(names))
        parts = [board.components[name] for name in sort_names(names)]
        chance, working = _group(board, f"R({letter}_{{{position}}})", k, parts)
        chances.append(chance)
        rows += working
    return chances, rows


def _truncated(board: Board, paths: Sets, cuts: Sets, depth: int) -> list[str]:
    def between(lower: Any, symbol: str, upper: Any) -> str:
        return rf"${board.number(lower)} \le {symbol} \le {board.number(upper)}$"

    failed = {name: quantity.complement() for name, quantity in board.components.items()}
    path_rows, (lower, upper) = _sums(board, paths, board.components, depth)
    cut_rows, (least, most) = _sums(board, cuts, failed, depth)
    return [
        "**Inclusion–exclusion.** The series $S_1 - S_2 + S_3 - \\cdots$ is too high if it stops after an "
        "addition, too low after a subtraction, and exact at its end. "
        "First let $S_k$ add up the chances that $k$ chosen paths all work:",
        displayed(path_rows),
        f"Kept within 0 and 1, that gives {between(lower, 'R', upper)}. "
        "Now let $S_k$ add up the chances that $k$ chosen cuts have all failed:",
        displayed(cut_rows),
        f"That gives {between(least, 'Q', most)}. With $R = 1 - Q$, the better bound on each side is:",
        displayed(
            equation(LOWER, board.written(max(lower, 1 - most)))
            + equation(UPPER, board.written(min(upper, 1 - least)))
        ),
    ]


def _sums(
    board: Board, sets: Sets, chances: Mapping[Name, Labelled], depth: int
) -> tuple[list[str], tuple[Any, Any]]:
    sums = order_sums(sets, {name: chance.value for name, chance in chances.items()}, depth)
    rows = []
    for order, total in enumerate(sums, start=1):
        found = sorted(unions(sets, order).items(), key=lambda item: len(item[0]))
        numbers = board.substituted(
            [(ways, [chances[n] for n in sort_names(union)]) for union, ways in found]
        )
        rows += equation(
            f"S_{{{order}}}", numbers if len(numbers) <= MOST_PRODUCTS_SHOWN else [], board.written(total)
        )
    return rows, bonferroni(sums, len(sets))
