"""How often to test one component."""

from collections.abc import Callable
from math import floor

from relkit.basics.display import tex
from relkit.practice import Choice, Count, Draw, Formula, Problem, Quantity, Slip, define
from relkit.practice.definitions import Figures
from relkit.problems.ch12.hand_rule import (
    FROM_RECORDS,
    RATE_HINT,
    RULE,
    Record,
    by_hand,
    exact,
    exposure_for,
    mean_survival,
    no_half,
    one_unit,
)


def _exact_longest(rate: float, target: float) -> float:
    return exposure_for(target, lambda exposure: 1 - mean_survival(exposure)) / rate


def _clear_of_a_whole_week(draw: Draw) -> Figures:
    """Figures for which the hand rule and the exact average allow the same weeks, and agree on a month."""
    while True:
        faults, units, years = draw.whole(7, 19), draw.whole(4, 8), draw.whole(9, 16)
        target = draw.choice([0.005, 0.01, 0.02])
        weeks = 52 * 2 * target * units * years / faults
        if 2 < weeks < 20 and 0.1 < weeks % 1 < 0.7 and abs(weeks - 52 / 12) > 0.1:
            return {"faults": faults, "units": units, "years": years, "target": target}


def _longest(record: Record, target: float, in_whole_weeks: Callable[..., int]) -> tuple[Quantity, Count]:
    longest = 2 * target / record.rate
    weeks = 52 * longest
    in_years = Quantity(
        rf"Find the longest test interval, in years, that keeps $Q \le {target}$.",
        longest,
        unit="years",
        hints=[RATE_HINT, rf"{record.rate_working}. Solve $\lambda T/2 = {target}$ for $T$."],
        slips=[
            no_half(longest / 2),
            Slip(
                longest / record.units,
                "the whole group's rate used for one unit",
                f"The faults were shared among {record.units} units. Divide by unit-years.",
                section=FROM_RECORDS,
            ),
            Slip(longest / 4, "the half on the wrong side", r"From $Q = \lambda T/2$, the 2 multiplies $Q$."),
            Slip(
                1 / longest,
                "the number of tests for the interval",
                "That is how many tests a year are needed. The interval is 1 over it.",
            ),
            Slip(
                longest / record.years,
                "a count used as a rate",
                f"The faults were spread over {record.years} years.",
                section="The rate, from test records",
            ),
        ],
        shortcuts=[exact(_exact_longest(record.rate, target))],
        solution=f"Work the hand rule backwards. One unit's rate is {record.rate_working}. $Q$ grows "
        "with $T$, so the longest interval is the one that just reaches the target: $$T = "
        rf"\frac{{2Q}}{{\lambda}} = \frac{{2 \times {target}}}{{{tex(record.rate)}}} = {tex(longest)} "
        rf"\text{{ year}}.$$ Here $\lambda T = {tex(2 * target)}$, well below 0.1, so the hand rule can "
        "be trusted.",
    )
    missed = (floor(weeks) + 1) / 52 * record.rate / 2
    in_weeks = Count(
        "Tests are planned in whole weeks. What is the longest interval that may be used?",
        floor(weeks),
        unit="weeks",
        hints=["Turn the interval into weeks.", "Which way can you round and still meet the target?"],
        slips=[
            Slip(
                floor(weeks) + 1,
                "the interval rounded up",
                f"That gives $Q = {tex(missed, 3)}$, which misses the target. A limit is rounded down.",
            ),
            no_half(floor(weeks / 2)),
            Slip(
                floor(weeks / record.units),
                "the whole group's rate used for one unit",
                f"The faults were shared among {record.units} units. Divide by unit-years.",
                section="The rate, from test records",
            ),
        ],
        solution=rf"The limit is $52 \times {tex(longest)} = {tex(weeks, 4)}$ weeks. Any shorter "
        "interval is safe and any longer one is not, so round *down*, however near the next week is. At "
        f"{floor(weeks) + 1} weeks $Q$ would be ${tex(missed, 3)}$, which is above {target}.",
        follows=in_whole_weeks,
    )
    return in_years, in_weeks


@define(
    "12.5",
    "From a target to a schedule",
    vary=_clear_of_a_whole_week,
    section="The longest interval",
    level="core",
)
def burners(faults: int = 15, units: int = 5, years: int = 12, target: float = 0.01) -> Problem:
    return Problem(
        f"Each of {units} boilers has a cut-out that stops the burner if the water runs low. In {years} "
        f"years they have had {faults} hidden faults in all. The insurer wants each cut-out's unavailability "
        f"to be at most {target}. A year has 52 weeks. {RULE}",
        *_longest(Record(faults, units, years, 52), target, lambda a: floor(52 * a)),
        Formula(
            "Write the longest interval, in years, for a target $Q$ and a record of $r$ faults in $n$ units "
            "over $y$ years.",
            "2*Q*n*y/r",
            variables={"Q": (0.001, 0.05), "r": (2, 30), "n": (2, 20), "y": (2, 20)},
            hints=[RATE_HINT, r"Put $\lambda = r/(ny)$ into $Q = \lambda T/2$, and solve for $T$."],
            slips=[
                no_half("Q*n*y/r"),
                Slip(
                    "2*Q*y/r",
                    "the whole group's rate used for one unit",
                    "The faults were shared among $n$ units.",
                    section="The rate, from test records",
                ),
                Slip(
                    "2*Q*r/(n*y)",
                    "the rate upside down",
                    r"Divide by $\lambda = r/(ny)$. More faults must mean a shorter interval.",
                ),
            ],
            solution=r"Repeat (a) with letters. The record holds $ny$ unit-years, so $\lambda = r/(ny)$, "
            r"and $$T = \frac{2Q}{\lambda} = \frac{2Qny}{r}.$$ The interval is proportional to the target, "
            "so a target ten times stricter costs ten times as many tests.",
        ),
    )


