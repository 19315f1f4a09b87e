import math
import random
from dataclasses import replace

import brute_force
import mpmath
import numpy as np
import pytest
from pytest import approx

import relkit as rk

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning", "ignore:.*most tests will find")

PAIR, VOTE = rk.parallel(1, 2), rk.k_out_of_n(2, 1, 2, 3)


def channel(rate, interval, offset=0, downtime=0):
    return rk.ProofTested(rate=rate, interval=interval, offset=offset, downtime=downtime)


def simulated(works, parts, beta=0, until=40_000, looks=100_000):
    """Scatter faults along a time line, and look at random moments for one since each part's last test."""
    rng = np.random.default_rng(1)
    t = rng.uniform(10, until, looks)

    def latest_fault(rate):
        faults = np.r_[-1, np.sort(rng.uniform(0, until, rng.poisson(rate * until)))]
        return faults[np.searchsorted(faults, t) - 1]

    shock = latest_fault(beta * parts[1].rate) if beta else -1
    code = np.zeros(looks, dtype=int)
    for bit, part in enumerate(parts.values()):
        if isinstance(part, float):
            up = rng.random(looks) > part
        else:
            starts = np.arange(part.offset, until, part.interval)
            back = starts[np.searchsorted(starts, t) - 1] + part.downtime
            up = (t > back) & (np.maximum(latest_fault((1 - beta) * part.rate), shock) < back)
        code += up << bit
    down = [not works({n for bit, n in enumerate(parts) if c >> bit & 1}) for c in range(2 ** len(parts))]
    return np.array(down)[code].mean()


def test_sawtooth():
    part = channel(0.5, 2, offset=0.5, downtime=0.25)
    ages = np.array([1.25, 0, 1])
    assert part.unavailability([0, 0.75, 3.75]) == approx(1 - np.exp(-0.5 * ages))
    assert part.unavailability(0.5) == part.unavailability(2.6) == 1
    assert not channel(1, rk.MONTH).unavailability(np.arange(200) / 12).any()


@pytest.mark.parametrize("x", [1e-15, 1e-8, 1e-3, 0.5, 3])
def test_exact_average_keeps_its_digits(x):
    with mpmath.workdps(60):
        exact = float(1 + mpmath.expm1(-x) / x)
    assert channel(x, 1).average_unavailability() == approx(exact, rel=1e-12, abs=0)


def test_warnings_and_the_ceiling_of_one():
    neglected = channel(2.5, 1)
    with pytest.warns(UserWarning, match="λT is 2.5, and this approximation"):
        assert neglected.approximate_unavailability() == 1
    with pytest.warns(UserWarning, match="same unit"):
        hopeless = channel(5, 8760)
    assert rk.average_unavailability(rk.series(1, 2), hopeless) == approx(1 - 1 / 87600, abs=1e-12)
    with pytest.warns(UserWarning, match="same unit"):
        assert rk.iec_unavailability("1oo2", rate=0.2, interval=8760) == 1
    assert repr(channel(0.2, rk.MONTH)) == "ProofTested(rate=0.2, interval=0.083333), λT = 0.016667"
    assert channel(0, 1).average_unavailability() == 0


@pytest.mark.parametrize("n", [2, 3, 10, 40])
def test_simultaneous_tests_exceed_the_product_of_averages(n):
    average = rk.average_unavailability(rk.parallel(*range(n)), channel(1e-7, 1))
    assert average == approx(1e-7**n / (n + 1), rel=1e-5, abs=0)


@pytest.mark.parametrize(
    "interval, offset, factor",
    [(1, 0.5, 5 / 6), (1, 7.5, 5 / 6), (2, 0, 7 / 6), (1.5, 0, 19 / 18), (math.pi, 0, 1), (1e-7, 0, 1)],
)
def test_two_schedules(interval, offset, factor):
    parts = {1: channel(1e-9, 1), 2: channel(1e-9, interval, offset)}
    assert rk.average_unavailability(PAIR, parts) == approx(factor * 1e-18 * interval / 4, rel=1e-7, abs=0)


def test_many_separate_cycles():
    intervals = [math.sqrt(n) for n in (2, 3, 5, 7, 11, 13, 17, 19, 23, 29)]
    parts = {n: channel(0.2, intervals[n % 10]) for n in range(20)}
    pairs = [rk.average_unavailability(PAIR, channel(0.2, interval)) for interval in intervals]
    assert rk.average_unavailability(rk.parallel(*parts), parts) == approx(math.prod(pairs), rel=1e-10, abs=0)


def test_random_schedules_agree_with_simulation():
    rng = random.Random(1)
    for _ in range(15):
        system, works = brute_force.random_system(rng)
        parts = {
            name: 0.2
            if rng.random() < 0.15
            else channel(
                rng.uniform(0.3, 1.4),
                rng.choice([1, 1, 1.5, math.sqrt(2), math.sqrt(2), math.sqrt(0.5)]),
                rng.choice([0, 0, 0.4]),
                rng.choice([0, 0.1]),
            )
            for name in system.components
        }
        assert rk.average_unavailability(system, parts) == approx(simulated(works, parts), abs=0.008)


