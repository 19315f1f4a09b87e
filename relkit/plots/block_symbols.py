"""The boxes, wires and words of a block diagram, on a plot or straight to SVG."""

import textwrap
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from relkit.basics.display import and_list
from relkit.plots.block_layout import vote_radius
from relkit.plots.colours import BLUE, GREY, INK, WHITE
from relkit.plots.sketches import LEAD, Cell, Point, Sketch, Spot
from relkit.plots.svg import GAP, Canvas
from relkit.systems.blocks import Block, Vote
from relkit.systems.solver.networks import Network

LONGEST_JUNCTION_NAME = 2
MARGIN = 12
NAME_SIZE, NOTE_SIZE = 14, 12
NAME_LINE, NOTE_LINE, KEY_LINE = 17, 15, 22
REPEATED_KEY = "one component, drawn more than once"
PATH_KEY, CUT_KEY = "a minimal path that still works", "a minimal cut that has failed"

# The width of a text in a size of type.
Ruler = Callable[[str, float], float]


class Look(NamedTuple):
    fill: str = WHITE
    edge: str = INK
    width: float = 1.5


def in_words(block: Block, bracketed: bool = False) -> str:
    if isinstance(block, Network):
        joint = "to" if block.directed else "and"
        links = ", ".join(
            f"{name} {'leads from' if block.directed else 'joins'} {start} {joint} {finish}"
            for name, (start, finish) in block.links.items()
        )
        words = f"a network from {block.source} to {block.sink}, in which {links}"
    elif isinstance(block, Vote):
        parts = [in_words(part, bracketed=True) for part in block.parts]
        way = "in series" if block.is_series else "in parallel"
        if not (block.is_series or block.is_parallel):
            words = f"any {block.k} of {and_list(parts)}"
        elif block.size == len(block.parts):
            words = f"{and_list(parts)} {way}"
        else:
            words = f" {way} with ".join(parts)
    else:
        return str(block)
    return f"({words})" if bracketed else words


def wrapped(text: object, letters: int) -> str:
    """Up to three lines. A word is broken only if it is twice too long."""
    flat = " ".join(str(text).split())
    longest_word = max(map(len, flat.split()), default=0)
    width = min(max(letters, longest_word), 2 * letters)
    return "\n".join(textwrap.wrap(flat, width, max_lines=3, placeholder="…"))


def line_count(texts: Iterable[str]) -> int:
    return max((len(text.splitlines()) for text in texts), default=0)


def measure(names: Iterable[str], notes: Iterable[str], text_width: Ruler) -> tuple[Point, Cell]:
    """One size for all the boxes, and the room that one takes with its note."""
    names, notes = list(names), list(notes)
    width = max(44, *(text_width(name, NAME_SIZE) + 22 for name in names))
    height = 15 + NAME_LINE * line_count(names)
    room = max([width, *(text_width(note, NOTE_SIZE) for note in notes)])
    return (width, height), Cell(room, height / 2, height / 2 + (NOTE_LINE + 3) * line_count(notes))


def draw_wiring(
    plot: Canvas, sketch: Sketch, key: Sequence[tuple[str, Look]], text_width: Ruler, *, live: bool
) -> list[Spot]:
    """Size the sheet, and draw all but the boxes. Returns where those go."""
    # The path's key stands in for the cut's, so that the picture keeps its size when the system fails.
    captions = [PATH_KEY if caption == CUT_KEY else caption for caption, _ in key]
    key_width = max((32 + text_width(caption, NOTE_SIZE) for caption in captions), default=0)
    width = max(sketch.width + 2 * LEAD, key_width) + 2 * MARGIN
    floor = MARGIN + (KEY_LINE * len(key) + 6 if key else 0)
    plot.drawing(width, floor + sketch.top - sketch.bottom + MARGIN)
    for row, (caption, look) in enumerate(reversed(key)):
        x, y = (width - key_width) / 2, MARGIN + KEY_LINE * (row + 0.25)
        draw_box(plot, (x + 12, y), (24, 15), look, "", double=caption == REPEATED_KEY)
        plot.text(x + 32, y, caption, size=NOTE_SIZE, colour=GREY, align="left")

    placed = Sketch()
    x, y = (width - sketch.width) / 2, floor - sketch.bottom
    placed.include(sketch, x, y)
    for end, level, way in ((x, y, -1), (x + sketch.width, y + sketch.exit, 1)):
        placed.wire((end, level), (end + way * LEAD, level), live=live)
        placed.spots.append(Spot("terminal", end + way * LEAD, level))
    _draw_wires(plot, placed)
    for spot in placed.spots:
        _draw_symbol(plot, spot)
    return [spot for spot in placed.spots if spot.kind == "box"]


def _draw_wires(plot: Canvas, sketch: Sketch) -> None:
    for live, label, colour, width in ((False, "_(wires)", INK, 1.5), (True, "_(path)", BLUE, 4)):
        wires = [point for wire in sketch.wires if wire.live == live for point in (*wire.points, GAP)]
        if wires:
            x, y = zip(*wires, strict=True)
            plot.line(x, y, label, colour=colour, width=width)


def _draw_symbol(plot: Canvas, spot: Spot) -> None:
    if spot.kind == "vote":
        plot.circle(spot.x, spot.y, vote_radius(spot.label))
        plot.text(spot.x, spot.y, str(spot.label), size=13)
    elif spot.kind == "arrow":
        centre, along = complex(spot.x, spot.y), complex(*spot.heading)
        corners = [centre + along * corner for corner in (7, -5 + 5.5j, -5 - 5.5j)]
        plot.shape([(corner.real, corner.imag) for corner in corners], fill=INK, edge="none")
    elif spot.kind == "junction" and len(str(spot.label)) <= LONGEST_JUNCTION_NAME:
        plot.circle(spot.x, spot.y, 8, fill=INK, edge="none")
        plot.text(
            spot.x, spot.y, str(spot.label), size=13 - 2 * len(str(spot.label)), colour=WHITE, bold=True
        )
    elif spot.kind == "junction":
        plot.circle(spot.x, spot.y, 3.8, fill=INK, edge="none")
    elif spot.kind == "terminal":
        plot.circle(spot.x, spot.y, 4)


def draw_box(plot: Canvas, centre: Point, size: Point, look: Look, label: str, *, double: bool) -> None:
    plot.box(*centre, *size, label, **look._asdict())
    if double:
        inset = 5 + look.width
        plot.box(*centre, size[0] - inset, size[1] - inset, fill="none", edge=look.edge, width=1)


def cross_out(plot: Canvas, centre: Point, size: Point, colour: str, label: str) -> None:
    strokes = [(-1, -1), (1, 1), GAP, (-1, 1), (1, -1)]
    x, y = ([centre[axis] + stroke[axis] * size[axis] / 2 for stroke in strokes] for axis in (0, 1))
    plot.line(x, y, label, colour=colour, width=1.5)
