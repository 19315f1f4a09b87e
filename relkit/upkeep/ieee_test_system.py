"""The generators and daily peak loads of the IEEE Reliability Test System (1979)."""

from dataclasses import dataclass
from typing import Any

from relkit.basics.display import markdown_table, number

SOURCE = "The IEEE Reliability Test System (1979)"
ANNUAL_PEAK = 2850
# How many, MW each, forced outage rate.
GENERATORS = (
    (5, 12, 0.02),
    (4, 20, 0.10),
    (6, 50, 0.01),
    (4, 76, 0.02),
    (3, 100, 0.04),
    (4, 155, 0.04),
    (3, 197, 0.05),
    (1, 350, 0.08),
    (2, 400, 0.12),
)
# Each week's peak in percent of the year's, a quarter to a row.
WEEKLY_PEAKS = (
    (86.2, 90.0, 87.8, 83.4, 88.0, 84.1, 83.2, 80.6, 74.0, 73.7, 71.5, 72.7, 70.4),
    (75.0, 72.1, 80.0, 75.4, 83.7, 87.0, 88.0, 85.6, 81.1, 90.0, 88.7, 89.6, 86.1),
    (75.5, 81.6, 80.1, 88.0, 72.2, 77.6, 80.0, 72.9, 72.6, 70.5, 78.0, 69.5, 72.4),
    (72.4, 74.3, 74.4, 80.0, 88.1, 88.5, 90.9, 94.0, 89.0, 94.2, 97.0, 100.0, 95.2),
)
# Each day's peak in percent of the week's, from Monday.
DAILY_PEAKS = (93, 100, 98, 96, 94, 77, 75)


@dataclass(frozen=True, eq=False)
class PowerSystem:
    """`units` as (MW, forced outage rate), `daily_peaks` in MW, and the `source` of the figures."""

    units: list[tuple[float, float]]
    daily_peaks: Any
    source: str

    def __repr__(self) -> str:
        return (
            f"{self.source}: {len(self.units)} units, {number(sum(size for size, _ in self.units))} MW "
            f"installed, {len(self.daily_peaks)} daily peaks up to {number(self.daily_peaks.max())} MW"
        )

    def _repr_markdown_(self) -> str:
        rows = [(self.units.count(unit), *unit) for unit in dict.fromkeys(self.units)]
        return f"{self!r}.\n\n" + markdown_table(["Units", "MW each", "Forced outage rate"], rows)


def ieee_rts() -> PowerSystem:
    """The IEEE Reliability Test System (1979): its 32 generating `units` and 364 `daily_peaks`."""
    import numpy as np  # The exercises read the tables above where there is no numpy.

    units = [(float(size), q) for count, size, q in GENERATORS for _ in range(count)]
    peaks = ANNUAL_PEAK * np.outer(WEEKLY_PEAKS, DAILY_PEAKS).ravel() / 100**2
    return PowerSystem(units, peaks, SOURCE)
