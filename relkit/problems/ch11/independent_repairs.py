"""Components that each have their own repair crew."""

from math import exp

from relkit.basics.display import markdown_table, number, tex
from relkit.practice import Choice, Formula, Probability, Problem, Quantity, Shortcut, Slip, define
from relkit.systems.parsing import parse

CYCLE = "Think of one cycle: a spell up, then a spell down. What share of it is spent up?"
OVER_MTTF = "MTTR divided by MTTF alone"
WHOLE_CYCLE = "Divide the time down by the whole cycle, MTTF + MTTR."
NO_REPAIR = "reliability for availability"
ONE_RATE = "only λ in the exponent"
BOTH_RATES = r"Failures and repairs both erase the memory of the start, so the exponent has $\lambda+\mu$."


@define("11.1", "The dredger", vary={"mttf": [10, 20, 50, 80], "mttr": [4, 5, 16, 25], "hours": [6, 8, 12]})
def dredger(mttf: int = 25, mttr: int = 40, hours: int = 10) -> Problem:
    steady, decay, cycle = mttf / (mttf + mttr), 1 / mttf + 1 / mttr, mttf + mttr
    point = steady + (1 - steady) * exp(-decay * hours)
    average = steady + (1 - steady) * (1 - exp(-decay * hours)) / (decay * hours)
    unbroken = exp(-hours / mttf)
    too_soon = Slip(
        steady, "the steady state too soon", "It starts in working order, and has not settled yet."
    )
    return Problem(
        f"A dredger working in a rocky channel runs for {mttf} h on average before its cutter breaks, and a "
        f"repair takes {mttr} h on average. Both times are exponential. It is working at time 0.",
        Probability(
            "Find its steady-state availability.",
            steady,
            hints=[CYCLE, f"An average cycle lasts {mttf} + {mttr} hours."],
            slips=[Slip(1 - mttr / mttf, OVER_MTTF, WHOLE_CYCLE)] * (mttr < mttf),
            solution=rf"It is up for {mttf} h in an average cycle of {cycle} h, so $A = {mttf}/{cycle}$.",
        ),
        Formula(
            "Write its availability $A(t)$ at time $t$, in hours, and sketch the curve.",
            f"{mttf}/{cycle}+{mttr}/{cycle}*exp(-{decay:.10g}*t)",
            variables={"t": (0.1 / decay, 3 / decay)},
            hints=[
                "Where must the curve start, and where must it end?",
                rf"The gap between the two shrinks like $e^{{-(\lambda+\mu)t}}$, with $\lambda = 1/{mttf}$ "
                rf"and $\mu = 1/{mttr}$.",
            ],
            slips=[
                Slip(
                    f"exp(-t/{mttf})",
                    NO_REPAIR,
                    "That is the chance of no failure at all. It may also have failed and been repaired.",
                ),
                Slip(f"{mttf}/{cycle}+{mttr}/{cycle}*exp(-t/{mttf})", ONE_RATE, BOTH_RATES),
                Slip(
                    f"{mttr}/{cycle}+{mttf}/{cycle}*exp(-{decay:.10g}*t)",
                    "λ and μ swapped",
                    r"The curve must level off at $\mu/(\lambda+\mu)$, the answer to the first part.",
                ),
            ],
            solution=rf"$A(t) = A + (1-A)e^{{-(\lambda+\mu)t}}$, with $\lambda+\mu = 1/{mttf}+1/{mttr} = "
            rf"{tex(decay)}$ per hour. The curve starts at 1 and levels off at {number(steady, 3)}. After "
            rf"$3/(\lambda+\mu) = {3 / decay:.0f}$ h, only 5% of the gap is left.",
        ),
        Probability(
            f"An inspector calls at $t = {hours}$ h. How likely is she to find it working?",
            point,
            hints=[
                "She sees one instant. Does it matter to her whether it broke earlier?",
                f"Put $t = {hours}$ in $A(t)$.",
            ],
            slips=[
                Slip(unbroken, NO_REPAIR, "It may also have failed and been repaired before she calls."),
                too_soon,
                Slip(steady + (1 - steady) * unbroken, ONE_RATE, BOTH_RATES),
            ],
            solution=rf"$A({hours}) = {tex(steady)} + {tex(1 - steady)}\,e^{{-{tex(decay * hours)}}}$. The "
            rf"chance of running all that time without a break is lower: $R({hours}) = {tex(unbroken)}$.",
        ),
        Probability(
            f"What share of the first {hours} h is it expected to spend working?",
            average,
            hints=[
                "This is the average height of the curve, not its height at the end.",
                rf"The average of $e^{{-st}}$ from 0 to {hours} is $(1-e^{{-{hours}s}})/({hours}s)$.",
            ],
            slips=[
                Slip(
                    point,
                    "point for interval availability",
                    "That is the last instant. It was likelier to be up before.",
                ),
                too_soon,
            ],
            solution=rf"With $(\lambda+\mu)t = {tex(decay * hours)}$, the interval availability is "
            rf"$${tex(steady)} + {tex(1 - steady)} \times "
            rf"\frac{{1-e^{{-{tex(decay * hours)}}}}}{{{tex(decay * hours)}}}.$$",
        ),
    )


