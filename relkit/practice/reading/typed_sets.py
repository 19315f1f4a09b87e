"""Read typed sets of components, such as minimal paths and cuts."""

import re
import unicodedata
from collections.abc import Sequence
from itertools import combinations

from relkit.basics.names import Name, sort_names
from relkit.practice.reading.notation import check_length
from relkit.practice.reading.tokens import BRACKETS

_EMPTY = ("none", "empty", "∅", "ø")
_INNERMOST = re.compile(r"[{(\[]([^{}()\[\]]*)[})\]]")
_AND = r"\b(?:and|or)\b|&"
_NOTHING = re.compile(
    r"(?:there (?:is|are) )?(?:none|no|nothing|(?:the )?empty)\b[a-z ]*|all (?:\w+ )?are relevant|n/a",
    re.IGNORECASE,
)
_FILLER = re.compile(
    r"\b(?:the|only|just|alone|both|also|plus|together|itself|on its own|i think)\b", re.IGNORECASE
)
_CHOICE = re.compile(
    r"\b(?:any|all|every|each) (?:(?:combinations?|sets?|subsets?|choices?) of )?"
    r"(2|3|4|two|three|four|pairs?|triples?)\b(?: [a-z]{4,}(?<!from)(?<!among))?"
    r"(?:(?: (?:out of|of|from|among)(?: \d+| five| six)? [a-z]{4,}s)?$"
    r"| (?:out of|of|from|among) (?:[a-z]{3,} )?(?:[{(]([^{}()]*)[})]|([^{}();]*)))",
    re.IGNORECASE,
)
_SIZES = {"two": 2, "pair": 2, "three": 3, "triple": 3, "four": 4}
_HOW_TO_WRITE = "Put each set in its own braces, as in {1,2}, {1,3}."


def read_sets(text: str, names: Sequence[Name]) -> list[frozenset[Name]]:
    """The sets in the order typed, duplicates included. "none" and "{}" mean that there are no sets."""
    text = _CHOICE.sub(lambda choice: _combinations(choice, names), _tidied(text, names))
    text = without_nouns(
        re.sub(r"(?i)\b(?:minimal|min\.?) (?=cut|path)|(?<=path|.cut) sets?\b", "", text), names
    )
    if text.lower() in _EMPTY or re.fullmatch(r"[{(\[]\s*[})\]]", text):
        return []
    groups = _INNERMOST.findall(text)
    if not groups:
        return _bare_sets(text, names)
    if _INNERMOST.fullmatch(text) and _holds_several_sets(groups[0], names):
        return _bare_sets(groups[0], names)
    sets = [_members(group, names) for group in groups]
    for piece in re.split(rf"[,;\n+|∨∪/]|{_AND}", _INNERMOST.sub("\0", text), flags=re.IGNORECASE):
        if outside := re.sub(r"[{}()\[\]\0]", " ", piece).strip():
            if "\0" in piece:
                raise ValueError(f'"{outside[:40]}" is not inside a set. {_HOW_TO_WRITE}')
            sets.append(_members(outside, names))
    return sets


def read_set(text: str, names: Sequence[Name]) -> frozenset[Name]:
    """One set, with or without braces: "{4,10,12}", "4, 10 and 12" or "none"."""
    text = without_nouns(_tidied(text, names), names)
    if re.search(r"(?i)\bor\b", text):
        raise ValueError('"Or" leaves it open. List all that belong, with commas between.')
    groups = _INNERMOST.findall(text)
    if len(groups) > 1 and any(len(_words(group, names)) > 1 for group in groups):
        raise ValueError("Give just one set, with all its members in one pair of braces.")
    text = re.sub(r"[{}()\[\]]", " ", text).strip()
    return frozenset() if text.lower() in _EMPTY and not _find(text, names) else _members(text, names)


def without_nouns(text: str, names: Sequence[Name], keep: str = "and") -> str:
    """The text without the word before a name, as in "lines 4, 10" or "pump 1 and valve 2"."""
    if any(" " in str(name) for name in names):
        return text

    def without(words: re.Match[str]) -> str:
        is_noun = _find(words[2], names) and not _run_together(words[1], names)
        return "" if is_noun and not re.fullmatch(keep, words[1].lower()) else words[0]

    return re.sub(r"\b([A-Za-z][a-z]{2,}|[Nn]o(?=\.))\.? +(?=[{(#]?(\w+))", without, text)


def with_ranges_listed(text: str, names: Sequence[Name]) -> str:
    """The text with "P1 to P4" or "A…E" written out."""
    ordered = sort_names(names)

    def listed(ends: re.Match[str]) -> str:
        found = [*_find(ends[1], names), *_find(ends[2], names)]
        if len(found) < 2 or (ends[0].count("-") and isinstance(found[0], int)):
            return ends[0]
        first, last = map(ordered.index, found)
        return ", ".join(map(str, ordered[first : last + 1])) if last > first + 1 else ends[0]

    return re.sub(r"\b(\w+)(?: to |,? ?\.{2,3},? ?|(?<=[0-9])-(?=[A-Za-z]))(\w+)", listed, text)


def _combinations(choice: re.Match[str], names: Sequence[Name]) -> str:
    """Write out "any 2 of A, B, C"."""
    size = _SIZES.get(choice[1].lower().removesuffix("s")) or int(choice[1])
    members = sort_names(_members(listed, names) if (listed := choice[2] or choice[3]) else names)
    if not size <= len(members) <= 12:
        raise ValueError(f"I can't tell which sets that means. {_HOW_TO_WRITE}")
    return ", ".join("{" + ",".join(map(str, chosen)) + "}" for chosen in combinations(members, size))


