"""The exponential, Weibull and lognormal fitted to the same data, and ranked."""

import math
from collections.abc import Iterator, Mapping

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import log_ndtr

from relkit.basics.display import markdown_table, number
from relkit.data.life_data import LifeData, as_life_data
from relkit.data.likelihood import Fit, log_likelihood
from relkit.data.weibull_fit import fit_weibull
from relkit.lifetimes.distributions import Exponential, Lognormal, standard_normal_hazard
from relkit.lifetimes.inputs import Array


class ModelComparison(Mapping[str, Fit]):
    """Fits by name, lowest AIC first. Each has its `lifetime`, `log_likelihood` and `aic`."""

    def __init__(self, fits: dict[str, Fit]) -> None:
        self._fits = dict(sorted(fits.items(), key=lambda item: item[1].aic))

    def __getitem__(self, name: str) -> Fit:
        if name not in self._fits:
            raise KeyError(f"{name!r} is not one of the models: {', '.join(self._fits)}")
        return self._fits[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._fits)

    def __len__(self) -> int:
        return len(self._fits)

    def __repr__(self) -> str:
        return "\n".join(f"{fit.lifetime!r}: AIC {number(fit.aic)}" for fit in self.values())

    def _repr_markdown_(self) -> str:
        best = min(fit.aic for fit in self.values())
        rows = [
            (fit.lifetime, fit.log_likelihood, fit.aic, f"{fit.aic - best:.2f}", fit.lifetime.quantile(0.1))
            for fit in self.values()
        ]
        return (
            markdown_table(["Fitted model", "Log-likelihood", "AIC", "Above the lowest", "B10 life"], rows)
            + "\n\nA lower AIC is better, and a gap under about 2 settles nothing."
            " The best of three models may still fit badly, so look at a plot too."
        )


def compare_models(data: LifeData | ArrayLike) -> ModelComparison:
    """Maximum-likelihood fits named "exponential", "weibull" and "lognormal", lowest AIC first.

    AIC is twice the number of parameters less twice the log-likelihood. It ranks the models against each
    other and does not say that any of them fits. The data must allow a Weibull fit: see `fit_weibull`.
    """
    data = as_life_data(data)
    weibull = fit_weibull(data)
    exponential, lognormal = Exponential(rate=data.failures.size / data.total_time), _best_lognormal(data)
    return ModelComparison(
        {
            "exponential": Fit(exponential, log_likelihood(exponential, data), parameters=1),
            "weibull": weibull,
            "lognormal": Fit(lognormal, log_likelihood(lognormal, data), parameters=2),
        }
    )


def _best_lognormal(data: LifeData) -> Lognormal:
    """Newton's method on the normal score z = a + b·ln t, since the log-likelihood is concave in a and b."""
    failures = data.failures.size
    logs = np.log(np.concatenate([data.failures, data.censored[data.censored > 0]]))
    centre = logs[:failures].mean()
    spread = logs.max() - logs[:failures].min()
    design = np.stack([np.ones_like(logs), (logs - centre) / spread])

    def height(line: Array) -> float:
        if line[1] <= 0:
            return -math.inf
        z = line @ design
        return failures * math.log(line[1]) - np.sum(z[:failures] ** 2) / 2 + log_ndtr(-z[failures:]).sum()

    def newton_step(line: Array) -> Array:
        z = line @ design
        hazard = standard_normal_hazard(z[failures:])
        gradient = [0, failures / line[1]] - design @ np.append(z[:failures], hazard)
        bend = np.append(np.ones(failures), hazard * (hazard - z[failures:]))
        return np.linalg.solve((design * bend) @ design.T + np.diag([0, failures / line[1] ** 2]), gradient)

    line = np.array([0.0, 1.0])
    reached = height(line)
    while True:
        step = newton_step(line)
        while (tried := height(line + step)) < reached:
            step /= 2
        line += step
        if not tried > reached:
            break
        reached = tried
    sigma = spread / line[1]
    with np.errstate(over="ignore"):
        median = np.exp(centre - line[0] * sigma)
    if median == math.inf:
        raise ValueError("The best lognormal's median is too large for a float. Check for a mistyped age.")
    return Lognormal(sigma=sigma, median=median)
