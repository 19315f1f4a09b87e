"""Rewrite typographic characters and pasted LaTeX in plain keyboard notation."""

import re
import unicodedata

from relkit.practice.reading.formula_tree import GREEK

MAX_LENGTH = 4000

_SUPERSCRIPTS = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᵃᵇᶜᵏⁿᵗˣᵝ]+")
_SUBSCRIPTS = re.compile("[₀-₉ₐ-ₜᵢ]+")
_SMALL_FRACTION = re.compile("[⁰¹²³⁴-⁹]{1,9}[⁄/][₀-₉]+")
_FRACTIONS = re.compile("[¼-¾⅐-⅞]")
_MIXED_NUMBER = re.compile(r"(?<![\w.^])\d+\s*(?:[¼-¾⅐-⅞]|\\[dt]?frac\{\d+\}\{\d+\})")
_CHARACTERS = str.maketrans(
    dict.fromkeys("−–—‐‑", "-")
    | dict.fromkeys("×·⋅∙•∗✕", "*")
    | dict.fromkeys("÷⁄∕", "/")
    | dict.fromkeys('$`"“”\u200b\ufeff', "")
    | dict.fromkeys("≃≅≒∼", "≈")
    | dict.fromkeys("≤≦⩽≲", "≤")
    | dict.fromkeys("≥≧⩾≳", "≥")
    | dict.fromkeys("⇒⟹⟶⇔∴", "→")
    | dict.fromkeys("⊔⨿", "∐")
    | {"√": " sqrt ", "’": "'", "ϕ": "phi"}
    | GREEK
)
_REWRITINGS = [
    (r"^\*\*([^*]+)\*\*$", r"\1"),
    (r"\*\*", "^"),
    (r"\\(?:left|right|[Bb]igg?[lr]?|displaystyle|q?quad)(?![A-Za-z])|\\[,;:! ()\[\]]", " "),
    (r"(?<=[0-9}])~(?=[A-Za-z\\])", " "),
    (r"\\(?:math(?:rm|it|bf)|text(?:rm|it|bf)?|operatorname|mbox|num)\{([^{}]*)\}", r"\1"),
    (r"\\(?:SI|qty)\{([^{}]*)\}\{([^{}]*)\}", r"\1 \2"),
    (r"\\boxed\{(.*)\}", r"\1"),
    (r"\\(?:hat|bar|widehat|overline)\{(\\?[A-Za-z]+)\}", r"\1"),
    (r"\\(?:cdot|times|ast)", "*"),
    (r"\\div", "/"),
    (r"\\(?:approx|simeq|sim|cong)|~=?|=~", "≈"),
    (r"<?[-=]+>|\\(?:to|[Rr]ightarrow|implies|therefore)(?![a-z])", "→"),
    (r"\\leq?(?:slant)?(?![a-z])|<=?|=<", "≤"),
    (r"\\geq?(?:slant)?(?![a-z])|>=?", "≥"),
    (r"\\neq?(?![a-z])|(?<![0-9)])!=|=/=|≤≥", "≠"),
    (r"==|:=|&=", "="),
    (r"\\pm|\+/-", "±"),
    (r"\\euro(?:\{\})?", "€"),
    (r"\{([^{}]*)\\over(?![a-z])([^{}]*)\}", r"\\frac{\1}{\2}"),
    (r"\\sqrt\[(\w+)\]\{([^{}]*)\}", r"((\2)^(1/\1))"),
    (r"\\(?:amalg|sqcup)", "∐"),
    (r"\\varphi", "phi"),
    (r"\\[dt]?frac\s*(\d)(\d)", r"\\frac{\1}{\2}"),
    (r"\\[dt]?(frac|binom)", r"\\\1"),
    (r"\\(?!frac|binom|sqrt\s*\[)(?=[A-Za-z%{}])", ""),
    (r"\{,\}", ","),
    (r"_\{\s*(\w+)\s*\}", r"_\1 "),
    (r"\b(?:math|np|numpy)\.(?=[a-z])", ""),
    (r"\blog_?10 ?(?=[(\[{])", "lg"),
    (r"(?<![\w.])(\d+) ?(?:choose|nCr|C) ?(\d+)(?![\w.])", r"C(\1, \2)"),
]


def check_length(text: str) -> None:
    if len(text) > MAX_LENGTH:
        raise ValueError(f"That is too long to read. Shorten it to at most {MAX_LENGTH} characters.")


def plain_notation(text: str) -> str:
    """The same text on one line, with one spelling for each sign."""
    check_length(text)
    if _MIXED_NUMBER.search(text):
        raise ValueError("A whole number next to a fraction is ambiguous. Put + or * between them.")
    text = _SMALL_FRACTION.sub(lambda fraction: f"({unicodedata.normalize('NFKC', fraction[0])})", text)
    text = _SUPERSCRIPTS.sub(lambda run: f"^({run[0]})", text)
    text = _SUBSCRIPTS.sub(lambda run: f"_{run[0]} ", text)
    text = _FRACTIONS.sub(lambda fraction: f"({fraction[0]})", text)
    text = " ".join(unicodedata.normalize("NFKC", text).translate(_CHARACTERS).split())
    if len(text) > 2 * MAX_LENGTH:  # One character can unfold into eighteen.
        check_length(text)
    for pattern, replacement in _REWRITINGS:
        text = re.sub(pattern, replacement, text)
    return " ".join(text.split())
