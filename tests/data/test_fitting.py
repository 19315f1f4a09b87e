import math

import numpy as np
import pytest
from pytest import approx
from scipy import optimize, stats

import relkit as rk

pytestmark = pytest.mark.filterwarnings("error")

MOSTLY_SURVIVORS = rk.LifeData([1, 2, 3, 4, 5], [6] * 100)
EARLY_FAILURES = rk.LifeData(
    [0.1, 0.1, 0.15, 0.6, 0.8, 0.8, 1.2, 2.5, 3, 4, 4, 6, 10, 10, 12.5, 20, 20, 43, 43, 48, 48, 54, 74, 84]
    + [94, 168, 263, 593],
    [1370] * 4128,
)
SAMPLES = [
    MOSTLY_SURVIVORS,
    EARLY_FAILURES,
    rk.dataset("automotive"),
    rk.dataset("ball_bearings"),
    rk.LifeData([1], [0, 2]),
]


def scipy_log_likelihood(family, data, parameter, scale):
    failed = family.logpdf(data.failures, parameter, scale=scale)
    return failed.sum() + family.logsf(data.censored, parameter, scale=scale).sum()


def weibull_log_likelihood(data, shape, log_scale):
    z = shape * (np.log(np.append(data.failures, data.censored[data.censored > 0])) - log_scale)
    return np.sum(np.log(shape / data.failures) + z[: data.failures.size]) - np.exp(np.minimum(z, 600)).sum()


@pytest.mark.parametrize(
    ("data", "shape", "scale"),
    [
        (MOSTLY_SURVIVORS, 1.215545, 71.8322),
        (rk.dataset("ball_bearings"), 2.10185, 81.8746),
        (rk.dataset("automotive"), 1.15443, 134651),
    ],
)
def test_known_fits(data, shape, scale):
    fit = rk.fit_weibull(data)
    assert (fit.shape, fit.scale) == approx((shape, scale), rel=4e-6)
    assert type(fit.shape) is type(fit.scale) is type(fit.log_likelihood) is float


def test_other_known_values():
    assert rk.fit_weibull(EARLY_FAILURES).shape == approx(0.200166, abs=5e-7)
    assert rk.fit_weibull(rk.dataset("devices")).shape == approx(0.949, abs=5e-4)
    bearings = rk.fit_weibull(rk.dataset("ball_bearings"))
    assert bearings.lifetime.quantile(0.1) == approx(28.0651, abs=5e-5)
    assert "likelihood-ratio" in bearings._repr_markdown_() and "28.065" in bearings._repr_markdown_()


@pytest.mark.parametrize("call", [rk.fit_weibull, rk.compare_models])
@pytest.mark.parametrize(
    ("failures", "censored"),
    [([13760], [13467, 12011, 7798, 7928]), ([], [5, 6]), ([7, 7, 7], []), ([7, 7], [7, 3]), ([0, 1, 2], [])],
)
def test_no_finite_estimate(call, failures, censored):
    with pytest.raises(ValueError, match="[Nn]o finite estimate exists"):
        call(rk.LifeData(failures, censored))


def test_a_scale_beyond_the_floats_is_refused():
    with pytest.raises(ValueError, match="too large"):
        rk.fit_weibull(rk.LifeData([1e-200], [1e100] * 1000))


@pytest.mark.parametrize("unit", [1e-6, 1e9])
@pytest.mark.parametrize("data", SAMPLES)
def test_nothing_depends_on_the_unit(data, unit):
    def figures(data, unit):
        fit, models = rk.fit_weibull(data), rk.compare_models(data)
        return [
            *(fit.shape, fit.scale / unit, *fit.shape_interval()),
            *np.divide(fit.quantile_interval(0.1), unit),
            *(model.aic - fit.aic + 1 for model in models.values()),
            *rk.plotting_positions(data).unreliability,
            *rk.kaplan_meier(data).reliability(data.failures),
        ]

    converted = rk.LifeData(data.failures * unit, data.censored * unit)
    assert figures(converted, unit) == approx(figures(data, 1), rel=1e-8, abs=0)


