"""When to replace a wearing item, and how many spares to hold."""

import math
from typing import Any

import numpy as np
from scipy import special

from relkit.basics.component_values import SameKind
from relkit.basics.display import markdown_table, number
from relkit.basics.quantities import Numbers, as_count, as_positive, as_share
from relkit.lifetimes.conversion import as_lifetime
from relkit.lifetimes.inputs import Array, as_times, elementwise
from relkit.lifetimes.lifetime import Lifetime
from relkit.lifetimes.numerics import EARLIEST, LATEST, first_time

LEAST_SAVING = 1e-9


def age_replacement(life: Any, *, planned_cost: float, failure_cost: float) -> "AgeReplacement":
    """The policy of replacing an item at failure or at a fixed age, whichever comes first, and its best age.

    `failure_cost` is the whole cost of a replacement after failure, not the extra. Each replacement is
    immediate and as good as new, and costs are averaged over the long run without discounting.
    """
    return AgeReplacement(as_lifetime(life), planned_cost, failure_cost)


class AgeReplacement:
    """What `age_replacement` returns.

    `best_age` has the lowest cost per unit of time, `best_cost_rate`. It is `math.inf`, for "never replace
    early", if no age saves as much as a billionth of `run_to_failure_cost_rate`.
    """

    def __init__(self, life: Lifetime, planned_cost: float, failure_cost: float) -> None:
        self._life = life
        self._planned = as_positive(planned_cost, "The planned cost")
        self._failure = as_positive(failure_cost, "The failure cost")
        with np.errstate(all="ignore"):
            self.run_to_failure_cost_rate: float = self._failure / life._mean()
            self.best_age: float = self._best_age()
        self.best_cost_rate: float = self.cost_rate(self.best_age)

    def cost_rate(self, age: Numbers) -> SameKind:
        """Cost per unit of time when replacing at this age: (planned·R(age) + failure·F(age))/∫₀^age R dt."""
        return elementwise(self._cost_rate, as_times(age, "The replacement age", endless=True))

    def __repr__(self) -> str:
        to_failure = f"running to failure costs {number(self.run_to_failure_cost_rate)}"
        if self.best_age == math.inf:
            return f"Never replace early: {to_failure} per unit of time"
        best = f"Replace at age {number(self.best_age)}, for {number(self.best_cost_rate)} per unit of time"
        return f"{best}; {to_failure}"

    def _repr_markdown_(self) -> str:
        if self.best_age == math.inf:
            return f"{self!r}."
        saving = 1 - self.best_cost_rate / self.run_to_failure_cost_rate
        rows = [
            [f"replace at age {number(self.best_age)}", self.best_cost_rate, f"{number(100 * saving, 3)}%"],
            ["run to failure", self.run_to_failure_cost_rate, ""],
        ]
        return markdown_table(["Policy", "Cost per unit of time", "Saving"], rows)

    def _cost_rate(self, age: Array) -> Array:
        result = np.full_like(age, self.run_to_failure_cost_rate)
        if (finite := age < np.inf).any():
            spent = self._life._cumulative_hazard(age[finite])
            cost = self._planned * np.exp(-spent) - self._failure * np.expm1(-spent)
            result[finite] = cost / self._life._restricted_mean(age[finite])
        return result

    def _best_age(self) -> float:
        if self._failure <= self._planned or self._life._known_ageing().get("NWUE"):
            return math.inf
        # The cost can have several dips, as for a mixture, so a grid finds them all first.
        levels = np.geomspace(1e-4 * self._planned / self._failure, 25, 300)
        marks = np.clip(self._life._time_at(levels), EARLIEST, LATEST)
        ages = np.union1d(marks, np.geomspace(marks[0] / 2, marks[-1], 100))
        falling = self._slope(ages) < 0
        dips = np.flatnonzero(falling[:-1] & ~falling[1:])
        if not len(dips):
            return math.inf
        bottoms = np.array([self._bottom(ages[dip], ages[dip + 1]) for dip in dips])
        costs = self._cost_rate(bottoms)
        saves = costs.min() < self.run_to_failure_cost_rate * (1 - LEAST_SAVING)
        return float(bottoms[costs.argmin()]) if saves else math.inf

    def _slope(self, age: Array) -> Array:
        """A number with the sign of the cost's slope: is the cost of running on above the average so far?"""
        return (self._failure - self._planned) * self._life._hazard(age) - self._cost_rate(age)

    def _bottom(self, falling: float, rising: float) -> float:
        for _ in range(8):
            ages = np.linspace(falling, rising, 33)
            turn = 1 + int(np.argmax(np.append(self._slope(ages[1:-1]) >= 0, True)))
            falling, rising = ages[turn - 1], ages[turn]
        return falling


def spares_reliability(spares: int, *, rate: float, time: Numbers) -> SameKind:
    """The probability that a stock lasts the `time`: P(N ≤ spares), with N Poisson of mean rate·time.

    `rate` is the constant failure rate of all the items in service together. Spares don't fail on the shelf.
    """
    stock, demand = as_count(spares, "The number of spares"), as_positive(rate, "The rate")
    return elementwise(lambda t: special.pdtr(stock, demand * t), as_times(time))


def spares_needed(*, rate: float, time: float, probability: float) -> int:
    """The smallest stock whose `spares_reliability` is at least this probability."""
    expected = as_positive(rate, "The rate") * as_positive(time, "The time")
    target = as_share(probability, "The probability")
    if target == 1:
        raise ValueError("No stock is certain to last. Give a probability below 1, such as 0.95.")
    as_positive(expected, "The expected number of failures, rate·time,")
    stock = first_time(lambda spares: special.pdtr(np.floor(spares), expected), np.array([target]))
    return int(stock[0])
