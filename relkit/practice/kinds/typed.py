"""What the parts with a box to type in share: the reading that is shown while the student types."""

from abc import abstractmethod
from dataclasses import dataclass
from typing import Any

from relkit.basics.display import literal
from relkit.practice.faults import is_refusal, our_fault
from relkit.practice.parts import Part
from relkit.practice.reading.setting import Setting, setting_of
from relkit.practice.reading.working import Bound
from relkit.practice.verdicts import Verdict, slipped


@dataclass
class TypedPart(Part):
    def reading(self, typed: str) -> str:
        """How the text is understood, or why it is not yet, as Markdown. It gives no verdict."""
        if not typed.strip():
            return ""
        try:
            return f"Read as {self._typeset(typed)}"
        except Exception as error:
            return literal(error) if is_refusal(error) else our_fault(error).message

    @abstractmethod
    def _typeset(self, typed: str) -> str: ...

    @property
    def _setting(self) -> Setting:
        return setting_of("", self.question, self._statement, False)

    def _bounded(self, shown: str, bound: Bound) -> str:
        return {"upper": "at most ", "lower": "at least ", "": ""}[bound] + shown

    def _check_bound(self, bound: Bound) -> None:
        if bound and not self._setting.bound:
            raise ValueError(
                "That is a bound, and this part asks for the value itself. Give it with = or alone."
            )

    def _with_bound(self, verdict: Verdict, bound: Bound) -> Verdict:
        self._check_bound(bound)
        if verdict.status != "right" or bound in ("", self._setting.bound):
            return verdict
        limit = "an upper limit: ≤, or at most" if bound == "lower" else "a lower limit: ≥, or at least"
        return slipped("the wrong direction", f"The value is right, but it is {limit}.")


def text_of(given: Any) -> str:
    """A Python value as text to read."""
    try:
        return str(given)
    except (ValueError, RecursionError):  # Python won't write out a whole number of thousands of digits.
        raise ValueError("That is too large to read.") from None
