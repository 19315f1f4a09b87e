"""Confidence limits for a constant failure rate, and a test that stops at a set time."""

import math

from relkit.basics.display import markdown_table, number, tex
from relkit.basics.roots import chi_square
from relkit.practice import (
    Choice,
    Probability,
    Problem,
    Quantity,
    Slip,
    define,
)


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


def s_for_2s(value: float) -> Slip:
    return Slip(value, "S for 2S", r"It is $2\lambda S$ that has a $\chi^2$ distribution.")


def limits_swapped(value: float) -> Slip:
    return Slip(value, "the limits swapped", "That is the other end of the interval.")


def normal_limit(value: float) -> Slip:
    why = r"With so few failures the interval is lopsided. Use the $\chi^2$ table."
    return Slip(value, "a normal approximation for the limits", why)


@define(
    "10.1",
    "Out and back",
    vary={
        "distance": (5000, 7500, 8000, 9000),
        "r": (5, 6, 7, 9, 10),
        "leg": (140, 180, 200, 250),
        "target": (0.25, 0.6, 0.7, 0.9),
    },
    section="A test stopped by time",
    level="core",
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

    def verdict(lower: float, upper: float) -> str:
        return "It is met" if lower > target else "It is missed" if upper < target else "It could be either"

    low, high = limit(0.05, 2 * r), limit(0.95, 2 * r + 2)
    worst, best = math.exp(-high * mission), math.exp(-low * mission)
    span = f"The interval runs from {worst:.3f} to {best:.3f}."

    inside = "inside it, and only more failures can settle the matter"
    place = "below it" if worst > target else "above it" if best < target else inside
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
                Slip(
                    math.exp(-r * leg / distance),
                    "maximum likelihood, and one way only",
                    "The UMVU estimate is $(1-t/S)^r$, and the vehicle must come back too.",
                ),
            ],
            solution="The distance was fixed and vehicles were replaced, so the test was stopped by time, "
            f"with $S = {distance}$ km. The mission is $t = {mission}$ km, there and back. Each of the {r} "
            r"failures misses a given stretch of that length with probability $1-t/S$, so $$\hat R = (1 - "
            f"{mission}/{distance})^{{{r}}} = {tex((1 - mission / distance) ** r)}.$$ Maximum likelihood "
            f"would give a little more, ${tex(math.exp(-r * mission / distance), 4)}$.",
            section="Unbiased estimates",
        ),
        Quantity(
            "Find the lower end of a two-sided 90% confidence interval for the failure rate.",
            low,
            unit="per km",
            hints=[
                "Each limit is a $\\chi^2$ value divided by $2S$.",
                "The lower one leaves 5% below it, and has $2r$ degrees of freedom.",
            ],
            slips=[
                one_sided(limit(0.1, 2 * r)),
                too_many_degrees(limit(0.05, 2 * r + 2)),
                s_for_2s(2 * low),
                limits_swapped(high),
                Slip(limit(0.05, r), "r degrees for 2r", "Each failure brings two degrees of freedom."),
                Slip(
                    limit(0.05, 2 * r - 2),
                    "2r − 2 degrees for 2r",
                    "The lower limit has $2r$ degrees of freedom.",
                ),
                normal_limit((r - 1.645 * math.sqrt(r)) / distance),
            ],
            solution=f"The lower limit is the rate so low that {r} or more failures would come only 5% of "
            rf"the time. It uses $2r = {2 * r}$ degrees of freedom: $$\lambda_L = "
            rf"\frac{{\chi^2_{{0.05}}({2 * r})}}{{2S}} = "
            rf"\frac{{{tex(2 * distance * low, 4)}}}{{{2 * distance}}} = {tex(low, 4)}.$$ That is "
            f"{low * distance / r:.0%} of the estimate $r/S$.",
        ),
        Quantity(
            "Find the upper end.",
            high,
            unit="per km",
            hints=[
                "The trial did not end at a failure. What does that change?",
                "Use $\\chi^2_{0.95}$ with $2r+2$ degrees of freedom.",
            ],
            slips=[
                too_few_degrees(limit(0.95, 2 * r)),
                one_sided(limit(0.9, 2 * r + 2)),
                s_for_2s(2 * high),
                limits_swapped(low),
                normal_limit((r + 1.645 * math.sqrt(r)) / distance),
            ],
            solution="The trial ended between failures, so the upper limit counts the next one too, and has "
            rf"$2r+2 = {2 * r + 2}$ degrees of freedom: $$\lambda_U = "
            rf"\frac{{\chi^2_{{0.95}}({2 * r + 2})}}{{2S}} = "
            rf"\frac{{{tex(2 * distance * high, 4)}}}{{{2 * distance}}} = {tex(high, 4)}.$$ So {r} failures "
            f"fix the rate only to within a factor of {high / low:.1f}.",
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
                Slip(
                    math.exp(-r * mission / distance),
                    "the estimate for a limit",
                    "That uses $r/S$. Use a limit for the rate.",
                ),
            ],
            solution="Reliability falls as the rate rises, so its *lower* limit comes from the rate's "
            rf"*upper* one: $$R_L = \exp(-{tex(high)} \times {mission}) = {tex(worst)}.$$ The trial cannot "
            f"rule out that {1 - worst:.0%} of missions end in a breakdown.",
            follows=lambda c: math.exp(-c * mission),
        ),
        Probability(
            "Find the upper end.",
            best,
            hints=[
                "Use the other limit for the rate.",
                f"Put the answer to (b) into $e^{{-{mission}\\lambda}}$.",
            ],
            slips=[one_way(math.exp(-low * leg)), swapped(worst)],
            solution="The best reliability comes from the lowest rate, that of (b): $$R_U = "
            rf"\exp(-{tex(low)} \times {mission}) = {tex(best)}.$$ The interval for $R$ holds the truth "
            r"exactly when that for $\lambda$ does, so it has the same confidence.",
            follows=lambda b: math.exp(-b * mission),
        ),
        Choice(
            f"The buyer requires a mission reliability of at least {target}. What does the interval show?",
            verdict(worst, best),
            options={
                "It is met": f"{span} The requirement is shown to be met only if all of that is above "
                f"{target}.",
                "It is missed": f"{span} The requirement is shown to be missed only if all of that is below "
                f"{target}.",
                "It could be either": f"{span} The trial leaves the matter open if {target} lies inside.",
            },
            ordered=True,
            hints="Use the whole interval, and not only the estimate.",
            follows=lambda d, e: verdict(d, e),
            section="How sure are we?",
            solution=f"{span} A requirement is shown to be met only if the whole interval lies above it, "
            f"and missed only if it all lies below. Here {target} lies {place}.",
        ),
    )
