"""How a part follows from earlier ones, written for whoever marks a paper."""

import math
import re
from dataclasses import dataclass

from relkit.practice.diagnosis.calculations import Amount, substituted
from relkit.practice.diagnosis.follow_through import DEAD_ENDS, Parts, carried, listed
from relkit.practice.diagnosis.recording import Recorded, remembering, with_recording_math
from relkit.practice.kinds.chain import Chain
from relkit.practice.kinds.count import Count
from relkit.practice.kinds.quantity import Quantity
from relkit.practice.reading.expression import size

MOST_EXAMPLES = 3
LONGEST_FORMULA = 40


@dataclass(frozen=True)
class _EarlierAnswer(Amount):
    letter: str = ""

    def latex(self) -> str:
        return rf"\text{{({self.letter})}}"


def how_it_follows(parts: Parts, letter: str) -> str:
    part = parts[letter]
    if part.follows is None:
        return ""
    formula = _formula(parts, letter)
    how = f" as ${formula}$" if formula else ": work the solution with the student's own answer"
    rule = f"Follows from {listed(part.rests_on)}{how}."
    return "\n- ".join([rule, *_examples(parts, letter)[:MOST_EXAMPLES]])


def _formula(parts: Parts, letter: str) -> str:
    """The part in terms of earlier numbers, as TeX, if it is a short calculation."""
    follows, numbers, moved = parts[letter].follows, {}, {}
    assert follows is not None
    for each in parts[letter].rests_on:
        if not isinstance(parts[each], Quantity | Count):
            return ""
        value = parts[each].answer if isinstance(parts[each], Count) else float(parts[each].answer)
        numbers[each] = remembering(value, _EarlierAnswer(float(value), letter=each))
        moved[each] = value + 1 if isinstance(value, int) else 0.9 * value
    try:
        result = with_recording_math(follows)(**numbers)
        if not isinstance(result, Recorded) or size(result.tree) > LONGEST_FORMULA:
            return ""
        # A step that went unrecorded would make the formula right for the right answers alone.
        tree = result.tree
        for each, number in numbers.items():
            tree = substituted(tree, number.tree, Amount(float(moved[each])))
        if not math.isclose(tree.evaluate({}), follows(**moved)):
            return ""
        # "4.3 (a)" would read as an exercise and its part.
        return re.sub(r"(?<=[\d})]) (?=\\text\{\()", r" \\cdot ", result.tree.latex())
    except DEAD_ENDS:
        return ""


def _examples(parts: Parts, letter: str) -> list[str]:
    """What the likely slips in the earlier parts lead to."""
    part, lines = parts[letter], []
    for earlier in part.rests_on:
        for slip in parts[earlier].slips:
            try:
                result = carried(parts, letter, {earlier: slip.value})
                if part.mark(result).status in ("wrong", "close"):
                    is_long = isinstance(parts[earlier], Chain)
                    shown = f"the slip “{slip.name}”" if is_long else parts[earlier].show(slip.value)
                    lines.append(f"With {shown} in ({earlier}), it is {part.show(result)}.")
            except DEAD_ENDS:
                continue
    return lines
