"""Reliability block diagrams: the system works while working boxes join one end to the other."""

import textwrap
from collections import Counter
from collections.abc import Iterable, Mapping
from numbers import Real
from typing import Any

from relkit.basics.display import echoed
from relkit.basics.names import Name, by_name, check_known, known_set, set_text
from relkit.plots import block_symbols as symbols
from relkit.plots.block_layout import lay_out
from relkit.plots.block_symbols import CUT_KEY, NAME_SIZE, NOTE_LINE, NOTE_SIZE, PATH_KEY, REPEATED_KEY, Look
from relkit.plots.colours import BLUE, GREY, ORANGE, RED, WHITE, tint
from relkit.plots.fonts import text_width
from relkit.plots.plot import Bundle, Plot, bundle_of
from relkit.systems.analysis.witnesses import deciding_set
from relkit.systems.blocks import block_size
from relkit.systems.structure import System, block_of

MOST_BOXES = 150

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
    notes = {name: symbols.wrapped(note, 20) for name, note in _by_name(system, notes, "notes").items()}
    looks = {name: _shaded(name, value) for name, value in _by_name(system, shading, "shading").items()}
    alt = f"Block diagram of {textwrap.shorten(symbols.in_words(block), 700, placeholder=' …')}."

    key: list[tuple[str, Look]] = []
    down = path = frozenset[Name]()
    if failed is not None:
        down = known_set(system.components, failed, "failed")
        deciding = deciding_set(system, down)
        path = deciding - down
        caption, look = (PATH_KEY, ON_PATH) if path else (CUT_KEY, IN_CUT)
        highlights = dict.fromkeys(down, FAILED) | dict.fromkeys(deciding, look)
        looks |= {name: new._replace(fill=looks.get(name, new).fill) for name, new in highlights.items()}
        key.append((caption, look))
        alt += f" Failed: {set_text(down) if down else 'none'}. {set_text(deciding)} is {caption}."

    names = {name: symbols.wrapped(name, 14) for name in system.components}
    size, cell = symbols.measure(names.values(), notes.values(), text_width)
    sketch = lay_out(block, cell, path)
    drawn = Counter(spot.label for spot in sketch.spots if spot.kind == "box")
    if repeated := {name for name, count in drawn.items() if count > 1}:
        key.append((REPEATED_KEY, Look()))
        alt += f" Drawn more than once: {set_text(repeated)}."

    plot = on or Plot()
    plot.alt = plot.alt or alt
    for _, x, y, name, _ in symbols.draw_wiring(plot, sketch, key, text_width, live=bool(path)):
        look = looks.get(name, Look())
        symbols.draw_box(plot, (x, y), size, look, f"_{name}", double=name in repeated)
        if name in down:
            symbols.cross_out(plot, (x, y), size, look.edge, f"_{name} failed")
        plot.text(x, y, names[name], size=NAME_SIZE, backing=look.fill if name in down else None)
        if note := notes.get(name):
            below = size[1] / 2 + 4 + NOTE_LINE * symbols.line_count([note]) / 2
            plot.text(x, y - below, note, size=NOTE_SIZE, backing=WHITE)
    return plot


def display_bundle(system: System) -> Bundle:
    """What a notebook shows for a system: its diagram, or only its text if it is too big to draw."""
    if block_size(block_of(system)) > MOST_BOXES:
        return {"text/plain": repr(system)}, {}
    return bundle_of(diagram(system), system)


def _by_name(system: System, given: Mapping[Name, Any] | None, argument: str) -> Mapping[Name, Any]:
    if not isinstance(given := by_name(given), Mapping | None):
        raise ValueError(f"{argument} is {given!r:.60}. Give a dict with components' names as its keys.")
    check_known(system.components, given or {})
    return given or {}


def _shaded(name: Name, strength: Any) -> Look:
    if not isinstance(strength, Real) or not 0 <= strength <= 1:  # type: ignore[operator]
        raise ValueError(
            f"The shading of component {name!r} is {echoed(strength)}. Give a number from 0 to 1."
        )
    return Look(fill=tint(ORANGE, float(strength)))
