"""Load-duration curves, and what it means for a capacity to fall short of a load."""

import numpy as np
from numpy.typing import ArrayLike

from relkit.basics.component_values import SameKind
from relkit.basics.mixed_values import shown
from relkit.basics.quantities import Numbers, as_amounts, as_positive, as_shares, plain

# A capacity and a load that agree to this share are equal: what separates them is rounding in the floats.
NOISE = 1e-9


def least_to_carry(load: Numbers) -> SameKind:
    return load * (1 - NOISE)


class LoadDurationCurve:
    """The load against the share of the time for which it is reached or exceeded, in straight lines.

    `loads` falls from the peak to the lowest load: `LoadDurationCurve([65, 27.5])` is one straight line.
    `shares` places them from 0 to 1, evenly unless given; a repeated share makes a step. `hours` is the
    length of the period that the curve describes.
    """

    def __init__(self, loads: ArrayLike, shares: ArrayLike | None = None, *, hours: float = 8760) -> None:
        self.loads: np.ndarray = as_amounts(loads, "A load")
        if np.ndim(self.loads) != 1 or len(self.loads) < 2 or np.any(np.diff(self.loads) > 0):
            raise ValueError("Give two or more loads, from the peak down to the lowest, such as [65, 27.5].")
        even = np.linspace(0, 1, len(self.loads))
        self.shares: np.ndarray = even if shares is None else as_shares(shares, "A share of the time")
        if (
            np.shape(self.shares) != self.loads.shape
            or np.any(np.diff(self.shares) < 0)
            or self.shares[0] != 0
            or self.shares[-1] < 1 - NOISE
        ):
            raise ValueError("Give one share of the time for each load, rising from 0 to 1: say [0, 0.3, 1].")
        self.hours = as_positive(hours, "hours")

    def share_above(self, capacity: ArrayLike) -> SameKind:
        """The share of the time for which the load is strictly above this capacity."""
        return plain(self._above(as_amounts(capacity, "The capacity"))[0])

    def mean_excess(self, capacity: ArrayLike) -> SameKind:
        """The load that this capacity can't carry, averaged over the period. At 0 it is the mean load."""
        return plain(self._above(as_amounts(capacity, "The capacity"))[1])

    def __repr__(self) -> str:
        return f"LoadDurationCurve({shown(self.loads)}, {shown(self.shares)}, hours={shown(self.hours)})"

    def _above(self, capacity: Numbers) -> tuple[np.ndarray, np.ndarray]:
        """The width and the area of the part of the curve above the capacity."""
        drops = np.r_[-np.diff(self.loads), 0]
        widths = np.r_[np.diff(self.shares), 0]
        areas = np.r_[0, np.cumsum(drops * (self.shares + widths / 2))]
        corners_above = np.searchsorted(-least_to_carry(self.loads), -capacity, side="left")
        last = np.maximum(corners_above - 1, 0)
        depth = np.where(corners_above > 0, self.loads[last] - capacity, 0)
        crossed = np.minimum(depth / np.where(drops[last] > 0, drops[last], np.inf), 1) * widths[last]
        return self.shares[last] + crossed, areas[last] + depth * (self.shares[last] + crossed / 2)
