"""Tests of fit."""

from collections.abc import Sequence
from math import exp

from relkit.basics.display import tex
from relkit.basics.roots import chi_square
from relkit.practice import Choice, Count, Draw, Problem, Quantity, Slip, define
from relkit.practice.definitions import Figures

REJECTED, KEPT = "Reject the constant rate", "Do not reject the constant rate"
PROVED = "The rate is shown to be constant"
# The 95% points of D for six lives: for a model given beforehand, and for a fitted exponential.
GIVEN_LIMIT, FITTED_LIMIT = 0.519, 0.408


def _verdict(statistic: float, limit: float) -> str:
    return REJECTED if statistic > limit else KEPT


def _options(answer: str, why: str, otherwise: str) -> dict[str, str]:
    return {REJECTED: otherwise, KEPT: otherwise, PROVED: "A test can only fail to reject."} | {answer: why}


def _fitted_counts(observed: list[int]) -> tuple[float, list[float]]:
    """The best chance of lasting a gap, and the counts that it expects. The last class is the survivors."""
    n = sum(observed)
    passes = sum(gaps * count for gaps, count in enumerate(observed))
    p = passes / (passes + n - observed[-1])
    return p, [n * (1 - p), n * p * (1 - p), n * p**2 * (1 - p), n * p**3]


def _squared_misses(observed: Sequence[float], expected: Sequence[float]) -> list[float]:
    return [(seen - due) ** 2 / due for seen, due in zip(observed, expected, strict=True)]


def _clear_counts(draw: Draw) -> Figures:
    while True:
        counts = [draw.whole(10, 24), draw.whole(16, 26), draw.whole(18, 30)]
        observed = [*counts, 100 - sum(counts)]
        x2 = sum(_squared_misses(observed, _fitted_counts(observed)[1]))
        if 2.5 < x2 < 5.5 or 6.5 < x2 < 14:
            return dict(zip(["first", "second", "third"], counts, strict=True))


@define("15.6", "Do the seals age?", vary=_clear_counts, section="The chi-square test")
def seals(first: int = 15, second: int = 22, third: int = 24) -> Problem:
    observed = [first, second, third, 100 - first - second - third]
    p, expected = _fitted_counts(observed)
    terms = _squared_misses(observed, expected)
    x2, limit = sum(terms), chi_square(0.95, 2)
    points = ", ".join(f"{chi_square(0.95, degrees):.2f}" for degrees in (1, 2, 3, 4))
    verdict = _verdict(x2, limit)
    return Problem(
        f"A hundred window seals are inspected at 1, 2 and 3 years. The inspections find {first}, {second} "
        f"and {third} new leaks, and {observed[3]} seals outlast them all. A constant rate, fitted to these "
        rf"counts, gives $R(t) = p^t$ with $p = {p:.5f}$. The 95% points of $\chi^2$ with 1, 2, 3 and 4 "
        f"degrees of freedom are {points}.",
        Quantity(
            "How many new leaks does the model expect at the second inspection? Do not round to a whole one.",
            expected[1],
            hints=["These seals are sound at 1 and leaking at 2.", r"$E = n\,[R(1)-R(2)]$."],
            slips=[
                Slip(100 * (1 - p**2), "the earlier leaks included", "Count only those sound at 1 year."),
                Slip((100 - first) * (1 - p), "the observed survivors used", "Start from all 100 seals."),
                Slip(expected[0], "the same count each year", "The rate is constant, but fewer are at risk."),
            ],
            solution=rf"A seal leaks in its second year with probability $R(1)-R(2) = p-p^2$, so $E = 100 "
            rf"\times ({p:.5f}-{p**2:.5f})$. A constant rate expects fewer leaks each year, as fewer remain.",
        ),
        Quantity(
            "Find $X^2$.",
            x2,
            follows=lambda a: x2 - terms[1] + (second - a) ** 2 / a,
            hints=["There are four classes.", "Add $(O-E)^2/E$ over them. The survivors have $E = 100p^3$."],
            slips=[
                Slip(
                    sum(_squared_misses(expected, observed)),
                    "divided by the observed counts",
                    "Divide each squared miss by the expected count.",
                ),
                Slip(
                    sum(term * due for term, due in zip(terms, expected, strict=True)),
                    "the misses left unscaled",
                    "Divide each squared miss by its $E$.",
                ),
                *[Slip(x2 - terms[3], "the survivors dropped", "They are a class too.")] * (terms[3] > 0.1),
                Slip(x2 / 100, "shares for counts", "The test needs counts: more units are more evidence."),
            ],
            solution=f"The four classes expect {', '.join(f'{due:.3f}' for due in expected)}. Their values "
            f"of $(O-E)^2/E$ add up to ${' + '.join(f'{term:.3f}' for term in terms)}$. The model expects "
            f"{expected[2]:.0f} leaks in the third year, where there were {third}.",
        ),
        Count(
            "How many degrees of freedom has the test?",
            2,
            hints=["Count the classes, with the survivors.", "Take away the groups and fitted parameters."],
            slips=[
                Slip(
                    3, "one constraint forgotten", "The fixed total costs one, and so does the fitted rate."
                ),
                Slip(1, "a class lost", "The survivors are a class too, and only one parameter was fitted."),
            ],
            solution="There are four classes. One count is fixed by the total of 100, and fitting the rate "
            "uses up another, which leaves $4-1-1$.",
        ),
        Choice(
            "What is the verdict, at the 5% level?",
            verdict,
            options=_options(
                verdict,
                f"$X^2 = {x2:.2f}$ is {'above' if x2 > limit else 'below'} {limit:.2f}, the 95% point for "
                "two degrees of freedom.",
                "Reject when $X^2$ is above the 95% point for its degrees of freedom.",
            ),
            ordered=True,
            follows=lambda b, c: _verdict(b, chi_square(0.95, c)),
            hints="A large $X^2$ is a poor fit.",
        ),
    )


