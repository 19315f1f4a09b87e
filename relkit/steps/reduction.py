"""Series–parallel reduction: replace each innermost block by one component, until only one is left."""

import itertools
import math
from collections.abc import Sequence
from typing import Any

from relkit.basics.display import and_list, literal
from relkit.steps.board import Board, Labelled, symbols_of
from relkit.steps.equations import Side, added, displayed, equation, one_minus
from relkit.systems.blocks import Block, Vote, block_text
from relkit.systems.solver.networks import Network

MOST_STATES_LISTED = 11


class Reducer:
    """Reduces blocks that name each component once. A block met a second time is not worked out again."""

    def __init__(self, board: Board) -> None:
        self.board = board
        self.known: dict[str, Labelled] = {}
        self.count = 0
        self.steps: list[tuple[Vote, Labelled, list[str]]] = []

    def reduce(self, block: Block, symbol: str | None = None) -> Labelled:
        """The block's reliability. Each vote in it adds its equation to `steps`."""
        assert not isinstance(block, Network)
        if not isinstance(block, Vote):
            return self.board.components[block]
        key = block_text(block)
        if key not in self.known:
            parts = [self.reduce(part) for part in block.parts]
            if symbol is None:
                self.count += 1
            value, sides = at_least(self.board, block.k, parts)
            result = Labelled(symbol or f"R_{{{self.count}}}", self.board.simplified(value))
            # A general formula is multiplied out only once, at the end.
            answer = [] if self.board.general and symbol != "R" else self.board.written(result.value)
            self.steps.append((block, result, equation(result.symbol, *sides, answer)))
            if symbol:
                return result
            self.known[key] = result
        return self.known[key]


def reduction_steps(block: Block, board: Board) -> tuple[list[str], Any]:
    reducer = Reducer(board)
    whole = reducer.reduce(block, "R")
    if not reducer.steps:
        rows = equation("R", [[whole.symbol]], board.written(whole.value))
        return ["The system works exactly when one component does.", displayed(rows)], whole.value

    def called(part: Block) -> str:
        if isinstance(part, Vote):
            return "$B" + reducer.known[block_text(part)].symbol[1:] + "$"
        return literal(part)

    paragraphs = [
        "**Series–parallel reduction.** The components are independent and none is in two places, so a block "
        "can be replaced by one component of the same reliability. Work from the inside out."
    ]
    for vote, _, rows in reducer.steps:
        parts = and_list(map(called, vote.parts))
        subject = "The system" if vote is block else f"Block {called(vote)}"
        if vote.is_series:
            sentence = f"{subject} is {parts} in series"
        elif vote.is_parallel:
            sentence = f"{subject} is {parts} in parallel"
        else:
            kind = f"{vote.k}-out-of-{len(vote.parts)}"
            sentence = f"{subject} is a {kind} vote of {parts}. Add the chances that {_counts(vote)} work"
        paragraphs += [sentence + ":", displayed(rows)]
    return paragraphs, whole.value


def _counts(vote: Vote) -> str:
    n = len(vote.parts)
    return f"exactly {vote.k} and that all {n}" if vote.k == n - 1 else f"exactly {vote.k}, …, {n}"


def at_least(board: Board, k: int, parts: Sequence[Labelled]) -> tuple[Any, list[Side]]:
    """The chance that k or more of the parts work, and the sides of the equation that lead to it."""
    n = len(parts)
    if k == n:
        return math.prod(part.value for part in parts), [[symbols_of(parts)], board.substituted([(1, parts)])]
    if k == 1:
        failed = [part.complement() for part in parts]
        numbers = board.substituted([(1, failed)])
        sides = [one_minus([symbols_of(failed)]), one_minus(numbers) if numbers else []]
        return 1 - math.prod(part.value for part in failed), sides

    exactly = [1]
    for part in parts:
        pairs = zip([*exactly, 0], [0, *exactly], strict=True)
        exactly = [board.simplified(same * (1 - part.value) + fewer * part.value) for same, fewer in pairs]
    value, counts = sum(exactly[k:]), range(k, n + 1)
    by_count = added([rf"P({count} \text{{ work}})"] for count in counts)

    if len({part.value for part in parts}) == 1:
        up, down = parts[0], parts[0].complement()
        binomial = [(math.comb(n, count), [up] * count + [down] * (n - count)) for count in counts]
        return value, [by_count, board.substituted(binomial)]
    if sum(math.comb(n, count) for count in counts) <= MOST_STATES_LISTED:
        states = [
            [part if position in working else part.complement() for position, part in enumerate(parts)]
            for count in counts
            for working in itertools.combinations(range(n), count)
        ]
        return value, [added(map(symbols_of, states)), board.substituted([(1, state) for state in states])]
    chances = [] if board.symbolic else added(board.written(chance)[0] for chance in exactly[k:])
    return value, [by_count, chances]
