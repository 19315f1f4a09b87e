"""Accelerated life tests: one likelihood across the stress levels, with one shape and a law for the scale."""

import math
from collections.abc import Mapping
from numbers import Real
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import linprog

from relkit.basics.display import echoed, markdown_table, number
from relkit.basics.names import by_name
from relkit.basics.quantities import as_positive, check_choice
from relkit.data.existence import check_failures, reach
from relkit.data.life_data import LifeData, as_life_data
from relkit.data.likelihood import log_likelihood
from relkit.data.reporting import Interval
from relkit.data.surface import Surface, check_family
from relkit.lifetimes.distributions import Exponential
from relkit.lifetimes.lifetime import Lifetime

BOLTZMANN = 8.617333262e-5  # eV per kelvin
ABSOLUTE_ZERO = -273.15


def fit_accelerated(
    groups: Mapping[float, LifeData | ArrayLike],
    family: type[Lifetime],
    *,
    law: Literal["arrhenius", "power"] = "arrhenius",
) -> "AcceleratedFit":
    """One model for the lives at several stresses, given as a dict of life data by stress.

    Stress only rescales time: every level has the same shape, and a scale that follows the `law`. By
    "arrhenius" the keys are in °C, and life goes as exp(E/kT), with T in kelvin. By "power" they are any
    stress s above 0, and life goes as 1/sⁿ. A level at which nothing failed is evidence too: include it.
    """
    check_family(family)
    check_choice(law, "law", ("arrhenius", "power"))
    if not isinstance(groups := by_name(groups), Mapping):
        raise ValueError("Give a dict of life data by stress, such as {85: cool, 125: hot}.")
    if len(groups) < 2:
        raise ValueError(
            "A single stress level can't show how life changes with stress. Test at two levels or more,"
            " or fit this one alone with rk.fit_lifetime."
        )
    return AcceleratedFit({stress: as_life_data(data) for stress, data in groups.items()}, family, law)


class AcceleratedFit:
    """A fitted law of life against stress, with its `log_likelihood` and `aic`.

    Its intervals are likelihood-ratio intervals. They take the law on trust, however far you extrapolate.
    """

    def __init__(self, groups: dict[float, LifeData], family: type[Lifetime], law: str) -> None:
        self._groups, self._law = groups, law
        stresses = [self._straightened(stress) for stress in groups]
        _check_estimate_exists(list(groups.values()), stresses, family)
        self._surface = Surface(family, list(groups.values()), stresses)
        self.log_likelihood = sum(log_likelihood(self.at(stress), data) for stress, data in groups.items())
        self.aic = 2 * self._surface.peak.size - 2 * self.log_likelihood

    @property
    def activation_energy(self) -> float:
        """E of the Arrhenius law, in eV."""
        if self._law != "arrhenius":
            raise ValueError("The power law has no activation energy. Ask for its exponent.")
        return self._surface.slope

    @property
    def exponent(self) -> float:
        """n of the power law."""
        if self._law != "power":
            raise ValueError("The Arrhenius law has no exponent. Ask for its activation_energy.")
        return self._surface.slope

    def at(self, stress: float) -> Lifetime:
        """The lifetime at this stress."""
        try:
            return self._surface.best_lifetime(self._straightened(stress))
        except ArithmeticError:
            raise ValueError(
                f"The life at {number(stress)} is beyond the range of a float. Ask nearer the tested levels."
            ) from None

    def slope_interval(self, confidence: float = 0.95) -> Interval:
        """The interval for the activation energy, or for the exponent."""
        return self._surface.slope_interval(confidence)

    def quantile_interval(self, share: float, confidence: float = 0.95, *, at: float) -> Interval:
        """The interval for the time by which this share has failed, `at` a stress."""
        self.at(at)
        return self._surface.quantile_interval(share, confidence, self._straightened(at))

    def _straightened(self, stress: Any) -> float:
        """The stress on the scale against which ln(life) is a straight line."""
        if self._law == "power":
            return -math.log(as_positive(stress, "The stress"))
        is_number = isinstance(stress, Real) and not isinstance(stress, bool)
        if not is_number or not ABSOLUTE_ZERO < stress < 1e6:
            raise ValueError(f"The temperature is {echoed(stress)}. Give a number in °C, above −273.15.")
        return 1 / (BOLTZMANN * (float(stress) - ABSOLUTE_ZERO))

    def __repr__(self) -> str:
        slope = number(self._surface.slope)
        law = f"Power law with exponent {slope}" if self._law == "power" else f"Arrhenius law with {slope} eV"
        return f"{law}, fitted with log-likelihood {number(self.log_likelihood)}"

    def _repr_markdown_(self) -> str:
        rows = [
            (number(stress), len(data), len(data) - data.censored.size, self.at(stress))
            for stress, data in self._groups.items()
        ]
        table = markdown_table(
            ["Stress" if self._law == "power" else "°C", "Units", "Failed", "Fitted life"], rows
        )
        slope = "exponent" if self._law == "power" else "energy"
        return f"{self!r}. The 95% interval for the {slope} is {self.slope_interval()}.\n\n{table}"


def _check_estimate_exists(groups: list[LifeData], stresses: list[float], family: type[Lifetime]) -> None:
    """There is no peak if nothing in the records holds the line of ln(life) against stress in place."""
    for data in groups:
        check_failures(data, family)
    x = (np.array(stresses) - np.mean(stresses)) / (np.ptp(stresses) or 1)
    oldest, first_failure = np.array([reach(data) for data in groups]).T
    lived, failed = oldest > 0, first_failure < math.inf
    if not failed.any() or not lived.any():
        seen = "seen working after age 0" if failed.any() else "seen to fail"
        raise ValueError(
            f"No finite estimate exists: no unit was {seen}, at any level. Test for another span."
        )
    if x[failed].max() <= x[lived].min() or x[failed].min() >= x[lived].max():
        raise ValueError(
            "No finite estimate exists: the failures don't span two levels at which units were also seen"
            " working, so a steeper law always fits better. Test until another level has failures."
        )
    if family is Exponential:
        return
    design = np.column_stack([np.ones_like(x), x])
    limits = np.r_[np.log(first_failure[failed]), -np.log(oldest[lived])]
    if linprog([0, 0], np.r_[design[failed], -design[lived]], limits, bounds=(None, None)).success:
        raise ValueError(
            "No finite estimate exists: one line passes through every failure and no unit outlived it, so the"
            " likelihood rises for ever as the lives are made more alike. Collect more failures."
        )
