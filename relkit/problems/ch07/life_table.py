"""A function that turns a table of hazards into the prospects of a used item."""

from collections.abc import Sequence
from math import exp, prod

from relkit.basics.display import markdown_table, tex
from relkit.practice import Code, Count, Draw, Probability, Problem, Shortcut, Slip, define
from relkit.problems.ch07.hazards import age_ignored, age_not_conditioned_on, hazard_times_time


def chance_to_last(hazards: Sequence[float], age: float, t: float) -> float:
    """The probability that an item that works at `age` lasts a further `t`."""
    import math

    area = 0.0
    for year, hazard in enumerate(hazards):
        time_in_year = min(year + 1, age + t) - max(year, age)
        area += hazard * max(time_in_year, 0)
    return math.exp(-area)


def _years_touched(hazards: Sequence[float], age: float, t: float) -> list[float]:
    return [hazard for year, hazard in enumerate(hazards) if age < year + 1 and year < age + t]


def _steps(hazards: Sequence[float], age: float, t: float) -> list[tuple[float, float]]:
    """Each year's hazard, with the time spent in that year."""
    return [(hazard, max(min(year + 1, age + t) - max(year, age), 0)) for year, hazard in enumerate(hazards)]


def _as_probabilities(hazards: Sequence[float], age: float, t: float) -> float:
    return prod(1 - hazard * span for hazard, span in _steps(hazards, age, t))


def _as_yearly_chances(hazards: Sequence[float], age: float, t: float) -> float:
    return prod((1 - hazard) ** span for hazard, span in _steps(hazards, age, t))


def _table_and_spell(draw: Draw, size: int) -> tuple[list[float], float, float]:
    # Quarters are exact in binary, so no spell strays over the end of a year by rounding.
    start, end = sorted(draw.sample(range(4 * size), 2))
    return [draw.whole(1, 60) / 100 for _ in range(size)], start / 4, (end - start) / 4


def _function() -> Code:
    return Code(
        "Write a function for any such table. `hazards[0]` holds from age 0 to 1, `hazards[1]` from 1 to 2, "
        "and so on. `age` and `t` are in years and need not be whole, and `age + t` comes before the end of "
        "the table.",
        chance_to_last,
        inputs=_table_and_spell,
        edge_cases=[([0.2], 0.0, 0.5), ([0.4, 0.1, 0.3], 1.0, 1.0), ([0.4, 1.5, 0.3], 0.5, 2.25)],
        slips=[
            age_ignored(lambda hazards, age, t: chance_to_last(hazards, 0, t)),
            age_not_conditioned_on(lambda hazards, age, t: chance_to_last(hazards, 0, age + t)),
            hazard_times_time(
                lambda hazards, age, t: exp(-hazards[int(age)] * t),
                "The hazard may change on the way. Add the area year by year.",
            ),
            Slip(
                lambda hazards, age, t: exp(-sum(_years_touched(hazards, age, t))),
                "part of a year taken as a whole one",
                "Multiply each hazard by the time that is spent in its year.",
            ),
            Slip(
                lambda hazards, age, t: exp(-sum(hazards[int(age) : int(age + t)])),
                "the ages rounded down",
                "The spell may begin and end within a year. Multiply each hazard by the time spent in its "
                "year.",
            ),
            *(
                Slip(
                    wrong,
                    "a hazard taken as a probability",
                    "A hazard is a rate, and may exceed 1. A year at the rate $h$ is survived with chance "
                    "$e^{-h}$.",
                    section="The rate among the survivors",
                )
                for wrong in (_as_probabilities, _as_yearly_chances)
            ),
            Slip(
                lambda hazards, age, t: 1 - chance_to_last(hazards, age, t),
                "failing for lasting",
                "That is the probability that it fails.",
            ),
        ],
        hints=[
            "The hazard is a staircase. Find the area under it from `age` to `age + t`, one step at a time.",
            "The time spent in the year that starts at `year` is `min(year + 1, age + t) - max(year, age)`, "
            "or none if that is negative.",
        ],
        solution=r"Only the hazard ahead counts, so the chance is $e^{-\text{area}}$, where the area runs "
        "from `age` to `age + t`. Each year adds a rectangle: its hazard, times the part of the spell that "
        "lies in it. No distribution has to be named.",
    )


def _bathtub(draw: Draw) -> dict:
    ranges = ((22, 34), (11, 14), (6, 8), (3, 5), (16, 22), (36, 50))
    return {"hazards": tuple(draw.whole(low, high) / 100 for low, high in ranges)}


@define("7.13", "A table of hazards", vary=_bathtub, section="Used items", level="core")
def life_table(hazards: tuple = (0.28, 0.12, 0.07, 0.04, 0.18, 0.42)) -> Problem:
    area = 0.5 * hazards[0] + hazards[1] + 0.5 * hazards[2]
    areas = [hazards[age] + hazards[age + 1] for age in range(len(hazards) - 1)]
    best = areas.index(min(areas))
    ages = [f"{year} to {year + 1}" for year in range(len(hazards))]
    return Problem(
        "A water company's records give the hazard of its borehole pumps. Take it to be constant within each "
        "year of age.\n\n" + markdown_table(["Age (years)", *ages], [["Hazard, per year", *hazards]]),
        _function(),
        Probability(
            "A pump works at the age of six months. Find the probability that it lasts two years more. Your "
            "function can check it.",
            exp(-area),
            hints=[
                "The spell runs from age 0.5 to age 2.5.",
                "It takes half of the first year, all of the second and half of the third.",
            ],
            slips=[
                age_ignored(chance_to_last(hazards, 0, 2)),
                age_not_conditioned_on(chance_to_last(hazards, 0, 2.5)),
                hazard_times_time(exp(-2 * hazards[0]), "The hazard changes twice on the way."),
                Slip(
                    exp(-sum(hazards[:3])),
                    "part of a year taken as a whole one",
                    "Only half of the first year and half of the third are in the spell.",
                ),
            ],
            shortcuts=[Shortcut(1 - area, "the first-order approximation F ≈ H")],
            solution=rf"From age 0.5 to 2.5 the area under the hazard is $$0.5 \times {hazards[0]} + "
            rf"{hazards[1]} + 0.5 \times {hazards[2]} = {tex(area)},$$ so the chance is "
            f"$e^{{-{tex(area)}}}$. A new pump has only ${tex(exp(-areas[0]), 3)}$, since all of the risky "
            "first year is ahead of it.",
        ),
        Count(
            "A remote borehole will not be visited for two years. The store has working pumps aged 0, 1, 2, "
            "3 and 4 years. Give the age of the one that is likeliest to last.",
            best,
            unit="years",
            section="The bathtub curve",
            hints=["Try your function at each age.", "Which two years in a row have the least hazard?"],
            slips=[
                Slip(0, "new taken as best", "A new pump has its early faults still ahead of it."),
                Slip(
                    hazards.index(min(hazards)),
                    "the present hazard alone",
                    "That pump is the safest today, but it must get through two years.",
                ),
            ],
            solution="Each pump meets two hazards in a row. For ages 0 to 4 their sums are "
            f"{', '.join(map(tex, areas))}. The least gives $e^{{-{tex(areas[best])}}} = "
            f"{tex(exp(-areas[best]), 3)}$, against ${tex(exp(-areas[0]), 3)}$ for a new pump. The best "
            "pump is past its early faults, and will not yet wear out.",
        ),
    )
