"""Say when lives of different kinds were put together, since every analysis takes the units to be alike."""

import re

from relkit.basics.display import some
from relkit.files.lifetimes.columns import Column
from relkit.files.lifetimes.words import FAILED_WORDS, GROUP, MISSING, STRESS
from relkit.files.tables.cells import quoted, words

MOST_GROUPS = 20
MOST_NOTES = 6


def pooled_modes(column: Column, cells: list[str]) -> list[str]:
    """A note if the cells on the failures' rows name several modes."""
    names = {words(cell): cell for cell in dict.fromkeys(cells)}
    modes = [cell for name, cell in names.items() if name and name not in MISSING]
    if len(modes) < 2 or (column.kind != "mode" and names.keys() <= FAILED_WORDS | {"1", "x", "yes", "true"}):
        return []
    return [f"{len(modes)} failure modes were pooled: {some(list(map(quoted, modes)))} in {column.label}."]


def pooled_groups(unused: list[Column]) -> list[str]:
    notes = []
    for column in unused:
        levels = [cell for cell in dict.fromkeys(column.cells) if cell]
        if len(levels) < 2 or column.kind == "mode" or re.search("note|comment|remark|date", column.words):
            continue
        listed = some([quoted(cell) for cell in levels], most=4)
        repeats = len(levels) <= min(MOST_GROUPS, 2 * sum(map(bool, column.cells)) / 3)
        if STRESS.search(column.words) and (column.is_numeric or repeats):
            notes.append(
                f"The stress differs between units, and {len(levels):,} levels were pooled: {listed} in "
                f"{column.label}. Chapter 16 treats such tests."
            )
        elif (GROUP.search(column.words) and (repeats or not column.is_numeric)) or (
            repeats and not column.is_status
        ):
            notes.append(f"{len(levels):,} groups were pooled: {listed} in {column.label}.")
    more = [f"So were those of {len(notes) - MOST_NOTES} more columns."] * (len(notes) > MOST_NOTES)
    return notes[:MOST_NOTES] + more
