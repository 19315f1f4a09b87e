"""When to replace, from a model of the life."""

from collections.abc import Callable
from math import exp, gamma, sqrt

from relkit.basics.display import tex
from relkit.practice import Formula, Problem, Quantity, Shortcut, Slip, define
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
    "14.3",
    "The drive belt",
    vary={"shape": [2.5, 3, 3.5, 4], "scale": [800, 1200, 1500, 2000, 3000], "failure": [6, 8, 10, 12]},
    section="Age replacement",
    level="core",
)
def drive_belt(shape: float = 2.5, scale: int = 1000, failure: int = 5) -> Problem:
    extra, factor = failure - 1, gamma(1 + 1 / shape)

    def failed(age: float) -> float:
        return 1 - exp(-((age / scale) ** shape))

    def cost(age: float) -> float:
        return (1 + extra * failed(age)) / weibull_area(age, shape, scale)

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
                Slip(
                    scale * (extra * shape) ** (-1 / shape),
                    "β for β − 1",
                    r"Dividing by $a$ lowers the power to $\beta-1$, and that is the factor in the formula.",
                ),
                Slip(
                    scale * extra ** (-1 / shape),
                    "β − 1 left out",
                    r"Differentiating $a^{\beta-1}$ brings down a factor $\beta-1$.",
                ),
                Slip(
                    first * factor,
                    "the mean taken for the scale",
                    r"The formula has the scale $\eta$, and not the mean life.",
                ),
            ],
            shortcuts=[Shortcut(first, "the approximation for few failures", accepted=True)],
            solution=r"If few belts fail in service, the hand formula applies: $$a \approx "
            rf"\eta\left[\frac{{c_p}}{{(c_f-c_p)(\beta-1)}}\right]^{{1/\beta}} = {scale}\,({extra} \times "
            f"{tex(shape - 1)})^{{-1/{shape}}} = {tex(first)}.$$ That is near enough. To refine it, find "
            f"$C = {tex(cost(first))}$ at that age. The cost is so flat that this will serve in the exact "
            rf"condition, $(c_f-c_p)\,h(a) = C$: $${extra} \times \frac{{{shape}}}{{{scale}}} "
            rf"\left(\frac{{a}}{{{scale}}}\right)^{{{tex(shape - 1)}}} = {tex(cost(first))}.$$ The best "
            f"age, {best:.0f} h, is only {best / (scale * factor):.0%} of the mean life.",
            section="A hand formula for the Weibull",
        ),
        Quantity(
            "Find the cost per hour at that age.",
            cost(best),
            unit="per hour",
            hints=[PER_CYCLE, f"A cycle costs $1 + {extra}F(a)$ on average."],
            slips=[
                Slip((1 + extra * failed(best)) / best, FULL_CYCLES, CUT_SHORT),
                Slip(cost(best) + failed(best) / weibull_area(best, shape, scale), BOTH_COSTS, WHOLE_COST),
                Slip(1 / best, "failures left out", "Some belts fail before they reach that age."),
                Slip(
                    1 + extra * failed(best),
                    "the cost of a cycle for the cost rate",
                    "That is the mean cost of one cycle. Divide by its mean length.",
                ),
                Slip(
                    (1 + extra * failed(best)) / (scale * factor),
                    "the mean life for the cycle",
                    "Most belts are taken off early. Stop the area under $R$ at $a$.",
                ),
            ],
            shortcuts=[Shortcut(shape / ((shape - 1) * first), "the approximation for few failures")],
            solution=f"Divide the mean cost of a cycle by its mean length. At $a = {best:.0f}$ h, $H = "
            f"{tex((best / scale) ** shape)}$, so a share $F = 1-e^{{-H}} = {tex(failed(best))}$ of the "
            f"belts fail in service. Every cycle costs 1, and those cost {extra} more. The series gives "
            rf"the length: $$C = \frac{{1 + {extra} \times "
            f"{tex(failed(best))}}}{{{tex(weibull_area(best, shape, scale))}}} = {tex(cost(best))}.$$ The "
            "cycle is a little shorter than $a$, since failures cut some short.",
            follows=lambda a: cost(a),
        ),
        Quantity(
            "Find the cost per hour of running every belt to failure.",
            failure / (scale * factor),
            unit="per hour",
            hints=["Every cycle now ends in a failure. How long does it last, on average?", MEAN_LIFE],
            slips=[
                Slip(failure / scale, SCALE_FOR_MEAN, MEAN_LIFE),
                Slip((failure + 1) / (scale * factor), BOTH_COSTS, WHOLE_COST),
                Slip(
                    extra / (scale * factor),
                    "the extra cost for the whole",
                    f"Each failure costs the whole {failure}.",
                ),
                Slip(
                    1 / (scale * factor),
                    "the failure rate for the cost rate",
                    "Multiply by the cost of a failure.",
                ),
            ],
            solution="Every cycle now ends in a failure, and lasts one whole life. The mean life is "
            rf"$\eta\,\Gamma(1+1/\beta) = {scale} \times {tex(factor)} = {tex(scale * factor)}$ h, so $$C "
            rf"= \frac{{{failure}}}{{{tex(scale * factor)}}} = {tex(failure / (scale * factor))}.$$ "
            f"Replacing at the best age saves {1 - cost(best) * scale * factor / failure:.0%} of this, "
            "though it uses more belts.",
        ),
    )


