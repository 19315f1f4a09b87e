"""Read one amount: perhaps some words, then a number or a calculation, then its unit."""

import re
from dataclasses import dataclass, field, replace

from relkit.basics.display import literal, tex
from relkit.practice.reading.expression import read_formula
from relkit.practice.reading.formula_tree import GREEK, Node, Product, Sum, finite
from relkit.practice.reading.numerals import literal_number
from relkit.practice.reading.setting import Setting
from relkit.practice.reading.units import Unit, factor, read_unit
from relkit.practice.reading.working import Bound, masked

ONE_VALUE = "That gives more than one value. Which is your answer?"
NEGATION = "That says what the answer is not. Say what it is."

_FUNCTION = (
    r"(?:exp|ln|lg|log|sqrt|abs|gamma|factorial|comb|binomial|choose|ncr)(?![a-z]|.likelihood)"
    r"|(?:min|max|c)(?=[(\[{])"
)
_OPERAND = rf"[0-9]|\.[0-9]|[(\[{{]|\\frac|\\binom|{_FUNCTION}|pi\b|e(?=\^|$)"
_AMOUNT = re.compile(
    rf"(?P<lead>(?:[^\W\d][\w'.-]* )*?)(?P<sum>[-+]? ?(?={_OPERAND})"
    rf"(?:[-+*/^!%.,;() \[\]{{}}]|{_OPERAND}|e(?![a-z])|x(?= ?(?:{_OPERAND})))+)(?P<tail>.*)",
    re.IGNORECASE,
)
_CURRENCY = re.compile(r"(?<![0-9] )(?<![0-9])(€|£|\bEUR) ?(?=[-+]?[0-9.])", re.IGNORECASE)
_SOFTENERS = re.compile(
    r"\b(?:about|approx(?:imately|\.)?|roughly|around|circa|ca?|nearly|almost|exactly|just|only|some|every|once"
    r"|maybe|perhaps|possibly|probably|actually|rather|no wait|i think|i guess|(?:i|we) (?:get|got|need)"
    r"|answer|ans|rounded|rounds?|up|down|to|an?|the|by|factor of|say|ish|units?|or so|est)\b",
    re.IGNORECASE,
)
_BOUNDS: list[tuple[str, Bound]] = [
    (
        r"at most|up to|not? (?:more|greater|longer|higher) than|not exceeding|max(?:imum)?(?: of)?\.?",
        "upper",
    ),
    (r"at least|not? (?:less|fewer|shorter|lower) than|min(?:imum)?(?: of)?\.?", "lower"),
    (r"(?:less|fewer|smaller|lower|shorter) than(?: or equal to)?|below|under", "upper"),
    (r"(?:more|greater|larger|higher|longer) than(?: or equal to)?|above|over|exceeds", "lower"),
]
_BOUNDS_AFTER: list[tuple[str, Bound]] = [
    (r"or (?:less|fewer|below|lower|shorter)|at (?:the )?most|max(?:imum)?$", "upper"),
    (r"or (?:more|above|higher|longer)|at (?:the )?least|minimum$", "lower"),
]
_NEGATED = re.compile(r"\b(?:not|never|cannot|neither|nor|except|anything but|other than)\b|n't\b")
# Words that would change the value, and so must not be passed over as prose.
_OPERATIONS = re.compile(
    r"\b(?:twice|double[ds]?|triple[ds]?|half|halved|thirds?|quarters?|tenths?|(?:hundred|thousand|million)ths?"
    r"|squared?|cubed?|root|inverse|inverted|reciprocal|complement|opposite|divided|multiplied|subtracted"
    r"|plus|minus|log(?!.likelihood)|logarithm|ln|sin|cos|tan|dozen|trillion|wrong|incorrect|false)\b"
)
_REMARK = re.compile(r"\b(?:of|at|for|with|after|before|in|on|by|from|until|over|to(?= \d ?[a-z]))\b")
_RANGE = re.compile(r"[0-9%] ?[a-z]* (?:to|through) [-0-9.]+(?![0-9.]| ?(?:s\.?f|d\.?p|sig|dec|digit|place))")


class Contradiction(ValueError):
    """Text that was understood, and gives no single answer."""


