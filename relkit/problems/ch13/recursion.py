"""A proof of the recursion that adds a unit, for the risk itself."""

from relkit.basics.display import markdown_table, number, tex
from relkit.practice import Probability, Problem, Proof, Quantity, Slip, define
from relkit.problems.ch13.by_hand import EQUAL_IS_LOSS, at_least


def _proof() -> Proof:
    return Proof(
        "Let $X$ be the old plant's outage, with $S(x) = P(X > x)$. An independent unit of "
        "size $c$ and forced outage rate $q$ is added, and the total outage is then $Y$. Show "
        r"that $P(Y > x) = (1-q)\,S(x) + q\,S(x-c)$.",
        [
            "The new unit is out with probability $q$, and in otherwise. By total probability, "
            r"$P(Y > x) = (1-q)\,P(Y > x \mid \text{in}) + q\,P(Y > x \mid \text{out})$.",
            r"If it is in, $Y = X$, so $P(Y > x \mid \text{in}) = P(X > x \mid \text{in})$.",
            r"If it is out, $Y = X+c$, so $P(Y > x \mid \text{out}) = P(X > x-c \mid "
            r"\text{out})$.",
            "By independence, knowing the new unit's state changes no probability about $X$.",
            r"So $P(Y > x \mid \text{in}) = S(x)$, and $P(Y > x \mid \text{out}) = S(x-c)$.",
            r"Substituting both gives $P(Y > x) = (1-q)\,S(x) + q\,S(x-c)$.",
        ],
        needs={2: [], 3: [], 4: [], 5: [2, 3, 4], 6: [1, 5]},
        reasons={
            5: "It needs each case in terms of $X$, and a reason to drop the condition.",
            6: "It puts the two conditional probabilities into the law of total probability.",
        },
        slips=[
            Slip(
                r"If it is out, there is $c$ more out, so $P(Y > x \mid \text{out}) = P(X > x+c "
                r"\mid \text{out})$.",
                "shifted the wrong way",
                "The new unit supplies $c$ of the outage, so the old plant need supply *less*.",
            ),
            Slip(
                r"The two cases are disjoint, so $P(Y > x) = P(Y > x \mid \text{in}) + P(Y > x "
                r"\mid \text{out})$.",
                "a weight left out",
                "Each conditional probability must be weighted by the chance of its case.",
            ),
            Slip(
                "The new unit is independent of the old plant, so it is independent of $Y$.",
                "a part taken as independent of the whole",
                "$Y$ includes the new unit's own outage. It is $X$ that is independent of it.",
            ),
        ],
        hints=[
            "Pivot on the new unit: it is either in or out.",
            "In each case, say what $Y > x$ means for $X$. Then ask where independence is needed.",
        ],
        solution="Pivot on the new unit. The recursion that builds the table's rows thus holds for "
        "its tail sums too, and those are the loss-of-load probabilities. So a planner can try a "
        "new unit with two look-ups in the old table.",
    )


@define(
    "13.10",
    "Two look-ups",
    vary={"q": [0.02, 0.03, 0.04, 0.06, 0.07, 0.08], "new": [0.03, 0.04, 0.05, 0.08, 0.1, 0.12]},
    section="Unequal units",
    level="core",
)
def two_look_ups(q: float = 0.05, new: float = 0.06) -> Problem:
    over = {25 * out: at_least(out + 1, 4, q) for out in range(4)}
    one_large = (1 - new) * over[50] + new * over[0]
    at_50, at_25 = (1 - new) * over[50] + new * over[25], (1 - new) * over[25] + new * over[0]
    two_small = (1 - new) * at_50 + new * at_25
    table = markdown_table(["$x$, MW", "More than $x$ out"], [(x, number(s, 5)) for x, s in over.items()])
    tie = "An outage of just 50 MW leaves exactly enough."
    perfect = Slip(over[50], "the new unit taken as perfect", "The new capacity can be out too.")
    return Problem(
        "A smelter needs a constant 100 MW. It has four independent units of 25 MW, each "
        f"with a forced outage rate of {q}, which give the table below. It will add 50 MW, in "
        f"independent units with a forced outage rate of {new}."
        "\n\n"
        f"{table}",
        _proof(),
        Probability(
            "Find the loss-of-load probability if it adds one unit of 50 MW.",
            one_large,
            drift=0.002,
            hints=["With 150 MW installed, how large an outage loses load?", "Use (a) with $x = c = 50$."],
            slips=[
                perfect,
                Slip((1 - new) * over[25] + new, EQUAL_IS_LOSS, tie),
                Slip(
                    over[50] + new * over[0], "a weight left out", "$S(x)$ counts only if the new unit is in."
                ),
                Slip(new * over[0], "a case left out", "Load can be lost with the new unit in."),
                Slip(
                    (1 - new) * over[50],
                    "a case left out",
                    "With the new unit out, any other outage loses load.",
                ),
                Slip(
                    new * over[50] + (1 - new) * over[0],
                    "the weights swapped",
                    "$S(x-c)$ goes with the new unit being *out*.",
                ),
            ],
            solution="The reserve is $150-100 = 50$ MW, so load is lost when more than 50 MW is out. By "
            rf"(a), $$(1-q)\,S(50) + q\,S(0) = {tex(1 - new)} \times {tex(over[50])} + {new} \times "
            f"{tex(over[0])} = {tex(one_large)}.$$ Most of this is the second term: while the large "
            "unit is out, there is no reserve at all.",
        ),
        Probability(
            "Find it if it adds two units of 25 MW instead.",
            two_small,
            drift=0.004,
            hints=["Add one unit at a time.", "After the first you need the new $S(50)$ and $S(25)$."],
            slips=[
                perfect,
                Slip(one_large, "two units taken as one", "One of the two can be out without the other."),
                Slip(at_50, "only one unit added", "Apply the recursion again, for the second unit."),
                Slip(
                    two_small - new * (1 - new) * over[25],
                    "no binomial coefficients",
                    "Either new unit can be the one that is out.",
                ),
                Slip((1 - new) * at_25 + new * ((1 - new) * over[0] + new), EQUAL_IS_LOSS, tie),
            ],
            solution="Apply (a) twice, with $c = 25$. The first unit turns $S(50)$ into "
            rf"${tex(1 - new)} \times {tex(over[50])} + {new} \times {tex(over[25])} = "
            f"{tex(at_50)}$, and likewise $S(25)$ into ${tex(at_25)}$. The second then gives "
            rf"$${tex(1 - new)} \times {tex(at_50)} + {new} \times {tex(at_25)} = "
            f"{tex(two_small)}.$$ A shortage now takes three outages at once, where two could be "
            "enough before.",
        ),
        Quantity(
            "By what factor do the two small units divide the risk of the large one?",
            one_large / two_small,
            follows=lambda b, c: b / c,
            section="A few large units, or many small?",
            hints=["Compare your two probabilities.", "Divide (b) by (c)."],
            slips=[
                Slip(two_small / one_large, "the ratio upside down", "Divide the larger risk by the smaller.")
            ],
            solution=f"The factor is ${tex(one_large)}/{tex(two_small)} = "
            f"{tex(one_large / two_small, 3)}$. Both plans have the same reserve margin, 50%, and "
            "the same mean capacity. They differ only in how much one failure can take away, which "
            "neither of those figures shows.",
        ),
    )
