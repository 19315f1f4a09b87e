"""Capacity outage tables, and the risk of not meeting a load."""

import math
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from relkit.basics.component_values import SameKind
from relkit.basics.display import echoed, markdown_table, number
from relkit.basics.quantities import Numbers, as_amounts, as_positive, as_share, plain
from relkit.basics.tables import Table
from relkit.upkeep.convolution import Unit, capacity_levels
from relkit.upkeep.loads import LoadDurationCurve, least_to_carry

MOST_ROWS_SHOWN = 16
HEADER = ("Capacity out", "Capacity available", "Probability", "This much out or more")


class OutageTable(Table):
    """Every possible level of capacity, from the highest down. Make one with `outage_table`.

    Its columns are the arrays `outage`, `available`, `probability` and `cumulative` (the probability of that
    outage or a larger one). `installed` is the total capacity, and `rounding` is 0 for an exact table.
    A loss of load is an available capacity strictly below the load.
    """

    def __init__(self, units: list[Unit]) -> None:
        capacity, probability, rounding = capacity_levels(units)
        total = math.fsum(size for size, _ in units)
        self.installed = float(capacity[-1]) if math.isclose(capacity[-1], total, rel_tol=1e-12) else total
        self.rounding = rounding
        self.available: np.ndarray = capacity[::-1]
        self.outage: np.ndarray = self.installed - self.available
        self.probability: np.ndarray = probability[::-1]
        # Summed from the rarest outage upwards, so that small probabilities keep their digits.
        at_most = np.minimum(np.cumsum(probability), 1)
        at_most[-1] = 1
        self.cumulative: np.ndarray = at_most[::-1]
        self._rising, self._below = capacity, np.r_[0, at_most]
        self._shortfall = np.r_[0, np.cumsum(at_most[:-1] * np.diff(capacity))]

    def lolp(self, load: ArrayLike | LoadDurationCurve) -> SameKind:
        """The loss-of-load probability at a load, or at each of an array; for a curve, its time average."""
        if isinstance(load, LoadDurationCurve):
            return min(float(np.sum(self.probability * load.share_above(self.available))), 1.0)
        return plain(self._below[self._levels_below(as_amounts(load, "A load"))])

    def curtailment(self, load: ArrayLike | LoadDurationCurve) -> SameKind:
        """The expected load not carried, E[max(load − capacity, 0)]; for a curve, its average over time."""
        if isinstance(load, LoadDurationCurve):
            return float(np.sum(self.probability * load.mean_excess(self.available)))
        loads = as_amounts(load, "A load")
        count = self._levels_below(loads)
        highest = np.maximum(count - 1, 0)
        return plain(self._shortfall[highest] + self._below[count] * np.abs(loads - self._rising[highest]))

    def lole(self, loads: ArrayLike | LoadDurationCurve) -> SameKind:
        """The loss-of-load expectation: days for a list of daily peaks, hours for hourly loads or a curve.

        Each row of a two-dimensional array is a list of loads, and gets its own result.
        """
        return _over_period(self.lolp(loads), loads)

    def eens(self, loads: ArrayLike | LoadDurationCurve) -> SameKind:
        """The expected energy not served: MWh, for hourly loads or a curve in MW. Rows are as in `lole`."""
        return _over_period(self.curtailment(loads), loads)

    def __len__(self) -> int:
        return len(self.available)

    def __repr__(self) -> str:
        lines = [HEADER, *self._rows()]
        aligned = ("  ".join(c.rjust(len(h)) for c, h in zip(line, HEADER, strict=True)) for line in lines)
        return "\n".join([*aligned, *self._notes()])

    def _repr_markdown_(self) -> str:
        return "\n\n".join([markdown_table(HEADER, self._rows()), *self._notes()])

    def _columns(self) -> dict[str, np.ndarray]:
        return {name: getattr(self, name) for name in ("outage", "available", "probability", "cumulative")}

    def _levels_below(self, loads: Numbers) -> Any:
        return np.searchsorted(self._rising, least_to_carry(loads), side="left")

    def _rows(self) -> list[list[str]]:
        columns = self._columns().values()
        return [[number(column[row], 6) for column in columns] for row in range(len(self))[:MOST_ROWS_SHOWN]]

    def _notes(self) -> list[str]:
        notes = [f"The first {MOST_ROWS_SHOWN} of {len(self):,} rows."] * (len(self) > MOST_ROWS_SHOWN)
        if self.rounding:
            notes.append(
                f"Too many levels to list exactly: outages are in steps of {number(self.rounding, 3)}."
            )
        return notes


def outage_table(units: Iterable[tuple[float, float]]) -> OutageTable:
    """The capacity outage table of independent units, each given as (capacity, forced outage rate).

    The forced outage rate is the probability that the unit is out. Capacities may be unequal and fractional:
    three units of 100/3 carry a load of 100. The table is exact unless it would need several hundred thousand
    rows. Then each unit's outage is shared between the two nearest of a great many equal steps, which
    keeps the mean, and the table gives the step as `rounding`. Levels within a few steps of a load may then
    fall on the wrong side of it.
    """
    example = "such as [(50, 0.05), (60, 0.04)]"
    if isinstance(units, str | Mapping) or not isinstance(units, Iterable):
        raise ValueError(f"Give a list of (capacity, forced outage rate) pairs, {example}.")
    checked = []
    for position, unit in enumerate(units, start=1):
        try:
            capacity, q = unit
        except (TypeError, ValueError):
            raise ValueError(
                f"Unit {position} is {echoed(unit)}. Give (capacity, forced outage rate) pairs, {example}."
            ) from None
        capacity = as_positive(capacity, f"The capacity of unit {position}")
        checked.append((capacity, as_share(q, f"The forced outage rate of unit {position}")))
    if not checked:
        raise ValueError(f"Give at least one unit, {example}.")
    return OutageTable(checked)


def _over_period(values: Numbers, loads: ArrayLike | LoadDurationCurve) -> SameKind:
    if isinstance(loads, LoadDurationCurve):
        return values * loads.hours
    if not np.size(values):
        raise ValueError("There are no loads. Give one for each day or hour, such as [57, 52, 46].")
    return plain(np.atleast_1d(values).sum(axis=-1))
