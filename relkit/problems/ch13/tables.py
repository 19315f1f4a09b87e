"""Adding a unit to an outage table."""

from relkit.basics.display import markdown_table, number, tex
from relkit.practice import Count, Probability, Problem, Quantity, Slip, define
from relkit.problems.ch13.by_hand import EQUAL_IS_LOSS, below, table_by_hand


@define(
    "13.5",
    "One more unit",
    vary={"q": [0.02, 0.03, 0.05, 0.06, 0.08, 0.1], "new": [0.04, 0.05, 0.06, 0.08, 0.12, 0.15]},
    section="Unequal units",
    level="core",
)
def one_more_unit(q: float = 0.04, new: float = 0.1) -> Problem:
    old = table_by_hand([(10, q), (10, q), (30, q)])
    table = table_by_hand([(10, q), (10, q), (30, q), (20, new)])
    out = {50 - capacity: chance for capacity, chance in old.items()}
    rows = markdown_table(["MW out", "Probability"], [(x, f"{chance:.6f}") for x, chance in out.items()])
    over_30, over_10 = below(old, 20), below(old, 40)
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
                ),
                Slip(
                    len(old) + 1, "one row for the new unit", "The new unit shifts *every* old row by 20 MW."
                ),
                Slip(16, "states for rows", "States with the same outage share a row."),
            ],
            solution="Each old row gives two new ones. With the new unit in, the outages are 0, 10, …, 50 "
            "MW as before. With it out, they are 20 MW greater: 20, 30, …, 70 MW. The four from 20 to 50 "
            "MW arise both ways, and each of those shares a row. That leaves $12-4 = 8$. Merging is what "
            "keeps the table of a large system small.",
        ),
        Probability(
            "Find the probability that exactly 30 MW is out.",
            table[40],
            hints=[
                "Condition on the new unit.",
                "Either it is in and 30 MW of the old plant is out, or it is out along with 10 MW.",
            ],
            slips=[
                Slip(
                    (1 - new) * out[30],
                    "a case left out",
                    "The new unit may be part of the 30 MW, with 10 MW of the old plant.",
                ),
                Slip(
                    new * out[30] + (1 - new) * out[10],
                    "the weights swapped",
                    "The row for 10 MW goes with the new unit being *out*.",
                ),
                Slip(
                    new * out[10],
                    "a case left out",
                    "The new unit may be in, with 30 MW of the old plant out.",
                ),
                Slip(
                    out[30] + new * out[10],
                    "a weight left out",
                    "The old row for 30 MW counts only if the new unit is in.",
                ),
                Slip(
                    table[30], "capacity in for capacity out", "That is the chance that 30 MW is *available*."
                ),
            ],
            solution="Condition on the new unit. Either it is in and 30 MW of the old plant is out, or it "
            "is out along with 10 MW of the old plant. The cases are disjoint, and the unit is "
            rf"independent: $$(1-q)\,P_\text{{old}}(30) + q\,P_\text{{old}}(10) = {tex(1 - new)} \times "
            rf"{tex(out[30])} + {new} \times {tex(out[10])} = {tex(table[40])}.$$ Every other row is "
            "found in the same way.",
        ),
        Probability(
            "Find the loss-of-load probability of the enlarged station at a load of 40 MW.",
            below(table, 40),
            drift=0.004,
            hints=[
                "The reserve is 30 MW. There is no need for the whole new table.",
                "With the new unit in, more than 30 MW of the old plant must be out. With it out, more than "
                "10 MW.",
            ],
            slips=[
                Slip(below(table, 41), EQUAL_IS_LOSS, "With 30 MW out, the 40 MW that remain are enough."),
                Slip(over_30, "the new unit taken as perfect", "The new unit can be out too."),
                Slip(over_10, "the new unit left out", "That is the old station's risk at 40 MW."),
                Slip(table[30], "exactly k", "Every greater outage loses load too."),
            ],
            solution="The station has 70 MW, so it can lose 30 MW and no more. With the new unit in, more "
            f"than 30 MW of the old plant must be out, which has probability ${tex(over_30)}$. With it "
            rf"out, more than 10 MW is too much, which has ${tex(over_10)}$. So $$\text{{LOLP}} = "
            rf"{tex(1 - new)} \times {tex(over_30)} + {new} \times {tex(over_10)} = "
            f"{tex(below(table, 40))}.$$ Before the unit was added, the risk at this load was "
            f"${tex(over_10, 3)}$.",
            section="Loss of load",
        ),
        Quantity(
            "Find the enlarged station's expected capacity out.",
            50 * q + 20 * new,
            unit="MW",
            hints=[
                "Expected values add, so you don't need the new table.",
                "Find the mean of the old table, and add the new unit's mean outage.",
            ],
            slips=[
                Slip(50 * q, "the new unit taken as perfect", "Add the new unit's share."),
                Slip(
                    70 - 50 * q - 20 * new,
                    "capacity in for capacity out",
                    "That is the mean capacity *available*.",
                ),
                Slip(20 * new, "the old plant left out", "Add the mean of the old table."),
            ],
            solution="Expected values add, so the new table is not needed. Multiplying each old outage by "
            f"its probability and adding gives {number(50 * q)} MW. The new unit is out for the share "
            rf"{new} of the time, and adds $20 \times {new}$. The total is {number(50 * q + 20 * new)} "
            "MW. The mean of the new table must agree, which makes a good check.",
            section="The island's table",
        ),
    )
