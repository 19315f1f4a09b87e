"""A plot as two layers of SVG: the frames, which seldom change, and the marks.

A browser shows a few kilobytes of outlines much sooner than a new bitmap, and sharp at any zoom.
"""

import io
import re
from dataclasses import replace
from functools import cache, lru_cache
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_svg import RendererSVG
from matplotlib.figure import Figure
from matplotlib.transforms import Bbox, IdentityTransform

from relkit.plots import rendering
from relkit.plots.frames import Area, Frame, draw_frame
from relkit.plots.marks import POINTS_PER_PIXEL, Mark, Pane, Placing
from relkit.plots.rendering import Size

POINTS_PER_INCH = 72

Look = tuple[tuple[str, Any], ...]

_GLYPH = re.compile(r'<path id="[^>]*/>')
_COMMENT_OR_GROUP_NAME = re.compile(r'<!--.*?-->|(?<=<g) id="[^"]*"', re.DOTALL)
_NAME_OR_REFERENCE = re.compile(r'( id="|href="#|url\(#)')


def layers(pane: Pane, size: Size, name: str) -> tuple[str, str]:
    """The frames and the marks, to lay one over the other. `name` keeps their ids unique on the page."""
    placed = list(rendering.place(pane, Area(0, 0, *size)))
    figure, axes, frames = _stage(rendering.frames_of(placed), size)
    sheet = _Sheet(size)
    glyphs: dict[str, None] = {}
    for index, placing in enumerate(rendering.placings(figure, axes, placed)):
        mark = placing.mark
        if mark.kind == "text":
            glyphs |= _write_text(sheet, placing)
        elif mark.kind == "points":
            _write_points(sheet, placing, f"points{index}")
        elif mark.kind in ("line", "shape") and placing.clip is None:
            corners = placing.transform.transform(np.c_[mark.x, mark.y]).tobytes()
            sheet.add(_outline(mark.kind, corners, mark.colour, tuple(mark.look.items()), placing.zoom, size))
        else:
            sheet.draw(placing)
    marks = f"<defs>{''.join(glyphs)}</defs>{sheet.finish()}"
    return _frames_element(frames, size, name), _element(marks, size, f"{name}-marks-")


class _Sheet(RendererSVG):
    """matplotlib's SVG writer, less the header, whose style sheet would restyle the whole page."""

    def __init__(self, size: Size) -> None:
        self._stream = io.StringIO()
        super().__init__(size[0] * POINTS_PER_PIXEL, size[1] * POINTS_PER_PIXEL, self._stream)
        self._header_length = self._stream.tell()

    def add(self, content: str) -> None:
        self.writer.flush()
        self._stream.write(content)

    def draw(self, placing: Placing) -> None:
        artist = placing.artist()
        artist.set_figure(_scrap_figure())
        artist.draw(self)

    def finish(self) -> str:
        self.finalize()
        content = self._stream.getvalue()[self._header_length :].rpartition("</svg>")[0]
        return _COMMENT_OR_GROUP_NAME.sub("", content)


def _element(content: str, size: Size, prefix: str) -> str:
    width, height = (side * POINTS_PER_PIXEL for side in size)
    return (
        f'<svg aria-hidden="true" viewBox="0 0 {width} {height}" width="{size[0]}" stroke-linejoin="round" '
        'style="display:block; max-width:100%">'
        + _NAME_OR_REFERENCE.sub(lambda start: start[0] + prefix, content)
        + "</svg>"
    )


@lru_cache(maxsize=8)
def _frames_element(content: str, size: Size, name: str) -> str:
    return _element(content, size, f"{name}-frames-")


# All explorers share these few figures, so running a cell again and again holds no more memory.
@lru_cache(maxsize=8)
def _stage(frames: tuple[Frame, ...], size: Size) -> tuple[Figure, list[Axes], str]:
    figure, sheet = rendering.blank(size, POINTS_PER_INCH), _Sheet(size)
    axes = [draw_frame(figure, frame, size) for frame in frames]
    figure.draw(sheet)
    return figure, axes, sheet.finish()


@cache
def _scrap_figure() -> Figure:
    """An artist asks its figure only how many dots there are to an inch."""
    return rendering.blank((1, 1), POINTS_PER_INCH)


def _anchors(sheet: _Sheet, placing: Placing) -> list[str]:
    """Those of a mark's points that are in view, as SVG coordinates."""
    x, y = placing.transform.transform(np.c_[placing.mark.x, placing.mark.y]).T
    view = placing.clip or Bbox.from_bounds(0, 0, sheet.width, sheet.height)
    shown = (view.x0 <= x) & (x <= view.x1) & (view.y0 <= y) & (y <= view.y1)
    return [f"{a:.2f},{sheet.height - b:.2f}" for a, b in np.c_[x, y][shown].tolist()]


def _write_points(sheet: _Sheet, placing: Placing, name: str) -> None:
    """One marker along an unseen line: browsers are slow with an element for each of 1,000 points."""
    at_origin = replace(placing.mark, x=np.zeros(1), y=np.array([sheet.height]))
    sheet.add(f'<marker id="{name}" markerUnits="userSpaceOnUse" overflow="visible">')
    sheet.draw(Placing(at_origin, IdentityTransform(), placing.zoom, None))
    # The line's two ends get no marker, and give it a length even if there is only one point.
    line = " ".join(["0,0", *_anchors(sheet, placing), "1,1"])
    sheet.add(f'</marker><polyline points="{line}" fill="none" marker-mid="url(#{name})"/>')


def _write_text(sheet: _Sheet, placing: Placing) -> dict[str, None]:
    """Write a text mark, and return the glyphs that it uses."""
    content, glyphs = _typeset(tuple(placing.mark.look.items()), placing.mark.colour, placing.zoom)
    for anchor in _anchors(sheet, placing):
        sheet.add(f'<g transform="translate({anchor})">{content}</g>')
    return glyphs


# Most of a diagram's boxes and wires are the same from one picture to the next.
@lru_cache(maxsize=400)
def _outline(kind: str, corners: bytes, colour: Any, look: Look, zoom: float, size: Size) -> str:
    x, y = np.frombuffer(corners).reshape(-1, 2).T
    sheet = _Sheet(size)
    sheet.draw(Placing(Mark(kind, x, y, "", colour, dict(look)), IdentityTransform(), zoom, None))
    return sheet.finish()


# Setting type is slow, so each piece is set once, at the origin.
@lru_cache(maxsize=400)
def _typeset(look: Look, colour: Any, zoom: float) -> tuple[str, dict[str, None]]:
    mark, sheet = Mark("text", np.zeros(1), np.zeros(1), "", colour, dict(look)), _Sheet((0, 0))
    sheet.draw(Placing(mark, IdentityTransform(), zoom, None))
    content = sheet.finish()
    return _GLYPH.sub("", content), dict.fromkeys(_GLYPH.findall(content))
