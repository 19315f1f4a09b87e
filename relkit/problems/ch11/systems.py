"""Systems whose components each have their own repair crew."""

from math import exp, prod

from relkit.basics.display import markdown_table, number, tex
from relkit.practice import Choice, Probability, Problem, Quantity, Shortcut, Slip, define
from relkit.problems.ch11.independent_repairs import CYCLE, NO_REPAIR, OVER_MTTF, WHOLE_CYCLE
from relkit.systems.parsing import parse


@define(
    "11.2",
    "A supply with repairs",
    vary={
        "outer": [(1500, 12), (2500, 20), (1000, 8), (1200, 6), (3000, 18), (1800, 15)],
        "inner": [(2000, 16), (4000, 24), (1800, 9), (2400, 10), (3500, 20), (5000, 18)],
    },
    section="Systems",
    level="further",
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
            solution=r"The point availability is the steady state plus a term in $e^{-(\lambda+\mu)t}$. "
            f"After a year that exponent is {8760 * (1 / outer[0] + 1 / outer[1]):.0f}, so the term has "
            rf"vanished, and $$A = \frac{{{outer[0]}}}{{{outer[0]}+{outer[1]}}} = {tex(1 - q[1], 6)}.$$ "
            "The component will probably have failed several times by then, but each failure is soon "
            "mended.",
            section="Availability at an instant",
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
                ),
                Slip(
                    prod(1 - each for each in q.values()),
                    "everything taken in series",
                    "The system survives most failures. Follow the diagram.",
                ),
            ],
            shortcuts=[
                Shortcut(1 - down(rough)[2], "the approximation Q ≈ MTTR/MTTF"),
                Shortcut(1 - q[1] * q[2], "the likeliest cut alone"),
            ],
            solution="With a crew each, the components are independent, "
            "so the series and parallel rules apply. "
            "Work from the inside out. "
            rf"The unavailabilities are $q_1 = q_6 = {tex(q[1])}$, $q_2 = q_3 = {tex(q[2])}$, $q_4 "
            rf"= {tex(q[4])}$ and $q_5 = {tex(q[5])}$. The block of 3, 4 and 5 has $1-(1-q_3)(1-q_4q_5) = "
            rf"{tex(innermost)}$. The whole lower branch has $1-(1-q_2)(1-{tex(innermost)}\,q_6) = "
            rf"{tex(backup)}$. Times $q_1$, that is $Q = {tex(system)}$, "
            f"or {8760 * 60 * system:.0f} minutes a year.",
            follows=lambda a: 1 - (1 - a) * backup,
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
            solution=r"Each component forgets its start like $e^{-(\lambda+\mu)t}$. Repairs are far "
            r"quicker than failures, so the time scale $1/(\lambda+\mu)$ is just under the MTTR: at most "
            f"{slowest:.0f} h here. A year is hundreds of times that. The MTTF hardly matters, and the "
            "steady state would serve after a week, when most components have never failed.",
            section="Availability at an instant",
        ),
        figure=parse("1 | 2 & (6 | 3 & (4 | 5))"),
    )


@define(
    "11.5",
    "How often, and for how long?",
    vary={
        "line": [(1200, 50), (2000, 80), (900, 30), (1500, 24), (2500, 60), (1000, 48)],
        "switch": [(20000, 4), (15000, 5), (40000, 10), (30000, 6), (18000, 8), (50000, 12)],
    },
    section="How often, and for how long?",
    level="core",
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
                Slip(
                    8760 * (1 - (1 - q_switch) * (1 - q) ** 2),
                    "everything taken in series",
                    "Either line is enough.",
                ),
                Slip(8760 * q_switch, "the parallel pair left out", "Both lines can be down at once."),
            ],
            solution=f"A line is down with probability $q_L = {line[1]}/{sum(line)} = {tex(q)}$, and the "
            f"switchboard with $q_S = {switch[1]}/{sum(switch)} = {tex(q_switch)}$. They are independent, "
            "so the block rules apply. There is power if S is up and the lines are not both down: $$Q = "
            f"1-(1-q_S)(1-q_L^2) = {tex(down)}.$$ That share of 8760 h is {number(8760 * down, 3)} h.",
            section="Systems",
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
                Slip(
                    8760 * 2 * by_line, "the series component left out", "The switchboard cuts the power too."
                ),
                Slip(frequency, "per hour for per year", "Multiply by the hours in a year."),
            ],
            solution="Each component fails once in its cycle, "
            "and that cuts the power if it is critical just then. "
            "The switchboard is critical unless both lines are down. A line is critical if S is up and the "
            "other line is down. So "
            rf"$$w = \frac{{1-q_L^2}}{{{sum(switch)}}} + 2 \times "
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
                Slip((1 - down) / frequency, "time up for time down", "That is the mean spell *with* power."),
                Slip(
                    line[1],
                    "a component's MTTR for the system's",
                    "Power returns with the *first* line, and some outages are the switchboard's.",
                ),
                Slip(frequency / down, "the ratio upside down", "Divide the hours by the number of outages."),
            ],
            solution="The hours without power are shared among the outages, so divide (a) by (b): "
            rf"$$\frac{{Q}}{{w}} = \frac{{{tex(8760 * down)}}}{{{tex(8760 * frequency)}}} = "
            f"{tex(down / frequency)}.$$ It is a blend of the switchboard's {switch[1]} h and the lines' "
            f"{line[1] / 2:g} h. With two crews at work, the first line is back in half an MTTR.",
            follows=lambda a, b: a / b,
        ),
        figure=parse("S & (L1 | L2)"),
    )
