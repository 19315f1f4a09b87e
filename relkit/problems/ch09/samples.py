"""What the exercises on life data share: invented samples, and the total time on test by hand."""

import math
from collections.abc import Iterable, Sequence

from relkit.basics.display import markdown_table, number, tex
from relkit.data.published_lives import PUBLISHED
from relkit.practice import Draw, Quantity, Slip

Lives = tuple[float, ...]


def failures_of(name: str) -> Lives:
    return tuple(map(float, PUBLISHED[name][1]))


def invented_lives(draw: Draw, count: int, shape: float, scale: float, decimals: int = 0) -> Lives:
    """Different Weibull lives in order, one from each slice of the distribution, so that the shape shows."""
    step, lives = 10.0**-decimals, [0.0]
    for index in range(count):
        share = (index + 0.1 + 0.8 * draw.uniform()) / count
        life = scale * (-math.log(1 - share)) ** (1 / shape)
        lives.append(round(max(life, lives[-1] + step), decimals))
    return tuple(lives[1:])


def listed(ages: Iterable[float], between: str = ", ") -> str:
    return between.join(number(age, 7) for age in ages)


def time_on_test(ages: Iterable[float], until: float) -> float:
    return sum(min(age, until) for age in ages)


def ordinates(lives: Sequence[float]) -> list[float]:
    return [time_on_test(lives, age) / sum(lives) for age in sorted(lives)]


def table_of_steps(lives: Sequence[float]) -> str:
    n = len(lives)
    rows = [
        (i, number(age, 7), number(time_on_test(lives, age), 7), f"{i / n:.3f}", f"{ordinate:.3f}")
        for i, (age, ordinate) in enumerate(zip(sorted(lives), ordinates(lives), strict=True), 1)
    ]
    return markdown_table(["$i$", "Age", "Time on test", f"$i/{n}$", "Ordinate"], rows)


def _side(lift: float) -> str:
    return "almost on" if abs(lift) < 0.005 else "above" if lift > 0 else "below"


def ordinate(
    question: str, lives: Sequence[float], i: int, tolerance: float = 0.01, total_in_a: bool = False
) -> Quantity:
    """A part that asks for the height of the i-th point of a complete sample's TTT plot."""
    lives = sorted(lives)
    n, age, spent, total = len(lives), lives[i - 1], sum(lives[:i]), sum(lives)
    so_far = spent + (n - i) * age
    before = time_on_test(lives, lives[i - 2]) if i > 1 else 0
    return Quantity(
        question,
        so_far / total,
        tolerance=tolerance,
        drift=0.002,
        hints=[
            f"Stop the clock at failure number {i}. How long has each of the {n} units run by then?",
            f"Add the lives that have ended, and {number(age, 7)} for each of the other {n - i}. "
            "Then divide by the sum of all the lives.",
        ],
        slips=[
            Slip(
                spent / total,
                "the survivors' time left out",
                "The units still running have been on test too.",
            ),
            Slip(
                (so_far + age) / total,
                "one unit too many still running",
                f"Once failure {i} is in the sum of ended lives, only {n - i} units are left.",
            ),
            Slip(
                n * age / total, "failed units kept running", "A unit adds no more time once it has failed."
            ),
            Slip(so_far, "the total not scaled", "Divide by the total time on test at the last failure."),
            Slip(
                (so_far - before) / total,
                "one step for the total",
                "That is only the time run since the failure before. Add the earlier steps.",
            ),
            Slip(
                i / n,
                "the share of failures for the ordinate",
                "$i/n$ goes along the bottom. The height is a share of the running time.",
            ),
            Slip(
                age / lives[-1],
                "clock time for time on test",
                "That compares two ages. Add up the time run by all the units.",
            ),
            Slip(
                so_far / (n * lives[-1]),
                "scaled by the longest life",
                "Divide by the sum of the lives, so that the plot ends at 1.",
            ),
        ],
        solution=f"Stop the clock at failure {i}, at age {number(age, 7)}. The lives that have ended "
        f"add up to {number(spent, 7)}, and the other {n - i} units have each run to that age. Divide "
        "by the sum of all the lives:"
        "\n\n"
        rf"$$\frac{{S_{{{i}}}}}{{S_{{{n}}}}} = \frac{{{tex(spent, 7)} + {n - i} \times "
        f"{tex(age, 7)}}}{{{tex(total, 7)}}} = {tex(so_far / total)}.$$"
        "\n\n"
        f"So {i / n:.0%} of the failures took {so_far / total:.1%} of the running time, and the point "
        f"lies {_side(so_far / total - i / n)} the diagonal.",
        follows=(lambda a: so_far / a) if total_in_a else None,
    )
