"""The many ways to write digits, and numbers in words, brought to one."""

import re
import unicodedata

from relkit.practice.reading.formula_tree import finite
from relkit.practice.reading.notation import check_length, plain_notation
from relkit.practice.reading.setting import Setting
from relkit.practice.reading.units import MEASURES, SPELLINGS, size_in

_LITERAL = re.compile(
    r"(?P<mantissa>[+-]? ?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+))"
    r"(?:e(?P<e>[+-]?[0-9]+)| ?[x*] ?10 ?\^ ?(?P<power>[+-]?[0-9]+|\([+-]?[0-9]+\)|\{[+-]?[0-9]+\}))?",
    re.IGNORECASE,
)
_FIRST_GROUP = r"(?<![0-9.,])[1-9][0-9]{0,2}"
_SPACED = re.compile(r"(?<![\w.,^])[1-9][0-9]{0,2}(?:[ '_][0-9]{3})+(?![0-9])")
_SPACED_DECIMALS = re.compile(r"(?<=[0-9][.,])[0-9]{3}(?: [0-9]{3})*(?: [0-9]{1,3})(?![0-9.,/])")
_COMMAS = re.compile(_FIRST_GROUP + r"(?:(?:,[0-9]{3})+\.[0-9]+|(?:,[0-9]{3}){2,})(?![.,]?[0-9])")
_LAKHS = re.compile(r"(?<![\w.,])[1-9][0-9]?(?:,[0-9]{2})+,[0-9]{3}(?!,?[0-9])")
_POINTS = re.compile(_FIRST_GROUP + r"(?:(?:\.[0-9]{3})+,[0-9]+|(?:\.[0-9]{3}){2,})(?![.,]?[0-9])")
_EITHER_COMMA = re.compile(_FIRST_GROUP + r",[0-9]{3}(?![.,]?[0-9])")
_EITHER_POINT = re.compile(_FIRST_GROUP + r"\.[0-9]{3}(?![.,]?[0-9]| ?(?:%|[eE][-+0-9]|[x*] ?10))")
_SURELY_DECIMAL = re.compile(r"(?<![0-9])0,[0-9]|[0-9],[0-9]{1,2}(?![0-9])")
_SCALED = re.compile(r",[0-9]{3} ?(?:%|[eE][-+0-9]|[x*] ?10 ?\^)")  # As in 1,115e-3 or 99,999%.
_ARGUMENTS = re.compile(r"(?i)\b(?:min|max|c|comb|binomial|choose|ncr) ?[(\[{](?:[^();]|\([^()]*\))*[)\]}]")
_POWER_OF_E = re.compile(r"(?<=[0-9]) ?(?:\*? ?[eE]\^|[x*] ?10[eE]) ?[({]?([+-]?[0-9]+)[)}]?(?![.0-9])")
_TWO_TIMES = re.compile(
    r"(?<![\w.,/*^])([0-9]{1,9}) ?([a-z]+),? ?(?:and )?([0-9]{1,4}(?:\.[0-9]{1,9})?) ?([a-z]*)", re.IGNORECASE
)

