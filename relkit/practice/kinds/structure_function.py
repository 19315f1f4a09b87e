"""A part whose answer is a structure function."""

import re
from dataclasses import dataclass, replace
from typing import Any

from relkit.basics.display import literal
from relkit.basics.names import Name, subscripts
from relkit.practice.kinds.structure import Structure
from relkit.practice.kinds.typed import text_of
from relkit.practice.reading.expression import Expression, read_formula
from relkit.practice.reading.notation import plain_notation
from relkit.practice.reading.typed_formulas import read_typed_formula
from relkit.practice.reading.working import without_label
from relkit.practice.verdicts import Verdict
from relkit.systems.building import from_paths
from relkit.systems.structure import System

_THRESHOLD = re.compile(
    r"(?:1,? (?:if|when|iff) |(?:1|I|Ind|[Ii]ndicator)?_? ?(?P<bracket>[({\[]))?"
    r"(?P<sum>[^≥≤=]+?) ?≥ ?(?P<least>[0-9]{1,3})(?(bracket) ?[)}\]])"
    r"(?:[,;]? ?(?:and )?(?:(?:else|otherwise) 0|0 (?:otherwise|else)))?\.?"
)


@dataclass
class StructureFunction(Structure):
    """φ(x), in any form with the right truth table. Its answer and slips are systems."""

    _has_buttons = False

    @property
    def instruction(self) -> str:
        return f"A formula in {', '.join(self._variables().values())}; min and max are allowed."

    def show(self, value: Any) -> str:
        names = self._variables()
        products = ["*".join(names[name] for name in names if name in path) for path in value.minimal_paths()]
        text = products[0] if len(products) == 1 else "1-" + "*".join(f"(1-{term})" for term in products)
        return f"${read_formula(text, list(names.values())).latex()}$"

    def read(self, given: Any) -> System | Expression:
        """The formula that an answer is taken to mean, or the system if it was written as one."""
        if isinstance(given, System):
            return self._system(given)
        text = text_of(given)
        try:
            return self._formula(text)
        except ValueError as refusal:
            try:
                return self._system(text)
            except ValueError:
                raise refusal from None

    def _typeset(self, typed: str) -> str:
        meaning = self.read(typed)
        return f"the system {literal(meaning)}" if isinstance(meaning, System) else f"${meaning.latex()}$"

    def _mark(self, given: Any) -> Verdict:
        typed = self.read(given)
        if isinstance(typed, System):
            return replace(super()._mark(typed), drawing=None)
        return self._compare(lambda working: self._value(typed, working))

    def _formula(self, text: str) -> Expression:
        names = list(self._variables().values())
        plain = re.sub(r"∨|\|\|?|\b(?:or|OR|l?vee|lor)\b", "∐", plain_notation(text))
        plain = re.sub(r"∧|&&?|\b(?:AND|wedge|land)\b|(?<=[0-9A-Z)]) and (?=[x(])", "*", plain)
        if threshold := _THRESHOLD.fullmatch(without_label(plain)):
            least = int(threshold["least"]) + (">" in text and not re.search(">=", text))
            plain = f"min(1, max(0, {threshold['sum']} - {least - 1}))"
        typed = read_typed_formula(plain, names)
        if typed.unclear or typed.bound:
            raise ValueError(typed.unclear or "Give φ as a formula, or as a condition such as x1 + x2 ≥ 1.")
        for side in typed.equals:
            if any(self._value(side, up) != self._value(typed.readings[0], up) for up in self._states()):
                raise ValueError("Those formulas are not equal to each other. Which is your answer?")
        if not typed.readings[0].variables and re.search("[∐*]", plain):
            raise ValueError(f"That has no variable. Use {', '.join(names)}.")
        return typed.readings[0]

    def _system_of(self, formula: Expression) -> System:
        """The system that a typed structure function describes."""
        table = {up: self._value(formula, up) for up in self._states()}
        system = from_paths([up for up, value in table.items() if value == 1])
        if any(value != system.works(up.intersection(system.components)) for up, value in table.items()):
            raise ValueError("That is not the structure function of a coherent system.")
        return system

    def _value(self, formula: Expression, working: frozenset[Name]) -> float:
        return formula.evaluate({x: float(name in working) for name, x in self._variables().items()})

    def _variables(self) -> dict[Name, str]:
        return {name: "x" + suffix for name, suffix in subscripts(self.answer.components).items()}
