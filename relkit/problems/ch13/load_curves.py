"""Capacity against a load-duration curve."""

from relkit.basics.display import markdown_table, number, tex
from relkit.practice import Choice, Count, Probability, Problem, Slip, define
from relkit.problems.ch13.by_hand import PEAK_THROUGHOUT, Table, table_by_hand
from relkit.problems.ch13.straight_line import curve, share_above


def _lolp(table: Table, peak: float, base: float) -> float:
    return sum(chance * share_above(capacity, peak, base) for capacity, chance in table.items())


def _share_curtailed(
    question: str, table: Table, peak: float, base: float, hint: str, *slips: Slip
) -> Probability:
    rows = [(c, p, share_above(c, peak, base), p * share_above(c, peak, base)) for c, p in table.items()]
    return Probability(
        question,
        _lolp(table, peak, base),
        drift=0.004,
        hints=[
            hint,
            f"A capacity $c$ is too little for the share $({peak}-c)/{tex(peak - base)}$ of the time, kept "
            f"between 0 and 1. Weight each share by the probability of $c$.",
        ],
        slips=[
            Slip(
                sum(p for c, p in table.items() if c < peak),
                PEAK_THROUGHOUT,
                "A capacity below the peak is still enough for part of the time.",
            ),
            Slip(
                sum(p * max(peak - c, 0) / (peak - base) for c, p in table.items()),
                "a share of the time above 1",
                "A capacity below the lowest load is short for all of the time, and no more.",
            ),
            *slips,
            Slip(_lolp(table, peak, 0), "the curve taken down to zero", f"The load falls only to {base} MW."),
            Slip(
                sum(p * (1 - s) if 0 < s < 1 else p * s for _, p, s, _ in rows),
                "the share below for the share above",
                "Load is curtailed while it is *above* the capacity.",
            ),
        ],
        solution="Condition on the capacity. The load is above a capacity $c$ for the share "
        f"$({peak}-c)/{tex(peak - base)}$ of the time, kept between 0 and 1. Weight each share "
        "by the probability of that capacity."
        "\n\n" + markdown_table(["Available, MW", "Probability", "Share above", "Product"], rows) + "\n\n"
        f"The last column adds up to ${tex(_lolp(table, peak, base))}$, which is "
        f"{8760 * _lolp(table, peak, base):.0f} hours a year.",
    )


@define(
    "13.2",
    "Two generators, and a third",
    vary={
        "first": [0.02, 0.03, 0.06, 0.08],
        "second": [0.02, 0.03, 0.05, 0.07],
        "peak": [62, 64, 66, 68],
        "base": [22, 24, 26, 30],
    },
    section="Hours of shortage",
    level="core",
)
def two_generators(
    first: float = 0.05, second: float = 0.04, peak: float = 65, base: float = 27.5
) -> Problem:
    third = 0.04
    two = table_by_hand([(50, first), (60, second)])
    three = table_by_hand([(50, first), (60, second), (10, third)])
    before, after = _lolp(two, peak, base), _lolp(three, peak, base)
    perfect = _lolp({capacity + 10: chance for capacity, chance in two.items()}, peak, base)
    why = "With one large unit out, the shortfall is small, and 10 MW covers most of it"
    return Problem(
        f"A port has a generator of 50 MW, with a forced outage rate of {first}, and one of 60 MW, with "
        f"{second}. All outages are independent. The load-duration curve falls in a straight line from "
        f"{peak} MW to {base} MW.",
        Probability(
            "Find the probability that both generators are available.",
            two[110],
            hints=[
                "A forced outage rate is the probability of being *out*.",
                "Multiply the two availabilities.",
            ],
            slips=[
                Slip(
                    1 - two[0],
                    "series taken as parallel",
                    "That is the chance that at least one is available.",
                ),
                Slip(two[0], "out for in", "A forced outage rate is the probability of being *out*."),
            ],
            solution="A forced outage rate is the probability of being out, so each availability is 1 "
            rf"minus it. The generators are independent, so multiply: $${tex(1 - first)} \times "
            f"{tex(1 - second)} = {tex(two[110])}.$$ This is the first row of the outage table, and the "
            "only one with enough capacity for the peak.",
            section="Unequal units",
        ),
        _share_curtailed(
            "For what share of the time is some load curtailed?",
            two,
            peak,
            base,
            "Make the table of the four capacities and their probabilities.",
            Slip(before - two[0], "a case left out", "With both out, load is curtailed all the time."),
        ),
        _share_curtailed(
            f"A generator of 10 MW is added, with a forced outage rate of {third}. Find that share now.",
            three,
            peak,
            base,
            "Split each row of your table in two, with the new unit in and out.",
            Slip(perfect, "the new unit taken as perfect", "The small generator can be out too."),
        ),
        Count(
            "How many rows has the outage table of the three generators?",
            len(three),
            hints=[
                "List the capacity in each of the eight states.",
                "States with the same capacity share a row.",
            ],
            slips=[
                Slip(8, "equal outages not merged", "Two of the states give the same capacity."),
                Slip(
                    4,
                    "rows counted by the number of units out",
                    "The units differ in size, so it matters *which* are out.",
                ),
                Slip(
                    6, "a case left out", "Count the rows with nothing out and with everything out as well."
                ),
            ],
            solution="Three generators have $2^3 = 8$ states, "
            "but a table has one row for each capacity. These are "
            + ", ".join(map(str, three))
            + " MW. The row for 60 MW holds two states: the 60 MW unit alone, and the other two without it.",
            section="Unequal units",
        ),
        Probability(
            "Find the probability that exactly 60 MW is available from the three.",
            three[60],
            hints=[
                "Which sets of generators add up to 60 MW?",
                "The 60 MW unit alone, or the other two without it.",
            ],
            slips=[
                Slip(
                    (1 - first) * second * (1 - third),
                    "a case left out",
                    "The 60 MW unit alone gives 60 MW too.",
                ),
                Slip(
                    first * (1 - second) * third,
                    "a case left out",
                    "So do the 50 and the 10 MW units together.",
                ),
                Slip(
                    two[60] + two[50] * (1 - third),
                    "a weight left out",
                    "The 60 MW unit gives exactly 60 MW only if the small one is out.",
                ),
            ],
            solution="Two states give 60 MW: the 60 MW unit alone, or the other two without it. In each, "
            "multiply a factor for every generator, in or out. The states are disjoint, so add: "
            rf"$${first} \times {tex(1 - second)} \times {third} + {tex(1 - first)} \times {second} "
            rf"\times {tex(1 - third)} = {tex(three[60])}.$$ The second is far likelier, as it needs only "
            "one outage.",
            section="Unequal units",
        ),
        Choice(
            "The third generator adds only 9% to the capacity. Why does it remove so much more of the risk?",
            why,
            options={
                why: f"The risk falls by {1 - after / before:.0%}. One large unit alone is at most "
                f"{number(peak - 50)} MW short, and only at busy times.",
                "With both large units out, it keeps the port supplied at times "
                "of low load": f"The load is never below {base} MW, so that state is as short as ever.",
                "With the load shared among three, each large unit is less likely "
                "to be out": "The units are independent, and their rates have not changed.",
            },
            hints="See which rows of your first table held most of the risk.",
            solution="Look at the rows that held the risk. With one large unit out, the port is at most "
            f"{number(peak - 50)} MW short, and only at busy times. Another 10 MW closes most of that "
            f"gap, so the share of the time curtailed falls by {1 - after / before:.0%}. It does not help "
            f"with both out, since the load is never below {base} MW, but that state is rare.",
        ),
        figure=lambda: curve(peak, base),
    )
