import math
import random
from fractions import Fraction

import brute_force
import mpmath
import numpy as np
import pytest
import sympy
from numpy.testing import assert_allclose
from scipy import stats

import relkit as rk

AIRCRAFT = rk.parse("(1 | 2) & (3 | 4)")
PAIR = rk.parallel(1, 2)


def exponential(system, rates):
    return rk.system_lifetime(system, {name: rk.Exponential(rate=rate) for name, rate in rates.items()})


@pytest.mark.parametrize("seed", range(12))
def test_random_systems_agree_with_enumeration_in_arbitrary_precision(seed):
    rng = random.Random(seed)
    system, works = brute_force.random_system(rng, names=range(1, 6))
    shapes = {name: (rng.choice([0.5, 1, 3]), rng.uniform(0.5, 2)) for name in system.components}
    life = rk.system_lifetime(system, {n: rk.Weibull(shape=b, scale=s) for n, (b, s) in shapes.items()})

    def spent(t):
        p = {name: mpmath.exp(-((t / scale) ** shape)) for name, (shape, scale) in shapes.items()}
        return -mpmath.log(brute_force.reliability(works, p))

    with mpmath.workdps(200):
        for t in (1e-9, 0.3, 2, 50, 1e6):
            at, step = mpmath.mpf(t), mpmath.mpf("1e-30")
            assert_allclose(life.cumulative_hazard(t), float(spent(at)), rtol=1e-12)
            assert_allclose(life.hazard(t), float((spent(at + step) - spent(at)) / step), rtol=1e-10)
    assert stats.kstest(life.sample(1000, seed=seed), life.unreliability).pvalue > 0.001


@pytest.mark.parametrize("seed", range(8))
def test_the_exact_mean_equals_the_integral(seed):
    rng = random.Random(seed)
    system, _ = brute_force.random_system(rng)
    life = exponential(system, {name: Fraction(rng.randint(1, 4), 3) for name in system.components})
    assert isinstance(life.mean(), Fraction)
    assert_allclose(float(life.mean()), life.restricted_mean(math.inf), rtol=1e-12)
    assert_allclose(float(life.formula().subs("t", 0.7)), life.reliability(0.7), rtol=1e-10)


def test_the_aircraft():
    t = sympy.Symbol("t")
    life = rk.system_lifetime(AIRCRAFT, rk.Exponential(rate=1))
    assert life.mean() == Fraction(11, 12)
    assert life.formula() == 4 * sympy.exp(-2 * t) - 4 * sympy.exp(-3 * t) + sympy.exp(-4 * t)
    assert_allclose(life.hazard([0, 1e-20, 1e30]), [0, 4e-20, 2])
    assert_allclose(life.reliability(1, given=1e6), math.exp(-2))


def test_formula_with_letters_for_rates():
    a, b, c, t = sympy.symbols("a b c t")
    life = rk.system_lifetime(rk.parse("C | (A & B)"), rk.Exponential(rate=1))
    expected = sympy.exp(-(a + b) * t) + sympy.exp(-c * t) - sympy.exp(-(a + b + c) * t)
    assert sympy.expand(life.formula({"A": a, "B": b, "C": c}) - expected) == 0
    assert life.formula(a) == sympy.exp(-a * t) + sympy.exp(-2 * a * t) - sympy.exp(-3 * a * t)


@pytest.mark.parametrize("mean", [1e-6, 1.0, 1e9])
def test_the_mean_in_any_unit(mean):
    def of_pair(life):
        return rk.system_lifetime(PAIR, life).mean() / mean

    assert_allclose(of_pair(rk.Exponential(mean=mean)), 1.5, rtol=1e-12)
    assert_allclose(of_pair(rk.Weibull(shape=0.1, mean=mean)), 2 - 2**-10, rtol=1e-11)
    assert_allclose(of_pair(rk.Normal(mean=mean, sd=mean / 1e6)), 1 + 1e-6 / math.sqrt(math.pi), rtol=1e-11)
    assert_allclose(of_pair(rk.Lognormal(sigma=4, mean=mean)), 2 * stats.norm.cdf(8**0.5), rtol=1e-11)
    assert of_pair(stats.lomax(1, scale=mean)) == math.inf
    in_series = rk.system_lifetime(rk.series(1, 2), stats.lomax(0.51, scale=mean))
    assert_allclose(in_series.mean(), 50 * mean, rtol=1e-8)


