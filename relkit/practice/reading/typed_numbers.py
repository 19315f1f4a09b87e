"""Find the number that a line of text gives as its answer, among labels, working and remarks."""

import re
from dataclasses import replace
from itertools import pairwise

from relkit.basics.display import number
from relkit.practice.reading.amounts import read_amount
from relkit.practice.reading.measures import Reading, cannot_use
from relkit.practice.reading.numerals import spellings
from relkit.practice.reading.rounded_constants import leeway
from relkit.practice.reading.setting import Setting
from relkit.practice.reading.units import Unit, read_unit
from relkit.practice.reading.working import (
    NEGATION,
    ONE_VALUE,
    Contradiction,
    Piece,
    clauses,
    masked,
    reverse,
    sides,
)

# Two sides of an equation may differ by their rounding, and by this share for rounding that is not shown.
UNSEEN_ROUNDING = 0.005

_NUMERAL = re.compile(r"(?<![^\W\d])(?<![\w.])[0-9]|\.[0-9]|\b(?:pi|e)$|(?:ln|log|sqrt|exp)[0-9]")
_SYMBOLIC = re.compile(r"[-+*/^(\[0-9. ]*[^\W\d]")
_REMARK = re.compile(
    r" (?:(?:because|since|as|where|assuming|using|given|if|when|which|but|rounded|rounding)\b"
    r"|(?:at|for|with|after|from) (?=\w{1,6} ?[=≈≤≥] ?[-0-9.]+ ?[a-z%]*$))",
    re.IGNORECASE,
)


def read_number(text: str, setting: Setting | str = "") -> list[Reading]:
    """What the text may mean, the likeliest reading first. `setting` may be just the unit."""
    setting = Setting(setting) if isinstance(setting, str) else setting
    readings, errors = [], []
    for spelling in spellings(text, setting):
        try:
            readings.append(_conclusion(spelling, setting))
        except ValueError as error:
            errors.append(error)
    if not readings:
        raise errors[0]
    first, wanted = readings[0], setting.wanted
    is_multiple = wanted.scale > 1 and (wanted.nouns or wanted.is_measure)
    if is_multiple and first.digits == first.value and not first.misfit:  # 167000 for 167 thousand.
        step = first.step and first.step / wanted.scale
        shown = f"{first.shown}, which is {number(first.value / wanted.scale)} {setting.unit}"
        readings.append(replace(first, value=first.value / wanted.scale, step=step, shown=shown))
    return list(dict.fromkeys(readings))


def _conclusion(text: str, setting: Setting) -> Reading:
    """The last value that is stated outright. A value that is only added to it must be the same."""
    if re.search(r"(?i)(?:n't|not|never) (?:think|believe|say)|\bneither [-.0-9]", text):
        raise Contradiction(NEGATION)
    answer: Reading | None = None
    failure: ValueError | None = None
    last_name = ""
    for joint, clause in clauses(text):
        if not _NUMERAL.search(clause) or (answer and joint == "also" and _REMARK.match(f" {clause}")):
            continue
        try:
            claim = _claim(clause, setting)
        except ValueError as error:
            if str(error) == ONE_VALUE:
                raise
            is_prose = re.match("[A-Za-z]{2,} ", clause)
            failure = failure if answer and is_prose and joint != "or" else error
            continue
        if failure and joint == "or":
            raise failure
        first, *others = sides(clause)
        name = first.text if others and not _NUMERAL.search(masked(first.text)) else ""
        if not answer or failure or (answer.lead and joint != "or" and not claim.lead):
            answer = claim
        elif joint == "or" or (joint == "also" and name in ("", last_name) and not claim.lead):
            answer = _restated(answer, claim, is_alternative=joint == "or")
        elif (name or not claim.lead or (setting.whole and joint == "so")) and not claim.misfit:
            answer = replace(claim, is_plain=False, is_one_of_several=joint == "also")
        failure, last_name = None, name
    if failure or not answer:
        raise failure or cannot_use(text, setting)
    return answer


def _restated(answer: Reading, again: Reading, is_alternative: bool) -> Reading:
    """The answer, once what was added is known to put it in other terms, as "0.45, or 45%" does."""
    if again.misfit and not answer.misfit and not is_alternative:
        return answer
    is_other_number = answer.value != again.value and answer.unit == again.unit and answer.step and again.step
    if not _agree(answer, again) or (is_alternative and is_other_number):
        raise Contradiction(ONE_VALUE)
    return replace(answer, finer=answer.finer or again)


