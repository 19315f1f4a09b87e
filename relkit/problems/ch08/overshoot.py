"""A proof that an unequal parallel pair is not IFR."""

from math import exp, log

from relkit.basics.display import tex
from relkit.practice import Problem, Proof, Quantity, Slip, define
from relkit.systems.building import parallel


def _proof() -> Proof:
    return Proof(
        r"Take any two independent exponential lives in parallel, with rates $0 \lt \lambda \lt \mu$. Show "
        r"that the pair is not IFR, by comparing its hazard $h$ with $\lambda$.",
        [
            r"By independence, the pair has $R = e^{-\lambda t} + e^{-\mu t} - e^{-(\lambda+\mu)t}$.",
            r"Differentiating, $f = \lambda e^{-\lambda t} + \mu e^{-\mu t} - "
            r"(\lambda+\mu)\,e^{-(\lambda+\mu)t}$.",
            r"So $h-\lambda = (f-\lambda R)/R = e^{-\mu t}\,(\mu-\lambda-\mu e^{-\lambda t})/R$.",
            r"The factor $\mu-\lambda-\mu e^{-\lambda t}$ rises towards $\mu-\lambda \gt 0$, so $h(t_1) \gt "
            r"\lambda$ at some age $t_1$.",
            r"The pair works whenever its better unit does, so $R \ge e^{-\lambda t}$.",
            r"So $h-\lambda$ is at most $(\mu-\lambda)\,e^{-(\mu-\lambda)t}$, which tends to 0.",
            "At some later age, then, $h$ is below $h(t_1)$. The hazard has fallen, so the pair is not IFR.",
        ],
        needs={5: [], 6: [3, 5], 7: [4, 6]},
        reasons={
            2: "The density is the slope of a reliability that must be written first.",
            3: "It puts in the formulas for both $f$ and $R$.",
            4: r"It reads the sign of $h-\lambda$ from a formula for it.",
            6: r"It takes the formula for $h-\lambda$, and puts something smaller in place of $R$.",
            7: r"It needs the hazard to get above $\lambda$, and also to come back.",
        },
        slips=[
            Slip(
                r"Both units run, so their hazards add, and $h = \lambda+\mu$.",
                "hazards added in parallel",
                "That is the rate of the *first* failure, which stops only a series pair.",
                section="Series: the hazards add",
            ),
            Slip(
                r"The pair is at least as reliable as its better unit, so $h \le \lambda$ at every age.",
                "a higher reliability taken for a lower hazard",
                r"That gives only $H(t) \le \lambda t$, a bound on the *average* hazard. A working pair may "
                "be running on its poor unit alone.",
            ),
            Slip(
                "The poor unit is sure to fail first, so the pair's life is that of the better one.",
                "means put in place of lives",
                "It has the shorter *mean* life. It may still outlast the other.",
                section="A system has a life",
            ),
            Slip(
                "The density $f$ rises and then falls, and a life whose density falls is not IFR.",
                "density and hazard confused",
                "Every density falls in the end, since few items are left. IFR is about $f/R$.",
                section="7: The rate among the survivors",
            ),
        ],
        hints=[
            r"You need not differentiate $h$. A curve that gets above $\lambda$, and then comes back as "
            r"near to $\lambda$ as you like, must fall somewhere.",
            r"Find a formula for $h-\lambda$. Use it twice: once for its sign, and once for its size.",
        ],
        solution="A very old pair is almost surely running on its better unit, so the hazard ends at "
        r"$\lambda$. If it never fell, it could never be above that. But in $f-\lambda R$ the terms in "
        r"$e^{-\lambda t}$ cancel, and what is left turns positive. With $\mu = \lambda$ it would stay "
        "negative, which is why the proof fails for an equal pair. Both units are IFR, so a system need not "
        "inherit that class.",
    )


@define(
    "8.14",
    "A hazard that overshoots",
    vary={"good": [0.1, 0.15, 0.2, 0.25, 0.3, 0.35], "poor": [0.8, 0.9, 1.1, 1.2, 1.3, 1.4]},
    section="Ways of ageing",
    level="core",
)
def overshoot(good: float = 0.2, poor: float = 0.6) -> Problem:
    crossing = log(poor / (poor - good)) / good

    def density(t: float) -> float:
        return good * exp(-good * t) + poor * exp(-poor * t) - (good + poor) * exp(-(good + poor) * t)

    def reliability(t: float) -> float:
        return exp(-good * t) + exp(-poor * t) - exp(-(good + poor) * t)

    later = 2 * crossing
    hazard = density(later) / reliability(later)
    return Problem(
        "A server is cooled by two fans, and needs one. Their lives are independent and exponential. The "
        rf"better fan has the rate $\lambda = {good}$ per year, and the poor one $\mu = {poor}$.",
        _proof(),
        Quantity(
            "From what age is the pair's hazard higher than that of the better fan alone?",
            crossing,
            unit="years",
            hints=[
                r"One line of (a) has a formula for $h-\lambda$. Which of its factors can change sign?",
                r"Solve $\mu e^{-\lambda t} = \mu-\lambda$.",
            ],
            slips=[
                Slip(crossing * good / poor, "the wrong rate", r"The exponent in that factor has $\lambda$."),
                Slip(
                    1 / poor,
                    "means put in place of lives",
                    r"That is the poor fan's mean life. Find where $h-\lambda$ changes sign.",
                ),
            ],
            solution=r"By (a), $h-\lambda$ has the sign of $\mu-\lambda-\mu e^{-\lambda t}$. That is zero "
            r"when $e^{-\lambda t} = (\mu-\lambda)/\mu$, so $$t = \frac1\lambda \ln\frac{\mu}{\mu-\lambda} "
            rf"= \frac{{1}}{{{good}}} \ln\frac{{{poor}}}{{{tex(poor - good)}}}.$$ The pair is still the "
            "more reliable, as seen when new. But a pair that works at this age may have only its poor fan "
            "left.",
        ),
        Quantity(
            "Find the pair's hazard at twice that age.",
            hazard,
            unit="per year",
            follows=lambda b: density(2 * b) / reliability(2 * b),
            section="Redundancy: the system ages",
            hints=["Double (b), and put it in the formulas of (a).", "Find $f$ and $R$. Then $h = f/R$."],
            slips=[
                Slip(density(later), "density and hazard confused", "Divide by the share still working."),
                Slip(good + poor, "hazards added in parallel", "That is for the two fans in series."),
                Slip(good, "the better unit's rate", "That is the hazard at (b), and again in the limit."),
                Slip(
                    -log(reliability(later)) / later,
                    "the average hazard for the hazard",
                    "That is $H(t)/t$, the average since the pair was new.",
                ),
            ],
            solution=f"At $t = {tex(later)}$, the three exponentials in (a) are "
            f"${tex(exp(-good * later))}$, ${tex(exp(-poor * later))}$ and "
            f"${tex(exp(-(good + poor) * later))}$. Add the first two and take off the third, to get $R$. "
            r"For $f$, first multiply each by its rate. Then $$h = \frac fR = "
            rf"\frac{{{tex(density(later))}}}{{{tex(reliability(later))}}}.$$ That is "
            f"{hazard / good - 1:.0%} above the {good} to which it must come back.",
            drift=0.002,
        ),
        figure=parallel("better fan", "poor fan"),
    )
