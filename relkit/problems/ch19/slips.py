"""Mistakes that several of this chapter's exercises share."""

from relkit.practice import Slip


def per_demand(value: float) -> Slip:
    return Slip(
        value, "the demand rate left out", "That is the chance per demand. Multiply by how often one comes."
    )


def peak_for_average(value: float) -> Slip:
    return Slip(
        value,
        "the peak for the average",
        r"$\lambda T$ is the peak of a sawtooth. The average is half of it.",
    )


def shared_event_ignored(value: float) -> Slip:
    return Slip(
        value,
        "barriers taken as independent",
        "The barriers share an event, so what one does is evidence about the other.",
        section="Solving a sequence whole",
    )


def separate_draws(value: float) -> Slip:
    return Slip(
        value,
        "a draw for each like component",
        "There is only one rate to be unsure of, so the errors do not offset each other.",
        section="Like components share one draw",
    )


def log_factor_for_sigma(value: float) -> Slip:
    return Slip(
        value,
        "the 1.645 left out",
        r"The 95% point is 1.645 deviations above the median, so $\sigma = \ln(\text{EF})/1.645$.",
        section="Uncertain inputs",
    )