def _tidied(text: str, names: Sequence[Name]) -> str:
    """The text without LaTeX, remarks or labels such as "K1 =", once its brackets are known to pair up."""
    check_length(text)
    text = unicodedata.normalize("NFKC", text).replace("–", "-")
    check_length(text)
    text = re.sub(r"\\(?:emptyset|varnothing)", "∅", re.sub(r"_\{(\w+)\}", r"_\1", text))
    text = re.sub(r"\\(?:left|right|q?quad|text|mathrm|cdot|[,; ])|[\\$`'\"]", " ", text)
    text = re.sub(r"[^\S\n]+", " ", text).strip().removesuffix(".")
    if (
        not _find(text, names)
        and _NOTHING.fullmatch(text)
        and not any(_find(word, names) for word in text.split())
    ):
        return "none"
    if re.search(r"(?i)\b(?:not|except|but|neither|never)\b(?! (?:relevant|needed|matter))", text):
        raise ValueError("That says what is not in the answer. List what is.")
    if re.search(r"(?i)\b(?:maybe|perhaps|possibly|either)\b", text):
        raise ValueError("That leaves it open. List just what you take to be the answer.")
    text = re.sub(r"(?:^|(?<=[,;\n]))[^,;\n{}():=]{0,80}[:=]|\b\w+ ?[:=]", " ", text)
    text = re.sub(r"(?i)^(?:[a-z-]{2,} ){1,12}?(?:is|are) ", "", text.strip())
    text = re.sub(r"(?i),? \b(?:is|are|do|does|because|since|as|which)\b.*", "", text)
    text = re.sub(r" ?([·×∧∩→]) ?| (\*) ", r"\1\2", text)
    text = re.sub(r"(?m)^ ?[-•*] |(?<![\w,(])\d{1,2}[.)] (?=\{)", " ", text)
    text = re.sub(
        r"\(([A-Za-z ]{4,}|\d+ [a-z ]{4,})\)",
        lambda aside: aside[0] if _is_names(aside[1], names) else " ",
        text,
    )
    if not any(_FILLER.search(str(name)) for name in names):
        text = _FILLER.sub(" ", text)
    text = with_ranges_listed(re.sub(" +", " ", text).strip(), names)
    if not text.strip(" ,;"):
        raise ValueError('There is nothing to read. Type a set such as {1,2}, or "none".')
    awaited = []
    for character in text:
        if character in BRACKETS:
            awaited.append(BRACKETS[character])
        elif character in BRACKETS.values() and (not awaited or awaited.pop() != character):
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
    if re.search("[,;]", text) and "+" in text:  # "1+4, 2+4" joins members, but "E + CL" parts sets.
        text = text.replace("+", "&")
    text = re.sub(r"(?i)[+|∨∪/]|\bor\b", ";", text)
    phrases = [phrase for phrase in re.split("[,;]", text) if _words(phrase)]
    if any(re.search(_AND, phrase) for phrase in phrases[:-1]):  # As in "1 and 4, 2 and 4".
        if ";" not in text and any(re.match(r" ?and\b", phrase) for phrase in phrases[:-1]):
            raise ValueError(f"I can't tell where each set ends. {_HOW_TO_WRITE}")
        if ";" not in text:
            return [_members(phrase, names) for phrase in phrases]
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


def _is_names(text: str, names: Sequence[Name]) -> bool:
    return all(_run_together(word, names) for word in _words(text, names))


def _names_in(word: str, names: Sequence[Name]) -> list[Name]:
    """The name that a word spells, or several when they are run together, as in "AD" or "P1·P2"."""
    if found := _run_together(word, names):
        return found
    culprit = f'"{word[:40]}"'
    unknown = [character for character in word if not _find(character, names)]
    if all(len(str(name)) == 1 for name in names) and 0 < len(unknown) < len(word):
        culprit = f'"{unknown[0]}" in {culprit}'
    raise ValueError(f"I don't know {culprit}. Choose from {', '.join(map(str, names))}.")


def _run_together(word: str, names: Sequence[Name]) -> list[Name]:
    """The different names that make up a word, the longest first at each place. Empty if there are none."""
    if found := _find(word, names):
        return found
    # With a component 12, nobody can tell what 112 means.
    if len(word) > 60 or (
        word.isdigit() and any(len(str(name)) > 1 and str(name).isdigit() for name in names)
    ):
        return []
    rest = word.replace("_", "")
    while rest := rest.lstrip("-*·×∧∩→>#"):
        ends = [end for end in range(len(rest), 0, -1) if _find(rest[:end], names)]
        if ends:
            found += _find(rest[: ends[0]], names)
        elif not re.match("[xX][0-9A-Z]", rest):
            return []
        rest = rest[ends[0] if ends else 1 :]
    return found if len(set(found)) == len(found) else []


def _find(word: str, names: Sequence[Name]) -> list[Name]:
    """A list of the one name that this word spells, or an empty list."""
    exact = [name for name in names if str(name) == word]
    any_case = [name for name in names if str(name).casefold() == word.casefold()]
    return exact[:1] or (any_case if len(any_case) == 1 else [])
