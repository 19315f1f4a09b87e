"""What the codes in a status column mean."""

import math
import re
from difflib import get_close_matches

from relkit.basics.display import some
from relkit.files.lifetimes.columns import MOST_CODES, Column
from relkit.files.lifetimes.words import MISSING, OPEN_ENDS, SURVIVOR_WORDS, kind_of_code
from relkit.files.tables.cells import cell_of, is_number, number_in, quoted, words

# Under "failure mode" any name is a failure, but these words may equally say that nothing failed.
NOT_A_MODE = re.compile(
    r"\b(no|not|none|still|without|remov\w*|retired|end|good|cens\w*|susp\w*|surviv\w*)\b"
)
# Under "status" or "event", so may these.
OTHER_FATE = re.compile(
    r"\b(lost|sold|scrap\w*|stolen|pending|\w*active|ongoing|prevent\w*|pm|planned|scheduled|maint\w*|spare"
    r"|replace\w*|transplant\w*|stopped|idle|standby|stor\w+|stock|new|in use|healthy|intact|fine|normal"
    r"|operational|functional|decommission\w*|dropp?\w*|complete\w*|terminated|abort\w*|other|start"
    r"|moved|transfer\w*|withdr\w*|returned|discharged|quit|paused)\b"
)


def outcomes(
    column: Column, yes_means_failed: bool, named: list[object] | None, end: Column | None
) -> dict[str, str]:
    """For each different cell: failed, survivor, left or interval. Words mean the same under any heading.

    `named` are the caller's own codes for yes. Every other code then means no. `end` is the column of the
    intervals' ends, if there is one.
    """
    yes, no = ("failed", "survivor") if yes_means_failed else ("survivor", "failed")
    kinds = _kinds(column, yes_means_failed) if named is None else _named_kinds(column, named)
    if named is None and end and _has_codes_of_r(column, end):
        kinds |= {cell: kind for cell, kind in (("2", "left"), ("3", "interval")) if cell in kinds}
    meanings = {"yes": yes, "no": no} | {kind: kind for kind in ("failed", "survivor", "left", "interval")}
    marks = {meanings.get(kind) for kind in kinds.values() if kind != "blank"}
    if marks in ({"failed"}, {"survivor"}) and "no" not in kinds.values():
        # Only one outcome is marked, so a blank is the other.
        meanings["blank"] = "survivor" if marks == {"failed"} else "failed"
    for cell, kind in kinds.items():
        if kind not in meanings:
            raise column.table.refusal(column.cells.index(cell), _why_not_a_code(column, cell, len(kinds)))
    return {cell: meanings[kind] for cell, kind in kinds.items()}


def described(column: Column, meanings: dict[str, str]) -> list[str]:
    titles = {
        "failed": "Failed",
        "left": "Failed by that age",
        "interval": "Failed within the interval",
        "survivor": "Censored",
    }
    held = {
        title: [quoted(cell) if cell else "nothing" for cell in meanings if meanings[cell] == outcome]
        for outcome, title in titles.items()
    }
    return [f"{title}: where {column.label} holds {some(cells)}." for title, cells in held.items() if cells]


def _kinds(column: Column, yes_means_failed: bool) -> dict[str, str]:
    kinds = column.codes or {cell: kind_of_code(cell) for cell in dict.fromkeys(column.cells)}
    letters = {cell.lower() for cell in kinds}
    by_context = {}
    if "t" in letters:
        by_context["f"] = "no"
    if {"left", "interval"} & set(kinds.values()):
        by_context |= {"r": "survivor", "none": "failed"}
    if {"b", "c"} <= letters:  # Modes may be lettered A, B, C.
        has_survivors = any(kind == "survivor" and cell.lower() != "c" for cell, kind in kinds.items())
        by_context["c"] = "failed" if has_survivors else "doubtful"
    kinds = {cell: by_context.get(cell.lower(), kind) for cell, kind in kinds.items()}
    if not yes_means_failed:
        return kinds
    if column.kind == "mode":
        return {cell: kind or "failed" * _names_a_mode(cell) for cell, kind in kinds.items()}
    # Beside a word for survivors, and with none for failures, the other words are the modes of failure.
    spelt_out = {kind for cell, kind in kinds.items() if len(cell) > 1}
    if "survivor" in spelt_out and "failed" not in spelt_out and "f" not in letters and column.codes:
        return {cell: kind or "failed" * _is_surely_a_mode(cell) for cell, kind in kinds.items()}
    return kinds


def _has_codes_of_r(status: Column, end: Column) -> bool:
    """R's survival package writes 0 to 3, and gives an end on just those rows that have a 3."""
    has_end = [cell.lower() not in OPEN_ENDS for cell in end.cells]
    return set(status.cells) <= set("0123") and has_end == [cell == "3" for cell in status.cells]


def _names_a_mode(cell: str) -> bool:
    text = words(cell)
    return bool(text) and not is_number(cell) and text not in MISSING and not NOT_A_MODE.search(text)


def _is_surely_a_mode(cell: str) -> bool:
    text = words(cell[:200])
    is_misspelt_survivor = get_close_matches(text, SURVIVOR_WORDS, cutoff=0.8)
    return (
        _names_a_mode(cell) and "?" not in cell and not OTHER_FATE.search(text) and not is_misspelt_survivor
    )


def _named_kinds(column: Column, named: list[object]) -> dict[str, str]:
    def plain(cell: str) -> float | str:
        return cell.casefold() if math.isnan(value := number_in(cell)) else value

    cells = {cell: plain(cell) for cell in dict.fromkeys(column.cells)}
    wanted = {plain(cell_of(code)) for code in named}
    if not wanted & set(cells.values()):
        raise ValueError(
            f"No cell of {column.label} holds {some([quoted(cell_of(code)) for code in named])}. "
            f"Choose from {some(list(map(quoted, cells)))}."
        )
    return {cell: "yes" if cells[cell] in wanted else _unnamed_kind(cell) for cell in cells}


def _unnamed_kind(cell: str) -> str:
    """A code that the caller did not name means no, unless it is missing or is plainly an inspection's."""
    kind = kind_of_code(cell)
    if kind in ("left", "interval", "blank") and len(cell) != 1:
        return kind
    return "" if words(cell) in MISSING - {"none"} else "no"


def _why_not_a_code(column: Column, cell: str, different: int) -> str:
    if not cell:
        return f"{column.label} is empty. Write F for a failure and S for a survivor."
    cure = "Write F for a failure and S for a survivor, or use only 1 and 0."
    if different <= MOST_CODES:
        cure = f"{column.which_codes()} Or write F for a failure and S for a survivor."
    if "count=" not in cure and (is_number(cell) or different > MOST_CODES):
        cure += " If the column counts failures, name it with count=."
    return f"{column.label} holds {quoted(cell)}. {cure}"