def _gaps(lives: tuple[int, ...]) -> tuple[list[float], list[float]]:
    """How far the staircase lies above the fitted exponential at each step's top, and below at its foot."""
    n = len(lives)
    shares = [1 - exp(-life * n / sum(lives)) for life in lives]
    return [(i + 1) / n - share for i, share in enumerate(shares)], [s - i / n for i, s in enumerate(shares)]


def _clear_lives(draw: Draw) -> Figures:
    while True:
        lives = tuple(sorted(draw.sample(range(22, 96), 6)))
        above, below = _gaps(lives)
        if max(above) + 0.02 < max(below) < GIVEN_LIMIT - 0.01 and abs(max(below) - FITTED_LIMIT) > 0.015:
            return {"lives": lives}


@define("15.7", "Six drive belts", vary=_clear_lives, section="The greatest gap")
def belts(lives: tuple[int, ...] = (35, 44, 52, 61, 73, 95)) -> Problem:
    mean = sum(lives) / 6
    above, below = _gaps(lives)
    distance = max(*above, *below)
    verdict = _verdict(distance, FITTED_LIMIT)
    return Problem(
        f"Six drive belts last {', '.join(map(str, lives[:-1]))} and {lives[-1]} days. An exponential is "
        f"fitted to them. For six lives, the standard table's 5% limit for $D$ is {GIVEN_LIMIT}. In "
        "simulated exponential samples of six, each compared with its own fit, 5% of the distances exceed "
        f"{FITTED_LIMIT}.",
        Quantity(
            "Find the fitted mean life.",
            mean,
            unit="days",
            section="10: A constant rate",
            hints=["No life is censored.", "Divide the total time by the number of failures."],
            slips=[Slip(1 / mean, "the rate for the mean", "The mean is the rate's reciprocal.")],
            solution=f"The estimate is the total time over the failures, ${sum(lives)}/6$. With no "
            "censoring, that is the plain average.",
        ),
        Quantity(
            "Find the Kolmogorov–Smirnov distance $D$.",
            distance,
            follows=lambda a: max(
                abs(1 - exp(-life / a) - step / 6) for i, life in enumerate(lives) for step in (i, i + 1)
            ),
            hints=[
                r"Work out $F = 1-e^{-t/\text{mean}}$ at each life.",
                "Compare the $i$-th with both $(i-1)/6$ and $i/6$.",
            ],
            slips=[
                Slip(
                    max(map(abs, above)),
                    "only the tops of the steps",
                    "Just before each life the staircase is a step lower. Measure to the foot too.",
                ),
                Slip(
                    max(abs(gap + i / 6 - (i + 0.7) / 6.4) for i, gap in enumerate(below)),
                    "median ranks for the staircase",
                    "Median ranks are for plotting. This staircase rises by $1/n$ at each life.",
                ),
            ],
            solution=f"At the six lives, $F$ is {', '.join(f'{g + i / 6:.3f}' for i, g in enumerate(below))}."
            f" The staircase is at most ${tex(max(above), 3)}$ above the curve, at the top of a step, and at "
            f"most ${tex(max(below), 3)}$ below it, at the foot of step {below.index(max(below)) + 1}. The "
            "greater is $D$. The exponential expects early failures that did not come.",
        ),
        Choice(
            "What is the verdict, at the 5% level?",
            verdict,
            options=_options(
                verdict,
                f"The mean was fitted, so the limit is {FITTED_LIMIT}, and $D = {distance:.3f}$ is "
                f"{'above' if verdict == REJECTED else 'below'} it.",
                "The mean came from these lives. Compare $D$ with the limit that allows for that.",
            ),
            ordered=True,
            follows=lambda b: _verdict(b, FITTED_LIMIT),
            section="Fitted parameters spoil the table",
            hints="Was the model given before the lives were seen?",
        ),
    )
