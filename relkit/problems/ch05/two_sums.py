"""Bounds from stopping inclusion–exclusion early."""

from relkit.basics.display import tex
from relkit.practice import Choice, Probability, Problem, Slip, define
from relkit.systems.building import from_cuts


@define(
    "5.10",
    "Are two sums enough?",
    vary={"q": [step / 500 for step in range(20, 61)], "margin": [-1, 0.5, 1.5]},
    section="Stopping inclusion–exclusion early",
    level="core",
)
def two_sums(q: float = 0.08, margin: float = 1.5) -> Problem:
    first, second = 3 * q**2, 2 * q**3 + q**4
    limit = float(f"{first - margin * second:.3g}")
    met, broken, unsettled = (
        "The rule is met, as (a) shows",
        "The rule is broken, as (b) shows",
        "They do not settle the matter",
    )
    verdict = f"$Q$ lies between ${tex(first - second)}$ and ${tex(first)}$, and the limit is " + (
        "above both." if limit > first else "below both." if limit < first - second else "between them."
    )

    def shown(a: float, b: float) -> str:
        return met if limit > a else broken if limit < b else unsettled

    return Problem(
        "A tunnel has four lamps in a row, and must close if two neighbouring lamps fail. "
        "Each **fails** with "
        f"probability $q = {q}$, independently of the others. Use inclusion–exclusion over the minimal cuts.",
        Probability(
            "Find the upper bound on $Q$ from the first sum.",
            first,
            hints=["List the minimal cuts.", "Add the probabilities that each of the three fails."],
            slips=[
                Slip(6 * q**2, "not a cut", "Only *neighbouring* pairs close the tunnel."),
                Slip(2 * q**2, "a missing cut", "The middle lamps, 2 and 3, are neighbours too."),
                Slip(4 * q**2, "not a cut", "The lamps are in a row, so 1 and 4 are not neighbours."),
                Slip(4 * q, "events added in place of cuts", "One failed lamp does not close the tunnel."),
            ],
            solution=r"The cuts are {1, 2}, {2, 3} and {3, 4}, and each fails with $q^2$. So $$Q \le S_1 = "
            rf"3 \times {q}^2 = {tex(first)}.$$ The sum is too high, because a state in which several cuts "
            "have failed is counted once for each.",
        ),
        Probability(
            "Find the lower bound on $Q$ from the first two sums.",
            first - second,
            tolerance=0.001,
            hints=[
                "There are three pairs of cuts. Which lamps must fail for both cuts of a pair to fail?",
                "Two of the pairs need three lamps, and one needs all four.",
            ],
            slips=[
                Slip(
                    first - 3 * q**4,
                    "a shared component counted twice",
                    "Overlapping cuts need only 3 lamps.",
                ),
                Slip(first - 2 * q**3, "a pair of cuts left out", "{1, 2} and {3, 4} can fail together too."),
                Slip(second, "the second sum alone", "That is $S_2$. Take it from $S_1$."),
                Slip(
                    first - 3 * q**3,
                    "every pair taken to overlap",
                    "{1, 2} and {3, 4} share no lamp, so together they need four.",
                ),
                Slip(first + second, "the wrong sign", "The second sum is subtracted."),
            ],
            solution="Two cuts both fail when all their lamps do, with a shared lamp counted once. Two of "
            "the pairs of cuts overlap and need three lamps. The third, {1, 2} with {3, 4}, needs four. So "
            rf"$S_2 = 2q^3+q^4 = {tex(second)}$, and $$Q \ge S_1-S_2 = {tex(first)}-{tex(second)} = "
            f"{tex(first - second)}.$$",
            follows=lambda a: a - second,
        ),
        Choice(
            f"The rules require $Q$ to be at most {limit}. What do the bounds show?",
            shown(first, first - second),
            options={
                met: verdict,
                "The rule is met, as (b) shows": "A lower bound on $Q$ can never show that $Q$ is small.",
                "The rule is broken, as (a) shows": "An upper bound on $Q$ can never show that $Q$ is large.",
                broken: verdict,
                unsettled: verdict,
            },
            ordered=True,
            hints="Mark the two bounds and the limit on a line. Where can $Q$ be?",
            follows=shown,
            solution="Only an upper bound on $Q$ can show that the rule is met, and only a lower bound that "
            f"it is broken. A limit between the two calls for the next sum. {verdict}",
        ),
        figure=from_cuts([{1, 2}, {2, 3}, {3, 4}]),
    )
