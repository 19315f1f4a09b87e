"""What a simulation can and cannot show."""

from math import sqrt

from relkit.basics.display import tex
from relkit.practice import Choice, Probability, Problem, Quantity, Slip, define

VERDICTS = ["It meets the target", "It misses the target", "The run is too short to tell"]


@define(
    "3.13",
    "How far to trust a simulation",
    vary={"trials": [2000, 4000, 5000], "failures": [12, 18, 24, 36, 45, 64, 80], "within": [2, 4, 5]},
)
def trusting_a_simulation(trials: int = 5000, failures: int = 42, within: int = 5) -> Problem:
    q, allowed = failures / trials, 0.01
    error = sqrt(q * (1 - q) / trials)
    low, high = q - 2 * error, q + 2 * error
    needed = 4 * (1 - q) / (q * (within / 100) ** 2)
    right = VERDICTS[0 if high < allowed else 1 if low > allowed else 2]
    reach = f"Two standard errors to each side of the estimate run from ${tex(low, 3)}$ to ${tex(high, 3)}$."
    return Problem(
        f"A simulation of a gas network gives {failures} failures in {trials:,} independent trials. The "
        f"target is an unreliability $Q$ of at most {allowed}.",
        Probability(
            "Estimate $Q$.",
            q,
            hints=["A probability is a share in the long run.", "Divide the failures by the trials."],
            solution=f"The estimate is the share of trials that failed, ${failures}/{trials}$.",
        ),
        Quantity(
            "Find the standard error of that estimate.",
            error,
            tolerance=0.025,
            hints=[
                "The estimates of $R$ and of $Q$ add up to 1, so they have the same standard error.",
                r"Put your estimates into $\sqrt{RQ/N}$.",
            ],
            slips=[
                Slip(error**2, "no square root", "That is the square of the standard error."),
                Slip(2 * error, "two standard errors", "That is the reach of the 95% interval."),
            ],
            solution=rf"$\sqrt{{RQ/N}} = \sqrt{{{tex(1 - q)} \times {tex(q)}/{trials}}}$.",
        ),
        Choice(
            "Allow two standard errors to each side. What can you say about the network?",
            right,
            options={
                text: reach
                if text == right
                else f"Find both ends of the interval, and compare each with {allowed}."
                for text in VERDICTS
            },
            ordered=True,
            hints="Does the whole interval lie on one side of the target?",
        ),
        Quantity(
            f"About how many trials in all would bring two standard errors down to {within}% of $Q$?",
            needed,
            unit="trials",
            tolerance=0.05,
            hints=[
                "The estimate of $Q$ will stay about the same. Only $N$ changes.",
                rf"Solve $2\sqrt{{RQ/N}} = {within / 100}\,Q$ for $N$.",
            ],
            slips=[
                Slip(needed / 4, "one standard error", "The question asks for two standard errors."),
                Slip(
                    trials * 2 * error / (q * within / 100),
                    "the error taken to fall as 1/N",
                    "Halving the error takes four times as many trials.",
                ),
            ],
            solution=rf"Square $2\sqrt{{RQ/N}} = {within / 100}\,Q$ to get $N = 4R/({within / 100}^2 Q) = "
            rf"4 \times {tex(1 - q)}/({within / 100}^2 \times {tex(q)})$. The rarer the failures, the more "
            "trials it takes.",
        ),
    )
