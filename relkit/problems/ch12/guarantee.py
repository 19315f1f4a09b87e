"""A proof that the hand rule is safe, and of how near it comes."""

from math import exp

from relkit.basics.display import tex
from relkit.practice import Choice, Probability, Problem, Proof, Slip, define
from relkit.problems.ch12.hand_rule import in_months, mean_survival, no_half


def _bounds_proof() -> Proof:
    return Proof(
        "Let $X$ be the time from a test to the valve's first fault, and $Y$ the time that it spends failed "
        r"before the next test. Show that $e^{-\lambda T}\,\lambda T/2 \le Q \le \lambda T/2$.",
        [
            r"A fault stays until the next test, so $Y = T-X$ if $X \lt T$, and $Y = 0$ otherwise.",
            r"The rate is constant, so $X$ has the density $\lambda e^{-\lambda x}$.",
            r"Weighting each downtime by its chance, $E[Y] = \int_0^T (T-x)\,\lambda e^{-\lambda x}\,dx$.",
            r"For $0 \le x \le T$, the factor $e^{-\lambda x}$ lies between $e^{-\lambda T}$ and 1.",
            r"The area of a triangle gives $\int_0^T (T-x)\,\lambda\,dx = \lambda T^2/2$.",
            r"So $e^{-\lambda T}\,\lambda T^2/2 \le E[Y] \le \lambda T^2/2$.",
            "Each test leaves the valve as good as new, so all intervals are alike, and $Q = E[Y]/T$.",
            r"Dividing by $T$ gives $e^{-\lambda T}\,\lambda T/2 \le Q \le \lambda T/2$.",
        ],
        needs={2: [], 3: [1, 2], 4: [], 5: [], 6: [3, 4, 5], 7: [], 8: [6, 7]},
        reasons={
            3: "A mean needs both the values and their chances.",
            6: "It takes the integral for $E[Y]$, bounds one factor in it, and integrates the rest.",
            8: "It needs bounds on $E[Y]$, and the link from $E[Y]$ to $Q$.",
        },
        slips=[
            Slip(
                r"The rate is constant, so the chance of a fault before the next test is $\lambda T$.",
                "λT taken as a probability",
                r"The chance is $1-e^{-\lambda T}$. $\lambda T$ only approximates it, and can exceed 1.",
            ),
            Slip(
                "The first fault is as likely at one moment of the interval as at another, so its mean wait "
                "for the test is exactly $T/2$.",
                "the first fault taken as uniform",
                "A late fault is the first only if there was no early one. So early ones are likelier, and "
                "the mean wait is more than $T/2$.",
            ),
            Slip(
                r"The valve is failed in those intervals that have a fault, so $Q = P(X \lt T)$.",
                "the peak for the average",
                "It is failed for only part of such an interval. That is the chance that a test finds it so.",
            ),
        ],
        hints=[
            "$Q$ is a share of the time. Find the mean downtime in one interval first.",
            "Write $E[Y]$ as an integral. You need not work it out: replace its awkward factor by the least "
            "and the greatest value that it takes.",
        ],
        solution="Follow the fault instead of the sawtooth: a fault at $x$ costs the time $T-x$. The hand "
        r"rule is what comes of dropping $e^{-\lambda x}$, the chance that the valve has lasted until $x$. "
        r"So the rule is *never* too low, and as $\lambda T$ shrinks the two bounds close in on $Q$.",
    )


@define(
    "12.27",
    "The hand rule, with a guarantee",
    vary={"rate": [0.22, 0.26, 0.34, 0.38, 0.46], "months": [6, 9, 12], "target": [0.06, 0.09, 0.125]},
    section="How good is the hand rule?",
    level="core",
)
def guarantee(rate: float = 0.3, months: int = 9, target: float = 0.08) -> Problem:
    exposure = rate * months / 12
    upper, lower, truth = exposure / 2, exp(-exposure) * exposure / 2, 1 - mean_survival(exposure)
    verdicts = ["It is met", "The bounds cannot tell", "It is missed"]

    def verdict(lower_bound: float) -> str:
        return verdicts[2 if lower_bound > target else 1 if upper > target else 0]

    return Problem(
        rf"A relief valve develops hidden faults at the constant rate $\lambda = {rate}$ per year. Every "
        f"$T = {months}$ months a test finds and mends any fault, in no time. An inspector distrusts the "
        r"hand rule, since $\lambda T$ is above 0.1, and will accept only bounds that have been proved.",
        _bounds_proof(),
        Probability(
            "Find the lower bound of (a) for this valve.",
            lower,
            hints=["Put the interval in years.", rf"$\lambda T = {rate} \times {months}/12$."],
            slips=[
                Slip(upper, "the upper bound for the lower", r"Multiply that by $e^{-\lambda T}$."),
                no_half(2 * lower),
                Slip(truth, "the exact value for the bound", "That is $Q$ itself. The bound lies below it."),
                Slip(exp(-upper) * upper, "the exponent halved", r"The exponent is the whole $\lambda T$."),
                in_months(exp(-12 * exposure) * 6 * exposure),
            ],
            solution=rf"In years, $\lambda T = {rate} \times {months}/12 = {tex(exposure)}$, so the hand "
            rf"rule gives ${tex(upper)}$. The lower bound is $$e^{{-{tex(exposure)}}} \times {tex(upper)} = "
            f"{tex(lower)}.$$ The exact average, ${tex(truth)}$, does lie between the two, and nearer to "
            "the hand rule.",
        ),
        Choice(
            rf"What do the two bounds alone say of the target $Q \le {target}$?",
            verdict(lower),
            options={
                verdicts[0]: "That is certain when even the upper bound is at or below the target.",
                verdicts[1]: "That is so when the target lies between the bounds.",
                verdicts[2]: "That is certain when even the lower bound is above the target.",
            },
            ordered=True,
            follows=lambda b: verdict(b),
            hints=["The upper bound is the hand rule.", "Mark both bounds and the target on one line."],
            solution=f"$Q$ lies between ${tex(lower, 3)}$ and ${tex(upper, 3)}$, and the target is {target}. "
            "An upper bound can prove that a target is met, but only a lower bound can prove that it is "
            "missed. A target between the two calls for the exact average.",
        ),
    )
