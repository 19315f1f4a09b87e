"""Rewrite typographic characters and pasted LaTeX in plain keyboard notation."""

import re
import unicodedata

from relkit.practice.reading.formula_tree import GREEK

MAX_LENGTH = 4000

_SUPERSCRIPTS = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᵃᵇᶜᵏⁿᵗˣᵝ]+")
_SUBSCRIPTS = re.compile("[₀-₉ₐ-ₜᵢ]+")
_FRACTIONS = re.compile("[¼-¾⅐-⅞]")
_MIXED_NUMBER = re.compile(r"(?<![\w.^])\d+\s*(?:[¼-¾⅐-⅞]|\\[dt]?frac\{\d+\}\{\d+\})")
_LOST_CARET = re.compile(r"[0-9] ?[xX*] ?10-[0-9]|(?<![A-Za-z_])e-[A-Za-z(]")
_LABEL = re.compile(r"\s*(?:[A-Za-z][\w{} ]*(?:[(\[][^=≈]*[)\]]\s*)?)?[=≈~]")
_CHARACTERS = str.maketrans(
    dict.fromkeys("−–—‐‑", "-")
    | dict.fromkeys("×·⋅∙•∗", "*")
    | dict.fromkeys("÷⁄∕", "/")
    | dict.fromkeys("$`\u200b\ufeff", "")
    | {"√": " sqrt "}
    | GREEK
)
_LATEX = [
    (r"\\(?:left|right|[Bb]igg?[lr]?|displaystyle)(?![A-Za-z])|\\[,;:! ()\[\]]", " "),
    (r"\\(?:mathrm|text|operatorname)\{([^{}]*)\}", r"\1"),
    (r"\\(?:cdot|times)", "*"),
    (r"\\div", "/"),
    (r"\\approx", "≈"),
    (r"\\varphi", "phi"),
    (r"\\[dt]?frac\s*(\d)(\d)", r"\\frac{\1}{\2}"),
    (r"\\[dt]?(frac|binom)", r"\\\1"),
    (r"\\(?!frac|binom|sqrt\s*\[)(?=[A-Za-z%{}])", ""),
    (r"\{,\}", ","),
    (r"_\{\s*(\w+)\s*\}", r"_\1 "),
]


def check_length(text: str) -> None:
    if len(text) > MAX_LENGTH:
        raise ValueError(f"That is too long to read. Shorten it to at most {MAX_LENGTH} characters.")


def plain_notation(text: str) -> str:
    """The same text in keyboard characters, without a leading label such as "R(t) =" or "≈"."""
    if _MIXED_NUMBER.search(text):
        raise ValueError("A whole number next to a fraction is ambiguous. Put + or * between them.")
    text = _SUPERSCRIPTS.sub(lambda run: f"^({run[0]})", text)
    text = _SUBSCRIPTS.sub(lambda run: f"_{run[0]} ", text)
    text = _FRACTIONS.sub(lambda fraction: f"({fraction[0]})", text)
    text = unicodedata.normalize("NFKC", text).translate(_CHARACTERS).replace("**", "^")
    for pattern, replacement in _LATEX:
        text = re.sub(pattern, replacement, text)
    text = " ".join(text.split())
    if _LOST_CARET.search(text):  # Copying from a PDF flattens superscripts.
        raise ValueError("Is a ^ missing? Write 10^-3 or e^(-t) for a power, or 10 - 3 to subtract.")
    label = _LABEL.match(text)
    return text[label.end() :].strip() if label else text
