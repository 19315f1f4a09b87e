"""The geometry of a block diagram, before anything is drawn. Lengths are in pixels, and y points up."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from relkit.basics.names import Name

Point = tuple[float, float]

# The wire that shows on each side of a box, and the space between one row of boxes and the next.
LEAD = 13
ROW_GAP = 14


class Cell(NamedTuple):
    """The room that every box needs, with its note, around its centre."""

    width: float
    above: float
    below: float


class Wire(NamedTuple):
    """It is `live` if it lies on the highlighted path."""

    points: list[Point]
    live: bool


class Spot(NamedTuple):
    """Where a "box", "vote", "junction" or "arrow" goes. It is centred on the wire, which runs beneath it."""

    kind: str
    x: float
    y: float
    label: Name = ""
    heading: Point = (1, 0)


@dataclass
class Sketch:
    """A block whose wire enters at (0, 0) and leaves at (width, exit)."""

    width: float = 0
    exit: float = 0
    top: float = 0
    bottom: float = 0
    spots: list[Spot] = field(default_factory=list)
    wires: list[Wire] = field(default_factory=list)

    def include(self, part: Sketch, x: float, y: float) -> None:
        """Copy in a part, with its entry at (x, y)."""
        self.spots += [spot._replace(x=spot.x + x, y=spot.y + y) for spot in part.spots]
        self.wires += [Wire([(a + x, b + y) for a, b in points], live) for points, live in part.wires]
        self.width = max(self.width, x + part.width)
        self.top, self.bottom = max(self.top, y + part.top), min(self.bottom, y + part.bottom)

    def wire(self, *points: Point, live: bool) -> None:
        self.wires.append(Wire(list(points), live))
        heights = [y for _, y in points]
        self.top, self.bottom = max(self.top, *heights), min(self.bottom, *heights)

    def box(self, name: Name, x: float, y: float, cell: Cell) -> None:
        self.spots.append(Spot("box", x, y, name))
        self.top, self.bottom = max(self.top, y + cell.above), min(self.bottom, y - cell.below)
