"""The Weibull: its scale, its quantiles, its other spellings, and used items."""

from math import exp, gamma, log

from relkit.basics.display import tex
from relkit.practice import Choice, Formula, Probability, Problem, Quantity, Shortcut, Slip, define
from relkit.problems.ch07.hazards import CONDITIONAL, age_ignored, age_not_conditioned_on


def mean_for_scale(value: float) -> Slip:
    return Slip(
        value,
        "the mean taken for the scale",
        r"They are equal only for shape 1. In general the mean is $\eta\,\Gamma(1+1/\beta)$.",
        section="The Weibull's quantiles and mean",
    )


def taken_as_exponential(value: float) -> Slip:
    return Slip(value, "a constant rate assumed", "That is for an exponential life with the same mean.")


@define(
    "7.3",
    "The radar",
    vary={"shape": [0.4, 0.5, 0.6], "mean": [800, 960, 1500, 2000, 2400], "flight": [2, 3, 5, 6, 8]},
    section="The Weibull's quantiles and mean",
    level="core",
)
def radar(shape: float = 0.5, mean: int = 1140, flight: int = 4) -> Problem:
    factor = gamma(1 + 1 / shape)
    scale, level, age = mean / factor, -log(0.9), 100

    def spent(t: float) -> float:
        return float((t / scale) ** shape)

    further = spent(age + flight) - spent(age)
    return Problem(
        f"An aircraft's weather radar has a Weibull life with shape {shape} and mean {mean} h. You may use "
        rf"$\Gamma({tex(1 + 1 / shape)}) = {tex(factor)}$.",
        Quantity(
            "Find the scale.",
            scale,
            unit="h",
            hints=["How does a Weibull's mean depend on its scale?", r"MTTF $= \eta\,\Gamma(1+1/\beta)$."],
            slips=[
                mean_for_scale(mean),
                Slip(
                    mean * factor, "multiplied instead of divided", r"The *mean* is $\eta$ times that factor."
                ),
            ],
            solution=r"A Weibull's mean is $\eta\,\Gamma(1+1/\beta)$, so divide the mean by that factor: "
            rf"$$\eta = \frac{{{mean}}}{{\Gamma(1+1/{shape})}} = \frac{{{mean}}}{{{tex(factor)}}}.$$ With a "
            "shape below 1, a few very long lives lift the mean well above the scale.",
        ),
        Quantity(
            "Find the longest flight that a new radar completes with probability at least 0.9.",
            scale * level ** (1 / shape),
            unit="h",
            hints=["Set $R(t) = 0.9$ and take logarithms.", r"Solve $(t/\eta)^\beta = -\ln 0.9$ for $t$."],
            slips=[
                mean_for_scale(mean * level ** (1 / shape)),
                taken_as_exponential(mean * level),
                Slip(
                    scale * level**shape, "the power not inverted", r"To undo a power $\beta$, use $1/\beta$."
                ),
                Slip(scale * log(10) ** (1 / shape), "the wrong tail", "By then 90% have *failed*."),
            ],
            solution=rf"$R(t) = 0.9$ means $(t/\eta)^\beta = -\ln 0.9 = {tex(level)}$. Undo the power, and "
            rf"multiply by the scale: $$t = \eta\,(-\ln 0.9)^{{1/\beta}} = {tex(scale)} \times "
            f"{tex(level)}^{{{tex(1 / shape)}}}.$$ This is the B10 life, and it is a tiny part of the mean.",
            follows=lambda a: a * level ** (1 / shape),
        ),
        Probability(
            f"Find the probability that a new radar **fails** in a flight of {flight} h.",
            1 - exp(-spent(flight)),
            hints=["Find the cumulative hazard first.", r"$H(t) = (t/\eta)^\beta$, and $F = 1-e^{-H}$."],
            slips=[
                mean_for_scale(1 - exp(-((flight / mean) ** shape))),
                taken_as_exponential(1 - exp(-flight / mean)),
            ],
            shortcuts=[Shortcut(spent(flight), "the first-order approximation F ≈ H")],
            solution=r"Find the cumulative hazard first: $$H = (t/\eta)^\beta = "
            f"({flight}/{tex(scale)})^{{{shape}}} = {tex(spent(flight))}.$$ Then $F = 1-e^{{-H}}$. A "
            f"constant rate with the same mean would give only ${tex(1 - exp(-flight / mean), 2)}$.",
            follows=lambda a: 1 - exp(-((flight / a) ** shape)),
            section="The Weibull: a hazard that rises or falls",
        ),
        Probability(
            f"Find the same for a radar that has already worked for {age} h.",
            1 - exp(-further),
            hints=[CONDITIONAL, f"Use $H({age + flight}) - H({age})$ in place of $H({flight})$."],
            slips=[
                age_ignored(1 - exp(-spent(flight))),
                age_not_conditioned_on(1 - exp(-spent(age + flight))),
                age_not_conditioned_on(exp(-spent(age)) - exp(-spent(age + flight))),
            ],
            shortcuts=[Shortcut(further, "the first-order approximation F ≈ H")],
            solution=f"Only the hazard still ahead counts, from age {age} to age {age + flight}. With $H(t) "
            f"= (t/{tex(scale)})^{{{shape}}}$, $$H({age + flight}) - H({age}) = "
            f"{tex(spent(age + flight), 6)} - {tex(spent(age), 6)} = {tex(further)}.$$ Keep extra digits, "
            f"as the two nearly cancel. Then $F = 1-e^{{-{tex(further)}}}$.",
            follows=lambda a: 1 - exp((age / a) ** shape - ((age + flight) / a) ** shape),
            section="Used items",
        ),
        Choice(
            "A mechanic offers to fit a new radar before every flight. What would that do to the risk?",
            "Raise it",
            options={
                "Lower it": "That would be so for a shape above 1, where the hazard rises with age.",
                "Leave it the same": "That would be so for shape 1, where age does not matter.",
                "Raise it": "With a shape below 1 the hazard falls, so a radar that has proved itself is "
                "safer than a new one.",
            },
            ordered=True,
            hints="Compare (c) with (d).",
            follows=lambda c, d: "Raise it" if c > d else "Lower it" if c < d else "Leave it the same",
            section="The Weibull: a hazard that rises or falls",
            solution="A new radar fails in the flight with probability "
            f"${tex(1 - exp(-spent(flight)), 3)}$, and a used one with ${tex(1 - exp(-further), 3)}$. With "
            "a shape below 1 the hazard falls, so the mechanic would swap a radar that has proved itself "
            "for a riskier one.",
        ),
    )


