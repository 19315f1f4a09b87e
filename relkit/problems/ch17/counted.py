"""Demonstrating a reliability by trials, each of which is passed or failed."""

from math import ceil, log

from relkit.basics.display import tex
from relkit.practice import Count, Probability, Problem, Quantity, Slip, define
from relkit.problems.ch17.plans import confidence_for_risk, rounded_down


@define(
    "17.4",
    "Life jackets",
    vary={"claim": [0.95, 0.96, 0.97, 0.98], "confidence": [0.8, 0.9, 0.95], "truth": [0.99, 0.993, 0.995]},
    section="Counting trials",
    level="core",
)
def life_jackets(claim: float = 0.97, confidence: float = 0.95, truth: float = 0.995) -> Problem:
    needed = log(1 - confidence) / log(claim)
    n = ceil(needed)

    def at_most_one(trials: int) -> float:
        return claim**trials + trials * (1 - claim) * claim ** (trials - 1)

    return Problem(
        "A life jacket should inflate when it meets the water. Its maker must show a "
        f"reliability of {claim} with {confidence:.0%} confidence. Each trial uses up a jacket, and "
        "the trials are independent.",
        Count(
            "How many jackets must be tried, if none may fail?",
            n,
            unit="jackets",
            hints=[
                "How often would a design at the limit get through?",
                rf"Solve ${claim}^n \le {1 - confidence:.2g}$ with logarithms.",
            ],
            slips=[
                rounded_down(n - 1),
                confidence_for_risk(ceil(log(confidence) / log(claim))),
                Slip(
                    ceil(log((1 - confidence) / 2) / log(claim)),
                    "two tails for one",
                    "Only a lower limit is wanted, so all the risk goes in one tail.",
                ),
                Slip(
                    ceil(-log(1 - confidence) / (1 - claim)),
                    "the Poisson approximation",
                    r"That takes $\ln R$ as $R-1$, which is near but asks for too many.",
                ),
            ],
            solution=f"A design at the limit passes $n$ trials with chance ${claim}^n$, which must be at "
            rf"most {1 - confidence:.2g}. So $$n \ge \frac{{\ln {1 - confidence:.2g}}}{{\ln {claim}}} = "
            f"{needed:.2f}.$$ Round up, since {n - 1} jackets would leave the confidence just short.",
        ),
        Probability(
            f"The true reliability is {truth}. Find the chance that the design is rejected.",
            1 - truth**n,
            follows=lambda a: 1 - truth**a,
            hints=["One failure is enough.", "Find the chance that every jacket of (a) inflates."],
            slips=[
                Slip(truth**n, "the complement", "That is the chance that it passes."),
                Slip(
                    1 - confidence,
                    "the two risks swapped",
                    "That is the chance that a *bad* design passes.",
                    section="Two risks",
                ),
                Slip(1 - claim**n, "the wrong design", "Use the true reliability."),
                Slip(
                    n * (1 - truth),
                    "the mean count for a probability",
                    "That is the mean number of failures.",
                ),
            ],
            solution=f"The design is rejected unless every jacket inflates: $$1-{truth}^{{{n}}} = "
            f"{tex(1 - truth**n)}.$$ This is the producer's risk. The maker bears it although its jackets "
            f"fail only {(1 - truth) / (1 - claim):.0%} as often as the claim allows.",
        ),
        Probability(
            "The maker asks to be allowed one failure among the same number of jackets. What "
            "confidence would that plan give?",
            1 - at_most_one(n),
            follows=lambda a: 1 - at_most_one(a),
            hints=[
                "The confidence is the chance that a design at the limit is rejected.",
                "It passes with chance $R^n+n(1-R)R^{n-1}$.",
            ],
            slips=[
                Slip(
                    1 - n * (1 - claim) * claim ** (n - 1),
                    "exactly for at most",
                    "It passes with no failure too.",
                ),
                Slip(
                    1 - claim**n - (1 - claim) * claim ** (n - 1),
                    "one order only",
                    "Any of the jackets may be the one that fails.",
                ),
                Slip(
                    1 - claim ** (n - 1),
                    "the failure struck out",
                    "A failure cannot be left out of the record. Add its binomial term.",
                ),
            ],
            solution=rf"A design at the limit now passes with chance $${claim}^{{{n}}}+{n} \times "
            rf"{1 - claim:.2g} \times {claim}^{{{n - 1}}} = {tex(at_most_one(n))}.$$ The confidence is the "
            f"rest, {1 - at_most_one(n):.1%}. To keep {confidence:.0%}, the allowance must be paid for "
            "with more jackets.",
        ),
    )


