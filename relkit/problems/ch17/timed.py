"""Demonstrating an MTTF, and the risk that a plan leaves to each side."""

from math import ceil, exp, factorial, log

from relkit.basics.display import tex
from relkit.basics.roots import chi_square
from relkit.practice import Choice, Probability, Problem, Quantity, Shortcut, Slip, define
from relkit.problems.ch17.plans import (
    chi_square_table,
    confidence_for_risk,
    half_left_out,
    passing,
    poisson_sum,
    too_few_degrees,
)


@define(
    "17.1",
    "Booking the rig",
    vary={
        "mttf": [4000, 6000, 8000, 12_000],
        "confidence": [0.8, 0.95],
        "allowed": [1, 2, 3],
        "units": [15, 25, 40],
    },
    section="Allowing failures",
    level="core",
)
def booking(mttf: int = 6000, confidence: float = 0.8, allowed: int = 3, units: int = 25) -> Problem:
    degrees = 2 * allowed + 2
    point, next_point = chi_square(confidence, degrees), chi_square(confidence, degrees + 2)
    total = mttf * point / 2
    return Problem(
        f"A maker of card readers must show an MTTF of {mttf} hours with {confidence:.0%} "
        f"confidence, in a test that allows at most {allowed} "
        f"{'failure' if allowed == 1 else 'failures'}. The rate is constant. The rig runs {units} "
        "readers day and night, and any that fails is replaced at once."
        + chi_square_table([1 - confidence, confidence], range(2, 12, 2)),
        Quantity(
            "Find the total time on test that is needed.",
            total,
            unit="h",
            hints=["Which failure would end the test?", r"Use $S = m_1\,\chi^2_C(2c+2)/2$."],
            slips=[
                too_few_degrees(mttf * chi_square(confidence, degrees - 2) / 2),
                half_left_out(2 * total),
                confidence_for_risk(mttf * chi_square(1 - confidence, degrees) / 2),
                Slip(
                    -(allowed + 1) * mttf * log(1 - confidence),
                    "clean runs added up",
                    "Each further failure costs less time than a whole clean run. Use the table.",
                ),
            ],
            solution=f"The readers pass if failure {allowed + 1} comes after the end. For a design at the "
            f"limit it must come sooner with chance {confidence}, so use {degrees} degrees of freedom: $$S "
            rf"= {mttf} \times \frac{{{point:.3f}}}{{2}} = {total:.0f} \text{{ hours.}}$$ That is "
            f"{point / 2:.1f} times the MTTF to be shown.",
        ),
        Quantity(
            "For how many days must the rig run?",
            total / units / 24,
            unit="days",
            follows=lambda a: a / units / 24,
            section="The shortest test",
            hints=[
                "The total time counts every reader's hours.",
                rf"Each day adds ${units} \times 24$ hours.",
            ],
            slips=[
                Slip(total / 24, "clock time for time on test", f"All {units} readers are running."),
                Slip(total / units, "hours for days", "That is in hours. Divide by 24."),
            ],
            shortcuts=[Shortcut(ceil(total / units / 24), "rounding up to whole days", accepted=True)],
            solution=f"Replacement keeps every place on the rig full, so each day adds {24 * units} hours: "
            f"${total:.0f}/{24 * units} = {tex(total / units / 24, 4)}$ days. More readers would shorten "
            "the wait, but only because the rate is constant, so that a young reader's hour is as good as "
            "an old one's.",
        ),
        Quantity(
            f"The test is run to its end, and has {allowed + 1} failures. What MTTF does it show, "
            "with the same confidence?",
            2 * total / next_point,
            unit="h",
            follows=lambda a: 2 * a / next_point,
            hints=[
                "Read the formula of (a) backwards.",
                rf"There are now $2 \times {allowed + 1} + 2$ degrees of freedom.",
            ],
            slips=[
                too_few_degrees(mttf),
                half_left_out(total / next_point),
                confidence_for_risk(2 * total / chi_square(1 - confidence, degrees + 2)),
                Slip(
                    total / (allowed + 1),
                    "the estimate for the limit",
                    "That is the best estimate. What is *shown* is the lower confidence limit.",
                ),
            ],
            solution=f"Solve the same formula for the MTTF, with {degrees + 2} degrees of freedom: "
            rf"$$\frac{{2 \times {total:.0f}}}{{{next_point:.3f}}} = {2 * total / next_point:.0f} \text{{ "
            f"hours.}}$$ The claim is not shown, though the best estimate, {total / (allowed + 1):.0f} "
            "hours, is above it. Failing a demonstration does not prove a design bad.",
        ),
    )


