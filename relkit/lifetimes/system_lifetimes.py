"""The life of a system, from its structure and its components' lives.

At each node of the decision diagram, the system is a mixture of two simpler ones: that with the component
working, and that with it failed. The pivoting is done on H and h, which never underflow as R and f do.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import TYPE_CHECKING, Any

import numpy as np

from relkit.basics.component_values import by_component
from relkit.basics.names import Name, by_name, list_names
from relkit.lifetimes.ageing_classes import CLASSES, Known, inherited, memoryless, shared
from relkit.lifetimes.conversion import as_lifetime
from relkit.lifetimes.distributions import Exponential
from relkit.lifetimes.inputs import Array
from relkit.lifetimes.lifetime import Lifetime
from relkit.lifetimes.mixtures import mixed_cumulative_hazard, shares_of_survivors, weighted_sum
from relkit.lifetimes.numerics import log_complement
from relkit.systems.building import k_out_of_n
from relkit.systems.solver.decision_diagram import FAILS
from relkit.systems.structure import System, components_of, diagram_of

if TYPE_CHECKING:
    import sympy

TABLE_CELLS = 2_000_000


def system_lifetime(system: System, life: Any) -> SystemLifetime:
    """The life of a system whose components start new, fail independently and are not repaired.

    `life` is one lifetime for every component, or a dict by name. Competing risks, and so the bathtub curve,
    are a series system with one component for each way to fail.
    """
    return SystemLifetime(system, lives_by_component(system, life))


def lives_by_component(system: System, life: Any) -> dict[Name, Lifetime]:
    life = by_name(life)
    given = life if isinstance(life, Mapping) else as_lifetime(life)
    return {name: as_lifetime(each) for name, each in by_component(components_of(system), given).items()}


class SystemLifetime(Lifetime):
    """What `system_lifetime` returns: a lifetime like any other, which can also have a formula."""

    def __init__(self, system: System, lives: dict[Name, Lifetime]) -> None:
        self._system = system
        self._diagram = diagram_of(system)
        self._lives = {layer.component: lives[layer.component] for layer in self._diagram.layers}

    def __repr__(self) -> str:
        lives = {name: self._lives[name] for name in self._system.components if name in self._lives}
        kinds = set(map(repr, lives.values()))
        return f"Life of {self._system} with {f'each {kinds.pop()}' if len(kinds) == 1 else lives}"

    def mean(self) -> Any:
        """The mean time to failure, which is the area under R(t); `math.inf` if that is infinite.

        It is an exact Fraction if every component is exponential with an int or a Fraction for its rate or
        mean, unless R(t) has thousands of terms. Otherwise it is a float.
        """
        if all(isinstance(life, Exponential) and life._is_exact for life in self._lives.values()):
            from relkit.lifetimes.exponential_systems import exact_mean

            if (mean := exact_mean(self._system, self._rates())) is not None:
                return mean
        return super().mean()

    def formula(self, rates: Any = None) -> sympy.Expr:
        """R(t) as a sum of exponentials in the sympy symbol t, if every component is exponential.

        To see letters in place of the rates, give `rates`: one sympy symbol for all, or a dict by name.
        """
        from relkit.lifetimes.exponential_systems import reliability_formula

        own = self._rates()
        return reliability_formula(self._system, own if rates is None else rates)

    def _cumulative_hazard(self, t: Array) -> Array:
        def pivot(own: Array, failed: Array, working: Array) -> Array:
            return mixed_cumulative_hazard(_log_shares(own), np.array([failed, working]))

        spent = self._of_each(lambda life: life._cumulative_hazard(t))
        return self._fold(pivot, spent, fails=np.inf, works=0)

    def _hazard(self, t: Array) -> Array:
        values = self._of_each(lambda life: np.array([life._cumulative_hazard(t), life._hazard(t)]))
        spent, hazard = self._fold(_pivot_hazard, values, fails=[[np.inf], [0]], works=0)
        if (new := t == 0).any() and any(np.isinf(own[1, new]).any() for own in values.values()):
            hazard[new] = self._hazard_at_zero()
        return np.where(spent < np.inf, hazard, np.inf)

    def _sample(self, size: int, generator: np.random.Generator) -> Array:
        lives = {name: life._sample(size, generator) for name, life in self._lives.items()}
        return self._fold(_pivot_life, lives, fails=0, works=np.inf)

    def _longest(self) -> float:
        ends = self._of_each(lambda life: np.array([life._longest()]))
        return float(self._fold(_pivot_life, ends, fails=0, works=np.inf)[0])

    def _known_ageing(self) -> Known:
        parts = [life._known_ageing() for life in self._lives.values()]
        if len(parts) == 1:
            return parts[0]
        if all(layer.low == [FAILS] for layer in self._diagram.layers):
            # In series the hazards add.
            if shared(parts) == set(CLASSES):
                return memoryless()
            return inherited(parts, ("IFR", "IFRA", "NBU", "DFR", "DFRA", "NWU"))
        if len(set(self._lives.values())) == 1 and self._is_k_out_of_n():
            return inherited(parts, ("IFR", "IFRA", "NBU"))
        return inherited(parts, ("IFRA", "NBU"))

    def _is_k_out_of_n(self) -> bool:
        names = list(reversed(self._lives))
        needed = next(k for k in range(1, len(names) + 1) if self._system.works(names[:k]))
        return self._system == k_out_of_n(needed, *names)

    def _rates(self) -> dict[Name, Fraction]:
        rates = dict.fromkeys(self._system.components, Fraction(1))  # an irrelevant component's drops out
        if others := [name for name, life in self._lives.items() if not isinstance(life, Exponential)]:
            raise ValueError(
                f"The formula needs rk.Exponential lives, and component {list_names(others)} has another. "
                "Use reliability(t) for numbers."
            )
        exponential = {name: life for name, life in self._lives.items() if isinstance(life, Exponential)}
        return rates | {name: life._rate_as_fraction for name, life in exponential.items()}

    def _of_each(self, quantity: Callable[[Lifetime], Array]) -> dict[Name, Array]:
        values = {life: quantity(life) for life in set(self._lives.values())}
        return {name: values[life] for name, life in self._lives.items()}

    def _fold(self, pivot: Callable[..., Array], values: dict[Name, Array], fails: Any, works: Any) -> Array:
        """Work up the diagram: each node is pivot(its component's value, low node's, high node's)."""
        result = np.empty_like(next(iter(values.values())))
        chunk = max(1, TABLE_CELLS // self._diagram.size)
        for start in range(0, result.shape[-1], chunk):
            part = np.s_[..., start : start + chunk]
            table = np.empty((self._diagram.size, *result[part].shape))
            table[0], table[1], filled = fails, works, 2
            for name, lows, highs in self._diagram.layers:
                table[filled : filled + len(lows)] = pivot(values[name][part], table[lows], table[highs])
                filled += len(lows)
            result[part] = table[-1]
        return result


def _log_shares(spent: Array) -> Array:
    """ln q and ln p of a component, shaped to weigh a layer's low and high nodes."""
    return np.array([log_complement(-spent), -spent])[:, None]


def _pivot_hazard(own: Array, failed: Array, working: Array) -> Array:
    """H and h together, from f = q·f(0ᵢ) + p·f(1ᵢ) + fᵢ·(R(1ᵢ) − R(0ᵢ)), divided through by R."""
    log_shares, spent = _log_shares(own[0]), np.array([failed[:, 0], working[:, 0]])
    without, within = shares_of_survivors(log_shares, spent)
    critical = within * -np.expm1(spent[1] - spent[0])
    hazard = weighted_sum([without, within, critical], [failed[:, 1], working[:, 1], own[1]])
    return np.stack([mixed_cumulative_hazard(log_shares, spent), hazard], axis=1)


def _pivot_life(own: Array, failed: Array, working: Array) -> Array:
    return np.maximum(failed, np.minimum(own, working))
