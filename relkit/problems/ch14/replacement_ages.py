"""When to replace, from a model or straight from data."""

from itertools import accumulate
from math import exp, factorial, floor, gamma, sqrt

from relkit.basics.display import markdown_table, number, tex
from relkit.practice import Count, Draw, Formula, Problem, Quantity, Shortcut, Slip, define
from relkit.practice.definitions import Figures

PER_CYCLE = "The long-run cost per unit of time is the mean cost of a cycle over its mean length."
FULL_CYCLES = "every cycle taken as full length"
CUT_SHORT = "A failure ends a cycle early. Its mean length is the area under $R$ up to the replacement age."
BOTH_COSTS = "the planned cost paid at a failure too"
WHOLE_COST = "The cost at failure is the whole cost, so the planned cost is paid only by the survivors."
SCALE_FOR_MEAN = "the scale taken for the mean"
MEAN_LIFE = r"The mean life is $\eta\,\Gamma(1+1/\beta)$."


def _weibull_area(age: float, shape: float, scale: float) -> float:
    """The area under R up to this age, integrating the series for exp(−H) term by term."""
    hazard = (age / scale) ** shape
    return age * sum((-hazard) ** k / (factorial(k) * (k * shape + 1)) for k in range(20))


@define(
    "14.3",
    "The drive belt",
    vary={"shape": [2.5, 3, 3.5, 4], "scale": [800, 1200, 1500, 2000, 3000], "failure": [6, 8, 10, 12]},
)
def drive_belt(shape: float = 2.5, scale: int = 1000, failure: int = 5) -> Problem:
    extra, factor = failure - 1, gamma(1 + 1 / shape)

    def failed(age: float) -> float:
        return 1 - exp(-((age / scale) ** shape))

    def cost(age: float) -> float:
        return (1 + extra * failed(age)) / _weibull_area(age, shape, scale)

    best = first = scale * (extra * (shape - 1)) ** (-1 / shape)
    for _ in range(6):
        best = scale * (cost(best) * scale / (extra * shape)) ** (1 / (shape - 1))
    return Problem(
        f"A packing machine's drive belt has a Weibull life of shape {shape} and scale {scale} h. A planned "
        f"replacement costs 1 unit, and one at failure costs {failure} in all. You may use "
        f"$\\Gamma({tex(1 + 1 / shape)}) = {tex(factor)}$ and, with $H = (a/\\eta)^\\beta$,"
        r"$$\int_0^a R(t)\,dt \approx a\left(1 - \frac{H}{\beta+1} + \frac{H^2}{2(2\beta+1)}\right).$$",
        Quantity(
            "Find the best replacement age.",
            best,
            unit="h",
            hints=[
                r"If few belts fail in service, $C(a) \approx c_p/a + (c_f-c_p)(a/\eta)^\beta/a$. Where is "
                r"that least?",
                rf"That gives {first:.0f} h. To improve on it, find $C$ there, and solve $(c_f-c_p)\,h(a) = "
                rf"C$ for $a$.",
            ],
            slips=[
                Slip(scale * factor, "replacing at the mean life", "About half the belts would fail first."),
                Slip(
                    scale * (failure * (shape - 1)) ** (-1 / shape),
                    BOTH_COSTS,
                    f"A failure costs only {extra} *more* than a planned replacement.",
                ),
            ],
            shortcuts=[Shortcut(first, "the approximation for few failures", accepted=True)],
            solution=rf"The approximation for few failures gives $a \approx {scale}\,({extra} \times "
            rf"{tex(shape - 1)})^{{-1/{shape}}} = {tex(first)}$ h, where $C = {tex(cost(first))}$. At the "
            rf"optimum $C = (c_f-c_p)\,h(a)$, and the cost is so flat that this $C$ will serve. Solve "
            rf"$${extra} \times \frac{{{shape}}}{{{scale}}} "
            rf"\left(\frac{{a}}{{{scale}}}\right)^{{{tex(shape - 1)}}} = {tex(cost(first))}.$$",
        ),
        Quantity(
            "Find the cost per hour at that age.",
            cost(best),
            unit="per hour",
            hints=[PER_CYCLE, f"A cycle costs $1 + {extra}F(a)$ on average."],
            slips=[
                Slip((1 + extra * failed(best)) / best, FULL_CYCLES, CUT_SHORT),
                Slip(cost(best) + failed(best) / _weibull_area(best, shape, scale), BOTH_COSTS, WHOLE_COST),
                Slip(1 / best, "failures left out", "Some belts fail before they reach that age."),
            ],
            shortcuts=[Shortcut(shape / ((shape - 1) * first), "the approximation for few failures")],
            solution=rf"$F(a) = {tex(failed(best))}$, so a cycle costs ${tex(1 + extra * failed(best))}$ and "
            rf"lasts ${tex(_weibull_area(best, shape, scale))}$ h, on average.",
        ),
        Quantity(
            "Find the cost per hour of running every belt to failure.",
            failure / (scale * factor),
            unit="per hour",
            hints=["Every cycle now ends in a failure. How long does it last, on average?", MEAN_LIFE],
            slips=[Slip(failure / scale, SCALE_FOR_MEAN, MEAN_LIFE)],
            solution=rf"$C = {failure}/({scale} \times {tex(factor)})$. Replacing early saves "
            rf"{100 * (1 - cost(best) * scale * factor / failure):.0f}% of this.",
        ),
    )


