"""A part whose answer is a fault tree, compared on every combination of its basic events."""

import re
from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, replace
from functools import cached_property
from typing import Any

from relkit.basics.display import and_list, literal
from relkit.basics.moves import Moves
from relkit.practice.models.tree_builder import TreeBuilder
from relkit.practice.models.tree_notation import TOP, gate_text, read_tree, tree_text
from relkit.practice.pointing import Buildable
from relkit.practice.verdicts import EXACTLY_RIGHT, Verdict, slipped
from relkit.risk.fault_trees import FaultTree
from relkit.systems.blocks import block_size, works_in_trials
from relkit.systems.editing import Node, block_from, node_of
from relkit.systems.structure import System, block_of

MOST_EVENTS = 12
MOST_BOXES = 300


@dataclass
class Tree(Buildable):
    """A fault tree, given as text such as "No water = P or pumps; pumps = A and B"; so are its slips.

    `events` names the basic events, and says each as a clause: {"P": "the power fails"}. It may hold some
    that don't matter. Any tree with the same top event is right, whatever its gates are called.
    """

    _: KW_ONLY
    events: Mapping[str, str]

    _usual_marks = 4

    @property
    def instruction(self) -> str:
        return (
            f"{self._key} Use the buttons, or join them with “and”, “or” and brackets; “2 of (…, …, …)” "
            "occurs when two or more of those do. You may name gates: “Top = … or my gate; my gate = …”."
        )

    @property
    def on_paper(self) -> str:
        """What a printed exam says in place of the instruction."""
        return f"{self._key} Draw the tree, and mark each gate AND, OR or as a vote."

    def show(self, value: Any) -> str:
        return literal(tree_text(self._read(value)))

    def read(self, given: Any) -> System:
        """The system that fails when the top event occurs, for a later part to follow from."""
        self._table(given)
        return System(block_from(_of_failure(self._read(given))))

    def reading(self, typed: str) -> str:
        try:
            top = self._read(typed)
        except ValueError:
            return ""
        gates = dict.fromkeys(node for _, node in top.walk() if node.parts and node.name)
        return "; ".join(literal(f"{gate.name} = {gate_text(gate)}") for gate in gates)

    def as_text(self, given: Any, verdict: Verdict) -> str:
        """An rk.FaultTree as text that means the same."""
        try:
            return _as_text(given)
        except ValueError:
            return super().as_text(given, verdict)

    def moves(self, text: str, selection: str) -> Moves:
        return TreeBuilder(self.events).moves(text, selection)

    def drawing(self, text: str, selection: str) -> str:
        return TreeBuilder(self.events).drawing(text, selection)

    def _prepare(self) -> None:
        if not isinstance(self.events, Mapping) or not 1 <= len(self.events) <= MOST_EVENTS:
            raise ValueError(
                f"Give from 1 to {MOST_EVENTS} basic events, as in events={{'P': 'the power fails'}}."
            )
        self.events = {str(name): str(words) for name, words in self.events.items()}
        self.answer = _as_text(self.answer)
        self.slips = [replace(slip, value=_as_text(slip.value)) for slip in self.slips]
        self._table(self.answer)

    def _same(self, first: Any, second: Any) -> bool:
        return self._table(first) == self._table(second)

    def _mark(self, given: Any) -> Verdict:
        typed, story = self._table(given), self._table(self.answer)
        if typed == story:
            return EXACTLY_RIGHT
        cases = range(1 << len(self.events))
        case = min((case for case in cases if (typed ^ story) >> case & 1), key=int.bit_count)
        happened = [literal(words) for bit, words in enumerate(self.events.values()) if case >> bit & 1]
        where = (
            "in the story, but not in your tree"
            if story >> case & 1
            else "in your tree, but not in the story"
        )
        alone = ", and nothing else goes wrong" * (len(happened) < len(self.events))
        witness = f"Suppose that {and_list(happened)}{alone}. Then the top event occurs {where}."
        for slip in self.slips:
            if typed == self._table(slip.value):
                return slipped(slip.name, f"{slip.why} {witness}")
        if all(typed >> case & 1 != story >> (cases[-1] - case) & 1 for case in cases):
            why = (
                "A fault tree tells of failure: OR if any one input is enough, and AND if it takes them all."
            )
            return slipped("AND and OR swapped", f"{why} {witness}")
        return Verdict("wrong", f"Not yet. {witness}")

    def _read(self, given: Any) -> Node:
        return read_tree(_as_text(given), self.events)

    def _table(self, given: Any) -> int:
        """Bit c says whether the top event occurs in case c, whose own bits say which basic events have."""
        top = self._read(given)
        for _, node in top.walk():
            if not node.parts and node.name not in self.events:
                if re.match(r"(?i)not\b|[!~¬]", str(node.name)):
                    raise ValueError("There is no NOT gate here. Say only what has to go wrong.")
                raise ValueError(
                    f"“{node.name:.40}” is not a basic event, and no gate has that name. Use "
                    f"{', '.join(self.events)}, or develop it: add “; {node.name:.40} = …”."
                )
        return works_in_trials(block_from(top), dict(zip(self.events, self._columns, strict=True)))

    @cached_property
    def _columns(self) -> list[int]:
        cases = range(1 << len(self.events))
        return [sum(1 << case for case in cases if case >> bit & 1) for bit in range(len(self.events))]

    @property
    def _key(self) -> str:
        return f"Basic events: {', '.join(f'{name} ({words})' for name, words in self.events.items())}."


def _as_text(given: Any) -> str:
    if isinstance(given, str):
        return given
    if not isinstance(given, FaultTree):
        raise ValueError("Give a fault tree, as text such as “Top = A or (B and C)” or as an rk.FaultTree.")
    block = block_of(given.system)
    if block_size(block) > MOST_BOXES:
        raise ValueError("That tree is far larger than the story needs.")
    try:
        cause = _of_failure(node_of(block))
    except ValueError:  # A network has no gates, but it has cuts.
        cuts = [[Node(str(name)) for name in cut] for cut in given.system.minimal_cuts()]
        cause = Node("", 1, [Node("", len(cut), cut) for cut in cuts])
    name = " ".join(re.findall(r"\w+", str(given.name))) or TOP
    return tree_text(Node(name, cause.k, cause.parts) if cause.parts else Node(name, 1, [cause]))


def _of_failure(block: Node) -> Node:
    """A group that works while k of its n parts do fails when n − k + 1 of them have."""
    if not block.parts:
        return Node(str(block.name))
    return Node("", len(block.parts) - block.k + 1, [_of_failure(part) for part in block.parts])
