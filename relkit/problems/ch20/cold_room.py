"""From a story to a diagram, its reliability, and the part to blame."""

from relkit.basics.display import tex
from relkit.practice import MinimalCuts, Probability, Problem, Slip, Structure, define
from relkit.systems.parsing import parse


@define(
    "20.1",
    "The cold room",
    vary={
        "thermostat": [0.97, 0.98, 0.995],
        "compressor": [0.8, 0.85, 0.88, 0.92],
        "mains": [0.75, 0.8, 0.9],
        "generator": [0.6, 0.65, 0.75],
    },
    section="3: Pivoting",
)
def cold_room(
    thermostat: float = 0.99, compressor: float = 0.9, mains: float = 0.85, generator: float = 0.7
) -> Problem:
    with_mains = thermostat * (1 - (1 - compressor) ** 2)
    without = thermostat * compressor * generator
    r = mains * with_mains + (1 - mains) * without
    power = 1 - (1 - mains) * (1 - generator)
    joint = (1 - mains) * (1 - without)
    return Problem(
        "A clinic's cold room stays cold if its thermostat (1) works and at least one compressor runs. The "
        "old compressor (2) can run only on the mains (4). The new one (3) can run on the mains or on a "
        f"generator (5).\n\nThe chances of working all through the rainy season are {thermostat} for the "
        f"thermostat, {compressor} for each compressor, {mains} for the mains and {generator} for the "
        "generator, all independently.",
        Structure(
            "Give a block diagram for keeping the room cold.",
            parse("1 & (2 & 4 | 3 & (4 | 5))"),
            section="2: Nested blocks",
            hints=[
                "Write down what each compressor needs in order to run.",
                "The two ways to cool are in parallel. A component may appear twice.",
            ],
            slips=[
                Slip(
                    parse("1 & (2 | 3) & (4 | 5)"),
                    "a connection that is not there",
                    "That lets the generator run the old compressor.",
                ),
                Slip(
                    parse("1 & (2 & 4 | 3 & 5)"),
                    "a path left out",
                    "The new compressor can run on the mains too.",
                ),
            ],
            solution="The old compressor cools if 2 and 4 work. The new one cools if 3 works with 4 or 5. "
            "Either will do, so they are in parallel, and the thermostat is in series with the pair.",
        ),
        MinimalCuts(
            "List the smallest sets of failures that let the room warm up.",
            [{1}, {2, 3}, {3, 4}, {4, 5}],
            follows=lambda a: a.minimal_cuts(),
            section="2: Minimal paths and cuts",
            hints=[
                "Try each component alone, and then each pair.",
                "With the mains off, which components does the room depend on?",
            ],
            slips=[
                Slip(
                    [{1}, {2, 3}, {4, 5}], "a cut left out", "Without the mains, only one compressor can run."
                )
            ],
            solution="These are the minimal cuts. The thermostat is one by itself. So are both compressors, "
            "and both supplies. Last, losing the mains stops the old compressor, so 3 and 4 are a cut too.",
        ),
        Probability(
            "Find the chance that the room stays cold all season.",
            r,
            marks=4,
            follows=lambda a: a.reliability(
                {
                    name: chance
                    for name, chance in enumerate([thermostat, compressor, compressor, mains, generator], 1)
                    if name in a.components
                }
            ),
            hints=[
                "The mains serve both compressors, so the two ways to cool are not independent.",
                "Pivot: find the chance with the mains sure to work, and with them sure to fail.",
            ],
            slips=[
                Slip(
                    thermostat * (1 - (1 - compressor * mains) * (1 - compressor * power)),
                    "a shared component counted twice",
                    "The parallel rule needs independent branches, and both of these hold the mains.",
                    section="3: When a component appears twice",
                ),
                Slip(r / thermostat, "a component left out", "The thermostat must work too."),
            ],
            solution="Pivot on the mains, which appear twice. With them, either compressor will do: "
            rf"$R(1_4) = {thermostat}\,(1 - {tex(1 - compressor)}^2) = {tex(with_mains)}$. Without them it "
            rf"takes 1, 3 and 5: $R(0_4) = {thermostat} \times {compressor} \times {generator} = "
            rf"{tex(without)}$. Weight the two cases: $$R = {mains} \times {tex(with_mains)} + "
            rf"{tex(1 - mains)} \times {tex(without)} = {tex(r)}.$$",
        ),
        Probability(
            "A new power line would raise the chance for the mains by 0.05. How much would it add to (c)?",
            0.05 * (with_mains - without),
            section="4: The slope: Birnbaum importance",
            hints=[
                "The system's reliability is a straight line in any one component's.",
                "The slope of that line is $R(1_4) - R(0_4)$.",
            ],
            slips=[
                Slip(
                    with_mains - without, "the slope for the gain", "Multiply the slope by the rise of 0.05."
                ),
                Slip(
                    0.05 * r / mains,
                    "the component taken to be in series",
                    "$R$ is not in proportion to $p_4$, since the room can stay cold without the mains.",
                ),
                Slip(
                    r + 0.05 * (with_mains - without), "the new value for the gain", "Subtract (c) from that."
                ),
            ],
            solution="$R$ is a straight line in $p_4$, whose slope is the Birnbaum importance: "
            f"${tex(with_mains)} - {tex(without)} = {tex(with_mains - without)}$. The gain is 0.05 times "
            "that. In the other seasons the mains make no difference, for better or worse.",
        ),
        Probability(
            "The new line was not built, and the room warmed up. What is the chance that the mains failed?",
            joint / (1 - r),
            marks=3,
            follows=lambda c: joint / (1 - c),
            section="1: Bayes' rule",
            hints=[
                "You know the effect, and are asked about a cause.",
                "Divide the chance that the mains fail *and* the room warms by the chance that it warms.",
            ],
            slips=[
                Slip(1 - without, "the condition reversed", "That is the chance of warming, given no mains."),
                Slip(joint, "joint for conditional", "Divide by the chance that the room warms up."),
                Slip(
                    (1 - mains) * (with_mains - without) / (1 - r),
                    "critical for failed",
                    "That leaves out the times when the mains failed but the room would have warmed anyway.",
                    section="4: Who is to blame?",
                ),
            ],
            solution=r"By Bayes' rule, $$P(\text{no mains} \mid \text{warm}) = \frac{q_4\,(1 - R(0_4))}{1-R} "
            rf"= \frac{{{tex(1 - mains)} \times {tex(1 - without)}}}{{{tex(1 - r)}}}.$$ The news has raised "
            f"the chance from {tex(1 - mains)} to {tex(joint / (1 - r), 2)}.",
        ),
    )