def test_hazard_at_zero_is_the_limit():
    shapes = (0.3, 0.5, 0.7)
    hazards = [rk.system_lifetime(PAIR, rk.Weibull(shape=shape, scale=4)).hazard(0) for shape in shapes]
    assert_allclose(hazards, [math.inf, 1 / 4, 0])


def test_lives_that_end_and_systems_within_systems():
    life = rk.system_lifetime(PAIR, {1: stats.uniform(0, 1), 2: stats.uniform(0, 2)})
    assert_allclose(life.reliability([0.5, 1.5, 3]), [7 / 8, 1 / 4, 0])
    assert_allclose(life.density([0.5, 1.5, 3]), [0.5, 0.5, 0])
    assert_allclose([life.mean(), life.quantile(1)], [13 / 12, 2])
    wing = rk.system_lifetime(PAIR, rk.Exponential(rate=1))
    assert_allclose(rk.system_lifetime(rk.series(1, 2), wing).mean(), 11 / 12)


def test_textbook_problems():
    for text, means, expected in [
        ("1 | (2 & (6 | (3 & (4 | 5))))", [20000, 30000, 30000, 50000, 60000, 20000], 0.884866),
        ("1 | (2 & (1 | (2 & (3 | 4))))", [20000, 30000, 50000, 60000], 0.904403),
    ]:
        life = exponential(rk.parse(text), {name: 1 / mean for name, mean in enumerate(means, start=1)})
        assert_allclose(life.reliability(8760), expected, atol=5e-7)

    t = np.linspace(1.44, 1.45, 10001)
    assert_allclose(t[exponential(PAIR, {1: 1, 2: 2}).hazard(t).argmax()], 1.44364, atol=5e-6)
    assert_allclose(rk.system_lifetime(PAIR, rk.Weibull(shape=0.5, mean=1140)).mean(), 1995)
    assert rk.system_lifetime(PAIR, rk.Exponential(mean=1140)).mean() == 1710

    risks = {"chance": rk.Exponential(rate=1e-6), "wear": rk.Normal(mean=50000, sd=5000)}
    life = rk.system_lifetime(rk.series(*risks), risks)
    assert_allclose(life.reliability(1000, given=45000), 0.935831, atol=5e-7)


def test_a_mixture_ends_with_the_hazard_of_its_strongest():
    life = rk.mixture((0.25, rk.Exponential(rate=5)), (0.75, stats.expon()))
    t = np.array([0, 1e-20, 0.4, 3])
    assert_allclose(life.unreliability(t), -0.25 * np.expm1(-5 * t) - 0.75 * np.expm1(-t))
    assert_allclose(life.density(t), 1.25 * np.exp(-5 * t) + 0.75 * np.exp(-t))
    assert_allclose([life.hazard(1e4), life.mean()], [1, 0.8])
    assert stats.kstest(life.sample(2000, seed=1), life.unreliability).pvalue > 0.001


def test_a_small_step_after_a_large_one_is_not_smoothed_over():
    parts = [(0.5, 1), (1e-4, 100), (0.4999, 1000)]
    life = rk.mixture(*((share, rk.Normal(mean=mean, sd=0.01)) for share, mean in parts))
    assert_allclose(life.unreliability(30, given=83), 2e-4)