@define(
    "7.4",
    "A Weibull in disguise",
    section="One life, three spellings",
    level="further",
)
def in_disguise() -> Problem:
    ranges = {"b": (0.5, 3), "c": (1.5, 4)}
    right = "IFR for b ≥ 1, and DFR for b ≤ 1"
    return Problem(
        r"A handbook gives a seal's reliability as $R(t) = \exp(-t^b/c)$, where $b$ and $c$ are positive.",
        Formula(
            "Write its hazard.",
            "b*t^(b-1)/c",
            variables={"t": (0.2, 3)} | ranges,
            hints=["Read off the cumulative hazard, $H = -\\ln R$.", "The hazard is the derivative of $H$."],
            slips=[
                Slip("t^b/c", "hazard and cumulative hazard confused", "Differentiate that."),
                Slip("b*t^(b-1)/c*exp(-t^b/c)", "density and hazard confused", "Divide by $R(t)$."),
                Slip(
                    "b/c*(t/c)^(b-1)", "another parametrisation", "Here $c$ is not raised to the power $b$."
                ),
            ],
            solution="Since $R = e^{-H}$, the exponent gives $H(t) = t^b/c$. The hazard is its slope: "
            r"$$h(t) = H'(t) = \frac{b\,t^{b-1}}{c}.$$ Finding $f = -R'$ and dividing by $R$ gives the "
            "same, with more work.",
            section="From hazard to reliability",
        ),
        Choice(
            "When is this life IFR, and when is it DFR?",
            right,
            options={
                right: "The hazard is a positive constant times $t^{b-1}$. At $b = 1$ it is constant, which "
                "counts as both.",
                "IFR for b ≤ 1, and DFR for b ≥ 1": "Try $b = 2$. Does the hazard rise or fall?",
                "IFR for b ≥ c, and DFR for b ≤ c": "Changing $c$ multiplies the whole hazard by a constant, "
                "which cannot turn a rise into a fall.",
                "IFR for every b, since R(t) falls": "Every $R(t)$ falls. The classes are about the hazard.",
            },
            hints="Look at the power of $t$ in (a).",
            section="The Weibull: a hazard that rises or falls",
            solution="The hazard is a positive constant times $t^{b-1}$, which rises if the power is "
            "positive and falls if it is negative. At $b = 1$ it is constant, which counts as both. The "
            "value of $c$ plays no part.",
        ),
        Formula(
            r"Write the scale $\eta$ that you would give to a program that uses $\exp(-(t/\eta)^\beta)$.",
            "c^(1/b)",
            variables=ranges,
            hints=[
                "The two cumulative hazards must agree at every $t$.",
                r"So $\beta = b$ and $\eta^b = c$.",
            ],
            slips=[
                Slip("c", "another parametrisation", "The unit of $c$ is time to the power $b$, not time."),
                Slip("c^b", "the power not inverted", r"To solve $\eta^b = c$, use the power $1/b$."),
            ],
            solution=r"The scale is the age at which $H = 1$. Here that means $\eta^b/c = 1$, so $\eta = "
            "c^{1/b}$. As a check, $(t/c^{1/b})^b = t^b/c$. Giving the program $c$ itself would be right "
            "only for $b = 1$ or $c = 1$.",
        ),
    )


