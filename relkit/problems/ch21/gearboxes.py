"""Whether a small complete sample shows wear, and what its mean then guarantees."""

from itertools import accumulate
from math import exp, sqrt
from statistics import NormalDist

from relkit.basics.display import tex
from relkit.practice import Choice, Draw, Probability, Problem, Quantity, Slip, define


def _lives(draw: Draw) -> dict[str, tuple[int, ...]]:
    gaps = [draw.whole(26, 34), *(draw.whole(2, 7) for _ in range(5))]
    return {"lives": tuple(draw.sample(list(accumulate(gaps)), 6))}


@define("21.3", "Six gearboxes", vary=_lives, section="9: The Barlow–Proschan test")
def gearboxes(lives: tuple[int, ...] = (41, 28, 55, 35, 47, 38)) -> Problem:
    ages, total = sorted(lives), sum(lives)
    totals = [sum(ages[:i]) + (6 - i) * ages[i - 1] for i in range(1, 7)]
    w = sum(totals[:5]) / total
    z = (w - 2.5) / sqrt(5 / 12)
    mean = total / 6
    forgotten = "the survivors left out", "The gearboxes that were still running add their time too."
    return Problem(
        "Six gearboxes were started together on a rig, and each was run until it failed. They lasted "
        f"{', '.join(map(str, lives[:5]))} and {lives[5]} weeks. The maker says that they fail only by "
        "chance, at a rate that does not depend on age.",
        Quantity(
            "What share of all the running time had been done by the moment of the second failure?",
            totals[1] / total,
            section="9: The table, by hand",
            hints=["Sort the lives.", "One gearbox had stopped earlier. The other five had run until then."],
            slips=[
                Slip((ages[0] + ages[1]) / total, *forgotten),
                Slip(
                    ages[1] / ages[5], "clock time for time on test", "Add up the time of all six gearboxes."
                ),
                Slip(
                    6 * ages[1] / total, "a failed unit kept running", "The first to fail added no more time."
                ),
            ],
            solution=rf"The total time on test was then $S_2 = {ages[0]} + 5 \times {ages[1]} = {totals[1]}$ "
            f"weeks, out of {total}. If the maker were right, we would expect a share of about 2/6.",
        ),
        Quantity(
            "Add up such shares for the first five failures.",
            w,
            marks=3,
            follows=lambda a: w - totals[1] / total + a,
            hints=[
                r"At failure $i$, the running time is $t_1 + \dots + t_i + (6-i)\,t_i$.",
                "Add the five running times, and divide once by the total.",
            ],
            slips=[
                Slip(w + 1, "the last point included", "The sixth share is always 1, and is left out."),
                Slip(sum(accumulate(ages[:5])) / total, *forgotten),
            ],
            solution=f"The running times are {', '.join(map(str, totals[:5]))}. They add up to "
            f"{sum(totals[:5])}, so $W = {sum(totals[:5])}/{total} = {tex(w)}$. This is the Barlow–Proschan "
            "statistic.",
        ),
        Quantity(
            "By how many standard deviations does that sum exceed its mean, if the maker is right?",
            z,
            follows=lambda b: (b - 2.5) / sqrt(5 / 12),
            hints=[
                "With a constant hazard the five shares are like uniform variables, put in order.",
                "Each has mean 1/2 and variance 1/12.",
            ],
            slips=[
                Slip((w - 3) / sqrt(0.5), "n for n − 1", "The sum has five terms."),
                Slip(
                    (w - 2.5) / (5 / 12), "variance for standard deviation", "Take the square root of 5/12."
                ),
            ],
            solution="Five uniform variables have a sum with mean 2.5 and variance 5/12, so "
            rf"$z = ({tex(w)} - 2.5)/\sqrt{{5/12}} = {tex(z, 4)}$.",
        ),
        Choice(
            "What do you tell the maker, working at the 5% level?",
            "The gearboxes wear out",
            options={
                "The gearboxes wear out": "The sum is too large for chance, and a large sum means a rising "
                "hazard.",
                "The gearboxes suffer from early failures": "A falling hazard would make the sum small.",
                "The data agree with a constant rate": "Compare (c) with 1.96.",
                "Six failures are too few to tell": "The test allows for the size of the sample.",
            },
            section="9: The p-value",
            hints="A standard normal variable is beyond ±1.96 one time in twenty.",
            solution=f"The p-value is about ${tex(2 * NormalDist().cdf(-z), 1)}$ by the normal "
            "approximation, so reject the constant rate. The lives are bunched far more tightly than chance "
            "failures would be.",
        ),
        Probability(
            "Take the mean of these lives as the true mean. Assume that the hazard rises, but nothing else "
            "about it. Give the best lower bound on the chance that a gearbox lasts 10 weeks.",
            exp(-10 / mean),
            section="8: Bounds from a mean alone",
            hints=[
                "Before the mean, which life with a hazard that never falls does worst?",
                "It is the exponential with the same mean.",
            ],
            slips=[
                Slip(
                    1 - 10 / mean,
                    "a weaker bound",
                    "That holds for any NBUE life. A rising hazard gives more.",
                ),
                Slip(exp(-10 / total), "the total for the mean", "Divide the total by the six failures."),
            ],
            solution=f"The mean is ${total}/6 = {tex(mean, 4)}$ weeks. Before its mean, an IFR life is at "
            rf"least as reliable as the exponential, so $R(10) \ge e^{{-10/{tex(mean, 4)}}}$. For short "
            "missions the maker's wrong model errs on the safe side.",
        ),
    )
