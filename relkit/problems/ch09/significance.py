"""Tests of a constant hazard, and what their p-values mean."""

import math
from statistics import NormalDist
from typing import Any

from relkit import plots
from relkit.basics.display import number, tex
from relkit.practice import Choice, Draw, Probability, Problem, Quantity, Shortcut, Slip, define
from relkit.problems.ch09.samples import Lives, failures_of, invented_lives, listed, ordinates, table_of_steps

PHI = NormalDist().cdf
PHI_CALL = "For $\\Phi$, use a table or `scipy.stats.norm.cdf(z)`."
POWER = 0.99
EXPONENTIAL_RATIO = math.gamma(1 + POWER) ** (1 / POWER)
SIGMA = 0.00537032
VEHICLES = failures_of("vehicles")


def _vehicles(draw: Draw) -> dict[str, Any]:
    return {"lives": invented_lives(draw, 10, draw.choice([1.4, 4]), draw.whole(8, 20) * 100, 1)}


@define("9.2", "The Atkinson test", vary=_vehicles, section="The Atkinson test", level="further")
def atkinson(lives: Lives = VEHICLES) -> Problem:
    n = len(lives)
    mean, mean_power = sum(lives) / n, sum(life**POWER for life in lives) / n
    ratio = mean_power ** (1 / POWER) / mean
    statistic = math.sqrt(n) * abs(ratio - EXPONENTIAL_RATIO)
    z = statistic / SIGMA
    p_value = 2 * (1 - PHI(z))
    kept, rejected = "Not rejected, and the plot agrees", "Rejected, and the plot agrees"
    facts = f"The p-value is {number(p_value, 2)}, and the plot " + (
        "stays inside its band." if p_value > 0.05 else "leaves its band."
    )

    def verdict(p: float) -> str:
        plot = "and the plot agrees" if (p > 0.05) == (p_value > 0.05) else "but the plot disagrees"
        return f"{'Not rejected' if p > 0.05 else 'Rejected'}, {plot}"

    return Problem(
        f"Ten vehicles broke down after {listed(lives)} km. The figure is their TTT plot. Test "
        f"for a constant "
        "hazard with the Atkinson statistic (Mimoto and Zitikis, 2008),\n\n"
        r"$$T = \sqrt{n}\,\left|\frac{m^{1/p}}{\bar t} - \Gamma(1+p)^{1/p}\right|,$$"
        "\n\n"
        rf"where $p = {POWER}$, $m$ is the mean of the values $t^p$, and $\Gamma(1+p)^{{1/p}} = "
        rf"{EXPONENTIAL_RATIO:.8f}$.",
        Quantity(
            "Find $T$. The two terms nearly cancel, so keep eight digits until you have subtracted.",
            statistic,
            hints=[
                "You need two averages: one of the distances, and one of their powers.",
                f"Raise each distance to the power 0.99 and average: $m = {tex(mean_power, 8)}$.",
            ],
            slips=[
                Slip(
                    statistic / math.sqrt(n),
                    "the root of n left out",
                    r"Multiply the difference by $\sqrt{10}$.",
                ),
                Slip(
                    math.sqrt(n) * abs(mean_power / mean - EXPONENTIAL_RATIO),
                    "the power not undone",
                    "Raise $m$ to the power $1/p$, or the result depends on the unit.",
                ),
                Slip(
                    statistic * math.sqrt(n),
                    "n for its root",
                    r"Multiply the difference by $\sqrt{10}$, and not by 10.",
                ),
                Slip(z, "z for the statistic", r"That is $T/\sigma$, which belongs to the next part."),
            ],
            solution=r"The test compares the spread of the lives with an exponential's. Their mean is $\bar "
            f"t = {tex(mean, 8)}$, and the mean of their 0.99th powers is $m = {tex(mean_power, 8)}$. So "
            rf"$m^{{1/p}}/\bar t = {ratio:.8f}$, and $$T = \sqrt{{10}} \times |{ratio:.8f} - "
            f"{EXPONENTIAL_RATIO:.8f}| = {tex(statistic)}.$$ These lives are "
            f"{'less' if ratio > EXPONENTIAL_RATIO else 'more'} spread out than an exponential's. Part (b) "
            "asks whether chance could do that.",
        ),
        Probability(
            f"For a constant hazard and a large sample, $T$ is the absolute value of a normal variable with "
            f"mean 0 and "
            rf"$\sigma = {SIGMA}$. Find the p-value. {PHI_CALL}",
            p_value,
            shortcuts=[Shortcut(2 * (1 - PHI(round(z, 2))), "a table with z to two decimals", accepted=True)],
            hints=[
                "How many standard deviations from 0 is $T$?",
                r"A departure in either direction counts: $2(1-\Phi(T/\sigma))$.",
            ],
            slips=[
                Slip(p_value / 2, "one tail for two", "$T$ is an absolute value, so both tails count."),
                Slip(
                    PHI(z),
                    "the wrong tail",
                    r"$\Phi(z)$ is the share *below* $z$. Take what is left, and double it.",
                ),
            ],
            solution=f"Measure $T$ in standard deviations: ${tex(statistic)}/{SIGMA} = {tex(z)}$. A "
            rf"departure either way would give so large a $T$, so both tails count: $$2\,(1-\Phi({tex(z)})) "
            rf"= 2 \times {tex(1 - PHI(z))} = {tex(p_value)}.$$ By the large-sample formula, {p_value:.1%} "
            "of exponential samples lie at least this far out.",
            follows=lambda a: 2 * (1 - PHI(a / SIGMA)),
        ),
        Choice(
            "At the 5% level, what becomes of the hypothesis of a constant hazard?",
            verdict(p_value),
            options={
                kept: f"{facts} A hypothesis stands while the p-value is above 0.05, though that does not "
                f"prove it.",
                rejected: f"{facts} A hypothesis is rejected when the p-value is below 0.05.",
                "Not rejected, but the plot disagrees": facts,
                "Rejected, but the plot disagrees": facts,
            },
            ordered=True,
            hints="Compare the p-value with 0.05, and the plot with its band.",
            follows=lambda b: verdict(b),
            section="The p-value",
        ),
        Choice(
            "Why not use a chi-square test of fit?",
            "Ten values cannot fill enough classes",
            options={
                "Ten values cannot fill enough classes": "Each class should expect about five values, which "
                "allows two. The total takes one degree of freedom and the fitted rate another, so none is "
                "left.",
                "It applies only to normally distributed data": "It applies to any distribution, given "
                "enough data.",
                "It needs the rate to be known beforehand": "A fitted rate is allowed. It costs one degree "
                "of freedom.",
            },
            hints="That test sorts the values into classes, and compares their counts with those expected.",
            section="The chi-square test of fit",
        ),
        figure=lambda: plots.ttt(lives, band=True),
    )