@define(
    "7.8",
    "A bearing's rated life",
    vary={"shape": [1.3, 1.8, 2, 2.5], "b10": [5000, 6000, 9000, 12000, 20000], "times": [2, 3]},
    section="The Weibull's quantiles and mean",
    level="further",
)
def bearing(shape: float = 1.5, b10: int = 8000, times: int = 2) -> Problem:
    level = -log(0.9)
    scale, age = b10 / level ** (1 / shape), times * b10
    before, after = level * times**shape, level * (times + 1) ** shape
    b1 = b10 * (log(0.99) / log(0.9)) ** (1 / shape)
    return Problem(
        f"A catalogue gives a bearing a B10 life of {b10} h. Such bearings have Weibull lives of shape "
        f"{shape}.",
        Quantity(
            "Find the scale.",
            scale,
            unit="h",
            hints=[
                "What is the reliability at the B10 life?",
                rf"Solve $({b10}/\eta)^{{{shape}}} = -\ln 0.9$.",
            ],
            slips=[
                Slip(b10 / log(10) ** (1 / shape), "the wrong tail", "At B10, 10% have failed and 90% work."),
                Slip(
                    b10 / level**shape, "the power not inverted", r"To undo a power $\beta$, use $1/\beta$."
                ),
            ],
            shortcuts=[Shortcut(b10 / 0.1 ** (1 / shape), "the first-order approximation F ≈ H")],
            solution=rf"At the B10 life $R = 0.9$, so $H = ({b10}/\eta)^{{{shape}}} = -\ln 0.9 = "
            rf"{tex(level)}$. Undo the power, and solve for the scale: $$\eta = "
            rf"\frac{{{b10}}}{{{tex(level)}^{{1/{shape}}}}} = "
            rf"\frac{{{b10}}}{{{tex(level ** (1 / shape))}}}.$$ The scale is the age by which 63% have "
            "failed.",
        ),
        Quantity(
            "A customer can accept only 1% of failures. For how long may the bearings run?",
            b1,
            unit="h",
            hints=["This is the quantile for a share of 0.01.", r"$t = \eta\,(-\ln 0.99)^{1/\beta}$."],
            slips=[
                Slip(b10 / 10, "reliability taken as proportional to time", "Failures come faster later.")
            ],
            solution=r"This is the quantile for a share of 0.01: $$t = \eta\,(-\ln 0.99)^{1/\beta} = "
            rf"{tex(scale)} \times {tex(-log(0.99))}^{{1/{shape}}}.$$ A tenth of the failures allows "
            f"{b1 / b10:.0%} of the time, since young bearings seldom fail.",
            follows=lambda a: a * (-log(0.99)) ** (1 / shape),
        ),
        Probability(
            f"A bearing has run for {age} h. Find the probability that it lasts another {b10} h.",
            exp(before - after),
            hints=[CONDITIONAL, f"Find $H({age + b10}) - H({age})$."],
            slips=[age_ignored(0.9), age_not_conditioned_on(exp(-after))],
            solution=f"Only the hazard still ahead counts. With $H(t) = (t/{tex(scale)})^{{{shape}}}$, "
            f"$$H({age + b10}) - H({age}) = {tex(after)} - {tex(before)} = {tex(after - before)}.$$ So the "
            f"chance is $e^{{-{tex(after - before)}}}$. A new bearing has 0.9 over the same time.",
            follows=lambda a: exp((age / a) ** shape - ((age + b10) / a) ** shape),
            section="Used items",
        ),
    )