@define(
    "14.4",
    "The furnace lining",
    vary={"longest": [20, 24, 30, 36, 50], "planned": [2, 4, 5], "failure": [16, 18, 22, 28, 40]},
)
def furnace_lining(longest: int = 40, planned: int = 3, failure: int = 21) -> Problem:
    extra = failure - planned
    share = (sqrt(planned**2 + 2 * extra * planned) - planned) / extra
    best_cost, to_failure = extra / (longest * (1 - share)), 2 * failure / longest
    spent, length = f"({planned}+{extra}*a/{longest})", f"(a-a^2/{2 * longest})"
    return Problem(
        f"The life of a furnace lining is uniform between 0 and {longest} weeks. In thousands of euros, a "
        f"planned relining costs {planned}, and one after a failure costs {failure} in all.",
        Formula(
            "Write the long-run cost per week, in thousands of euros, of relining at age $a$ weeks or at "
            "failure.",
            f"{spent}/{length}",
            variables={"a": (0.1 * longest, 0.9 * longest)},
            hints=[PER_CYCLE, f"$F(a) = a/{longest}$, and the area under $R$ from 0 to $a$ is a trapezium."],
            slips=[
                Slip(f"{spent}/a", FULL_CYCLES, CUT_SHORT),
                Slip(f"({planned}+{failure}*a/{longest})/{length}", BOTH_COSTS, WHOLE_COST),
            ],
            solution=rf"A cycle costs ${planned}\,R(a) + {failure}\,F(a) = {planned} + {extra}a/{longest}$ "
            rf"on average, and lasts $\int_0^a (1-t/{longest})\,dt = a - a^2/{2 * longest}$.",
        ),
        Quantity(
            "Find the best age.",
            share * longest,
            unit="weeks",
            hints=[
                r"Differentiate, or use $C(a) = (c_f-c_p)\,h(a)$.",
                rf"The hazard is $1/({longest}-a)$. You should reach a quadratic in $u = a/{longest}$.",
            ],
            slips=[
                Slip(
                    longest / 2,
                    "replacing at the mean life",
                    "The best age depends on the two costs as well.",
                )
            ],
            solution=rf"With $u = a/{longest}$, the condition $C(a) = {extra}/({longest}-a)$ becomes "
            rf"${tex(extra / 2)}u^2 + {planned}u - {planned} = 0$. Its positive root is $u = {tex(share)}$.",
        ),
        Quantity(
            "How many euros a week does that save, compared with running to failure?",
            1000 * (to_failure - best_cost),
            unit="euros per week",
            hints=[
                "Running to failure costs one failure in each mean life.",
                "Subtract $C$ at the best age, and mind the thousands.",
            ],
            slips=[Slip(1000 * best_cost, "the cost for the saving", "That is what the best policy costs.")],
            solution=rf"Running to failure costs ${failure}/{tex(longest / 2)} = {tex(to_failure)}$ thousand "
            rf"a week, and the best policy ${tex(best_cost)}$.",
        ),
    )


def _totals(lives: tuple[int, ...]) -> list[int]:
    gaps = [later - earlier for earlier, later in zip((0, *lives), lives, strict=False)]
    return list(accumulate((len(lives) - i) * gap for i, gap in enumerate(gaps)))


def _slopes(lives: tuple[int, ...], ratio: int) -> list[float]:
    totals = _totals(lives)
    return [total / totals[-1] / (i / len(lives) + 1 / (ratio - 1)) for i, total in enumerate(totals, 1)]


def _lives_with_a_clear_best(draw: Draw) -> Figures:
    while True:
        lives, ratio = tuple(sorted(draw.sample(range(15, 90), 6))), draw.whole(3, 6)
        *_, second, best = sorted(slopes := _slopes(lives, ratio))
        if best > 1.02 * second and best in slopes[1:-1]:
            return {"lives": lives, "ratio": ratio}


