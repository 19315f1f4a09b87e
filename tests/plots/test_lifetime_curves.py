import numpy as np
import pytest
from scipy import stats

import relkit as rk


def test_three_curves_side_by_side():
    plot = rk.plots.lifetime(rk.Weibull(shape=2, scale=10), until=30)
    t, reliability = plot.data("_reliability")
    assert (t[0], t[-1]) == (0, 30)
    assert reliability == pytest.approx(np.exp(-((t / 10) ** 2)))
    assert plot.data("_hazard")[1] == pytest.approx(t / 50)
    assert plot.data("_density")[1] == pytest.approx(t / 50 * reliability)
    assert "Weibull" in plot.alt


@pytest.mark.parametrize("unit", [1e-6, 1, 1e9])
def test_several_lives_run_to_where_99_per_cent_have_failed(unit):
    lives = {"early": rk.Weibull(shape=0.5, scale=unit), "scipy": stats.expon(scale=unit)}
    plot = rk.plots.lifetime(lives, show="hazard")
    t, hazard = plot.data("scipy")
    assert t[-1] == pytest.approx(unit * np.log(100) ** 2)
    assert hazard == pytest.approx(1 / unit)
    assert np.isnan(plot.data("early")[1][0])
    assert rk.plots.lifetime(lives, show=["density", "cumulative_hazard"])._repr_png_()[0]


@pytest.mark.parametrize(
    ("life", "options", "message"),
    [
        ({}, {}, "no lifetime"),
        (0.9, {}, "Expected a lifetime"),
        (rk.Exponential(rate=1), {"show": "pdf"}, "'density'"),
        (rk.Exponential(rate=1), {"until": 0}, "above 0"),
    ],
)
def test_bad_input(life, options, message):
    with pytest.raises(ValueError, match=message):
        rk.plots.lifetime(life, **options)
