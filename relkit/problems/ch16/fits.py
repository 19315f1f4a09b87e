"""One model for several stresses: fitting it, checking it and extending it."""

from math import exp, log, sqrt

from relkit.basics.display import tex
from relkit.practice import Choice, Count, Problem, Quantity, Slip, define
from relkit.problems.ch16.arrhenius import KELVIN

B10 = -log(0.9)
POINTS = {3: 7.81, 4: 9.49}
SOUND, SHAPES, BENT = "Neither is rejected", "The common shape is rejected", "Only the line is rejected"


@define(
    "16.5",
    "The oven where nothing failed",
    vary={"first": [300, 350, 450], "second": [550, 600, 650], "units": [12, 15, 25], "mild": [10, 15]},
    section="One likelihood for all the ovens",
    level="further",
)
def pooled(first: int = 400, second: int = 700, units: int = 20, mild: int = 12) -> Problem:
    ages, harsh, end = [first, second, 900], 40, 1000
    failed = sum((harsh * age) ** 2 for age in ages)
    hot, cool = failed + 2 * (harsh * end) ** 2, units * (mild * end) ** 2
    scale = sqrt((hot + cool) / 3)
    return Problem(
        f"Five relays ran in an oven with an acceleration factor of {harsh}. Three failed, at {first}, "
        f"{second} and 900 h. Another {units} ran in an oven with a factor of {mild}, and none failed. Both "
        f"tests stopped at {end} h. The factors are known from earlier work, as is the Weibull shape, 2.",
        Quantity(
            "Find the maximum-likelihood estimate of the scale in use.",
            scale,
            unit="h",
            tolerance=0.003,
            hints=[
                "Turn every age, failed or not, into an age in use.",
                "Add the squares of those ages, divide by the number of failures, and take the root.",
            ],
            slips=[
                Slip(sqrt(hot / 3), "a level with no failures dropped", "Its survivors are evidence too."),
                Slip(sqrt(failed / 3), "the survivors dropped", "The sum is over all the units."),
                Slip(sqrt((failed + cool) / 3), "two survivors dropped", "Two outlived the hot oven's test."),
                Slip(sqrt((hot + cool) / (5 + units)), "units for failures", "Divide by the 3 failures."),
                Slip(
                    (harsh * (sum(ages) + 2 * end) + units * mild * end) / 3,
                    "a constant hazard assumed",
                    "That is for shape 1. Add the squares of the ages.",
                ),
            ],
            solution="In thousands of hours in use, the failures came at "
            f"{', '.join(tex(harsh * age / 1000) for age in ages)}. Two survivors reached {harsh}, and "
            rf"{units} reached {mild}. So $$\eta^2 = \frac{{{tex(failed / 1e6)} + 2 \times {harsh}^2 + "
            rf"{units} \times {mild}^2}}{{3}} = {tex(scale**2 / 1e6)}.$$ Take the root, and multiply by "
            f"1000. Without the cooler oven the scale would be only {sqrt(hot / 3):,.0f} h.",
        ),
        Quantity(
            "Estimate the B10 life in use.",
            scale * sqrt(B10),
            unit="h",
            tolerance=0.004,
            follows=lambda a: a * sqrt(B10),
            section="7: The Weibull's quantiles and mean",
            hints=["Set the reliability to 0.9.", r"$t = \eta(-\ln 0.9)^{1/\beta}$."],
            slips=[
                Slip(scale * B10, "the shape left out", r"Raise $-\ln 0.9$ to the power $1/\beta$."),
                Slip(scale * sqrt(log(10)), "the wrong tail", "By that age 90% have failed."),
            ],
            solution=rf"The shape is the same in use, so the B10 life is $\eta\sqrt{{-\ln 0.9}} = "
            rf"{tex(scale)} \times {tex(sqrt(B10))}$ h. It rests on three failures, so it is rough.",
        ),
    )


