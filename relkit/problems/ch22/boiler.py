"""A trip from its test records to its test interval."""

from math import log, sqrt

from relkit.basics.display import tex
from relkit.basics.roots import root
from relkit.practice import Choice, Count, Probability, Problem, Quantity, Refinement, Slip, define
from relkit.problems.ch12.hand_rule import NO_HALF, PRODUCT, WHY_HALF, exact, mean_survival


@define(
    "22.2",
    "Low water in the boiler",
    vary={"faults": [20, 22, 26, 28], "valve": [0.012, 0.014, 0.016], "demands": [0.3, 0.4, 0.6, 0.8]},
    section="12: The average of a product",
)
def boiler(faults: int = 24, valve: float = 0.015, demands: float = 0.5) -> Problem:
    probe = faults / 300
    pair, q = probe**2 / 3, probe**2 / 3 + valve / 2
    target = 0.001 / demands

    def months(squared: float) -> float:
        return 12 * (sqrt(valve**2 / 4 + 4 * squared * target) - valve / 2) / (2 * squared)

    def average(years: float) -> float:
        return 1 - 2 * mean_survival((valve + probe) * years) + mean_survival((valve + 2 * probe) * years)

    return Problem(
        "A boiler has two water probes. If either senses low water, a valve shuts off the fuel. Faults in "
        "these three parts stay hidden until the yearly test of them all, which mends them in no time. The "
        f"firm has 15 such boilers, and in 10 years the tests have found {faults} failed probes. A valve "
        f"fails at {valve} per year. A boiler's water runs low {demands} times a year. Faults are "
        "independent, and the usual hand approximations are good enough.",
        Quantity(
            "Estimate the failure rate of one probe.",
            probe,
            unit="per year",
            section="12: The rate, from test records",
            hints=[
                "How many probes were in service?",
                "Divide the faults by the years of service of them all.",
            ],
            slips=[
                Slip(2 * probe, "systems counted for components", "Each boiler has two probes."),
                Slip(faults / 10, "the fleet's rate", "That is for all 30 probes together."),
            ],
            shortcuts=[Refinement(-log(1 - probe), "counting only the time before a fault", accepted=True)],
            solution=rf"There were $15 \times 2 \times 10 = 300$ probe-years, so $\lambda = {faults}/300$.",
        ),
        Probability(
            "Find the chance that the fuel stays on when the water runs low.",
            q,
            marks=4,
            tolerance=0.025,
            follows=lambda a: a**2 / 3 + valve / 2,
            hints=[
                "It stays on if the valve has failed, or both probes have. Average each over the year.",
                r"One part gives $\lambda T/2$, and a pair tested together $(\lambda T)^2/3$.",
            ],
            slips=[
                Slip(probe**2 / 4 + valve / 2, PRODUCT, "Both probes are at their worst at the same time."),
                Slip(probe**2 + valve, NO_HALF, WHY_HALF),
                Slip(pair, "a component left out", "The valve must work too."),
                Slip(probe + valve / 2, "series and parallel swapped", "One working probe is enough."),
            ],
            shortcuts=[exact(average(1))],
            solution=r"The probes are a 1oo2 pair, tested together, in series with the valve: $$Q \approx "
            rf"\frac{{{tex(probe)}^2}}3 + \frac{{{valve}}}2 = {tex(pair)} + {tex(valve / 2)} = {tex(q)}.$$ "
            f"The valve is far more reliable than a probe, and yet it makes up {valve / 2 / q:.0%} of this.",
        ),
        Quantity(
            "How many years pass, on average, between the times that one boiler is fired with low water?",
            1 / (demands * q),
            unit="years",
            tolerance=0.025,
            follows=lambda b: 1 / (demands * b),
            section="12: From demands to accidents",
            hints=[
                "It takes low water, and then a failed trip.",
                "Find how often that happens, and invert it.",
            ],
            slips=[
                Slip(demands * q, "the frequency for the time", "That is how often it happens in a year."),
                Slip(1 / q, "the demand rate left out", "That is the number of demands between accidents."),
            ],
            shortcuts=[exact(1 / (demands * average(1)))],
            solution=rf"The frequency is $dQ = {demands} \times {tex(q)} = {tex(demands * q)}$ a year, and "
            "the mean time between accidents is 1 over that.",
        ),
        Quantity(
            "The insurer asks for at least 1,000 years. Find the longest time between tests that will do.",
            months(pair),
            unit="months",
            marks=4,
            tolerance=0.02,
            follows=lambda a: months(a**2 / 3),
            section="12: The longest interval",
            hints=[
                "What must the chance in (b) come down to?",
                "Write (b) for a general $T$. One term goes as $T$, and the other as $T^2$.",
            ],
            slips=[
                Slip(12 * target / q, "Q taken as proportional to T", "The pair's term goes as $T^2$."),
                Slip(24 * target / valve, "a component left out", "The probes use up some of the allowance."),
                Slip(
                    months(pair) / 12, "years for months", "That is in years. Convert it, or type the unit."
                ),
            ],
            shortcuts=[exact(12 * root(lambda years: average(years) - target, 0.01, 2))],
            solution=rf"We need $Q \le 0.001/{demands} = {tex(target)}$. With $T$ in years, solve "
            rf"$${tex(pair)}\,T^2 + {tex(valve / 2)}\,T = {tex(target)}.$$ The positive root is "
            f"${tex(months(pair) / 12, 4)}$ years, or {months(pair):.2f} months. In practice, round "
            "down to a convenient interval.",
        ),
        Count(
            "Which safety integrity level does a trip reach if it just meets the insurer's demand?",
            2,
            marks=1,
            section="12: Safety integrity levels",
            hints=["The level depends on $Q$, and not on the frequency of accidents.", "Use the $Q$ of (d)."],
            slips=[Slip(3, "the band's wrong end", "SIL 3 needs a $Q$ below $10^{-3}$.")],
            solution=f"Its $Q$ is ${tex(target, 3)}$, which lies between $10^{{-3}}$ and $10^{{-2}}$.",
        ),
        Choice(
            "The firm would rather keep to yearly tests. Which one change would lower the risk most?",
            "A second valve, so that either can shut off the fuel",
            options={
                "A second valve, so that either can shut off the fuel": "That all but removes the larger "
                "term.",
                "A third probe, so that any of the three can trip": "That lowers only the smaller term.",
                "Testing the two probes six months apart": "That lowers only the smaller term, and not by "
                "half.",
                "A third probe, with a vote of two out of three": "That triples the probes' term.",
            },
            section="12: Channels that vote",
            hints="Which term of (b) is the larger?",
            solution=f"Even perfect probes would leave ${tex(valve / 2)}$. A second valve takes that term to "
            f"${valve}^2/3$, and $Q$ to ${tex(pair + valve**2 / 3, 2)}$.",
        ),
    )
