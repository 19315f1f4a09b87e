"""Weibull fits by maximum likelihood."""

import math
from typing import Any

from relkit import plots
from relkit.basics.display import number, tex
from relkit.data.published_lives import PUBLISHED
from relkit.practice import Choice, Draw, Probability, Problem, Slip, define
from relkit.problems.ch09.samples import Lives, failures_of, invented_lives, listed
from relkit.problems.ch10.graphical import b10, b10_life, dropped, miscounted, product_limit
from relkit.problems.ch10.hand_fit import HandFit

BEARINGS, FAILED_PARTS = failures_of("ball_bearings"), failures_of("automotive")
RUNNING_PARTS = tuple(map(float, PUBLISHED["automotive"][2]))


def _bearings(draw: Draw) -> dict[str, Any]:
    return {
        "lives": invented_lives(draw, draw.whole(14, 20), draw.whole(17, 30) / 10, draw.whole(50, 140), 2)
    }


@define("10.2", "Ball bearings", vary=_bearings, section="Finding the peak", level="further")
def ball_bearings(lives: Lives = BEARINGS) -> Problem:
    source = "Lieblein and Zelen, 1956" if lives == BEARINGS else "invented figures"
    fit, unit = HandFit(lives), "million revolutions"
    return Problem(
        f"An endurance test ran {len(lives)} ball bearings to failure ({source}). Their lives, in millions "
        f"of revolutions, were {listed(lives)}.\n\n{fit.table()}",
        fit.shape_part(),
        fit.scale_part(
            unit,
            lambda a: fit.scale_at(a),
            Slip(
                sum(lives) / len(lives),
                "the mean taken for the scale",
                "The two are equal only when the shape is 1.",
            ),
        ),
        b10_life(fit.shape, fit.scale, unit, lambda a, b: b10(a, b)),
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
            section="7: The Weibull's quantiles and mean",
            solution=r"With a constant hazard, B10 is $-\ln 0.9 = 0.105$ of the mean life, which gives "
            f"{number(-math.log(0.9) * sum(lives) / len(lives), 3)}. The fitted Weibull gives "
            f"{number(b10(fit.shape, fit.scale), 3)}. Its shape is well above 1, so early failures are much "
            "rarer than a constant hazard would make them.",
        ),
        figure=lambda: plots.weibull_paper(lives),
    )


def _field_data(draw: Draw) -> dict[str, Any]:
    ages = [100 * age for age in invented_lives(draw, 24, 1.3, draw.whole(500, 800))]
    failures = tuple(draw.choice(ages[start : start + 3]) for start in range(0, 24, 3))
    censored = tuple(age for age in ages if age not in failures)
    return {"failures": failures, "censored": censored, "age": int(failures[draw.whole(3, 5)]) + 50}


@define("10.3", "Field data", vary=_field_data, section="Finding the peak", level="challenge")
def field_data(failures: Lives = FAILED_PARTS, censored: Lives = RUNNING_PARTS, age: int = 50_000) -> Problem:
    source = "Krivtsov and Case, 1999" if failures == FAILED_PARTS else "invented figures"
    fit, without, as_failed = HandFit(failures, censored), HandFit(failures), HandFit(failures + censored)
    spent = (age / fit.scale) ** fit.shape
    return Problem(
        f"Field records give the mileage of {len(fit.ages)} automotive parts ({source}).\n\n"
        f"Failed: {listed(failures)}.\n\nStill running: {listed(censored)}.\n\n{fit.table()}",
        product_limit(failures, censored, age),
        fit.shape_part(dropped(without.shape), miscounted(as_failed.shape)),
        fit.scale_part(
            "miles",
            lambda b: fit.scale_at(b),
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
            math.exp(-spent),
            tolerance=0.02,
            hints=["Use your shape and scale.", r"$R(t) = \exp(-(t/\eta)^\beta)$."],
            slips=[
                Slip(
                    math.exp(-age / fit.scale), "the shape left out", r"Raise $t/\eta$ to the power $\beta$."
                ),
                Slip(
                    math.exp(-age / fit.scale * fit.shape),
                    "a factor for a power",
                    r"Raise $t/\eta$ to the power $\beta$, and do not multiply by it.",
                ),
            ],
            solution=f"The fitted cumulative hazard is $H = ({age}/{tex(fit.scale)})^{{{tex(fit.shape)}}} = "
            f"{tex(spent)}$, so $R = e^{{-H}} = {tex(math.exp(-spent))}$. Set that beside (a). Kaplan–Meier "
            "assumes no family of distributions, so a gap of several standard errors between the two would "
            "count against the Weibull.",
            follows=lambda b, c: math.exp(-((age / c) ** b)),
            section="7: The Weibull: a hazard that rises or falls",
        ),
    )
