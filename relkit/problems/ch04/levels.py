"""A proof that spares do more good beside their own components than in a second system."""

from relkit.basics.display import tex
from relkit.practice import Probability, Problem, Proof, Quantity, Shortcut, Slip, define
from relkit.problems.ch04.redundancy import RARE, SWAPPED
from relkit.systems.building import k_out_of_n


def _levels_proof() -> Proof:
    return Proof(
        r"Take any coherent system, with unreliability $Q(q_1, \dots, q_n)$. Let $x$ be "
        r"the states of its components and $y$ those of their spares, and let $x \vee y$ have "
        r"$\max(x_i, y_i)$ in position $i$. Show that $Q(q_1^2, \dots, q_n^2) \le Q(q_1, "
        r"\dots, q_n)^2$.",
        [
            r"In every position, $x \vee y$ is at least $x$ and at least $y$.",
            r"Since $\varphi$ is increasing, $\varphi(x \vee y)$ is at least $\varphi(x)$ and "
            r"at least $\varphi(y)$.",
            "So whenever the paired design fails, both of the separate systems fail.",
            r"Hence $P(\text{the paired design fails}) \le P(\text{both systems fail})$.",
            r"The separate systems share no unit, so both fail with probability $Q(q_1, \dots, "
            "q_n)^2$.",
            "Pair $i$ fails with probability $q_i^2$, independently of the other pairs.",
            r"So the paired design fails with probability $Q(q_1^2, \dots, q_n^2)$.",
            r"Putting in both probabilities gives $Q(q_1^2, \dots, q_n^2) \le Q(q_1, \dots, "
            "q_n)^2$.",
        ],
        needs={5: [], 6: [], 8: [4, 5, 7]},
        reasons={
            2: "An increasing function keeps an order between states, so that order must come first.",
            3: "It puts an inequality between structure functions into words.",
            4: "One event is no likelier than another if it implies that other.",
            7: "It treats each pair as one component, so it needs the pairs' probabilities.",
            8: "It needs an inequality between two probabilities, and the value of each.",
        },
        slips=[
            Slip(
                "Whenever both of the separate systems fail, the paired design fails.",
                "the implication reversed",
                "Take two components in series. Let the first original and the second spare fail: "
                "both systems are down, and the pairs work.",
            ),
            Slip(
                r"Either system will do, so $\varphi(x \vee y) = \varphi(x) + \varphi(y)$.",
                "overlaps not removed",
                "When every unit works, that gives 2. A structure function is 0 or 1.",
            ),
            Slip(
                "Pairing doubles the size of every minimal cut, while a second system leaves the "
                "sizes as they were.",
                "a second system's cuts misjudged",
                "To stop two systems takes a cut of each, so the smallest cuts double in both "
                "designs. The paired design has *fewer* of them.",
            ),
        ],
        hints=[
            "First compare the two designs state by state, with no probabilities.",
            "Show that one design's failure implies the other's. Then find the probability of each.",
        ],
        solution="The proof has two halves. The first compares states, and needs only that mending "
        "a unit never does harm. The second puts a number on each design's failure, and only "
        "there is independence used. So with dependent units the formulas are lost, but the "
        "pairs still work in every state in which the separate systems do.",
    )


@define(
    "4.10",
    "Six flight computers",
    vary={"q": [step / 200 for step in range(8, 41)]},
    section="Component level is never worse",
    level="core",
)
def flight_computers(q: float = 0.1) -> Problem:
    single = 3 * q**2 - 2 * q**3
    systems, pairs = single**2, 3 * q**4 - 2 * q**6
    return Problem(
        "A space probe needs two of its three computers. Each **fails** on the voyage with "
        f"probability $q = {q}$. There is room for three more of the same, either as a second "
        "set of three or with each spare paired with its own twin. All units are independent, "
        "and connections never fail.",
        _levels_proof(),
        Probability(
            "The spares form a second set, and either set will do. Find the exact probability of failure.",
            systems,
            section="By how much?",
            hints=["Find the unreliability of one set first.", "One set fails with $3q^2(1-q)+q^3$."],
            slips=[
                Slip(pairs, SWAPPED, "Here one set cannot borrow a computer from the other."),
                Slip(single, "the spares left out", "That is one set. Both must fail."),
                Slip(1 - (1 - single) ** 2, "parallel taken as series", "One working set is enough."),
                Slip(6 * q**5 - 5 * q**6, "the sets pooled", "One computer from each set is no use."),
                Slip(q**6, "the vote taken as parallel", "Two failures are enough to stop a set."),
                Slip((3 * q**2 * (1 - q)) ** 2, "exactly k", "A set also fails if all three do."),
            ],
            shortcuts=[Shortcut(9 * q**4, RARE)],
            solution="One set fails if two computers do, or all three: $Q(q) = 3q^2-2q^3 = "
            f"{tex(single)}$. The two sets share nothing, and both must fail, so $$Q(q)^2 = "
            f"{tex(single)}^2 = {tex(systems)}.$$ This is the right side of the inequality in (a).",
        ),
        Probability(
            "Each spare is paired with its twin, and two pairs are needed. Find the exact "
            "probability of failure.",
            pairs,
            section="By how much?",
            hints=["Treat each pair as one computer.", "Put $q^2$ for $q$ in the formula for one set."],
            slips=[
                Slip(systems, SWAPPED, "Square each $q$, and not the result."),
                Slip(6 * q**5 - 5 * q**6, "the sets pooled", "Two working twins count as only one pair."),
                Slip(q**6, "the vote taken as parallel", "Two failed pairs are enough to stop it."),
                Slip(q**4, "no binomial coefficients", "Any two of the three pairs may fail."),
            ],
            shortcuts=[Shortcut(3 * q**4, RARE)],
            solution=f"A pair acts as one computer that fails with $q^2 = {tex(q**2)}$. The vote is as "
            rf"before, so put that for $q$: $$Q(q^2) = 3 \times {tex(q**2)}^2 - 2 \times "
            f"{tex(q**2)}^3 = {tex(pairs)}.$$ This is the left side of the inequality, and it is "
            "indeed the smaller.",
            drift=0.004,
        ),
        Quantity(
            "How many times as great is the risk in (b) as that in (c)?",
            systems / pairs,
            follows=lambda b, c: b / c,
            section="By how much?",
            hints=["Compare the unreliabilities.", "By (a), the ratio cannot be below 1."],
            slips=[
                Slip(pairs / systems, "the ratio upside down", "Put the second set's risk on top."),
                Slip((1 - pairs) / (1 - systems), "reliabilities compared", "Divide the risks."),
            ],
            shortcuts=[Shortcut(3, RARE)],
            solution=f"The ratio is ${tex(systems)}/{tex(pairs)} = {tex(systems / pairs, 3)}$. In both "
            r"designs a minimal cut has four computers. Two sets have $3 \times 3 = 9$ such cuts, "
            "any cut of one with any cut of the other. The pairs have only the 3 in which the two "
            "match. So the ratio tends to 3 as the computers improve.",
        ),
        figure=k_out_of_n(2, 1, 2, 3),
    )
