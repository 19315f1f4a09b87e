"""Repeated events, trees as block diagrams, and common causes."""

from itertools import combinations

from relkit import plots
from relkit.basics.display import number, tex
from relkit.practice import (
    Choice,
    Count,
    Formula,
    MinimalCuts,
    Probability,
    Problem,
    Shortcut,
    Slip,
    Structure,
    define,
)
from relkit.problems.ch06.from_cuts import top_event
from relkit.problems.ch06.service_water import RARE
from relkit.risk.fault_trees import FaultTree, and_gate, basic_event, or_gate, voting_gate
from relkit.systems.parsing import parse

TWICE = "a shared component counted twice"


def _by_inclusion_exclusion(cuts: list[frozenset[str]]) -> str:
    """The top event's probability as a formula, in which each event's name stands for its probability."""
    groups = (group for size in range(1, len(cuts) + 1) for group in combinations(cuts, size))
    terms = (("+" if len(group) % 2 else "-") + "*".join(sorted(set().union(*group))) for group in groups)
    return "".join(terms).removeprefix("+")


@define(
    "6.5",
    "A lift with two brakes",
    vary={"s": [0.001, 0.003, 0.004, 0.005], "w": [0.01, 0.03, 0.05], "b": [0.01, 0.02, 0.04]},
    section="Repeated events",
    level="further",
)
def lift(s: float = 0.002, w: float = 0.03, b: float = 0.02) -> Problem:
    pair = b * (w + b - w * b)
    first, second = 1 - (1 - s) * (1 - b), 1 - (1 - s) * (1 - w) * (1 - b)
    exact = s + (1 - s) * pair

    def tree() -> FaultTree:
        detector = basic_event("S", s)
        motor = or_gate("Motor brake fails", detector, basic_event("M", b))
        rail = or_gate("Rail brake fails", detector, basic_event("W", w), basic_event("R", b))
        return and_gate("Lift is not stopped", motor, rail)

    return Problem(
        f"A goods lift that runs too fast can be stopped by either of two brakes. The motor brake (M) and "
        f"the rail brake (R) each fail with probability {b}. The rail brake is pulled on by a wire (W, {w}). "
        f"One speed detector (S, {s}) sets off both brakes. The events are independent.",
        MinimalCuts(
            "List the minimal cuts.",
            [{"S"}, {"M", "W"}, {"M", "R"}],
            hints=[
                "Pair each input of one OR gate with each input of the other.",
                "Of the six pairs, {S, S} is just {S}. Strike out every set that holds a smaller one.",
            ],
            solution="The top gate is AND, so pair each input of one OR gate with each input of the other. "
            "That gives {S, S}, {S, W}, {S, R}, {M, S}, {M, W} and {M, R}. The first is just {S}, and the "
            "next three hold it, so they are struck out. The detector is a single point of failure, "
            "although there are two brakes.",
            slips=[
                Slip(
                    [{"S"}, {"M", "W", "R"}],
                    "AND and OR swapped",
                    "One of W and R is enough to lose the rail brake.",
                ),
                Slip(
                    [{"S", "M"}, {"S", "W", "R"}],
                    "gates counted as cuts",
                    "Those are the inputs of the two OR gates. A cut takes one from each.",
                ),
            ],
            section="Minimal cuts",
        ),
        Probability(
            "Find the exact probability that the lift is not stopped.",
            exact,
            hints=[
                "S appears twice, so working gate by gate is wrong. Condition on it.",
                "If S has failed, the top event is certain. If not, it needs M with one of W and R.",
            ],
            slips=[
                Slip(
                    first * second, TWICE, "The two OR gates share S, so their probabilities don't multiply."
                ),
                Slip(
                    pair,
                    "a case left out",
                    "That is the answer when S works. Add the case where it has failed.",
                ),
                Slip(
                    s + (1 - s) * b * w * b,
                    "AND and OR swapped",
                    "One of W and R is enough to lose the rail brake.",
                ),
                Slip(s, "only the largest cut", "Both brakes can also fail while S works."),
            ],
            shortcuts=[Shortcut(s + b * (w + b), RARE)],
            solution="S is repeated, so pivot on it. If it has failed, the top event is certain. If it "
            "works, the top event needs M with one of W and R, which has probability $q_M(q_W+q_R-q_Wq_R) = "
            rf"{tex(pair)}$. So $$Q = {s} + {tex(1 - s)} \times {tex(pair)} = {tex(exact)}.$$ The detector "
            f"alone is {s / exact:.0%} of the risk.",
            follows=lambda a: top_event(a, {"S": s, "M": b, "W": w, "R": b}),
        ),
        Formula(
            "Write that probability in terms of the failure probabilities $s$, $m$, $w$ and $r$.",
            "s+(1-s)*m*(w+r-w*r)",
            variables=["s", "m", "w", "r"],
            hints=["Repeat the conditioning with letters.", "The case where S works has the weight $1-s$."],
            slips=[
                Slip(
                    "(s+m-s*m)*(1-(1-s)*(1-w)*(1-r))",
                    TWICE,
                    "Multiplied out, that holds $s^2$, as if there were two detectors.",
                ),
                Slip("s+m*(w+r)", "overlaps not removed", "That is the rare-event approximation."),
                Slip("s+m*(w+r-w*r)", "the weights left out", "The second case has the weight $1-s$."),
                Slip(
                    "s+(1-s)*m*w*r", "AND and OR swapped", "One of W and R is enough to lose the rail brake."
                ),
                Slip(
                    "1-(1-s)*(1-m*w)*(1-m*r)",
                    "a shared component counted twice",
                    "Two of the cuts share M, so they are not independent.",
                ),
            ],
            solution="Pivot on S again. It fails with probability $s$, and the top event is then certain. "
            "It works with $1-s$, and then the motor brake must fail, with $m$, and so must the rail brake, "
            r"with $w+r-wr$. Hence $$Q = s+(1-s)\,m\,(w+r-wr).$$ No letter is squared, as it would be had "
            "we worked gate by gate.",
            follows=lambda a: _by_inclusion_exclusion(a).lower(),
        ),
        Probability(
            "Each brake is given a detector of its own, as reliable as S and independent. Find the "
            "probability now.",
            first * second,
            hints=["Is any event still repeated?", "Find each OR gate, and multiply."],
            slips=[
                Slip(
                    s**2 + (1 - s**2) * pair,
                    "a case left out",
                    "One detector can fail along with the *other* brake.",
                ),
                Slip(pair, "the detectors left out", "Each brake still needs its own detector."),
            ],
            shortcuts=[Shortcut((s + b) * (s + w + b), RARE)],
            solution="No event is now repeated, so we may work gate by gate. The motor brake is lost with "
            rf"$1-{tex(1 - s)} \times {tex(1 - b)} = {tex(first)}$, and the rail brake with $1-{tex(1 - s)} "
            rf"\times {tex(1 - w)} \times {tex(1 - b)} = {tex(second)}$. So $$Q = {tex(first)} \times "
            f"{tex(second)} = {tex(first * second)}.$$ That is what working gate by gate would have claimed "
            f"for the first design, whose risk is {number(exact / first / second, 2)} times as large.",
            section="Gate by gate",
        ),
        figure=lambda: plots.fault_tree(tree()),
    )


