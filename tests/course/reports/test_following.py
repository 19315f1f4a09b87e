"""The report doesn't count one mistake twice."""

import pytest

import relkit as rk
from relkit.course.reports import following, report
from relkit.practice import Problem, Quantity, define
from relkit.practice.exercise import Exercise


@define("H.1", "Doubling")
def doubling(x=3.0):
    return Problem("", Quantity("x", x), Quantity("2x", 2 * x, follows=lambda a: 2 * a))


@pytest.mark.parametrize(
    ("tries", "troubled", "followed"),
    [
        ([{"a": 7}, {"b": 14}], 0, 1),
        ([{"b": 14}, {"a": 7}], 0, 1),
        ([{"a": 7}, {"b": 15}], 1, 0),
        ([{"a": 7}, {"b": 15}, {"b": 14}], 1, 1),
    ],
)
def test_follow_through_is_listed_and_is_no_trouble(workbook, monkeypatch, tries, troubled, followed):
    monkeypatch.setattr(following, "find", lambda number, own: doubling)
    following._version.cache_clear()
    for answers in tries:
        Exercise(doubling).check(**answers)
    parts = report.tally(report.read_class(rk.hand_in("Ana").parent)[0])
    following._version.cache_clear()
    assert parts["H.1 a"].troubled == 1
    assert (parts["H.1 b"].troubled, parts["H.1 b"].slips["follow-through"]) == (troubled, followed)