@define(
    "11.2",
    "A supply with repairs",
    vary={
        "outer": [(1500, 12), (2500, 20), (1000, 8), (1200, 6), (3000, 18), (1800, 15)],
        "inner": [(2000, 16), (4000, 24), (1800, 9), (2400, 10), (3500, 20), (5000, 18)],
    },
)
def repaired_supply(outer: tuple[int, int] = (2000, 10), inner: tuple[int, int] = (3000, 12)) -> Problem:
    means = {1: outer, 2: inner, 3: inner, 4: (5000, 14), 5: (6000, 15), 6: outer}
    q = {name: mttr / (mttf + mttr) for name, (mttf, mttr) in means.items()}
    rough = {name: mttr / mttf for name, (mttf, mttr) in means.items()}

    def down(q: dict[int, float]) -> tuple[float, float, float]:
        innermost = 1 - (1 - q[3]) * (1 - q[4] * q[5])
        backup = 1 - (1 - q[2]) * (1 - q[6] * innermost)
        return innermost, backup, q[1] * backup

    innermost, backup, system = down(q)
    slowest = max(1 / (1 / mttf + 1 / mttr) for mttf, mttr in means.values())
    table = markdown_table(
        ["Component", "MTTF, h", "MTTR, h"], [(name, *pair) for name, pair in means.items()]
    )
    unrepaired = "That is the chance of a year with no failure. Here failures are repaired."
    return Problem(
        "A telephone exchange is powered by the system in the diagram. Each component has its own repair "
        f"crew, and exponential times to failure and to repair. All are working at time 0.\n\n{table}",
        Probability(
            "Find the availability of component 1 after a year, at 8760 h.",
            1 - q[1],
            tolerance=0.001,
            hints=[r"Write down $A(t)$. How large is its term in $e^{-(\lambda+\mu)t}$ after a year?", CYCLE],
            slips=[Slip(exp(-8760 / outer[0]), NO_REPAIR, unrepaired)],
            shortcuts=[Shortcut(1 - rough[1], "the approximation Q ≈ MTTR/MTTF")],
            solution=rf"The exponent $(\lambda+\mu)t$ is {8760 * (1 / outer[0] + 1 / outer[1]):.0f}, so that "
            rf"term has vanished, and $A = {outer[0]}/{sum(outer)}$.",
        ),
        Probability(
            "Find the availability of the system at 8760 h.",
            1 - system,
            tolerance=0.001,
            hints=[
                "At any one instant the components are up or down independently, so the series and parallel "
                "rules apply.",
                "Work with unavailabilities, from the inside out: 4 and 5, then 3, then 6, then 2, then 1.",
            ],
            slips=[
                Slip(
                    1 - down({n: 1 - exp(-8760 / mttf) for n, (mttf, _) in means.items()})[2],
                    NO_REPAIR,
                    unrepaired,
                )
            ],
            shortcuts=[
                Shortcut(1 - down(rough)[2], "the approximation Q ≈ MTTR/MTTF"),
                Shortcut(1 - q[1] * q[2], "the likeliest cut alone"),
            ],
            solution=rf"The unavailabilities are $q_1 = q_6 = {tex(q[1])}$, $q_2 = q_3 = {tex(q[2])}$, $q_4 "
            rf"= {tex(q[4])}$ and $q_5 = {tex(q[5])}$. The block of 3, 4 and 5 has $1-(1-q_3)(1-q_4q_5) = "
            rf"{tex(innermost)}$. The whole lower branch has $1-(1-q_2)(1-{tex(innermost)}\,q_6) = "
            rf"{tex(backup)}$. Times $q_1$, that is $Q = {tex(system)}$, "
            f"or {8760 * 60 * system:.0f} minutes a year.",
        ),
        Choice(
            "Why does the steady state serve here?",
            "A year is hundreds of times the longest MTTR",
            options={
                "A year is hundreds of times the longest MTTR": rf"The start is forgotten on the time scale "
                rf"$1/(\lambda+\mu)$, which is just under the MTTR: at most {slowest:.0f} h here.",
                "A year is longer than the longest MTTF": "It is, but that is not needed. The steady state "
                "would serve after a week, when most components have never failed.",
                "Exponential components have a constant availability": "Their *hazard* is constant. Their "
                "availability starts at 1 and falls.",
                "The redundancy hides the early changes": "Component 1 has reached its steady state too, "
                "taken on its own.",
            },
            hints=["Which of the two rates decides the size of the exponent?"],
        ),
        figure=parse("1 | 2 & (6 | 3 & (4 | 5))"),
    )


