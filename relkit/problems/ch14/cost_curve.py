"""The cost rate of age replacement as a function, and a search for its lowest point."""

from math import exp, gamma

from relkit.basics.display import markdown_table, tex
from relkit.practice import Code, Count, Draw, Problem, Quantity, Slip, define
from relkit.problems.ch14.cycles import (
    BOTH_COSTS,
    CUT_SHORT,
    FULL_CYCLES,
    MEAN_LIFE,
    PER_CYCLE,
    SCALE_FOR_MEAN,
    WHOLE_COST,
    weibull_cost_rate,
)

PLANNED = 800
TOLERANCE = 0.0002


def cost_rate(age: float, shape: float, scale: float, planned: float, failure: float) -> float:
    """The long-run cost per unit of time of replacing a Weibull item at this age, or at failure."""
    import numpy as np
    from scipy.integrate import quad

    def reliability(t: float) -> float:
        return np.exp(-((t / scale) ** shape))

    mean_cost = planned * reliability(age) + failure * (1 - reliability(age))
    mean_length, _ = quad(reliability, 0, age)
    return mean_cost / mean_length


def _cycle_cost(age: float, shape: float, scale: float, planned: float, failure: float) -> float:
    return failure - (failure - planned) * exp(-((age / scale) ** shape))


def _monthly_costs(shape: float, scale: int, failure: int) -> dict[int, float]:
    return {age: weibull_cost_rate(age, shape, scale, PLANNED, failure) for age in range(1, 41)}


def _clear_winner(draw: Draw) -> dict:
    """Numbers whose best age beats the next by more than the error allowed to the student's function."""
    while True:
        shape, scale, failure = draw.choice([1.6, 1.7, 1.8]), draw.whole(12, 24), draw.choice([2000, 2200])
        least, second, *_ = sorted(_monthly_costs(shape, scale, failure).values())
        if second > least * (1 + TOLERANCE):
            return {"shape": shape, "scale": scale, "failure": failure}


def _policy(draw: Draw, size: int) -> tuple[float, ...]:
    scale = 10 * size
    return draw.whole(2, scale), draw.choice([1.5, 2, 3, 4]), scale, draw.whole(1, 4), draw.whole(5, 40)


def _function() -> Code:
    return Code(
        "Write the cost rate of age replacement for a Weibull life. `failure` is the whole "
        "cost at a failure. Integrate numerically.",
        cost_rate,
        inputs=_policy,
        edge_cases=[(10, 1, 10, 1, 5), (12, 3, 10, 2, 2)],
        tolerance=TOLERANCE,
        slips=[
            Slip(lambda a, b, s, p, f: _cycle_cost(a, b, s, p, f) / a, FULL_CYCLES, CUT_SHORT),
            Slip(lambda a, b, s, p, f: cost_rate(a, b, s, p, p + f), BOTH_COSTS, WHOLE_COST),
            Slip(
                lambda a, b, s, p, f: cost_rate(a, b, s, f, p),
                "the two costs swapped",
                "The planned cost is paid by the items that *survive* to that age.",
            ),
            Slip(
                lambda a, b, s, p, f: _cycle_cost(a, b, s, p, f) / (s * gamma(1 + 1 / b)),
                "the mean life for the cycle",
                "Stop the area under $R$ at the replacement age.",
            ),
        ],
        hints=[
            PER_CYCLE,
            "Define $R(t)$ inside your function. `scipy.integrate.quad(R, 0, age)` returns the "
            "area and an estimate of its error.",
        ],
        solution="The function is the formula for $C(a)$, line by line. The area under a Weibull "
        "$R$ has no elementary form, which is why the hand formula takes a cycle to last $a$. "
        "With `quad` there is no need to, so the result holds even when many items fail in "
        "service.",
    )


@define(
    "14.11",
    "Where the hand formula fails",
    vary=_clear_winner,
    section="Age replacement",
    level="further",
)
def mixer_blades(shape: float = 1.7, scale: int = 22, failure: int = 2000) -> Problem:
    planned, mean = PLANNED, scale * gamma(1 + 1 / shape)

    def cost(age: float) -> float:
        return weibull_cost_rate(age, shape, scale, planned, failure)

    best = min(range(1, 41), key=cost)
    by_hand = scale * (planned / ((failure - planned) * (shape - 1))) ** (1 / shape)
    rows = [(age, f"{cost(age):.4f}") for age in (best - 1, best, best + 1)]
    return Problem(
        f"A concrete mixer's blades have a Weibull life of shape {shape} and scale {scale} "
        f"months. A planned change costs €{planned}, and one at failure €{failure} in all. "
        "Failures are so cheap that the best policy allows many, and the hand formula cannot be "
        "trusted.",
        _function(),
        Count(
            "Use your function to find the cheapest replacement age, in whole months.",
            best,
            unit="months",
            section="Which age is best?",
            hints=["Try every age from 1 to 40.", "`min(ages, key=...)` gives the age with the least cost."],
            slips=[
                Slip(
                    round(by_hand),
                    "the approximation for few failures",
                    "Too many blades fail in service for that.",
                ),
                Slip(
                    round(mean),
                    "replacing at the mean life",
                    "The best age depends on the two costs as well.",
                ),
            ],
            solution="Work out the cost at each whole age, and take the least.\n\n"
            + markdown_table(["Age, months", "Euros a month"], rows)
            + "\n\n"
            f"The bottom is very flat. At {best} months, "
            f"{1 - exp(-((best / scale) ** shape)):.0%} of the blades fail in service, which is not "
            f"few. The hand formula would give {by_hand:.1f} months.",
        ),
        Quantity(
            "How much does that age save, compared with running to failure?",
            failure / mean - cost(best),
            unit="euros per month",
            follows=lambda b: failure / mean - cost(b),
            hints=["Running to failure costs one failure in each mean life.", MEAN_LIFE],
            slips=[
                Slip(cost(best), "the cost for the saving", "That is what the best policy costs."),
                Slip(failure / scale - cost(best), SCALE_FOR_MEAN, MEAN_LIFE),
            ],
            solution=rf"The mean life is ${scale}\,\Gamma(1+1/{shape}) = {tex(mean)}$ months, so "
            f"running to failure costs ${failure}/{tex(mean)} = {tex(failure / mean)}$ a month. "
            f"Taking away ${tex(cost(best))}$ leaves ${tex(failure / mean - cost(best))}$, a saving "
            f"of {1 - cost(best) * mean / failure:.0%}. With mild wear and cheap failures, even the "
            "best age gains little.",
        ),
    )
