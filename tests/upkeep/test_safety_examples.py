"""The figures of the chapter 12 exercises, which are worked by hand with Q = λT/2."""

import pytest

import relkit as rk
from relkit import DAY, HOUR, MONTH, WEEK, YEAR

pytestmark = pytest.mark.filterwarnings("error")

VOTE = rk.k_out_of_n(2, "D", "E", "F")


def close(value, rel=5e-5):
    return pytest.approx(value, rel=rel, abs=0)


def by_hand(rate, interval):
    return rk.ProofTested(rate=rate / YEAR, interval=interval).approximate_unavailability()


@pytest.mark.parametrize(
    "rate, interval, expected",
    [
        (5 / 360, YEAR / 2, 3.4722e-3),
        (3 / 72, WEEK / 2, 2.0032e-4),
        (50 / 150, WEEK, 3.2051e-3),
        (10 / 96, MONTH, 4.3403e-3),
        (8 / 90, MONTH, 3.7037e-3),
        (8 / 90, DAY, 1.2177e-4),
        (5, DAY, 6.8493e-3),
        (5, WEEK, 0.048077),
        (6 / 30, WEEK / 2, 9.6154e-4),
        (4 / 15, WEEK / 3, 8.547e-4),
        (7 / 30, WEEK / 2, 1.1218e-3),
    ],
)
def test_one_component(rate, interval, expected):
    assert by_hand(rate, interval) == close(expected)


@pytest.mark.parametrize("rate, years, weeks", [(15 / 60, 0.08, 4), (8 / 90, 0.225, 11)])
def test_longest_interval(rate, years, weeks):
    longest = rk.ProofTested(rate=rate, interval=YEAR).longest_interval(0.01)
    assert years < longest < 1.007 * years and longest // WEEK == weeks


def test_accident_frequencies():
    assert 3 / 9 * by_hand(50 / 9, DAY / 3) == close(8.456e-4)
    assert 3 / 5 * by_hand(2 / 5, DAY) == close(3.2877e-4)
    runaways = 2 / 6 * by_hand(3 / 6, DAY)
    containment = rk.unavailability(rk.series(1, 2), {1: 40 * HOUR / 6, 2: by_hand(4 / 6, WEEK)})
    assert [runaways, containment, runaways * containment] == close([2.2831e-4, 7.1664e-3, 1.6362e-6])


def test_systems_of_averages():
    average = rk.average_unavailability
    assert average(rk.series(1, 2), {1: 0.01, 2: 0.007}) == close(0.01693)
    assert average(rk.series("A", VOTE), {"A": 0.05} | dict.fromkeys("DEF", 0.1)) == close(0.0766)
    assert average(VOTE, 124 * HOUR / 5) == close(2.3999e-5)
    assert average(rk.parse("1&2 | 3&4 | 5&6"), by_hand(6 / 30, WEEK / 2)) == close(7.1017e-9)
    for level in (0.02, 0.04):
        rates = {1: level, 2: level, 3: 0.02} | dict.fromkeys(range(4, 9), 0.05)
        q = {name: by_hand(rate, MONTH) for name, rate in rates.items()}
        assert average(rk.series(rk.parallel(1, 2), *range(3, 9)), q) == close(0.0112, rel=2e-3)


def test_dump_valves():
    q = dict.fromkeys("DEF", by_hand(4 / 15, WEEK / 3))
    results = [rk.unavailability(VOTE, q | change) for change in ({}, {"F": 0}, {"F": 1})]
    assert results == close([2.1903e-6, 7.305e-7, 1.7087e-3])
    assert rk.average_unavailability(VOTE, rk.ProofTested(rate=4 / 15, interval=WEEK / 3)) == close(2.9158e-6)
    lines = rk.parse("D & 1 & E & 2 | E & 3 & F & 4 | F & 5 & D & 6")
    q |= dict.fromkeys(range(1, 7), by_hand(7 / 30, WEEK / 2))
    assert rk.unavailability(lines, q | {"D": 1}) == close(3.9472e-3)
    assert rk.unavailability(lines, q | {"D": 0, 1: 0, 6: 0}) == close(2.6493e-6)


def test_iec_61508():
    figures = {
        "rate": 2.5e-6,
        "interval": 8760,
        "coverage": 0.9,
        "mttr": 8,
        "beta": 0.1,
        "beta_detected": 0.05,
    }
    results = [rk.iec_unavailability(voting, **figures) for voting in ("1oo1", "2oo2", "1oo2", "2oo3")]
    assert results == close([1.115e-3, 2.23e-3, 1.1209e-4, 1.1508e-4])
    assert rk.sil_band(results[2]) == 3
    assert rk.iec_unavailability("1oo1", **figures, mrt=0) == close(1.115e-3 - 2.5e-7 * 8)
