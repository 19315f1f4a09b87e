import math

import numpy as np
import pytest
from pytest import approx
from scipy import integrate, stats

import relkit as rk


def plan(failures, total_time, stopped_by="time", replacement=True):
    return rk.life_test(
        failures=failures, total_time=total_time, stopped_by=stopped_by, replacement=replacement
    )


def test_the_vehicle_mission():
    test = plan(8, 6000)
    assert test.reliability(320, umvu=True) == approx(0.645025, abs=5e-7)
    assert test.reliability(320) == approx(math.exp(-8 * 320 / 6000))
    assert test.rate_interval(0.9) == approx((0.00066347, 0.0024058), rel=2e-5)
    assert test.reliability_interval(320, 0.9) == approx((0.46308, 0.80871), abs=5e-6)
    assert test.mean_interval(0.9) == approx((1 / 0.0024058, 1 / 0.00066347), rel=2e-5)
    assert test.rate_interval(0.95, one_sided=True) == approx((0, 0.0024058), rel=2e-5)
    assert type(test.reliability(320)) is float and test.reliability_interval([1, 2]).lower.shape == (2,)


def test_no_failures():
    test = plan(0, 1000)
    assert (test.rate(), test.reliability(50), test.reliability(50, umvu=True)) == (0, 1, 1)
    assert test.rate_interval(one_sided=True) == approx((0, -math.log(0.05) / 1000))
    assert test.mean_interval() == approx((1000 / -math.log(0.025), math.inf))
    assert "| MTTF | none | none | 271.09 to ∞ |" in test._repr_markdown_()


@pytest.mark.parametrize("failures", [1, 2, 5])
def test_umvu_estimates_are_unbiased_when_stopped_by_count(failures):
    def expected(estimate):
        def weighted(s):
            density = 0.5**failures * s ** (failures - 1) * math.exp(-0.5 * s) / math.gamma(failures)
            return estimate(plan(failures, s, "count")) * density

        return integrate.quad(weighted, 0, 150, points=[1.5])[0]

    assert expected(lambda test: test.mean(umvu=True)) == approx(2)
    assert expected(lambda test: test.reliability(1.5, umvu=True)) == approx(math.exp(-0.75))
    if failures > 1:
        assert expected(lambda test: test.rate(umvu=True)) == approx(0.5)


@pytest.mark.parametrize("rate", [0.01, 0.2, 0.37, 1.3])
def test_stopped_by_time_with_replacement_is_unbiased_and_conservative(rate):
    tests, chances = [plan(r, 10) for r in range(80)], stats.poisson.pmf(range(80), 10 * rate)
    assert chances @ [test.rate(umvu=True) for test in tests] == approx(rate)
    assert chances @ [test.reliability(3, umvu=True) for test in tests] == approx(math.exp(-3 * rate))
    assert chances @ [test.rate_interval(0.9).lower > rate for test in tests] <= 0.05
    assert chances @ [test.rate_interval(0.9).upper < rate for test in tests] <= 0.05


@pytest.mark.parametrize(
    ("stopped_by", "replacement", "least", "most", "word"),
    [
        ("count", True, 0.88, 0.92, "exact"),
        ("count", False, 0.88, 0.92, "exact"),
        ("time", True, 0.9, 0.98, "conservative"),
        ("time", False, 0.89, 0.98, "approximate"),
    ],
)
def test_coverage_with_ten_units_on_test(stopped_by, replacement, least, most, word):
    covered = []
    for lives in np.random.default_rng(1).exponential(size=(3000, 10, 12 if replacement else 1)):
        failures = np.sort(lives.cumsum(axis=1), axis=None)
        end = failures[3] if stopped_by == "count" else 0.7
        total = 10 * end if replacement else np.minimum(lives, end).sum()
        test = plan(np.sum(failures <= end), total, stopped_by, replacement)
        lower, upper = test.rate_interval(0.9)
        covered.append(lower <= 1 <= upper)
    assert least <= np.mean(covered) <= most
    assert word in test._repr_markdown_()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: plan(0, 10).mean(), "no finite estimate"),
        (lambda: plan(3, 10).mean(umvu=True), "no unbiased estimate"),
        (lambda: plan(1, 10, "count").rate(umvu=True), "no unbiased estimate"),
        (lambda: plan(3, 10, replacement=False).rate(umvu=True), "no UMVU"),
        (lambda: plan(3, 10, replacement=False).reliability(1, umvu=True), "no UMVU"),
        (lambda: plan(3, 10).reliability(11, umvu=True), "longer than the total time"),
        (lambda: plan(3, 10).rate_interval(90), "between 0 and 1"),
        (lambda: plan(3, 10).reliability(-1), "negative"),
        (lambda: plan(0, 10, "count"), "stopped_by='time'"),
        (lambda: plan(2.5, 10), "whole number"),
        (lambda: plan(3, 0), "above 0"),
        (lambda: plan(3, 10, "failures"), "'time' or 'count'"),
        (lambda: plan(3, 10, replacement="no"), "True or False"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(ValueError, match=message):
        call()
