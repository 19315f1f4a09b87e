"""Pivotal decomposition: settle one component's state at a time, until what remains reduces."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from relkit.basics.display import and_list, literal
from relkit.basics.names import Name, sort_names
from relkit.steps.board import Board, Labelled, TooLong, symbols_of
from relkit.steps.equations import added, displayed, equation
from relkit.steps.reduction import Reducer
from relkit.steps.simplifying import Remainder, appearances, given, repeated
from relkit.systems.blocks import Block, Vote, block_size, block_text

MOST_PIVOTS = 10
# In a system larger than this, only the most repeated components are tried as pivots.
MOST_BOXES_SEARCHED = 40
SHORTLIST = 3

# The components whose states are settled, each with whether it works.
Case = tuple[tuple[Name, bool], ...]


def pivotal_steps(block: Block, board: Board, pivots: Sequence[Name]) -> tuple[list[str], Any]:
    decomposition = _Decomposition(board, pivots)
    first = pivots[0] if pivots else _best_pivot(block)
    decomposition.paragraphs.append(
        f"**Pivotal decomposition.** Component {literal(first)} either works or has failed. Find the "
        "reliability in each case, and weight it by the chance of that case."
    )
    return decomposition.paragraphs, decomposition.split(block, first, ()).value


class _Decomposition:
    def __init__(self, board: Board, pivots: Sequence[Name]) -> None:
        self.board, self.pivots = board, pivots
        self.reducer = Reducer(board)
        self.paragraphs: list[str] = []
        self.splits = 0

    def split(self, block: Block, pivot: Name, case: Case) -> Labelled:
        self.splits += 1
        if self.splits > MOST_PIVOTS:
            raise TooLong(f"they need more than {MOST_PIVOTS} pivots")
        up = self.board.components[pivot]
        products = [
            [chance, self._solve(given(block, pivot, works), (*case, (pivot, works)))]
            for chance, works in ((up, True), (up.complement(), False))
        ]
        value = self.board.simplified(sum(chance.value * rest.value for chance, rest in products))
        rows = equation(
            self._symbol(case),
            added(map(symbols_of, products)),
            self.board.substituted([(1, product) for product in products]),
            [] if self.board.general and case else self.board.written(value),
        )
        within = f", given that {_described(case)}" if case else ""
        self.paragraphs += [f"**Combine** the two cases of {literal(pivot)}{within}:", displayed(rows)]
        return Labelled(self._symbol(case), value)

    def _solve(self, remainder: Remainder, case: Case) -> Labelled:
        symbol, heading = self._symbol(case), f"**If {_described(case)},**"
        if isinstance(remainder, bool):
            verdict = "works" if remainder else "fails"
            self.paragraphs.append(
                f"{heading} the system {verdict} whatever the rest do: ${symbol} = {remainder:d}$."
            )
            return Labelled(symbol, self.board.simplified(int(remainder)))

        opening = f"{heading} what remains is {literal(block_text(remainder))}"
        present = set(appearances(remainder))
        asked = [name for name in self.pivots if name in present and len(present) > 1]
        if asked or repeated(remainder):
            pivot = asked[0] if asked else _best_pivot(remainder)
            reason = "" if asked else ", which still does not reduce"
            self.paragraphs.append(f"{opening}{reason}. Pivot on {literal(pivot)}.")
            return self.split(remainder, pivot, case)

        self.reducer.steps.clear()
        result = self.reducer.reduce(remainder, symbol)
        rows = [row for _, _, step in self.reducer.steps for row in step]
        if result.symbol != symbol:
            answer = [] if self.board.general else self.board.written(result.value)
            rows = equation(symbol, [[result.symbol]], answer)
        self.paragraphs += [opening + ":", displayed(rows)]
        return Labelled(symbol, result.value)

    def _symbol(self, case: Case) -> str:
        states = ", ".join(f"{works:d}_{{{self.board.labels[name]}}}" for name, works in case)
        return f"R({states})" if case else "R"


def _described(case: Case) -> str:
    return and_list(f"{literal(name)} {'works' if works else 'has failed'}" for name, works in case)


def _best_pivot(block: Block) -> Name:
    """The component that leaves the fewest repeats, and among those the least nesting."""

    def work_left(name: Name) -> tuple[int, int, int]:
        cases = [given(block, name, works) for works in (True, False)]
        votes = [case for case in cases if isinstance(case, Vote)]
        repeats = sum(block_size(vote) - len(set(appearances(vote))) for vote in votes)
        return repeats, sum(map(_depth, votes)), sum(map(block_size, votes))

    candidates = repeated(block) or sort_names(appearances(block))
    if block_size(block) > MOST_BOXES_SEARCHED:
        uses = Counter(appearances(block))
        candidates = sorted(candidates, key=lambda name: -uses[name])[:SHORTLIST]
    return min(candidates, key=work_left)


def _depth(block: Block) -> int:
    return 1 + max(map(_depth, block.parts)) if isinstance(block, Vote) else 0
