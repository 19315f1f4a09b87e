"""Where to put redundancy, and what to buy with a budget."""

from relkit.basics.display import markdown_table, tex
from relkit.practice import Choice, Formula, Probability, Problem, Quantity, Shortcut, Slip, define
from relkit.problems.ch04.measures import GOOD
from relkit.systems.parsing import parse

SWAPPED = "the two levels of redundancy swapped"
RARE = "the rare-event approximation"


@define("4.2", "Doubling the gas sensors", vary={"p": GOOD})
def doubled_sensors(p: float = 0.9) -> Problem:
    q = 1 - p
    single = (1 - q**2) ** 2
    whole, each = 1 - (1 - single) ** 2, (1 - q**4) ** 2
    return Problem(
        "Two rooms each have two gas sensors, and the alarm system works if each room has a working sensor. "
        f"Four more sensors are bought. All eight are independent, with reliability $p = {p}$.",
        Probability(
            "They are made into a second alarm system. Find the probability that at least one whole system "
            "works.",
            whole,
            hints=["Find the reliability of one system first.", "The two systems are in parallel."],
            slips=[
                Slip(each, SWAPPED, "Here one system cannot borrow a sensor from the other."),
                Slip(single**2, "parallel taken as series", "One working system is enough."),
            ],
            shortcuts=[Shortcut(1 - 4 * q**4, RARE)],
            solution=f"One system has $(1-{tex(q)}^2)^2 = {tex(single)}$. Both fail with probability "
            f"${tex(1 - single)}^2 = {tex(1 - whole)}$.",
        ),
        Probability(
            "Instead, each new sensor is put in parallel with an old one. Find the reliability.",
            each,
            hints=["How many sensors does each room now have?", "A room is unguarded only if all four fail."],
            slips=[
                Slip(whole, SWAPPED, "Here any sensor in one room can team up with any in the other."),
                Slip(1 - q**4, "a block left out", "That is one room. Both must be guarded."),
            ],
            solution=f"Each room has four sensors in parallel, so $R = (1-{tex(q)}^4)^2$ and "
            f"$Q = {tex(1 - each)}$.",
        ),
        Choice(
            "Which design is better, and by how much?",
            "Sensor by sensor, with about half the risk",
            options={
                "Sensor by sensor, with about half the risk": f"$Q$ is ${tex(1 - each, 3)}$ against "
                f"${tex(1 - whole, 3)}$. Two sets of four failures stop it, where four such sets stop the "
                f"other.",
                "Sensor by sensor, but the risks are within 1%": "The reliabilities are close. Compare the "
                "*un*reliabilities.",
                "The second system, with about half the risk": "Check which $Q$ is the smaller.",
                "Neither, as both use the same eight sensors": "The arrangement decides "
                "which failures matter.",
            },
            hints="Compare $Q$, not $R$.",
        ),
        figure=parse("(1 | 2) & (3 | 4)"),
    )


@define("4.3", "Pairs or lines", vary={"p": GOOD})
def pairs_or_lines(p: float = 0.9) -> Problem:
    pair = 1 - (1 - p) ** 2
    pairs, lines = pair**3, 1 - (1 - p**3) ** 2
    right = "Every state that works for the lines also works for the pairs"
    return Problem(
        "A radio link needs a modem (M), an amplifier (A) and a dish (D). You have two of each, all "
        f"independent, with reliability $p = {p}$. Connections never fail.",
        Probability(
            "Find the reliability of three parallel pairs in series.",
            pairs,
            hints=["Reduce each pair to one component.", f"A pair has $1-{tex(1 - p)}^2$."],
            slips=[Slip(lines, SWAPPED, "With pairs, either modem can feed either amplifier.")],
            shortcuts=[Shortcut(1 - 3 * (1 - p) ** 2, RARE)],
            solution=f"Each pair has $1-{tex(1 - p)}^2 = {tex(pair)}$, so $R = {tex(pair)}^3$.",
        ),
        Probability(
            "Find the reliability of two separate lines in parallel.",
            lines,
            hints=["Reduce each line to one component.", f"A line has ${p}^3$, and both must fail."],
            slips=[Slip(pairs, SWAPPED, "A line works only if its own three units do.")],
            solution=f"Each line has ${p}^3 = {tex(p**3)}$, so $R = 1-{tex(1 - p**3)}^2$.",
        ),
        Choice(
            "Why is the first design never worse, whatever the units' reliabilities?",
            right,
            options={
                right: "Let $x$ and $y$ be the states of the two lines' units. Then "
                r"$\prod_i \max(x_i, y_i) \ge \max(\prod_i x_i, \prod_i y_i)$, because each factor on the "
                r"left "
                "is at least the matching factor of either product. Take expectations of both sides.",
                "The minimal cuts of the pairs are larger than those of the lines": "In both designs every "
                "minimal cut has two units. The pairs have 3 such cuts, and the lines have those and 6 more.",
                "The minimal paths of the pairs are shorter than those of the lines": "In both designs every "
                "minimal path has three units. The pairs have 8 such paths, and the lines only 2.",
                "The units of a pair are independent, and those of a "
                "line are not": "All six are independent.",
            },
            hints="Write the two structure functions. Can one be 1 while the other is 0?",
        ),
        figure=parse("M & A & D"),
    )


