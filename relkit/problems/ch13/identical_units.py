"""Banks of identical units, whose outages are binomial."""

from fractions import Fraction
from math import comb

from relkit.basics.display import markdown_table, number, tex
from relkit.practice import Choice, Count, Formula, Probability, Problem, Quantity, Shortcut, Slip, define

EQUAL_IS_LOSS = "capacity equal to the load counted as a loss"
FIRST_TERM = "the first term alone"


def _exactly(out: int, n: int, q: float) -> float:
    return comb(n, out) * q**out * (1 - q) ** (n - out)


def _at_least(out: int, n: int, q: float) -> float:
    return sum(_exactly(j, n, q) for j in range(out, n + 1))


def _too_few_valves(n: int, q: float) -> Probability:
    return Probability(
        f"The bank has {n} valves, and needs {n - 2}. Find the probability that too few work.",
        _at_least(3, n, q),
        drift=0.004,
        hints=[
            "Count the failed valves. How many can be spared?",
            "The bank fails with three or more out. Add those binomial terms until they stop mattering.",
        ],
        slips=[
            Slip(_at_least(2, n, q), EQUAL_IS_LOSS, f"With two failed, {n - 2} work, and that is enough."),
            Slip(
                q**3 * (1 - q) ** (n - 3),
                "no binomial coefficients",
                "Count the ways to choose which valves fail.",
            ),
        ],
        shortcuts=[
            Shortcut(_exactly(3, n, q), FIRST_TERM),
            Shortcut(comb(n, 3) * q**3, "the rare-event approximation"),
        ],
        solution=rf"Three or more must fail: $$\sum_{{j=3}}^{{{n}}} \binom{{{n}}}{{j}} {q}^j \, "
        rf"{tex(1 - q)}^{{{n}-j}} = "
        + " + ".join(tex(_exactly(j, n, q)) for j in (3, 4, 5))
        + r" + \cdots$$",
    )


@define(
    "13.1",
    "Two banks of valves",
    vary={"q": [0.005, 0.008, 0.012, 0.015, 0.02], "many": [12, 15, 16, 18], "few": [6, 7, 9]},
)
def valve_banks(q: float = 0.01, many: int = 14, few: int = 8) -> Problem:
    better = "The second: both can spare two valves, and it has fewer to fail"
    return Problem(
        f"A boiler's steam can be vented by a bank of many small relief valves, or of fewer large ones. Any "
        f"valve fails to open with probability {q}, independently of the rest.",
        _too_few_valves(many, q),
        _too_few_valves(few, q),
        Choice(
            "Which bank is safer, and why?",
            better,
            options={
                better: f"It takes three failures to defeat either. There are {comb(many, 3)} ways to choose "
                f"them in the first bank, and {comb(few, 3)} in the second. The price is more spare "
                f"capacity: {2 / (few - 2):.0%} against {2 / (many - 2):.0%}.",
                "The first: each failure takes away a smaller share of its capacity": "True, but its spare "
                "capacity is smaller in just the same proportion.",
                "Neither: both can spare two valves, and the valves "
                "are equally good": "The more valves there are, the likelier it is that some three fail.",
            },
            hints="How many minimal cuts has each bank?",
        ),
    )


def _transformer_parts(label: str, n: int, size: Fraction, q: float) -> list[Quantity]:
    short = {out: float(100 - (n - out) * size) for out in range(n + 1) if (n - out) * size < 100}
    first, risk = min(short), _at_least(min(short), n, q)
    expected = sum(_exactly(out, n, q) * lost for out, lost in short.items())
    rows = [(out, 100 - lost, lost, _exactly(out, n, q)) for out, lost in short.items()]
    table = markdown_table(["Units out", "Capacity, %", "Curtailed, %", "Probability"], rows)
    exact_fit = (n - first + 1) * size == 100
    return [
        Quantity(
            f"{label}: find the expected curtailment, in percent of the load.",
            expected,
            unit="%",
            tolerance=0.002,
            hints=[
                "For each number of units out, how much of the load is not carried?",
                f"Load is curtailed with {first} or more out. Multiply each shortfall by its binomial "
                f"probability, and add.",
            ],
            slips=[
                Slip(
                    100 * risk,
                    "a shortfall taken as a blackout",
                    "The units that remain still carry part of the load.",
                ),
                Slip(
                    expected / 100,
                    "a share in place of a percentage",
                    "That is the share of the load. Multiply it by 100.",
                ),
            ],
            shortcuts=[Shortcut(_exactly(first, n, q) * short[first], FIRST_TERM)] * (first < n),
            solution=f"These states fall short.\n\n{table}\n\nMultiply the last two columns, and add.",
        ),
        Quantity(
            f"{label}: find the hours a year with any curtailment.",
            8760 * risk,
            unit="h per year",
            tolerance=0.002,
            hints=[
                "Here it does not matter how large the shortfall is.",
                f"Multiply the probability of {first} or more out by 8,760 h.",
            ],
            slips=[
                Slip(
                    8760 * _at_least(first - 1, n, q),
                    EQUAL_IS_LOSS,
                    f"With {first - 1} out, what remains is exactly enough.",
                )
            ]
            * exact_fit,
            shortcuts=[Shortcut(8760 * _exactly(first, n, q), FIRST_TERM)] * (first < n),
            solution=rf"The probability of {first} or more out is ${tex(risk)}$, and a year has 8,760 h.",
        ),
    ]


