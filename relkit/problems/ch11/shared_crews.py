"""Identical units that share repair crews: Markov chains whose states lie in a row."""

from relkit.basics.display import number, tex
from relkit.practice import Choice, Formula, Probability, Problem, Quantity, Slip, define
from relkit.problems.ch11.chains import (
    BALANCE,
    FIRST_STEP,
    MENDED,
    ONE_RUNNING,
    QUEUE,
    UNREPAIRED,
    as_ratio,
    row_weights,
    share_in_last,
)


@define(
    "11.3",
    "One crew or two",
    vary={
        "fail": [0.002, 0.0025, 0.004, 0.005, 0.008, 0.0125, 0.02],
        "mend": [0.05, 0.08, 0.125, 0.2, 0.25, 0.4],
    },
    section="The balance equations",
    level="core",
)
def crews(fail: float = 0.01, mend: float = 0.1) -> Problem:
    rho = fail / mend
    one, two = row_weights(2 * rho, rho), row_weights(2 * rho, rho / 2)
    return Problem(
        f"Two bilge pumps both run, and either is enough. Each fails at rate $\\lambda = {fail}$ per hour. A "
        f"crew repairs one pump at a time, at rate $\\mu = {mend}$ per hour. Draw the state diagram before "
        f"you begin.",
        Probability(
            "Find the steady-state availability with one repair crew.",
            1 - share_in_last(one),
            hints=[
                "Take the states 2 up, 1 up and 0 up. What is the rate on each of the four arrows?",
                BALANCE,
            ],
            slips=[
                Slip(
                    1 - share_in_last(two),
                    QUEUE,
                    "With one crew, the second pump to fail has to wait. The rate out of 0 up is only μ.",
                ),
                Slip(
                    1 - share_in_last(row_weights(rho, rho)),
                    ONE_RUNNING,
                    "With both running, either can fail: the rate is 2λ.",
                ),
                Slip(1 - one[2], "weights not normalised", "Divide by the sum of all three weights."),
                Slip(1 - share_in_last(one, 2), "a working state left out", "One pump is enough."),
            ],
            solution=r"Count the pumps that are up. From 2 either can fail, at $2\lambda$, and from 1 the "
            r"rate is $\lambda$. The one crew makes both repair rates $\mu$. The states lie in a row, so "
            r"neighbours balance: $$2\lambda P_2 = \mu P_1, \qquad \lambda P_1 = \mu P_0.$$ With "
            rf"$\lambda/\mu = {tex(rho)}$, $P_2 : P_1 : P_0$ is {as_ratio(one)}. Divide by their sum. Only "
            f"the last is down, so $A = 1 - {tex(one[2])}/{tex(sum(one))} = "
            f"{tex(1 - share_in_last(one), 6)}$.",
            drift=0.004,
        ),
        Probability(
            "Find it with two crews.",
            1 - share_in_last(two),
            hints=["Which one arrow changes?", "With both pumps down, either repair can finish first."],
            slips=[
                Slip(
                    1 - share_in_last(one),
                    "the second crew left idle",
                    "With both pumps down, both crews work: the rate is 2μ.",
                ),
                Slip(
                    1 - share_in_last(row_weights(rho, rho / 2)),
                    "two crews on one unit",
                    "With one pump down, only one crew has work: that rate is still μ.",
                ),
            ],
            solution=r"Only one arrow changes. With both pumps down, both crews work, so $\lambda P_1 = "
            rf"2\mu P_0$. The weights become {as_ratio(two)}, and $$A = 1 - "
            rf"\frac{{{tex(two[2])}}}{{{tex(sum(two))}}} = {tex(1 - share_in_last(two), 6)}.$$ The "
            "downtime is about halved. No pump ever waits, so the two are independent, and the parallel "
            f"rule gives the same: $1-{tex(rho / (1 + rho))}^2$.",
            drift=0.004,
        ),
        Quantity(
            "Both pumps are working. Find the mean time until both are first down together.",
            (3 * fail + mend) / (2 * fail**2),
            unit="h",
            hints=[
                FIRST_STEP,
                r"$m_2 = 1/(2\lambda) + m_1$, and $m_1 = 1/(\lambda+\mu) + m_2\,\mu/(\lambda+\mu)$.",
            ],
            slips=[
                Slip(1.5 / fail, UNREPAIRED, MENDED),
                Slip(
                    (2 * fail + mend) / (2 * fail**2),
                    "the wrong starting state",
                    "That is the mean time from one pump down. Add the wait for the first failure.",
                ),
                Slip(
                    (2 * fail + mend) / fail**2,
                    "only one unit can fail",
                    "With both running, either can fail: the rate is 2λ.",
                ),
            ],
            solution="Let $m_k$ be the mean time from $k$ up. It is the mean stay there, plus the time "
            "from wherever we go next. From 1 up, the repair wins the race with probability "
            r"$\mu/(\lambda+\mu)$: $$m_2 = \frac{1}{2\lambda} + m_1, \qquad m_1 = \frac{1}{\lambda+\mu} + "
            r"\frac{\mu}{\lambda+\mu}\,m_2.$$ Substituting gives $m_2 = (3\lambda+\mu)/(2\lambda^2) = "
            f"{tex(3 * fail + mend)}/{tex(2 * fail**2)} = {tex((3 * fail + mend) / (2 * fail**2))}$ h. "
            f"Without repair it would be {number(1.5 / fail)} h.",
            section="The time to the first failure",
        ),
        Choice(
            "What does the second crew do to that mean time?",
            "It leaves it unchanged",
            options={
                "It leaves it unchanged": "The second crew has work only once both pumps are down, and by "
                "then the clock has stopped. It shortens outages, and does not postpone the first.",
                "It roughly doubles it": "That would need the repair of a *single* failed pump to go twice "
                "as fast.",
                "It lengthens it by a few per cent": "Look for the arrow that the second crew changes. Is it "
                "used before the first system failure?",
            },
            hints=["In which state does the second crew have anything to do?"],
            solution="The second crew changes only the arrow that leaves 0 up. The clock stops on first "
            "reaching that state, so the arrow is never used, and it appears in neither equation of (c). "
            "A second crew shortens outages but cannot postpone the first. For that, the repair of a "
            "single pump must be quicker.",
            section="The time to the first failure",
        ),
    )


