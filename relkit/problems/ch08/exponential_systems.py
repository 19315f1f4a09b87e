"""Systems of exponential components: reliability against time, and the mean life."""

from collections.abc import Callable
from fractions import Fraction
from itertools import product
from math import exp, log

from relkit.basics.display import markdown_table, tex
from relkit.practice import Choice, Draw, Formula, Probability, Problem, Quantity, Slip, define
from relkit.systems.building import k_out_of_n
from relkit.systems.parsing import parse

YEAR = 8760
SUBSTITUTE = r"Write the reliability in the $p_i$, as in chapter 3. Then put $e^{-\lambda_i t}$ for each."
AT_A_YEAR = r"Turn each MTTF into a reliability for the year: $p_i = \exp(-8760/\text{MTTF}_i)$."


def swapped(value: object) -> Slip:
    return Slip(value, "series and parallel swapped", "Ask which components the system cannot do without.")


def parallel_added(value: object) -> Slip:
    return Slip(value, "parallel reliabilities added", "That counts twice the case where both branches work.")


@define(
    "8.1",
    "Four ways to join three",
    section="Reliability against time",
    level="core",
)
def three_components() -> Problem:
    variables = dict.fromkeys("abct", (0.2, 1.5))
    return Problem(
        "Components A, B and C have independent exponential lives, with rates $a$, $b$ and $c$. Write the "
        "reliability $R(t)$ of each system.",
        Formula(
            "All three in series.",
            "exp(-(a+b+c)*t)",
            variables=variables,
            hints=[SUBSTITUTE, "When exponentials are multiplied, their exponents add."],
            slips=[Slip("exp(-a*b*c*t)", "rates multiplied", "Multiply the reliabilities, not the rates.")],
            solution="At time $t$, A works with probability $p_A = e^{-at}$, and likewise B and C. All "
            "three are needed, so multiply: $$R = e^{-at}e^{-bt}e^{-ct} = e^{-(a+b+c)t}.$$ The system is "
            "itself exponential, with rate $a+b+c$.",
            section="Series: the hazards add",
        ),
        Formula(
            "All three in parallel.",
            "1-(1-exp(-a*t))*(1-exp(-b*t))*(1-exp(-c*t))",
            variables=variables,
            hints=["It has failed only when all three have.", "A has failed with probability $1-e^{-at}$."],
            slips=[
                parallel_added("exp(-a*t)+exp(-b*t)+exp(-c*t)"),
                Slip(
                    "1-exp(-(a+b+c)*t)",
                    "series taken as parallel",
                    "That is the chance that *any* has failed.",
                ),
            ],
            solution="It has failed only if all three have, and A has failed with probability $1-e^{-at}$. "
            "Multiply the three unreliabilities, and take the product from 1. This is no single "
            "exponential, so the system has no constant rate.",
        ),
        Formula(
            "C in series with the parallel pair A, B.",
            "exp(-c*t)*(exp(-a*t)+exp(-b*t)-exp(-(a+b)*t))",
            variables=variables,
            hints=[SUBSTITUTE, "The pair has $p_A+p_B-p_Ap_B$."],
            slips=[
                swapped("exp(-(a+b)*t)+exp(-c*t)-exp(-(a+b+c)*t)"),
                parallel_added("exp(-c*t)*(exp(-a*t)+exp(-b*t))"),
            ],
            solution="The pair works with probability $p_A+p_B-p_Ap_B$, and C is needed as well: $$R = "
            r"p_C\,(p_A+p_B-p_Ap_B).$$ Now put $e^{-at}$ for $p_A$, and so on. The product $p_Ap_B$ becomes "
            "$e^{-(a+b)t}$.",
        ),
        Formula(
            "C in parallel with the series pair A, B.",
            "exp(-(a+b)*t)+exp(-c*t)-exp(-(a+b+c)*t)",
            variables=variables,
            hints=["Replace the series pair by one component.", "That component has rate $a+b$."],
            slips=[
                swapped("exp(-c*t)*(exp(-a*t)+exp(-b*t)-exp(-(a+b)*t))"),
                parallel_added("exp(-(a+b)*t)+exp(-c*t)"),
            ],
            solution="A and B in series act as one component, with $p_{AB} = e^{-(a+b)t}$. That is in "
            r"parallel with C, so $$R = p_{AB}+p_C-p_{AB}\,p_C.$$ In the last term all three rates add.",
        ),
    )


