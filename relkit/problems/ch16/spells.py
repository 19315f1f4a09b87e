"""Ageing at a temperature that changes."""

from math import exp
from typing import Any

from relkit.basics.display import tex
from relkit.practice import Code, Draw, Problem, Quantity, Slip, define
from relkit.problems.ch16.arrhenius import CONSTANTS, LAW, UPSIDE_DOWN, factor, gap


def equivalent_hours(hours: Any, celsius: Any, energy: float, use: float) -> float:
    """The hours at `use` °C that do as much harm as all the spells."""
    import numpy as np

    factors = np.exp(11604.5 * energy * (1 / (use + 273.15) - 1 / (celsius + 273.15)))
    return np.sum(factors * hours)


def _spells(draw: Draw, size: int) -> tuple[Any, ...]:
    hours = [10 * draw.whole(1, 50) for _ in range(size)]
    return hours, [5 * draw.whole(4, 24) for _ in hours], draw.whole(3, 10) / 10, 5 * draw.whole(4, 12)


@define(
    "16.10",
    "Hot afternoons",
    vary={"energy": [0.6, 0.7, 0.9], "hot": [70, 80, 85], "spell": [3, 4, 5, 8]},
    section=LAW,
    level="further",
)
def afternoons(energy: float = 0.8, hot: int = 75, spell: int = 6, use: int = 35) -> Problem:
    speed, life = factor(energy, use, hot), 60
    day, mean = 24 - spell + spell * speed, use + (hot - use) * spell / 24
    return Problem(
        f"A solar inverter spends {spell} h of each day at {hot} °C, and the rest at {use} °C. It ages by "
        f"one reaction, with an activation energy of {energy} eV. Each spell moves its clock on by the "
        f"spell's length times its own acceleration factor, and these amounts add. {CONSTANTS}",
        Code(
            "Write a function for any list of spells. Spell `i` lasts `hours[i]` at `celsius[i]`, and "
            "the energy is in eV.",
            equivalent_hours,
            inputs=_spells,
            edge_cases=[([100], [40], 0.7, 40), ([10, 10], [20, 100], 0.5, 60)],
            arrays=True,
            tolerance=0.005,
            slips=[
                Slip(
                    lambda hours, celsius, energy, use: (
                        hours.sum() * factor(energy, use, hours @ celsius / hours.sum())
                    ),
                    "the mean temperature",
                    "The law is far from straight. Convert each spell, and then add.",
                ),
                Slip(
                    lambda hours, celsius, energy, use: hours @ [factor(energy, c, use) for c in celsius],
                    UPSIDE_DOWN,
                    "An hour above the temperature of use counts for more than an hour.",
                ),
                Slip(
                    lambda hours, celsius, energy, use: (
                        hours @ [exp(energy * gap(use, c, zero=0)) for c in celsius]
                    ),
                    "Celsius for kelvin",
                    "Add 273.15 to every temperature.",
                ),
            ],
            hints=["Find an array of factors, one for each spell.", "Multiply by the hours, and add."],
            solution="Convert each spell to hours at the temperature of use, and add. A spell that is cooler "
            "than that has a factor below 1, and the same formula covers it.",
        ),
        Quantity(
            f"How many hours at {use} °C is one day worth?",
            day,
            unit="h",
            hints=[f"The hours at {use} °C have a factor of 1.", f"Add ${24 - spell}$ to ${spell}A$."],
            slips=[
                Slip(24 * factor(energy, use, mean), "the mean temperature", "Convert each spell, then add."),
                Slip(spell * speed, "the cool hours left out", "The inverter ages in those too."),
                Slip(24 + spell * speed, "the hot hours counted twice", f"Only {24 - spell} h are cool."),
                Slip(24 * speed, "hot all day", f"Only {spell} h are hot."),
            ],
            solution=rf"The hot spell has $A = \exp({energy} \times {tex(gap(use, hot))}) = {tex(speed)}$, "
            rf"so a day is worth ${24 - spell} + {spell} \times {tex(speed)}$ h. The hot hours do "
            f"{spell * speed / day:.0%} of the harm. The mean temperature would give only "
            f"{24 * factor(energy, use, mean):.0f} h.",
        ),
        Quantity(
            f"At a steady {use} °C the median life would be {life} years. What is it in service?",
            life * 24 / day,
            unit="years",
            follows=lambda b: life * 24 / b,
            hints=["How much faster than the calendar does its clock run?", "That factor is (b) over 24 h."],
            slips=[
                Slip(life / speed, "hot all day", "Use the whole day's factor."),
                Slip(life / day, "a day taken as an hour", "The factor is (b) divided by 24 h."),
                Slip(life * day / 24, UPSIDE_DOWN, "The hot spells shorten the life."),
            ],
            solution=f"Over whole days the clock runs ${tex(day)}/24 = {tex(day / 24)}$ times as fast, so "
            f"the median is ${life}/{tex(day / 24)}$ years. Shade in the afternoon would be worth far more "
            "than cooling at night.",
        ),
    )
