"""Read typed sets of components, such as minimal paths and cuts."""

import re
import unicodedata
from collections.abc import Sequence

from relkit.practice.reading.notation import check_length

Name = int | str

_EMPTY = ("none", "empty", "∅", "ø")
_CLOSING = {"{": "}", "(": ")", "[": "]"}
_INNERMOST = re.compile(r"[{(\[]([^{}()\[\]]*)[})\]]")
_AND = r"\b(?:and|or)\b|&"
_HOW_TO_WRITE = "Put each set in its own braces, as in {1,2}, {1,3}."


def read_sets(text: str, names: Sequence[Name]) -> list[frozenset[Name]]:
    """The sets in the order typed, duplicates included. "none" and "{}" mean that there are no sets."""
    text = _tidied(text)
    groups = _INNERMOST.findall(text)
    if text.lower() in _EMPTY or re.fullmatch(r"[{(\[]\s*[})\]]", text):
        return []
    if not groups:
        return _bare_sets(text, names)
    if outside := _words(re.sub(r"[{}()\[\]]", " ", _INNERMOST.sub(" ", text))):
        raise ValueError(f'"{outside[0][:40]}" is not inside a set. {_HOW_TO_WRITE}')
    if _INNERMOST.fullmatch(text) and _holds_several_sets(groups[0], names):
        return _bare_sets(groups[0], names)
    return [_members(group, names) for group in groups]


def read_set(text: str, names: Sequence[Name]) -> frozenset[Name]:
    """One set, with or without braces: "{4,10,12}", "4, 10 and 12" or "none"."""
    text = _tidied(text)
    if len(_INNERMOST.findall(text)) > 1:
        raise ValueError("Give just one set, with all its members in one pair of braces.")
    text = re.sub(r"[{}()\[\]]", " ", text).strip()
    return frozenset() if text.lower() in _EMPTY and not _find(text, names) else _members(text, names)


def _tidied(text: str) -> str:
    """The text without LaTeX or labels such as "K1 =", once its brackets are known to pair up."""
    check_length(text)
    text = unicodedata.normalize("NFKC", text).replace(r"\emptyset", "∅")
    text = re.sub(r"\\left|\\right|\\[,; ]|[\\$`'\"]", " ", text)
    text = re.sub(r"\b\w+ *=", " ", text).strip().removesuffix(".")
    if not text.strip(" ,;"):
        raise ValueError('There is nothing to read. Type a set such as {1,2}, or "none".')
    awaited = []
    for character in text:
        if character in _CLOSING:
            awaited.append(_CLOSING[character])
        elif character in _CLOSING.values() and (not awaited or awaited.pop() != character):
            raise ValueError(f'A "{character}" has no opening bracket to match. {_HOW_TO_WRITE}')
        if len(awaited) > 2:
            raise ValueError(f"The brackets are nested too deeply. {_HOW_TO_WRITE}")
    if awaited:
        raise ValueError(f'A closing "{awaited[-1]}" is missing. {_HOW_TO_WRITE}')
    return text


def _holds_several_sets(text: str, names: Sequence[Name]) -> bool:
    """Whether one pair of braces holds a whole list, as in {AD, BD} or {1,2; 1,3}."""
    return ("," in text and ";" in text) or any(
        len(_members(word, names)) > 1 for word in _words(text, names)
    )


def _bare_sets(text: str, names: Sequence[Name]) -> list[frozenset[Name]]:
    """Sets without brackets. The strongest separator present divides one set from the next."""
    lines = [line for line in re.split(r"[;\n]", text) if _words(line)]
    if len(lines) > 1:
        return [
            found
            for line in lines
            for found in (
                _bare_sets(line, names) if _holds_several_sets(line, names) else [_members(line, names)]
            )
        ]
    pieces = [piece for piece in re.split(rf",|{_AND}", text, flags=re.IGNORECASE) if _words(piece)]
    sets = [_members(piece, names) for piece in (pieces if len(pieces) > 1 else _words(text, names))]
    if len(sets) > 1 and all(len(members) == 1 for members in sets):
        first, second = (next(iter(members)) for members in sets[:2])
        raise ValueError(
            f"Is that one set or several? Write {{{first},{second}}} for one set, "
            f"or {{{first}}}, {{{second}}} for two."
        )
    return sets


def _words(text: str, names: Sequence[Name] = ()) -> list[str]:
    """Split at separators, and at spaces unless they are part of a name such as "pump A"."""
    pieces = [" ".join(piece.split()) for piece in re.split(rf"[,;]|{_AND}", text, flags=re.IGNORECASE)]
    return [word for piece in pieces for word in ([piece] if _find(piece, names) else piece.split())]


def _members(text: str, names: Sequence[Name]) -> frozenset[Name]:
    return frozenset(name for word in _words(text, names) for name in _names_in(word, names))


def _names_in(word: str, names: Sequence[Name]) -> list[Name]:
    """The name that a word spells, or several when one-character names are run together, as in "AD"."""
    if found := _find(word, names):
        return found
    culprit = f'"{word[:40]}"'
    if all(len(str(name)) == 1 for name in names) and len(set(word)) == len(word):
        unknown = [character for character in word if not _find(character, names)]
        if not unknown:
            return [name for character in word for name in _find(character, names)]
        if len(unknown) < len(word):
            culprit = f'"{unknown[0]}" in {culprit}'
    raise ValueError(f"I don't know {culprit}. Choose from {', '.join(map(str, names))}.")


def _find(word: str, names: Sequence[Name]) -> list[Name]:
    """A list of the one name that this word spells, or an empty list."""
    exact = [name for name in names if str(name) == word]
    any_case = [name for name in names if str(name).casefold() == word.casefold()]
    return exact[:1] or (any_case if len(any_case) == 1 else [])
