"""Finding the plan that is fair to both sides."""

from itertools import count

from relkit.basics.roots import chi_square
from relkit.practice import Count, Problem, Quantity, Slip, define
from relkit.problems.ch17.plans import (
    chi_square_table,
    half_left_out,
    too_few_degrees,
)


@define(
    "17.3",
    "Fair to both",
    vary={"limit": [800, 1200, 2000, 3000], "ratio": [2.5, 3.25, 4.0, 5.5], "risk": [0.1, 0.15]},
    section="A fair plan",
    level="further",
)
def fair_to_both(limit: int = 1200, ratio: float = 4.0, risk: float = 0.1) -> Problem:
    good, maker = round(limit * ratio), 0.2

    def upper(allowed: int) -> float:
        return chi_square(1 - risk, 2 * allowed + 2)

    def lower(allowed: int) -> float:
        return chi_square(maker, 2 * allowed + 2)

    c = next(allowed for allowed in count() if upper(allowed) / lower(allowed) <= ratio)
    shortest, longest = limit * upper(c) / 2, good * lower(c) / 2
    return Problem(
        f"A buyer of flow meters wants a design with an MTTF of {limit} hours to pass with a "
        f"chance of at most {risk:.0%}. The maker wants one with {good} hours to be rejected with a "
        f"chance of at most {maker:.0%}. The rate is constant, and failed meters are replaced."
        + chi_square_table([maker, 1 - risk], range(2, 16, 2)),
        Count(
            "What is the fewest failures that a plan fair to both can allow?",
            c,
            hints=[
                "Find the discrimination ratio.",
                f"Find the first column whose ratio is at most {ratio:g}. Its degrees of freedom are $2c+2$.",
            ],
            slips=[
                Slip(
                    c + 1,
                    "more than is needed",
                    "That plan can be fair, but so can one with fewer. The degrees of freedom are $2c+2$.",
                ),
                Slip(2 * c + 2, "degrees of freedom for failures", "That is $2c+2$."),
            ],
            solution=f"The discrimination ratio is ${good}/{limit} = {ratio:g}$. Divide the table's second "
            f"row by its first. With {2 * c} degrees of freedom the ratio is "
            f"{upper(c - 1) / lower(c - 1):.2f}, which is too large. With {2 * c + 2} it is "
            f"{upper(c) / lower(c):.2f}, which fits. So $2c+2 = {2 * c + 2}$.",
        ),
        Quantity(
            "With that many allowed, what is the shortest total time that the buyer will accept?",
            shortest,
            unit="h",
            follows=lambda a: limit * upper(a) / 2,
            hints=["The buyer thinks of the bad design.", r"Use $m_1\,\chi^2_{1-\beta}(2c+2)/2$."],
            slips=[
                half_left_out(2 * shortest),
                too_few_degrees(limit * upper(c - 1) / 2),
                Slip(good * upper(c) / 2, "the wrong design", "The buyer's limit comes from the bad design."),
                Slip(
                    limit * lower(c) / 2,
                    "the wrong tail",
                    "The bad design must usually fail in time: use the upper point.",
                ),
            ],
            solution=f"The bad design must reach failure {c + 1} within the test, with chance {1 - risk:g}. "
            rf"So $$S \ge {limit} \times {upper(c):.3f}/2 = {shortest:.0f} \text{{ hours.}}$$ A shorter "
            "test would let it through too often.",
        ),
        Quantity(
            "What is the longest that the maker will accept?",
            longest,
            unit="h",
            follows=lambda a: good * lower(a) / 2,
            hints=["The maker thinks of the good design.", r"Use $m_0\,\chi^2_\alpha(2c+2)/2$."],
            slips=[
                half_left_out(2 * longest),
                too_few_degrees(good * lower(c - 1) / 2),
                Slip(
                    limit * lower(c) / 2, "the wrong design", "The maker's limit comes from the good design."
                ),
                Slip(
                    good * upper(c) / 2,
                    "the wrong tail",
                    "The good design must seldom fail in time: use the lower point.",
                ),
            ],
            solution=f"The good design may reach failure {c + 1} within the test with a chance of only "
            rf"{maker}. So $$S \le {good} \times {lower(c):.3f}/2 = {longest:.0f} \text{{ hours.}}$$ Any "
            f"time from {shortest:.0f} hours up to this is fair to both, and the shortest is the cheapest.",
        ),
    )
