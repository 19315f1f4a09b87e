"""A part whose answer is a whole number."""

from dataclasses import dataclass
from typing import Any

from relkit.basics.display import number
from relkit.practice.kinds.numeric import Numeric
from relkit.practice.kinds.quantity import EXACT
from relkit.practice.reading.typed_numbers import Reading
from relkit.practice.verdicts import EXACTLY_RIGHT, Verdict, slipped


@dataclass
class Count(Numeric):
    """A whole number, right only when exact."""

    _is_whole = True

    @property
    def instruction(self) -> str:
        return f"A whole number of {self.unit}." if self.unit else "A whole number."

    @property
    def answer_text(self) -> str:
        return f"{self.answer} {self.unit}".strip()

    def matches(self, given: Any, target: Any) -> bool:
        """Whether an answer would pass if `target` were the right one."""
        return bool(abs(self.read(given).value - target) < EXACT)

    def _prepare(self) -> None:
        if self.answer != int(self.answer):
            raise ValueError(f"The answer to {self.question!r:.60} is {self.answer}. A count must be whole.")
        self.answer = int(self.answer)

    def _judge(self, reading: Reading) -> Verdict:
        value = reading.value
        if abs(value - self.answer) < EXACT:
            return EXACTLY_RIGHT
        for slip in self.slips:
            if abs(value - slip.value) <= (
                EXACT if slip.value == int(slip.value) else 0.01 * abs(slip.value)
            ):
                return slipped(slip.name, slip.why)
        if abs(value - round(value)) > EXACT:
            return Verdict("wrong", "The answer is a whole number.")
        return Verdict("wrong", f"Not yet: {round(value):.12g} is not it.")

    def show(self, value: Any) -> str:
        return number(value)
