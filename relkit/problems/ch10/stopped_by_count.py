"""A life test that stops at a set number of failures."""

from typing import Any

from relkit.basics.display import number, tex
from relkit.basics.roots import chi_square
from relkit.practice import (
    Draw,
    Problem,
    Quantity,
    Slip,
    define,
)
from relkit.problems.ch09.samples import Lives, invented_lives, listed
from relkit.problems.ch10.constant_rates import (
    chi_square_table,
    limits_swapped,
    one_sided,
    s_for_2s,
    too_many_degrees,
)


def _capacitors(draw: Draw) -> dict[str, Any]:
    return {
        "n": draw.choice([12, 15, 25, 30]),
        "failures": invented_lives(draw, 12, 1, draw.whole(6, 15) * 100)[: draw.whole(4, 6)],
    }


@define("10.4", "Stopping at a failure", vary=_capacitors, section="How sure are we?", level="further")
def stopped_by_count(n: int = 20, failures: Lives = (45, 130, 210, 380, 490)) -> Problem:
    r, last = len(failures), failures[-1]
    total = sum(failures) + (n - r) * last
    high, low = chi_square(0.95, 2 * r), chi_square(0.05, 2 * r)
    return Problem(
        f"A laboratory puts {n} capacitors in an oven, and plans to stop when {r} have failed. None is "
        f"replaced. The failures come at {listed(failures)} hours. The failure rate is "
        f"constant.\n\n{chi_square_table(r)}",
        Quantity(
            "Estimate the MTTF.",
            total / r,
            unit="h",
            drift=0.002,
            hints=[
                "Start with the total time on test.",
                f"The {n - r} survivors each ran {number(last)} hours. Divide the total by the number of "
                f"failures.",
            ],
            slips=[
                Slip(sum(failures) / r, "dropping the survivors", "That averages only the shortest lives."),
                Slip(
                    total / n, "counting survivors as failures", "Divide by the failures, not by the units."
                ),
                Slip(n * last / r, "failed units kept running", "Failed capacitors were not replaced."),
                Slip(
                    total / (r - 1),
                    "r − 1 for r",
                    "For the MTTF, $S/r$ is already unbiased. The $r-1$ is for the rate.",
                ),
                Slip(r / total, "rate and mean confused", "That is the rate. Turn it over."),
                Slip(
                    (total + last) / r,
                    "one unit too many still running",
                    f"Only {n - r} were left after the last failure.",
                ),
            ],
            solution="Every capacitor adds its running time. The failed ones give their lives, and the "
            rf"other {n - r} ran until the test stopped: $$S = {tex(sum(failures))} + {n - r} \times "
            f"{tex(last)} = {tex(total)}.$$ The estimate is the time for each failure, $S/{r} = "
            f"{tex(total / r)}$ h. It is longer than any life seen, because most of the lives have not "
            "ended.",
            section="Four kinds of life test",
        ),
        Quantity(
            "Find the UMVU estimate of the failure rate.",
            (r - 1) / total,
            unit="per hour",
            drift=0.002,
            hints=[
                "The reciprocal of an unbiased estimate is not unbiased.",
                "A test stopped by count leaves out its last failure: $(r-1)/S$.",
            ],
            slips=[
                Slip(
                    r / total,
                    "maximum likelihood for UMVU",
                    "In this kind of test, $r/S$ is too high on average, by a factor $r/(r-1)$.",
                ),
                Slip(
                    (r - 1) / sum(failures),
                    "dropping the survivors",
                    "The capacitors that did not fail were on test too.",
                ),
                Slip(
                    (r - 1) / (n * last), "failed units kept running", "Failed capacitors were not replaced."
                ),
            ],
            solution="The test was stopped by count, so it always ends on a failure, and $r/S$ is too high "
            r"on average. Leaving that last failure out removes the bias: $$\frac{r-1}{S} = "
            rf"\frac{{{r - 1}}}{{{tex(total)}}} = {tex((r - 1) / total)}.$$ So the unbiased rate is not one "
            "over the unbiased MTTF of (a).",
            follows=lambda a: (r - 1) / (r * a),
            section="Unbiased estimates",
        ),
        Quantity(
            "Find the lower end of a two-sided 90% interval for the MTTF.",
            2 * total / high,
            unit="h",
            drift=0.004,
            hints=[
                "Find the upper limit for the rate, and turn it over.",
                "Stopped by count, both limits have $2r$ degrees of freedom.",
            ],
            slips=[
                too_many_degrees(2 * total / chi_square(0.95, 2 * r + 2)),
                one_sided(2 * total / chi_square(0.9, 2 * r)),
                s_for_2s(total / high),
                limits_swapped(2 * total / low),
                Slip(
                    high / (2 * total),
                    "rate and mean confused",
                    "That is a limit for the rate. Turn it over.",
                ),
            ],
            solution=rf"In a test stopped by count, $2S/\text{{MTTF}}$ is chi-square with $2r = {2 * r}$ "
            f"degrees of freedom. It is below {number(high, 4)} in 95% of tests, and then the MTTF is above "
            rf"$$\frac{{2S}}{{\chi^2_{{0.95}}}} = \frac{{{tex(2 * total)}}}{{{tex(high, 4)}}} = "
            f"{tex(2 * total / high, 4)}.$$ The *large* table value gives the *lower* limit.",
            follows=lambda a: 2 * r * a / high,
        ),
        Quantity(
            "Find the upper end.",
            2 * total / low,
            unit="h",
            drift=0.004,
            hints=["The longest MTTF goes with the lowest rate.", "Divide $2S$ by $\\chi^2_{0.05}$."],
            slips=[
                one_sided(2 * total / chi_square(0.1, 2 * r)),
                too_many_degrees(2 * total / chi_square(0.05, 2 * r + 2)),
                limits_swapped(2 * total / high),
                s_for_2s(total / low),
            ],
            solution="The longest MTTF goes with the small table value, on the same row: "
            rf"$$\frac{{2S}}{{\chi^2_{{0.05}}}} = \frac{{{tex(2 * total)}}}{{{tex(low, 4)}}} = "
            f"{tex(2 * total / low, 4)}.$$ The interval reaches much further above the estimate than below "
            f"it, and its ends differ by a factor of {high / low:.1f}.",
            follows=lambda a: 2 * r * a / low,
        ),
    )
