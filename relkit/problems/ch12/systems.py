"""Systems, by combining their components' average unavailabilities."""

from typing import Any

from relkit.basics.display import tex
from relkit.practice import (
    Choice,
    Formula,
    Probability,
    Problem,
    Quantity,
    Refinement,
    Shortcut,
    Slip,
    define,
)
from relkit.problems.ch12.hand_rule import (
    COMBINE,
    RARE,
    RULE,
    SWAPPED,
    Record,
    by_hand,
    either,
    mean_survival,
    no_half,
    one_unit,
    two_of_three,
)
from relkit.systems.parsing import parse


@define(
    "12.3",
    "Both needed, or one enough",
    vary={
        "sensor": [0.015, 0.02, 0.025, 0.03],
        "valve": [0.004, 0.006, 0.008, 0.012],
        "pump": [0.01, 0.015, 0.025, 0.03],
    },
    section="3: Series and parallel",
    level="further",
)
def combining(sensor: float = 0.01, valve: float = 0.007, pump: float = 0.02) -> Problem:
    return Problem(
        "A warehouse's sprinklers are released by a heat sensor and a valve, which are both needed. The "
        "water comes from two pumps, of which one is enough. The average unavailabilities are "
        f"{sensor} for the sensor, {valve} for the valve and {pump} for each pump. {COMBINE}",
        Probability(
            "Find the unavailability of the sensor and valve together.",
            either(sensor, valve),
            hints=["The pair is down if either part is.", "In series, multiply the *availabilities*."],
            slips=[
                Slip(sensor * valve, SWAPPED, "That is both down at once. One down is enough."),
                Slip(
                    max(sensor, valve),
                    "the weakest part alone",
                    "The better part can be down too, while the worse one works.",
                ),
            ],
            shortcuts=[Shortcut(sensor + valve, RARE, accepted=True)],
            solution="Both are needed, so they are in series, and their *availabilities* multiply: $$Q = "
            rf"1-{tex(1 - sensor)} \times {tex(1 - valve)}.$$ This is a little less than the sum, "
            f"{tex(sensor + valve)}, which counts twice the moments when both are down.",
        ),
        Probability(
            "Find the unavailability of the pair of pumps.",
            pump**2,
            hints=["The pair is down only if both pumps are.", "In parallel, multiply the unavailabilities."],
            slips=[
                Slip(either(pump, pump), SWAPPED, "That is at least one pump down. The other would do."),
                Slip(pump / 2, "redundancy taken to halve the risk", "Multiply the two unavailabilities."),
            ],
            solution="One pump is enough, so the pair is down only when both are, and the "
            f"*unavailabilities* multiply: $Q = {pump}^2$. The pumps add little to the figure in (a), so "
            "effort is better spent on the sensor and the valve.",
        ),
        figure=parse("sensor & valve & (P1 | P2)"),
    )


@define(
    "12.12",
    "Where the unavailability lies",
    vary={
        "level": [0.01, 0.015, 0.03, 0.04],
        "pressure": [0.01, 0.025, 0.03],
        "valve": [0.04, 0.06, 0.07, 0.08],
    },
    section="3: Series and parallel",
    level="further",
)
def injection(level: float = 0.02, pressure: float = 0.02, valve: float = 0.05) -> Problem:
    def system(switch: float, gauge: float, each_valve: float) -> float:
        return 1 - (1 - switch**2) * (1 - gauge) * (1 - each_valve) ** 5

    def part(question: str, level_rate: float, hints: list[str], **details: Any) -> Quantity:
        rates = level_rate, pressure, valve
        switch, gauge, each = (rate / 24 for rate in rates)
        truer = system(*(1 - mean_survival(rate / 12) for rate in rates))
        return Probability(
            question,
            system(switch, gauge, each),
            hints=hints,
            slips=[
                no_half(system(2 * switch, 2 * gauge, 2 * each)),
                Slip(
                    either(system(0, gauge, each), either(switch, switch)),
                    SWAPPED,
                    "One level switch is enough, so multiply their unavailabilities.",
                ),
                Slip(either(switch**2, either(gauge, each)), "one valve only", "All five are needed."),
                Slip(system(switch, 0, each), "the pressure switch left out", "It is needed too."),
                Slip(
                    system(12 * switch, 12 * gauge, 12 * each),
                    "the interval not in years",
                    "Monthly tests make $T = 1/12$ year.",
                    section="The rate, from test records",
                ),
                Slip(
                    either(either(switch**2, gauge), each**5),
                    "the valves taken as parallel",
                    "All five are needed, so any one that is down is enough.",
                ),
            ],
            shortcuts=[
                Shortcut(switch**2 + gauge + 5 * each, RARE, accepted=True),
                Refinement(truer, "the exact average of each sawtooth", accepted=True),
            ],
            solution=r"With $T = 1/12$ year, each component's $\lambda T/2$ is its rate over 24. Both level "
            f"switches must fail, which has chance $({tex(level_rate)}/24)^2 = {tex(switch**2)}$. The "
            f"pressure switch has ${tex(gauge)}$ and each valve ${tex(each)}$. These seven blocks are in "
            f"series: $$Q = 1-(1-{tex(switch**2)})(1-{tex(gauge)})(1-{tex(each)})^5.$$ The valves account "
            f"for about {5 * each / (switch**2 + gauge + 5 * each):.0%} of it.",
            **details,
        )

    return Problem(
        "An emergency water supply needs one of two level switches (L1, L2), a pressure switch (P), and all "
        f"of five valves. Hidden faults come at {level} per year in each level switch, {pressure} in the "
        f"pressure switch and {valve} in each valve. Everything is tested monthly. {RULE} {COMBINE}",
        part(
            "Find the system's unavailability.",
            level,
            [
                r"With monthly tests, each component's $Q$ is its yearly rate over 24.",
                "Reduce the level switches to one block. Seven blocks in series remain.",
            ],
        ),
        part(
            "A cheaper level switch has twice the fault rate. Find the unavailability with two of those.",
            2 * level,
            ["Only one block changes.", "Doubling both rates multiplies that block's $Q$ by four."],
            follows=lambda a: a + 3 * (level / 24) ** 2,
        ),
        Choice(
            "What explains the size of the change?",
            "Both switches must fail, so their term is tiny",
            options={
                "Both switches must fail, so their term is tiny": "Their term quadruples, but from "
                f"${tex((level / 24) ** 2, 2)}$. The valves alone give about ${tex(5 * valve / 24, 2)}$, so "
                "that is where money should go.",
                "Monthly tests make up for the higher fault rate": "The tests are as before, and each "
                "switch's own $Q$ does double.",
                "A parallel pair does not depend on its members' rates": "It depends on them strongly: the "
                "pair's $Q$ quadruples.",
            },
            hints="Write the three contributions side by side.",
            solution="Set the terms side by side. The level switches' term is a square, so doubling the "
            f"rate quadruples it, but only from ${tex((level / 24) ** 2, 2)}$. The valves have no "
            f"redundancy, and give about ${tex(5 * valve / 24, 2)}$. The cheaper switches cost almost "
            "nothing in safety, and the saving is better spent on the valves.",
        ),
        figure=parse("(L1 | L2) & P & V1 & V2 & V3 & V4 & V5"),
    )


