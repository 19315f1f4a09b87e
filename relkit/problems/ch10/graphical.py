"""The Kaplan–Meier estimate and Weibull paper, which need no likelihood."""

import math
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
    rows = [
        (number(time), at_risk, failed, f"{at_risk - failed}/{at_risk}", _survival(failures, censored, time))
        for time, at_risk, failed in _risk_sets(failures, censored, age)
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
        ],
        solution=markdown_table(["Age", "At risk", "Failed", "Share surviving", "Product so far"], rows)
        + f"\n\nThe estimate stays level from there to {number(age)}.",
    )


def b10_life(shape: float, scale: float, unit: str) -> Quantity:
    return Quantity(
        "Find the B10 life.",
        scale * (-math.log(0.9)) ** (1 / shape),
        unit=unit,
        shortcuts=[Shortcut(scale * 0.1 ** (1 / shape), "the approximation H = F")],
        hints=["B10 is the age by which 10% have failed.", r"Solve $\exp(-(t/\eta)^\beta) = 0.9$ for $t$."],
        slips=[
            Slip(
                scale * math.log(10) ** (1 / shape), "R and F swapped", "That is the age that 10% *survive*."
            ),
            Slip(-scale * math.log(0.9), "the shape left out", r"Raise $-\ln 0.9$ to the power $1/\beta$."),
        ],
        solution=rf"$t = \eta(-\ln 0.9)^{{1/\beta}} = {tex(scale)} \times 0.10536^{{1/{tex(shape)}}}$.",
    )


def _batteries(draw: Draw) -> dict[str, Any]:
    ages = invented_lives(draw, 9, 2, draw.whole(25, 50))
    tie = ages[draw.whole(2, 3)]
    censored = (ages[draw.whole(0, 1)], tie, ages[draw.whole(4, 5)], ages[8])
    failures = tuple(age for age in ages if age == tie or age not in censored)
    return {"failures": failures, "censored": censored, "tie": tie, "age": ages[draw.whole(4, 7)] + 0.5}


@define("10.7", "Kaplan–Meier by hand", vary=_batteries)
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
            solution=f"Of the ten, {n - at_tie} had failed or been sold earlier. A unit censored at a "
            f"failure time counts as at risk.",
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
            ],
            solution=rf"The sum is ${terms} = {tex(greenwood)}$. The standard error is "
            rf"${tex(estimate)}\sqrt{{{tex(greenwood)}}}$.",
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
        ),
    )


def _springs(draw: Draw) -> dict[str, Any]:
    return {"lives": invented_lives(draw, draw.whole(6, 8), draw.whole(16, 35) / 10, draw.whole(15, 60) * 10)}


@define("10.8", "A line on Weibull paper", vary=_springs)
def springs(lives: Lives = (105, 170, 215, 270, 330, 425)) -> Problem:
    n, first, last = len(lives), lives[0], lives[-1]
    lowest, highest = 0.7 / (n + 0.4), (n - 0.3) / (n + 0.4)
    bottom, top = (math.log(-math.log(1 - share)) for share in (lowest, highest))
    run = math.log(last / first)
    shape = (top - bottom) / run
    scale = last * math.exp(-top / shape)
    return Problem(
        f"Valve springs broke after {listed(lives)} thousand cycles. On Weibull paper the points "
        f"lie close to "
        "the line through the first and the last, so use that line.",
        Probability(
            "At what value of $F$ is the first failure plotted? Use the median rank.",
            lowest,
            hints=[
                "It is not $1/n$, or the last failure would be at $F = 1$, which is off the paper.",
                "Use $(i-0.3)/(n+0.4)$.",
            ],
            slips=[
                Slip(1 / n, "i/n for the median rank", "That would put the last point at infinity."),
                Slip(
                    1 / (n + 1),
                    "the mean rank for the median rank",
                    "That is another convention. Use $(i-0.3)/(n+0.4)$.",
                ),
            ],
            solution=f"With $i = 1$ and $n = {n}$, it is $0.7/{tex(n + 0.4)}$.",
        ),
        Quantity(
            "Find the shape from the slope of the line.",
            shape,
            hints=[
                "Turn both points into the coordinates in which a Weibull is straight.",
                r"Use $x = \ln t$ and $y = \ln(-\ln(1-F))$.",
            ],
            slips=[
                Slip(1 / shape, "run over rise", "The slope is the change in $y$ over the change in $x$."),
                Slip(shape * math.log(10), "two kinds of logarithm", "Use natural logarithms on both axes."),
                Slip(
                    math.log(highest / lowest) / run,
                    "ln F for the height",
                    r"The height is $\ln(-\ln(1-F))$.",
                ),
            ],
            solution=rf"The last point has $F = {tex(highest, 4)}$. The heights are ${bottom:.4f}$ and "
            rf"${top:.4f}$, and the run is $\ln({tex(last)}/{tex(first)}) = {run:.4f}$. So $\beta = "
            rf"{top - bottom:.4f}/{run:.4f}$.",
        ),
        Quantity(
            "Find the scale.",
            scale,
            unit="thousand cycles",
            hints=[
                "What share has failed at $t = \\eta$, whatever the shape?",
                r"The line $y = \beta(\ln t - \ln\eta)$ crosses $y = 0$ there.",
            ],
            slips=[
                Slip(
                    scale * math.log(2) ** (1 / shape),
                    "the median for the scale",
                    "Read the age at 63.2%, not at 50%.",
                ),
                Slip(
                    sum(lives) / n,
                    "a mean taken for a scale",
                    "That is the mean of the lives. The scale is the age at which the line reaches 63.2%.",
                ),
            ],
            solution=rf"From the last point, $\ln\eta = \ln {tex(last)} - {top:.4f}/{tex(shape)}$.",
        ),
        b10_life(shape, scale, "thousand cycles"),
    )
