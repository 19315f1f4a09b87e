"""What the words of an exercise say about how to read an answer to it."""

import re
from dataclasses import dataclass
from functools import cached_property, lru_cache

from relkit.practice.reading.units import SPELLINGS, Calendar, Unit, read_unit
from relkit.practice.reading.working import Bound

_UPPER = re.compile(
    r"\b(?:upper (?:bound|end|limit|confidence)|longest|greatest|largest|highest|maximum(?!.likelihood)"
    r"|how long may|what length|can .* spare|allow)\b"
)
_LOWER = re.compile(
    r"\b(?:lower (?:bound|end|limit|confidence)|fewest|smallest|shortest|minimum|above what|at what age does"
    r"|how (?:many|reliable|good)\b.* (?:must|needed|would bring)|have to rise)\b"
)
_AMOUNT = r"(\d+(?:[, ]\d{3})*(?:\.\d+)?) (months|weeks|days|hours|h)\b"
_DEFINITION = re.compile(rf"\b(year|month)(?:'s| has| is| of| as)((?:,? (?:or |and )?{_AMOUNT})+)")


@dataclass(frozen=True)
class Setting:
    """A part's unit and question, the exercise's statement, and whether the answer is a whole number."""

    unit: str = ""
    question: str = ""
    statement: str = ""
    whole: bool = False

    @cached_property
    def wanted(self) -> Unit:
        return read_unit(re.sub("^1 ?/", "/", re.sub("[,×]", "", self.unit).strip()))[0]

    @cached_property
    def bound(self) -> Bound:
        """Whether the last sentence that says so asks for an upper or a lower limit."""
        for sentence in reversed(re.split(r"[.?] ", self.question.lower())):
            upper, lower = _UPPER.search(sentence), _LOWER.search(sentence)
            if upper or lower:
                return "" if upper and lower else "upper" if upper else "lower"
        return ""

    @cached_property
    def calendar(self) -> Calendar:
        """From sentences such as "A year has 52 weeks, or 365 days"."""
        return {
            (period, SPELLINGS[unit]): float(re.sub("[, ]", "", count))
            for period, amounts, *_ in _DEFINITION.findall(self._words)
            for count, unit in re.findall(_AMOUNT, amounts)
        }

    def asks(self, pattern: str) -> bool:
        return bool(re.search(pattern, self.question, re.IGNORECASE))

    def mentions(self, word: str) -> bool:
        """Whether the exercise uses this word, or another spelling of this unit."""
        return SPELLINGS.get(word, word.removesuffix("s")) in self._vocabulary

    @cached_property
    def _words(self) -> str:
        return " ".join(f"{self.statement} {self.question} {self.unit}".lower().split())

    @cached_property
    def _vocabulary(self) -> set[str]:
        words = re.findall(r"\b[a-z]{2,}|\bh\b", self._words)
        return {SPELLINGS.get(word, word.removesuffix("s")) for word in words}


setting_of = lru_cache(maxsize=64)(Setting)
