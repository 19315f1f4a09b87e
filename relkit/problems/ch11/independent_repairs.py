"""One component with its own repair crew."""

from collections.abc import Callable
from math import exp

from relkit.basics.display import number, tex
from relkit.practice import Choice, Formula, Probability, Problem, Quantity, Shortcut, Slip, define

CYCLE = "Think of one cycle: a spell up, then a spell down. What share of it is spent up?"
OVER_MTTF = "MTTR divided by MTTF alone"
WHOLE_CYCLE = "Divide the time down by the whole cycle, MTTF + MTTR."
NO_REPAIR = "reliability for availability"
ONE_RATE = "only λ in the exponent"
BOTH_RATES = r"Failures and repairs both erase the memory of the start, so the exponent has $\lambda+\mu$."


def _average(curve: Callable[..., float], end: float) -> float:
    """The mean height of a curve from 0 to the end, by Simpson's rule."""
    factors = [1, *[4, 2] * 49, 4, 1]
    return sum(factor * curve(t=end * step / 100) for step, factor in enumerate(factors)) / 300


@define(
    "11.1",
    "The dredger",
    vary={"mttf": [10, 20, 50, 80], "mttr": [4, 5, 16, 25], "hours": [6, 8, 12]},
    section="Availability at an instant",
    level="core",
)
def dredger(mttf: int = 25, mttr: int = 40, hours: int = 10) -> Problem:
    steady, decay, cycle = mttf / (mttf + mttr), 1 / mttf + 1 / mttr, mttf + mttr
    point = steady + (1 - steady) * exp(-decay * hours)
    average = steady + (1 - steady) * (1 - exp(-decay * hours)) / (decay * hours)
    unbroken = exp(-hours / mttf)
    too_soon = Slip(
        steady, "the steady state too soon", "It starts in working order, and has not settled yet."
    )
    return Problem(
        f"A dredger working in a rocky channel runs for {mttf} h on average before its cutter breaks, and a "
        f"repair takes {mttr} h on average. Both times are exponential. It is working at time 0.",
        Probability(
            "Find its steady-state availability.",
            steady,
            hints=[CYCLE, f"An average cycle lasts {mttf} + {mttr} hours."],
            slips=[Slip(1 - mttr / mttf, OVER_MTTF, WHOLE_CYCLE)] * (mttr < mttf),
            solution=f"An average cycle is a run of {mttf} h and a repair of {mttr} h. In the long run, "
            "the share of the time spent up is that of one such cycle: $$A = "
            rf"\frac{{\text{{MTTF}}}}{{\text{{MTTF}}+\text{{MTTR}}}} = \frac{{{mttf}}}{{{cycle}}} = "
            f"{tex(steady)}.$$ This needs only the two means, and would hold if the times were not "
            "exponential.",
            section="Up, down, and up again",
        ),
        Formula(
            "Write its availability $A(t)$ at time $t$, in hours, and sketch the curve.",
            f"{mttf}/{cycle}+{mttr}/{cycle}*exp(-{decay:.10g}*t)",
            variables={"t": (0.1 / decay, 3 / decay)},
            hints=[
                "Where must the curve start, and where must it end?",
                rf"The gap between the two shrinks like $e^{{-(\lambda+\mu)t}}$, with $\lambda = 1/{mttf}$ "
                rf"and $\mu = 1/{mttr}$.",
            ],
            slips=[
                Slip(
                    f"exp(-t/{mttf})",
                    NO_REPAIR,
                    "That is the chance of no failure at all. It may also have failed and been repaired.",
                ),
                Slip(f"{mttf}/{cycle}+{mttr}/{cycle}*exp(-t/{mttf})", ONE_RATE, BOTH_RATES),
                Slip(
                    f"{mttr}/{cycle}+{mttf}/{cycle}*exp(-{decay:.10g}*t)",
                    "λ and μ swapped",
                    r"The curve must level off at $\mu/(\lambda+\mu)$, the answer to the first part.",
                ),
                Slip(
                    f"{mttf}/{cycle}+{mttr}/{cycle}*exp(-t/{cycle})",
                    "the means added for the rates",
                    f"Add the rates, $1/{mttf} + 1/{mttr}$. That is not 1 over the sum of the means.",
                ),
            ],
            solution="The curve starts at 1 and settles at the steady state. Failures and repairs both "
            rf"close the gap, so it shrinks at the rate $\lambda+\mu = 1/{mttf}+1/{mttr} = {tex(decay)}$ "
            rf"per hour: $$A(t) = A + (1-A)\,e^{{-(\lambda+\mu)t}} = {tex(steady)} + "
            rf"{tex(1 - steady)}\,e^{{-{tex(decay)}t}}.$$ After $3/(\lambda+\mu) = {3 / decay:.0f}$ h, "
            "only 5% of the gap is left.",
            follows=lambda a: f"{a:.12f}+(1-{a:.12f})*exp(-{decay:.10g}*t)",
        ),
        Probability(
            f"An inspector calls at $t = {hours}$ h. How likely is she to find it working?",
            point,
            hints=[
                "She sees one instant. Does it matter to her whether it broke earlier?",
                f"Put $t = {hours}$ in $A(t)$.",
            ],
            slips=[
                Slip(unbroken, NO_REPAIR, "It may also have failed and been repaired before she calls."),
                too_soon,
                Slip(steady + (1 - steady) * unbroken, ONE_RATE, BOTH_RATES),
                Slip(
                    average,
                    "interval for point availability",
                    "That is the average up to then. She sees only the last instant.",
                ),
            ],
            solution=f"She sees one instant, so this is the point availability. Put $t = {hours}$ into "
            rf"(b): $$A({hours}) = {tex(steady)} + {tex(1 - steady)}\,e^{{-{tex(decay * hours)}}} = "
            f"{tex(point)}.$$ The chance of running all that time without a break is lower, $R({hours}) = "
            f"{tex(unbroken)}$. The difference is the chance that it has broken and is working again when "
            "she calls.",
            follows=lambda b: b(t=hours),
        ),
        Probability(
            f"What share of the first {hours} h is it expected to spend working?",
            average,
            hints=[
                "This is the average height of the curve, not its height at the end.",
                rf"The average of $e^{{-st}}$ from 0 to {hours} is $(1-e^{{-{hours}s}})/({hours}s)$.",
            ],
            slips=[
                Slip(
                    point,
                    "point for interval availability",
                    "That is the last instant. It was likelier to be up before.",
                ),
                too_soon,
                Slip(
                    (1 + point) / 2,
                    "the two ends averaged",
                    "The curve is not a straight line. Integrate it.",
                ),
            ],
            solution="The expected share of a period spent up is the average height of $A(t)$ over it. "
            r"Integrate the exponential term and divide by $t$. With $(\lambda+\mu)t = "
            rf"{tex(decay * hours)}$, $$\bar A = {tex(steady)} + {tex(1 - steady)} \times "
            rf"\frac{{1-e^{{-{tex(decay * hours)}}}}}{{{tex(decay * hours)}}} = {tex(average)}.$$ This is "
            "above (c), since the curve falls all the way from 1 to that value.",
            section="Availability over a period",
            follows=lambda b: _average(b, hours),
            drift=0.004,
        ),
    )


