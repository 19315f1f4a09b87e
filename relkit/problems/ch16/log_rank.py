"""The log-rank test by hand."""

from math import sqrt
from typing import NamedTuple

from relkit.basics.display import tex
from relkit.practice import Choice, Problem, Quantity, Slip, define

AGES = (4, 7, 9, 12, 14, 17, 19)
UNITS = 5
DIFFER, UNPROVEN = "The makes differ", "No difference has been shown"


class Row(NamedTuple):
    """The numbers at risk when one unit fails."""

    age: int
    n_a: int
    n_b: int

    @property
    def mean(self) -> float:
        return self.n_b / (self.n_a + self.n_b)

    @property
    def variance(self) -> float:
        return self.mean * (1 - self.mean)


def _rows(order: str, step: int) -> list[Row]:
    """In `order` a capital is a failure of that make, and a small letter a withdrawal."""
    makes = order.upper()
    return [
        Row(step * AGES[place], UNITS - makes[:place].count("A"), UNITS - makes[:place].count("B"))
        for place, event in enumerate(order)
        if event.isupper()
    ]


@define(
    "16.7",
    "Two makes of belt",
    vary={
        "order": ["AAaAABB", "AaABABA", "ABAaAAB", "AaAAABB", "AAbAABA", "BAAbAAB"],
        "step": [10, 20, 30, 40, 60],
    },
    section="The log-rank test",
)
def belts(order: str = "AAaBAAB", step: int = 50) -> Problem:
    rows, observed = _rows(order, step), order.count("B")
    expected, variance = sum(row.mean for row in rows), sum(row.variance for row in rows)
    statistic = (observed - expected) ** 2 / variance
    never_left = _rows(order.replace("a", "-").replace("b", "-"), step)
    withdrawn = next(event for event in order if event.islower())
    table = "\n".join(f"| {r.age} | {r.n_a} | {r.n_b} | {r.mean:.4f} | {r.variance:.4f} |" for r in rows)
    kept = "a withdrawn unit kept at risk", "Once it is withdrawn, it is no longer at risk."

    def ages(event: str) -> str:
        return ", ".join(str(step * age) for age, each in zip(AGES, order, strict=True) if each == event)

    def verdict(value: float) -> str:
        return DIFFER if value > 3.84 else UNPROVEN

    return Problem(
        f"Five belts of make A and five of make B start a test together.\n\n- Make A fails at {ages('A')} h."
        f"\n- Make B fails at {ages('B')} h.\n- One sound belt of make {withdrawn.upper()} is withdrawn at "
        f"{ages(withdrawn)} h.\n\nThe rest still run when the test ends, at {20 * step} h.",
        Quantity(
            r"If the makes are alike, how many of the failures are expected to be of make B? Find $\sum e$.",
            expected,
            tolerance=0.003,
            hints=[
                "List the numbers at risk just before each failure.",
                "Add $n_B/n$ over all the failures.",
            ],
            slips=[
                Slip(len(rows) / 2, "the starting shares used", "The shares at risk change as belts leave."),
                Slip(len(rows) - expected, "the other group", "That is the number expected of make A."),
                Slip(sum(row.mean for row in never_left), *kept),
            ],
            solution="Each failure is of make B with chance $e = n_B/n$. The withdrawal has no row, but "
            f"lowers the later counts.\n\n| Age | $n_A$ | $n_B$ | $e$ | $v$ |\n|---|---|---|---|---|\n{table}"
            f"\n\nThe column $e$ adds to ${tex(expected)}$, against {observed} observed.",
        ),
        Quantity(
            r"Find the variance $\sum v$.",
            variance,
            tolerance=0.003,
            hints=["No failures are tied, so $d = 1$.", "Add $n_A n_B/n^2$ over the failures."],
            slips=[
                Slip(len(rows) / 4, "the starting shares used", "Use the numbers at risk at each failure."),
                Slip(sqrt(variance), "deviation for variance", "That is its square root."),
                Slip(sum(row.variance for row in never_left), *kept),
            ],
            solution="A single failure is like one toss of a bent coin, with variance $v = e(1-e)$. Add the "
            f"table's last column: ${' + '.join(f'{row.variance:.4f}' for row in rows)}$.",
        ),
        Quantity(
            "Find the log-rank statistic.",
            statistic,
            tolerance=0.02,
            follows=lambda a, b: (observed - a) ** 2 / b,
            hints=["Count the failures of make B.", r"$\chi^2 = (O - \sum e)^2/\sum v$."],
            slips=[
                Slip(sqrt(statistic), "not squared", "That is the number of standard deviations. Square it."),
                Slip((observed - expected) ** 2 / expected, "divided by the mean", "Divide by the variance."),
                Slip(
                    (len(rows) - observed - expected) ** 2 / variance,
                    "the groups mixed up",
                    "Observed and expected must be for the same make.",
                ),
            ],
            solution=f"Make B had {observed} of the failures, so $\\chi^2 = ({observed} - {tex(expected)})^2/"
            f"{tex(variance)}$. Working with make A would give the same value.",
        ),
        Choice(
            "What does the test say, at 5%? The 95% point of chi-square with one degree is 3.84.",
            verdict(statistic),
            options={
                DIFFER: "That is the finding when the statistic is above 3.84.",
                UNPROVEN: "That is the finding when the statistic is below 3.84.",
                "The makes have been shown to be alike": "No test shows that. Ten belts could hide a large "
                "difference.",
            },
            follows=lambda c: verdict(c),
            hints="Large values count against the makes' being alike.",
            solution=f"The statistic, {statistic:.2f}, is {'above' if statistic > 3.84 else 'below'} 3.84. "
            "With so few failures the chi-square is only a rough guide, and only a large difference is "
            "likely to be seen.",
        ),
    )
