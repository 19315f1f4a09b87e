"""A part whose answer is a number."""

import math
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from fractions import Fraction
from typing import Any

from relkit.basics.display import number, tex
from relkit.basics.exact_numbers import refuse_vast
from relkit.practice.kinds.numeric import MORE_DIGITS, Numeric
from relkit.practice.parts import Slip
from relkit.practice.reading.typed_numbers import Reading
from relkit.practice.verdicts import EXACTLY_RIGHT, Verdict, slipped

EXACT = 1e-6
# A slip this near to the answer is no reason to ask for more digits.
TWIN = 1e-4
LAST_DIGITS = "the last digits off"
FLOAT_NOISE = 1e-15


@dataclass(frozen=True)
class Shortcut:
    """A standard hand approximation, named as in "the rare-event approximation".

    It counts as right if it is `accepted`, or if it falls within the part's tolerance.
    """

    value: float
    name: str
    accepted: bool = False


class Refinement(Shortcut):
    """A value that is truer than the hand method that a part asks for. It is right only if `accepted`."""


@dataclass
class Quantity(Numeric):
    """A number, right within `tolerance` of its size. `unit` is such as "h" or "per year".

    `drift` is for plain arithmetic, where a term left out could hide inside the tolerance. A number that is
    not a rounding of the answer may then be out by only this share of its size.
    """

    _: KW_ONLY
    tolerance: float = 0.01
    shortcuts: Sequence[Shortcut] = ()
    drift: float | None = None

    @property
    def instruction(self) -> str:
        unit = f", {self._in_unit}" if self.unit else ""
        return f"A number{unit}, to {self.digits} significant digits."

    @property
    def digits(self) -> int:
        """Enough digits to land inside the tolerance, and nearer to the answer than to any slip."""
        size = self._size(self.answer)
        if not size:
            return 3
        return max(3, math.floor(math.log10(size)) + 1 - math.floor(math.log10(2 * self.margin) + 1e-9))

    @property
    def margin(self) -> float:
        """How far from the answer a value may lie, on either side, and still be right."""
        gaps = [abs(float(slip.value - self.answer)) / 2 for slip in self.slips]
        return min([self.tolerance * self._size(self.answer), *gaps])

    def show(self, value: Any) -> str:
        text = tex(float(value), max(5, self.digits + 1))
        if isinstance(value, Fraction) and 1 < value.denominator < 10**6 and 10**6 % value.denominator:
            text = rf"{tex(value)} \approx {text}"
        return f"${text}$ {self.unit}".strip()

    def matches(self, given: Any, target: Any) -> bool:
        """Whether an answer would pass if `target` were the right one."""
        return self._resembles(self.read(given), target)

    def _prepare(self) -> None:
        refuse_vast(self.answer, self.tolerance, [slip.value for slip in self.slips])
        if not isinstance(self.answer, int | Fraction):
            self.answer = float(self.answer)
        if not math.isfinite(self.answer):
            raise ValueError(f"The answer to {self.question!r:.60} is {self.answer}. It must be finite.")
        if self.drift is not None and not 0 <= self.drift < 1:
            raise ValueError(f"The drift of {self.question!r:.60} must be a share, such as 0.002.")
        self.slips = [slip for slip in self.slips if math.isfinite(slip.value)]

    def _size(self, value: Any) -> float:
        return abs(float(value))

    def _same(self, first: Any, second: Any) -> bool:
        return self._near(first, second, 10 * EXACT)

    def _near(self, value: Any, target: Any, tolerance: float) -> bool:
        noise = FLOAT_NOISE * abs(target) if target else FLOAT_NOISE
        return abs(value - target) <= tolerance * self._size(target) + noise

    def _judge(self, reading: Reading) -> Verdict:
        value = reading.value
        if self._near(value, self.answer, min(EXACT, self.tolerance)):
            return EXACTLY_RIGHT
        rounded = self._rounds_to(self.answer, reading)
        inside = self._near(value, self.answer, self.tolerance)
        rival = self._nearer_rival(reading)
        exactly_rival = rival is not None and self._near(value, rival.value, EXACT)
        # One digit that is exactly a slip's value is more likely the slip than a rounding.
        if isinstance(rival, Slip) and (not rounded or (exactly_rival and not _has_two_digits(reading))):
            doubt = " If you only rounded the right value, give more digits." if rounded else ""
            return slipped(rival.name, rival.why + doubt)
        is_as_asked = inside and rounded and (reading.step or 0) <= 2 * self.margin
        if isinstance(rival, Shortcut) and (exactly_rival or not rounded) and not is_as_asked:
            return (
                self._judge_refinement(rival)
                if isinstance(rival, Refinement)
                else self._judge_shortcut(rival)
            )
        if inside and not rounded and self._has_drifted(reading):
            advice = "Check that no term is left out, and keep more digits on the way."
            return Verdict("close", f"Near, but the last digits are off. {advice}", LAST_DIGITS)
        is_twin = rival is not None and self._near(rival.value, self.answer, min(TWIN, self.tolerance / 10))
        if inside and (not isinstance(rival, Slip) or (is_twin and not exactly_rival)):
            if self.show(value) == self.answer_text:
                return EXACTLY_RIGHT
            return Verdict("right", f"Right. More exactly, it is {self.answer_text}.")
        if rounded:
            why = (
                "A likely mistake rounds to that too"
                if isinstance(rival, Slip)
                else "That is rounded too far"
            )
            return Verdict("close", f"{why}: give more digits. {self.instruction}", MORE_DIGITS)
        return self._diagnose(reading)

    def _has_drifted(self, reading: Reading) -> bool:
        if self.drift is None or reading.unit.per != 1:  # The 55 of "1 in 55" may be rounded.
            return False
        step, shortfall = reading.step or 0, abs(float(self.answer)) - abs(reading.value)
        is_cut_short = 0 <= shortfall < _widest_step(reading)
        return not is_cut_short and abs(shortfall) > self.drift * self._size(self.answer) + step / 2

    def _nearer_rival(self, reading: Reading) -> Slip | Shortcut | None:
        rivals: list[Slip | Shortcut] = [*self.slips, *self.shortcuts]
        plausible = [
            rival
            for rival in rivals
            if abs(reading.value - rival.value) < abs(reading.value - self.answer)
            and self._resembles(reading, rival.value)
        ]
        return min(plausible, key=lambda rival: abs(reading.value - rival.value), default=None)

    def _resembles(self, reading: Reading, target: Any) -> bool:
        two_digits = reading.step is not None and abs(reading.value) >= 9.99 * reading.step
        return self._near(reading.value, target, 0.01) or (two_digits and self._rounds_to(target, reading))

    def _rounds_to(self, target: Any, reading: Reading) -> bool:
        step = _widest_step(reading)
        return bool(step and reading.value) and abs(reading.value - target) <= step * (0.5 + 1e-9)

    def _judge_shortcut(self, shortcut: Shortcut) -> Verdict:
        error = float(shortcut.value - self.answer)
        size = self._size(self.answer)
        share = f"{number(100 * abs(error) / size, 2)}%" if size else number(abs(error), 2)
        basis = "" if size == abs(float(self.answer)) else " of the distance from 1"
        off = f"{shortcut.name}, too {'high' if error > 0 else 'low'} by {share}{basis}"
        if shortcut.accepted or self._near(shortcut.value, self.answer, self.tolerance):
            return Verdict("right", f"Right, by {off}. More exactly, it is {self.answer_text}.")
        return Verdict("close", f"That is {off}. This part asks for the exact value.", shortcut.name)

    def _judge_refinement(self, truer: Refinement) -> Verdict:
        if not truer.accepted:
            advice = "It is the truer figure, but this part asks for the hand method in the statement."
            return Verdict("close", f"That agrees with {truer.name}. {advice}", truer.name)
        excess = self.answer / truer.value - 1
        gap = f"{number(100 * abs(excess), 2)}% {'more' if excess > 0 else 'less'}"
        asked = f"The hand method asked for gives {self.answer_text}, which is {gap}."
        return Verdict("right", f"Right: that agrees with {truer.name}. {asked}")

    def _diagnose(self, reading: Reading) -> Verdict:
        value, answer = reading.value, float(self.answer)
        if answer and self._near(-value, answer, self.tolerance):
            return slipped("the wrong sign", "The size is right. Check which way each term counts.")
        if self._near(value, answer, 0.05):
            return Verdict(
                "wrong", "Near, but not near enough. Keep more digits on the way, and drop no terms."
            )
        for power in (*range(-9, 0), *range(1, 10)):
            if answer and abs(value / 10**power - answer) <= 0.002 * abs(answer):
                return slipped("a power of ten", "The digits are right. Check the exponent and the units.")
        return Verdict("wrong", f"Not yet: {number(value)} is too {'high' if value > answer else 'low'}.")


def _widest_step(reading: Reading) -> float:
    """The size of the last digit that counts. The zeros of 1200 may only hold places."""
    step = reading.step or 0
    while step >= 1 and reading.value and reading.value % (10 * step) == 0:
        step *= 10
    return step


def _has_two_digits(reading: Reading) -> bool:
    """Zeros that may only hold places, as in 800, don't count."""
    if not reading.step:
        return True
    digits = f"{abs(reading.value) / reading.step:.0f}"
    return len(digits.rstrip("0") if reading.step >= 1 else digits) >= 2
