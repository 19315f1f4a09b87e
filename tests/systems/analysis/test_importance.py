import itertools
import math
import random
from fractions import Fraction

import numpy as np
import pytest
import sympy
from brute_force import minimal, random_system, reliability, subsets

import relkit as rk
from relkit.systems.analysis.importance import birnbaum

AIRCRAFT = rk.parse("(1 | 2) & (3 | 4)")
VOTE = rk.k_out_of_n(2, 1, 2, 3)
MEASURES = ["birnbaum", "structural", "criticality", "fussell-vesely", "risk-achievement", "risk-reduction"]


def by_definition(works, p, name):
    names = frozenset(p)
    cuts = [cut for cut in minimal(list(p), lambda down: not works(names - down)) if name in cut]
    risk, if_up, if_down = (1 - reliability(works, p | fixed) for fixed in ({}, {name: 1}, {name: 0}))
    deciding = sum(works(up | {name}) and not works(up) for up in subsets(list(names - {name})))
    values = [
        if_down - if_up,
        Fraction(deciding, 2 ** (len(p) - 1)),
        reliability(lambda up: not works(up) and works(up | {name}), p) / risk,
        reliability(lambda up: any(not cut & up for cut in cuts), p) / risk,
        if_down / risk,
        risk / if_up if if_up else math.inf,
    ]
    return dict(zip(MEASURES, values, strict=True))


@pytest.mark.parametrize("seed", range(20))
def test_measures_match_their_definitions_even_for_very_reliable_components(seed):
    rng = random.Random(seed)
    system, works = random_system(rng, names=range(1, 6))
    q = {name: Fraction(rng.randint(1, 9), 10 ** rng.choice([1, 9, 20])) for name in system.components}
    p = {name: 1 - value for name, value in q.items()}
    expected = {name: by_definition(works, p, name) for name in p}
    for measure in MEASURES:
        exact = {name: expected[name][measure] for name in p}
        assert rk.importance(system, p, measure) == exact
        rounded = rk.importance(system, q={name: float(q[name]) for name in q}, measure=measure)
        assert rounded == pytest.approx(exact, rel=1e-12, abs=0)


@pytest.mark.parametrize("measure", [measure for measure in MEASURES if measure != "structural"])
def test_arrays_and_formulas_agree_with_floats(measure):
    system, symbol = rk.parse("1 & (2 | 3) | 4 | 4 & 5"), sympy.Symbol("p")
    floats = rk.importance(system, 0.7, measure)
    curves = rk.importance(system, np.array([0, 0.7, 1]), measure)
    formulas, alike = rk.importance(system, measure=measure), rk.importance(system, symbol, measure)
    for name, value in floats.items():
        assert type(value) is float
        assert curves[name][1] == pytest.approx(value)
        for formula in (formulas[name], alike[name]):
            assert float(formula.subs(dict.fromkeys(formula.free_symbols, 0.7))) == pytest.approx(value)
    assert all("| 5 |" in result._repr_markdown_() for result in (floats, curves, formulas))


def test_textbook_values():
    p2, p3, p4 = sympy.symbols("p2:5")
    assert rk.importance(AIRCRAFT)[1] == (1 - p2) * (p3 + p4 - p3 * p4)
    assert rk.importance(AIRCRAFT, 0.9)[1] == pytest.approx(0.099)
    assert rk.importance(VOTE, q=0.1, measure="fussell-vesely")[1] == pytest.approx(0.678571, abs=1e-6)
    assert rk.importance(VOTE, q=0.1, measure="criticality")[1] == pytest.approx(0.642857, abs=1e-6)


def test_redundancy_is_better_by_component_than_by_system():
    assert rk.parse("(1|2)&(3|4) | (5|6)&(7|8)").reliability(0.9) == pytest.approx(0.99960399, abs=1e-12)
    assert rk.allocate_spares(AIRCRAFT, 0.9, budget=4).reliability == pytest.approx(0.99980001, abs=1e-12)
    assert rk.allocate_spares(rk.series(1, 2, 3), 0.9, budget=3).reliability == pytest.approx(0.970299)
    assert rk.parse("1&2&3 | 4&5&6").reliability(0.9) == pytest.approx(0.926559)


