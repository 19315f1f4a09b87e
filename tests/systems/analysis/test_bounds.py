import random
import re
from collections import Counter
from fractions import Fraction

import numpy as np
import pytest
import sympy
from brute_force import grid, random_system, reliability, subsets

import relkit as rk

AIRCRAFT = rk.parse("(1 | 2) & (3 | 4)")
BRIDGE = rk.network({1: ("s", "a"), 2: ("s", "b"), 3: ("a", "b"), 4: ("a", "t"), 5: ("b", "t")})
ONE_WAY = rk.network(dict(enumerate(["sa", "sb", "ab", "ba", "at", "bt"], start=1)), directed=True)
PAIR = rk.parallel(1, 2)


@pytest.mark.parametrize("seed", range(40))
def test_every_bound_brackets_the_exact_value(seed):
    rng = random.Random(seed)
    system, works = random_system(rng)
    p = {name: Fraction(rng.choice([0, 1, 30, 50, 80, 90, 99, 100]), 100) for name in system.components}
    exact, last = reliability(works, p), (0, 1)
    for depth in (1, 2, 3):
        found = rk.bounds(system, p, depth=depth)
        assert len(found) == 4
        assert all(0 <= lower <= exact <= upper <= 1 for lower, upper in found.values())
        lower, upper = found["inclusion-exclusion"]
        assert last[0] <= lower <= upper <= last[1]
        last = lower, upper


@pytest.mark.parametrize("seed", range(25))
def test_associated_bounds_hold_when_components_share_supplies(seed):
    # Increasing functions of independent variables are associated.
    rng = random.Random(seed)
    system, works = random_system(rng)
    supplies = {name: Fraction(rng.randint(1, 9), 10) for name in "uvwxy"}
    needs = {name: random_system(rng, supplies, depth=1)[1] for name in system.components}
    states = Counter()
    for live in subsets(list(supplies)):
        chance = np.prod([p if name in live else 1 - p for name, p in supplies.items()])
        states[frozenset(name for name in needs if needs[name](live))] += chance
    exact = sum(chance for state, chance in states.items() if works(state))
    model = rk.joint_states(system, states)
    assert (model.reliability(), model.unreliability()) == (exact, 1 - exact)
    assert model.marginals() == {name: reliability(needs[name], supplies) for name in needs}
    found = rk.bounds(system, model.marginals(), associated=True)
    assert list(found) == ["series-parallel", "min-max"]
    assert all(lower <= exact <= upper for lower, upper in found.values())


@pytest.mark.parametrize("seed", range(20))
def test_the_correlated_family_keeps_its_marginals_and_the_associated_bounds(seed):
    rng = random.Random(seed)
    system, works = random_system(rng)
    p = {name: rng.choice([0, 1, 0.5, rng.random(), rng.random()]) for name in system.components}
    model = rk.correlated(system, p, np.linspace(-1, 1, 9))
    for name, marginal in model.marginals().items():
        assert marginal == pytest.approx(p[name])
    curve = model.reliability()
    assert curve[4] == pytest.approx(reliability(works, p))
    assert curve[-1] == pytest.approx(max(min(p[name] for name in path) for path in system.minimal_paths()))
    lower, upper = rk.bounds(system, p, associated=True).tightest()
    assert np.all((lower - 1e-12 <= curve[4:]) & (curve[4:] <= upper + 1e-12))


def test_dependence_breaks_the_bounds_that_it_should():
    found, together = rk.bounds(AIRCRAFT, 0.9), rk.correlated(AIRCRAFT, 0.9, 0.5)
    assert type(together.reliability()) is float
    assert together.correlation(1, 3) == pytest.approx(0.5)
    assert together.reliability() < min(found["esary-proschan"][0], found["inclusion-exclusion"][0])
    apart = rk.correlated(AIRCRAFT, 0.9, -1)
    assert apart.correlation(1, 3) == pytest.approx(-1 / 9)
    assert apart.reliability() == pytest.approx(1)
    assert apart.reliability() > found["series-parallel"][1]


@pytest.mark.parametrize(
    ("system", "method", "expected"),
    [
        (AIRCRAFT, "esary-proschan", (0.9801, 0.99869679)),
        (AIRCRAFT, "series-parallel", (0.6561, 0.9999)),
        (AIRCRAFT, "min-max", (0.81, 0.99)),
        (rk.from_paths([{1, 3}, {2, 4}]), "esary-proschan", (0.960596, 0.9639)),
        (rk.from_paths([{1, 2}, {2, 3}]), "esary-proschan", (0.891, 0.9639)),
        (BRIDGE, "esary-proschan", (0.978141, 0.997349)),
        (ONE_WAY, "esary-proschan", (0.978141, 0.997349)),
        (BRIDGE, "inclusion-exclusion", (1 - 0.022, 1 - 0.022 + 5e-4 + 1e-5)),
    ],
)
def test_textbook_values_and_their_steps(system, method, expected):
    found = rk.bounds(system, 0.9)
    assert found[method] == pytest.approx(expected, abs=5e-7)
    assert all(type(end) is float for end in found[method])
    last_equations = str(found.steps(method)).split(r"R_{\text{lower}}")[1].split(r"R_{\text{upper}}")
    written = [float(re.findall(r"= ([\d.]+)", text)[-1]) for text in last_equations]
    assert written == pytest.approx(expected, abs=1e-6)


