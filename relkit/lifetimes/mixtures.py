"""A population made of several kinds of item, each with its own lifetime."""

import math
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from relkit.basics.display import number
from relkit.basics.quantities import as_share
from relkit.lifetimes.ageing_classes import CLASSES, Known, inherited, memoryless, shared
from relkit.lifetimes.conversion import as_lifetime
from relkit.lifetimes.inputs import Array
from relkit.lifetimes.lifetime import Lifetime


def mixture(*populations: tuple[float, Any]) -> Lifetime:
    """The life of an item drawn at random from several populations: R(t) = Σ share·Rᵢ(t).

    Give a pair (share, lifetime) for each, as in `rk.mixture((0.1, weak), (0.9, strong))`; the shares add up
    to 1. Each item belongs to one population. Where every item faces all the risks, use a series system.
    """
    if not populations or not all(isinstance(pair, tuple | list) and len(pair) == 2 for pair in populations):
        raise ValueError("Give pairs (share, lifetime), as in rk.mixture((0.1, weak), (0.9, strong)).")
    shares = [as_share(share, "The share of a population") for share, _ in populations]
    if not math.isclose(sum(shares), 1):
        raise ValueError(f"The shares add up to {sum(shares):.10g}. Make them add up to 1.")
    return Mixture(shares, [as_lifetime(life) for _, life in populations])


class Mixture(Lifetime):
    def __init__(self, shares: Sequence[float], lives: Sequence[Lifetime]) -> None:
        self._shares = np.array([share for share in shares if share > 0]) / sum(shares)
        self._lives = [life for share, life in zip(shares, lives, strict=True) if share > 0]

    def __repr__(self) -> str:
        pairs = (f"({number(share)}, {life})" for share, life in zip(self._shares, self._lives, strict=True))
        return f"mixture({', '.join(pairs)})"

    def _cumulative_hazard(self, t: Array) -> Array:
        return mixed_cumulative_hazard(np.log(self._shares)[:, None], self._spent(t))

    def _hazard(self, t: Array) -> Array:
        shares = shares_of_survivors(np.log(self._shares)[:, None], self._spent(t))
        hazard = weighted_sum(shares, (life._hazard(t) for life in self._lives))
        return np.where(np.isnan(shares[0]), np.inf, hazard)

    def _mean(self) -> float:
        return float(self._shares @ [life._mean() for life in self._lives])

    def _sd(self) -> float:
        mean = self._mean()
        about_mean = [math.hypot(life._sd(), life._mean() - mean) for life in self._lives]
        return math.hypot(*(np.sqrt(self._shares) * about_mean))

    def _restricted_mean(self, t: Array) -> Array:
        return self._shares @ [life._restricted_mean(t) for life in self._lives]

    def _sample(self, size: int, generator: np.random.Generator) -> Array:
        lives = np.array([life._sample(size, generator) for life in self._lives])
        return lives[generator.choice(len(lives), size, p=self._shares), np.arange(size)]

    def _longest(self) -> float:
        return max(life._longest() for life in self._lives)

    def _known_ageing(self) -> Known:
        parts = [life._known_ageing() for life in self._lives]
        if len(parts) == 1:
            return parts[0]
        if shared(parts) == set(CLASSES) and len({life._mean() for life in self._lives}) == 1:
            return memoryless()
        return inherited(parts, ("DFR", "DFRA"))

    def _spent(self, t: Array) -> Array:
        return np.array([life._cumulative_hazard(t) for life in self._lives])


def mixed_cumulative_hazard(log_shares: Array, spent: Array) -> Array:
    """−ln Σ share·exp(−H) over the first axis: through F while that is small, and through ln R later."""
    failed = (np.exp(log_shares) * -np.expm1(-spent)).sum(axis=0)
    return np.where(failed < 0.5, -np.log1p(-failed), -np.logaddexp.reduce(log_shares - spent, axis=0))


def shares_of_survivors(log_shares: Array, spent: Array) -> Array:
    """Each population's share among the items that still work; NaN where none does."""
    log_working = log_shares - spent
    working = np.exp(log_working - log_working.max(axis=0))
    return working / working.sum(axis=0)


def weighted_sum(weights: Iterable[Array], hazards: Iterable[Array]) -> Array:
    """Σ weight·hazard, in which a hazard that nobody faces counts for nothing, even an infinite one."""
    terms = [
        np.where(weight > 0, weight * hazard, 0) for weight, hazard in zip(weights, hazards, strict=True)
    ]
    return np.sum(terms, axis=0)
