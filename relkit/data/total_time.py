"""The total time on test: from data, in theory, and the band within which exponential data keep."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from relkit.basics.display import number
from relkit.basics.long_work import with_progress
from relkit.basics.quantities import Seed, as_confidence, as_count, as_generator
from relkit.basics.tables import Table
from relkit.data.life_data import LifeData, as_exact_data
from relkit.data.reporting import Interval, rounded, table_of_columns
from relkit.lifetimes.conversion import as_lifetime
from relkit.lifetimes.inputs import Array, elementwise

_DRAWS_IN_A_BATCH = 200_000
_BAND_TRIALS = 10_000
_LARGEST_BAND = 50_000


@dataclass(frozen=True, repr=False, eq=False)
class TotalTimeOnTest(Table):
    """The steps of a TTT plot, which draws `scaled` against `fractions`.

    Each array starts at the origin, so that entry i belongs to the i-th of the r failures:
    `times` is its age, `totals` the time on test by then, `fractions` is i/r,
    and `scaled` is `totals` over its last entry.
    """

    times: Array
    totals: Array
    fractions: Array
    scaled: Array
    _data: LifeData

    def _columns(self) -> dict[str, Array]:
        return {"time": self.times, "total": self.totals, "fraction": self.fractions, "scaled": self.scaled}

    def __repr__(self) -> str:
        return (
            f"Total time on test {number(self.totals[-1])} at the last failure; scaled {rounded(self.scaled)}"
        )

    def _repr_markdown_(self) -> str:
        failures, censored = self.times[1:], np.sort(self._data.censored)
        steps = np.arange(1, failures.size + 1)
        running = len(self._data) + 1 - steps - np.searchsorted(censored, failures)
        table = table_of_columns(
            {
                "i": steps,
                "Age at failure": failures,
                "Gap": np.diff(self.times),
                "Units running": running,
                "Time on test added": np.diff(self.totals),
                "Total so far": self.totals[1:],
                f"i/{failures.size}": self.fractions[1:],
                "Scaled": self.scaled[1:],
            }
        )
        if not censored.size:
            return table
        return (
            f"{table}\n\nA censored unit adds its time for as long as it runs, but has no row. Units running"
            " are counted just before each failure, and the total is scaled by its value at the last one."
        )


def ttt(data: LifeData | ArrayLike) -> TotalTimeOnTest:
    """The total time on test at each failure: the time that all the units together have run by that age.

    The scaled plot follows the diagonal for a constant hazard, is concave for a rising one, and convex
    for a falling one. Censored units add time but no points. The plot then describes the hazard only up to
    the last failure, and is not an estimate of `ttt_transform`.
    """
    data = as_exact_data(data, "The total time on test")
    if not data.failures.any():
        raise ValueError(
            "A TTT plot needs at least one failure after age 0. With no failures, use rk.life_test."
        )
    times = np.sort(np.append(data.failures, 0.0))
    ages = np.sort(np.concatenate([[0.0], data.failures, data.censored]))
    running = np.arange(len(data), 0, -1)
    total_by_age = np.append(0.0, np.cumsum(running * np.diff(ages)))
    totals = total_by_age[np.searchsorted(ages, times)]
    return TotalTimeOnTest(
        times, totals, np.arange(times.size) / data.failures.size, totals / totals[-1], data
    )


def ttt_transform(life: Any, share: ArrayLike) -> Any:
    """The scaled TTT transform of a lifetime: the area under R(t) until this share has failed, over the mean.

    It is the curve that the TTT plot of a large uncensored sample approaches. `share` runs from 0 to 1.
    """
    life = as_lifetime(life)
    mean = float(life.mean())
    if mean == math.inf:
        raise ValueError("This lifetime has an infinite mean, so it has no scaled TTT transform.")
    ages = np.asarray(life.quantile(share))
    return elementwise(lambda ages: np.minimum(life.restricted_mean(ages) / mean, 1.0), ages)


def ttt_band(failures: int, confidence: float = 0.95) -> Interval:
    """Limits that hold the whole scaled TTT plot of so many exponential failures, with this probability.

    The limits are arrays that line up with `ttt(data).fractions`. The width comes from 10,000 simulated
    plots with a fixed seed, so it is the same each time. For censored data the band is exact if the test
    stopped at a set count of failures, and approximate otherwise.
    """
    count = as_count(failures, "The number of failures", least=1)
    if count > _LARGEST_BAND:
        raise ValueError(
            f"A band is simulated for at most {_LARGEST_BAND:,} failures. With more it is hardly wider"
            " than the diagonal itself, so compare the plot with that."
        )
    half_width = np.quantile(_largest_departures(count), as_confidence(confidence))
    diagonal = _angle(np.arange(count + 1) / count)
    lower, upper = (np.sin(np.clip(diagonal + side * half_width, 0, np.pi / 2)) ** 2 for side in (-1, 1))
    lower[-1], upper[0] = 1, 0
    return Interval(lower, upper)


@lru_cache(maxsize=256)
def _largest_departures(failures: int) -> Array:
    """How far each of many simulated exponential plots strays from the diagonal."""
    diagonal = _angle(np.arange(1, failures + 1) / failures)
    departures = []
    # With a constant hazard, the times on test between failures are themselves independent and exponential.
    for added in exponential_samples(failures, _BAND_TRIALS, seed=0):
        totals = added.cumsum(axis=1)
        departures.append(np.abs(_angle(totals / totals[:, -1:]) - diagonal).max(axis=1))
    return np.concatenate(departures)


def _angle(scaled: Array) -> Array:
    """On this scale all ordinates have about the same variance, so one width suits the whole plot."""
    return np.arcsin(np.sqrt(scaled))


def exponential_samples(size: int, trials: int, seed: Seed) -> Iterator[Array]:
    """So many samples of this size, one to a row, in batches that keep memory small."""
    generator = as_generator(seed)
    batch = max(1, _DRAWS_IN_A_BATCH // size)
    for done in with_progress(range(0, trials, batch), "Simulating"):
        yield generator.standard_exponential((min(batch, trials - done), size))
