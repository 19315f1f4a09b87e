"""Ageing classes, and what systems and mixtures keep of them."""

from math import exp, log, sqrt

from relkit.basics.display import tex
from relkit.practice import Choice, Formula, Probability, Problem, Quantity, Shortcut, Slip, define
from relkit.systems.building import parallel, series

CLASSES = ("IFR only", "DFR only", "Both IFR and DFR", "Neither IFR nor DFR")


def class_of_life(question: str, answer: str, reasons: list[str], hint: str) -> Choice:
    return Choice(
        question, answer, options=dict(zip(CLASSES, reasons, strict=True)), ordered=True, hints=hint
    )


@define("8.6", "Two in series")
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
            solution="$R(t) = e^{-t/m_1}e^{-t/m_2}$, so $H(t) = (1/m_1+1/m_2)\\,t$, and the hazard is its "
            "slope.",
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
        ),
        figure=series("modem", "router"),
    )


@define("8.7", "Two unequal pumps", vary={"rate": [n / 20 for n in range(2, 41)]})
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
            solution=f"$f(0) = {rate:g}+{2 * rate:g}-{3 * rate:g}$. Two failures within a short time $t$ "
            f"have a "
            "probability of order $t^2$, so the rate starts from nothing.",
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
            solution=rf"With $\lambda = {rate:g}$ and $x = e^{{-\lambda t}}$, $R = x+x^2-x^3$ and "
            r"$f = \lambda\,(x+2x^2-3x^3)$. The derivative of $f/R$ vanishes where $x^2+4x-1 = 0$. So "
            rf"$x = \sqrt 5-2 = {tex(root)}$, and $t = -(\ln x)/\lambda$.",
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
            solution="The denominator is $R = p_1+p_2-p_1p_2$. In the numerator, $-R'$, each of those terms "
            "is multiplied by its own rate.",
        ),
        figure=parallel("pump 1", "pump 2"),
    )


@define(
    "8.12", "The weakest link", vary={"n": [20, 40, 60, 80, 120], "shape": [2, 2.5, 4], "scale": [20, 30, 40]}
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
            solution=rf"$H(t) = {n}\,(t/{scale})^{{{shape}}}$ keeps the shape, and equals 1 at "
            rf"$t = {scale}/{n}^{{1/{shape}}}$.",
        ),
        Probability(
            "Find the probability that the chain **breaks** within two years.",
            1 - exp(-n * (2 / scale) ** shape),
            hints=["Use the chain's own Weibull life.", rf"$H(2) = {n}\,(2/{scale})^{{{shape}}}$."],
            slips=[
                Slip(1 - exp(-((2 / scale) ** shape)), "one unit for all", "Any link can break the chain.")
            ],
            shortcuts=[Shortcut(n * (2 / scale) ** shape, "the first-order approximation F ≈ H")],
            solution=f"$H(2) = {tex(n * (2 / scale) ** shape)}$, and $F = 1-e^{{-H}}$.",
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
        ),
    )


@define(
    "8.13",
    "A mixed batch",
    vary={"share": [0.05, 0.15, 0.2, 0.25], "weak": [0.8, 1, 1.5], "t": [1, 3, 4]},
)
def mixed_batch(share: float = 0.1, weak: float = 1, t: int = 2) -> Problem:
    sound = 0.05
    left_weak, left_sound = share * exp(-weak * t), (1 - share) * exp(-sound * t)
    weak_now = left_weak / (left_weak + left_sound)
    at_first = share * weak + (1 - share) * sound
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
            slips=[Slip(share, "the evidence ignored", "The flawed lamps have been failing faster.")],
            solution=f"Of the whole batch, ${tex(left_weak)}$ are flawed and working, and "
            f"${tex(left_sound)}$ are "
            "sound and working. Divide the first by their sum.",
        ),
        Quantity(
            "Find its hazard at that age.",
            weak_now * weak + (1 - weak_now) * sound,
            unit="per year",
            drift=0.004,
            hints=["It has one of the two rates, and you know the chances.", "Weight the two rates by (a)."],
            slips=[Slip(at_first, "the evidence ignored", "Those are the shares among *new* lamps.")],
            solution=rf"$h = {tex(weak_now)} \times {weak} + {tex(1 - weak_now)} \times {sound}$. When new, "
            rf"it "
            f"was ${tex(at_first)}$.",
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
        ),
    )
