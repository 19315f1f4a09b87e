"""A proof that the sum over the minimal cuts errs on the safe side."""

from relkit.basics.display import tex
from relkit.practice import Choice, Probability, Problem, Proof, Slip, define
from relkit.problems.ch06.from_cuts import CUTS_INDEPENDENT, chances_of, top_event


def _sum_proof() -> Proof:
    return Proof(
        r"Take any tree with independent basic events and minimal cuts $K_1, K_2, \dots$, "
        r"and let $N$ be the number of those cuts that occur. Show that $Q \le \sum_j \prod_{i "
        r"\in K_j} q_i$.",
        [
            r"The top event occurs just when some minimal cut does, so $Q = P(N \ge 1)$.",
            r"$N$ is 0, 1, 2 or more, so $P(N \ge 1) \le P(N = 1) + 2P(N = 2) + \cdots = E[N]$.",
            r"Each cut adds 1 or 0 to $N$, and expectations always add, so $E[N] = \sum_j "
            r"P(K_j \text{ occurs})$.",
            r"The events within a cut are independent, so $P(K_j \text{ occurs}) = \prod_{i "
            r"\in K_j} q_i$.",
            r"So $E[N] = \sum_j \prod_{i \in K_j} q_i$.",
            r"Hence $Q \le E[N] = \sum_j \prod_{i \in K_j} q_i$.",
        ],
        needs={2: [], 3: [], 4: [], 5: [3, 4], 6: [1, 2, 5]},
        reasons={
            5: "It puts each cut's probability into a sum for the mean.",
            6: "It needs $Q$ in terms of $N$, a bound by the mean, and the value of the mean.",
        },
        slips=[
            Slip(
                "No minimal cut holds another, so no two can occur together, and $N$ is 0 or 1.",
                "minimal taken as disjoint",
                "When every basic event occurs, so does every cut.",
            ),
            Slip("The basic events are independent, so the cuts are too.", *CUTS_INDEPENDENT),
            Slip(
                r"The top event needs every minimal cut, so $Q = \prod_j P(K_j \text{ occurs})$.",
                "AND and OR swapped",
                "Any one cut is enough.",
            ),
        ],
        hints=[
            "The sum is the exact value of something. What is the mean of $N$?",
            "Write $Q$ as a probability about $N$, and compare that with $E[N]$ term by term.",
        ],
        solution="The rare-event sum is exactly the mean *number* of cuts that occur, while $Q$ is "
        "the chance of at least one. They differ only in states with two cuts or more, which "
        "is why the sum is close when events are rare, and why it can pass 1 when they are "
        "not. Cuts may share events: adding expectations needs no independence.",
    )


@define(
    "6.10",
    "Why the sum is safe",
    vary={
        "power": [0.03, 0.04, 0.06],
        "diesel": [0.07, 0.1, 0.12],
        "hoist": [0.01, 0.03],
        "limit": [0.006, 0.01],
    },
    section="Ranking the cuts",
    level="core",
)
def sluice(power: float = 0.05, diesel: float = 0.08, hoist: float = 0.02, limit: float = 0.006) -> Problem:
    q = {"P": power, "D": diesel, "H": hoist, "W": 0.015}
    cuts = ["PD", "PW", "HW"]
    chances = chances_of(cuts, q)
    bound, truth = sum(chances), top_event(cuts, q)
    verdicts = ["It is met", "The bound cannot tell", "It is missed"]

    def verdict(b: float) -> str:
        return verdicts[0 if b <= limit else 1]

    return Problem(
        "The fault tree for a sluice that fails to open has the minimal cuts {P, D}, {P, "
        f"W}} and {{H, W}}. The events are independent, with probabilities $q_P = {power}$, "
        f"$q_D = {diesel}$, $q_H = {hoist}$ and $q_W = {q['W']}$. The inspector will take no "
        "approximation unless it is proved to err on the safe side.",
        _sum_proof(),
        Probability(
            "Find the bound of (a) for the sluice.",
            bound,
            drift=0.002,
            hints=["A cut occurs when all its events do.", "Multiply within each cut, and add the products."],
            slips=[
                Slip(
                    truth,
                    "the exact value given for a bound",
                    "That is $Q$ itself. The bound just adds the cuts.",
                ),
                Slip(sum(q.values()), "events added in place of cuts", "No event does harm alone."),
                Slip(
                    max(chances), "only the largest cut", "One cut gives a *lower* bound. Add the other two."
                ),
                Slip(
                    chances[0] + chances[2],
                    "a cut left out",
                    "{P, W} counts, although both its events are in other cuts.",
                ),
            ],
            solution=rf"Multiply within each cut, and add: $$Q \le {tex(chances[0])} + "
            f"{tex(chances[1])} + {tex(chances[2])} = {tex(bound)}.$$ P and W are each used twice, "
            f"and the proof allows that. The exact value is ${tex(truth)}$, so the bound is "
            f"{bound / truth - 1:.1%} too high.",
        ),
        Choice(
            rf"What does that bound alone say of the limit $Q \le {limit}$?",
            verdict(bound),
            options={
                verdicts[0]: "That is certain when even the bound is at or below the limit.",
                verdicts[1]: "That is so when the bound is above the limit.",
                verdicts[2]: "An upper bound on $Q$ can never show that $Q$ is large.",
            },
            ordered=True,
            follows=verdict,
            hints="Mark the bound and the limit on a line. Where can $Q$ be?",
            solution=f"$Q$ is at most ${tex(bound)}$, and the limit is {limit}. A sum at or below the "
            "limit proves that it is met. A sum above it proves nothing by itself, since $Q$ lies "
            "somewhere lower. We should then need the exact value, or a lower bound.",
        ),
    )