@define(
    "17.5",
    "Too few hinges",
    vary={
        "claim": [0.9, 0.96, 0.98],
        "shape": [2.2, 2.5, 3.0],
        "units": [4, 6, 8],
        "cycles": [20_000, 50_000],
    },
    section="Trading units for time",
    level="further",
)
def hinges(claim: float = 0.96, shape: float = 2.5, units: int = 6, cycles: int = 20_000) -> Problem:
    worth = log(0.1) / (units * log(claim))
    missions, true_shape = worth ** (1 / shape), 1.5
    exponent = units * missions**true_shape
    return Problem(
        f"A door hinge must survive {cycles} cycles with reliability {claim}, shown with 90% "
        f"confidence by a test without failures. Only {units} prototypes exist. Their life is taken to "
        f"be Weibull, with shape {shape:g}.",
        Quantity(
            "For how many cycles must each hinge be tested?",
            cycles * missions,
            unit="cycles",
            hints=[
                "Solve the formula for a success run for $L$.",
                r"$L^k = \ln 0.1/(n\ln R)$, and the test lasts $L$ missions.",
            ],
            slips=[
                Slip(
                    cycles * worth,
                    "the shape left out",
                    "That is for a constant rate. Take the root of order $k$.",
                ),
                Slip(missions, "missions for cycles", f"That is $L$. Each mission is {cycles} cycles."),
                Slip(
                    cycles * worth**shape, "a power for a root", "To undo $L^k$, raise it to the power $1/k$."
                ),
                confidence_for_risk(cycles * (log(0.9) / (units * log(claim))) ** (1 / shape)),
            ],
            solution="Each hinge tested for $L$ missions is worth $L^k$ hinges tested for one. So "
            rf"$$L^{{{shape:g}}} = \frac{{\ln 0.1}}{{{units} \ln {claim}}} = {tex(worth)}, \qquad L = "
            f"{tex(missions)}.$$ Multiply by {cycles} cycles. Wear makes the late cycles a harder trial "
            "than the early ones, which is why so few missions are enough.",
        ),
        Probability(
            f"The true shape is {true_shape}. What confidence does that test really give?",
            1 - claim**exponent,
            follows=lambda a: 1 - claim ** (units * (a / cycles) ** true_shape),
            hints=[
                "Find the chance that a design at the limit passes.",
                "All the hinges survive with chance $R^{nL^k}$. Keep $L$, and change $k$.",
            ],
            slips=[
                Slip(
                    1 - claim ** (missions**true_shape),
                    "one unit for all",
                    f"All {units} hinges must survive.",
                ),
                Slip(
                    1 - claim ** (units * missions),
                    "the shape left out",
                    f"Raise $L$ to the power {true_shape}.",
                ),
                Slip(
                    1 - claim**units, "the longer test forgotten", "Each hinge ran for $L$ missions, not one."
                ),
                Slip(0.9, "the planned confidence", "That held only for the shape that was assumed."),
            ],
            solution=rf"The test is now worth only ${units} \times {tex(missions)}^{{{true_shape}}} = "
            f"{tex(exponent)}$ single missions. A design at the limit passes with chance "
            f"${claim}^{{{tex(exponent)}}} = {tex(claim**exponent)}$, so the confidence is "
            f"{1 - claim**exponent:.0%}. Guessing too steep a shape flatters a test that runs beyond the "
            "mission.",
        ),
    )
