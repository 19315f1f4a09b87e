"""Following a path of wear to its threshold."""

from math import log

from relkit.basics.display import tex
from relkit.practice import Choice, Problem, Quantity, Slip, define

ONE_EACH = "12: one for each panel"


@define(
    "16.9",
    "A coating that chalks",
    vary={"early": [3.5, 4.5, 5], "late": [11, 12, 13], "limit": [40, 50, 60], "speed": [12, 15, 25]},
    section="From a path to a life",
)
def coating(early: float = 4, late: float = 10, limit: int = 45, speed: int = 20) -> Problem:
    power = log(late / early) / log(4)

    def life(power: float) -> float:
        return 1000 * (limit / late) ** (1 / power)

    return Problem(
        f"In a weathering chamber, a painted panel has lost {early} µm of its coating after 250 h, and "
        f"{late} µm after 1000 h. It fails when it has lost {limit} µm. Assume a path $D = a\\,t^p$.",
        Quantity(
            "Find the power $p$.",
            power,
            tolerance=0.003,
            hints=["Divide one reading by the other, and $a$ cancels.", f"Solve ${late}/{early} = 4^p$."],
            slips=[
                Slip(1 / power, "a ratio upside down", "That is $1/p$. The losses' logarithm goes on top."),
                Slip(late / early / 4, "the logarithms left out", "The slope is that on logarithmic axes."),
            ],
            solution=rf"Four times the age gives ${tex(late / early)}$ times the loss, so $p = "
            rf"\ln {tex(late / early)}/\ln 4$. It is below 1: the loss is slowing down.",
        ),
        Quantity(
            "Find the panel's pseudo-life in the chamber.",
            life(power),
            unit="h",
            tolerance=0.015,
            follows=lambda a: life(a),
            hints=["By what factor must the loss still grow?", "The age grows by that to the power $1/p$."],
            slips=[
                Slip(life(1), "a straight path", "That takes $p = 1$, but the loss is slowing down."),
                Slip(life(1 / power), "a power for a root", "Raise the losses' ratio to $1/p$, not $p$."),
                Slip(life(power) - 1000, "the life that is left", "Count from new."),
                Slip(
                    1000 + 750 * (limit - late) / (late - early),
                    "a line through the readings",
                    "The path is straight only on logarithmic axes.",
                ),
            ],
            solution=rf"$t^* = 1000 \times ({limit}/{late})^{{1/{tex(power)}}}$ h. The earlier reading gives "
            f"the same, since the path passes through both. A straight path from new would give only "
            f"{life(1):.0f} h, so the shape of the path matters greatly.",
        ),
        Quantity(
            f"The chamber's acceleration factor is {speed}. Predict the panel's life outdoors, in years of "
            "8760 h.",
            life(power) * speed / 8760,
            unit="years",
            tolerance=0.015,
            follows=lambda b: b * speed / 8760,
            section="Stress speeds up the clock",
            hints=["The factor acts on time, not on the loss.", f"Multiply (b) by {speed}, and convert."],
            slips=[
                Slip(life(power) / speed / 8760, "the factor upside down", "It lasts longer outdoors."),
                Slip(life(power) / 8760, "the factor left out", "That is its life in the chamber."),
                Slip(
                    life(power) * speed ** (1 / power) / 8760,
                    "the factor applied to the loss",
                    "An acceleration factor multiplies the age.",
                ),
            ],
            solution=rf"Each hour in the chamber is worth {speed} outdoors, so the life is "
            rf"${tex(life(power))} \times {speed}/8760$ years. This extrapolates twice: along the path, and "
            "from the chamber to the weather.",
        ),
        Choice(
            "Twelve panels are each measured four times, and none reaches the limit. How many lives go into "
            "the fit of a life distribution?",
            ONE_EACH,
            options={
                ONE_EACH: "The spread of lives comes from differences between panels. More readings fix each "
                "panel's path better, but add no panels.",
                "48: one for each reading": "A panel's readings share its path, so they are not independent "
                "lives. The interval would be about half as wide as it should be.",
                "None, since nothing failed": "Each path can be extended to the limit, giving a pseudo-life.",
            },
            hints="Which of the measurements are independent of each other?",
        ),
    )
