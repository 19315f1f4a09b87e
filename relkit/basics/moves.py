"""The buttons of anything built by pointing. What is built is text: each button leads to a new one."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple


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
    for label in (" ".join(str(label).split()) for label in labels):
        short = label if len(label) <= 32 else label[:31] + "…"
        seen[short] += 1
        result.append(short if seen[short] == 1 else f"{short} ({seen[short]})")
    return result
