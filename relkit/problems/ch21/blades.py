"""Censored records, without a model and with one."""

from itertools import accumulate
from math import log, sqrt

from relkit.basics.display import tex
from relkit.practice import Draw, Probability, Problem, Quantity, Slip, define

DROPPED = "the survivors left out"


def _ages(draw: Draw) -> dict[str, tuple[int, ...]]:
    return {"ages": tuple(accumulate([draw.whole(5, 9), *(draw.whole(2, 5) for _ in range(7))]))}


@define("21.5", "Mixer blades", vary=_ages, section="10: The Kaplan–Meier estimate")
def blades(ages: tuple[int, ...] = (6, 9, 12, 14, 17, 21, 23, 26)) -> Problem:
    failed, sound = [ages[i] for i in (1, 3, 4, 6)], [ages[i] for i in (0, 2, 5, 7)]
    asked = ages[4] + 1
    r, spread = 6 / 7 * 4 / 5 * 3 / 4, 1 / 42 + 1 / 20 + 1 / 12
    squares = sum(age**2 for age in ages)
    scale = sqrt(squares / 4)
    tenth = scale * sqrt(-log(0.9))
    return Problem(
        f"A bakery has records of eight mixer blades. Four cracked, at {', '.join(map(str, failed[:3]))} and "
        f"{failed[3]} months. The other four are still sound, at {', '.join(map(str, sound[:3]))} and "
        f"{sound[3]} months.",
        Probability(
            f"Assuming no distribution, estimate the chance that a blade lasts {asked} months.",
            r,
            marks=3,
            hints=[
                "Put all eight ages in order. At each crack, how many blades are known to have got that far?",
                "Multiply the shares that get past each crack.",
            ],
            slips=[
                Slip(5 / 8, "censored taken as surviving", "Two sound blades are too young to tell us that."),
                Slip(1 / 4, DROPPED, "The sound blades were at risk too, for as long as we saw them."),
                Slip(3 / 8, "censored taken as failed", "A young sound blade has not cracked."),
                Slip(
                    3 / 6, "the young survivors left out", "They count among those at risk while we see them."
                ),
            ],
            solution=f"Use the Kaplan–Meier estimate. At the cracks at {failed[0]}, {failed[1]} and "
            rf"{failed[2]} months there are 7, 5 and 4 blades at risk, so $$\hat R = \frac67 \times \frac45 "
            rf"\times \frac34 = {tex(r)}.$$",
        ),
        Quantity(
            "Find the standard error of that estimate.",
            r * sqrt(spread),
            follows=lambda a: a * sqrt(spread),
            section="10: Greenwood's formula",
            hints=[
                "Each factor of (a) has its own error.",
                r"Multiply $\hat R$ by $\sqrt{\sum d/(n(n-d))}$.",
            ],
            slips=[
                Slip(
                    sqrt(r * (1 - r) / 8),
                    "the binomial error",
                    "That needs all eight to be followed to the end.",
                ),
                Slip(r**2 * spread, "variance for standard deviation", "Take the square root."),
                Slip(sqrt(spread), "the relative error", "Multiply by the estimate itself."),
            ],
            solution=rf"By Greenwood's formula it is $${tex(r)}\,\sqrt{{\frac1{{7 \times 6}} + "
            rf"\frac1{{5 \times 4}} + \frac1{{4 \times 3}}}} = {tex(r * sqrt(spread))}.$$ Eight blades say "
            "little by themselves.",
        ),
        Quantity(
            "Long experience of such blades shows that their hazard is in proportion to their age. Find the "
            "likeliest value of the age by which 63.2% crack.",
            scale,
            drift=0.002,
            unit="months",
            marks=4,
            section="10: Finding the peak",
            hints=[
                "Which distribution has such a hazard, and which of its parameters is that age?",
                r"For a Weibull of known shape, $\eta^\beta = \sum t^\beta/r$, with the sum over all the "
                "units.",
            ],
            slips=[
                Slip(sqrt(sum(age**2 for age in failed) / 4), DROPPED, "The sum is over all eight blades."),
                Slip(sqrt(squares / 8), "censored taken as failed", "Divide by the number of cracks."),
                Slip(
                    sum(ages) / 4,
                    "the wrong shape",
                    r"That is for a constant hazard. The hazard goes as $t^{\beta-1}$, so $\beta = 2$.",
                    section="7: The Weibull: a hazard that rises or falls",
                ),
            ],
            solution=r"A hazard in proportion to $t$ is a Weibull's with $\beta = 2$, and the age asked for "
            f"is its scale. The squares of all eight ages add up to {squares}, and there are 4 failures, so "
            rf"$\hat\eta = \sqrt{{{squares}/4}} = {tex(scale)}$ months.",
        ),
        Quantity(
            "By what age does that model say that one blade in ten cracks?",
            tenth,
            unit="months",
            follows=lambda c: c * sqrt(-log(0.9)),
            section="7: The Weibull's quantiles and mean",
            hints=["Set $R(t) = 0.9$.", r"Solve $(t/\eta)^2 = -\ln 0.9$."],
            slips=[
                Slip(
                    scale * sqrt(log(10)), "failed and surviving swapped", "By then nine in ten have cracked."
                ),
                Slip(-scale * log(0.9), "the shape left out", r"Take the square root of $-\ln 0.9$."),
            ],
            solution=rf"The B10 life is $\eta\sqrt{{-\ln 0.9}} = {tex(scale)} \times 0.32459 = {tex(tenth)}$ "
            "months.",
        ),
        Quantity(
            "A large mixer has three new blades, and stops when any one cracks. By what age does one such "
            "mixer in ten stop?",
            tenth / sqrt(3),
            unit="months",
            follows=lambda d: d / sqrt(3),
            section="8: Series: the hazards add",
            hints=[
                "The mixer's cumulative hazard is three times a blade's.",
                r"Solve $3(t/\eta)^2 = -\ln 0.9$.",
            ],
            slips=[
                Slip(
                    tenth / 3, "the hazard taken as constant", "Dividing by three is right only for shape 1."
                ),
                Slip(
                    scale * sqrt(-log(1 - 0.1 ** (1 / 3))),
                    "series and parallel swapped",
                    "One crack is enough to stop it.",
                ),
            ],
            solution=r"In series the hazards add, so $3(t/\eta)^2 = -\ln 0.9$. The mixer's life is a Weibull "
            rf"of the same shape, with every age divided by $\sqrt3$: ${tex(tenth)}/1.7321$.",
        ),
    )
