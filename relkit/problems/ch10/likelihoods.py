"""Weibull fits by maximum likelihood, and the choice between models."""

import math
from typing import Any

from relkit import plots
from relkit.basics.display import markdown_table, number, tex
from relkit.basics.roots import root
from relkit.data.published_lives import PUBLISHED
from relkit.practice import Choice, Draw, Probability, Problem, Quantity, Slip, define
from relkit.problems.ch09.samples import Lives, failures_of, invented_lives, listed
from relkit.problems.ch10.graphical import b10_life, dropped, miscounted, product_limit

BEARINGS, FAILED_PARTS = failures_of("ball_bearings"), failures_of("automotive")
RUNNING_PARTS = tuple(map(float, PUBLISHED["automotive"][2]))


class HandFit:
    """The Weibull's two likelihood equations, and the sums that let a calculator solve them."""

    def __init__(self, failures: Lives, censored: Lives = ()) -> None:
        self.ages, self.r = failures + censored, len(failures)
        self.mean_log = sum(map(math.log, failures)) / self.r
        self.shape = root(self.slope, 0.1, 30)
        self.scale = self.scale_at(self.shape)
        tenths = math.floor(10 * self.shape)
        self.below, self.above = tenths / 10, (tenths + 1) / 10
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
            solution=r"The shape makes $1/\beta + \overline{\ln t} - \sum t^\beta \ln t / \sum t^\beta$ "
            r"zero. That is "
            rf"${self.slope(self.below):.5f}$ at $\beta = {self.below}$ and ${self.slope(self.above):.5f}$ "
            rf"at {self.above}. "
            "A straight line between the two gives the root to about three digits.",
        )

    def scale_part(self, unit: str, *slips: Slip) -> Quantity:
        return Quantity(
            "Find the scale.",
            self.scale,
            unit=unit,
            slips=slips,
            hints=[
                r"For a given shape, $t^\beta$ is exponential with mean $\eta^\beta$.",
                r"So $\ln\eta = (\ln\sum t^\beta - \ln r)/\beta$. Work out $\eta$ on the rows either side of "
                "your shape, and interpolate.",
            ],
            solution=rf"With $r = {self.r}$ failures, $\ln\eta = (\ln\sum t^\beta - \ln {self.r})/\beta$. So "
            rf"$\eta$ is {number(self.scale_at(self.below))} at $\beta = {self.below}$ and "
            rf"{number(self.scale_at(self.above))} "
            f"at {self.above}. Interpolate to {number(self.shape, 4)}.",
        )


def _bearings(draw: Draw) -> dict[str, Any]:
    return {
        "lives": invented_lives(draw, draw.whole(14, 20), draw.whole(17, 30) / 10, draw.whole(50, 140), 2)
    }


@define("10.2", "Ball bearings", vary=_bearings)
def ball_bearings(lives: Lives = BEARINGS) -> Problem:
    source = "Lieblein and Zelen, 1956" if lives == BEARINGS else "invented figures"
    fit, unit = HandFit(lives), "million revolutions"
    return Problem(
        f"An endurance test ran {len(lives)} ball bearings to failure ({source}). Their lives, in millions "
        f"of revolutions, were {listed(lives)}.\n\n{fit.table()}",
        fit.shape_part(),
        fit.scale_part(
            unit,
            Slip(
                sum(lives) / len(lives),
                "the mean for the scale",
                "The two are equal only when the shape is 1.",
            ),
        ),
        b10_life(fit.shape, fit.scale, unit),
        Choice(
            "A catalogue works out B10 from the mean life, assuming a constant hazard. What happens for "
            "these bearings?",
            "It comes out much too short",
            options={
                "It comes out much too short": f"It gives "
                f"{number(-math.log(0.9) * sum(lives) / len(lives), 3)}. "
                "With a shape above 1, early failures are rarer than a constant hazard would make them.",
                "It comes out much too long": "That happens when the shape is below 1, so that failures "
                "crowd into early life.",
                "It comes out about right": "The means agree, but B10 depends on the early tail, and so on "
                "the shape.",
            },
            hints="For a constant hazard, B10 is about a tenth of the mean.",
        ),
        figure=lambda: plots.weibull_paper(lives),
    )


