"""Following an event tree to its outcomes, and the risk that they add up to."""

from relkit.basics.display import tex
from relkit.practice import Problem, Quantity, Slip, define
from relkit.problems.ch19.slips import per_demand


@define(
    "19.1",
    "Fire in the warehouse",
    vary={
        "fires": [0.04, 0.06, 0.08],
        "alarm": [0.08, 0.12, 0.15],
        "staff": [0.25, 0.3, 0.4],
        "sprinklers": [0.03, 0.04, 0.06],
    },
    section="Event trees",
    level="core",
)
def warehouse(
    fires: float = 0.05, alarm: float = 0.1, staff: float = 0.3, sprinklers: float = 0.04
) -> Problem:
    spreads = alarm + (1 - alarm) * staff
    small, soaked = fires * (1 - alarm) * (1 - staff), fires * spreads * (1 - sprinklers)
    lost = fires * spreads * sprinklers
    risk = 5000 * small + 100_000 * soaked + 4_000_000 * lost
    one_sequence = "a sequence left out", "Two sequences end in this outcome. Add them."
    staff_always_asked = (
        "a branch left out of a sequence",
        "The staff can try, and fail, only if the alarm has worked. That sequence needs both factors.",
    )
    return Problem(
        f"Fires start in a warehouse at {fires} a year. The alarm fails with probability {alarm}. If it "
        f"works, the staff try to put the fire out, and fail with probability {staff}. If it fails, nobody "
        "comes. A fire that the staff do not put out reaches the sprinklers, which fail with probability "
        f"{sprinklers} however it got there. Draw the event tree. Its outcomes are:\n\n"
        "- *a small fire*, put out by the staff, which costs 5,000 euros;\n"
        "- *soaked stock*, if the sprinklers put it out, which costs 100,000 euros;\n"
        "- *the warehouse lost*, which costs 4 million euros.",
        Quantity(
            "How often is there a small fire?",
            small,
            unit="per year",
            hints=["Only one sequence ends there.", "The alarm works, and then the staff succeed."],
            slips=[
                per_demand((1 - alarm) * (1 - staff)),
                Slip(fires * (1 - staff), "a branch left out of a sequence", "The alarm must work first."),
                Slip(fires * alarm * staff, "failing for working", "On this sequence both barriers work."),
            ],
            solution="Multiply along the one sequence in which the alarm works and the staff succeed: "
            rf"$${fires} \times {tex(1 - alarm)} \times {tex(1 - staff)} = {tex(small)}$$ a year. The "
            "sprinklers are never asked, so they bring no factor.",
        ),
        Quantity(
            "How often is the stock soaked?",
            soaked,
            unit="per year",
            hints=[
                "A fire can reach the sprinklers in two ways.",
                "Either the alarm fails, or it works and the staff fail. Then the sprinklers work.",
            ],
            slips=[
                per_demand(spreads * (1 - sprinklers)),
                Slip(fires * alarm * (1 - sprinklers), *one_sequence),
                Slip(fires * (1 - alarm) * staff * (1 - sprinklers), *one_sequence),
                Slip(fires * (alarm + staff) * (1 - sprinklers), *staff_always_asked),
                Slip(fires * spreads, "a branch left out of a sequence", "The sprinklers must work too."),
            ],
            solution="Two disjoint sequences reach the sprinklers, so add them: "
            rf"${alarm} + {tex(1 - alarm)} \times {staff} = {tex(spreads)}$. The sprinklers then work: "
            rf"$${fires} \times {tex(spreads)} \times {tex(1 - sprinklers)} = {tex(soaked)}$$ a year, or "
            f"once in {1 / soaked:.0f} years.",
        ),
        Quantity(
            "How often is the warehouse lost?",
            lost,
            unit="per year",
            follows=lambda b: b * sprinklers / (1 - sprinklers),
            hints=["The same two sequences reach the sprinklers.", "This time the sprinklers fail."],
            slips=[
                per_demand(spreads * sprinklers),
                Slip(
                    fires * alarm * staff * sprinklers,
                    "every barrier multiplied",
                    "The alarm and the staff are not two layers. The failure of either lets the fire spread.",
                ),
                Slip(fires * alarm * sprinklers, *one_sequence),
                Slip(fires * (1 - alarm) * staff * sprinklers, *one_sequence),
                Slip(fires * (alarm + staff) * sprinklers, *staff_always_asked),
            ],
            solution="Take the same two sequences, and the sprinklers' other branch: "
            rf"$${fires} \times {tex(spreads)} \times {sprinklers} = {tex(lost)}$$ a year. As a check, the "
            f"three outcomes add up to the {fires} fires.",
        ),
        Quantity(
            "Find the risk.",
            risk,
            unit="euros per year",
            follows=lambda a, b, c: 5000 * a + 100_000 * b + 4_000_000 * c,
            section="From frequencies to risk",
            hints=["It is the expected loss in a year.", "Multiply each frequency by its cost, and add."],
            slips=[
                Slip(4_000_000 * lost, "only the worst outcome", "The milder outcomes cost money too."),
                Slip(risk / fires, "the loss per fire", "That is the mean cost of one fire."),
            ],
            solution=r"Weight each cost by its frequency: $$\sum f_ic_i = "
            f"{5000 * small:.0f} + {100_000 * soaked:.0f} + {4_000_000 * lost:.0f}$$ euros a year. The loss "
            f"of the warehouse comes once in {1 / lost:.0f} years, yet makes {4_000_000 * lost / risk:.0%} "
            "of the risk.",
        ),
    )