@dataclass(frozen=True)
class Reading:
    """A value in the part's unit, and the size of its last typed digit (None for a calculation such as 5/18).

    `digits` is the number as typed, before its unit is converted; if it can't be, it is a `misfit`. `finer`
    is a more exact form of the same value from the working. `shown` is Markdown, and `is_plain` says that it
    holds no surprise.
    """

    value: float
    step: float | None
    digits: float = field(default=0, compare=False)
    unit: Unit = field(default=Unit(), compare=False)
    misfit: str = field(default="", compare=False)
    bound: Bound = field(default="", compare=False)
    lead: str = field(default="", compare=False)
    tree: Node | None = field(default=None, compare=False)
    finer: "Reading | None" = field(default=None, compare=False)
    shown: str = field(default="", compare=False)
    is_plain: bool = field(default=True, compare=False)


def read_amount(text: str, setting: Setting) -> Reading:
    currency = _CURRENCY.search(text)
    text = _without_margin(_CURRENCY.sub("", text), setting)
    amount = _AMOUNT.fullmatch(re.sub(r"^(?:[*#]|x(?= ?[0-9])) ?", "", text))
    if not amount:
        raise cannot_use(text, setting)
    calculation, tail = _trimmed(amount["sum"], amount["tail"])
    if currency:
        tail = f"{currency[1]} {tail}"
    lead, words, bound = _without_bound(amount["lead"].lower(), tail)
    if _NEGATED.search(lead):
        raise Contradiction(NEGATION)
    if _RANGE.search(text) or re.search(r"\b(?:between|either)\b", lead):
        raise ValueError(ONE_VALUE)
    if _OPERATIONS.search(f"{lead} {words.lower()}") or (lead and re.match("[-+] ", calculation)):
        raise cannot_use(text, setting)
    is_gain = "euro" in setting.wanted.above and not setting.asks(r"\b(?:loss|cost|bill|save)")
    if is_gain and re.search(r"\b(?:loss|loses?|lost)\b", f"{lead} {words}"):
        calculation = calculation if calculation.startswith("-") else f"-{calculation}"
    reading = _measured(calculation, words, setting)
    return replace(reading, bound=bound, lead=_SOFTENERS.sub("", lead).strip())


def cannot_use(text: str, setting: Setting) -> ValueError:
    wanted = f"with the unit {setting.unit} or none" if setting.unit else "with no unit"
    return ValueError(f'I can\'t use "{text.strip()[:40]}" here. Give a number, {wanted}.')


def _without_margin(text: str, setting: Setting) -> str:
    """Of "0.006 ± 0.001", the half that the question asks for."""
    centre, sign, margin = text.partition("±")
    if not sign:
        return text
    if setting.asks("find (?:its|the) standard (?:error|deviation)"):
        return margin.strip()
    if not re.search("[0-9]", centre):
        raise ValueError(ONE_VALUE)
    return centre.strip() + re.sub(r"^ ?[0-9.]+(?:e-?[0-9]+)?", "", margin).removeprefix(
        "%" * ("%" in centre)
    )


def _trimmed(calculation: str, tail: str) -> tuple[str, str]:
    """Hand back to the unit what only looked like arithmetic, as the stroke of "0.2/h" does."""
    kept = calculation.rstrip("-*/., ([" if tail else "*. ")
    if kept.count("%") == 1 and kept.endswith("%"):
        kept = kept[:-1].rstrip()
    tail = (calculation[len(kept) :] + tail).strip()
    tail = re.sub(r"^[(\[]([^()\[\]]*)[)\]]$", r"\1", tail)
    return kept, re.sub(r"^[x*]$", "times", tail)


def _without_bound(lead: str, tail: str) -> tuple[str, str, Bound]:
    lead = re.sub(r"\b(?:just|a little|slightly|a bit) (?:over|under|above|below)|round\w* up to", "", lead)
    for pattern, bound in _BOUNDS:
        if match := re.search(rf"\b(?:{pattern})(?: about| roughly)? $", lead):
            return lead[: match.start()], tail, bound
    for pattern, bound in _BOUNDS_AFTER:
        if match := re.search(rf"\b(?:{pattern})", tail):
            return lead, tail[: match.start()], bound
    return lead, tail, ""


