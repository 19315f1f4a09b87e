import math

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats

import relkit as rk


def policy(life, failure_cost=5):
    return rk.age_replacement(life, planned_cost=1, failure_cost=failure_cost)


@pytest.mark.parametrize("unit", [1e-9, 1, 1e6])
def test_the_textbook_optimum_in_any_unit(unit):
    best = policy(rk.Weibull(shape=2.5, scale=1000 * unit))
    assert_allclose(best.best_age / unit, 493.05, rtol=1e-5)
    assert_allclose(best.best_cost_rate * unit, 0.003462, rtol=2e-5)
    assert_allclose(best.cost_rate([0, math.inf]) * unit, [math.inf, 0.0056353], rtol=1e-5)
    assert "run to failure" in best._repr_markdown_()


def test_cost_rate_agrees_with_simulation():
    lives = 1000 * np.random.default_rng(1).weibull(2.5, 400_000)
    simulated = np.where(lives < 700, 5, 1).sum() / np.minimum(lives, 700).sum()
    assert_allclose(policy(rk.Weibull(shape=2.5, scale=1000)).cost_rate(700), simulated, rtol=0.005)


def test_optima_known_in_closed_form():
    assert_allclose(policy(stats.uniform()).best_age, 0.5)
    assert_allclose(policy(stats.uniform(50, 100)).best_age, 50)
    assert_allclose(policy(rk.Weibull(shape=2, scale=1), failure_cost=1e12).best_age, 1e-6)


def test_the_lower_of_two_dips_is_chosen():
    life = rk.mixture((0.2, rk.Normal(mean=10, sd=1)), (0.8, rk.Normal(mean=50, sd=2)))
    ages = np.linspace(1, 70, 6901)
    for failure_cost, near in [(5, 45), (100, 7)]:
        best = policy(life, failure_cost)
        assert abs(best.best_age - near) < 2
        assert_allclose(best.best_age, ages[best.cost_rate(ages).argmin()], atol=0.01)


@pytest.mark.parametrize(
    ("life", "failure_cost"),
    [
        (rk.Exponential(rate=1), 100),
        (rk.Weibull(shape=0.5, scale=1), 100),
        (rk.Weibull(shape=3, scale=1), 1),
        (rk.Gamma(shape=2, rate=1), 1.9),
        (rk.Lognormal(sigma=1.5, median=1), 5),
        (stats.lomax(0.9), 5),
    ],
)
def test_never_replace_early(life, failure_cost):
    best = policy(life, failure_cost)
    assert best.best_age == math.inf
    assert best.best_cost_rate == failure_cost / rk.as_lifetime(life).mean()
    assert repr(best).startswith("Never replace early")
    assert best.cost_rate(np.geomspace(0.01, 30, 50)).min() >= best.best_cost_rate * (1 - 1e-9)


@pytest.mark.parametrize("expected", [0.001, 0.7, 3, 250, 1e6])
def test_spares_agree_with_the_poisson_distribution(expected):
    stock = rk.spares_needed(rate=expected / 8, time=8, probability=0.95)
    assert stock == stats.poisson.ppf(0.95, expected)
    assert_allclose(rk.spares_reliability(stock, rate=expected, time=1), stats.poisson.cdf(stock, expected))


def test_spares_are_cold_standby():
    life = rk.cold_standby(*[rk.Exponential(rate=0.5)] * 4)
    assert_allclose(rk.spares_reliability(3, rate=0.5, time=[0, 2, 9]), life.reliability([0, 2, 9]))


def test_bad_input_is_refused():
    with pytest.raises(ValueError, match="failure cost is -1"):
        policy(rk.Exponential(rate=1), failure_cost=-1)
    with pytest.raises(ValueError, match="No stock is certain"):
        rk.spares_needed(rate=1, time=1, probability=1)
    with pytest.raises(ValueError, match="whole number"):
        rk.spares_reliability(-1, rate=1, time=1)
