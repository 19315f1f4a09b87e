"""Repeated events, trees as block diagrams, ranked cuts and common causes."""

from math import prod

from relkit import plots
from relkit.basics.display import markdown_table, number, tex
from relkit.practice import (
    Choice,
    Count,
    Formula,
    Members,
    MinimalCuts,
    Probability,
    Problem,
    Quantity,
    Shortcut,
    Slip,
    Structure,
    define,
)
from relkit.problems.ch06.service_water import RARE
from relkit.risk.fault_trees import FaultTree, and_gate, basic_event, or_gate, voting_gate
from relkit.systems.parsing import parse

TWICE = "a shared component counted twice"


@define(
    "6.5",
    "A lift with two brakes",
    vary={"s": [0.001, 0.003, 0.004, 0.005], "w": [0.01, 0.03, 0.05], "b": [0.01, 0.02, 0.04]},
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
            solution="The pairs are {S}, {S, W}, {S, R}, {M, S}, {M, W} and {M, R}. Three of them hold {S}, "
            "and are not minimal.",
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
            ],
            shortcuts=[Shortcut(s + b * (w + b), RARE)],
            solution=rf"With S working, the top event has probability $q_M(q_W+q_R-q_Wq_R) = {tex(pair)}$. "
            rf"So $Q = {s} + {tex(1 - s)} \times {tex(pair)}$.",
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
            ],
            solution="The first term is the detector. The second is both brakes failing while the detector "
            "works.",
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
                )
            ],
            shortcuts=[Shortcut((s + b) * (s + w + b), RARE)],
            solution=rf"The gates are now independent, so $Q = {tex(first)} \times {tex(second)}$. This is "
            rf"the figure that working gate by gate would have claimed for the first design, whose risk is "
            rf"{number(exact / first / second, 2)} times as large.",
        ),
        figure=lambda: plots.fault_tree(tree()),
    )


@define("6.6", "From tree to diagram", vary={"q": [n / 200 for n in range(4, 25)], "k": [2, 4]})
def tunnel(q: float = 0.05, k: int = 2) -> Problem:
    needed, fans = 5 - k, "A, B, C, D, E"
    vote = 1 - (1 - q) ** 5 - 5 * q * (1 - q) ** 4 if k == 2 else 5 * q**4 * (1 - q) + q**5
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
            solution=f"At most {k - 1} may fail, so at least $5-{k}+1$ must work.",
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
            ],
            solution="The tunnel needs air *and* power, so the OR gate is a series block. It has power if "
            "the mains *or* the generator works, so the AND gate is a parallel block.",
        ),
        Probability(
            "Find the probability that the tunnel closes.",
            vote + q**2 - vote * q**2,
            drift=0.004,
            hints=[
                "No event is repeated, so work gate by gate.",
                "The number of failed fans is binomial. Add its shorter tail.",
            ],
            slips=[Slip(vote, "a block left out", "Loss of power closes the tunnel too.")],
            shortcuts=[Shortcut((10 if k == 2 else 5) * q**k + q**2, RARE)],
            solution=f"The voting gate has ${rule} = {tex(vote)}$, and the AND gate $q^2 = {tex(q**2)}$. So "
            f"$Q = 1-(1-{tex(vote)})(1-{tex(q**2)})$.",
        ),
        figure=lambda: plots.fault_tree(tree()),
    )


