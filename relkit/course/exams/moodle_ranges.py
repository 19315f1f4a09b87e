"""A numerical part's marking as ranges of values, which is all that Moodle can judge by.

The rules of marking are not repeated here. The part marks trial values, and the edges are where its verdict
changes. Moodle takes the first range that fits.
"""

import math
from collections.abc import Iterator
from copy import copy
from decimal import Decimal
from fractions import Fraction
from itertools import groupby, pairwise
from typing import NamedTuple

from relkit.practice.kinds.count import Count
from relkit.practice.kinds.probability import Probability
from relkit.practice.kinds.quantity import Quantity
from relkit.practice.verdicts import Verdict

# An edge that decides marks is found to within this share of the tolerance.
FINE = 1e-5
# One that decides only the feedback is found to within this share of the value.
ROUGH = 5e-4
FLOAT_NOISE = 1e-14


class Range(NamedTuple):
    right: bool
    centre: float
    margin: float
    feedback: str

    def holds(self, value: float) -> bool:
        return abs(value - self.centre) <= self.margin + FLOAT_NOISE * abs(self.centre)


def ranges_of(part: Quantity | Count) -> list[Range]:
    # The second look links to the chapters and guesses at a method from the digits. Neither suits an exam.
    part = copy(part)
    part.second_look = lambda _given, verdict: verdict
    survey = _Survey(part)
    ranges = sorted(survey.ranges(), key=lambda found: (not found.right, found.centre != survey.answer))
    return [*survey.exceptions(ranges), *ranges]


class _Survey:
    def __init__(self, part: Quantity | Count) -> None:
        self._part, self.answer = part, float(part.answer)
        values = [rival.value for rival in (*part.slips, *getattr(part, "shortcuts", ()))]
        values += [1 - part.answer] * isinstance(part, Probability)
        self._landmarks = sorted(filter(math.isfinite, {self.answer, *map(float, values)}))
        self._verdicts: dict[float, Verdict] = {}
        self._slips = {self._verdict(value).slip for value in self._landmarks}
        for low, high in pairwise(sorted(set(self._trials()))):
            self._find_edges(low, high)

    def ranges(self) -> Iterator[Range]:
        for (right, slip), group in groupby(sorted(self._verdicts), self._outcome):
            run = list(group)
            inside = [value for value in self._landmarks if run[0] <= value <= run[-1]]
            whole = Range(right, (run[0] + run[-1]) / 2, (run[-1] - run[0]) / 2, "Right.")
            if right:
                # Moodle shows the first right range's centre as the answer, so that must be exact.
                centred = [self._centred(value, run[0], run[-1]) for value in inside]
                yield from centred
                if not any(found.margin >= whole.margin * (1 - FINE) for found in centred):
                    yield whole
            elif slip and inside:
                yield whole._replace(feedback=self._verdict(inside[0]).message)

    def exceptions(self, ranges: list[Range]) -> Iterator[Range]:
        """Values with few digits that are marked unlike their neighbours, such as a shortcut rounded."""
        accepted = [found for found in ranges if found.right]
        centres = [value for value in self._landmarks if self._outcome(value)[0]]
        edges = [found.centre + side * found.margin for found in accepted for side in (-1, 1)]
        verdicts: dict[float, Verdict] = {}
        for text in dict.fromkeys(text for value in (*centres, *edges) for text in self._roundings(value)):
            # Moodle can't tell 0.5 from 0.500, so it gives the marks if any spelling would get them.
            if float(text) not in verdicts or verdicts[float(text)].status != "right":
                verdicts[float(text)] = self._part.mark(text)
        for value, verdict in verdicts.items():
            in_range = any(found.holds(value) for found in accepted)
            if verdict.status == "right" and not in_range:
                yield Range(True, value, 0, verdict.message)
            elif verdict.status != "right" and in_range and not self._outcome(value)[0]:
                yield Range(False, value, 0, verdict.message)

    def _verdict(self, value: float) -> Verdict:
        if value not in self._verdicts:
            self._verdicts[value] = self._part.mark(Fraction(value))  # Exact, so no rounding is suspected.
        return self._verdicts[value]

    def _outcome(self, value: float) -> tuple[bool, str]:
        verdict = self._verdict(value)
        right = verdict.status == "right"
        return right, verdict.slip if verdict.slip in self._slips and not right else ""

    def _size(self, value: float) -> float:
        near_one = isinstance(self._part, Probability) and 0.5 < value <= 1
        return 1 - value if near_one else abs(value)

    def _tolerance(self, value: float) -> float:
        return 1e-6 if isinstance(self._part, Count) else self._part.tolerance * self._size(value)

    def _trials(self) -> Iterator[float]:
        """Values either side of each likely edge. A wrong guess only makes the search longer."""
        yield from self._landmarks
        span = max(map(abs, self._landmarks)) or 1
        yield from (self._landmarks[0] - span, self._landmarks[-1] + span)
        reaches = [(value, self._tolerance(value)) for value in self._landmarks]
        if drift := getattr(self._part, "drift", None):
            reaches.append((self.answer, drift * self._size(self.answer)))
        for value, reach in reaches:
            for share in (1 - FINE / 4, 1 + FINE / 4):
                yield from (value - share * reach, value + share * reach)
        for low, high in pairwise(self._landmarks):
            yield (low + high) / 2

    def _find_edges(self, low: float, high: float, halvings: int = 70) -> None:
        below, above = self._outcome(low), self._outcome(high)
        if below == above or not halvings:
            return
        middle, decides_marks = (low + high) / 2, below[0] != above[0]
        enough = FINE * self._tolerance(middle) if decides_marks else ROUGH * self._size(middle)
        if high - low > max(enough, FLOAT_NOISE * abs(middle)):
            self._find_edges(low, middle, halvings - 1)
            self._find_edges(middle, high, halvings - 1)

    def _centred(self, value: float, low: float, high: float) -> Range:
        halfway = [abs(value - other) / 2 for other in self._landmarks if other != value]
        return Range(True, value, min(value - low, high - value, *halfway), self._verdict(value).message)

    def _roundings(self, value: float) -> Iterator[str]:
        """The value rounded down and up, to one digit and then to more, until they hardly differ."""
        if not value or not self._tolerance(value) or isinstance(self._part, Count):
            return
        first, last = (math.floor(math.log10(size)) for size in (abs(value), self._tolerance(value) / 10))
        for power in range(first, max(last, first - 14) - 1, -1):
            for digits in (math.floor(value / 10.0**power), math.ceil(value / 10.0**power)):
                yield str(Decimal(digits).scaleb(power))
