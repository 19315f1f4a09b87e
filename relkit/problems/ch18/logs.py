"""What the exercises on repairable systems share: how a log is written out, and the usual slips."""

from collections.abc import Iterable

from relkit.practice import Slip


def listed(values: Iterable[float]) -> str:
    *most, last = (f"{value:g}" for value in values)
    return f"{', '.join(most)} and {last}" if most else last


def average_for_present(value: float) -> Slip:
    return Slip(
        value,
        "the average rate for the present one",
        r"That uses $M(t)/t$, the average since new. The rate at age $t$ is $\beta$ times as much.",
        section="The power law",
    )


def counted_from_new(value: float) -> Slip:
    return Slip(value, "counted from new", "That includes the past. Subtract $M$ at the start of the period.")


def clock_restarted(value: float) -> Slip:
    return Slip(
        value,
        "as good as new for as bad as old",
        "That starts the clock again. A minimal repair leaves the age as it was.",
        section="As bad as old",
    )


def rate_held(value: float) -> Slip:
    return Slip(value, "the rate held constant", "The rate changes during the period. Use the rise in $M$.")


def quiet_end_dropped(value: float) -> Slip:
    return Slip(
        value,
        "the quiet end dropped",
        "The watch went on after the last failure. $T$ is the age at which it stopped.",
    )


def rebuild_left_out(value: float) -> Slip:
    return Slip(value, "the planned cost left out", "Each cycle also pays once for starting afresh.")
