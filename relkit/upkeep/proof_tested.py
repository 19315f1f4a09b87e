"""A component whose faults stay hidden until it is tested."""

import warnings
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import exprel, gammainc

from relkit.basics.component_values import SameKind
from relkit.basics.display import markdown_table, number
from relkit.basics.mixed_values import shown
from relkit.basics.quantities import Numbers, as_amount, as_amounts, common_shape, keywords_only, plain
from relkit.upkeep.interval_search import longest_meeting

# Here λT/2 is 3% too high.
LARGEST_FOR_APPROXIMATION = 0.1
# Here a test finds the component failed nearly two times in three, which nobody designs for.
LARGEST_PLAUSIBLE = 1.0


@keywords_only
@dataclass(frozen=True, kw_only=True)
class ProofTested:
    """A component with hidden faults at a constant `rate`, made as good as new by a test every `interval`.

    Tests start at `offset`, `offset + interval`, …, and the same pattern is taken to have run before time 0.
    Each takes the component out of service for `downtime`. Any of the four may be an array.

    Use one unit of time throughout, or write the units: `rate=0.2 / rk.YEAR, interval=2 * rk.WEEK`. A λT
    above 1 draws a warning, since it usually comes from mixed units.
    """

    rate: SameKind
    interval: SameKind
    offset: SameKind = 0.0
    downtime: SameKind = 0.0

    def __post_init__(self) -> None:
        for field, value in list(vars(self).items()):
            object.__setattr__(self, field, as_amounts(value, field, positive=field == "interval"))
            if not np.size(value):
                raise ValueError(f"{field} is empty. Give at least one number.")
        common_shape(*vars(self).values())
        if np.any(self.downtime >= self.interval):
            raise ValueError(
                f"A downtime of {shown(self.downtime)} leaves no time in service between tests "
                f"{shown(self.interval)} apart. Give both in the same unit, such as downtime=2 * rk.HOUR."
            )
        # An array is a deliberate sweep, and suspect only if all of it is implausible.
        if (exposure := np.min(self.rate * self.interval)) > LARGEST_PLAUSIBLE:
            warnings.warn(
                f"λT is {number(exposure)}, so most tests will find this component failed. Are the rate and "
                "the interval in the same unit? Write, say, rate=0.2 / rk.YEAR, interval=4 * rk.WEEK.",
                stacklevel=4,
            )

    def unavailability(self, t: ArrayLike) -> SameKind:
        """The sawtooth: 1 − exp(−λs) at a time s after the last test ended, and 1 during a test."""
        times = as_amounts(t, "t")
        common_shape(times, *vars(self).values())
        return plain(self._sawtooth(times, self.rate))

    def average_unavailability(self) -> SameKind:
        """The exact average of the sawtooth: 1 − (1 − exp(−λT))/(λT), if tests take no time."""
        in_service = self.interval - self.downtime
        x = self.rate * in_service
        # (1 − e⁻ˣ) − (1 − e⁻ˣ − x·e⁻ˣ)/x is the same formula, in a form that keeps its digits for small x.
        hidden = -np.expm1(-x) - gammainc(2, x) / np.where(x > 0, x, 1)
        return plain(np.minimum((self.downtime + in_service * hidden) / self.interval, 1))

    def approximate_unavailability(self) -> SameKind:
        """The hand formula λT/2 + downtime/T, cut off at 1. It warns when λT is above 0.1."""
        warn_if_rough(self.rate * self.interval, "Use average_unavailability() for the exact value.")
        return self._hand_formula()

    def best_interval(self) -> SameKind:
        """The interval with the least exact average unavailability: close to √(2·downtime/λ)."""
        if np.any(self.downtime == 0) or np.any(self.rate == 0):
            raise ValueError(
                "A best interval balances hidden faults against time lost to tests, "
                "so give both a rate and a downtime above 0."
            )
        # The average is least where eˣ − 1 − x = λ·downtime, with x = λ(T − downtime): Newton's method.
        loss = self.rate * self.downtime
        x = np.log1p(loss + np.sqrt(2 * loss))
        for _ in range(8):
            x = x - (np.exp(x) * gammainc(2, x) - loss) / (x * exprel(x))
        return plain(x / self.rate + self.downtime)

    def longest_interval(self, target: float) -> float:
        """The longest interval whose exact average unavailability is at most `target`: close to 2·target/λ.

        The component's present interval plays no part.
        """
        return longest_meeting(
            lambda interval: self._with(interval=interval).average_unavailability(),
            target,
            slowest_rate=as_amount(self.rate, "rate"),
            shortest=as_amount(self.downtime, "downtime"),
            start=as_amount(self.interval, "interval"),
        )

    def __repr__(self) -> str:
        given = (f"{k}={shown(v)}" for k, v in vars(self).items() if k == "rate" or np.any(v))
        return f"ProofTested({', '.join(given)}), λT = {shown(self.rate * self.interval)}"

    def _repr_markdown_(self) -> str:
        columns = {"Rate λ": self.rate, "Interval T": self.interval}
        columns |= {key.title(): vars(self)[key] for key in ("offset", "downtime") if np.any(vars(self)[key])}
        columns["λT"] = self.rate * self.interval
        columns["λT/2 + downtime/T" if np.any(self.downtime) else "λT/2"] = self._hand_formula()
        columns["Exact average Q"] = self.average_unavailability()
        return markdown_table(list(columns), [[shown(value) for value in columns.values()]])

    def _hand_formula(self) -> SameKind:
        return plain(np.minimum(self.rate * self.interval / 2 + self.downtime / self.interval, 1))

    def _age(self, t: Numbers) -> SameKind:
        """The time since the last test ended; negative during a test."""
        # 5/12 is the moment of the fifth monthly test, even if the floats put it just before.
        noise = 4 * np.finfo(float).eps * (t + self.offset + self.interval)
        tests = np.floor((t - self.offset + noise) / self.interval)
        age = t - self.offset - tests * self.interval - self.downtime
        return np.where(np.abs(age) <= 2 * noise, 0, age)

    def _sawtooth(self, t: Numbers, rate: Numbers) -> SameKind:
        age = self._age(t)
        return np.where(age < 0, 1, -np.expm1(-rate * np.abs(age)))

    def _with(self, **changes: Numbers) -> "ProofTested":
        """A changed copy, unchecked: a search passes through intervals that would draw a warning."""
        copy = object.__new__(ProofTested)
        vars(copy).update(vars(self), **changes)
        return copy


def warn_if_rough(exposure: Numbers, cure: str) -> None:
    largest = np.max(exposure, initial=0)
    if largest > LARGEST_FOR_APPROXIMATION * (1 + 1e-12):
        warnings.warn(
            f"λT is {number(largest)}, and this approximation needs it to be {LARGEST_FOR_APPROXIMATION} "
            f"or less. {cure}",
            stacklevel=3,
        )
