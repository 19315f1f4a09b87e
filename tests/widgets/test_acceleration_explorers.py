import itertools

import numpy as np
import pytest
from explorer_tools import at_both_ends
from scipy import stats

import relkit as rk

pytestmark = pytest.mark.filterwarnings("error")
DOUBT = "Life at 55 °C known to a factor of"


def test_the_band_is_that_of_a_weighted_regression_and_stays_in_view():
    explorer = rk.widgets.oven_plan()
    for values in at_both_ends(explorer):
        ovens, scales = explorer.plot.data("ovens")
        failures = [values["units"], 40 - values["units"]] * stats.weibull_min.cdf(3000, 3.2, scale=scales)
        design = np.c_[[1, 1], 1000 / (ovens + 273.15)]
        use = np.array([1, 1000 / 328.15])
        variance = use @ np.linalg.inv(design.T @ np.diag(3.2**2 * failures) @ design) @ use
        celsius, limits = explorer.plot.data("95% limits")
        low, high = limits[celsius == 55]
        assert np.sqrt(high / low) == pytest.approx(np.exp(1.96 * np.sqrt(variance)))
        assert float(explorer.readouts[DOUBT]) == pytest.approx(np.sqrt(high / low), abs=0.005)
        assert ("⚠ Few failures" in explorer.readouts) == (failures.min() < 4)
        assert 300 < low < high < 2e6


def test_the_best_plan_is_the_one_that_the_chapter_names_and_simulation_agrees():
    explorer, doubts = rk.widgets.oven_plan(), {}
    for plan in itertools.product((95, 100, 105), (20, 25, 30, 35)):
        explorer.sliders["cool"].value, explorer.sliders["units"].value = plan
        doubts[plan] = float(explorer.readouts[DOUBT])
    assert set(sorted(doubts, key=doubts.get)[:3]) < set(itertools.product((95, 100), (25, 30)))
    assert 1.8 < min(doubts.values()) < 2

    explorer.sliders["cool"].value, explorer.sliders["units"].value = 100, 30
    rng, estimates = np.random.default_rng(1), []
    ovens, scales = explorer.plot.data("ovens")
    for scale, units in zip(scales, (30, 10), strict=True):
        lives = scale * rng.weibull(3.2, (4000, units))
        estimates.append(np.log((np.minimum(lives, 3000) ** 3.2).sum(1) / (lives < 3000).sum(1)) / 3.2)
    slope, intercept = np.polyfit(1 / (ovens + 273.15), np.array(estimates), 1)
    errors = slope / 328.15 + intercept - np.log(47_800)
    assert np.mean(abs(errors) < np.log(doubts[100, 30])) == pytest.approx(0.95, abs=0.02)


def test_a_stretched_life_has_one_hazard_ratio_only_if_it_is_weibull():
    explorer = rk.widgets.stretched_life()
    shapes = {"Weibull, shape 3": 3, "exponential": 1, "Weibull, shape 0.5": 0.5}
    for life in explorer.sliders["life"].options:
        explorer.sliders["life"].value = life[0] if isinstance(life, tuple) else life
        for values in at_both_ends(explorer):
            ages, ratio = explorer.plot.data("ratio")
            if values["life"] in shapes:
                assert ratio == pytest.approx(values["stretch"] ** -shapes[values["life"]])
            else:
                before, after = stats.lognorm(0.5), stats.lognorm(0.5, scale=values["stretch"])
                assert ratio == pytest.approx(
                    after.pdf(ages) / after.sf(ages) * before.sf(ages) / before.pdf(ages)
                )
                assert explorer.plot.data("stretched")[1] == pytest.approx(after.sf(ages))
            assert ratio.max() <= 1.05
