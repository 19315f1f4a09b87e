"""The bounds that survive association."""

from relkit.basics.display import tex
from relkit.practice import Choice, Probability, Problem, Slip, define
from relkit.problems.ch04.measures import GOOD
from relkit.problems.ch05.bounding import TWO_PAIRS, WRONG_SIDE


@define("5.2", "Sensors in the same air", vary={"p": GOOD}, section="Association", level="further")
def associated_sensors(p: float = 0.9) -> Problem:
    q = 1 - p
    product = "Esary–Proschan used without independence", "That product needs independent sensors."
    return Problem(
        "A gas alarm needs one of sensors 1 and 2, and one of sensors 3 and 4. Dust and damp affect all "
        "four, so "
        f"they are associated, and may not be independent. Each has reliability $p = {p}$.",
        Probability(
            "Find the series lower bound.",
            p**4,
            hints=[
                "What is the worst way to arrange four sensors?",
                "Association only helps a series system.",
            ],
            slips=[
                Slip((1 - q**2) ** 2, *product),
                Slip(
                    p**2,
                    "min–max for series–parallel",
                    "That is one path. The series bound puts all four sensors in series.",
                ),
                Slip(q**4, "p and q swapped", "A series system needs all its members to *work*."),
            ],
            solution="The alarm surely works if all four sensors do. Associated sensors all work at least "
            rf"as often as independent ones would, so $$R \ge P(\text{{all work}}) \ge {p}^4 = "
            f"{tex(p**4)}.$$ The first step holds for any coherent system, and the second uses association.",
            section="Two quick bounds",
        ),
        Probability(
            "Find the parallel upper bound.",
            1 - q**4,
            hints=["What is the best way to arrange them?", "Association only harms a parallel system."],
            slips=[
                Slip(1 - p**4, "p and q swapped", "A parallel system fails when all its members *fail*."),
                Slip(
                    1 - q**2,
                    "min–max for series–parallel",
                    "That is one cut. The parallel bound puts all four sensors in parallel.",
                ),
            ],
            solution="The alarm surely fails if all four sensors do. Associated sensors all fail at least "
            rf"as often as independent ones would, so $Q \ge {tex(q)}^4$ and $$R \le 1-{tex(q)}^4 = "
            f"{tex(1 - q**4)}.$$ The bound ignores the structure, which is why it is so near 1.",
            section="Two quick bounds",
        ),
        Probability(
            "Find the min–max lower bound.",
            p**2,
            hints=["The system is no worse than its best minimal path.", "Each path has two sensors."],
            slips=[
                Slip((1 - q**2) ** 2, *product),
                Slip(1 - q**2, WRONG_SIDE[0], "Here, use the best path."),
                Slip(p**4, "series–parallel for min–max", "A minimal path has only two sensors."),
            ],
            solution="One working path is enough. Every minimal path, such as {1, 3}, has two sensors, and "
            rf"association can only help both to work: $$R \ge P(\text{{1 and 3 work}}) \ge {p}^2 = "
            f"{tex(p**2)}.$$ That improves on (a), since it asks for two sensors and not four.",
            section="One path and one cut",
        ),
        Probability(
            "Find the min–max upper bound.",
            1 - q**2,
            hints=["The system is no better than its worst minimal cut.", "Each cut has two sensors."],
            slips=[
                Slip(1 - (1 - p**2) ** 4, *product),
                Slip(p**2, WRONG_SIDE[0], "Here, use the worst cut."),
                Slip(1 - p**2, "p and q swapped", "A cut fails when all its members *fail*."),
                Slip(1 - q**4, "series–parallel for min–max", "A minimal cut has only two sensors."),
                Slip(
                    (1 - q**2) ** 2,
                    "all the cuts multiplied",
                    "Min–max uses the one worst cut, not the product.",
                ),
            ],
            solution="One failed cut is fatal. Every minimal cut, such as {1, 2}, has two sensors, and "
            rf"association can only make both likelier to fail. So $Q \ge {tex(q)}^2$, and $$R \le "
            f"1-{tex(q)}^2 = {tex(1 - q**2)}.$$",
            section="One path and one cut",
        ),
        Choice(
            "Which of these give the tightest range that you can guarantee?",
            "From (c) to (d)",
            options={
                "From (a) to (b)": "That is true, but it is the widest of the ranges.",
                "From (a) to (d)": "There is a greater lower bound.",
                "From (c) to (b)": "There is a smaller upper bound.",
                "From (c) to (d)": rf"${tex(p**2)} \le R \le {tex(1 - q**2)}$. The value for independent "
                rf"sensors, "
                f"${tex((1 - q**2) ** 2)}$, is no guarantee: if all four fail as one, $R$ is only {p}.",
            },
            ordered=True,
            hints="Take the greatest lower bound and the least upper bound.",
            follows=lambda a, b, c, d: f"From ({'a' if a > c else 'c'}) to ({'b' if b < d else 'd'})",
            solution="All four bounds are true at once, so take the greatest lower one and the least upper "
            rf"one: ${tex(p**2)} \le R \le {tex(1 - q**2)}$. The value for independent sensors, "
            f"${tex((1 - q**2) ** 2)}$, is no guarantee. If all four fail as one, $R$ is only {p}.",
        ),
        figure=TWO_PAIRS,
    )
