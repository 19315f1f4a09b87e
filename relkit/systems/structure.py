"""The system: components, and the rule that says when they are enough."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from typing import TYPE_CHECKING, Any

from relkit.basics.component_values import Probabilities, SameKind, probabilities_by_component
from relkit.basics.names import Name, known_set, sort_names
from relkit.systems.blocks import Block, block_text, component_order, works_in_trials
from relkit.systems.compiling import compile_block
from relkit.systems.solver.decision_diagram import Builder, DecisionDiagram
from relkit.systems.solver.evaluation import evaluate
from relkit.systems.solver.minimal_sets import MinimalSets

if TYPE_CHECKING:
    import sympy


class System:
    """Independent components and their logic. Make one with `series`, `parallel`, `parse` and the like.

    Two systems are equal when they work in the same states, however they are written.
    """

    def __init__(self, block: Block) -> None:
        self._block = block

    @cached_property
    def components(self) -> tuple[Name, ...]:
        """Every component's name, once, in order."""
        return tuple(sort_names(component_order(self._block)))

    def works(self, working: Iterable[Name]) -> bool:
        """Whether the system works when just these components do."""
        up = known_set(self.components, working, "working")
        return bool(works_in_trials(self._block, {name: int(name in up) for name in self.components}))

    def structure_function(self) -> sympy.Expr:
        """φ(x), multiplied out: 1 if the system works, where xᵢ is 1 if component i does."""
        return self.reliability(symbols_of(self, "x"))

    def minimal_paths(self) -> list[frozenset[Name]]:
        """The smallest sets of components that keep the system working by themselves."""
        return self._paths.listed()

    def minimal_cuts(self) -> list[frozenset[Name]]:
        """The smallest sets of components whose failure stops the system."""
        return self._cuts.listed()

    def count_minimal_paths(self) -> int:
        """How many minimal paths there are, even when they are too many to list."""
        return self._paths.count()

    def count_minimal_cuts(self) -> int:
        """How many minimal cuts there are, even when they are too many to list."""
        return self._cuts.count()

    def irrelevant_components(self) -> list[Name]:
        """The components whose state never makes a difference."""
        relevant = {layer.component for layer in self._diagram.layers}
        return [name for name in self.components if name not in relevant]

    def reliability(self, p: Probabilities | None = None) -> SameKind:
        """The probability that the system works, or with no argument its formula in p1, p2, …

        `p` is the components' probability of working: one for all, or a dict by name. Floats, arrays,
        Fractions and sympy expressions each give a result of their own kind.
        """
        values = symbols_of(self, "p") if p is None else probabilities_by_component(self.components, p)
        return evaluate(self._diagram, values, failure=False)

    def unreliability(self, q: Probabilities | None = None) -> SameKind:
        """The probability that the system fails, from the components' probabilities `q` of *failing*.

        It is not computed as 1 − reliability, so it keeps its digits however small it is.
        """
        values = symbols_of(self, "q") if q is None else probabilities_by_component(self.components, q)
        return evaluate(self._diagram, values, failure=True)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, System):
            return NotImplemented
        mine, theirs = ([layer.component for layer in reversed(s._diagram.layers)] for s in (self, other))
        if set(mine) != set(theirs):
            return False
        builder = Builder(mine)
        return builder.include(self._diagram) == builder.include(other._diagram)

    def __hash__(self) -> int:
        return hash(frozenset(layer.component for layer in self._diagram.layers))

    def __repr__(self) -> str:
        return block_text(self._block)

    def _repr_mimebundle_(self, **_: Any) -> Any:
        from relkit.plots.block_diagrams import display_bundle

        return display_bundle(self)

    @cached_property
    def _diagram(self) -> DecisionDiagram:
        return compile_block(self._block)

    @cached_property
    def _paths(self) -> MinimalSets:
        return MinimalSets(self._diagram, cuts=False)

    @cached_property
    def _cuts(self) -> MinimalSets:
        return MinimalSets(self._diagram, cuts=True)


def block_of(system: System) -> Block:
    """How the system was written. Anything but a system is refused."""
    if not isinstance(system, System):
        raise ValueError(
            f"Expected a system, but got {system!r:.60}. Make one with rk.series, rk.parallel or rk.parse."
        )
    return system._block


def components_of(system: System) -> tuple[Name, ...]:
    block_of(system)
    return system.components


def diagram_of(system: System) -> DecisionDiagram:
    return system._diagram


def cuts_of(system: System) -> MinimalSets:
    return system._cuts


def symbols_of(system: System, letter: str) -> dict[Name, sympy.Symbol]:
    """A symbol for each component, such as p1 or p_pump."""
    from relkit.systems.solver.formulas import symbols

    return symbols(letter, system.components)