@define("13.3", "Four ways to build a substation", vary={"q": [n / 1000 for n in range(8, 41)]})
def substation(q: float = 0.015) -> Problem:
    designs = {
        "3 × 100%": (3, Fraction(100)),
        "3 × 90%": (3, Fraction(90)),
        "3 × 50%": (3, Fraction(50)),
        "4 × 33⅓%": (4, Fraction(100, 3)),
    }
    depth = "Both fall short with two out, but by different amounts"
    return Problem(
        f"A smelter draws a constant load through independent transformers in parallel, each with a forced "
        f"outage rate of {q}. In the design 3 × 90%, there are three, and each can carry 90% of the load. "
        f"When capacity is short, only the excess load is curtailed. A year has 8,760 hours. "
        f"Keep every state.",
        *(part for label, (n, size) in designs.items() for part in _transformer_parts(label, n, size, q)),
        Choice(
            "What explains how 3 × 90% and 3 × 50% compare on the two measures?",
            depth,
            options={
                depth: "The hours count how long there is a shortage, and not how deep it is. One survivor "
                "leaves 10% of the load unserved in one design, and 50% in the other.",
                "Both fall short with one out, but for different "
                "lengths of time": "Two units of 50% carry the whole load.",
                "The smaller units are out more often, but take "
                "less with them": "Every transformer has the same forced outage rate.",
            },
            hints="List the states in which each design falls short.",
        ),
    )


@define(
    "13.7",
    "Large units or small?",
    vary={"up": [950, 1100, 1200, 1450, 1900, 2400], "repair": [30, 40, 50, 75, 80, 100]},
)
def large_or_small(up: float = 1440, repair: float = 60) -> Problem:
    q = repair / (up + repair)
    risks = {
        "3 × 60 MW": _at_least(2, 3, q),
        "6 × 30 MW": _at_least(3, 6, q),
        "5 × 36 MW": _at_least(2, 5, q),
    }
    worse = "Worse than both"
    return Problem(
        f"A mine needs a constant 120 MW, and will install 180 MW in equal units. Units of any size run for "
        f"{up} h on average between forced outages, and take {repair} h on average to repair. They are "
        f"independent.",
        Probability(
            "Find the forced outage rate.",
            q,
            hints=[
                "It is the share of the time for which a unit is out.",
                "One cycle is a run and a repair.",
            ],
            slips=[
                Slip(repair / up, "downtime divided by uptime", "Divide by the whole cycle, up and down."),
                Slip(
                    1 / up,
                    "a rate taken as a probability",
                    "Despite its name, the forced outage rate is a share of the time.",
                ),
            ],
            solution=f"$q = {repair}/({up}+{repair})$.",
        ),
        Formula(
            "Write the loss-of-load probability of 3 × 60 MW in terms of the forced outage rate $q$.",
            "3*q^2*(1-q)+q^3",
            variables=["q"],
            hints=["How many units can be spared?", "Load is lost with two out, or with three."],
            slips=[
                Slip("1-(1-q)^3", EQUAL_IS_LOSS, "Two units give exactly 120 MW, which is enough."),
                Slip("3*q^2*(1-q)", "exactly k", "Load is also lost with all three out."),
            ],
            solution=f"One unit can be spared, so add the terms for two and three out. Here that is "
            f"${tex(risks['3 × 60 MW'])}$.",
        ),
        Probability(
            "Find the loss-of-load probability of 6 × 30 MW.",
            risks["6 × 30 MW"],
            drift=0.004,
            hints=[
                "How many units does 120 MW take?",
                "Add the binomial terms for three or more out of six.",
            ],
            slips=[
                Slip(_at_least(2, 6, q), EQUAL_IS_LOSS, "Four units give exactly 120 MW, which is enough.")
            ],
            shortcuts=[
                Shortcut(_exactly(3, 6, q), FIRST_TERM),
                Shortcut(20 * q**3, "the rare-event approximation"),
            ],
            solution=r"Two can be spared. The terms for three or more out are $20q^3(1-q)^3 + 15q^4(1-q)^2 + "
            r"\cdots = " + " + ".join(tex(_exactly(j, 6, q)) for j in (3, 4, 5)) + r" + \cdots$",
        ),
        Count(
            "How many units can 5 × 36 MW spare?",
            1,
            hints=["The reserve is 60 MW.", "Only whole units can be out."],
            slips=[Slip(2, "rounded up", "Three units give only 108 MW.")],
            solution="Four units give 144 MW, and three only 108 MW.",
        ),
        Choice(
            "How does the loss-of-load probability of 5 × 36 MW compare with the other two?",
            worse,
            options={
                worse: "It can spare only one unit, and has five to fail. The three are "
                + ", ".join(f"{number(risk, 3)} for {name}" for name, risk in risks.items())
                + ".",
                "Between them": "The risk jumps with the number of units that can be spared. Work it out.",
                "Better than both": "The 24 MW in hand after one outage is too little to cover a second.",
            },
            ordered=True,
            hints="Count the pairs of units whose loss is too much.",
        ),
    )
