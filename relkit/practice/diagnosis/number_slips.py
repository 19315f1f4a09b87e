"""A second look at a number: is it what one mistake would give?

A calculation can be changed in many ways, so some change may give any number by luck. A match is
reported only if the typed digits make luck unlikely, and no other change matches too.
"""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction

from relkit.basics.display import number
from relkit.practice.diagnosis import changes
from relkit.practice.diagnosis.calculations import Amount, children, pieces, substituted, value_or_none
from relkit.practice.diagnosis.follow_through import DEAD_ENDS, carried
from relkit.practice.kinds.count import Count
from relkit.practice.kinds.probability import Probability
from relkit.practice.kinds.quantity import Quantity
from relkit.practice.parts import Part
from relkit.practice.reading.formula_tree import Node, Sum
from relkit.practice.reading.typed_numbers import Reading

# The greatest chance, for a number picked at random near the typed one, of matching some change.
LUCK = 0.05
# How far digits that were rounded on the way may move a result, as a share of it.
DRIFT = 3e-4
SAME = 1e-9
_CONVERSIONS = {
    8760: ("hours", "years"),
    365: ("days", "years"),
    52: ("weeks", "years"),
    12: ("months", "years"),
    24: ("hours", "days"),
    60: ("minutes", "hours"),
}
_TIME_WORDS = {"h": "hours", "min": "minutes"}


@dataclass(frozen=True)
class Outcome:
    """What one mistake gives. It is `slight` if it only neglects a small correction, as hand methods do."""

    value: float
    name: str
    sentence: Callable[[], str]
    slight: bool = False


def outcomes(parts: Mapping[str, Part], letter: str, tree: Node | None) -> list[Outcome]:
    """The distinct results of single mistakes, each under its likeliest explanation."""
    part = parts[letter]
    assert isinstance(part, Quantity | Count)
    answer = float(part.answer)
    found = [*_from_earlier_slips(parts, letter), *_other_answers(parts, letter)]
    if tree is not None and math.isclose(value_or_none(tree, {}) or 0, answer, rel_tol=SAME):
        found += [*_steps_on_the_way(tree), *_from_changes(tree, answer)]
    seen = {f"{answer:.11e}"}
    kept = []
    for outcome in [*found, *_shared(part, answer)]:
        if math.isfinite(outcome.value) and (key := f"{outcome.value:.11e}") not in seen:
            seen.add(key)
            kept.append(outcome)
    return kept


def explanation(part: Part, reading: Reading, known: list[Outcome], drift: float = DRIFT) -> Outcome | None:
    """The one outcome that accounts for a typed number beyond reasonable doubt."""
    value, answer, step = reading.value, float(part.answer), _last_digit(reading)
    extent = min(value, 1 - value) if isinstance(part, Probability) and 0 < value < 1 else abs(value)
    exact = [each for each in known if abs(each.value - value) <= SAME * extent]
    if exact and exact[0].name == changes.ROUNDING:
        return exact[0]
    reach = max(step / 2 * (1 + SAME), drift * extent)
    if not extent or abs(value - answer) <= reach * (not exact):
        return None
    digits = math.floor(math.log10(extent / step) + SAME) + 1
    # Outcomes crowd round the right answer, so the neighbourhood shrinks as that is approached.
    radius = 0.7 * min(extent, abs(value - answer))
    neighbours = [each for each in known if abs(each.value - value) <= max(radius, reach)]
    if exact and digits >= 3 and not isinstance(part, Count):
        return exact[0]
    if exact and digits >= 2:
        as_short = [each for each in neighbours if abs(math.remainder(each.value, step)) <= SAME * extent]
        return exact[0] if len(as_short) * step / (2 * radius) <= 3 * LUCK else None
    matching = [each for each in neighbours if abs(each.value - value) <= reach]
    if len(matching) > 1:
        matching = [each for each in matching if abs(each.value - value) <= step / 2 * (1 + SAME)]
    return (
        matching[0]
        if len(matching) == 1 and digits >= 3 and len(neighbours) * reach / radius <= LUCK
        else None
    )


def _last_digit(reading: Reading) -> float:
    """How finely a number is given. The zeros of 1200 may only hold places, and 1/4 is as rough as 0.3."""
    value, step = reading.value, reading.step
    if step is None:
        simple = Fraction(value).limit_denominator(1000)
        step = 1 / simple.denominator**2 if math.isclose(simple, value, rel_tol=SAME) else SAME * abs(value)
    while value and step >= 1 and value % (10 * step) == 0:
        step *= 10
    return max(step, 1e-15 * abs(value), 1e-300)


