"""Take a line of working apart: "λ = 0.002, so R(t) = e^(-λt) ≈ 0.9, as t is 50".

A line is clauses; a clause is sides with relations between them, and perhaps a remark at its end.
"""

import re
from typing import Literal, NamedTuple

Bound = Literal["upper", "lower", ""]

MOST_PIECES = 24

ONE_VALUE = "That gives more than one value. Which is your answer?"
NEGATION = "That says what the answer is not. Say what it is."

# Words around a value that say nothing about what it is the value of.
SOFTENERS = re.compile(
    r"\b(?:about|approx(?:imately|\.)?|roughly|around|circa|ca?|nearly|almost|exactly|just|only|some|every|once"
    r"|maybe|perhaps|possibly|probably|actually|rather|no wait|i think|i guess|(?:i|we) (?:get|got|need)"
    r"|answer|ans|rounded|rounds?|up|down|to|an?|the|by|factor of|say|ish|units?|or so|est)\b",
    re.IGNORECASE,
)

_CONCLUSION = (
    r"→|\b(?:and )?(?:so|thus|hence|therefore|then|giving|(?:which|this|that) gives)\b(?!\.?$),?"
    r"|\bround(?:ed|s|ing)? (?:up |down )?to (?=[0-9.]+(?: [a-z]+)?$)(?!\d (?:s\.?f|d\.?p|digits|places|dec))"
)
_ALTERNATIVE = (
    r"\b(?:and/)?or\b(?! (?:so|more|less|fewer|above|below|higher|lower|longer|shorter)\b)"
    r"|\b(?:but )?(?:maybe|perhaps|possibly|alternatively)\b"
)
_ADDITION = (
    r"(?:[,;.] )?\b(?:i\.? ?e\b\.?|that is\b|which is\b),?|[,.] (?:and )?|;| and | - (?=[a-z]{3,} [a-z]|SIL)"
)
_CLAUSES = re.compile(
    rf"(?:[,;.] )?(?:(?P<so>{_CONCLUSION})|(?P<or>{_ALTERNATIVE}))|(?P<also>{_ADDITION})", re.IGNORECASE
)
_RELATIONS = re.compile(
    r"(?P<unequal>≠|\b(?:is |does )?(?:not |un)equal(?: to)?\b)"
    r"|(?P<equal>=|\b(?:(?:is )?equal to|equals|is|are|(?:will|would|must|should) be)\b)"
    r"|(?P<about>≈)|(?P<upper>≤)|(?P<lower>≥)|(?P<colon>:(?![0-9])|(?<![0-9]):)",
    re.IGNORECASE,
)
_LABEL = re.compile(r"[^\W\d][\w{}'\u0300-\u036f* ]*?(?:[(\[][^=≈]*[)\]] ?)?")
_LETTERED = re.compile(r"^(?:\([a-z]\) (?=[\w€≈-])|[a-z]\) )")


class Contradiction(ValueError):
    """Text that was understood, and gives no single answer."""


class Piece(NamedTuple):
    """Some text, and the kind of joint that comes before it."""

    joint: str
    text: str


def clauses(text: str) -> list[Piece]:
    """The joints are "so" before a conclusion, "or" before an alternative, and "also"."""
    text = re.sub(r"(?i)\b(approx|ca?|est)\. ?(?=[0-9€ ])", r"\1 ", _LETTERED.sub("", text))
    return [piece for piece in split(text.rstrip(".?,;✓✔ ").strip("'"), _CLAUSES) if piece.text]


def sides(clause: str) -> list[Piece]:
    """The joints are "equal", "about", "unequal", "colon", and "upper" or "lower" before a bound."""
    return split(clause, _RELATIONS)


def split(text: str, joints: re.Pattern[str]) -> list[Piece]:
    """Cut at each joint outside brackets. A joint's kind is the name of the group that matched."""
    outside = masked(text)
    pieces, joint, start = [], "", 0
    for match in joints.finditer(outside):
        pieces.append(Piece(joint, text[start : match.start()].strip()))
        joint, start = match.lastgroup or "", match.end()
    if len(pieces) > MOST_PIECES:
        raise ValueError("That is a lot of working. Give just its last step, or the answer alone.")
    return [*pieces, Piece(joint, text[start:].strip())]


def masked(text: str) -> str:
    """The text with all that is inside brackets blanked out, so that a search finds only what is outside."""
    depth, characters = 0, []
    for character in text:
        depth -= character in ")]}" and depth > 0
        characters.append("\0" if depth else character)
        depth += character in "([{"
    return "".join(characters)


def is_label(text: str) -> bool:
    """Whether this has the shape of a name for the answer, as "R(t)" and "mean life" have."""
    return len(text) < 200 and bool(_LABEL.fullmatch(text))


def without_label(text: str) -> str:
    label = re.match(r"([^=≈]*?) ?[=≈]", text)
    return text[label.end() :].strip() if label and (not label[1] or is_label(label[1])) else text


def reverse(bound: str) -> Bound:
    return "lower" if bound == "upper" else "upper" if bound == "lower" else ""
