import itertools
import math
from fractions import Fraction

import numpy as np
import pytest
from pytest import approx
from scipy.stats import binom

import relkit as rk


def enumerated(units):
    states = np.array(list(itertools.product([0, 1], repeat=len(units))))
    sizes, q = np.array(units, dtype=float).T
    return states @ sizes, np.where(states, 1 - q, q).prod(axis=1)


def test_valves():
    assert rk.outage_table([(1, 0.01)] * 14).lolp(12) == approx(3.3514e-4, rel=5e-5)
    assert rk.outage_table([(1, 0.01)] * 8).lolp(6) == approx(5.3933e-5, rel=5e-5)


def test_two_generators():
    units, curve = [(50, 0.05), (60, 0.04)], rk.LoadDurationCurve([65, 27.5])
    table = rk.outage_table(units)
    assert table.available.tolist() == [110, 60, 50, 0] and table.outage.tolist() == [0, 50, 60, 110]
    assert table.probability == approx([0.912, 0.048, 0.038, 0.002])
    assert table.lolp(curve) == approx(0.0236) and table.lole(curve) == approx(0.0236 * 8760)
    assert rk.outage_table([*units, (10, 0.04)]).lolp(curve) == approx(0.007728)
    assert "| 50 | 60 | 0.048 | 0.088 |" in table._repr_markdown_()


@pytest.mark.parametrize(
    "count, size, percent, hours",
    [
        (3, 100, 0.0003375, 0.029565),
        (3, 90, 0.0069863, 5.8539),
        (3, 50, 0.033581, 5.8539),
        (4, 100 / 3, 0.044552, 11.591),
        (4, 33.3333333333, 0.044552, 11.591),
        (4, Fraction(100, 3), 0.044552, 11.591),
    ],
)
def test_transformers(count, size, percent, hours):
    table = rk.outage_table([(size, 0.015)] * count)
    assert table.curtailment(100) == approx(percent, rel=5e-5)
    assert table.lole([100] * 8760) == approx(hours, rel=5e-5)


def test_ieee_test_system():
    rts = rk.ieee_rts()
    table = rk.outage_table(rts.units)
    assert table.installed == 3405 and table.probability[0] == approx(0.236395, abs=5e-7)
    for noise in (1, 1 + 1e-15, 1 - 1e-15):
        assert table.lole(rts.daily_peaks * noise) == approx(1.36886, abs=5e-6)
    assert table.lole([rts.daily_peaks, rts.daily_peaks + 1e-4]) == approx([1.36886, 1.38068], abs=5e-6)


def test_equal_capacity_is_no_loss():
    table = rk.outage_table([(0.1, 0.5), (0.2, 0.5), (0.3, 0.5)])
    assert table.available.tolist() == [0.6, 0.5, 0.4, 0.3, 0.2, 0.1, 0]
    assert table.lolp([0, 0.3, 0.1 + 0.2, 0.300001, 9]) == approx([0, 3 / 8, 3 / 8, 5 / 8, 1])
    assert table.lolp(rk.LoadDurationCurve([0.1 + 0.2] * 2)) == approx(3 / 8)
    assert rk.outage_table([(100 / 3, 0.1)] * 3).installed == 100


@pytest.mark.parametrize("sizes", [[1, 2, 5], [100 / 3, 12.5, 50], [math.pi, math.e, 1, 1e-3]])
def test_random_tables_agree_with_enumeration(sizes):
    rng = np.random.default_rng(1)
    for count in (1, 3, 6, 12, 12):
        units = [(rng.choice(sizes), rng.choice([0, 0.02, 0.1, 0.3, 1])) for _ in range(count)]
        capacity, p = enumerated(units)
        table, loads = rk.outage_table(units), rng.uniform(0, 1.1 * capacity.max(), 20)
        shortfall = np.maximum(loads[:, None] - capacity, 0)
        assert table.rounding == 0 and table.installed == approx(capacity.max())
        assert table.lolp(loads) == approx((shortfall > 0) @ p, rel=1e-9, abs=0)
        assert table.eens(loads) == approx(np.sum(shortfall @ p), rel=1e-9, abs=0)
        assert table.cumulative == approx((capacity <= table.available[:, None] + 1e-9) @ p, rel=1e-9, abs=0)


def test_piecewise_curve_agrees_with_many_sampled_loads():
    curve = rk.LoadDurationCurve([130, 90, 60, 60, 20], [0, 0.2, 0.2, 0.7, 1], hours=100_000)
    loads = np.interp(np.arange(0.5, 100_000) / 100_000, curve.shares, curve.loads)
    table = rk.outage_table([(50, 0.05), (60, 0.04), (10, 0.3), (15, 0.2)])
    assert table.lole(curve) == approx(table.lole(loads), rel=1e-4)
    assert table.eens(curve) == approx(table.eens(loads), rel=1e-7)
    assert curve.mean_excess(0) == approx(loads.mean())
    assert curve.share_above([200, 110, 60, 59.99, 0]) == approx([0, 0.1, 0.2, 0.700075, 1])


def test_a_thousand_units_keep_the_far_tail():
    table = rk.outage_table([(100 / 3, 0.05)] * 1000)
    assert table.lolp(800 * 100 / 3) == approx(binom.sf(200, 1000, 0.05), rel=1e-10, abs=0)


def test_a_rounded_table_says_so_and_stays_close():
    rng = np.random.default_rng(2)
    units = [(size, 0.1) for size in rng.uniform(10, 400, 24)]
    table = rk.outage_table(units)
    first, second = rk.outage_table(units[:12]), rk.outage_table(units[12:])
    assert table.rounding > 0 and "in steps of" in repr(table)
    for load in table.installed * np.array([0.5, 0.7, 0.85]):
        exact = first.probability @ second.lolp(np.maximum(load - first.available, 0))
        assert table.lolp(load) == approx(exact, rel=1e-3, abs=0)
    assert table.probability @ table.outage == approx(0.1 * table.installed, rel=1e-10)


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda: rk.outage_table([]), "at least one unit"),
        (lambda: rk.outage_table((50, 0.05)), "Unit 1 is 50"),
        (lambda: rk.outage_table({50: 0.05}), "pairs"),
        (lambda: rk.outage_table([(50, 5)]), "from 0 to 1"),
        (lambda: rk.outage_table([(-50, 0.1)]), "capacity of unit 1"),
        (lambda: rk.outage_table([(50, 0.1)]).lole([40, math.nan]), "finite"),
        (lambda: rk.LoadDurationCurve([20, 60]), "from the peak down"),
        (lambda: rk.LoadDurationCurve([60, 20], [0, 0.5]), "rising from 0 to 1"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(ValueError, match=message):
        call()
