"""What holds in every part of the mathematics: the kinds of number accepted, seeds, and clear refusals."""

import math
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import sympy

import relkit as rk

PAIR = rk.parallel(1, 2)
LIFE = rk.Weibull(shape=2, scale=10)
UNIT = rk.Repairable(mttf=25, mttr=40)
TWO, THREE = [0.1, 0.2], [0.1, 0.2, 0.3]

OF_ONE_NUMBER = [
    (lambda x: rk.Weibull(shape=x, scale=1).reliability(4), math.exp(-2)),
    (lambda x: rk.Exponential(mean=x).hazard(1), 2),
    (lambda x: LIFE.quantile(x), 10 * math.sqrt(math.log(2))),
    (lambda x: rk.cold_standby(*[rk.Exponential(rate=1)] * 2, switch=x).mean(), 1.5),
    (lambda x: rk.Repairable(mttf=x, mttr=2).availability(), 0.2),
    (lambda x: rk.MarkovChain({(1, 0): x}).mean_time_to(0), 2),
    (lambda x: rk.outage_table([(10, x)]).lolp(5), 0.5),
    (lambda x: rk.simulate(PAIR, 1, trials=1, confidence=x).interval[0], 0.25),
    (lambda x: rk.allocate_spares(PAIR, 0.5, budget=1, cost=x).unreliability, 1 / 16),
]
SEEDED = [
    lambda seed: rk.simulate(PAIR, 0.5, trials=1000, seed=seed).estimate,
    lambda seed: LIFE.sample(1, seed=seed)[0],
    lambda seed: rk.atkinson_test([1, 2, 9], trials=1000, seed=seed).p_value,
    lambda seed: rk.simulate_history(PAIR, UNIT, until=1000, seed=seed).availability,
]


@pytest.mark.parametrize(("call", "expected"), OF_ONE_NUMBER)
def test_any_kind_of_number_gives_a_float_and_anything_else_is_refused(call, expected):
    for half in (0.5, np.float32(0.5), np.array(0.5), Fraction(1, 2), Decimal("0.5"), sympy.Rational(1, 2)):
        assert type(call(half)) is float and call(half) == pytest.approx(expected)
    for wrong in (-1, math.nan, math.inf, 10**400, "0.5", True, 1j, sympy.Symbol("x"), [[1], [1, 2]]):
        with pytest.raises(ValueError, match=r" is .*\.$"):
            call(wrong)


@pytest.mark.parametrize("call", SEEDED)
def test_a_seed_is_a_whole_number_or_a_generator(call):
    assert call(3) == call(np.int64(3)) == call(np.random.default_rng(3)) != call(4)
    for wrong in (-1, 0.5, "3"):
        with pytest.raises(ValueError, match="The seed is"):
            call(wrong)


@pytest.mark.parametrize(
    "kind", [rk.Exponential, rk.Weibull, rk.Normal, rk.Lognormal, rk.Gamma, rk.Repairable, rk.ProofTested]
)
def test_positional_parameters_are_answered_with_their_names(kind):
    with pytest.raises(ValueError, match=rf"rk.{kind.__name__} takes its parameters by name.* \w+=, \w+="):
        kind(2, 1000)


@pytest.mark.parametrize(
    "call",
    [
        lambda: PAIR.reliability({1: TWO, 2: THREE}),
        lambda: rk.fault_tree(PAIR, 0.1).rare_event_approximation({1: TWO, 2: THREE}),
        lambda: LIFE.reliability(TWO, given=THREE),
        lambda: rk.Repairable(mttf=TWO, mttr=THREE),
        lambda: rk.ProofTested(rate=TWO, interval=THREE),
        lambda: rk.availability(PAIR, TWO, t=THREE),
        lambda: rk.availability(PAIR, rk.Repairable(mttf=TWO, mttr=1), t=THREE),
        lambda: rk.unavailability(PAIR, rk.ProofTested(rate=TWO, interval=1), t=THREE),
        lambda: rk.average_unavailability(PAIR, {1: TWO, 2: THREE}),
        lambda: rk.iec_unavailability("1oo2", rate=TWO, interval=THREE),
    ],
)
def test_arrays_of_different_lengths_are_refused(call):
    with pytest.raises(ValueError, match=r"shapes \(2,\) and \(3,\), which don't match"):
        call()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: PAIR.works([[1, 2]]), r"no component \[1, 2\]"),
        (lambda: rk.correlated(PAIR, 0.9, 0.5).correlation([1], 2), r"no component \[1\]"),
        (lambda: rk.SampleSpace([(1, 2)]).event([[1, 2]]), r"\[1, 2\] is not an outcome"),
        (lambda: rk.bounds(PAIR, 0.9, 3), "associated is 3"),
        (lambda: rk.simulate(PAIR, [0.9]), "one number for each component"),
        (lambda: rk.read_fmea(b"mode", encoding=1250), "encoding is 1250"),
        (lambda: rk.outage_table([(10, 0.1)]).lole([]), "no loads"),
        (lambda: rk.repair_chain(10**9, UNIT, crews=1), "over 2,000 states"),
        (lambda: rk.MarkovChain({(n, n + 1): 1 for n in range(2000)}), "over 2,000 states"),
    ],
)
def test_a_refusal_names_its_cause(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_a_fraction_and_an_array_go_together_in_a_fault_tree():
    tree = rk.fault_tree(PAIR, Fraction(1, 2))
    result = tree.rare_event_approximation({1: TWO})
    assert result.dtype == float and result == pytest.approx([0.05, 0.1])


def test_the_warning_about_units_points_at_the_callers_line():
    with pytest.warns(UserWarning, match="same unit") as caught:
        rk.ProofTested(rate=0.2, interval=52)
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    "call",
    [
        lambda x: rk.correlated(PAIR, 0.9, x),
        lambda x: rk.simulate(PAIR, 0.9, trials=x),
        lambda x: rk.atkinson_test([1, 2, 9], trials=x),
        lambda x: rk.spares_reliability(x, rate=1, time=1),
        lambda x: rk.life_test(failures=x, total_time=1, stopped_by="time", replacement=True).rate(),
        lambda x: rk.widgets.slider(1, 0, x),
        lambda x: rk.widgets.rate(x),
        lambda x: rk.widgets.time(x, x),
        lambda x: rk.diagram(PAIR, shading={1: x}),
        lambda x: rk.FailureMode("pump", "leak", severity=x),
        lambda x: LIFE.sample(x),
        lambda x: rk.SampleSpace({1: x, 2: 0.5}),
        lambda x: rk.allocate_spares(PAIR, 0.5, budget=x),
    ],
)
def test_an_absurd_number_is_bad_input_like_any_other(call):
    for absurd in (10**400, -(10**400)):
        with pytest.raises(ValueError):
            call(absurd)


def test_a_components_probability_is_checked_by_one_rule():
    for p in (True, False, 0.5, Fraction(1, 4), np.array([0.1, 0.2])):
        assert rk.availability(PAIR, p) == pytest.approx(PAIR.reliability(p))
    for call in (PAIR.reliability, lambda p: rk.availability(PAIR, p)):
        with pytest.raises(ValueError, match="is 90, but must lie from 0 to 1"):
            call(90)


def test_a_plot_gives_an_ordinary_figure():
    plot = rk.plots.lifetime(LIFE)
    figure = plot.figure()
    assert figure is not plot.figure() and figure.axes[0].get_xlim()[0] == 0
    figure.axes[0].set_title("Mine")