@define(
    "6.6",
    "From tree to diagram",
    vary={"q": [n / 200 for n in range(4, 25)], "k": [2, 4]},
    section="A tree is a block diagram",
    level="further",
)
def tunnel(q: float = 0.05, k: int = 2) -> Problem:
    needed, fans = 5 - k, "A, B, C, D, E"
    vote = 1 - (1 - q) ** 5 - 5 * q * (1 - q) ** 4 if k == 2 else 5 * q**4 * (1 - q) + q**5
    other_vote = 5 * q**4 * (1 - q) + q**5 if k == 2 else 1 - (1 - q) ** 5 - 5 * q * (1 - q) ** 4
    rule = "1-(1-q)^5-5q(1-q)^4" if k == 2 else "5q^4(1-q)+q^5"
    swapped = "working and failing counts swapped"

    def tree() -> FaultTree:
        air = voting_gate("Too little air", k, *(basic_event(name, q) for name in "ABCDE"))
        return or_gate("Tunnel closes", air, and_gate("No power", basic_event("M", q), basic_event("G", q)))

    return Problem(
        f"A road tunnel closes if at least {'two' if k == 2 else 'four'} of its five fans (A to E) fail, or "
        f"if the mains (M) and the generator (G) both fail. Each of the seven fails with probability $q = "
        f"{q}$, independently.",
        Count(
            "As a block, the fans are $k$-out-of-5. What is $k$?",
            needed + 1,
            hints=[
                "A block counts the components that *work*.",
                f"The tunnel stays open with up to {k - 1} failed.",
            ],
            slips=[
                Slip(k, swapped, "The gate counts failures, and the block counts working fans."),
                Slip(
                    needed,
                    "off by one",
                    f"With {needed} working, {k} have failed, and the gate has occurred.",
                ),
            ],
            solution=f"A gate counts failures, and a block counts survivors. The gate occurs at {k} "
            f"failures, so the tunnel stays open with at most {k - 1}. That leaves at least $5-{k}+1 = "
            f"{needed + 1}$ fans working.",
        ),
        Structure(
            "Write the block diagram of the system that keeps the tunnel open.",
            parse(f"{needed + 1} of ({fans}) & (M | G)"),
            hints=[
                "Turn each statement about failing into one about working.",
                "An OR gate becomes a series block, and an AND gate a parallel one.",
            ],
            slips=[
                Slip(
                    parse(f"{k} of ({fans}) & (M | G)"),
                    swapped,
                    "The vote in a block diagram counts *working* fans.",
                ),
                Slip(
                    parse(f"{needed + 1} of ({fans}) | M & G"),
                    "series and parallel swapped",
                    "If either branch closes the tunnel, then both are needed to keep it open.",
                ),
                Slip(
                    parse(f"{needed + 1} of ({fans}) & M & G"),
                    "an AND gate taken as series",
                    "Both must *fail*, so either is enough.",
                ),
                Slip(
                    parse(f"{needed} of ({fans}) & (M | G)"),
                    "off by one",
                    f"With {needed} working, {k} have failed, and the gate has occurred.",
                ),
            ],
            solution="The tunnel needs air *and* power, so the OR gate is a series block. It has power if "
            "the mains *or* the generator works, so the AND gate is a parallel block.",
            follows=lambda a: parse(f"{a} of ({fans}) & (M | G)"),
        ),
        Probability(
            "Find the probability that the tunnel closes.",
            vote + q**2 - vote * q**2,
            drift=0.004,
            hints=[
                "No event is repeated, so work gate by gate.",
                "The number of failed fans is binomial. Add its shorter tail.",
            ],
            slips=[
                Slip(vote, "a block left out", "Loss of power closes the tunnel too."),
                Slip(q**2, "a block left out", "The fans can close the tunnel too."),
                Slip(vote * q**2, "AND and OR swapped", "Either branch is enough to close the tunnel."),
                Slip(
                    1 - (1 - vote) * (1 - q) ** 2,
                    "an AND gate taken as series",
                    "The mains and the generator must *both* fail.",
                ),
                Slip(
                    1 - (1 - other_vote) * (1 - q**2),
                    "working and failing counts swapped",
                    f"The gate needs {k} *failures*.",
                ),
            ],
            shortcuts=[Shortcut((10 if k == 2 else 5) * q**k + q**2, RARE)],
            solution="No event is repeated, so work gate by gate. The number of failed fans is binomial, "
            f"and the voting gate has ${rule} = {tex(vote)}$. The AND gate has $q^2 = {tex(q**2)}$. Either "
            f"closes the tunnel, so $$Q = 1-(1-{tex(vote)})(1-{tex(q**2)}) = "
            f"{tex(vote + q**2 - vote * q**2)}.$$",
            follows=lambda b: b.unreliability(q),
            section="Gate by gate",
        ),
        figure=lambda: plots.fault_tree(tree()),
    )


