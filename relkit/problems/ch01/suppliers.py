"""A proof of Bayes' rule, by way of total probability."""

from relkit.basics.display import markdown_table, tex
from relkit.practice import Probability, Problem, Proof, Slip, define
from relkit.problems.ch01.slips import not_rescaled, reversed_condition


def _bayes_proof() -> Proof:
    return Proof(
        "Let $S_i$ be the event that a seal comes from supplier $i$, and $L$ that it leaks. "
        r"Prove Bayes' rule: $P(S_3 \mid L) = P(S_3)\,P(L \mid S_3) \,/\, \sum_i P(S_i)\,P(L \mid S_i)$.",
        [
            r"Every seal has a supplier, so $L$ is the union of the three events $L \cap S_i$.",
            r"No seal has two suppliers, so the three events $L \cap S_i$ are mutually exclusive.",
            r"By the addition rule, $P(L) = \sum_i P(L \cap S_i)$.",
            r"By the multiplication rule, $P(L \cap S_i) = P(S_i)\,P(L \mid S_i)$ for each $i$.",
            r"So $P(L) = \sum_i P(S_i)\,P(L \mid S_i)$.",
            r"By the definition of conditional probability, $P(S_3 \mid L) = P(L \cap S_3)/P(L)$.",
            "Substituting for the top and the bottom of that fraction gives Bayes' rule.",
        ],
        needs={2: [], 3: [1, 2], 4: [], 5: [3, 4], 6: [], 7: [4, 5, 6]},
        reasons={
            3: "Chances add up to $P(L)$ only if their events cover $L$ and don't overlap.",
            5: "It takes a sum for $P(L)$, and rewrites each of its terms.",
            7: "It needs the fraction, and a new form for both its top and its bottom.",
        },
        slips=[
            Slip(
                "The suppliers are separate firms, so the events $S_i$ are independent.",
                "exclusive taken for independent",
                "If a seal comes from one supplier, it certainly does not come from another.",
                section="Independence",
            ),
            Slip(
                r"A leak can come in three ways, so $P(L) = \sum_i P(L \mid S_i)$.",
                "conditional probabilities added",
                "Each rate applies only to that supplier's share of the seals, and must be weighted by it.",
                section="Total probability",
            ),
            Slip(
                r"$L \cap S_3$ and $S_3 \cap L$ are one event, so $P(S_3 \mid L) = P(L \mid S_3)$.",
                "the condition reversed",
                "The two fractions have the same top, but one is divided by $P(L)$ and the other by "
                "$P(S_3)$.",
            ),
        ],
        hints=[
            "The result is a fraction. Find its bottom first, by cutting $L$ into three pieces.",
            "Two facts about the pieces let you add their chances. Each piece is a route of the tree.",
        ],
        solution="Bayes' rule is the definition of conditional probability, with its top and bottom "
        "written in terms that we know. The top is one route of the tree, and the bottom is the sum of "
        "all the routes to a leak. Nothing is assumed to be independent. All that we need is that "
        "exactly one of the cases holds.",
    )


@define(
    "1.24",
    "Whose seal is leaking?",
    vary={
        "shares": [(50, 35, 15), (55, 35, 10), (65, 20, 15), (70, 25, 5)],
        "leaks": [(1, 3, 8), (2, 3, 12), (1, 4, 9), (2, 5, 14)],
    },
    section="Bayes' rule",
    level="core",
)
def leaking_seal(shares: tuple[int, ...] = (60, 30, 10), leaks: tuple[int, ...] = (1, 2, 9)) -> Problem:
    priors, rates = [share / 100 for share in shares], [leak / 100 for leak in leaks]
    routes = [prior * rate for prior, rate in zip(priors, rates, strict=True)]
    total = sum(routes)
    table = markdown_table(
        ["Supplier", "Prior", "Likelihood", "Product"], zip("123", priors, rates, routes, strict=True)
    )
    return Problem(
        f"A workshop buys {shares[0]}% of its pump seals from supplier 1, {shares[1]}% from "
        f"supplier 2 and the other {shares[2]}% from supplier 3. Of their seals, {leaks[0]}%, "
        f"{leaks[1]}% and {leaks[2]}% leak, in that order. All the seals go into one bin, unmarked, and "
        "a fitter takes one at random.",
        _bayes_proof(),
        Probability(
            "Find the probability that the seal leaks.",
            total,
            section="Total probability",
            hints=[
                "This is the bottom of the fraction in (a).",
                "Multiply each supplier's share by its rate, and add.",
            ],
            slips=[
                Slip(
                    sum(rates),
                    "conditional probabilities added",
                    "Each rate applies only to that supplier's share.",
                ),
                Slip(
                    sum(rates) / 3,
                    "the cases not weighted",
                    "A supplier who sends more seals counts for more.",
                ),
                Slip(routes[2], "one case of many", "The other suppliers' seals can leak too."),
            ],
            solution="Take each supplier in turn, and weight its rate by its share."
            "\n\n"
            f"{table}"
            "\n\n"
            f"The cases exclude each other, so the products add, to ${tex(total)}$.",
        ),
        Probability(
            "It does leak. Find the probability that it came from supplier 3.",
            routes[2] / total,
            follows=lambda b: routes[2] / b,
            hints=["Use the rule that you have proved.", "What share of (b) comes by way of supplier 3?"],
            slips=[
                not_rescaled(routes[2]),
                reversed_condition(rates[2]),
                Slip(
                    rates[2] / sum(rates), "the prior ignored", "The suppliers don't send equally many seals."
                ),
                Slip(priors[2], "the condition ignored", "A leak is evidence against the worst supplier."),
            ],
            solution="Divide supplier 3's route by the sum of all three, which is (b): "
            rf"$$\frac{{{priors[2]} \times {rates[2]}}}{{{tex(total)}}} = {tex(routes[2] / total, 4)}.$$ So "
            f"the firm that sends {shares[2]}% of the seals causes {routes[2] / total:.0%} of the leaks. "
            "Even so, one leak does not convict it: the seal is likelier to have come from one of the "
            "others.",
        ),
    )
