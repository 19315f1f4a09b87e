"""Systems, by combining their components' average unavailabilities."""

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
    NO_HALF,
    RULE,
    WHY_HALF,
    Record,
    by_hand,
    either,
    mean_survival,
    one_unit,
    two_of_three,
    vote_slips,
)
from relkit.systems.parsing import parse

SWAPPED = "series and parallel swapped"
RARE = "the rare-event approximation"


@define(
    "12.3",
    "Both needed, or one enough",
    vary={
        "sensor": [0.015, 0.02, 0.025, 0.03],
        "valve": [0.004, 0.006, 0.008, 0.012],
        "pump": [0.01, 0.015, 0.025, 0.03],
    },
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
            slips=[Slip(sensor * valve, SWAPPED, "That is both down at once. One down is enough.")],
            shortcuts=[Shortcut(sensor + valve, RARE, accepted=True)],
            solution=rf"$1-{tex(1 - sensor)} \times {tex(1 - valve)}$, a little less than the sum "
            f"{tex(sensor + valve)}.",
        ),
        Probability(
            "Find the unavailability of the pair of pumps.",
            pump**2,
            hints=["The pair is down only if both pumps are.", "In parallel, multiply the unavailabilities."],
            slips=[
                Slip(either(pump, pump), SWAPPED, "That is at least one pump down. The other would do."),
                Slip(pump / 2, "redundancy taken to halve the risk", "Multiply the two unavailabilities."),
            ],
            solution=f"${pump}^2$. Each pump is unreliable, yet the pair is the stronger half of the system.",
        ),
        figure=parse("sensor & valve & (P1 | P2)"),
    )


@define(
    "12.10",
    "A vote behind one valve",
    vary={"valve": [0.01, 0.02, 0.025, 0.03, 0.04, 0.06], "q": [0.05, 0.06, 0.07, 0.08, 0.09, 0.11, 0.12]},
)
def vote_and_valve(valve: float = 0.05, q: float = 0.1) -> Problem:
    vote = two_of_three(q)
    return Problem(
        "Three gas detectors B, C and D vote 2-out-of-3 to close the valve A. The average unavailability is "
        f"$a = {valve}$ for the valve and $q = {q}$ for each detector. {COMBINE}",
        Probability(
            "Find the system's unavailability.",
            either(valve, vote),
            hints=[
                "Reduce the vote first. How many detectors must be down to defeat it?",
                "The vote is down with probability $3q^2(1-q)+q^3$, and is in series with A.",
            ],
            slips=[
                *(Slip(either(valve, slip.value), slip.name, slip.why) for slip in vote_slips(q)),
                Slip(valve * vote, SWAPPED, "The valve and the vote are both needed."),
            ],
            shortcuts=[Shortcut(valve + vote, RARE), Shortcut(valve + 3 * q**2, "the sum over minimal cuts")],
            solution=rf"The vote has $3 \times {q}^2 \times {tex(1 - q)} + {q}^3 = {tex(vote)}$. Then "
            rf"$Q = 1-{tex(1 - valve)} \times {tex(1 - vote)}$. However good the detectors become, $Q$ "
            f"cannot fall below the valve's {valve}.",
        ),
        Formula(
            "Write the unavailability in terms of $a$ and $q$.",
            "1-(1-a)*(1-3*q^2+2*q^3)",
            variables=["a", "q"],
            hints=["Repeat (a) with letters.", "The vote is available with probability $1-3q^2+2q^3$."],
            slips=[
                Slip("a+3*q^2-2*q^3", "overlap counted twice", "The valve and the vote can be down at once."),
                Slip("1-(1-a)*(1-q^3)", "the vote taken as parallel", "Two detectors down are enough."),
            ],
            solution="Multiply the availabilities of the valve and the vote, and take the result from 1. For "
            "small figures this is close to $a+3q^2$: one term for each minimal cut.",
        ),
        figure=parse("A & 2 of (B, C, D)"),
    )


