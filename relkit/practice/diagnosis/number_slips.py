"""The numbers that single mistakes give."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from numbers import Real

from relkit.basics.display import number, tex
from relkit.practice.diagnosis import changes
from relkit.practice.diagnosis.calculations import Amount, substituted, value_or_none
from relkit.practice.diagnosis.follow_through import DEAD_ENDS, carried
from relkit.practice.diagnosis.sweeping_changes import OVERLAPS, sweeping_changes
from relkit.practice.kinds.count import Count
from relkit.practice.kinds.probability import Probability
from relkit.practice.kinds.quantity import Quantity
from relkit.practice.parts import Part
from relkit.practice.reading.expression import children, pieces
from relkit.practice.reading.formula_tree import Node, Sum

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
    """What one mistake gives. It is `slight` if it only neglects a small correction, as hand methods do.

    It is `remote` if it is one of many unlikely ones, which need more evidence.
    """

    value: float
    name: str
    sentence: Callable[[], str]
    slight: bool = False
    remote: bool = False


def outcomes(
    parts: Mapping[str, Part], letter: str, trees: list[Node], figures: Mapping[str, object]
) -> list[Outcome]:
    """The distinct results of single mistakes, each under its likeliest explanation."""
    part = parts[letter]
    assert isinstance(part, Quantity | Count)
    answer = float(part.answer)
    found = [*_from_earlier_slips(parts, letter), *_other_answers(parts, letter), *_other_units(part)]
    given = [float(each) for each in figures.values() if isinstance(each, Real) and each]
    earlier = [
        float(parts[each].answer)
        for each in parts
        if each < letter and isinstance(parts[each], Quantity | Count)
    ]
    remote = list(_extra_figures(answer, given))
    sound = [answer, *(float(shortcut.value) for shortcut in getattr(part, "shortcuts", ()))]
    for tree in trees:
        result = value_or_none(tree, {})
        # An exercise that draws numbers of its own comes out differently when it is written again.
        if result is not None and any(math.isclose(result, each, rel_tol=1e-6) for each in sound):
            found += [*_steps_on_the_way(tree), *_from_changes(tree, result)]
            found += _from_sweeping_changes(tree, isinstance(part, Probability))
            remote[:0] = _mix_ups(tree, given + earlier)
    seen = {f"{value:.11e}" for value in sound}
    kept = []
    for outcome in [*found, *_shared(part, answer), *remote]:
        if math.isfinite(outcome.value) and (key := f"{outcome.value:.11e}") not in seen:
            seen.add(key)
            kept.append(outcome)
    return kept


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


def _from_sweeping_changes(tree: Node, is_probability: bool) -> Iterator[Outcome]:
    for changed, name, sentence in sweeping_changes(tree, is_probability):
        if (value := value_or_none(changed, {})) is not None:
            yield replace(_stated(value, name, sentence), slight=name == OVERLAPS)


def _cancels(change: changes.Change, tree: Node, value: float) -> bool:
    """Whether the probability drops out altogether, as in p/p. Then nothing shows that it was misused."""
    figure = next((piece for piece in pieces(change.subject) if getattr(piece, "given", False)), None)
    if not isinstance(figure, Amount):
        return False
    other = value_or_none(substituted(change.applied_to(tree), figure, Amount(0.9 * figure.value)), {})
    return other is not None and math.isclose(other, value)


def _mix_ups(tree: Node, known: list[float]) -> Iterator[Outcome]:
    """One of the figures or earlier answers used for another that is like it."""
    for piece in dict.fromkeys(changes.open_to_change(tree)):
        right = value_or_none(piece, {})
        if not right or not (children(piece) or getattr(piece, "given", False)) or piece is tree:
            continue
        for other in known if any(math.isclose(right, each) for each in known) else ():
            value = value_or_none(substituted(tree, piece, Amount(other)), {})
            if value is not None and (other < 1) == (right < 1) and 0.01 < other / right < 100:
                sentence = f"That is what you get if ${tex(other)}$ is used in place of ${tex(right)}$."
                yield _stated(value, "one figure for another", sentence, remote=True)


def _extra_figures(answer: float, figures: list[float]) -> Iterator[Outcome]:
    for figure in figures:
        shown = f"${tex(figure)}$"
        for value, event in (
            (answer * figure, f"you multiply by {shown} once too often"),
            (answer / figure, f"you divide by {shown} once too often"),
            (answer + figure, f"{shown} is added at the end"),
            (answer - figure, f"{shown} is subtracted at the end"),
        ):
            yield _stated(value, "a step too many", f"That is what you get if {event}.", remote=True)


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
            yield Outcome(value, changes.STEP, lambda piece=piece: _step_sentence(piece))  # type: ignore[misc]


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
    if answer > 0 and not isinstance(part, Count):
        yield _stated(answer**2, "a root left out", "That is the square of the answer.", remote=True)
        yield _stated(answer**0.5, "a root too many", "That is the square root of the answer.", remote=True)


def _other_units(part: Quantity | Count) -> Iterator[Outcome]:
    answer = float(part.answer)
    units = {_TIME_WORDS.get(word, word.removesuffix("s") + "s") for word in part.unit.split()}
    for factor, (short, long) in _CONVERSIONS.items():
        if units & {short, long}:
            why = f"That is out by a factor of {number(factor)}, as when {short} and {long} are mixed up."
            yield _stated(answer * factor, changes.TIME_UNIT, why)
            yield _stated(answer / factor, changes.TIME_UNIT, why)


def _stated(value: float, name: str, sentence: str, remote: bool = False) -> Outcome:
    return Outcome(value, name, lambda: sentence, remote=remote)