def test_a_bound_is_exact_when_its_sets_share_nothing():
    lines, fork = rk.from_paths([{1, 3}, {2, 4}]), rk.from_paths([{1, 2}, {2, 3}])
    assert rk.bounds(lines, 0.9)["esary-proschan"][1] == pytest.approx(lines.reliability(0.9))
    assert rk.bounds(fork, 0.9)["esary-proschan"][0] == pytest.approx(fork.reliability(0.9))


def test_full_depth_is_exact():
    exact = Fraction("0.97848")
    assert rk.bounds(BRIDGE, Fraction(9, 10), depth=4)["inclusion-exclusion"] == (exact, exact)


def test_arrays_agree_with_floats():
    p = np.linspace(0, 1, 6)
    curves = rk.bounds(BRIDGE, p)
    for position, value in enumerate(p):
        for name, interval in rk.bounds(BRIDGE, value).items():
            assert [end[position] for end in curves[name]] == pytest.approx(interval)
    assert "6 values from 0 to 1" in curves._repr_markdown_()


def test_the_table_marks_the_tightest():
    table = rk.bounds(AIRCRAFT, 0.9, associated=True)._repr_markdown_()
    assert re.findall(r"\*\*(.*?)\*\*", table) == ["0.81", "0.99"]


def test_the_chain_rule():
    states = {(1, 2, 3): 0.9, (2, 3): 0.1 * 0.7, (3,): 0.1 * 0.3 * 0.5, (): 0.1 * 0.3 * 0.5}
    assert rk.joint_states(rk.parallel(1, 2, 3), states).reliability() == pytest.approx(0.985)


@pytest.mark.parametrize("seed", range(15))
def test_the_beta_factor_is_one_more_independent_event(seed):
    rng = random.Random(seed)
    system, works = random_system(rng)
    group, q, beta = set(system.components[:3]), Fraction(1, 5), Fraction(rng.randint(0, 4), 4)
    p = {name: 1 - (1 - beta * (name in group)) * q for name in system.components} | {"calm": 1 - beta * q}
    expected = reliability(lambda up: works(up if "calm" in up else up - group), p)
    assert rk.beta_factor(system, q=q, beta=beta, group=group).reliability() == expected


def test_the_beta_factor_for_symbols_arrays_and_rare_failures():
    q, beta = sympy.symbols("q beta")
    formula = beta * q + (1 - beta * q) * ((1 - beta) * q) ** 2
    assert rk.beta_factor(PAIR, q=q, beta=beta).unreliability() == formula.expand()
    risks = rk.beta_factor(PAIR, q=1e-20, beta=[0, 0.1, 1]).unreliability()
    assert risks == pytest.approx([1e-40, 1e-21, 1e-20], abs=0)
    assert "| Dependent | 0.98198 | 0.018019 |" in rk.beta_factor(PAIR, q=0.1, beta=0.1)._repr_markdown_()


def test_diodes_and_switches():
    for short, opened, risk, ratio in ((0.01, 0.02, 0.0203, 1.478), (0.02, 0.01, 0.0397, 0.7557)):
        pair = rk.open_and_short(PAIR, q_open=opened, q_short=short)
        assert pair.unreliability == pytest.approx(risk)
        assert 0.03 / pair.unreliability == pytest.approx(ratio, rel=2e-4)
    r, s = sympy.symbols("r s")
    switches = rk.open_and_short(rk.series(1, 2), q_open=(1 - s) * (1 - r), q_short=s * (1 - r))
    assert switches.reliability == sympy.expand(2 * s * r + (1 - 2 * s) * r**2)
    assert sympy.solve(switches.reliability - r, s) == [sympy.Rational(1, 2)]


@pytest.mark.parametrize("seed", range(10))
def test_open_and_short_against_all_three_states(seed):
    system, conducts = random_system(random.Random(seed), names=range(1, 5))
    names = frozenset(system.components)
    expected = sum(
        0.1 ** len(opened) * 0.2 ** len(shorted) * 0.7 ** len(names - opened - shorted)
        for opened in subsets(names)
        for shorted in subsets(names - opened)
        if conducts(names - opened) and not conducts(shorted)
    )
    assert rk.open_and_short(system, q_open=0.1, q_short=0.2).reliability == pytest.approx(expected)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: rk.bounds(PAIR, sympy.Symbol("p")), "not symbols"),
        (lambda: rk.bounds(PAIR, 0.9, depth=0), "depth"),
        (lambda: rk.bounds(grid(6), 0.9), "too many to list"),
        (lambda: rk.bounds(grid(3), 0.9).steps(), "too long"),
        (lambda: rk.bounds(PAIR, [0.8, 0.9]).steps(), "not an array"),
        (lambda: rk.bounds(PAIR, 0.9, associated=True).steps("esary-proschan"), "Choose from"),
        (lambda: rk.joint_states(PAIR, {(1, 2): 0.9}), "add up to 0.9"),
        (lambda: rk.joint_states(PAIR, {(1, 2): 0.5, (2, 1): 0.5}), "twice"),
        (lambda: rk.joint_states(PAIR, {(1, 0): 1}), "no component 0"),
        (lambda: rk.correlated(PAIR, 0.9, 2), "from −1 to 1"),
        (lambda: rk.beta_factor(PAIR, q={1: 0.1, 2: 0.2}, beta=0.1), "like components"),
        (lambda: rk.beta_factor(PAIR, q=0.1, beta=10), "beta is 10"),
        (lambda: rk.open_and_short(PAIR, q_open=0.7, q_short=0.6), "more than 1"),
    ],
)
def test_refusals_name_the_cause(call, message):
    with pytest.raises(ValueError, match=message):
        call()
