"""Redundancy without repair, running or in reserve."""

from math import exp

from relkit.basics.display import tex
from relkit.practice import Choice, Probability, Problem, Quantity, Slip, define


@define(
    "21.2",
    "The weather buoy",
    vary={"supply": [0.05, 0.08, 0.12, 0.15], "radio": [0.3, 0.35, 0.45, 0.6], "switch": [0.8, 0.85, 0.95]},
    section="8: Redundancy: the system ages",
)
def buoy(supply: float = 0.1, radio: float = 0.4, switch: float = 0.9) -> Problem:
    powered, one = exp(-2 * supply), exp(-2 * radio)
    r = powered * (1 - (1 - one) ** 2)
    mean = 2 / (supply + radio) - 1 / (supply + 2 * radio)
    reserve = powered * one * (1 + switch * radio * 2)
    both = one**2 / (1 - (1 - one) ** 2)
    hazard = supply + radio * (1 - both)
    no_supply = "a component left out", "The power supply must last too."
    return Problem(
        "A buoy sends its readings while its power supply and at least one of its two radios work. Both "
        f"radios are on all the time. The supply fails at a constant {supply} per year, and each radio at a "
        f"constant {radio} per year, independently. Nothing is repaired.",
        Probability(
            "Find the chance that it is still sending after two years.",
            r,
            section="8: Reliability against time",
            hints=[
                "Find each part's chance of lasting two years.",
                "Then use the rules for a block diagram.",
            ],
            slips=[
                Slip(r / powered, *no_supply),
                Slip(powered * one**2, "series and parallel swapped", "One radio is enough."),
                Slip(powered * one, "the spare left out", "The buoy still sends with one radio lost."),
                Slip(
                    exp(-2 * (supply + radio / 1.5)),
                    "a system taken as exponential",
                    "A parallel pair has no constant rate, so its mean doesn't give its reliability.",
                ),
            ],
            solution=f"The supply lasts with chance $e^{{-{tex(2 * supply)}}} = {tex(powered)}$, and a radio "
            f"with $e^{{-{tex(2 * radio)}}} = {tex(one)}$. The supply is in series with the pair: "
            rf"$$R = {tex(powered)}\,(1 - {tex(1 - one)}^2) = {tex(r)}.$$",
        ),
        Quantity(
            "For how long does a new buoy send, on average?",
            mean,
            unit="years",
            marks=3,
            hints=[
                "The mean life is the area under $R(t)$.",
                r"Multiply $R(t)$ out. A term $c\,e^{-\lambda t}$ has area $c/\lambda$.",
            ],
            slips=[
                Slip(1.5 / radio, *no_supply),
                Slip(
                    1 / (supply + radio / 1.5),
                    "a system taken as exponential",
                    "The pair has no constant rate to add to the supply's.",
                ),
                Slip(
                    1 / (supply + 2 * radio),
                    "series and parallel swapped",
                    "That is the time to the first fault.",
                ),
            ],
            solution=f"Multiplied out, $R(t) = 2e^{{-{tex(supply + radio)}t}} - "
            f"e^{{-{tex(supply + 2 * radio)}t}}$. The area under it is $2/{tex(supply + radio)} - "
            f"1/{tex(supply + 2 * radio)} = {tex(mean)}$ years. With one radio it would be "
            f"{tex(1 / (supply + radio), 3)}.",
        ),
        Quantity(
            "At what rate do buoys that are still sending at two years then fall silent?",
            hazard,
            unit="per year",
            marks=3,
            follows=lambda a: hazard * r / a,
            section="7: The rate among the survivors",
            hints=["This is the system's hazard at $t = 2$.", "Differentiate $R(t)$, and use $h = -R'/R$."],
            slips=[
                Slip(hazard * r, "density for hazard", "Divide by the share that are still sending."),
                Slip(1 / mean, "a system taken as exponential", "The buoy's hazard changes with age."),
                Slip(
                    supply + radio, "the limit for the value", "Some of these buoys still have both radios."
                ),
            ],
            solution=rf"Differentiate the $R(t)$ of (b): $$f(2) = {tex(2 * (supply + radio))}\,"
            rf"e^{{-{tex(2 * (supply + radio))}}} - {tex(supply + 2 * radio)}\,"
            f"e^{{-{tex(2 * (supply + 2 * radio))}}} = {tex(hazard * r)}.$$ The rate among the survivors is "
            f"$h = f/R = {tex(hazard * r)}/{tex(r)}$.",
        ),
        Choice(
            "As a buoy grows older, that rate:",
            "rises, and levels off",
            options={
                "stays the same": "No part ages, but an old buoy has more often lost its spare radio.",
                "rises, and levels off": "It tends to the rate of a buoy with one radio left.",
                "rises without limit": "At worst one radio is left, and its rate is constant.",
                "falls": "A buoy can lose a radio, but never gain one.",
            },
            ordered=True,
            hints="What can silence a new buoy at once? What state is a very old one likely to be in?",
            solution=f"At first only the supply can silence it, so the hazard starts at {supply}. An old "
            f"survivor almost surely has one radio left, so it tends to {tex(supply + radio)}. The system "
            "ages though none of its parts does.",
        ),
        Probability(
            "In a new design the second radio is off, and can't fail, until the first one fails. It then "
            f"starts with probability {switch}. Find (a) for this design.",
            reserve,
            marks=3,
            section="8: Exponential units in standby",
            hints=[
                "Either the first radio lasts, or it fails once and the second starts and lasts the rest.",
                r"The radios last with chance $e^{-\lambda t}(1 + s\lambda t)$.",
            ],
            slips=[
                Slip(reserve / powered, *no_supply),
                Slip(powered * one * (1 + 2 * radio), "a perfect switch", "The second radio may not start."),
                Slip(
                    switch * powered * one * (1 + 2 * radio),
                    "the switch put in series",
                    "The start matters only if the first radio fails.",
                ),
            ],
            solution=r"This is cold standby, in series with the supply. The radios last with chance "
            rf"$e^{{-\lambda t}}(1 + s\lambda t)$, so $$R = {tex(powered)} \times {tex(one)}\,(1 + {switch} "
            rf"\times {tex(2 * radio)}) = {tex(reserve)}.$$ That is "
            f"{'more' if reserve > r else 'less'} than (a): resting the spare is worth "
            f"{'more' if reserve > r else 'less'} than the risk that it won't start.",
        ),
    )
