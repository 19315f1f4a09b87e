"""Text for a live picture. Setting type is slow, so each piece is set once and then stamped."""

import math
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg, RendererAgg
from matplotlib.figure import Figure
from matplotlib.text import Text
from matplotlib.transforms import Bbox, IdentityTransform

from relkit.plots.marks import Mark, Placing

MARGIN = 6
FAR_OFF = 1e5
LARGEST_TEXT_INCHES = (10, 4)
TRANSPARENT = (255, 255, 255, 0)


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
    figure, sheet = _scrap_sheet(dpi)
    text.set(figure=figure, transform=IdentityTransform())
    box = text.get_window_extent(sheet)
    left, bottom = math.floor(box.x0) - MARGIN, math.floor(box.y0) - MARGIN
    width, height = math.ceil(box.x1) + MARGIN - left, math.ceil(box.y1) + MARGIN - bottom
    corner = np.asarray(sheet.buffer_rgba())[::-1][:height, :width]
    corner[:] = TRANSPARENT
    text.set_position((-left, -bottom))
    text.draw(sheet)
    return corner.copy(), left, bottom


# matplotlib remembers text sizes by renderer, so measuring and drawing on the same one halves the work.
@lru_cache(maxsize=1)
def _scrap_sheet(dpi: float) -> tuple[Figure, RendererAgg]:
    figure = Figure(LARGEST_TEXT_INCHES, dpi=dpi)
    return figure, FigureCanvasAgg(figure).get_renderer()