@define(
    "11.4",
    "A promise of nines",
    vary={"percent": [99.5, 99.8, 99.95], "mttf": [1200, 1600, 2000, 3000], "mttr": [18, 20, 24, 30]},
    section="Up, down, and up again",
    level="further",
)
def nines(percent: float = 99.9, mttf: int = 1500, mttr: int = 6) -> Problem:
    allowed, now = 1 - percent / 100, mttr / (mttf + mttr)
    return Problem(
        f"A booking service promises an availability of {percent}%. Its one server has an MTTF of {mttf} h. "
        f"From a failure until service is restored takes {mttr} h on average. A year has 8760 h.",
        Quantity(
            "How many hours of downtime a year does the promise allow?",
            8760 * allowed,
            unit="h per year",
            hints=["What share of the time may the service be down?", f"Take {number(allowed)} of a year."],
            slips=[
                Slip(
                    8760 * (1 - allowed), "time up for time down", "That is the time for which it must work."
                )
            ],
            solution="An availability is a share of the time, and the rest may be spent down. Here that "
            rf"is $1 - {percent / 100:g} = {tex(allowed)}$, so a year may have $${tex(allowed)} \times "
            f"8760 = {tex(8760 * allowed)}$$ hours of downtime. The promise does not say whether they "
            "come as one outage or as many.",
        ),
        Quantity(
            "How many hours of downtime a year should be expected now?",
            8760 * now,
            unit="h per year",
            hints=["Find the steady-state unavailability.", WHOLE_CYCLE],
            shortcuts=[Shortcut(8760 * mttr / mttf, "the approximation Q ≈ MTTR/MTTF", accepted=True)],
            solution=f"The server is down for {mttr} h in an average cycle of {mttf + mttr} h. Take that "
            rf"share of a year: $$8760 \times \frac{{{mttr}}}{{{mttf + mttr}}} = {tex(8760 * now)}.$$ "
            f"That is {now / allowed:.1f} times what (a) allows, so the promise is not kept.",
            slips=[
                Slip(
                    8760 / (mttf + mttr),
                    "outages for hours",
                    f"That is the number of outages. Each lasts {mttr} h.",
                ),
                Slip(8760 * (1 - now), "time up for time down", "That is the time for which it works."),
                Slip(now, "a share for hours", "Multiply by the hours in a year."),
            ],
        ),
        Quantity(
            "What is the longest MTTR that keeps the promise?",
            mttf * allowed / (1 - allowed),
            unit="h",
            hints=["Set the unavailability equal to what is allowed.", r"$Q/A = \text{MTTR}/\text{MTTF}$."],
            slips=[
                Slip(
                    8760 * allowed,
                    "one failure a year assumed",
                    "The year's allowance is shared among all the year's failures.",
                )
            ],
            solution="Time down and time up are in the ratio of their means, so $Q/A = "
            rf"\text{{MTTR}}/\text{{MTTF}}$. Put in the promised figures: $$\text{{MTTR}} = {mttf} \times "
            rf"\frac{{{tex(allowed)}}}{{{tex(1 - allowed)}}} = {tex(mttf * allowed / (1 - allowed))}.$$ "
            "Those hours must cover everything from the failure until service is restored, and not just "
            "the work.",
            follows=lambda a: mttf * a / (8760 - a),
        ),
        Choice(
            "One offer multiplies the MTTF by 5. Another divides the MTTR by 5. How do they compare?",
            "Equal downtime; the first has fewer outages",
            options={
                "Equal downtime; the first has fewer outages": "Availability depends only on MTTR/MTTF. The "
                "first gives a few long outages, and the second many short ones.",
                "Equal downtime, and equally many outages": "Outages come once in MTTF + MTTR, and only one "
                "offer lengthens that.",
                "The first has less downtime and fewer outages": "Work out MTTR/(MTTF + MTTR) for each.",
                "The second has less downtime but more outages": "Work out MTTR/(MTTF + MTTR) for each.",
            },
            hints=["For each offer, write down the unavailability and the length of a cycle."],
            solution="The unavailability depends only on the ratio MTTR/MTTF, and both offers divide that "
            "by 5. So the downtime is equal. But outages come once in each cycle, MTTF + MTTR. The first "
            "offer makes the cycle nearly five times as long, and the second hardly changes it. The "
            "choice is between a few long outages and many short ones.",
        ),
    )