@define(
    "11.4",
    "A promise of nines",
    vary={"percent": [99.5, 99.8, 99.95], "mttf": [1200, 1600, 2000, 3000], "mttr": [18, 20, 24, 30]},
)
def nines(percent: float = 99.9, mttf: int = 1500, mttr: int = 6) -> Problem:
    allowed, now = 1 - percent / 100, mttr / (mttf + mttr)
    return Problem(
        f"A booking service promises an availability of {percent}%. Its one server has an MTTF of {mttf} h. "
        f"From a failure until service is restored takes {mttr} h on average. A year has 8760 h.",
        Quantity(
            "How many hours of downtime a year does the promise allow?",
            8760 * allowed,
            unit="h per year",
            hints=["What share of the time may the service be down?", f"Take {number(allowed)} of a year."],
            slips=[
                Slip(
                    8760 * (1 - allowed), "time up for time down", "That is the time for which it must work."
                )
            ],
            solution=rf"The unavailability may be {number(allowed)}, and so the downtime ${tex(allowed)} "
            rf"\times 8760$ h.",
        ),
        Quantity(
            "How many hours of downtime a year should be expected now?",
            8760 * now,
            unit="h per year",
            hints=["Find the steady-state unavailability.", WHOLE_CYCLE],
            shortcuts=[Shortcut(8760 * mttr / mttf, "the approximation Q ≈ MTTR/MTTF", accepted=True)],
            solution=rf"$Q = {mttr}/{mttf + mttr} = {tex(now)}$, and a year has 8760 h. The promise is not "
            rf"kept.",
        ),
        Quantity(
            "What is the longest MTTR that keeps the promise?",
            mttf * allowed / (1 - allowed),
            unit="h",
            hints=["Set the unavailability equal to what is allowed.", r"$Q/A = \text{MTTR}/\text{MTTF}$."],
            slips=[
                Slip(
                    8760 * allowed,
                    "one failure a year assumed",
                    "The year's allowance is shared among all the year's failures.",
                )
            ],
            solution=rf"$\text{{MTTR}} = \text{{MTTF}} \times Q/A = {mttf} \times "
            rf"{tex(allowed)}/{tex(1 - allowed)}$.",
        ),
        Choice(
            "One offer multiplies the MTTF by 5. Another divides the MTTR by 5. How do they compare?",
            "Equal downtime; the first has fewer outages",
            options={
                "Equal downtime; the first has fewer outages": "Availability depends only on MTTR/MTTF. The "
                "first gives a few long outages, and the second many short ones.",
                "Equal downtime, and equally many outages": "Outages come once in MTTF + MTTR, and only one "
                "offer lengthens that.",
                "The first has less downtime and fewer outages": "Work out MTTR/(MTTF + MTTR) for each.",
                "The second has less downtime but more outages": "Work out MTTR/(MTTF + MTTR) for each.",
            },
            hints=["For each offer, write down the unavailability and the length of a cycle."],
        ),
    )