@define(
    "16.6",
    "Parallel, and on a line?",
    vary={
        "separate": [-388.2, -402.6, -431.5, -455.9],
        "first": [1.3, 2.2, 3.1, 5.6, 7.4],
        "second": [0.8, 1.7, 2.6, 4.7, 6.3],
    },
    section="Could it be chance?",
)
def checks(separate: float = -417.3, first: float = 1.9, second: float = 5.2) -> Problem:
    common, law = separate - first, separate - first - second

    def verdict(shape: float, line: float) -> str:
        return SHAPES if shape > POINTS[4] else BENT if line > POINTS[3] else SOUND

    return Problem(
        "Adhesive joints were tested at five temperatures. The greatest log-likelihood is "
        f"${separate:.1f}$ with a separate Weibull for each, ${common:.1f}$ with a common shape and free "
        f"scales, and ${law:.1f}$ with a common shape and the Arrhenius law. The 95% points of chi-square "
        "with 1 to 5 degrees of freedom are 3.84, 5.99, 7.81, 9.49 and 11.07.",
        Quantity(
            "Find the likelihood-ratio statistic for a common shape.",
            2 * first,
            hints=["Which two models differ only in their shapes?", "Double the drop in log-likelihood."],
            slips=[
                Slip(first, "the drop not doubled", "It is twice the drop that is chi-square."),
                Slip(2 * (first + second), "the wrong pair of models", "That tests the law as well."),
                Slip(2 * second, "the wrong pair of models", "That tests the line."),
            ],
            solution=rf"Compare the separate fits with the common shape: $2 \times ({-common:.1f} - "
            f"{-separate:.1f})$. The simpler model can never fit better. The question is whether it fits "
            "worse than chance would explain.",
        ),
        Count(
            "How many degrees of freedom has it?",
            4,
            hints=["Count each model's parameters.", "Five shapes have been replaced by one."],
            slips=[
                Slip(5, "one too many", "One shape is still fitted."),
                Slip(6, "parameters kept for parameters given up", "Take those six from the ten."),
                Slip(3, "the wrong pair of models", "That is for the line."),
                Slip(1, "one degree for every test", "There is one for each parameter given up."),
            ],
            solution="The separate fits have ten parameters. The common shape has six: a shape and five "
            "scales. So four are given up.",
        ),
        Quantity(
            "Find the statistic for the Arrhenius line, given a common shape.",
            2 * second,
            hints=["Both models now have one shape.", "Compare free scales with scales on the line."],
            slips=[
                Slip(second, "the drop not doubled", "It is twice the drop that is chi-square."),
                Slip(2 * (first + second), "the wrong pair of models", "Start from the common shape."),
            ],
            solution=rf"It is $2 \times ({-law:.1f} - {-common:.1f})$. Five free scales have been replaced "
            "by an intercept and a slope, so it has three degrees of freedom.",
        ),
        Choice(
            "Test the common shape at 5%, and if it passes, the line. What do you find?",
            verdict(2 * first, 2 * second),
            options={
                SOUND: "That needs (a) to be below 9.49, and (c) below 7.81.",
                SHAPES: "That needs (a) to be above 9.49, the point for four degrees.",
                BENT: "That needs (a) to be below 9.49, and (c) above 7.81, the point for three degrees.",
            },
            ordered=True,
            follows=lambda a, c: verdict(a, c),
            hints="Compare each statistic with the point for its own degrees of freedom.",
            solution=f"Compare {2 * first:.1f} with 9.49, and if it is smaller, {2 * second:.1f} with 7.81. "
            "A rejection is a reason to open the failed joints and look for a second mechanism. A pass does "
            "not show that the law holds outside the temperatures tested.",
        ),
    )