def test_infinite_and_undefined_ratios():
    assert rk.importance(rk.parallel(1, 2), 0.9, "risk-reduction") == {1: math.inf, 2: math.inf}
    assert math.isnan(rk.importance(VOTE, 1.0, "criticality")[1])


def test_the_table_ranks_components_and_keeps_names_as_text():
    table = rk.importance(rk.parse("('<a>' | b) & c"), 0.9)._repr_markdown_()
    assert table.splitlines()[4:] == ["| c | 0.99 |", "| &#60;a&#62; | 0.09 |", "| b | 0.09 |"]


@pytest.mark.parametrize("seed", range(20))
def test_spares_against_every_plan(seed):
    rng = random.Random(seed)
    system, works = random_system(rng, names=range(1, 5))
    p = {name: rng.uniform(0.3, 0.95) for name in system.components}
    cost, budget = {name: rng.randint(2, 5) for name in p}, rng.randint(0, 9)

    def achieved(spares):
        return reliability(works, {name: 1 - (1 - p[name]) ** (1 + spares[name]) for name in p})

    plans = [dict(zip(p, counts, strict=True)) for counts in itertools.product(range(5), repeat=len(p))]
    best = max(achieved(plan) for plan in plans if sum(cost[name] * plan[name] for name in p) <= budget)
    exact, greedy = (
        rk.allocate_spares(system, p, budget=budget, cost=cost, method=m) for m in ("exact", "greedy")
    )
    assert exact.reliability == pytest.approx(best)
    for result in (exact, greedy):
        assert result.reliability == pytest.approx(achieved(result.spares))
        assert result.cost == sum(cost[name] * result.spares[name] for name in p) <= budget

    bought, left = dict.fromkeys(p, 0), budget
    for name, spent, after in greedy.steps:
        gains = {
            n: (achieved(bought | {n: bought[n] + 1}) - achieved(bought)) / cost[n]
            for n in p
            if cost[n] <= left
        }
        assert gains[name] == pytest.approx(max(gains.values()))
        bought[name] += 1
        left = budget - spent
        assert after == pytest.approx(achieved(bought))


def test_greedy_can_miss_the_best_plan():
    system, p, prices = rk.series("a", "b"), {"a": 0.8, "b": 0.6}, {"budget": 5, "cost": {"a": 2, "b": 5}}
    assert rk.allocate_spares(system, p, **prices).spares == {"a": 0, "b": 1}
    greedy = rk.allocate_spares(system, p, **prices, method="greedy")
    assert greedy.spares == {"a": 2, "b": 0}
    assert "| 2 | a | 4 | 0.5952 |" in greedy._repr_markdown_()


def test_decimal_prices_add_up_exactly():
    assert rk.allocate_spares(rk.series(1), 0.5, budget=0.3, cost=0.1).spares == {1: 3}


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: rk.importance(VOTE, 0.9, "best"), "Choose from"),
        (lambda: rk.importance(VOTE, 0.9, q=0.1), "not both"),
        (lambda: rk.importance(VOTE, {1: [0.1, 0.2], 2: [0.1] * 3, 3: 0.5}), "don't match"),
        (lambda: rk.allocate_spares(VOTE, 0.9, budget=-1), "budget"),
        (lambda: rk.allocate_spares(VOTE, 0.9, budget=1, cost=0), "costs nothing"),
        (lambda: rk.allocate_spares(VOTE, 0.9, budget=1e9), "same unit"),
        (lambda: rk.allocate_spares(VOTE, [0.8, 0.9], budget=1), "not arrays"),
        (lambda: rk.allocate_spares(rk.series(*range(30)), 0.9, budget=60), "greedy"),
    ],
)
def test_refusals_name_the_cause(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_the_single_pass_gives_what_the_definition_of_birnbaum_importance_gives():
    system = rk.parse("2 of (1, 2 & 3, 4 | 5) & (1 | 5 | 6)")
    p = {name: Fraction(name, 7) for name in system.components}
    assert rk.importance(system, p) == {name: birnbaum(system, p, name) for name in p}