def _from_changes(tree: Node, answer: float) -> Iterator[Outcome]:
    figures = [abs(piece.value) for piece in pieces(tree) if isinstance(piece, Amount) and piece.given]
    for change in changes.single_changes(tree):
        value = value_or_none(change.applied_to(tree), {})
        if value is None:
            continue
        # Being out by just one of the figures has simpler explanations than a sign deep in the working.
        if change.name == changes.SIGN and any(math.isclose(abs(value - answer), each) for each in figures):
            continue
        if change.name == changes.P_FOR_Q and _cancels(change, tree, value):
            continue
        slight = _is_slight(change, abs(value / answer - 1) if answer else 1)
        yield Outcome(value, change.name, lambda change=change: change.sentence, slight)  # type: ignore[misc]
    if (value := value_or_none(changes.all_complemented(tree), {})) is not None:
        yield _stated(value, changes.P_FOR_Q, changes.ALL_COMPLEMENTED)


def _cancels(change: changes.Change, tree: Node, value: float) -> bool:
    """Whether the probability drops out altogether, as in p/p. Then nothing shows that it was misused."""
    other = value_or_none(substituted(change.applied_to(tree), change.subject, Amount(0.37)), {})
    return other is not None and math.isclose(other, value)


def _is_slight(change: changes.Change, effect: float) -> bool:
    """Whether a change is of the kind of 1 − q ≈ 1, e⁻ˣ ≈ 1 − x, or neglecting an overlap."""
    if change.name in (changes.ADDED, "an exponential made linear"):
        return True
    if change.name not in (changes.TERM, changes.FACTOR):
        return False
    before, after = value_or_none(change.old, {}), value_or_none(change.new, {})
    if before and after and isinstance(change.old, Sum) and change.name == changes.TERM:
        is_overlap = after > before > 0 and after != 1
        is_near_one = after == 1 and effect <= 5 * abs(before - 1)
        return is_overlap or is_near_one
    factor = value_or_none(change.subject, {}) or 0
    return effect <= 5 * abs(factor - 1) <= 0.5


def _steps_on_the_way(tree: Node) -> Iterator[Outcome]:
    for piece in dict.fromkeys(pieces(tree)):
        if children(piece) and (value := value_or_none(piece, {})) is not None:
            yield Outcome(value, "stopped too soon", lambda piece=piece: _step_sentence(piece))  # type: ignore[misc]


def _step_sentence(piece: Node) -> str:
    return f"That is {changes.shown(piece)}, which is a step on the way. Read again what the part asks for."


def _other_answers(parts: Mapping[str, Part], letter: str) -> Iterator[Outcome]:
    for other, part in parts.items():
        if other != letter and isinstance(part, Quantity | Count):
            # Saying which would give away an answer that is still to come.
            which = f"part ({other})" if other < letter else "a later part"
            yield _stated(float(part.answer), "another part's answer", f"That is the answer to {which}.")


def _from_earlier_slips(parts: Mapping[str, Part], letter: str) -> Iterator[Outcome]:
    for earlier in parts[letter].rests_on:
        for slip in parts[earlier].slips:
            try:
                value = float(carried(parts, letter, {earlier: slip.value}))
            except DEAD_ENDS:
                continue
            start = parts[earlier].show(slip.value)
            yield _stated(value, slip.name, f"That is what you get by starting from {start} for ({earlier}).")


def _shared(part: Quantity | Count, answer: float) -> Iterator[Outcome]:
    """Mistakes that need no knowledge of the calculation."""
    if isinstance(part, Count):
        advice = "Check the first and the last that you counted."
        yield _stated(answer + 1, "one too many", advice)
        yield _stated(answer - 1, "one too few", advice)
    for factor, way in ((2, "twice"), (0.5, "half")):
        yield _stated(
            answer * factor, "a factor of 2", f"That is {way} the answer. Look for a 2 lost or gained."
        )
    if answer and not isinstance(part, Probability | Count):
        yield _stated(1 / answer, "the reciprocal", "That is 1 divided by what the part asks for.")
    units = {_TIME_WORDS.get(word, word.removesuffix("s") + "s") for word in part.unit.split()}
    for factor, (short, long) in _CONVERSIONS.items():
        if units & {short, long}:
            why = f"That is out by a factor of {number(factor)}, as when {short} and {long} are mixed up."
            yield _stated(answer * factor, changes.TIME_UNIT, why)
            yield _stated(answer / factor, changes.TIME_UNIT, why)


def _stated(value: float, name: str, sentence: str) -> Outcome:
    return Outcome(value, name, lambda: sentence)