@define(
    "11.5",
    "How often, and for how long?",
    vary={
        "line": [(1200, 50), (2000, 80), (900, 30), (1500, 24), (2500, 60), (1000, 48)],
        "switch": [(20000, 4), (15000, 5), (40000, 10), (30000, 6), (18000, 8), (50000, 12)],
    },
)
def outages(line: tuple[int, int] = (1460, 40), switch: tuple[int, int] = (25000, 5)) -> Problem:
    q, q_switch = line[1] / sum(line), switch[1] / sum(switch)
    down = 1 - (1 - q_switch) * (1 - q**2)
    by_switch, by_line = (1 - q**2) / sum(switch), (1 - q_switch) * q / sum(line)
    frequency = by_switch + 2 * by_line
    return Problem(
        "A mine takes its power through one switchboard S, fed by either of two lines L1 and L2. A line has "
        "an "
        f"MTTF of {line[0]} h and an MTTR of {line[1]} h. The switchboard has {switch[0]} h and {switch[1]} "
        f"h. "
        "Each fails and is repaired independently of the others, and all are in the steady state. A year has "
        "8760 h.",
        Quantity(
            "Find the expected hours without power in a year.",
            8760 * down,
            unit="h per year",
            hints=[
                "Find each component's unavailability, and then the system's.",
                rf"The lines are both down with probability ${tex(q)}^2$.",
            ],
            slips=[
                Slip(8760 * q**2, "the series component left out", "The switchboard cuts the power too."),
                Slip(
                    8760 * (1 - (1 - switch[1] / switch[0]) * (1 - (line[1] / line[0]) ** 2)),
                    OVER_MTTF,
                    WHOLE_CYCLE,
                ),
            ],
            solution=rf"$q_L = {line[1]}/{sum(line)}$ and $q_S = {switch[1]}/{sum(switch)}$, so "
            rf"$Q = 1-(1-q_S)(1-q_L^2) = {tex(down)}$. Multiply by 8760 h.",
        ),
        Quantity(
            "How many times a year is the power lost?",
            8760 * frequency,
            unit="per year",
            hints=[
                "Each component fails once in its MTTF + MTTR. In what state must the others be for that to "
                "cut the power?",
                "A line's failure matters if S is up and the other line is down. The switchboard's matters "
                "unless both lines are down.",
            ],
            slips=[
                Slip(
                    8760 * (1 / sum(switch) + 2 / sum(line)),
                    "every component failure counted",
                    "Most line failures do no harm, because the other line is up.",
                ),
                Slip(
                    8760 * (by_switch + by_line),
                    "only one order of failure",
                    "Either line can be the second to fail.",
                ),
            ],
            solution=rf"$$w = \frac{{1-q_L^2}}{{{sum(switch)}}} + 2 \times "
            rf"\frac{{(1-q_S)\,q_L}}{{{sum(line)}}} = {tex(frequency)}$$ per hour. "
            f"In a year, the switchboard causes {number(8760 * by_switch, 3)} outages and the lines "
            f"{number(8760 * 2 * by_line, 3)}.",
        ),
        Quantity(
            "How long does an outage last, on average?",
            down / frequency,
            unit="h",
            hints=[
                "You know the hours lost in a year, and the number of outages.",
                "Divide the one by the other.",
            ],
            slips=[
                Slip((1 - down) / frequency, "time up for time down", "That is the mean spell *with* power.")
            ],
            solution=rf"$Q/w = {tex(8760 * down)}/{tex(8760 * frequency)}$. It is a blend of the "
            rf"switchboard's {switch[1]} h and "
            f"the lines' {line[1] / 2:g} h: with two crews at work, the first line is back in half an MTTR, "
            f"if repair times are exponential.",
        ),
        figure=parse("S & (L1 | L2)"),
    )
