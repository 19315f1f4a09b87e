"""Parts whose answer is a formula. Two formulas are the same if they agree at many points."""

import math
import random
import re
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, replace
from functools import cached_property, lru_cache
from statistics import median
from typing import Any

from relkit.basics.display import literal, number
from relkit.practice.kinds.numeric import MORE_DIGITS
from relkit.practice.kinds.typed import TypedPart, text_of
from relkit.practice.reading.expression import Expression, pieces, read_formula
from relkit.practice.reading.formula_tree import Sum
from relkit.practice.reading.rounded_constants import has_rounding, leeway, rounds_from
from relkit.practice.reading.typed_formulas import TypedFormula, read_typed_formula
from relkit.practice.verdicts import EXACTLY_RIGHT, Verdict, slipped

TRIALS = 80
EXACT = 1e-9
# Rounded constants are fitted at so many points, and may move the value by this share of its size.
FITTED = 24
TOLERANCE = 0.01

Range = tuple[float, float]
Point = dict[str, float]


@dataclass
class Formula(TypedPart):
    """A formula, given as text such as "1 - (1-p)^2"; so are its slips.

    `variables` are names, tried between 0.05 and 0.95, or a dict that gives each name its range. Where there
    is a variable p1, a student may write q1 for 1 − p1, and the other way round.
    """

    _: KW_ONLY
    variables: Sequence[str] | Mapping[str, Range]

    _usual_marks = 3

    @property
    def instruction(self) -> str:
        return f"A formula in {', '.join(self.variables)}."

    def show(self, value: Any) -> str:
        return f"${self._read(value).latex()}$"

    def read(self, given: Any) -> Expression:
        """What an answer is taken to mean."""
        if isinstance(given, Expression):
            return given
        readings = self._typed(given).readings
        return readings[0] if len(readings) == 1 else self._best(self._typed(given))[0]

    def matches(self, given: Any, target: Any) -> bool:
        """Whether an answer would pass if `target` were the right one."""
        typed, wanted = self.read(given), self.read(target)
        if self._disagreement(typed, wanted) is None:
            return True
        return self._rounds_from(typed, wanted) and self._is_near(typed, wanted)

    def _prepare(self) -> None:
        if isinstance(self.variables, str):
            self.variables = self.variables.replace(",", " ").split()
        self._read(self.answer)

    def _same(self, first: Any, second: Any) -> bool:
        return self._disagreement(self._read(first), self._read(second)) is None

    def _typed(self, given: Any) -> TypedFormula:
        typed = _read_typed_cached(text_of(given), (*self.variables, *self._complements))
        for side in typed.equals:
            if not any(self._are_equal(side, reading) for reading in typed.readings):
                raise ValueError("Those formulas are not equal to each other. Which is your answer?")
        return typed

    def _typeset(self, typed: str) -> str:
        formula = self._typed(typed)
        self._check_bound(formula.bound)
        shown = " or ".join(self._bounded(f"${each.latex()}$", formula.bound) for each in formula.readings)
        return f"{shown}. Brackets would settle which." if formula.unclear else shown

    def _mark(self, given: Any) -> Verdict:
        typed = self._typed(given)
        reading, verdict = self._best(typed)
        if verdict.slip == MORE_DIGITS and any(self._judge(side).status == "right" for side in typed.equals):
            verdict = EXACTLY_RIGHT
        if typed.unclear and "I read that" not in verdict.message:
            verdict = replace(verdict, message=f"{verdict.message} I read that as ${reading.latex()}$.")
        return self._with_bound(verdict, typed.bound)

    def _best(self, typed: TypedFormula) -> tuple[Expression, Verdict]:
        """Of two readings, one that is right or a known slip. Failing that, the student is asked."""
        reading, verdict = min(
            ((reading, self._judge(reading)) for reading in typed.readings),
            key=lambda pair: (pair[1].status != "right", not pair[1].slip),
        )
        if typed.unclear and verdict.status != "right" and not verdict.slip:
            raise ValueError(typed.unclear)
        return reading, verdict

    def _judge(self, typed: Expression) -> Verdict:
        answer = self._read(self.answer)
        point = self._disagreement(typed, answer)
        if point is None:
            return EXACTLY_RIGHT
        slips = [slip for slip in self.slips if self.matches(typed, self._read(slip.value))]
        if self._rounds_from(typed, answer):
            if self._is_near(typed, answer) and not slips:
                return Verdict("right", f"Right, with rounded constants. More exactly: {self.answer_text}.")
            if not any(self._disagreement(typed, self._read(slip.value)) is None for slip in slips):
                return Verdict("close", "The constants are rounded too far: give more digits.", MORE_DIGITS)
        if slips:
            return slipped(slips[0].name, slips[0].why)
        echo = f"I read that as ${typed.latex()}$."
        if self.matches(typed, self._read(f"1-({self.answer})")):
            return slipped("the complement", f"{echo} It is 1 minus what the question asks for.")
        if self._is_leading_term(typed, answer):
            advice = (
                "That is the leading term, which is good for small q. This part asks for the whole formula."
            )
            return Verdict("close", advice, "the leading term")
        used = {self._complements.get(name, name) for name in typed.variables}
        needed = {self._complements.get(name, name) for name in answer.variables}
        if missing := [name for name in self.variables if name in needed - used]:
            return Verdict("wrong", f"{echo} The answer also depends on {literal(', '.join(missing))}.")
        return Verdict("wrong", f"{echo} {self._counterexample(typed, answer, point)}")

    def _counterexample(self, typed: Expression, answer: Expression, point: Point) -> str:
        where = ", ".join(f"{literal(name)} = {number(point[name])}" for name in self.variables)
        value = _value(typed, point)
        yours = "has no value" if math.isnan(value) else f"gives {number(value, 6)}"
        return f"At {where} it {yours}, where it should give {number(answer.evaluate(point), 6)}."

    def _disagreement(self, first: Expression, second: Expression) -> Point | None:
        for point in self.points:
            one, other = _value(first, point), _value(second, point)
            if not math.isclose(one, other, rel_tol=EXACT, abs_tol=1e-13 * self._scale):
                return point
        return None

    def _rounds_from(self, typed: Expression, target: Expression) -> bool:
        if not has_rounding(typed.tree):
            return False
        points = self.points[:FITTED]
        return rounds_from(typed.tree, points, [_value(target, point) for point in points])

    def _is_near(self, typed: Expression, target: Expression) -> bool:
        """A probability is judged by its distance from 0 or from 1, whichever is less."""
        values = [_value(target, point) for point in self.points]
        is_probability = all(0 <= value <= 1 for value in values)
        sizes = [min(value, 1 - value) if is_probability else abs(value) for value in values]
        usual = median(sizes)
        return all(
            abs(_value(typed, point) - value) <= TOLERANCE * max(size, usual)
            for point, value, size in zip(self.points, values, sizes, strict=True)
        )

    def _are_equal(self, one: Expression, other: Expression) -> bool:
        """Whether two sides of an equation agree, to within the rounding of both."""
        return all(
            abs(_value(one, point) - _value(other, point))
            <= 2 * (leeway(one.tree, point, 2) + leeway(other.tree, point, 2)) + EXACT * self._scale
            for point in self.points[:8]
        )

    def _is_leading_term(self, typed: Expression, answer: Expression) -> bool:
        if list(self.variables) != ["q"] or any(isinstance(piece, Sum) for piece in pieces(typed.tree)):
            return False
        points = [{"q": q, "p": 1 - q} for q in (1e-3, 1e-4)]
        return all(math.isclose(_value(typed, at), _value(answer, at), rel_tol=20 * at["q"]) for at in points)

    def _read(self, text: str) -> Expression:
        return _read_cached(text, (*self.variables, *self._complements))

    @cached_property
    def _scale(self) -> float:
        """The answer's size, against which the rounding error of a near-cancellation is judged."""
        return max(abs(self._read(self.answer).evaluate(point)) for point in self.points[:8])

    @cached_property
    def _complements(self) -> dict[str, str]:
        names = [name for name in self.variables if re.fullmatch(r"[pq](\d*|_\w+)", name)]
        twins = {{"p": "q", "q": "p"}[name[0]] + name[1:]: name for name in names}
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
_read_typed_cached = lru_cache(maxsize=8)(read_typed_formula)


def _value(formula: Expression, point: Point) -> float:
    try:
        return formula.evaluate(point)
    except ValueError:
        return math.nan
