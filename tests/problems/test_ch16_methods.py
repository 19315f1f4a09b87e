"""The methods that chapter 16 writes out, taken from its own cells."""

import ast
import itertools
import json
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
from scipy import stats

import relkit as rk

CHAPTER = Path(__file__).parents[2] / "chapters" / "16_accelerated_tests.ipynb"


@pytest.fixture(scope="module")
def chapter():
    cells = json.loads(CHAPTER.read_text(encoding="utf-8"))["cells"]
    code = ast.parse("\n".join("".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"))
    code.body = [
        each for each in code.body if isinstance(each, ast.FunctionDef | ast.Import | ast.ImportFrom)
    ]
    names = {}
    exec(compile(code, CHAPTER.name, "exec"), names)
    return SimpleNamespace(**names)


def oven(rng, scale, units, step=10):
    """Lives of shape 3.2, recorded to the next step, in a test that stops at 3,000 hours."""
    ages = step * np.ceil(scale * rng.weibull(3.2, units) / step)
    return rk.LifeData(ages[ages < 3000], [3000] * np.sum(ages >= 3000))


def three_ovens(rng):
    scales = {c: 47_800 * np.exp(0.624 * 11604.5 * (1 / (c + 273.15) - 1 / 328.15)) for c in (95, 110, 125)}
    return {celsius: oven(rng, scale, 20) for celsius, scale in scales.items()}


def test_the_pooled_likelihood_is_the_librarys_at_its_peak(chapter):
    ovens = three_ovens(np.random.default_rng(1)) | {70: rk.LifeData(censored=[3000] * 20)}
    fit = rk.fit_accelerated(ovens, rk.Weibull)
    below, peak, above = (chapter.log_likelihood(fit.activation_energy + d, ovens) for d in (-1e-3, 0, 1e-3))
    assert below < peak > above
    assert peak == pytest.approx(fit.log_likelihood)


def test_two_ovens_always_lie_on_a_line(chapter):
    ovens = three_ovens(np.random.default_rng(2))
    shape, line = chapter.twice_the_drops({celsius: ovens[celsius] for celsius in (95, 125)})
    assert shape > 0 and line == pytest.approx(0, abs=1e-6)


def test_log_rank_agrees_with_scipy_despite_ties_and_censoring(chapter):
    rng = np.random.default_rng(3)
    for _ in range(10):
        groups = [oven(rng, 2000, 12, step=500), oven(rng, 2800, 9, step=500)]
        expected = stats.logrank(*(stats.CensoredData(each.failures, right=each.censored) for each in groups))
        assert chapter.log_rank(*groups) == pytest.approx(expected.statistic**2)


@pytest.mark.parametrize("efron", [False, True])
def test_cox_finds_the_peak_of_the_likelihood_written_unit_by_unit(chapter, efron):
    a, b = rk.LifeData([1, 2, 2, 4, 6], [2, 5]), rk.LifeData([2, 4, 4, 7], [3, 8, 8])
    units = [(age, True, x) for x, group in enumerate((a, b)) for age in group.failures]
    units += [(age, False, x) for x, group in enumerate((a, b)) for age in group.censored]

    def partial(coefficient):
        total = 0
        for age, tied in itertools.groupby(sorted(u for u in units if u[1]), key=lambda unit: unit[0]):
            failing = [np.exp(coefficient * x) for *_, x in tied]
            at_risk = sum(np.exp(coefficient * x) for reached, _, x in units if reached >= age)
            for place, hazard in enumerate(failing):
                total += np.log(hazard / (at_risk - efron * place * np.mean(failing)))
        return total

    peak, low, high = chapter.cox(a, b, efron)
    assert partial(peak - 1e-4) < partial(peak) > partial(peak + 1e-4)
    assert low < peak < high
    assert [partial(low), partial(high)] == pytest.approx([partial(peak) - 1.92] * 2)


def test_cox_says_when_there_is_no_finite_estimate(chapter):
    early, late = rk.LifeData([1, 2, 3]), rk.LifeData([4, 5], [6])
    for groups in [(early, late), (late, early), (early, rk.LifeData(censored=[9, 9]))]:
        with pytest.raises(ValueError, match="No finite estimate"):
            chapter.cox(*groups)


def test_pseudo_lives_are_where_exact_paths_cross_the_threshold(chapter):
    hours, lives = np.array([100, 300, 800]), np.array([[5000], [12_000]])
    readings = 20 * np.sqrt(hours / lives)
    assert chapter.pseudo_lives(hours, readings, 20, power=0.5) == pytest.approx(lives.ravel())


def test_the_size_of_the_log_rank_test(chapter):
    rng = np.random.default_rng(4)
    rejected = [chapter.log_rank(oven(rng, 1000, 20), oven(rng, 1000, 8)) > 3.84 for _ in range(2000)]
    assert 0.05 < np.mean(rejected) < 0.085


def test_the_coverage_of_the_hazard_ratios_interval(chapter):
    rng, truth = np.random.default_rng(5), -3.2 * np.log(1.2)
    fits = [chapter.cox(oven(rng, 1000, 20), oven(rng, 1200, 8)) for _ in range(400)]
    assert 0.91 < np.mean([low < truth < high for _, low, high in fits]) < 0.98


@pytest.mark.slow
def test_the_size_of_the_tests_of_shape_and_line(chapter):
    rng = np.random.default_rng(6)
    samples = [ovens for _ in range(400) if (ovens := three_ovens(rng))[95].failures.size]
    rejected = np.array([chapter.twice_the_drops(ovens) for ovens in samples]) > [5.99, 3.84]
    assert rejected.mean(axis=0) == pytest.approx([0.05, 0.05], abs=0.03)
