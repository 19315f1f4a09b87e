"""A Markov chain by hand: its balance equations, or its mean time to an absorbing state."""

import re
from collections.abc import Sequence
from string import ascii_uppercase
from typing import Any

from relkit.basics.display import literal, markdown_table, number
from relkit.basics.walks import reached
from relkit.steps.absorption import absorption_steps
from relkit.steps.board import DIGITS, TooLong
from relkit.steps.equations import added, displayed, equation
from relkit.steps.flows import Rates, Symbols, bypass, figure, flow_out, flows_into, named, weighted
from relkit.upkeep.markov import MarkovChain, State, StateProbabilities, state_text

MOST_STATES, MOST_ARROWS = 10, 40
LONGEST_NAME = 12


def chain_steps(chain: MarkovChain) -> tuple[list[str], Any]:
    arrows = {arrow: rate for arrow, rate in chain.rates.items() if rate}
    if len(chain.states) > MOST_STATES or len(arrows) > MOST_ARROWS:
        raise TooLong(
            f"the chain has {len(chain.states):,} states and {len(arrows):,} arrows",
            "chain.steady_state() and chain.mean_time_to(states) give the answers",
        )
    rates = {state: {b: rate for (a, b), rate in arrows.items() if a == state} for state in chain.states}
    subscripts, key = _subscripts(chain.states)
    within_reach = {state: rates[state] for state in reached(chain.states[0], rates.__getitem__)}
    if not all(within_reach.values()):
        paragraphs, mean = absorption_steps(within_reach, subscripts)
        return key + paragraphs, mean
    chain.steady_state()  # It refuses, with the cure, if the long run depends on the start.
    paragraphs, shares = _balance(rates, {state: f"P_{{{text}}}" for state, text in subscripts.items()})
    return key + paragraphs, StateProbabilities(shares)


def _balance(rates: Rates, symbols: Symbols) -> tuple[list[str], dict[State, float]]:
    lasting = [state for state in rates if all(state in reached(other, rates.__getitem__) for other in rates)]
    paragraphs = []
    if passing := [state for state in rates if state not in lasting]:
        paragraphs.append(
            f"Sooner or later the chain leaves {named(passing)} for good, so in the long run "
            f"${' = '.join(symbols[state] for state in passing)} = 0$."
        )
    kept = {state: rates[state] for state in lasting}
    rows = [
        row
        for state in lasting
        for row in equation(
            flow_out(kept[state].values(), symbols[state]), weighted(flows_into(kept, state), symbols)
        )
    ]
    paragraphs += [
        "**Balance equations.** Probability flows along an arrow at the arrow's rate times the probability "
        "of the state that it leaves. In the steady state, each state's flow out equals its flow in:",
        displayed(rows),
    ]
    # With every arrow two-way and no loop, there are just two arrows for each state but the first.
    has_no_loop = sum(map(len, kept.values())) == 2 * (len(kept) - 1) and all(
        a in kept[b] for a in kept for b in kept[a]
    )
    solving, multiples = _across_cuts(kept, symbols) if has_no_loop else _by_substitution(kept, symbols)
    first, total = symbols[lasting[0]], sum(multiples.values())
    shares = {state: multiples.get(state, 0.0) / total for state in rates}
    table = [
        (literal(state_text(state)), f"${symbols[state]}$", number(shares[state], DIGITS)) for state in rates
    ]
    return [
        *paragraphs,
        *solving,
        "**The probabilities add up to 1,** which fixes the first, and with it all the others:",
        displayed(equation(f"1/{first}", added([figure(m)] for m in multiples.values()), [[figure(total)]])),
        markdown_table(["State", "Symbol", "Long-run probability"], table),
        "For an availability, add up the states in which the system is up.",
    ], shares


def _across_cuts(rates: Rates, symbols: Symbols) -> tuple[list[str], dict[State, float]]:
    first, *others = reached(next(iter(rates)), rates.__getitem__)
    multiples, rows = {first: 1.0}, []
    for state in others:
        before = next(other for other in rates[state] if other in multiples)
        there, back = rates[before][state], rates[state][before]
        multiples[state] = multiples[before] * there / back
        ratio = [[rf"\frac{{{figure(there)}}}{{{figure(back)}}}\,{symbols[before]}"]]
        rows += equation(symbols[state], ratio, weighted({first: multiples[state]}, symbols))
    reason = (
        "**Solve them.** The arrows form no loop, so whatever flows from a state to its neighbour must come "
        "straight back. That gives each probability from the one before:"
    )
    return [reason, displayed(rows)], multiples


def _by_substitution(rates: Rates, symbols: Symbols) -> tuple[list[str], dict[State, float]]:
    """Taking a state out sends its traffic straight on, so nothing is ever subtracted."""
    first, *others = rates
    rates = {state: dict(out) for state, out in rates.items()}
    shares: dict[State, dict[State, float]] = {}
    rows = []
    for state in reversed(others):
        out = rates.pop(state)
        inflows, outflow = flows_into(rates, state), sum(out.values())
        shares[state] = {source: rate / outflow for source, rate in inflows.items()}
        rows += equation(symbols[state], weighted(shares[state], symbols))
        for source, share in shares[state].items():
            bypass(rates[source], source, state, {target: share * rate for target, rate in out.items()})
    multiples, back = {first: 1.0}, []
    for state in others:
        multiples[state] = sum(share * multiples[source] for source, share in shares[state].items())
        if list(shares[state]) != [first]:
            back += equation(symbols[state], weighted({first: multiples[state]}, symbols))
    paragraphs = [
        "**Solve them.** Any one equation follows from the rest, so drop the first. Solve the last for its "
        "own state, and put the result into those above it. Then do the same with the one before, and so on:",
        displayed(rows),
    ]
    if back:
        paragraphs += [f"Work back, to get each as a multiple of ${symbols[first]}$:", displayed(back)]
    return paragraphs, multiples


def _subscripts(states: Sequence[State]) -> tuple[dict[State, str], list[str]]:
    """The states' own names if they are short and safe in TeX, or else letters and a paragraph to explain."""
    names = {state: state_text(state) for state in states}
    plain = all(re.fullmatch(f"[A-Za-z0-9 ,]{{1,{LONGEST_NAME}}}", name) for name in names.values())
    if plain and len(set(names.values())) == len(states):
        return {state: rf"\text{{{name}}}" for state, name in names.items()}, []
    letters = dict(zip(states, ascii_uppercase, strict=False))
    key = "; ".join(f"{letter} for {named([state])}" for state, letter in letters.items())
    return {state: rf"\text{{{letter}}}" for state, letter in letters.items()}, [f"Write {key}."]
