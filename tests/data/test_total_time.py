import math
from fractions import Fraction

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import relkit as rk


def test_ordinates_of_the_course_data():
    vehicles = rk.ttt(rk.dataset("vehicles"))
    assert vehicles.totals[-1] == approx(9924.4)
    assert vehicles.scaled[:4] == approx([0, 0.085043, 0.123131, 0.342953], abs=5e-7)
    assert "| 3 | 399.1 | 272.7 | 8 | 2181.6 | 3403.6 | 0.3 | 0.34295 |" in vehicles._repr_markdown_()
    assert rk.ttt(rk.dataset("air_conditioners")).scaled[6] == approx(0.517348, abs=5e-7)
    assert rk.ttt(rk.dataset("devices")).scaled[[10, 40]] == approx([0.112201, 0.991682], abs=5e-7)


def test_totals_are_the_time_run_by_all_units_with_ties_and_censoring():
    generator = np.random.default_rng(1)
    for _ in range(100):
        failures, censored = [5, *generator.integers(0, 9, 6)], generator.integers(0, 12, 4)
        result = rk.ttt(rk.LifeData(failures, censored))
        totals = [sum(min(age, t) for age in [*failures, *censored]) for t in [0, *sorted(failures)]]
        assert result.totals.tolist() == totals
        assert result.scaled == approx(np.array(totals) / totals[-1])
        assert result.fractions == approx(np.arange(8) / 7)


@pytest.mark.parametrize("unit", [1e-6, 1e9])
def test_nothing_depends_on_the_unit(unit):
    times = rk.dataset("devices").failures
    assert rk.ttt(times * unit).scaled == approx(rk.ttt(times).scaled, rel=1e-12)
    for test in rk.atkinson_test, rk.barlow_proschan_test:
        assert test(times * unit).p_value == approx(test(times).p_value, rel=1e-9)
    for scale in 1, unit:
        assert rk.ttt_transform(rk.Weibull(shape=2, scale=scale), 0.5) == approx(math.erf(math.log(2) ** 0.5))


def test_transforms_with_closed_forms():
    u = np.linspace(0, 1, 21)
    assert rk.ttt_transform(rk.Exponential(rate=3), u) == approx(u)
    assert rk.ttt_transform(stats.uniform(0, 7), u) == approx(2 * u - u**2)
    assert rk.ttt_transform(stats.lomax(2), u) == approx(1 - np.sqrt(1 - u))
    assert type(rk.ttt_transform(rk.Exponential(rate=3), 0.5)) is float


def test_the_transform_of_a_parallel_pair():
    u = np.linspace(0, 1, 5)
    curve = rk.ttt_transform(rk.system_lifetime(rk.parallel(1, 2), rk.Exponential(rate=1)), u)
    assert curve.dtype == float and curve == approx((2 * np.sqrt(u) + u) / 3)


def test_a_large_sample_approaches_the_transform():
    life = rk.Lognormal(sigma=0.8, median=50)
    plot = rk.ttt(life.sample(40_000, seed=1))
    assert plot.scaled[::2000] == approx(rk.ttt_transform(life, plot.fractions[::2000]), abs=0.01)


@pytest.mark.parametrize("size", [2, 10, 60])
def test_the_band_holds_whole_plots_as_often_as_it_says(size):
    lower, upper = rk.ttt_band(size, 0.9)
    # The ordinates of exponential data are distributed as sorted uniform variables.
    plots = np.sort(np.random.default_rng(size).random((20_000, size - 1)))
    assert np.all((lower[1:-1] <= plots) & (plots <= upper[1:-1]), axis=1).mean() == approx(0.9, abs=0.012)
    assert (lower[0], upper[0], lower[-1], upper[-1]) == (0, 0, 1, 1)


def test_the_bathtub_leaves_the_band_on_both_sides():
    scaled, band = rk.ttt(rk.dataset("devices")).scaled, rk.ttt_band(50)
    assert (scaled > band.upper).any() and (scaled < band.lower).any()


