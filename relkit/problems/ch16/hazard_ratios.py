"""Hazard ratios, and the partial likelihood."""

from math import sqrt

from relkit.basics.display import tex
from relkit.basics.roots import root
from relkit.practice import Formula, Probability, Problem, Proof, Quantity, Slip, define


@define(
    "16.4",
    "A faster clock, a higher hazard",
    vary={"speed": [2, 4, 5], "shape": [1.5, 1.8, 2.2, 2.4], "percent": [0.5, 1.5, 2]},
    section="Two meanings of better",
)
def faster_clock(speed: int = 3, shape: float = 2.5, percent: float = 1) -> Problem:
    ratio, survive = speed**shape, 1 - percent / 100
    return Problem(
        rf"In clean water a pump's life is Weibull, with scale $\eta$ and shape $\beta = {shape}$. Sand in "
        f"the water makes it wear $A = {speed}$ times as fast, and changes nothing else. Write $H = -\\ln R$ "
        "for the cumulative hazard, and the subscript $s$ for sand.",
        Proof(
            r"Show that, for any $A$ and $\beta$, sand multiplies the hazard by one factor at every age.",
            [
                "An hour in sand is worth $A$ hours in clean water, so $R_s(t) = R(At)$.",
                "Taking minus the logarithm of each side, $H_s(t) = H(At)$.",
                r"In clean water the life is Weibull, so $H(t) = (t/\eta)^\beta$.",
                r"Hence $H_s(t) = (At/\eta)^\beta = A^\beta H(t)$.",
                r"Differentiating, $h_s(t) = A^\beta h(t)$, and $A^\beta$ does not depend on the age.",
            ],
            needs={3: [], 4: [2, 3]},
            reasons={4: "It puts the faster clock into the Weibull's formula."},
            slips=[
                Slip(
                    "Lives in sand are $A$ times shorter, so $R_s(t) = R(t)/A$.",
                    "the probability scaled, not the age",
                    "That would make a new pump's reliability $1/A$.",
                ),
                Slip(
                    "Differentiating, $h_s(t) = h(At)$.",
                    "the chain rule forgotten",
                    "The derivative of $H(At)$ is $A\\,h(At)$.",
                ),
                Slip(
                    r"Wear is $A$ times as fast, so the shape in sand is $A\beta$.",
                    "the shape accelerated",
                    "A faster clock changes the scale, and leaves the shape alone.",
                ),
            ],
            hints=["Begin with what a faster clock does to $R$.", "Work with $H$, and differentiate last."],
            solution="A Weibull's cumulative hazard is a power of the age, so a factor on the age comes out "
            "as a factor on the whole. That step fails for a lognormal.",
        ),
        Quantity(
            "Find the hazard ratio of sand to clean water.",
            ratio,
            hints=["Use the result of (a).", r"It is $A^\beta$."],
            slips=[
                Slip(speed, "a ratio of lives for a hazard ratio", "They agree only for a constant hazard."),
                Slip(ratio / speed, "the chain rule forgotten", r"That is $A^{\beta-1}$: an $A$ is missing."),
                Slip(1 / ratio, "a ratio upside down", "Sand raises the hazard."),
                Slip(speed ** (1 / shape), "a root for a power", "The root turns hazards into lives."),
            ],
            solution=f"It is ${speed}^{{{shape}}}$, which is more than {speed}. The pump in sand ages "
            "faster, and at any moment it is also further into its wear-out.",
        ),
        Probability(
            f"In clean water {percent}% of pumps fail within the warranty. What share do so in sand?",
            1 - survive**ratio,
            tolerance=0.004,
            follows=lambda b: 1 - survive**b,
            hints=[
                "The cumulative hazard is multiplied by (b).",
                r"So $R_s = R^\rho$, with $\rho$ from (b).",
            ],
            slips=[
                Slip(ratio * percent / 100, "the probability scaled", "The ratio multiplies $H$, not $F$."),
                Slip(1 - survive**speed, "a ratio of lives for a hazard ratio", "Use the hazard ratio."),
                Slip(
                    speed * percent / 100,
                    "the probability scaled, not the age",
                    "Sand speeds up the clock, and failures do not grow in proportion to age. Use (b).",
                ),
                Slip(survive**ratio, "the complement", "That is the share that survive."),
            ],
            solution=rf"Multiplying $H$ by $\rho$ raises $R = e^{{-H}}$ to the power $\rho$. So the share is "
            f"$1 - {tex(survive)}^{{{tex(ratio)}}}$. We needed neither the scale nor the warranty's length.",
        ),
    )


