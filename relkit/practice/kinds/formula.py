"""Parts whose answer is a formula. Two formulas are the same if they agree at many points."""

import math
import random
import re
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from functools import cached_property, lru_cache
from typing import Any

from relkit.basics.display import literal, number
from relkit.practice.parts import Part
from relkit.practice.reading.expression import Expression, read_formula
from relkit.practice.verdicts import EXACTLY_RIGHT, Verdict, slipped

TRIALS = 80
EXACT = 1e-9
# For formulas with rounded constants in them, such as 0.385 for 5/13.
ROUNDED = 0.005
ROUNDED_CONSTANT = re.compile(r"[.,]0*[1-9][0-9]{2}|[1-9][0-9]*[.,][0-9]{2}|[0-9]{2}[.,][0-9]")

Range = tuple[float, float]
Point = dict[str, float]


@dataclass
class Formula(Part):
    """A formula, given as text such as "1 - (1-p)^2"; so are its slips.

    `variables` are names, tried between 0.05 and 0.95, or a dict that gives each name its range. Where there
    is a variable p1, a student may write q1 for 1 − p1.
    """

    _: KW_ONLY
    variables: Sequence[str] | Mapping[str, Range]

    _usual_marks = 3

    @property
    def instruction(self) -> str:
        return f"A formula in {', '.join(self.variables)}."

    @property
    def answer_text(self) -> str:
        return self.show(self.answer)

    def show(self, value: Any) -> str:
        return f"${self._read(value).latex()}$"

    def read(self, given: Any) -> Expression:
        """An answer as a formula."""
        return given if isinstance(given, Expression) else self._read(str(given))

    def matches(self, given: Any, target: Any) -> bool:
        """Whether an answer would pass if `target` were the right one."""
        return self._disagreement(self.read(given), self.read(target), EXACT) is None

    def _prepare(self) -> None:
        if isinstance(self.variables, str):
            self.variables = self.variables.replace(",", " ").split()
        self._read(self.answer)

    def _same(self, first: Any, second: Any) -> bool:
        return self._disagreement(self._read(first), self._read(second), EXACT) is None

    def _mark(self, given: Any) -> Verdict:
        text = str(given)
        typed, answer = self._read(text), self._read(self.answer)
        point = self._disagreement(typed, answer, EXACT)
        if point is None:
            return EXACTLY_RIGHT
        echo = f"I read that as ${typed.latex()}$."
        for tolerance in (EXACT, ROUNDED) if ROUNDED_CONSTANT.search(text) else (EXACT,):
            if self._disagreement(typed, answer, tolerance) is None:
                return Verdict("right", f"Right, with rounded constants. More exactly: {self.answer_text}.")
            for slip in self.slips:
                if self._disagreement(typed, self._read(slip.value), tolerance) is None:
                    return slipped(slip.name, slip.why)
        if self._disagreement(typed, self._read(f"1-({self.answer})"), EXACT) is None:
            return slipped("the complement", f"{echo} It is 1 minus what the question asks for.")
        used = {self._complements.get(name, name) for name in typed.variables}
        if missing := [name for name in self.variables if name in answer.variables - used]:
            return Verdict("wrong", f"{echo} The answer also depends on {literal(', '.join(missing))}.")
        return Verdict("wrong", f"{echo} {self._counterexample(typed, answer, point)}")

    def _counterexample(self, typed: Expression, answer: Expression, point: Point) -> str:
        where = ", ".join(f"{literal(name)} = {number(point[name])}" for name in self.variables)
        value = _value(typed, point)
        yours = "has no value" if math.isnan(value) else f"gives {number(value, 6)}"
        return f"At {where} it {yours}, where it should give {number(answer.evaluate(point), 6)}."

    def _disagreement(self, first: Expression, second: Expression, tolerance: float) -> Point | None:
        for point in self.points:
            one, other = _value(first, point), _value(second, point)
            if not math.isclose(one, other, rel_tol=tolerance, abs_tol=1e-13 * self._scale):
                return point
        return None

    def _read(self, text: str) -> Expression:
        return _read_cached(text, (*self.variables, *self._complements))

    @cached_property
    def _scale(self) -> float:
        """The answer's size, against which the rounding error of a near-cancellation is judged."""
        return max(abs(self._read(self.answer).evaluate(point)) for point in self.points[:8])

    @cached_property
    def _complements(self) -> dict[str, str]:
        twins = {"q" + name[1:]: name for name in self.variables if re.fullmatch(r"p(\d*|_\w+)", name)}
        return {twin: name for twin, name in twins.items() if twin not in self.variables}

    @cached_property
    def points(self) -> list[Point]:
        """The first few are round numbers, which make a counterexample easy to check by hand."""
        given = self.variables
        ranges = given if isinstance(given, Mapping) else dict.fromkeys(given, (0.05, 0.95))
        uniform = random.Random(0).random
        points = []
        for trial in range(TRIALS):
            point = {}
            for name, (low, high) in ranges.items():
                value = low + (high - low) * uniform()
                rough = float(f"{value:.1g}")
                point[name] = rough if trial < 4 and low <= rough <= high else float(f"{value:.3g}")
            points.append(point | {twin: 1 - point[name] for twin, name in self._complements.items()})
        return points


_read_cached = lru_cache(maxsize=64)(read_formula)


def _value(formula: Expression, point: Point) -> float:
    try:
        return formula.evaluate(point)
    except ValueError:
        return math.nan
