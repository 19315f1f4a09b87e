"""Changing a block diagram or a fault tree one step at a time. Both are groups within groups."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from copy import deepcopy
from dataclasses import dataclass, field

from relkit.basics.moves import Move
from relkit.basics.names import Name
from relkit.systems.blocks import Block, Vote

# The way from the root to a node: which part to take at each level.
Path = tuple[int, ...]


@dataclass(eq=False)
class Node:
    """A name on its own, or a group that needs k of its parts. A group may have a name too."""

    name: Name = ""
    k: int = 0
    parts: list[Node] = field(default_factory=list)

    def needs(self, every: bool) -> bool:
        """Whether this is a group that needs every part, or else any one."""
        return bool(self.parts) and self.k == (len(self.parts) if every else 1)

    def at(self, path: Path) -> Node:
        return self.parts[path[0]].at(path[1:]) if path else self

    def walk(self, path: Path = (), seen: set[Node] | None = None) -> Iterator[tuple[Path, Node]]:
        """Every node with its path. A group that is used twice is opened once."""
        seen = set() if seen is None else seen
        yield path, self
        if self not in seen:
            seen.add(self)
            for index, part in enumerate(self.parts):
                yield from part.walk((*path, index), seen)


def node_of(block: Block) -> Node:
    if isinstance(block, Vote):
        return Node("", block.k, [node_of(part) for part in block.parts])
    if not isinstance(block, int | str):
        raise ValueError("Only series, parallel and votes can be written as text.")
    return Node(block)


def block_from(node: Node, made: dict[Node, Block] | None = None) -> Block:
    made = {} if made is None else made
    if node not in made:
        parts = tuple(block_from(part, made) for part in node.parts)
        made[node] = Vote(node.k, parts) if len(parts) > 1 else parts[0] if parts else node.name
    return made[node]


def selection_of(path: Path) -> str:
    return ".".join(map(str, path))


def path_of(root: Node, selection: str) -> Path:
    """What is picked. A selection that leads nowhere is the whole."""
    try:
        path = tuple(int(step) for step in selection.split("."))
        root.at(path)
    except (ValueError, IndexError):
        return ()
    return path


class Editor:
    """The buttons that change the picked node. `write` turns a root into text."""

    def __init__(self, root: Node, path: Path, write: Callable[[Node], str]) -> None:
        self._root, self._path, self._write = root, path, write

    def additions(self, names: Sequence[Name], *, every: bool) -> list[Move]:
        """Join each name to the picked node, so that both are needed, or else either."""
        return [self._move(f"+ {name}", *self._joined(Node(name), every)) for name in names]

    def changes(self, more: str, fewer: str) -> list[Move]:
        """Remove the picked node, or make a group need one more or one fewer of its parts."""
        moves = [self._move("Remove", *self._removed()) if self._path else Move("Remove", "")]
        for label, step in ((more, 1), (fewer, -1)):
            root = deepcopy(self._root)
            node = root.at(self._path)
            if node.parts and 1 <= node.k + step <= len(node.parts):
                node.k += step
                moves.append(self._move(label, root, self._path))
        return moves

    def _move(self, label: str, root: Node, path: Path) -> Move:
        return (
            Move(label, self._write(root), selection_of(path))
            if root.name != "" or root.parts
            else Move(label, "")
        )

    def _joined(self, new: Node, every: bool) -> tuple[Node, Path]:
        root, path = deepcopy(self._root), self._path
        node, parent = root.at(path), root.at(path[:-1])
        if node.needs(every):
            group, place = node, (*path, len(node.parts))
        elif path and parent.needs(every):
            group, place = parent, (*path[:-1], path[-1] + 1)
        else:
            group, place = Node("", 1, [node]), (*path, 1)
            if path:
                parent.parts[path[-1]] = group
            else:
                root = group
                if node.parts:  # The top event keeps its name.
                    group.name, node.name = node.name, ""
        group.parts.insert(place[-1], new)
        group.k = len(group.parts) if every else 1
        return root, place

    def _removed(self) -> tuple[Node, Path]:
        root, path = deepcopy(self._root), self._path
        while path and len(root.at(path[:-1]).parts) == 1:
            path = path[:-1]
        if not path:
            return Node(), ()
        above = path[:-1]
        group = root.at(above)
        del group.parts[path[-1]]
        group.k = min(group.k, len(group.parts))
        if len(group.parts) == 1 and group.name == "":
            (only,) = group.parts
            if not above:
                return only, ()
            root.at(above[:-1]).parts[above[-1]] = only
        return root, above