def _claim(clause: str, setting: Setting) -> Reading:
    """The value in one clause, such as "T ≤ 2/10 = 0.2 years" or "Q = 0.015 < 0.02"."""
    chains: list[list[Piece]] = [[]]
    for piece in sides(_without_remark(clause)):
        if piece.joint == "unequal":
            raise Contradiction(NEGATION)
        if piece.joint == "colon" and _NUMERAL.search(piece.text):
            chains = [[]]
        if piece.joint in ("upper", "lower"):
            chains.append([])
        chains[-1].append(piece)
    if re.search(r"(?i)\bis (?:not(?: it| right| correct| the answer|$)|wrong|incorrect|false)", clause):
        raise Contradiction(NEGATION)
    values = [_value(chain, setting) for chain in chains]
    found = []
    for place, value in enumerate(values):
        if value and place > 0:
            found.append(replace(value, bound="upper" if chains[place][0].joint == "upper" else "lower"))
        elif value and len(values) > 1 and not values[1]:
            found.append(replace(value, bound=reverse(chains[1][0].joint)))
        elif value:
            found.append(value)
    if len(found) == 2 and len(values) == 3 and not values[1]:  # As in "0.77 ≤ R ≤ 0.99".
        found = [value for value in found if value.bound == setting.bound]
        if len(found) != 1:
            raise Contradiction(ONE_VALUE)
    if not found:
        read_amount(chains[-1][-1].text, setting)  # Its refusal says more than ours.
        raise cannot_use(clause, setting)
    named = set(re.findall(r"\b(upper|lower) (?:bound|limit)", masked(clause).lower()))
    if named == {reverse(setting.bound)} and not found[0].bound:
        return replace(found[0], bound=reverse(setting.bound))
    return found[0]


def _without_remark(clause: str) -> str:
    outside = masked(clause)
    for remark in _REMARK.finditer(outside):
        before = sides(clause[: remark.start()])[-1]
        if _NUMERAL.search(before.text) and (before.joint or not re.match("[A-Za-z]+ [A-Za-z]", before.text)):
            return clause[: remark.start()]
    return clause


def _value(chain: list[Piece], setting: Setting) -> Reading | None:
    """The last side of an equation, once the sides that are numbers are known to agree."""
    readings: list[Reading] = []
    for piece in reversed([piece for piece in chain if _NUMERAL.search(piece.text)]):
        try:
            reading = _with_aside(piece.text, setting)
        except ValueError as error:
            # Working in symbols is passed over, but an answer that can't be read is not.
            if not readings and (isinstance(error, Contradiction) or not _SYMBOLIC.match(piece.text)):
                raise
            continue
        if not readings or _is_bare(reading):
            readings.append(reading)
    for later, earlier in pairwise(readings):
        if not _agree(earlier, later):
            raise Contradiction(
                f"The two sides differ: one is {number(earlier.value)}, and the other is "
                f"{number(later.value)}. Which is your answer?"
            )
    return replace(readings[0], finer=readings[1]) if len(readings) > 1 else next(iter(readings), None)


def _is_bare(reading: Reading) -> bool:
    """Whether a side is a value, and not a name with a number in it, as "90% limit" is."""
    unit = reading.unit
    return not (reading.lead or reading.misfit or (unit.nouns and not unit.is_measure))


def _with_aside(text: str, setting: Setting) -> Reading:
    """An amount that may end in an aside: "0.45 (45%)" or "0.002 (SIL 2)", but not "0.5 (1 - 0.2)"."""
    ending = re.search(r"(?<=[\w%€).}]) [(\[]\0+[)\]]$", masked(text))
    if not ending:
        return read_amount(text, setting)
    head, aside = text[: ending.start()], text[ending.start() + 2 : -1].strip("=≈ ")
    try:
        main = read_amount(head, setting)
    except ValueError:
        return read_amount(text, setting)
    alternative = re.match(r"(?i)(?:or|maybe|perhaps|possibly) (?=.*[0-9])", aside)
    try:
        other = read_amount(aside[alternative.end() if alternative else 0 :], setting)
    except ValueError:
        other = None
    if other and not other.misfit and _agree(main, other):
        return replace(main, finer=other)
    if alternative:
        raise Contradiction(ONE_VALUE)
    is_factor = other and not (other.lead or main.lead) and other.unit == main.unit == Unit()
    is_unit = main.unit == Unit() and not re.search("[0-9]", aside) and read_unit(aside)[0].is_measure
    return read_amount(text, setting) if is_factor or is_unit else main


def _agree(earlier: Reading, later: Reading) -> bool:
    """Whether two amounts are the same but for rounding. One without a unit may be in the other's."""
    if earlier.step and (earlier.step, earlier.unit) == (later.step, later.unit):
        return earlier.digits == later.digits
    scales = [reading.value / reading.digits if reading.digits else 1 for reading in (earlier, later)]
    pairs = [(scales[0], scales[1])]
    if Unit() in (earlier.unit, later.unit) or earlier.misfit or later.misfit:
        pairs.append((1, 1))
    if earlier.unit == Unit() and later.unit.is_share:
        pairs.append((1, later.unit.scale))
    for one, other in pairs:
        first, last = earlier.digits * one, later.digits * other
        size = min(last, 1 - last) if 0 < last < 1 else abs(last)
        slack = _rounding(earlier, least_digits=2) * one + 1.99 * _rounding(later, least_digits=1) * other
        if abs(first - last) <= max(slack, UNSEEN_ROUNDING * size) + 1e-12 * abs(last):
            return True
    return False


def _rounding(reading: Reading, least_digits: int) -> float:
    """How far the typed digits may be from what they stand for."""
    if reading.step is None or not reading.value:
        return leeway(reading.tree, {}) if reading.tree else 0
    step = abs(reading.step * reading.digits / reading.value)
    places = round(min(abs(reading.digits) / step, 1e18)) if step else 0
    while least_digits == 1 and places >= 100 and places % 10 == 0 and step >= 1:  # 1200 may be rounded.
        places, step = places // 10, step * 10
    return step / 2 if places >= 10 ** (least_digits - 1) else 0
