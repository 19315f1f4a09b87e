"""Banks of identical units, whose outages are binomial."""

from math import comb

from relkit.basics.display import number, tex
from relkit.practice import Choice, Count, Formula, Probability, Problem, Shortcut, Slip, define
from relkit.problems.ch13.by_hand import EQUAL_IS_LOSS, FIRST_TERM, at_least, exactly


def _too_few_valves(n: int, q: float) -> Probability:
    return Probability(
        f"The bank has {n} valves, and needs {n - 2}. Find the probability that too few work.",
        at_least(3, n, q),
        drift=0.004,
        hints=[
            "Count the failed valves. How many can be spared?",
            "The bank fails with three or more out. Add those binomial terms until they stop mattering.",
        ],
        slips=[
            Slip(at_least(2, n, q), EQUAL_IS_LOSS, f"With two failed, {n - 2} work, and that is enough."),
            Slip(
                q**3 * (1 - q) ** (n - 3),
                "no binomial coefficients",
                "Count the ways to choose which valves fail.",
            ),
            Slip(
                at_least(4, n, q),
                "one failure too many allowed",
                f"With three failed, only {n - 3} work, which is too few.",
            ),
            Slip(
                exactly(2, n, q),
                "exactly the spare units out",
                "With two failed, enough still work. It takes three or more.",
            ),
        ],
        shortcuts=[
            Shortcut(exactly(3, n, q), FIRST_TERM),
            Shortcut(comb(n, 3) * q**3, "the rare-event approximation"),
        ],
        solution="The valves are alike and independent, so the number failed is binomial. Two can be spared, "
        "so add the terms for three or more. "
        rf"$$\sum_{{j=3}}^{{{n}}} \binom{{{n}}}{{j}} {q}^j \, "
        rf"{tex(1 - q)}^{{{n}-j}} = "
        + " + ".join(tex(exactly(j, n, q)) for j in (3, 4, 5))
        + rf"+ \cdots = {tex(at_least(3, n, q))}.$$ The terms shrink quickly, but the first "
        f"alone is {1 - exactly(3, n, q) / at_least(3, n, q):.1%} too low. Adding them keeps "
        "digits that taking the large terms from 1 would lose.",
    )


@define(
    "13.1",
    "Two banks of valves",
    vary={"q": [0.005, 0.008, 0.012, 0.015, 0.02], "many": [12, 15, 16, 18], "few": [6, 7, 9]},
    section="Identical units",
    level="further",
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
            solution="It takes three failures to defeat either bank, and any given three are as likely to "
            rf"fail in one as in the other. But there are $\binom{{{many}}}{{3}} = {comb(many, 3)}$ ways "
            rf"to choose them in the first bank, and only $\binom{{{few}}}{{3}} = {comb(few, 3)}$ in the "
            f"second. So the second is safer. Its price is more spare capacity: {2 / (few - 2):.0%} "
            f"against {2 / (many - 2):.0%}.",
        ),
    )


@define(
    "13.7",
    "Large units or small?",
    vary={"up": [950, 1100, 1200, 1450, 1900, 2400], "repair": [30, 40, 50, 75, 80, 100]},
    section="A few large units, or many small?",
    level="core",
)
def large_or_small(up: float = 1440, repair: float = 60) -> Problem:
    q = repair / (up + repair)
    risks = {
        "3 × 60 MW": at_least(2, 3, q),
        "6 × 30 MW": at_least(3, 6, q),
        "5 × 36 MW": at_least(2, 5, q),
    }
    worse = "Worse than both"

    def rank(risk: float, *others: float) -> str:
        return worse if risk > max(others) else "Better than both" if risk < min(others) else "Between them"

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
            solution=f"The forced outage rate is a share of the time. An average cycle is a run of {up} h "
            rf"and a repair of {repair} h, so $$q = \frac{{\text{{MTTR}}}}{{\text{{MTTF}}+\text{{MTTR}}}} "
            rf"= \frac{{{repair}}}{{{up}+{repair}}} = {tex(q)}.$$ It is the chance of finding a given "
            "unit out at a random moment.",
            section="One unit",
        ),
        Formula(
            "Write the loss-of-load probability of 3 × 60 MW in terms of the forced outage rate $q$.",
            "3*q^2*(1-q)+q^3",
            variables=["q"],
            hints=["How many units can be spared?", "Load is lost with two out, or with three."],
            slips=[
                Slip("1-(1-q)^3", EQUAL_IS_LOSS, "Two units give exactly 120 MW, which is enough."),
                Slip("3*q^2*(1-q)", "exactly k", "Load is also lost with all three out."),
                Slip(
                    "q^2*(1-q)+q^3", "no binomial coefficients", "Any of the three can be the one that is in."
                ),
                Slip(
                    "q^3",
                    "one failure too many allowed",
                    "One unit gives only 60 MW, so two out is already a loss.",
                ),
            ],
            solution="Two units give exactly 120 MW, which is enough, so one can be spared. Load is lost "
            "with two out, which can happen in three ways, or with all three out: $$3q^2(1-q) + q^3.$$ "
            f"With this $q$, that is ${tex(at_least(2, 3, q))}$. It goes roughly as $q^2$, because a "
            "shortage takes two outages at once.",
            section="Identical units",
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
                Slip(at_least(2, 6, q), EQUAL_IS_LOSS, "Four units give exactly 120 MW, which is enough."),
                Slip(
                    at_least(4, 6, q),
                    "one failure too many allowed",
                    "Three units give only 90 MW, so three out is already a loss.",
                ),
                Slip(
                    sum(q**j * (1 - q) ** (6 - j) for j in range(3, 7)),
                    "no binomial coefficients",
                    "Count the ways to choose which units are out.",
                ),
            ],
            shortcuts=[
                Shortcut(exactly(3, 6, q), FIRST_TERM),
                Shortcut(20 * q**3, "the rare-event approximation"),
            ],
            solution="Four units give exactly 120 MW, so two can be spared. Add the binomial terms for "
            rf"three or more out: $$20q^3(1-q)^3 + 15q^4(1-q)^2 + \cdots = {tex(exactly(3, 6, q))} + "
            rf"{tex(exactly(4, 6, q))} + \cdots = {tex(at_least(3, 6, q))}.$$ The same 180 MW in "
            f"smaller units divides the risk by {at_least(2, 3, q) / at_least(3, 6, q):.1f}, since a "
            "shortage now takes three outages at once.",
            follows=lambda a: at_least(3, 6, a),
        ),
        Count(
            "How many units can 5 × 36 MW spare?",
            1,
            hints=["The reserve is 60 MW.", "Only whole units can be out."],
            slips=[
                Slip(2, "rounded up", "Three units give only 108 MW."),
                Slip(4, "the units needed for those spared", "Four are needed. How many does that leave?"),
            ],
            solution="The load takes $120/36 = 3.33$ units, and so four whole ones. Four give 144 MW, and "
            "three only 108 MW. So just one of the five can be spared. The reserve is 60 MW, as in the "
            "other designs, but the 24 MW left after one outage is too little to cover a second.",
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
            solution="Like 3 × 60 MW, it can spare only one unit. But it has ten pairs whose loss is too "
            f"much, against three. So its risk is ${tex(at_least(2, 5, q), 3)}$, against "
            f"${tex(at_least(2, 3, q), 3)}$ for 3 × 60 MW and ${tex(at_least(3, 6, q), 3)}$ for 6 × 30 "
            "MW. Smaller units lower the chance of a shortage only when more of them can be spared.",
            follows=lambda b, c, d: rank(at_least(d + 1, 5, q), b(q=q), c),
        ),
    )