def _field_data(draw: Draw) -> dict[str, Any]:
    ages = [100 * age for age in invented_lives(draw, 24, 1.3, draw.whole(500, 800))]
    failures = tuple(draw.choice(ages[start : start + 3]) for start in range(0, 24, 3))
    censored = tuple(age for age in ages if age not in failures)
    return {"failures": failures, "censored": censored, "age": int(failures[draw.whole(3, 5)]) + 50}


@define("10.3", "Field data", vary=_field_data)
def field_data(failures: Lives = FAILED_PARTS, censored: Lives = RUNNING_PARTS, age: int = 50_000) -> Problem:
    source = "Krivtsov and Case, 1999" if failures == FAILED_PARTS else "invented figures"
    fit, without, as_failed = HandFit(failures, censored), HandFit(failures), HandFit(failures + censored)
    return Problem(
        f"Field records give the mileage of {len(fit.ages)} automotive parts ({source}).\n\n"
        f"Failed: {listed(failures)}.\n\nStill running: {listed(censored)}.\n\n{fit.table()}",
        product_limit(failures, censored, age),
        fit.shape_part(dropped(without.shape), miscounted(as_failed.shape)),
        fit.scale_part(
            "miles",
            dropped(without.scale),
            miscounted(as_failed.scale),
            Slip(
                (fit.powers(fit.shape) / len(fit.ages)) ** (1 / fit.shape),
                "units for failures",
                "Divide the sum by the number of failures.",
            ),
        ),
        Probability(
            f"Find $R({age})$ from the fitted Weibull, as a check on (a).",
            math.exp(-((age / fit.scale) ** fit.shape)),
            tolerance=0.02,
            hints=["Use your shape and scale.", r"$R(t) = \exp(-(t/\eta)^\beta)$."],
            slips=[
                Slip(
                    math.exp(-age / fit.scale), "the shape left out", r"Raise $t/\eta$ to the power $\beta$."
                )
            ],
            solution=rf"$R = \exp(-({age}/{tex(fit.scale)})^{{{tex(fit.shape)}}})$. Kaplan–Meier assumes no "
            rf"family of "
            "distributions, so a wide gap between the two would count against the Weibull.",
        ),
    )


def _gearboxes(draw: Draw) -> dict[str, Any]:
    lives = invented_lives(draw, draw.whole(12, 16), draw.choice([1.35, 2.6]), draw.whole(40, 90))
    r = len(lives) - draw.whole(3, 5)
    return {"failures": lives[:r], "survivors": len(lives) - r, "end": int(lives[r - 1]) + 1}


