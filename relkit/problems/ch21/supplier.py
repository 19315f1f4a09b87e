"""What a short test of many units shows, and what it can't."""

from math import exp, log

from relkit.basics.display import markdown_table
from relkit.basics.roots import chi_square
from relkit.practice import Choice, Probability, Problem, Quantity, Slip, define


@define(
    "21.4",
    "The supplier's claim",
    vary={"units": [30, 40, 60, 80], "hours": [1200, 1500, 2500], "failures": [2, 4, 5], "chain": [3, 5, 6]},
    section="10: A test stopped by time",
)
def supplier(units: int = 50, hours: int = 2000, failures: int = 3, chain: int = 4) -> Problem:
    total = units * hours
    point = chi_square(0.9, 2 * failures + 2)
    lower = 2 * total / point
    degrees = range(4, 14, 2)
    table = markdown_table(
        ["Degrees of freedom", *degrees],
        [
            [f"{share:.0%} below", *(f"{chi_square(share, n):.3f}" for n in degrees)]
            for share in (0.1, 0.9, 0.95)
        ],
    )
    needed = log(10) * 50_000 / units
    return Problem(
        f"A supplier claims a mean life of 50,000 hours for its amplifiers. It filled a rack with {units} of "
        f"them, and ran it for {hours:,} hours as planned. There were {failures} failures, and each failed "
        "amplifier was replaced at once. Take the failure rate as constant. You may need these points of "
        f"the χ² distribution.\n\n{table}",
        Quantity(
            "Estimate the mean life.",
            total / failures,
            unit="h",
            section="10: Four kinds of life test",
            hints=["How many hours of running did the test see in all?", "Divide them by the failures."],
            slips=[
                Slip(hours / failures, "clock time for time on test", f"There were {units} running at once."),
                Slip(total / (failures + 1), "one failure too many", "Only a limit counts the next failure."),
            ],
            solution=rf"Every place in the rack was always filled, so $S = {units} \times {hours} = {total}$ "
            f"hours. The estimate is $S/r = {total}/{failures}$.",
        ),
        Quantity(
            "Give a lower bound for the mean life, with 90% confidence.",
            lower,
            unit="h",
            marks=3,
            follows=lambda a: 2 * a * failures / point,
            hints=[
                "The limit is one-sided, and the test was stopped by the clock.",
                r"The upper limit for the rate is $\chi^2_{0.9}(2r+2)/(2S)$.",
            ],
            slips=[
                Slip(
                    2 * total / chi_square(0.9, 2 * failures),
                    "2r for 2r + 2",
                    "A test stopped by time counts the next failure too.",
                ),
                Slip(
                    2 * total / chi_square(0.95, 2 * failures + 2),
                    "two-sided for one-sided",
                    "All of the 10% goes on one side.",
                ),
                Slip(
                    2 * total / chi_square(0.1, 2 * failures + 2),
                    "the wrong tail",
                    "A lower limit for the mean comes from an upper limit for the rate.",
                ),
                Slip(total / point, "the 2 left out", r"It is $2\lambda S$ that has the χ² distribution."),
            ],
            solution=f"The test was stopped by time, so take $2r + 2 = {2 * failures + 2}$ degrees of "
            r"freedom, and put all the risk on one side: $$\text{MTTF} \ge \frac{2 \times "
            f"{total}}}{{{point:.3f}}} = {lower:.0f}.$$ So the test does not establish the claim.",
        ),
        Probability(
            f"A radio link needs all of its {chain} amplifiers. With the same confidence, give a lower "
            "bound for its chance of running for 1,000 hours.",
            exp(-1000 * chain / lower),
            follows=lambda b: exp(-1000 * chain / b),
            section="8: Series: the hazards add",
            hints=["Use the rate that goes with (b).", "In series, the rates add."],
            slips=[
                Slip(exp(-1000 / lower), "one component for the system", f"All {chain} must last."),
                Slip(
                    exp(-1000 * chain * failures / total),
                    "the estimate for the limit",
                    "That is the best estimate, and has no confidence attached.",
                    section="10: How sure are we?",
                ),
            ],
            solution="The link's reliability rises with the one unknown mean, so the limit carries over: "
            rf"$R \ge e^{{-{chain} \times 1000/{lower:.0f}}}$.",
        ),
        Quantity(
            "The supplier will start afresh with the same rack. What is the shortest run with no failure "
            "that would establish the claim with 90% confidence?",
            needed,
            unit="h",
            marks=3,
            section="10: When nothing fails",
            hints=[
                "If the mean were only just 50,000 hours, a clean run should have a chance of 0.1.",
                r"Solve $e^{-S/50000} = 0.1$, and share $S$ among the amplifiers.",
            ],
            slips=[
                Slip(
                    needed * units, "time on test for clock time", f"That is shared among {units} amplifiers."
                ),
                Slip(-log(0.9) * 50_000 / units, "confidence for risk", "A clean run must have chance 0.1."),
                Slip(
                    50_000 / units,
                    "no allowance for luck",
                    "A run so short is clean by luck 37% of the time.",
                ),
            ],
            solution=r"A clean run has chance $e^{-S/\text{MTTF}}$. For that to be 0.1 at the claimed mean, "
            rf"$S = 2.3026 \times 50000 = 115129$ hours. Divide by the {units} amplifiers.",
        ),
        Choice(
            "The second test passes. What has it shown about amplifiers that are 30,000 hours old?",
            "Nothing, unless the rate is known to stay constant",
            options={
                "Nothing, unless the rate is known to stay constant": "No amplifier came near that age.",
                "Most will still work, since the mean life is longer": "The mean rests on a constant rate, "
                "which a test of young units can't check.",
                "They are covered, since the total time on test was longer": "Many young units are not the "
                "same as one old unit, if there is wear.",
            },
            section="10: Where this goes wrong",
            hints="How old was the oldest amplifier in the test?",
            solution=f"The test measured the hazard in the first {needed:,.0f} hours of life. Amplifiers "
            "that all wore out at 10,000 hours would pass it just as well.",
        ),
    )
