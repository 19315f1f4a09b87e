"""The average unavailability of a tested system, by the hand rule and exactly."""

import math
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any

import numpy as np

from relkit.basics.display import literal, markdown_table, number, tex
from relkit.basics.names import Name, set_text, sort_names
from relkit.lifetimes.exponential_systems import exponential_terms
from relkit.steps.board import TooLong, labels_of
from relkit.steps.equations import added, combination, displayed, equation
from relkit.systems.structure import System
from relkit.upkeep.parts import refuse_arrays, tested_among
from relkit.upkeep.proof_tested import LARGEST_FOR_APPROXIMATION, ProofTested
from relkit.upkeep.schedules import cycles, sample_times
from relkit.upkeep.time_average import average_unavailability, settled_parts

MOST_CUTS, MOST_COMPONENTS = 15, 20
# The exact average is written out for so many exponentials, from so many components.
MOST_TERMS = 8
DIGITS = 4

Parts = Mapping[Name, Any]


def proof_test_steps(system: System, given: Any) -> tuple[list[str], float]:
    parts = settled_parts(system, given)
    refuse_arrays(parts)
    if len(parts) > MOST_COMPONENTS or system.count_minimal_cuts() > MOST_CUTS:
        raise TooLong(
            f"the system has {len(parts):,} components and {system.count_minimal_cuts():,} minimal cuts",
            "rk.average_unavailability(system, parts) gives the exact answer",
        )
    cuts = [{name: parts[name] for name in sort_names(cut)} for cut in system.minimal_cuts()]
    values = [_by_hand(cut) for cut in cuts]
    hand, exact = math.fsum(values), float(average_unavailability(system, parts))
    paragraphs = [*_components(parts), *_cuts(cuts, values, labels_of(list(parts)))]
    paragraphs += [
        "**The hand rule** adds the minimal cuts, since two are seldom down at once:",
        displayed(equation(r"Q_\text{hand}", added([_tex(value)] for value in values), [[_tex(hand)]])),
        *_exact(system, parts, exact),
        _comparison(hand, exact, tested_among(parts).values()),
    ]
    return paragraphs, exact


def _components(parts: Parts) -> list[str]:
    tested = tested_among(parts)
    has_downtime = any(part.downtime for part in tested.values())
    has_offsets = any(part.offset for part in tested.values())
    rule = r"\lambda T/2" + r" + \tau/T" * has_downtime
    header = ["Component", r"$\lambda$", "$T$", *["First test"] * has_offsets, *[r"$\tau$"] * has_downtime]
    rows = [
        [
            _listed(names),
            part.rate,
            part.interval,
            *[part.offset] * has_offsets,
            *[part.downtime] * has_downtime,
        ]
        + [_average(part), float(part.average_unavailability())]
        for part, names in _alike(tested).items()
    ]
    text = (
        r"**One component.** A time $t$ after its last test, it is down with probability $q(t) = 1 - "
        r"e^{-\lambda t} \approx \lambda t$. This sawtooth climbs to about $\lambda T$, so its average is "
        r"about $\lambda T/2$."
    ) + r" A test that takes it out of service for $\tau$ adds $\tau/T$." * has_downtime
    constants = [
        f"Component {_listed(names)} has a constant unavailability of ${_tex(part)}$."
        for part, names in _alike({name: part for name, part in parts.items() if name not in tested}).items()
    ]
    return [text, markdown_table([*header, f"${rule}$", "Exact average"], rows), *constants]


def _cuts(cuts: list[dict[Name, Any]], values: list[float], labels: Mapping[Name, str]) -> list[str]:
    paragraphs = [
        "**The minimal cuts.** The system is down when every component of some minimal cut is. Multiply "
        "their sawteeth first, and average afterwards."
    ]
    alike: dict[tuple[Any, ...], list[int]] = {}
    for index, cut in enumerate(cuts):
        alike.setdefault(tuple(cut.values()), []).append(index)
    for indices in alike.values():
        cut, value = cuts[indices[0]], values[indices[0]]
        subject = f"Cut {literal(set_text(cut))}"
        if indices[1:]:
            subject += f", and likewise {', '.join(literal(set_text(cuts[index])) for index in indices[1:])}"
        reason, sides = _one_cut(cut, value, labels)
        symbol = f"Q_{{{','.join(labels[name] for name in cut)}}}"
        rows = equation(symbol, *([side] for side in sides), [[_tex(value)]])
        paragraphs += [f"{subject}. {reason}:", displayed([rows[0].replace("&=", r"&\approx", 1), *rows[1:]])]
    return paragraphs


