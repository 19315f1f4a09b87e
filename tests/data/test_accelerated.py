import math

import numpy as np
import pytest
from scipy import optimize, stats

import relkit as rk

K = 8.617333262e-5
COMPLETE = {40: [900, 1500, 2600], 70: [150, 210, 480, 300], 100: [31, 55, 70]}


def simulated(generator, size=15, stop=1500):
    lives = {v: 2000 * (10 / v) ** 3 * generator.weibull(2, size) for v in (10, 14, 20)}
    return {v: rk.LifeData(t[t < stop], np.full((t >= stop).sum(), stop)) for v, t in lives.items()}


def test_complete_lognormal_data_give_the_least_squares_line_and_its_interval():
    x = np.concatenate([[1 / (K * (degrees + 273.15))] * len(t) for degrees, t in COMPLETE.items()])
    y = np.log(np.concatenate(list(COMPLETE.values())))
    slope, intercept = np.polyfit(x, y, 1)
    sigma = np.std(y - intercept - slope * x)
    model = rk.fit_accelerated(COMPLETE, rk.Lognormal, law="arrhenius")
    assert (model.activation_energy, model.at(25).sigma) == pytest.approx((slope, sigma))
    assert model.at(-10).median == pytest.approx(math.exp(intercept + slope / (K * 263.15)))
    half = sigma / x.std() * math.sqrt(math.expm1(stats.chi2.ppf(0.95, 1) / x.size))
    assert model.slope_interval() == pytest.approx((slope - half, slope + half))
    assert "| 70 | 4 | 4 |" in model._repr_markdown_()


def test_censored_weibull_data_give_the_peak_that_scipy_finds():
    groups = simulated(np.random.default_rng(0)) | {5: rk.LifeData(censored=[1500] * 10)}

    def cost(point):
        lives = {
            v: stats.weibull_min(point[2], scale=math.exp(point[0]) * (10 / v) ** point[1]) for v in groups
        }
        return -sum(
            lives[v].logpdf(d.failures).sum() + lives[v].logsf(d.censored).sum() for v, d in groups.items()
        )

    best = optimize.minimize(cost, [7.5, 3, 2])
    model = rk.fit_accelerated(groups, rk.Weibull, law="power")
    assert (model.exponent, model.at(3).shape) == pytest.approx(best.x[1:], rel=1e-5)
    assert (model.log_likelihood, model.aic) == pytest.approx((-best.fun, 6 + 2 * best.fun))


def test_two_exponential_levels_are_each_fitted_exactly():
    model = rk.fit_accelerated({1: rk.LifeData([30], [50]), 2: [4, 6]}, rk.Exponential, law="power")
    assert (model.exponent, model.at(1).mean()) == pytest.approx((4, 80))


@pytest.mark.parametrize(
    ("groups", "cause"),
    [
        ({85: [1, 2]}, "single stress level"),
        ({85: rk.LifeData(censored=[9]), 125: [1, 2, 3]}, "steeper law"),
        ({85: rk.LifeData(censored=[9]), 125: rk.LifeData(censored=[9])}, "no unit was seen to fail"),
        ({85: [9], 125: [2]}, "one line passes"),
        ({-300: [9, 8], 125: [2, 3]}, "°C"),
        ({"hot": [9, 8], 125: [2, 3]}, "°C"),
        ({85: [0, 8], 125: [2, 3]}, "age 0"),
        ([[1, 2], [3, 4]], "dict"),
    ],
)
def test_a_refusal_names_its_cause(groups, cause):
    with pytest.raises(ValueError, match=cause):
        rk.fit_accelerated(groups, rk.Weibull)


@pytest.mark.slow
def test_the_intervals_cover_as_stated():
    generator, covered = np.random.default_rng(2), []
    for _ in range(150):
        model = rk.fit_accelerated(simulated(generator, 25), rk.Weibull, law="power")
        asked = (
            (model.slope_interval(0.9), 3),
            (model.quantile_interval(0.1, 0.9, at=5), 16000 * 0.10536**0.5),
        )
        covered.append([lower <= truth <= upper for (lower, upper), truth in asked])
    print(np.mean(covered, axis=0))
    assert np.mean(covered, axis=0) == pytest.approx([0.9, 0.9], abs=0.07)
