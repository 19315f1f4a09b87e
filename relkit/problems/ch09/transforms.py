"""The TTT transforms of known lifetimes, and reading a hazard from a curve."""

import math
from typing import Any

import relkit as rk
from relkit import plots
from relkit.basics.display import tex
from relkit.practice import Choice, Draw, Formula, Problem, Quantity, Slip, define

# For each hazard: how its curve looks, and what its slope does.
CURVES = {
    "Rising": ("concave throughout", "falls all the way"),
    "Falling": ("convex throughout", "rises all the way"),
    "Bathtub": ("convex and then concave", "rises and then falls"),
    "Humped": ("concave and then convex", "falls and then rises"),
}


@define(
    "9.7",
    "Two transforms by hand",
    vary={"longest": (3, 4, 5, 6, 8, 12, 15), "share": (0.04, 0.09, 0.16, 0.36, 0.49, 0.64)},
    section="The curve behind the plot",
    level="challenge",
)
def by_hand(longest: int = 10, share: float = 0.25) -> Problem:
    x = math.sqrt(share)
    return Problem(
        f"A brake pad's life is uniform between 0 and {longest} years, so $R(t) = 1 - t/{longest}$. "
        "A power pack is two cells in parallel, each with a constant failure rate of 1 per year.",
        Formula(
            "Find the pad's scaled TTT transform $G(u)$.",
            "2*u-u^2",
            variables=["u"],
            hints=[
                "Find the age by which a share $u$ has failed, and the area under $R$ up to that age.",
                f"The age is ${longest}u$, and the area is a trapezium. Divide by the mean life.",
            ],
            slips=[
                Slip(
                    f"{longest}*(u-u^2/2)", "the total not scaled", "Divide by the mean, so that $G(1) = 1$."
                ),
                Slip(
                    "u-u^2/2",
                    "scaled by the longest life",
                    "Divide by the mean life, which is half the longest.",
                ),
                Slip("u^2", "F integrated for R", "Time on test comes from the units that still work."),
                Slip(
                    "u",
                    "a constant rate assumed",
                    "The diagonal belongs to a constant hazard. Here it is the density that is constant.",
                ),
                Slip(
                    f"(2*u-u^2/{longest})/{longest}",
                    "the share taken as an age",
                    "Integrate up to the age at which $F(t) = u$, and not up to $u$.",
                ),
            ],
            solution=f"First turn the share into an age: $F(t) = t/{longest} = u$ at $t = {longest}u$. The "
            rf"area under $R$ up to there is $$\int_0^{{{longest}u}} (1 - t/{longest})\,dt = {longest}\,(u "
            f"- u^2/2).$$ Dividing by the mean, {longest / 2:g}, leaves $G(u) = 2u-u^2$, an arch. The "
            f"{longest} cancels: the unit of time never matters.",
        ),
        Quantity(
            f"Find $G({share})$ for the power pack.",
            (2 * x + share) / 3,
            hints=[
                "The pack has $F(t) = (1-e^{-t})^2$. Find $e^{-t}$ at the age where that equals $u$.",
                "Integrate $R = 2e^{-t} - e^{-2t}$ up to that age. The mean is 3/2.",
            ],
            slips=[
                Slip(x + share / 2, "the total not scaled", "Divide by the mean life, 3/2."),
                Slip(
                    share,
                    "a parallel pair taken as exponential",
                    "Each cell has a constant hazard, but the pair does not.",
                ),
                Slip(
                    (2 * (1 - math.exp(-share)) - (1 - math.exp(-2 * share)) / 2) / 1.5,
                    "the share taken as an age",
                    "Integrate up to the age at which $F(t) = u$, and not up to $u$.",
                ),
                Slip(
                    (x + share / 2) / 2,
                    "parallel taken as standby",
                    "Both cells run from the start, so the mean is 3/2 and not 2.",
                ),
                Slip(
                    2 * share - share**2,
                    "the other life's transform",
                    "That is the pad's. The pack has its own $R(t)$.",
                ),
            ],
            solution=r"Both cells must fail, so $F = (1-e^{-t})^2$. That equals $u$ where $1-e^{-t} = \sqrt "
            f"u = {tex(x)}$. The area under $R = 2e^{{-t}}-e^{{-2t}}$ up to that age is $$2(1-e^{{-t}}) - "
            rf"(1-e^{{-2t}})/2 = \sqrt u + u/2.$$ The mean is 3/2, so $G = (2 \times {tex(x)} + {share})/3 "
            f"= {tex((2 * x + share) / 3)}$. That is above the diagonal's {share}.",
        ),
        Choice(
            "Whose hazard rises with age?",
            "Both",
            options={
                "Both": "Both transforms are concave. The cells do not age, but an old pack has probably "
                "lost one of them.",
                "Only the pad's": "Is the pack's transform straight? Compare (b) with the diagonal.",
                "Only the pack's": "The pad's *density* is constant. Its hazard divides that by a shrinking "
                "$R$.",
                "Neither": "A constant hazard gives $G(u) = u$.",
            },
            ordered=True,
            hints="The slope of $G$ is inversely proportional to the hazard.",
            section="The slope is the hazard, upside down",
            solution="The slope of $G$ is inversely proportional to the hazard. The pad's is $2-2u$, and "
            r"the pack's is $(1+1/\sqrt u)/3$. Both fall as $u$ grows, so both hazards rise. The cells do "
            "not age, but an old pack has probably lost one of them.",
        ),
    )


