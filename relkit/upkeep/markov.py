"""Markov chains in continuous time, written as named transitions."""

from collections.abc import Hashable, Iterable, Mapping
from types import MappingProxyType
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from relkit.basics.display import echoed, literal, markdown_table, number
from relkit.basics.mixed_values import RoundedDict, shown
from relkit.basics.names import by_name, list_names
from relkit.basics.quantities import as_amount, as_amounts, as_count, plain
from relkit.upkeep import markov_solvers
from relkit.upkeep.repairable import Repairable

State = Hashable

# The work grows as the cube of the number of states.
MOST_STATES = 2_000
MOST_STATES_DRAWN = 12
MOST_STATES_LISTED = 40


class StateProbabilities(RoundedDict[State]):
    """A dict of probabilities by state, which displays as a table."""

    def _repr_markdown_(self) -> str:
        rows = [(literal(state_text(state)), shown(p)) for state, p in self.items()]
        return markdown_table(["State", "Probability"], rows)


class MarkovChain:
    """States, and constant rates of moving between them: `{("up", "down"): 0.04, ("down", "up"): 0.025}`.

    A state is a string, a number or a tuple. `states` lists them as first mentioned, and the chain starts in
    the first unless a call says otherwise. `rates` holds the transitions. It displays as a state diagram.
    """

    def __init__(self, rates: Mapping[tuple[Any, Any], float]) -> None:
        if not isinstance(rates := by_name(rates), Mapping) or not rates:
            raise ValueError("Give a dict of rates, such as {('up', 'down'): 0.04, ('down', 'up'): 0.025}.")
        for key in rates:
            if not isinstance(key, tuple) or len(key) != 2:
                raise ValueError(f"{key!r} is not a transition. Write each as a pair: (from, to).")
            if key[0] == key[1]:
                raise ValueError(
                    f"{key!r} leads from a state to itself. Leave it out: staying needs no rate."
                )
        self.rates = MappingProxyType({k: as_amount(rate, f"The rate of {k!r}") for k, rate in rates.items()})
        self.states: tuple[State, ...] = tuple(dict.fromkeys(state for key in rates for state in key))
        _check_size(len(self.states))
        self._index = {state: index for index, state in enumerate(self.states)}
        self._matrix = np.zeros((len(self.states), len(self.states)))
        for (source, target), rate in self.rates.items():
            self._matrix[self._index[source], self._index[target]] = rate

    def steady_state(self) -> StateProbabilities:
        """The long-run probability of each state. It is an error if that depends on the start."""
        leads_to = markov_solvers.reachable(self._matrix)
        recurrent = leads_to.all(axis=0)
        if not recurrent.any():
            closed = (leads_to <= leads_to.T).all(axis=1)
            traps = dict.fromkeys(tuple(np.flatnonzero(row)) for row in leads_to[closed])
            listed = ["{" + list_names(self.states[i] for i in trap) + "}" for trap in traps]
            raise ValueError(
                f"This chain has no unique steady state: once in {listed[0]} or in {listed[1]}, it never "
                "leaves. Add the missing transitions, or use probabilities(t) from a given start."
            )
        p = np.zeros(len(self.states))
        p[recurrent] = markov_solvers.stationary(self._matrix[np.ix_(recurrent, recurrent)])
        return StateProbabilities(zip(self.states, p.tolist(), strict=True))

    def probabilities(self, t: ArrayLike, *, start: State = None) -> StateProbabilities:
        """The probability of each state at time `t`, which may be an array."""
        times = as_amounts(t, "t")
        if not np.isfinite(float(np.max(times, initial=0)) * float(self._matrix.sum())):
            raise ValueError("t is too large for these rates. Use steady_state() for the long run.")
        p = markov_solvers.transient(self._matrix, self._start(start), np.ravel(times))
        columns = (plain(column.reshape(np.shape(times))) for column in p.T)
        return StateProbabilities(zip(self.states, columns, strict=True))

    def mean_time_to(self, targets: State | Iterable[State], *, start: State = None) -> float:
        """The mean time to first enter a state, or any of a set of them; infinite if it may never happen.

        With the failed states as targets, this is the mean time to the first system failure.
        """
        several = listed_states(self, targets)
        if not several:
            raise ValueError(f"Give at least one state to reach, from {list_names(self.states)}.")
        is_target = np.zeros(len(self.states), dtype=bool)
        is_target[[self._position(state) for state in several]] = True
        return markov_solvers.mean_passage(self._matrix, self._start(start), is_target)

    def __repr__(self) -> str:
        if len(self.states) > MOST_STATES_LISTED:
            return f"<a Markov chain of {len(self.states):,} states and {len(self.rates):,} transitions>"
        return "MarkovChain({" + ", ".join(f"{k!r}: {number(rate)}" for k, rate in self.rates.items()) + "})"

    def _repr_png_(self) -> Any:
        from relkit.plots.state_diagrams import state_diagram

        return state_diagram(self)._repr_png_() if len(self.states) <= MOST_STATES_DRAWN else None

    def _start(self, start: State) -> int:
        return 0 if start is None else self._position(start)

    def _position(self, state: Any) -> int:
        try:
            return self._index[state]
        except (KeyError, TypeError):
            raise ValueError(
                f"The chain has no state {echoed(state)}. Its states are {list_names(self.states)}."
            ) from None


def repair_chain(units: int, part: Repairable, *, crews: int) -> MarkovChain:
    """Identical running units that share repair crews. For two units the states are "2 up", "1 up", "0 up".

    Every working unit can fail, even while the system is down, and a crew mends one unit at a time.
    """
    units, crews = as_count(units, "units", least=1), as_count(crews, "crews")
    _check_size(units + 1)
    if not isinstance(part, Repairable):
        raise ValueError(f"Describe one unit as rk.Repairable(mttf=, mttr=), not as {echoed(part)}.")
    rates = {}
    for up in range(units, 0, -1):
        rates[f"{up} up", f"{up - 1} up"] = up * part.failure_rate
        rates[f"{up - 1} up", f"{up} up"] = min(units - up + 1, crews) * part.repair_rate
    return MarkovChain(rates)


def listed_states(chain: MarkovChain, given: Any) -> list[State]:
    """One state or several, as a list. A tuple is one state if the chain has it."""
    is_one = isinstance(given, str) or (isinstance(given, Hashable) and given in chain.states)
    several = given if isinstance(given, Iterable) and not is_one else [given]
    return [chain.states[chain._position(state)] for state in several]


def state_text(state: State) -> str:
    return ", ".join(map(str, state)) if isinstance(state, tuple) else str(state)


def _check_size(states: int) -> None:
    if states > MOST_STATES:
        raise ValueError(
            f"The chain would have over {MOST_STATES:,} states. Merge states that are alike or, "
            "if every component has its own crew, use rk.availability."
        )
