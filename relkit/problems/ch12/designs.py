"""Choosing a design and a schedule for redundant channels: staggering and common cause."""

from math import exp
from typing import Any

from relkit.basics.display import tex
from relkit.practice import Choice, Formula, Probability, Problem, Quantity, Shortcut, Slip, define
from relkit.problems.ch12.hand_rule import NO_COMMON_CAUSE, PRODUCT, exact, in_months, mean_survival, no_half
from relkit.systems.parsing import parse


@define(
    "12.22",
    "Staggering two valves",
    vary={"rate": [n / 1000 for n in range(20, 80, 5)], "months": [2, 3, 4, 6]},
    section="Half an interval apart",
    level="core",
)
def staggering(rate: float = 0.05, months: int = 4) -> Problem:
    x = rate * months / 12
    together = 1 - 2 * mean_survival(x) + mean_survival(2 * x)
    staggered = 1 - 2 * mean_survival(x) + exp(-x / 2) * mean_survival(x)
    product = Slip(
        x**2 / 4,
        PRODUCT,
        "Multiply the two sawteeth first, and average afterwards.",
        section="The average of a product",
    )
    return Problem(
        "A gas main has two shut-off valves, either of which can stop the flow. Each develops hidden faults "
        f"independently at {rate} per year, and is tested every {months} months. Tests take no time. Find "
        r"true time averages; the leading term, from $q \approx \lambda t$, is enough.",
        Probability(
            "Find the pair's unavailability if both are tested on the same day.",
            together,
            hints=[
                r"At a time $t$ after the tests, both are down with chance $(\lambda t)^2$.",
                "Average it.",
            ],
            slips=[
                product,
                Slip(x**2 / 2, "half the peak", "A parabola averages a third of its peak."),
                Slip(x**2, "the peak for the average", "That is just before the tests."),
                Slip(x / 2, "the rule for one component", "Both valves must be down."),
                Slip(x, "the pair taken as series", "Either valve can stop the flow, so both must be down."),
                in_months((12 * x) ** 2 / 3),
            ],
            shortcuts=[Shortcut(x**2 / 3, "the leading term", accepted=True)],
            solution=r"A time $t$ after the tests, each valve is down with chance about $\lambda t$, and "
            r"both with chance $(\lambda t)^2$. Multiply first, and average afterwards: $$Q \approx "
            rf"\frac1T\int_0^T (\lambda t)^2\,dt = \frac{{(\lambda T)^2}}{{3}}.$$ Here $\lambda T = {rate} "
            rf"\times {months}/12 = {tex(x)}$, which gives ${tex(x**2 / 3)}$. The exact value is slightly "
            "less. The product of the two averages has a 4 in place of the 3, and flatters the pair.",
            section="The average of a product",
        ),
        Probability(
            "Find it if B is tested halfway between the tests of A.",
            staggered,
            hints=[
                "The pattern now repeats every half interval.",
                r"Average $\lambda t \times \lambda(t+T/2)$ from 0 to $T/2$.",
            ],
            slips=[
                product,
                Slip(
                    x**2 / 12, "staggering taken to halve the interval", "Each valve still waits a whole $T$."
                ),
                Slip(x**2 / 3, "the staggering left out", "That is for tests on the same day."),
                Slip(
                    x**2 / 6,
                    "staggering taken to halve the risk",
                    "It halves the peak, but raises the troughs.",
                ),
                Slip(
                    5 * x**2 / 48,
                    "half an interval averaged over a whole one",
                    "The integral runs over $T/2$, so divide it by $T/2$.",
                ),
                in_months(5 * (12 * x) ** 2 / 24),
            ],
            shortcuts=[Shortcut(5 * x**2 / 24, "the leading term", accepted=True)],
            solution="The pattern now repeats every half interval. When one valve was tested a time $t$ "
            r"ago, the other was tested $t+T/2$ ago, so $$Q \approx \frac2T\int_0^{T/2} \lambda^2 "
            r"t\Big(t+\frac T2\Big)\,dt = \lambda^2\Big(\frac{T^2}{12}+\frac{T^2}{8}\Big) = "
            rf"\frac{{5}}{{24}}(\lambda T)^2.$$ That is ${tex(5 * x**2 / 24)}$, and the exact value is "
            "slightly less. The same number of tests leaves 5/8 of the risk in (a).",
            follows=lambda a: 5 * a / 8,
        ),
        Formula(
            r"Now B is tested a time $sT$ after A, where $0 \le s \le 1$. The leading term is "
            r"$k(\lambda T)^2$. Write $k$ in terms of $s$.",
            "1/3-s*(1-s)/2",
            variables=["s"],
            hints=[
                "Measure time $u$ in intervals from A's test. B's last test was $u+1-s$ ago while $u$ is "
                "below $s$, and $u-s$ ago after that.",
                r"Add $\int_0^s u(u+1-s)\,du$ and $\int_s^1 u(u-s)\,du$. Check that $s = 0$ gives 1/3.",
            ],
            slips=[
                Slip("1/4", PRODUCT, "That is the average over all values of $s$."),
                Slip(
                    "1/3-s/2",
                    "a negative age",
                    "Before B's test, its last one was $u+1-s$ ago, and not $u-s$.",
                ),
                Slip("1/3+s/2", "B's test left out", "B is the older only until its own test, at $u = s$."),
                Slip(
                    "1/3-s/2+s^3/6",
                    "only one stretch of the interval",
                    "The pair can also be down between A's test and B's.",
                ),
            ],
            solution="Measure time $u$ in intervals from A's test, so that A's age is $u$. B's age is "
            "$u+1-s$ until its own test at $u = s$, and $u-s$ after it. Average the product of the two "
            r"ages: $$k = \int_0^s u(u+1-s)\,du + \int_s^1 u(u-s)\,du = \frac13 - \frac s2 + "
            r"\frac{s^2}{2}.$$ This gives 1/3 at $s = 0$ and 5/24 at $s = 1/2$, as it should. The parabola "
            "is lowest there, and flat, so a test a few days off the middle loses almost nothing.",
        ),
        figure=parse("A | B"),
    )


