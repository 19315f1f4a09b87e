"""Failure modes and effects analysis: the ways in which items fail, ranked by rate and severity."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Mapping
from dataclasses import KW_ONLY, dataclass, field, fields, replace
from numbers import Real
from pathlib import Path
from typing import Any

from relkit.basics.display import echoed, literal, markdown_table, number
from relkit.basics.names import Name, as_name, by_name, list_names
from relkit.basics.tables import KeyedTable

RATE_CLASS_BOUNDARIES = (1e5, 1e4, 1e3)  # hours
HIGHEST_RATING = 10
USUAL_CLASSES = 4
LINES_SHOWN = 100

Cell = str | int | float | None


@dataclass(frozen=True)
class FailureMode:
    """One way in which an item can fail. Give its `mttf` in hours, or its `rate_class`.

    Rate class 4 is an MTTF below 1,000 h, 3 below 10,000 h, 2 below 100,000 h, and 1 any longer one. Ratings
    are whole numbers from 1 to 10, and higher is worse: more frequent, more severe, harder to detect.
    `extra` holds any further columns, by heading.
    """

    item: str
    mode: str
    _: KW_ONLY
    severity: int
    mttf: float | None = None
    rate_class: int = None  # type: ignore[assignment]  # Worked out from the MTTF when it is not given.
    detection: int | None = None
    effect: str = ""
    extra: Mapping[str, str] = field(default_factory=dict, hash=False)

    def __post_init__(self) -> None:
        if not isinstance(self.extra, Mapping):
            raise ValueError("extra must be a dict of further columns, such as {'cause': 'wear'}.")
        extra = {_text(heading): _text(text) for heading, text in self.extra.items() if _text(text)}
        checked = {
            **{name: _text(getattr(self, name)) for name in ("item", "mode", "effect")},
            "severity": _rating("severity", self.severity),
            "rate_class": _rate_class(self.mttf, self.rate_class),
            "mttf": None if self.mttf is None else float(self.mttf),
            "detection": None if self.detection is None else _rating("detection", self.detection),
            "extra": extra,
        }
        if not checked["item"] or not checked["mode"]:
            raise ValueError(
                "A failure mode needs the name of its item and of the mode, such as 'pump', 'stops'."
            )
        for name, value in checked.items():
            object.__setattr__(self, name, value)

    @property
    def risk_priority_number(self) -> int:
        """Rate class × severity, times the detection rating if there is one."""
        return self.rate_class * self.severity * (self.detection or 1)

    def __repr__(self) -> str:
        mttf = "" if self.mttf is None else f"mttf={number(self.mttf)}, "
        detection = f", detection={self.detection}" if self.detection else ""
        effect = f", effect={self.effect!r}" if self.effect else ""
        ratings = f"{mttf}rate_class={self.rate_class}, severity={self.severity}{detection}"
        return f"FailureMode({self.item!r}, {self.mode!r}, {ratings}{effect})"


class FMEA(KeyedTable[Name, FailureMode]):
    """A table of failure modes by line: `fmea[5]` is line 5.

    Give a list, whose lines are numbered from 1, or a dict by line. An FMEA considers one failure at a time,
    so it says nothing of combinations.
    """

    def __init__(self, modes: Iterable[FailureMode] | Mapping[Any, FailureMode]) -> None:
        if isinstance(modes, Mapping):
            self._items = {as_name(line): mode for line, mode in modes.items()}
        else:
            self._items = dict(enumerate(modes, start=1)) if isinstance(modes, Iterable) else {}
        if not self._items or not all(isinstance(mode, FailureMode) for mode in self._items.values()):
            raise ValueError("Give a list of one or more rk.FailureMode. To read a file, use rk.read_fmea.")
        unrated = [line for line, mode in self._items.items() if mode.detection is None]
        if 0 < len(unrated) < len(self._items):
            raise ValueError(
                f"There is no detection rating on line {list_names(unrated)}. Rate every line or none, "
                "or the risk priority numbers can't be compared."
            )
        self._notes: list[str] = []

    def grid(self) -> dict[tuple[int, int], list[Name]]:
        """The criticality grid: the lines in each (rate class, severity) cell, empty cells included."""
        rates = max(USUAL_CLASSES, *(mode.rate_class for mode in self.values()))
        severities = max(USUAL_CLASSES, *(mode.severity for mode in self.values()))
        cells: dict[tuple[int, int], list[Name]] = {
            (rate, severity): [] for rate in range(rates, 0, -1) for severity in range(1, severities + 1)
        }
        for line, mode in self.items():
            cells[mode.rate_class, mode.severity].append(line)
        return cells

    def risk_priority_numbers(self) -> dict[Name, int]:
        """Each line's rate class × severity (× detection, if rated), highest first.

        The ratings are ranks and not measurements, so equal products need not be equal risks.
        """
        products = {line: mode.risk_priority_number for line, mode in self.items()}
        return dict(sorted(products.items(), key=lambda pair: -pair[1]))

    def revised(self, changes: Mapping[Any, Mapping[str, Any] | FailureMode | None]) -> FMEA:
        """A new table after design changes, such as `{1: {"mttf": 2e4}, 4: {"severity": 2}, 10: None}`.

        A dict changes those fields of a line, None removes the line, and a FailureMode replaces or adds one.
        """
        if not isinstance(changes := by_name(changes), Mapping):
            raise ValueError("Give the changes as a dict by line, such as {1: {'mttf': 2e4}, 10: None}.")
        modes = dict(self._items)
        for line, change in changes.items():
            if isinstance(change, FailureMode):
                modes[line] = change
            elif line not in modes:
                raise ValueError(self._no_such(line))
            elif change is None:
                del modes[line]
            else:
                modes[line] = _changed(modes[line], change)
        return FMEA(modes)

    def save(self, path: str | Path, *, overwrite: bool = False) -> None:
        """Write the table to a .csv or .xlsx file. Text that looks like a formula is written as text."""
        from relkit.files.tables.saving import save_table

        save_table(path, self._rows(), overwrite)

    def __getitem__(self, line: Name) -> FailureMode:
        if line not in self._items:
            raise KeyError(self._no_such(line))
        return self._items[line]

    def __contains__(self, line: object) -> bool:
        return line in self._items

    def _record(self, key: Name, value: FailureMode) -> dict[str, Any]:
        return {"line": key, **vars(value), "risk_priority_number": value.risk_priority_number}

    def __repr__(self) -> str:
        rows, notes = self._shown()
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        return "\n".join([*("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows), *notes])

    def _repr_markdown_(self) -> str:
        rows, notes = self._shown()
        header, *body = ([literal(cell) for cell in row] for row in rows)
        return "\n\n".join([markdown_table(header, body), *map(literal, notes)])

    def _no_such(self, line: object) -> str:
        return f"There is no line {echoed(line)}. The lines are {list_names(self)}."

    def _shown(self) -> tuple[list[list[str]], list[str]]:
        header, *body = self._rows()
        body = body[:LINES_SHOWN]
        used = [i for i in range(len(header)) if any(row[i] for row in body)]
        rows = [[_cell_text(row[i]) for i in used] for row in [header, *body]]
        more = [f"… and {len(self) - LINES_SHOWN} more lines."] if len(self) > LINES_SHOWN else []
        return rows, more + self._notes

    def _rows(self) -> list[list[Cell]]:
        extras = list(dict.fromkeys(heading for mode in self.values() for heading in mode.extra))
        ratings = ["MTTF (h)", "Rate class", "Severity", "Detection", "RPN"]
        rows: list[list[Cell]] = [["Line", "Item", "Mode", "Effect", *ratings, *extras]]
        for line, m in self.items():
            figures = [m.mttf, m.rate_class, m.severity, m.detection, m.risk_priority_number]
            rows.append([line, m.item, m.mode, m.effect, *figures, *(m.extra.get(h, "") for h in extras)])
        return rows


def add_notes(fmea: FMEA, notes: Iterable[str]) -> None:
    """Have the table show, under its lines, what was assumed in reading it."""
    fmea._notes += notes


def _changed(mode: FailureMode, change: Mapping[str, Any]) -> FailureMode:
    names = [each.name for each in fields(FailureMode)]
    if not isinstance(change, Mapping) or not set(change) <= set(names):
        raise ValueError(f"{change!r} is not a change. Give None, or a dict of some of {list_names(names)}.")
    # A new MTTF settles the rate class afresh, and a new rate class makes the old MTTF untrue.
    stale: dict[str, Any] = {}
    if change.get("mttf") is not None:
        stale = {"rate_class": None}
    elif change.get("rate_class", mode.rate_class) != mode.rate_class:
        stale = {"mttf": None}
    return replace(mode, **{**stale, **change})


def class_of_mttf(hours: float) -> int:
    return 1 + sum(hours < boundary for boundary in RATE_CLASS_BOUNDARIES)


def _rate_class(mttf: Any, given: Any) -> int:
    if mttf is None:
        if given is None:
            raise ValueError("A failure mode needs its mttf in hours, or its rate_class.")
        return _rating("rate class", given)
    is_number = isinstance(mttf, Real) and not isinstance(mttf, bool)
    if not is_number or not 0 < mttf <= sys.float_info.max:
        raise ValueError(f"The MTTF must be a positive number of hours, not {echoed(mttf)}.")
    rate_class = class_of_mttf(float(mttf))
    if given is not None and given != rate_class:
        raise ValueError(
            f"An MTTF of {number(mttf)} h is rate class {rate_class}, not {echoed(given)}. "
            "Give only one of them."
        )
    return rate_class


def _rating(name: str, value: Any) -> int:
    if isinstance(value, bool) or not isinstance(value, Real) or value not in range(1, HIGHEST_RATING + 1):
        raise ValueError(
            f"The {name} must be a whole number from 1 (best) to {HIGHEST_RATING} (worst), "
            f"not {echoed(value)}."
        )
    return int(float(value))


def _text(value: object) -> str:
    return "" if value is None else str(value).replace("\r\n", "\n").replace("\r", "\n").strip()


def _cell_text(cell: Cell) -> str:
    return number(cell) if isinstance(cell, float) else " ".join(_text(cell).split())
