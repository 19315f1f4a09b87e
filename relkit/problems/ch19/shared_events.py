"""Barriers that share an event: solving a sequence whole, and which way the plain product errs."""

from relkit.basics.display import tex
from relkit.practice import Probability, Problem, Proof, Quantity, Shortcut, Slip, Tree, define
from relkit.problems.ch19.slips import per_demand, shared_event_ignored


@define(
    "19.2",
    "One battery for both",
    vary={
        "floods": [0.3, 0.4, 0.6],
        "battery": [0.01, 0.015, 0.03],
        "pump": [0.2, 0.25, 0.3],
        "door": [0.04, 0.06, 0.08],
    },
    section="Barriers that share an event",
    level="core",
)
def one_battery(floods: float = 0.5, battery: float = 0.02, pump: float = 0.2, door: float = 0.06) -> Problem:
    chances = {"F": battery, "A": pump, "B": pump, "J": door}
    pumping, closing = battery + (1 - battery) * pump**2, battery + (1 - battery) * door
    both, saved = battery + (1 - battery) * pump**2 * door, (1 - battery) * pump**2 * (1 - door)
    return Problem(
        f"Water enters a road tunnel {floods} times a year. Either of two pumps can clear it. If the pumping "
        "fails, a flood door should close, and save the switch room. One battery starts both pumps and "
        f"drives the door. On a demand the battery is flat with probability {battery}, each pump is seized "
        f"with {pump}, and the door is jammed with {door}. These four events are independent.",
        Tree(
            "Build one fault tree for the worst sequence, in which the pumping and the door both fail.",
            "Room flooded = pumping and door; pumping = F or pumps; pumps = A and B; door = F or J",
            events={
                "F": "the battery is flat",
                "A": "pump A is seized",
                "B": "pump B is seized",
                "J": "the door is jammed",
            },
            hints=[
                "Write a tree for each barrier's failure, and join them with an AND gate.",
                "The battery appears under both barriers.",
            ],
            slips=[
                Slip(
                    "(F or (A and B)) and J",
                    "the shared event under one barrier only",
                    "A flat battery stops the door as well.",
                ),
                Slip("(F or A or B) and (F or J)", "OR for AND", "One pump is enough to clear the water."),
                Slip("F or (A and B) or J", "OR for AND", "The room floods only if both barriers fail."),
            ],
            solution="The sequence needs both failures, so the top gate is AND. The battery is a repeated "
            "event, and the minimal cuts are {F} and {A, B, J}. One event defeats both barriers.",
        ),
        Probability(
            "Find the probability that both barriers fail on a demand.",
            both,
            follows=lambda a: a.unreliability({event: chances[event] for event in a.components}),
            section="Solving a sequence whole",
            hints=[
                "Pivot on the battery.",
                "If it is flat, both fail. If it is not, both pumps and the door must fail by themselves.",
            ],
            slips=[
                shared_event_ignored(pumping * closing),
                Slip(floods * both, "the frequency for the probability", "Leave out how often water enters."),
                Slip(battery, "only the shared event", "The other three can also fail together."),
                Slip(pump**2 * door, "the shared event left out", "A flat battery defeats both barriers."),
                Slip(battery + (1 - battery) * pump * door, "one pump for two", "Both pumps must be seized."),
            ],
            shortcuts=[Shortcut(battery + pump**2 * door, "the rare-event approximation", accepted=True)],
            solution="Once we know the battery's state, the barriers are independent. So pivot on it: "
            rf"$${battery} + {tex(1 - battery)} \times {pump}^2 \times {door} = {tex(both)}.$$ The product "
            f"of the barriers' own probabilities, {pumping * closing:.2g}, is "
            f"{both / (pumping * closing):.1f} times too small.",
        ),
        Probability(
            "What probability belongs on the branch where the door fails, after the pumping has failed?",
            both / pumping,
            follows=lambda b: b / pumping,
            section="Solving a sequence whole",
            hints=[
                "A branch's probability is given the route so far.",
                "Divide (b) by the probability that the pumping fails, for either reason.",
            ],
            slips=[
                shared_event_ignored(closing),
                Slip(door, "the shared event left out", "The pumps may have failed for want of the battery."),
                Slip(both / closing, "the condition reversed", "It is the pumping that is known to fail."),
                Slip(
                    battery / pumping,
                    "only the shared event",
                    "That is the chance that the battery is flat. The door may also be jammed.",
                ),
            ],
            solution=rf"The pumping fails with probability ${battery} + {tex(1 - battery)} \times {pump}^2 "
            f"= {tex(pumping)}$. So the branch carries $${tex(both)}/{tex(pumping)} = "
            f"{tex(both / pumping)}.$$ Tried on an ordinary day, the door fails with only {closing:.3g}. "
            "Failed pumps are evidence of a flat battery.",
        ),
        Quantity(
            "How often does the door save the switch room?",
            floods * saved,
            unit="per year",
            follows=lambda b: floods * (pumping - b),
            section="What a success tells you",
            hints=[
                "The pumping fails, and the door works.",
                "Take (b) from the probability that the pumping fails.",
            ],
            slips=[
                shared_event_ignored(floods * pumping * (1 - closing)),
                Slip(
                    floods * pumping * (1 - door),
                    "the shared event under one barrier only",
                    "A flat battery stops the door as well.",
                ),
                per_demand(saved),
                Slip(
                    floods * (1 - closing),
                    "a branch left out of a sequence",
                    "The door is needed only when the pumping has failed.",
                ),
            ],
            solution="When the pumping fails, the door either fails or works. So subtract: "
            rf"$${floods} \times ({tex(pumping)}-{tex(both)}) = {tex(floods * saved)}$$ a year. The door "
            "helps only when the pumps have seized, and never when the battery is flat.",
        ),
    )


