"""A beta prior on the chance of failing on demand."""

from math import ceil, log

from relkit.basics.display import tex
from relkit.practice import Count, Probability, Problem, Slip, define
from relkit.problems.ch17.plans import data_left_out, prior_left_out, rounded_down


@define(
    "17.10",
    "Will it start?",
    vary={"successes": [14, 19, 24], "trials": [12, 16, 20], "limit": [0.02, 0.03, 0.04], "failures": [2, 3]},
    section="A prior for a probability",
    level="core",
)
def will_it_start(successes: int = 19, trials: int = 16, limit: float = 0.03, failures: int = 2) -> Problem:
    needed = log(0.05) / log(1 - limit)
    belief, mean = 1 - (1 - limit) ** (successes + trials), (1 + failures) / (1 + successes + trials)
    return Problem(
        "A new fire pump fails to start with an unknown chance $q$. Experience of similar "
        f"pumps is summed up in a beta prior with $a = 1$ and $b = {successes}$. For a given $q$, "
        rf"starts are independent. The owner wants $q \le {limit}$.",
        Probability(
            f"The pump starts {trials} times out of {trials}. Find the posterior probability that "
            rf"$q \le {limit}$.",
            belief,
            hints=["Add the successes to $b$.", r"With $a = 1$ and no failures, $P(q \gt x) = (1-x)^{b+n}$."],
            slips=[
                prior_left_out(1 - (1 - limit) ** trials),
                data_left_out(1 - (1 - limit) ** successes),
                Slip(
                    1 - (1 - limit) ** (successes + trials + 1),
                    "one too many",
                    "The power is $b+n$, without $a$.",
                ),
                Slip(
                    1 - 1 / (1 + successes + trials),
                    "the next start for the limit",
                    "That is the chance that the next start succeeds.",
                ),
            ],
            solution=f"The posterior is beta with $a = 1$ and $b = {successes + trials}$. Its tail beyond "
            rf"$x$ is $(1-x)^b$, so $$P(q \le {limit}) = 1-{1 - limit:g}^{{{successes + trials}}} = "
            f"{tex(belief)}.$$ The prior gave {1 - (1 - limit) ** successes:.2f}. A short clean run cannot "
            "settle the matter, because a somewhat worse pump would probably have managed it too.",
        ),
        Count(
            "How many *more* starts, all successful, would raise that probability to 0.95?",
            ceil(needed) - successes - trials,
            unit="starts",
            hints=[
                f"Find the least power of {1 - limit:g} that is at most 0.05.",
                "The prior and the starts so far supply part of it.",
            ],
            slips=[
                prior_left_out(ceil(needed) - trials),
                rounded_down(ceil(needed) - successes - trials - 1),
                Slip(
                    ceil(needed) - successes,
                    "the total for the increase",
                    f"The first {trials} have been made already.",
                ),
                Slip(
                    ceil(needed),
                    "the whole success run",
                    "Take off the prior's $b$ and the starts already made.",
                ),
            ],
            solution=rf"We need $b+n \ge \ln 0.05/\ln {1 - limit:g} = {needed:.2f}$, so {ceil(needed)} in "
            f"all. The prior stands in for {successes}, and {trials} have been made, which leaves "
            f"{ceil(needed) - successes - trials}.",
        ),
        Probability(
            f"Suppose instead that {failures} of the {trials} starts had failed. Find the chance "
            "that the next one fails.",
            mean,
            hints=[
                "It is the posterior mean of $q$.",
                "Add the failures to $a$, and the *successes* to $b$.",
            ],
            slips=[
                prior_left_out(failures / trials),
                data_left_out(1 / (1 + successes)),
                Slip(
                    (1 + failures) / (1 + failures + successes + trials),
                    "trials for successes",
                    "Only the successes are added to $b$.",
                ),
                Slip(
                    (1 + failures) / (successes + trials - failures),
                    "a gamma's mean for a beta's",
                    "That is $a/b$. A beta's mean is $a/(a+b)$.",
                ),
            ],
            solution=f"The posterior has $a = {1 + failures}$ and $b = {successes + trials - failures}$. "
            rf"Averaging $q$ over it gives $$\frac{{{1 + failures}}}{{{1 + successes + trials}}} = "
            f"{tex(mean)}.$$ This lies between the prior's {1 / (1 + successes):.3f} and the test's "
            f"{failures / trials:.3f}.",
        ),
    )