@define("14.5", "Straight from the data", vary=_lives_with_a_clear_best)
def from_data(lives: tuple[int, ...] = (19, 41, 47, 55, 62, 76), ratio: int = 5) -> Problem:
    n, totals, slopes = len(lives), _totals(lives), _slopes(lives, ratio)
    best = slopes.index(max(slopes))
    rows = [
        (i + 1, lives[i], totals[i], number(totals[i] / totals[-1], 3), number(slopes[i], 3))
        for i in range(n)
    ]
    cycle_cost = 1 + (ratio - 1) * (best + 1) / n
    return Problem(
        f"Six cutting tools were run to failure, and lasted {', '.join(map(str, lives[:-1]))} and "
        f"{lives[-1]} hours. Changing a tool costs €10 if it is planned, and €{10 * ratio} in all if the "
        f"tool has failed. Use the scaled TTT plot, with no model for the life.",
        Quantity(
            "The tangent is drawn from the point $(-d, 0)$. Find $d$.",
            1 / (ratio - 1),
            hints=[
                "Write the mean cost of a cycle in terms of the share $u$ that fail.",
                "It is $(c_f-c_p)(u+d)$.",
            ],
            slips=[Slip(1 / ratio, BOTH_COSTS, "Divide by the *extra* cost of a failure.")],
            solution=f"$d = c_p/(c_f-c_p) = 10/{10 * ratio - 10}$.",
        ),
        Count(
            "Which of the six ages is the best at which to replace?",
            lives[best],
            unit="hours",
            hints=[
                "Find the total time on test at each failure, and divide by the last.",
                "Look for the steepest line from $(-d, 0)$ to a point $(i/6, G_i)$.",
            ],
            slips=[
                Slip(
                    lives[0],
                    "replacing at the first failure",
                    "That throws away too much life. Compare the slopes.",
                )
            ],
            solution="The slope of the line to point $i$ is $G_i/(i/6+d)$.\n\n"
            + markdown_table(["$i$", "Age", "Time on test", "$G_i$", "Slope"], rows)
            + f"\n\nIt is steepest at point {best + 1}.",
        ),
        Quantity(
            "Estimate the cost in euros per hour at that age. Count a tool that failed at just that age as "
            "a failure.",
            10 * cycle_cost * n / totals[best],
            unit="euros per hour",
            hints=[
                "Imagine the six tools run under this policy. What would they have cost in all?",
                "The hours that they would have worked are the total time on test at that age.",
            ],
            slips=[Slip(10 * cycle_cost / lives[best], FULL_CYCLES, CUT_SHORT)],
            solution=f"With {best + 1} failed and {n - best - 1} changed in time, they would have cost "
            f"€{10 * cycle_cost * n:.0f} for {totals[best]} h of work. Running to failure cost "
            f"€{number(10 * ratio * n / totals[-1], 3)} an hour. With only six lives, both "
            f"figures are rough.",
        ),
    )


@define(
    "14.8",
    "Is it ever worth it?",
    vary={"mean": [10, 20, 25, 40, 50], "planned": [200, 300, 500, 600], "percent": [140, 160, 180]},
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
                Slip(failure / mean, "the spare left out", "The lantern's mean life is that of two lamps.")
            ],
            solution=f"One failure in each mean life gives ${failure}/{2 * mean}$.",
        ),
        Quantity(
            f"Find the cost in euros per month of replacing at {mean} months, or at failure.",
            spent / area,
            unit="euros per month",
            hints=[PER_CYCLE, "At $a = m$, $R = 2/e$."],
            slips=[
                Slip(spent / mean, FULL_CYCLES, CUT_SHORT),
                Slip((planned + failure * (1 - survives)) / area, BOTH_COSTS, WHOLE_COST),
            ],
            solution=rf"A cycle costs ${planned} \times {tex(survives)} + {failure} \times "
            rf"{tex(1 - survives)} = {tex(spent)}$ and lasts ${tex(area)}$ months, on average. "
            "That is dearer than running to failure.",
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
            solution=r"The hazard rises only to $1/m$, and the cost tends to $c_f/(2m)$. The curve has a "
            r"minimum just when $(c_f-c_p)/m > c_f/(2m)$, that is, when $c_f > 2c_p$. "
            f"At €{failure}, the best policy is never to replace early, although the lantern ages.",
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
)
def wear_to_tests(scale: float = 2.5, age: float = 1, rate: float = 0.05, years: int = 2000) -> Problem:
    factor, failed, area = gamma(1 + 1 / 3), 1 - exp(-((age / scale) ** 3)), _weibull_area(age, 3, scale)
    unplanned, planned = 1 / (scale * factor), failed / area

    def interval(question: str, demands: float) -> Count:
        weeks = 52 * 2 / (years * demands * rate)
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
            ],
            solution=rf"$T = 2/({years} \times {tex(demands)} \times {rate}) = {tex(weeks / 52)}$ years, or "
            rf"{weeks:.2f} weeks. Round down.",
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
            slips=[Slip(1 / scale, SCALE_FOR_MEAN, MEAN_LIFE)],
            solution=rf"$w = 1/\text{{MTTF}} = 1/({scale} \times {tex(factor)})$.",
        ),
        interval("Find the longest test interval, in whole weeks.", unplanned),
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
            ],
            solution=rf"A share $F = 1-e^{{-({age}/{scale})^3}} = {tex(failed)}$ of the cycles end in "
            rf"failure, so $w = {tex(failed)}/{tex(area)}$.",
        ),
        interval("Find the longest test interval now, in whole weeks.", planned),
    )
