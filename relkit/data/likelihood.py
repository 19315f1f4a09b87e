"""The likelihood of censored data, and a model fitted by maximising it."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from relkit.basics.display import number
from relkit.data.life_data import LifeData, as_life_data
from relkit.lifetimes.conversion import as_lifetime
from relkit.lifetimes.lifetime import Lifetime


def log_likelihood(life: Any, data: LifeData | ArrayLike) -> float:
    """Σ ln f(t) over the failures plus Σ ln R(t) over the censored units, for any lifetime.

    It is −∞ for data that the lifetime cannot give. Its value depends on the unit of time,
    but the difference between two lifetimes on the same data does not.
    """
    life, data = as_lifetime(life), as_life_data(data)
    # Since f = h·R and ln R = −H, nothing underflows for a unit far out in the tail.
    with np.errstate(divide="ignore", over="ignore"):
        spent = life.cumulative_hazard(np.concatenate([data.failures, data.censored])).sum()
        hazards = life.hazard(data.failures)
        if spent == np.inf or not hazards.all():
            return -np.inf
        return float(np.log(hazards).sum() - spent)


class Fit:
    """A `lifetime` fitted by maximum likelihood, and the `log_likelihood` that it reaches."""

    def __init__(self, lifetime: Lifetime, log_likelihood: float, parameters: int) -> None:
        self.lifetime = lifetime
        self.log_likelihood = log_likelihood
        self._parameters = parameters

    @property
    def aic(self) -> float:
        """Akaike's criterion, 2·(number of parameters) − 2·(log-likelihood). Lower is better."""
        return 2 * self._parameters - 2 * self.log_likelihood

    def __repr__(self) -> str:
        return f"{self.lifetime!r} fitted with log-likelihood {number(self.log_likelihood)}"
