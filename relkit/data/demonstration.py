"""Planning a test that, if passed, demonstrates a stated reliability."""

import bisect
import sys

from scipy.special import betainc, gammaincinv

from relkit.basics.quantities import as_confidence, as_count, as_positive, as_share


def demonstration_time(*, mttf: float, confidence: float, failures: int = 0) -> float:
    """The total time on test that shows this `mttf`, if it brings no more than so many `failures`.

    It is MTTF·χ²(confidence; 2r + 2)/2, for a constant failure rate. A design whose MTTF is just the one
    stated passes with probability 1 − confidence.
    """
    allowed = as_count(failures, "The number of failures allowed")
    return as_positive(mttf, "The MTTF") * float(gammaincinv(allowed + 1, _attainable(confidence)))


def demonstration_units(*, reliability: float, confidence: float, failures: int = 0) -> int:
    """The fewest pass-or-fail trials that show this `reliability`, if no more than so many fail.

    A design whose reliability is just the one stated passes with probability at most 1 − confidence.
    """
    allowed = as_count(failures, "The number of failures allowed")
    working, risk = as_share(reliability, "The reliability"), 1 - _attainable(confidence)

    def is_enough(units: int) -> bool:
        return bool(betainc(units - allowed, allowed + 1, working) <= risk * (1 + 1e-12))

    trials = range(allowed + 1, sys.maxsize)
    if (position := bisect.bisect_left(trials, True, key=is_enough)) == len(trials):
        raise ValueError("No number of trials can show a reliability of 1. Give one below it, such as 0.999.")
    return trials[position]


def _attainable(confidence: float) -> float:
    if as_share(confidence, "confidence") == 1:
        raise ValueError("No test can give a confidence of 1. Give one below it, such as 0.9.")
    return as_confidence(confidence)
