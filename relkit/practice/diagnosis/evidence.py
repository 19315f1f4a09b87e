"""Whether a typed number is really the outcome of some mistake.

A calculation can be changed in many ways, so some change may give any number by luck. A match is
reported only if the typed digits make luck unlikely, and no other change matches too.
"""

import math
from fractions import Fraction

from relkit.practice.diagnosis.changes import OMISSIONS, ROUNDING
from relkit.practice.diagnosis.number_slips import SAME, Outcome
from relkit.practice.kinds.count import Count
from relkit.practice.kinds.probability import Probability
from relkit.practice.parts import Part
from relkit.practice.reading.typed_numbers import Reading

# The greatest chance, for a number picked at random near the typed one, of matching some outcome.
LUCK, LUCK_IF_PLAIN, LUCK_IF_REMOTE = 0.05, 0.15, 0.01
# How far digits that were rounded on the way may move a result, as a share of it.
DRIFT = 3e-4


def explanation(part: Part, reading: Reading, known: list[Outcome]) -> Outcome | None:
    """The one outcome that accounts for a wrong number beyond reasonable doubt."""
    likely = [outcome for outcome in known if not outcome.remote]
    return (
        _match(part, reading, likely, LUCK)
        or _match(part, reading, likely, LUCK, drift=DRIFT)
        or _match(part, reading, known, LUCK_IF_REMOTE, remote=True)
    )


def explanation_inside_tolerance(part: Part, reading: Reading, known: list[Outcome]) -> Outcome | None:
    """Here outcomes are crowded, and the likely one is that something small was left out."""
    likely = [outcome for outcome in known if not outcome.remote]
    omissions = [outcome for outcome in likely if outcome.name in OMISSIONS]
    return _match(part, reading, omissions, LUCK_IF_PLAIN) or _match(part, reading, likely, LUCK)


def _match(
    part: Part, reading: Reading, known: list[Outcome], luck: float, drift: float = 0, remote: bool = False
) -> Outcome | None:
    value, step = reading.value, _last_digit(reading)
    extent = min(value, 1 - value) if isinstance(part, Probability) and 0 < value < 1 else abs(value)
    error, reach = abs(value - float(part.answer)), max(step / 2 * (1 + SAME), drift * extent)
    exact = next((each for each in known if abs(each.value - value) <= SAME * extent), None)
    if exact and exact.name == ROUNDING:
        return exact
    if not extent or error <= (0 if exact else reach):
        return None
    digits = math.floor(math.log10(extent / step) + SAME) + 1
    # Outcomes crowd round the right answer, so the neighbourhood shrinks as that is approached.
    radius = 0.7 * min(extent, error)
    neighbours = [each for each in known if abs(each.value - value) <= max(radius, reach)]
    if exact and digits >= 3 + remote and not isinstance(part, Count):
        return exact
    if exact and digits >= 2 + remote:
        as_short = [each for each in neighbours if abs(math.remainder(each.value, step)) <= SAME * extent]
        return exact if len(as_short) * step / (2 * radius) <= (LUCK if remote else LUCK_IF_PLAIN) else None
    matching = [each for each in neighbours if abs(each.value - value) <= reach]
    if len(matching) > 1:
        matching = [each for each in matching if abs(each.value - value) <= step / 2 * (1 + SAME)]
    is_clear = len(matching) == 1 and digits >= 3 and len(neighbours) * reach / radius <= luck
    return matching[0] if is_clear else None


def _last_digit(reading: Reading) -> float:
    """How finely a number is given. The zeros of 1200 may only hold places, and 1/4 is as rough as 0.3."""
    value, step = reading.value, reading.step
    if step is None:
        simple = Fraction(value).limit_denominator(1000)
        step = 1 / simple.denominator**2 if math.isclose(simple, value, rel_tol=SAME) else SAME * abs(value)
    while value and step >= 1 and value % (10 * step) == 0:
        step *= 10
    return max(step, 1e-15 * abs(value), 1e-300)
