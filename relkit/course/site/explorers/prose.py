"""The values that the text round an explorer names. Results are taken too: one stop too many does no harm."""

import re
import unicodedata
from collections.abc import Sequence

from nbformat import NotebookNode

UNITS = "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen"
TENS = "twenty thirty forty fifty sixty seventy eighty ninety"
WORDS: dict[str, float] = {
    **{word: value for value, word in enumerate(f"{UNITS} sixteen seventeen eighteen nineteen".split())},
    **{word: 10 * value for value, word in enumerate(TENS.split(), start=2)},
    **{"hundred": 100, "thousand": 1000, "million": 10**6, "half": 0.5, "quarter": 0.25, "tenth": 0.1},
}
SPELT = re.compile(rf"\b(?:(?:{'|'.join(WORDS)})(?:[ -]|\b|(?=fold)))+", re.IGNORECASE)
NUMERAL = r"\d+(?:\.\d+)?(?:e[-+]?\d+)?"
FACTORS = {r"hal[fv]|twice|doubl": 2, r"tripl|trebl": 3, r"quadrupl": 4}
SMALL_WORDS = {"at", "in", "of", "per", "the", "to"}


def prose_round(cells: Sequence[NotebookNode], position: int) -> str:
    """From the prediction before the cell, to the next heading, quick check or code after it."""
    before = [cell.source for cell in cells[max(position - 3, 0) : position] if cell.cell_type == "markdown"]
    asks = [index for index, text in enumerate(before) if "**Predict" in text]
    texts = before[asks[-1] if asks else -1 :]
    for cell in cells[position + 1 :]:
        if cell.cell_type != "markdown":
            break
        text, *rest = re.split(r"(?m)^#|<details", cell.source)
        texts.append(text)
        if rest:
            break
    return "\n\n".join(texts)


def sentences_of(text: str) -> list[str]:
    return re.split(r"(?<=[.?!])\s+|\n\n", re.sub(r"\]\([^)]*\)", "]", text))


def values_in(text: str, start: float) -> set[float]:
    """Its numbers, and what "halve it" or "ten times" would make of a slider at `start`."""
    factors: set[float] = {factor for words, factor in FACTORS.items() if re.search(words, text.lower())}
    text = _in_numerals(text)
    values = {float(found) for found in re.findall(NUMERAL, text)}
    values |= {-float(found) for found in re.findall(rf"-({NUMERAL})", text)}
    for found in re.findall(rf"({NUMERAL})\s*(?:%|per cent)", text):
        values.add(float(found) / 100)
        if re.search(rf"by {re.escape(found)}\s*(?:%|per cent)", text):
            values |= {start * (1 + sign * float(found) / 100) for sign in (1, -1)}
    fractions = re.findall(rf"({NUMERAL})(?:/| in )({NUMERAL})", text)
    values |= {float(top) / float(bottom) for top, bottom in fractions if float(bottom)}
    factors |= {float(found) for found in re.findall(rf"({NUMERAL})[ -]*(?:times|fold)", text)}
    values |= {start * factor**power for factor in factors if factor for power in (1, -1)}
    return {float(f"{value:.12g}") for value in values}


def mentions(text: str, label: str) -> bool:
    """Whether the text has a word of a control's label. A Greek letter may be written as in LaTeX."""
    words = set(re.findall(r"[^\W\d_]+", label.lower())) - SMALL_WORDS
    greek = [unicodedata.name(letter).split()[-1].lower() for letter in label if "α" <= letter <= "ω"]
    words |= {name.replace("lamda", "lambda") for name in greek}
    return any(re.search(rf"\b{word}s?(?![a-z])", text, re.IGNORECASE) for word in words)


def _in_numerals(text: str) -> str:
    text = re.sub(r"(?<=\d)(?:,|\{,\}|\\,)(?=\d{3}\b)", "", text.replace("−", "-").replace("\\%", "%"))
    raised = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
    text = re.sub("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda power: "^" + power[0].translate(raised), text)
    power_of_ten = rf"(?:({NUMERAL})\s*(?:\\times|\\cdot|×)\s*|\b)10\^\{{?(-?\d{{1,2}})\}}?"
    text = re.sub(power_of_ten, lambda found: f"{found[1] or 1}e{found[2]}", text)
    text = re.sub(r"\\[td]?frac(?:\{(\d+)\}|(\d))(?:\{(\d+)\}|(\d))", r" \1\2/\3\4", text)
    return SPELT.sub(lambda found: f"{_spelt(found[0]):.12g} ", text)


def _spelt(words: str) -> float:
    total = 0.0
    for word in re.findall("[a-z]+", words.lower()):
        value = WORDS[word]
        total = (total or 1) * value if value >= 100 or 0 < value < 1 else total + value
    return total