def test_fits_are_maxima_over_a_wide_range_of_shapes_and_censoring():
    generator = np.random.default_rng(1)
    for _ in range(60):
        size = generator.integers(2, 60)
        lives = np.sort(generator.weibull(10 ** generator.uniform(-1, 2.5), size))
        ends = generator.choice(lives[1:], size)
        data = rk.LifeData(lives[lives <= ends], ends[lives > ends])
        models = rk.compare_models(data)
        weibull, lognormal = models["weibull"].lifetime, models["lognormal"].lifetime
        for name, family, parameter, scale, width in (
            ("weibull", stats.weibull_min, weibull.shape, weibull.scale, 1 / weibull.shape),
            ("lognormal", stats.lognorm, lognormal.sigma, lognormal.median, lognormal.sigma),
        ):
            best = scipy_log_likelihood(family, data, parameter, scale)
            assert models[name].log_likelihood == approx(best)
            for step in -1e-5, 1e-5:
                assert scipy_log_likelihood(family, data, parameter * (1 + step), scale) < best
                assert scipy_log_likelihood(family, data, parameter, scale * (1 + step * width)) < best


@pytest.mark.parametrize("ratio", [1 + 1e-6, 2, 1e100])
def test_two_failures_have_a_closed_form(ratio):
    root = optimize.brentq(lambda y: y * math.tanh(y) - 1, 1, 2)
    assert rk.fit_weibull([1, ratio]).shape == approx(2 * root / math.log(ratio))


@pytest.mark.parametrize("data", SAMPLES)
def test_each_limit_is_where_the_profile_likelihood_has_dropped_by_half_a_chi_square(data):
    fit = rk.fit_weibull(data)

    def drop(log_likelihood, start):
        best = optimize.minimize_scalar(lambda v: -log_likelihood(v), bracket=(start, start + 0.01))
        return fit.log_likelihood + best.fun

    def drop_through(t, cumulative_hazard):
        def height(v):
            log_scale = math.log(t) - math.log(cumulative_hazard) / math.exp(v)
            return weibull_log_likelihood(data, math.exp(v), log_scale)

        return drop(height, math.log(fit.shape))

    t = float(data.failures.mean())
    drops = [
        drop(lambda v, shape=shape: weibull_log_likelihood(data, shape, v), math.log(fit.scale))
        for shape in fit.shape_interval(0.9)
    ]
    drops += [drop_through(scale, 1) for scale in fit.scale_interval(0.9)]
    drops += [drop_through(b10, -math.log(0.9)) for b10 in fit.quantile_interval(0.1, 0.9)]
    drops += [drop_through(t, -math.log(limit)) for limit in fit.reliability_interval(t, 0.9)]
    assert drops == approx([stats.chi2.ppf(0.9, 1) / 2] * 8)
    for (lower, upper), estimate in (
        (fit.shape_interval(), fit.shape),
        (fit.scale_interval(), fit.scale),
        (fit.reliability_interval(t), fit.lifetime.reliability(t)),
    ):
        assert lower < estimate < upper


def test_coverage_of_the_likelihood_ratio_intervals():
    covered = []
    for lives in np.random.default_rng(3).weibull(2, (400, 50)):
        fit = rk.fit_weibull(rk.LifeData(lives[lives <= 1.1], [1.1] * np.sum(lives > 1.1)))
        shape, b10 = fit.shape_interval(0.9), fit.quantile_interval(0.1, 0.9)
        covered.append([shape.lower < 2 < shape.upper, b10.lower < (-math.log(0.9)) ** 0.5 < b10.upper])
    assert np.mean(covered, axis=0) == approx([0.9, 0.9], abs=0.04)


def test_log_likelihood_of_any_lifetime():
    data = rk.LifeData([1, 2, 4], [5])
    assert rk.log_likelihood(rk.Exponential(rate=100), data) == approx(3 * math.log(100) - 1200)
    assert rk.log_likelihood(stats.gamma(2, scale=3), data) == approx(
        scipy_log_likelihood(stats.gamma, data, 2, 3)
    )
    assert rk.log_likelihood(stats.uniform(0, 3), data) == -math.inf
    assert rk.log_likelihood(rk.Exponential(rate=2), rk.LifeData([], [5])) == -10


@pytest.mark.parametrize(
    ("life", "name"),
    [(rk.Weibull(shape=3, scale=9), "weibull"), (rk.Lognormal(sigma=1, median=9), "lognormal")],
)
def test_the_true_family_comes_first_in_a_large_sample(life, name):
    models = rk.compare_models(life.sample(1000, seed=1))
    assert next(iter(models)) == name
    assert models[name].aic == approx(4 - 2 * models[name].log_likelihood)


def test_a_second_parameter_must_earn_its_place():
    models = rk.compare_models(rk.dataset("automotive"))
    assert list(models) == ["exponential", "weibull", "lognormal"]
    assert models["exponential"].aic == approx(2 - 2 * (10 * math.log(10 / 1490616) - 10))
    assert "| 260.24 | 0.00 |" in models._repr_markdown_()
