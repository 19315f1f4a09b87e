"""A proof that the min–max upper bound survives association."""

from math import prod

from relkit.basics.display import markdown_table, tex
from relkit.practice import Choice, Probability, Problem, Proof, Slip, define
from relkit.systems.building import from_cuts

CUTS = ((1, 2), (1, 4), (2, 3, 4))


def _worst_cut_proof() -> Proof:
    return Proof(
        "Take any coherent system of associated components. For two groups of its "
        "components, let $U$ and $V$ be the events that at least one in the group works. Show "
        r"that $R \le \min_j \big(1-\prod_{i \in K_j} q_i\big)$, where the $K_j$ are the "
        "minimal cuts.",
        [
            r"Working components can only help $U$ and $V$, so $P(U \cap V) \ge P(U)P(V)$.",
            r"For any two events, $P(\text{neither}) - (1-P(U))(1-P(V)) = P(U \cap V) - "
            "P(U)P(V)$.",
            "So two groups both fail entirely at least as often as if they were independent.",
            r"Adding one member at a time, $P(\text{all of } K_j \text{ fail}) \ge \prod_{i "
            r"\in K_j} q_i$.",
            r"A failed cut stops the system, so $Q \ge P(\text{all of } K_j \text{ fail})$.",
            r"Hence $R = 1-Q \le 1-\prod_{i \in K_j} q_i$.",
            "That holds for every $j$, so $R$ is at most the least of these numbers.",
        ],
        needs={2: [], 3: [1, 2], 5: [], 6: [4, 5]},
        reasons={
            3: "Association speaks of working. It takes an identity to carry it over to failing.",
            4: "It applies a result about two groups again and again.",
            6: "It joins two inequalities about the chance that the cut fails.",
            7: "It picks the best of the bounds that single cuts give.",
        },
        slips=[
            Slip(
                r"A cut fails when all its members do, so $P(\text{all of } K_j \text{ fail}) = "
                r"\prod_{i \in K_j} q_i$.",
                "independence assumed",
                "That needs independence. Associated components may fail together far more often.",
            ),
            Slip(
                r"Taking complements reverses an inequality, so $P(\text{neither}) \le "
                "(1-P(U))(1-P(V))$.",
                "the wrong complement",
                "The complement of *both* is *not both*, and not *neither*. Events that occur "
                "together are also absent together.",
            ),
            Slip(
                r"Any failed cut stops the system, so $Q \ge \sum_j P(\text{all of } K_j \text{ "
                "fail})$.",
                "overlaps not removed",
                "Several cuts can fail at once, so the sum is an *upper* bound on $Q$.",
            ),
        ],
        hints=[
            "An upper bound on $R$ is a lower bound on $Q$. Work with one cut, and leave the "
            "minimum to the end.",
            "Association is defined for events that *working* helps. First carry it over to failures.",
        ],
        solution="Two inequalities point the same way: the system fails at least as often as one "
        "cut does, and that cut fails at least as often as its product says. The identity is "
        r"the addition rule, $P(\text{neither}) = 1-P(U)-P(V)+P(U \cap V)$, rearranged. "
        "Nothing was assumed about how strong the association is.",
    )


@define(
    "5.13",
    "A claim that one cut can sink",
    vary={
        "first": [0.02, 0.03, 0.06],
        "second": [0.15, 0.2, 0.25],
        "third": [0.3, 0.4],
        "claim": [0.99, 0.995],
    },
    section="Association",
    level="core",
)
def harbour_lights(
    first: float = 0.025, second: float = 0.2, third: float = 0.35, claim: float = 0.995
) -> Problem:
    q = {1: first, 2: second, 3: third, 4: 0.12}
    products = [prod(q[light] for light in cut) for cut in CUTS]
    bound = 1 - max(products)
    table = markdown_table(
        ["Cut", r"Product of the $q_i$"],
        [(str(set(cut)), chance) for cut, chance in zip(CUTS, products, strict=True)],
    )
    verdicts = ["It is true", "This bound cannot tell", "It is false"]

    def verdict(b: float) -> str:
        return verdicts[2 if b < claim else 1]

    return Problem(
        "Four lights guide ships into a harbour, and its minimal cuts are {1, 2}, {1, 4} "
        f"and {{2, 3, 4}}. In a winter, lights 1 to 4 **fail** with probabilities {first}, "
        f"{second}, {third} and {q[4]}. They stand in the same gales, so they are associated, "
        "but nobody knows how strongly.",
        _worst_cut_proof(),
        Probability(
            "Find the upper bound of (a) for the harbour.",
            bound,
            section="One path and one cut",
            hints=[
                "Multiply the failure probabilities within each cut.",
                "The worst cut need not be the shortest.",
            ],
            slips=[
                Slip(
                    1 - min(products),
                    "the best cut for the worst",
                    "That bound is true, but the likeliest cut gives a lower one.",
                ),
                Slip(
                    1 - sorted(products)[1],
                    "not the likeliest cut",
                    "Work out all three products. Another is greater.",
                ),
                Slip(
                    prod(1 - chance for chance in products),
                    "all the cuts multiplied",
                    "Min–max uses the one worst cut, not the product.",
                ),
                Slip(
                    1 - prod(q.values()),
                    "series–parallel for min–max",
                    "Use one minimal cut, and not all four lights.",
                ),
                Slip(
                    (1 - first) * (1 - q[4]),
                    "lower and upper bounds swapped",
                    "The best path gives the *lower* bound.",
                ),
            ],
            solution=f"Multiply within each cut.\n\n{table}\n\n"
            rf"The likeliest cut gives the least bound: $R \le 1-{tex(max(products))} = "
            f"{tex(bound)}$. A cut's length does not settle which that is, since three poor lights "
            "can fail more often than two that include a good one.",
        ),
        Choice(
            rf"The harbour master claims that $R \ge {claim}$. What does (b) alone say of the claim?",
            verdict(bound),
            options={
                verdicts[0]: "An upper bound on $R$ can never show that $R$ is large.",
                verdicts[1]: "That is so when the bound is above the claim.",
                verdicts[2]: "That is certain when even the upper bound is below the claim.",
            },
            ordered=True,
            follows=verdict,
            section="Where this goes wrong",
            hints="Mark the bound and the claim on a line. Where can $R$ be?",
            solution=f"$R$ is at most ${tex(bound)}$, and the claim is {claim}. If the bound is below "
            "the claim, the claim is false, however strong or weak the association. If it is "
            "above, $R$ may still lie on either side. Only a *lower* bound could prove the claim.",
        ),
        figure=from_cuts([set(cut) for cut in CUTS]),
    )
