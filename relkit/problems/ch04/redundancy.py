"""Where to put redundancy."""

from collections.abc import Callable

from relkit.basics.display import tex
from relkit.practice import Choice, Formula, Probability, Problem, Shortcut, Slip, define
from relkit.problems.ch04.measures import GOOD
from relkit.systems.parsing import parse

SWAPPED = "the two levels of redundancy swapped"
RARE = "the rare-event approximation"


@define("4.2", "Doubling the gas sensors", vary={"p": GOOD}, section="By how much?", level="further")
def doubled_sensors(p: float = 0.9) -> Problem:
    q = 1 - p
    single = (1 - q**2) ** 2
    whole, each = 1 - (1 - single) ** 2, (1 - q**4) ** 2

    def better(a: float, b: float) -> str:
        if a == b:
            return "Neither, as both use the same eight sensors"
        if a > b:
            return "The second system, with about half the risk"
        if 1 - b > 0.99 * (1 - a):
            return "Sensor by sensor, but the risks are within 1%"
        return "Sensor by sensor, with about half the risk"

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
                Slip(single, "the spares left out", "That is one system. There are two in parallel."),
                Slip(
                    1 - (1 - p**4) ** 2, "every component taken as needed", "One sensor is enough for a room."
                ),
                Slip(1 - q**8, "a block left out", "Each system needs a sensor in *both* rooms."),
            ],
            shortcuts=[Shortcut(1 - 4 * q**4, RARE)],
            solution=f"A room is unguarded with probability ${tex(q)}^2$, so one system has $R = "
            f"(1-{tex(q)}^2)^2 = {tex(single)}$. The two systems share nothing, and both must fail: $$R = "
            f"1-{tex(1 - single)}^2 = {tex(whole)}.$$ A second system squares the unreliability, to "
            f"${tex(1 - whole, 3)}$.",
        ),
        Probability(
            "Instead, each new sensor is put in parallel with an old one. Find the reliability.",
            each,
            hints=["How many sensors does each room now have?", "A room is unguarded only if all four fail."],
            slips=[
                Slip(whole, SWAPPED, "Here any sensor in one room can team up with any in the other."),
                Slip(1 - q**4, "a block left out", "That is one room. Both must be guarded."),
                Slip((1 - q**2) ** 4, "every pair taken as needed", "A room's two pairs are in parallel."),
                Slip(1 - q**8, "series taken as parallel", "A sensor in one room does not guard the other."),
            ],
            solution="Each room now has four sensors in parallel, and is unguarded only if all four fail. "
            f"Both rooms must be guarded, so $$R = (1-{tex(q)}^4)^2 = {tex(each)}.$$ This is the old "
            f"formula with every $q$ squared. The unreliability is ${tex(1 - each, 3)}$.",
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
            follows=better,
            solution="Both reliabilities are near 1, so compare the risks: "
            f"${tex(1 - each, 3)}/{tex(1 - whole, 3)} = {(1 - each) / (1 - whole):.2f}$. The minimal cuts "
            "say why. Sensor by sensor, one room must lose all four, and there are two such cuts. With two "
            "systems, each may lose *either* room, which makes four cuts of the same size.",
        ),
        figure=parse("(1 | 2) & (3 | 4)"),
    )


@define("4.3", "Pairs or lines", vary={"p": GOOD}, section="Two ways to duplicate", level="further")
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
            slips=[
                Slip(lines, SWAPPED, "With pairs, either modem can feed either amplifier."),
                Slip(pair, "a block left out", "That is one pair. All three are needed."),
                Slip(p**6, "parallel taken as series", "One unit of each pair is enough."),
                Slip(
                    1 - (1 - p**2) ** 3,
                    "series and parallel swapped",
                    "Each pair is in parallel, and the pairs are in series.",
                ),
            ],
            shortcuts=[Shortcut(1 - 3 * (1 - p) ** 2, RARE)],
            solution=f"A pair fails only if both its units do, so it works with $1-{tex(1 - p)}^2 = "
            f"{tex(pair)}$. The link needs all three pairs, and they are independent: $$R = {tex(pair)}^3 = "
            f"{tex(pairs)}.$$ A single line has only ${tex(p**3, 3)}$.",
        ),
        Probability(
            "Find the reliability of two separate lines in parallel.",
            lines,
            hints=["Reduce each line to one component.", f"A line has ${p}^3$, and both must fail."],
            slips=[
                Slip(pairs, SWAPPED, "A line works only if its own three units do."),
                Slip(p**3, "the spares left out", "That is one line. Either of two will do."),
                Slip(p**6, "parallel taken as series", "One line is enough."),
                Slip(
                    (1 - (1 - p) ** 3) ** 2,
                    "series and parallel swapped",
                    "Each line is in series, and the lines are in parallel.",
                ),
            ],
            solution=f"A line needs its own three units, so it works with ${p}^3 = {tex(p**3)}$. The link "
            f"is lost only if both lines fail: $$R = 1-{tex(1 - p**3)}^2 = {tex(lines)}.$$ From the same "
            f"six units, that is {(1 - lines) / (1 - pairs):.1f} times the risk of the pairs.",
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
            section="Component level is never worse",
            solution="If a whole line works, then each pair has a working unit, so the pairs work too. The "
            "reverse fails: one line's modem with the other's amplifier serves only the pairs. So the pairs "
            "work in every state in which the lines do, and in more besides. No probability came into that, "
            "so it holds for any reliabilities.",
        ),
        figure=parse("M & A & D"),
    )


