"""What a supplier's prior costs the buyer."""

from math import exp

from relkit.basics.display import tex
from relkit.basics.roots import chi_square
from relkit.practice import Probability, Problem, Quantity, Slip, define
from relkit.problems.ch17.plans import (
    chi_square_table,
    half_left_out,
    passing,
    poisson_sum,
    prior_left_out,
)


@define(
    "17.11",
    "The supplier's prior",
    vary={"limit": [2000, 4000, 6000, 10_000], "shape": [2, 3], "margin": [1.25, 1.5], "allowed": [1, 2]},
    section="The price of a shorter test",
    level="challenge",
)
def suppliers_prior(limit: int = 4000, shape: int = 3, margin: float = 1.5, allowed: int = 1) -> Problem:
    hours = round(shape * margin * limit)
    point = chi_square(0.9, 2 * (shape + allowed))
    total, plain = limit * point / 2 - hours, limit * chi_square(0.9, 2 * allowed + 2) / 2
    mean, belief = total / limit, 1 - passing(shape - 1, hours / limit)
    return Problem(
        f"A supplier of servo drives must show an MTTF of {limit} hours. It proposes a gamma "
        f"prior on the constant rate, with $a = {shape}$ and $b = {hours}$ hours. The design will pass "
        f"if the count of failures is at most {allowed}, in a test just long enough for the 90% "
        f"credible limit then to reach {limit} hours." + chi_square_table([0.9], range(2, 14, 2)),
        Quantity(
            "Find the total time of that test.",
            total,
            unit="h",
            hints=[
                "Set the credible limit equal to the MTTF that must be shown.",
                r"$S = m_1\,\chi^2_{0.9}(2a+2c)/2-b$.",
            ],
            slips=[
                prior_left_out(plain),
                Slip(total + hours, "the prior's hours not taken off", "That is $b+S$."),
                half_left_out(limit * point - hours),
                Slip(
                    limit * chi_square(0.9, 2 * (shape + allowed) + 2) / 2 - hours,
                    "2 added to a posterior's degrees of freedom",
                    "The extra 2 belongs to a confidence limit. Here there are $2a+2c$.",
                ),
            ],
            solution=f"At worst the posterior has shape {shape + allowed}, and so {2 * (shape + allowed)} "
            rf"degrees of freedom. The prior supplies {hours} of the hours needed: $$S = {limit} \times "
            f"{point:.3f}/2-{hours} = {total:.0f}.$$ Without it the test would take {plain:.0f} hours.",
        ),
        Probability(
            f"Find the chance that a design with an MTTF of just {limit} hours passes.",
            passing(allowed, mean),
            follows=lambda a: passing(allowed, a / limit),
            hints=[
                "The drives know nothing of the prior.",
                f"Their failures are Poisson, with the mean $S/{limit}$.",
            ],
            slips=[
                Slip(
                    0.1,
                    "credibility taken as confidence",
                    "The 90% is a probability under the prior. It does not limit this risk.",
                ),
                Slip(
                    passing(allowed - 1, mean),
                    "the last term left out",
                    f"The design still passes with exactly {allowed}.",
                ),
                Slip(
                    passing(allowed, point / 2),
                    "the prior's hours taken as real",
                    "Drives can fail only in the hours that are really run.",
                ),
            ],
            solution=f"Only the real hours can catch a bad design. It expects ${total:.0f}/{limit} = "
            f"{tex(mean)}$ failures, so it passes with chance $${poisson_sum(allowed, mean)} = "
            f"{tex(passing(allowed, mean))}.$$ That is what the shorter test costs the buyer, whose risk "
            "would otherwise be 0.1.",
        ),
        Probability(
            "Before any test, what probability does this prior give to the design's meeting the "
            r"contract? A gamma with a whole shape exceeds $x$ with chance $\sum_{j \lt a} "
            "e^{-bx}(bx)^j/j!$.",
            belief,
            section="Choosing a prior",
            hints=[
                "The contract sets an upper limit on the rate.",
                f"Put $x = 1/{limit}$, and take the sum from 1.",
            ],
            slips=[
                Slip(1 - passing(shape, hours / limit), "one term too many", "The sum runs from 0 to $a-1$."),
                Slip(1 - exp(-hours / limit), "the shape left out", "That is for $a = 1$."),
            ],
            solution=rf"The contract is met if $\lambda \le x = 1/{limit}$, and $bx = {hours / limit:g}$. "
            f"That has probability $$1-{poisson_sum(shape - 1, hours / limit)} = {tex(belief)}.$$ So the "
            f"supplier asks the buyer to begin {belief:.0%} convinced. Work this out for any prior that "
            "you are offered.",
        ),
    )