def _reliability_from(life: Callable[..., float], rate: float) -> str:
    """R(t), from a formula for the life of four like engines. A life of 0 stands for a failed engine."""
    p = f"exp(-{rate:g}*t)"
    working = [sum(state) for state in product((0, 1), repeat=4) if life(*state) > 0]
    return "+".join(f"{working.count(up)}*{p}^{up}*(1-{p})^{4 - up}" for up in range(5))


def _area_under(curve: Callable[[float], float], rate: float) -> float:
    """By the midpoint rule in x = exp(−rate·t), which brings the whole tail within reach."""
    points = [(step + 0.5) / 200 for step in range(200)]
    return sum(curve(-log(x) / rate) / (rate * x) for x in points) / len(points)


@define(
    "8.2",
    "How long the aircraft flies",
    vary={"rate": [n / 20 for n in range(4, 61)]},
    section="Reliability against time",
    level="core",
)
def aircraft(rate: float = 1) -> Problem:
    two, three, four = (f"exp(-{n * rate:g}*t)" for n in (2, 3, 4))
    engine = 1 / Fraction(str(rate))
    return Problem(
        "An aircraft flies as long as each wing has a working engine. Engines 1 and 2 are on the left, and 3 "
        "and 4 on the right. Time is measured in units of 10,000 h. The engines' lives $T_1$ to $T_4$ are "
        f"independent and exponential, each with rate {rate:g}.",
        Formula(
            "Write the aircraft's life in terms of the engines' lives, using min and max.",
            "min(max(T1,T2),max(T3,T4))",
            variables=["T1", "T2", "T3", "T4"],
            hints=["When does the left wing lose its power?", "The flight ends when the first wing does."],
            slips=[
                swapped("max(min(T1,T2),min(T3,T4))"),
                Slip("min(T1+T2,T3+T4)", "parallel taken as standby", "Both engines run from the start."),
            ],
            solution=r"A wing has power until its *last* engine fails, so the left lasts $\max(T_1, T_2)$ "
            r"and the right $\max(T_3, T_4)$. The aircraft flies until its *first* wing fails, so take the "
            "minimum of those two.",
            section="A system has a life",
        ),
        Formula(
            "Write its reliability $R(t)$.",
            f"4*{two}-4*{three}+{four}",
            variables={"t": (0.1 / rate, 2 / rate)},
            hints=[SUBSTITUTE, "One wing has $2p-p^2$, and both wings are needed."],
            slips=[swapped(f"2*{two}-{four}")],
            solution="If each engine works with probability $p$, a wing has $2p-p^2$. Both wings are "
            r"needed: $$R = (2p-p^2)^2 = 4p^2-4p^3+p^4.$$ Now put $p = e^{-\lambda t}$ with $\lambda = "
            rf"{rate:g}$, so that $p^n = e^{{-n\lambda t}}$. Multiplying out first makes the next part easy.",
            follows=lambda a: _reliability_from(a, rate),
        ),
        Quantity(
            "Find its mean life, in units of 10,000 h.",
            engine * 11 / 12,
            unit="× 10,000 h",
            hints=["The mean is the area under (b).", r"The area under $e^{-\lambda t}$ is $1/\lambda$."],
            slips=[
                Slip(
                    engine * 3 / 2,
                    "means put in place of lives",
                    "That is the mean of one wing. The first of two wings to fail goes sooner, on average.",
                ),
                Slip(
                    engine * 3 / 4,
                    "a constant rate assumed",
                    "A wing is not exponential, so you cannot add 1/MTTF for the two "
                    "wings. Integrate $R(t)$.",
                ),
            ],
            solution=r"The mean is the area under $R(t)$, and a term $c\,e^{-\lambda t}$ has area "
            rf"$c/\lambda$. So take (b) term by term: $$\text{{MTTF}} = \frac{{4}}{{{2 * rate:g}}} - "
            rf"\frac{{4}}{{{3 * rate:g}}} + \frac{{1}}{{{4 * rate:g}}}.$$ That is 11/12 of the mean of one "
            "engine, although on a short flight the aircraft is far safer than one engine.",
            follows=lambda b: _area_under(b, rate),
            section="The station as it stands",
        ),
        figure=parse("(1 | 2) & (3 | 4)"),
    )


def _means(draw: Draw) -> dict:
    ranges = ((15, 25), (26, 40), (41, 55), (56, 80))
    return {"means": tuple(1000 * draw.whole(low, high) for low, high in ranges)}


