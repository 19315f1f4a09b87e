"""Read a typed number or calculation, and note how many digits were given."""

import re
from dataclasses import dataclass

from relkit.practice.reading.expression import read_formula
from relkit.practice.reading.formula_tree import Sum, finite
from relkit.practice.reading.notation import check_length, plain_notation
from relkit.practice.reading.tokens import UnknownName

_UNIT_SPELLINGS = [
    ("h", "hr", "hrs", "hour", "hours"),
    ("y", "yr", "yrs", "year", "years"),
    ("mo", "month", "months"),
    ("w", "wk", "wks", "week", "weeks"),
    ("d", "day", "days"),
    ("min", "mins", "minute", "minutes"),
    ("s", "sec", "secs", "second", "seconds"),
    ("km", "kms", "kilometre", "kilometres", "kilometer", "kilometers"),
    ("mw", "megawatt", "megawatts"),
    ("€", "eur", "euro", "euros"),
]
_LITERAL = re.compile(
    r"(?P<mantissa>[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+))"
    r"(?: ?e(?P<e>[+-]?[0-9]+)| ?[x*] ?10 ?\^ ?(?P<power>[+-]?[0-9]+|\([+-]?[0-9]+\)|\{[+-]?[0-9]+\}))?"
    r"(?P<percent> ?%)?",
    re.IGNORECASE,
)
_SPACED_THOUSANDS = re.compile(r"[+-]?[1-9][0-9]{0,2}(?: [0-9]{3})+(?:[.,][0-9]+)?")
_LEADING_GROUP = r"(?<![0-9.,])[1-9][0-9]{0,2}"
_COMMA_THOUSANDS = re.compile(_LEADING_GROUP + r"(?:(?:,[0-9]{3})+\.[0-9]+|(?:,[0-9]{3}){2,})(?![0-9.,])")
_POINT_THOUSANDS = re.compile(_LEADING_GROUP + r"(?:(?:\.[0-9]{3})+,[0-9]+|(?:\.[0-9]{3}){2,})(?![0-9.,])")
_EITHER_COMMA = re.compile(_LEADING_GROUP + r",[0-9]{3}(?![0-9.,])")
_SURELY_DECIMAL = re.compile(r"(?<![0-9])0,[0-9]|[0-9],[0-9]{1,2}(?![0-9])")
_ARGUMENT_LIST = re.compile(r"(?:min|max|c|comb|binomial|choose) ?[(\[{]", re.IGNORECASE)


@dataclass(frozen=True)
class Reading:
    """A value, and the size of its last typed digit (None for a calculation such as 5/18)."""

    value: float
    step: float | None


def read_number(text: str, unit: str = "") -> list[Reading]:
    """What the text may mean, the likelier reading first. Only a comma as in "1,180" gives two."""
    check_length(text)
    text = re.sub(r"(?i) ?per ?cent$", "%", plain_notation(text))
    try:
        return [_read(spelling) for spelling in _without_grouping(_without_unit(text, unit.strip()))]
    except UnknownName as error:
        wanted = f"Give a number, with the unit {unit} or none." if unit else "Give a number, with no unit."
        ending = text[max(text.find(error.name), 0) :][:40]
        raise ValueError(f'I can\'t use "{ending}" here. {wanted}') from None


def _read(text: str) -> Reading:
    literal = _LITERAL.fullmatch(text)
    if not literal:
        return Reading(read_formula(text).evaluate({}), None)
    exponent = int((literal["e"] or literal["power"] or "0").strip("(){}")) - (2 if literal["percent"] else 0)
    decimals = len(literal["mantissa"].partition(".")[2])
    value, step = float(f"{literal['mantissa']}e{exponent}"), float(f"1e{exponent - decimals}")
    return Reading(finite(value, "That number"), finite(step, "That exponent"))


def _without_grouping(text: str) -> list[str]:
    """Each way to write the text with decimal points and no thousands separators."""
    if _ARGUMENT_LIST.search(text):
        return [text]
    if _SPACED_THOUSANDS.fullmatch(text):
        return [text.replace(" ", "").replace(",", ".")]
    text = _COMMA_THOUSANDS.sub(lambda number: number[0].replace(",", ""), text)
    text = _POINT_THOUSANDS.sub(lambda number: number[0].replace(".", ""), text)
    as_decimal = re.sub(r"(?<=[0-9]),(?=[0-9])", ".", text)
    if not _EITHER_COMMA.search(text) or _SURELY_DECIMAL.search(text):
        return [as_decimal]
    as_thousands = _EITHER_COMMA.sub(lambda number: number[0].replace(",", ""), text)
    literal = _LITERAL.fullmatch(as_decimal)
    is_scaled = literal and literal[0] != literal["mantissa"]  # As in 1,115e-3 or 99,999%.
    return [as_decimal, as_thousands] if is_scaled else [as_thousands, as_decimal]


def _without_unit(text: str, unit: str) -> str:
    if not unit:
        return text
    if unit == "%":
        return _without_percent(text)
    if text.endswith("%") and _LITERAL.fullmatch(text.replace(",", ".")):
        raise UnknownName("%", ())
    if unit.startswith("euros"):
        text = re.sub(r"^€ ?([0-9., ]*[0-9])", r"\1 €", text)
    return re.sub(rf"(?:{_unit_pattern(unit)})\.?$", "", text, flags=re.IGNORECASE).strip() or text


def _without_percent(text: str) -> str:
    amount = text.removesuffix("%").strip()
    # In "1 - 99.97%" the sign may belong to the last number or to the whole answer.
    ends_a_sum = (
        amount != text
        and not _LITERAL.fullmatch(amount.replace(",", "."))
        and not amount.endswith(")")
        and isinstance(read_formula(_without_grouping(amount)[0]).tree, Sum)
    )
    if ends_a_sum or "%" in amount:
        raise ValueError("The answer is already in per cent. Leave the % signs out of the calculation.")
    return amount


def _unit_pattern(unit: str) -> str:
    """A pattern for the usual spellings of a unit such as "h", "per h" or "days per year"."""
    above, *below = re.split(r"\bper |/", unit.lower(), maxsplit=1)
    above = above.strip().removeprefix("1")
    if not below:
        return rf"(?<![a-z/])(?<!/ ){_word_pattern(above)}"
    word = _word_pattern(below[0].strip())
    per = rf"(?:/|per ) ?{word}|{word} ?\^ ?[({{]?-1[)}}]?"
    if above:
        return rf"(?<![a-z]){_word_pattern(above)}(?: ?(?:{per}))?"
    return rf"(?<=[0-9)]) 1 ?/ ?{word}|(?<![a-z])(?:(?:failures?|repairs?) ?)?(?:{per})"


def _word_pattern(word: str) -> str:
    singular = word.removesuffix("s") or word
    spellings = next((group for group in _UNIT_SPELLINGS if word in group), (singular, singular + "s"))
    return f"(?:{'|'.join(map(re.escape, spellings))})"
