"""Read a system in words or calls, such as "1 and 2 in parallel", by turning it into the form "1 | 2"."""

import re
from collections.abc import Sequence

from relkit.basics.names import Name
from relkit.practice.reading.amounts import NEGATION
from relkit.practice.reading.formula_parser import MAX_DEPTH
from relkit.practice.reading.notation import check_length, plain_notation
from relkit.practice.reading.typed_sets import with_ranges_listed, without_nouns
from relkit.practice.reading.working import without_label
from relkit.systems.parsing import parse
from relkit.systems.structure import System

_SIGNS = {"series": " & ", "parallel": " | "}
_SMALL_NUMBERS = {"one": "1", "two": "2", "three": "3", "four": "4", "five": "5", "six": "6"}
_FILLER = re.compile(
    r"\b(?:the|they|these|it|is|are|all|both|connected|arranged|placed|system|structure|arrangement"
    r"|combination|configuration|connection|blocks?|pairs?|groups?|branch(?:es)?|each other|at least|any)\b"
    r"|\brk\.|\ba (?=series|parallel)",
    re.IGNORECASE,
)
_INNERMOST = re.compile(
    r"(?:\b(series|parallel|k_out_of_n|min|max) ?)?[(\[{]([^()\[\]{}]*)[)\]}]", re.IGNORECASE
)
_VOTE = r"(?<![\w#])([0-9]+) ?(?:oo|-?(?:out[- ]?)?of-?) ?(?:([0-9]+)(?: of|:)? ?(?=[#(A-Za-z]))?"


def read_system(text: str, names: Sequence[Name]) -> System:
    """A system of some of these components."""
    check_length(text)
    if vote := re.fullmatch(rf" ?([0-9]) ?(?:oo|-?out.of-?) ?{len(names)} ?", text):
        text = f"{vote[1]} of ({', '.join(map(str, names))})"
    try:
        return parse(_named(text, names))
    except ValueError as error:
        refusal = error
    text = without_label(plain_notation(text)).rstrip(".")
    if re.search(r"(?i)\b(?:not|never|no)\b|n't\b", text):
        raise ValueError(NEGATION)
    text = re.sub(r"(?<=\w) \((?:in )?(?:series|parallel)\)$", "", text)
    text = re.sub(r"\b([0-9])/([0-9]) ?(?=\()", r"\1oo\2", text)
    if len(re.findall(r"[(\[{]", text)) > 4 * MAX_DEPTH:
        raise refusal
    return parse(_named(_Rewriter(names).rewritten(text), names))


def _named(text: str, names: Sequence[Name]) -> str:
    """The text with each name as the exercise spells it, and any word for an arrangement refused."""
    spelled = {str(name).lower(): str(name) for name in names}
    spelled |= {f"{prefix}{name}".lower(): str(name) for name in names for prefix in ("x", "x_")} | spelled
    if re.search(r"(?i)\b(?:series|parallel)\b", text) and not {"series", "parallel"} & set(spelled):
        raise ValueError("I can't tell what is in series or in parallel. Use brackets, as in (1 | 2) & 3.")
    exact = set(map(str, names))
    return re.sub(
        r"\w+", lambda word: word[0] if word[0] in exact else spelled.get(word[0].lower(), word[0]), text
    )


