"""A proof that only the hazard still ahead counts."""

from math import exp, log

from relkit.basics.display import tex
from relkit.practice import Probability, Problem, Proof, Quantity, Shortcut, Slip, define
from relkit.problems.ch07.hazards import age_ignored, age_not_conditioned_on, hazard_times_time


def _proof() -> Proof:
    return Proof(
        "Take any life $T$ with a hazard $h$. Show that an item that works at age $a$ lasts a further $t$ "
        r"with probability $R(t \mid a) = \exp\big(-\int_a^{a+t} h(u)\,du\big)$.",
        [
            "The hazard is the rate of failure among the survivors, so $h = f/R = -R'/R$.",
            r"By the chain rule, then, $h$ is the derivative of $-\ln R$.",
            r"Integrating gives $\int_a^{a+t} h(u)\,du = \ln R(a) - \ln R(a+t)$.",
            "An item that reaches $a+t$ has also reached $a$, so the chance of doing both is $R(a+t)$.",
            r"Dividing the chance of both by that of reaching $a$ gives $R(t \mid a) = R(a+t)/R(a)$.",
            r"So the integral equals $-\ln R(t \mid a)$, and $R(t \mid a) = \exp\big(-\int_a^{a+t} "
            r"h(u)\,du\big)$.",
        ],
        needs={4: [], 6: [3, 5]},
        reasons={
            2: "It rewrites a formula for the hazard.",
            3: "To integrate the hazard, you must know what it is the derivative of.",
            5: "A conditional probability starts from the chance that both events happen.",
            6: r"It joins a formula for the integral to one for $R(t \mid a)$.",
        },
        slips=[
            Slip(
                "The hazard is the speed at which the reliability falls, so $h = -R'$.",
                "density and hazard confused",
                "That is the density, which counts failures per item made. The hazard is per survivor.",
                section="The rate among the survivors",
            ),
            Slip(
                r"The item must get through a time $a$ and then a time $t$, so $R(a+t) = R(a)\,R(t)$.",
                "a used item taken as new",
                "$R(t)$ is for a new item, and the second spell begins at age $a$. Only an exponential life "
                "has that product for all $a$ and $t$.",
                section="Used items",
            ),
            Slip(
                "Adding the risks of all the short intervals, the item fails by $a+t$ with probability "
                r"$\int_a^{a+t} h(u)\,du$.",
                "the cumulative hazard taken as a probability",
                "Each of those risks is only for the items that are left. Their sum can exceed 1, and is "
                "near the probability only while it is small.",
            ),
        ],
        hints=[
            r"There are two strands. One is calculus, about $h$ and $\ln R$. The other is conditional "
            "probability.",
            r"Write the integral, and also $R(t \mid a)$, in terms of $R(a)$ and $R(a+t)$. Then compare.",
        ],
        solution=r"The hazard is the speed at which $\ln R$ falls, so the area under it is a difference of "
        "logarithms. That is the logarithm of a ratio, and the ratio is just the conditional probability. "
        "Nothing was assumed about the shape of $h$. With $a = 0$ this is $R(t) = e^{-H(t)}$.",
    )


@define(
    "7.12",
    "Only the hazard ahead",
    vary={"base": [0.01, 0.02, 0.03], "slope": [0.008, 0.01, 0.012, 0.016], "age": [6, 7, 8, 9]},
    section="From hazard to reliability",
    level="core",
)
def hazard_ahead(base: float = 0.02, slope: float = 0.006, age: int = 8) -> Problem:
    t, target = 3, 0.8

    def spent(until: float) -> float:
        return base * until + slope * until**2 / 2

    def oldest(allowed: float, lead: float) -> float:
        """The age at which the hazard `lead` years on, held for the whole spell, adds up to `allowed`."""
        return (allowed / t - base) / slope - lead

    middle, allowed = base + slope * (age + t / 2), -log(target)
    changing = "The hazard rises during the three years. Use the area under it."
    return Problem(
        rf"A buoy's mooring chain has the hazard $h(u) = {base} + {slope}\,u$ per year at age $u$. The "
        f"first term is for collisions, and the second for rust. Once laid, a chain stays out for {t} years.",
        _proof(),
        Probability(
            f"A sound chain, {age} years old, is laid again. Find the probability that it lasts the {t} "
            "years.",
            exp(-t * middle),
            section="Used items",
            hints=[
                f"By (a), you need the area under the hazard from {age} to {age + t}.",
                "The area under a straight line is its width times its height in the middle.",
            ],
            slips=[
                age_ignored(exp(-spent(t))),
                age_not_conditioned_on(exp(-spent(age + t))),
                hazard_times_time(exp(-t * (base + slope * age)), changing),
                hazard_times_time(exp(-t * (base + slope * (age + t))), changing),
            ],
            shortcuts=[Shortcut(1 - t * middle, "the first-order approximation F ≈ H")],
            solution="The hazard is a straight line, so the area under it is the width times the height in "
            rf"the middle, at age {age + t / 2}: $$\int_{{{age}}}^{{{age + t}}} h(u)\,du = {t}\,({base} + "
            rf"{slope} \times {age + t / 2}) = {tex(t * middle)}.$$ The chance is "
            f"$e^{{-{tex(t * middle)}}}$. A new chain has ${tex(exp(-spent(t)), 3)}$.",
        ),
        Quantity(
            f"The harbour wants that probability to be at least {target}. Find the greatest age at which a "
            "sound chain may be laid.",
            oldest(allowed, t / 2),
            unit="years",
            section="Used items",
            hints=[
                rf"How large may the area be, if $e^{{-\text{{area}}}}$ is to be {target}?",
                rf"From age $a$ the area is ${t}\,h(a + {t / 2})$. Set it equal to $-\ln {target}$.",
            ],
            slips=[
                hazard_times_time(oldest(allowed, 0), changing),
                hazard_times_time(oldest(allowed, t), changing),
            ],
            shortcuts=[Shortcut(oldest(1 - target, t / 2), "the first-order approximation F ≈ H")],
            solution=rf"Work (b) backwards. The area may be at most $-\ln {target} = {tex(allowed)}$, so "
            rf"$${t}\,\big({base} + {slope}\,(a + {t / 2})\big) = {tex(allowed)}.$$ Divide by {t}, take off "
            f"{base} and divide by {slope}: $a + {t / 2} = {tex(oldest(allowed, 0))}$. The hazard only "
            "rises, so every younger chain passes too.",
        ),
    )
