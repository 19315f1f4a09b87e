"""A proof from the balance equations, for machines that stop together."""

from relkit.basics.display import tex
from relkit.practice import Problem, Proof, Quantity, Slip, define


def _proof() -> Proof:
    return Proof(
        "Call the states 0 (running), 1 (the press is down) and 2 (the oven is down), and "
        r"let $\rho_i = \lambda_i/\mu_i$. Show that the steady-state availability is "
        r"$1/(1+\rho_1+\rho_2)$.",
        [
            "Nothing fails while the line is stopped. So for $i = 1, 2$, the only arrow into "
            r"state $i$ is $\lambda_i$, from 0, and the only arrow out is $\mu_i$.",
            "In the steady state, the flow of probability into each state equals the flow out.",
            r"So $\lambda_i P_0 = \mu_i P_i$, which gives $P_i = \rho_i P_0$ for $i = 1, 2$.",
            "The machines are never both down, so $P_0 + P_1 + P_2 = 1$.",
            r"Substituting, $P_0\,(1+\rho_1+\rho_2) = 1$.",
            "The line works only in state 0, so its availability is $P_0 = "
            r"1/(1+\rho_1+\rho_2)$.",
        ],
        needs={2: [], 3: [1, 2], 4: [], 5: [3, 4]},
        reasons={
            3: "A balance equation needs the arrows, and the reason why their flows are equal.",
            5: "It puts the ratios of the probabilities into their sum.",
        },
        slips=[
            Slip(
                r"The machines are up or down independently, so $P_0 = \frac{1}{1+\rho_1} \cdot "
                r"\frac{1}{1+\rho_2}$.",
                "stopped machines taken as independent",
                "If the press is down, the oven is certainly not. That is dependence.",
            ),
            Slip(
                r"So $\mu_i P_0 = \lambda_i P_i$, which gives $P_i = P_0/\rho_i$ for $i = 1, 2$.",
                "λ and μ swapped",
                "A flow is an arrow's rate times the probability of the state that it *leaves*.",
            ),
            Slip(
                "In the steady state, the rates on the arrows into each state add up to "
                "those on the arrows out.",
                "rates balanced for flows",
                r"That would make $\lambda_i = \mu_i$. Each rate must be weighted by a probability.",
            ),
        ],
        hints=[
            "Draw the three states and their four arrows.",
            "Balance gives the ratios of the probabilities. What fixes their size?",
        ],
        solution="Every steady state is found in these two moves. The balance equations give the "
        "probabilities up to a common factor, and their sum fixes it. Here the result says that "
        r"each hour of running brings $\rho_1+\rho_2$ hours of repair.",
    )


@define(
    "11.10",
    "When one stops, both stop",
    vary={"press": [(40, 5), (50, 8), (60, 6), (30, 4)], "oven": [(80, 12), (100, 20), (120, 15), (90, 18)]},
    section="The balance equations",
    level="core",
)
def stopped_line(press: tuple[int, int] = (45, 6), oven: tuple[int, int] = (75, 15)) -> Problem:
    first, second = press[1] / press[0], oven[1] / oven[0]
    up, apart = 1 / (1 + first + second), 1 / ((1 + first) * (1 + second))
    failures = 1 / press[0] + 1 / oven[0]
    return Problem(
        "A tile works has a press (1) and an oven (2) in one line. When either fails, the "
        "line stops until it is mended, and meanwhile the other cannot fail. Machine $i$ fails "
        r"at rate $\lambda_i$ while it runs, and is mended at rate $\mu_i$. The press has an "
        f"MTTF of {press[0]} h and an MTTR of {press[1]} h. The oven has {oven[0]} h and "
        f"{oven[1]} h. A year has 8760 h.",
        _proof(),
        Quantity(
            "For how many hours a year does the line run?",
            8760 * up,
            unit="h per year",
            hints=[
                r"$\rho_i$ is the machine's MTTR over its MTTF.",
                "Use (a), and take that share of the year.",
            ],
            slips=[
                Slip(
                    8760 * apart,
                    "stopped machines taken as independent",
                    "The series rule lets a machine fail while the line is stopped.",
                ),
                Slip(
                    8760 * (1 - first - second),
                    "weights not normalised",
                    "Divide by the sum of all three weights.",
                ),
                Slip(8760 * (1 - up), "time down for time up", "That is the time for which it is stopped."),
            ],
            solution=rf"Here $\rho_1 = {press[1]}/{press[0]}$ and $\rho_2 = {oven[1]}/{oven[0]}$, so "
            rf"the line runs for $$\frac{{8760}}{{1 + {tex(first)} + {tex(second)}}} = "
            f"{tex(8760 * up)}$$ hours. The series rule would give {8760 * (up - apart):.0f} fewer, "
            "because it lets each machine go on failing while the other is being mended.",
        ),
        Quantity(
            "How many times a year does it stop?",
            8760 * up * failures,
            unit="per year",
            follows=lambda b: b * failures,
            section="How often a chain fails",
            hints=[
                "Stops are the flow out of state 0.",
                "Multiply the hours of running by the total failure rate.",
            ],
            slips=[
                Slip(8760 * failures, "time down left out", "Nothing fails while the line is stopped."),
                Slip(
                    8760 * (1 / sum(press) + 1 / sum(oven)),
                    "stopped machines taken as independent",
                    "Each machine also rests during the *other's* repairs.",
                ),
            ],
            solution=r"Stops are the flow out of state 0, which is $P_0\,(\lambda_1+\lambda_2)$. Only "
            rf"the hours of running count, so a year has $${tex(8760 * up)} \times "
            rf"\left(\frac{{1}}{{{press[0]}}} + \frac{{1}}{{{oven[0]}}}\right) = "
            f"{tex(8760 * up * failures)}.$$ The mean stop lasts {(1 - up) / (up * failures):.1f} h, "
            "which lies between the two MTTRs.",
        ),
    )
