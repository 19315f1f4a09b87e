"""The part of a plot that stays still while a slider moves: axes, ticks, title and legend."""

import math
from typing import NamedTuple

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis as MatplotlibAxis
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from matplotlib.text import Text
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullFormatter

from relkit.plots.colours import FAINT, GREY, INK
from relkit.plots.fonts import drawable, fit_font
from relkit.plots.marks import FONT, POINTS_PER_PIXEL, Axis, Mark, Pane

TYPE_SIZE = 14 * POINTS_PER_PIXEL
SMALL_TYPE_SIZE = 13 * POINTS_PER_PIXEL
LETTER_WIDTH = 7.4
LINE_HEIGHT = 21
SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


class Area(NamedTuple):
    left: float
    bottom: float
    width: float
    height: float


class LegendEntry(NamedTuple):
    label: str
    kind: str
    colour: str
    look: tuple[tuple[str, object], ...]

    def sample(self) -> Artist:
        if self.kind == "bars":
            return Patch(facecolor=self.colour)
        return Mark(self.kind, np.zeros(2), np.zeros(2), "", self.colour, dict(self.look)).artist()


class Frame(NamedTuple):
    """Equal frames look the same, so a drawn one can be used again."""

    area: Area
    x: Axis
    y: Axis
    title: str
    legend: tuple[LegendEntry, ...]


def frame_of(pane: Pane, area: Area) -> Frame:
    legend = {}
    for mark in pane.marks:
        if mark.label and not mark.label.startswith("_"):
            colour = mark.colour if isinstance(mark.colour, str) else mark.colour[0]
            look = () if mark.kind == "bars" else tuple(mark.look.items())
            legend[mark.label] = LegendEntry(mark.label, mark.kind, colour, look)
    x, y = (_with_limits(axis, pane.marks, row) for row, axis in enumerate((pane.x, pane.y)))
    return Frame(area, x, y, pane.title, tuple(legend.values()))


def draw_frame(figure: Figure, frame: Frame, size: tuple[int, int]) -> Axes:
    """Margins come from the frame alone, so the axes don't shift as the data change."""
    area = frame.area
    named = [len(line) for _, text in frame.y.ticks or () for line in text.split("\n")]
    widest = max(named, default=0) if frame.y.ticks is not None else _widest_number(frame.y)
    left = 16 + LETTER_WIDTH * widest + 24 * bool(frame.y.label)
    tick_lines = max((text.count("\n") for _, text in frame.x.ticks or ()), default=0)
    bottom = 28 + 16 * tick_lines + 22 * bool(frame.x.label)
    columns = _legend_columns([entry.label for entry in frame.legend], area.width - left)
    legend_height = LINE_HEIGHT * math.ceil(len(frame.legend) / columns)
    top = 12 + legend_height + LINE_HEIGHT * bool(frame.title)

    inner = np.array(
        [area.left + left, area.bottom + bottom, area.width - left - 22, area.height - bottom - top]
    )
    axes = figure.add_axes(tuple(inner / np.tile(size, 2)))
    axes.set(xscale="log" if frame.x.log else "linear", yscale="log" if frame.y.log else "linear")
    _draw_axis(axes.xaxis, frame.x, int(inner[2] / 60))
    _draw_axis(axes.yaxis, frame.y, int(inner[3] / 36))
    axes.set(xlim=frame.x.limits, ylim=frame.y.limits, facecolor="none", axisbelow=True)
    axes.spines[["top", "right"]].set_visible(False)
    axes.spines[:].set_color(GREY)
    axes.tick_params(
        which="both", color=GREY, labelcolor=INK, labelsize=SMALL_TYPE_SIZE, labelfontfamily=FONT
    )
    if frame.title:
        pad = (legend_height + 9) * POINTS_PER_PIXEL
        axes.set_title(frame.title, loc="left", y=1, pad=pad, weight="bold", **_lettering())
    if frame.legend:
        legend = axes.legend(
            [entry.sample() for entry in frame.legend],
            [entry.label for entry in frame.legend],
            loc="lower left",
            bbox_to_anchor=(0, 1),
            ncols=columns,
            prop={"family": FONT, "size": SMALL_TYPE_SIZE},
            frameon=False,
            borderpad=0,
            handletextpad=0.5,
            columnspacing=1.2,
            labelspacing=0.4,
        )
        for text in legend.get_texts():
            text.set(parse_math=False, color=INK)
    for text in axes.findobj(Text):
        fit_font(text)
    return axes


def tick_text(value: float, _position: object = None) -> str:
    value = float(f"{value:.10g}")
    if value == 0 or 1e-3 <= abs(value) < 1e6:
        return f"{value:.10g}".replace("-", "−")
    mantissa, exponent = f"{value:.4e}".split("e")
    mantissa = mantissa.rstrip("0").rstrip(".").replace("-", "−")
    return ("" if mantissa == "1" else f"{mantissa}×") + "10" + str(int(exponent)).translate(SUPERSCRIPTS)


def _lettering() -> dict:
    return {"size": TYPE_SIZE, "color": INK, "family": FONT, "parse_math": False}


def _draw_axis(target: MatplotlibAxis, axis: Axis, room: int) -> None:
    target.set_label_text(axis.label, **_lettering())
    target.set_major_formatter(FuncFormatter(tick_text))
    target.set_minor_formatter(NullFormatter())
    if axis.ticks is not None:
        names = [drawable(text) for _, text in axis.ticks]
        target.set_ticks([at for at, _ in axis.ticks], names, parse_math=False)
        target.set_ticks([], minor=True)
    elif axis.log and axis.limits:
        narrow = abs(math.log10(axis.limits[1] / axis.limits[0])) < 2
        target.set_major_locator(LogLocator(subs=(1, 2, 5) if narrow else (1,), numticks=max(room + 3, 4)))
    else:
        target.set_major_locator(MaxNLocator(max(room, 2), steps=[1, 2, 5, 10]))
    target.grid(True, color=FAINT, linewidth=0.6)


def _widest_number(axis: Axis) -> int:
    if axis.log or axis.limits is None:
        return 5
    return max(
        4, *(len(tick_text(tick)) for tick in MaxNLocator(8, steps=[1, 2, 5, 10]).tick_values(*axis.limits))
    )


def _legend_columns(labels: list[str], width: float) -> int:
    for columns in range(len(labels), 1, -1):
        groups = np.array_split([len(label) for label in labels], columns)
        if sum(48 + 0.93 * LETTER_WIDTH * group.max() for group in groups) <= width + 12:
            return columns
    return 1


def _with_limits(axis: Axis, marks: list[Mark], row: int) -> Axis:
    """Limits that weren't given are round numbers, so that they seldom change."""
    if axis.limits is not None:
        return axis._replace(limits=(float(axis.limits[0]), float(axis.limits[1])))
    values = np.concatenate([np.empty(0), *(mark.extent()[row] for mark in marks)])
    values = values[np.isfinite(values) & ((values > 0) | (not axis.log))]
    low, high = (values.min(), values.max()) if values.size else (1.0, 1.0)
    if axis.log:
        bottom = math.floor(math.log10(low))
        return axis._replace(limits=(10.0**bottom, 10.0 ** max(math.ceil(math.log10(high)), bottom + 1)))
    if 0 <= low <= high / 3 or low == high:
        low, high = min(low, 0), max(high, 0) or 1
    ticks = MaxNLocator(6, steps=[1, 2, 5, 10]).tick_values(low, high)
    return axis._replace(limits=(float(ticks[0]), float(ticks[-1])))
