"""Ageing classes, and what systems and mixtures keep of them."""

from math import exp, log, sqrt

from relkit.basics.display import tex
from relkit.practice import Choice, Formula, Probability, Problem, Quantity, Shortcut, Slip, define
from relkit.systems.building import parallel, series

CLASSES = ("IFR only", "DFR only", "Both IFR and DFR", "Neither IFR nor DFR")


def class_of_life(question: str, answer: str, reasons: list[str], hint: str, section: str) -> Choice:
    options = dict(zip(CLASSES, reasons, strict=True))
    return Choice(question, answer, options=options, ordered=True, hints=hint, section=section)


@define(
    "8.6",
    "Two in series",
    section="Series: the hazards add",
    level="core",
)
def two_in_series() -> Problem:
    means = dict.fromkeys(["m1", "m2"], (1, 9))
    return Problem(
        "A modem and a router are both needed. Their lives are independent and exponential, with means $m_1$ "
        "and $m_2$.",
        Formula(
            "Write the failure rate of the two together.",
            "1/m1+1/m2",
            variables=means,
            hints=["Write each one's reliability, and multiply.", "A mean of $m$ is a rate of $1/m$."],
            slips=[
                Slip("1/(m1+m2)", "means added in series", "Means add in standby. In series the rates do."),
                Slip("m1*m2/(m1+m2)", "rate and mean confused", "That is the mean life of the two together."),
                Slip("1/(m1*m2)", "rates multiplied", "Multiply the reliabilities, not the rates."),
            ],
            solution="A mean of $m$ is a rate of $1/m$. Both are needed, so multiply the reliabilities: "
            r"$$R(t) = e^{-t/m_1}e^{-t/m_2} = e^{-(1/m_1+1/m_2)\,t}.$$ That is again exponential, and its "
            "rate is the sum of the two. So their joint mean life is shorter than either's own.",
        ),
        class_of_life(
            "To which of these classes does their joint life belong?",
            "Both IFR and DFR",
            [
                "It is IFR. But does its hazard ever rise?",
                "It is DFR. But does its hazard ever fall?",
                "A constant hazard never falls and never rises. The exponential is the one life in both "
                "classes.",
                "The classes do not ask for a strict rise or fall.",
            ],
            "IFR means that the hazard *never falls*.",
            section="Ways of ageing",
        ),
        figure=series("modem", "router"),
    )


