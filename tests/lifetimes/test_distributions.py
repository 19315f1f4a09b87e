import math
from fractions import Fraction

import mpmath
import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import integrate, stats

import relkit as rk

PAIRS = [
    (rk.Exponential(mean=200), stats.expon(scale=200)),
    (rk.Weibull(shape=0.5, scale=570), stats.weibull_min(0.5, scale=570)),
    (rk.Weibull(shape=3, scale=1e-6), stats.weibull_min(3, scale=1e-6)),
    (rk.Normal(mean=10, sd=5), stats.truncnorm(-2, np.inf, 10, 5)),
    (rk.Lognormal(sigma=0.8, median=1e9), stats.lognorm(0.8, scale=1e9)),
    (rk.Gamma(shape=0.4, rate=2), stats.gamma(0.4, scale=0.5)),
    (rk.Gamma(shape=7, mean=21), stats.gamma(7, scale=3)),
    (rk.as_lifetime(stats.norm(10, 5)), stats.truncnorm(-2, np.inf, 10, 5)),
    (rk.as_lifetime(stats.uniform(1, 2)), stats.uniform(1, 2)),
]


@pytest.mark.parametrize(("life", "peer"), PAIRS, ids=[repr(life) for life, _ in PAIRS])
def test_every_quantity_agrees_with_scipy(life, peer):
    shares = np.array([0.001, 0.1, 0.5, 0.9, 0.99999])
    t = peer.ppf(shares)
    assert_allclose(life.quantile(shares), t, rtol=1e-9)
    assert_allclose(life.reliability(t), peer.sf(t), rtol=1e-9)
    assert_allclose(life.unreliability(t), peer.cdf(t), rtol=1e-9)
    assert_allclose(life.density(t), peer.pdf(t), rtol=1e-9)
    assert_allclose(life.hazard(t), peer.pdf(t) / peer.sf(t), rtol=1e-9)
    assert_allclose(life.cumulative_hazard(t), -peer.logsf(t), rtol=1e-9)
    assert_allclose(life.reliability(t[1], given=t[1]), peer.sf(2 * t[1]) / peer.sf(t[1]), rtol=1e-9)
    assert_allclose(life.mean(), peer.mean(), rtol=1e-10)
    area = integrate.quad(peer.sf, 0, t[2], epsabs=0, epsrel=1e-10)[0]
    assert_allclose(life.restricted_mean([0, t[2], math.inf]), [0, area, peer.mean()], rtol=1e-8)
    assert_allclose(life.mean_residual_life(t[2]), (peer.mean() - area) / 0.5, rtol=1e-8)
    assert (life.reliability(0), life.unreliability(0), life.quantile(0)) == (1, 0, 0)
    assert life.quantile(1) == peer.support()[1]
    assert_allclose(life.sample(5, seed=3), life.sample(5, seed=3), rtol=0)
    assert stats.kstest(life.sample(2000, seed=1), peer.cdf).pvalue > 0.001


def normal_tail(z):
    return mpmath.erfc(z / mpmath.sqrt(2)) / 2


TAILS = [
    (rk.Weibull(shape=2.5, scale=3), lambda t: mpmath.exp(-((t / 3) ** 2.5))),
    (rk.Normal(mean=2, sd=1), lambda t: normal_tail(t - 2) / normal_tail(mpmath.mpf(-2))),
    (rk.Lognormal(sigma=0.25, median=1), lambda t: normal_tail(4 * mpmath.log(t))),
    (rk.Gamma(shape=0.5, rate=1), lambda t: mpmath.gammainc(0.5, t, regularized=True)),
    (rk.Gamma(shape=40.5, rate=1), lambda t: mpmath.gammainc(40.5, t, regularized=True)),
    (rk.as_lifetime(stats.gamma(3)), lambda t: mpmath.exp(-t) * (1 + t + t**2 / 2)),
    (rk.as_lifetime(stats.fisk(2)), lambda t: 1 / (1 + t**2)),
]


@pytest.mark.parametrize(("life", "reliability"), TAILS, ids=[repr(life) for life, _ in TAILS])
@pytest.mark.parametrize("age", [30, 400, 2000, 1e9])
def test_the_far_tail_agrees_with_arbitrary_precision(life, reliability, age):
    with mpmath.workdps(80):
        at, step = mpmath.mpf(age), mpmath.mpf("1e-45")
        hazard = float(mpmath.log(reliability(at) / reliability(at + step)) / step)
        further = 0.1 / hazard
        assert_allclose(life.hazard(age), hazard, rtol=1e-8)
        assert_allclose(life.cumulative_hazard(age), float(-mpmath.log(reliability(at))), rtol=1e-10)
        expected = float(reliability(at + further) / reliability(at))
        assert_allclose(life.reliability(further, given=age), expected, rtol=1e-8)


def test_mean_residual_life_where_reliability_underflows():
    assert_allclose(rk.Gamma(shape=2, rate=1).mean_residual_life([1, 1e4]), [3 / 2, 10002 / 10001])
    assert_allclose(rk.Weibull(shape=0.5, scale=1).mean_residual_life(1e8), 2 * (1e4 + 1))
    assert rk.Exponential(rate=2).reliability(1, given=1e30) == pytest.approx(math.exp(-2))


