"""Errors carried forward: a part worked correctly from the student's own earlier answers."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from relkit.basics.display import and_list
from relkit.practice.definitions import Definition
from relkit.practice.diagnosis.sections import MATTERS_OF_FORM, link, section_for
from relkit.practice.diagnosis.values import value_of
from relkit.practice.kinds.count import Count
from relkit.practice.kinds.formula import Formula
from relkit.practice.kinds.quantity import Quantity
from relkit.practice.parts import Part
from relkit.practice.verdicts import EXACTLY_RIGHT, FOLLOW_THROUGH, Verdict

Parts = Mapping[str, Part]
# A wrong answer may be one that the method can't take: a logarithm of 0, or a system that lacks a component.
DEAD_ENDS = (ValueError, ArithmeticError, LookupError, TypeError)
# The digits in these may well be right, but the answer as written is not.
MISWRITTEN = {"the wrong unit", "the wrong direction"}


def follow_through(
    definition: Definition, parts: Parts, letter: str, given: Any, answers: Mapping[str, Any], plain: Verdict
) -> Verdict:
    """The plain verdict, unless the student's earlier answers account for this one."""
    if plain.status not in ("wrong", "close") or plain.slip in MATTERS_OF_FORM | MISWRITTEN:
        return plain
    faults = _faults_behind(parts, letter, given, answers)
    if not faults:
        return plain
    own = listed(each for each in parts[letter].rests_on if _leads_back(parts, each, faults))
    opening = f"**Your method is right.** This follows from your {own}"
    wrong = [each for each, verdict in faults.items() if verdict.status != "right"]
    if not wrong:
        advice = f"but {listed(faults)} is too rough to build on. Use the more exact value here."
        return replace(plain, status="close", message=f"{opening}, {advice}", slip=FOLLOW_THROUGH)
    where = link(section_for(faults[wrong[0]], definition, parts[wrong[0]]), definition)
    mend = f"Mend {'those' if wrong[1:] else 'that'}, then work this again."
    message = f"{opening}, and the fault is in {listed(wrong)}. {mend} {where}"
    return replace(plain, status="close", message=message.strip(), slip=FOLLOW_THROUGH)


def carried(parts: Parts, letter: str, answers: Mapping[str, Any]) -> Any:
    """What a part comes to from these earlier answers. One that is missing is itself carried, or right."""
    part = parts[letter]
    assert part.follows is not None
    values = {}
    for earlier in part.rests_on:
        given = answers.get(earlier)
        if parts[earlier].mark(given).status in ("blank", "unreadable"):
            given = carried(parts, earlier, answers) if parts[earlier].follows else parts[earlier].answer
        values[earlier] = value_of(parts[earlier], given)
    return part.follows(**values)


def agrees(part: Part, given: Any, target: Any) -> bool:
    """Whether an answer would be right if the part's answer were `target`."""
    if isinstance(part, Quantity | Count):
        # When the two are near, being within the tolerance of the target is not enough.
        reading, shift = part.read(given), abs(float(target - part.answer))
        is_nearer = abs(reading.value - target) <= max(shift / 4, 0.51 * (reading.step or 0))
        return part.matches(given, float(target)) and is_nearer
    if isinstance(part, Formula):
        return part.matches(given, str(target))
    return replace(part, answer=target, slips=()).mark(given).status == "right"


def check_follows(number: str, parts: Parts) -> None:
    """Raise a ValueError unless each `follows` gives its part's own answer from the right earlier ones."""
    for letter, part in parts.items():
        if part.follows is None:
            continue
        where = f"`follows` of exercise {number} ({letter})"
        try:
            result = carried(parts, letter, {each: parts[each].answer for each in part.rests_on})
        except DEAD_ENDS as error:
            raise ValueError(f"{where} fails on the right answers: {error}") from error
        if part.mark(result).status != "right":
            raise ValueError(
                f"{where} gives {result!s:.80} from the right answers, where it should give "
                f"{part.answer!s:.80}. Make it repeat the part's own calculation."
            )


def listed(letters: Iterable[str]) -> str:
    return and_list(f"({letter})" for letter in sorted(letters))


def _faults_behind(parts: Parts, letter: str, given: Any, answers: Mapping[str, Any]) -> dict[str, Verdict]:
    """The verdicts on the parts where the trouble began, or none if this answer doesn't follow."""
    if parts[letter].follows is None:
        return {}
    try:
        target = carried(parts, letter, answers)
        if parts[letter].mark(target).status == "right" or not agrees(parts[letter], given, target):
            return {}
    except DEAD_ENDS:
        return {}
    return _sources(parts, letter, answers)


def _sources(parts: Parts, letter: str, answers: Mapping[str, Any]) -> dict[str, Verdict]:
    faults: dict[str, Verdict] = {}
    for earlier in parts[letter].rests_on:
        given = answers.get(earlier)
        verdict = parts[earlier].mark(given)
        if verdict.status in ("blank", "unreadable"):
            faults |= _sources(parts, earlier, answers)
        elif verdict.status != "right":
            faults |= _faults_behind(parts, earlier, given, answers) or {earlier: verdict}
        elif isinstance(parts[earlier], Quantity) and verdict != EXACTLY_RIGHT:
            faults[earlier] = verdict
    return faults


def _leads_back(parts: Parts, letter: str, faults: Mapping[str, Verdict]) -> bool:
    return letter in faults or any(_leads_back(parts, each, faults) for each in parts[letter].rests_on)