@define(
    "6.9",
    "A common cause in the tree",
    vary={"q": [0.01, 0.012, 0.015, 0.018, 0.024, 0.025, 0.03], "beta": [0.04, 0.06, 0.08, 0.1, 0.12]},
    section="Repeated events",
    level="further",
)
def hospital(q: float = 0.02, beta: float = 0.05) -> Problem:
    own, common = (1 - beta) * q, beta * q
    two, three = (common + (1 - common) * own**n for n in (2, 3))

    def tree() -> FaultTree:
        fuel = basic_event("F", common)
        sets = [or_gate(f"Generator {n} fails", basic_event(f"G{n}", own), fuel) for n in (1, 2)]
        return and_gate("No emergency power", *sets)

    return Problem(
        f"A hospital needs one of its two generators in a power cut. Each fails to start with probability "
        f"about {q}, and {beta:.0%} of that is due to bad fuel in their shared tank. So the tree has the "
        f"independent events F (bad fuel, ${tex(common)}$), G1 and G2 (a generator's own faults, "
        f"${tex(own)}$ each).",
        Probability(
            "Find the probability that there is no emergency power.",
            two,
            hints=[
                "F is a repeated event. Find the minimal cuts, or condition on it.",
                "Either the fuel is bad, or it is good and both generators have faults of their own.",
            ],
            slips=[
                Slip(
                    q**2,
                    "the common cause ignored",
                    "The generators share their fuel, so they don't fail independently.",
                ),
                Slip(
                    common + (1 - common) * q**2,
                    "the common share counted twice",
                    f"A generator's own faults have only ${tex(own)}$.",
                ),
                Slip(own**2, "the common cause ignored", "Bad fuel is a cut by itself."),
                Slip(common, "the separate failures left out", "Both can also fail with good fuel."),
            ],
            shortcuts=[Shortcut(common + own**2, RARE)],
            solution="F is under both OR gates, so pivot on it. Bad fuel stops both generators. With good "
            rf"fuel, both must have faults of their own: $$Q = {tex(common)} + (1-{tex(common)}) \times "
            f"{tex(own)}^2 = {tex(two)}.$$ Independence would promise ${tex(q**2)}$, which is "
            f"{two / q**2:.1f} times too small.",
        ),
        Probability(
            "A third generator is added, on the same tank. Find the probability now.",
            three,
            hints=["Which cut grows longer, and which stays as it is?", "The cuts are {F} and {G1, G2, G3}."],
            slips=[
                Slip(q**3, "the common cause ignored", "Bad fuel stops all three."),
                Slip(two * q, TWICE, "The third generator is not independent of the first two."),
                Slip(own**3, "the common cause ignored", "Bad fuel is still a cut by itself."),
            ],
            solution="The cut of own faults grows to {G1, G2, G3}, but {F} stays as it is: $$Q = "
            rf"{tex(common)} + (1-{tex(common)}) \times {tex(own)}^3 = {tex(three)}.$$ The third generator "
            f"divides the risk by only {two / three:.2f}. No number of generators on this tank can do "
            f"better than ${tex(common)}$.",
        ),
        Choice(
            "Instead of a third generator, the second could have its own tank, filled by another supplier. "
            "Which is better?",
            "The second tank, as it removes the cut of one event",
            options={
                "The second tank, as it removes the cut of one event": f"The two generators are then "
                f"independent, and $Q$ is about ${tex(q**2)}$, against ${tex(three, 3)}$.",
                "The third generator, as own faults are the likelier events": "They are likelier one at a "
                "time, but it takes two of them. Compare the cuts.",
                "Neither, as each generator is as likely to fail as before": "That is so, but what matters "
                "is how often they fail *together*.",
            },
            hints="Work out the top event with two tanks, and compare it with (b).",
            follows=lambda b: (
                "The second tank, as it removes the cut of one event"
                if b > q**2
                else "The third generator, as own faults are the likelier events"
            ),
            solution="With two tanks and two suppliers, no event is repeated. Each generator still fails "
            f"with about {q}, but independently, so $Q$ is about ${q}^2 = {tex(q**2)}$. The third generator "
            f"gave ${tex(three, 3)}$. Removing a cut of one event does more than lengthening a cut that is "
            "already unlikely.",
        ),
        figure=lambda: plots.fault_tree(tree()),
    )
