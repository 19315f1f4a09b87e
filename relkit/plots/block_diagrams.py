"""Reliability block diagrams: the system works while working boxes join one end to the other."""

import base64
import textwrap
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from numbers import Real
from typing import Any, NamedTuple

import numpy as np
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

from relkit.basics.names import Name, check_known, set_text
from relkit.plots.block_layout import lay_out, vote_radius
from relkit.plots.colours import BLUE, GREY, INK, ORANGE, RED, WHITE, tint
from relkit.plots.marks import FONT
from relkit.plots.plot import Plot
from relkit.plots.sketches import LEAD, Cell, Point, Sketch, Spot
from relkit.systems.analysis.witnesses import deciding_set, failed_set
from relkit.systems.blocks import Block, Vote, block_size
from relkit.systems.solver.networks import Network
from relkit.systems.structure import System, block_of

MOST_BOXES = 150
LONGEST_JUNCTION_NAME = 2
MARGIN = 12
NAME_SIZE, NOTE_SIZE = 14, 12
NAME_LINE, NOTE_LINE, KEY_LINE = 17, 15, 22
REPEATED_KEY = "one component, drawn more than once"
PATH_KEY, CUT_KEY = "a minimal path that still works", "a minimal cut that has failed"


class Look(NamedTuple):
    fill: str = WHITE
    edge: str = INK
    width: float = 1.5


ON_PATH = Look(tint(BLUE, 0.16), BLUE, 3)
IN_CUT = Look(tint(RED, 0.2), RED, 3)
FAILED = Look(tint(GREY, 0.12), GREY)


def diagram(
    system: System,
    *,
    failed: Iterable[Name] | None = None,
    notes: Mapping[Name, str] | None = None,
    shading: Mapping[Name, float] | None = None,
    on: Plot | None = None,
) -> Plot:
    """A system's block diagram. A component that is drawn more than once has a double border.

    The `failed` components are crossed out, and a minimal path that still works is highlighted, or else a
    minimal cut that has failed. `notes` puts short texts under boxes, and `shading` fills them with a
    strength from 0 to 1; both are dicts by name, and may leave components out. A network's junction
    shows its name if that has one or two characters.
    """
    block = block_of(system)
    if block_size(block) > MOST_BOXES:
        raise ValueError(
            f"This diagram would have more than {MOST_BOXES} boxes, too many to read. Draw it in parts."
        )
    notes = {name: _wrapped(note, 20) for name, note in _by_name(system, notes, "notes").items()}
    looks = {name: _shaded(name, value) for name, value in _by_name(system, shading, "shading").items()}
    alt = f"Block diagram of {textwrap.shorten(_in_words(block), 700, placeholder=' …')}."

    key: list[tuple[str, Look]] = []
    down = path = frozenset[Name]()
    if failed is not None:
        down = failed_set(system, failed)
        deciding = deciding_set(system, down)
        path = deciding - down
        caption, look = (PATH_KEY, ON_PATH) if path else (CUT_KEY, IN_CUT)
        highlights = dict.fromkeys(down, FAILED) | dict.fromkeys(deciding, look)
        looks |= {name: new._replace(fill=looks.get(name, new).fill) for name, new in highlights.items()}
        key.append((caption, look))
        alt += f" Failed: {set_text(down) if down else 'none'}. {set_text(deciding)} is {caption}."

    names = {name: _wrapped(name, 14) for name in system.components}
    size, cell = _measure(names.values(), notes.values())
    sketch = lay_out(block, cell, path)
    drawn = Counter(spot.label for spot in sketch.spots if spot.kind == "box")
    if repeated := {name for name, count in drawn.items() if count > 1}:
        key.append((REPEATED_KEY, Look()))
        alt += f" Drawn more than once: {set_text(repeated)}."

    plot = on or Plot()
    plot.alt = plot.alt or alt
    sketch = _on_sheet(plot, sketch, key, live=bool(path))
    _draw_wires(plot, sketch)
    for spot in sketch.spots:
        if spot.kind != "box":
            _draw_symbol(plot, spot)
            continue
        name, x, y = spot.label, spot.x, spot.y
        look = looks.get(name, Look())
        _draw_box(plot, (x, y), size, look, f"_{name}", double=name in repeated)
        if name in down:
            _cross_out(plot, (x, y), size, look.edge, f"_{name} failed")
        plot.text(x, y, names[name], size=NAME_SIZE, backing=look.fill if name in down else None)
        if note := notes.get(name):
            below = size[1] / 2 + 4 + NOTE_LINE * _lines([note]) / 2
            plot.text(x, y - below, note, size=NOTE_SIZE, backing=WHITE)
    return plot


def display_bundle(system: System) -> tuple[dict[str, Any], dict[str, Any]]:
    """What a notebook shows for a system: its diagram, or only its text if it is too big to draw."""
    bundle = {"text/plain": repr(system)}
    if block_size(block_of(system)) > MOST_BOXES:
        return bundle, {}
    png, details = diagram(system)._repr_png_()
    return bundle | {"image/png": base64.b64encode(png).decode()}, {"image/png": details}


def _by_name(system: System, given: Mapping[Name, Any] | None, argument: str) -> Mapping[Name, Any]:
    if not isinstance(given, Mapping | None):
        raise ValueError(f"{argument} is {given!r:.60}. Give a dict with components' names as its keys.")
    check_known(system.components, given or {})
    return given or {}


def _shaded(name: Name, strength: Any) -> Look:
    if not isinstance(strength, Real) or not 0 <= float(strength) <= 1:
        raise ValueError(f"The shading of component {name!r} is {strength!r:.40}. Give a number from 0 to 1.")
    return Look(fill=tint(ORANGE, float(strength)))


