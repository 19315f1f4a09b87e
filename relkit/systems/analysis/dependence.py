"""Systems whose components do not fail independently.

Every model here is a list of cases, within each of which the components are independent. The law of total
probability does the rest.
"""

import itertools
from collections.abc import Iterable, Mapping
from numbers import Real
from typing import Any

import numpy as np

from relkit.basics.component_values import (
    Chance,
    Probabilities,
    SameKind,
    as_probability,
    is_symbolic,
    probabilities_by_component,
)
from relkit.basics.display import echoed, markdown_table
from relkit.basics.mixed_values import at_most_one, common_kind, shown, table_cell
from relkit.basics.names import Name, by_name, check_known, list_names
from relkit.basics.quantities import plain
from relkit.systems.structure import System, block_of, components_of

# The chance of a case, and each component's chance of failing in it.
Case = tuple[Chance, dict[Name, Chance]]


class DependentSystem:
    """A system with a joint distribution for its components' states.

    Make one with `joint_states`, `correlated` or `beta_factor`.
    """

    def __init__(self, system: System, cases: list[Case]) -> None:
        self._system, self._cases = system, cases

    def reliability(self) -> SameKind:
        """The probability that the system works."""
        reliability = self._system.reliability
        return self._average(reliability({name: 1 - q[name] for name in q}) for _, q in self._cases)

    def unreliability(self) -> SameKind:
        """The probability that the system fails. It keeps its digits however small it is."""
        return self._average(self._system.unreliability(q) for _, q in self._cases)

    def marginals(self) -> dict[Name, Chance]:
        """Each component's own probability of working, as `reliability` and `bounds` take them."""
        return {name: self._average(1 - q[name] for _, q in self._cases) for name in self._system.components}

    def correlation(self, first: Name, second: Name) -> Any:
        """The correlation between two components' states. It is NaN if either state is certain."""
        check_known(self._system.components, [first, second])
        a, b = self._chance_failed(first), self._chance_failed(second)
        both = a if first == second else self._average(q[first] * q[second] for _, q in self._cases)
        covariance, variances = both - a * b, a * (1 - a) * b * (1 - b)
        if is_symbolic(variances):
            import sympy

            return sympy.factor(covariance) / sympy.sqrt(sympy.factor(variances))
        spread = np.sqrt(np.asarray(variances, dtype=float))
        return plain(np.asarray(covariance, dtype=float) / np.where(spread > 0, spread, np.nan))

    def __repr__(self) -> str:
        return f"{self._system!r} with dependent components: reliability {shown(self.reliability())}"

    def _repr_markdown_(self) -> str:
        system = self._system
        p, q = self.marginals(), {name: self._chance_failed(name) for name in system.components}
        rows = [
            ["Dependent", self.reliability(), self.unreliability()],
            ["Independent, each as reliable as before", system.reliability(p), system.unreliability(q)],
        ]
        cells = ([label, *map(table_cell, values)] for label, *values in rows)
        return markdown_table(["Components", "$R$", "$Q$"], cells)

    def _chance_failed(self, name: Name) -> Chance:
        return self._average(q[name] for _, q in self._cases)

    def _average(self, values: Iterable[Chance]) -> Chance:
        total: Chance = sum(chance * value for (chance, _), value in zip(self._cases, values, strict=True))
        return total.expand(power_exp=False) if is_symbolic(total) else at_most_one(total)


def joint_states(system: System, states: Mapping[Any, Chance]) -> DependentSystem:
    """Any dependence at all, given as the probability of each state.

    A state is a tuple or frozenset of the components that work, as in
    `{(1, 2): 0.85, (1,): 0.05, (2,): 0.05, (): 0.05}`. States left out never happen.
    """
    block_of(system)
    if not isinstance(states := by_name(states), Mapping):
        raise ValueError("Give the states as a dict, such as {(1, 2): 0.9, (1,): 0.06, (): 0.04}.")
    chances: dict[frozenset[Name], Chance] = {}
    for state, chance in states.items():
        if not isinstance(state, tuple | frozenset):
            raise ValueError(f"The state {state!r} is not a tuple of working components. Write ({state!r},).")
        check_known(system.components, state)
        if frozenset(state) in chances:
            raise ValueError(
                f"The state {state!r} is given twice. List the names of the components that work, once."
            )
        chances[frozenset(state)] = as_probability(chance, f"The probability of the state {state!r}")
    weights = common_kind(chances.values())
    total: Chance = sum(weights)
    if is_symbolic(total):
        total = total.expand()
    if (is_symbolic(total) and not total.is_number) or not np.allclose(np.asarray(total, float), 1, 0, 1e-9):
        raise ValueError(f"The states' probabilities add up to {shown(total)}. They must add up to 1.")
    failures: list[dict[Name, Chance]] = [
        {name: int(name not in state) for name in system.components} for state in chances
    ]
    return DependentSystem(system, list(zip(weights, failures, strict=True)))


