"""Life tests of units with a constant failure rate."""

import math
from typing import Any

from scipy.special import chdtri

from relkit.display import markdown_table, number, tex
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


def chi_square(share: float, degrees: int) -> float:
    """The value with this share of the distribution below it."""
    return float(chdtri(degrees, 1 - share))


def chi_square_table(failures: int) -> str:
    rows = [
        (degrees, *(number(chi_square(share, degrees), 4) for share in (0.05, 0.1, 0.9, 0.95)))
        for degrees in (2 * failures - 2, 2 * failures, 2 * failures + 2)
    ]
    header = ["degrees of freedom", *(rf"$\chi^2_{{{share}}}$" for share in (0.05, 0.1, 0.9, 0.95))]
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


@define(
    "10.1",
    "Out and back",
    vary={
        "distance": (5000, 7500, 8000, 9000),
        "r": (5, 6, 7, 9, 10),
        "leg": (140, 180, 200, 250),
        "target": (0.25, 0.6, 0.7, 0.9),
    },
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

    low, high = limit(0.05, 2 * r), limit(0.95, 2 * r + 2)
    worst, best = math.exp(-high * mission), math.exp(-low * mission)
    span = f"The interval runs from {worst:.3f} to {best:.3f}."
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
            ],
            solution=f"The distance was fixed, so the test was stopped by time, with replacement. The "
            f"mission is $t = {mission}$ km, and the estimate is $(1 - {mission}/{distance})^{{{r}}}$.",
        ),
        Quantity(
            "Find the lower end of a two-sided 90% confidence interval for the failure rate.",
            low,
            unit="per km",
            hints=[
                "Each limit is a $\\chi^2$ value divided by $2S$.",
                "The lower one leaves 5% below it, and has $2r$ degrees of freedom.",
            ],
            slips=[one_sided(limit(0.1, 2 * r)), too_many_degrees(limit(0.05, 2 * r + 2))],
            solution=rf"With {2 * r} degrees of freedom, $\lambda_L = "
            rf"{tex(2 * distance * low, 4)}/{2 * distance}$.",
        ),
        Quantity(
            "Find the upper end.",
            high,
            unit="per km",
            hints=[
                "The trial did not end at a failure. What does that change?",
                "Use $\\chi^2_{0.95}$ with $2r+2$ degrees of freedom.",
            ],
            slips=[too_few_degrees(limit(0.95, 2 * r)), one_sided(limit(0.9, 2 * r + 2))],
            solution=rf"With {2 * r + 2} degrees of freedom, $\lambda_U = "
            rf"{tex(2 * distance * high, 4)}/{2 * distance}$.",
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
            ],
            solution=rf"The highest rate gives $\exp(-{tex(high)} \times {mission})$.",
        ),
        Probability(
            "Find the upper end.",
            best,
            hints=[
                "Use the other limit for the rate.",
                f"Put the answer to (b) into $e^{{-{mission}\\lambda}}$.",
            ],
            slips=[one_way(math.exp(-low * leg)), swapped(worst)],
            solution=rf"The lowest rate gives $\exp(-{tex(low)} \times {mission})$.",
        ),
        Choice(
            f"The buyer requires a mission reliability of at least {target}. What does the interval show?",
            "It is met" if worst > target else "It is missed" if best < target else "It could be either",
            options={
                "It is met": f"{span} The requirement is shown to be met only if all of that is above "
                f"{target}.",
                "It is missed": f"{span} The requirement is shown to be missed only if all of that is below "
                f"{target}.",
                "It could be either": f"{span} The trial leaves the matter open if {target} lies inside.",
            },
            ordered=True,
            hints="Use the whole interval, and not only the estimate.",
        ),
    )


def _capacitors(draw: Draw) -> dict[str, Any]:
    return {
        "n": draw.choice([12, 15, 25, 30]),
        "failures": invented_lives(draw, 12, 1, draw.whole(6, 15) * 100)[: draw.whole(4, 6)],
    }


@define("10.4", "Stopping at a failure", vary=_capacitors)
def stopped_by_count(n: int = 20, failures: Lives = (45, 130, 210, 380, 490)) -> Problem:
    r, last = len(failures), failures[-1]
    total = sum(failures) + (n - r) * last
    high, low = chi_square(0.95, 2 * r), chi_square(0.05, 2 * r)
    return Problem(
        f"A laboratory puts {n} capacitors in an oven, and plans to stop when {r} have failed. None is "
        f"replaced. The failures come at {listed(failures)} hours. The failure rate is "
        f"constant.\n\n{chi_square_table(r)}",
        Quantity(
            "Estimate the MTTF.",
            total / r,
            unit="h",
            hints=[
                "Start with the total time on test.",
                f"The {n - r} survivors each ran {number(last)} hours. Divide the total by the number of "
                f"failures.",
            ],
            slips=[
                Slip(sum(failures) / r, "dropping the survivors", "That averages only the shortest lives."),
                Slip(
                    total / n, "counting survivors as failures", "Divide by the failures, not by the units."
                ),
                Slip(n * last / r, "failed units kept running", "Failed capacitors were not replaced."),
            ],
            solution=rf"$S = {tex(sum(failures))} + {n - r} \times {tex(last)} = {tex(total)}$ hours, and "
            rf"the estimate is $S/{r}$.",
        ),
        Quantity(
            "Find the UMVU estimate of the failure rate.",
            (r - 1) / total,
            unit="per hour",
            hints=[
                "The reciprocal of an unbiased estimate is not unbiased.",
                "A test stopped by count leaves out its last failure: $(r-1)/S$.",
            ],
            slips=[
                Slip(
                    r / total,
                    "maximum likelihood for UMVU",
                    "In this kind of test, $r/S$ is too high on average, by a factor $r/(r-1)$.",
                )
            ],
            solution=f"The test was stopped by count, so the estimate is ${r - 1}/{tex(total)}$.",
        ),
        Quantity(
            "Find the lower end of a two-sided 90% interval for the MTTF.",
            2 * total / high,
            unit="h",
            hints=[
                "Find the upper limit for the rate, and turn it over.",
                "Stopped by count, both limits have $2r$ degrees of freedom.",
            ],
            slips=[
                too_many_degrees(2 * total / chi_square(0.95, 2 * r + 2)),
                one_sided(2 * total / chi_square(0.9, 2 * r)),
                Slip(total / high, "S for 2S", "It is $2\\lambda S$ that has a $\\chi^2$ distribution."),
            ],
            solution=rf"With {2 * r} degrees of freedom, $2S/\chi^2_{{0.95}} = "
            rf"{tex(2 * total)}/{tex(high, 4)}$.",
        ),
        Quantity(
            "Find the upper end.",
            2 * total / low,
            unit="h",
            hints=["The longest MTTF goes with the lowest rate.", "Divide $2S$ by $\\chi^2_{0.05}$."],
            slips=[
                one_sided(2 * total / chi_square(0.1, 2 * r)),
                too_many_degrees(2 * total / chi_square(0.05, 2 * r + 2)),
            ],
            solution=rf"$2S/\chi^2_{{0.05}} = {tex(2 * total)}/{tex(low, 4)}$. The interval reaches much "
            rf"further above the estimate than below it.",
        ),
    )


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