def probability_that_gives(target: float, reliability: Callable[[float], float]) -> float:
    """Where a rising function of a probability reaches the target, found by halving."""
    low, high = 0.0, 1.0
    if not reliability(low) < target < reliability(high) + 1e-12:
        raise ValueError("No probability gives that reliability.")
    for _ in range(30):
        middle = (low + high) / 2
        low, high = (middle, high) if reliability(middle) < target else (low, middle)
    return high


@define(
    "4.9",
    "Joints that can fail",
    vary={"n": [3, 4, 5], "p": [0.88, 0.9, 0.92, 0.94, 0.96], "c": [0.97, 0.99, 0.998]},
    section="By how much?",
    level="challenge",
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
            slips=[
                Slip(f"c*(1-(1-p)^2)^{n}", *one_joint),
                Slip(
                    f"(1-(1-c*p)^2)^{n}",
                    "a joint for each machine",
                    "A pair shares one joint, so the joint has no spare.",
                ),
                Slip(f"(1-(1-p)^2)^{n}", "the joints left out", "Each pair also needs its joint."),
                Slip("c*(1-(1-p)^2)", "a block left out", f"That is one stage. All {n} are needed."),
                Slip(f"(c*p^2)^{n}", "parallel taken as series", "One machine of a pair is enough."),
            ],
            solution="Take one stage first. Its two machines are in parallel, which gives $1-(1-p)^2$, and "
            f"its joint is in series with them. The line needs all {n} stages, and they are independent: "
            rf"$$R = \big[c\,(1-(1-p)^2)\big]^{n}.$$ Every joint is a cut by itself, so however good the "
            f"machines are, $R$ cannot pass $c^{n}$.",
        ),
        Probability(
            "For what $c$ are the two designs equally reliable?",
            even,
            hints=[
                "Find the reliability of two separate lines, and set (a) equal to it.",
                rf"Solve $({tex(pair)}\,c)^{n} = {tex(lines, 6)}$.",
            ],
            slips=[
                Slip(lines / pair**n, *one_joint),
                Slip(p / pair, "the spares left out", "Compare with *two* separate lines, and not with one."),
                Slip(
                    lines ** (1 / n),
                    "a block left out",
                    "That is a whole stage. Divide by the pair's reliability.",
                ),
            ],
            solution=f"Two separate lines have $1-(1-{p}^{n})^2 = {tex(lines, 6)}$, and a pair of machines "
            rf"has ${tex(pair)}$. Set $({tex(pair)}\,c)^{n}$ equal to the first, and take the root: $$c = "
            rf"\frac{{{tex(lines, 6)}^{{1/{n}}}}}{{{tex(pair)}}} = {tex(even)}.$$ So pairing pays only if a "
            f"joint fails less than {(1 - even) / (1 - p):.2f} times as often as a machine.",
            follows=lambda a: probability_that_gives(lines, lambda joint: a(p=p, c=joint)),
        ),
        Choice(
            f"The joints on offer have $c = {c}$. Which design is the more reliable?",
            "The pairs" if c > even else "The separate lines",
            options={"The pairs": verdict, "The separate lines": verdict},
            hints="Compare with (b).",
            follows=lambda b: "The pairs" if c > b else "The separate lines",
            solution="The paired design improves as $c$ rises, and the separate lines don't depend on it. "
            f"So the pairs win just when $c$ is above the value in (b). {verdict} The proof that component "
            "level is never worse took the joints to be perfect.",
        ),
        figure=parse(" & ".join(f"(A{i} | B{i}) & J{i}" for i in range(1, n + 1))),
    )