@define(
    "17.2",
    "Whom does this plan favour?",
    vary={"limit": [1500, 2000, 2500, 4000], "multiple": [3, 4, 6, 7], "ratio": [4, 5], "allowed": [1, 2]},
    section="Two risks",
    level="core",
)
def two_risks(limit: int = 2000, multiple: int = 4, ratio: int = 4, allowed: int = 2) -> Problem:
    total, good, few = multiple * limit, ratio * limit, multiple / ratio
    consumer, producer = passing(allowed, multiple), 1 - passing(allowed, few)
    verdicts = ["Neither is too high", "Only the consumer's", "Only the producer's", "Both are too high"]

    def verdict(consumers: float, producers: float) -> str:
        return verdicts[(consumers > 0.1) + 2 * (producers > 0.1)]

    one_term = "exactly for at most", "The design passes with fewer failures too. Add those terms."
    one_short = "the last term left out", f"The design still passes with exactly {allowed}."
    swapped = (
        "the two risks swapped",
        ("The consumer fears that the bad design passes, and the producer that the good one fails."),
    )
    return Problem(
        f"A contract for drone controllers sets an MTTF of {limit} hours as the limit. The "
        f"maker has designed for {good}. The plan is to run for {total} hours in all, replacing any "
        f"controller that fails, and to pass the design if the count of failures is at most {allowed}. "
        "The rate is constant.",
        Probability(
            "Find the consumer's risk.",
            consumer,
            hints=[
                "It is the chance that a design at the limit passes.",
                f"The count is Poisson with mean ${total}/{limit}$.",
            ],
            slips=[
                Slip(exp(-multiple) * multiple**allowed / factorial(allowed), *one_term),
                Slip(passing(allowed - 1, multiple), *one_short),
                Slip(producer, *swapped),
                Slip(1 - producer, "the wrong design", "The consumer's risk is worked out at the limit."),
            ],
            solution=f"A design at the limit expects ${total}/{limit} = {multiple}$ failures. Add the "
            rf"Poisson terms from 0 to {allowed}: $$\beta = {poisson_sum(allowed, multiple)} = "
            f"{tex(consumer)}.$$ So a pass shows the limit with {1 - consumer:.1%} confidence.",
        ),
        Probability(
            "Find the producer's risk.",
            producer,
            hints=[
                "It is the chance that the good design is rejected.",
                f"Find its chance of passing, with the mean ${total}/{good}$, and take that from 1.",
            ],
            slips=[
                Slip(1 - passing(allowed - 1, few), *one_short),
                Slip(1 - exp(-few) * few**allowed / factorial(allowed), *one_term),
                Slip(consumer, *swapped),
                Slip(
                    1 - consumer, "the wrong design", "The producer's risk is worked out for the good design."
                ),
            ],
            solution=f"The good design expects only ${total}/{good} = {few:g}$ failures, and is rejected if "
            rf"it has more than {allowed}: $$\alpha = 1-{poisson_sum(allowed, few)} = {tex(producer)}.$$ "
            "The two risks belong to different designs, so they need not add up to anything.",
        ),
        Choice(
            "Each side will accept a risk of 10%. Which risk is too high?",
            verdict(consumer, producer),
            options=dict(
                zip(
                    verdicts,
                    [
                        "That needs (a) and (b) both to be at most 0.1.",
                        "That needs (a) above 0.1, and (b) not.",
                        "That needs (b) above 0.1, and (a) not.",
                        "That needs (a) and (b) both to be above 0.1.",
                    ],
                    strict=True,
                )
            ),
            ordered=True,
            follows=lambda a, b: verdict(a, b),
            hints=["Compare each of your answers with 0.1."],
            solution=f"The consumer's risk is {consumer:.1%}, and the producer's {producer:.1%}. A longer "
            "test would lower the first and raise the second. Allowing another failure would do the "
            "opposite. To lower both, the plan must do both.",
        ),
    )
