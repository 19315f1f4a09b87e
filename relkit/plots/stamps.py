"""Text for a live picture. Setting type is slow, so each piece is set once and then stamped."""

import math
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_agg import FigureCanvasAgg, RendererAgg
from matplotlib.figure import Figure
from matplotlib.text import Text
from matplotlib.transforms import Bbox, IdentityTransform

from relkit.plots.marks import Mark, Placing

MARGIN = 6
FAR_OFF = 1e5


def stamp_text(renderer: RendererAgg, placing: Placing) -> None:
    mark = placing.mark
    x, y = placing.transform.transform((mark.x[0], mark.y[0]))
    if not abs(x) + abs(y) < FAR_OFF:
        return
    pixels, left, bottom = _stamp(tuple(mark.look.items()), mark.colour, placing.zoom, renderer.dpi)
    context = renderer.new_gc()
    context.set_clip_rectangle(Bbox(placing.clip.get_points()) if placing.clip else None)
    renderer.draw_image(context, round(x + left), round(y + bottom), pixels)


@lru_cache(maxsize=400)
def _stamp(
    look: tuple[tuple[str, Any], ...], colour: Any, zoom: float, dpi: float
) -> tuple[np.ndarray, int, int]:
    """The text's pixels, and their lower left corner measured from its anchor."""
    text = Mark("text", np.zeros(1), np.zeros(1), "", colour, dict(look)).artist(zoom)
    assert isinstance(text, Text)
    figure, ruler = _ruler(dpi)
    text.set(figure=figure, transform=IdentityTransform())
    box = text.get_window_extent(ruler)
    left, bottom = math.floor(box.x0) - MARGIN, math.floor(box.y0) - MARGIN
    sheet = RendererAgg(math.ceil(box.x1) + MARGIN - left, math.ceil(box.y1) + MARGIN - bottom, dpi)
    text.set_position((-left, -bottom))
    text.draw(sheet)
    return np.asarray(sheet.buffer_rgba())[::-1].copy(), left, bottom


@lru_cache(maxsize=1)
def _ruler(dpi: float) -> tuple[Figure, RendererBase]:
    figure = Figure((0.1, 0.1), dpi=dpi)
    return figure, FigureCanvasAgg(figure).get_renderer()
