"""What to buy with a budget."""

from relkit.basics.display import markdown_table, tex
from relkit.practice import Probability, Problem, Quantity, Slip, define
from relkit.systems.parsing import parse


@define(
    "4.8",
    "The best value is not the best plan",
    vary={"a": [0.75, 0.76, 0.78, 0.79, 0.8, 0.82], "b": [0.58, 0.6, 0.62, 0.63, 0.64, 0.65]},
    section="Spending a budget",
    level="core",
)
def greedy_or_best(a: float = 0.8, b: float = 0.6) -> Problem:
    gain_a, gain_b = a * (1 - a) * b, b * (1 - b) * a
    greedy, best = (1 - (1 - a) ** 3) * b, a * (1 - (1 - b) ** 2)
    bare = a * b
    plans = [("one A", 200, a * b + gain_a), ("two As", 400, greedy), ("one B", 500, best)]

    def gain(name: str, own: float, other: float) -> Quantity:
        return Quantity(
            f"By how much would one spare {name} raise the probe's reliability?",
            own * (1 - own) * other,
            hints=[
                f"By how much does it raise the reliability of position {name}?",
                f"Multiply that by the Birnbaum importance of {name}.",
            ],
            slips=[
                Slip(own * (1 - own), "the slope left out", "That helps only if the other component works."),
                Slip((1 - own) * other, "a perfect spare", "The spare can fail too."),
                Slip(
                    (1 - (1 - own) ** 2) * other,
                    "the new value for the change",
                    "That is the new reliability. Subtract the old one.",
                ),
                Slip(
                    own * (1 - own) * own,
                    "the component's own reliability included",
                    "In series, the slope is the *other* component's reliability.",
                ),
            ],
            solution="A spare helps when the original fails and the spare works, so it raises its position "
            r"by $p\,q$. The probe gains that times the slope $I_B$, which in series is the other "
            rf"component's reliability: $$\Delta R = p\,q\,I_B = {own} \times {tex(1 - own)} \times {other} "
            f"= {tex(own * (1 - own) * other)}.$$",
            section="Where to put the next spare",
        )

    return Problem(
        f"A borehole probe needs a sensor A, of reliability {a}, and a transmitter B, of reliability {b}. "
        f"Spares "
        "are independent copies that work in parallel. A spare A weighs 200 g and a spare B 500 g, and the "
        "probe can carry 500 g more.",
        gain("A", a, b),
        gain("B", b, a),
        Probability(
            "The greedy method keeps adding the spare that gains most per gram, among those that still fit. "
            "What reliability does it reach?",
            greedy,
            hints=["Divide (a) and (b) by the weights.", "After the first choice, what still fits?"],
            slips=[
                Slip(best, "the cost ignored", "B gains more, but less *per gram*."),
                Slip(a * b + gain_a, "stopped too soon", "There is room for another spare."),
                Slip(a * b + 2 * gain_a, "gains added", "The second spare gains less than the first."),
                Slip(
                    (1 - (1 - a) ** 2) * (1 - (1 - b) ** 2),
                    "the budget overspent",
                    "One of each weighs 700 g.",
                ),
                Slip(
                    (1 - (1 - a) ** 4) * b,
                    "the budget overspent",
                    "Three spare As weigh 600 g.",
                ),
            ],
            solution=f"Compare the gains for equal weight. Per 100 g, A gains ${tex(gain_a / 2)}$ and B "
            f"gains ${tex(gain_b / 5)}$, so A is taken. Only another A fits in the 300 g that are left. "
            rf"Position A then holds three units, and $$R = (1-{tex(1 - a)}^3) \times {b} = "
            f"{tex(greedy)}.$$ The last 100 g go unused.",
            follows=lambda a, b: greedy if a / 200 > b / 500 else bare + b,
        ),
        Probability(
            "What is the greatest reliability that can be reached?",
            best,
            hints=["There are very few plans. List them.", "Compare two spare As with one spare B."],
            slips=[
                Slip(greedy, "the greedy plan taken as best", "That plan leaves 100 g unused. Try others."),
                Slip(
                    (1 - (1 - a) ** 2) * (1 - (1 - b) ** 2),
                    "the budget overspent",
                    "One of each weighs 700 g.",
                ),
            ],
            solution="So few plans fit that we can try them all.\n\n"
            + markdown_table(["Spares", "Grams", "Reliability"], plans)
            + "\n\n"
            "One spare B is best. It gains less per gram than the first A, but it fills the "
            "allowance, and the second A gains little. The greedy method's first choice shut it out.",
            follows=lambda b, c: max(bare + b, c),
        ),
        figure=parse("A & B"),
    )
