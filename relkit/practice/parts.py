"""What every part of an exercise has: a question, an answer, hints, likely slips and a worked solution."""

import inspect
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass, field
from numbers import Real
from typing import Any, ClassVar

from relkit.basics.display import literal
from relkit.practice.faults import is_refusal, our_fault
from relkit.practice.verdicts import NOT_ATTEMPTED, Verdict


@dataclass(frozen=True)
class Slip:
    """A likely mistake: the wrong answer that it gives, its name in a few words, and why it is wrong.

    `section` is the heading that teaches the point, if it is not the part's own.
    """

    value: Any
    name: str
    why: str
    section: str = field(default="", kw_only=True)


@dataclass
class Part(ABC):
    """One question. All its text is Markdown with $mathematics$.

    `follows` gives the answer from earlier ones, named by their letters: `follows=lambda a, b: a * b`.
    `section` is the heading that teaches the point, if it is not the exercise's own.
    """

    question: str
    answer: Any
    _: KW_ONLY
    hints: Sequence[str] = ()
    solution: str = ""
    slips: Sequence[Slip] = ()
    marks: int = 0
    follows: Callable[..., Any] | None = None
    section: str = ""
    _statement: str = field(default="", init=False, repr=False, compare=False)

    _usual_marks: ClassVar[int] = 2

    def __post_init__(self) -> None:
        self.hints = [self.hints] if isinstance(self.hints, str) else list(self.hints)
        self.marks = self.marks or self._usual_marks
        self.answer_as_written = self.answer
        # The exercise supplies this, as it knows the calculation and the chapter.
        self.second_look: Callable[[Any, Verdict], Verdict] = _unchanged
        self._prepare()
        # With some figures a wrong method happens to give the right answer, or another slip's.
        distinct = [self.answer]
        kept = []
        for slip in self.slips:
            if not any(self._same(slip.value, value) for value in distinct):
                distinct.append(slip.value)
                kept.append(slip)
        self.slips = kept

    def mark(self, given: Any) -> Verdict:
        """The verdict on typed text or a Python value. It never raises."""
        if is_blank(given):
            return NOT_ATTEMPTED
        try:
            verdict = self._mark(given)
        except Exception as error:
            if is_refusal(error):
                return Verdict("unreadable", literal(error))
            if isinstance(error, TypeError | ValueError | OverflowError) and not self._takes(given):
                return Verdict("unreadable", f"I can't read that. {self.instruction}")
            return our_fault(error)
        try:
            return self.second_look(given, verdict)
        except Exception as error:
            return our_fault(error)

    @property
    def rests_on(self) -> list[str]:
        """The letters of the earlier parts that this one follows from."""
        parameters = inspect.signature(self.follows).parameters.values() if self.follows else ()
        return [parameter.name for parameter in parameters if parameter.default is parameter.empty]

    @property
    @abstractmethod
    def instruction(self) -> str:
        """What form the answer takes, as plain text."""

    @property
    def answer_text(self) -> str:
        """The answer as Markdown."""
        return self.show(self.answer)

    def reading(self, typed: str) -> str:
        """How the text is understood, as Markdown to show before it is checked. It gives no verdict."""
        return ""

    def show(self, value: Any) -> str:
        """A slip's value as Markdown."""
        return literal(value)

    def as_text(self, given: Any, verdict: Verdict) -> str:
        """A Python value as it is kept in the progress file: as it would be typed in the part's box."""
        return _as_typed(given)

    @abstractmethod
    def _mark(self, given: Any) -> Verdict: ...

    @abstractmethod
    def _prepare(self) -> None:
        """Check the author's arguments, and put them in one form."""

    def _takes(self, given: Any) -> bool:
        """Whether this is text, or a float for a number, so that failing to mark it is our fault."""
        return isinstance(given, str | float) if isinstance(self.answer, Real) else isinstance(given, str)

    def _same(self, first: Any, second: Any) -> bool:
        return bool(first == second)


def is_blank(given: Any) -> bool:
    return given is None or given is ... or (isinstance(given, str) and not given.strip())


def _unchanged(_given: Any, verdict: Verdict) -> Verdict:
    return verdict


def _as_typed(given: Any) -> str:
    if isinstance(given, list | tuple | set | frozenset):
        return "{" + ", ".join(sorted(map(_as_typed, given))) + "}"
    try:
        return str(given)
    except ValueError:  # Python won't write out a whole number of thousands of digits.
        return "a very large number"
