"""From a system as it is written to its decision diagram.

Most systems are solved at once, just as they stand. One that proves hard is simplified, and then several
orders of its components race, with the slowest dropping out after each heat.
"""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import chain

from relkit.basics.names import Name
from relkit.systems.blocks import Block, Vote, component_order, inside_out
from relkit.systems.ordering import promising_orders
from relkit.systems.simplifying import simplify
from relkit.systems.solver.decision_diagram import (
    Builder,
    DecisionDiagram,
    DiagramTooLarge,
    vote_diagram,
    with_modules,
)
from relkit.systems.solver.networks import Network

# Up to about this much work, to simplify would take longer than to solve.
EASY_STEPS, EASY_STEPS_PER_INPUT = 30_000, 10
# For each heat, the steps allowed (None for as many as memory allows) and how many orders go through.
HEATS = ((20_000, 2), (700_000, 1), (None, 0))


def compile_block(root: Block) -> DecisionDiagram:
    if isinstance(root, Network):
        return root.decision_diagram
    order = component_order(root)
    if isinstance(root, Vote) and tuple(order) == root.parts:
        return vote_diagram(root.k, order)
    as_written = _Attempt(root, order)
    if not any(isinstance(block, Network) for block in as_written.blocks):
        inputs = sum(len(block.parts) for block in as_written.blocks if isinstance(block, Vote))
        with suppress(DiagramTooLarge):
            return as_written.run(EASY_STEPS + EASY_STEPS_PER_INPUT * inputs)
        with suppress(DiagramTooLarge):
            return _compile_simplified(root, order)
    return as_written.run(None)


def _compile_simplified(root: Block, written_order: Sequence[Name]) -> DecisionDiagram:
    core, modules = simplify(root)
    remaining = dict.fromkeys(component_order(core))
    if not isinstance(core, Vote):
        diagram = vote_diagram(1, [*remaining])
    elif tuple(remaining) == core.parts:
        diagram = vote_diagram(core.k, [*remaining])
    else:
        order = [name for name in written_order if name in remaining]
        diagram = _race(_Attempt(core, each) for each in chain(promising_orders(core), [order]))
    # No component appears twice in a module, so any order that keeps its groups together will do.
    solved = {name: _Attempt(block, component_order(block)).run(None) for name, block in modules.items()}
    return with_modules(diagram, solved)


class _Attempt:
    """The building of a diagram in one order of the components, which can be broken off and taken up."""

    def __init__(self, root: Block, order: Sequence[Name]) -> None:
        self.blocks = list(inside_out(root))
        self._builder = Builder(order)
        self._nodes: dict[Block, int] = {}

    def run(self, most_steps: int | None) -> DecisionDiagram:
        builder, nodes = self._builder, self._nodes
        builder.most_steps = most_steps
        for block in self.blocks[len(nodes) :]:
            if isinstance(block, Vote):
                nodes[block] = builder.at_least(block.k, [nodes[part] for part in block.parts])
            elif isinstance(block, Network):
                nodes[block] = builder.include(block.decision_diagram)
            else:
                nodes[block] = builder.component(block)
        return builder.finish(nodes[self.blocks[-1]])

    def progress(self) -> tuple[int, int]:
        return len(self._nodes), self._builder.parts_added


def _race(runners: Iterable[_Attempt]) -> DecisionDiagram:
    for most_steps, places in HEATS:
        unfinished = []
        for attempt in runners:
            with suppress(DiagramTooLarge):
                return attempt.run(most_steps)
            unfinished.append(attempt)
        runners = sorted(unfinished, key=_Attempt.progress, reverse=True)[:places]
    raise DiagramTooLarge
