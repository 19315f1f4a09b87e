"""Loads given day by day."""

from collections import Counter
from fractions import Fraction
from functools import cache
from math import floor, prod

from relkit.basics.display import markdown_table, number, tex
from relkit.practice import Choice, Probability, Problem, Quantity, Slip, define
from relkit.problems.ch13.by_hand import EQUAL_IS_LOSS, Table, below, table_by_hand
from relkit.upkeep.ieee_test_system import DAILY_PEAKS, GENERATORS, WEEKLY_PEAKS


@cache
def _test_system() -> list[float]:
    """The probability of an outage of at least 0, 1, 2, … MW."""
    table = table_by_hand((size, q) for count, size, q in GENERATORS for _ in range(count))
    at_least = [0.0]
    for capacity in range(max(table) + 1):
        at_least.append(at_least[-1] + table.get(capacity, 0))
    return at_least[:0:-1]


@define(
    "13.4",
    "The IEEE Reliability Test System",
    vary={"peak": list(range(2700, 3101, 10))},
    section="A system of real size",
    level="further",
)
def ieee_system(peak: int = 2850) -> Problem:
    at_least = _test_system()
    installed = len(at_least) - 1
    weeks = [Fraction(str(week)) for quarter in WEEKLY_PEAKS for week in quarter]
    reserves = [installed - peak * week * day / 100**2 for week in weeks for day in DAILY_PEAKS]
    worst_week = [installed - Fraction(peak * day, 100) for day in DAILY_PEAKS]

    def strictly(reserves: list[Fraction]) -> list[float]:
        return [at_least[floor(reserve) + 1] for reserve in reserves]

    def loosely(reserves: list[Fraction]) -> float:
        return sum(at_least[-floor(-reserve)] for reserve in reserves)

    lole, week = sum(strictly(reserves)), strictly(worst_week)
    rest = lole - sum(week)
    all_in = prod((1 - q) ** count for count, _, q in GENERATORS)
    by_rate = Counter(q for count, _, q in GENERATORS for _ in range(count))
    excerpt = markdown_table(
        ["$x$, MW", "$x$ or more out", "$x+1$ or more out"],
        [(x, f"{at_least[x]:.6f}", f"{at_least[x + 1]:.6f}") for x in sorted(map(floor, worst_week))],
    )
    days = markdown_table(
        ["Peak, MW", "Reserve, MW", "Loses load with", "Probability"],
        [
            (float(installed - r), float(r), f"{floor(r) + 1} or more out", f"{chance:.6f}")
            for r, chance in zip(worst_week, week, strict=True)
        ],
    )
    equal = "An outage that just equals the reserve leaves exactly enough. Load is lost only beyond it."
    return Problem(
        "The IEEE Reliability Test System (1979) has these independent units, as number × MW (forced outage "
        "rate): "
        + ", ".join(f"{count} × {size} ({q})" for count, size, q in GENERATORS)
        + f". That is {installed} MW in all. Take its annual peak as {peak} MW. In the week of that peak, "
        f"the seven daily peaks are "
        + ", ".join(map(str, DAILY_PEAKS))
        + f" percent of it. The other 357 days of the 52 weeks contribute {rest:.5f} days to the "
        f"loss-of-load expectation. Here are some probabilities from the outage table.\n\n{excerpt}\n\n"
        f"To work (b) from all 364 days by computer, use `rk.ieee_rts()`"
        + ("." if peak == 2850 else f", with its peaks scaled by {peak}/2850."),
        Probability(
            "Find the probability that every unit is available.",
            all_in,
            hints=[
                "The units are independent, and their sizes don't matter here.",
                "Multiply the availabilities of all 32. Group those with the same rate.",
            ],
            slips=[
                Slip(
                    prod(1 - q for _, _, q in GENERATORS),
                    "one unit of each kind",
                    "Raise each availability to the number of such units.",
                )
            ],
            solution="The units are independent, so multiply the availabilities of all 32. Their sizes "
            "play no part. Grouping those with the same rate gives"
            " $$"
            + r" \times ".join(f"{tex(1 - q)}^{{{count}}}" for q, count in sorted(by_rate.items()))
            + " "
            f"= {tex(all_in)}.$$ Something is out for three quarters of the time, which is why "
            "a large system needs a reserve.",
            section="Unequal units",
        ),
        Quantity(
            "Find the loss-of-load expectation over the 364 daily peaks.",
            lole,
            unit="days per year",
            tolerance=0.001,
            hints=[
                "Find each day's reserve: the installed capacity minus its peak.",
                "Load is lost if the outage is *more* than the reserve. Add the seven probabilities to the "
                "other days' total.",
            ],
            slips=[
                Slip(loosely(reserves), EQUAL_IS_LOSS, equal),
                Slip(rest + loosely(worst_week), EQUAL_IS_LOSS, equal),
                Slip(rest + sum(at_least[floor(r)] for r in worst_week), EQUAL_IS_LOSS, equal),
                Slip(sum(week), "only the peak week", "Add the other 357 days."),
                Slip(364 * max(week), "the peak taken to last all the time", "Each day has its own peak."),
                Slip(
                    rest + 7 * max(week),
                    "the peak taken to last all the time",
                    "Only one day of that week has the annual peak.",
                ),
                Slip(24 * lole, "hours for days", "Daily peaks give a number of days."),
                Slip(
                    lole / 364,
                    "a probability in place of an expectation",
                    "Add over the days, and don't divide.",
                ),
            ],
            solution="Expected values add, so the LOLE is the sum of the days' chances of "
            "a shortage. A day is "
            "short if the outage is *more* than its reserve, and every outage is a whole number of MW."
            f"\n\n{days}\n\nThe week adds up to "
            f"{sum(week):.5f}, and the other days bring {rest:.5f}. So one week in 52 holds "
            f"{sum(week) / lole:.0%} of the risk.",
        ),
    )


