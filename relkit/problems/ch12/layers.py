"""Two layers of protection, and the demands that find one or both unavailable."""

from relkit.basics.display import tex
from relkit.practice import Choice, Problem, Quantity, Shortcut, Slip, define
from relkit.problems.ch12.hand_rule import either


@define(
    "12.8",
    "Two layers",
    vary={
        "demands": [0.2, 0.4, 0.5, 0.6],
        "protection": [0.003, 0.004, 0.005, 0.008],
        "containment": [0.006, 0.007, 0.01],
    },
    section="From demands to accidents",
    level="further",
)
def two_layers(demands: float = 0.3, protection: float = 0.002, containment: float = 0.005) -> Problem:
    first, second = protection * (1 - containment), (1 - protection) * containment
    both = protection * containment
    return Problem(
        f"A chemical reactor overheats {demands} times a year. It has two independent layers of defence: a "
        f"protection system with average unavailability {protection}, and a containment with {containment}. "
        "They are tested on unrelated schedules.",
        Quantity(
            "How often does an overheating find exactly one of the two layers unavailable? Make no "
            "approximation.",
            demands * (first + second),
            unit="per year",
            tolerance=0.0005,
            hints=[
                "There are two ways for it to happen, and in each the other layer is working.",
                r"Multiply the demand rate by $Q_1(1-Q_2) + (1-Q_1)Q_2$.",
            ],
            slips=[
                Slip(
                    demands * either(protection, containment),
                    "at least one for exactly one",
                    "That includes the demands that find both layers down.",
                ),
                Slip(first + second, "the demand rate left out", "That is the chance per demand."),
                Slip(
                    demands * first,
                    "only one of the two ways",
                    "It may instead be the containment that is down.",
                ),
                Slip(
                    demands * second,
                    "only one of the two ways",
                    "It may instead be the protection that is down.",
                ),
            ],
            shortcuts=[Shortcut(demands * (protection + containment), "the rare-event approximation")],
            solution="Either the protection is down and the containment is not, or the other way round. The "
            rf"two cases are disjoint, so their chances add: $${protection} \times {tex(1 - containment)} + "
            rf"{tex(1 - protection)} \times {containment} = {tex(first + second)}.$$ That is the chance for "
            f"each overheating. Multiply by the {demands} that come in a year.",
        ),
        Quantity(
            "How often does one find both unavailable?",
            demands * both,
            unit="per year",
            hints=["The layers are independent.", "Multiply the demand rate by both unavailabilities."],
            slips=[
                Slip(both, "the demand rate left out", "That is the chance per demand."),
                Slip(
                    demands * either(protection, containment),
                    "series and parallel swapped",
                    "That is at least one layer down. For both, multiply.",
                ),
                Slip(
                    demands**2 * both,
                    "the demand rate used twice",
                    "One overheating meets both layers, so its rate comes in once.",
                ),
            ],
            solution="The layers are independent, so both are down with chance $Q_1Q_2$, and the frequency "
            rf"is $$d\,Q_1Q_2 = {demands} \times {protection} \times {containment}.$$ The near misses of "
            f"(a) are about {round((first + second) / both, -1):.0f} times as common, which is why they are "
            "worth recording.",
        ),
        Choice(
            "Which discovery would do most to undermine the answer to (b)?",
            "One power cut can start the overheating and disable both layers",
            options={
                "One power cut can start the overheating and disable both layers": "Then one event defeats "
                "everything, and its own frequency must be added. It could dwarf the product.",
                "The true rate of overheating is half as high again as was thought": "That raises the answer "
                "by half. A failure of independence can raise it a thousandfold.",
                "The two layers were built by different firms, to different designs": "That makes "
                "independence more believable.",
            },
            hints="What allowed you to multiply?",
            solution="The product is tiny only because it takes three independent mishaps. A power cut that "
            "causes all three needs no coincidence, so its own frequency must be added. Even one such cut "
            f"in 1,000 years would be {0.001 / (demands * both):.0f} times the answer to (b). An error in "
            "the demand rate changes that answer only in proportion.",
            section="Common cause",
        ),
    )
