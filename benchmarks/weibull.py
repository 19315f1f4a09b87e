"""A Weibull fit with 30% censored, against the fastest of scipy, reliability and surpyval."""

import warnings
from collections.abc import Iterator
from functools import partial

import numpy as np
import surpyval
from reliability.Fitters import Fit_Weibull_2P
from scipy import stats
from timing import Result, race

import relkit as rk


def with_relkit(failures: np.ndarray, censored: np.ndarray) -> tuple[float, float]:
    fit = rk.fit_weibull(rk.LifeData(failures=failures, censored=censored))
    return fit.shape, fit.scale


def with_scipy(failures: np.ndarray, censored: np.ndarray) -> tuple[float, float]:
    shape, _, scale = stats.weibull_min.fit(stats.CensoredData(failures, right=censored), floc=0)
    return shape, scale


def with_reliability(failures: np.ndarray, censored: np.ndarray) -> tuple[float, float]:
    fit = Fit_Weibull_2P(failures, censored, show_probability_plot=False, print_results=False)
    return fit.beta, fit.alpha


def with_surpyval(failures: np.ndarray, censored: np.ndarray) -> tuple[float, float]:
    fit = surpyval.Weibull.fit(
        np.append(failures, censored), np.repeat([0, 1], [failures.size, censored.size])
    )
    return fit.beta, fit.alpha


def sample(size: int) -> tuple[np.ndarray, np.ndarray]:
    lives, ends = 1000 * np.random.default_rng(size).weibull(1.5, (2, size))
    ends *= np.quantile(lives / ends, 0.7)
    return lives[lives <= ends], ends[lives > ends]


def results() -> Iterator[Result]:
    warnings.simplefilter("ignore")
    fitters = [with_relkit, with_scipy, with_reliability, with_surpyval]
    for fit in fitters:
        fit(*sample(20))
    for size in (20, 10_000, 1_000_000):
        (ours, estimate), *peers = race(*(partial(fit, *sample(size)) for fit in fitters))
        for _, theirs in peers:
            np.testing.assert_allclose(estimate, theirs, rtol=1e-3)
        seconds, name = min((time, fit.__name__) for (time, _), fit in zip(peers, fitters[1:], strict=True))
        yield Result(f"n = {size:,}", ours, seconds, target=10, note=name.removeprefix("with_"))
