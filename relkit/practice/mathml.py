"""Formulas as MathML, which a browser typesets by itself: no script and no network."""

import base64
import html
import re
from functools import cache, lru_cache
from xml.etree.ElementTree import Element, tostring

from latex2mathml.converter import convert_to_element

from relkit.practice.math_font import math_font

RELATIONS = frozenset(":=≈≠<>≤≥≪≫∼≡→⇒⟹⟺")
OPENING, CLOSING = frozenset("([{⌊⌈"), frozenset(")]}⌋⌉")
BEFORE_A_SIGN = RELATIONS | OPENING | frozenset(",;×·⋅/")
UNSPACED = OPENING | CLOSING | frozenset("|/.∂…⋯")
WITH_LIMITS = frozenset(["lim", "max", "min", "sup", "inf", "⋃", "⋂", "∐"])
SCRIPTED = {"msub": "munder", "msup": "mover", "msubsup": "munderover"}
ACCENTS = {"^": "ˆ", "~": "˜"}
REWRITTEN = {
    r"\\(begin|end)\{aligned\}": r"\\\1{align*}",
    r"\\begin\{pmatrix\}": r"\\left(\\begin{matrix}",
    r"\\end\{pmatrix\}": r"\\end{matrix}\\right)",
    r"\\begin\{bmatrix\}": r"\\left[\\begin{matrix}",
    r"\\end\{bmatrix\}": r"\\end{matrix}\\right]",
    r"\\mathrm\{([A-Za-z]+)\}": r"\\text{\1}",
    r"\{,\}": r"\\text{,}",
    r"\\bar\b": r"\\overline",
}

STYLE = """\
math { font-family: "Relkit Math", math; }
math .aligned > mtr > mtd { padding: 0.25em 0; }
math .aligned > mtr > mtd:nth-child(2n + 3) { padding-left: 2em; }
math .overlined { border-top: 0.06em solid; padding-top: 0.12em; margin: 0 0.04em; }
math .boxed { border: 0.06em solid; padding: 0.25em; }
"""


@lru_cache(maxsize=4096)
def typeset(formula: str, displayed: bool) -> str:
    source = formula
    for pattern, replacement in REWRITTEN.items():
        source = re.sub(pattern, replacement, source)
    try:
        root = convert_to_element(source, display="block" if displayed else "inline")
    except Exception as error:  # The converter's errors have no common base.
        raise ValueError(
            f"the formula ${formula:.80}$ can't be typeset; check its braces and commands"
        ) from error
    for element in root.iter():
        # The converter leaves entities in the text, and its own serialiser would let a < through as markup.
        element.text = html.unescape(element.text or "")
        element.attrib.pop("href", None)
    for element in list(root.iter()):
        _mend_symbol(element)
        _mend_layout(element, displayed)
        if element.tag in ("mrow", "mtd", "mstyle"):
            _space_row(element)
    root.attrib.pop("xmlns", None)
    return tostring(root, encoding="unicode", short_empty_elements=False)


def _mend_symbol(element: Element) -> None:
    text = element.text or ""
    if text in RELATIONS:
        element.tag = "mo"
    elif text == "∞":
        element.tag = "mn"
    elif element.tag == "mi" and "Α" <= text <= "Ω":
        element.set("mathvariant", "normal")
    elif element.tag == "mo" and text in UNSPACED:
        if not element.attrib:
            element.set("stretchy", "false")
        _space(element, 0, 0)


def _mend_layout(element: Element, displayed: bool) -> None:
    """Browsers know only the core of MathML, so some of what the converter asks for is said in CSS."""
    mark = element[-1].text or "" if len(element) else ""
    if element.tag == "mtd" and (side := element.get("columnalign")):
        element.set("style", f"text-align: {side}; text-align: -webkit-{side}")
    elif element.tag == "mtable" and element.get("columnspacing", "").startswith("0em"):
        element.set("class", "aligned")
    elif element.tag == "menclose":
        element.tag, element.attrib = "mrow", {"class": "boxed"}
    elif element.tag == "mover" and mark == "―":
        element.tag, element.attrib = "mrow", {"class": "overlined"}
        del element[-1]
    elif element.tag == "mover" and mark in ACCENTS:
        element.set("accent", "true")
        element[-1].text = ACCENTS[mark]
    elif element.tag == "msup" and mark in ("′", "″"):
        # The font's primes are raised already.
        element.tag = "mrow"
    elif element.tag in SCRIPTED and displayed and element[0].text in WITH_LIMITS:
        element.tag = SCRIPTED[element.tag]
    if element.tag in (*SCRIPTED, *SCRIPTED.values()):
        for operator in (each for script in element[1:] for each in script.iter("mo")):
            _space(operator, 0, 0)


def _space_row(row: Element) -> None:
    """Space signs and the names of functions as TeX does, which depends on their neighbours."""
    texts = ["", *("".join(element.itertext()) for element in row), ""]
    for before, element, after in zip(texts, row, texts[2:], strict=False):
        symbol = element[0] if element.tag in SCRIPTED else element
        text = symbol.text or ""
        if symbol.tag == "mo" and text in ("−", "+", "±") and before in BEFORE_A_SIGN:
            _space(symbol, 0, 0)
        elif symbol.tag in ("mi", "mo") and len(text) > 1 and text.isalpha():
            symbol.tag = "mo"
            follows_a_term = before[-1:].isalnum() or before[-1:] in CLOSING
            _space(symbol, 0.17 * follows_a_term, 0.17 * (after[:1] not in OPENING))


def _space(operator: Element, left: float, right: float) -> None:
    operator.attrib |= {"lspace": f"{left:g}em", "rspace": f"{right:g}em"}


@cache
def font_css() -> str:
    """CSS that carries STIX Two Math (SIL Open Font License), since many machines have no such font."""
    source = f"url(data:font/woff;base64,{base64.b64encode(math_font()).decode()})"
    return f'@font-face {{ font-family: "Relkit Math"; src: {source}; }}\n{STYLE}'
