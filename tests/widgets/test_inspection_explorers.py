import numpy as np
import pytest
from explorer_tools import at_both_ends
from scipy import stats

import relkit as rk
from relkit.widgets.inspection_explorers import fitted_distance, midpoint_bias


def large_fleet(shape, inspections):
    edges = np.linspace(0, 12, inspections + 1)
    counts = np.rint(-100_000 * np.diff(stats.weibull_min(shape, scale=11).sf(edges), append=0)).astype(int)
    intervals = np.repeat(np.c_[edges[:-1], edges[1:]], counts[:-1], axis=0)
    return rk.LifeData(intervals=intervals, censored=np.full(counts[-1], 12))


def test_midpoint_bias_draws_the_fit_to_a_large_fleets_midpoints():
    explorer = midpoint_bias()
    for values in at_both_ends(explorer):
        fleet = large_fleet(**values)
        fit = rk.fit_weibull(rk.LifeData(failures=fleet.intervals.mean(axis=1), censored=fleet.censored))
        ages, drawn = explorer.plot.data("midpoint fit")
        assert drawn == pytest.approx(fit.lifetime.unreliability(ages), abs=2e-4)
        assert explorer.plot.data("truth")[1] == pytest.approx(1 - np.exp(-((ages / 11) ** values["shape"])))


def test_midpoints_hide_early_failures_that_the_intervals_find():
    explorer = midpoint_bias()
    explorer.sliders["shape"].value = 0.5
    assert explorer.readouts["Fitted shape"] == "0.96"
    assert rk.fit_weibull(large_fleet(0.5, 3)).shape == pytest.approx(0.5, abs=1e-3)


def test_fitted_distance_keeps_the_histogram_in_view():
    explorer = fitted_distance()
    for _ in at_both_ends(explorer):
        shares = explorer.plot.data("_samples")[1]
        assert shares.sum() == pytest.approx(1, abs=0.002)
        assert shares.max() < 0.15


@pytest.mark.parametrize("fitted", [0, 1, 2])
def test_simulated_limit_agrees_with_scipys_distances(fitted):
    explorer = fitted_distance()
    explorer.sliders["fitted"].value = fitted
    family = stats.norm if fitted == 2 else stats.expon
    samples = family.rvs(size=(1500, 12), random_state=1)
    if fitted:
        samples = stats.zscore(samples, axis=1) if fitted == 2 else samples / samples.mean(axis=1)[:, None]
    distances = stats.ks_1samp(samples, family.cdf, method="asymp", axis=1).statistic
    assert float(explorer.readouts["By simulation"]) == pytest.approx(np.quantile(distances, 0.95), rel=0.05)
    rejected = float(explorer.readouts["The table rejects"].rstrip("%"))
    assert rejected < 1 if fitted else 4 < rejected < 6