@define(
    "16.11",
    "The length of the lever",
    vary={"use": [30, 35, 45], "cool": [80, 90, 95], "hot": [115, 130], "few": [5, 6, 10]},
    section="The lever",
    level="challenge",
)
def lever(use: int = 40, cool: int = 85, hot: int = 120, few: int = 8, many: int = 24) -> Problem:
    at_use, at_cool, at_hot = (1 / (celsius + KELVIN) for celsius in (use, cool, hot))
    w, total = (at_use - at_hot) / (at_cool - at_hot), few + many

    def variance(w: float) -> float:
        return (w**2 / few + (w - 1) ** 2 / many) / 4

    def doubt(variance: float) -> float:
        return exp(1.96 * sqrt(variance))

    return Problem(
        f"A sensor is used at {use} °C. A test gives {few} failures at {cool} °C and {many} at {hot} °C. "
        "Lives are Weibull with a known shape of 2, and follow the Arrhenius law. Take 0 °C as 273.15 K.",
        Quantity(
            "Find the lever $w$.",
            w,
            tolerance=0.003,
            hints=[r"Measure distances in $1/\theta$.", "Divide hot-to-use by hot-to-cool."],
            slips=[
                Slip((hot - use) / (hot - cool), "distances in degrees", r"Measure them in $1/\theta$."),
                Slip(w - 1, "measured from the cool oven", "That is $w-1$. Start from the hot oven."),
                Slip((1 / use - 1 / hot) / (1 / cool - 1 / hot), "Celsius for kelvin", "Add 273.15."),
            ],
            solution=rf"$$w = \frac{{1/{use + KELVIN:.2f} - 1/{hot + KELVIN:.2f}}}{{1/{cool + KELVIN:.2f} - "
            rf"1/{hot + KELVIN:.2f}}}.$$ An error in the cool oven's $\ln\eta$ is multiplied by this on its "
            "way to the temperature of use.",
        ),
        Quantity(
            "To what factor, either way, is the scale in use known with 95% confidence?",
            doubt(variance(w)),
            tolerance=0.006,
            follows=lambda a: doubt(variance(a)),
            hints=[r"Find the variance of $\ln\eta$ in use.", "Take exp of 1.96 standard deviations."],
            slips=[
                Slip(doubt(4 * variance(w)), "the shape left out", r"Divide the variance by $\beta^2$."),
                Slip(doubt(2 * variance(w)), "the shape not squared", r"Divide the variance by $\beta^2$."),
                Slip(exp(1.96 * variance(w)), "variance for deviation", "Take the square root first."),
                Slip(
                    1.96 * sqrt(variance(w)), "the exponential left out", r"That is the error in $\ln\eta$."
                ),
                Slip(doubt(w**2 / few / 4), "the hot oven left out", "Its error moves the line too."),
            ],
            solution=rf"The variance is $({tex(w)}^2/{few} + {tex(w - 1)}^2/{many})/2^2 = "
            rf"{tex(variance(w))}$, so the factor is $\exp(1.96\sqrt{{{tex(variance(w))}}})$. This is the "
            "doubt that remains even if the law and the shape are exactly right.",
        ),
        Quantity(
            f"Suppose that you could share the {total} failures between the ovens as you liked. How many "
            "in the cool oven would make the variance least? Don't round to a whole number.",
            total * w / (2 * w - 1),
            follows=lambda a: total * a / (2 * a - 1),
            hints=[
                f"Differentiate $w^2/r + (w-1)^2/({total}-r)$ with respect to $r$.",
                "At the least, the two numbers of failures are in the ratio $w$ to $w-1$.",
            ],
            slips=[
                Slip(total / 2, "equal shares", "The cool oven's error has the greater weight."),
                Slip(total * (w - 1) / (2 * w - 1), "the ovens swapped", "That is the hot oven's number."),
                Slip(
                    total * w**2 / (w**2 + (w - 1) ** 2),
                    "shares by the squared weights",
                    "The derivative has $r^2$ below, so the squares cancel.",
                ),
            ],
            solution=rf"The derivative is zero where $w/r = (w-1)/({total}-r)$, so $r = {total}w/(2w-1) = "
            rf"{total} \times {tex(w)}/{tex(2 * w - 1)}$. More than half of the failures should come from "
            "the cool oven, where they are hardest to get.",
        ),
    )