def _ladder(p1: float, p2: float, p6: float, p3: float, p4: float, p5: float) -> list[float]:
    """The reliabilities of the blocks of `1 | 2 & (6 | 3 & (4 | 5))`, from the inside out."""
    pair = 1 - (1 - p4) * (1 - p5)
    inner = 1 - (1 - p6) * (1 - p3 * pair)
    return [pair, p3 * pair, inner, p2 * inner, 1 - (1 - p1) * (1 - p2 * inner)]


@define(
    "8.3",
    "A year without a visit",
    vary=_means,
    section="Reliability against time",
    level="core",
)
def year_unattended(means: tuple = (20000, 30000, 50000, 60000)) -> Problem:
    a, b, c, d = (exp(-YEAR / mean) for mean in means)
    blocks = _ladder(a, b, a, b, c, d)
    names = ["4 or 5", "in series with 3", "in parallel with 6", "in series with 2", "in parallel with 1"]
    a1, b1, c1, d1 = (1 - YEAR / mean for mean in means)
    return Problem(
        f"A lighthouse is powered as in the diagram. The lives are independent and exponential. The MTTF is "
        f"{means[0]} h for components 1 and 6, {means[1]} h for 2 and 3, {means[2]} h for 4, "
        f"and {means[3]} h "
        "for 5.",
        Probability(
            "Find the probability that it has power throughout a year of 8760 h.",
            blocks[-1],
            hints=[AT_A_YEAR, "Reduce from the inside out, beginning with the pair 4, 5."],
            slips=[
                Slip(
                    _ladder(a1, b1, a1, b1, c1, d1)[-1],
                    "λt taken for the probability of failure",
                    r"That needs $\lambda t$ to be small. Here use $e^{-\lambda t}$.",
                )
            ],
            solution="Fix the time at one year, and this is a static system. Each component works with "
            r"probability $\exp(-8760/\text{MTTF})$, "
            f"so $p_1 = p_6 = {tex(a)}$, $p_2 = p_3 = {tex(b)}$, $p_4 = {tex(c)}$ and "
            f"$p_5 = {tex(d)}$. Reduce from the inside out: multiply reliabilities in series, and "
            "unreliabilities in parallel.\n\n"
            + markdown_table(["Block", "Reliability"], zip(names, blocks, strict=True)),
        ),
        Choice(
            "It has got through the first year, and nobody has visited. Is the second year as safe?",
            "No: it may have lost components on the way",
            options={
                "No: it may have lost components on the way": "The components do not age, but the system "
                "does, by using up its redundancy.",
                "No: the working components have become worn": "An exponential component that works is as "
                "good as new.",
                "Yes: every component's life is memoryless": "That would do if every component were known to "
                "work. We know only that the system does.",
            },
            hints="What do you know about component 1, if you know only that the light is on?",
            section="Redundancy: the system ages",
            solution="A component that works is as good as new, but the light being on does not show that "
            "they all work. Some may have failed unseen, so the second year may start with fewer spares. "
            "The components do not age, but the system does.",
        ),
        figure=parse("1 | (2 & (6 | (3 & (4 | 5))))"),
    )