class _Rewriter:
    """Works from the innermost brackets outwards. A tag such as #3# stands for each piece that is done."""

    def __init__(self, names: Sequence[Name]) -> None:
        self.names = names
        self.done: list[str] = []

    def rewritten(self, text: str) -> str:
        text = re.sub(
            rf"(?i)\b({'|'.join(_SMALL_NUMBERS)})\b",
            lambda word: _SMALL_NUMBERS.get(word[1].lower(), ""),
            re.sub(r"(?i)\b(?:the two|both|all)(?: [a-z]+s(?<!series)(?= in))?\b", "", text),
        )
        text = (
            re.sub(r"(?<=[(\[{])([A-Z])-([A-Z])(?=[)\]}])", r"\1..\2", text)
            if re.search("of|oo", text)
            else text
        )
        text = with_ranges_listed(_FILLER.sub(" ", text.replace("#", "").replace("'", "")), self.names)
        text = " ".join(without_nouns(text, self.names, keep="series|parallel|with|and|then|out").split())
        while _INNERMOST.search(text):
            text = _INNERMOST.sub(self._bracket, text)
        text = self._flat(text)
        while "#" in text:
            text = re.sub(r"#([0-9]+)#", lambda tag: self.done[int(tag[1])], text)
        return text

    def _tag(self, text: str) -> str:
        self.done.append(text)
        return f"#{len(self.done) - 1}#"

    def _bracket(self, bracket: re.Match[str]) -> str:
        call, inside = (bracket[1] or "").lower(), bracket[2].strip()
        before = bracket.string[: bracket.start()].rstrip()
        is_infix = re.search(r"(?:[0-9#)]|\b[A-Z]|\bin)$", before) and call in _SIGNS
        if is_infix or not call:
            is_vote = re.search(r"(?:of|oo|of-) ?[0-9]*$", before, re.IGNORECASE) and not call
            body = ", ".join(map(self._flat, self._listed(inside))) if is_vote else self._flat(inside)
            return f" {call} {self._tag(f'({body})')} "
        members = [self._flat(member) for member in inside.split(",")]
        if call == "k_out_of_n":
            return self._tag(f"{members[0]} of ({', '.join(members[1:])})")
        sign = _SIGNS[{"min": "series", "max": "parallel"}.get(call, call)]
        return self._tag("(" + sign.join(f"({member})" for member in members) + ")")

    def _flat(self, text: str) -> str:
        """Text without brackets."""
        text = " ".join(text.split()).strip(", ")
        # A comma ends a phrase: "1 and 2 in parallel, in series with 3".
        for joint in (
            r"[,;] (?:and )?(?:in )?(series|parallel) (?:with|to)\b",
            r"(?:[,;] )?(?:and )?\b(then|followed by)\b",
            r"\b(?:in )?(series|parallel) (?:with|to)\b",
        ):
            pieces = re.split(joint, text, flags=re.IGNORECASE)
            if len(pieces) > 1:
                return self._joined(pieces)
        if phrases := re.fullmatch(r"(?i)(.*(?:series|parallel))[,;]? (?:and )?in (series|parallel)", text):
            members = re.split(r"(?i)(?:(?<=series)|(?<=parallel))[,;]? (?:and )?", phrases[1])
            return _SIGNS[phrases[2].lower()].join(f"({self._flat(member)})" for member in members)
        arranged = re.fullmatch(
            r"(?i)(?P<list>.*?) ?\b(?:in )?(?P<how>series|parallel)", text
        ) or re.fullmatch(r"(?i)(?:in )?(?P<how>series|parallel)(?: of|:)? (?P<list>.*)", text)
        if arranged and not re.search("(?i)series|parallel", arranged["list"]):
            members = self._listed(arranged["list"]) or [
                f'"{name}"' if isinstance(name, str) else str(name) for name in self.names
            ]
            return _SIGNS[arranged["how"].lower()].join(f"({self._flat(member)})" for member in members)
        pieces = re.split(r"(?i)(?<=[\w#]) (?:in )?(series|parallel) (?=[\w#])", text)
        if len(pieces) > 1:
            return self._joined(pieces)
        if vote := re.fullmatch(_VOTE + r"([^#&|]*,[^#&|]*)", text):
            return f"{vote[1]} of {vote[2] or ''} ({', '.join(self._listed(vote[3]))})"
        text = re.sub(_VOTE + r"(?=#)", lambda vote: f"{vote[1]} of {vote[2] or ''} ", text)
        text = re.sub(r"(?<!of )(?<!of  )(?<=[#]) +(?=#)", " & ", text)
        return re.sub(r"//|[+∥∐∪]", "|", re.sub(r"[-*→∩]+", "&", text))

    def _joined(self, pieces: list[str]) -> str:
        signs = {_SIGNS.get(joint.lower(), " & ") for joint in pieces[1::2]}
        if len(signs) > 1 or not all(piece.strip() for piece in pieces):
            raise ValueError("I can't tell which of those belong together. Use brackets, as in (1 | 2) & 3.")
        return signs.pop().join(f"({self._flat(piece)})" for piece in pieces[::2])

    def _listed(self, text: str) -> list[str]:
        return [member.strip() for member in re.split(r"(?i),|&|\band\b", text) if member.strip()]
