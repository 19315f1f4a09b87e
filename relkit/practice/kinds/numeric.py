"""What the parts that take a number share: which reading is meant, its unit, and the way a bound faces."""

import math
from abc import abstractmethod
from dataclasses import KW_ONLY, dataclass, replace
from typing import Any, ClassVar

from relkit.basics.display import literal, number
from relkit.practice.kinds.typed import TypedPart
from relkit.practice.reading.numerals import literal_number
from relkit.practice.reading.setting import Setting, setting_of
from relkit.practice.reading.typed_numbers import Reading, read_number
from relkit.practice.reading.units import Unit
from relkit.practice.reading.working import ONE_VALUE
from relkit.practice.verdicts import Verdict, slipped

MORE_DIGITS = "too few digits"
WRONG_UNIT = "the wrong unit"
# These say little, so another reading of the same text with a slip of its own is the likelier one.
_VAGUE_SLIPS = ("", "a power of ten", "not a probability")


@dataclass
class Numeric(TypedPart):
    _: KW_ONLY
    unit: str = ""

    _is_whole: ClassVar[bool] = False

    def read(self, given: Any) -> Reading:
        """What an answer is taken to mean, in the part's unit."""
        reading = self._best(self._readings(given))[0]
        if reading.misfit:
            raise ValueError(reading.misfit)
        return reading

    @abstractmethod
    def _judge(self, reading: Reading) -> Verdict: ...

    @property
    def _setting(self) -> Setting:
        return setting_of(self.unit, self.question, self._statement, self._is_whole)

    @property
    def _in_unit(self) -> str:
        return self.unit if self.unit.startswith("per ") else "in " + self.unit.replace("× ", "units of ")

    def _typeset(self, typed: str) -> str:
        first, *others = self._readings(typed)
        if first.misfit:
            raise ValueError(first.misfit)
        self._check_bound(first.bound)
        # Few mean 3333 by 3.333, so that reading is mentioned only for counts and money.
        is_likely = self._is_whole or "euro" in self._setting.wanted.above or "." not in typed
        shown = [reading for reading in others if reading.digits != first.digits and is_likely]
        return ", or else as ".join(
            self._bounded(reading.shown, reading.bound) for reading in (first, *shown)
        )

    def _mark(self, given: Any) -> Verdict:
        readings = self._readings(given)
        reading, verdict = self._best(readings)
        if reading.is_one_of_several and verdict.status == "wrong":  # The answer may be one of the others.
            raise ValueError(ONE_VALUE)
        verdict = self._with_bound(verdict, reading.bound)
        if verdict.status == "unreadable" or (reading is readings[0] and reading.is_plain):
            return verdict
        return replace(verdict, message=f"{verdict.message} I read your answer as {reading.shown}.")

    def _readings(self, given: Any) -> list[Reading]:
        return read_number(given, self._setting) if isinstance(given, str) else [python_reading(given)]

    def _best(self, readings: list[Reading]) -> tuple[Reading, Verdict]:
        return min(
            ((reading, self._judge_with_unit(reading)) for reading in readings),
            key=lambda pair: (pair[1].status != "right", pair[1].slip in _VAGUE_SLIPS),
        )

    def _judge_with_unit(self, reading: Reading) -> Verdict:
        verdict = Verdict("unreadable", literal(reading.misfit)) if reading.misfit else self._judge(reading)
        if verdict.slip == MORE_DIGITS and reading.finer and not reading.finer.misfit:
            finer = self._judge(reading.finer)
            return finer if finer.status == "right" else verdict
        has_unit = (reading.unit != Unit() and reading.unit.per == 1) or reading.unit.is_measure
        if verdict.status != "right" and has_unit and self._has_right_digits(reading):
            wanted = f"The answer is {self._in_unit}." if self.unit else "The answer has none."
            return slipped(WRONG_UNIT, f"The digits are right, but not the unit. {wanted}")
        return verdict

    def _has_right_digits(self, reading: Reading) -> bool:
        is_converted = reading.misfit or not math.isclose(reading.digits, reading.value, rel_tol=0.02)
        return bool(is_converted) and self._judge(Reading(reading.digits, None)).status == "right"


def python_reading(given: Any) -> Reading:
    """A float such as 0.98 was probably typed, so its digits count as they do in text."""
    if isinstance(given, bool | bytes) or getattr(given, "ndim", 0) > 0:
        raise ValueError("Give one number.")
    try:
        value = float(given)
    except OverflowError:
        raise ValueError("That number is too large to work with. Keep it below 10^308.") from None
    except (TypeError, ValueError):
        raise ValueError(f"Give a number, not a value of the type {type(given).__name__}.") from None
    if not math.isfinite(value):
        raise ValueError(f"That is {number(value)}, not a finite number.")
    typed = literal_number(repr(value).removesuffix(".0")) if isinstance(given, float | int) else None
    return Reading(value, typed[1] if typed else None, value)
