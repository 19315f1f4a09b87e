"""The measures of importance."""

from fractions import Fraction

from relkit.basics.display import markdown_table, number, tex
from relkit.practice import Choice, Formula, Probability, Problem, Quantity, Shortcut, Slip, define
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


@define("4.1", "One engine of four", vary={"p": GOOD})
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
            ],
            solution="Let $W = p_3+p_4-p_3p_4$ be the right wing's reliability. With engine 1 working, "
            "$R(1_1) = W$. With it failed, $R(0_1) = p_2W$. The difference is $(1-p_2)W$: the chance that "
            "engine 2 has failed while the right wing has power.",
        ),
        Probability(
            f"Find it when every engine has $p = {p}$.",
            q * wing,
            hints=["Put the same value for every engine in (a).", f"The right wing has $1-{tex(q)}^2$."],
            slips=[no_subtraction(wing), own_reliability(p * q * wing), Slip(q, *other_wing)],
            solution=rf"$I_B(1) = {tex(q)} \times (1-{tex(q)}^2) = {tex(q)} \times {tex(wing)}$.",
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
        ),
        figure=parse("(1 | 2) & (3 | 4)"),
    )


@define("4.4", "Two kinds of blame", vary={"q": [step / 200 for step in range(10, 51)]})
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
            "Find the Fussell–Vesely importance of thruster 1: the probability that a minimal cut holding it "
            "has failed.",
            in_cut / risk,
            hints=[
                "List the minimal cuts. You need $Q$, and the chance that a cut holding 1 fails.",
                "One of {1, 2} and {1, 3} fails when thruster 1 does, along with at least one of the others.",
            ],
            slips=[
                Slip(q * slope / risk, confused, "That leaves out the state in which all three have failed."),
                Slip(in_cut, *undivided),
                Slip(q**2 / risk, "a missing cut", "Thruster 1 is in two minimal cuts."),
            ],
            shortcuts=[
                Shortcut(2 * q**2 / risk, "the rare-event approximation for the cuts that hold it"),
                Shortcut(2 / 3, "the rare-event approximation above and below the line"),
            ],
            solution=f"$Q = 3q^2p+q^3 = {tex(risk)}$. A cut holding 1 has failed if 1 has, and 2 and 3 are "
            f"not both working: $q(1-p^2) = {tex(in_cut)}$. So $I_{{FV}} = {tex(in_cut)}/{tex(risk)}$.",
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
            ],
            solution=f"Thruster 1 is critical when exactly one other works, so $I_B = 2pq = {tex(slope)}$. "
            f"Then "
            rf"$I_C = qI_B/Q = {q} \times {tex(slope)}/{tex(risk)}$. The gap between the two measures is "
            f"$q^3/Q = {tex(q**3 / risk, 3)}$, the chance that all three have failed.",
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
        ),
        figure=k_out_of_n(2, 1, 2, 3),
    )


@define("4.5", "Counting critical states")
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
                )
            ],
            solution=f"{solution} That is {count} of the other components' 8 states.",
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
        ),
        figure=parse("1 & (2 | 3 & 4)"),
    )


@define(
    "4.6",
    "Out for maintenance",
    vary={"main": [0.01, 0.03, 0.05], "battery": [0.1, 0.12, 0.15, 0.2], "inverter": [0.02, 0.04, 0.05]},
)
def out_for_maintenance(main: float = 0.02, battery: float = 0.1, inverter: float = 0.04) -> Problem:
    backup = 1 - (1 - battery) * (1 - inverter)
    risk = main * backup
    inverted = "the ratio upside down", "Both worths put the greater risk on top, so they are at least 1."
    rare = "the rare-event approximation"
    return Problem(
        "An operating theatre is lit from the mains (M), or else from a battery (B) through an inverter (I). "
        f"They **fail** independently, with probabilities {main}, {battery} and {inverter} respectively.",
        Quantity(
            "Find the battery's risk achievement worth.",
            1 / backup,
            hints=["Find $Q$ as things are, and again with the battery gone.", "Without it, only M is left."],
            slips=[
                Slip(backup, *inverted),
                Slip(
                    backup / inverter, "the two worths swapped", "That makes the battery perfect. Remove it."
                ),
            ],
            shortcuts=[Shortcut(1 / (battery + inverter), rare)],
            solution=rf"The backup fails with $1-{tex(1 - battery)} \times {tex(1 - inverter)} = "
            rf"{tex(backup)}$, so $Q = {main} \times {tex(backup)} = {tex(risk)}$. Without the battery, "
            rf"$Q(0_B) = {main}$. "
            f"The ratio is ${main}/{tex(risk)}$.",
        ),
        Quantity(
            "Find the battery's risk reduction worth.",
            backup / inverter,
            hints=["What can still go wrong if the battery is perfect?", "$Q(1_B) = q_Mq_I$."],
            slips=[
                Slip(inverter / backup, *inverted),
                Slip(1 / backup, "the two worths swapped", "That removes the battery. Make it perfect."),
            ],
            shortcuts=[Shortcut((battery + inverter) / inverter, rare)],
            solution=rf"$Q(1_B) = {main} \times {inverter} = {tex(main * inverter)}$, so the ratio is "
            f"${tex(risk)}/{tex(main * inverter)}$. No battery, however good, can do more than that.",
        ),
        Choice(
            "What is the risk reduction worth of the mains?",
            "Infinite",
            options={
                "Zero": "The worth is never below 1. Here it is the *bottom* of the ratio that is zero.",
                "One": "That would mean that a perfect mains changes nothing.",
                number(1 / main, 3): "That is its risk achievement worth.",
                "Infinite": "The mains is in every minimal cut, so $Q(1_M) = 0$.",
            },
            ordered=True,
            hints="Can the lights fail if the mains cannot?",
        ),
        Choice(
            "Either the battery or the inverter is to be taken away for maintenance. Which "
            "absence is riskier?",
            "Neither: they are equally risky",
            options={
                "The battery's, as it is the less reliable": "How often it fails by itself no longer matters "
                "once it has been taken away.",
                "The inverter's, as it is the more reliable": "The battery is no use without it, however.",
                "Neither: they are equally risky": "Either absence leaves the mains alone, so their risk "
                "achievement worths are equal. It is best to service both in one visit.",
            },
            hints="What is left of the diagram in each case?",
        ),
        figure=parse("M | B & I"),
    )


