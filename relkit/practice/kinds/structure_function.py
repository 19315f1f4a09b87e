"""A part whose answer is a structure function."""

from dataclasses import dataclass, replace
from typing import Any

from relkit.basics.names import Name, subscripts
from relkit.practice.kinds.structure import Structure
from relkit.practice.reading.expression import read_formula
from relkit.practice.verdicts import Verdict
from relkit.systems.structure import System


@dataclass
class StructureFunction(Structure):
    """φ(x), in any form with the right truth table. Its answer and slips are systems."""

    @property
    def instruction(self) -> str:
        return f"A formula in {', '.join(self._variables().values())}; min and max are allowed."

    def show(self, value: Any) -> str:
        names = self._variables()
        products = ["*".join(names[name] for name in names if name in path) for path in value.minimal_paths()]
        text = products[0] if len(products) == 1 else "1-" + "*".join(f"(1-{term})" for term in products)
        return f"${read_formula(text, list(names.values())).latex()}$"

    def _mark(self, given: Any) -> Verdict:
        if isinstance(given, System):
            return replace(super()._mark(given), drawing=None)
        names = self._variables()
        typed = read_formula(str(given), list(names.values()))
        return self._compare(lambda up: typed.evaluate({x: float(name in up) for name, x in names.items()}))

    def _variables(self) -> dict[Name, str]:
        return {name: "x" + suffix for name, suffix in subscripts(self.answer.components).items()}
