"""Planning a life test: how it stops, and how long it must run."""

import math
from typing import Any

from relkit.basics.display import number, tex
from relkit.basics.roots import root
from relkit.practice import (
    Choice,
    Count,
    Draw,
    Formula,
    Probability,
    Problem,
    Quantity,
    Shortcut,
    Slip,
    define,
)
from relkit.problems.ch09.samples import Lives, invented_lives, listed


@define(
    "10.5",
    "Nothing failed",
    vary={
        "n": (8, 12, 15, 20),
        "hours": (400, 600, 750, 1000),
        "claim": (12_000, 15_000, 25_000),
        "confidence": (0.8, 0.95),
    },
    section="When nothing fails",
    level="further",
)
def nothing_failed(n: int = 10, hours: int = 500, claim: int = 8000, confidence: float = 0.9) -> Problem:
    total, factor = n * hours, -math.log(1 - confidence)
    two_sided = -math.log((1 - confidence) / 2)
    needed = factor * claim / hours
    both_tails = (
        f"Only a lower limit is wanted, so the whole risk of {number(1 - confidence)} goes in "
        rf"one tail. The factor is $-\ln {tex(1 - confidence)}$, and not $-\ln "
        f"{tex((1 - confidence) / 2)} = {two_sided:.3f}$."
    )
    not_90 = f"The factor 2.303 is for 90% confidence. Here it is {confidence:.0%}."
    modules = math.ceil(needed)
    return Problem(
        f"A maker runs {n} radio modules for {hours} hours each, as planned, and none fails. The failure "
        f"rate is constant.",
        Formula(
            "Write the probability of no failure in a total time $S$, if the MTTF is $m$.",
            "exp(-S/m)",
            variables={"S": (1, 5), "m": (1, 5)},
            hints=[
                "With a constant rate, it does not matter how the hours are shared among the units.",
                "The rate is $1/m$.",
            ],
            slips=[
                Slip("exp(-S*m)", "the mean for the rate", "The rate is $1/m$."),
                Slip("1-exp(-S/m)", "the complement", "That is the chance of at least one failure."),
                Slip(
                    "1-S/m", "λt taken as a probability", "That holds only while $S$ is much less than $m$."
                ),
            ],
            solution="An MTTF of $m$ is a rate of $1/m$, so each of $n$ units survives a time $t$ with "
            "probability $e^{-t/m}$. They are independent, so all do with probability $e^{-nt/m} = "
            "e^{-S/m}$. Only the total time matters, and not how it is shared among the units.",
        ),
        Quantity(
            f"Find the one-sided {confidence:.0%} lower confidence limit for the MTTF.",
            total / factor,
            unit="h",
            hints=[
                "How short could the MTTF be before this result became too lucky to believe?",
                f"Set (a) equal to {number(1 - confidence)}, and solve for $m$.",
            ],
            slips=[
                Slip(total / two_sided, "two tails for one", both_tails),
                Slip(
                    -total / math.log(confidence),
                    "confidence for risk",
                    f"The chance of no failure is to be {number(1 - confidence)}.",
                ),
                Slip(hours / factor, "clock time for time on test", f"All {n} modules were running."),
                Slip(total / math.log(10), "the wrong confidence", not_90),
                Slip(
                    total,
                    "one failure assumed",
                    "That is the estimate from one failure, and not a confidence limit.",
                ),
                Slip(total * factor, "multiplied instead of divided", "Divide the total time by the factor."),
                Slip(
                    factor / total, "rate and mean confused", "That is the limit for the rate. Turn it over."
                ),
            ],
            solution=rf"The modules ran $S = {n} \times {hours} = {total}$ h. The limit is the MTTF at "
            f"which so clean a run would have only the chance {number(1 - confidence)}. Setting "
            rf"$e^{{-S/m}}$ equal to that, $$m = \frac{{{total}}}{{-\ln {tex(1 - confidence)}}} = "
            rf"\frac{{{total}}}{{{tex(factor)}}} = {tex(total / factor)}.$$ Any shorter MTTF would make the "
            "result too lucky. The data set no upper limit.",
            follows=lambda a: root(lambda m: a(S=total, m=m) - (1 - confidence), total / 100, total * 100),
        ),
        Count(
            f"How many modules must run {hours} hours without a failure to show an MTTF of {claim} hours "
            f"with that confidence?",
            modules,
            unit="modules",
            hints=["Turn (b) round to find the total time needed.", f"Divide it by {hours}, and round up."],
            slips=[
                Slip(modules - 1, "rounded down", "That falls just short of the time needed."),
                Slip(
                    math.ceil(claim / hours),
                    "one MTTF of testing",
                    "A design that only just meets the claim passes that test 37% of the time.",
                ),
                Slip(math.ceil(two_sided * claim / hours), "two tails for one", both_tails),
                Slip(math.ceil(math.log(10) * claim / hours), "the wrong confidence", not_90),
                Slip(
                    math.ceil(-math.log(confidence) * claim / hours),
                    "confidence for risk",
                    f"The chance of no failure is to be {number(1 - confidence)}.",
                ),
                Slip(modules - n, "only the extra units", "Give the whole number of modules in the test."),
            ],
            solution=f"Turn (b) round. To show an MTTF of {claim} h, the clean run must last $S = "
            rf"{tex(factor)} \times {claim} = {tex(factor * claim)}$ h. At {hours} h each, that is "
            f"{number(needed, 4)} modules' worth. Round up to {modules}, since one fewer would fall short "
            "of the confidence.",
            follows=lambda b: math.ceil(n * claim / b),
        ),
        Probability(
            f"The true MTTF is {2 * claim} hours, twice the claim. Find the chance of passing the "
            f"test in (c).",
            math.exp(-modules * hours / (2 * claim)),
            shortcuts=[
                Shortcut(math.sqrt(1 - confidence), "the test time before rounding up", accepted=True)
            ],
            hints=["Passing means no failure at all.", "Use (a), with the total time from (c)."],
            slips=[
                Slip(
                    confidence,
                    "confidence for the chance of passing",
                    "The confidence limits how often a *bad* design passes.",
                ),
                Slip(
                    math.exp(-total / (2 * claim)),
                    "the first test for the new one",
                    f"Use the {hours} h of each module in (c), and not the first {n} modules.",
                ),
                Slip(
                    math.exp(-modules * hours / claim),
                    "the claim for the truth",
                    f"The chance depends on the true MTTF, {2 * claim} h.",
                ),
                Slip(math.exp(-hours / (2 * claim)), "one unit for all", "Every module must get through."),
            ],
            solution=rf"Passing means no failure in $S = {modules} \times {hours} = {modules * hours}$ h. "
            rf"By (a), its chance is $$\exp(-{modules * hours}/{2 * claim}) = "
            f"{tex(math.exp(-modules * hours / (2 * claim)))}.$$ So a design twice as good as it need be "
            "usually fails. A test that allows no failures is the shortest that protects the buyer, but it "
            "is hard on the maker.",
            follows=lambda c: math.exp(-c * hours / (2 * claim)),
        ),
    )


