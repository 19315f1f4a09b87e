"""When to replace, straight from data."""

from itertools import accumulate

from relkit.basics.display import markdown_table, number, tex
from relkit.practice import Count, Draw, Problem, Quantity, Slip, define
from relkit.practice.definitions import Figures
from relkit.problems.ch14.cycles import BOTH_COSTS, CUT_SHORT, FULL_CYCLES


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


@define(
    "14.5",
    "Straight from the data",
    vary=_lives_with_a_clear_best,
    section="Reading it off the TTT plot",
    level="core",
)
def from_data(lives: tuple[int, ...] = (19, 41, 47, 55, 62, 76), ratio: int = 5) -> Problem:
    n, totals, slopes = len(lives), _totals(lives), _slopes(lives, ratio)
    best = slopes.index(max(slopes))
    rows = [
        (i + 1, lives[i], totals[i], number(totals[i] / totals[-1], 3), number(slopes[i], 3))
        for i in range(n)
    ]
    cycle_cost = 1 + (ratio - 1) * (best + 1) / n

    def cost(age: float) -> float:
        return sum(10 * ratio if life <= age else 10 for life in lives) / sum(
            min(life, age) for life in lives
        )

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
            slips=[
                Slip(1 / ratio, BOTH_COSTS, "Divide by the *extra* cost of a failure."),
                Slip(ratio - 1, "the ratio upside down", "The planned cost goes on top."),
                Slip(1 / (ratio + 1), "the two costs added", "Divide by the *difference* of the costs."),
            ],
            solution="If a share $u$ of the tools fail, a cycle costs $c_p + (c_f-c_p)u = (c_f-c_p)(u+d)$ "
            rf"on average. So $$d = \frac{{c_p}}{{c_f-c_p}} = \frac{{10}}{{{10 * ratio}-10}} = "
            f"{tex(1 / (ratio - 1))}.$$ The cost is then proportional to the distance along the axis from "
            "$-d$. The dearer a failure, the nearer that point is to the origin.",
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
                ),
                Slip(
                    lives[-1],
                    "running to failure",
                    "The highest point need not have the steepest line from $(-d, 0)$.",
                ),
                Slip(best + 1, "the point's number for its age", "Give the age of that failure, in hours."),
                Slip(
                    totals[best],
                    "the time on test for the age",
                    "That is the time worked by all six tools. Give the age of one.",
                ),
            ],
            solution="The time on test at a failure is the sum of the lives so far, plus that age for "
            "each tool still working. Divide by the last to get $G_i$. The slope from $(-d, 0)$ is "
            "$G_i/(i/6+d)$, which measures work done for money spent."
            "\n\n"
            + markdown_table(["$i$", "Age", "Time on test", "$G_i$", "Slope"], rows)
            + f"\n\nIt is steepest at point {best + 1}, so replace at {lives[best]} h.",
            follows=lambda a: lives[max(range(n), key=lambda i: totals[i] / ((i + 1) / n + a))],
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
            slips=[
                Slip(10 * cycle_cost / lives[best], FULL_CYCLES, CUT_SHORT),
                Slip(
                    10 * (n + (ratio - 1) * best) / totals[best],
                    "the last failure counted as planned",
                    "The tool that failed at just that age counts as a failure.",
                ),
                Slip(
                    10 * (n + ratio * (best + 1)) / totals[best],
                    "the planned cost paid at a failure too",
                    f"€{10 * ratio} is the whole cost at a failure.",
                ),
            ],
            solution=f"Replay the six tools under the policy: {best + 1} fail, and {n - best - 1} are "
            "changed in time. The hours that they work are the time on test at that age. $$C = "
            rf"\frac{{{best + 1} \times {10 * ratio} + {n - best - 1} \times 10}}{{{totals[best]}}} = "
            f"{tex(cost(lives[best]))}.$$ Running to failure cost "
            f"€{number(10 * ratio * n / totals[-1], 3)} an hour. With only six lives both figures are "
            "rough, and the first is hopeful, since the age was picked to suit them.",
            follows=lambda b: cost(b),
        ),
    )
