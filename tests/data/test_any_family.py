"""Fits to intervals, and of every family, against scipy's own distributions and optimiser."""

import math

import numpy as np
import pytest
from scipy import optimize, stats

import relkit as rk

FAMILIES = {
    rk.Exponential: lambda a: stats.expon(scale=a),
    rk.Weibull: lambda a, b: stats.weibull_min(b, scale=a),
    rk.Lognormal: lambda a, b: stats.lognorm(b, scale=a),
    rk.Gamma: lambda a, b: stats.gamma(b, scale=a),
    rk.Normal: lambda a, b: stats.truncnorm(-a / b, np.inf, a, b),
}
MIXED = rk.LifeData([2.1, 3.3, 4.2], [1, 5, 5, 6], [(0, 2), (2, 4), (2, 4), (3, 6), (4, 5)])
ONCE = rk.LifeData(censored=[1] * 9 + [2] * 6 + [3] * 2, intervals=[(0, 1)] + [(0, 2)] * 4 + [(0, 3)] * 8)
RARE = rk.LifeData(censored=[3] * 5000, intervals=[(0, 1), (1, 2), (1, 2), (2, 3), (2, 3), (2, 3), (2, 3)])
by_family = pytest.mark.parametrize("family", FAMILIES, ids=lambda family: family.__name__)


def by_scipy(frozen, data):
    inside = frozen.cdf(data.intervals[:, 1]) - frozen.cdf(data.intervals[:, 0])
    return frozen.logpdf(data.failures).sum() + frozen.logsf(data.censored).sum() + np.log(inside).sum()


def inspected(lives, visits):
    edges = np.r_[0, visits]
    found = np.searchsorted(edges, lives[lives <= edges[-1]])
    survivors = [edges[-1]] * int((lives > edges[-1]).sum())
    return rk.LifeData(censored=survivors, intervals=np.column_stack([edges[found - 1], edges[found]]))


@by_family
@pytest.mark.parametrize("data", [MIXED, ONCE], ids=["mixed", "inspected once"])
def test_the_fit_is_the_peak_that_scipy_finds(family, data):
    start = [1.0] if family is rk.Exponential else [1.0, 0.3]
    best = optimize.minimize(lambda x: -by_scipy(FAMILIES[family](*np.exp(x)), data), start)
    fit = rk.fit_lifetime(data, family)
    assert fit.log_likelihood == pytest.approx(-best.fun, abs=1e-7)
    assert fit.lifetime.quantile(0.3) == pytest.approx(FAMILIES[family](*np.exp(best.x)).ppf(0.3), rel=1e-4)
    assert fit.aic == pytest.approx(2 * len(start) + 2 * best.fun)


@by_family
@pytest.mark.parametrize("data", [MIXED, RARE], ids=["mixed", "heavily censored"])
def test_the_unit_of_time_does_not_matter(family, data):
    median = rk.fit_lifetime(data, family).lifetime.quantile(0.5)
    for unit in (1e-9, 1e12):
        scaled = rk.LifeData(data.failures * unit, data.censored * unit, data.intervals * unit)
        assert rk.fit_lifetime(scaled, family).lifetime.quantile(0.5) == pytest.approx(
            median * unit, rel=1e-5
        )


def test_closed_forms():
    lives = np.array([998.0, 999, 1000.5, 1003, 1001])
    normal, lognormal = (rk.fit_lifetime(lives, family).lifetime for family in (rk.Normal, rk.Lognormal))
    assert (normal.mu, normal.sigma) == pytest.approx((lives.mean(), lives.std()), rel=1e-7)
    assert lognormal.sigma == pytest.approx(np.log(lives).std(), rel=1e-7)
    one_visit = rk.LifeData(censored=[10] * 7, intervals=[(0, 10)] * 3)
    assert rk.fit_lifetime(one_visit, rk.Exponential).lifetime.rate == pytest.approx(-math.log(0.7) / 10)


def test_narrow_intervals_give_the_intervals_of_exact_times():
    exact = rk.dataset("automotive")
    narrow = rk.LifeData(censored=exact.censored, intervals=[(t - 0.5, t + 0.5) for t in exact.failures])
    ours, theirs = rk.fit_weibull(narrow), rk.fit_weibull(exact)
    assert (ours.shape, ours.scale) == pytest.approx((theirs.shape, theirs.scale), rel=1e-6)
    for ask in (
        lambda fit: fit.shape_interval(),
        lambda fit: fit.scale_interval(0.8),
        lambda fit: fit.quantile_interval(0.1),
        lambda fit: fit.reliability_interval(30_000),
    ):
        assert ask(ours) == pytest.approx(ask(theirs), rel=1e-5)
    assert "10 failed and 21 censored" in ours._repr_markdown_()


