"""Answers that can be built by pointing. The answer is still text: each button leads to a new one."""

from abc import ABC, abstractmethod

from relkit.basics.moves import Move as Move


class Buildable(ABC):
    """A part that offers buttons. The selection is whatever it needs to remember between two presses.

    The selection is empty at first, and again after typing. Neither method raises, whatever the text.
    """

    @abstractmethod
    def moves(self, text: str, selection: str) -> dict[str, list[Move]]:
        """Rows of buttons, each under its title."""

    @abstractmethod
    def drawing(self, text: str, selection: str) -> str:
        """What the text describes, as HTML or SVG with its names escaped, or nothing if it can't be read."""