_ONES = {
    "zero": 0, "one": 1, "two": 2, "three": 3, "four": 4, "five": 5, "six": 6, "seven": 7, "eight": 8,
    "nine": 9, "ten": 10, "eleven": 11, "twelve": 12, "thirteen": 13, "fourteen": 14, "fifteen": 15,
    "sixteen": 16, "seventeen": 17, "eighteen": 18, "nineteen": 19,
}  # fmt: skip
_TENS = {
    "twenty": 20, "thirty": 30, "forty": 40, "fifty": 50, "sixty": 60, "seventy": 70, "eighty": 80,
    "ninety": 90,
}  # fmt: skip
_PARTS = {
    "half": 2, "third": 3, "quarter": 4, "fifth": 5, "sixth": 6, "seventh": 7, "eighth": 8, "ninth": 9,
    "tenth": 10, "sixteenth": 16,
}  # fmt: skip
_ROMAN = ["", "I", "II", "III", "IV"]
_NUMBER_WORD = rf"\b(?:({'|'.join(_TENS)})(?:[- ]({'|'.join(_ONES)}))?|({'|'.join(_ONES)}))\b"
_REWRITINGS = [
    (r"(?<=[0-9])(?:\.\.\.| recurring| repeating)", ""),
    (r"(?<=[0-9]) ?e ?([+-]?) ?(?=[0-9])", r"e\1"),
    (r"(?<=[0-9]) ?[x*] ?10-(?=[0-9])", "*10^-"),  # Copying from a PDF flattens superscripts.
    (r"(?<![\w.,/^*-])([0-9]+) ([0-9]{1,2}/[0-9]{1,2})(?![0-9.])", r"(\1+\2)"),
    (r"\b(?:minus|negative) ", "-"),
    (r"(?<=[0-9)]) plus (?=[0-9(])", "+"),
    (r"(?<=[0-9)]) (?:times|multiplied by) (?=[0-9(])|(?<=%) of (?=[0-9.]+$)", "*"),
    (r"(?<=[0-9)]) (?:divided by|over) (?=[0-9(][0-9.()]*(?:$| ?[=≈]))", "/"),
    (r"(?<=[0-9)]) squared\b", "^2"),
    (r"(?<=[0-9)]) cubed\b", "^3"),
    (r"(?<=[0-9)]) to the power (?:of )?", "^"),
    (r"(?<=[0-9])(?:-out-of-|oo| of | out of )(?=[0-9])", " out of "),
    (r"(?<=[0-9])(?: ?: ?| to )1$", ""),
    (r"(?<![\w.:])([0-9]+):([0-5][0-9]) ?(?:h|hrs?|hours)\b", r"\1 h \2 min"),
    (r"^([0-9]+) ?: ?([0-9]+)$", r"\1/\2"),
    (r"/ ?\(([0-9.]+) ([a-z]+)\)", r"/\1 \2"),
    (r"(?<=[0-9])[.,]-$|(?<=\.[0-9])!$|(?<=\.[0-9]{2})!$|(?<=\.[0-9]{3})!$", ""),
    (r"(?<=[0-9)]) 1 ?/ ?(?=[a-z]+\b(?!\())", " /"),
    (r"\bSIL-?(?=[0-9])", "SIL "),
    (r"\b(?:np\.)?float(?:64)?(?=\()|\(s\)", ""),
    (r"\bFraction\((-?[0-9]+), +([0-9]+)\)", r"\1/\2"),
    (r"\bisn'?t\b", "is not"),
    (r"\bit'?s\b", "it is"),
    (r"\b(is|=) ?(?=[≈≤≥])", ""),
]


def literal_number(text: str) -> tuple[float, float] | None:
    """The value of a plain number such as 2.5e-3, and the size of its last digit. None for anything else."""
    literal = _LITERAL.fullmatch(text)
    if not literal:
        return None
    exponent = int((literal["e"] or literal["power"] or "0").strip("(){}"))
    mantissa = literal["mantissa"].replace(" ", "")
    value, step = float(f"{mantissa}e{exponent}"), float(f"1e{exponent - len(mantissa.partition('.')[2])}")
    return finite(value, "That number"), finite(step, "That exponent")


def spellings(text: str, setting: Setting) -> list[str]:
    """Each way to write the text with digits, decimal points and no grouping, the likeliest first."""
    check_length(text)
    text = re.sub(r"(?<![\w.^])(\d+) ?([¼-¾⅐-⅞])", lambda mixed: _mixed_number(*mixed.groups()), text)
    text = plain_notation(re.sub(r"(?<![\w.,])0·(?=[0-9])", "0.", text))
    text = re.sub(r"\bSIL[- ]?(IV|I{1,3})\b", lambda level: f"SIL {_ROMAN.index(level[1])}", text)
    if not setting.whole:  # There "2oo3" can only name a system.
        text = re.sub(r"(?i)\b[0-9]oo[0-9]\b", "vote", text)
    text = _in_digits(text, setting)
    text = _ARGUMENTS.sub(lambda arguments: arguments[0].replace(",", ", "), text)
    text = _SPACED_DECIMALS.sub(lambda digits: digits[0].replace(" ", ""), text)
    text = _SPACED.sub(lambda digits: re.sub("[ '_]", "", digits[0]), text)
    for pattern, replacement in _REWRITINGS:
        text = re.sub(pattern, replacement, text, flags=re.IGNORECASE)
    found = [_in_one_unit(spelling, setting) for spelling in _without_grouping(text, setting)]
    return list(dict.fromkeys([*found, _POWER_OF_E.sub(r"e\1", found[0])]))


