"""Outage tables of unequal units, and loads given day by day."""

from collections import Counter
from collections.abc import Iterable
from fractions import Fraction
from functools import cache
from math import floor, prod

from relkit.basics.display import markdown_table, number, tex
from relkit.practice import Choice, Count, Probability, Problem, Quantity, Slip, define
from relkit.problems.ch13.identical_units import EQUAL_IS_LOSS
from relkit.upkeep.ieee_test_system import DAILY_PEAKS, GENERATORS, WEEKLY_PEAKS

Table = dict[int, float]


def table_by_hand(units: Iterable[tuple[int, float]]) -> Table:
    """The probability of each available capacity, from the highest down, adding one unit at a time."""
    table = {0: 1.0}
    for size, q in units:
        added: Table = Counter()  # type: ignore[assignment]
        for capacity, chance in table.items():
            added[capacity + size] += chance * (1 - q)
            added[capacity] += chance * q
        table = added
    return dict(sorted(table.items(), reverse=True))


def _below(table: Table, load: float) -> float:
    return sum(chance for capacity, chance in table.items() if capacity < load)


@cache
def _test_system() -> list[float]:
    """The probability of an outage of at least 0, 1, 2, … MW."""
    table = table_by_hand((size, q) for count, size, q in GENERATORS for _ in range(count))
    at_least = [0.0]
    for capacity in range(max(table) + 1):
        at_least.append(at_least[-1] + table.get(capacity, 0))
    return at_least[:0:-1]


@define("13.4", "The IEEE Reliability Test System", vary={"peak": list(range(2700, 3101, 10))})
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
            solution="$"
            + r" \times ".join(f"{tex(1 - q)}^{{{count}}}" for q, count in sorted(by_rate.items()))
            + "$. Something is out for three quarters of the time.",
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
            ],
            solution=f"Every outage is a whole number of MW.\n\n{days}\n\nThe week adds up to "
            f"{sum(week):.5f}, and the other days bring {rest:.5f}. So one week in 52 holds "
            f"{sum(week) / lole:.0%} of the risk.",
        ),
    )


@define(
    "13.5",
    "One more unit",
    vary={"q": [0.02, 0.03, 0.05, 0.06, 0.08, 0.1], "new": [0.04, 0.05, 0.06, 0.08, 0.12, 0.15]},
)
def one_more_unit(q: float = 0.04, new: float = 0.1) -> Problem:
    old = table_by_hand([(10, q), (10, q), (30, q)])
    table = table_by_hand([(10, q), (10, q), (30, q), (20, new)])
    out = {50 - capacity: chance for capacity, chance in old.items()}
    rows = markdown_table(["MW out", "Probability"], [(x, f"{chance:.6f}") for x, chance in out.items()])
    over_30, over_10 = _below(old, 20), _below(old, 40)
    return Problem(
        f"A hydro station of 50 MW has the outage table below. An independent unit of 20 MW is added, with a "
        f"forced outage rate of {new}.\n\n{rows}",
        Count(
            "How many rows has the new table?",
            len(table),
            hints=[
                "Each old row gives two: with the new unit in, and with it out.",
                "Rows with the same outage are merged.",
            ],
            slips=[
                Slip(
                    2 * len(old),
                    "equal outages not merged",
                    "Some outages arise in two ways, and share a row.",
                )
            ],
            solution="The outages are 0, 10, …, 50 MW with the new unit in, and 20, 30, …, 70 MW with it "
            "out. Four of them arise both ways.",
        ),
        Probability(
            "Find the probability that exactly 30 MW is out.",
            table[40],
            hints=[
                "Condition on the new unit.",
                "Either it is in and 30 MW of the old plant is out, or it is out along with 10 MW.",
            ],
            slips=[
                Slip((1 - new) * out[30], "a case left out", "The new unit may be part of the 30 MW."),
                Slip(
                    new * out[30] + (1 - new) * out[10],
                    "the weights swapped",
                    "The row for 10 MW goes with the new unit being *out*.",
                ),
            ],
            solution=rf"${tex(1 - new)} \times {tex(out[30])} + {new} \times {tex(out[10])}$.",
        ),
        Probability(
            "Find the loss-of-load probability of the enlarged station at a load of 40 MW.",
            _below(table, 40),
            drift=0.004,
            hints=[
                "The reserve is 30 MW. There is no need for the whole new table.",
                "With the new unit in, more than 30 MW of the old plant must be out. With it out, more than "
                "10 MW.",
            ],
            slips=[
                Slip(_below(table, 41), EQUAL_IS_LOSS, "With 30 MW out, the 40 MW that remain are enough."),
                Slip(over_30, "the new unit taken as perfect", "The new unit can be out too."),
            ],
            solution=rf"In the old table, more than 30 MW is out with probability ${tex(over_30)}$, and more "
            rf"than 10 MW with ${tex(over_10)}$. So the answer is ${tex(1 - new)} \times {tex(over_30)} + "
            rf"{new} \times {tex(over_10)}$.",
        ),
        Quantity(
            "Find the enlarged station's expected capacity out.",
            50 * q + 20 * new,
            unit="MW",
            hints=[
                "Expected values add, so you don't need the new table.",
                "Find the mean of the old table, and add the new unit's mean outage.",
            ],
            slips=[Slip(50 * q, "the new unit taken as perfect", "Add the new unit's share.")],
            solution=rf"The old table has a mean of {number(50 * q)} MW, and the new unit adds $20 \times "
            rf"{new}$ MW. The mean of the new table must agree, which makes a good check.",
        ),
    )


@define(
    "13.8",
    "When to overhaul",
    vary={"q": [n / 200 for n in range(4, 17)], "high": [90, 100, 110, 120], "low": [45, 50, 55]},
)
def overhaul(q: float = 0.03, high: int = 100, low: int = 50) -> Problem:
    four, three = table_by_hand([(40, q)] * 4), table_by_hand([(40, q)] * 3)
    winter, summer = [high] * 5 + [80] * 2, [low + 20] * 5 + [40] * 2

    def lole(table: Table, peaks: list[int], tie: int = 0) -> float:
        return sum(_below(table, peak + tie) for peak in peaks)

    def week(question: str, table: Table, peaks: list[int], hint: str) -> Quantity:
        weekday, weekend = _below(table, peaks[0]), _below(table, peaks[-1])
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
            ],
            solution=rf"A weekday needs {needs[0]} of the {units} units, and a weekend day {needs[1]}. The "
            rf"binomial chances of having fewer are ${tex(weekday)}$ and ${tex(weekend)}$. Take five of the "
            rf"first and two of the second.",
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
        ),
    )
