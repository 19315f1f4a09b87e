"""The Weibull's likelihood equations, as a calculator would solve them."""

import math
from collections.abc import Callable

from relkit.basics.display import markdown_table, tex
from relkit.basics.roots import root
from relkit.practice import Quantity, Slip
from relkit.problems.ch09.samples import Lives


class HandFit:
    """The Weibull's two likelihood equations, and the sums that let a calculator solve them."""

    def __init__(self, failures: Lives, censored: Lives = ()) -> None:
        self.ages, self.r = failures + censored, len(failures)
        self.mean_log = sum(map(math.log, failures)) / self.r
        self.shape = root(self.slope, 0.1, 30)
        self.scale = self.scale_at(self.shape)
        tenths = math.floor(10 * self.shape)
        self.below, self.above = tenths / 10, (tenths + 1) / 10
        self.along = self.slope(self.below) / (self.slope(self.below) - self.slope(self.above))
        self.trials = [(tenths + step) / 10 for step in range(-(tenths % 3), 4 - tenths % 3)]

    def powers(self, shape: float) -> float:
        return sum(age**shape for age in self.ages)

    def weighted_log(self, shape: float) -> float:
        return sum(age**shape * math.log(age) for age in self.ages) / self.powers(shape)

    def slope(self, shape: float) -> float:
        return 1 / shape + self.mean_log - self.weighted_log(shape)

    def scale_at(self, shape: float) -> float:
        return (self.powers(shape) / self.r) ** (1 / shape)

    def log_likelihood(self) -> float:
        return self.r * (
            math.log(self.shape) - self.shape * math.log(self.scale) + (self.shape - 1) * self.mean_log - 1
        )

    def table(self) -> str:
        rows = [(b, f"{math.log(self.powers(b)):.5f}", f"{self.weighted_log(b):.5f}") for b in self.trials]
        return (
            rf"The mean of $\ln t$ over the failures is {self.mean_log:.5f}. The sums below are over all the "
            "units. Work out what you need on two neighbouring rows, and interpolate the result.\n\n"
            + markdown_table(
                [r"$\beta$", r"$\ln \sum t^\beta$", r"$\sum t^\beta \ln t \,/ \sum t^\beta$"], rows
            )
        )

    def shape_part(self, *slips: Slip) -> Quantity:
        return Quantity(
            "Find the maximum-likelihood estimate of the Weibull shape.",
            self.shape,
            slips=slips,
            hints=[
                "The shape solves one equation, in which the scale does not appear. Try it on each row of "
                "the table.",
                r"Work out $1/\beta$, plus the mean of $\ln t$, minus the last column. Find where that "
                r"crosses 0.",
            ],
            solution=r"At the peak of the likelihood, $1/\beta + \overline{\ln t} - \sum t^\beta \ln t / "
            rf"\sum t^\beta = 0$. At $\beta = {self.below}$ the left side is $${1 / self.below:.5f} + "
            f"{self.mean_log:.5f} - {self.weighted_log(self.below):.5f} = {self.slope(self.below):.5f},$$ "
            f"and at {self.above} it is ${self.slope(self.above):.5f}$. A straight line between the two "
            rf"crosses 0 about {self.along:.0%} of the way along, so $\beta \approx "
            f"{self.below + self.along / 10:.3f}$. That is near enough to the exact root.",
        )

    def scale_part(self, unit: str, follows: Callable[..., float], *slips: Slip) -> Quantity:
        first, second = self.scale_at(self.below), self.scale_at(self.above)
        return Quantity(
            "Find the scale.",
            self.scale,
            unit=unit,
            slips=[
                *slips,
                Slip(math.log(self.scale), "the logarithm not undone", r"That is $\ln\eta$."),
                Slip(
                    self.powers(self.shape) ** (1 / self.shape),
                    "the total for the mean",
                    "Divide the sum by the number of failures before taking the root.",
                ),
                Slip(self.scale**self.shape, "the power not undone", r"That is $\eta^\beta$."),
            ],
            hints=[
                r"For a given shape, $t^\beta$ is exponential with mean $\eta^\beta$.",
                r"So $\ln\eta = (\ln\sum t^\beta - \ln r)/\beta$. Work out $\eta$ on the rows either side of "
                "your shape, and interpolate.",
            ],
            solution=r"For a given shape, $t^\beta$ is exponential, and its mean $\eta^\beta$ is estimated "
            rf"by the total over the failures. With $r = {self.r}$, $$\ln\eta = \frac{{\ln\sum t^\beta - "
            rf"\ln {self.r}}}{{\beta}}.$$ The table gives $\eta = {tex(first)}$ at "
            rf"$\beta = {self.below}$ and ${tex(second)}$ at {self.above}. Going {self.along:.0%} of the way "
            f"along, as for the shape, gives about ${tex(first + self.along * (second - first), 4)}$. That "
            "is the age by which 63.2% are expected to fail.",
            follows=follows,
        )