@define(
    "13.8",
    "When to overhaul",
    vary={"q": [n / 200 for n in range(4, 17)], "high": [90, 100, 110, 120], "low": [45, 50, 55]},
    section="A system of real size",
    level="further",
)
def overhaul(q: float = 0.03, high: int = 100, low: int = 50) -> Problem:
    four, three = table_by_hand([(40, q)] * 4), table_by_hand([(40, q)] * 3)
    winter, summer = [high] * 5 + [80] * 2, [low + 20] * 5 + [40] * 2

    def lole(table: Table, peaks: list[int], tie: int = 0) -> float:
        return sum(below(table, peak + tie) for peak in peaks)

    def week(question: str, table: Table, peaks: list[int], hint: str) -> Quantity:
        weekday, weekend = below(table, peaks[0]), below(table, peaks[-1])
        units = max(table) // 40
        needs = [-(-peak // 40) for peak in (peaks[0], peaks[-1])]
        return Quantity(
            question,
            lole(table, peaks),
            unit="days per week",
            drift=0.004,
            hints=[
                hint,
                "Find the chance of too few units on a weekday and at the weekend, and add over the seven "
                "days.",
            ],
            slips=[
                Slip(
                    lole(table, peaks, 1), EQUAL_IS_LOSS, "A capacity that just equals the peak carries it."
                ),
                Slip(
                    lole(table, peaks) / 7,
                    "a probability in place of an expectation",
                    "Add over the days, and don't divide.",
                ),
                Slip(lole(four, peaks), "the overhaul ignored", "Only three units are left that week."),
                Slip(5 * weekday, "the weekend left out", "The two days of lower load add a little."),
                Slip(
                    7 * weekday, "the peak taken to last all the time", "Two of the days have a lower peak."
                ),
                Slip(
                    weekday + weekend,
                    "each kind of day counted once",
                    "There are five of one kind, and two of the other.",
                ),
            ],
            solution=f"There are {units} units to call on. A weekday's {peaks[0]} MW needs {needs[0]} of "
            f"them, and the weekend's {peaks[-1]} MW needs {needs[1]}, since a capacity equal to the load "
            "is enough. Add the binomial terms for having fewer than that. Expected values add over the "
            rf"days, so $$\text{{LOLE}} = 5 \times {tex(weekday)} + 2 \times {tex(weekend)} = "
            f"{tex(lole(table, peaks))}.$$ Nearly all of the risk is on the weekdays.",
        )

    extra = [lole(three, peaks) - lole(four, peaks) for peaks in (winter, summer)]
    season = "In summer, when it adds far less risk"
    return Problem(
        f"A town has four independent units of 40 MW, each with a forced outage rate of {q}. In a winter "
        f"week the daily peak is {high} MW on five days and 80 MW on two. In a summer week it is {low + 20} "
        f"MW on five days and 40 MW on two. One unit must be taken out for a week's overhaul.",
        week(
            "Find the loss-of-load expectation, in days, of a winter week with no overhaul.",
            four,
            winter,
            "How many units does each day's peak need?",
        ),
        week(
            "Find it for a winter week with the overhaul.",
            three,
            winter,
            "A planned outage is certain, so leave that unit out of the table.",
        ),
        week(
            "Find it for a summer week with the overhaul.",
            three,
            summer,
            "Use the table of three units again, with the summer peaks.",
        ),
        Choice(
            "When should the overhaul be done?",
            season,
            options={
                season: f"It adds {number(extra[1], 3)} days in summer, and {number(extra[0], 3)} in winter.",
                "In winter, when the risk is high anyway": "What counts is the risk that "
                "the overhaul *adds*.",
                "In either, as three units cover both peaks": "They do while all three run. Compare what a "
                "forced outage would then do.",
            },
            hints="Compare how much each choice adds to the year's total.",
            solution="The rest of the year is the same either way, so compare what the overhaul *adds* to "
            f"its week: the LOLE with three units, less that with four. That is {number(extra[0], 3)} "
            f"days in winter, and {number(extra[1], 3)} in summer. On a winter weekday all three "
            "remaining units are needed, so one forced outage loses load. In summer it takes two.",
        ),
    )