@define(
    "16.8",
    "Cox by hand",
    vary={"old": [2, 3, 4, 5], "new": [7, 8, 9, 10, 11, 12, 14, 15]},
    section="Proportional hazards",
    level="further",
)
def cox_by_hand(old: int = 3, new: int = 6) -> Problem:
    peak, efron = sqrt(old * (old - 1)) / new, sqrt(old * (old - 0.5) / (new * (new - 0.5)))
    start = f"({old} + {new}r)"
    return Problem(
        f"A test has {old} valves of an old design and {new} of a new one. An old valve fails first, and a "
        "new one next. Then the test stops. A new valve's hazard is $r$ times an old one's, at every age.",
        Formula(
            "Write the partial likelihood: the chance, given the ages of the failures, that these two "
            "particular valves were the ones to fail, in this order.",
            f"r/({start}*({old - 1} + {new}r))",
            variables={"r": (0.1, 3)},
            hints=[
                "Each failure gives a factor: that valve's hazard over the total at risk.",
                "Count an old valve's hazard as 1. Who is still at risk at the second failure?",
            ],
            slips=[
                Slip(f"r/{start}^2", "a failed unit kept at risk", "The first valve has left by then."),
                Slip(
                    f"{old * new}r/({start}*({old - 1} + {new}r))",
                    "any valve for this valve",
                    "That is for any old valve and then any new one. It has the same peak, but each top "
                    "should be one valve's hazard.",
                ),
                Slip(
                    f"r/(({old}r + {new})*({old - 1}r + {new}))",
                    "the groups swapped",
                    "It is the new valves whose hazard is $r$.",
                ),
            ],
            solution=f"The first failure gives $1/{start}$. That leaves one old valve fewer, so the second "
            f"gives $r/({old - 1} + {new}r)$. Multiply them. The ages do not appear: only the order counts.",
        ),
        Quantity(
            "Which $r$ makes it greatest?",
            peak,
            follows=lambda a: root(lambda r: a(r=r * 1.0001) - a(r=r / 1.0001), 0.01, 100),
            hints=[
                "It is easier to make $1/L$ least.",
                r"Multiply out: $1/L = p/r + q\,r + \text{a constant}$, which is least at $r = \sqrt{p/q}$.",
            ],
            slips=[
                Slip(old / new, "a failed unit kept at risk", "That ignores the first valve's leaving."),
                Slip(1 / peak, "a ratio upside down", "That is the old design's hazard over the new one's."),
                Slip(peak**2, "the root left out", "That is $r^2$."),
            ],
            solution=rf"Multiplied out, $1/L = {old * (old - 1)}/r + {new**2}r + {new * (2 * old - 1)}$. Its "
            rf"derivative is zero at $r = \sqrt{{{old * (old - 1)}/{new**2}}}$. Each design had one failure, "
            "but there were more new valves at risk, so their hazard seems lower.",
        ),
        Quantity(
            "Suppose instead that the two failures were tied. Estimate $r$ by Efron's rule.",
            efron,
            tolerance=0.004,
            section="Tied failures",
            hints=[
                "For the second factor, take half of the two failed valves' hazard away from the total.",
                f"The bottom is ${start}({old - 0.5} + {new - 0.5}r)$. Go on as in (b).",
            ],
            slips=[
                Slip(old / new, "Breslow's rule", "That keeps both valves wholly at risk for both factors."),
                Slip(peak, "an order assumed", "We no longer know which failed first."),
                Slip(efron**2, "the root left out", "That is $r^2$."),
            ],
            solution=rf"Take $(1+r)/2$ from the second total, so $L = r/[{start}({old - 0.5} + "
            rf"{new - 0.5}r)]$. As in (b), the peak is at $$r = \sqrt{{\frac{{{old} \times {old - 0.5}}}"
            rf"{{{new} \times {new - 0.5}}}}}.$$ Breslow's rule gives ${old}/{new}$, which is nearer to 1.",
        ),
    )