def correlated(system: System, p: Probabilities, dependence: Any) -> DependentSystem:
    """Components that keep their reliabilities `p`, with a `dependence` from −1 to 1. Both may be arrays.

    A pointer is spun once on a wheel, where each component has an arc as long as its chance of failing. With
    probability √|dependence| a component obeys the wheel, and otherwise it fails or works on its own.

    Above 0 the arcs all start at one point. The components are then associated, and for two of equal
    reliability `dependence` is their correlation. Below 0 the arcs lie end to end, so failures avoid each
    other; the correlation is then weaker than `dependence`, and if the arcs go more than once round the
    wheel, those that overlap may be positively correlated.
    """
    values = probabilities_by_component(components_of(system), p)
    if any(map(is_symbolic, values.values())):
        raise ValueError("Correlated components need numbers or arrays for p, not symbols.")
    is_one_in_range = isinstance(dependence, Real) and dependence <= 1 and not dependence < -1
    level = np.asarray(float(dependence) if is_one_in_range else dependence)
    if level.dtype.kind not in "iuf" or not np.all(abs(level) <= 1):
        raise ValueError(f"dependence is {echoed(dependence)}, but must lie from −1 to 1, with 0 for none.")
    level, *failures = common_kind([level, *(1 - value for value in values.values())])
    q = np.array(failures)
    starts = np.where(level < 0, np.cumsum(q, axis=0) - q, 0) % 1
    edges = np.sort(np.concatenate([starts, (starts + q) % 1, np.ones_like(q[:1])]), axis=0)
    obeys = np.sqrt(abs(level))
    cases: list[Case] = []
    for left, right in itertools.pairwise(edges):
        if np.any(right > left) or not cases:
            on_arc = ((left + right) / 2 - starts) % 1 < q
            chances = np.minimum(obeys * on_arc + (1 - obeys) * q, 1)
            cases.append((right - left, dict(zip(values, chances, strict=True))))
    return DependentSystem(system, cases)


def beta_factor(
    system: System, *, q: Probabilities, beta: Chance, group: Iterable[Name] | None = None
) -> DependentSystem:
    """Common-cause failure: a share `beta` of each component's failure probability `q` strikes them all.

    The common cause occurs with probability βq and, independently of it, each component fails alone with
    probability (1 − β)q. As the two can coincide, a component fails with probability q − β(1 − β)q², a
    shade under q. `group` names the components that share the cause (by default all); they need equal q.
    """
    checked = probabilities_by_component(components_of(system), q)
    share, *chances = common_kind([as_probability(beta, "beta"), *checked.values()])
    failures = dict(zip(checked, chances, strict=True))
    if isinstance(group, str) or not isinstance(group, Iterable | None):
        raise ValueError(
            f"group is {group!r}. Give a set of components, such as {set(system.components[:2])}."
        )
    members = list(system.components if group is None else group)
    check_known(system.components, members)
    if not members:
        raise ValueError("The group is empty. Name the components that share the cause, or leave group out.")
    each = failures[members[0]]
    if unlike := [name for name in members if not np.array_equal(failures[name], each)]:
        raise ValueError(
            f"The β-factor model is for like components, but q for {list_names(unlike)} differs from q for "
            f"{members[0]!r}. Name the like ones with group=."
        )
    struck = failures | dict.fromkeys(members, 1)
    spared = failures | dict.fromkeys(members, (1 - share) * each)
    return DependentSystem(system, [(share * each, struck), (1 - share * each, spared)])