@define(
    "8.7",
    "Two unequal pumps",
    vary={"rate": [n / 20 for n in range(2, 41)]},
    section="Ways of ageing",
    level="challenge",
)
def unequal_pumps(rate: float = 1) -> Problem:
    root = sqrt(5) - 2
    terms = [f"exp(-{n * rate:g}*t)" for n in (1, 2, 3)]
    reliability = "{}+{}-{}".format(*terms)
    density = f"{rate:g}*{terms[0]}+{2 * rate:g}*{terms[1]}-{3 * rate:g}*{terms[2]}"
    return Problem(
        f"Two pumps run in parallel. Their lives are independent and exponential, with rates {rate:g} and "
        f"{2 * rate:g} per year.",
        Quantity(
            "Find the pair's hazard at time 0.",
            0,
            unit="per year",
            hints=["What must happen for the pair to fail in its first minute?", "Find $-R'(0)$."],
            slips=[
                Slip(3 * rate, "series and parallel swapped", "That is the rate of the first pump failure."),
                Slip(
                    rate, "the better unit's rate", "That is the limit at great ages, when one pump is left."
                ),
            ],
            solution=rf"With $\lambda = {rate:g}$, the pair has $R = e^{{-\lambda t}}+e^{{-2\lambda "
            r"t}-e^{-3\lambda t}$. At time 0, $R = 1$, so $$h(0) = -R'(0) = "
            f"{rate:g}+{2 * rate:g}-{3 * rate:g}.$$ Two failures within a short time $t$ have a probability "
            "of order $t^2$, so the rate starts from nothing.",
            section="Redundancy: the system ages",
        ),
        Quantity(
            "Find the time at which the hazard peaks.",
            -log(root) / rate,
            unit="years",
            hints=[
                rf"Write $h = f/R$ in terms of $x = e^{{-\lambda t}}$, where $\lambda = {rate:g}$.",
                r"$h = \lambda\,(1+2x-3x^2)/(1+x-x^2)$. Set its derivative in $x$ to zero, to "
                r"get a quadratic.",
            ],
            slips=[
                Slip(
                    -log((2 + sqrt(13)) / 9) / rate,
                    "density and hazard confused",
                    "That is where the density peaks. Divide by $R$ first.",
                )
            ],
            solution=rf"Put $x = e^{{-\lambda t}}$, with $\lambda = {rate:g}$. Then $R = x+x^2-x^3$. "
            r"Differentiating in $t$ multiplies each term by its own rate, so $f = \lambda\,(x+2x^2-3x^3)$. "
            r"Cancel one $x$: $$h = \frac fR = \lambda\,\frac{1+2x-3x^2}{1+x-x^2}.$$ As $t$ grows, $x$ "
            "falls steadily, so we may look for the peak in $x$. By the quotient rule, the slope is zero "
            "where $$(2-6x)(1+x-x^2) = (1+2x-3x^2)(1-2x).$$ Multiplied out, that is $2-4x-8x^2+6x^3 = "
            "1-7x^2+6x^3$. The cubes cancel, and leave $x^2+4x-1 = 0$. The root between 0 and 1 is $x = "
            rf"\sqrt 5-2 = {tex(root)}$, so $$t = \frac{{-\ln x}}{{\lambda}} = "
            rf"\frac{{{tex(-log(root))}}}{{{rate:g}}}.$$ There $h = 1.106\,\lambda$. That is above both its "
            r"start, 0, and its limit, $\lambda$, so it is a peak.",
            section="Redundancy: the system ages",
        ),
        Choice(
            "Is the pair IFR?",
            "No, though it would be with equal rates",
            options={
                "No, though it would be with equal rates": "After the peak the hazard falls, as it grows "
                "likely that the pump still running is the better one.",
                "No, and no parallel pair ever is": "With equal rates the hazard rises for ever.",
                "Yes, because both of the pumps are IFR": "They are, but a system need not "
                "inherit that class.",
                "Yes, because its hazard starts by rising": "IFR asks that it never fall, at any age.",
            },
            hints="What does the hazard do after the time in (b)?",
        ),
        Choice(
            "Is it IFRA?",
            "Yes, as is any coherent system of such pumps",
            options={
                "Yes, as is any coherent system of such pumps": "Exponential lives are IFRA, and a coherent "
                "system of independent IFRA components is IFRA.",
                "Yes, as is any life whose hazard starts at zero": "A lognormal's does, and it is not IFRA.",
                "No, since only series systems "
                "keep that class": "That is so for IFR. IFRA is kept more widely.",
                "No, since the two pumps have different rates": "The closure theorem does not need equal "
                "lives.",
            },
            hints="Which class survives the building of systems?",
            section="What a system inherits",
        ),
        Formula(
            "Write the hazard as a formula in $t$.",
            f"({density})/({reliability})",
            variables={"t": (0.1 / rate, 3 / rate)},
            hints=[
                "Write $R(t)$ as a sum of three exponentials.",
                "Differentiate term by term: $h = -R'/R$.",
            ],
            slips=[Slip(density, "density and hazard confused", "Divide by $R(t)$.")],
            solution="The pair has $R = p_1+p_2-p_1p_2$, which is three exponentials with the rates "
            f"{rate:g}, {2 * rate:g} and {3 * rate:g}. That is the denominator of $h = -R'/R$. In the "
            "numerator, each of those terms is multiplied by its own rate.",
            section="Redundancy: the system ages",
        ),
        figure=parallel("pump 1", "pump 2"),
    )


@define(
    "8.12",
    "The weakest link",
    vary={"n": [20, 40, 60, 80, 120], "shape": [2, 2.5, 4], "scale": [20, 30, 40]},
    section="Series: the hazards add",
    level="further",
)
def weakest_link(n: int = 50, shape: float = 3, scale: int = 25) -> Problem:
    chain = scale / n ** (1 / shape)
    return Problem(
        f"A conveyor chain has {n} links. Their lives are independent and Weibull, with shape {shape} and "
        f"scale {scale} years.",
        Quantity(
            "The chain's life is Weibull too. Find its scale.",
            chain,
            unit="years",
            hints=[
                "In series the cumulative hazards add.",
                rf"Write ${n}\,(t/\eta)^\beta$ as $(t/\eta')^\beta$.",
            ],
            slips=[
                Slip(
                    scale / n, "a constant rate assumed", "Dividing by the number is right only for shape 1."
                )
            ],
            solution="The links are in series, so their cumulative hazards add: $H(t) = "
            rf"{n}\,(t/{scale})^{{{shape}}}$. That keeps the shape. The scale is the age at which $H = 1$: "
            rf"$$\eta = \frac{{{scale}}}{{{n}^{{1/{shape}}}}} = "
            rf"\frac{{{scale}}}{{{tex(n ** (1 / shape))}}}.$$",
        ),
        Probability(
            "Find the probability that the chain **breaks** within two years.",
            1 - exp(-n * (2 / scale) ** shape),
            hints=["Use the chain's own Weibull life.", rf"$H(2) = {n}\,(2/{scale})^{{{shape}}}$."],
            slips=[
                Slip(1 - exp(-((2 / scale) ** shape)), "one unit for all", "Any link can break the chain.")
            ],
            shortcuts=[Shortcut(n * (2 / scale) ** shape, "the first-order approximation F ≈ H")],
            solution="Use the chain's own Weibull life, with the scale of (a): $$H(2) = "
            f"(2/{tex(chain)})^{{{shape}}} = {tex(n * (2 / scale) ** shape)}.$$ Then $F = 1-e^{{-H}}$. The "
            f"cumulative hazard is {n} times that of one link.",
            follows=lambda a: 1 - exp(-((2 / a) ** shape)),
        ),
        Choice(
            "Two chains, from different makers but each IFR, run independently in parallel. What is the "
            "strongest class that the pair is sure to be in?",
            "IFRA",
            options={
                "IFR": "Series systems keep IFR, but a parallel pair of unlike components need not.",
                "IFRA": "IFR components are IFRA, and coherent systems of independent components keep IFRA.",
                "NBU": "It is NBU, but you can say more.",
                "NBUE": "It is NBUE, but you can say more.",
            },
            ordered=True,
            hints="Which classes do all coherent systems keep?",
            section="What a system inherits",
            solution="Each chain is IFR, and so IFRA. By the closure theorem the pair is IFRA too, and with "
            "that NBU and NBUE. It need not be IFR: two exponential lives with different rates are a "
            "counter-example.",
        ),
    )