@define("12.9", "Deluge valves", vary=_clear_of_a_whole_week, section="The longest interval", level="further")
def deluge(faults: int = 8, units: int = 6, years: int = 15, target: float = 0.01) -> Problem:
    monthly, daily, quarterly = (Record(faults, units, years, tests) for tests in (12, 365, 4))
    verdicts = ["Daily only", "Daily and monthly", "All three"]
    verdict = verdicts[(monthly.q <= target) + (quarterly.q <= target)]
    return Problem(
        f"An aircraft hangar has {units} deluge valves, which have had {faults} hidden faults in {years} "
        "years. The fire officer wants daily tests, the contractor offers monthly ones, and the accountant "
        f"would prefer one every three months. A year has 12 months, 52 weeks or 365 days. {RULE}",
        one_unit("Find one valve's unavailability with monthly tests.", monthly),
        one_unit(
            "Find it with daily tests.",
            daily,
            "Thirty times the work buys a thirtieth of the risk.",
            follows=lambda a: a * 12 / 365,
        ),
        *_longest(monthly, target, lambda c: floor(52 * c)),
        Choice(
            f"Which of the three proposals meet the target of {target}?",
            verdict,
            options=dict.fromkeys(verdicts, "Compare each proposal's interval with the longest allowed.")
            | {
                verdict: f"Daily tests give ${tex(daily.q, 3)}$, monthly ones ${tex(monthly.q, 3)}$, and "
                f"one every three months ${tex(quarterly.q, 3)}$."
            },
            ordered=True,
            hints="Three months are 13 weeks.",
            solution="A proposal meets the target if its interval is no longer than the limit of (c). As a "
            f"check, daily tests give ${tex(daily.q, 3)}$, monthly ones ${tex(monthly.q, 3)}$, and one "
            f"every three months ${tex(quarterly.q, 3)}$, against {target}. The longest of those that pass "
            "is the cheapest.",
            follows=lambda c: verdicts[(c >= 1 / 12) + (c >= 1 / 4)],
        ),
    )


@define(
    "12.13",
    "A troublesome monitor",
    vary={"faults": range(3, 20), "years": [4, 5, 6]},
    section="The longest interval",
    level="further",
)
def monitor(faults: int = 20, years: int = 4) -> Problem:
    daily, weekly = Record(faults, 1, years, 365), Record(faults, 1, years, 52)
    verdicts = ["Neither", "Daily only", "Both"]
    verdict = verdicts[(daily.q <= 0.01) + (weekly.q <= 0.01)]
    return Problem(
        f"A mine's one methane monitor has had {faults} hidden faults in {years} years. It may be "
        f"unavailable for at most 1% of the time. A year has 52 weeks, or 365 days. {RULE}",
        one_unit("Find its unavailability if it is tested daily.", daily),
        by_hand(
            "Find it if it is tested weekly.",
            lambda q: q,
            weekly,
            hints=["Only the interval changes.", f"{weekly.rate_working}, and $T = 1/52$ year."],
            solution=f"Only the interval changes, and $Q$ is proportional to it: {weekly.working}, or about "
            f"seven times (a). The exact average is ${tex(weekly.exact_q)}$, so the hand rule errs on the "
            "safe side.",
            follows=lambda a: a * 365 / 52,
            section=FROM_RECORDS,
        ),
        Choice(
            "Which schedule meets the target?",
            verdict,
            options=dict.fromkeys(verdicts, "Compare each unavailability with 0.01.")
            | {
                verdict: f"Daily tests give {daily.q:.2%} and weekly ones {weekly.q:.2%}. The longest "
                f"interval allowed is {tex(365 * 0.02 / daily.rate, 3)} days."
            },
            ordered=True,
            hints="1% is an unavailability of 0.01.",
            solution=f"Compare each result with 1%: daily tests give {daily.q:.2%} and weekly ones "
            f"{weekly.q:.2%}. Or work backwards, which settles every schedule at once: the longest interval "
            rf"allowed is $2Q/\lambda = 0.02/{tex(daily.rate)}$ year, or {tex(365 * 0.02 / daily.rate, 3)} "
            "days.",
            follows=lambda a, b: verdicts[(a <= 0.01) + (b <= 0.01)],
        ),
    )