@define(
    "4.8",
    "The best value is not the best plan",
    vary={"a": [0.75, 0.76, 0.78, 0.79, 0.8, 0.82], "b": [0.58, 0.6, 0.62, 0.63, 0.64, 0.65]},
)
def greedy_or_best(a: float = 0.8, b: float = 0.6) -> Problem:
    gain_a, gain_b = a * (1 - a) * b, b * (1 - b) * a
    greedy, best = (1 - (1 - a) ** 3) * b, a * (1 - (1 - b) ** 2)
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
            ],
            solution=rf"In series, $I_B$ is the other component's reliability. So $\Delta R = p\,q\,I_B = "
            rf"{own} \times {tex(1 - own)} \times {other}$.",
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
            ],
            solution=f"Per 100 g, A gains ${tex(gain_a / 2)}$ and B gains ${tex(gain_b / 5)}$, so "
            f"A is taken. "
            rf"Only another A fits in the 300 g that are left. Then $R = (1-{tex(1 - a)}^3) \times {b}$.",
        ),
        Probability(
            "What is the greatest reliability that can be reached?",
            best,
            hints=["There are very few plans. List them.", "Compare two spare As with one spare B."],
            slips=[
                Slip(greedy, "the greedy plan taken as best", "That plan leaves 100 g unused. Try others.")
            ],
            solution=markdown_table(["Spares", "Grams", "Reliability"], plans)
            + "\n\nOne spare B is best. The greedy method's first choice shut it out.",
        ),
        figure=parse("A & B"),
    )


@define(
    "4.9",
    "Joints that can fail",
    vary={"n": [3, 4, 5], "p": [0.88, 0.9, 0.92, 0.94, 0.96], "c": [0.97, 0.99, 0.998]},
)
def imperfect_joints(n: int = 4, p: float = 0.95, c: float = 0.99) -> Problem:
    pair, lines = 1 - (1 - p) ** 2, 1 - (1 - p**n) ** 2
    pairs, even = (c * pair) ** n, lines ** (1 / n) / pair
    one_joint = "one joint only", f"Each of the {n} pairs has a joint of its own."
    verdict = (
        f"The pairs have ${tex(pairs)}$ and the lines ${tex(lines)}$: the joints' {c} is "
        f"{'above' if c > even else 'below'} the break-even value."
    )
    return Problem(
        f"A bottling line has {n} machines in series, each of reliability $p = {p}$. A second set is bought. "
        f"It "
        "can stand as a separate line, which needs no joints. Or the machines can be paired, and then each "
        "pair needs a joint of reliability $c$ in series with it. All failures are independent.",
        Formula(
            "Write the reliability of the paired design in terms of $p$ and $c$.",
            f"(c*(1-(1-p)^2))^{n}",
            variables=["p", "c"],
            hints=["Take one pair with its joint first.", f"There are {n} such stages in series."],
            slips=[Slip(f"c*(1-(1-p)^2)^{n}", *one_joint)],
            solution=f"A stage works if its joint does and its machines do not both fail. All "
            f"{n} are needed.",
        ),
        Probability(
            "For what $c$ are the two designs equally reliable?",
            even,
            hints=[
                "Find the reliability of two separate lines, and set (a) equal to it.",
                rf"Solve $({tex(pair)}\,c)^{n} = {tex(lines, 6)}$.",
            ],
            slips=[Slip(lines / pair**n, *one_joint)],
            solution=f"Two lines have $1-(1-{p}^{n})^2 = {tex(lines, 6)}$. A stage must match the root of "
            f"that, so $c = {tex(lines, 6)}^{{1/{n}}}/{tex(pair)}$.",
        ),
        Choice(
            f"The joints on offer have $c = {c}$. Which design is the more reliable?",
            "The pairs" if c > even else "The separate lines",
            options={"The pairs": verdict, "The separate lines": verdict},
            hints="Compare with (b).",
        ),
        figure=parse(" & ".join(f"(A{i} | B{i}) & J{i}" for i in range(1, n + 1))),
    )
