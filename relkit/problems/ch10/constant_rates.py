"""Life tests of units with a constant failure rate."""

import math
from typing import Any

from relkit.basics.display import markdown_table, number, tex
from relkit.basics.roots import chi_square
from relkit.practice import (
    Choice,
    Draw,
    Probability,
    Problem,
    Quantity,
    Slip,
    define,
)
from relkit.problems.ch09.samples import Lives, invented_lives, listed


def chi_square_table(failures: int) -> str:
    rows = [
        (degrees, *(number(chi_square(share, degrees), 4) for share in (0.05, 0.1, 0.9, 0.95)))
        for degrees in (2 * failures - 2, 2 * failures, 2 * failures + 2)
    ]
    header = ["Degrees of freedom", *(rf"$\chi^2_{{{share}}}$" for share in (0.05, 0.1, 0.9, 0.95))]
    return markdown_table(header, rows)


def one_sided(value: float) -> Slip:
    return Slip(value, "one tail for two", "A two-sided 90% interval leaves 5% in each tail.")


def too_few_degrees(value: float) -> Slip:
    return Slip(
        value,
        "2r degrees for the upper limit",
        "The test stopped by time, somewhere between failure $r$ and failure $r+1$. "
        "The upper limit for the rate allows for that with $2r+2$ degrees of freedom.",
    )


def too_many_degrees(value: float) -> Slip:
    return Slip(
        value,
        "2r + 2 degrees where 2r belong",
        "The two extra degrees are only for the rate's upper limit, in a test stopped by time.",
    )


@define(
    "10.1",
    "Out and back",
    vary={
        "distance": (5000, 7500, 8000, 9000),
        "r": (5, 6, 7, 9, 10),
        "leg": (140, 180, 200, 250),
        "target": (0.25, 0.6, 0.7, 0.9),
    },
)
def out_and_back(distance: int = 6000, r: int = 8, leg: int = 160, target: float = 0.6) -> Problem:
    mission = 2 * leg

    def limit(share: float, degrees: int) -> float:
        return chi_square(share, degrees) / (2 * distance)

    def one_way(value: float) -> Slip:
        return Slip(
            value, "a one-way mission", f"The vehicle must come back too: the mission is {mission} km."
        )

    def swapped(value: float) -> Slip:
        return Slip(value, "the limits swapped", "A higher rate gives a lower reliability.")

    low, high = limit(0.05, 2 * r), limit(0.95, 2 * r + 2)
    worst, best = math.exp(-high * mission), math.exp(-low * mission)
    span = f"The interval runs from {worst:.3f} to {best:.3f}."
    return Problem(
        f"A vehicle trial is planned to cover {distance} km. One vehicle runs at a time, and is replaced "
        f"when it fails. There are {r} failures. In service, a mission is {leg} km out and {leg} km back. "
        f"The failure rate is constant.\n\n{chi_square_table(r)}",
        Probability(
            "Find the UMVU estimate of the mission reliability.",
            (1 - mission / distance) ** r,
            tolerance=0.005,
            hints=[
                "Which of the four kinds of test is this? And how long is the mission?",
                "For a test stopped by time with replacement, the estimate is $(1-t/S)^r$.",
            ],
            slips=[
                one_way((1 - leg / distance) ** r),
                Slip(
                    math.exp(-r * mission / distance),
                    "maximum likelihood for UMVU",
                    "$e^{-rt/S}$ is too high on average.",
                ),
                Slip(
                    (1 - mission / distance) ** (r - 1),
                    "the wrong stopping rule",
                    "The power $r-1$ is for a test stopped by count.",
                ),
            ],
            solution=f"The distance was fixed, so the test was stopped by time, with replacement. The "
            f"mission is $t = {mission}$ km, and the estimate is $(1 - {mission}/{distance})^{{{r}}}$.",
        ),
        Quantity(
            "Find the lower end of a two-sided 90% confidence interval for the failure rate.",
            low,
            unit="per km",
            hints=[
                "Each limit is a $\\chi^2$ value divided by $2S$.",
                "The lower one leaves 5% below it, and has $2r$ degrees of freedom.",
            ],
            slips=[one_sided(limit(0.1, 2 * r)), too_many_degrees(limit(0.05, 2 * r + 2))],
            solution=rf"With {2 * r} degrees of freedom, $\lambda_L = "
            rf"{tex(2 * distance * low, 4)}/{2 * distance}$.",
        ),
        Quantity(
            "Find the upper end.",
            high,
            unit="per km",
            hints=[
                "The trial did not end at a failure. What does that change?",
                "Use $\\chi^2_{0.95}$ with $2r+2$ degrees of freedom.",
            ],
            slips=[too_few_degrees(limit(0.95, 2 * r)), one_sided(limit(0.9, 2 * r + 2))],
            solution=rf"With {2 * r + 2} degrees of freedom, $\lambda_U = "
            rf"{tex(2 * distance * high, 4)}/{2 * distance}$.",
        ),
        Probability(
            "Find the lower end of the 90% interval for the mission reliability.",
            worst,
            hints=[
                "Put a limit for the rate into $e^{-\\lambda t}$.",
                "The worst reliability comes from the highest rate.",
            ],
            slips=[
                one_way(math.exp(-high * leg)),
                too_few_degrees(math.exp(-limit(0.95, 2 * r) * mission)),
                swapped(best),
            ],
            solution=rf"The highest rate gives $\exp(-{tex(high)} \times {mission})$.",
        ),
        Probability(
            "Find the upper end.",
            best,
            hints=[
                "Use the other limit for the rate.",
                f"Put the answer to (b) into $e^{{-{mission}\\lambda}}$.",
            ],
            slips=[one_way(math.exp(-low * leg)), swapped(worst)],
            solution=rf"The lowest rate gives $\exp(-{tex(low)} \times {mission})$.",
        ),
        Choice(
            f"The buyer requires a mission reliability of at least {target}. What does the interval show?",
            "It is met" if worst > target else "It is missed" if best < target else "It could be either",
            options={
                "It is met": f"{span} The requirement is shown to be met only if all of that is above "
                f"{target}.",
                "It is missed": f"{span} The requirement is shown to be missed only if all of that is below "
                f"{target}.",
                "It could be either": f"{span} The trial leaves the matter open if {target} lies inside.",
            },
            ordered=True,
            hints="Use the whole interval, and not only the estimate.",
        ),
    )


