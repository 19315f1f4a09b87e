"""Fitting a line on Weibull paper."""

import math
from typing import Any

from relkit.basics.display import tex
from relkit.practice import Draw, Probability, Problem, Quantity, Slip, define
from relkit.problems.ch09.samples import Lives, invented_lives, listed
from relkit.problems.ch10.graphical import b10, b10_life


def _springs(draw: Draw) -> dict[str, Any]:
    return {"lives": invented_lives(draw, draw.whole(6, 8), draw.whole(16, 35) / 10, draw.whole(15, 60) * 10)}


@define("10.8", "A line on Weibull paper", vary=_springs, section="Weibull paper", level="core")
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
                Slip(
                    0.5 / n,
                    "the midpoint for the median rank",
                    "$(i-0.5)/n$ is another convention. Use $(i-0.3)/(n+0.4)$.",
                ),
            ],
            solution=f"The first of {n} failures is plotted where the true share failed is as likely to be "
            rf"above as below. With $i = 1$, $$F = \frac{{1-0.3}}{{{n}+0.4}} = {tex(lowest)}.$$ That is "
            f"less than $1/{n}$. The same rule keeps the last point below $F = 1$, and so on the paper.",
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
                Slip(
                    (top - bottom) / (last - first),
                    "the ages not logged",
                    r"The run is the change in $\ln t$.",
                ),
                Slip(
                    (math.exp(top) - math.exp(bottom)) / run,
                    "one logarithm for two",
                    r"The height is $\ln(-\ln(1-F))$: take logarithms twice.",
                ),
            ],
            solution=r"On axes $x = \ln t$ and $y = \ln(-\ln(1-F))$, a Weibull is a line of slope $\beta$. "
            f"The first point has $F = {tex(lowest, 4)}$ and the last ${tex(highest, 4)}$, so their heights "
            rf"are ${bottom:.4f}$ and ${top:.4f}$. The run is $\ln({tex(last)}/{tex(first)}) = {run:.4f}$, "
            rf"and $$\beta = \frac{{{top - bottom:.4f}}}{{{run:.4f}}} = {tex(shape, 4)}.$$ A shape above 1 "
            "points to wear.",
            follows=lambda a: (top - math.log(-math.log(1 - a))) / run,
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
                Slip(math.log(scale), "the logarithm not undone", r"That is $\ln\eta$."),
                Slip(
                    last * math.exp(top / shape),
                    "the wrong sign",
                    "The last point is above 63.2%, so the scale is a smaller age.",
                ),
            ],
            solution="The scale is the age at which the line crosses $y = 0$, where 63.2% have failed. "
            rf"Start from the last point, at height ${top:.4f}$, and go back down the slope: $$\ln\eta = "
            rf"\ln {tex(last)} - \frac{{{top:.4f}}}{{{tex(shape)}}} = {math.log(scale):.4f}.$$ So $\eta = "
            f"{tex(scale, 4)}$ thousand cycles.",
            follows=lambda b: last * math.exp(-top / b),
        ),
        b10_life(shape, scale, "thousand cycles", lambda b, c: b10(b, c)),
    )
