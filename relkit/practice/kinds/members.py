"""A part whose answer is one set."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any

from relkit.basics.display import literal
from relkit.basics.names import Name, set_text, sort_names
from relkit.practice.kinds.typed import TypedPart, text_of
from relkit.practice.reading.typed_sets import read_set
from relkit.practice.verdicts import EXACTLY_RIGHT, Verdict, slipped


@dataclass
class Members(TypedPart):
    """One set, picked from `among`."""

    _: KW_ONLY
    among: Sequence[Name]

    @property
    def instruction(self) -> str:
        return "A list with commas between, in any order, or the word none."

    def show(self, value: Any) -> str:
        return literal(set_text(value)) if value else "none"

    def read(self, given: Any) -> frozenset[Name]:
        """What an answer is taken to mean."""
        if isinstance(given, set | frozenset | list | tuple):
            given = ", ".join(map(text_of, given)) or "none"
        return read_set(text_of(given), self.among)

    def _prepare(self) -> None:
        self.answer = frozenset(self.answer)

    def _same(self, first: Any, second: Any) -> bool:
        return set(first) == set(second)

    def _typeset(self, typed: str) -> str:
        return self.show(self.read(typed))

    def _mark(self, given: Any) -> Verdict:
        typed = self.read(given)
        if typed == self.answer:
            return EXACTLY_RIGHT
        for slip in self.slips:
            if typed == set(slip.value):
                return slipped(slip.name, slip.why)
        if extra := sort_names(typed - self.answer):
            return Verdict("wrong", f"Not yet: {literal(extra[0])} doesn't belong.")
        return Verdict(
            "wrong", f"Nothing that you gave is wrong, but {len(self.answer - typed)} more should be there."
        )