@define("10.9", "Is the shape worth having?", vary=_gearboxes)
def worth_a_shape(
    failures: Lives = (9, 17, 24, 28, 35, 41, 46, 55), survivors: int = 4, end: int = 60
) -> Problem:
    r, total = len(failures), sum(failures) + survivors * end
    fit = HandFit(failures, (end,) * survivors)
    weibull, exponential = fit.log_likelihood(), -r * math.log(total / r) - r
    gain = weibull - exponential
    fact = (
        f"The Weibull gains {number(gain, 3)} in log-likelihood, and the interval reaches 1.92 below the "
        f"peak."
    )
    return Problem(
        f"Of {r + survivors} gearboxes, {r} failed, at {listed(failures)} months. The rest were still "
        f"running at {end} months. The best Weibull has shape {number(fit.shape, 3)} and log-likelihood "
        f"${weibull:.4f}$.",
        Quantity(
            "Find the log-likelihood of the best exponential.",
            exponential,
            tolerance=0.001,
            hints=[
                r"Each failure contributes $\ln\lambda - \lambda t$, and each survivor $-\lambda t$.",
                r"Put $\lambda = r/S$ into $r\ln\lambda - \lambda S$.",
            ],
            slips=[
                dropped(-r * math.log(sum(failures) / r) - r),
                miscounted(-(r + survivors) * (math.log(total / (r + survivors)) + 1)),
                Slip(
                    exponential + r, "the survival term left out", r"Subtract $\lambda S$, which equals $r$."
                ),
            ],
            solution=rf"$S = {tex(total)}$ months, so $\ell = {r}\ln({r}/{tex(total)}) - {r}$.",
        ),
        Quantity(
            "Find the exponential's AIC minus the Weibull's.",
            2 * gain - 2,
            tolerance=max(0.01, 0.02 / abs(2 * gain - 2)),
            hints=[
                r"AIC is $2k - 2\ell$, for a model with $k$ parameters.",
                "The exponential has one parameter, and the Weibull two.",
            ],
            slips=[
                Slip(
                    2 * gain,
                    "no charge for the parameter",
                    "The Weibull can always fit at least as well, so it pays 2 for its shape.",
                ),
                Slip(gain - 1, "the factor 2 left out", "AIC uses twice the log-likelihood."),
            ],
            solution=f"The exponential has {2 - 2 * exponential:.3f} and the Weibull {4 - 2 * weibull:.3f}. "
            "Lower is better, but a gap under about 2 settles nothing.",
        ),
        Choice(
            "Does the 95% likelihood-ratio interval for the shape include 1?",
            "Yes: a constant hazard is still plausible"
            if gain < 1.9207
            else "No: the data show that the hazard rises",
            options={
                "Yes: a constant hazard is still plausible": fact,
                "No: the data show that the hazard rises": fact,
                "That cannot be told from these figures": "The best Weibull of shape 1 is the best "
                "exponential, which you found in (a).",
            },
            ordered=True,
            hints="How far below the peak is the best Weibull of shape 1?",
        ),
    )


def _blades(draw: Draw) -> dict[str, Any]:
    ages = tuple(100 * age for age in invented_lives(draw, draw.whole(4, 6), 4, draw.whole(30, 80)))
    return {"failure": ages[-1], "censored": ages[:-1], "shape": draw.choice([2, 2.5, 3, 4])}


@define("10.10", "One failure", vary=_blades)
def one_failure(
    failure: float = 5200, censored: Lives = (2100, 3400, 3900, 4800), shape: float = 3
) -> Problem:
    ages = (*censored, failure)
    powers = sum(age**shape for age in ages)
    scale = powers ** (1 / shape)
    return Problem(
        f"One turbine blade has cracked, at {number(failure)} cycles. The others are sound at "
        f"{listed(censored)} cycles.",
        Choice(
            "What is the maximum-likelihood estimate of the Weibull shape?",
            "No finite estimate exists",
            options={
                "No finite estimate exists": f"No blade has outlived the failure. The nearer a model comes "
                f"to 'every blade fails at exactly {number(failure)}', the likelier the data, so the "
                f"likelihood rises for ever with the shape.",
                "It is 1, as there is one failure": "Try a much larger shape, with the scale at the failure. "
                "What happens to each factor?",
                "It is below 1, as most survive": "The survivors are all younger than the failure, so they "
                "do not suggest a falling hazard.",
            },
            hints="Does anything in the data contradict the idea that every blade fails at the same age?",
        ),
        Quantity(
            f"Earlier blades of this alloy had a shape of {shape}. Taking that as known, estimate the scale.",
            scale,
            unit="cycles",
            hints=[
                "With the shape known, only one of the likelihood equations is needed.",
                r"$\eta^\beta = \sum t^\beta / r$, summed over all the blades.",
            ],
            slips=[
                dropped(failure),
                miscounted((powers / len(ages)) ** (1 / shape)),
                Slip(sum(ages), "the shape left out", "That is the estimate for a shape of 1."),
            ],
            solution=rf"The sum of $t^{{{shape}}}$ over all {len(ages)} blades is ${tex(powers)}$, and $r = "
            rf"1$. Raise it to the power $1/{shape}$. Any interval built on this is only as good as the "
            rf"assumed shape.",
        ),
        b10_life(shape, scale, "cycles"),
    )
