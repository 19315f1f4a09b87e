"""A fault tree built by pointing, and drawn as it grows."""

from collections.abc import Iterator, Mapping
from itertools import count

from relkit.basics.moves import Move, Moves, distinct_labels
from relkit.basics.names import Name
from relkit.plots.fault_tree_layout import Box, lay_out
from relkit.plots.fault_tree_symbols import TreeDrawing
from relkit.plots.svg import Sheet
from relkit.practice.models.tree_notation import TOP, read_tree, tree_text
from relkit.risk.fault_trees import FaultTree, basic_event, voting_gate
from relkit.systems.editing import Editor, Node, Path, path_of, selection_of


class TreeBuilder:
    """`events` describes each basic event by name."""

    def __init__(self, events: Mapping[str, str]) -> None:
        self._events = events
        self._titles: dict[Name, str] = {name: f"{name}: {words}" for name, words in events.items()}

    def moves(self, text: str, selection: str) -> Moves:
        names = list(self._events)
        if not text.strip():
            return {
                "Start with": [
                    Move(f"+ {name}", tree_text(Node(TOP, 1, [Node(name)])), "0") for name in names
                ]
            }
        if (laid_out := self._laid_out(text)) is None:
            return {}
        top, drawing = laid_out
        picked = path_of(top, selection)
        editor = Editor(top, picked, tree_text)
        return {
            "Pick an event or a gate": [
                Move(label, text, selection_of(path), path == picked)
                for path, _, label in _places(top, drawing)
            ],
            "Join to it with OR": editor.additions(names, every=False),
            "Join to it with AND": editor.additions(names, every=True),
            "Change it": editor.changes("Need one more input to occur", "Need one fewer input to occur"),
        }

    def drawing(self, text: str, selection: str) -> str:
        """A name that is neither a basic event nor a gate yet is drawn as an undeveloped event."""
        if (laid_out := self._laid_out(text)) is None:
            return ""
        top, drawing = laid_out
        sheet, picked = Sheet(), path_of(top, selection)
        drawing.draw(sheet, dict.fromkeys(self._titles.values(), ""))
        for path, box, label in _places(top, drawing):
            sheet.target(drawing.area(box), label)
            if path and path == picked:
                sheet.outline(drawing.area(box))
        return sheet.html(drawing.description())

    def _laid_out(self, text: str) -> tuple[Node, TreeDrawing] | None:
        try:
            top = read_tree(text, self._events)
        except ValueError:
            return None
        taken = {node.name for _, node in top.walk()} | set(self._events)
        spare_names = (name for name in map("Gate {}".format, count(1)) if name not in taken)
        box = lay_out(self._fault_tree(top, spare_names, {}))
        return None if box is None else (top, TreeDrawing(box))

    def _fault_tree(self, node: Node, spare_names: Iterator[Name], made: dict[Node, FaultTree]) -> FaultTree:
        if not node.parts:
            return basic_event(self._titles.get(node.name, node.name), 0)
        if node not in made:
            name = str(node.name or next(spare_names))
            causes = [self._fault_tree(part, spare_names, made) for part in node.parts]
            made[node] = voting_gate(name, node.k, *causes)
        return made[node]


def _places(top: Node, drawing: TreeDrawing) -> list[tuple[Path, Box, str]]:
    """Each box from the top down, with its path and its button's label."""
    found: list[tuple[Path, Box]] = [((), drawing.boxes[0])]
    for path, box in found:
        found.extend(((*path, index), cause) for index, cause in enumerate(box.causes))
    labels = distinct_labels(top.at(path).name or box.event.name for path, box in found)
    return [(path, box, label) for (path, box), label in zip(found, labels, strict=True)]
