import math
import random

import brute_force
import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad

import relkit as rk

BRIDGE = rk.from_paths([{1, 4}, {2, 5}, {1, 3, 5}, {2, 3, 4}])
PARTS = {name: rk.Repairable(mttf=4 + name, mttr=1 + name / 2) for name in range(1, 6)}


def bridge_works(up):
    return any(path <= up for path in ({1, 4}, {2, 5}, {1, 3, 5}, {2, 3, 4}))


def run(rng, until):
    """Event by event: the time up, the number of failures, and whether the bridge works at the end."""
    up, now, uptime, failures = set(PARTS), 0, 0, 0
    due = {name: rng.expovariate(1 / part.mttf) for name, part in PARTS.items()}
    while True:
        name = min(due, key=due.get)
        working = bridge_works(up)
        uptime += working * (min(due[name], until) - now)
        now = due[name]
        if now > until:
            return uptime, failures, working
        up ^= {name}
        failures += working and not bridge_works(up)
        due[name] += rng.expovariate(1 / (PARTS[name].mttf if name in up else PARTS[name].mttr))


def within_error(samples, expected):
    return abs(np.mean(samples) - expected) < 4 * np.std(samples) / math.sqrt(len(samples))


def test_one_component():
    part, t = rk.Repairable(mttf=25, mttr=40), np.linspace(0, 100, 11)
    assert part.availability() == approx(5 / 13)
    assert part.availability(t) == approx(5 / 13 + 8 / 13 * np.exp(-0.065 * t))
    assert part.unavailability(t) == approx(1 - part.availability(t))
    assert part.interval_availability(30) == approx(quad(part.availability, 0, 30)[0] / 30)
    assert rk.interval_availability(rk.series(1), part, t) == approx(part.interval_availability(t), rel=1e-12)
    assert rk.annual_downtime(rk.series(1), part) == approx(8760 * 8 / 13)


def test_six_component_plant():
    means = {1: (2000, 10), 6: (2000, 10), 2: (3000, 12), 3: (3000, 12), 4: (5000, 14), 5: (6000, 15)}
    parts = {name: rk.Repairable(mttf=up, mttr=down) for name, (up, down) in means.items()}
    system = rk.parse("1 | (2 & (6 | (3 & (4 | 5))))")
    assert parts[1].availability(8760) == approx(0.995025, abs=5e-7)
    assert rk.availability(system, parts, t=8760) == approx(0.99998008, abs=5e-9)
    assert rk.availability(system, parts) == approx(0.99998008, abs=5e-9)


def test_point_and_interval_availability_agree_with_simulation():
    rng = random.Random(1)
    uptime, _, working = np.array([run(rng, 3) for _ in range(15_000)]).T
    assert within_error(working, rk.availability(BRIDGE, PARTS, t=3))
    assert within_error(uptime / 3, rk.interval_availability(BRIDGE, PARTS, 3))


def test_steady_state_and_frequency_agree_with_simulation():
    rng = random.Random(2)
    uptime, failures, _ = np.array([run(rng, 2000) for _ in range(30)]).T
    assert within_error(uptime / 2000, rk.availability(BRIDGE, PARTS))
    assert within_error(failures / 2000, rk.failure_frequency(BRIDGE, PARTS))


def test_random_systems_agree_with_enumeration():
    rng = random.Random(3)
    for _ in range(20):
        system, works = brute_force.random_system(rng)
        parts = {n: rk.Repairable(mttf=rng.uniform(1, 9), mttr=rng.uniform(1, 9)) for n in system.components}
        p = {name: part.availability() for name, part in parts.items()}
        flow = sum(
            math.prod(p[n] if n in up else 1 - p[n] for n in p) / parts[name].mttf
            for up in brute_force.subsets(list(p))
            for name in up
            if works(up) and not works(up - {name})
        )
        assert rk.availability(system, parts) == approx(brute_force.reliability(works, p))
        assert rk.failure_frequency(system, parts) == approx(flow)


def test_small_results_keep_their_digits():
    part, trio = rk.Repairable(mttf=1e9, mttr=1), rk.parallel(1, 2, 3)
    assert rk.unavailability(trio, part) == approx(1e-27, rel=1e-8, abs=0)
    assert rk.unavailability(trio, part, 1e-12) == approx(1e-63, rel=1e-8, abs=0)
    assert rk.failure_frequency(trio, part) == approx(3e-27, rel=1e-8, abs=0)
    even = rk.Repairable(mttf=1, mttr=1)
    assert rk.failure_frequency(rk.series(*range(80)), even) == approx(80 / 2**80, rel=1e-9, abs=0)


def test_a_number_is_what_the_call_is_named_for():
    assert rk.availability(rk.series(1, 2), 0.9, t=[0, 1]) == approx([0.81, 0.81])
    assert rk.unavailability(rk.parallel(1, 2), 0.1) == approx(0.01)


def test_floats_for_numbers_and_arrays_for_arrays():
    for call in (rk.availability, rk.unavailability, rk.interval_availability):
        assert type(call(BRIDGE, PARTS, 0)) is type(call(BRIDGE, PARTS, np.float64(2))) is float
        assert call(BRIDGE, PARTS, [[3, 0], [1, 3]]).shape == (2, 2)
    assert type(rk.failure_frequency(BRIDGE, PARTS)) is float
    assert rk.availability(rk.series(1), rk.Repairable(mttf=[1, 3], mttr=1)) == approx([0.5, 0.75])


def test_history():
    history = rk.simulate_history(BRIDGE, PARTS, until=100_000, seed=1)
    assert history.availability == approx(rk.availability(BRIDGE, PARTS), abs=0.008)
    assert history.failures / 100_000 == approx(rk.failure_frequency(BRIDGE, PARTS), rel=0.04)
    for t in np.linspace(0, 100_000, 200):
        assert history.at(t) == bridge_works({n for n, each in history.components.items() if each.at(t)})
    shorter = rk.simulate_history(BRIDGE, PARTS, until=500, seed=1)
    assert shorter.times[:-1] == approx(history.times[history.times < 500])


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda: rk.Repairable(mttf=-1, mttr=1), "mttf is -1"),
        (lambda: rk.Repairable(mttf=1, mttr="2"), "not a number"),
        (lambda: rk.Repairable(mttf=math.nan, mttr=1), "finite"),
        (lambda: rk.availability(BRIDGE, PARTS, t=-1), "t is -1"),
        (lambda: rk.availability(BRIDGE, {1: 0.9}), "No value for component"),
        (lambda: rk.availability(BRIDGE, 90), "from 0 to 1"),
        (lambda: rk.availability(BRIDGE, None), "rk.Repairable"),
        (lambda: rk.availability("1 & 2", 0.9), "Expected a system"),
        (lambda: rk.availability(BRIDGE, rk.ProofTested(rate=1, interval=1)), "average_unavailability"),
        (lambda: rk.failure_frequency(BRIDGE, 0.9), "rk.Repairable"),
        (lambda: rk.interval_availability(BRIDGE, rk.Repairable(mttf=[1, 2], mttr=1), 1), "array"),
        (lambda: rk.simulate_history(BRIDGE, PARTS, until=1e12), "Shorten"),
        (lambda: rk.simulate_history(BRIDGE, PARTS, until=1).at(2), "ends at 1"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(ValueError, match=message):
        call()