@define("12.11", "Downtime from the log", vary={"hours": range(80, 330, 10), "years": [3, 4, 6]})
def logged_pumps(hours: int = 124, years: int = 5) -> Problem:
    q = hours / (8760 * years)
    halved = "a recorded downtime halved", "The log gives the whole time out of action. Nothing is halved."
    return Problem(
        "A cooling circuit needs two of its three pumps. A pump that stops raises an alarm at once, and the "
        f"log shows that pump P1 was down for {hours} h in {years} years. Take that as typical of all "
        f"three. A year has 8760 h. {COMBINE}",
        Probability(
            "Find one pump's unavailability.",
            q,
            hints=["Unavailability is a share of the time.", f"{years} years are {8760 * years} h."],
            slips=[
                Slip(q / 2, *halved),
                Slip(hours / 8760, "a count used as a rate", f"Those hours are spread over {years} years."),
            ],
            solution=f"${hours}/{8760 * years}$. These faults are not hidden, so no test interval enters.",
        ),
        Probability(
            "Find the system's unavailability.",
            two_of_three(q),
            hints=["The system is down when two or three pumps are.", "Use $3q^2(1-q)+q^3$."],
            slips=[*vote_slips(q), Slip(two_of_three(q / 2), *halved)],
            shortcuts=[Shortcut(3 * q**2, "the leading term", accepted=True)],
            solution=f"$3q^2-2q^3$ with $q = {tex(q)}$. That is {tex(two_of_three(q) * 8760 * 60, 3)} "
            f"minutes a year, against {tex(hours / years, 3)} hours for one pump.",
        ),
        figure=parse("2 of (P1, P2, P3)"),
    )


@define(
    "12.12",
    "Where the unavailability lies",
    vary={
        "level": [0.01, 0.015, 0.03, 0.04],
        "pressure": [0.01, 0.025, 0.03],
        "valve": [0.04, 0.06, 0.07, 0.08],
    },
)
def injection(level: float = 0.02, pressure: float = 0.02, valve: float = 0.05) -> Problem:
    def system(switch: float, gauge: float, each_valve: float) -> float:
        return 1 - (1 - switch**2) * (1 - gauge) * (1 - each_valve) ** 5

    def part(question: str, level_rate: float, hints: list[str]) -> Quantity:
        rates = level_rate, pressure, valve
        switch, gauge, each = (rate / 24 for rate in rates)
        truer = system(*(1 - mean_survival(rate / 12) for rate in rates))
        return Probability(
            question,
            system(switch, gauge, each),
            hints=hints,
            slips=[
                Slip(system(2 * switch, 2 * gauge, 2 * each), NO_HALF, WHY_HALF),
                Slip(
                    either(system(0, gauge, each), either(switch, switch)),
                    SWAPPED,
                    "One level switch is enough, so multiply their unavailabilities.",
                ),
                Slip(either(switch**2, either(gauge, each)), "one valve only", "All five are needed."),
            ],
            shortcuts=[
                Shortcut(switch**2 + gauge + 5 * each, RARE, accepted=True),
                Refinement(truer, "the exact average of each sawtooth", accepted=True),
            ],
            solution=rf"The level switches have $({tex(level_rate)}/24)^2 = {tex(switch**2)}$, the pressure "
            f"switch ${tex(gauge)}$ and each valve ${tex(each)}$. In series, "
            f"$$Q = 1-(1-{tex(switch**2)})(1-{tex(gauge)})(1-{tex(each)})^5.$$",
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
        ),
        figure=parse("(L1 | L2) & P & V1 & V2 & V3 & V4 & V5"),
    )


@define(
    "12.17", "Three dump lines", vary={"faults": [4, 7, 8, 9, 12], "years": [4, 6, 7], "tests": [26, 52, 104]}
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
            solution=f"$1-(1-{tex(q)})^2$. The guard against a false dump nearly doubles the unavailability.",
        ),
        by_hand(
            "Find that of the system.",
            lambda q: either(q, q) ** 3,
            valves,
            hints=["The system is down only if every line is.", "The lines share no valve, so multiply."],
            slips=[
                Slip(two_of_three(line), "parallel taken as a vote", "One open line is enough."),
                Slip(1 - (1 - q**2) ** 3, SWAPPED, "A line needs both valves; the system needs one line."),
            ],
            shortcuts=[Shortcut(8 * q**3, "the leading term", accepted=True)],
            solution=f"$({tex(line)})^3$. A figure this small says only that *independent* valve faults do "
            "not matter. A common cause would swamp it.",
        ),
        Formula(
            "Write the system's unavailability in terms of one valve's, $q$.",
            "(1-(1-q)^2)^3",
            variables=["q"],
            hints=["Write one line's unavailability first.", "Three such lines are in parallel."],
            slips=[Slip("1-(1-q^2)^3", SWAPPED, "A line needs both valves; the system needs one line.")],
            solution="A line has $1-(1-q)^2$, and all three must be down. For small $q$ this is $8q^3$: "
            "there are eight minimal cuts, each with one valve from every line.",
        ),
        figure=parse("V1 & V2 | V3 & V4 | V5 & V6"),
    )
