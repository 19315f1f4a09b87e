"""A normal load against a normal strength."""

from math import sqrt
from statistics import NormalDist

from relkit.basics.display import markdown_table, tex
from relkit.practice import Probability, Problem, Quantity, Slip, define

phi = NormalDist().cdf
SCORES = [1.8, 2.0, 2.2, 2.4, 2.6, 2.8, 3.09]


@define(
    "19.5",
    "A mooring line",
    vary={"load": [200, 240, 280, 320], "scatter": [6, 7, 8, 9], "index": [2.2, 2.4, 2.6]},
    section="Load against strength",
    level="core",
)
def mooring(load: int = 240, scatter: int = 8, index: float = 2.4) -> Problem:
    # Deviations in the ratio 3 : 4 put the index on a column of the table.
    load_sd, strength_sd = 3 * scatter, 4 * scatter
    strength = load + round(5 * scatter * index)
    spread = sqrt(load_sd**2 + strength_sd**2)
    z, allowed = (strength - load) / spread, (strength - load) / 3.09
    steadier = sqrt(allowed**2 - load_sd**2)
    added = "deviations added", "It is the variances that add. Take the root of their sum."
    fixed_load = "the load's scatter left out", "The load varies too, and widens the margin's spread."
    table = markdown_table(
        ["$z$", *(f"{score:g}" for score in SCORES)],
        [[r"$\Phi(-z)$", *(f"{phi(-score):#.3g}" for score in SCORES)]],
    )
    return Problem(
        f"The greatest pull on a mooring line in a winter is normal, with mean {load} kN and standard "
        f"deviation {load_sd} kN. The line's strength is independent of it, and normal with mean {strength} "
        f"kN and deviation {strength_sd} kN.\n\n{table}",
        Quantity(
            "Find the reliability index.",
            z,
            hints=[
                "Find the mean and the deviation of the margin, strength minus load.",
                "The means subtract, and the variances add.",
            ],
            slips=[
                Slip((strength - load) / (load_sd + strength_sd), *added),
                Slip((strength - load) / strength_sd, *fixed_load),
                Slip(
                    (strength - load) / sqrt(strength_sd**2 - load_sd**2),
                    "variances subtracted",
                    "Scatter in either one adds to the scatter of the difference.",
                ),
                Slip(strength / load, "the safety factor", "That ratio takes no account of scatter."),
            ],
            solution=rf"Measure the mean margin in its own deviations: $$z = \frac{{{strength}-{load}}}"
            rf"{{\sqrt{{{strength_sd}^2+{load_sd}^2}}}} = \frac{{{strength - load}}}{{{tex(spread)}}} = "
            f"{tex(z)}.$$ The safety factor, {strength / load:.2f}, plays no part.",
        ),
        Probability(
            "Find the probability that the line parts in its first winter.",
            phi(-z),
            follows=lambda a: phi(-a),
            hints=["It parts if the margin is negative.", "Zero lies $z$ deviations below the mean margin."],
            slips=[Slip(2 * phi(-z), "two tails for one", "A very large margin does no harm.")],
            solution=rf"The margin is below zero with probability $\Phi(-{tex(z)}) = {tex(phi(-z), 3)}$. "
            f"About one such line in {1 / phi(-z):.0f} parts.",
        ),
        Quantity(
            "That probability must come down to 0.001. What mean strength, in kN, does it take if both "
            "deviations stay as they are?",
            load + 3.09 * spread,
            tolerance=0.003,
            hints=["The table gives the index that is needed.", "Solve the formula of (a) for the mean."],
            slips=[
                Slip(load + 3.09 * (load_sd + strength_sd), *added),
                Slip(load + 3.09 * strength_sd, *fixed_load),
                Slip(3.09 * spread, "the margin for the strength", "Add the mean load."),
            ],
            solution=rf"The mean margin must be 3.09 of its deviations: $${load} + 3.09 \times {tex(spread)} "
            rf"= {tex(load + 3.09 * spread)} \text{{ kN.}}$$ That is "
            f"{(load + 3.09 * spread) / strength - 1:.0%} more strength.",
        ),
        Quantity(
            f"The maker could instead keep the mean of {strength} kN, and make the lines more alike. What "
            "is the largest deviation of strength, in kN, that gives 0.001?",
            steadier,
            hints=[
                "Find the deviation that the margin may have.",
                "Take the load's variance from the margin's.",
            ],
            slips=[
                Slip(allowed, *fixed_load),
                Slip(steadier**2, "the variance for the deviation", "Take the square root."),
                Slip(
                    allowed - load_sd, "deviations subtracted", "Subtract the variances, then take the root."
                ),
            ],
            solution=f"The margin's deviation may be ${strength - load}/3.09 = {tex(allowed)}$ kN. The load "
            rf"uses up part of that: $$\sqrt{{{tex(allowed)}^2-{load_sd}^2}} = {tex(steadier, 4)} \text{{ "
            "kN.}$$ So better control of quality can stand in for a heavier line, until the load's own "
            "scatter is all that is left.",
        ),
    )
