"""Identical units that share repair crews: Markov chains whose states lie in a row."""

from relkit.basics.display import number, tex
from relkit.practice import Choice, Formula, Probability, Problem, Quantity, Slip, define

BALANCE = (
    "In the steady state, the flow from each state to the next equals the flow back. A flow is a "
    "probability times a rate."
)
FIRST_STEP = (
    "Give each working state its own mean time to failure. It is the mean stay there, plus the mean "
    "time from wherever the chain goes next."
)
QUEUE = "a shared crew taken as independent"
ONE_RUNNING = "only one unit can fail"
UNREPAIRED = "repairs left out"
MENDED = "While one unit is down the crew is at work, and usually finishes in time."


def _weights(*ratios: float) -> list[float]:
    """Steady-state weights along a row of states, from each step's failure rate over its repair rate."""
    weights = [1.0]
    for ratio in ratios:
        weights.append(weights[-1] * ratio)
    return weights


def _share_in_last(weights: list[float], count: int = 1) -> float:
    return sum(weights[-count:]) / sum(weights)


def _ratio(weights: list[float]) -> str:
    return "$" + " : ".join(map(tex, weights)) + "$"


@define(
    "11.3",
    "One crew or two",
    vary={
        "fail": [0.002, 0.0025, 0.004, 0.005, 0.008, 0.0125, 0.02],
        "mend": [0.05, 0.08, 0.125, 0.2, 0.25, 0.4],
    },
)
def crews(fail: float = 0.01, mend: float = 0.1) -> Problem:
    rho = fail / mend
    one, two = _weights(2 * rho, rho), _weights(2 * rho, rho / 2)
    return Problem(
        f"Two bilge pumps both run, and either is enough. Each fails at rate $\\lambda = {fail}$ per hour. A "
        f"crew repairs one pump at a time, at rate $\\mu = {mend}$ per hour. Draw the state diagram before "
        f"you begin.",
        Probability(
            "Find the steady-state availability with one repair crew.",
            1 - _share_in_last(one),
            hints=[
                "Take the states 2 up, 1 up and 0 up. What is the rate on each of the four arrows?",
                BALANCE,
            ],
            slips=[
                Slip(
                    1 - _share_in_last(two),
                    QUEUE,
                    "With one crew, the second pump to fail has to wait. The rate out of 0 up is only μ.",
                ),
                Slip(
                    1 - _share_in_last(_weights(rho, rho)),
                    ONE_RUNNING,
                    "With both running, either can fail: the rate is 2λ.",
                ),
                Slip(1 - one[2], "weights not normalised", "Divide by the sum of all three weights."),
            ],
            solution=rf"Balance gives $2\lambda P_2 = \mu P_1$ and $\lambda P_1 = \mu P_0$. So $P_2 : P_1 : "
            rf"P_0$ is {_ratio(one)}, and $A = {tex(sum(one[:2]))}/{tex(sum(one))}$.",
        ),
        Probability(
            "Find it with two crews.",
            1 - _share_in_last(two),
            hints=["Which one arrow changes?", "With both pumps down, either repair can finish first."],
            slips=[
                Slip(
                    1 - _share_in_last(one),
                    "the second crew left idle",
                    "With both pumps down, both crews work: the rate is 2μ.",
                ),
                Slip(
                    1 - _share_in_last(_weights(rho, rho / 2)),
                    "two crews on one unit",
                    "With one pump down, only one crew has work: that rate is still μ.",
                ),
            ],
            solution=rf"Now $\lambda P_1 = 2\mu P_0$, and the weights are {_ratio(two)}. No pump ever waits, "
            rf"so the two are independent, and the parallel rule gives "
            rf"the same: $1-{tex(rho / (1 + rho))}^2$.",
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
            ],
            solution=rf"From $m_2 = 1/(2\lambda) + m_1$ and $m_1 = (1+\mu m_2)/(\lambda+\mu)$, $$m_2 = "
            rf"\frac{{3\lambda+\mu}}{{2\lambda^2}} = "
            rf"\frac{{{tex(3 * fail + mend)}}}{{{tex(2 * fail**2)}}}.$$ Without repair it would be "
            rf"{number(1.5 / fail)} h.",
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
        ),
    )


