"""A block diagram built by pointing. Each button rewrites the text that `parse` reads."""

from collections import Counter
from collections.abc import Callable, Sequence
from itertools import count

from relkit.basics.moves import Move, Moves, distinct_labels
from relkit.basics.names import Name
from relkit.plots import block_symbols as symbols
from relkit.plots.block_layout import lay_out
from relkit.plots.sketches import Point, Spot
from relkit.plots.svg import PHONE_WIDTH, Area, Sheet, rough_width
from relkit.systems.blocks import block_size, block_text
from relkit.systems.editing import Editor, Node, Path, block_from, node_of, path_of, selection_of
from relkit.systems.parsing import parse
from relkit.systems.structure import System, block_of

MOST_BOXES = 60


class BlockBuilder:
    """It offers the given components, or without any, those in use and one more. `read` parses the text."""

    def __init__(self, components: Sequence[Name] = (), read: Callable[[str], System] = parse) -> None:
        self._components, self._read = components, read

    def moves(self, text: str, selection: str) -> Moves:
        if not text.strip():
            return {"Start with": [Move(f"+ {name}", _text(Node(name))) for name in self._components or [1]]}
        root = self._root(text)
        if root is None:
            return {}
        picked = path_of(root, selection)
        names = self._components or _one_more(self._read(text).components)
        editor = Editor(root, picked, _text)
        return {
            "Pick a block or a group": [
                Move(label, text, selection_of(path), path == picked) for path, label in _labels(root).items()
            ],
            "Add in series with it": editor.additions(names, every=True),
            "Add in parallel with it": editor.additions(names, every=False),
            "Change it": editor.changes("Need one more to work", "Need one fewer to work"),
        }

    def drawing(self, text: str, selection: str) -> str:
        root = self._root(text)
        if root is None:
            return ""
        block, sheet = block_from(root), Sheet()
        leaves = {path: node.name for path, node in root.walk() if not node.parts}
        uses = Counter(leaves.values())
        names = {name: symbols.wrapped(name, 14) for name in uses}
        size, cell = symbols.measure(names.values(), (), rough_width)
        key = [(symbols.REPEATED_KEY, symbols.Look())] * (len(uses) < len(leaves))
        sketch = lay_out(block, cell, frozenset(), longest_row=PHONE_WIDTH + 30)
        spots = symbols.draw_wiring(sheet, sketch, key, rough_width, live=False)
        boxes = dict(zip(leaves, spots, strict=True))
        labels, picked = _labels(root), path_of(root, selection)
        for path, spot in boxes.items():
            symbols.draw_box(sheet, (spot.x, spot.y), size, symbols.Look(), "", double=uses[spot.label] > 1)
            sheet.text(spot.x, spot.y, names[spot.label], size=symbols.NAME_SIZE)
            sheet.target(Area(spot.x, spot.y, *size), labels[path])
        if picked:
            sheet.outline(
                _around([spot for path, spot in boxes.items() if path[: len(picked)] == picked], size)
            )
        return sheet.html(f"Block diagram of {symbols.in_words(block)}.")

    def _root(self, text: str) -> Node | None:
        try:
            block = block_of(self._read(text))
            return node_of(block) if block_size(block) <= MOST_BOXES else None
        except ValueError:
            return None


def _text(root: Node) -> str:
    return block_text(block_from(root))


def _labels(root: Node) -> dict[Path, str]:
    """The blocks from left to right, and then the groups."""
    nodes = dict(sorted(root.walk(), key=lambda found: (bool(found[1].parts), not found[0])))
    labels = (
        node.name if not node.parts else _text(node) if path else "The whole system"
        for path, node in nodes.items()
    )
    return dict(zip(nodes, distinct_labels(labels), strict=True))


def _one_more(names: Sequence[Name]) -> list[Name]:
    """The next unused number or capital letter, and then the names in use."""
    taken = set(map(str, names))
    letters = [letter for letter in "ABCDEFGHIJKLMNOPQRSTUVWXYZ" if letter not in taken]
    if letters and all(len(name) == 1 and name.isupper() for name in taken):
        return [letters[0], *names]
    return [next(number for number in count(1) if str(number) not in taken), *names]


def _around(spots: list[Spot], size: Point) -> Area:
    x, y = [spot.x for spot in spots], [spot.y for spot in spots]
    return Area(
        (min(x) + max(x)) / 2, (min(y) + max(y)) / 2, max(x) - min(x) + size[0], max(y) - min(y) + size[1]
    )