def test_the_lognormal_medians_interval_has_its_closed_form():
    logs = np.log([3.0, 5, 8, 9, 14, 30])
    half = logs.std() * math.sqrt(math.expm1(stats.chi2.ppf(0.95, 1) / logs.size))
    limits = rk.fit_lifetime(np.exp(logs), rk.Lognormal).quantile_interval(0.5)
    assert np.log(limits) == pytest.approx([logs.mean() - half, logs.mean() + half])


def test_an_interval_that_the_data_do_not_close_is_open():
    weak = rk.LifeData(censored=[1, 1, 2], intervals=[(0, 1), (0, 2), (0, 2)])
    assert rk.fit_weibull(weak).shape_interval().lower == 0
    assert rk.fit_weibull(weak).quantile_interval(0.1).lower == 0


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (rk.LifeData(censored=[5, 6]), "no failures"),
        (rk.LifeData(intervals=[(0, 5), (0, 9)]), "no unit was seen working"),
        (rk.LifeData(censored=[3], intervals=[(2, 5), (4, 9)]), "could be at age 5"),
        (rk.LifeData(censored=[5], intervals=[(0, 5)]), "could be at age 5"),
        (rk.LifeData(intervals=[(0, 5), (5, 10)]), "could be at age 5"),
        (rk.LifeData(censored=[1, 8, 9], intervals=[(0, 2), (0, 3)]), "no older than the rest"),
    ],
)
@pytest.mark.parametrize("family", [rk.Weibull, rk.Lognormal, rk.Gamma, rk.Normal])
def test_it_says_when_no_estimate_exists(family, data, cause):
    with pytest.raises(ValueError, match=f"no finite estimate exists.*{cause}|{cause}"):
        rk.fit_lifetime(data, family)


def test_lives_too_spread_out_for_a_normal_and_a_wrong_family_are_refused():
    with pytest.raises(ValueError, match="too spread out"):
        rk.fit_lifetime([1, 2, 4, 30, 500], rk.Normal)
    for wrong in ("weibull", rk.Exponential(rate=1), [rk.Gamma]):
        with pytest.raises(ValueError, match="rk.Lognormal"):
            rk.fit_lifetime([1, 2], wrong)


@pytest.mark.parametrize(
    "call",
    [
        *(rk.ttt, rk.kaplan_meier, rk.plotting_positions, rk.atkinson_test, rk.barlow_proschan_test),
        *(rk.plots.ttt, rk.plots.kaplan_meier, rk.plots.weibull_paper, rk.widgets.fit_by_eye),
    ],
)
def test_a_call_that_cannot_use_intervals_refuses_them(call):
    with pytest.raises(ValueError, match="needs exact failure times"):
        call(MIXED)


def test_models_are_compared_on_intervals():
    fit = rk.compare_models(MIXED)["lognormal"]
    frozen = stats.lognorm(fit.lifetime.sigma, scale=fit.lifetime.median)
    assert fit.log_likelihood == pytest.approx(by_scipy(frozen, MIXED))


def test_the_kaplan_meier_quantile_is_the_first_age_at_which_the_estimate_gets_there():
    complete = rk.kaplan_meier(range(1, 11))
    assert complete.quantile([0, 0.1, 0.5, 0.51, 1]).tolist() == [0, 1, 5, 6, 10]
    censored = rk.kaplan_meier(rk.LifeData([2, 6], [3, 9]))  # R is 3/4 and then 3/8.
    assert censored.quantile(0.5) == 6
    with pytest.raises(ValueError, match="Only 62.5% have failed"):
        censored.quantile(0.7)


@pytest.mark.slow
@by_family
def test_intervals_from_inspections_cover_as_stated(family):
    truth = rk.fit_lifetime(MIXED, family).lifetime
    generator, trials, covered = np.random.default_rng(1), 200, 0
    for _ in range(trials):
        fit = rk.fit_lifetime(inspected(truth.sample(60, seed=generator), [2, 3, 4, 6]), family)
        lower, upper = fit.quantile_interval(0.2, 0.9)
        covered += lower <= truth.quantile(0.2) <= upper
    print(family.__name__, covered / trials)
    assert covered / trials == pytest.approx(0.9, abs=0.06)