def _four_curves(order: tuple[str, ...]) -> "plots.Plot":
    from scipy.stats import fisk  # Slow to import, and only this figure needs it.

    lives: dict[str, list] = {
        "Rising": [rk.Weibull(shape=2.5, scale=1), rk.Weibull(shape=1.5, scale=1)],
        "Falling": [rk.Weibull(shape=0.55, scale=1), rk.Weibull(shape=0.72, scale=1)],
        "Bathtub": [
            rk.mixture((0.45, rk.Weibull(shape=0.7, scale=0.12)), (0.55, rk.Weibull(shape=6, scale=1)))
        ],
        "Humped": [fisk(2), fisk(2.4)],
    }
    looks = "; ".join(f"{letter} is {CURVES[kind][0]}" for letter, kind in zip("ABCD", order, strict=True))
    plot = plots.Plot(f"Four scaled TTT transforms: {looks}.", (560, 520))
    panels = [panel for row in plot.panels(1, 1, stacked=True) for panel in row.panels(1, 1)]
    for letter, kind, panel in zip("ABCD", order, panels, strict=True):
        plots.ttt({"_curve": lives[kind].pop(0)}, on=panel)
        panel.axes("u", "G(u)", x=(0, 1), y=(0, 1), title=letter)
    return plot


def _shuffled(draw: Draw) -> dict[str, Any]:
    others = draw.sample(["Rising", "Falling", "Humped"] * 2, 3)
    return {"order": tuple(draw.sample([*others, "Bathtub"], 4))}


@define("9.8", "Four curves", vary=_shuffled, section="The slope is the hazard, upside down", level="core")
def four_curves(order: tuple[str, ...] = ("Humped", "Falling", "Rising", "Bathtub")) -> Problem:
    reasons = {
        kind: f"A {kind.lower()} hazard gives a curve that is {look}: its slope {slope}, and the hazard does "
        f"the opposite."
        for kind, (look, slope) in CURVES.items()
    }
    return Problem(
        "The figure shows the scaled TTT transforms of four parts. A bathtub hazard falls and then rises; "
        "a humped one rises and then falls. Two parts may be of the same kind.",
        *(
            Choice(
                f"Describe the hazard of {letter}.",
                kind,
                options=reasons,
                ordered=True,
                hints="Follow the slope from left to right. Where the curve is steep, the hazard is low.",
            )
            for letter, kind in zip("ABCD", order, strict=True)
        ),
        Choice(
            "For which part would you both run new units in before use, and retire old ones?",
            "ABCD"[order.index("Bathtub")],
            options={
                letter: {
                    "Rising": "This part is at its best when new, so running it in only uses up life.",
                    "Falling": "Running in helps this part, but an old one is the best that you can have.",
                    "Bathtub": "Its hazard is high at both ends of life, so both ends are worth avoiding.",
                    "Humped": "Its hazard is low at both ends of life, and high in between.",
                }[kind]
                for letter, kind in zip("ABCD", order, strict=True)
            },
            ordered=True,
            hints="Each measure removes one end of life. Where is the hazard high?",
            solution="Running in removes the start of life, and retiring removes the end. Both pay only if "
            f"the hazard is high at both ends: a bathtub. That is curve {'ABCD'[order.index('Bathtub')]}, "
            "which is flat at both ends and steep in the middle.",
        ),
        figure=lambda: _four_curves(order),
    )