@define(
    "12.24",
    "A third channel, or more tests?",
    vary={"rate": [0.02, 0.03, 0.04, 0.05, 0.07, 0.08, 0.09], "beta": [0.06, 0.07, 0.08, 0.1, 0.12, 0.15]},
    section="Common cause",
    level="core",
)
def common_cause(rate: float = 0.06, beta: float = 0.1) -> Problem:
    def total(n: int, x: float) -> float:
        return ((1 - beta) * x) ** n / (n + 1) + beta * x / 2

    def part(
        question: str, n: int, x: float, hint: str, meaning: str, *extra: Slip, **details: Any
    ) -> Quantity:
        own, shared = ((1 - beta) * x) ** n / (n + 1), beta * x / 2
        one, two, three = (mean_survival((k * (1 - beta) + beta) * x) for k in (1, 2, 3))
        # With three channels, their own faults count for too little to tell these slips from rounding.
        slips_of_a_pair = [
            Slip(
                own * 3 / 4 + shared,
                PRODUCT,
                "The channels are tested together, so divide by 3, not by 4.",
                section="The average of a product",
            ),
            Slip(
                x**2 / 3 + shared,
                "shared faults counted twice",
                r"A channel's own rate is $(1-\beta)\lambda$.",
            ),
            Slip(shared, "independent faults left out", "The channels can also fail one by one."),
        ]
        return Probability(
            question,
            own + shared,
            hints=[r"The common cause acts as one more component in series, with rate $\beta\lambda$.", hint],
            slips=[
                Slip(x**n / (n + 1), NO_COMMON_CAUSE, "The shared faults defeat every channel at once."),
                no_half(own + 2 * shared),
                *(slips_of_a_pair if n == 2 else []),
                Slip(
                    own,
                    "the common-cause term left out",
                    r"Add $\beta\lambda T/2$ for the faults that strike every channel.",
                ),
                Slip(
                    own + n * shared,
                    "common cause counted for each channel",
                    "One shared fault strikes them all, so it is counted once.",
                ),
                *extra,
            ],
            shortcuts=[exact(1 - 2 * one + two if n == 2 else 1 - 3 * one + 3 * two - three)],
            solution="Treat the shared faults as one more component, in series with the channels. With "
            rf"$\lambda T = {tex(x)}$, the chance that {'both' if n == 2 else 'all three'} channels are "
            rf"down by their own faults averages $$\frac{{((1-\beta)\lambda T)^{n}}}{{{n + 1}}} = "
            rf"\frac{{({tex(1 - beta)} \times {tex(x)})^{n}}}{{{n + 1}}} = {tex(own)}.$$ The common cause "
            rf"adds $\beta\lambda T/2 = {beta} \times {tex(x)}/2 = {tex(shared)}$. {meaning}",
            **details,
        )

    return Problem(
        "A turbine has two overspeed trips, of which one is enough. Each develops hidden faults at "
        rf"{rate} per year, and the share $\beta = {beta}$ of these strikes every channel at once. All are "
        "tested together, once a year. Add the leading terms of the two true time averages: for the "
        "channels' own faults, and for the common cause.",
        part(
            "Find the pair's unavailability.",
            2,
            rate,
            r"Add $\beta\lambda T/2$ to $\big((1-\beta)\lambda T\big)^2/3$.",
            f"So the shared faults, only {beta:.0%} of all, cause "
            f"{beta * rate / 2 / total(2, rate):.0%} of the unavailability.",
        ),
        part(
            "Find it with a third such channel, any one of the three being enough.",
            3,
            rate,
            r"The average of $t^3$ over the interval is $T^3/4$. The common-cause term stays as it was.",
            f"A whole new channel has taken only {1 - total(3, rate) / total(2, rate):.0%} off (a).",
        ),
        part(
            "Find it for the original pair, tested twice a year.",
            2,
            rate / 2,
            "One term of (a) is halved, and the other is quartered.",
            f"Both terms have shrunk, and {1 - total(2, rate / 2) / total(2, rate):.0%} of (a) has gone.",
            Slip(total(2, rate) / 4, "the whole result quartered", "The common-cause term is only halved."),
            Slip(total(2, rate) / 2, "the whole result halved", "The channels' own term goes as $T^2$."),
            follows=lambda a: (a - beta * rate / 2) / 4 + beta * rate / 4,
        ),
        Choice(
            "What limits the gain from adding more and more channels?",
            "The shared faults, whose term does not shrink",
            options={
                "The shared faults, whose term does not shrink": "No number of channels takes $Q$ below "
                rf"$\beta\lambda T/2 = {tex(beta * rate / 2)}$. More frequent tests do, so they win here.",
                "The channels' own faults, which grow in number": "There are more of them, but all the "
                "channels must be down together, and that term shrinks quickly.",
                "Nothing: each channel divides Q by the same factor": "Compare (a) with (b), term by term.",
            },
            hints="Which term is the same in (a) and (b)?",
            solution="Compare (a) and (b) term by term. A further channel all but removes the first term, "
            rf"and leaves $\beta\lambda T/2 = {tex(beta * rate / 2)}$ untouched, since a shared fault "
            "defeats any number of channels. To go below that, test more often, as in (c), stagger the "
            "tests, or make the channels differ.",
        ),
        figure=parse("(A | B) & common"),
    )
