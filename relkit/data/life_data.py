"""Observed lifetimes: the ages at which units failed, and the ages that the others have reached."""

import warnings
from collections.abc import Iterable, Mapping, Set
from datetime import timedelta
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from relkit.basics.display import markdown_table, number
from relkit.lifetimes.inputs import Array

_TIMES_SHOWN = 12
_NOT_FLAGS = (
    "censored takes the survivors' ages, not a flag for each unit. With numpy arrays of times and of flags "
    "in which 1 marks a failure, write rk.LifeData(failures=times[flags == 1], censored=times[flags == 0])."
)


class LifeData:
    """The ages at which units failed, and the ages at which others were last seen working (right-censored).

    `intervals` are for failures found at an inspection: the pair (a, b) is a unit that worked at age a and
    had failed by age b. If it had failed by the first inspection, a is 0.

    Every analysis assumes that the units are alike and independent, and that being censored says nothing
    about when a unit would have failed. `failures`, `censored` and `intervals`, which has shape (n, 2), are
    read-only arrays in the order given.
    """

    def __init__(
        self,
        failures: ArrayLike | Iterable[float] = (),
        censored: ArrayLike | Iterable[float] = (),
        intervals: ArrayLike | Iterable[tuple[float, float]] = (),
    ) -> None:
        self.failures = _checked_times(failures, "failures")
        self.censored = _checked_times(censored, "censored")
        self.intervals = _checked_intervals(intervals)
        if not len(self):
            raise ValueError("There are no lifetimes: give at least one time in failures or censored.")
        if type(self) is LifeData and _look_like_flags(self.censored, self.failures):
            taken = f"The 0s and 1s are taken for the ages of {self.censored.size} more units"
            warnings.warn(f"{taken}: {_NOT_FLAGS}", stacklevel=2)

    @property
    def total_time(self) -> float:
        """The total time on test: the sum of all the ages, failed and censored."""
        as_exact_data(self, "The total time on test")
        return float(self.failures.sum() + self.censored.sum())

    def __len__(self) -> int:
        return self.failures.size + self.censored.size + len(self.intervals)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, LifeData):
            return NotImplemented
        return all(map(np.array_equal, self._in_order(), other._in_order()))

    def __repr__(self) -> str:
        intervals = f", intervals=[{_first_few(self.intervals, ')')}]" if self.intervals.size else ""
        times = f"failures=[{_first_few(self.failures)}], censored=[{_first_few(self.censored)}]"
        return f"LifeData({times}{intervals})"

    def _repr_markdown_(self) -> str:
        kinds = [("failed", self.failures), ("censored", self.censored)]
        if self.intervals.size:
            kinds.insert(1, ("failed between inspections", self.intervals))
        rows = [(kind, len(times), _first_few(times)) for kind, times in kinds]
        return markdown_table(["", "Units", "At ages"], rows)

    def _in_order(self) -> tuple[Array, Array, Array]:
        return np.sort(self.failures), np.sort(self.censored), self.intervals[np.lexsort(self.intervals.T)]


def as_life_data(data: LifeData | ArrayLike) -> LifeData:
    """`data` itself, or a plain list taken as failure times with nothing censored."""
    return data if isinstance(data, LifeData) else LifeData(failures=data)


def as_exact_data(data: LifeData | ArrayLike, subject: str) -> LifeData:
    """Like `as_life_data`, for a `subject` that can't use intervals and must not drop them."""
    checked = as_life_data(data)
    if checked.intervals.size:
        raise ValueError(
            f"{subject} needs exact failure times, but these data have intervals ({len(checked.intervals):,} "
            f"of {len(checked):,} units). Use rk.fit_weibull or rk.fit_lifetime, which take intervals."
        )
    return checked


def _look_like_flags(censored: Array, failures: Array) -> bool:
    if not censored.size == failures.size > 1 or not np.isin(censored, (0, 1)).all():
        return False
    return bool(censored.min() == 0 or failures.max() > 1)  # A test may well have been stopped at age 1.


def _checked_times(times: Any, name: str) -> Array:
    not_a_list = f"{name} must be one list of numbers, such as [120, 340.5, 610]."
    array = _floats(times, name, not_a_list)
    if array.ndim != 1:
        raise ValueError(not_a_list)
    wrong = np.flatnonzero(~np.isfinite(array) | (array < 0))
    if wrong.size:
        raise ValueError(
            f"Value {wrong[0] + 1} of {name} is {array[wrong[0]]:g}, but an age must be finite and 0 or more."
            " For a unit that has not failed, put the age it has reached in censored."
        )
    return array


def _checked_intervals(intervals: Any) -> Array:
    not_pairs = "intervals must be a list of pairs of numbers, such as [(0, 186), (186, 606)]."
    array = _floats(intervals, "intervals", not_pairs)
    if array.size and array.shape[1:] != (2,):
        raise ValueError(not_pairs)
    array = array.reshape(-1, 2)
    starts, ends = array.T
    for index in np.flatnonzero(~((starts >= 0) & (starts < ends) & np.isfinite(ends)))[:1]:
        raise ValueError(
            f"Interval {index + 1} is ({starts[index]:g}, {ends[index]:g}), but it must start at 0 or more "
            "and end at a later, finite age. Put an exact time in failures, and a survivor's age in censored."
        )
    return array


def _floats(values: Any, name: str, wrong_form: str) -> Array:
    """A read-only copy of the values."""
    if isinstance(values, str | bytes):
        raise ValueError(f"{wrong_form} To read a file, use rk.read_lifetimes.")
    if isinstance(values, Mapping | Set):
        raise ValueError(f"{wrong_form} A set or a dict would lose repeated times.")
    if isinstance(values, np.ma.MaskedArray) and np.ma.is_masked(values):
        raise ValueError(f"{name} has masked values. Remove them, or fill them in.")
    cure = " To read a DataFrame, use rk.read_lifetimes." * hasattr(values, "columns")
    try:
        given = np.asarray(values if hasattr(values, "__len__") else list(values))
        kinds = set(map(type, given.flat)) if given.dtype.kind == "O" else {given.dtype.type}
        if any(issubclass(kind, timedelta | np.timedelta64) for kind in kinds):
            cure = " These are durations, so choose a unit: np.array(durations) / np.timedelta64(1, 'h')."
            raise ValueError
        if given.dtype.kind == "b" and name == "censored":
            cure = f" {_NOT_FLAGS}"
        if given.dtype.kind not in "iufO" or np.datetime64 in kinds:
            raise ValueError
        array = given.astype(float)
    except (TypeError, ValueError, OverflowError):
        raise ValueError(wrong_form + cure) from None
    array.flags.writeable = False
    return array


def _first_few(times: Array, bracket: str = "]") -> str:
    most = _TIMES_SHOWN // times.ndim
    shown = ", ".join(
        f"({number(time[0])}, {number(time[1])}{bracket}" if time.ndim else number(time)
        for time in times[:most]
    )
    return shown if len(times) <= most else f"{shown}, … {len(times) - most} more"
