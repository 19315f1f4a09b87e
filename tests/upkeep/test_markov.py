import itertools
import math

import mpmath
import numpy as np
import pytest
from pytest import approx

import relkit as rk

UNIT = rk.Repairable(mttf=100, mttr=10)


def stiff_chain(rng, size):
    ring = [(state, (state + 1) % size) for state in range(size)]
    extra = [pair for pair in itertools.permutations(range(size), 2) if rng.random() < 0.3]
    return rk.MarkovChain({pair: 10.0 ** rng.integers(-9, 2) for pair in ring + extra})


def precise_generator(chain):
    matrix = mpmath.zeros(len(chain.states))
    for (source, target), rate in chain.rates.items():
        matrix[source, target] += rate
        matrix[source, source] -= rate
    return matrix


def test_shared_crews():
    one, two = (rk.repair_chain(2, UNIT, crews=crews) for crews in (1, 2))
    assert 1 - one.steady_state()["0 up"] == approx(0.983607, abs=5e-7)
    assert 1 - two.steady_state()["0 up"] == approx(0.991736, abs=5e-7)
    assert one.mean_time_to("0 up") == two.mean_time_to({"0 up"}) == approx(650)
    assert rk.repair_chain(2, UNIT, crews=0).mean_time_to("0 up") == approx(150)


def test_a_crew_each_is_independence():
    t = np.r_[0, np.geomspace(1e-6, 1e9, 30)]
    down = rk.repair_chain(30, UNIT, crews=30).probabilities(t)["0 up"]
    assert down == approx(UNIT.unavailability(t) ** 30, rel=1e-10, abs=0)


def test_stiff_chains_agree_with_many_digit_arithmetic():
    rng = np.random.default_rng(1)
    with mpmath.workdps(120):
        for size in (2, 3, 4, 5, 5):
            chain = stiff_chain(rng, size)
            generator = precise_generator(chain)
            for t in (1e-3, 7.3, 1e9, 1e14):
                exact = [float(p) for p in mpmath.expm(generator * t)[1, :]]
                assert list(chain.probabilities(t, start=1).values()) == approx(exact, rel=1e-11, abs=0)
            times = mpmath.lu_solve(generator[: size - 1, : size - 1], -mpmath.ones(size - 1, 1))
            assert chain.mean_time_to(size - 1) == approx(float(times[0]), rel=1e-12)
            generator[:, 0] = mpmath.ones(size, 1)
            exact = [float(p) for p in (generator**-1)[0, :]]
            assert list(chain.steady_state().values()) == approx(exact, rel=1e-12, abs=0)


def test_probabilities_beyond_the_range_of_floats():
    chain = rk.repair_chain(60, rk.Repairable(mttf=1, mttr=1e9), crews=1)
    assert chain.steady_state()["1 up"] == approx(1e-9, rel=1e-6, abs=0)
    assert rk.repair_chain(60, rk.Repairable(mttf=1e9, mttr=1), crews=1).mean_time_to("0 up") == math.inf


def test_absorbing_states():
    assert rk.MarkovChain({("a", "b"): 1, ("b", "c"): 2}).steady_state() == {"a": 0, "b": 0, "c": 1}
    fork = rk.MarkovChain({("up", "safe"): 3, ("up", "unsafe"): 1})
    with pytest.raises(ValueError, match="no unique steady state.*'safe'.*'unsafe'"):
        fork.steady_state()
    assert fork.probabilities(1e6)["safe"] == approx(0.75)
    assert fork.mean_time_to("safe") == math.inf
    assert fork.mean_time_to(["safe", "unsafe"]) == approx(0.25)
    assert fork.mean_time_to("up") == 0
    assert rk.MarkovChain({("a", "b"): 0}).probabilities(5) == {"a": 1, "b": 0}


def test_tuples_as_states():
    chain = rk.MarkovChain({((1, 1), (0, 1)): 2, ((0, 1), (0, 0)): 1})
    assert chain.mean_time_to((0, 0)) == approx(1.5)
    assert chain.mean_time_to(((0, 1), (0, 0))) == approx(0.5)


def test_displays():
    chain = rk.MarkovChain({("<b>up", "$down$"): 0.04, ("$down$", "<b>up"): 0.025})
    assert repr(chain.steady_state()) == "{'<b>up': 0.38462, '$down$': 0.61538}"
    assert "<b>" not in chain.steady_state()._repr_markdown_()
    picture, details = chain._repr_png_()
    assert picture.startswith(b"\x89PNG") and "<b>up to $down$ at rate 0.04" in details["alt"]
    assert rk.repair_chain(50, UNIT, crews=1)._repr_png_() is None
    labelled = rk.plots.state_diagram(chain, failed="$down$", labels={("<b>up", "$down$"): "λ"})
    assert "at rate λ" in labelled.alt and "Failed: $down$" in labelled.alt


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda: rk.MarkovChain({}), "dict of rates"),
        (lambda: rk.MarkovChain({"ab": 1}), "not a transition"),
        (lambda: rk.MarkovChain({("a", "a"): 1}), "to itself"),
        (lambda: rk.MarkovChain({("a", "b"): -1}), "is -1"),
        (lambda: rk.MarkovChain({("a", "b"): 1}).probabilities(-1), "t is -1"),
        (lambda: rk.MarkovChain({("a", "b"): 1}).probabilities(1, start="c"), "no state 'c'"),
        (lambda: rk.MarkovChain({("a", "b"): 1}).mean_time_to([]), "at least one"),
        (lambda: rk.repair_chain(2.5, UNIT, crews=1), "whole number"),
        (lambda: rk.plots.state_diagram(rk.repair_chain(1, UNIT, crews=1), failed=["down"]), "no state"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(ValueError, match=message):
        call()
