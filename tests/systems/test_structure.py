import math
import random
import subprocess
import sys
from fractions import Fraction

import brute_force
import numpy as np
import pytest
import sympy

import relkit as rk

AIRCRAFT = rk.series(rk.parallel(1, 2), rk.parallel(3, 4))


@pytest.mark.parametrize("seed", range(120))
def test_random_systems_agree_with_enumeration(seed):
    rng = random.Random(seed)
    system, works = (
        brute_force.random_network(rng, range(8)) if seed % 3 == 0 else brute_force.random_system(rng)
    )
    names = system.components
    p = {name: Fraction(rng.randint(0, 10), 10) for name in names}
    exact = brute_force.reliability(works, p)
    paths = brute_force.minimal(names, works)
    cuts = brute_force.minimal(names, lambda down: not works(set(names) - down))

    assert all(system.works(up) == works(up) for up in brute_force.subsets(names))
    assert system.reliability(p) == exact
    assert system.unreliability({name: 1 - p[name] for name in names}) == 1 - exact
    assert system.reliability({name: float(p[name]) for name in names}) == pytest.approx(float(exact))
    assert system.reliability({name: [float(p[name]), 1] for name in names}) == pytest.approx(
        [float(exact), 1]
    )
    assert system.reliability().subs({f"p{name}": p[name] for name in names}) == exact
    assert system.unreliability().subs({f"q{name}": 1 - p[name] for name in names}) == 1 - exact
    assert (system.minimal_paths(), system.minimal_cuts()) == (paths, cuts)
    assert (system.count_minimal_paths(), system.count_minimal_cuts()) == (len(paths), len(cuts))
    assert system.irrelevant_components() == [name for name in names if not any(name in s for s in paths)]
    assert system == rk.from_paths(paths) == rk.from_cuts(cuts)
    assert hash(system) == hash(rk.from_cuts(cuts))
    assert len(paths) == 1 or system != rk.from_paths(paths[1:])
    if "network" not in repr(system):
        assert rk.parse(repr(system)) == system


def test_each_kind_of_number_comes_back_as_it_went_in():
    p, t = sympy.symbols("p t")
    assert type(AIRCRAFT.reliability(np.float64(0.9))) is float
    assert AIRCRAFT.reliability(Fraction(1, 2)) == Fraction(9, 16)
    assert AIRCRAFT.reliability(np.full((2, 3), 0.9)) == pytest.approx(np.full((2, 3), 0.9801))
    assert AIRCRAFT.reliability(p) == p**4 - 4 * p**3 + 4 * p**2
    assert AIRCRAFT.reliability(sympy.exp(-t)) == 4 * sympy.exp(-2 * t) - 4 * sympy.exp(-3 * t) + sympy.exp(
        -4 * t
    )
    assert AIRCRAFT.reliability({1: p, 2: 0.5, 3: 1, 4: 0}) == 0.5 * p + 0.5
    assert str(rk.series("A", "pump $1").structure_function()) == "x_A*x_pump1"


def test_unreliability_keeps_its_relative_precision():
    assert AIRCRAFT.unreliability(1e-15) == pytest.approx(2e-30, rel=1e-13, abs=0)
    assert rk.series(1, 2, 3).unreliability([1e-30]) == pytest.approx([3e-30], rel=1e-13, abs=0)


@pytest.mark.parametrize("side, value", [(4, 0.975046349577), (6, 0.975644995285), (8, 0.975661264482)])
def test_grids_give_the_known_values(side, value):
    grid = brute_force.grid(side)
    assert grid.reliability(0.9) == pytest.approx(value, abs=1e-12)
    assert grid.reliability(np.linspace(0, 0.9, 200))[[0, -1]] == pytest.approx([0, value], abs=1e-12)


def test_huge_families_are_counted_but_not_listed():
    vote = rk.k_out_of_n(50, *range(100))
    assert vote.count_minimal_cuts() == math.comb(100, 51)
    assert brute_force.grid(6).count_minimal_paths() == 1_262_816
    with pytest.raises(ValueError, match=r"count_minimal_cuts\(\)"):
        vote.minimal_cuts()
    with pytest.raises(ValueError, match=r"reliability\(0.9\)"):
        vote.reliability()


