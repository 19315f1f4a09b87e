"""A number and the words of its unit, turned into a value in the unit that the part asks for."""

import math
import re
from dataclasses import dataclass, field, replace

from relkit.basics.display import literal, tex
from relkit.practice.reading.expression import read_formula
from relkit.practice.reading.formula_tree import GREEK, Node, Product, Sum, finite
from relkit.practice.reading.numerals import literal_number
from relkit.practice.reading.setting import Setting
from relkit.practice.reading.units import Unit, factor, read_unit
from relkit.practice.reading.working import ONE_VALUE, SOFTENERS, Bound

_COUNTED = ("time", "event", "failure", "fault", "run", "sample", "simulation", "rev", "cycle", "total")
_DIGITS_GIVEN = re.compile(r"\b(?:to )?\d ?(?:s\.?f|d\.?p)\b\.?", re.IGNORECASE)
# Another number may follow one of these, as in "0.9 at 80 h".
_CIRCUMSTANCE = re.compile(
    r"\b(?:of|at|for|with|gives?|after|before|in|on|by|from|until|over|to(?= \d ?[a-z]))\b"
)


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
    is_one_of_several: bool = field(default=False, compare=False)


def measured(calculation: str, words: str, setting: Setting) -> Reading:
    """The value of a number or a calculation, given the words that follow it."""
    plain = literal_number(calculation)
    tree = read_formula(calculation).tree
    # In "1 - 99.97%" the sign may belong to the last number or to the whole.
    if words.startswith("%") and not plain and isinstance(tree, Sum) and not calculation.endswith(")"):
        if setting.wanted.is_share:
            raise ValueError("The answer is already in per cent. Leave the % signs out of the calculation.")
        return measured(calculation + "%", words[1:].strip(), setting)
    digits, step = plain or (tree.evaluate({}), None)
    unit = _unit_in(words, setting)
    if "%" in calculation and setting.wanted.is_share:
        unit = replace(unit, is_share=True)
    shown = f"${tree.latex()}$ {literal(words.replace('^(-1)', '⁻¹'))}".strip()
    size = _size(unit, setting, digits, tree)
    if size is None:
        misfit = f'I can\'t turn "{words[:40]}" into {setting.unit or "a pure number"}. {_advice(setting)}'
        return Reading(digits, step, digits, unit, misfit, tree=tree, shown=shown)
    value = digits if size == 1 else finite(float(f"{digits * size:.15g}"), "That number")
    is_ratio = not math.log10(unit.per).is_integer()  # The 7 of "7 out of 16" is not rounded.
    step = None if step is None or is_ratio else float(f"{step * size:.15g}")
    if size != 1 or not plain:
        shown += f", which is ${tex(value, 6)}$ {literal(setting.unit)}".rstrip()
    is_plain = size == 1 or not unit.is_measure
    return Reading(value, step, digits, unit, tree=tree, shown=shown, is_plain=is_plain)


def cannot_use(text: str, setting: Setting) -> ValueError:
    return ValueError(f'I can\'t use "{text.strip()[:40]}" here. {_advice(setting)}')


def _advice(setting: Setting) -> str:
    return f"Give a number, with {f'the unit {setting.unit} or none' if setting.unit else 'no unit'}."


def _unit_in(words: str, setting: Setting) -> Unit:
    if (
        words in (setting.unit, setting.unit.lower())
        and not setting.wanted.is_measure
        and setting.wanted.scale == 1
    ):
        return Unit()  # An instructor's own unit, such as °C, need not be in our table.
    if words[:1].isdigit():
        raise ValueError(ONE_VALUE)
    unit, rest = read_unit(_DIGITS_GIVEN.sub("", words))
    if rest and not (rest[0].isdigit() and _CIRCUMSTANCE.search(words.lower())):
        raise ValueError(ONE_VALUE) if rest[0].isdigit() else cannot_use(words, setting)
    nouns = tuple(noun for noun in unit.nouns if not SOFTENERS.fullmatch(noun))
    is_algebra = any(len(noun) == 1 or noun in GREEK.values() for noun in nouns)
    # Beside a count, any noun will do. Beside a measure, a strange one may be another unit.
    is_measure = setting.wanted.is_measure or (setting.wanted.nouns and not setting.whole)
    is_strange = nouns and not (setting.mentions(nouns[0]) or nouns[0].removesuffix("s") in _COUNTED)
    if is_algebra or (is_measure and is_strange and not unit.is_measure):
        raise cannot_use(words, setting)
    if not (1e-30 < unit.scale < 1e30 and 1e-30 < unit.per < 1e30) or len(unit.above + unit.below) > 4:
        raise cannot_use(words, setting)
    if setting.asks("cost") and not setting.wanted.above:  # Costs may be in no particular currency.
        unit = replace(unit, above=tuple(name for name in unit.above if name != "euro"))
    # "4 days in 364" is 4 days, and "4 out of 5" counts 4.
    if unit.per != 1 and not unit.below and (unit.above or setting.whole):
        if setting.asks(rf"out-of-(?!{unit.per:.0f}\b)\d"):
            raise ValueError(f"The system does not have {unit.per:g} components. Give k alone.")
        unit = replace(unit, per=1)
    return replace(unit, nouns=nouns)


def _size(unit: Unit, setting: Setting, digits: float, tree: Node) -> float | None:
    """What one of the typed unit comes to in the part's, or None if it measures something else."""
    wanted, calendar = setting.wanted, setting.calendar
    if unit == Unit() or (wanted.is_share and unit == Unit(nouns=unit.nouns)):
        return 1
    if (size := factor(unit, wanted, calendar)) is not None:
        return size
    upside_down = replace(unit, above=unit.below, below=unit.above)
    if isinstance(tree, Product) and tree.factors[-1][0] == "/" and not unit.below:  # "11/1880 h" is a rate.
        return factor(upside_down, wanted, calendar)
    if len(unit.below) != 1 or wanted.below:
        return None
    if digits == 1 and unit.per != 1 and wanted.above and not unit.above:  # "1 in 900 years" is a time.
        return factor(replace(upside_down, scale=unit.per, per=1), wanted, calendar)
    # The exercise may hold the period: "How many hours a year?", "the chance of a failure next year".
    period = unit.below[0]
    is_asked = setting.asks(rf"\b(?:a|per|each|every) (?:\w+ )?{period}\b")
    if is_asked or (not wanted.above and setting.mentions(period)):
        return factor(replace(unit, below=(), per=1), wanted, calendar)
    return None