@pytest.mark.parametrize("stagger", [0, 1 / 3])
def test_common_cause_agrees_with_simulation(stagger):
    parts = {n: channel(0.6, 1, stagger * n, 0.02) for n in (1, 2, 3)}
    expected = simulated(lambda up: len(up) >= 2, parts, beta=0.4)
    assert rk.average_unavailability(VOTE, parts, beta=0.4) == approx(expected, abs=0.006)


def test_common_cause_is_a_component_in_series():
    parts = dict.fromkeys([1, 2, 3], channel(0.09, 1)) | {"shock": channel(0.01, 1)}
    expected = rk.average_unavailability(rk.series(VOTE, "shock"), parts)
    assert rk.average_unavailability(VOTE, channel(0.1, 1), beta=0.1) == approx(expected, rel=1e-12)
    curve = rk.unavailability(VOTE, channel(0.1, 1), np.arange(0.0005, 1, 0.001), beta=0.1)
    assert curve.mean() == approx(expected, rel=1e-6)


def test_arrays_and_repairable_parts():
    intervals = np.array([0.1, 1, 2])
    parts = {1: channel(0.1, intervals), 2: channel(0.1, 1), 3: rk.Repairable(mttf=9, mttr=1)}
    each = [rk.average_unavailability(VOTE, parts | {1: channel(0.1, T), 3: 0.1}) for T in intervals]
    assert rk.average_unavailability(VOTE, parts) == approx(each)
    assert {type(value) for value in each} == {float}


@pytest.mark.parametrize("downtime", [1e-9, 1e-3, 0.5, 20])
def test_best_interval(downtime):
    part = channel(0.1, 25, downtime=downtime)
    best = part.best_interval()
    around = part._with(interval=best * np.array([0.9999, 1, 1.0001])).average_unavailability()
    assert around.argmin() == 1
    if downtime < 0.01:
        assert best == approx(math.sqrt(2 * downtime / 0.1), rel=0.01)


def test_longest_interval_is_on_the_long_side_of_the_best():
    part = channel(0.1, 1, downtime=0.001)
    least = replace(part, interval=part.best_interval()).average_unavailability()
    for target in (1.0001 * least, 0.02, 0.5):
        longest = part.longest_interval(target)
        assert longest > part.best_interval()
        assert target * (1 - 1e-9) < replace(part, interval=longest).average_unavailability() <= target
    with pytest.raises(ValueError, match="least average unavailability is 0.014"):
        part.longest_interval(0.999 * least)


def test_longest_interval_of_a_system():
    def schedule(T):
        return {1: channel(0.1, T), 2: channel(0.2, 2 * T, T / 2), 3: 0.001}

    longest = rk.longest_interval(VOTE, schedule(1), 1e-3)
    assert rk.average_unavailability(VOTE, schedule(longest)) == approx(1e-3, rel=1e-9)
    assert rk.longest_interval(PAIR, channel(1, 1), 1e-12) == approx(math.sqrt(3e-12), rel=1e-5)
    assert rk.longest_interval(PAIR, channel(1, 1), 1e-9, beta=0.1) == approx(2e-8, rel=1e-5)
    assert rk.longest_interval(PAIR, {1: channel(1, 1), 2: 0.01}, 0.02) == math.inf
    assert channel(0, 1).longest_interval(0.01) == math.inf


def test_iec_formulas_without_diagnostics_approach_the_true_average():
    for voting in ("1oo1", "2oo2", "1oo2", "2oo3", "1oo3"):
        system = rk.k_out_of_n(int(voting[0]), *range(int(voting[-1])))
        for beta in (0, 0.1) if voting != "2oo2" else (0,):
            true = rk.average_unavailability(system, channel(1e-4, 1), beta=beta)
            assert rk.iec_unavailability(voting, rate=1e-4, interval=1, beta=beta) == approx(
                true, rel=1e-3, abs=0
            )


def test_sil_bands():
    assert rk.sil_band([1, 0.1, 0.099, 0.01, 1e-3, 9.9e-4, 1e-4, 1e-5, 0]).tolist() == [
        0,
        0,
        1,
        1,
        2,
        3,
        3,
        4,
        4,
    ]
    assert rk.sil_band(1 - 0.9) == 0


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda: channel(-1, 1), "rate is -1"),
        (lambda: channel(1, 0), "interval is 0"),
        (lambda: channel([], 1), "empty"),
        (lambda: channel(1, rk.MONTH, downtime=2), "same unit"),
        (lambda: channel(1, 1).best_interval(), "downtime above 0"),
        (lambda: channel(1, 1).longest_interval(0), "above 0"),
        (lambda: rk.longest_interval(PAIR, 0.1, 0.01), "No component is tested"),
        (lambda: rk.longest_interval(rk.series(1, 2), {1: channel(1, 1), 2: 0.1}, 0.01), "is 0.1"),
        (
            lambda: rk.average_unavailability(PAIR, {1: channel(1, 1), 2: channel(2, 1)}, beta=0.1),
            "same rate",
        ),
        (lambda: rk.average_unavailability(PAIR, channel(1, 1), beta=10), "from 0 to 1"),
        (lambda: rk.iec_unavailability("3oo4", rate=1, interval=1), "Choose from"),
        (lambda: rk.iec_unavailability("1oo1", rate=-1, interval=1), "rate is -1"),
        (lambda: rk.sil_band(2), "from 0 to 1"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(ValueError, match=message):
        call()
