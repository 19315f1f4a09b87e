"""The ratings, times and rates in the cells of an FMEA sheet."""

import math
import re

from relkit.files.tables.cells import Duration, is_number, number_in, quoted, words
from relkit.files.tables.reader import Table

HOURS_IN = {
    "|h|hrs?|hours?": 1.0,
    "d|days?": 24.0,
    "wks?|weeks?": 168.0,
    "months?": 730.0,
    "y|yrs?|years?": 8760.0,
}
# A failure rate's unit, as the hours in which that many failures are expected.
RATE_HOURS = {
    "(1 )?(h|hr|hour)": 1.0,
    "(1 )?day": 24.0,
    "(1 )?(wk|week)": 168.0,
    "(1 )?month": 730.0,
    "(1 )?(y|yr|year|annum)": 8760.0,
    "(x ?)?(1?e ?0?6|10 ?6|million) (h|hrs?|hours?)|fpmh": 1e6,
    "fits?|(x ?)?(1?e ?0?9|10 ?9) (h|hrs?|hours?)": 1e9,
}
BESIDE_A_UNIT = re.compile(
    r"\b(mttf|mtbf|mean|times?|to|between|failures?|rate|lambda|λ ?p?|per|in|of|mode|part|item|component"
    r"|frequency|freq|occurr?[ae]nces?|likelihood|events)\b"
)
MODE_RATIO = re.compile(
    r"(failure )?(mode (ratio|share)|(mode )?(distribution|apportionment))( α| alpha)?|α|alpha|fmd"
)
GRAVE, SLIGHT = r"^[0-9 ]*(catastrophic|critical|hazardous|fatal)", r"^[0-9 ]*(minor|negligible|marginal)"
WORST_IS_ONE = re.compile(
    r"\b1 (is )?(the )?(catastrophic|fatal|worst|most severe)\b(?! (fail|mode|case|hazard))"
)
WITH_UNIT = re.compile(r"([0-9][0-9.,'’\s]{0,30}+(?:[eE][-+]?[0-9]+)?+) ?((?:/|[^\W\d]).{0,30})")


def rating(cell: str) -> int | float | str | None:
    """3 from "3", "3 - critical" or "critical (3)". Anything else is passed on, to be refused."""
    labelled = re.fullmatch(r"([0-9]{1,2}) ?[-–:=(] ?[^\W\d][^0-9]*|[^\W\d][^0-9(]*\(([0-9]{1,2})\)", cell)
    value = number_in(labelled[1] or labelled[2] if labelled else cell)
    return (cell or None) if math.isnan(value) else int(value) if value.is_integer() else value


def is_rated(cells: list[str]) -> bool:
    filled = [cell for cell in cells if cell]
    return 2 * sum(isinstance(rating(cell), int | float) for cell in filled) >= len(filled) > 0


def hours_in(text: str, units: dict[str, float]) -> float | None:
    """The hours in the unit that a heading or a cell names."""
    unit = BESIDE_A_UNIT.sub("", words(text[:200])).split()
    return next((hours for pattern, hours in units.items() if re.fullmatch(pattern, " ".join(unit))), None)


def with_unit(cell: str) -> tuple[str, str]:
    """The number and the unit of a cell such as "5000 h"."""
    found = WITH_UNIT.fullmatch(cell)
    return (found[1].strip(), found[2]) if found else (cell, "h" * isinstance(cell, Duration))


def mttfs(table: Table, column: int, is_rate: bool, items: list[str]) -> list[float | None]:
    """Each row's MTTF in hours. A unit in a cell counts for more than one in the heading."""
    heading, cells, known = table.header[column], table.column(column), RATE_HOURS if is_rate else HOURS_IN
    shares: dict[int, float] = {}
    if is_rate:
        cells, shares = _shared_among_modes(table, heading, cells, items)
    numbers, units = zip(*map(with_unit, cells), strict=True)
    hours_of = {unit: hours_in(unit or heading, known) for unit in set(units)}
    if hours_in(heading, {"": 1}) and len(set(hours_of.values())) > 1:
        hours_of[""] = None  # Beside cells in years, a bare number need not be hours.
    if is_rate or set(hours_of.values()) - {1, None}:
        table.notes.append(f"The MTTF in hours is worked out from {quoted(heading)}.")
    found: list[float | None] = []
    for index, (cell, value, unit) in enumerate(zip(cells, table.numbers(list(numbers)), units, strict=True)):
        hours = hours_of[unit]
        if not cell:
            found.append(None)
        elif not value > 0:
            raise table.refusal(
                index, f"{quoted(cell)} under {quoted(heading)} is not a positive number. Correct it."
            )
        elif hours is None or (not is_rate and re.match(r"/|per\b", unit)):
            cause = f"the unit of {quoted(cell)} under {quoted(heading)} is not clear."
            raise table.refusal(index, f"{cause} Give hours, under the heading 'MTTF (h)'.")
        else:
            # Rounding keeps a rate of 1e-5 per hour on the boundary of its class, not just under it.
            found.append(float(f"{hours / value / shares.get(index, 1):.12g}") if is_rate else hours * value)
    return found


def _shared_among_modes(
    table: Table, rate_heading: str, rates: list[str], items: list[str]
) -> tuple[list[str], dict[int, float]]:
    """Each row's rate and, if that is a whole part's, the share α of it that belongs to the row's mode."""
    column = next((i for i, cell in enumerate(table.header) if MODE_RATIO.fullmatch(words(cell[:200]))), None)
    if column is None or "mode" in words(rate_heading):
        return rates, {}
    heading, cells = table.header[column], table.column(column)
    bare = [cell.rstrip("% ") for cell in cells]
    if not any(map(is_number, bare)):
        return rates, {}
    filled = list(rates)
    same_part = [index for index in range(1, len(items)) if items[index] == items[index - 1]]
    for index in same_part:
        filled[index] = filled[index] or filled[index - 1]
    # Modes with unequal shares can have one rate only if it is the part's.
    has_one_rate = all(filled[i] == filled[i - 1] for i in same_part)
    is_the_parts = has_one_rate and any(cells[i] != cells[i - 1] or not rates[i] for i in same_part)
    if not is_the_parts and not re.search(r"\b(part|item|component|λ ?p)\b", words(rate_heading)):
        table.notes.append(
            f"{quoted(heading)} is not applied. To apply it, head the rate 'part failure rate'."
        )
        return rates, {}
    values = table.numbers(bare)
    shares = {i: value / (100 if "%" in cells[i] + heading else 1) for i, value in enumerate(values)}
    for index in [index for index, share in shares.items() if not 0 < share <= 1][:1]:
        raise table.refusal(
            index, f"{quoted(cells[index])} under {quoted(heading)} is no share. Give 0.2 or 20%."
        )
    table.notes.append(f"Each part's failure rate is multiplied by {quoted(heading)}.")
    return filled, shares


def runs_backwards(severities: list[str], remarks: list[str]) -> bool:
    """Whether the labels or a legend show that 1 is the worst, as in "1 - catastrophic" of MIL-STD-1629."""
    if any(WORST_IS_ONE.search(words(remark[:1000])) for remark in remarks):
        return True
    labelled = [(value, words(cell)) for cell in set(severities) if isinstance(value := rating(cell), int)]
    grave, slight = ([value for value, text in labelled if re.search(kind, text)] for kind in (GRAVE, SLIGHT))
    return 1 in grave or max(grave, default=math.inf) < min(slight, default=0)