def _measured(calculation: str, words: str, setting: Setting) -> Reading:
    plain = literal_number(calculation)
    formula = read_formula(calculation)
    if words.startswith("%") and not plain and isinstance(formula.tree, Sum) and calculation[-1] != ")":
        if setting.wanted.is_share:  # In "1 - 99.97%" the sign may belong to the last number or to the whole.
            raise ValueError("The answer is already in per cent. Leave the % signs out of the calculation.")
        calculation, words = calculation + "%", words[1:]
        formula = read_formula(calculation)
    digits, step = plain or (formula.evaluate({}), None)
    unit = _unit_in(words, setting)
    if "%" in calculation and setting.wanted.is_share:
        unit = replace(unit, is_share=True)
    shown = f"${formula.latex()}$ {literal(words)}".strip()
    if unit.per != 1 and not unit.below and unit.above:
        unit = replace(unit, per=1)  # "4 days in 364" is 4 days.
    if unit.per != 1 and not unit.below and setting.whole and not unit.is_share:
        if setting.asks(rf"out-of-(?!{unit.per:g}\b)\d"):
            raise ValueError(f"This system is not one out of {unit.per:g}. Give k alone.")
        unit = replace(unit, per=1)  # "4 out of 5" counts 4.
    is_fraction = isinstance(formula.tree, Product) and formula.tree.factors[-1][0] == "/"
    size = _size(unit, setting, digits, is_fraction)
    if size is None:
        wanted = setting.unit or "a pure number"
        misfit = (
            f'I can\'t turn "{words[:40]}" into {wanted}. '
            + str(cannot_use("", setting)).partition("here. ")[2]
        )
        return Reading(digits, step, digits, unit, misfit, tree=formula.tree, shown=shown)
    value = finite(float(f"{digits * size:.15g}") if size != 1 else digits, "That number")
    is_ratio = (
        unit.per != 1 and not f"{unit.per:.0e}".startswith("1e") or float(f"{unit.per:.0e}") != unit.per
    )
    step = None if step is None or is_ratio else float(f"{step * size:.15g}")
    if size != 1 or not plain:
        shown += f", which is ${tex(value, 6)}$ {literal(setting.unit)}".rstrip()
    is_plain = size == 1 or not unit.is_measure
    return Reading(value, step, digits, unit, tree=formula.tree, shown=shown, is_plain=is_plain)


def _unit_in(words: str, setting: Setting) -> Unit:
    if words[:1].isdigit():
        raise ValueError(ONE_VALUE)
    unit, rest = read_unit(re.sub(r"(?i)\b(?:to )?\d ?(?:s\.?f|d\.?p)\b\.?", "", words))
    if rest and not (rest[0].isdigit() and _REMARK.search(masked(words.lower()))):
        raise ValueError(ONE_VALUE) if rest[0].isdigit() else cannot_use(words, setting)
    if setting.asks("cost") and not setting.wanted.above:  # Costs may be in no particular currency.
        unit = replace(unit, above=tuple(name for name in unit.above if name != "euro"))
    nouns = [noun for noun in unit.nouns if not _SOFTENERS.fullmatch(noun)]
    is_algebra = any(len(noun) == 1 or noun in GREEK.values() for noun in nouns)
    is_unknown_unit = (
        setting.wanted.is_measure and not unit.is_measure and nouns and not setting.mentions(nouns[0])
    )
    if is_algebra or is_unknown_unit:
        raise cannot_use(words, setting)
    return replace(unit, nouns=tuple(nouns))


def _size(unit: Unit, setting: Setting, digits: float, is_fraction: bool) -> float | None:
    """What one of the typed unit comes to in the part's, or None if it measures something else."""
    wanted, calendar = setting.wanted, setting.calendar
    if unit == Unit() or (wanted.is_share and unit == Unit(nouns=unit.nouns)):
        return 1
    if (size := factor(unit, wanted, calendar)) is not None:
        return size
    upside_down = replace(unit, above=unit.below, below=unit.above)
    if is_fraction and not unit.below:  # "11/1880 h" is per hour.
        return factor(upside_down, wanted, calendar)
    if len(unit.below) != 1 or wanted.below:
        return None
    period = unit.below[0]
    if digits == 1 and unit.per != 1 and wanted.above and not unit.above:  # "1 in 900 years" is a time.
        return factor(replace(upside_down, scale=unit.per, per=1), wanted, calendar)
    # The question may hold the period: "How many hours a year?", "the chance of a failure next year".
    if (
        setting.asks(rf"\b(?:a|per|each|every|next) (?:\w+ )?{period}\b")
        if wanted.above
        else setting.mentions(period)
    ):
        return factor(replace(unit, below=(), per=1), wanted, calendar)
    return None
