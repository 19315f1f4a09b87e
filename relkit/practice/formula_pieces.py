"""Formulas that wrap on a narrow screen. A browser never breaks MathML, so each is cut into pieces."""

import re
from xml.etree.ElementTree import Element, fromstring, tostring

from relkit.practice.mathml import CLOSING, OPENING, RELATIONS, typeset

ONE_ALIGNED_LINE = re.compile(r"\\begin\{aligned\}([^&]*)&((?:(?!\\\\)[^&])*)\\end\{aligned\}")
GAPS = ("1em", "2em")
# Lengths in symbols: a formula that is never cut, and a piece that fits on a phone's line.
UNCUT, SHORT = 16, 24


def formula_html(formula: str, displayed: bool) -> str:
    if line := ONE_ALIGNED_LINE.fullmatch(formula):
        formula = line[1] + line[2]
    math = fromstring(typeset(formula, displayed))
    pieces = []
    for piece in _pieces(list(math[0])):
        math[0][:] = piece
        pieces.append(tostring(math, encoding="unicode", short_empty_elements=False))
    if displayed:
        return f'<span class="formula displayed">{"".join(pieces)}</span>'
    return "<wbr>".join(f'<span class="formula">{piece}</span>' for piece in pieces)


def _pieces(row: list[Element]) -> list[list[Element]]:
    """Cut after a wide gap and before a relation, and a long piece between its terms or factors."""
    if _length(row) <= UNCUT:
        return [row]
    sides = _cut(row, RELATIONS - {":"})
    terms = [
        part for side in sides for part in (_cut(side, frozenset("+−×")) if _length(side) > SHORT else [side])
    ]
    return [part for term in terms for part in (_factors(term) if _length(term) > SHORT else [term])]


def _factors(row: list[Element]) -> list[list[Element]]:
    """Cut between two brackets that stand side by side."""
    pieces: list[list[Element]] = [[]]
    before = ""
    for element in row:
        text = "".join(element.itertext())
        if before[-1:] in CLOSING and text[:1] in OPENING:
            pieces.append([])
        pieces[-1].append(element)
        before = text
    return pieces


def _cut(row: list[Element], signs: frozenset[str]) -> list[list[Element]]:
    pieces: list[list[Element]] = [[]]
    depth = 0
    for element in row:
        is_sign = element.text in signs and "lspace" not in element.attrib
        after_gap = pieces[-1] and pieces[-1][-1].get("width") in GAPS
        if depth == 0 and (after_gap or (is_sign and _length(pieces[-1]) > 4)):
            # With nothing before it, a sign would be spaced as in "−1".
            pieces.append([Element("mi")] if is_sign else [])
        pieces[-1].append(element)
        depth += sum((each.text in OPENING) - (each.text in CLOSING) for each in element.iter("mo"))
    return pieces


def _length(row: list[Element]) -> int:
    return sum(len(text) for element in row for text in element.itertext())
