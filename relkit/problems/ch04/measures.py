"""The measures of importance."""

from fractions import Fraction

from relkit.basics.display import tex
from relkit.practice import Choice, Formula, Probability, Problem, Shortcut, Slip, define
from relkit.systems.building import k_out_of_n
from relkit.systems.parsing import parse

GOOD = [percent / 100 for percent in range(62, 97)]
CRITICAL = "What must the other components be doing, for the outcome to hang on this one?"


def own_reliability(value: object) -> Slip:
    return Slip(
        value,
        "the component's own reliability included",
        "Being critical depends only on the *other* components, so the component's own $p$ does not appear.",
    )


def no_subtraction(value: object) -> Slip:
    return Slip(value, "the failed case not subtracted", "That is $R(1_i)$. The slope is $R(1_i) - R(0_i)$.")


@define("4.1", "One engine of four", vary={"p": GOOD}, section="The slope: Birnbaum importance", level="core")
def one_engine(p: float = 0.9) -> Problem:
    q, wing = 1 - p, 1 - (1 - p) ** 2
    other_wing = "a block left out", "Engine 1 decides nothing if the right wing has lost both its engines."
    return Problem(
        "An aircraft has engines 1 and 2 on its left wing, and 3 and 4 on its right. It flies as long as "
        "each wing has a working engine. Engine $i$ works with probability $p_i$, independently "
        "of the others.",
        Formula(
            "Write the Birnbaum importance of engine 1.",
            "(1-p2)*(p3+p4-p3*p4)",
            variables=["p1", "p2", "p3", "p4"],
            hints=[CRITICAL, "Engine 2 must have failed, and the right wing must have power."],
            slips=[
                no_subtraction("p3+p4-p3*p4"),
                own_reliability("p1*(1-p2)*(p3+p4-p3*p4)"),
                Slip("1-p2", *other_wing),
                Slip("p2*(p3+p4-p3*p4)", "the failed case alone", "That is $R(0_1)$. Take it from $R(1_1)$."),
                Slip("(1-p2)*p3*p4", "parallel taken as series", "One engine is enough for the right wing."),
                Slip(
                    "(p1+p2-p1*p2)*(p3+p4-p3*p4)",
                    "the reliability for its slope",
                    "That is $R$. Differentiate it by $p_1$.",
                ),
            ],
            solution="Birnbaum importance is the change in $R$ between the component working and failed. "
            "Let $W = p_3+p_4-p_3p_4$ be the right wing's reliability. With engine 1 working, the left wing "
            "is safe, so $R(1_1) = W$. With it failed, engine 2 is needed, so $R(0_1) = p_2W$. Hence "
            "$$I_B(1) = W-p_2W = (1-p_2)W.$$ That is the chance that engine 2 has failed while the right "
            "wing has power.",
        ),
        Probability(
            f"Find it when every engine has $p = {p}$.",
            q * wing,
            hints=["Put the same value for every engine in (a).", f"The right wing has $1-{tex(q)}^2$."],
            slips=[
                no_subtraction(wing),
                own_reliability(p * q * wing),
                Slip(q, *other_wing),
                Slip(p * wing, "the failed case alone", "That is $R(0_1)$. Take it from $R(1_1)$."),
                Slip(q * p**2, "parallel taken as series", "One engine is enough for the right wing."),
                Slip(wing**2, "the reliability for its slope", "That is $R$, and not its slope."),
                Slip(
                    q * q * wing,
                    "the gain from perfection for the slope",
                    "That is $R(1_1)-R$. Subtract $R(0_1)$ instead.",
                ),
            ],
            solution=f"The right wing has power with probability $1-{tex(q)}^2 = {tex(wing)}$, so $$I_B(1) "
            rf"= {tex(q)} \times {tex(wing)} = {tex(q * wing)}.$$ The flight hangs on engine 1 with that "
            "probability. It is also a slope: one more point of reliability in engine 1 adds "
            f"${tex(q * wing / 100, 3)}$ to $R$.",
            follows=lambda a: a(p1=p, p2=p, p3=p, p4=p),
        ),
        Choice(
            "Engine 2 is replaced by a more reliable one. What happens to the Birnbaum importance of the "
            "others?",
            "Engine 1's falls, and those of 3 and 4 rise",
            options={
                "Engine 1's falls, and those of 3 and 4 rise": "Engine 1 is left alone on its wing less "
                "often. The left wing has power more often, so the outcome hangs on the right "
                "wing more often.",
                "Engine 1's rises, and those of 3 and 4 fall": "Engine 1 matters only when engine 2 has "
                "failed.",
                "All three of them fall": "Engine 3 is critical only while the left wing has power.",
                "All three stay as they were": "Only engine 2's own importance is free of $p_2$.",
            },
            hints="Where does $p_2$ appear in the importance of engine 1? And in that of engine 3?",
            section="The slope is a probability",
            solution="Look for $p_2$ in each formula. $I_B(1) = (1-p_2)W$ falls as $p_2$ rises, since "
            "engine 1 is left alone on its wing less often. $I_B(3) = (1-p_4)(1-q_1q_2)$ rises, since the "
            "right wing decides the outcome only while the left has power. Engine 4 is like engine 3. A "
            "better component makes its partners in parallel matter less, and those in series more.",
        ),
        figure=parse("(1 | 2) & (3 | 4)"),
    )


