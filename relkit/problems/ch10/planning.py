"""Planning a life test: how it stops, and how long it must run."""

import math
from typing import Any

from relkit.basics.display import number, tex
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
)
def nothing_failed(n: int = 10, hours: int = 500, claim: int = 8000, confidence: float = 0.9) -> Problem:
    total, factor = n * hours, -math.log(1 - confidence)
    two_sided = -math.log((1 - confidence) / 2)
    needed = factor * claim / hours
    both_tails = "Only a lower limit is wanted, so all the risk goes in one tail."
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
            slips=[Slip("exp(-S*m)", "the mean for the rate", "The rate is $1/m$.")],
            solution="Each of $n$ units survives a time $t$ with probability $e^{-t/m}$. Multiply them, and "
            "put $S = nt$.",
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
            ],
            solution=f"$e^{{-{total}/m}} = {tex(1 - confidence)}$ gives $m = {total}/{tex(factor)}$.",
        ),
        Count(
            f"How many modules must run {hours} hours without a failure to show an MTTF of {claim} hours "
            f"with that confidence?",
            math.ceil(needed),
            unit="modules",
            hints=["Turn (b) round to find the total time needed.", f"Divide it by {hours}, and round up."],
            slips=[
                Slip(math.ceil(needed) - 1, "rounded down", "That falls just short of the time needed."),
                Slip(
                    math.ceil(claim / hours),
                    "one MTTF of testing",
                    "A design that only just meets the claim passes that test 37% of the time.",
                ),
                Slip(math.ceil(two_sided * claim / hours), "two tails for one", both_tails),
            ],
            solution=rf"The test needs $S = {tex(factor)} \times {claim}$ hours, which is "
            rf"{number(needed, 4)} modules' worth. Round up.",
        ),
        Probability(
            f"The true MTTF is {2 * claim} hours, twice the claim. Find the chance of passing the "
            f"test in (c).",
            math.exp(-math.ceil(needed) * hours / (2 * claim)),
            shortcuts=[
                Shortcut(math.sqrt(1 - confidence), "the test time before rounding up", accepted=True)
            ],
            hints=["Passing means no failure at all.", "Use (a), with the total time from (c)."],
            slips=[
                Slip(
                    confidence,
                    "confidence for the chance of passing",
                    "The confidence limits how often a *bad* design passes.",
                )
            ],
            solution=rf"It is $\exp(-{math.ceil(needed) * hours}/{2 * claim})$. A test that allows no "
            rf"failures is the shortest "
            "that protects the buyer, but it fails many good designs.",
        ),
    )


def _plans(draw: Draw) -> dict[str, Any]:
    failures = invented_lives(draw, 8, 1, draw.whole(30, 60) * 10)[:4]
    return {"n": draw.choice([6, 10, 12]), "failures": failures, "end": 50 * (int(failures[-1]) // 50 + 2)}


@define("10.6", "One log, four plans", vary=_plans)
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
            ],
            solution=f"{running} until hour {stop}. So $S = {working} = {tex(total(by_time, replaced))}$, "
            f"and the estimate is ${r}/S$.",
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
        ),
    )
