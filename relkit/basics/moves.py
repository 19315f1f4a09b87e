"""The buttons of anything built by pointing. What is built is text: each button leads to a new one."""

from collections import Counter
from collections.abc import Iterable
from typing import Any, NamedTuple

from relkit.basics.display import shortened


class Move(NamedTuple):
    """A button, and the text and the selection that pressing it leads to. The label is plain text."""

    label: str
    text: str
    selection: str = ""
    pressed: bool = False


# Rows of buttons, each under its title.
Moves = dict[str, list[Move]]


def distinct_labels(labels: Iterable[object]) -> list[str]:
    """Short labels, numbered where they repeat."""
    seen: Counter[str] = Counter()
    result = []
    for short in (shortened(" ".join(str(label).split()), 32) for label in labels):
        seen[short] += 1
        result.append(short if seen[short] == 1 else f"{short} ({seen[short]})")
    return result


class Building:
    """A text, what is picked in it, and the way back. A subclass offers the buttons."""

    def __init__(self, text: str = "") -> None:
        self.text, self.selection = text, ""
        self._earlier: list[Move] = []

    def type(self, text: str) -> None:
        self._earlier = []
        self._go(Move("", text))

    def point(self, row: int, column: int) -> None:
        rows = list(self._moves().values())
        if 0 <= row < len(rows) and 0 <= column < len(rows[row]):  # It may have gone since the click.
            self._press(rows[row][column])

    def undo(self) -> None:
        if self._earlier:
            self._go(self._earlier.pop())

    def clear(self) -> None:
        self._press(Move("", ""))

    def rows(self) -> list[dict[str, Any]]:
        """The buttons as plain data."""
        return [
            {"title": title, "buttons": [{"label": move.label, "pressed": move.pressed} for move in row]}
            for title, row in self._moves().items()
        ]

    def _moves(self) -> Moves:
        raise NotImplementedError

    def _press(self, move: Move) -> None:
        if move.text != self.text:
            self._earlier.append(Move("", self.text, self.selection))
        self._go(move)

    def _go(self, move: Move) -> None:
        self.text, self.selection = move.text, move.selection
