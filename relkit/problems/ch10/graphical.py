"""The Kaplan–Meier estimate, and parts that the exercises on fitting share."""

import math
from collections.abc import Callable
from typing import Any

from relkit.basics.display import markdown_table, number, tex
from relkit.practice import Choice, Count, Draw, Probability, Problem, Quantity, Shortcut, Slip, define
from relkit.problems.ch09.samples import Lives, invented_lives, listed


def dropped(value: float) -> Slip:
    return Slip(
        value,
        "dropping the survivors",
        "The survivors are evidence of long life. Without them the units look worse than they are.",
    )


def miscounted(value: float) -> Slip:
    return Slip(
        value,
        "counting survivors as failures",
        "A survivor's age is not its life. It will last longer than that.",
    )


def _risk_sets(failures: Lives, censored: Lives, age: float) -> list[tuple[float, int, int]]:
    """Each failure time up to this age, with the number at risk and the number that fail."""
    times = sorted({time for time in failures if time <= age})
    return [(time, sum(each >= time for each in failures + censored), failures.count(time)) for time in times]


def _survival(failures: Lives, censored: Lives, age: float) -> float:
    return math.prod(1 - failed / at_risk for _, at_risk, failed in _risk_sets(failures, censored, age))


def product_limit(failures: Lives, censored: Lives, age: float) -> Probability:
    sets = _risk_sets(failures, censored, age)
    failed, withdrawn = (sum(time <= age for time in times) for times in (failures, censored))
    rows = [
        (number(time), at_risk, d, f"{at_risk - d}/{at_risk}", _survival(failures, censored, time))
        for time, at_risk, d in sets
    ]
    return Probability(
        f"Find the Kaplan–Meier estimate of $R({tex(age)})$.",
        _survival(failures, censored, age),
        hints=[
            "Put all the ages in one order. At each failure, count the units that have reached that age.",
            f"Multiply the shares that survive each failure time up to {number(age)}.",
        ],
        slips=[
            dropped(_survival(failures, (), age)),
            miscounted(_survival(failures + censored, (), age)),
            Slip(
                1 - sum(time <= age for time in failures) / len(failures + censored),
                "a censored unit kept running",
                "A unit is at risk only up to the age at which it was last seen.",
            ),
            Slip(
                1 - failed / (len(failures + censored) - withdrawn),
                "withdrawn units left out",
                "A unit that left early was at risk until it left, and counts in the earlier steps.",
            ),
            Slip(
                math.prod(1 - d / (at_risk + d) for _, at_risk, d in sets),
                "one unit too many at risk",
                "Those at risk are the units that reached that age, and no others.",
            ),
            Slip(
                1 - sets[-1][2] / sets[-1][1],
                "only the last step",
                "Multiply by the shares that survived the earlier failure times too.",
            ),
            Slip(
                math.prod(1 - d / (at_risk - censored.count(time)) for time, at_risk, d in sets),
                "a tied unit left out",
                "A unit censored at a failure time counts as at risk then.",
            ),
        ],
        section="The first two steps",
        solution="To reach this age, a unit must get past each earlier failure time. At each, count the "
        "units still at risk, survivors included, and multiply the shares that get through.\n\n"
        + markdown_table(["Age", "At risk", "Failed", "Share surviving", "Product so far"], rows)
        + f"\n\nThe estimate stays level from there to {number(age)}.",
    )


def b10(shape: float, scale: float) -> float:
    return scale * (-math.log(0.9)) ** (1 / shape)


def b10_life(
    shape: float, scale: float, unit: str, follows: Callable[..., float], drift: float | None = None
) -> Quantity:
    return Quantity(
        "Find the B10 life.",
        b10(shape, scale),
        unit=unit,
        shortcuts=[Shortcut(scale * 0.1 ** (1 / shape), "the approximation H = F")],
        hints=["B10 is the age by which 10% have failed.", r"Solve $\exp(-(t/\eta)^\beta) = 0.9$ for $t$."],
        slips=[
            Slip(
                scale * math.log(10) ** (1 / shape), "R and F swapped", "That is the age that 10% *survive*."
            ),
            Slip(-scale * math.log(0.9), "the shape left out", r"Raise $-\ln 0.9$ to the power $1/\beta$."),
            Slip(
                scale * (-math.log(0.9)) ** shape,
                "the power not inverted",
                r"To undo a power $\beta$, use $1/\beta$.",
            ),
            Slip(
                scale / 10,
                "reliability taken as proportional to time",
                "B10 is no tenth of the scale. Solve $R(t) = 0.9$.",
            ),
        ],
        solution=r"B10 is the age by which 10% have failed, so there $(t/\eta)^\beta = -\ln 0.9 = "
        rf"0.10536$. Undo the power: $$t = {tex(scale)} \times 0.10536^{{1/{tex(shape)}}} = "
        f"{tex(b10(shape, scale))}.$$ By this fit, nine units in ten outlast "
        f"{number(b10(shape, scale), 3)} {unit}, which is {b10(shape, 1):.0%} of the scale.",
        follows=follows,
        drift=drift,
        section="7: Quantiles",
    )


