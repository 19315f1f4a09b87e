"""An explorer's frames, packed for the browser. What several frames share is kept once, in `parts`."""

import json
import math
from collections.abc import Callable, Hashable, Sequence
from typing import Any

import numpy as np

from relkit.course.site.explorers.looks import axis_of, look_of
from relkit.plots.frames import Area, Frame, frame_of
from relkit.plots.marks import Axis, Mark, Pane
from relkit.plots.rendering import Size, place
from relkit.widgets.recording import Drawn

# Places are whole numbers, up to these across and up a pair of axes: finer than half a pixel on any screen.
AXES_GRID = (1500, 1000)
SHEET_GRID = (5000, 5000)
# On a phone the panels are stacked. These are in pixels.
PHONE_WIDTH = 356
PHONE_PANEL = 230
SMALLEST_ZOOM = 0.75

Scale = tuple[float, float, bool, int]


class Reel:
    """A frame is [read-outs, panel, …] or a message, a panel [stage, mark, …], and a mark [look, x, y].

    Each number in those is a position in `parts`. A stage is a panel's place, and its axes or blank sheet.
    """

    def __init__(self, size: Size) -> None:
        self.parts: list[Any] = []
        self.frames: dict[str, Any] = {}
        self.phone_height = 0
        self.longest_readouts: dict[str, str] = {}
        self._size = size
        self._known: dict[Hashable, int] = {}

    def add(self, setting: Sequence[int], drawn: Drawn) -> None:
        name = ",".join(map(str, setting))
        if drawn.pane is None:
            self.frames[name] = drawn.error
            return
        placed = [
            (pane, area)
            for pane, area in place(drawn.pane, Area(0, 0, *self._size))
            if pane.marks or pane.sheet is None
        ]
        panels = [self._panel(pane, area, len(placed)) for pane, area in placed]
        self.frames[name] = [[text for pair in drawn.readouts.items() for text in pair], *panels]
        self.phone_height = max(self.phone_height, sum(self.parts[each[0]]["phone"] for each in panels))
        self.longest_readouts = max(self.longest_readouts, drawn.readouts, key=lambda each: len(str(each)))

    def text(self) -> str:
        content = {"parts": self.parts, "frames": self.frames}
        return json.dumps(content, separators=(",", ":"), ensure_ascii=False, allow_nan=False)

    def _part(self, key: Hashable, make: Callable[[], Any]) -> int:
        if key not in self._known:
            part = make()
            self._known[key] = len(self.parts)
            self.parts.append(part)
        return self._known[key]

    def _panel(self, pane: Pane, area: Area, panels: int) -> list[Any]:
        if pane.sheet is None:
            frame = frame_of(pane, area)
            stage = self._part((frame, panels), lambda: self._axes(frame, panels))
            axes, grid = (frame.x, frame.y), AXES_GRID
        else:
            sheet = pane.sheet
            stage = self._part((sheet, area), lambda: self._sheet(sheet, area))
            axes, grid = (Axis(limits=(0, sheet[0])), Axis(limits=(0, sheet[1]))), SHEET_GRID
        across, up = map(_scale, axes, grid)
        return [stage, *(self._mark(mark, across, up) for mark in pane.marks if mark.x.size)]

    def _box(self, area: Area) -> list[float]:
        """Its left, top, width and height, as shares of the picture's."""
        width, height = self._size
        top = height - area.bottom - area.height
        return [area.left / width, top / height, area.width / width, area.height / height]

    def _axes(self, frame: Frame, panels: int) -> dict[str, Any]:
        beside_others = frame.area.width < self._size[0] and panels > 1
        height = PHONE_PANEL - 25 * (panels > 2) if beside_others else min(frame.area.height, 320)
        named_lines = sum(1 + text.count("\n") for _, text in frame.y.ticks or ())
        height = max(height, 60 + 22 * named_lines)
        legend_rows = math.ceil(
            sum(45 + 7 * len(entry.label) for entry in frame.legend) / (0.8 * PHONE_WIDTH)
        )
        return {
            "box": self._box(frame.area),
            "phone": round(height + 18 * legend_rows + 18 * bool(frame.title)),
            "grid": AXES_GRID,
            "x": self._part(frame.x, lambda: axis_of(frame.x)),
            "y": self._part(frame.y, lambda: axis_of(frame.y)),
            "title": frame.title,
            "legend": [
                [each.label, self._look(each.kind, each.colour, dict(each.look))] for each in frame.legend
            ],
        }

    def _sheet(self, sheet: tuple[float, float], area: Area) -> dict[str, Any]:
        zoom = min(max(PHONE_WIDTH / sheet[0], SMALLEST_ZOOM), 1.15)
        return {
            "box": self._box(area),
            "phone": round(zoom * sheet[1]) + 16,
            "grid": SHEET_GRID,
            "sheet": [float(side) for side in sheet],
            "leastZoom": SMALLEST_ZOOM,
        }

    def _look(self, kind: str, colour: Any, look: dict[str, Any]) -> int:
        key = (kind, tuple(colour), *(() if kind == "bars" else look.values()))
        return self._part(key, lambda: look_of(kind, colour, look))

    def _mark(self, mark: Mark, across: Scale, up: Scale) -> int:
        # A bar is given by two opposite corners.
        x, y = mark.corners()[:, ::2].reshape(-1, 2).T if mark.kind == "bars" else (mark.x, mark.y)
        part = (self._look(mark.kind, mark.colour, mark.look), self._series(x, across), self._series(y, up))
        return self._part(part, lambda: part)

    def _series(self, values: np.ndarray, scale: Scale) -> int:
        key = (values.tobytes(), scale)
        if key not in self._known:
            text = _packed(_on_grid(values, scale))
            self._known[key] = self._part(text, lambda: text)
        return self._known[key]


def _scale(axis: Axis, steps: int) -> Scale:
    assert axis.limits is not None
    return *axis.limits, axis.log, steps


def _on_grid(values: np.ndarray, scale: Scale) -> np.ndarray:
    start, end, log, steps = scale
    if log:
        values, start, end = np.log10(np.maximum(values, 1e-300)), math.log10(start), math.log10(end)
    shares = np.where(np.isfinite(values), values - start, np.nan) / (end - start)
    # A point far out of sight matters only if it is next to one in sight.
    for hidden, edge in ((shares > 1.3, 1.3), (shares < -0.3, -0.3)):
        if hidden.any():
            shares[hidden & np.roll(hidden, 1) & np.roll(hidden, -1)] = edge
    return np.rint(np.clip(shares, -1000, 1000) * steps)


def _packed(places: np.ndarray) -> str:
    """How often the places were differenced, and then the differences, which are small for a smooth curve.

    A gap in a line is left blank.
    """
    present = ~np.isnan(places)
    first = places[present].astype(np.int64)
    first[1:] -= first[:-1].copy()
    second = first.copy()
    second[1:] -= first[:-1]
    order, changes = (2, second) if np.abs(second[2:]).sum() < np.abs(first[2:]).sum() else (1, first)
    texts = map(str, changes.tolist())
    return f"{order}," + ",".join(
        texts if present.all() else (next(texts) if each else "" for each in present)
    )
