"""Cut a formula into numbers, names and symbols."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from relkit.practice.reading.formula_tree import FUNCTIONS, GREEK, split_subscript

Kind = Literal["number", "variable", "constant", "function", "symbol", "end"]

BRACKETS = {"(": ")", "[": "]", "{": "}"}
LIST_FUNCTIONS = ("min", "max", "C")

_SPELLINGS = {name: name for name in FUNCTIONS if name != "C"} | {"log": "ln", "Gamma": "gamma"}
_SPELLINGS |= dict.fromkeys(("comb", "binomial", "choose", "nCr"), "C")
_EXPONENT = r"(?: ?[eE](?: ?[+-] ?)?[0-9]+)?"
_NUMBER = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)" + _EXPONENT)
_NUMBER_WITH_COMMA = re.compile(r"[0-9]+,[0-9]+" + _EXPONENT)
_SYMBOL = re.compile(r"[-+*/^!%∐,;()\[\]{}]|\\frac|\\binom")
_LOST_CARET = re.compile(r"[0-9] ?[xX*] ?10-[0-9]|(?<![A-Za-z_])e-[A-Za-z(]")
_WORD = re.compile(r"\\?\w+")


@dataclass(frozen=True)
class Token:
    kind: Kind
    text: str
    after_space: bool = False


class UnknownName(ValueError):
    """A word that is not a variable, a function or a constant."""

    def __init__(self, name: str, variables: Sequence[str]) -> None:
        self.name = name[:40]
        advice = f"The variables here are {', '.join(variables)}." if variables else "Use numbers only."
        super().__init__(f'I don\'t know the name "{self.name}". {advice}')


def tokenize(text: str, variables: Sequence[str]) -> list[Token]:
    """The tokens of a text that is already in plain notation, closed by an "end" token."""
    if _LOST_CARET.search(text):  # Copying from a PDF flattens superscripts.
        raise ValueError("Is a ^ missing? Write 10^-3 or e^(-t) for a power, or 10 - 3 to subtract.")
    tokens: list[Token] = []
    comma_separates = [False]  # One entry for each open bracket, and one for the outside.
    position = 0
    while position < len(text):
        after_space = text[position] == " "
        position += after_space
        number = None if comma_separates[-1] else _NUMBER_WITH_COMMA.match(text, position)
        kind: Kind
        if match := number or _NUMBER.match(text, position):
            kind, meaning, end = "number", match[0].replace(",", ".").replace(" ", "").lower(), match.end()
        elif match := _SYMBOL.match(text, position):
            kind, meaning, end = "symbol", match[0], match.end()
            if meaning in BRACKETS:
                is_list = bool(tokens) and tokens[-1].kind == "function" and tokens[-1].text in LIST_FUNCTIONS
                comma_separates.append(is_list and not _uses_semicolons(text[end:]))
            elif meaning in BRACKETS.values() and len(comma_separates) > 1:
                comma_separates.pop()
        else:
            kind, meaning, end = _read_name(text, position, tuple(variables))
        tokens.append(Token(kind, meaning, after_space))
        position = end
    return [*tokens, Token("end", "")]


def _uses_semicolons(arguments: str) -> bool:
    """Whether a list is written as in min(0,5; 0,7), where the commas are decimal."""
    depth = 0
    for mark in re.finditer(r"[;()\[\]{}]", arguments):
        depth += (mark[0] in BRACKETS) - (mark[0] in BRACKETS.values())
        if depth < 0 or (depth == 0 and mark[0] == ";"):
            return depth == 0
    return False


def _read_name(text: str, position: int, variables: tuple[str, ...]) -> tuple[Kind, str, int]:
    """The longest name that starts here, which is how "2sr" and "p1p2" come apart."""
    matches = [
        (kind, meaning, match.end())
        for pattern, kind, meaning in _vocabulary(variables)
        if (match := pattern.match(text, position))
    ]
    if not matches:
        raise _unreadable(text, position, variables)
    kind, meaning, end = max(matches, key=lambda match: match[2])
    for letter in GREEK.values():  # An undeclared "beta" must not pass for b·e·t·a.
        if text.startswith(letter, position) and position + len(letter) > end:
            raise UnknownName(letter, variables)
    return kind, meaning, end


@lru_cache(maxsize=128)
def _vocabulary(variables: tuple[str, ...]) -> list[tuple[re.Pattern[str], Kind, str]]:
    """Every name that may be typed. Of two that match equally far, the earlier wins."""
    patterns = {name: _variable_pattern(name) for name in variables if name}
    lowered = [pattern.lower() for pattern in patterns.values()]
    entries: list[tuple[str, Kind, str]] = [(pattern, "variable", name) for name, pattern in patterns.items()]
    entries.append((r"C(?= ?[(\[](?:[^()]|\([^()]*\))*[,;])", "function", "C"))
    entries.append((r"Gamma(?= ?[(\[{])", "function", "gamma"))
    entries += [
        (f"(?i:{pattern})", "variable", name)
        for name, pattern in patterns.items()
        if lowered.count(pattern.lower()) == 1
    ]
    entries += [(rf"(?i:{word})(?= ?[\w.(\[{{\\])", "function", name) for word, name in _SPELLINGS.items()]
    entries += [(r"[eE](?!\w)", "constant", "e"), (r"(?i:pi)(?![0-9_])", "constant", "pi")]
    if not any(name.lower().startswith("x") for name in variables):
        entries.append((r"(?:(?<=[0-9)\]}%])|(?<=[\w)\]}%] ))[xX](?= ?[0-9.(\[]| \w)", "symbol", "*"))
    return [(re.compile(pattern), kind, meaning) for pattern, kind, meaning in entries]


def _variable_pattern(name: str) -> str:
    stem, subscript = (re.escape(GREEK.get(part, part)) for part in split_subscript(name))
    # No digit may follow: p12 is a slip, not p1 times 2.
    return (f"{stem}_?{subscript}" if subscript else stem) + "(?![0-9_])"


def _unreadable(text: str, position: int, variables: Sequence[str]) -> ValueError:
    if text[position] in "=≈≤≥":
        return ValueError("Give just one side of the equation: the answer itself.")
    if text.startswith(r"\sqrt", position):
        return ValueError("Write a root as a power, such as 8^(1/3).")
    for word in _WORD.finditer(text):
        if word.start() <= position < word.end():
            name = word[0].lstrip("0123456789") or word[0]
            if name.lower() in _SPELLINGS and variables:
                return ValueError(f'"{name}" needs something in brackets after it, as in {name}(…).')
            return UnknownName(name, variables)
    return ValueError(f"I can't read the character {text[position]!r}. Use numbers, + - * / ^ and brackets.")