def test_long_and_deep_systems():
    chain = rk.series(*range(10_000))
    assert chain.reliability(0.9999) == pytest.approx(0.9999**10_000)
    assert len(chain.minimal_cuts()) == 10_000
    nest, expected = rk.series(0), 0.9
    for name in range(1, 2001):
        nest = rk.series(nest, name) if name % 2 else rk.parallel(nest, name)
        expected = 0.9 * expected if name % 2 else 1 - 0.1 * (1 - expected)
    assert rk.parse(repr(nest)).reliability(0.9) == pytest.approx(expected)
    assert nest.count_minimal_paths() == 1001


def test_a_network_too_large_to_solve_can_still_be_simulated():
    grid = brute_force.grid(25)
    with pytest.raises(ValueError, match="rk.simulate"):
        grid.reliability(0.9)
    assert rk.simulate(grid, 0.9, trials=20_000, seed=1).estimate == pytest.approx(0.97566, abs=0.004)


def test_simulation_is_seeded_and_its_interval_covers():
    runs = [rk.simulate(AIRCRAFT, 0.7, trials=1001, seed=seed) for seed in range(400)]
    assert runs[0] == rk.simulate(AIRCRAFT, 0.7, trials=1001, seed=0)
    assert 0.93 < np.mean([run.interval[0] < 0.91**2 < run.interval[1] for run in runs]) < 0.99
    assert rk.simulate(AIRCRAFT, 1, trials=100).interval == pytest.approx((0.025**0.01, 1))


def test_text_forms():
    assert rk.parse("1 | 2 & 3") == rk.parallel(1, rk.series(2, 3))
    assert rk.parse("[a OR b] and 'main pump'") == rk.series(rk.parallel("a", "b"), "main pump")
    for text in ("2 of (A, B, C)", "2oo3(A,B,C)", "2-out-of-3 (A, B, C)"):
        assert rk.parse(text) == rk.k_out_of_n(2, "A", "B", "C")


@pytest.mark.parametrize(
    "call, culprit",
    [
        (lambda: AIRCRAFT.reliability(90), "is 90"),
        (lambda: AIRCRAFT.reliability([0.5, -0.1]), "-0.1"),
        (lambda: AIRCRAFT.reliability("0.9"), "not a number"),
        (lambda: AIRCRAFT.reliability({1: 1, 2: math.nan, 3: 1, 4: 1}), "component 2 is NaN"),
        (lambda: AIRCRAFT.reliability({1: 1, 2: 1, 3: 1}), "No value for component 4"),
        (lambda: AIRCRAFT.reliability({1: 1, 2: 1, 3: 1, 4: 1, 5: 1}), "no component 5"),
        (lambda: AIRCRAFT.reliability({1: [1, 1], 2: [1, 1, 1], 3: 1, 4: 1}), "shapes"),
        (lambda: AIRCRAFT.works({"A"}), "no component 'A'"),
        (lambda: rk.k_out_of_n(4, 1, 2, 3), "k is 4"),
        (lambda: rk.series([1, 2]), "star"),
        (lambda: rk.series(0.9, 0.8), "0.9 can't name"),
        (lambda: rk.series(1, "1").components, "both"),
        (lambda: rk.from_paths([{1}, set()]), "number 2 is empty"),
        (lambda: rk.network({1: ("s", "a"), 2: ("t", "a")}, directed=True), "sink 't' can't be reached"),
        (lambda: rk.network({1: ("s", "a")}), "sink 't'"),
        (lambda: rk.parse("(1 | 2"), "never closed"),
        (lambda: rk.parse("1 + 2"), r"“\+” after “1”"),
        (lambda: rk.parse("1 & | 2"), r"“\|” after “1 &”"),
        (lambda: rk.parse("4 of (1, 2)"), "4 of"),
        (lambda: rk.simulate(AIRCRAFT, 0.9, trials=0), "trials is 0"),
    ],
)
def test_bad_input_names_the_culprit(call, culprit):
    with pytest.raises(ValueError, match=culprit):
        call()


def test_any_text_gives_a_system_or_a_clear_error():
    rng = random.Random(1)
    pieces = [*"()&|,[]'\"-²٣ \n", "1", "A", "2 of (", "0 of (", "or", "2oo3(", "9" * 30]
    read = 0
    for _ in range(20_000):
        try:
            system = rk.parse("".join(rng.choices(pieces, k=rng.randint(1, 7))))
            read += system.works(system.components)
        except ValueError as error:
            assert str(error).endswith(".")
    assert read > 100


def test_a_plain_calculation_imports_nothing_heavy():
    code = "import relkit, sys; relkit.series(1, 2).reliability(0.9); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert not {"numpy", "sympy", "scipy", "matplotlib"} & set(loaded.split())
