"""Whether replacement pays, and what it does for safety."""

from collections.abc import Callable
from math import exp, floor, gamma

from relkit.basics.display import tex
from relkit.practice import Count, Problem, Quantity, Slip, define
from relkit.problems.ch14.cycles import (
    BOTH_COSTS,
    CUT_SHORT,
    FULL_CYCLES,
    MEAN_LIFE,
    PER_CYCLE,
    SCALE_FOR_MEAN,
    WHOLE_COST,
    weibull_area,
)


@define(
    "14.8",
    "Is it ever worth it?",
    vary={"mean": [10, 20, 25, 40, 50], "planned": [200, 300, 500, 600], "percent": [140, 160, 180]},
    section="When is there a best age?",
    level="challenge",
)
def never_early(mean: int = 30, planned: int = 400, percent: int = 150) -> Problem:
    failure = planned * percent // 100
    survives, area = 2 / exp(1), mean * (2 - 3 / exp(1))
    spent = planned * survives + failure * (1 - survives)
    return Problem(
        f"A buoy's sealed lantern holds a lamp and a cold spare, each exponential with mean $m = {mean}$ "
        f"months. So the lantern has a rising hazard, with "
        r"$$R(t) = (1+t/m)\,e^{-t/m}, \qquad \int_0^a R(t)\,dt = 2m - (2m+a)\,e^{-a/m}.$$"
        f"Nobody can see which lamp is burning. Changing the lantern costs €{planned} if planned, and "
        f"€{failure} in all after it has gone dark.",
        Quantity(
            "Find the cost in euros per month of running to failure.",
            failure / (2 * mean),
            unit="euros per month",
            hints=[PER_CYCLE, "The lantern lasts as long as its two lamps together."],
            slips=[
                Slip(failure / mean, "the spare left out", "The lantern's mean life is that of two lamps."),
                Slip(
                    failure / (1.5 * mean),
                    "a resting spare allowed to fail",
                    "The spare is cold, so the two mean lives add in full.",
                ),
                Slip(
                    (failure + planned) / (2 * mean),
                    "the planned cost paid at a failure too",
                    f"€{failure} is the whole cost.",
                ),
                Slip(
                    planned / (2 * mean),
                    "the two costs swapped",
                    "Every lantern is now changed after it has gone dark.",
                ),
            ],
            solution="The spare lamp starts only when the first has failed, so the lives add, and the "
            f"lantern's mean life is $2m = {2 * mean}$ months. Each life ends in one failure: $$C = "
            rf"\frac{{c_f}}{{\text{{MTTF}}}} = \frac{{{failure}}}{{{2 * mean}}} = "
            f"{tex(failure / (2 * mean))}.$$ This is the figure that any replacement age has to beat.",
            section="Age replacement",
        ),
        Quantity(
            f"Find the cost in euros per month of replacing at {mean} months, or at failure.",
            spent / area,
            unit="euros per month",
            hints=[PER_CYCLE, "At $a = m$, $R = 2/e$."],
            slips=[
                Slip(spent / mean, FULL_CYCLES, CUT_SHORT),
                Slip((planned + failure * (1 - survives)) / area, BOTH_COSTS, WHOLE_COST),
                Slip(
                    spent,
                    "the cost of a cycle for the cost rate",
                    "That is the mean cost of one cycle. Divide by its mean length.",
                ),
                Slip(
                    (planned + failure - spent) / area,
                    "the two costs swapped",
                    "The planned cost is paid by the lanterns that *survive*.",
                ),
                Slip(
                    spent / (2 * mean),
                    "the mean life for the cycle",
                    "Stop the area under $R$ at the replacement age.",
                ),
            ],
            solution=f"At $a = m$, $R = 2/e = {tex(survives)}$, and the area under $R$ is $m(2-3/e) = "
            f"{tex(area)}$ months. Divide the mean cost of a cycle by that mean length: $$C = "
            rf"\frac{{{planned} \times {tex(survives)} + {failure} \times "
            f"{tex(1 - survives)}}}{{{tex(area)}}} = {tex(spent / area)}.$$ That is dearer than running "
            "to failure. The failures avoided do not pay for the life thrown away.",
            section="Age replacement",
        ),
        Quantity(
            "Above what cost of a failure does *some* replacement age beat running to failure?",
            2 * planned,
            unit="euros",
            hints=[
                r"The cost curve turns upwards only if $(c_f-c_p)\,h(a)$ climbs above it. What do the two "
                r"tend to at great ages?",
                "A very old lantern is almost surely on its second lamp, so its hazard tends to $1/m$.",
            ],
            slips=[
                Slip(
                    planned,
                    "a rising hazard taken as enough",
                    "The hazard must also rise far enough to pay for the life that is thrown away.",
                )
            ],
            solution=r"Replacing pays only if the cost of running on, $(c_f-c_p)\,h(a)$, ever climbs "
            "above the average cost. An old lantern is almost surely on its second lamp, so the hazard "
            "rises only to $1/m$, while the average cost tends to $c_f/(2m)$. So we need "
            rf"$$\frac{{c_f-c_p}}{{m}} > \frac{{c_f}}{{2m}},$$ that is, $c_f > 2c_p = {2 * planned}$. At "
            f"€{failure}, the best policy is never to replace early, although the lantern ages.",
        ),
    )


