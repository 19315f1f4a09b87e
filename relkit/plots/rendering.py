"""From a recorded plot to pixels, without pyplot and without touching matplotlib's settings."""

import io
import textwrap
from collections.abc import Iterator
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.transforms import Affine2D
from PIL import Image

from relkit.plots.colours import GREY, WHITE
from relkit.plots.frames import LETTER_WIDTH, LINE_HEIGHT, Area, Frame, draw_frame, frame_of
from relkit.plots.marks import Mark, Pane, Placing

PIXELS_PER_INCH = 96
# Two dots to a pixel keep it sharp on a high-density screen.
DPI = 2 * PIXELS_PER_INCH
USUAL_SIZE = (720, 320)
LARGEST_SIZE = (960, 900)
LARGEST_ZOOM = 1.3

Size = tuple[int, int]
Placed = list[tuple[Pane, Area]]


def natural_size(pane: Pane) -> Size:
    if pane.sheet is None:
        return USUAL_SIZE
    width, height = pane.sheet
    zoom = min(1, LARGEST_SIZE[0] / width, LARGEST_SIZE[1] / height)
    return max(1, round(width * zoom)), max(1, round(height * zoom))


def figure(pane: Pane, size: Size, caption: str = "") -> Figure:
    """A whole matplotlib figure, drawn afresh."""
    lines = textwrap.wrap(caption, int(size[0] / LETTER_WIDTH))
    footer = LINE_HEIGHT * len(lines)
    full_size = (size[0], size[1] + footer)
    placed = list(place(pane, Area(0, footer, *size)))
    if lines:
        note = Pane(sheet=(size[0], footer))
        look = {"text": "\n".join(lines), "size": 13, "align": "center", "bold": False, "backing": None}
        note.marks.append(Mark("text", np.array([size[0] / 2]), np.array([footer / 2]), "", GREY, look))
        placed.append((note, Area(0, 0, size[0], footer)))
    result = blank(full_size)
    fill(result, placed, full_size)
    return result


def fill(target: Figure, placed: Placed, size: Size) -> None:
    axes = [draw_frame(target, frame, size) for frame in frames_of(placed)]
    for placing in placings(target, axes, placed):
        artist = placing.artist()
        artist.set_zorder(1)
        target.add_artist(artist)


def png(pane: Pane, size: Size, caption: str = "") -> bytes:
    """A picture to keep. A palette makes it less than half the size."""
    canvas = FigureCanvasAgg(figure(pane, size, caption))
    canvas.draw()
    picture = Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")
    stream = io.BytesIO()
    picture.quantize(256, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE).save(stream, "PNG")
    return stream.getvalue()


def place(pane: Pane, area: Area) -> Iterator[tuple[Pane, Area]]:
    """Each innermost pane, with its share of the area."""
    if not pane.children:
        yield pane, area
    total, used = sum(share for share, _ in pane.children), 0.0
    for share, child in pane.children:
        start, part = used / total, share / total
        used += share
        if pane.stacked:
            bottom = area.bottom + (1 - start - part) * area.height
            yield from place(child, area._replace(bottom=bottom, height=part * area.height))
        else:
            left = area.left + start * area.width
            yield from place(child, area._replace(left=left, width=part * area.width))


def blank(size: Size, dpi: int = DPI) -> Figure:
    inches = (size[0] / PIXELS_PER_INCH, size[1] / PIXELS_PER_INCH)
    no_layout: Any = "none"  # matplotlib accepts it, but leaves it out of its type hints.
    return Figure(inches, dpi=dpi, facecolor=WHITE, layout=no_layout)


def frames_of(placed: Placed) -> tuple[Frame, ...]:
    return tuple(frame_of(pane, area) for pane, area in placed if pane.sheet is None)


def placings(target: Figure, all_axes: list[Axes], placed: Placed) -> Iterator[Placing]:
    remaining = iter(all_axes)
    for pane, area in placed:
        if pane.sheet is None:
            yield from _on_axes(pane, next(remaining), target.dpi / PIXELS_PER_INCH)
        else:
            yield from _on_sheet(pane.marks, pane.sheet, area, target)


def _on_axes(pane: Pane, axes: Axes, dots_per_pixel: float) -> Iterator[Placing]:
    special = {"hline": axes.get_yaxis_transform(), "vline": axes.get_xaxis_transform()}
    for mark in pane.marks:
        # A marker or a curve on the very edge of the axes should show whole.
        clip = axes.bbox.padded(dots_per_pixel * {"points": 5, "line": 1.5, "text": 30}.get(mark.kind, 0))
        yield Placing(mark, special.get(mark.kind, axes.transData), 1.0, clip)


def _on_sheet(marks: list[Mark], sheet: tuple[float, float], area: Area, target: Figure) -> Iterator[Placing]:
    zoom = min(area.width / sheet[0], area.height / sheet[1], LARGEST_ZOOM)
    left = area.left + (area.width - zoom * sheet[0]) / 2
    bottom = area.bottom + (area.height - zoom * sheet[1]) / 2
    transform = (
        Affine2D().scale(zoom).translate(left, bottom).scale(1 / PIXELS_PER_INCH) + target.dpi_scale_trans
    )
    return (Placing(mark, transform, zoom, None) for mark in marks)
