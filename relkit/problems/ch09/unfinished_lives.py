"""Lives that are cut short: by the end of the records, or by a planned change."""

from typing import Any

from relkit.basics.display import number, tex
from relkit.practice import Choice, Count, Draw, Problem, Quantity, Slip, define
from relkit.problems.ch09.samples import (
    Lives,
    invented_lives,
    listed,
    time_on_test,
)


def _pumps(draw: Draw) -> dict[str, Any]:
    ages = invented_lives(draw, 8, 2, draw.whole(25, 60))
    censored = (ages[1], ages[draw.whole(4, 5)], ages[7])
    return {"failures": tuple(age for age in ages if age not in censored), "censored": censored}


@define("9.6", "Pumps still running", vary=_pumps, section="Units that have not failed", level="core")
def censored_pumps(failures: Lives = (6, 15, 21, 30, 38), censored: Lives = (10, 26, 45)) -> Problem:
    ages = sorted(failures + censored)
    third, last = (time_on_test(ages, age) for age in (failures[2], failures[-1]))

    def terms(until: float) -> str:
        return listed((min(age, until) for age in ages), " + ")

    def dropped(value: float) -> Slip:
        return Slip(
            value, "dropping the survivors", "A censored pump adds time for as long as it was seen to run."
        )

    return Problem(
        f"Of eight pumps, five failed, at {listed(failures)} months. The other three were last seen working "
        f"at {listed(censored)} months.",
        Count(
            "How many points does the TTT plot have, not counting the origin?",
            len(failures),
            hints=["Which events move the plot to the right?", "A censored unit adds time, but no point."],
            slips=[
                Slip(len(ages), "counting survivors as failures", "Only a failure makes a point."),
                Slip(len(failures) + 1, "the origin counted", "Leave out the origin."),
                Slip(len(censored), "survivors for failures", "It is the failures that make points."),
            ],
            solution="The plot moves to the right only when a unit fails, so the five failures give five "
            "points, at 1/5, 2/5 and so on. The three survivors make no points. They count in the heights, "
            "through the time that they ran.",
        ),
        Quantity(
            "Find the total time on test at the third failure.",
            third,
            unit="months",
            hints=[
                "Go through all eight pumps, and ask how long each had run by that age.",
                f"Each adds its own age or {number(failures[2])}, whichever is less.",
            ],
            slips=[
                dropped(time_on_test(failures, failures[2])),
                Slip(
                    time_on_test(failures, failures[2]) + len(censored) * failures[2],
                    "a censored unit kept running",
                    f"One pump left the records at {number(censored[0])} months.",
                ),
                Slip(
                    time_on_test(ages, ages[2]),
                    "counting survivors as failures",
                    "That is the third age, but not the third failure.",
                ),
                Slip(
                    sum(failures[:3]),
                    "the survivors' time left out",
                    "The pumps still running have been on test too.",
                ),
                Slip(
                    third - censored[0],
                    "an early survivor left out",
                    "The pump that left the records first ran until it left.",
                ),
                Slip(
                    len(ages) * failures[2],
                    "failed units kept running",
                    "A pump adds no more time once it has failed or left.",
                ),
            ],
            solution=f"The third failure is at {number(failures[2])} months. By then each pump has run to "
            "that age, unless it failed or left the records sooner. So cut all eight ages off there, and "
            f"add: $$S_3 = {terms(failures[2])} = {tex(third)}.$$ The pump censored at "
            f"{number(censored[0])} months counts for just that long.",
        ),
        Quantity(
            "Find the ordinate of that point.",
            third / last,
            hints=["The plot must end at (1, 1).", "Divide by the total time on test at the last *failure*."],
            slips=[
                dropped(time_on_test(failures, failures[2]) / sum(failures)),
                Slip(
                    third / sum(ages),
                    "scaled by time after the last failure",
                    "With that divisor the plot would end below 1.",
                ),
                Slip(
                    third / sum(failures),
                    "survivors left out of the divisor",
                    "The total at the last failure includes the survivors' time too.",
                ),
                Slip(
                    3 / 5,
                    "the share of failures for the ordinate",
                    "3/5 goes along the bottom. The height is a share of the running time.",
                ),
            ],
            solution="The plot must end at 1, so divide by the total at the last *failure*, at "
            f"{number(failures[-1])} months: $$S_5 = {terms(failures[-1])} = {tex(last)}.$$ The ordinate is "
            f"${tex(third)}/{tex(last)} = {tex(third / last)}$, plotted at 3/5. What the oldest pump ran "
            "after that failure does not enter.",
            follows=lambda b: b / last,
        ),
        Choice(
            f"What does the plot say about the hazard at {number(censored[-1] + 12)} months?",
            "Nothing",
            options={
                "Nothing": "No pump was seen at that age. The plot reaches (1, 1) because it is scaled to, "
                "and not because every pump has failed.",
                "It is very high": "The plot's end at (1, 1) is the last failure seen. One pump outlived it.",
                "It is zero": "No failure was seen at that age, but no time was spent there either.",
            },
            hints="How much time on test was spent at that age?",
        ),
    )


