"""What a simulation can and cannot show."""

from math import sqrt

from relkit.basics.display import tex
from relkit.practice import Choice, Probability, Problem, Quantity, Slip, define

VERDICTS = ["It meets the target", "It misses the target", "The run is too short to tell"]


@define(
    "3.13",
    "How far to trust a simulation",
    vary={"trials": [2000, 4000, 5000], "failures": [12, 18, 24, 36, 45, 64, 80], "within": [2, 4, 5]},
    section="Checking by simulation",
    level="core",
)
def trusting_a_simulation(trials: int = 5000, failures: int = 42, within: int = 5) -> Problem:
    q, allowed = failures / trials, 0.01
    error = sqrt(q * (1 - q) / trials)
    low, high = q - 2 * error, q + 2 * error
    needed = 4 * (1 - q) / (q * (within / 100) ** 2)

    def verdict(estimate: float, standard_error: float) -> str:
        if estimate + 2 * standard_error < allowed:
            return VERDICTS[0]
        return VERDICTS[1 if estimate - 2 * standard_error > allowed else 2]

    right = verdict(q, error)
    reach = f"Two standard errors to each side of the estimate run from ${tex(low, 3)}$ to ${tex(high, 3)}$."
    return Problem(
        f"A simulation of a gas network gives {failures} failures in {trials:,} independent trials. The "
        f"target is an unreliability $Q$ of at most {allowed}.",
        Probability(
            "Estimate $Q$.",
            q,
            hints=["A probability is a share in the long run.", "Divide the failures by the trials."],
            solution="A probability is a share in the long run, so estimate $Q$ by the share of trials that "
            f"failed: ${failures}/{trials} = {tex(q)}$. Another run would give another figure, so we can't "
            "yet compare this with the target.",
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
                Slip(
                    sqrt(q * (1 - q)),
                    "the trials left out",
                    "That is the spread of a single trial. Divide by $N$ under the root.",
                ),
                Slip(
                    sqrt(q * (1 - q)) / trials,
                    "the error taken to fall as 1/N",
                    "$N$ belongs under the root.",
                ),
                Slip(sqrt(q * (1 - q) / failures), "failures for trials", "$N$ is the number of trials."),
                Slip(error / q, "a relative error", "That is the error as a share of $Q$."),
                Slip(
                    sqrt(trials * q * (1 - q)),
                    "the count for the share",
                    "That is the error in the *number* of failures.",
                ),
            ],
            solution=r"We don't know the true $R$ and $Q$, so put in their estimates: $$\sqrt{\frac{RQ}{N}} "
            rf"= \sqrt{{\frac{{{tex(1 - q)} \times {tex(q)}}}{{{trials}}}}} = {tex(error, 3)}.$$ That is "
            f"{error / q:.0%} of the estimate. As a check, $m$ rare failures give a share of about "
            rf"$1/\sqrt m$, and here $m = {failures}$.",
            follows=lambda a: sqrt(a * (1 - a) / trials),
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
            follows=lambda a, b: verdict(a, b),
            solution=f"{reach} The true $Q$ could well be anywhere in that range. So the run decides the "
            f"matter only if the whole range lies on one side of {allowed}. The rule is rough when failures "
            "are few, so a close call needs a longer run.",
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
                Slip(
                    4 / (within / 100) ** 2,
                    "failures for trials",
                    "That is about how many *failures* must be seen. Only a share $Q$ of the trials fail.",
                ),
                Slip(
                    needed * q**2,
                    "an absolute error for a relative one",
                    f"The margin is {within}% *of* $Q$.",
                ),
                Slip(needed / 2, "the 2 not squared", "Squaring both sides turns the 2 into 4."),
            ],
            solution="The estimate will stay about the same, and only $N$ changes. Square both sides of "
            rf"$2\sqrt{{RQ/N}} = {within / 100}\,Q$, and solve: $$N = \frac{{4R}}{{{within / 100}^2\,Q}} = "
            rf"\frac{{4 \times {tex(1 - q)}}}{{{within / 100}^2 \times {tex(q)}}}.$$ That is about "
            f"{needed / trials:.0f} times the run so far. $Q$ is in the bottom, so the rarer the failures, "
            "the more trials it takes.",
            follows=lambda a, b: trials * (2 * b / (a * within / 100)) ** 2,
        ),
    )
