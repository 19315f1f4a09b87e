"""Cold standby: spares that wait without ageing, and take over one after another."""

from itertools import accumulate
from typing import Any

from relkit.basics.display import number
from relkit.basics.quantities import as_share
from relkit.lifetimes.conversion import as_lifetime
from relkit.lifetimes.lifetime import Lifetime
from relkit.lifetimes.mixtures import Mixture
from relkit.lifetimes.sums import add_lives


def cold_standby(*lives: Any, switch: float = 1) -> Lifetime:
    """The life of units used one after another, in this order. A unit cannot fail while it waits.

    Each changeover works with probability `switch`, independently, and one that fails ends the life. With a
    perfect switch the life is T₁ + T₂ + …; for two exponential units, R(t) = exp(−λt)·(1 + switch·λt).

    Exponential and gamma units of one rate have a closed form. Others are integrated numerically: two units
    to about ten digits, and more to about seven.
    """
    if not lives:
        raise ValueError("Standby needs units. Give each one's lifetime, as in rk.cold_standby(pump, pump).")
    units = [as_lifetime(life) for life in lives]
    return ColdStandby(units, as_share(switch, "The probability that the switch works"))


class ColdStandby(Mixture):
    """A mixture over how many units get their turn."""

    def __init__(self, units: list[Lifetime], switch: float) -> None:
        spares = len(units) - 1
        shares = [switch**changeovers * (1 - switch) for changeovers in range(spares)] + [switch**spares]
        super().__init__(shares, list(accumulate(units, add_lives)))
        self._units, self._switch = units, switch

    def __repr__(self) -> str:
        switch = f", switch={number(self._switch)}" if self._switch < 1 else ""
        return f"cold_standby({', '.join(map(repr, self._units))}{switch})"
