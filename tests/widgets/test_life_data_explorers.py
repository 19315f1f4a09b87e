import numpy as np
import pytest
from explorer_tools import at_both_ends
from scipy import stats

import relkit as rk

FAILURES, CENSORED = np.array([12.0, 19, 26, 34, 41, 48, 72]), np.array([30.0, 45, 70])


def scipy_log_likelihood(shape, scale, unit):
    life = stats.weibull_min(shape, scale=scale)
    return life.logpdf(FAILURES * unit).sum() + life.logsf(CENSORED * unit).sum()


def test_ttt_sample_draws_the_sample_and_its_true_curve():
    explorer = rk.widgets.ttt_sample()
    for values in at_both_ends(explorer):
        shape = values["shape"]
        lives = np.sort(rk.Weibull(shape=shape, mean=1).sample(values["n"], seed=values["seed"]))
        totals = [np.minimum(lives, age).sum() for age in lives]
        assert explorer.plot.data("sample")[1][1:] == pytest.approx(totals / lives.sum())
        shares, curve = explorer.plot.data("true curve")
        assert curve[:-1] == pytest.approx(stats.gamma(1 / shape).cdf(-np.log1p(-shares[:-1])))


def test_ttt_sample_says_when_the_plot_leaves_the_band():
    explorer = rk.widgets.ttt_sample()
    assert explorer.readouts["Plot"] == "stays in the band"
    explorer.sliders["shape"].value = 4
    assert explorer.readouts["Plot"] == "leaves the band"


def test_life_test_length_draws_the_chi_square_limits():
    explorer = rk.widgets.life_test_length()
    for values in at_both_ends(explorer):
        r, total, tail = explorer.readouts["Failures"], values["total_time"], (1 - values["confidence"]) / 2
        assert abs(r - total / 5000) < 4 * (total / 5000) ** 0.5
        lower, upper = explorer.plot.data("_now")[1]
        assert lower == pytest.approx(2 * total / stats.chi2(2 * r + 2).isf(tail))
        assert upper == pytest.approx(2 * total / stats.chi2(2 * r).ppf(tail) if r else 500_000)


@pytest.mark.parametrize("unit", [1e-6, 1e9])
def test_fit_by_eye_maps_the_likelihood_in_any_unit(unit):
    explorer = rk.widgets.fit_by_eye(rk.LifeData(FAILURES * unit, CENSORED * unit))
    assert "Log-likelihood" not in explorer.readouts
    explorer.sliders["reveal"].value = True
    (scale,), (shape,) = explorer.plot.data("_peak")
    peak = scipy_log_likelihood(shape, scale, unit)
    for scale, shape in np.transpose(explorer.plot.data("1.92 below peak"))[::5]:
        assert peak - scipy_log_likelihood(shape, scale, unit) == pytest.approx(1.92, abs=1e-4)
    for values in at_both_ends(explorer):
        if values["reveal"]:
            expected = scipy_log_likelihood(values["shape"], values["scale"], unit)
            assert float(explorer.readouts["Log-likelihood"]) == pytest.approx(expected, rel=1e-4)