def _batteries(draw: Draw) -> dict[str, Any]:
    ages = invented_lives(draw, 9, 2, draw.whole(25, 50))
    tie = ages[draw.whole(2, 3)]
    censored = (ages[draw.whole(0, 1)], tie, ages[draw.whole(4, 5)], ages[8])
    failures = tuple(age for age in ages if age == tie or age not in censored)
    return {"failures": failures, "censored": censored, "tie": tie, "age": ages[draw.whole(4, 7)] + 0.5}


@define("10.7", "Kaplan–Meier by hand", vary=_batteries, section="The first two steps", level="core")
def batteries(
    failures: Lives = (8, 14, 14, 22, 31, 40),
    censored: Lives = (11, 22, 27, 48),
    tie: float = 22,
    age: float = 36,
) -> Problem:
    n, estimate = len(failures + censored), _survival(failures, censored, age)
    sets = _risk_sets(failures, censored, age)
    at_tie = sum(each >= tie for each in failures + censored)
    greenwood = sum(failed / (at_risk * (at_risk - failed)) for _, at_risk, failed in sets)
    terms = " + ".join(
        rf"\frac{{{failed}}}{{{at_risk} \times {at_risk - failed}}}" for _, at_risk, failed in sets
    )
    return Problem(
        f"Ten forklift batteries were followed. Six failed, at {listed(failures)} months. The other four "
        f"were sold with their trucks, in working order, at {listed(censored)} months.",
        Count(
            f"How many are at risk for the failure at {number(tie)} months?",
            at_tie,
            hints=[
                "Count the batteries that reached that age.",
                "Include the one that fails then, and the one that is sold then.",
            ],
            slips=[
                Slip(
                    at_tie - 1,
                    "a tied unit left out",
                    "Both the battery that failed at that age and the one sold at that age reached it.",
                ),
                Slip(
                    n - sum(time < tie for time in failures),
                    "a censored unit kept running",
                    "One battery had been sold before then.",
                ),
            ],
            solution="A battery is at risk if it is known to have reached that age. Of the ten, "
            f"{n - at_tie} had failed or been sold earlier, which leaves {at_tie}. That includes the one "
            f"that fails at {number(tie)} months, and the one sold then, which was still working.",
        ),
        product_limit(failures, censored, age),
        Quantity(
            "Find its standard error by Greenwood's formula.",
            estimate * math.sqrt(greenwood),
            hints=[
                "Each row of your table adds one term.",
                r"Add up $d/(n(n-d))$, take the root, and multiply by $\hat R$.",
            ],
            slips=[
                Slip(math.sqrt(greenwood), "relative error for error", r"Multiply by $\hat R$."),
                Slip(
                    estimate**2 * greenwood,
                    "the variance for the standard deviation",
                    "Take the square root.",
                ),
                Slip(
                    math.sqrt(estimate * (1 - estimate) / n),
                    "a censored unit kept running",
                    "The binomial formula assumes that all ten were followed to that age.",
                ),
                Slip(
                    estimate * greenwood,
                    "the root left out",
                    r"Take the root of the sum, and then multiply by $\hat R$.",
                ),
                Slip(
                    math.sqrt(estimate * greenwood),
                    "the estimate under the root",
                    r"$\hat R$ multiplies the root, from outside it.",
                ),
                Slip(
                    estimate * math.sqrt(sum(d / at_risk**2 for _, at_risk, d in sets)),
                    "n² for n(n − d)",
                    "Divide by those at risk times those that survive.",
                ),
            ],
            solution="Each failure time adds $d/(n(n-d))$ to the relative variance, with $d$ failing of $n$ "
            rf"at risk: $${terms} = {tex(greenwood)}.$$ The root of that is the error as a share of $\hat "
            rf"R$. So the standard error is ${tex(estimate)}\sqrt{{{tex(greenwood)}}} = "
            f"{tex(estimate * math.sqrt(greenwood))}$. Ten batteries give only a rough estimate.",
            follows=lambda b: b * math.sqrt(greenwood),
            section="Greenwood's formula",
        ),
        Choice(
            "It turns out that trucks were sold when their batteries began to hold less charge. What does "
            "that do to the estimate?",
            "It is too high",
            options={
                "It is too high": "The method assumes that a censored unit would have fared like those that "
                "stayed. These were about to fail, and their failures never reached the records.",
                "It is too low": "Which batteries left the records: the good ones or the bad?",
                "It is unaffected": "The method allows only for censoring that says nothing about a unit's "
                "health.",
            },
            ordered=True,
            hints="What does the method assume about the future of a censored unit?",
            section="Where this goes wrong",
        ),
    )
