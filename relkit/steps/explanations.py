"""Worked steps, as they would be on the board."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from numbers import Real
from typing import TYPE_CHECKING, Any

from relkit.basics.component_values import is_symbolic
from relkit.basics.display import Text
from relkit.basics.names import Name, by_name
from relkit.steps.reliability import reliability_steps
from relkit.systems.structure import System

if TYPE_CHECKING:
    from relkit.upkeep.markov import MarkovChain


class Explanation(Text):
    """Worked steps, typeset when they end a cell. `value` is the result that they arrive at."""

    value: Any

    def __new__(cls, markdown: str, value: Any = None) -> Explanation:
        explanation = super().__new__(cls, markdown)
        explanation.value = value
        return explanation


def explain(
    system: System | MarkovChain,
    p: Any = None,
    *,
    method: str | None = None,
    pivot: Name | Sequence[Name] | None = None,
) -> Explanation:
    """The steps to a small system's reliability, for independent components, or to a chain's solution.

    `p` is one probability for all or a dict by name, as floats, Fractions or symbols. Without it the steps
    lead to the formula. `method` is one of:

    - "reduction": replace series, parallel and voting blocks from the inside out. This is the default
      when no component is in two places and there is no bridge.
    - "pivotal": R = pᵢ R(1ᵢ) + (1 − pᵢ) R(0ᵢ), again and again until what remains reduces. This is the
      default otherwise. `pivot` names the component to take first, or several in order.
    - "inclusion-exclusion": over the minimal paths.

    In place of probabilities, `p` may describe the components, again one for all or a dict by name:

    - lifetimes: the steps lead to R(t) and the mean life, which is the `value`.
    - `ProofTested`: the average unavailability by the hand rule, and exactly, which is the `value`. A number
      beside them in a dict is a constant *un*availability, as in `average_unavailability`.
    - `Repairable`: the steady-state availability, if each has its own crew.

    For a `MarkovChain` they are the balance equations, and the `value` is the steady state. If it can reach
    an absorbing state, they lead instead to the mean time until it does, from its first state.
    """
    if isinstance(system, System):
        paragraphs, value = _system_steps(system, by_name(p, system.components), method, pivot)
    else:
        paragraphs, value = _chain_steps(system, p, method, pivot)
    return Explanation("\n\n".join(paragraphs), value)


def _system_steps(system: System, p: Any, method: str | None, pivot: object) -> tuple[list[str], Any]:
    given = list(p.values()) if isinstance(p, Mapping) else [p]
    if all(each is None or isinstance(each, Real) or is_symbolic(each) for each in given):
        return reliability_steps(system, p, method, pivot)
    # These bring in scipy, which the first half of the course does without.
    from relkit.lifetimes.conversion import is_lifetime
    from relkit.steps.availability import availability_steps
    from relkit.steps.lifetimes import lifetime_steps
    from relkit.steps.proof_tests import proof_test_steps
    from relkit.upkeep.proof_tested import ProofTested
    from relkit.upkeep.repairable import Repairable

    if any(isinstance(each, ProofTested) for each in given):
        if method is not None or pivot is not None:
            raise ValueError("The hand rule works from the minimal cuts. Drop method= and pivot=.")
        return proof_test_steps(system, p)
    if any(isinstance(each, Repairable) for each in given):
        return availability_steps(system, p, method, pivot)
    if any(map(is_lifetime, given)):
        return lifetime_steps(system, p, method, pivot)
    return reliability_steps(system, p, method, pivot)


def _chain_steps(chain: object, *others: object) -> tuple[list[str], Any]:
    from relkit.steps.chains import chain_steps
    from relkit.upkeep.markov import MarkovChain

    if not isinstance(chain, MarkovChain):
        raise ValueError(
            f"Expected a system or a Markov chain, but got {chain!r:.60}. Make one with rk.series, rk.parse "
            "or rk.MarkovChain, and describe the components after it: rk.explain(system, part)."
        )
    if any(other is not None for other in others):
        raise ValueError("A chain holds its own rates, and has one method. Write just rk.explain(chain).")
    return chain_steps(chain)
