"""A proof that a rising hazard bends the TTT transform into an arch."""

from math import exp

from relkit.basics.display import tex
from relkit.practice import Probability, Problem, Proof, Quantity, Slip, define


def _concavity_proof() -> Proof:
    return Proof(
        "A life has a positive density $f$, a finite mean $m$ and a hazard that never "
        "falls. Show that its scaled TTT transform $G(u)$ is concave. Throughout, $t$ is the "
        "age at which $F(t) = u$.",
        [
            "Differentiating $F(t) = u$ gives $dt/du = 1/f(t)$.",
            r"Differentiating $G = \frac1m\int_0^t R(x)\,dx$ in $t$ gives $dG/dt = R(t)/m$.",
            r"By the chain rule, $G'(u) = R(t)/(m\,f(t))$.",
            r"The hazard is $f/R$, so that slope is $1/(m\,h(t))$.",
            "The share failed grows with age, so a larger $u$ belongs to a greater $t$.",
            "The hazard never falls, so $1/h(t)$ never rises with $t$.",
            "So $G'(u)$ never rises as $u$ grows, which means that $G$ is concave.",
        ],
        needs={2: [], 3: [1, 2], 5: [], 6: [], 7: [4, 5, 6]},
        reasons={
            3: "The chain rule needs both $dG/dt$ and $dt/du$.",
            7: "It needs the slope in terms of the hazard, and the way that each of $t$ and $1/h$ moves.",
        },
        slips=[
            Slip(
                "$G$ is an integral of $R/m$, so $G'(u) = R(t)/m$.",
                "the chain rule forgotten",
                "That is the slope against the age $t$. The transform is drawn against $u$.",
            ),
            Slip(
                "The hazard never falls, so the density $f(t)$ never falls either.",
                "density and hazard confused",
                r"The density is $h\,R$, and it dies away as the survivors run out.",
                section="7: The hazard",
            ),
            Slip(
                "Any curve that stays above the diagonal is concave.",
                "NBUE taken for IFR",
                "A curve can wiggle and still stay above the diagonal. That is only NBUE.",
            ),
        ],
        hints=[
            "A curve is concave if its slope never rises. So find the slope first.",
            "Both $G$ and $u$ are functions of the age. Differentiate each, and use the chain rule.",
        ],
        solution="Concavity is a statement about the slope, and the slope is the running time spent "
        "for each failure. Only one line uses the assumption that the hazard never falls. "
        r"Reverse it, and the same proof makes $G$ convex. With a constant hazard, $m\,h = 1$, "
        "and $G$ is the diagonal.",
    )


@define(
    "9.11",
    "Why wear makes an arch",
    vary={"mean": [120, 150, 180, 240, 300], "slope": [0.4, 0.55, 0.6, 0.7], "shift": [24, 36, 48]},
    section="The slope is the hazard, upside down",
    level="core",
)
def arch(mean: int = 200, slope: float = 0.65, shift: int = 40) -> Problem:
    hazard = 1 / (mean * slope)
    return Problem(
        f"A sawmill's blades have a mean life of {mean} h, and a hazard that never falls. "
        f"At $u = 0.5$, their scaled TTT transform has slope {slope}.",
        _concavity_proof(),
        Quantity(
            "Find the hazard of a blade that has reached the median life.",
            hazard,
            unit="per hour",
            hints=["At the median, half have failed.", r"Solve $G'(u) = 1/(m\,h)$ for $h$."],
            slips=[
                Slip(slope / mean, "steep read as dangerous", "A flatter curve means a *higher* hazard."),
                Slip(1 / slope, "the mean left out", "The curve is scaled. Divide by the mean life too."),
                Slip(1 / mean, "a constant rate assumed", "That is the hazard where the slope is 1."),
                Slip(mean * slope, "rate and mean confused", "That is hours for each failure. Turn it over."),
                Slip(
                    hazard / 2, "density and hazard confused", r"That is $h\,R$. The slope gives $h$ itself."
                ),
            ],
            solution="The median is the age at which $u = 0.5$. Turn the proof's formula for the slope "
            rf"round: $$h = \frac{{1}}{{m\,G'(u)}} = \frac{{1}}{{{mean} \times {slope}}} = "
            f"{tex(hazard)}.$$ The curve is flatter than the diagonal there, so these blades fail "
            f"{1 / slope:.2f} times as fast as the average over all ages.",
        ),
        Probability(
            f"Use (b) to find an upper bound on the chance that this blade lasts another {shift} h.",
            exp(-hazard * shift),
            follows=lambda b: exp(-b * shift),
            section="7: Used items",
            hints=["What is the least that its hazard can be from now on?", "Hold the hazard at (b)."],
            slips=[
                Slip(exp(-shift / mean), "a used item taken as new", "Use the hazard at its present age."),
                Slip(
                    exp(-hazard * shift) / 2,
                    "not conditioning on the age reached",
                    "It is known to have reached the median, so there is no factor of 0.5.",
                ),
                Slip(1 - hazard * shift, "λt taken as a probability", "Use $e^{-ht}$, and not $1-ht$."),
            ],
            solution=f"From now on the hazard is at least ${tex(hazard)}$, so over {shift} h it adds up "
            f"to at least ${tex(hazard * shift)}$. The chance of lasting is therefore at most "
            f"$e^{{-{tex(hazard * shift)}}} = {tex(exp(-hazard * shift))}$. Any further wear can "
            "only lower it.",
        ),
    )
