"""Solutions of a Markov chain, from its matrix of rates with zeros on the diagonal.

Nothing here subtracts one probability from another, so a rate of 1e-9 beside a rate of 1 loses no digits.
"""

import numpy as np

# The terms of the series for one short step, beyond those it takes to reach every state.
SPARE_TERMS = 20
# 1/k! is too small for a float after this.
MOST_TERMS = 170


def reachable(rates: np.ndarray) -> np.ndarray:
    """Whether the state of each row can ever lead to the state of each column."""
    from scipy.sparse.csgraph import shortest_path

    return np.isfinite(shortest_path(rates > 0, unweighted=True))


def stationary(rates: np.ndarray) -> np.ndarray:
    """The steady state when every state leads to every other, by Grassmann, Taksar and Heyman's method.

    States are removed from the last to the second, and the traffic through each is sent straight on to where
    it would have gone. Then they are put back, each with the probability that balances its flows.
    """
    rates = rates.copy()
    size = len(rates)
    leaving = np.ones(size)
    for last in range(size - 1, 0, -1):
        leaving[last] = rates[last, :last].sum()
        rates[:last, :last] += np.outer(rates[:last, last], rates[last, :last] / leaving[last])
    p = np.ones(size)
    for state in range(1, size):
        p[state] = p[:state] @ rates[:state, state] / leaving[state]
        p[: state + 1] /= p[: state + 1].sum()
    return p


def transient(rates: np.ndarray, start: int, times: np.ndarray) -> np.ndarray:
    """The state probabilities, a row for each time, by uniformisation and repeated squaring.

    Let a clock tick at random, as fast as the busiest state is left, with one `jump` at each tick. Over a
    mean tick or less, a Poisson series gives the probabilities. Longer times are made of 1, 2, 4, … of those.
    """
    leaving = rates.sum(axis=1)
    clock = leaving.max() or 1.0
    jump = (rates + np.diag(clock - leaving)) / clock
    fractions, ticks = np.modf(clock * times)

    term = stride = np.eye(len(rates))
    from_start = [term[start]]
    for k in range(1, min(len(rates) + SPARE_TERMS, MOST_TERMS)):
        term = term @ jump / k
        stride = stride + term
        from_start.append(term[start].copy())
    p = np.vander(fractions, len(from_start), increasing=True) @ from_start

    while ticks.any():
        # Rows that sum to exactly 1 keep rounding errors from doubling at every squaring.
        stride = _normalised(stride)
        ticks, odd = np.divmod(ticks, 2)
        p[odd == 1] = p[odd == 1] @ stride
        stride = stride @ stride
    return _normalised(p)


def mean_passage(rates: np.ndarray, start: int, is_target: np.ndarray) -> float:
    """The mean time from `start` until a target is first entered; infinite if that may never happen.

    Merge the targets into one state that returns to the start after a mean time of 1. In the steady state,
    the time spent elsewhere for each unit of time spent there is the answer.
    """
    if is_target[start]:
        return 0.0
    leads_to = reachable(rates * ~is_target[:, None])
    on_the_way = np.flatnonzero(leads_to[start] & ~is_target)
    if not leads_to[np.ix_(on_the_way, is_target)].any(axis=1).all():
        return np.inf
    renewed = np.pad(rates[np.ix_(on_the_way, on_the_way)], (0, 1))
    renewed[:-1, -1] = rates[np.ix_(on_the_way, is_target)].sum(axis=1)
    renewed[-1, :-1] = on_the_way == start
    p = stationary(renewed)
    return float(p[:-1].sum()) / float(p[-1]) if p[-1] else np.inf


def _normalised(rows: np.ndarray) -> np.ndarray:
    return rows / rows.sum(axis=1, keepdims=True)
