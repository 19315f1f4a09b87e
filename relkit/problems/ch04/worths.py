"""What a component's loss would cost, and what its improvement would gain."""

from relkit.basics.display import markdown_table, number, tex
from relkit.practice import Choice, Probability, Problem, Quantity, Shortcut, Slip, define
from relkit.systems.parsing import parse


@define(
    "4.6",
    "Out for maintenance",
    vary={"main": [0.01, 0.03, 0.05], "battery": [0.1, 0.12, 0.15, 0.2], "inverter": [0.02, 0.04, 0.05]},
    section="What if it were gone? What if it were perfect?",
    level="core",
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
            "Find the battery's exact risk achievement worth.",
            1 / backup,
            hints=["Find $Q$ as things are, and again with the battery gone.", "Without it, only M is left."],
            slips=[
                Slip(backup, *inverted),
                Slip(
                    backup / inverter, "the two worths swapped", "That makes the battery perfect. Remove it."
                ),
                Slip(
                    1 / risk,
                    "the component taken as a cut",
                    "Without the battery, the mains still lights the theatre.",
                ),
                Slip(main - risk, "a difference for a ratio", "Divide $Q(0_B)$ by $Q$."),
                Slip(main, "the risk for its ratio", "That is $Q(0_B)$. Divide it by $Q$."),
                Slip(1 / battery, "a block left out", "The backup can also fail through its inverter."),
                Slip(
                    1 / (battery * inverter),
                    "series taken as parallel",
                    "The backup needs both the battery and the inverter.",
                ),
            ],
            shortcuts=[Shortcut(1 / (battery + inverter), rare)],
            solution="Compare the risk without the battery with the risk now. The backup fails with "
            rf"$1-{tex(1 - battery)} \times {tex(1 - inverter)} = {tex(backup)}$, so $Q = {main} \times "
            rf"{tex(backup)} = {tex(risk)}$. Without the battery only the mains is left, so $$\text{{RAW}} "
            rf"= \frac{{Q(0_B)}}{{Q}} = \frac{{{main}}}{{{tex(risk)}}} = {tex(1 / backup)}.$$ While the "
            "battery is away, the lights are that many times as likely to fail.",
        ),
        Quantity(
            "Find the battery's exact risk reduction worth.",
            backup / inverter,
            hints=["What can still go wrong if the battery is perfect?", "$Q(1_B) = q_Mq_I$."],
            slips=[
                Slip(inverter / backup, *inverted),
                Slip(1 / backup, "the two worths swapped", "That removes the battery. Make it perfect."),
                Slip(
                    backup / battery,
                    "the wrong component made perfect",
                    "That is the inverter's worth. With a perfect battery, the inverter can still fail.",
                ),
                Slip(risk - main * inverter, "a difference for a ratio", "Divide $Q$ by $Q(1_B)$."),
                Slip(
                    1 - inverter / backup,
                    "criticality for the worth",
                    "That is $I_C$, the share of the risk that goes. The worth is $1/(1-I_C)$.",
                ),
            ],
            shortcuts=[Shortcut((battery + inverter) / inverter, rare)],
            solution="With a perfect battery, the lights fail only if the mains and the inverter both do: "
            rf"$Q(1_B) = {main} \times {inverter} = {tex(main * inverter)}$. So $$\text{{RRW}} = "
            rf"\frac{{Q}}{{Q(1_B)}} = \frac{{{tex(risk)}}}{{{tex(main * inverter)}}} = "
            f"{tex(backup / inverter)}.$$ No battery, however good, can divide the risk by more than that.",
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
            solution="The minimal cuts are {M, B} and {M, I}, and the mains is in both. With a perfect "
            "mains the lights cannot fail, so $Q(1_M) = 0$ and $Q/Q(1_M)$ is infinite. By improving the "
            "mains alone, the risk can be made as small as we like.",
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
            solution="The battery and the inverter are in series, so either absence takes out the whole "
            f"backup and leaves $Q = {main}$. Their risk achievement worths are equal, although their "
            "reliabilities differ. It is best to service both in one visit, since the second absence adds "
            "no risk.",
        ),
        figure=parse("M | B & I"),
    )


@define(
    "4.7",
    "Reading an importance table",
    vary={"pump": [0.85, 0.88, 0.9, 0.92, 0.94], "fan": [0.6, 0.65, 0.7, 0.75], "backup": [0.8, 0.85]},
    section="The slope: Birnbaum importance",
    level="further",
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
                Slip(risk + 0.15 * slope, "the wrong sign", "A better fan raises $R$, and so lowers $Q$."),
                Slip(
                    risk - 0.15 * air,
                    "another component's slope",
                    "Use the fan's importance, and not the pump's.",
                ),
                Slip(0.15 * slope, "the change for the new value", "That is the gain. Take it from $Q$."),
                Slip(
                    risk - 0.15 * fan * slope,
                    "a rise taken as a percentage",
                    "The fan's reliability rises by 0.15, and not by 15% of itself.",
                ),
            ],
            solution="$R$ is a straight line in the fan's reliability, with slope $I_B$. So we need no "
            rf"diagram: $R$ rises by exactly $I_B\,\Delta p$, and $Q$ falls by as much. $$Q = {tex(risk)} - "
            rf"{tex(slope)} \times 0.15 = {tex(risk - 0.15 * slope)}.$$",
        ),
        Quantity(
            "By how much would the pump's reliability have to rise, instead, to gain as much?",
            0.15 * slope / air,
            hints=[
                "The pump has a slope of its own.",
                rf"Solve ${tex(air)}\,\Delta p = {tex(0.15 * slope)}$.",
            ],
            slips=[
                Slip(0.15 * slope, "the slope left out", "That is the gain in $R$. Divide by the slope."),
                Slip(
                    0.15 * air / slope, "the ratio upside down", "The steeper line needs the *smaller* rise."
                ),
                Slip(
                    pump + 0.15 * slope / air,
                    "the new value for the change",
                    "That is the pump's new reliability. Give the rise.",
                ),
            ],
            solution=rf"The fan gains ${tex(slope)} \times 0.15 = {tex(0.15 * slope)}$. The pump's line has "
            rf"the slope ${tex(air)}$, so it needs $$\Delta p = \frac{{{tex(0.15 * slope)}}}{{{tex(air)}}} "
            f"= {tex(0.15 * slope / air)}.$$ The pump is {air / slope:.1f} times as important, so a rise "
            "that many times smaller will do.",
            follows=lambda a: (risk - a) / air,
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
                Slip(
                    risk - (1 - fan) * slope,
                    "the two worths swapped",
                    "That makes the fan perfect. Remove it.",
                ),
                Slip(fan * slope, "the change for the new value", "That is the rise. Add it to $Q$."),
            ],
            solution=f"Removing the fan lowers its reliability from {fan} to 0, along the same straight "
            rf"line. So $$Q(0_i) = Q + p_iI_B = {tex(risk)} + {fan} \times {tex(slope)} = "
            f"{tex(risk + fan * slope)}.$$ That is {1 + fan * slope / risk:.1f} times the present risk, "
            "which is the fan's risk achievement worth.",
            section="What if it were gone? What if it were perfect?",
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
            section="Where this goes wrong",
            solution="$R$ is straight in each reliability, but it can hold their product. For $R = p_1p_2$, "
            r"two upgrades gain $$p_2\,\Delta p_1 + p_1\,\Delta p_2 + \Delta p_1\Delta p_2,$$ which is more "
            "than the sum of the separate gains. In parallel the last term is subtracted instead. The sum "
            "is close only when the changes are small.",
        ),
    )
