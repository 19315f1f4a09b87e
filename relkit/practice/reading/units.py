"""The units that exercises use: how they are spelled, how they combine, and how they convert."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace

# How many of the second unit make one of the first, where an exercise says so.
Calendar = Mapping[tuple[str, str], float]

# Each unit's name, what it measures, its size, and its other spellings.
_TABLE = [
    ("second", "time", 1 / 3600, "s sec secs"),
    ("minute", "time", 1 / 60, "min mins"),
    ("hour", "time", 1, "h hr hrs"),
    ("day", "time", 24, "d dy"),
    ("week", "time", 168, "w wk wks"),
    ("fortnight", "time", 336, ""),
    ("month", "time", 730, "mo mos mon mth mths"),
    ("year", "time", 8760, "y yr yrs annum"),
    ("metre", "distance", 1, "m meter meters"),
    ("kilometre", "distance", 1000, "km kms kilometer kilometers"),
    ("mile", "distance", 1609.344, "mi"),
    ("watt", "power", 1, ""),
    ("kilowatt", "power", 1e3, "kw"),
    ("megawatt", "power", 1e6, "mw"),
    ("gigawatt", "power", 1e9, "gw"),
    ("terawatt", "power", 1e12, "tw"),
    ("euro", "euros", 1, "€ eur"),
    ("cent", "euros", 0.01, "ct"),
    ("pound", "pounds", 1, "£ gbp"),
    ("dollar", "dollars", 1, "usd"),
    ("kilogram", "mass", 1000, "kg"),
    ("gram", "mass", 1, "g"),
]
MEASURES = {name: measure for name, measure, _, _ in _TABLE}
_SIZES = {name: size for name, _, size, _ in _TABLE}
SPELLINGS = {word: name for name, _, _, others in _TABLE for word in (name, name + "s", *others.split())}

_MULTIPLES = {"hundred": 1e2, "thousand": 1e3, "k": 1e3, "million": 1e6, "mio": 1e6, "billion": 1e9}
_SHARES = {"%": 1e-2, "‰": 1e-3, "ppm": 1e-6, "ppb": 1e-9}
# Students who study in English still slip into their own words for time.
_TRANSLATIONS = {
    "hours": "std stunden? heures? horas? ore uur timer timmar",
    "days": "tage?n? jours? d[ií]as? giorn[oi] dag(?:en|er|ar)?",
    "weeks": "wochen? semaines? semanas? settiman[ae] weken uker veckor",
    "months": "monate?n? mois mes(?:e|es|i)? maand(?:en)? m[åa]n[ea]d(?:er)?",
    "years": "jahre?n? ans années? a[ñn]os? ann[oi] jaar år",
}
_REWRITINGS = [
    *((rf"(?i)\b(?:{words.replace(' ', '|')})\b", unit) for unit, words in _TRANSLATIONS.items()),
    (r"\bM(?= ?(?:€|EUR|rev|cycle|h\b|$))", "million "),
    (r"\bW(?=h?\b)", "watt "),
    (r"(?i)\b(?:per ?cent(?:age points?)?|pct|pp)\b", "%"),
    (r"(?i)\bper mille?\b", "‰"),
    (r"(?i)\b([kmgt]w)[ *]?h(?:rs?)?\b", r"\1 h"),
    (r"(?i)\bk(?=h\b|eur|cycle|rev|mi\b|miles)", "k "),
    (r"(?i)\bsigmas?\b|\bs\.d\b\.?", "deviations"),
    (r"^f(?= ?/)", "failures"),
    (r"(?i)\bfits?\b", "per billion h"),
    (r"(?i)\bfpmh\b", "per million h"),
    (r"(?i)\b(?:p\.? ?a\b\.?|annually|yearly|(?:per |/ ?)a$|a\^[({]?-1[)}]?)|/ ?a\b", " per year"),
    (r"(?i)^ ?a$", "year"),
    (r"(?i)\b(hour|week|month)ly\b", r"per \1"),
    (r"(?i)\bdaily\b", "per day"),
    (r"(?i)\b([a-z]+) ?\^ ?[({]?-1[)}]?", r" per \1"),
    (r"(?i)\b(?:in|over|during) (?:an?|one|the|each|every) (?=[a-z])(?!hundred|thousand|[mb]illion)", "per "),
    (r"(?i)\b(?:an?|each|next) (?=hour|day|week|month|year|yr|kilomet|km|mile)|\bevery\b|/", " per "),
    (r"(?i)\b(?:out of|in|per) (?:per |an? |one )?(?=[0-9]|hundred|thousand|[mb]illion)", "per "),
    (r"\b10 ?\^ ?[({]?([0-9]{1,2})[)}]?", r"1e\1"),
    (r"(?i)^ ?in (?=[a-z]+$)|(?<![0-9][eE])[-*](?=[A-Za-z])|(?<=[a-z])\.(?![0-9])", " "),
]
_TOKEN = re.compile(r" ?(?:(?P<number>[0-9]+(?:\.[0-9]+)?(?:e\+?[0-9]{1,2})?)|(?P<word>[a-z']+|[%‰€£]))")
# After one of these, words describe the amount and no longer name its unit.
_LINKS = re.compile("of|at|for|with|without|after|before|in|on|to|by|from|between|until|over|under|than|or")


@dataclass(frozen=True)
class Unit:
    """In "thousand euros per 2 years" the scale is 1000, euro is above, year is below, and `per` is 2."""

    scale: float = 1
    above: tuple[str, ...] = ()
    below: tuple[str, ...] = ()
    per: float = 1
    is_share: bool = False
    nouns: tuple[str, ...] = ()

    @property
    def is_measure(self) -> bool:
        return bool(self.above or self.below)


def read_unit(text: str) -> tuple[Unit, str]:
    """The unit in the words that follow a number, and what is left from the first thing that is no word."""
    for pattern, replacement in _REWRITINGS:
        text = re.sub(pattern, replacement, text)
    text = " ".join(text.lower().split())
    unit, place, position = Unit(), "above", 0
    while token := _TOKEN.match(text, position):
        word = token["word"] or ""
        multiple = float(token["number"]) if token["number"] else _MULTIPLES.get(word.removesuffix("s"))
        if token["number"] and not (multiple and (place == "per" or position == 0)):
            break
        position = token.end()
        if word == "per":
            place = "per"
        elif _LINKS.fullmatch(word):
            place = "aside"
        elif place == "aside":
            continue
        elif multiple:
            is_above = place == "above"
            unit = (
                replace(unit, scale=unit.scale * multiple)
                if is_above
                else replace(unit, per=unit.per * multiple)
            )
            place = "above" if is_above else "below"
        elif word in _SHARES:
            unit = replace(unit, scale=unit.scale * _SHARES[word], is_share=True)
        elif word in SPELLINGS and place == "above":
            unit = replace(unit, above=(*unit.above, SPELLINGS[word]))
        elif word in SPELLINGS:
            unit, place = replace(unit, below=(*unit.below, SPELLINGS[word])), "aside"
        else:
            unit = replace(unit, nouns=(*unit.nouns, word))
    return unit, text[position:].strip()


def factor(typed: Unit, wanted: Unit, calendar: Calendar) -> float | None:
    """What turns a number of one unit into a number of the other, or None if they measure different things.

    Half of a unit may go without saying: "17 h" will do for hours per year, and so will "17 per year".
    """
    if typed.is_share and not typed.below and wanted.is_measure:
        return None
    above = _ratio(typed.above or wanted.above, wanted.above, calendar)
    below = _ratio(typed.below or wanted.below, wanted.below, calendar)
    if above is None or below is None:
        return None
    return typed.scale / wanted.scale * above / below / typed.per * (wanted.per if typed.below else 1)


def size_in(unit: str, other: str, calendar: Calendar) -> float:
    """How many of the other unit make one of this. 52 weeks and 365 days can both be a year."""
    if (unit, other) in calendar:
        return calendar[unit, other]
    if (other, unit) in calendar:
        return 1 / calendar[other, unit]
    return _size(unit, other, calendar) / _size(other, unit, calendar)


def _size(unit: str, beside: str, calendar: Calendar) -> float:
    for smaller in (beside, "hour", "day", "week"):
        if (unit, smaller) in calendar and smaller != "month":
            return calendar[unit, smaller] * _SIZES[smaller]
    return _size("year", beside, calendar) / 12 if unit == "month" else _SIZES[unit]


def _ratio(typed: tuple[str, ...], wanted: tuple[str, ...], calendar: Calendar) -> float | None:
    ones, others = (sorted(units, key=MEASURES.__getitem__) for units in (typed, wanted))
    if [MEASURES[unit] for unit in ones] != [MEASURES[unit] for unit in others]:
        return None
    ratio = 1.0
    for one, other in zip(ones, others, strict=True):
        ratio *= size_in(one, other, calendar)
    return ratio
