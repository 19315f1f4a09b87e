import itertools
import warnings

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import relkit as rk


def test_the_automotive_data():
    estimate = rk.kaplan_meier(rk.dataset("automotive")).reliability(50000)
    assert estimate == approx(0.685353, abs=5e-7) and type(estimate) is float


@pytest.mark.parametrize(("method", "scipy_name"), [("log-log", "log-log"), ("plain", "linear")])
def test_estimate_and_band_agree_with_scipy_on_tied_data(method, scipy_name):
    generator = np.random.default_rng(1)
    for _ in range(20):
        failures, censored = generator.integers(1, 10, 12), [12, *generator.integers(0, 10, 6)]
        ours = rk.kaplan_meier(rk.LifeData(failures, censored))
        theirs = stats.ecdf(stats.CensoredData(failures, right=censored)).sf
        with warnings.catch_warnings(action="ignore"):
            band = theirs.confidence_interval(0.9, method=scipy_name)
        t = np.arange(failures.min(), 12, 0.5)
        lower, upper = ours.reliability_interval(t, 0.9, method=method)
        assert ours.reliability(t) == approx(theirs.evaluate(t))
        assert lower == approx(band.low.evaluate(t)) and upper == approx(band.high.evaluate(t))


def test_without_censoring_it_is_the_binomial_estimate():
    estimate = rk.kaplan_meier(range(1, 11))
    share = np.arange(10, -1, -1) / 10
    assert estimate.reliability(range(11)) == approx(share)
    assert estimate.standard_error(range(11)) == approx(np.sqrt(share * (1 - share) / 10))


@pytest.mark.parametrize("method", ["log-log", "plain"])
def test_the_band_claims_no_certainty_at_either_end(method):
    estimate = rk.kaplan_meier(range(1, 11))
    exact = stats.binomtest(10, 10).proportion_ci()
    assert estimate.reliability_interval(0.5, method=method) == approx(exact)
    lower, upper = estimate.reliability_interval(99, method=method)
    assert lower == 0 < upper == estimate.reliability_interval(9, method=method).upper
    survivors = rk.kaplan_meier(rk.LifeData([], [5] * 10))
    assert survivors.reliability_interval(5, method=method) == approx(exact)
    assert "No unit failed" in survivors._repr_markdown_()


def test_it_does_not_extrapolate_past_a_survivor():
    with pytest.raises(ValueError, match="nothing beyond 150400"):
        rk.kaplan_meier(rk.dataset("automotive")).reliability(150401)


def test_coverage_of_the_band():
    covered = []
    for lives, ends in np.random.default_rng(2).exponential([[1], [2]], (1500, 2, 40)):
        data = rk.LifeData(lives[lives <= ends], ends[lives > ends])
        lower, upper = rk.kaplan_meier(data).reliability_interval(0.5)
        covered.append(lower <= np.exp(-0.5) <= upper)
    assert np.mean(covered) == approx(0.95, abs=0.02)


def test_an_adjusted_rank_is_the_mean_rank_over_all_orders_that_could_have_happened():
    failures, censored = [1, 3, 4, 6], [2, 4, 5]
    ranks = []
    for order in itertools.permutations(range(7)):
        place = [order.index(unit) + 1 for unit in range(7)]
        known_earlier = [(i, 4 + j) for i, t in enumerate(failures) for j, c in enumerate(censored) if t <= c]
        if place[:4] == sorted(place[:4]) and all(place[i] < place[j] for i, j in known_earlier):
            ranks.append(place[:4])
    positions = rk.plotting_positions(rk.LifeData(failures, censored))
    assert positions.ranks == approx(np.mean(ranks, axis=0))


def test_positions_of_complete_data_are_near_the_exact_median_ranks():
    positions = rk.plotting_positions([5, 1, 4, 2, 2])
    assert positions.times.tolist() == [1, 2, 2, 4, 5]
    assert positions.unreliability == approx(stats.beta.median([1, 2, 3, 4, 5], [5, 4, 3, 2, 1]), abs=0.002)
    with pytest.raises(ValueError, match="at least one failure"):
        rk.plotting_positions(rk.LifeData([], [1]))
