"""A part whose answer is a probability."""

from dataclasses import dataclass
from typing import Any

from relkit.practice.kinds.quantity import Quantity
from relkit.practice.reading.typed_numbers import Reading
from relkit.practice.verdicts import Verdict, slipped


@dataclass
class Probability(Quantity):
    """A probability x, right within `tolerance` of the smaller of x and 1 − x, so that 0.99 is not 0.999."""

    @property
    def instruction(self) -> str:
        return f"A probability: exact, or to {self.digits} significant digits after any leading nines."

    def _prepare(self) -> None:
        super()._prepare()
        if not 0 <= self.answer <= 1:
            raise ValueError(
                f"The answer to {self.question!r:.60} is {self.answer}, which is no probability."
            )

    def _size(self, value: Any) -> float:
        return float(min(value, 1 - value) if 0 <= value <= 1 else abs(value))

    def _rounds_to(self, target: Any, reading: Reading) -> bool:
        if reading.value in (0, 1) and reading.step is not None:
            return abs(reading.value - target) <= min(reading.step / 2, 0.005)
        return super()._rounds_to(target, reading)

    def _diagnose(self, reading: Reading) -> Verdict:
        if not 0 <= reading.value <= 1:
            if self._near(reading.value / 100, self.answer, self.tolerance):
                return Verdict("close", "If that is a percentage, add the % sign.", "no % sign")
            return slipped("not a probability", "A probability lies between 0 and 1.")
        if self._resembles(reading, 1 - self.answer):
            return slipped("the complement", "That is the chance of the opposite event. Take it from 1.")
        return super()._diagnose(reading)
