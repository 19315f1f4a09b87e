"""Reading a Duane plot, and projecting it."""

from math import log

from relkit.basics.display import tex
from relkit.practice import Problem, Quantity, Slip, define
from relkit.problems.ch18.logs import average_for_present


@define(
    "18.6",
    "A warehouse robot grows up",
    vary={"early": [5, 6, 7], "total": [22, 24, 27], "hours": [2000, 3000, 4000], "target": [400, 450, 500]},
    section="Reliability growth",
    level="further",
)
def robot(early: int = 6, total: int = 24, hours: int = 3000, target: int = 400) -> Problem:
    start = hours // 10
    shape = log(total / early) / log(10)
    growth, cumulative = 1 - shape, hours / total
    present = cumulative / shape
    needed = hours * (target / present) ** (1 / growth)
    return Problem(
        f"A prototype robot is redesigned after each failure. It had {early} failures in its first {start} "
        f"hours on test, and {total} in all by {hours} hours. Its Duane plot is a straight line through "
        "those two points.",
        Quantity(
            r"Find the growth rate $\alpha$.",
            growth,
            hints=["Find the cumulative MTBF at each point.", "The slope is a ratio of two logarithms."],
            slips=[
                Slip(shape, "the shape for the growth rate", r"That is $\beta$, the slope of the *count*."),
                Slip(
                    1 - log((total - early) / early) / log(10),
                    "the later failures for all",
                    "The cumulative MTBF counts every failure since the start.",
                ),
                Slip(growth * log(10), "the run left out", r"Divide by the rise in $\ln t$."),
            ],
            solution=f"The cumulative MTBF rose from {start / early:.5g} to {cumulative:.5g} hours, while "
            rf"the time grew tenfold. On log scales the slope is $$\alpha = \frac{{\ln({tex(cumulative)}/"
            rf"{tex(start / early)})}}{{\ln 10}} = {tex(growth, 4)}.$$ Each doubling of the test adds "
            f"{2**growth - 1:.0%} to the MTBF.",
        ),
        Quantity(
            f"Find the instantaneous MTBF at {hours} hours.",
            present,
            unit="h",
            follows=lambda a: cumulative / (1 - a),
            hints=[r"The shape is $\beta = 1-\alpha$.", r"Divide the cumulative MTBF by $\beta$."],
            slips=[
                average_for_present(cumulative),
                Slip(cumulative / growth, "the growth rate for the shape", r"Divide by $1-\alpha$."),
                Slip(cumulative * shape, "multiplied by the shape", "With growth, today beats the average."),
            ],
            solution=rf"The present rate is $\beta = 1-\alpha$ times the average one, so the MTBF is $$\frac"
            rf"{{{tex(cumulative)}}}{{{tex(shape, 4)}}} = {tex(present, 4)} \text{{ hours.}}$$ This is what "
            "the design would give if it were frozen today.",
        ),
        Quantity(
            f"If the growth goes on, at what total time on test is the instantaneous MTBF {target} hours?",
            needed,
            unit="h",
            follows=lambda a, b: hours * (target / b) ** (1 / a),
            hints=[
                r"The instantaneous MTBF grows as $t^\alpha$.",
                rf"Solve $(t/{hours})^\alpha = {target}/\text{{(b)}}$, and keep four digits on the way.",
            ],
            slips=[
                average_for_present(hours * (target / cumulative) ** (1 / growth)),
                Slip(hours * target / present, "growth in proportion", r"The MTBF grows only as $t^\alpha$."),
                Slip(needed - hours, "the extra for the total", f"Include the {hours} hours already run."),
                Slip(
                    hours * (target / present) ** (1 / shape),
                    "the shape for the growth rate",
                    r"The power is $1/\alpha$.",
                ),
            ],
            solution=rf"The MTBF grows as $t^\alpha$, so $$t = {hours}\,\Big(\frac{{{target}}}"
            rf"{{{tex(present)}}}\Big)^{{1/{tex(growth)}}} = {needed:.0f} \text{{ hours.}}$$ That is "
            f"{needed / hours:.1f} times the test so far, for {target / present:.1f} times the MTBF. The "
            "common faults are found first, and each later one takes longer to show itself.",
        ),
    )
