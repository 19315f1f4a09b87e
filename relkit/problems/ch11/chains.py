"""What the exercises on Markov chains share."""

from relkit.basics.display import tex

BALANCE = (
    "In the steady state, the flow from each state to the next equals the flow back. A flow is a "
    "probability times a rate."
)
FIRST_STEP = (
    "Give each working state its own mean time to failure. It is the mean stay there, plus the mean "
    "time from wherever the chain goes next."
)
QUEUE = "a shared crew taken as independent"
ONE_RUNNING = "only one unit can fail"
UNREPAIRED = "repairs left out"
MENDED = "While one unit is down the crew is at work, and usually finishes in time."


def row_weights(*ratios: float) -> list[float]:
    """Steady-state weights along a row of states, from each step's failure rate over its repair rate."""
    weights = [1.0]
    for ratio in ratios:
        weights.append(weights[-1] * ratio)
    return weights


def share_in_last(weights: list[float], count: int = 1) -> float:
    return sum(weights[-count:]) / sum(weights)


def as_ratio(weights: list[float]) -> str:
    return "$" + " : ".join(map(tex, weights)) + "$"
