"""The mean time until a chain reaches a state that it never leaves."""

from relkit.basics.walks import reached
from relkit.steps.equations import Side, added, displayed, equation
from relkit.steps.flows import Rates, Symbols, bypass, figure, named, times
from relkit.upkeep.markov import State


def absorption_steps(rates: Rates, subscripts: Symbols) -> tuple[list[str], float]:
    start, ends = next(iter(rates)), [state for state, out in rates.items() if not out]
    if start in ends:
        raise ValueError(f"The chain never leaves its first state, {start!r}. Give it a rate above 0.")
    if trapped := [state for state in rates if not reached(state, rates.__getitem__).keys() & ends]:
        raise ValueError(
            f"From {trapped[0]!r} the chain never reaches {ends[0]!r}, so it has neither one steady state "
            "nor a finite time to absorption. Add the missing transitions, or use chain.probabilities(t)."
        )
    symbols = {state: f"m_{{{text}}}" for state, text in subscripts.items()}
    # Each state's equation: its mean is a stay, and then a chance of each next state's mean.
    stays = {state: 1 / sum(out.values()) for state, out in rates.items() if out}
    chances = {state: {to: rate * stay for to, rate in rates[state].items()} for state, stay in stays.items()}

    def solved(state: State) -> Side:
        onward = {to: chance for to, chance in chances[state].items() if to not in ends}
        return added(
            [[figure(stays[state])], *([times(chance, symbols[to])] for to, chance in onward.items())]
        )

    rows = []
    for state in stays:
        total = figure(sum(rates[state].values()))
        steps = [
            [rf"\frac{{{figure(rate)}}}{{{total}}}\,{symbols[to]}"]
            for to, rate in rates[state].items()
            if to in stays
        ]
        rows += equation(symbols[state], added([[rf"\frac{{1}}{{{total}}}"], *steps]))
    substitutions = []
    for state in reversed(list(stays)):
        # What doesn't come back to this state is summed, as 1 − (what does) would lose digits.
        leaving = sum(chances[state].values())
        if (returning := 1 - leaving) > 1e-12:
            substitutions += equation(
                symbols[state], [*solved(state), [f"+ {times(returning, symbols[state])}"]]
            )
        stays[state] /= leaving
        chances[state] = {to: chance / leaving for to, chance in chances[state].items()}
        substitutions += equation(symbols[state], solved(state))
        onward = chances.pop(state)
        for source, out in chances.items():
            if share := out.get(state):
                stays[source] += share * stays[state]
                bypass(out, source, state, {to: share * chance for to, chance in onward.items()})
    return [
        f"**Absorbing {'state' if len(ends) == 1 else 'states'}.** The chain never leaves "
        f"{named(ends, 'or')}, "
        "and sooner or later it gets there. So the long run says little, and the question is how long that "
        "takes.",
        "**One step at a time.** Let $m$ be the mean time still to go from a state, which is 0 once "
        "absorbed. The mean stay in a state is 1 over its total rate out. Then the chain takes each arrow "
        "with a chance in proportion to its rate:",
        displayed(rows),
        "**Solve them.** Put the last equation into those above it, and collect each unknown on the left. "
        "Then do the same with the one before, and so on:",
        displayed(substitutions),
        f"From {named([start])}, the mean time to absorption is ${figure(stays[start])}$.",
    ], stays[start]
