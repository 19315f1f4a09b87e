"""Where the boxes and wires of a block diagram go: series side by side, and branches one above another."""

from collections.abc import Sequence

from relkit.basics.names import Name
from relkit.plots.network_layout import network_sketch
from relkit.plots.sketches import LEAD, ROW_GAP, Cell, Sketch, Spot
from relkit.systems.analysis.witnesses import pared_down
from relkit.systems.blocks import Block, Vote, component_order, works_in_trials
from relkit.systems.solver.networks import Network

LONGEST_ROW = 900


def lay_out(root: Block, cell: Cell, path: frozenset[Name], longest_row: float = LONGEST_ROW) -> Sketch:
    """The whole diagram. The wires through `path` are live; an empty path leaves them all dead."""
    rows = [Sketch()]
    for stage in _stages(root):
        part = _sketch(stage, cell, path)
        if rows[-1].width and rows[-1].width + part.width > longest_row:
            rows.append(Sketch())
        _append(rows[-1], part)
    return _folded(rows, live=bool(path))


def vote_radius(label: Name) -> float:
    return 7 + 3.8 * len(str(label))


def _sketch(block: Block, cell: Cell, path: frozenset[Name]) -> Sketch:
    if isinstance(block, Network):
        return network_sketch(block, cell, _route(block, path))
    sketch = Sketch()
    if not isinstance(block, Vote):
        sketch.width = cell.width + 2 * LEAD
        sketch.wire((0, 0), (sketch.width, 0), live=bool(path))
        sketch.box(block, sketch.width / 2, 0, cell)
    elif block.is_series:
        for part in block.parts:
            _append(sketch, _sketch(part, cell, path))
    else:
        used = [index for index, part in enumerate(block.parts) if path and _works(part, path)][: block.k]
        live = [index in used for index in range(len(block.parts))]
        parts = [
            _sketch(part, cell, path if on else frozenset())
            for part, on in zip(block.parts, live, strict=True)
        ]
        sketch = _branches(parts, live, "" if block.is_parallel else f"{block.k}/{len(parts)}")
    return sketch


def _append(row: Sketch, part: Sketch) -> None:
    row.include(part, row.width, row.exit)
    row.exit += part.exit


def _branches(parts: Sequence[Sketch], live: Sequence[bool], vote: str) -> Sketch:
    """Parts stacked between two upright wires. With a `vote`, each has its own wire into a circle."""
    levels = [0.0]
    for upper, lower in zip(parts, parts[1:], strict=False):
        levels.append(levels[-1] + upper.bottom - ROW_GAP - lower.top)
    levels = [level - levels[-1] / 2 for level in levels]
    inner = max(part.width for part in parts)
    left, right = LEAD, LEAD + inner
    radius = vote_radius(vote) if vote else 0
    join = right + (radius + min(14 + levels[0] / 3, 90) if vote else 0)

    sketch = Sketch(width=join + radius + LEAD)
    for part, level, on in zip(parts, levels, live, strict=True):
        start, out = left + (inner - part.width) / 2, level + part.exit
        sketch.include(part, start, level)
        sketch.wire((0, 0), (left, 0), (left, level), (start, level), live=on)
        sketch.wire((start + part.width, out), (right, out), (join, 0), (sketch.width, 0), live=on)
    if vote:
        sketch.spots.append(Spot("vote", join, 0, vote))
    return sketch


def _folded(rows: Sequence[Sketch], *, live: bool) -> Sketch:
    """A long series runs on from row to row, like a paragraph."""
    sketch = Sketch()
    sketch.include(rows[0], 0, 0)
    end = (rows[0].width, rows[0].exit)
    for row in rows[1:]:
        channel = sketch.bottom - ROW_GAP
        level = channel - ROW_GAP - row.top
        sketch.wire(end, (end[0], channel), (0, channel), (0, level), live=live)
        sketch.include(row, 0, level)
        end = (row.width, level + row.exit)
    sketch.exit = end[1]
    sketch.wire(end, (sketch.width, sketch.exit), live=live)
    return sketch


def _stages(block: Block) -> list[Block]:
    if isinstance(block, Vote) and block.is_series:
        return [stage for part in block.parts for stage in _stages(part)]
    return [block]


def _works(block: Block, working: frozenset[Name]) -> bool:
    return bool(works_in_trials(block, {name: int(name in working) for name in component_order(block)}))


def _route(network: Network, path: frozenset[Name]) -> frozenset[Name]:
    """The links that carry the path here. It may hold others, for the sake of another block."""
    return pared_down([name for name in network.links if name in path], lambda up: _works(network, up))
