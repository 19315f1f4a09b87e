"""Read a system in words or calls, such as "1 and 2 in parallel", by turning it into the form "1 | 2"."""

import re
from collections.abc import Sequence

from relkit.basics.names import Name
from relkit.practice.reading.formula_parser import MAX_DEPTH
from relkit.practice.reading.notation import check_length, plain_notation
from relkit.practice.reading.typed_sets import with_ranges_listed, without_nouns
from relkit.practice.reading.working import NEGATION, without_label
from relkit.systems.parsing import parse
from relkit.systems.structure import System

_SMALL_NUMBERS = ["one", "two", "three", "four", "five", "six"]
_REWRITINGS = [
    (r"[#<>']|\brk\.", ""),
    (r"(?<=[|&].)(.*?) \((?:in )?(?:series|parallel)\)$", r"\1"),
    (r" \((?:in )?(series|parallel)\)$", r" in \1"),
    (r"\b([0-9])/([0-9]) ?(?=\()", r"\1oo\2"),
    (r"((?:of|oo) ?[0-9]* ?[(\[{][A-Z])-([A-Z][)\]}])", r"\1..\2"),
    (r"\b(?:the two|both|all)(?: [a-z]+s(?<!series)(?= in))?\b|\ba (?=series|parallel)", " "),
    (r"\b(?:the|they|these|it|is|are|connected|arranged|placed|each other|at least|any)\b", " "),
    (r"\b(?:system|structure|arrangement|combination|configuration|connection)\b", " "),
    (r"\b(?:blocks?|pairs?|groups?|branch(?:es)?)\b", " "),
    *((rf"\b{word}\b", str(value)) for value, word in enumerate(_SMALL_NUMBERS, start=1)),
]
_INNERMOST = re.compile(r"(?i)(?:\b(series|parallel|k_out_of_n|min|max) ?)?[(\[{]([^()\[\]{}]*)[)\]}]")
_VOTE = r"(?<![\w<>])([0-9]+) ?(?:oo|-?(?:out[- ]?)?of-?) ?(?:([0-9]+)(?: of|:)? ?(?=[<(A-Za-z]))?"
# The loosest first. A comma ends a phrase: "1 and 2 in parallel, in series with 3".
_JOINTS = [
    r"(?i)[,;] (?:and )?(?:in )?(series|parallel) (?:with|to)\b",
    r"(?i)(?:[,;] )?(?:and )?\b(then|followed by)\b",
    r"(?i)\b(?:in )?(series|parallel) (?:with|to)\b",
]
_ARRANGED = [
    r"(?i)(?P<list>.*?) ?\b(?:in )?(?P<how>series|parallel)",
    r"(?i)(?:in )?(?P<how>series|parallel)(?: of|:)? (?P<list>.*)",
]


def read_system(text: str, names: Sequence[Name]) -> System:
    """A system of some of these components."""
    check_length(text)
    if vote := re.fullmatch(rf" ?([0-9]) ?(?:oo|-?out.of-?) ?{len(names)} ?", text):
        text = f"{vote[1]} of ({', '.join(map(_quoted, names))})"
    try:
        return parse(_named(text, names))
    except ValueError:
        if len(re.findall(r"[(\[{]|series|parallel", text, re.IGNORECASE)) > MAX_DEPTH:
            raise
    text = without_label(plain_notation(text)).rstrip(".")
    if re.search(r"(?i)\b(?:not|never|no)\b|n't\b", text):
        raise ValueError(NEGATION)
    return parse(_named(_Rewriter(names).rewritten(text), names))


def _named(text: str, names: Sequence[Name]) -> str:
    """The text with each name as the exercise spells it, so that "a" and "xA" are both A."""
    spelled = {f"{prefix}{name}".lower(): str(name) for prefix in ("x_", "x", "") for name in names}
    spelled |= {str(name): str(name) for name in names}
    if re.search(r"(?i)\b(?:series|parallel)\b", text) and not {"series", "parallel"} & set(spelled):
        raise ValueError("I can't tell what is in series or in parallel. Use brackets, as in (1 | 2) & 3.")
    return re.sub(r"\w+", lambda word: spelled.get(word[0]) or spelled.get(word[0].lower(), word[0]), text)


