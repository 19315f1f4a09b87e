"""Doubt about a rate, as an error factor, and how it passes through a product."""

from math import exp, log, sqrt

from relkit.basics.display import tex
from relkit.practice import Problem, Quantity, Slip, define
from relkit.problems.ch19.slips import log_factor_for_sigma


@define(
    "19.6",
    "Somewhere between",
    vary={
        "median": [0.02, 0.03, 0.06],
        "factor": [4, 5, 10],
        "brake": [0.001, 0.002, 0.005],
        "doubt": [2, 3],
    },
    section="Uncertain inputs",
    level="core",
)
def somewhere_between(
    median: float = 0.03, factor: int = 10, brake: float = 0.002, doubt: int = 3
) -> Problem:
    low, high = median / factor, median * factor
    sigma, other = log(factor) / 1.645, log(doubt) / 1.645
    mean, together = median * exp(sigma**2 / 2), sqrt(sigma**2 + other**2)
    wide = exp(1.645 * together)

    def expected(first: float) -> float:
        return first * brake * exp(other**2 / 2)

    return Problem(
        f"An engineer is 90% sure that a mine's hoist overspeeds between {tex(low)} and {tex(high)} times a "
        "year. Take these as the 5% and 95% points of a lognormal. The chance that the emergency brake then "
        f"fails is an independent lognormal, with *median* {brake} and error factor {doubt}. If it fails, "
        "the cage crashes.",
        Quantity(
            "Find the error factor of the frequency of overspeeds.",
            sqrt(high / low),
            hints=[
                "The two points are the median divided by EF, and the median times EF.",
                "So their ratio is the square of EF.",
            ],
            slips=[
                Slip(high / low, "the whole range for the factor", "That ratio spans the factor twice."),
                Slip(
                    2 * high / (low + high),
                    "the midpoint for the median",
                    "A lognormal's median is the *geometric* mean of the two points.",
                ),
            ],
            solution=rf"The range spans the factor once each way, so $$\text{{EF}} = \sqrt{{{tex(high)}/"
            f"{tex(low)}}} = {factor}.$$ The median is ${tex(high)}/{factor} = {median}$ a year.",
        ),
        Quantity(
            "Find the mean of that frequency.",
            mean,
            unit="per year",
            follows=lambda a: median * exp((log(a) / 1.645) ** 2 / 2),
            hints=[
                r"First find $\sigma = \ln(\text{EF})/1.645$.",
                r"Multiply the median by $e^{\sigma^2/2}$.",
            ],
            slips=[
                Slip(median, "the median for the mean", "The long right-hand tail lifts the mean above it."),
                Slip((low + high) / 2, "the midpoint for the mean", "A lognormal is not symmetric."),
                log_factor_for_sigma(median * exp(log(factor) ** 2 / 2)),
                Slip(median * exp(sigma**2), "the half left out", r"The exponent is $\sigma^2/2$."),
            ],
            solution=rf"Here $\sigma = \ln({factor})/1.645 = {tex(sigma)}$, so the mean is $${median} \times "
            f"e^{{{tex(sigma)}^2/2}} = {tex(mean)}$$ a year. It is {mean / median:.1f} times the median, "
            "because there is far more room above the median than below it.",
        ),
        Quantity(
            "Find the mean frequency of crashes.",
            expected(mean),
            unit="per year",
            follows=lambda b: expected(b),
            section="Products of uncertain factors",
            hints=[
                "The means of independent factors multiply.",
                "The brake's figure is a median. Turn it into a mean first.",
            ],
            slips=[
                Slip(mean * brake, "the median for the mean", "The brake's figure is a median too."),
                Slip(median * brake, "the median for the mean", "The product of the medians is the median."),
            ],
            solution=rf"The brake has $\sigma = {tex(other)}$, and so the mean {expected(1):.4g}. The "
            rf"factors are independent, so their means multiply: $${tex(mean)} \times {tex(expected(1))} = "
            f"{tex(expected(mean))}$$ a year. The medians would give only ${tex(median * brake)}$.",
        ),
        Quantity(
            "Find the 95% point of the frequency of crashes.",
            median * brake * wide,
            unit="per year",
            follows=lambda a: median * brake * exp(sqrt(log(a) ** 2 + log(doubt) ** 2)),
            section="Products of uncertain factors",
            hints=[
                r"The product is lognormal. Medians multiply, and the $\sigma^2$ add.",
                r"The 95% point is the median times $e^{1.645\sigma}$.",
            ],
            slips=[
                Slip(
                    high * brake * doubt,
                    "the 95% points multiplied",
                    "Two independent factors are seldom both so high.",
                ),
                Slip(high * brake, "one factor taken as certain", "The brake is in doubt too."),
                Slip(
                    expected(mean) * wide,
                    "the mean for the median",
                    "An error factor multiplies the median.",
                ),
                Slip(wide, "the factor for the point", "That is the error factor. Multiply by the median."),
            ],
            solution=rf"The product has $\sigma = \sqrt{{{tex(sigma)}^2+{tex(other)}^2}} = {tex(together)}$, "
            rf"so its error factor is $e^{{1.645\sigma}} = {tex(wide, 4)}$, and not {factor * doubt}. The "
            rf"95% point is $${median} \times {brake} \times {tex(wide, 4)} = "
            f"{tex(median * brake * wide, 4)}$$ a year. The overspeeds give {sigma**2 / together**2:.0%} of "
            r"$\sigma^2$, so that is where better data would help most.",
        ),
    )