@define(
    "11.7",
    "A spare that rests",
    vary={"mttf": [300, 360, 450, 500, 600, 750, 800, 900], "mttr": [12, 15, 20, 30, 40]},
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
            ],
            solution=r"Both failure arrows have rate $\lambda$, and both repair arrows $\mu$. Each step "
            r"multiplies the "
            "weight by $r$, so the weights are $1 : r : r^2$. The last state is the blackout.",
        ),
        Quantity(
            "Find the hours of blackout in a year of 8760 h.",
            8760 * _share_in_last(_weights(rho, rho)),
            unit="h per year",
            drift=0.004,
            hints=[
                "The ratio of the rates is the ratio of the mean times, the other way up.",
                f"$r = {mttr}/{mttf}$.",
            ],
            slips=[
                Slip(
                    8760 * _share_in_last(_weights(2 * rho, rho)), "a resting spare allowed to fail", resting
                )
            ],
            solution=rf"With $r = {tex(rho)}$, $Q = {tex(_share_in_last(_weights(rho, rho)))}$. Running both "
            rf"generators would nearly double it.",
        ),
        Quantity(
            "Both are sound. Find the mean time to the first blackout.",
            2 * mttf + mttf**2 / mttr,
            unit="h",
            hints=[FIRST_STEP, r"$m_2 = 1/\lambda + m_1$, and $m_1 = (1+\mu m_2)/(\lambda+\mu)$."],
            slips=[
                Slip(2 * mttf, UNREPAIRED, MENDED),
                Slip(1.5 * mttf + mttf**2 / (2 * mttr), "a resting spare allowed to fail", resting),
            ],
            solution=rf"Solving $m_2 = 1/\lambda + m_1$ with $m_1 = (1+\mu m_2)/(\lambda+\mu)$ gives $m_2 = "
            rf"2/\lambda + \mu/\lambda^2 = {2 * mttf} + {tex(mttf**2 / mttr)}$. "
            "The first term is cold standby without repair. The second is what the mechanic adds.",
        ),
    )


@define(
    "11.8",
    "Hire or hurry?",
    vary={"mttf": [500, 600, 800, 1000], "mttr": [20, 40, 60], "cut": [10, 20, 40, 50]},
)
def hire_or_hurry(mttf: int = 720, mttr: int = 36, cut: int = 25) -> Problem:
    rho = mttr / mttf
    quick = rho * (1 - cut / 100)
    now, hired = _weights(3 * rho, 2 * rho, rho), _weights(3 * rho, rho, rho / 2)
    hurried = _weights(3 * quick, 2 * quick, quick)

    def hours(weights: list[float]) -> float:
        return 8760 * _share_in_last(weights, 2)

    def downtime(question: str, weights: list[float], hint: str, rates: str, *slips: Slip) -> Quantity:
        return Quantity(
            question,
            hours(weights),
            unit="h per year",
            drift=0.004,
            hints=[hint, f"The repair rates out of 2 up, 1 up and 0 up are {rates}. {BALANCE}"],
            slips=[
                Slip(
                    8760 * _share_in_last(weights),
                    "a failed state left out",
                    "One crane is not enough either.",
                ),
                *slips,
            ],
            solution=rf"The failure rates are $3\lambda$, $2\lambda$ and $\lambda$, and the repair rates "
            rf"{rates}. From 3 up to 0 up, the weights are {_ratio(weights)}. The last two make up "
            rf"${tex(hours(weights) / 8760)}$ of the total. Multiply by 8760 h.",
        )

    verdict = (
        f"A second crew leaves {hours(hired):.0f} h a year, and quicker repairs leave {hours(hurried):.0f} h."
    )
    rule = (
        r"Downtime goes roughly as $\text{MTTR}^2$, and a second crew about halves it, so the two are "
        r"level at a cut of about 30%."
    )
    options = ["The second crew", "The quicker repairs"]
    return Problem(
        f"A quay has three cranes, and can work a ship if two are up. Each has an MTTF of {mttf} h, whether "
        f"or not the quay is working. One crew repairs them, one at a time, with an MTTR of {mttr} h. All "
        f"times are exponential, and a year has 8760 h.",
        downtime(
            "For how many hours a year is the quay out of action?",
            now,
            "Draw four states, from 3 up to 0 up. Which of them stop the quay?",
            r"all $\mu$",
            Slip(
                hours(_weights(3 * rho, rho, rho / 3)),
                QUEUE,
                "The 2-out-of-3 formula needs a crew for each crane.",
            ),
        ),
        downtime(
            "And with a second crew?",
            hired,
            "In which states do both crews have work?",
            r"$\mu$, $2\mu$ and $2\mu$",
            Slip(
                hours(_weights(3 * rho, rho, rho / 3)),
                QUEUE,
                "That is with a crew for each crane. With all three down, one of them has to wait.",
            ),
        ),
        downtime(
            f"And with one crew, whose better tools cut the MTTR by {cut}%?",
            hurried,
            "The diagram is the first one again. Only the repair rate changes.",
            f"all $1/{mttr * (1 - cut / 100):g}$",
        ),
        Choice(
            "The two cost the same. Which removes more downtime?",
            options[hours(hurried) < hours(hired)],
            options=dict.fromkeys(options, f"{verdict} {rule}"),
            hints=["Compare the downtime that each leaves."],
        ),
    )