def _excess_proof() -> Proof:
    return Proof(
        r"Show that $P(S \cap V)-P(S)P(V) = c(1-c)(1-a)(1-b)$, so that the plain product is never too high.",
        [
            "A barrier works only if neither of its two events occurs. So $P(S^c) = (1-c)(1-a)$ and "
            "$P(V^c) = (1-c)(1-b)$.",
            r"Both work only if none of the three events occurs. So $P(S^c \cap V^c) = (1-c)(1-a)(1-b)$.",
            r"Subtracting, $P(S^c \cap V^c)-P(S^c)P(V^c) = c(1-c)(1-a)(1-b)$.",
            r"For any two events, $P(S \cap V) = 1-P(S^c)-P(V^c)+P(S^c \cap V^c)$.",
            "Multiplying out gives $P(S)P(V) = 1-P(S^c)-P(V^c)+P(S^c)P(V^c)$.",
            r"So the failures have the same excess as the successes: $P(S \cap V)-P(S)P(V) = "
            r"P(S^c \cap V^c)-P(S^c)P(V^c)$.",
            r"Hence $P(S \cap V)-P(S)P(V) = c(1-c)(1-a)(1-b)$, in which no factor is negative.",
        ],
        needs={2: [], 3: [1, 2], 4: [], 5: [], 6: [4, 5], 7: [3, 6]},
        slips=[
            Slip(
                r"Both work with probability $P(S^c \cap V^c) = (1-c)^2(1-a)(1-b)$.",
                "the shared event counted twice",
                "There is one shared event, and it has to be absent only once.",
            ),
            Slip(
                r"Both fail unless both work, so $P(S \cap V) = 1-P(S^c \cap V^c)$.",
                "both for at least one",
                "That is the chance that at least one fails.",
            ),
        ],
        hints=[
            "It is easier to find the chance that both barriers *work*.",
            "Find the excess for the successes. Then show that the failures have the same excess.",
        ],
        solution="Successes are easier here, because each is a plain product. The same excess is added to "
        "“both work” and to “both fail”, and is taken from each of the two mixed sequences.",
    )


@define(
    "19.7",
    "Always on the unsafe side",
    vary={"c": [0.002, 0.003, 0.004, 0.005], "a": [0.02, 0.04, 0.05], "b": [0.06, 0.08, 0.1]},
    section="What a success tells you",
    level="further",
)
def unsafe_side(c: float = 0.004, a: float = 0.03, b: float = 0.08) -> Problem:
    first, second, both = c + (1 - c) * a, c + (1 - c) * b, c + (1 - c) * a * b
    largest = a * b / (1 - a * b)
    return Problem(
        "Two barriers share an event of probability $c$, which defeats them both. Each can also fail by "
        "itself, the first with probability $a$ and the second with $b$. The three events are independent. "
        f"Call the barriers' failures $S$ and $V$. In (b) to (d), $a = {a}$ and $b = {b}$.",
        _excess_proof(),
        Quantity(
            rf"With $c = {c}$, how many times as large as the product $P(S)P(V)$ is $P(S \cap V)$?",
            both / (first * second),
            section="Solving a sequence whole",
            hints=["Each barrier's probability includes the shared event.", r"$P(S \cap V) = c+(1-c)ab$."],
            slips=[
                Slip(
                    both / (a * b),
                    "the shared event left out",
                    "$P(S)$ and $P(V)$ each include the shared event.",
                ),
                Slip(
                    both / (first * second) - 1,
                    "the excess for the whole",
                    "That is the excess over the product. Add the product itself.",
                ),
            ],
            solution=f"The barriers fail with $P(S) = {tex(first)}$ and $P(V) = {tex(second)}$, and together "
            rf"with $c+(1-c)ab = {tex(both)}$. The ratio is $$\frac{{{tex(both)}}}{{{tex(first)} \times "
            f"{tex(second)}}} = {tex(both / (first * second), 4)}.$$ The shared event is only "
            f"{c / first:.0%} of the first barrier's failures, but {c / both:.0%} of the pair's.",
        ),
        Probability(
            f"With $c = {c}$, find the chance that the second barrier fails, given that the first works.",
            b,
            hints=["What does the first barrier's success say of the shared event?", "It has not occurred."],
            slips=[
                shared_event_ignored(second),
                Slip(both / first, "failing for working", "That is given that the first barrier *fails*."),
                Slip((1 - first) * b, "joint for conditional", "Divide by the chance that the first works."),
            ],
            solution="The first barrier works, so the shared event has not occurred. That leaves only the "
            f"second barrier's own fault, with $b = {b}$, which is below its overall {second:.3g}.",
        ),
        Probability(
            r"What is the largest $c$ for which $P(S \cap V)$ is at most twice what it is with $c = 0$?",
            largest,
            section="Solving a sequence whole",
            hints=["With $c = 0$ it is $ab$.", "Solve $c+(1-c)ab = 2ab$."],
            slips=[
                Slip(2 * a * b, "only the shared event", "The barriers' own failures use up half of that."),
                Slip(a, "compared with one barrier", "The shared event competes with *both* own faults."),
            ],
            shortcuts=[Shortcut(a * b, "the rare-event approximation", accepted=True)],
            solution=rf"Solve $c+(1-c)ab = 2ab$: $$c = \frac{{ab}}{{1-ab}} = \frac{{{tex(a * b)}}}"
            f"{{{tex(1 - a * b)}}} = {tex(largest)}.$$ A shared event matters as soon as it rivals the "
            "*product* of the barriers. The better they are, the rarer it must be.",
        ),
    )
