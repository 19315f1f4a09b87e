"""Which column says whether each unit failed."""

import re

from relkit.files.lifetimes.columns import STATUS_KINDS, Column
from relkit.files.lifetimes.words import GROUP, STRESS
from relkit.files.tables.cells import quoted, words

SURVIVORS_HEADING = re.compile(r"\b(censored|suspen\w+|survivors?)\b")


def status_column(free: list[Column], has_bounds: bool) -> tuple[Column | None, Column | None]:
    """The column that says which units failed, as `failed` or as `censored`."""
    headed = [c for c in free if c.kind in STATUS_KINDS or SURVIVORS_HEADING.search(words(c.heading))]
    worded = [
        column for column in free if column.code_kinds & {"failed", "survivor"} or column.has_inspections
    ]
    sure = [column for column in free if _explains_itself(column)]
    sure = [column for column in sure if column in headed] or sure
    rivals = [c for c in headed if c not in sure and (c.is_flag or c in worded) and c.kind != "mode"]
    if len(sure) == 1 and not rivals:
        return (None, sure[0]) if sure[0].kind == "censored" else (sure[0], None)
    two_valued = [column for column in free if _may_be_codes(column) and (column.is_flag or not has_bounds)]
    suspects = sure + rivals or headed or worded or [c for c in free if c.kind == "mode"] or two_valued
    if not suspects:
        return None, None
    column = suspects[0]
    held = ", ".join(map(quoted, list(dict.fromkeys(column.sample))[:4])) or "nothing"
    others = f" Or name {' or '.join(c.label for c in suspects[1:9])} in that way." if suspects[1:] else ""
    cure = (
        f"Give failed={column.argument} if 1 (or a mark) means a failure, "
        f"or censored={column.argument} if it means a survivor."
    )
    if "" in column.code_kinds and "" not in column.codes and column.kind != "mode":
        cure = column.which_codes()
        if column.is_tally and SURVIVORS_HEADING.search(column.words):
            cure = f"If it counts survivors, give censored={column.argument}, and name failures with failed=."
    raise ValueError(
        f"It is not clear which units of {column.table.name} failed: {column.label} holds {held}. "
        f"{cure}{others} If every unit failed, give failed=True."
    )


def _may_be_codes(column: Column) -> bool:
    if column.is_flag or (column.words in ("c", "d", "e") and set(column.sample) <= {"-1", "0", "1", "2"}):
        return True
    is_explained = GROUP.search(column.words) or STRESS.search(column.words)
    return len(column.codes) == 2 and len(column.cells) > 3 and not is_explained


def _explains_itself(column: Column) -> bool:
    kinds = column.code_kinds
    if set(column.codes) == {"", "+"}:
        return True
    if "" in column.codes and (len(kinds) < 2 or column.kind == "mode"):
        return False  # A blank beside one kind of mark may be the other outcome, or an omission.
    if column.has_inspections:
        return True
    if column.kind in ("failed", "censored"):
        return bool(kinds)
    if column.kind == "mode":
        return "survivor" in kinds
    if column.kind == "status":
        return bool(kinds & {"failed", "survivor"}) and not kinds & {"yes", "no"}
    return "failed" in kinds and kinds <= {"failed", "survivor"}
