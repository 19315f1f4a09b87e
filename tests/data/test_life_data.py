from datetime import timedelta
from fractions import Fraction

import numpy as np
import pytest

import relkit as rk
from relkit.data.life_data import as_exact_data


@pytest.mark.parametrize("times", [[3, 1, 2], (3.0, 1, Fraction(2)), np.array([3, 1, 2]), iter([3, 1, 2])])
def test_any_list_of_numbers_becomes_a_float_array_in_the_order_given(times):
    data = rk.LifeData(failures=times, censored=[4])
    assert data.failures.tolist() == [3, 1, 2] and data.failures.dtype == float
    assert (len(data), data.total_time) == (4, 10)
    assert data == rk.LifeData(failures=[1, 2, 3], censored=[4]) != rk.LifeData(failures=[1, 2, 3, 4])


def test_the_data_are_a_read_only_copy():
    times = np.array([2.0, 1.0])
    data = rk.LifeData(failures=times)
    times[0] = 9
    assert data.failures[0] == 2
    with pytest.raises(ValueError, match="read-only"):
        data.failures[0] = 5


@pytest.mark.parametrize(
    ("times", "message"),
    [
        ([], "no lifetimes"),
        ([1, -2], "Value 2 of failures is -2"),
        ([1, None], "Value 2 of failures is nan"),
        ([np.inf], "put the age it has reached in censored"),
        ("lives.csv", "read_lifetimes"),
        ({1: 2}, "repeated times"),
        (np.ma.array([1, 2], mask=[0, 1]), "masked"),
        *((times, "one list of numbers") for times in (5, None, [[1, 2]], [1, [2]], ["120+"], [True], [1j])),
    ],
)
def test_bad_times_are_refused(times, message):
    with pytest.raises(ValueError, match=message):
        rk.LifeData(failures=times)


def test_displays_stay_short_for_large_data():
    data = rk.LifeData(failures=np.arange(1, 5001) / 7, censored=[9])
    assert "4988 more" in repr(data)
    for result in data, rk.ttt(data), rk.kaplan_meier(data), rk.plotting_positions(data):
        assert len(repr(result)) < 300 and len(result._repr_markdown_()) < 2500
        assert "np." not in repr(result) + result._repr_markdown_()


@pytest.mark.parametrize(
    ("name", "failed", "censored", "total", "credit"),
    [
        ("vehicles", 10, 0, 9924.4, "km"),
        ("air_conditioners", 12, 0, 1297, "Proschan, 1963"),
        ("devices", 50, 0, 2284.3, "Aarset, 1987"),
        ("ball_bearings", 23, 0, 1661.08, "Lieblein and Zelen, 1956"),
        ("automotive", 10, 21, 1490616, "Krivtsov and Case, 1999"),
    ],
)
def test_data_sets(name, failed, censored, total, credit):
    data = rk.dataset(name)
    assert (data.failures.size, data.censored.size) == (failed, censored)
    assert data.total_time == pytest.approx(total)
    assert credit in data._repr_markdown_() and f'"{name}"' in rk.dataset.__doc__


def test_an_unknown_data_set_lists_the_known_ones():
    with pytest.raises(ValueError, match="ball_bearings"):
        rk.dataset("bearings")


def test_intervals_are_kept_counted_compared_and_shown():
    data = rk.LifeData(censored=[9], intervals=zip([2, 0], [5, 3], strict=True))
    assert data.intervals.tolist() == [[2, 5], [0, 3]] and not data.intervals.flags.writeable
    assert len(data) == 3 and rk.LifeData([1]).intervals.shape == (0, 2)
    assert data == rk.LifeData([], [9], [(0, 3), (2, 5)]) != rk.LifeData([], [9], [(0, 5), (2, 3)])
    assert repr(data) == "LifeData(failures=[], censored=[9], intervals=[(2, 5), (0, 3)])"
    assert "| 2 | (2, 5], (0, 3] |" in data._repr_markdown_()


@pytest.mark.parametrize("pair", [(3, 3), (3, 2), (-1, 2), (1, np.inf), (None, 2)])
def test_an_interval_must_have_two_ends_in_order(pair):
    with pytest.raises(ValueError, match="Interval 2 is"):
        rk.LifeData(intervals=[(0, 1), pair])


@pytest.mark.parametrize("intervals", [(0, 1), [(0, 1, 2)], [(0, 1), (2,)], 5, [(0, 10**400)]])
def test_intervals_must_be_pairs(intervals):
    with pytest.raises(ValueError, match="pairs"):
        rk.LifeData(intervals=intervals)


def test_what_needs_exact_times_refuses_intervals():
    data = rk.LifeData([4], intervals=[(0, 1)])
    with pytest.raises(ValueError, match="This plot needs exact .*1 of 2 units.*fit_weibull"):
        as_exact_data(data, "This plot")
    with pytest.raises(ValueError, match="total time on test needs exact"):
        _ = data.total_time


@pytest.mark.parametrize(
    "times", [[timedelta(days=1)], np.array([5], "timedelta64[ns]"), [np.timedelta64(1, "D"), 2.5]]
)
def test_durations_are_refused_with_the_cure(times):
    with pytest.raises(ValueError, match=r"durations.*timedelta64\(1, 'h'\)"):
        rk.LifeData(times)


@pytest.mark.filterwarnings("error")
def test_flags_in_place_of_survivors_are_pointed_out():
    with pytest.warns(UserWarning, match=r"failures=times\[flags == 1\]"):
        assert len(rk.LifeData([10, 20, 40, 60], [1, 0, 1, 1])) == 8
    with pytest.raises(ValueError, match=r"failures=times\[flags == 1\]"):
        rk.LifeData([10, 20], [True, False])
    assert len(rk.LifeData([0.2, 0.7], [1, 1])) == 4