def test_atkinson_on_the_vehicles():
    result = rk.atkinson_test(rk.dataset("vehicles"))
    assert (result.statistic, result.p_value) == approx((0.00233983, 0.663057), rel=2e-6)
    assert result.statistic / result.z == approx(0.00537032, rel=1e-6)
    assert "not the chance that the hazard is constant" in result._repr_markdown_()
    assert "is not rejected" in result._repr_markdown_()
    assert "is rejected" in rk.atkinson_test(rk.dataset("ball_bearings"))._repr_markdown_()


def test_the_simulated_p_value_repeats_with_its_seed_and_is_never_zero():
    first, second = (rk.atkinson_test([1, 2, 9], trials=500, seed=3).p_value for _ in range(2))
    assert first == second
    assert rk.atkinson_test(np.linspace(100, 101, 50), trials=99, seed=1).p_value == 0.01


def test_sizes_of_the_tests():
    generator = np.random.default_rng(2)
    small, large = generator.exponential(size=(2000, 8)), generator.exponential(size=(2000, 200))
    stopped = [rk.LifeData(times[:6], [times[5]] * 194) for times in np.sort(large)]
    for p_values in (
        [rk.atkinson_test(times).p_value for times in large],
        [rk.atkinson_test(times, trials=99, seed=seed).p_value for seed, times in enumerate(small)],
        [rk.barlow_proschan_test(times).p_value for times in small],
        [rk.barlow_proschan_test(data, alternative="increasing").p_value for data in stopped],
    ):
        assert np.mean(np.array(p_values) <= 0.05) == approx(0.05, abs=0.015)


@pytest.mark.parametrize(("size", "shape"), [(2, 1), (5, 0.5), (30, 3), (150, 1.1)])
def test_barlow_proschan_against_the_alternating_sum_in_exact_arithmetic(size, shape):
    times = np.random.default_rng(size).weibull(shape, size)
    falling = rk.barlow_proschan_test(times, alternative="decreasing")
    w, n = Fraction(falling.statistic), size - 1
    below = sum((-1) ** k * math.comb(n, k) * (w - k) ** n for k in range(int(w) + 1)) / math.factorial(n)
    assert falling.p_value == approx(float(below), rel=1e-10)
    assert rk.barlow_proschan_test(times, alternative="increasing").p_value == approx(
        float(1 - below), abs=0, rel=1e-9
    )
    assert rk.barlow_proschan_test(times).p_value == approx(float(2 * min(below, 1 - below)), abs=0, rel=1e-9)


def test_barlow_proschan_passes_smoothly_to_the_normal_approximation():
    times = np.random.default_rng(4).weibull(1.03, 2002)
    for result in rk.barlow_proschan_test(times), rk.barlow_proschan_test(times[1:]):
        assert result.p_value == approx(2 * stats.norm.sf(abs(result.z)), abs=1e-4)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: rk.ttt(rk.LifeData([], [5])), "at least one failure"),
        (lambda: rk.ttt([0, 0]), "after age 0"),
        (lambda: rk.ttt_transform(stats.lomax(0.5), 0.5), "infinite mean"),
        (lambda: rk.ttt_transform(rk.Exponential(rate=1), 50), "share"),
        (lambda: rk.ttt_band(0), "1 or more"),
        (lambda: rk.ttt_band(10**6), "at most"),
        (lambda: rk.ttt_band(10, 95), "between 0 and 1"),
        (lambda: rk.atkinson_test([5]), "two failures"),
        (lambda: rk.atkinson_test(rk.dataset("automotive")), "barlow_proschan_test"),
        (lambda: rk.atkinson_test([1, 2], seed=1), "give trials"),
        (lambda: rk.barlow_proschan_test([1, 2], alternative="up"), "increasing"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(ValueError, match=message):
        call()
