"""A chapter's explorers, found by running its code."""

import ast
import contextlib
import io
import tempfile
from collections.abc import Iterator, Sequence
from typing import Any

from nbformat import NotebookNode

from relkit.course.authoring.notebook_text import GENERATED
from relkit.widgets.kit import Explorer


def is_still(output: NotebookNode) -> bool:
    """Whether a stored output is an explorer's still picture."""
    return output.get("data", {}).get("text/plain", "").startswith("Explorer:")


def explorers_of(cells: Sequence[NotebookNode]) -> Iterator[tuple[int, Explorer]]:
    """Each with its cell's position. Use it before asking for the next, since later cells may change it."""
    wanted = [position for position, cell in enumerate(cells) if any(map(is_still, cell.get("outputs", ())))]
    shown: list[Any] = []
    names = {"__name__": "__main__", "display": lambda *things, **_: shown.extend(things)}
    with tempfile.TemporaryDirectory() as scratch:
        for position, cell in enumerate(cells[: max(wanted, default=-1) + 1]):
            tags = set(cell.metadata.get("tags", ()))
            if cell.cell_type != "code" or (position not in wanted and tags & {GENERATED, "live-only"}):
                continue
            shown.clear()
            try:
                with contextlib.chdir(scratch), contextlib.redirect_stdout(io.StringIO()):
                    shown.append(_value_of(cell.source, names))
            except Exception as error:
                if "raises-exception" not in tags:
                    raise ValueError(
                        f"The explorers can't be drawn, since the cell {cell.source!r:.60} fails with "
                        f"{type(error).__name__}: {error}. Mend the cell, or install the workbook again."
                    ) from error
            found = [thing for thing in shown if isinstance(thing, Explorer)]
            if position in wanted and found:
                yield position, found[-1]


def _value_of(source: str, names: dict[str, Any]) -> Any:
    """Run one of the book's own cells, and give what a notebook would show."""
    statements = ast.parse(source).body
    last = statements.pop() if statements and isinstance(statements[-1], ast.Expr) else None
    exec(compile(ast.Module(statements, []), "<cell>", "exec"), names)
    if isinstance(last, ast.Expr):
        return eval(compile(ast.Expression(last.value), "<cell>", "eval"), names)
    return None
