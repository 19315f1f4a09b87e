"""Where each event of a fault tree goes on the sheet."""

from __future__ import annotations

import textwrap
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

from relkit.basics.walks import reached
from relkit.plots.svg import letter_count
from relkit.risk.fault_trees import FaultTree, causes_of

MOST_BOXES = 70
LETTERS_IN_A_LINE, MOST_LINES = 11, 5
LETTER_WIDTH, NARROWEST_BOX, GAP = 7.7, 56, 8


@dataclass
class Box:
    """One appearance of an event. A shared gate is developed at its first; `transfer` links the rest."""

    event: FaultTree
    row: int
    transfer: int = 0
    causes: list[Box] = field(default_factory=list)
    x: float = 0.0

    @cached_property
    def lines(self) -> list[str]:
        letters = LETTERS_IN_A_LINE if self.row else 4 * LETTERS_IN_A_LINE
        text = str(self.event.name)
        longest_word = min(max(map(len, text.split())), 2 * LETTERS_IN_A_LINE)
        return textwrap.wrap(text, max(letters, longest_word), max_lines=MOST_LINES, placeholder="…")

    @property
    def width(self) -> float:
        capitals = max(letter_count(line) + 0.3 * sum(map(str.isupper, line)) for line in self.lines)
        return max(NARROWEST_BOX, LETTER_WIDTH * capitals + 10)

    @property
    def half_width(self) -> float:
        """The room needed on each side. A shared gate has its transfer triangle beside it."""
        return max(self.width / 2, 66 if self.transfer and self.causes else 0)

    def all_boxes(self) -> Iterator[Box]:
        yield self
        for cause in self.causes:
            yield from cause.all_boxes()


def lay_out(tree: FaultTree) -> Box | None:
    """The top event's box, with x measured from the left edge. None if there are too many boxes to read."""
    uses = Counter(cause for event in reached(tree, causes_of) for cause in causes_of(event))
    if uses.total() >= MOST_BOXES:
        return None
    transfers: dict[FaultTree, int] = {}
    top = Box(tree, row=0)
    boxes = [top]
    for box in boxes:
        seen = box.event in transfers
        if causes_of(box.event) and uses[box.event] > 1:
            box.transfer = transfers.setdefault(box.event, len(transfers) + 1)
        if not seen:
            box.causes = [Box(cause, box.row + 1) for cause in causes_of(box.event)]
            boxes += box.causes
    _shift(top, -min(left for left, _ in _arrange(top)))
    return top


def _arrange(box: Box) -> list[tuple[float, float]]:
    """Put the box at x = 0 with its causes packed under it. Return the left and right edge of each row."""
    rows: list[tuple[float, float]] = []
    for cause in box.causes:
        outline = _arrange(cause)
        clear = max((taken[1] + GAP - new[0] for taken, new in zip(rows, outline, strict=False)), default=0)
        _shift(cause, clear)
        for depth, (left, right) in enumerate(outline):
            if depth < len(rows):
                rows[depth] = (rows[depth][0], right + clear)
            else:
                rows.append((left + clear, right + clear))
    middle = (box.causes[0].x + box.causes[-1].x) / 2 if box.causes else 0
    # Under a gate that is nearly over one of its inputs, a straight line looks better than a kink.
    middle = next((cause.x for cause in box.causes if abs(cause.x - middle) < 2 * GAP), middle)
    for cause in box.causes:
        _shift(cause, -middle)
    return [(-box.half_width, box.half_width), *((left - middle, right - middle) for left, right in rows)]


def _shift(box: Box, distance: float) -> None:
    for each in box.all_boxes():
        each.x += distance
