"""What marking says about an answer."""

import re
from dataclasses import dataclass
from typing import Literal

from relkit.systems.structure import System

# "close" is an answer on the right lines that needs more work, such as more digits.
Status = Literal["right", "close", "wrong", "unreadable", "blank"]

SIGNS: dict[Status, str] = {"right": "✓", "close": "≈", "wrong": "✗", "unreadable": "?", "blank": "–"}


@dataclass(frozen=True)
class Verdict:
    """`message` is Markdown. `slip` names a recognised mistake, and `drawing` is a typed system."""

    status: Status
    message: str
    slip: str = ""
    drawing: System | None = None


EXACTLY_RIGHT = Verdict("right", "Right.")
FOLLOW_THROUGH = "follow-through"
NOT_ATTEMPTED = Verdict("blank", "Not attempted.")


def slipped(name: str, why: str) -> Verdict:
    # A capital would change the meaning of a symbol, as in "λT for λT/2" or "p and q swapped".
    heading = name[0].upper() + name[1:] if re.match(r"a |(?!ln |log[^a-z])[a-z]{2}", name) else name
    return Verdict("wrong", f"**{heading}.** {why}", name)


class Feedback(dict[str, Verdict]):
    """The verdict on each part, by its letter."""

    @property
    def correct(self) -> bool:
        """Whether something was attempted, and every part attempted is right."""
        return {verdict.status for verdict in self.values()} - {"blank"} == {"right"}

    def __bool__(self) -> bool:
        return self.correct

    def __repr__(self) -> str:
        return "\n".join(self._lines(self))

    def _repr_markdown_(self) -> str:
        # The other parts may well have been answered in their boxes.
        attempted = {letter: verdict for letter, verdict in self.items() if verdict != NOT_ATTEMPTED}
        return "  \n".join(self._lines(attempted or self))

    @staticmethod
    def _lines(verdicts: dict[str, Verdict]) -> list[str]:
        return [
            f"{SIGNS[verdict.status]} ({letter}) {verdict.message}" for letter, verdict in verdicts.items()
        ]
