import numpy as np
import pytest
from scipy import stats

import relkit as rk
from relkit.plots.life_data_plots import log_ticks

FAILURES, CENSORED = np.array([10.0, 30, 40, 80]), np.array([20.0, 100])


def in_unit(unit):
    return rk.LifeData(FAILURES * unit, CENSORED * unit), rk.Weibull(shape=2, scale=70 * unit)


@pytest.mark.parametrize("unit", [1e-6, 1, 1e9])
def test_ttt_plot_is_the_same_in_any_unit(unit):
    data, life = in_unit(unit)
    plot = rk.plots.ttt({"seen": data, "Weibull": life}, band=True)
    totals = [np.minimum(np.r_[FAILURES, CENSORED], t).sum() for t in (0, *FAILURES)]
    assert plot.data("seen")[1] == pytest.approx(np.divide(totals, totals[-1]))
    shares, scaled = plot.data("Weibull")
    assert scaled[:-1] == pytest.approx(stats.gamma(0.5).cdf(-np.log1p(-shares[:-1])))
    assert plot._repr_png_()[0]


@pytest.mark.parametrize("unit", [1e-6, 1, 1e9])
def test_kaplan_meier_plot_is_the_same_in_any_unit(unit):
    plot = rk.plots.kaplan_meier(*in_unit(unit))
    ages, heights = plot.data("Kaplan–Meier")
    assert ages[::2] / unit == pytest.approx([0, 10, 20, 30, 40, 80, 100])
    assert heights[::2] == pytest.approx([1, 5 / 6, 5 / 6, 5 / 8, 5 / 12, 5 / 24, 5 / 24])
    assert plot.data("censored")[1] == pytest.approx([5 / 6, 5 / 24])
    t, reliability = plot.data("model")
    assert reliability == pytest.approx(np.exp(-((t / unit / 70) ** 2)))
    assert plot._repr_png_()[0]


@pytest.mark.parametrize("unit", [1e-6, 1, 1e9])
def test_weibull_paper_makes_a_weibull_straight_in_any_unit(unit):
    plot = rk.plots.weibull_paper(FAILURES * unit, {"guess": in_unit(unit)[1]})
    ages, heights = plot.data("failures")
    assert ages / unit == pytest.approx(FAILURES)
    assert 1 - np.exp(-heights) == pytest.approx((np.arange(1, 5) - 0.3) / 4.4)
    x, y = np.log(plot.data("guess"))
    assert np.diff(y) / np.diff(x) == pytest.approx(2)
    assert plot._repr_png_()[0]


def test_a_scipy_distribution_is_a_model():
    shares, scaled = rk.plots.ttt(stats.uniform(0, 5)).data("model")
    assert scaled == pytest.approx(shares * (2 - shares), abs=1e-6)


def test_a_large_sample_is_thinned_but_keeps_its_ends():
    lives = np.sort(rk.Weibull(shape=2, scale=1).sample(50_000, seed=1))
    ages, _ = rk.plots.weibull_paper(lives).data("failures")
    assert ages.size == 2000
    assert (ages[:100] == lives[:100]).all() and (ages[-100:] == lives[-100:]).all()


def test_with_no_failures_the_curve_stays_at_one():
    assert (rk.plots.kaplan_meier(rk.LifeData([], [5, 9])).data("Kaplan–Meier")[1] == 1).all()


@pytest.mark.parametrize(
    ("draw", "message"),
    [
        (lambda: rk.plots.ttt(rk.Exponential(rate=1), band=True), "band is for data"),
        (lambda: rk.plots.weibull_paper([0, 1, 2]), "age 0"),
        (lambda: rk.plots.kaplan_meier([0, 0]), "Every age is 0"),
        (lambda: rk.plots.kaplan_meier([1, 2], 0.9), "Expected a lifetime"),
    ],
)
def test_what_cannot_be_drawn_is_refused(draw, message):
    with pytest.raises(ValueError, match=message):
        draw()


def test_long_numbers_get_fewer_ticks():
    assert list(log_ticks(8, 120).values()) == ["10", "20", "50", "100"]
    assert list(log_ticks(3300, 240_000).values()) == ["10000", "30000", "100000"]
