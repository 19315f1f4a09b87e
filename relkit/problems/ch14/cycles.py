"""What the exercises on replacement cycles share."""

from math import exp, factorial

PER_CYCLE = "The long-run cost per unit of time is the mean cost of a cycle over its mean length."
FULL_CYCLES = "every cycle taken as full length"
CUT_SHORT = "A failure ends a cycle early. Its mean length is the area under $R$ up to the replacement age."
BOTH_COSTS = "the planned cost paid at a failure too"
WHOLE_COST = "The cost at failure is the whole cost, so the planned cost is paid only by the survivors."
SCALE_FOR_MEAN = "the scale taken for the mean"
MEAN_LIFE = r"The mean life is $\eta\,\Gamma(1+1/\beta)$."


def weibull_area(age: float, shape: float, scale: float) -> float:
    """The area under R up to this age, integrating the series for exp(−H) term by term."""
    hazard = (age / scale) ** shape
    return age * sum((-hazard) ** k / (factorial(k) * (k * shape + 1)) for k in range(20))


def weibull_cost_rate(age: float, shape: float, scale: float, planned: float, failure: float) -> float:
    survives = exp(-((age / scale) ** shape))
    return (planned * survives + failure * (1 - survives)) / weibull_area(age, shape, scale)