@define(
    "4.4",
    "Two kinds of blame",
    vary={"q": [step / 200 for step in range(10, 51)]},
    section="Who is to blame?",
    level="core",
)
def two_kinds_of_blame(q: float = 0.1) -> Problem:
    p = 1 - q
    risk, in_cut, slope = 3 * q**2 - 2 * q**3, q * (1 - p**2), 2 * p * q
    confused = "criticality and Fussell–Vesely confused"
    undivided = "not conditioned on failure", "We know that the system has failed, so divide by $Q$."
    return Problem(
        "A ship holds its position as long as two of its three thrusters work. Each **fails** with "
        "probability "
        f"$q = {q}$, independently of the others. The ship has lost its position.",
        Probability(
            "Find the exact Fussell–Vesely importance of thruster 1: the probability that a "
            "minimal cut holding it has failed.",
            in_cut / risk,
            hints=[
                "List the minimal cuts. You need $Q$, and the chance that a cut holding 1 fails.",
                "One of {1, 2} and {1, 3} fails when thruster 1 does, along with at least one of the others.",
            ],
            slips=[
                Slip(q * slope / risk, confused, "That leaves out the state in which all three have failed."),
                Slip(in_cut, *undivided),
                Slip(q**2 / risk, "a missing cut", "Thruster 1 is in two minimal cuts."),
                Slip(
                    (1 - (1 - q**2) ** 2) / risk,
                    "a shared component counted twice",
                    "The two cuts share thruster 1, so they are not independent.",
                ),
                Slip(q / risk, "the component for its cuts", "Thruster 1 must fail together with another."),
            ],
            shortcuts=[
                Shortcut(2 * q**2 / risk, "the rare-event approximation for the cuts that hold it"),
                Shortcut(2 / 3, "the rare-event approximation above and below the line"),
            ],
            solution="The ship is lost when two thrusters fail or all three do, so $Q = 3q^2p+q^3 = "
            f"{tex(risk)}$. Thruster 1 is in the cuts {{1, 2}} and {{1, 3}}. One of these has failed if 1 "
            r"has, and 2 and 3 are not both working. So $$I_{FV} = \frac{q(1-p^2)}{Q} = "
            rf"\frac{{{tex(in_cut)}}}{{{tex(risk)}}} = {tex(in_cut / risk)}.$$ Adding the two cuts would "
            "count twice the state in which all three have failed.",
            section="Taking part in the failure",
            drift=0.002,
        ),
        Probability(
            "Find its criticality importance: the probability that repairing it alone would be enough.",
            q * slope / risk,
            hints=[CRITICAL, "Exactly one of 2 and 3 must work. Multiply that chance by $q/Q$."],
            slips=[
                Slip(in_cut / risk, confused, "If all three have failed, repairing one is not enough."),
                Slip(
                    slope, "Birnbaum importance given", "Thruster 1 must also have failed. Multiply by $q/Q$."
                ),
                Slip(q * slope, *undivided),
                Slip(
                    q * p * q / risk,
                    "no binomial coefficients",
                    "Either of the other two may be the one that works.",
                ),
                Slip(
                    q * slope / (1 - risk),
                    "divided by R",
                    "We know that the system has *failed*, so divide by $Q$.",
                ),
                Slip(
                    p * slope / risk, "p and q swapped", "Thruster 1 must have *failed*, so multiply by $q$."
                ),
            ],
            solution="One repair is enough if thruster 1 has failed and is critical. It is critical when "
            rf"exactly one other works, so $I_B = 2pq = {tex(slope)}$. Then $$I_C = \frac{{q\,I_B}}{{Q}} = "
            rf"\frac{{{q} \times {tex(slope)}}}{{{tex(risk)}}} = {tex(q * slope / risk)}.$$ The gap between "
            f"the two measures is $q^3/Q = {tex(q**3 / risk, 3)}$. That is the share of failures in which "
            "all three are down, and no one repair helps.",
        ),
        Choice(
            "What happens to the two measures as the thrusters become very reliable?",
            "Both tend to 2/3",
            options={
                "Both tend to 2/3": "Nearly every failure is then just one pair. The three pairs are equally "
                "likely, and thruster 1 is in two of them.",
                "Both tend to 1/3": "A failure involves two thrusters, so the three shares add up "
                "to about 2.",
                "Both tend to 0": "The top of each fraction shrinks, but so does $Q$.",
                "They move further apart": "They differ by $q^3/Q$, which shrinks with $q$.",
            },
            hints="Keep only the terms in $q^2$, above and below the line.",
            solution=r"Cancel $q^2$ above and below the line: $$I_{FV} = \frac{2-q}{3-2q}, \qquad I_C = "
            r"\frac{2-2q}{3-2q}.$$ Both tend to 2/3 as $q$ tends to 0. Nearly every failure is then just "
            "one pair. The three pairs are equally likely, and thruster 1 is in two of them.",
        ),
        figure=k_out_of_n(2, 1, 2, 3),
    )


