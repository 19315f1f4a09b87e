"""Capacity against a load-duration curve."""

from typing import TYPE_CHECKING

from relkit import plots
from relkit.basics.display import markdown_table, number, tex
from relkit.practice import Choice, Count, Probability, Problem, Quantity, Slip, define
from relkit.problems.ch13.tables import Table, table_by_hand

if TYPE_CHECKING:
    from relkit.plots.plot import Plot

PEAK_THROUGHOUT = "the peak taken to last all the time"


def _share_above(capacity: float, peak: float, base: float) -> float:
    return min(max((peak - capacity) / (peak - base), 0.0), 1.0)


def _lolp(table: Table, peak: float, base: float) -> float:
    return sum(chance * _share_above(capacity, peak, base) for capacity, chance in table.items())


def _curve(peak: float, base: float) -> "Plot":
    plot = plots.Plot(
        f"A load-duration curve that falls in a straight line from {peak} to {base} MW.", (420, 230)
    )
    plot.axes("share of the time", "load, MW", x=(0, 1), y=(0, 1.1 * peak))
    plot.band([0, 1], 0, [peak, base])
    plot.line([0, 1], [peak, base])
    return plot


def _share_curtailed(
    question: str, table: Table, peak: float, base: float, hint: str, *slips: Slip
) -> Probability:
    rows = [(c, p, _share_above(c, peak, base), p * _share_above(c, peak, base)) for c, p in table.items()]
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
        ],
        solution="List each capacity with the share of the time for which the load is above it.\n\n"
        + markdown_table(["Available, MW", "Probability", "Share above", "Product"], rows)
        + "\n\nAdd the last column.",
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
                )
            ],
            solution=rf"${tex(1 - first)} \times {tex(1 - second)}$.",
        ),
        _share_curtailed(
            "For what share of the time is some load curtailed?",
            two,
            peak,
            base,
            "Make the table of the four capacities and their probabilities.",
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
            slips=[Slip(8, "equal outages not merged", "Two of the states give the same capacity.")],
            solution="The capacities are "
            + ", ".join(map(str, three))
            + " MW. The row for 60 MW holds two states.",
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
            ],
            solution=rf"${first} \times {tex(1 - second)} \times {third} + {tex(1 - first)} \times {second} "
            rf"\times {tex(1 - third)}$.",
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
        ),
        figure=lambda: _curve(peak, base),
    )


@define(
    "13.6",
    "The price of a shortage",
    vary={
        "q": [0.02, 0.03, 0.04, 0.06],
        "peak": [40, 42, 48, 50],
        "value": [3000, 5000, 6000],
        "cost": [2, 4, 8, 15],
    },
)
def price_of_shortage(q: float = 0.05, peak: int = 45, value: int = 4000, cost: int = 9) -> Problem:
    base, size = 15, 30
    mean, share = (peak + base) / 2, _share_above(size, peak, base)
    triangle = 8760 * share * (peak - size) / 2
    two, three = table_by_hand([(size, q)] * 2), table_by_hand([(size, q)] * 3)
    before, after = (table[size] * triangle + table[0] * 8760 * mean for table in (two, three))
    saving = value * (before - after) / 1e6
    verdict = (
        f"It saves {number(before - after, 4)} MWh a year, worth €{number(saving, 3)} million, against "
        f"a cost of €{cost} million."
    )
    rectangle = "a rectangle in place of a triangle"
    return Problem(
        f"A town has two independent units of {size} MW, each with a forced outage rate of {q}. Over the "
        f"8,760 hours of a year, its load-duration curve falls in a straight line from {peak} MW "
        f"to {base} MW.",
        Quantity(
            "If only one unit were available all year, how much energy would not be served?",
            triangle,
            unit="MWh per year",
            hints=[
                "Energy is an area on the load-duration curve.",
                f"The part above {size} MW is a triangle. Find its height in MW and its width in hours.",
            ],
            slips=[
                Slip(2 * triangle, rectangle, "The shortfall is that large only at the peak."),
                Slip(
                    triangle / 8760, "units mixed", "That is the mean shortfall in MW. Multiply by the hours."
                ),
            ],
            solution=rf"The load is above {size} MW for ${tex(share)} \times 8760 = {tex(8760 * share)}$ h, "
            rf"and by {peak - size} MW at most. Take half the product.",
        ),
        Quantity(
            "Find the expected energy not served in a year.",
            before,
            unit="MWh per year",
            hints=[
                "Weight each capacity's unserved energy by its probability.",
                "With both units out, the whole area under the curve is lost.",
            ],
            slips=[
                Slip(
                    two[size] * triangle,
                    "a case left out",
                    "Both units can be out. That is rare, but loses everything.",
                ),
                Slip(
                    before - two[size] * triangle / 2,
                    "no binomial coefficients",
                    "Either unit can be the one that is out.",
                ),
                Slip(
                    two[size] * triangle + two[0] * 8760 * peak,
                    PEAK_THROUGHOUT,
                    "With both out, what is lost is the *mean* load.",
                ),
            ],
            solution=rf"One unit is out with probability ${tex(two[size])}$. Both are out with "
            rf"${tex(two[0])}$, and then the whole ${tex(mean)} \times 8760$ MWh is lost. So the expectation "
            rf"is ${tex(two[size])} \times {tex(triangle)} + {tex(two[0])} \times {tex(8760 * mean)}$.",
        ),
        Quantity(
            "Find it with a third such unit.",
            after,
            unit="MWh per year",
            hints=[
                "The two areas are as before. Only their probabilities change.",
                "One unit is left when two of the three are out.",
            ],
            slips=[Slip(three[size] * triangle, "a case left out", "All three can be out.")],
            solution=rf"Now the weights are $3q^2(1-q) = {tex(three[size])}$ and $q^3 = {tex(three[0])}$, on "
            rf"the same two areas.",
        ),
        Choice(
            f"Each MWh not served costs the town €{value:,}. The third unit would cost €{cost} million a "
            f"year. Is it worth building?",
            "Yes" if saving > cost else "No",
            options={"Yes": verdict, "No": verdict},
            ordered=True,
            hints="Put a price on the difference between (b) and (c).",
        ),
        figure=lambda: _curve(peak, base),
    )