@define(
    "8.13",
    "A mixed batch",
    vary={"share": [0.05, 0.15, 0.2, 0.25], "weak": [0.8, 1, 1.5], "t": [1, 3, 4]},
    section="A mixture's hazard falls",
    level="further",
)
def mixed_batch(share: float = 0.1, weak: float = 1, t: int = 2) -> Problem:
    sound = 0.05
    left_weak, left_sound = share * exp(-weak * t), (1 - share) * exp(-sound * t)
    weak_now = left_weak / (left_weak + left_sound)
    at_first = share * weak + (1 - share) * sound
    # Tiny odds are all but equal to the probability, and not worth asking more digits for.
    odds = Slip(left_weak / left_sound, "odds for a probability", "Divide by *all* the survivors.")
    return Problem(
        f"In a batch of lamps, {share:.0%} have a flawed seal and fail at the constant rate {weak} per year. "
        f"The rest fail at {sound} per year. A lamp is picked at random, and nobody can see which "
        f"kind it is.",
        Probability(
            f"It still works after {t} year{'s' if t > 1 else ''}. Find the probability that it is flawed.",
            weak_now,
            drift=0.004,
            hints=[
                "Surviving is evidence. Use Bayes' rule.",
                "Divide the flawed survivors by all the survivors.",
            ],
            slips=[
                Slip(share, "the evidence ignored", "The flawed lamps have been failing faster."),
                Slip(
                    left_weak,
                    "not conditioning on the age reached",
                    "That is a share of the whole batch. Divide by the share that still works.",
                ),
                *[odds] * (weak_now > 0.004),
            ],
            solution="Surviving is evidence, so use Bayes' rule. Of the whole batch, the share that is "
            rf"flawed and still works is ${share}\,e^{{-{tex(weak * t)}}} = {tex(left_weak)}$. The share "
            rf"that is sound and still works is ${tex(1 - share)}\,e^{{-{tex(sound * t)}}} = "
            f"{tex(left_sound)}$. Divide the flawed survivors by all the survivors: "
            rf"$$\frac{{{tex(left_weak)}}}{{{tex(left_weak)} + {tex(left_sound)}}}.$$",
        ),
        Quantity(
            "Find its hazard at that age.",
            weak_now * weak + (1 - weak_now) * sound,
            unit="per year",
            drift=0.004,
            hints=["It has one of the two rates, and you know the chances.", "Weight the two rates by (a)."],
            slips=[
                Slip(at_first, "the evidence ignored", "Those are the shares among *new* lamps."),
                Slip(
                    left_weak * weak + left_sound * sound,
                    "density and hazard confused",
                    "Divide by the share that still works.",
                ),
            ],
            solution="The lamp has one of the two rates, and (a) gives the chance of each. So weight them: "
            rf"$$h = {tex(weak_now)} \times {weak} + {tex(1 - weak_now)} \times {sound}.$$ When new, it was "
            f"${tex(at_first)}$. No lamp has changed, but most of the flawed ones have gone.",
            follows=lambda a: a * weak + (1 - a) * sound,
        ),
        class_of_life(
            "To which of these classes does its life belong?",
            "DFR only",
            [
                "Compare the hazard in (b) with that of a new lamp.",
                "No lamp improves, but the survivors are ever more likely to be sound. Mixtures keep DFR.",
                "Each kind of lamp is both. But their mixture is not exponential.",
                "The flawed share of the survivors only ever falls. What does that do to the hazard?",
            ],
            "How do the weights in (b) change with age?",
            section="A mixture's hazard falls",
        ),
    )
