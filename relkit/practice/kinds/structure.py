"""Parts whose answer is a system, compared state by state."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import combinations
from typing import Any

from relkit.basics.display import literal, number
from relkit.basics.moves import Moves
from relkit.basics.names import Name, list_names, set_text
from relkit.plots.block_builder import BlockBuilder
from relkit.practice.kinds.typed import TypedPart, text_of
from relkit.practice.pointing import Buildable
from relkit.practice.reading.expression import Expression
from relkit.practice.reading.typed_systems import read_system
from relkit.practice.verdicts import EXACTLY_RIGHT, Verdict, slipped
from relkit.systems.structure import System

MOST_COMPONENTS = 12

Rule = Callable[[frozenset[Name]], float]


@dataclass
class Structure(TypedPart, Buildable):
    """A system, typed as `(1 | 2) & 3` and drawn back to the student. Its answer and slips are systems."""

    _usual_marks = 3

    @property
    def instruction(self) -> str:
        return "A system: & for series, | for parallel, brackets, and 2 of (A, B, C) for a vote."

    def read(self, given: Any) -> System | Expression:
        """What an answer is taken to mean."""
        return self._system(given)

    def moves(self, text: str, selection: str) -> Moves:
        return BlockBuilder(self.answer.components, self._system).moves(text, selection)

    def drawing(self, text: str, selection: str) -> str:
        return BlockBuilder(self.answer.components, self._system).drawing(text, selection)

    def _typeset(self, typed: str) -> str:
        return literal(self._system(typed))

    def _prepare(self) -> None:
        if not isinstance(self.answer, System) or len(self.answer.components) > MOST_COMPONENTS:
            raise ValueError(f"The answer must be a system of at most {MOST_COMPONENTS} components.")

    def _mark(self, given: Any) -> Verdict:
        typed = self._system(given)
        verdict = self._compare(lambda working: typed.works(working.intersection(typed.components)))
        return replace(verdict, drawing=typed)

    def _system(self, given: Any) -> System:
        known = self.answer.components
        typed = given if isinstance(given, System) else read_system(text_of(given), known)
        if unknown := [name for name in typed.components if name not in known]:
            raise ValueError(f"There is no component {list_names(unknown)}. Use {list_names(known)}.")
        return typed

    def _compare(self, rule: Rule) -> Verdict:
        table = {state: rule(state) for state in self._states()}
        errors = [state for state, value in table.items() if abs(value - self.answer.works(state)) > 1e-9]
        if not errors:
            return EXACTLY_RIGHT
        for slip in self.slips:
            known = slip.value.components
            if all(value == slip.value.works(state.intersection(known)) for state, value in table.items()):
                return slipped(slip.name, slip.why)
        for state, value in table.items():
            if min(abs(value), abs(value - 1)) > 1e-9:
                why = f"With {self._describe(state)} yours gives {number(value)}, but φ is always 0 or 1."
                return slipped("a value other than 0 or 1", why)
        state = errors[0]
        truth, yours = ("works", "fails") if self.answer.works(state) else ("fails", "works")
        witness = f"With {self._describe(state)} the system {truth}, but yours {yours}."
        everything = frozenset(self.answer.components)
        if len(errors) == len(table):
            return slipped("the complement", f"Yours is 1 when the system has *failed*. {witness}")
        if all(value != self.answer.works(everything - state) for state, value in table.items()):
            return slipped("series and parallel swapped", witness)
        return Verdict("wrong", f"Not yet. {witness}")

    def _states(self) -> Iterator[frozenset[Name]]:
        names = self.answer.components
        return (frozenset(up) for size in range(len(names) + 1) for up in combinations(names, size))

    def _describe(self, working: frozenset[Name]) -> str:
        if len(working) in (0, len(self.answer.components)):
            return "everything working" if working else "nothing working"
        return f"only {literal(set_text(working))} working"
