"""The rectangles, gates and circles of a fault tree, on a plot or straight to SVG."""

import math
from collections import Counter
from collections.abc import Mapping
from typing import Any

from relkit.basics.component_values import Chance
from relkit.basics.display import number
from relkit.plots.colours import BLUE, GREY, INK, ORANGE, WHITE, tint
from relkit.plots.fault_tree_layout import Box, lay_out
from relkit.plots.sketches import Point
from relkit.plots.svg import GAP, Area, Canvas
from relkit.risk.fault_trees import FaultTree, causes_needed, causes_of, is_basic

LARGEST_SHEET = (1500, 1400)
MARGIN, LINE_HEIGHT, NOTE_HEIGHT, NOTE_WIDTH = 10, 16, 22, 340
STEM, SYMBOL_HEIGHT, DROP = 8, 50, 20
RADIUS, TRANSFER_OFFSET = 25, 48
REPEATED = tint(ORANGE, 0.45)

# Each outline hangs from (0, 0), where the line from its event's rectangle ends.
_ACROSS = [step / 12 for step in range(-12, 13)]
_DOME = [(22 * math.sin(s * math.pi / 2), 22 * math.cos(s * math.pi / 2) - 22) for s in _ACROSS]
_POINT = [(23 * s, -38 * (1 - math.sqrt(1 - (0.33 + 0.67 * abs(s)) ** 2) / 0.944)) for s in _ACROSS]
AND_OUTLINE: list[Point] = [*_DOME, (22, -38), (-22, -38)]
OR_OUTLINE: list[Point] = [*_POINT, *((-23 * s, -32 - 6 * s**2) for s in _ACROSS)]
TRIANGLE: list[Point] = [(0, 0), (17, -29), (-17, -29)]
DIAMOND: list[Point] = [(0, 0), (28, -19), (0, -38), (-28, -19)]


class TreeDrawing:
    def __init__(self, top: Box) -> None:
        self.boxes = list(top.all_boxes())
        uses = Counter(box.event.name for box in self.boxes if is_basic(box.event) or box.transfer)
        self.repeated = {name for name, count in uses.items() if count > 1}
        rows = range(max(box.row for box in self.boxes) + 1)
        self.box_heights = [
            10 + LINE_HEIGHT * max(len(box.lines) for box in self.boxes if box.row == row) for row in rows
        ]
        pitches = [height + STEM + SYMBOL_HEIGHT + DROP for height in self.box_heights]
        self.height = sum(pitches) + MARGIN + NOTE_HEIGHT * bool(self.repeated)
        self.tops = [self.height - MARGIN - sum(pitches[:row]) for row in rows]
        used = max(box.x + box.half_width for box in self.boxes)
        self.width = max(used, NOTE_WIDTH * bool(self.repeated)) + 2 * MARGIN
        self.left = (self.width - used) / 2

    @classmethod
    def of(cls, tree: FaultTree) -> "TreeDrawing | None":
        top = lay_out(tree)
        if top is None:
            return None
        drawing = cls(top)
        return drawing if drawing.width <= LARGEST_SHEET[0] and drawing.height <= LARGEST_SHEET[1] else None

    def draw(self, plot: Canvas, circles: Mapping[Any, str]) -> None:
        """`circles` holds the text in each basic event's circle. An event without one is undeveloped."""
        plot.drawing(self.width, self.height)
        # One line with gaps in it is much quicker to draw than many lines.
        x, y = zip(*(point for box in self.boxes for point in self._wires(box)), strict=True)
        plot.line(x, y, colour=INK, width=1.3)
        for box in self.boxes:
            self._rectangle(plot, box)
            self._symbol(plot, box, circles)
        if self.repeated:
            note = "Shaded: a repeated event, the same at each place."
            plot.text(self.width / 2, NOTE_HEIGHT / 2 + 2, note, size=13, colour=GREY)

    def description(self) -> str:
        gates = [
            f"{box.event.name}: {_gate_word(box.event)} gate over "
            + ", ".join(str(cause.event.name) for cause in box.causes)
            for box in self.boxes
            if box.causes
        ]
        return f"A fault tree. {'. '.join(gates) or self.boxes[0].event.name}."

    def area(self, box: Box) -> Area:
        """Where an event's rectangle and its symbol are."""
        height = self.box_heights[box.row] + STEM + SYMBOL_HEIGHT
        return Area(self.left + box.x, self.tops[box.row] - height / 2, box.width, height)

    def _symbol_top(self, box: Box) -> tuple[float, float]:
        return self.left + box.x, self.tops[box.row] - self.box_heights[box.row] - STEM

    def _wires(self, box: Box) -> list[tuple[float, float]]:
        x, y = self._symbol_top(box)
        points = [(x, y + STEM), (x, y), GAP]
        for cause in box.causes:
            end, top = self.left + cause.x, self.tops[cause.row]
            points += [(x, y), (x, top + DROP / 2), (end, top + DROP / 2), (end, top), GAP]
        if box.transfer and box.causes:
            points += [(x, y - 19), (x - TRANSFER_OFFSET, y - 19), GAP]
        return points

    def _rectangle(self, plot: Canvas, box: Box) -> None:
        x, height = self.left + box.x, self.box_heights[box.row]
        y = self.tops[box.row] - height / 2
        plot.box(x, y, box.width, height, fill=self._fill(box) if box.row else tint(BLUE), width=1.3)
        plot.text(x, y, "\n".join(box.lines), size=13)

    def _symbol(self, plot: Canvas, box: Box, circles: Mapping[Any, str]) -> None:
        event, (x, y) = box.event, self._symbol_top(box)
        if is_basic(event) and event.name in circles:
            plot.circle(x, y - RADIUS, RADIUS, fill=self._fill(box), width=1.3)
            text = circles[event.name]
            plot.text(x, y - RADIUS, text, size=12 if len(text) < 7 else 10)
        elif box.causes:
            word = _gate_word(event)
            plot.shape(_moved(AND_OUTLINE if word == "AND" else OR_OUTLINE, x, y), fill=tint(BLUE, 0.1))
            plot.text(x, y - 21, word, size=12 if len(word) < 5 else 10, bold=True)
        elif not box.transfer:
            plot.shape(_moved(DIAMOND, x, y))
        if box.transfer:
            x, y = (x - TRANSFER_OFFSET, y - 4) if box.causes else (x, y)
            plot.shape(_moved(TRIANGLE, x, y), width=1.3)
            plot.text(x, y - 19, str(box.transfer), size=12)

    def _fill(self, box: Box) -> str:
        is_repeated = box.transfer or (is_basic(box.event) and box.event.name in self.repeated)
        return REPEATED if is_repeated else WHITE


def _gate_word(gate: FaultTree) -> str:
    needed, inputs = causes_needed(gate), len(causes_of(gate))
    return "OR" if needed == 1 else "AND" if needed == inputs else f"{needed}/{inputs}"


def in_circle(probability: Chance) -> str:
    """Few enough characters to fit in a circle."""
    if 0 < probability < 1e-3:
        mantissa, exponent = f"{float(probability):.2e}".split("e")
        return f"{float(mantissa):g}e{int(exponent)}"
    text = number(float(probability), 3)
    return text if len(text) <= 7 else f"1−{in_circle(float(f'{float(1 - probability):.0e}'))}"


def _moved(outline: list[Point], x: float, y: float) -> list[Point]:
    return [(x + across, y + up) for across, up in outline]
