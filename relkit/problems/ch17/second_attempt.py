"""A function that plans a test, and what a second attempt does to its risk."""

from math import log, sqrt

from relkit.basics.display import tex
from relkit.basics.roots import chi_square
from relkit.practice import Code, Draw, Probability, Problem, Quantity, Slip, define


def fair_plan(ratio: float, producer: float, consumer: float) -> tuple[int, float]:
    """The fewest failures to allow, and the shortest time, in bad MTTFs."""
    from scipy import stats

    allowed = 0
    while True:
        time = stats.chi2.ppf(1 - consumer, 2 * allowed + 2) / 2
        if 1 - stats.poisson.cdf(allowed, time / ratio) <= producer:
            return allowed, float(time)
        allowed += 1


def _altered(
    ratio: float, producer: float, consumer: float, *, extra: int = 0, factor: int = 1
) -> tuple[int, float]:
    allowed, time = fair_plan(ratio, producer, consumer)
    return allowed + extra, factor * time


def _contract(draw: Draw, size: int) -> tuple[float, float, float]:
    return [10, 6, 5, 4, 3, 2.5][size - 1], draw.choice([0.05, 0.1, 0.2]), draw.choice([0.05, 0.1, 0.2])


@define(
    "17.7",
    "A second attempt",
    vary={"risk": [0.05, 0.08, 0.12, 0.15, 0.2], "limit": [2000, 3000, 5000, 7000, 8000, 9000, 12_000]},
    section="A fair plan",
    level="further",
)
def second_attempt(risk: float = 0.1, limit: int = 5000) -> Problem:
    each = 1 - sqrt(1 - risk)
    return Problem(
        "A test house draws up plans for many contracts, and wants a function to do it. One "
        f"contract sets an MTTF of {limit} hours as the limit, with a consumer's risk of {risk}. Its "
        "small print lets a rejected design take the whole test once more, unchanged.",
        Code(
            "Write a function that finds the shortest single test that is fair to both sides, from "
            r"the discrimination ratio and the two risks. Return the pair $(c,\ S/m_1)$. You may use "
            "`scipy.stats`.",
            fair_plan,
            inputs=_contract,
            edge_cases=[(30, 0.1, 0.1), (3, 0.2, 0.05)],
            tolerance=1e-4,
            slips=[
                Slip(
                    lambda ratio, producer, consumer: fair_plan(ratio, consumer, producer),
                    "the two risks swapped",
                    "The consumer's risk sets the time. The producer's says whether that plan will do.",
                ),
                Slip(
                    lambda ratio, producer, consumer: _altered(ratio, producer, consumer, extra=1),
                    "2r degrees of freedom for 2r + 2",
                    "A plan that allows $c$ failures has $2c+2$ degrees of freedom.",
                ),
                Slip(
                    lambda ratio, producer, consumer: _altered(ratio, producer, consumer, factor=2),
                    "the 2 of chi-square left out",
                    "The time is half the chi-square point.",
                ),
                Slip(
                    lambda ratio, producer, consumer: (0, -log(consumer)),
                    "the producer forgotten",
                    "That is the shortest test. Allow more failures until the good design is safe too.",
                ),
            ],
            hints=[
                r"Try $c = 0, 1, 2, \dots$ in turn. For each, the consumer's risk fixes the time.",
                "`stats.chi2.ppf(1 - consumer, 2 * c + 2) / 2` is that time. The good design expects "
                "`time / ratio` failures.",
            ],
            solution="For each $c$, take the shortest time that protects the consumer, since any more would "
            "only hurt the producer. Then work out the producer's risk, and stop when it is small enough. "
            "The loop ends for any ratio above 1, because the operating characteristic grows steeper with "
            "$c$.",
        ),
        Probability(
            f"Each attempt has a consumer's risk of exactly {risk}. What is the chance that a "
            "design at the limit gets through in the end?",
            1 - (1 - risk) ** 2,
            section="Where this goes wrong",
            hints=["It is kept out only if it fails twice.", "The two attempts are independent."],
            slips=[
                Slip(risk**2, "both for either", "One pass is enough."),
                Slip(
                    2 * risk,
                    "the overlap counted twice",
                    "The second attempt is made only if the first fails.",
                ),
                Slip(risk * (1 - risk), "the first attempt left out", "It may also pass at once."),
            ],
            solution="The design is kept out only if it fails both attempts, so it gets through with chance "
            f"$$1-{1 - risk:g}^2 = {tex(1 - (1 - risk) ** 2)}.$$ The small print has nearly doubled the "
            "buyer's risk.",
        ),
        Probability(
            f"What consumer's risk must each attempt have, for the two together to have {risk}?",
            each,
            section="Where this goes wrong",
            hints=["Turn the working of (b) round.", f"Solve $1-(1-x)^2 = {risk}$."],
            slips=[
                Slip(
                    risk / 2,
                    "the overlap counted twice",
                    "Halving is safe, but a little stricter than is needed.",
                ),
                Slip(sqrt(risk), "both for either", "One pass is enough, so each attempt must be stricter."),
            ],
            solution=f"Two failures in a row must have the chance {1 - risk:g}, so each must have its "
            rf"square root: $$x = 1-\sqrt{{{1 - risk:g}}} = {tex(each)}.$$ A second attempt is honest if "
            "it is planned, and paid for with a stricter test.",
        ),
        Quantity(
            "If no failure is allowed, what total time must each attempt then have?",
            -limit * log(each),
            unit="h",
            follows=lambda c: -limit * log(c),
            section="The shortest test",
            hints=[
                "A design at the limit must pass with the chance in (c).",
                "Set $e^{-S/m_1}$ equal to it.",
            ],
            slips=[
                Slip(-limit * log(risk), "the second attempt forgotten", "That is for a single attempt."),
                Slip(
                    -limit * log(risk / 2), "the overlap counted twice", "That halves the risk. Use your (c)."
                ),
                Slip(
                    -limit * log(1 - each),
                    "confidence for risk",
                    "The chance of no failure is to be (c) itself.",
                ),
                Slip(
                    limit * chi_square(1 - each, 4) / 2,
                    "a failure allowed",
                    "Neither attempt allows a failure.",
                ),
            ],
            solution=f"Set $e^{{-S/{limit}}} = {tex(each)}$, which gives $S = {-limit * log(each):.0f}$ "
            f"hours. A single attempt would need {-limit * log(risk):.0f}, so the right to try again makes "
            f"each attempt {log(each) / log(risk) - 1:.0%} longer.",
        ),
    )
