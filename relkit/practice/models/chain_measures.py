"""What a student's own chain comes to, so that a later part can follow from it."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from relkit.basics.walks import reached
from relkit.practice.models.chain_behaviour import Process


@dataclass(frozen=True)
class EarlierChain:
    """Each method raises a ValueError if the chain has no one answer, as when it has two traps."""

    _process: Process

    def unavailability(self) -> float:
        """The long-run share of the time in the down states."""
        return float(sum(p for state, p in self._steady_state().items() if state in self._process.down))

    def failure_flows(self) -> list[float]:
        """How often the system goes down from each up state, in the long run. The start comes first."""
        return [
            float(p) * sum(self._process.ways(state, down=True).values())
            for state, p in self._steady_state().items()
            if state not in self._process.down
        ]

    def mean_time_to_failure(self) -> float:
        """From the start, until the system is first down."""
        if self._process.start in self._process.down:
            return 0.0
        up = reached(self._process.start, lambda state: self._process.ways(state, down=False))
        return float(_solve([[*(self._rate(j, k) for k in up), Fraction(-1)] for j in up])[0])

    def _steady_state(self) -> dict[str, Fraction]:
        states = self._process.reached()
        balances = [[*(self._rate(j, k) for j in states), Fraction(0)] for k in states[1:]]
        return dict(zip(states, _solve([[Fraction(1)] * (len(states) + 1), *balances]), strict=True))

    def _rate(self, source: str, target: str) -> Fraction:
        """An entry of the generator matrix."""
        ways = self._process.moves[source]
        return Fraction(ways.get(target, 0)) - (source == target) * sum(map(Fraction, ways.values()))


def _solve(equations: Sequence[list[Fraction]]) -> list[Fraction]:
    """Each row ends with its right-hand side. Fractions keep the small probabilities of a stiff chain."""
    rows = list(equations)
    for place in range(len(rows)):
        found = next((i for i in range(place, len(rows)) if rows[i][place]), None)
        if found is None:
            raise ValueError("The chain's equations have no one solution.")
        pivot = [value / rows[found][place] for value in rows[found]]
        rows[found] = rows[place]
        rows = [[a - row[place] * b for a, b in zip(row, pivot, strict=True)] for row in rows]
        rows[place] = pivot
    return [row[-1] for row in rows]