@define(
    "12.17",
    "Three dump lines",
    vary={"faults": [4, 7, 8, 9, 12], "years": [4, 6, 7], "tests": [26, 52, 104]},
    section="3: Series and parallel",
    level="further",
)
def dump_lines(faults: int = 6, years: int = 5, tests: int = 104) -> Problem:
    valves = Record(faults, 6, years, tests)
    q, line = valves.q, either(valves.q, valves.q)
    return Problem(
        "A reactor is shut down by draining its moderator through any one of three lines. Each line has two "
        "valves in series, so that one valve opening by mistake does not drain it. The six valves have "
        f"failed to open {faults} times in {years} years, and are tested {valves.schedule}. A year has 52 "
        f"weeks. {RULE} {COMBINE}",
        one_unit("Find the unavailability of one valve.", valves),
        by_hand(
            "Find that of one line.",
            lambda q: either(q, q),
            valves,
            hints=["A line drains only if both its valves open.", "Use $1-(1-q)^2$."],
            slips=[Slip(q**2, SWAPPED, "One valve that stays shut blocks the line.")],
            shortcuts=[Shortcut(2 * q, RARE, accepted=True)],
            solution="A line drains only if both its valves open, so the two are in series: "
            rf"$$Q_\text{{line}} = 1-(1-{tex(q)})^2 = {tex(line)}.$$ The second valve guards against a "
            "false dump, and the price is nearly twice the unavailability.",
            follows=lambda a: either(a, a),
        ),
        by_hand(
            "Find that of the system.",
            lambda q: either(q, q) ** 3,
            valves,
            hints=["The system is down only if every line is.", "The lines share no valve, so multiply."],
            slips=[
                Slip(two_of_three(line), "parallel taken as a vote", "One open line is enough."),
                Slip(1 - (1 - q**2) ** 3, SWAPPED, "A line needs both valves; the system needs one line."),
                Slip(q**6, "all six valves taken as parallel", "One valve that stays shut blocks its line."),
                Slip(q**3, "one valve to a line", "Either of a line's two valves can block it."),
            ],
            shortcuts=[Shortcut(8 * q**3, "the leading term", accepted=True)],
            solution="One open line is enough, so the system is down only if all three are. They share no "
            rf"valve, so multiply: $$Q = Q_\text{{line}}^3 = ({tex(line)})^3.$$ A figure this small says "
            "only that *independent* valve faults do not matter. A common cause would swamp it.",
            follows=lambda b: b**3,
        ),
        Formula(
            "Write the system's unavailability in terms of one valve's, $q$, with no term dropped.",
            "(1-(1-q)^2)^3",
            variables=["q"],
            hints=["Write one line's unavailability first.", "Three such lines are in parallel."],
            slips=[
                Slip("1-(1-q^2)^3", SWAPPED, "A line needs both valves; the system needs one line."),
                Slip("q^6", "all six valves taken as parallel", "One valve that stays shut blocks its line."),
                Slip("1-(1-q)^6", "all six valves taken as series", "One open line is enough."),
            ],
            solution="A line has $1-(1-q)^2$, and all three must be down. For small $q$ this is $8q^3$: "
            "there are eight minimal cuts, each with one valve from every line.",
        ),
        figure=parse("V1 & V2 | V3 & V4 | V5 & V6"),
    )
