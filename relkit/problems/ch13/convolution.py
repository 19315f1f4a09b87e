"""An outage table by convolution, for a plant too large to do by hand."""

from collections.abc import Sequence
from typing import Any

from relkit.basics.display import markdown_table, number
from relkit.practice import Code, Count, Draw, Problem, Quantity, Slip, define
from relkit.problems.ch13.by_hand import EQUAL_IS_LOSS, PEAK_THROUGHOUT, below, table_by_hand

SIZES = [2, 3, 3, 5, 5, 8, 12]
STANDARD, NEW_RATE = 0.01, 0.02


def outage_probabilities(sizes: Sequence[int], rates: Sequence[float]) -> Any:
    """The probabilities that exactly 0, 1, 2, … MW are out, up to the sum of the sizes."""
    import numpy as np

    table = np.array([1.0])
    for size, q in zip(sizes, rates, strict=True):
        unit_in = np.concatenate([table, np.zeros(size)])
        unit_out = np.concatenate([np.zeros(size), table])
        table = (1 - q) * unit_in + q * unit_out
    return table


def _overwritten(sizes: Sequence[int], rates: Sequence[float]) -> list[float]:
    table = [1.0] + [0.0] * sum(sizes)
    for size, q in zip(sizes, rates, strict=True):
        for out in range(len(table)):
            table[out] = (1 - q) * table[out] + (q * table[out - size] if out >= size else 0)
    return table


def _plant(draw: Draw, size: int) -> tuple[list[int], list[float]]:
    return [draw.whole(1, 3) for _ in range(size)], [draw.choice([0.05, 0.1, 0.2, 0.3]) for _ in range(size)]


def _function() -> Code:
    return Code(
        "Build the outage table of independent units, from their sizes in whole MW and "
        "their forced outage rates. Return one probability for each whole MW, with 0 where that "
        "outage cannot happen.",
        outage_probabilities,
        inputs=_plant,
        edge_cases=[([2], [0.1]), ([1, 1], [0.1, 0.2]), ([1, 2], [0.0, 1.0])],
        slips=[
            Slip(
                lambda sizes, rates: outage_probabilities(sizes, rates)[::-1],
                "capacity in for capacity out",
                "Entry 0 is for nothing out. Shift the copy in which the unit is *out*.",
            ),
            Slip(
                lambda sizes, rates: outage_probabilities(sizes, rates)[::-1].cumsum()[::-1],
                "at least for exactly",
                "Return each row's own probability, and not the sum from there on.",
            ),
            Slip(
                lambda sizes, rates: outage_probabilities([1] * len(sizes), rates),
                "units counted for MW",
                "Shift the table by the unit's size, and not by one place.",
            ),
            Slip(
                _overwritten,
                "the old table overwritten",
                "Both terms come from the *old* table. Write the new rows into a copy, or work down from the "
                "largest outage.",
            ),
        ],
        hints=[
            "With no units, the table is `[1.0]`: nothing is out. Add the units one at a time.",
            "Make two copies of the table, one with `size` zeros after it and one with them "
            "before it. Weight them by `1 - q` and `q`, and add.",
        ],
        solution="This is the recursion, applied to every row at once. Zeros in front shift the "
        "table by the unit's size, and states with equal outages merge by landing in the same "
        "place. The work grows with the units times the megawatts, and not with the $2^n$ states.",
    )


@define(
    "13.11",
    "Seven machines, 128 states",
    vary={"q": [0.03, 0.035, 0.04, 0.045, 0.055, 0.06, 0.065, 0.07], "peak": [26, 27, 28, 29]},
    section="Unequal units",
    level="further",
)
def seven_machines(q: float = 0.05, peak: int = 28) -> Problem:
    units, peaks = [(size, q) for size in SIZES], [peak - drop for drop in (1, 0, 0, 2, 3, 6, 8)]
    table = table_by_hand(units)
    days = [below(table, load) for load in peaks]

    def lole_with(size: int, rate: float = NEW_RATE, tie: int = 0) -> float:
        larger = table_by_hand([*units, (size, rate)])
        return sum(below(larger, load + tie) for load in peaks)

    def smallest(rate: float = NEW_RATE, tie: int = 0) -> int:
        return next(size for size in range(1, 40) if lole_with(size, rate, tie) <= STANDARD)

    needed, tie = smallest(), "An outage that just equals the reserve leaves exactly enough."
    rows = [(load, sum(SIZES) - load, chance) for load, chance in zip(peaks, days, strict=True)]
    return Problem(
        "A mining town has seven independent generators, of "
        f"{', '.join(map(str, SIZES[:-1]))} and {SIZES[-1]} MW. Each has a forced outage rate of "
        f"{q}. The daily peaks of its busiest week are {', '.join(map(str, peaks[:-1]))} and "
        f"{peaks[-1]} MW.",
        _function(),
        Quantity(
            "Use your function to find the loss-of-load expectation of that week.",
            sum(days),
            unit="days per week",
            tolerance=0.005,
            section="A system of real size",
            hints=[
                "A day is short if the outage is more than its reserve.",
                "That has probability `table[reserve + 1:].sum()`. Add over the days.",
            ],
            slips=[
                Slip(sum(below(table, load + 1) for load in peaks), EQUAL_IS_LOSS, tie),
                Slip(7 * max(days), PEAK_THROUGHOUT, "Each day has its own peak."),
                Slip(
                    sum(days) / 7,
                    "a probability in place of an expectation",
                    "Add over the days, and don't divide.",
                ),
            ],
            solution=f"There are {sum(SIZES)} MW installed. For each day, add the table's entries "
            "beyond that day's reserve."
            "\n\n" + markdown_table(["Peak, MW", "Reserve, MW", "LOLP"], rows) + "\n\n"
            f"Expected values add, so the LOLE is the sum, {number(sum(days), 4)} days.",
        ),
        Count(
            f"The standard for that week is at most {STANDARD} days. What is the smallest new "
            f"unit, in whole MW, that meets it? Its forced outage rate is {NEW_RATE}.",
            needed,
            unit="MW",
            section="The decision",
            hints=[
                "Add the new unit to both lists, and repeat (b).",
                "Try 1, 2, 3, … MW. The reserves grow too.",
            ],
            slips=[
                Slip(smallest(tie=1), EQUAL_IS_LOSS, tie),
                Slip(
                    needed - 1,
                    "just short of the target",
                    f"That leaves {number(lole_with(needed - 1), 4)} days.",
                ),
                Slip(smallest(rate=0), "the new unit taken as perfect", "The new unit can be out too."),
            ],
            solution="Build the table again for each size, with the reserves raised to match. A unit of "
            f"{needed - 1} MW leaves {number(lole_with(needed - 1), 4)} days, and one of {needed} MW "
            f"leaves {number(lole_with(needed), 4)}. No single unit, however large, could bring it "
            f"below {NEW_RATE} times (b), since it is out for that share of the time.",
        ),
    )
