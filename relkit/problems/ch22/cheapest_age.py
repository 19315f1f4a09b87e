"""The part that asks for the cheapest age at which to replace a Weibull item."""

from math import exp

from relkit.basics.display import tex
from relkit.basics.roots import root
from relkit.practice import Quantity, Shortcut, Slip
from relkit.problems.ch14.cycles import weibull_cost_rate

WEIBULL_MEAN = "7: The Weibull's quantiles and mean"


def cheapest_age(
    question: str, shape: float, scale: float, planned: int, failure: int, unit: str
) -> Quantity:
    """The hand formula is as right as the exact age."""
    extra = failure - planned

    def slope(age: float) -> float:
        hazard = shape / scale * (age / scale) ** (shape - 1)
        return extra * hazard - weibull_cost_rate(age, shape, scale, planned, failure)

    def by_hand(divisor: float) -> float:
        return scale * (planned / divisor) ** (1 / shape)

    best, near = root(slope, scale / 100, scale), by_hand(extra * (shape - 1))
    return Quantity(
        question,
        best,
        unit=unit,
        marks=3,
        section="14: A hand formula for the Weibull",
        hints=[
            "Few will fail in service, so a cycle lasts nearly to the replacement age $a$.",
            r"Then the cost is about $[c_p + (c_f-c_p)(a/\eta)^\beta]/a$. Find where that is least.",
        ],
        slips=[
            Slip(by_hand(extra), "β − 1 left out", r"Differentiating brings in the factor $\beta - 1$."),
            Slip(by_hand(extra * shape), "β for β − 1", r"The second term goes as $a^{\beta-1}$."),
            Slip(
                by_hand(failure * (shape - 1)),
                "the whole cost for the extra",
                "A failure saves the planned change, so it adds only $c_f - c_p$.",
            ),
        ],
        shortcuts=[Shortcut(near, "the hand formula", accepted=True)],
        solution=r"Few fail before the best age, so the hand formula applies: $$a \approx "
        r"\eta\left[\frac{c_p}{(c_f-c_p)(\beta-1)}\right]^{1/\beta} = "
        rf"{scale}\left[\frac{{{planned}}}{{{extra} \times {tex(shape - 1)}}}\right]^{{1/{shape}}} = "
        f"{near:.0f}.$$ Minimising the exact cost gives {best:.0f}, and either will do. Only "
        f"{1 - exp(-((best / scale) ** shape)):.0%} fail before that age, so most are thrown away with life "
        "left in them.",
    )