@define(
    "8.4",
    "The same component twice",
    vary=_means,
    section="Reliability against time",
    level="further",
)
def appearing_twice(means: tuple = (20000, 30000, 50000, 60000)) -> Problem:
    p1, p2, p3, p4 = (exp(-YEAR / mean) for mean in means)
    rest = p2 * (1 - (1 - p3) * (1 - p4))

    def counted_twice(value: object) -> Slip:
        why = (
            "That treats the second boxes for 1 and 2 as separate components. Each fails in both places at "
            "once."
        )
        return Slip(value, "a shared component counted twice", why)

    return Problem(
        "In this diagram of a beacon's power supply, components 1 and 2 each appear twice. The "
        "four lives are "
        f"independent and exponential, with MTTF {means[0]}, {means[1]}, {means[2]} and {means[3]} h for "
        "components 1 to 4.",
        Probability(
            "Find the reliability over a year of 8760 h.",
            p1 + (1 - p1) * rest,
            hints=[
                "The block rules fail when a component appears twice. Pivot on 1.",
                "If 1 works, so does the system. If it has failed, cross out both its boxes. What is left?",
            ],
            slips=[counted_twice(_ladder(p1, p2, p1, p2, p3, p4)[-1])],
            solution=r"Each component lasts the year with probability $\exp(-8760/\text{MTTF})$, so $p_1$ "
            f"to $p_4$ are ${tex(p1)}$, ${tex(p2)}$, ${tex(p3)}$ and ${tex(p4)}$. The block rules fail when "
            "a component appears twice, so pivot on 1. If it works, so does the system. If not, the system "
            rf"needs 2 (once is enough) and one of 3 and 4: $$R(0_1) = {tex(p2)} \times (1 - {tex(1 - p3)} "
            rf"\times {tex(1 - p4)}) = {tex(rest)}.$$ Then $R = p_1 + q_1 R(0_1) = {tex(p1)} + "
            rf"{tex(1 - p1)} \times {tex(rest)}$.",
        ),
        Formula(
            "Write the reliability in terms of the components' reliabilities, $p_1$ to $p_4$.",
            "p1+(1-p1)*p2*(p3+p4-p3*p4)",
            variables=["p1", "p2", "p3", "p4"],
            hints=["Find the minimal paths, and redraw.", "They are {1}, {2, 3} and {2, 4}."],
            slips=[counted_twice("1-q1*(1-p2*(1-q1*(1-p2*(1-q3*q4))))")],
            solution=r"The minimal paths are $\{1\}$, $\{2, 3\}$ and $\{2, 4\}$, so the system is just `1 | "
            "(2 & (3 | 4))`, in which nothing appears twice. Either 1 works, or it has failed and 2 works "
            "with at least one of 3 and 4. The second boxes for 1 and 2 add nothing.",
        ),
        figure=parse("1 | (2 & (1 | (2 & (3 | 4))))"),
    )


@define(
    "8.11",
    "One failure at a time",
    vary={"k": [2, 3, 4], "spare": [2, 3], "mean": [6, 8, 10, 15, 20, 24]},
    section="Redundancy: the system ages",
    level="further",
)
def stages(k: int = 4, spare: int = 2, mean: int = 12) -> Problem:
    n = k + spare
    waits = [mean / j for j in range(n, k - 1, -1)]
    added = " + ".join(f"{mean}/{j}" for j in range(n, k - 1, -1))
    return Problem(
        f"A satellite has {n} gyroscopes, all running, and needs {k} of them. Their lives are independent "
        f"and exponential, with mean {mean} years.",
        Quantity(
            "Find the mean time to the first failure of a gyroscope.",
            mean / n,
            unit="years",
            hints=["The first failure is the life of which kind of system?", "In series, the rates add."],
            slips=[Slip(mean, "one unit for all", f"There are {n} chances for a failure at every moment.")],
            solution=f"The first failure ends a series system of all {n}, and in series the rates add. Each "
            f"has the rate $1/{mean}$ per year, so together they have ${n}/{mean}$. The mean wait is its "
            f"reciprocal, ${mean}/{n}$.",
            section="Series: the hazards add",
        ),
        Quantity(
            "Find the satellite's mean life.",
            sum(waits),
            unit="years",
            hints=[
                "After each failure the survivors are as good as new. Add the mean waits.",
                f"The satellite is lost at failure number {spare + 1}, when {k} were running.",
            ],
            slips=[
                Slip(sum(waits[:-1]), "more than k", f"It still works with exactly {k}. Add that stage."),
                Slip((spare + 1) * mean / n, "the rate not reduced", "Each failure leaves fewer to fail."),
            ],
            solution="After each failure the survivors are as good as new. While $j$ run, the mean wait for "
            f"the next is ${mean}/j$, as in (a). The satellite lives through the stages from {n} running "
            rf"down to {k}, so $$\text{{MTTF}} = {added}.$$ Each stage is longer than the one before, "
            "since fewer are left to fail.",
            follows=lambda a: a + sum(waits[1:]),
        ),
        Quantity(
            "What value does the satellite's hazard approach at great ages?",
            k / mean,
            unit="per year",
            hints=[
                "Picture a satellite that has lasted far beyond its mean. How many gyroscopes has it left?",
                f"Almost surely just {k}, and the next failure ends it.",
            ],
            slips=[
                Slip(
                    1 / sum(waits),
                    "a constant rate assumed",
                    "1/MTTF is the hazard only if that is constant.",
                )
            ],
            solution="A satellite that is very old and still works has almost surely used up its spares. It "
            f"is then {k} gyroscopes in series, whose rates add. So the hazard climbs from 0 towards "
            f"${k}/{mean}$.",
        ),
        figure=k_out_of_n(k, *range(1, n + 1)),
    )
