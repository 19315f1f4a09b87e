"""The criticality grid of an FMEA."""

import math

import numpy as np

from relkit.basics.names import Name
from relkit.plots.colours import BLUE, GREY, INK, RED, WHITE, tint
from relkit.plots.plot import Plot, Point
from relkit.risk.fmea import FMEA

LEFT, BOTTOM, TOP = 74, 58, 8
WIDTH = 560
SLOT_HEIGHT = 28

Cell = tuple[int, int]


def criticality_grid(fmea: FMEA, *, before: FMEA | None = None, on: Plot | None = None) -> Plot:
    """Each line of an FMEA in the cell of its severity and rate class.

    Cells darken with severity, and within one severity with the rate class. That is an order in which to
    look, and not a measure of risk: ranks can't say how a rare disaster compares with a frequent nuisance.

    With `before`, the table before some design changes, an arrow leads to each line that has moved, and a
    line that has gone is struck out.
    """
    if not isinstance(fmea, FMEA) or not isinstance(before, FMEA | None):
        raise ValueError("criticality_grid draws an FMEA. Make one with rk.FMEA or rk.read_fmea.")
    now, then = _cells(fmea), _cells(before or fmea)
    left = {line: cell for line, cell in then.items() if now.get(line) != cell}
    corners = [*fmea.grid(), *(before or fmea).grid()]
    layout = _Layout(max(rate for rate, _ in corners), max(severity for _, severity in corners))
    places = layout.places([*then.items(), *now.items()])

    plot = on or Plot()
    plot.alt = _description(left, now)
    _draw_cells(plot, layout)
    for line, cell in left.items():
        if (line, cell) in places and line in now and (line, now[line]) in places:
            _draw_move(plot, places[line, cell], places[line, now[line]], layout.chip_width(line))
    for (line, cell), (x, y) in places.items():
        has_left, has_arrived = now.get(line) != cell, then.get(line) != cell
        across = layout.chip_width(line)
        edge, fill = (GREY, WHITE) if has_left else (BLUE, BLUE) if has_arrived else (INK, WHITE)
        label = f"_{'before' if has_left else 'line'} {line}"
        plot.box(x, y, across, 21, label, fill=fill, edge=edge, width=1.1, style=":" if has_left else "-")
        colour = GREY if has_left else WHITE if has_arrived else INK
        plot.text(x, y, _short(line), size=13, colour=colour, bold=not has_left)
        if line not in now:
            plot.line([x - across / 2, x + across / 2], [y - 10, y + 10], colour=RED, width=1.6)
    for (x, y), hidden in layout.overflow:
        plot.text(x, y, f"+{hidden}", size=12)
    if before is not None:
        key = "dotted: before      blue: after" + "      struck out: removed" * bool(left.keys() - now.keys())
        plot.text(LEFT + WIDTH / 2, layout.top + 16, key, size=13, colour=GREY)
    plot.drawing(LEFT + WIDTH + 8, layout.top + TOP + 24 * (before is not None))
    return plot


class _Layout:
    def __init__(self, rates: int, severities: int) -> None:
        self.rates, self.severities = rates, severities
        self.across, self.up = WIDTH / severities, 76 if rates <= 5 else 56
        self.top = BOTTOM + rates * self.up
        self.overflow: list[tuple[Point, int]] = []

    def centre(self, rate: int, severity: int) -> Point:
        return LEFT + (severity - 0.5) * self.across, BOTTOM + (rate - 0.5) * self.up

    def chip_width(self, line: Name) -> float:
        return max(23, 8.6 * len(_short(line)) + 7)

    def places(self, lines: list[tuple[Name, Cell]]) -> dict[tuple[Name, Cell], Point]:
        """Where each line stands in its cell. A full cell ends in a count of the lines that don't fit."""
        by_cell: dict[Cell, list[Name]] = {}
        for line, cell in dict.fromkeys(lines):
            by_cell.setdefault(cell, []).append(line)
        places: dict[tuple[Name, Cell], Point] = {}
        for cell, names in by_cell.items():
            step = max(map(self.chip_width, names)) + 4
            most_columns, most_rows = max(int(self.across // step), 1), int(self.up // SLOT_HEIGHT)
            slots = min(len(names), most_columns * most_rows)
            rows = math.ceil(slots / most_columns)
            columns = math.ceil(slots / rows)
            step = min(self.across / columns, step + 12)
            x, y = self.centre(*cell)
            xs = [x + step * (column - (columns - 1) / 2) for column in range(columns)]
            ys = [y + SLOT_HEIGHT * ((rows - 1) / 2 - row) for row in range(rows)]
            points = [(x, y) for y in ys for x in xs][:slots]
            if slots < len(names):
                self.overflow.append((points.pop(), len(names) - slots + 1))
            places |= {(name, cell): point for name, point in zip(names, points, strict=False)}
        return places


def _cells(fmea: FMEA) -> dict[Name, Cell]:
    return {line: (mode.rate_class, mode.severity) for line, mode in fmea.items()}


def _short(line: Name) -> str:
    text = " ".join(str(line).split())
    return text if len(text) <= 6 else f"{text[:2]}…{text[-3:]}"


def _draw_cells(plot: Plot, layout: _Layout) -> None:
    for rate in range(1, layout.rates + 1):
        plot.text(LEFT - 14, layout.centre(rate, 1)[1], str(rate))
        for severity in range(1, layout.severities + 1):
            share = (severity - 1 + 0.6 * rate / layout.rates) / layout.severities
            fill, label = tint(RED, 0.85 * share), f"_cell {rate}, {severity}"
            x, y = layout.centre(rate, severity)
            plot.box(x, y, layout.across, layout.up, label, fill=fill, edge=WHITE, width=2)
    for severity in range(1, layout.severities + 1):
        plot.text(layout.centre(1, severity)[0], BOTTOM - 14, str(severity))
    plot.text(LEFT + WIDTH / 2, BOTTOM - 40, "severity")
    plot.text(24, (BOTTOM + layout.top) / 2, "rate\nclass")


def _draw_move(plot: Plot, start: Point, end: Point, chip_width: float) -> None:
    """An arrow that bows to one side, so as to miss the lines in the cells between."""
    first, last = np.array(start), np.array(end)
    along = last - first
    bend = (first + last) / 2 + along[::-1] * (1, -1) * min(0.3, 64 / np.hypot(*along))
    s = np.linspace(0, 1, 80)[:, None]
    curve = (1 - s) ** 2 * first + 2 * s * (1 - s) * bend + s**2 * last
    outside = (np.abs(curve - last) > (chip_width / 2 + 1, 12)).any(axis=1)
    if outside.sum() > 1:
        plot.arrow(curve[outside], colour=BLUE, width=1.5)


def _description(left: dict[Name, Cell], now: dict[Name, Cell]) -> str:
    first = max(now, key=lambda line: now[line][::-1])
    moved = sum(line in now for line in left)
    changes = f" Lines moved by the design changes: {moved}; removed: {len(left) - moved}." if left else ""
    return (
        f"Criticality grid of rate class against severity. The highest severity is {now[first][1]}, and no "
        f"line that has it is in a higher rate class than line {first}, in class {now[first][0]}.{changes}"
    )
