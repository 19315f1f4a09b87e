"""A picture for a moving slider: quick outlines if matplotlib can write them, or else a plain bitmap.

The outlines lean on details of matplotlib's SVG renderer that a new release is free to change.
"""

import base64
import re
from functools import cache
from xml.etree import ElementTree

from relkit.plots import rendering
from relkit.plots.marks import Pane
from relkit.plots.plot import Plot, pane_of
from relkit.plots.rendering import Size


def layers(pane: Pane, size: Size, name: str) -> tuple[str, str]:
    """The frames and the marks, to lay one over the other. `name` keeps their ids unique on the page."""
    try:
        if _outlines_are_sound():
            return _outlines(pane, size, name)
    except Exception:  # If the fault is the plot's own, drawing the bitmap raises it again.
        pass
    source = "data:image/png;base64," + base64.b64encode(rendering.png(pane, size)).decode()
    return "", f'<img alt="" src="{source}" width="{size[0]}" style="display:block; max-width:100%">'


def _outlines(pane: Pane, size: Size, name: str) -> tuple[str, str]:
    from relkit.plots import outlines

    return outlines.layers(pane, size, name)


@cache
def _outlines_are_sound() -> bool:
    """A changed renderer may raise nothing and yet write nonsense, so look at a small trial."""
    trial = Plot("A trial")
    trial.line([0, 1], [0, 1])
    trial.text(0.5, 0.5, "A")
    return all(map(_is_sound, _outlines(pane_of(trial), rendering.USUAL_SIZE, "trial")))


def _is_sound(layer: str) -> bool:
    """Whether it is well formed, draws something, holds all that it refers to, and restyles nothing."""
    try:
        elements = list(ElementTree.fromstring(layer.replace("xlink:", "")).iter())
    except ElementTree.ParseError:
        return False
    tags, names = {element.tag for element in elements}, {element.get("id") for element in elements}
    references = set(re.findall(r'(?:href="|url\()#([^")]+)', layer))
    return "path" in tags and "style" not in tags and references <= names
