"""A bug of ours is never blamed on the student."""

import math

import pytest

from relkit.practice import Quantity
from relkit.practice.records import ExerciseRecord

BUGS = [lambda: 1 / 0, lambda: None + 1, lambda: {}["a"], lambda: math.log(-1), lambda: int("x")]


def broken(bug):
    class Broken(Quantity):
        def _mark(self, given):
            return bug()

    return Broken("How long?", 2)


@pytest.mark.parametrize("bug", BUGS)
@pytest.mark.parametrize("given", ["3", 3.0])
def test_a_bug_is_owned_up_to_and_costs_no_try(bug, given, monkeypatch):
    monkeypatch.delenv("RELKIT_FAULTS")
    verdict, record = broken(bug).mark(given), ExerciseRecord()
    record.note_answer(None, "a", "3", verdict)
    assert "ours" in verdict.message
    assert record.parts["a"].tries == 0


@pytest.mark.parametrize("bug", BUGS)
def test_a_bug_fails_the_test_that_meets_it(bug):
    with pytest.raises(RuntimeError, match="bug"):
        broken(bug).mark("3")


@pytest.mark.parametrize("given", ["3 +", "1/0", [1, 2], object(), 10**400])
def test_what_cannot_be_read_is_not_called_a_bug(given):
    verdict = Quantity("How long?", 2).mark(given)
    assert verdict.status == "unreadable"
    assert "ours" not in verdict.message
