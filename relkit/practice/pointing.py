"""Answers that can be built by pointing. The answer is still text: each button leads to a new one."""

from abc import abstractmethod
from typing import TypeGuard

from relkit.basics.moves import Moves
from relkit.practice.parts import Part


class Buildable(Part):
    """A part that offers buttons. The selection is whatever it needs to remember between two presses.

    The selection is empty at first, and again after typing. Neither method raises, whatever the text.
    """

    # False in a kind that is marked like its base, but can only be typed.
    _has_buttons = True

    @abstractmethod
    def moves(self, text: str, selection: str) -> Moves:
        """Rows of buttons, each under its title."""

    @abstractmethod
    def drawing(self, text: str, selection: str) -> str:
        """What the text describes, as HTML or SVG with its names escaped, or nothing if it can't be read."""


def is_buildable(part: Part) -> TypeGuard[Buildable]:
    return isinstance(part, Buildable) and part._has_buttons
