"""How marks and axes look, in the terms of SVG. painter.js lays them out for the width of the screen."""

import math
from functools import lru_cache
from typing import Any

from matplotlib.colors import to_hex
from matplotlib.lines import Line2D
from matplotlib.markers import MarkerStyle
from matplotlib.ticker import MaxNLocator
from matplotlib.transforms import Affine2D

from relkit.plots.colours import WHITE
from relkit.plots.frames import tick_text
from relkit.plots.marks import Axis

DASHES = {"--": (3.7, 1.6), ":": (1, 1.65), "-.": (6.4, 1.6, 1, 1.6)}
PATH_LETTERS = {1: "M", 2: "L", 3: "Q", 4: "C"}

Ticks = list[tuple[float, str]]


def look_of(kind: str, colour: Any, look: dict[str, Any]) -> dict[str, Any]:
    """All of a mark but its place. `paint` holds its SVG attributes."""
    if kind == "bars":
        colours = [colour] if isinstance(colour, str) else colour
        return {"kind": kind, "fills": [_colour(each) for each in colours]}
    paint: dict[str, Any] = {"fill": _colour(colour)}
    if kind == "text":
        anchor = {"left": "start", "center": "middle", "right": "end"}[look["align"]]
        paint |= {"text-anchor": anchor, "font-weight": "bold" if look["bold"] else "normal"}
        words = {"text": look["text"], "size": float(look["size"])}
        return {
            "kind": kind,
            "paint": paint,
            "backing": look["backing"] and _colour(look["backing"]),
            **words,
        }
    if kind == "points":
        solid = look["marker"] in Line2D.filled_markers
        paint |= {"stroke": WHITE if solid else paint["fill"], "stroke-width": 0.67 if solid else 1.87}
        paint["d"] = _marker(look["marker"], look["size"])
    elif kind == "band":
        paint["fill-opacity"] = 0.18
    else:
        if kind == "shape":
            paint["stroke"] = _colour(look["edge"])
        else:
            paint = {"fill": "none", "stroke": paint["fill"]}
        paint["stroke-width"] = width = round(float(look["width"]), 2)
        if look["style"] in DASHES:
            paint["stroke-dasharray"] = " ".join(f"{width * part:.1f}" for part in DASHES[look["style"]])
        else:
            paint["stroke-linecap"] = "round"
    return {"kind": kind, "paint": paint}


def axis_of(axis: Axis) -> dict[str, Any]:
    """Its label, and sets of ticks from the finest to the coarsest. A tick's place runs from 0 to 1."""
    assert axis.limits is not None
    scale = math.log10 if axis.log else float
    start, end = map(scale, axis.limits)
    choices: list[Ticks] = []
    for ticks in [list(axis.ticks)] if axis.ticks is not None else _round_ticks(axis.limits, axis.log):
        placed = [(round((scale(at) - start) / (end - start), 4), text) for at, text in ticks]
        inside = [tick for tick in placed if 0 <= tick[0] <= 1]
        if inside not in choices and (len(inside) > 1 or not choices):
            choices.append(inside)
    return {"label": axis.label, "ticks": choices, "named": axis.ticks is not None}


def _round_ticks(limits: tuple[float, float], log: bool) -> list[Ticks]:
    low, high = sorted(limits)
    if log and high / low > 4:
        decades = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
        sets = [[lead * 10.0**decade for decade in decades for lead in (1, 2, 5)]] if high / low < 100 else []
        sets += [[10.0**each for each in decades if each % stride == 0] for stride in (1, 2, 3, 5, 10, 50)]
    else:
        sets = [list(MaxNLocator(room, steps=[1, 2, 5, 10]).tick_values(low, high)) for room in (10, 6, 4, 2)]
    return [[(float(at), tick_text(at)) for at in each if at > 0 or not log] for each in sets]


@lru_cache(maxsize=1024)
def _colour(colour: str) -> str:
    return colour if colour == "none" else to_hex(colour)


@lru_cache(maxsize=256)
def _marker(name: str, size: float) -> str:
    style = MarkerStyle(name)
    outline = style.get_path().transformed(style.get_transform() + Affine2D().scale(size, -size))
    return "".join(
        PATH_LETTERS[int(code)] + " ".join(f"{each:.2f}" for each in points) if code in PATH_LETTERS else "Z"
        for points, code in outline.iter_segments(simplify=False)
    )
