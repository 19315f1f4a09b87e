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
from matplotlib.ticker import FuncFormatter, Locator, LogLocator, MaxNLocator, NullFormatter

from relkit.plots.colours import FAINT, GREY, INK
from relkit.plots.fonts import FONT, drawable, fit_font, text_width
from relkit.plots.marks import POINTS_PER_PIXEL, Axis, Mark, Pane

TYPE_SIZE = 14 * POINTS_PER_PIXEL
SMALL_TYPE_SIZE = 13 * POINTS_PER_PIXEL
LETTERING: dict = {"size": TYPE_SIZE, "color": INK, "family": FONT, "parse_math": False}
LETTER_WIDTH = 7.4
LINE_HEIGHT = 21
# The pixels that a tick needs along each axis.
ROOM_ACROSS, ROOM_UP = 60, 36
MOST_DECADES = 40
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
    y_labels = _tick_labels(frame.y, int(area.height / ROOM_UP)).values()
    # Short numbers all get the same room, so that the axes keep still while their range changes a little.
    least = 0 if frame.y.ticks is not None else LETTER_WIDTH * (5 if frame.y.log else 4)
    left = 16 + max([least, *map(_width, y_labels)]) + 24 * bool(frame.y.label)
    x_labels = _tick_labels(frame.x, int(area.width / ROOM_ACROSS))
    overhang = _width(x_labels[max(x_labels)]) / 2 if x_labels and frame.x.ticks is None else 0
    right = max(22, overhang + 1)
    tick_lines = max((text.count("\n") for _, text in frame.x.ticks or ()), default=0)
    bottom = 28 + 16 * tick_lines + 22 * bool(frame.x.label)
    columns = _legend_columns([entry.label for entry in frame.legend], area.width - left)
    legend_height = LINE_HEIGHT * math.ceil(len(frame.legend) / columns)
    top = 12 + legend_height + LINE_HEIGHT * bool(frame.title)

    inner = np.array(
        [area.left + left, area.bottom + bottom, area.width - left - right, area.height - bottom - top]
    )
    axes = figure.add_axes(tuple(inner / np.tile(size, 2)))
    axes.set(xscale="log" if frame.x.log else "linear", yscale="log" if frame.y.log else "linear")
    _draw_axis(axes.xaxis, frame.x, int(inner[2] / ROOM_ACROSS))
    _draw_axis(axes.yaxis, frame.y, int(inner[3] / ROOM_UP))
    axes.set(xlim=frame.x.limits, ylim=frame.y.limits, facecolor="none", axisbelow=True)
    axes.spines[["top", "right"]].set_visible(False)
    axes.spines[:].set_color(GREY)
    axes.tick_params(
        which="both", color=GREY, labelcolor=INK, labelsize=SMALL_TYPE_SIZE, labelfontfamily=FONT
    )
    if frame.title:
        pad = (legend_height + 9) * POINTS_PER_PIXEL
        axes.set_title(frame.title, loc="left", y=1, pad=pad, weight="bold", **LETTERING)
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


def _draw_axis(target: MatplotlibAxis, axis: Axis, room: int) -> None:
    target.set_label_text(axis.label, **LETTERING)
    target.set_major_formatter(FuncFormatter(tick_text))
    target.set_minor_formatter(NullFormatter())
    if axis.ticks is not None:
        names = [drawable(text) for _, text in axis.ticks]
        target.set_ticks([at for at, _ in axis.ticks], names, parse_math=False)
        target.set_ticks([], minor=True)
    else:
        target.set_major_locator(_locator(axis, room))
    target.grid(True, color=FAINT, linewidth=0.6)


def _locator(axis: Axis, room: int) -> Locator:
    if axis.log and axis.limits:
        narrow = abs(math.log10(axis.limits[1] / axis.limits[0])) < 2
        return LogLocator(subs=(1, 2, 5) if narrow else (1,), numticks=max(room + 3, 4))
    return MaxNLocator(max(room, 2), steps=[1, 2, 5, 10])


def _tick_labels(axis: Axis, room: int) -> dict[float, str]:
    """The labels that may show, by position. Any decade of a logarithmic axis may get one."""
    if axis.ticks is not None or axis.limits is None:
        return dict(axis.ticks or ())
    low, high = sorted(axis.limits)
    ticks = _locator(axis, MOST_DECADES if axis.log else room).tick_values(low, high)
    return {
        at: tick_text(at)
        for at in ticks
        if low <= at <= high or math.isclose(at, low) or math.isclose(at, high)
    }


def _width(label: str) -> float:
    return text_width(label, SMALL_TYPE_SIZE / POINTS_PER_PIXEL)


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
