"""Large systems, against values known by other means."""

import math
from collections.abc import Iterator
from functools import partial

from networks import grid
from timing import Result, race

import relkit as rk


def long_series(length: int) -> None:
    assert math.isclose(rk.series(*range(length)).reliability(0.9999), 0.9999**length)


def deep_nesting(depth: int) -> None:
    system, expected = rk.series(0), 0.6
    for level in range(1, depth + 1):
        system = rk.series(level, system) if level % 2 else rk.parallel(level, system)
        expected = 0.6 * expected if level % 2 else 1 - 0.4 * (1 - expected)
    assert math.isclose(system.reliability(0.6), expected)


def count_cuts() -> None:
    assert rk.k_out_of_n(50, *range(100)).count_minimal_cuts() == math.comb(100, 51)


def count_paths() -> None:
    assert rk.network(*grid(6)).count_minimal_paths() == 1_262_816


def refuse() -> None:
    try:
        rk.network(*grid(20)).reliability(0.9)
    except ValueError as error:
        assert "rk.simulate" in str(error)
    else:
        raise AssertionError("the 20×20 grid was not refused")


def results() -> Iterator[Result]:
    for side, expected in {4: 0.975046349577, 6: 0.975644995285, 8: 0.975661264482}.items():
        assert abs(rk.network(*grid(side)).reliability(0.9) - expected) < 1e-12
    work = {"count the cuts of 50-out-of-100": count_cuts, "count the paths of the 6×6 grid": count_paths}
    work |= {f"series of {n:,}": partial(long_series, n) for n in (10_000, 40_000)}
    work |= {f"nesting {n:,} deep": partial(deep_nesting, n) for n in (2000, 8000)}
    for name, task in (work | {"refuse a 20×20 grid": refuse}).items():
        [(seconds, _)] = race(task, budget=1)
        yield Result(name, seconds, limit=10)