@define(
    "13.9",
    "How much load can it carry?",
    vary={"q": [0.02, 0.025, 0.03, 0.035, 0.04, 0.045], "target": [18, 20, 22], "size": [20, 30, 40, 60]},
)
def carrying_capability(q: float = 0.05, target: int = 24, size: int = 50) -> Problem:
    span, allowed = size, target / 8760
    table = table_by_hand([(size, q)] * 3)
    none, one, two = table[0], table[size], table[2 * size]
    # The curve spans one unit's size, so only one capacity at a time is short for part of the year.
    if allowed < none + one:
        level, always, partly = size, none, one
    else:
        level, always, partly = 2 * size, none + one, two
    peak = level + span * (allowed - always) / partly
    return Problem(
        f"A station has three independent units of {size} MW, each with a forced outage rate of {q}. Its "
        f"load-duration curve is a straight line, from the peak down to {span} MW below the peak. The "
        f"loss-of-load expectation may be up to {target} of the year's 8,760 hours.",
        Quantity(
            f"The rule of thumb is to plan for the loss of one unit, which allows a peak of {2 * size} MW. "
            f"Find the loss-of-load expectation at that peak.",
            8760 * (none + one),
            unit="h per year",
            tolerance=0.005,
            hints=[
                "Which capacities are below the peak, and for how much of the year?",
                f"The load is above {size} MW all year, so two or more out is always a loss.",
            ],
            slips=[
                Slip(8760 * one, "a case left out", "All three can be out."),
                Slip(
                    none + one, "a probability in place of an expectation", "Multiply by the hours in a year."
                ),
            ],
            solution=rf"Two units are out with probability ${tex(one)}$, and three with ${tex(none)}$. "
            rf"Either is short all year, so multiply their sum by 8,760 h.",
        ),
        Quantity(
            "Find the highest peak that meets the standard.",
            peak,
            unit="MW",
            tolerance=0.002,
            hints=[
                f"Use (a) to decide whether it is above or below {2 * size} MW.",
                f"At a peak $L$, the capacity of {level} MW is short for the share $(L-{level})/{span}$ of "
                f"the year, and any lower capacity for all of it.",
            ],
            slips=[
                Slip(
                    level + span * allowed / partly,
                    "a case left out",
                    "The capacities that are short all year use up part of the allowance.",
                )
            ],
            solution=rf"The peak lies between {level} and {level + size} MW. Solve $${tex(always)} + "
            rf"{tex(partly)} \times \frac{{L-{level}}}{{{span}}} = \frac{{{target}}}{{8760}}.$$",
        ),
        Choice(
            "Better upkeep halves the forced outage rate. Which of the two limits on the peak rises: the "
            "rule of thumb's, or the standard's?",
            "Only the standard's",
            options={
                "Both": "The rule takes one unit off the installed capacity. Neither figure has changed.",
                "Only the rule's": "The rule uses the units' sizes alone, and (b) used their outage rate.",
                "Only the standard's": "The rule allows the same peak for good units as for bad ones, so it "
                "can be too bold or too cautious.",
                "Neither": "Every shortage is now less likely, which leaves room for more load.",
            },
            ordered=True,
            hints="Which of the figures did you need in order to apply the rule?",
        ),
    )
