"""Build a system and evaluate it 1,000 times, against RePyability."""

import tracemalloc
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np
import repyability
import surpyval
from networks import Layout, bridges, grid
from timing import Result, race

import relkit as rk

TIMES = np.linspace(0.01, 1, 1000)
LIFE = surpyval.Exponential.from_params([1.0])
RATES = np.linspace(0.5, 1.5, 100)

Curve = Callable[[Any], Any]


def our_network(layout: Layout) -> Curve:
    system = rk.network(*layout)
    return lambda t: system.reliability(np.exp(-t))


def their_network(layout: Layout) -> Curve:
    links, source, sink = layout
    return repyability.Network({name: (*ends, LIFE) for name, ends in links.items()}, source, sink).sf


def unequal(t: Any) -> dict[int, Any]:
    return dict(enumerate(np.exp(-np.multiply.outer(RATES, t))))


def our_vote() -> Curve:
    system = rk.k_out_of_n(50, *range(100))
    return lambda t: system.reliability(unequal(t))


def their_vote() -> Curve:
    system = repyability.RBD([edge for i in range(100) for edge in (("s", i), (i, "t"))], k={"t": 50})
    return lambda t: system.system_probability(unequal(t))


def as_one_array(build: Callable[[], Curve]) -> np.ndarray:
    return np.ravel(build()(TIMES))


def one_by_one(build: Callable[[], Curve]) -> np.ndarray:
    return np.ravel(list(map(build(), TIMES.tolist())))


def results() -> Iterator[Result]:
    layouts = {"bridge": bridges(1), "40 bridges": bridges(40)} | {
        f"{n}×{n} grid": grid(n) for n in (4, 6, 8)
    }
    cases: dict[str, Any] = {
        name: (partial(our_network, layout), partial(their_network, layout))
        for name, layout in layouts.items()
    }
    cases["50-out-of-100"] = our_vote, their_vote
    for name, builders in cases.items():
        for way in (as_one_array, one_by_one):
            (ours, values), (theirs, expected) = race(*(partial(way, build) for build in builders), budget=4)
            np.testing.assert_allclose(values, expected, rtol=1e-9)
            note = f"{peak_megabytes(builders[0]):.0f} MB" if way is as_one_array else ""
            yield Result(f"{name}, {way.__name__.replace('_', ' ')}", ours, theirs, target=2, note=note)


def peak_megabytes(build: Callable[[], Curve]) -> float:
    tracemalloc.start()
    as_one_array(build)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak / 1e6