@define(
    "4.7",
    "Reading an importance table",
    vary={"pump": [0.85, 0.88, 0.9, 0.92, 0.94], "fan": [0.6, 0.65, 0.7, 0.75], "backup": [0.8, 0.85]},
)
def importance_table(pump: float = 0.9, fan: float = 0.7, backup: float = 0.8) -> Problem:
    air = 1 - (1 - fan) * (1 - backup)
    risk, slope = 1 - pump * air, pump * (1 - backup)
    table = markdown_table(
        ["Component", "Reliability", "Birnbaum importance"], [("pump", pump, air), ("fan", fan, slope)]
    )
    return Problem(
        f"A report on a cooling plant of independent components gives its unreliability as $Q = "
        f"{tex(risk)}$. It has no diagram, but it has these figures for two of the components.\n\n{table}",
        Probability(
            "A better fan would be more reliable by 0.15. Find the plant's unreliability with it.",
            risk - 0.15 * slope,
            hints=["What shape is the graph of $R$ against one $p_i$?", r"$Q$ falls by $I_B\,\Delta p$."],
            slips=[
                Slip(risk + 0.15 * slope, "the wrong sign", "A better fan raises $R$, and so lowers $Q$.")
            ],
            solution=rf"$R$ is a straight line in the fan's reliability, so the new $Q$ is exactly "
            rf"${tex(risk)} - 0.15 \times {tex(slope)}$.",
        ),
        Quantity(
            "By how much would the pump's reliability have to rise, instead, to gain as much?",
            0.15 * slope / air,
            hints=[
                "The pump has a slope of its own.",
                rf"Solve ${tex(air)}\,\Delta p = {tex(0.15 * slope)}$.",
            ],
            slips=[Slip(0.15 * slope, "the slope left out", "That is the gain in $R$. Divide by the slope.")],
            solution=rf"The fan gains ${tex(0.15 * slope)}$, so $\Delta p = {tex(0.15 * slope)}/{tex(air)}$.",
        ),
        Probability(
            "Find the original plant's unreliability with the fan removed.",
            risk + fan * slope,
            hints=["Removing the fan is one more change in its reliability.", f"It falls from {fan} to 0."],
            slips=[
                Slip(
                    risk + slope, "the whole slope added", f"The fan's reliability falls by {fan}, not by 1."
                ),
                Slip(risk + (1 - fan) * slope, "p and q swapped", "The fan loses $p$. It could gain $q$."),
            ],
            solution=rf"$Q(0_i) = Q + p_iI_B = {tex(risk)} + {fan} \times {tex(slope)}$.",
        ),
        Choice(
            "Both upgrades, (a) and (b), are made. Is the total gain exactly the sum of the two?",
            "Not in general: each upgrade changes the other's slope",
            options={
                "Not in general: each upgrade changes the other's slope": "$R$ can have a term in the "
                "product of the two reliabilities. The sum is close when the changes are small.",
                "Yes, because the two components fail independently": "Independence makes reliabilities "
                "multiply, and a product's changes do not simply add.",
                "No: the total is always less than the sum of the gains": "That holds in parallel. In series "
                "the total is more than the sum.",
            },
            hints="Try it on $R = p_1p_2$.",
        ),
    )
