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


@define("9.2", "The Atkinson test", vary=_vehicles)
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
            ],
            solution=rf"Here $\bar t = {tex(mean, 8)}$ and $m = {tex(mean_power, 8)}$, so $m^{{1/p}}/\bar t "
            rf"= {ratio:.8f}$. Then $T = \sqrt{{10}} \times |{ratio:.8f} - {EXPONENTIAL_RATIO:.8f}|$.",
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
            slips=[Slip(p_value / 2, "one tail for two", "$T$ is an absolute value, so both tails count.")],
            solution=rf"$T/\sigma = {tex(z)}$, and $\Phi({tex(z)}) = {tex(PHI(z))}$. The p-value is twice "
            rf"what is left.",
        ),
        Choice(
            "At the 5% level, what becomes of the hypothesis of a constant hazard?",
            kept if p_value > 0.05 else rejected,
            options={
                kept: f"{facts} A hypothesis stands while the p-value is above 0.05, though that does not "
                f"prove it.",
                rejected: f"{facts} A hypothesis is rejected when the p-value is below 0.05.",
                "Not rejected, but the plot disagrees": facts,
                "Rejected, but the plot disagrees": facts,
            },
            ordered=True,
            hints="Compare the p-value with 0.05, and the plot with its band.",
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
        ),
        figure=lambda: plots.ttt(lives, band=True),
    )


def _seals(draw: Draw) -> dict[str, Any]:
    return {"lives": invented_lives(draw, 6, draw.choice([1.6, 3.4]), draw.whole(40, 90))}


@define("9.5", "The Barlow–Proschan test", vary=_seals)
def barlow_proschan(lives: Lives = (22, 31, 38, 44, 52, 63)) -> Problem:
    r, heights = len(lives), ordinates(lives)
    statistic, mean, sd = sum(heights[:-1]), (r - 1) / 2, math.sqrt((r - 1) / 12)
    z = (statistic - mean) / sd
    p_value = 1 - PHI(z)
    shown, unshown = "There is evidence of wear", "The question is still open"
    fact = f"The p-value is {number(p_value, 2)}."
    return Problem(
        "An engineer suspects that a kind of shaft seal wears out, and runs six to failure to find out. "
        f"They last {listed(lives)} weeks.",
        Quantity(
            "Find the Barlow–Proschan statistic $W$.",
            statistic,
            hints=["Start with the ordinates of the scaled TTT plot.", "Add all of them but the last."],
            slips=[
                Slip(statistic + 1, "the last ordinate included", "The last is always 1, so it is left out.")
            ],
            solution=f"{table_of_steps(lives)}\n\nAdd the first five ordinates.",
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
            ],
            solution=rf"The mean is 5/2 and the variance 5/12, so $z = ({tex(statistic)} - 2.5)/{tex(sd)}$.",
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
            solution=rf"Wear lifts the plot and so raises $W$. The upper tail is $1-\Phi({tex(z)})$.",
        ),
        Choice(
            "What should the report say, at the 5% level?",
            shown if p_value < 0.05 else unshown,
            options={
                shown: f"{fact} Evidence at this level means a p-value below 0.05.",
                unshown: f"{fact} The question stays open when it is above 0.05.",
                "The seals are shown not to wear": "No p-value shows that. Six lives can hide a good deal of "
                "wear.",
            },
            ordered=True,
            hints="A small p-value counts against a constant hazard. What does a large one do?",
        ),
    )


@define(
    "9.9",
    "Testing the whole store",
    vary={"kinds": (20, 25, 30, 50, 60), "level": (0.01, 0.02, 0.05), "as_large": (7, 11, 14, 23, 31)},
)
def many_tests(kinds: int = 40, level: float = 0.05, as_large: int = 17) -> Problem:
    p_value = (as_large + 1) / 1000
    return Problem(
        f"An analyst tests each of {kinds} kinds of spare part for a constant hazard, at the {level:.0%} "
        f"level. "
        "The samples are independent.",
        Probability(
            "Suppose that every hazard really is constant. Find the chance that at least one is rejected.",
            1 - (1 - level) ** kinds,
            hints=[
                "What is the chance that one test raises a false alarm?",
                "Find the chance that none of them does.",
            ],
            slips=[
                Slip(level, "one test for many", "That is the chance for each test on its own."),
                Slip(kinds * level, "overlaps not removed", "That is the expected number of false alarms."),
            ],
            solution=f"Each test passes with probability {number(1 - level)}, so the answer is "
            f"$1-{tex(1 - level)}^{{{kinds}}}$. "
            "A few rejections among many tests are to be expected. Confirm them on fresh data.",
        ),
        Probability(
            "For one kind of relay she simulates 999 exponential samples of the same size. In "
            f"{as_large} of them the statistic is at least as large as the one observed. Find the simulated "
            f"p-value.",
            p_value,
            hints=[
                "If the hazard is constant, the real sample is one more sample of the same kind.",
                "Count it both among the large ones and in the total.",
            ],
            shortcuts=[Shortcut(as_large / 999, "the share without the observed sample")],
            solution=f"With the observed sample, {as_large + 1} of 1000 are at least as large. "
            "Counting it keeps the p-value from ever being 0.",
        ),
        Choice(
            "What is that p-value the probability of?",
            "So large a statistic, if the hazard is constant",
            options={
                "So large a statistic, if the hazard is constant": "Every simulated sample had a constant "
                "hazard. The p-value says how unusual the real one would be among them.",
                "A constant hazard, given so large a statistic": "That reverses the condition. Bayes' rule "
                "would need the share of parts that have a constant hazard, and how the others behave.",
                "Being wrong, if she reports that the relay ages": "That too depends on how common ageing "
                "is. If no part ages, every such report is wrong.",
            },
            hints="What was assumed in making the 999 samples?",
        ),
    )
