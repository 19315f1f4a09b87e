"""The Arrhenius law by hand, and the ways in which it is misapplied."""

from collections.abc import Callable
from math import exp

from relkit.basics.display import tex
from relkit.practice import Slip

PER_BOLTZMANN = 1 / 8.617333262e-5
KELVIN = 273.15
CONSTANTS = "Take $1/k = 11{,}604.5$ K per eV, and 0 °C as 273.15 K."
LAW = "The Arrhenius law"
UPSIDE_DOWN = "the factor upside down"


def gap(cool: float, hot: float, zero: float = KELVIN) -> float:
    """The difference in 1/kθ between two temperatures in °C."""
    return PER_BOLTZMANN * (1 / (cool + zero) - 1 / (hot + zero))


def gap_working(cool: float, hot: float) -> str:
    return rf"11604.5 \times (1/{cool + KELVIN:.2f} - 1/{hot + KELVIN:.2f}) = {tex(gap(cool, hot))}"


def factor(energy: float, use: float, test: float) -> float:
    return exp(energy * gap(use, test))


def in_celsius(result: Callable[[float], float], cool: float, hot: float) -> Slip:
    """The slip of leaving out the 273.15, where `result` makes the answer from the gap."""
    why = "The law needs absolute temperatures. Add 273.15 to each."
    return Slip(result(gap(cool, hot, zero=0)), "Celsius for kelvin", why, section=LAW)
