"""What the codes in a status column mean."""

import re

from relkit.files.lifetimes.columns import MOST_CODES, NOT_EXACT, Column
from relkit.files.lifetimes.words import MISSING, kind_of_code
from relkit.files.tables.cells import is_number, quoted, words

# Under "failure mode" any name is a failure, but these words may equally say that nothing failed.
NOT_A_MODE = re.compile(
    r"\b(no|not|none|still|without|remov\w*|retired|end|good|cens\w*|susp\w*|surviv\w*)\b"
)


def failure_codes(column: Column, yes_means_failed: bool) -> dict[str, bool]:
    """For each different cell, whether it marks a failure. Words mean the same under any heading."""
    kinds = column.codes or {cell: kind_of_code(cell) for cell in dict.fromkeys(column.cells)}
    if "t" in {cell.lower() for cell in kinds}:
        kinds = {cell: "no" if cell.lower() == "f" else kind for cell, kind in kinds.items()}
    meanings = {"failed": True, "survivor": False, "yes": yes_means_failed, "no": not yes_means_failed}
    if column.kind == "mode" and yes_means_failed:
        kinds = {cell: kind or ("failed" if _names_a_mode(cell) else "") for cell, kind in kinds.items()}
    marks = {meanings.get(kind) for kind in kinds.values() if kind != "blank"}
    if len(marks) == 1 and "no" not in kinds.values():
        meanings["blank"] = not marks.pop()  # Only one outcome is marked, so a blank is the other.
    for cell, kind in kinds.items():
        if kind not in meanings:
            found = f"{column.label} holds {quoted(cell)}." if cell else f"{column.label} is empty."
            cure = "Write F for a failure and S for a survivor, or use only 1 and 0."
            if is_number(cell) or len(kinds) > MOST_CODES:
                cure += " If the column counts failures, name it with count=."
            raise column.table.refusal(
                column.cells.index(cell), f"{found} {NOT_EXACT if kind == 'interval' else cure}"
            )
    return {cell: meanings[kind] for cell, kind in kinds.items()}


def _names_a_mode(cell: str) -> bool:
    text = words(cell)
    return bool(text) and not is_number(cell) and text not in MISSING and not NOT_A_MODE.search(text)
