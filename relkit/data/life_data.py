"""Observed lifetimes: the ages at which units failed, and the ages that the others have reached."""

from collections.abc import Iterable, Mapping, Set
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from relkit.basics.display import markdown_table, number
from relkit.lifetimes.inputs import Array

_TIMES_SHOWN = 12


class LifeData:
    """The ages at which units failed, and the ages at which others were last seen working (right-censored).

    Every analysis assumes that the units are alike and independent, and that being censored says nothing
    about when a unit would have failed. `failures` and `censored` are read-only arrays in the order given.
    """

    def __init__(
        self, failures: ArrayLike | Iterable[float], censored: ArrayLike | Iterable[float] = ()
    ) -> None:
        self.failures = _checked_times(failures, "failures")
        self.censored = _checked_times(censored, "censored")
        if not len(self):
            raise ValueError("There are no lifetimes: give at least one time in failures or censored.")

    @property
    def total_time(self) -> float:
        """The total time on test: the sum of all the ages, failed and censored."""
        return float(self.failures.sum() + self.censored.sum())

    def __len__(self) -> int:
        return self.failures.size + self.censored.size

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, LifeData):
            return NotImplemented
        pairs = (self.failures, other.failures), (self.censored, other.censored)
        return all(np.array_equal(np.sort(ours), np.sort(theirs)) for ours, theirs in pairs)

    def __repr__(self) -> str:
        return f"LifeData(failures=[{_first_few(self.failures)}], censored=[{_first_few(self.censored)}])"

    def _repr_markdown_(self) -> str:
        kinds = ("failed", self.failures), ("censored", self.censored)
        rows = [(kind, times.size, _first_few(times)) for kind, times in kinds]
        return markdown_table(["", "Units", "At ages"], rows)


def as_life_data(data: LifeData | ArrayLike) -> LifeData:
    """`data` itself, or a plain list taken as failure times with nothing censored."""
    return data if isinstance(data, LifeData) else LifeData(failures=data)


def _checked_times(times: Any, name: str) -> Array:
    not_a_list = f"{name} must be one list of numbers, such as [120, 340.5, 610]."
    if isinstance(times, str | bytes):
        raise ValueError(f"{not_a_list} To read a file, use rk.read_lifetimes.")
    if isinstance(times, Mapping | Set):
        raise ValueError(f"{not_a_list} A set or a dict would lose repeated times.")
    if np.ma.is_masked(times):
        raise ValueError(f"{name} has masked values. Remove them, or fill them in.")
    try:
        given = np.asarray(times if hasattr(times, "__len__") else list(times))
        if given.ndim != 1 or given.dtype.kind not in "iufO":
            raise ValueError
        array = given.astype(float)
    except (TypeError, ValueError, OverflowError):
        raise ValueError(not_a_list) from None
    wrong = np.flatnonzero(~np.isfinite(array) | (array < 0))
    if wrong.size:
        raise ValueError(
            f"Value {wrong[0] + 1} of {name} is {array[wrong[0]]:g}, but an age must be finite and 0 or more."
            " For a unit that has not failed, put the age it has reached in censored."
        )
    array.flags.writeable = False
    return array


def _first_few(times: Array) -> str:
    shown = ", ".join(number(time) for time in times[:_TIMES_SHOWN])
    return shown if times.size <= _TIMES_SHOWN else f"{shown}, … {times.size - _TIMES_SHOWN} more"
