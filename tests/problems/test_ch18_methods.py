"""The methods that chapter 18 writes out hold for simulated fleets."""

import json
from pathlib import Path

import numpy as np
import pytest
from scipy import optimize

import relkit as rk
from relkit.problems.ch18.trends import fleet_trend

CHAPTER = Path(__file__).parents[2] / "chapters" / "18_repairable_systems.ipynb"
ENDS = np.array([20, 18, 16, 12, 9, 6])


def cell(start):
    cells = json.loads(CHAPTER.read_text(encoding="utf-8"))["cells"]
    (source,) = [text for each in cells if (text := "".join(each["source"])).startswith(start)]
    return source


def fleets(count, shape, scale):
    """Each fleet is a list of logs. `scale` may differ from system to system."""
    draws = np.random.default_rng(1).exponential(size=(count, ENDS.size, 60))
    for fleet in np.reshape(scale, (-1, 1)) * draws.cumsum(axis=2) ** (1 / shape):
        yield [ages[ages <= end] for ages, end in zip(fleet, ENDS, strict=True)]


def test_the_mean_count_of_a_mixed_fleet_is_unbiased():
    source, estimates = compile(cell("failures = "), "cell", "exec"), []
    for logs in fleets(1500, 2.5, 7):
        names = {"np": np, "logs": dict(enumerate(logs)), "ends": ENDS, "print": str}
        exec(source, names)
        estimates.append(np.r_[0, names["mean_count"]][np.searchsorted(names["failures"], [10, 20])])
    assert np.mean(estimates, axis=0) == pytest.approx((np.array([10, 20]) / 7) ** 2.5, rel=0.02)


def test_the_fleets_fit_is_the_peak_of_the_full_likelihood():
    for logs in fleets(3, 2.5, 7):
        ages = np.concatenate(logs)
        names = {"np": np, "failures": ages, "ends": ENDS}
        exec(cell("def fit_fleet"), names)

        def depth(point, ages=ages):
            life = rk.Weibull(shape=point[0], scale=point[1])
            return life.cumulative_hazard(ENDS).sum() - np.log(life.hazard(ages)).sum()

        peak = optimize.minimize(depth, [2, 6], method="Nelder-Mead").x
        assert names["fit_fleet"](ages, ENDS) == pytest.approx(peak, rel=0.005)


def test_the_pooled_trend_test_keeps_its_size_when_the_rates_differ():
    statistics = [fleet_trend(logs, ENDS) for logs in fleets(4000, 1, [9, 3, 6, 2, 8, 1])]
    assert np.mean(np.abs(statistics) > 1.96) == pytest.approx(0.05, abs=0.01)


def test_the_escalators_answers_hold_when_each_repair_leaves_its_age_alone():
    answers, random = rk.exercise("18.1").answers, np.random.default_rng(1)
    # Thinning: propose breakdowns at 2 a year, and keep each with the hazard's share of that.
    proposed = 7 + random.exponential(1 / 2, (50_000, 20)).cumsum(axis=1)
    kept = random.uniform(0, 2, proposed.shape) < rk.Weibull(shape=1.8, scale=3).hazard(proposed)
    counts = (kept & (proposed <= 9)).sum(axis=1)
    assert (counts.mean(), np.mean(counts >= 2)) == pytest.approx((answers["b"], answers["c"]), rel=0.01)