def _plans(draw: Draw) -> dict[str, Any]:
    failures = invented_lives(draw, 8, 1, draw.whole(30, 60) * 10)[:4]
    return {"n": draw.choice([6, 10, 12]), "failures": failures, "end": 50 * (int(failures[-1]) // 50 + 2)}


@define("10.6", "One log, four plans", vary=_plans, section="Four kinds of life test", level="further")
def four_plans(n: int = 8, failures: Lives = (60, 150, 210, 340), end: int = 400) -> Problem:
    r, last, spent = len(failures), failures[-1], sum(failures)

    def plan(by_time: bool, replaced: bool) -> Quantity:
        def total(by_time: bool, replaced: bool) -> float:
            stop = end if by_time else last
            return n * stop if replaced else spent + (n - r) * stop

        stop = number(end if by_time else last)
        running = (
            f"All {n} positions run"
            if replaced
            else f"The failed relays give their own lives, and the other {n - r} run"
        )
        working = rf"{n} \times {stop}" if replaced else rf"{tex(spent)} + {n - r} \times {stop}"
        return Quantity(
            f"The test stops at {f'{end} hours' if by_time else 'the fourth failure'}, and failed relays are "
            f"{'' if replaced else 'not '}replaced.",
            r / total(by_time, replaced),
            unit="per hour",
            drift=0.002,
            hints=["Find the total time on test, one position at a time.", f"{running} until hour {stop}."],
            slips=[
                Slip(
                    r / total(not by_time, replaced),
                    "the wrong stopping rule",
                    f"This test ends at hour {stop}.",
                ),
                Slip(
                    r / total(by_time, not replaced),
                    "replacements' time left out" if replaced else "failed units kept running",
                    "A position adds time exactly while it holds a working relay.",
                ),
                Slip(r / spent, "dropping the survivors", "The relays that did not fail were on test too."),
                Slip(
                    r / (end if by_time else last),
                    "clock time for time on test",
                    f"That is the rate for the whole rig. Add up the time of all {n} positions.",
                ),
                Slip(
                    (r - 1) / total(by_time, replaced),
                    "UMVU for maximum likelihood",
                    "Maximum likelihood counts every failure, whatever the plan.",
                ),
                Slip(
                    total(by_time, replaced) / r,
                    "the mean for the rate",
                    "That is hours for each failure. Turn it over.",
                ),
            ],
            solution=f"{running} until hour {stop}. So the total time on test is $S = {working} = "
            f"{tex(total(by_time, replaced))}$ h, and the estimate is the failures over that time: ${r}/S = "
            f"{tex(r / total(by_time, replaced))}$ per hour. The plan changes only $S$.",
        )

    return Problem(
        f"A rig holds {n} relays, which have a constant failure rate. Its log shows failures at "
        f"{listed(failures)} hours "
        "from the start, but not how the test was run. Find the maximum-likelihood estimate of the rate "
        "under each plan.",
        plan(by_time=True, replaced=True),
        plan(by_time=True, replaced=False),
        plan(by_time=False, replaced=True),
        plan(by_time=False, replaced=False),
        Choice(
            "What can you know in advance about a test that is stopped by count?",
            "Its relative precision",
            options={
                "Its relative precision": "The ratio of the two confidence limits depends only on the number "
                "of failures.",
                "Its finishing date": "That is what stopping by time gives. The last failure may be long in "
                "coming.",
                "Its total time on test": "That is fixed only in a test stopped by time, with replacement.",
            },
            hints="Divide the upper confidence limit by the lower. What cancels?",
            section="How sure are we?",
            solution=r"Both limits are a $\chi^2$ value over $2S$, so $S$ cancels from their ratio. What is "
            "left depends only on the number of failures, which this plan fixes in advance. The price is "
            "that nobody knows when the test will end.",
        ),
    )