def _seals(draw: Draw) -> dict[str, Any]:
    return {"lives": invented_lives(draw, 6, draw.choice([1.6, 3.4]), draw.whole(40, 90))}


@define("9.5", "The Barlow–Proschan test", vary=_seals, section="The Barlow–Proschan test", level="core")
def barlow_proschan(lives: Lives = (22, 31, 38, 44, 52, 63)) -> Problem:
    r, heights = len(lives), ordinates(lives)
    statistic, mean, sd = sum(heights[:-1]), (r - 1) / 2, math.sqrt((r - 1) / 12)
    z = (statistic - mean) / sd
    p_value = 1 - PHI(z)
    shown, unshown = "There is evidence of wear", "The question is still open"
    fact = f"The p-value is {number(p_value, 2)}."

    def verdict(p: float) -> str:
        return shown if p < 0.05 else unshown

    return Problem(
        "An engineer suspects that a kind of shaft seal wears out, and runs six to failure to find out. "
        f"They last {listed(lives)} weeks.",
        Quantity(
            "Find the Barlow–Proschan statistic $W$.",
            statistic,
            hints=["Start with the ordinates of the scaled TTT plot.", "Add all of them but the last."],
            slips=[
                Slip(statistic + 1, "the last ordinate included", "The last is always 1, so it is left out."),
                Slip(
                    statistic * sum(lives),
                    "the total not scaled",
                    "Divide by the total time on test at the last failure.",
                ),
                Slip(
                    sum(sum(lives[:i]) for i in range(1, r)) / sum(lives),
                    "the survivors' time left out",
                    "At each failure, the seals still running have been on test too.",
                    section="The total time on test",
                ),
                Slip(
                    statistic / (r - 1),
                    "the mean for the total",
                    "$W$ is the sum of the five heights, and not their average.",
                ),
            ],
            solution="Wear lifts every point of the TTT plot, so $W$ adds up their heights."
            "\n\n"
            f"{table_of_steps(lives)}"
            "\n\n"
            f"The last is always 1 and tells us nothing. The first five add up to $W = {tex(statistic)}$.",
        ),
        Quantity(
            "By how many standard deviations does $W$ exceed its mean under a constant hazard?",
            z,
            tolerance=max(0.01, 0.01 / abs(z)),
            hints=[
                "With a constant hazard, $W$ is a sum of independent uniform variables. How many?",
                "Each of the five has mean 1/2 and variance 1/12.",
            ],
            slips=[
                Slip(
                    (statistic - r / 2) / math.sqrt(r / 12),
                    "r terms for r − 1",
                    "Six failures give five random ordinates.",
                ),
                Slip(z / sd, "the variance for the standard deviation", "Take the square root of 5/12."),
                Slip(
                    statistic - mean, "not standardised", r"Divide by the standard deviation, $\sqrt{5/12}$."
                ),
                Slip(
                    (statistic - mean) * math.sqrt(12),
                    "one term's variance for the sum's",
                    "The five variances add, to 5/12.",
                ),
            ],
            solution="With a constant hazard, $W$ behaves as a sum of five independent uniform variables, "
            "each with mean 1/2 and variance 1/12. So its mean is 2.5 and its standard deviation is "
            rf"$\sqrt{{5/12}} = {tex(sd)}$: $$z = \frac{{{tex(statistic)} - 2.5}}{{{tex(sd)}}} = "
            f"{tex(z)}.$$ A positive $z$ points towards wear.",
            follows=lambda a: (a - mean) / sd,
        ),
        Probability(
            f"Find the p-value against a rising hazard, by the normal approximation. {PHI_CALL}",
            p_value,
            tolerance=0.02,
            shortcuts=[Shortcut(1 - PHI(round(z, 2)), "a table with z to two decimals", accepted=True)],
            hints=[
                "Which values of $W$ point to a rising hazard?",
                r"Only large ones do, so take the upper tail, $1-\Phi(z)$.",
            ],
            slips=[
                Slip(2 * p_value, "two tails for one", "The engineer named the direction before the test.")
            ],
            solution="Wear lifts the plot and so raises $W$. The engineer suspected wear before the test, "
            rf"so only the upper tail counts: $1-\Phi({tex(z)}) = {tex(p_value)}$. About {p_value:.1%} of "
            "samples of six would arch this much if the hazard were constant.",
            follows=lambda b: 1 - PHI(b),
            section="The p-value",
        ),
        Choice(
            "What should the report say, at the 5% level?",
            verdict(p_value),
            options={
                shown: f"{fact} Evidence at this level means a p-value below 0.05.",
                unshown: f"{fact} The question stays open when it is above 0.05.",
                "The seals are shown not to wear": "No p-value shows that. Six lives can hide a good deal of "
                "wear.",
            },
            ordered=True,
            hints="A small p-value counts against a constant hazard. What does a large one do?",
            follows=lambda c: verdict(c),
            section="What a p-value does not say",
            solution=f"{fact} Below 0.05, so high a plot is too rare to put down to chance, and we report "
            "evidence of wear. Above it, the question stays open. No p-value shows that the seals do *not* "
            "wear, since six lives can hide a good deal.",
        ),
    )