def _quoted(name: Name) -> str:
    return f'"{name}"' if isinstance(name, str) else str(name)


class _Rewriter:
    """Works from the innermost brackets outwards. A tag such as <3> stands for each piece that is done."""

    def __init__(self, names: Sequence[Name]) -> None:
        self.names = names
        self.done: list[str] = []

    def rewritten(self, text: str) -> str:
        for pattern, replacement in _REWRITINGS:
            text = re.sub(pattern, replacement, text, flags=re.IGNORECASE)
        text = with_ranges_listed(" ".join(text.split()), self.names)
        text = without_nouns(text, self.names, keep="series|parallel|with|and|then|out|min|max")
        while _INNERMOST.search(text):
            text = _INNERMOST.sub(self._bracket, text)
        text = self._flat(text)
        for place in reversed(range(len(self.done))):
            text = text.replace(f"<{place}>", self.done[place])
        return text

    def _tag(self, text: str) -> str:
        self.done.append(text)
        return f"<{len(self.done) - 1}>"

    def _bracket(self, bracket: re.Match[str]) -> str:
        call, inside = (bracket[1] or "").lower(), bracket[2].strip()
        before = bracket.string[: bracket.start()].rstrip()
        is_infix = re.search(r"(?:[0-9>)]|\b[A-Z]|\bin)$", before) and call in ("series", "parallel")
        if is_infix or not call:
            is_vote = re.search(r"(?:of|oo|of-) ?[0-9]*$", before, re.IGNORECASE) and not call
            body = ", ".join(map(self._flat, _listed(inside))) if is_vote else self._flat(inside)
            return f" {call} {self._tag(f'({body})')} "
        members = inside.split(",")
        if call == "k_out_of_n":
            return self._tag(f"{members[0]} of ({', '.join(map(self._flat, members[1:]))})")
        return self._tag(f"({self._arranged(call, members)})")

    def _flat(self, text: str) -> str:
        """Text without brackets."""
        text = " ".join(text.split()).strip(", ")
        for joint in _JOINTS:
            if len(pieces := re.split(joint, text)) > 1:
                return self._joined(pieces)
        if phrases := re.fullmatch(r"(?i)(.*(?:series|parallel))[,;]? (?:and )?in (series|parallel)", text):
            members = re.split(r"(?i)(?:(?<=series)|(?<=parallel))[,;]? (?:and )?", phrases[1])
            return self._arranged(phrases[2], members)
        for pattern in _ARRANGED:
            words = re.fullmatch(pattern, text)
            if words and not re.search("(?i)series|parallel", words["list"]):
                return self._arranged(words["how"], _listed(words["list"]) or list(map(_quoted, self.names)))
        if len(pieces := re.split(r"(?i)(?<=[\w>]) (?:in )?(series|parallel) (?=[\w<])", text)) > 1:
            return self._joined(pieces)
        if vote := re.fullmatch(_VOTE + r"([^<&|]*,[^<&|]*)", text):
            return f"{vote[1]} of {vote[2] or ''} ({', '.join(_listed(vote[3]))})"
        text = re.sub(_VOTE + "(?=<)", lambda vote: f"{vote[1]} of {vote[2] or ''} ", text)
        return re.sub(r"//|[+∥∐∪]", "|", re.sub(r"[-*→∩]+|(?<=>) ?(?=<)", "&", text))

    def _arranged(self, how: str, members: list[str]) -> str:
        sign = " | " if how.lower() in ("parallel", "max") else " & "
        return sign.join(f"({self._flat(member)})" for member in members)

    def _joined(self, pieces: list[str]) -> str:
        """Members, with the word that joins them between each two."""
        members, joints = pieces[::2], pieces[1::2]
        if len({joint.lower() == "parallel" for joint in joints}) > 1 or not all(map(str.strip, members)):
            raise ValueError("I can't tell which of those belong together. Use brackets, as in (1 | 2) & 3.")
        return self._arranged(joints[0], members)


def _listed(text: str) -> list[str]:
    return [member.strip() for member in re.split(r"(?i),|&|\band\b", text) if member.strip()]
