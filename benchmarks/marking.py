"""The time of a verdict on each part, from a freshly written exercise, so that nothing is ready for it."""

import importlib
import statistics
import time
from collections.abc import Iterator
from typing import Any

from timing import Result

import relkit as rk
from relkit.practice import Choice, Count, Formula, Quantity
from relkit.practice.parts import Part

SEED = 11


def nameless_mistake(part: Part) -> Any:
    """The slowest kind of answer: a wrong one that every diagnosis is tried on, and none fits."""
    if isinstance(part, Count):
        return str(3 * part.answer + 7)
    if isinstance(part, Quantity):
        return f"{0.6180339 * float(part.answer) or 0.618:.6g}"
    if isinstance(part, Formula):
        return f"0.618*({part.answer})+0.0123"
    return part.slips[0].value if part.slips else part.answer


def results(clock: Any = time.perf_counter) -> Iterator[Result]:
    # A student whose function draws has imported this before asking for a verdict.
    importlib.import_module("matplotlib.pyplot")
    for kind, answer in (("right", lambda part: part.answer), ("first wrong", nameless_mistake)):
        seconds = {}
        for listed in rk.exercises():
            for letter in listed.parts:
                exercise = rk.exercise(listed.number, SEED)
                part = exercise.parts[letter]
                given = answer(part)
                start = clock()
                exercise.check(**{letter: given})
                if not isinstance(part, Choice):
                    seconds[f"{listed.number} ({letter})"] = clock() - start
        slowest = max(seconds, key=seconds.__getitem__)
        yield Result(
            f"{kind} answer, median of {len(seconds)} parts", statistics.median(seconds.values()), limit=0.05
        )
        yield Result(f"{kind} answer, slowest part", seconds[slowest], limit=0.5, note=slowest)
