"""Which frames to draw. A slider keeps its start, its ends and the values that the prose names, and then as
many more as there is room for."""

import heapq
import itertools
import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from relkit.course.site.explorers.prose import mentions, sentences_of, values_in
from relkit.widgets.recording import Control

USUAL_FRAMES = 4000
MOST_FRAMES = 9000
SAMPLES = 10
# In a cell's metadata, this maps a slider's name to values that it must have besides.
EXTRA_STOPS = "explorer_stops"


class Plan(NamedTuple):
    """Each control's `stops`. Every combination is drawn in which at most `at_once` sliders have moved."""

    controls: Sequence[Control]
    stops: list[list[Any]]
    at_once: int

    def start(self) -> tuple[int, ...]:
        return tuple(
            next(index for index, stop in enumerate(stops) if stop is control.start or stop == control.start)
            for control, stops in zip(self.controls, self.stops, strict=True)
        )

    def values(self, setting: Sequence[int]) -> dict[str, Any]:
        chosen = zip(self.controls, self.stops, setting, strict=True)
        return {control.name: stops[index] for control, stops, index in chosen}

    def settings(self) -> Iterator[tuple[int, ...]]:
        return itertools.chain.from_iterable(itertools.product(*block) for block in self._blocks())

    def frame_count(self) -> int:
        return sum(math.prod(map(len, block)) for block in self._blocks())

    def sliders(self) -> list[int]:
        return [index for index, control in enumerate(self.controls) if control.kind == "slider"]

    def is_thinned(self) -> bool:
        return any(
            next(_between(self.controls[at], self.stops[at]), None) is not None for at in self.sliders()
        )

    def _blocks(self) -> Iterator[list[list[int]]]:
        """For each set of sliders that have moved, where each control may be."""
        everywhere, sliders = [list(range(len(stops))) for stops in self.stops], self.sliders()
        if self.at_once >= len(sliders):
            yield everywhere
            return
        start = self.start()
        for count in range(self.at_once + 1):
            for moved in itertools.combinations(sliders, count):
                yield [
                    [at for at in places if index not in sliders or (at != start[index]) == (index in moved)]
                    for index, places in enumerate(everywhere)
                ]


def plan_for(controls: Sequence[Control], prose: str, extra: Mapping[str, Sequence[float]]) -> Plan | None:
    """None if the explorer needs a kernel: it takes text or a file, or has too many settings."""
    if any(control.kind == "free" for control in controls):
        return None
    sliders = [control for control in controls if control.kind == "slider"]
    _check(extra, sliders)
    sentences = sentences_of(prose)
    # With many sliders, first give a number only to those that its sentence names. Then let fewer move.
    attempts = [(len(sliders), False), (len(sliders), True)]
    attempts += [(at_once, False) for at_once in (2, 1) if at_once < len(sliders)]
    for at_once, by_name in attempts:
        stops = []
        for control in controls:
            own = [text for text in sentences if not by_name or _concerns(text, control, sliders)]
            stops.append(_needed(control, own, extra.get(control.name, ())))
        plan = Plan(controls, stops, at_once)
        if plan.frame_count() <= MOST_FRAMES:
            return _filled(plan, prose)
    return None


def _check(extra: Mapping[str, Sequence[float]], sliders: Sequence[Control]) -> None:
    by_name = {slider.name: slider for slider in sliders}
    for name, values in extra.items():
        if name not in by_name:
            raise ValueError(f"{EXTRA_STOPS} names {name!r}, but the sliders are {', '.join(by_name)}.")
        if not isinstance(values, list) or any(_on(by_name[name], value) is None for value in values):
            raise ValueError(f"{EXTRA_STOPS} gives {values!r} for {name}. List values that the slider has.")


def _concerns(sentence: str, control: Control, sliders: Sequence[Control]) -> bool:
    named = [slider.name for slider in sliders if mentions(sentence, slider.label)]
    return control.name in named or not named


def _needed(control: Control, sentences: Sequence[str], extra: Sequence[float]) -> list[Any]:
    if control.kind == "menu":
        return [value for _, value in control.options]
    if control.kind == "switch":
        return [False, True]
    if control.kind == "counter":
        return [control.start + presses for presses in range(SAMPLES)]
    named = [value for sentence in sentences for value in values_in(sentence, control.start)]
    last = control.high if control.log else _steps(control)[-1]
    found = {_on(control, value) for value in (*named, *extra)} | {control.low, last}
    others = [value for value in found if value is not None and not math.isclose(value, control.start)]
    return sorted([control.start, *others])


def _on(slider: Control, value: float) -> float | None:
    """The value as the slider gives it, or None if it can't. A logarithmic one takes any that is typed."""
    if not isinstance(value, int | float) or not slider.low <= value <= slider.high:
        return None
    if slider.log:
        return float(f"{value:.4g}")
    steps = (value - slider.low) / slider.step
    if abs(steps - round(steps)) > 1e-6:
        return None
    return round(value) if isinstance(slider.start, int) else float(f"{round(value, 14):.12g}") + 0.0


def _filled(plan: Plan, prose: str) -> Plan:
    """Add stops in turn to the slider that has fewest. One that the prose speaks of gets twice the share."""
    more = {index: _between(plan.controls[index], plan.stops[index]) for index in plan.sliders()}
    shares = {index: 1 + mentions(prose, plan.controls[index].label) for index in more}
    crowded = len(more) > 3 or plan.frame_count() > USUAL_FRAMES / 4
    room = MOST_FRAMES if crowded else USUAL_FRAMES
    while more:
        index = min(more, key=lambda each: len(plan.stops[each]) / shares[each])
        value = next(more[index], None)
        stops = list(plan.stops)
        if value is not None:
            stops[index] = sorted([*stops[index], value])
        if value is None or plan._replace(stops=stops).frame_count() > room:
            del more[index]
        else:
            plan = plan._replace(stops=stops)
    return plan


def _between(slider: Control, stops: Sequence[float]) -> Iterator[float]:
    """Further stops, each a round number near the middle of the widest gap that is left."""
    place = math.log10 if slider.log else float
    candidates = _steps(slider)
    gaps = sorted((place(low) - place(high), low, high) for low, high in itertools.pairwise(stops))
    while gaps:
        minus_width, low, high = heapq.heappop(gaps)
        middle = place(low) - minus_width / 2
        off = {value: abs(place(value) - middle) / -minus_width for value in candidates if low < value < high}
        if off and -minus_width > 1.3 * slider.step:
            best = min(off, key=lambda value: (max(off[value], 0.25), _digits(value), off[value]))
            yield best
            for start, end in ((low, best), (best, high)):
                heapq.heappush(gaps, (place(start) - place(end), start, end))


def _steps(slider: Control) -> list[float]:
    if not slider.log:
        count = round((slider.high - slider.low) / slider.step)
        indices = [*range(0, count, 1 + count // 5000), count]
        values = (round(slider.low + index * slider.step, 12) for index in indices)
        return [step for value in values if (step := _on(slider, value)) is not None]
    decades = range(math.floor(math.log10(slider.low)), math.ceil(math.log10(slider.high)))
    leading = range(100, 1000, 10 if slider.step >= 0.03 else 1)
    return [float(f"{digits}e{decade - 2}") for decade in decades for digits in leading]


def _digits(value: float) -> float:
    """How far from round it is. A last 5 counts as half a digit."""
    digits = f"{abs(value):.9e}".partition("e")[0].replace(".", "").rstrip("0")
    return len(digits) - 0.5 * (digits.endswith("5") or digits == "1")
