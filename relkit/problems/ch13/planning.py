"""What to build, and how much load to take on."""

from relkit.basics.display import number, tex
from relkit.practice import Choice, Problem, Quantity, Slip, define
from relkit.problems.ch13.by_hand import PEAK_THROUGHOUT, table_by_hand
from relkit.problems.ch13.straight_line import curve, share_above


@define(
    "13.6",
    "The price of a shortage",
    vary={
        "q": [0.02, 0.03, 0.04, 0.06],
        "peak": [40, 42, 48, 50],
        "value": [3000, 5000, 6000],
        "cost": [2, 4, 8, 15],
    },
    section="Weighting the areas",
    level="core",
)
def price_of_shortage(q: float = 0.05, peak: int = 45, value: int = 4000, cost: int = 9) -> Problem:
    base, size = 15, 30
    mean, share = (peak + base) / 2, share_above(size, peak, base)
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
                Slip(
                    8760 * (peak - size) / 2,
                    "short all year",
                    f"The load is above {size} MW for only part of the year.",
                ),
                Slip(
                    8760 * share,
                    "hours for energy",
                    "That is how long it is short. Multiply by the mean shortfall.",
                ),
                Slip(
                    8760 * mean - triangle,
                    "energy served for energy not served",
                    f"Take the area *above* {size} MW.",
                ),
            ],
            solution=f"Energy is an area, and the part of the curve above {size} MW is a triangle. Its "
            f"height is ${peak}-{size} = {peak - size}$ MW. Its width is the time for which the load is "
            f"above {size} MW, the share ${peak - size}/{peak - base}$ of the year, or "
            rf"${tex(8760 * share)}$ h. So the energy is $$\tfrac12 \times {peak - size} \times "
            f"{tex(8760 * share)} = {tex(triangle)}.$$",
            section="Energy is an area",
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
                Slip(two[0] * 8760 * mean, "a case left out", "One unit alone is short at busy times."),
                Slip(
                    (two[size] + two[0]) * triangle,
                    "a blackout taken as a shortfall",
                    "With both out, the whole area under the curve is lost.",
                ),
            ],
            solution="Weight the energy lost at each capacity by its probability. One unit is out with "
            f"probability $2q(1-q) = {tex(two[size])}$, and then (a) is lost. Both are out with $q^2 = "
            f"{tex(two[0])}$, and then the whole area is lost: the mean load of {mean:g} MW for 8,760 h. "
            rf"$${tex(two[size])} \times {tex(triangle)} + {tex(two[0])} \times {tex(8760 * mean)} = "
            f"{tex(before)}.$$ The rare blackout makes up {two[0] * 8760 * mean / before:.0%} of this.",
            follows=lambda a: two[size] * a + two[0] * 8760 * mean,
        ),
        Quantity(
            "Find it with a third such unit.",
            after,
            unit="MWh per year",
            hints=[
                "The two areas are as before. Only their probabilities change.",
                "One unit is left when two of the three are out.",
            ],
            slips=[
                Slip(three[size] * triangle, "a case left out", "All three can be out."),
                Slip(
                    after - 2 * three[size] * triangle / 3,
                    "no binomial coefficients",
                    "Any of the three can be the one that is left.",
                ),
                Slip(three[0] * 8760 * mean, "a case left out", "One unit alone is short at busy times."),
                Slip(before - after, "the saving for what is left", "That is what the third unit saves."),
            ],
            solution="Two units now cover the peak, so a shortage takes two outages. The two areas are as "
            rf"before, but their weights become $3q^2(1-q)$ and $q^3$: $${tex(three[size])} \times "
            rf"{tex(triangle)} + {tex(three[0])} \times {tex(8760 * mean)} = {tex(after)}.$$ The third "
            f"unit removes {1 - after / before:.0%} of the energy not served.",
            follows=lambda a: three[size] * a + three[0] * 8760 * mean,
        ),
        Choice(
            f"Each MWh not served costs the town €{value:,}. The third unit would cost €{cost} million a "
            f"year. Is it worth building?",
            "Yes" if saving > cost else "No",
            options={"Yes": verdict, "No": verdict},
            ordered=True,
            hints="Put a price on the difference between (b) and (c).",
            solution=f"The unit is worth the price of the energy that it saves. That is ${tex(before)} - "
            f"{tex(after)} = {tex(before - after)}$ MWh a year, which at €{value:,} each comes to "
            f"€{number(saving, 3)} million. It costs €{cost} million, so it "
            f"{'pays' if saving > cost else 'does not pay'} for itself. It would break even at "
            f"€{cost * 1e6 / (before - after):,.0f} for each lost MWh.",
            follows=lambda b, c: "Yes" if value * (b - c) / 1e6 > cost else "No",
            section="The decision",
        ),
        figure=lambda: curve(peak, base),
    )


@define(
    "13.9",
    "How much load can it carry?",
    vary={"q": [0.02, 0.025, 0.03, 0.035, 0.04, 0.045], "target": [18, 20, 22], "size": [20, 30, 40, 60]},
    section="Hours of shortage",
    level="challenge",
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
                Slip(
                    0,
                    "the rule of thumb taken as a guarantee",
                    "The rule covers one outage. Two or three units can be out at once.",
                ),
                Slip(
                    8760 * (one / 2 + none),
                    "the curve taken down to zero",
                    f"The load never falls below {size} MW, so one unit is short all year, and not for "
                    "half of it.",
                ),
                Slip(
                    8760 * (none + one + two),
                    "capacity equal to the load counted as a loss",
                    "Two units just meet the peak, and that is enough.",
                ),
            ],
            solution=f"The load runs from {2 * size} down to {size} MW. Two units always cover it, and "
            r"one never does. So load is lost just when two or three are out: $$8760\,[3q^2(1-q) + q^3] = "
            rf"8760\,({tex(one)} + {tex(none)}) = {tex(8760 * (none + one))}.$$ That is "
            f"{'within' if none + one < allowed else 'over'} the {target} h allowed. The rule guards "
            "against one outage, and says nothing of how often two overlap.",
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
                ),
                Slip(
                    2 * size,
                    "the rule of thumb for the standard",
                    f"That is the rule's peak, and (a) shows that its LOLE is not {target} h.",
                ),
            ],
            solution=f"By (a), the peak $L$ lies between {level} and {level + size} MW. A capacity of "
            f"{level} MW is then short for the share $(L-{level})/{span}$ of the year, and any lower one "
            f"for all of it. Set the LOLP equal to what is allowed: $${tex(always)} + {tex(partly)} "
            rf"\times \frac{{L-{level}}}{{{span}}} = \frac{{{target}}}{{8760}}.$$ So $L = {tex(peak)}$ "
            f"MW, where the rule of thumb gave {2 * size} MW.",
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
            solution="The rule takes the largest unit off the installed capacity. It never uses the "
            f"outage rate, so it still allows {2 * size} MW. The standard counts expected hours of "
            "shortage, and with $q$ halved there are fewer at any such peak. That leaves room for more "
            "load. Only a rule that uses probabilities gives credit for better upkeep.",
        ),
    )