def _capacitors(draw: Draw) -> dict[str, Any]:
    return {
        "n": draw.choice([12, 15, 25, 30]),
        "failures": invented_lives(draw, 12, 1, draw.whole(6, 15) * 100)[: draw.whole(4, 6)],
    }


@define("10.4", "Stopping at a failure", vary=_capacitors)
def stopped_by_count(n: int = 20, failures: Lives = (45, 130, 210, 380, 490)) -> Problem:
    r, last = len(failures), failures[-1]
    total = sum(failures) + (n - r) * last
    high, low = chi_square(0.95, 2 * r), chi_square(0.05, 2 * r)
    return Problem(
        f"A laboratory puts {n} capacitors in an oven, and plans to stop when {r} have failed. None is "
        f"replaced. The failures come at {listed(failures)} hours. The failure rate is "
        f"constant.\n\n{chi_square_table(r)}",
        Quantity(
            "Estimate the MTTF.",
            total / r,
            unit="h",
            drift=0.002,
            hints=[
                "Start with the total time on test.",
                f"The {n - r} survivors each ran {number(last)} hours. Divide the total by the number of "
                f"failures.",
            ],
            slips=[
                Slip(sum(failures) / r, "dropping the survivors", "That averages only the shortest lives."),
                Slip(
                    total / n, "counting survivors as failures", "Divide by the failures, not by the units."
                ),
                Slip(n * last / r, "failed units kept running", "Failed capacitors were not replaced."),
            ],
            solution=rf"$S = {tex(sum(failures))} + {n - r} \times {tex(last)} = {tex(total)}$ hours, and "
            rf"the estimate is $S/{r}$.",
        ),
        Quantity(
            "Find the UMVU estimate of the failure rate.",
            (r - 1) / total,
            unit="per hour",
            drift=0.002,
            hints=[
                "The reciprocal of an unbiased estimate is not unbiased.",
                "A test stopped by count leaves out its last failure: $(r-1)/S$.",
            ],
            slips=[
                Slip(
                    r / total,
                    "maximum likelihood for UMVU",
                    "In this kind of test, $r/S$ is too high on average, by a factor $r/(r-1)$.",
                )
            ],
            solution=f"The test was stopped by count, so the estimate is ${r - 1}/{tex(total)}$.",
        ),
        Quantity(
            "Find the lower end of a two-sided 90% interval for the MTTF.",
            2 * total / high,
            unit="h",
            drift=0.004,
            hints=[
                "Find the upper limit for the rate, and turn it over.",
                "Stopped by count, both limits have $2r$ degrees of freedom.",
            ],
            slips=[
                too_many_degrees(2 * total / chi_square(0.95, 2 * r + 2)),
                one_sided(2 * total / chi_square(0.9, 2 * r)),
                Slip(total / high, "S for 2S", "It is $2\\lambda S$ that has a $\\chi^2$ distribution."),
            ],
            solution=rf"With {2 * r} degrees of freedom, $2S/\chi^2_{{0.95}} = "
            rf"{tex(2 * total)}/{tex(high, 4)}$.",
        ),
        Quantity(
            "Find the upper end.",
            2 * total / low,
            unit="h",
            drift=0.004,
            hints=["The longest MTTF goes with the lowest rate.", "Divide $2S$ by $\\chi^2_{0.05}$."],
            slips=[
                one_sided(2 * total / chi_square(0.1, 2 * r)),
                too_many_degrees(2 * total / chi_square(0.05, 2 * r + 2)),
            ],
            solution=rf"$2S/\chi^2_{{0.05}} = {tex(2 * total)}/{tex(low, 4)}$. The interval reaches much "
            rf"further above the estimate than below it.",
        ),
    )