def _one_cut(cut: Parts, value: float, labels: Mapping[Name, str]) -> tuple[str, list[list[str]]]:
    """Why the cut has its average, and the products that lead to it."""
    tested = tested_among(cut)
    averages = _product(map(_average, cut.values()))
    if len(cut) == 1:
        return "One component alone counts by its own average", []
    if len(tested) < 2:
        return "No two of these are tested, so their averages multiply", [averages]
    if _together(tested.values()):
        count, interval = len(tested), next(iter(tested.values())).interval
        constants = [f"q_{{{labels[name]}}}" for name in cut if name not in tested]
        slopes = "".join(rf"(\lambda_{{{labels[name]}}} t)" for name in tested)
        peaks = [part.rate * interval if name in tested else part for name, part in cut.items()]
        reason = (
            "Their tests coincide, so they are all at their worst together. "
            f"The average of $t^{{{count}}}$ over an interval is $T^{{{count}}}/{count + 1}$"
        )
        integral = [*constants, rf"\frac{{1}}{{T}}\int_0^T {slopes}\,dt"]
        return reason, [integral, [rf"\frac{{1}}{{{count + 1}}} \times", *_product(peaks)]]
    if not value:
        return "One of these is never down", [averages]
    factor = value / math.prod(map(_average, cut.values()))
    simple = Fraction(factor).limit_denominator(100)
    written = tex(simple) if math.isclose(simple, factor, rel_tol=1e-9) else _tex(factor)
    reason = (
        "Integrate the product of the straight-line sawteeth from each test to the next. With this timing of "
        f"the tests, that gives ${written}$ times the product of the averages"
    )
    return reason, [[rf"{written} \times", *averages]]


def _by_hand(cut: Parts) -> float:
    """The average of the product of straight-line sawteeth. Tests that drift apart are averaged apart."""
    tested = tested_among(cut)
    value = math.prod(float(part) for name, part in cut.items() if name not in tested)
    for cycle in cycles(tested):
        first, *others = members = cycle.members.values()
        if not others:
            value *= _average(first)
            continue
        times, weights = sample_times(cycle)
        for part in members:
            age = (times - part.offset) % part.interval - part.downtime
            weights = weights * np.where(age < 0, 1, part.rate * age)
        value *= float(weights.sum())
    return value


def _exact(system: System, parts: Parts, exact: float) -> list[str]:
    tested = tested_among(parts)
    if (
        len(tested) == len(parts) <= MOST_TERMS
        and _together(tested.values())
        and all(part.rate for part in tested.values())
    ):
        rates = {name: Fraction(str(part.rate)) for name, part in tested.items()}
        terms = [(count, float(rate)) for rate, count in sorted(exponential_terms(system, rates).items())]
        interval = next(iter(tested.values())).interval
        if len(terms) <= MOST_TERMS:
            curve = combination((count, rf"e^{{-{tex(rate, 6)}\,t}}") for count, rate in terms)
            averages = combination((-count, f"g({tex(rate * interval, 6)})") for count, rate in terms)
            return [
                "**The exact average.** Each test leaves the whole system as new. So between tests $Q(t) = "
                "1 - R(t)$, where $R(t)$ is the reliability without repair. Over one interval, the average "
                "of $e^{-at}$ is $g(aT)$, with $g(x) = (1 - e^{-x})/x$. Keep many digits, as the terms "
                "nearly cancel:",
                displayed(equation("R(t)", curve) + equation("Q", [["1"], *averages], [[_tex(exact)]])),
            ]
    return [
        r"**The exact average** keeps each curve $q(t) = 1 - e^{-\lambda t}$, puts them into the system's "
        r"exact "
        "unavailability, and integrates that numerically over the whole pattern of tests:",
        displayed(equation("Q", [[r"\text{the average of } Q(t)"]], [[_tex(exact)]])),
    ]


def _comparison(hand: float, exact: float, tested: Iterable[ProofTested]) -> str:
    error = hand / exact - 1 if exact else 0
    if abs(error) < 5e-5:
        return "The hand rule agrees with it to four digits."
    side = "too high, which is the safe side" if error > 0 else "too low, which is the unsafe side"
    text = f"The hand rule is {number(float(f'{100 * abs(error):.2g}'))}% {side}."
    largest = max(part.rate * part.interval for part in tested)
    if largest > LARGEST_FOR_APPROXIMATION * (1 + 1e-12):
        text += rf" Trust it only up to $\lambda T = {LARGEST_FOR_APPROXIMATION}$, not ${_tex(largest)}$."
    return text


def _average(part: Any) -> float:
    if isinstance(part, ProofTested):
        return float(part.rate * part.interval / 2 + part.downtime / part.interval)
    return float(part)


def _together(tested: Iterable[ProofTested]) -> bool:
    timings = {(part.interval, part.offset % part.interval, part.downtime) for part in tested}
    return len(timings) == 1 and not timings.pop()[2]


def _alike(parts: Parts) -> dict[Any, list[Name]]:
    groups: dict[Any, list[Name]] = {}
    for name, part in parts.items():
        groups.setdefault(part, []).append(name)
    return groups


def _listed(names: Iterable[Name]) -> str:
    return ", ".join(map(literal, names))


def _product(factors: Iterable[float]) -> list[str]:
    return [r"\times " * bool(place) + _tex(factor) for place, factor in enumerate(factors)]


def _tex(value: float) -> str:
    return tex(float(value), DIGITS)
