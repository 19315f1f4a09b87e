"""The methods that chapter 15 writes out in its own cells, against simulation and independent answers."""

import ast
import json
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
from scipy import stats
from scipy.optimize import minimize

import relkit as rk
from relkit.problems.ch15.checks import FITTED_LIMIT, GIVEN_LIMIT

NOTEBOOK = Path(__file__).parents[2] / "chapters" / "15_inspection_data.ipynb"
TRUTH = rk.Weibull(shape=3.43, scale=10.9)
SPANS = np.array([(0, 4), (4, 8), (8, 12), (12, np.inf), (0, 6), (6, 12), (12, np.inf)])


@pytest.fixture(scope="module")
def chapter():
    cells = json.loads(NOTEBOOK.read_text(encoding="utf-8"))["cells"]
    code = ast.parse("\n".join("".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"))
    code.body = [statement for statement in code.body if isinstance(statement, ast.FunctionDef)]
    names = {"np": np, "rk": rk, "stats": stats, "minimize": minimize}
    exec(compile(code, NOTEBOOK.name, "exec"), names)
    return SimpleNamespace(**names)


def fleets(count):
    generator = np.random.default_rng(15)
    for _ in range(count):
        north, south = TRUTH.scale * generator.weibull(TRUTH.shape, (2, 100))
        observed = np.r_[np.histogram(north, [0, 4, 8, 12, 99])[0], np.histogram(south, [0, 6, 12, 99])[0]]
        spans = SPANS.repeat(observed, axis=0)
        sound = np.isinf(spans[:, 1])
        yield observed, rk.LifeData(intervals=spans[~sound], censored=spans[sound, 0])


def test_turnbull_is_kaplan_meier_for_exact_and_censored_lives(chapter):
    failures, censored = [2, 3, 3, 7, 11], [1, 3, 5, 9, 12]
    ends, p = chapter.turnbull([(t - 1e-6, t) for t in failures] + [(t, np.inf) for t in censored])
    estimate = rk.kaplan_meier(rk.LifeData(failures=failures, censored=censored))
    assert 1 - p.cumsum()[:-1] == pytest.approx(estimate.reliability(ends[:-1]))


def test_turnbull_reaches_the_greatest_likelihood(chapter):
    spans = SPANS.repeat([3, 27, 42, 28, 11, 66, 23], axis=0)

    def loss(shares):
        f4, f6, f8, f12 = shares
        return -np.log([f4, f8 - f4, f12 - f8, f6, f12 - f6, 1 - f12]) @ [3, 27, 42, 11, 66, 51]

    best = minimize(loss, [0.03, 0.1, 0.3, 0.7], method="Nelder-Mead", tol=1e-9).x
    assert chapter.turnbull(spans)[1].cumsum()[:-1] == pytest.approx(best, abs=1e-6)


def test_distance_is_scipys(chapter):
    for lives in np.random.default_rng(1).exponential(size=(20, 7)):
        expected = stats.kstest(lives, stats.expon.cdf).statistic
        assert chapter.distance(lives, stats.expon.cdf) == pytest.approx(expected)


def test_the_limits_for_six_lives_reject_one_sample_in_twenty(chapter):
    samples = np.random.default_rng(2).exponential(3, size=(5000, 6))
    distances = np.array([chapter.distance_from_own_fit(lives) for lives in samples])
    assert np.mean(distances > FITTED_LIMIT) == pytest.approx(0.05, abs=0.01)
    assert np.mean(distances > GIVEN_LIMIT) < 0.01
    assert stats.kstwo.sf(GIVEN_LIMIT, 6) == pytest.approx(0.05, abs=0.001)


def test_late_entry_fit_finds_the_truth_where_the_plain_fit_does_not(chapter):
    generator = np.random.default_rng(3)
    lives, entry = 10 * generator.weibull(2, 8000), generator.uniform(0, 12, 8000)
    lives, entry = lives[lives > entry], entry[lives > entry]
    failed = lives < entry + 5
    data = rk.LifeData(failures=lives[failed], censored=entry[~failed] + 5)
    life = chapter.fit_with_entry(data, entry)
    assert (life.shape, life.scale) == pytest.approx((2, 10), rel=0.05)
    assert rk.fit_weibull(data).scale > 11


@pytest.mark.slow
def test_chi_square_test_rejects_a_true_weibull_one_time_in_twenty(chapter):
    p_values = [
        chapter.chi_square_test(seen, rk.fit_weibull(data).lifetime, 2)[1] for seen, data in fleets(1500)
    ]
    assert np.mean(np.less(p_values, 0.05)) == pytest.approx(0.05, abs=0.015)


@pytest.mark.slow
def test_interval_for_the_b10_life_covers_the_truth():
    limits = [rk.fit_weibull(data).quantile_interval(0.1) for _, data in fleets(400)]
    assert np.mean([low < TRUTH.quantile(0.1) < high for low, high in limits]) == pytest.approx(
        0.95, abs=0.03
    )
