"""The risks and limits that chapter 17 teaches hold in simulated tests."""

import json
from pathlib import Path

import numpy as np
import pytest
from scipy import stats

import relkit as rk
from relkit.problems.ch17.plans import passing
from relkit.problems.ch17.second_attempt import fair_plan

CHAPTER = Path(__file__).parents[2] / "chapters" / "17_planning_a_test.ipynb"


@pytest.fixture(scope="module")
def sequential():
    cells = json.loads(CHAPTER.read_text(encoding="utf-8"))["cells"]
    (source,) = [text for cell in cells if (text := "".join(cell["source"])).startswith("def sequential")]
    names = {"np": np}
    exec(source, names)
    return names["sequential"]


@pytest.mark.parametrize(("ratio", "producer", "consumer"), [(3, 0.1, 0.1), (2, 0.2, 0.05)])
def test_a_fair_plan_keeps_both_risks_and_no_smaller_one_does(ratio, producer, consumer):
    allowed, time = fair_plan(ratio, producer, consumer)
    failures = np.random.default_rng(1).exponential(size=(50_000, allowed + 1)).cumsum(axis=1)
    assert np.mean(failures[:, -1] > time) == pytest.approx(consumer, abs=0.005)
    assert np.mean(ratio * failures[:, -1] > time) == pytest.approx(passing(allowed, time / ratio), abs=0.007)
    assert 1 - passing(allowed, time / ratio) <= producer
    shorter = np.quantile(failures[:, -2], 1 - consumer)
    assert np.mean(ratio * failures[:, -2] <= shorter) > producer


@pytest.mark.parametrize("accept", [9, 10])
def test_the_sequential_risks_obey_walds_relations(sequential, accept):
    consumer = sequential(10_000, accept=accept, tests=40_000)[0].mean()
    producer = 1 - sequential(30_000, accept=accept, tests=40_000)[0].mean()
    assert consumer == pytest.approx((1 - producer) / accept, abs=0.005)
    assert producer <= (1 - consumer) / 9


def test_a_sequential_test_lasts_until_the_likelihood_ratio_first_leaves_its_limits(sequential):
    failures = np.random.default_rng(1).exponential(16_500, (200, 60)).cumsum(axis=1)
    for times, accepted, length in zip(failures, *sequential(16_500, tests=200), strict=True):
        moments = np.append(np.linspace(1, length - 1, 300), length)
        counts = np.searchsorted(times, moments, side="right")
        ratio = stats.poisson.pmf(counts, moments / 30_000) / stats.poisson.pmf(counts, moments / 10_000)
        assert np.all((ratio[:-1] > 1 / 9) & (ratio[:-1] < 9))
        assert ratio[-1] == pytest.approx(9) if accepted else ratio[-1] <= 1 / 9


def test_the_credible_limit_and_the_prediction_hold_among_designs_with_the_same_record():
    answers, random = rk.exercise("17.9").answers, np.random.default_rng(1)
    rates = random.gamma(4, 1 / 32_000, size=300_000)
    alike = rates[random.poisson(rates * 25_000) == 2]
    assert np.mean(1 / alike >= answers["c"]) == pytest.approx(0.9, abs=0.005)
    assert np.mean(random.exponential(1 / alike) > 10_000) == pytest.approx(answers["d"], abs=0.007)


def test_the_beta_posterior_holds_among_designs_with_the_same_record():
    answers, random = rk.exercise("17.10").answers, np.random.default_rng(1)
    chances = random.beta(1, 19, size=300_000)
    failures = random.binomial(16, chances)
    assert np.mean(chances[failures == 0] <= 0.03) == pytest.approx(answers["a"], abs=0.005)
    assert chances[failures == 2].mean() == pytest.approx(answers["c"], abs=0.002)