@define("4.5", "Counting critical states", section="Before there are any numbers", level="further")
def critical_states() -> Problem:
    def share(name: int, count: int, hint: str, solution: str) -> Probability:
        return Probability(
            f"Find the structural importance of component {name}.",
            Fraction(count, 8),
            hints=[CRITICAL, hint],
            slips=[
                Slip(
                    Fraction(count, 16),
                    "divided by all the states",
                    "Only the other three components' states count, and there are $2^3$ of them.",
                ),
                Slip(
                    Fraction(5, 16),
                    "the reliability for its slope",
                    "That is the share of all states in which the buoy works. Count those in which this "
                    "component decides.",
                ),
                Slip(
                    Fraction(8 - count, 8),
                    "the other states counted",
                    "In those states this component makes no difference.",
                ),
            ],
            solution="Count the states of the other three components in which the outcome hangs on this "
            f"one. {solution} That is {count} of their $2^3 = 8$ states, so the structural importance is "
            f"${count}/8$.",
        )

    return Problem(
        "A buoy sends its readings from a logger (1), either by satellite (2) or by a radio (3) and a shore "
        "station (4). Nothing is known yet about their reliabilities.",
        share(
            1,
            5,
            "Count the states of 2, 3 and 4 that leave a route open.",
            "The logger is critical when a route is open: in 4 states with 2 working, and in one without.",
        ),
        share(
            2,
            3,
            "The logger must work, and the radio route must be broken.",
            "The logger must work, and 3 and 4 must not both work.",
        ),
        share(
            3,
            1,
            "Decide the state of each of 1, 2 and 4 in turn.",
            "The logger and the shore station must work, and the satellite link must have failed.",
        ),
        Choice(
            "Once the reliabilities are known, could the radio have a greater Birnbaum importance than the "
            "satellite link?",
            "Yes, if the satellite link is poor and the radio route is good",
            options={
                "Yes, if the satellite link is poor and the radio route is good": "The two are $p_1q_2p_4$ "
                "and $p_1(1-p_3p_4)$. With $p_2 = 0.5$ and the rest 0.9, they are 0.405 and 0.171.",
                "Yes, if the satellite link is good and the radio route is poor": "Then the radio is seldom "
                "needed, and the satellite link nearly always is.",
                "No, because the structural ranking holds for all reliabilities": "It is the ranking for one "
                "case only, in which every $p$ is 1/2.",
            },
            hints="Write both Birnbaum importances as formulas.",
            solution="The radio is critical with probability $p_1q_2p_4$, and the satellite link with "
            "$p_1(1-p_3p_4)$. A poor satellite link makes the first large, and a good radio route makes the "
            "second small. With $p_2 = 0.5$ and the rest 0.9, they are 0.405 and 0.171. The structural "
            "ranking is that of one case only, in which every $p$ is 1/2.",
        ),
        figure=parse("1 & (2 | 3 & 4)"),
    )
