"""What can be said of R(t) from a mean and an ageing class, or without independence."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from relkit.basics.display import number
from relkit.basics.quantities import Numbers, as_positive
from relkit.lifetimes.ageing_classes import as_class
from relkit.lifetimes.inputs import Array, as_times, elementwise
from relkit.lifetimes.numerics import area_under_survival, first_time, log_complement
from relkit.lifetimes.system_lifetimes import lives_by_component
from relkit.systems.structure import System


def bounds_from_mean(t: Numbers, *, mean: float, ageing: str) -> tuple[Numbers, Numbers]:
    """(lower, upper) for R(t), when only the mean m and an ageing class are known.

    | class | lower, for t < m (later 0) | upper |
    | --- | --- | --- |
    | IFR | exp(−t/m) | 1 up to m, then exp(−wt), where 1 − wm = exp(−wt) and w > 0 |
    | IFRA | exp(−wt), where w(m − t) = exp(−wt) | as for IFR |
    | NBU, NBUE | 1 − t/m | 1 up to m, then exp(1 − t/m) |
    | DFR | 0 | exp(−t/m) up to m, then m/(e·t) |
    | DFRA | 0 | exp(−wt), where (t + 1/w)·exp(−wt) = m |
    | NWU, NWUE | 0 | m/(m + t) |
    """
    name, x = as_class(ageing), np.asarray(as_times(t) / as_positive(mean, "The mean"))
    return elementwise(lambda x: _lower(name, x), x), elementwise(lambda x: _upper(name, x), x)


# Below, x is t/m and z is wt.
def _lower(name: str, x: Array) -> Array:
    if name == "IFR":
        return np.where(x < 1, np.exp(-x), 0.0)
    if name == "IFRA":
        return np.where(x < 1, np.exp(-first_time(lambda z: z * np.exp(z), x / (1 - x))), 0.0)
    return np.maximum(1 - x, 0) if name in ("NBU", "NBUE") else np.zeros_like(x)


def _upper(name: str, x: Array) -> Array:
    if name in ("IFR", "IFRA"):
        return np.where(x > 1, np.exp(-first_time(lambda z: z / -np.expm1(-z), x)), 1.0)
    if name in ("NBU", "NBUE"):
        return np.minimum(np.exp(1 - x), 1)
    if name == "DFR":
        return np.where(x > 1, 1 / (math.e * x), np.exp(-x))
    if name == "DFRA":
        return np.exp(-first_time(lambda z: np.exp(z) * (z / (1 + z)), x))
    return 1 / (1 + x)


def associated_bounds(system: System, life: Any) -> "AssociatedBounds":
    """Bounds on a system's life when its components' lives are associated (positively dependent).

    `life` is one lifetime for every component, or a dict by name. These are the min–max bounds at each time:
    the system is no worse than its best minimal path, and no better than its worst minimal cut, each
    calculated as if its components were independent.
    """
    return AssociatedBounds(system, life)


class AssociatedBounds:
    """What `associated_bounds` returns. Each method gives a pair (lower, upper)."""

    def __init__(self, system: System, life: Any) -> None:
        self._lives = lives_by_component(system, life)
        self._paths, self._cuts = system.minimal_paths(), system.minimal_cuts()

    def reliability(self, t: Numbers) -> tuple[Numbers, Numbers]:
        """The largest ∏Rᵢ(t) over the minimal paths, and the smallest 1 − ∏Fᵢ(t) over the minimal cuts."""
        return self._both(lambda spent: np.exp(-spent), t)

    def unreliability(self, t: Numbers) -> tuple[Numbers, Numbers]:
        """The same bounds for the probability of failure by `t`, precise however small it is."""
        upper, lower = self._both(lambda spent: -np.expm1(-spent), t)
        return lower, upper

    def mean(self) -> tuple[float, float]:
        """The areas under the two bounds on R(t), between which the mean life lies."""
        lower, upper = (
            elementwise(lambda end, curve=curve: area_under_survival(curve, end), np.array(np.inf))
            for curve in (self._best_path, self._worst_cut)
        )
        return lower, upper

    def __repr__(self) -> str:
        lower, upper = self.mean()
        return f"Bounds for associated lives: mean life from {number(lower)} to {number(upper)}"

    def _both(self, from_spent: Callable[[Array], Array], t: Numbers) -> tuple[Numbers, Numbers]:
        return (
            elementwise(lambda t: from_spent(self._best_path(t)), as_times(t)),
            elementwise(lambda t: from_spent(self._worst_cut(t)), as_times(t)),
        )

    def _best_path(self, t: Array) -> Array:
        spent = {name: life._cumulative_hazard(t) for name, life in self._lives.items()}
        return np.min([np.sum([spent[name] for name in path], axis=0) for path in self._paths], axis=0)

    def _worst_cut(self, t: Array) -> Array:
        log_failed = {name: log_complement(-life._cumulative_hazard(t)) for name, life in self._lives.items()}
        of_cuts = [np.sum([log_failed[name] for name in cut], axis=0) for cut in self._cuts]
        return -log_complement(np.max(of_cuts, axis=0))