def test_tiny_unreliability_keeps_its_digits():
    assert_allclose(rk.Exponential(rate=1e-20).unreliability(3), 3e-20)
    assert_allclose(rk.Weibull(shape=2, scale=1).unreliability(1e-20, given=1), 2e-20)
    assert_allclose(rk.Gamma(shape=2, rate=1).unreliability(1e-20), 5e-41)
    assert_allclose(rk.Lognormal(sigma=1, median=1).unreliability(math.exp(-10)), stats.norm.cdf(-10))
    for life in (rk.Normal(mean=1, sd=1), rk.as_lifetime(stats.norm(1, 1))):
        assert_allclose(life.unreliability(1e-20), 1e-20 * stats.norm.pdf(1) / stats.norm.cdf(1))
        assert_allclose(life.unreliability(life.quantile(1e-20)), 1e-20)


@pytest.mark.parametrize(
    ("frozen", "mean"),
    [
        (stats.pareto(1.01), 101),
        (stats.fisk(1.5), math.pi / 1.5 / math.sin(math.pi / 1.5)),
        (stats.lomax(1), math.inf),
        (stats.fisk(1), math.inf),
        (stats.halfcauchy(), math.inf),
        (stats.levy(), math.inf),
    ],
)
def test_heavy_tails(frozen, mean):
    assert_allclose(rk.as_lifetime(frozen).mean(), mean, rtol=1e-8)


def test_textbook_problems():
    assert_allclose(rk.Exponential(rate=6 / 1180).reliability(100), 0.60141, rtol=1e-5)
    assert_allclose(rk.Exponential(rate=6 / 1180).mean(), 196.67, rtol=2e-5)
    assert_allclose(rk.Exponential(rate=-math.log(0.9) / 50).reliability(100), 0.81)
    radar = rk.Weibull(shape=0.5, mean=1140)
    assert_allclose([radar.scale, radar.quantile(0.1), radar.unreliability(4)], [570, 6.3275, 0.080358], 1e-5)
    diameter = rk.Normal(mean=251, sd=3)
    assert_allclose(diameter.reliability(245) - diameter.reliability(255), 0.88604, rtol=1e-5)
    assert_allclose(rk.Normal(mean=1248, sd=185).unreliability(1080), 0.18191, rtol=2e-5)


def test_results_take_the_form_of_the_input():
    life = rk.Weibull(shape=2, scale=1)
    for call in (life.reliability, life.hazard, life.quantile, life.restricted_mean, life.mean_residual_life):
        assert type(call(Fraction(1, 2))) is float
        assert call(np.full((2, 3), 0.5)).shape == (2, 3)
        assert call([]).shape == (0,)
    assert life.reliability(1, given=[0, 1]) == pytest.approx(np.exp([-1, -3]))


def test_a_normal_life_shows_what_was_cut_off():
    assert repr(rk.Normal(mean=1, sd=1)) == "Normal(mean=1, sd=1) without the 16% below 0"
    assert repr(rk.Normal(mean=1248, sd=185)) == "Normal(mean=1248, sd=185)"


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: rk.Exponential(), "either rate= or mean="),
        (lambda: rk.Weibull(shape=1, scale=1, mean=1), "not both"),
        (lambda: rk.Gamma(shape=0, rate=1), "shape is 0"),
        (lambda: rk.Normal(mean=1, sd=math.nan), "standard deviation"),
        (lambda: rk.Lognormal(sigma="1", median=1), "Sigma is '1', which is not a number"),
        (lambda: rk.Exponential(rate=1).reliability([1, -1]), "negative"),
        (lambda: rk.Exponential(rate=1).hazard(math.nan), "NaN"),
        (lambda: rk.Exponential(rate=1).density("3"), "Give a number"),
        (lambda: rk.Exponential(rate=1).reliability([1, 2], given=[1, 2, 3]), "don't match"),
        (lambda: rk.Exponential(rate=1).quantile(10), "from 0 to 1"),
        (lambda: rk.Exponential(rate=1).sample(2.5), "whole number"),
        (lambda: rk.as_lifetime(0.9), "Expected a lifetime"),
        (lambda: rk.as_lifetime(stats.expon), "frozen"),
        (lambda: rk.as_lifetime(stats.poisson(2)), "continuous"),
        (lambda: rk.as_lifetime(stats.gamma(-1)), "valid number"),
        (lambda: rk.as_lifetime(stats.uniform()).reliability(1, given=2), "No item still works"),
    ],
)
def test_bad_input_is_refused(call, message):
    with pytest.raises(ValueError, match=message):
        call()


@pytest.mark.parametrize(
    ("life", "expected"),
    [
        (rk.Exponential(rate=4), 0.25),
        (rk.Weibull(shape=0.4, scale=1e9), stats.weibull_min(0.4, scale=1e9).std()),
        (rk.Weibull(shape=1e7, scale=1), math.pi / math.sqrt(6) / 1e7),
        (rk.Normal(mean=1, sd=2), stats.truncnorm(-0.5, np.inf, 1, 2).std()),
        (rk.Normal(mean=1e6, sd=2), 2),
        (rk.Lognormal(sigma=1.5, median=3), stats.lognorm(1.5, scale=3).std()),
        (rk.Gamma(shape=9, rate=2), 1.5),
        (rk.system_lifetime(rk.parallel(1, 2), rk.Exponential(rate=1)), math.sqrt(1 + 1 / 4)),
        (rk.cold_standby(rk.Exponential(mean=3), rk.Exponential(mean=4)), 5),
        (rk.mixture((0.5, rk.Exponential(mean=1)), (0.5, rk.Exponential(mean=3))), math.sqrt(6)),
        (rk.as_lifetime(stats.uniform(2, 6)), math.sqrt(3)),
        (rk.as_lifetime(stats.lomax(1.5)), math.inf),
    ],
    ids=repr,
)
def test_standard_deviations(life, expected):
    assert life.sd() == pytest.approx(expected, rel=1e-6)