@define(
    "11.7",
    "A spare that rests",
    vary={"mttf": [300, 360, 450, 500, 600, 750, 800, 900], "mttr": [12, 15, 20, 30, 40]},
    section="The balance equations",
    level="further",
)
def repaired_standby(mttf: int = 400, mttr: int = 25) -> Problem:
    rho = mttr / mttf
    resting = "The spare can't fail while it rests, so the first arrow has rate λ, not 2λ."
    return Problem(
        "An island has one generator running and an identical one in cold standby. The spare can't fail "
        "while it "
        f"rests, and takes over at once when needed. A running generator has an MTTF of {mttf} h. One "
        f"mechanic repairs them, one at a time, with an MTTR of {mttr} h. All times are exponential.",
        Formula(
            r"Write the steady-state *unavailability* in terms of $r = \lambda/\mu$.",
            "r^2/(1+r+r^2)",
            variables=["r"],
            hints=[
                "Take as states the number of sound generators. How many of them can fail in each?",
                BALANCE,
            ],
            slips=[
                Slip("2*r^2/(1+2*r+2*r^2)", "a resting spare allowed to fail", resting),
                Slip("r^2", "weights not normalised", "Divide by the sum of all three weights."),
                Slip(
                    "(r/(1+r))^2",
                    QUEUE,
                    "The spare waits for the first generator to fail, and both share a mechanic.",
                ),
                Slip(
                    "r^2/(2+2*r+r^2)",
                    "a crew too many",
                    "There is one mechanic, so the rate out of the blackout is only μ.",
                ),
            ],
            solution="Count the sound generators. Only one runs at a time, so both failure arrows have "
            r"rate $\lambda$. There is one mechanic, so both repair arrows have rate $\mu$. Neighbours "
            r"balance: $$\lambda P_2 = \mu P_1, \qquad \lambda P_1 = \mu P_0.$$ Each step multiplies the "
            "weight by $r$, which gives $1 : r : r^2$. The last state is the blackout, so divide its "
            "weight by the sum.",
        ),
        Quantity(
            "Find the hours of blackout in a year of 8760 h.",
            8760 * share_in_last(row_weights(rho, rho)),
            unit="h per year",
            drift=0.004,
            hints=[
                "The ratio of the rates is the ratio of the mean times, the other way up.",
                f"$r = {mttr}/{mttf}$.",
            ],
            slips=[
                Slip(
                    8760 * share_in_last(row_weights(2 * rho, rho)),
                    "a resting spare allowed to fail",
                    resting,
                ),
                Slip(
                    8760 * share_in_last(row_weights(1 / rho, 1 / rho)),
                    "λ and μ swapped",
                    "A rate is 1 over a mean time, so $r$ is MTTR over MTTF.",
                ),
            ],
            solution=rf"The ratio of the rates is $r = \text{{MTTR}}/\text{{MTTF}} = {mttr}/{mttf} = "
            rf"{tex(rho)}$. Put it into (a), and take that share of the year: $$8760 \times "
            rf"\frac{{{tex(rho**2)}}}{{{tex(1 + rho + rho**2)}}} = "
            f"{tex(8760 * share_in_last(row_weights(rho, rho)))}.$$ Running both generators would nearly "
            "double this, since either could then fail first.",
            follows=lambda a: 8760 * a(r=rho),
        ),
        Quantity(
            "Both are sound. Find the mean time to the first blackout.",
            2 * mttf + mttf**2 / mttr,
            unit="h",
            hints=[FIRST_STEP, r"$m_2 = 1/\lambda + m_1$, and $m_1 = (1+\mu m_2)/(\lambda+\mu)$."],
            slips=[
                Slip(2 * mttf, UNREPAIRED, MENDED),
                Slip(1.5 * mttf + mttf**2 / (2 * mttr), "a resting spare allowed to fail", resting),
                Slip(
                    mttf + mttf**2 / mttr,
                    "the wrong starting state",
                    "That is the mean time with one already failed. Add the wait for the first failure.",
                ),
            ],
            solution="Let $m_k$ be the mean time from $k$ sound generators: the stay there, plus the time "
            r"from the next state. $$m_2 = \frac1\lambda + m_1, \qquad m_1 = \frac{1}{\lambda+\mu} + "
            r"\frac{\mu}{\lambda+\mu}\,m_2.$$ Substituting gives $m_2 = 2/\lambda + \mu/\lambda^2 = "
            f"{2 * mttf} + {tex(mttf**2 / mttr)} = {tex(2 * mttf + mttf**2 / mttr)}$ h. The first term is "
            "cold standby without repair. The second is what the mechanic adds.",
            section="The time to the first failure",
        ),
    )