def _cheapest_age(cost: Callable[..., float], longest: float) -> float:
    """The bottom of a cost curve that has one dip, by closing in from both sides."""
    low, high = 0.0, longest
    for _ in range(45):
        left, right = (2 * low + high) / 3, (low + 2 * high) / 3
        low, high = (low, right) if cost(a=left) < cost(a=right) else (left, high)
    return (low + high) / 2


@define(
    "14.4",
    "The furnace lining",
    vary={"longest": [20, 24, 30, 36, 50], "planned": [2, 4, 5], "failure": [16, 18, 22, 28, 40]},
    section="Which age is best?",
    level="further",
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
                Slip(
                    spent,
                    "the cost of a cycle for the cost rate",
                    "That is the mean cost of one cycle. Divide by its mean length.",
                ),
                Slip(
                    f"{spent}/{longest / 2}",
                    "the mean life for the cycle",
                    "Planned relinings shorten the cycle. Stop the area under $R$ at $a$.",
                ),
                Slip(
                    f"({failure}-{extra}*a/{longest})/{length}",
                    "the two costs swapped",
                    "The planned cost is paid by the linings that *survive* to age $a$.",
                ),
                Slip(
                    f"{spent}/(a*(1-a/{longest}))",
                    "the failed cycles given no length",
                    "A lining that fails has worked for a while first. Integrate $R$.",
                ),
            ],
            solution="Each relining starts a like cycle, so divide a cycle's mean cost by its mean "
            f"length. A uniform life has $F(a) = a/{longest}$ and $R(a) = 1-a/{longest}$. The mean cost "
            rf"is $${planned}\,R(a) + {failure}\,F(a) = {planned} + {extra}a/{longest}.$$ A failure ends "
            r"the cycle early, so its mean length is not $a$ but the area under $R$: $$\int_0^a "
            rf"(1-t/{longest})\,dt = a - a^2/{2 * longest}.$$ Divide the first by the second. As a check, "
            f"$a = {longest}$ gives ${failure}/{tex(longest / 2)}$, the cost of running to failure.",
            section="Age replacement",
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
                ),
                Slip(share, "the share for the age", f"That is $u = a/{longest}$. Turn it into weeks."),
                Slip(
                    longest * (sqrt(planned**2 + 2 * failure * planned) - planned) / failure,
                    "the planned cost paid at a failure too",
                    f"A failure costs only {extra} *more* than a planned relining.",
                ),
            ],
            solution=r"At the best age, the cost of running on equals the average cost: $(c_f-c_p)\,h(a) "
            f"= C(a)$. The hazard is $f/R = 1/({longest}-a)$. With $u = a/{longest}$, "
            rf"$$\frac{{{extra}}}{{1-u}} = \frac{{{planned}+{extra}u}}{{u-u^2/2}}.$$ Multiply out to get "
            f"${tex(extra / 2)}u^2 + {planned}u - {planned} = 0$. Its positive root is $u = "
            f"{tex(share)}$, so $a = {tex(share * longest)}$ weeks. Even then, {share:.0%} of linings "
            "fail in service.",
            follows=lambda a: _cheapest_age(a, longest),
        ),
        Quantity(
            "How many euros a week does that save, compared with running to failure?",
            1000 * (to_failure - best_cost),
            unit="euros per week",
            hints=[
                "Running to failure costs one failure in each mean life.",
                "Subtract $C$ at the best age, and mind the thousands.",
            ],
            slips=[
                Slip(1000 * best_cost, "the cost for the saving", "That is what the best policy costs."),
                Slip(
                    to_failure - best_cost,
                    "thousands of euros for euros",
                    "The costs are given in thousands.",
                ),
                Slip(1000 * to_failure, "the cost for the saving", "That is what running to failure costs."),
            ],
            solution=f"Running to failure costs one failure in each mean life of {longest / 2:g} weeks: "
            f"${failure}/{tex(longest / 2)} = {tex(to_failure)}$ thousand a week. Putting $a = "
            f"{tex(share * longest)}$ into (a) gives ${tex(best_cost)}$. The difference is "
            f"${tex(1000 * (to_failure - best_cost))}$ euros a week, or {1 - best_cost / to_failure:.0%}. "
            "A uniform life is widely spread, so no age avoids most failures without wasting much life.",
            follows=lambda a, b: 1000 * (to_failure - a(a=b)),
        ),
    )