def _mixed_number(whole: str, fraction: str) -> str:
    return f"({whole}+{unicodedata.normalize('NFKC', fraction)})"


def _without_grouping(text: str, setting: Setting) -> list[str]:
    for grouped in (_COMMAS, _LAKHS):
        text = grouped.sub(lambda number: number[0].replace(",", ""), text)
    text = _POINTS.sub(lambda number: number[0].replace(".", ""), text)
    as_decimal = _with_points(text)
    if _EITHER_COMMA.search(text) and not _SURELY_DECIMAL.search(text):
        as_thousands = _with_points(_EITHER_COMMA.sub(lambda number: number[0].replace(",", ""), text))
        return [as_decimal, as_thousands] if _SCALED.search(text) else [as_thousands, as_decimal]
    if setting.whole or (setting.unit and not setting.wanted.is_share):
        as_thousands = _with_points(_EITHER_POINT.sub(lambda number: number[0].replace(".", ""), text))
        return [as_decimal, as_thousands]
    return [as_decimal]


def _with_points(text: str) -> str:
    return re.sub(r"(?<=[0-9]),(?=[0-9])", ".", text)


def _in_digits(text: str, setting: Setting) -> str:
    """Among digits, a word such as "one" is usually prose, so there it counts only in "one in 40"."""
    if setting.wanted.below:
        text = re.sub(r"(?i)\b(?:once|(twice))\b", lambda word: "2" if word[1] else "1", text)
    if re.search("[0-9]", text):
        before_ratio = r"(?=(?: [a-z]+)? (?:in|out of|per|every|minus) [0-9])"
        return re.sub(_NUMBER_WORD + before_ratio, _word_value, text, flags=re.IGNORECASE)
    text = re.sub(r"(?i)^(?:none|nil|nought|nothing)\b", "0", re.sub(r"(?i)\ba single\b", "1", text))
    text = re.sub(
        r"(?i)^half(?: an?\b)?", "1/2", re.sub(_NUMBER_WORD, _word_value, text, flags=re.IGNORECASE)
    )
    text = re.sub(r"(?<=[0-9]) and a half\b", ".5", text)
    return re.sub(
        rf"(?i)\b(?:an?|([0-9]+))[- ]({'|'.join(_PARTS)})s?\b(?: of an?\b)?",
        lambda fraction: f"{fraction[1] or 1}/{_PARTS[fraction[2].casefold()]}",
        text,
        flags=re.ASCII,
    )


def _word_value(words: re.Match[str]) -> str:
    return str(sum((_ONES | _TENS).get(word.casefold(), 0) for word in words.groups() if word))


def _in_one_unit(text: str, setting: Setting) -> str:
    """A time such as "17 h 31 min" becomes "1051 minutes"."""

    def joined(times: re.Match[str]) -> str:
        large = SPELLINGS.get(times[2].lower(), "")
        small = SPELLINGS.get(times[4].lower(), "")
        if times[4] in ("m", "") and large in ("hour", "year") and (times[4] or large == "hour"):
            small = "minute" if large == "hour" else "month"
        if MEASURES.get(large) != "time" or MEASURES.get(small) != "time":
            return times[0]
        size = size_in(large, small, setting.calendar)
        if float(times[3]) >= size or size <= 1:  # As in "3 years, 36 months", which says one thing twice.
            return times[0]
        return f"{int(times[1]) * size + float(times[3]):.12g} {small}s"

    for _ in range(3):
        text = _TWO_TIMES.sub(joined, text)
    return text