def _heads(draw: Draw) -> dict[str, Any]:
    lives = invented_lives(draw, 8, draw.choice([0.5, 3]), draw.whole(40, 90))
    return {"lives": lives, "age": lives[draw.whole(1, 2)] + 0.5}


@define("9.10", "Change them early?", vary=_heads, section="The decision", level="further")
def change_early(lives: Lives = (2, 5, 9, 16, 30, 52, 95, 191), age: float = 20) -> Problem:
    n, total = len(lives), sum(lives)
    failed, so_far = sum(life <= age for life in lives), time_on_test(lives, age)
    compared = f"The rate goes from {number(n / total, 3)} to {number(failed / so_far, 3)} a day."

    def effect(now: float, under_the_rule: float) -> str:
        return "Prevent failures" if under_the_rule < now else "Cause failures"

    return Problem(
        f"Eight cutting heads lasted {listed(lives)} days. At present a head is changed only when it fails. "
        f"The foreman would also change any head that reaches {number(age)} days. Take the eight as typical.",
        Quantity(
            "How many failures are there for each day of running at present?",
            n / total,
            unit="per day",
            drift=0.002,
            hints=[
                "A rate is a count of failures over the running time that produced them.",
                "Divide eight by the sum of the lives.",
            ],
            slips=[
                Slip(total / n, "the mean for the rate", "That is days for each failure. Turn it over."),
                Slip(
                    n / max(lives),
                    "clock time for time on test",
                    "Divide by the days run by all eight heads together.",
                ),
                Slip(1 / total, "one failure for all", "All eight heads failed in that time."),
            ],
            solution="At present every head runs until it fails, so the eight failures took the sum of the "
            f"lives, {number(total)} days. The rate is $8/{tex(total)} = {tex(n / total)}$ a day, which is "
            "one over the mean life.",
        ),
        Quantity(
            "How many would there be under the foreman's rule?",
            failed / so_far,
            unit="per day",
            hints=[
                "Replay the eight lives under the rule. Which still end in a failure, and how long does each "
                "run?",
                f"Divide the failures up to age {number(age)} by the total time on test at that age.",
            ],
            slips=[
                Slip(
                    failed / total,
                    "time after the change included",
                    "A head that has been changed gives no more days.",
                ),
                Slip(n / so_far, "counting survivors as failures", "A planned change is not a failure."),
                Slip(
                    failed / (n * age),
                    "failed units kept running",
                    "A head that fails early gives only its own life.",
                ),
                Slip(
                    failed / sum(life for life in lives if life <= age),
                    "dropping the survivors",
                    "The heads that were changed in time gave days of running too.",
                ),
                Slip(
                    so_far / failed, "the mean for the rate", "That is days for each failure. Turn it over."
                ),
            ],
            solution=f"Replay the log under the rule. The {failed} heads that fail by {number(age)} days "
            "still fail, and the rest are changed at that age. Together they run "
            f"$${listed((min(life, age) for life in lives), ' + ')} = {tex(so_far)}$$ days, so the rate is "
            f"${failed}/{tex(so_far)} = {tex(failed / so_far)}$ a day. A planned change is no failure, but "
            "it does end that head's running time.",
        ),
        Choice(
            "What do these figures suggest that the rule would do?",
            effect(n / total, failed / so_far),
            options={
                "Prevent failures": f"{compared} The rule helps when young heads fail less often than old "
                f"ones, "
                "which puts the TTT plot above the diagonal.",
                "Cause failures": f"{compared} The rule does harm when young heads fail more often than old "
                f"ones, "
                "which puts the TTT plot below the diagonal.",
                "Make no difference": f"{compared} Only a constant hazard leaves it unchanged.",
            },
            ordered=True,
            hints="Compare your two rates.",
            follows=lambda a, b: effect(a, b),
        ),
    )
