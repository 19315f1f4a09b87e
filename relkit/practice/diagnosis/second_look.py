"""What can be added to a part's own verdict by knowing the whole exercise."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any

from relkit.practice.definitions import Definition
from relkit.practice.diagnosis.evidence import explanation, explanation_inside_tolerance
from relkit.practice.diagnosis.formula_slips import diagnose_formula
from relkit.practice.diagnosis.number_slips import Outcome, outcomes
from relkit.practice.diagnosis.recording import calculations
from relkit.practice.diagnosis.sections import with_link
from relkit.practice.diagnosis.structure_slips import diagnose_structure
from relkit.practice.kinds.count import Count
from relkit.practice.kinds.formula import Formula
from relkit.practice.kinds.quantity import LAST_DIGITS, Quantity
from relkit.practice.kinds.structure import Structure
from relkit.practice.parts import Part
from relkit.practice.reading.formula_tree import Node
from relkit.practice.verdicts import EXACTLY_RIGHT, Verdict, slipped


class SecondLook:
    """Nothing is worked out until an answer needs it, and then only once."""

    def __init__(self, definition: Definition, figures: dict[str, Any], parts: Mapping[str, Part]) -> None:
        self._definition, self._figures, self._parts = definition, figures, parts
        self._outcomes: dict[str, list[Outcome]] = {}

    def __call__(self, letter: str, given: Any, verdict: Verdict) -> Verdict:
        part = self._parts[letter]
        if verdict.status == "wrong" and not verdict.slip:
            verdict = self._named(letter, given, verdict) or verdict
        elif isinstance(part, Quantity) and _is_only_near(verdict):
            verdict = self._right_by_luck(letter, part, given) or verdict
        return with_link(verdict, self._definition, part)

    def outcomes(self, letter: str) -> list[Outcome]:
        if letter not in self._outcomes:
            self._outcomes[letter] = outcomes(self._parts, letter, self.trees.get(letter, []), self._figures)
        return self._outcomes[letter]

    @cached_property
    def trees(self) -> dict[str, list[Node]]:
        return calculations(self._definition.write, self._figures)

    def _named(self, letter: str, given: Any, verdict: Verdict) -> Verdict | None:
        part = self._parts[letter]
        if isinstance(part, Formula):
            return diagnose_formula(part, given)
        if isinstance(part, Structure):
            return diagnose_structure(part, given, verdict)
        if not isinstance(part, Quantity | Count):
            return None
        reading = part.read(given)
        found = explanation(part, reading, self.outcomes(letter))
        echo = "" if reading.is_plain else f" I read your answer as {reading.shown}."
        return slipped(found.name, found.sentence() + echo) if found else None

    def _right_by_luck(self, letter: str, part: Quantity, given: Any) -> Verdict | None:
        """A wrong method whose result falls inside the tolerance."""
        reading = part.read(given)
        allowed = [part.answer, *(shortcut.value for shortcut in part.shortcuts)]
        reach = max((reading.step or 0) / 2, 1e-9 * abs(reading.value))
        if any(abs(reading.value - value) <= reach for value in allowed):
            return None
        found = explanation_inside_tolerance(part, reading, self.outcomes(letter))
        if found is None or found.slight:
            return None
        advice = "The difference is small with these figures, but need not be with others."
        return Verdict("close", f"**Near, but check the method.** {found.sentence()} {advice}", found.name)


def _is_only_near(verdict: Verdict) -> bool:
    return verdict.slip == LAST_DIGITS or (verdict.status == "right" and verdict != EXACTLY_RIGHT)
