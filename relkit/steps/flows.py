"""What the steps for a chain share: following its arrows, and writing sums over its states."""

from collections.abc import Iterable, Mapping, Sequence

from relkit.basics.display import literal, tex
from relkit.steps.board import DIGITS
from relkit.steps.equations import Side, added
from relkit.upkeep.markov import State, state_text

# The rates out of each state.
Rates = dict[State, dict[State, float]]
Symbols = Mapping[State, str]


def bypass(out: dict[State, float], source: State, state: State, onward: Mapping[State, float]) -> None:
    """Replace the arrow from `source` to `state` by arrows to wherever that leads."""
    del out[state]
    for target, rate in onward.items():
        if target != source:
            out[target] = out.get(target, 0) + rate


def flows_into(rates: Rates, state: State) -> dict[State, float]:
    return {source: out[state] for source, out in rates.items() if state in out}


def flow_out(rates: Iterable[float], symbol: str) -> str:
    first, *others = rates
    return rf"({' + '.join(map(figure, [first, *others]))})\,{symbol}" if others else times(first, symbol)


def weighted(multiples: Mapping[State, float], symbols: Symbols) -> Side:
    return added([times(multiple, symbols[state])] for state, multiple in multiples.items())


def times(multiple: float, symbol: str) -> str:
    return symbol if figure(multiple) == "1" else rf"{figure(multiple)}\,{symbol}"


def figure(value: float) -> str:
    return tex(float(f"{value:.14g}"), DIGITS)


def named(states: Sequence[State], joint: str = "and") -> str:
    return f" {joint} ".join(f"“{literal(state_text(state))}”" for state in states)
