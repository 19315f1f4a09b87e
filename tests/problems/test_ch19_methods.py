"""The hand methods that chapter 19 teaches hold against simulation and the library's other routes."""

import json
from pathlib import Path

import numpy as np
import pytest
from scipy import stats

import relkit as rk

CHAPTER = Path(__file__).parents[2] / "chapters" / "19_event_trees.ipynb"


@pytest.fixture(scope="module")
def chapter():
    """The names that the chapter's code defines, up to its simulation of the doubt."""
    names = {}
    for cell in json.loads(CHAPTER.read_text(encoding="utf-8"))["cells"]:
        source = "".join(cell["source"])
        if cell["cell_type"] == "code" and not source.startswith(("# Figure", "rk.widgets")):
            exec(source, names)
            if "drawn" in names:
                return names
    raise AssertionError("The chapter no longer simulates its inputs.")


@pytest.mark.parametrize("offset", [0, 0.5])
@pytest.mark.parametrize("partial", [False, True])
def test_each_plan_of_tests_agrees_with_the_average_of_the_sawteeth(chapter, offset, partial):
    def tested(rate, interval=1, offset=0):
        return rk.ProofTested(rate=rate, interval=interval, offset=offset)

    parts = {"line": tested(0.002), "own": tested(0.002, 1, offset), "relief": tested(0.04, 1, offset)}
    for valve in "AB":
        parts |= {f"stem{valve}": tested(0.048, 0.25 if partial else 1), f"seat{valve}": tested(0.032)}
    station = rk.parse("(line & ((stemA & seatA) | (stemB & seatB))) | (own & relief)")
    ages = dict.fromkeys(["relief", "own line"], (chapter["t"] + offset) % 1)
    found = chapter["bursts"](chapter["rates"], ages | (chapter["partial"] if partial else {}))
    assert found == pytest.approx(0.2 * 0.05 * rk.average_unavailability(station, parts), rel=0.005)


def test_a_draw_has_the_mean_and_the_error_factor_asked_for(chapter):
    draws = chapter["draw"](0.08, 5)
    low, median, high = np.quantile(draws, [0.05, 0.5, 0.95])
    assert (draws.mean(), high / median, median / low) == pytest.approx((0.08, 5, 5), rel=0.04)


def test_two_layers_on_one_calendar_fail_together_more_often_than_their_averages_say():
    average = rk.average_unavailability(rk.series(1), rk.ProofTested(rate=0.01, interval=1))
    first, second = rk.basic_event(1, average), rk.basic_event(2, average)
    tree = rk.EventTree("Demand", 1, (first, "safe", (second, "safe", "both fail")))
    q = -np.expm1(-0.01 * (np.arange(1000) + 0.5) / 1000)
    assert f"{tree.frequencies()['both fail']:.3e}" == "2.483e-05"
    assert f"{tree.frequencies({1: q, 2: q})['both fail'].mean():.3e}" == "3.308e-05"


def test_the_reliability_index_gives_the_chance_that_load_exceeds_strength():
    integrated = stats.norm(20, 6).expect(stats.norm(40, 7).cdf)
    by_index = stats.norm.cdf(-(40 - 20) / np.hypot(6, 7))
    assert f"{integrated:.7f}" == f"{by_index:.7f}" == "0.0150298"
    exercise = rk.exercise("19.5")
    assert exercise.answers["b"] == pytest.approx(stats.norm(240, 24).expect(stats.norm(336, 32).cdf))


def test_failed_demands_and_the_pairs_pfh_are_those_of_simulated_intervals():
    answers, generator, runs = rk.exercise("19.9").answers, np.random.default_rng(1), 400_000
    waits = generator.exponential(1 / 0.05, (runs, 4)) + generator.exponential(1 / 6, (runs, 4))
    assert (waits.cumsum(axis=1) < 2).sum() / (2 * runs) == pytest.approx(answers["a"], rel=0.02)
    own, shared = generator.exponential(1 / 0.049, (2, runs)), generator.exponential(1 / 0.001, runs)
    pfh = np.mean(np.minimum(own.max(axis=0), shared) < 2) / (2 * 8760)
    # The hand formula takes λT for a probability, and so errs on the safe side.
    assert 0.85 * answers["c"] < pfh < answers["c"]