def _in_words(block: Block, bracketed: bool = False) -> str:
    if isinstance(block, Network):
        joint = "to" if block.directed else "and"
        links = ", ".join(
            f"{name} {'leads from' if block.directed else 'joins'} {start} {joint} {finish}"
            for name, (start, finish) in block.links.items()
        )
        words = f"a network from {block.source} to {block.sink}, in which {links}"
    elif isinstance(block, Vote):
        *others, last = (_in_words(part, bracketed=True) for part in block.parts)
        parts = f"{', '.join(others)} and {last}"
        way = "in series" if block.is_series else "in parallel"
        if not (block.is_series or block.is_parallel):
            words = f"any {block.k} of {parts}"
        elif block.size == len(block.parts):
            words = f"{parts} {way}"
        else:
            words = f" {way} with ".join([*others, last])
    else:
        return str(block)
    return f"({words})" if bracketed else words


def _wrapped(text: object, letters: int) -> str:
    """Up to three lines. A word is broken only if it is twice too long."""
    flat = " ".join(str(text).split())
    longest_word = max(map(len, flat.split()), default=0)
    width = min(max(letters, longest_word), 2 * letters)
    return "\n".join(textwrap.wrap(flat, width, max_lines=3, placeholder="…"))


@lru_cache(maxsize=1024)
def _text_width(text: str, size: float) -> float:
    font = FontProperties(family=FONT, size=size)
    return max(text_to_path.get_text_width_height_descent(line, font, False)[0] for line in text.split("\n"))


def _lines(texts: Iterable[str]) -> int:
    return max((len(text.splitlines()) for text in texts), default=0)


def _measure(names: Iterable[str], notes: Iterable[str]) -> tuple[Point, Cell]:
    """One size for all the boxes, and the room that one takes with its note."""
    names, notes = list(names), list(notes)
    width = max(44, *(_text_width(name, NAME_SIZE) + 22 for name in names))
    height = 15 + NAME_LINE * _lines(names)
    room = max([width, *(_text_width(note, NOTE_SIZE) for note in notes)])
    return (width, height), Cell(room, height / 2, height / 2 + (NOTE_LINE + 3) * _lines(notes))


def _on_sheet(plot: Plot, sketch: Sketch, key: Sequence[tuple[str, Look]], *, live: bool) -> Sketch:
    """Size the sheet and draw its key. Returns the sketch moved into place, with a terminal at each end."""
    # The path's key stands in for the cut's, so that the picture keeps its size when the system fails.
    captions = [PATH_KEY if caption == CUT_KEY else caption for caption, _ in key]
    key_width = max((32 + _text_width(caption, NOTE_SIZE) for caption in captions), default=0)
    width = max(sketch.width + 2 * LEAD, key_width) + 2 * MARGIN
    floor = MARGIN + (KEY_LINE * len(key) + 6 if key else 0)
    plot.drawing(width, floor + sketch.top - sketch.bottom + MARGIN)
    for row, (caption, look) in enumerate(reversed(key)):
        x, y = (width - key_width) / 2, MARGIN + KEY_LINE * (row + 0.25)
        _draw_box(plot, (x + 12, y), (24, 15), look, "", double=caption == REPEATED_KEY)
        plot.text(x + 32, y, caption, size=NOTE_SIZE, colour=GREY, align="left")

    placed = Sketch()
    x, y = (width - sketch.width) / 2, floor - sketch.bottom
    placed.include(sketch, x, y)
    for end, level, way in ((x, y, -1), (x + sketch.width, y + sketch.exit, 1)):
        placed.wire((end, level), (end + way * LEAD, level), live=live)
        placed.spots.append(Spot("terminal", end + way * LEAD, level))
    return placed


def _draw_wires(plot: Plot, sketch: Sketch) -> None:
    for live, label, colour, width in ((False, "_(wires)", INK, 1.5), (True, "_(path)", BLUE, 4)):
        wires = [[*wire.points, (np.nan, np.nan)] for wire in sketch.wires if wire.live == live]
        if wires:
            x, y = np.concatenate(wires).T
            plot.line(x, y, label, colour=colour, width=width)


def _draw_symbol(plot: Plot, spot: Spot) -> None:
    if spot.kind == "vote":
        plot.circle(spot.x, spot.y, vote_radius(spot.label))
        plot.text(spot.x, spot.y, str(spot.label), size=13)
    elif spot.kind == "arrow":
        centre, along = np.array([spot.x, spot.y]), np.array(spot.heading)
        neck, side = centre - 5 * along, 5.5 * along[::-1]
        plot.shape([centre + 7 * along, neck + side, neck - side], fill=INK, edge="none")
    elif spot.kind == "junction" and len(str(spot.label)) <= LONGEST_JUNCTION_NAME:
        plot.circle(spot.x, spot.y, 8, fill=INK, edge="none")
        plot.text(
            spot.x, spot.y, str(spot.label), size=13 - 2 * len(str(spot.label)), colour=WHITE, bold=True
        )
    elif spot.kind == "junction":
        plot.circle(spot.x, spot.y, 3.8, fill=INK, edge="none")
    else:
        plot.circle(spot.x, spot.y, 4)


def _draw_box(plot: Plot, centre: Point, size: Point, look: Look, label: str, *, double: bool) -> None:
    plot.box(*centre, *size, label, **look._asdict())
    if double:
        inset = 5 + look.width
        plot.box(*centre, size[0] - inset, size[1] - inset, fill="none", edge=look.edge, width=1)


def _cross_out(plot: Plot, centre: Point, size: Point, colour: str, label: str) -> None:
    strokes = np.array([(-1, -1), (1, 1), (np.nan, np.nan), (-1, 1), (1, -1)])
    x, y = (strokes * size / 2 + centre).T
    plot.line(x, y, label, colour=colour, width=1.5)
