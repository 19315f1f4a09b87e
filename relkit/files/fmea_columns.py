"""Which column of an FMEA sheet holds each field."""

import re

from relkit.files.fmea_cells import RATE_HOURS, hours_in, is_rated, rating, with_unit
from relkit.files.fmea_headings import HEADINGS, RATINGS, is_later, matches, respelling
from relkit.files.tables.cells import quoted
from relkit.files.tables.reader import HEADER_DEPTH, Table

PER = re.compile(r"(?i)/|\b(per|fits?|fpmh)\b")
MEASURE = re.compile(
    r"(?i)%|\bper [0-9]|\b(ppm|fits?|fpmh|annum|(hour|hr|day|week|wk|month|year|yr)s?)\b|/ ?[hy]\b"
)


def find_columns(table: Table) -> dict[str, int]:
    """The column of each field that the sheet has."""
    columns: dict[str, int] = {}
    for name in HEADINGS:
        found = [i for i in matches(table.header, name) if i not in columns.values()]
        if name in (*RATINGS, "rpn"):
            found = _first_ratings(table, found, name, columns.get("severity"))
        if name in (*RATINGS, "effect"):
            found = _of_the_right_kind(table, found, name)
        if name == "rate":
            found = [
                i
                for i in found
                if "mttf" not in columns and any(hours_in(unit, RATE_HOURS) for unit in _units(table, i))
            ]
        if name == "rate_class":
            found = _without_frequencies(table, found, columns)
        if found:
            columns[name] = found[0]
            if respelt := respelling(heading := table.header[found[0]], name):
                table.notes.append(f"The heading {quoted(heading)} is read as {quoted(respelt)}.")
    if "severity" not in columns:
        raise ValueError(f"No column of {table.name} has ratings of severity. Head that column 'severity'.")
    if not columns.keys() & {"mttf", "rate", "rate_class"}:
        raise ValueError(
            f"Beside 'severity', {table.name} needs a column that says how often each mode occurs. Head it "
            "'MTTF (h)', 'rate class', 'occurrence', or 'failure rate' with a unit, such as per hour or FIT."
        )
    if "detection" not in columns and (third := _third_factor(table, columns)) is not None:
        columns["detection"] = third
        table.notes.append(f"{quoted(table.heading(third))} is read as the detection, as the RPN shows.")
    return columns


def _first_ratings(table: Table, found: list[int], name: str, severity: int | None) -> list[int]:
    """Those from before any action come first. A later detection never goes with an earlier severity."""
    header = table.header
    rpn = min((i for i in matches(header, "rpn") if not is_later(header[i])), default=len(header))
    if name == "detection" and severity is not None and severity < rpn:
        again = [i for i in matches(header, "severity") if i > rpn]
        found = [i for i in found if i < rpn or not (is_later(header[i]) or any(i > j for j in again))]
    return sorted(found, key=lambda i: (is_later(header[i]), i > rpn))


def _of_the_right_kind(table: Table, found: list[int], name: str) -> list[int]:
    """The word "detection" may head a rating or a method, and "consequence" a rating or an effect."""
    rated = [i for i in found if is_rated(table.column(i))]
    if name == "effect":
        return [i for i in found if i not in rated or table.header[i].lower() == "effect"]
    if name != "detection":
        return rated or found
    if found and not rated and any(table.column(found[0])):
        table.notes.append(f"{quoted(table.header[found[0]])} has no ratings, and is kept as text.")
    return rated or [i for i in found if not any(table.column(i))]


def _units(table: Table, index: int) -> list[str]:
    return [table.header[index], *(with_unit(cell)[1] for cell in table.column(index)[:HEADER_DEPTH])]


def _without_frequencies(table: Table, found: list[int], columns: dict[str, int]) -> list[int]:
    """Under "Frequency (per year)" a 6 is six failures, and no rating. It is the rate if nothing else is."""
    rated = [i for i in found if not any(map(MEASURE.search, _units(table, i))) or _has_scale(table, i)]
    if found and not rated and not columns.keys() & {"mttf", "rate"}:
        if not any(PER.search(unit) and hours_in(unit, RATE_HOURS) for unit in _units(table, found[0])):
            raise ValueError(
                f"{quoted(table.header[found[0]])} in {table.name} seems to hold measurements, not ratings. "
                "Head it 'failure rate (per year)', 'MTTF (years)' or, for ratings, 'occurrence (1-10)'."
            )
        columns["rate"] = found[0]
    return rated


def _has_scale(table: Table, index: int) -> bool:
    return bool(re.search(r"\b1 ?(-|–|to) ?[0-9]|rating|rank|class|score", table.header[index].lower()))


def _third_factor(table: Table, columns: dict[str, int]) -> int | None:
    """The column by which the sheet's own RPN exceeds severity × occurrence, whatever it is called."""
    if not {"rpn", "rate_class"} <= columns.keys():
        return None
    top = table.part(0, HEADER_DEPTH)
    given = zip(
        *(map(rating, top.column(columns[name])) for name in ("rpn", "severity", "rate_class")), strict=True
    )
    factors = {}
    for row, (rpn, severity, often) in enumerate(given):
        if isinstance(rpn, int) and isinstance(severity, int) and isinstance(often, int) and severity * often:
            factors[row] = rpn / (severity * often)
    for index in range(table.width()) if set(factors.values()) - {1} else ():
        cells = top.column(index)
        agreeing = sum(rating(cells[row]) == factor for row, factor in factors.items())
        if index not in columns.values() and 2 * agreeing > len(factors):  # A total agrees with nothing.
            return index
    return None
