"""A system's reliability, worked out step by step as it would be on the board."""

from collections.abc import Iterable
from typing import Any

from relkit.basics.component_values import Probabilities
from relkit.basics.names import Name, as_name, check_known, list_names
from relkit.steps.board import Board, TooLong
from relkit.steps.inclusion_exclusion import inclusion_exclusion_steps
from relkit.steps.pivotal import pivotal_steps
from relkit.steps.reduction import reduction_steps
from relkit.steps.simplifying import repeated, without_networks
from relkit.systems.blocks import Block, block_size
from relkit.systems.structure import System, block_of

METHODS = ("reduction", "pivotal", "inclusion-exclusion")
MOST_COMPONENTS = 30
MOST_BOXES = 120


def reliability_steps(
    system: System, p: Probabilities | None, method: str | None, pivot: object
) -> tuple[list[str], Any]:
    block = block_of(system)
    if method is not None and (not isinstance(method, str) or method not in METHODS):
        raise ValueError(f"There is no method {method!r:.60}. Choose from {list_names(METHODS)}.")
    if pivot is not None and method not in (None, "pivotal"):
        raise ValueError(f"The method {method!r} has no pivot. Drop pivot=, or use method='pivotal'.")
    if block_size(block) > MOST_BOXES or len(system.components) > MOST_COMPONENTS:
        raise TooLong(f"the system's diagram has {block_size(block):,} boxes")
    pivots = _pivots(system, pivot)
    board = Board(system, p)

    if method == "inclusion-exclusion":
        paragraphs, value = inclusion_exclusion_steps(system, board)
    else:
        plain = without_networks(block)
        if method == "reduction":
            _require_reducible(block, plain)
        if method == "pivotal" or pivots or repeated(plain):
            paragraphs, value = pivotal_steps(plain, board, pivots)
        else:
            paragraphs, value = reduction_steps(plain, board)
    if not board.written(value):
        paragraphs.append("Multiplied out, the formula is too long to show here. It is in `.value`.")
    return paragraphs, board.result(value)


def _pivots(system: System, pivot: object) -> list[Name]:
    if pivot is None:
        return []
    several = isinstance(pivot, Iterable) and not isinstance(pivot, str)
    names = [as_name(name) for name in (pivot if several else [pivot])]  # type: ignore[attr-defined]
    check_known(system.components, names)
    return names


def _require_reducible(block: Block, plain: Block) -> None:
    if not (shared := repeated(plain)):
        return
    if written_twice := [name for name in repeated(block) if name in shared]:
        reason = (
            f"component {list_names(written_twice)} appears more than once, "
            "so the blocks that share it are not independent"
        )
    else:
        reason = "the network has a bridge, whose links are neither in series nor in parallel"
    raise ValueError(f"Reduction does not apply: {reason}. Use method='pivotal'.")
