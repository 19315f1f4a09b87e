"""Programming the TTT plot, for records with survivors."""

from collections.abc import Callable, Sequence
from itertools import accumulate
from math import sqrt
from typing import Any

from relkit.basics.display import tex
from relkit.practice import Code, Draw, Probability, Problem, Quantity, Shortcut, Slip, define
from relkit.problems.ch09.samples import listed, time_on_test
from relkit.problems.ch09.significance import PHI, PHI_CALL

FAILED, SOUND = (34, 14, 45, 27, 49, 23, 38), (30, 9, 58, 41)


def ttt_plot(failures: Any, censored: Any) -> None:
    """Draw the scaled TTT plot, from (0, 0) to (1, 1)."""
    import matplotlib.pyplot as plt
    import numpy as np

    ages = np.concatenate([failures, censored])
    totals = np.array([np.minimum(ages, t).sum() for t in [0, *np.sort(failures)]])
    plt.plot(np.linspace(0, 1, len(totals)), totals / totals[-1], marker="o")
    plt.plot([0, 1], [0, 1], "--")


def _drawing(heights: Callable[[Any, Any], Sequence[float]], first: int = 0) -> Callable[[Any, Any], None]:
    """A function that plots these heights after the origin, starting from the point numbered `first`."""

    def draw(failures: Any, censored: Any) -> None:
        import matplotlib.pyplot as plt

        points = [0, *heights(failures, censored)]
        shares = [i / (len(points) - 1) for i in range(len(points))]
        plt.plot(shares[first:], points[first:])

    return draw


def _totals(failures: Any, censored: Any) -> list[float]:
    return [time_on_test([*failures, *censored], age) for age in sorted(failures)]


def _heights(failures: Any, censored: Any) -> list[float]:
    totals = _totals(failures, censored)
    return [total / totals[-1] for total in totals]


def _on_its_side(failures: Any, censored: Any) -> None:
    import matplotlib.pyplot as plt

    count = len(failures)
    plt.plot([0, *_heights(failures, censored)], [i / count for i in range(count + 1)])


def _records(draw: Draw, size: int) -> tuple[list[int], list[int]]:
    ages = draw.sample(range(1, 30), size + 1 + size // 2)
    return ages[: size + 1], ages[size + 1 :]


def _plotting() -> Code:
    return Code(
        "Write a function that draws the scaled TTT plot with `plt.plot`: one line through "
        "the origin and a point for each failure. The ages come in any order, and `censored` "
        "may be empty. To see your plot, call the function on the hoses' ages.",
        ttt_plot,
        inputs=_records,
        edge_cases=[([5, 2], [3, 9])],
        arrays=True,
        plot=True,
        slips=[
            Slip(
                _drawing(lambda failed, sound: _heights(failed, [])),
                "dropping the survivors",
                "A censored unit adds time for as long as it was seen to run.",
            ),
            Slip(
                _drawing(lambda failed, sound: [s / sum([*failed, *sound]) for s in _totals(failed, sound)]),
                "scaled by time after the last failure",
                "Divide by the total at the last *failure*, so that the plot ends at 1.",
            ),
            Slip(
                _drawing(lambda failed, sound: _heights([*failed, *sound], [])),
                "counting survivors as failures",
                "A censored unit adds time, but makes no point.",
            ),
            Slip(
                _drawing(lambda failed, sound: [s / sum(failed) for s in accumulate(sorted(failed))]),
                "the survivors' time left out",
                "That adds only the lives that have ended. The units still running add time too.",
            ),
            Slip(_drawing(_totals), "the total not scaled", "Divide by the total at the last failure."),
            Slip(_drawing(_heights, first=1), "the origin left out", "Begin the line at (0, 0)."),
            Slip(
                _on_its_side,
                "the axes swapped",
                "The share of the failures goes across, and the share of the time on test goes up.",
            ),
        ],
        hints=[
            "By age `t`, each unit has run its own age or `t`, whichever is less.",
            "`np.minimum(ages, t).sum()` is the total time on test at `t`. Find it at 0 and at "
            "each of the sorted failures, and divide by the last.",
        ],
        solution="One rule serves for failed and censored units alike: cut every age off at $t$, "
        "and add. The failures only say *where* to do that, and age 0 gives the origin. "
        "Dividing by the last total puts the end at (1, 1). The dashed diagonal is optional, "
        "but it is what you read the plot against.",
    )


@define("9.12", "Draw it yourself", section="Units that have not failed", level="core")
def hoses() -> Problem:
    totals, r = _totals(FAILED, SOUND), len(FAILED)
    statistic = sum(totals[:-1]) / totals[-1]

    def upper_tail(w: float, terms: int = r - 1) -> float:
        return 1 - PHI((w - terms / 2) / sqrt(terms / 12))

    z, p_value = (statistic - 3) / sqrt(0.5), upper_tail(statistic)
    return Problem(
        "A fitter suspects that the hoses on a fleet of diggers wear out, and sends for "
        f"the records. Seven hoses burst, at {listed(FAILED)} months. Four more were last seen "
        f"sound, at {listed(SOUND)} months.",
        _plotting(),
        Quantity(
            "Find the Barlow–Proschan statistic $W$ for the hoses. Your function's heights will give it.",
            statistic,
            drift=0.002,
            hints=[
                "Find the total time on test at each burst.",
                "Add the first six, and divide by the last.",
            ],
            slips=[
                Slip(statistic + 1, "the last ordinate included", "The last is always 1, so it is left out."),
                Slip(
                    sum(_heights(FAILED, ())) - 1, "dropping the survivors", "The sound hoses add time too."
                ),
                Slip(
                    sum(_heights(FAILED + SOUND, ())) - 1,
                    "counting survivors as failures",
                    "Only a burst makes a point.",
                ),
                Slip(
                    sum(totals[:-1]) / sum(FAILED + SOUND),
                    "scaled by time after the last failure",
                    "Divide by the total at the last *burst*.",
                ),
            ],
            solution="Sort the bursts, and at each one cut all eleven ages off and add. The totals are "
            f"{listed(totals)} months. $W$ adds the heights, leaving out the last: $$W = "
            rf"\frac{{{listed(totals[:-1], ' + ')}}}{{{totals[-1]}}} = {tex(statistic)}.$$ A "
            "constant hazard would give about 3, so the plot arches.",
        ),
        Probability(
            f"Find the p-value against a rising hazard, by the normal approximation. {PHI_CALL}",
            p_value,
            tolerance=0.02,
            follows=lambda b: upper_tail(b),
            section="The p-value",
            shortcuts=[Shortcut(1 - PHI(round(z, 2)), "a table with z to two decimals", accepted=True)],
            hints=["With survivors, count failures and not units.", "$W$ has mean 6/2 and variance 6/12."],
            slips=[
                Slip(2 * p_value, "two tails for one", "The fitter named the direction beforehand."),
                Slip(upper_tail(statistic, r), "r terms for r − 1", "Seven bursts give six random heights."),
                Slip(
                    upper_tail(statistic, 10),
                    "counting survivors as failures",
                    "There are six random heights, and not ten.",
                ),
            ],
            solution="Seven bursts give six random heights, so a constant hazard gives $W$ the mean 3 "
            rf"and the variance 1/2. Then $z = ({tex(statistic)} - 3)/\sqrt{{0.5}} = {tex(z)}$, "
            rf"and the upper tail is $1-\Phi(z) = {tex(p_value)}$. With censoring like this the "
            "test is approximate, but that is well below 0.05: the records support the fitter.",
        ),
    )