@define(
    "6.7",
    "Reading a list of cuts",
    vary={
        "tank": [1e-5, 2e-5, 4e-5],
        "mains": [0.02, 0.04, 0.05],
        "diesel": [0.02, 0.03, 0.04],
        "pump": [0.005, 0.008, 0.01],
    },
)
def sprinklers(tank: float = 3e-5, mains: float = 0.02, diesel: float = 0.03, pump: float = 0.01) -> Problem:
    q = {"T": tank, "M": mains, "E": pump, "D": diesel, "B": 0.005}
    cuts = {cut: prod(q[name] for name in cut) for cut in ("T", "MD", "MB", "ED", "EB")}
    total = sum(cuts.values())
    holding = {name: sum(chance for cut, chance in cuts.items() if name in cut) for name in q}
    offers = {
        "Make the tank perfect": tank,
        "Halve the diesel pump's probability": holding["D"] / 2,
        "Make the battery ten times better": 0.9 * holding["B"],
    }
    rows = [("{" + ", ".join(cut) + "}", chance, f"{chance / total:.1%}") for cut, chance in cuts.items()]
    return Problem(
        f"A warehouse's sprinklers draw on one tank (T, empty with probability ${tex(tank)}$). They have an "
        f"electric pump (E, which fails with probability {pump}) on the mains (M, {mains}), and a diesel "
        f"pump (D, {diesel}) with a starter battery (B, {q['B']}). The fault tree has the minimal cuts "
        f"{{T}}, {{M, D}}, {{M, B}}, {{E, D}} and {{E, B}}. Use the rare-event approximation throughout.",
        Members(
            "Which events are single points of failure?",
            {"T"},
            among=list(q),
            hints=[
                "A single point of failure causes the top event with no help.",
                "Look for minimal cuts of one event.",
            ],
            solution="Only {T} is a cut of one event. Every other event needs a partner.",
        ),
        Probability(
            "Find the probability that the sprinklers fail.",
            total,
            hints=[
                "A cut occurs when all its events do.",
                "Multiply within each cut, and add the five products.",
            ],
            slips=[
                Slip(
                    sum(q.values()),
                    "events added in place of cuts",
                    "Most of those failures do no harm alone.",
                ),
                Slip(max(cuts.values()), "only the largest cut", "Add the other four."),
                Slip(
                    total - tank, "a cut left out", "The tank is a cut on its own. Add it to the four pairs."
                ),
            ],
            solution="Multiply within each cut.\n\n"
            + markdown_table(["Cut", "Probability", "Share"], rows)
            + "\n\nAdd the middle column.",
        ),
        Quantity(
            "What percentage of that sum comes from cuts that hold D?",
            100 * holding["D"] / total,
            unit="%",
            drift=0.002,
            hints=["D is in more than one cut.", "Add {M, D} and {E, D}, and divide by the sum."],
            slips=[Slip(100 * cuts["MD"] / total, "only the largest cut", "D is also in {E, D}.")],
            solution=f"${tex(holding['D'])} / {tex(total)}$. For rare events this is the Fussell–Vesely "
            f"importance of D.",
        ),
        Choice(
            "Three improvements cost the same. Which removes most risk?",
            max(offers, key=offers.__getitem__),
            options={
                offer: f"It takes ${tex(gain, 3)}$ off the sum, or {gain / total:.0%}."
                for offer, gain in offers.items()
            },
            hints="Scaling an event's probability scales every cut that holds it.",
        ),
    )


@define(
    "6.9",
    "A common cause in the tree",
    vary={"q": [0.01, 0.012, 0.015, 0.018, 0.024, 0.025, 0.03], "beta": [0.04, 0.06, 0.08, 0.1, 0.12]},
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
                )
            ],
            shortcuts=[Shortcut(common + own**2, RARE)],
            solution=rf"$Q = {tex(common)} + (1-{tex(common)}) \times {tex(own)}^2$, where independence "
            rf"would promise ${tex(q**2)}$.",
        ),
        Probability(
            "A third generator is added, on the same tank. Find the probability now.",
            three,
            hints=["Which cut grows longer, and which stays as it is?", "The cuts are {F} and {G1, G2, G3}."],
            slips=[
                Slip(q**3, "the common cause ignored", "Bad fuel stops all three."),
                Slip(two * q, TWICE, "The third generator is not independent of the first two."),
            ],
            solution=rf"$Q = {tex(common)} + (1-{tex(common)}) \times {tex(own)}^3$. No number of generators "
            rf"on this tank can do better than ${tex(common)}$.",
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
        ),
        figure=lambda: plots.fault_tree(tree()),
    )
