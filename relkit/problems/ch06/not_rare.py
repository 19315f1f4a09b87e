"""The rare-event approximation, when events are not rare."""

from relkit import plots
from relkit.basics.display import number, tex
from relkit.practice import (
    Formula,
    Probability,
    Problem,
    Shortcut,
    Slip,
    define,
)
from relkit.problems.ch06.service_water import PUMPS, RARE
from relkit.risk.fault_trees import basic_event, voting_gate


@define(
    "6.3",
    "When events are not rare",
    vary={"q": [n / 100 for n in range(10, 41)], "excess": [2, 3, 5, 10]},
    section="How rare must the events be?",
    level="further",
)
def not_rare(q: float = 0.2, excess: int = 1) -> Problem:
    exact, ratio = 3 * q**2 - 2 * q**3, 1 + excess / 100
    return Problem(
        f"A mine floods if at least two of its three old drainage pumps fail in a storm. Each fails with "
        f"probability $q = {q}$, independently.",
        Probability(
            "Find the exact probability of a flood.",
            exact,
            hints=[
                "Split the event into cases that can't happen together.",
                "Exactly two fail, in three ways, or all three do.",
            ],
            slips=[
                Slip(3 * q**2 * (1 - q), "exactly k", "The mine also floods if all three fail."),
                Slip(
                    1 - (1 - q**2) ** 3,
                    "a shared component counted twice",
                    "The three cuts share pumps, so they are not independent.",
                ),
                Slip(q**3, "the vote taken as parallel", "Two failed pumps are enough."),
                Slip(q**2 * (1 - q) + q**3, "no binomial coefficients", "Any two of the three may fail."),
                Slip(1 - (1 - q) ** 3, "the vote taken as series", "One failed pump does no harm."),
            ],
            shortcuts=[Shortcut(3 * q**2, RARE)],
            solution="Split the flood into cases that can't happen together. Exactly two pumps fail, in "
            f"three ways, or all three do: $$Q = 3q^2(1-q)+q^3 = {tex(3 * q**2 * (1 - q))} + {tex(q**3)} = "
            f"{tex(exact)}.$$",
            section="3: Voting",
        ),
        Probability(
            "Find the rare-event approximation.",
            3 * q**2,
            hints=["List the minimal cuts.", "Multiply within each cut, and add the products."],
            slips=[
                Slip(3 * q**2 + q**3, "not minimal", "All three pumps are a cut, but not a minimal one."),
                Slip(
                    3 * q,
                    "events added in place of cuts",
                    "One failure is not enough. Add over the minimal cuts.",
                ),
                Slip(exact, "the exact value", "That is exact. The approximation just adds the cuts."),
                Slip(q**2, "no binomial coefficients", "There are three minimal cuts."),
            ],
            solution="Each of the three pairs of pumps is a minimal cut, with probability $q^2$. The "
            rf"approximation adds them, as if no two could occur together: $$3 \times {q}^2 = "
            f"{tex(3 * q**2)}.$$ That is {number(100 * (3 * q**2 / exact - 1), 3)}% too high, because these "
            "failures are not rare.",
            section="Ranking the cuts",
        ),
        Formula(
            "Write the error, approximation minus exact value, as a formula in $q$.",
            "2*q^3",
            variables=["q"],
            hints=[
                "Write both with the letter $q$, and subtract.",
                "How many times does the sum over the cuts count the state with all three failed?",
            ],
            slips=[
                Slip("3*q^3", "exactly k", "The state with all three failed should still be counted once."),
                Slip("-2*q^3", "the wrong sign", "Take the exact value from the approximation."),
                Slip(
                    "q^3", "the overlap counted once", "With all three failed, the sum counts *three* cuts."
                ),
            ],
            solution="Multiplied out, the exact value is $3q^2-2q^3$. So the error is $$3q^2-(3q^2-2q^3) = "
            "2q^3.$$ When all three pumps fail, all three cuts occur. The sum counts that state three "
            "times, which is twice too often.",
        ),
        Probability(
            f"Up to what $q$ is the approximation no more than {excess}% above the exact value?",
            1.5 * (1 - 1 / ratio),
            hints=[
                "Divide the approximation by the exact value, and cancel $q^2$.",
                f"Solve $3/(3-2q) = {tex(ratio)}$.",
            ],
            shortcuts=[
                Shortcut(
                    1.5 * excess / 100,
                    "taking the error as a share of the approximation",
                    accepted=excess <= 2,
                )
            ],
            solution="Divide the approximation by the exact value, and cancel $q^2$. That leaves "
            f"$3/(3-2q)$, which grows with $q$. Set it equal to {number(ratio)}: $$q = "
            rf"1.5\,(1-1/{tex(ratio)}) = {tex(1.5 * (1 - 1 / ratio))}.$$ For any smaller $q$, the "
            "approximation is closer still.",
            slips=[
                Slip(
                    (excess / 200) ** (1 / 3),
                    "an absolute error for a relative one",
                    f"The error is to be {excess}% *of the exact value*.",
                )
            ],
            follows=lambda c: 3 * (1 - 1 / ratio) / c(q=1),
        ),
        figure=lambda: plots.fault_tree(
            voting_gate("Mine floods", 2, *(basic_event(name, q) for name in PUMPS[:3]))
        ),
    )
