"""Fonts."""

from functools import lru_cache

from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

from relkit.plots.marks import FONT


@lru_cache(maxsize=1024)
def text_width(text: str, size: float) -> float:
    font = FontProperties(family=FONT, size=size)
    return max(text_to_path.get_text_width_height_descent(line, font, False)[0] for line in text.split("\n"))
