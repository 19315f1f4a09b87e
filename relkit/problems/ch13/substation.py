"""How deep a shortage is, beside how long it lasts."""

from fractions import Fraction

from relkit.basics.display import markdown_table, tex
from relkit.practice import Choice, Problem, Quantity, Shortcut, Slip, define
from relkit.problems.ch13.by_hand import EQUAL_IS_LOSS, FIRST_TERM, at_least, exactly


def _transformer_parts(label: str, n: int, size: Fraction, q: float) -> list[Quantity]:
    short = {out: float(100 - (n - out) * size) for out in range(n + 1) if (n - out) * size < 100}
    first, risk = min(short), at_least(min(short), n, q)
    expected = sum(exactly(out, n, q) * lost for out, lost in short.items())
    rows = [(out, 100 - lost, lost, exactly(out, n, q)) for out, lost in short.items()]
    table = markdown_table(["Units out", "Capacity, %", "Curtailed, %", "Probability"], rows)
    products = " + ".join(rf"{tex(lost)} \times {tex(chance)}" for _, _, lost, chance in rows)
    exact_fit = (n - first + 1) * size == 100
    return [
        Quantity(
            f"{label}: find the expected curtailment, in percent of the load.",
            expected,
            unit="%",
            tolerance=0.002,
            hints=[
                "For each number of units out, how much of the load is not carried?",
                f"Load is curtailed with {first} or more out. Multiply each shortfall by its binomial "
                f"probability, and add.",
            ],
            slips=[
                Slip(
                    100 * risk,
                    "a shortfall taken as a blackout",
                    "The units that remain still carry part of the load.",
                ),
                Slip(
                    expected / 100,
                    "a share in place of a percentage",
                    "That is the share of the load. Multiply it by 100.",
                ),
            ],
            shortcuts=[Shortcut(exactly(first, n, q) * short[first], FIRST_TERM)] * (first < n),
            solution="List the states that fall short, each with its binomial probability."
            "\n\n"
            f"{table}"
            "\n\n"
            f"Weight each shortfall by its probability, and add: ${products} = {tex(expected)}$ "
            "percent of the load. This is an average over all the time, including the hours with no "
            "shortage.",
        ),
        Quantity(
            f"{label}: find the hours a year with any curtailment.",
            8760 * risk,
            unit="h per year",
            tolerance=0.002,
            hints=[
                "Here it does not matter how large the shortfall is.",
                f"Multiply the probability of {first} or more out by 8,760 h.",
            ],
            slips=[
                *[
                    Slip(
                        8760 * at_least(first - 1, n, q),
                        EQUAL_IS_LOSS,
                        f"With {first - 1} out, what remains is exactly enough.",
                    )
                ]
                * exact_fit,
                Slip(
                    8760 * expected / 100,
                    "hours weighted by the shortfall",
                    "An hour counts in full, however small its shortfall. Use the probability of any "
                    "shortage.",
                ),
                Slip(risk, "a probability in place of an expectation", "Multiply by the hours in a year."),
            ],
            shortcuts=[Shortcut(8760 * exactly(first, n, q), FIRST_TERM)] * (first < n),
            solution="Now only the fact of a shortage counts, and not its depth. Load is curtailed with "
            f"{first} or more of the {n} out, so add the probabilities of those states, and take that "
            rf"share of the year: $$8760 \times {tex(risk)} = {tex(8760 * risk)}.$$ During those hours, "
            f"{expected / risk:.3g}% of the load is curtailed on average.",
            section="Hours of shortage",
        ),
    ]


@define(
    "13.3",
    "Four ways to build a substation",
    vary={"q": [n / 1000 for n in range(8, 41)]},
    section="Energy not served",
    level="further",
)
def substation(q: float = 0.015) -> Problem:
    designs = {
        "3 × 100%": (3, Fraction(100)),
        "3 × 90%": (3, Fraction(90)),
        "3 × 50%": (3, Fraction(50)),
        "4 × 33⅓%": (4, Fraction(100, 3)),
    }
    depth = "Both fall short with two out, but by different amounts"
    return Problem(
        f"A smelter draws a constant load through independent transformers in parallel, each with a forced "
        f"outage rate of {q}. In the design 3 × 90%, there are three, and each can carry 90% of the load. "
        f"When capacity is short, only the excess load is curtailed. A year has 8,760 hours. "
        f"Keep every state.",
        *(part for label, (n, size) in designs.items() for part in _transformer_parts(label, n, size, q)),
        Choice(
            "What explains how 3 × 90% and 3 × 50% compare on the two measures?",
            depth,
            options={
                depth: "The hours count how long there is a shortage, and not how deep it is. One survivor "
                "leaves 10% of the load unserved in one design, and 50% in the other.",
                "Both fall short with one out, but for different "
                "lengths of time": "Two units of 50% carry the whole load.",
                "The smaller units are out more often, but take "
                "less with them": "Every transformer has the same forced outage rate.",
            },
            hints="List the states in which each design falls short.",
            solution="In both designs two transformers carry the whole load and one does not, so they are "
            "short in the same states, and for the same hours. But one survivor leaves 10% of the load "
            "unserved in one design, and 50% in the other. The expected curtailment sees that difference "
            "and the hours do not, which is why a study should quote both.",
        ),
    )