@define(
    "14.9",
    "From wear to test interval",
    vary={
        "scale": [2.4, 2.8, 3],
        "age": [1, 1.25],
        "rate": [0.03, 0.04, 0.06],
        "years": [1500, 1800, 2500],
    },
    section="How many demands?",
    level="core",
)
def wear_to_tests(scale: float = 2.5, age: float = 1, rate: float = 0.05, years: int = 2000) -> Problem:
    factor, failed, area = gamma(1 + 1 / 3), 1 - exp(-((age / scale) ** 3)), weibull_area(age, 3, scale)
    unplanned, planned = 1 / (scale * factor), failed / area

    def longest(demands: float) -> float:
        return 52 * 2 / (years * demands * rate)

    def interval(question: str, demands: float, follows: Callable[..., int]) -> Count:
        weeks = longest(demands)
        return Count(
            question,
            floor(weeks),
            unit="weeks",
            hints=[
                "Bursts come at the rate of demands times the valve's average unavailability.",
                rf"Solve $w\,\lambda T/2 = 1/{years}$ for $T$, which is in years.",
            ],
            slips=[
                Slip(floor(weeks) + 1, "the interval rounded up", "That just misses the target."),
                Slip(
                    floor(weeks / 2),
                    "λT without the half",
                    "On average a fault lies hidden for half an interval.",
                ),
                Slip(
                    floor(longest(1)),
                    "the demand rate left out",
                    "The limit is on bursts a year. Divide it by the demands to get the limit on $Q$.",
                ),
            ],
            solution="A burst needs a demand while the valve is failed, so bursts come at the rate "
            rf"$w\,\lambda T/2$. Set that equal to the limit, $1/{years}$, and solve: $$T = "
            rf"\frac{{2}}{{{years} \times {tex(demands)} \times {rate}}} = {tex(weeks / 52)}$$ years, or "
            f"{weeks:.2f} weeks. Round down, since a longer interval would break the limit. The interval "
            "is inversely proportional to the demands.",
            follows=follows,
            section="How often must the trip be tested?",
        )

    return Problem(
        f"A gas regulator has a Weibull life of shape 3 and scale {scale} years. When it fails, a relief "
        f"valve must open, or a pipe bursts. The valve has hidden faults at {rate} per year, and is "
        f"proof-tested at intervals $T$; take $Q = \\lambda T/2$. At most one burst in {years} years is "
        f"tolerable. A year has 52 weeks, $\\Gamma(4/3) = {tex(factor)}$, and for the regulator "
        f"$\\int_0^{{{age}}} R(t)\\,dt = {tex(area)}$ years.",
        Quantity(
            "Regulators are run to failure. Find the long-run rate of demands on the valve.",
            unplanned,
            unit="per year",
            hints=["There is one demand in each regulator's life.", MEAN_LIFE],
            slips=[
                Slip(1 / scale, SCALE_FOR_MEAN, MEAN_LIFE),
                Slip(
                    scale * factor,
                    "the mean life for the rate",
                    "That is the time between demands. Take its reciprocal.",
                ),
                Slip(
                    factor / scale,
                    "the gamma factor upside down",
                    r"The mean life is $\eta$ *times* $\Gamma(4/3)$.",
                ),
            ],
            solution="Each regulator makes one demand, at the end of its life. So in the long run there "
            rf"is one in each mean life: $$w = \frac{{1}}{{\eta\,\Gamma(4/3)}} = \frac{{1}}{{{scale} "
            rf"\times {tex(factor)}}} = {tex(unplanned)}.$$ The hazard of any one regulator rises with "
            "age, but over many replacements only the mean life matters.",
        ),
        interval("Find the longest test interval, in whole weeks.", unplanned, lambda a: floor(longest(a))),
        Quantity(
            f"Regulators are now replaced at {12 * age:g} months old, or at failure. Find the new "
            f"rate of demands.",
            planned,
            unit="per year",
            hints=[
                "What share of the cycles end in a failure?",
                "Divide that by the mean length of a cycle.",
            ],
            slips=[
                Slip(failed / age, FULL_CYCLES, CUT_SHORT),
                Slip(
                    1 / area,
                    "planned replacements counted as failures",
                    "A planned replacement makes no demand on the valve.",
                ),
                Slip(
                    failed * unplanned,
                    "the mean life for the cycle",
                    "Cycles are now shorter. Divide by the area under $R$ up to the replacement age.",
                ),
                Slip(
                    3 * age**2 / scale**3,
                    "the hazard for the long-run rate",
                    "That is the hazard at the replacement age. Most regulators in service are younger.",
                ),
            ],
            solution="Only the cycles that end in failure make a demand. Their share is $F = "
            f"1-e^{{-({age}/{scale})^3}} = {tex(failed)}$. Divide by the mean length of a cycle, which is "
            rf"the area under $R$: $$w = \frac{{{tex(failed)}}}{{{tex(area)}}} = {tex(planned)}.$$ "
            f"Replacement has divided the demands by {unplanned / planned:.1f}, since few regulators now "
            "reach the age at which they wear out.",
        ),
        interval("Find the longest test interval now, in whole weeks.", planned, lambda c: floor(longest(c))),
    )