def test_standby_of_equal_exponentials_with_a_switch():
    t = np.array([0, 0.1, 2, 30])
    life = rk.cold_standby(*[rk.Exponential(rate=2)] * 3, switch=0.9)
    assert_allclose(life.reliability(t), np.exp(-2 * t) * (1 + 1.8 * t + (1.8 * t) ** 2 / 2))
    assert_allclose(life.mean(), (1 + 0.9 + 0.81) / 2)
    assert rk.cold_standby(rk.Exponential(rate=1), stats.levy(), switch=0).mean() == 1


@pytest.mark.parametrize(("units", "tolerance"), [(2, 1e-10), (3, 1e-7), (4, 1e-7)])
def test_standby_at_rates_one_to_n_equals_n_in_parallel(units, tolerance):
    life = rk.cold_standby(*(rk.Exponential(rate=rate) for rate in range(1, units + 1)))
    same = rk.system_lifetime(rk.parallel(*range(units)), rk.Exponential(rate=1))
    t = np.array([0, 1e-9, 0.01, 1, 10, 2000])
    assert_allclose(life.cumulative_hazard(t), same.cumulative_hazard(t), rtol=tolerance)
    assert_allclose(life.hazard(t), same.hazard(t), rtol=10 * tolerance)
    assert_allclose(life.restricted_mean(t), same.restricted_mean(t), rtol=1e-7)


@pytest.mark.parametrize(
    ("first", "second", "total"),
    [
        (stats.gamma(0.3), rk.Gamma(shape=0.4, rate=1), stats.gamma(0.7)),
        (rk.Normal(mean=1e9, sd=3e5), rk.Normal(mean=3e9, sd=4e5), stats.norm(4e9, 5e5)),
        (stats.uniform(), stats.uniform(), stats.triang(0.5, scale=2)),
        (stats.levy(), stats.levy(), stats.levy(scale=4)),
    ],
)
def test_standby_agrees_with_known_sums(first, second, total):
    life, shares = rk.cold_standby(first, second), np.array([1e-8, 0.2, 0.7, 0.9999])
    assert_allclose(life.unreliability(total.ppf(shares)), shares, rtol=1e-8)
    assert_allclose(life.density(total.ppf(shares)), total.pdf(total.ppf(shares)), rtol=1e-8)
    assert_allclose(life.mean(), total.mean())


def test_standby_agrees_with_simulation():
    rng, size = np.random.default_rng(1), 200_000
    switched = rng.random((2, size)) < 0.8
    lives = rng.weibull(2, size) + switched[0] * (
        rng.lognormal(0, 1, size) + switched[1] * rng.weibull(0.5, size)
    )
    units = rk.Weibull(shape=2, scale=1), rk.Lognormal(sigma=1, median=1), rk.Weibull(shape=0.5, scale=1)
    life, t = rk.cold_standby(*units, switch=0.8), np.array([0.5, 2, 8])
    assert_allclose(life.reliability(t), (lives[:, None] > t).mean(axis=0), atol=0.004)
    assert stats.ks_2samp(life.sample(5000, seed=2), lives[:5000]).pvalue > 0.001


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda life: rk.system_lifetime("1 | 2", life), "Expected a system"),
        (lambda life: rk.system_lifetime(PAIR, {1: life}), "No value for component 2"),
        (lambda life: rk.system_lifetime(PAIR, 0.9), "Expected a lifetime"),
        (lambda life: rk.system_lifetime(PAIR, stats.gamma(2)).formula(), "needs rk.Exponential"),
        (lambda life: rk.system_lifetime(PAIR, life).formula("a"), "not a symbol"),
        (lambda life: rk.mixture((0.5, life), (0.6, life)), "add up to 1.1"),
        (lambda life: rk.mixture(life, life), "Give pairs"),
        (lambda life: rk.mixture((life, 1)), "not a number"),
        (lambda life: rk.cold_standby(), "needs units"),
        (lambda life: rk.cold_standby(life, life, switch=95), "from 0 to 1"),
    ],
)
def test_bad_input_is_refused(call, message):
    with pytest.raises(ValueError, match=message):
        call(rk.Exponential(rate=1))
