"""The likelihood of censored data, and a model fitted by maximising it."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from relkit.basics.display import number
from relkit.data.life_data import LifeData, as_life_data
from relkit.lifetimes.conversion import as_lifetime
from relkit.lifetimes.inputs import Array
from relkit.lifetimes.lifetime import Lifetime


def log_likelihood(life: Any, data: LifeData | ArrayLike) -> float:
    """Σ ln f(t) over the failures, Σ ln R(t) over the censored and Σ ln(R(a) − R(b)) over the intervals.

    It takes any lifetime, and is −∞ for data that the lifetime cannot give. Its value depends on the unit of
    time, but the difference between two lifetimes on the same data does not.
    """
    data = as_life_data(data)
    return float(np.sum(log_terms(as_lifetime(life), data.failures, data.censored, data.intervals)))


def log_terms(life: Lifetime, failures: Array, censored: Array, intervals: Array) -> Array:
    """Each record's share of the log-likelihood, in the order given."""
    # Since f = h·R and ln R = −H, nothing underflows for a unit far out in the tail.
    spent = life.cumulative_hazard(np.concatenate([failures, censored, intervals[:, 0], intervals[:, 1]]))
    terms, at_end = np.split(-spent, [spent.size - len(intervals)])
    with np.errstate(all="ignore"):
        terms[: failures.size] += np.log(life.hazard(failures))
        at_start = terms[terms.size - len(intervals) :]
        at_start += np.log(-np.expm1(np.minimum(at_end - at_start, 0)))
    return np.where(np.isnan(terms), -np.inf, terms)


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
