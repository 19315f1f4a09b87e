"""A wrong answer, carried on correctly, is not blamed twice."""

from math import floor, log

import pytest

import relkit as rk
from relkit.practice import (
    Choice,
    Count,
    Formula,
    MinimalCuts,
    MinimalPaths,
    Probability,
    Problem,
    Quantity,
    Slip,
    Structure,
    StructureFunction,
    define,
)
from relkit.practice.exercise import Exercise, version_of
from relkit.practice.progress import current_progress

FOLLOWED = ("close", "follow-through")


@define("T.1", "Numbers")
def numbers(rate=0.03, demands=4):
    def decide(b):
        return "yes" if b < 0.15 else "no"

    return Problem(
        "",
        Probability("Q", rate, slips=[Slip(2 * rate, "no half", "Halve it.")]),
        Quantity("Accidents", rate * demands, follows=lambda a: a * demands),
        Count("Years", floor(1 / (rate * demands)), follows=lambda b: floor(1 / b)),
        Choice("Safe?", "yes", options={"yes": "It is.", "no": "It is not."}, follows=decide),
        Quantity("Log", log(rate) * rate * demands, follows=lambda a, b: log(a) * b),
    )


@define("T.2", "Systems")
def systems():
    system, p = rk.parse("(1 | 2) & 3"), 0.9
    return Problem(
        "",
        Structure("System", system),
        MinimalPaths("Paths", system.minimal_paths(), follows=lambda a: a.minimal_paths()),
        MinimalCuts("Cuts", system.minimal_cuts(), follows=lambda b: rk.from_paths(b).minimal_cuts()),
        StructureFunction("φ", system, follows=lambda a: a),
        Probability("R", 0.891, follows=lambda d: d.reliability(p)),
        Formula("r", "(2p-p^2)p", variables="p"),
        Probability("r(0.9)", 0.891, follows=lambda f: f(p=p)),
        Formula("Two", "1-(1-(2p-p^2)p)^2", variables="p", follows=lambda f: f"1-(1-{f})^2"),
        Formula("R(t)", "2e^(-2t)-e^(-3t)", variables="t", follows=lambda f: f(p="exp(-t)")),
    )


def outcome(verdict):
    return verdict.status, verdict.slip


def test_a_number_a_count_and_a_choice_follow_and_name_the_first_fault():
    feedback = Exercise(numbers).check(a=0.06, b=0.24, c=4, d="no", e="ln(0.06)*0.24")
    assert outcome(feedback["a"]) == ("wrong", "no half")
    for letter in "bcde":
        assert outcome(feedback[letter]) == FOLLOWED
        assert "method is right" in feedback[letter].message
        assert "fault is in (a)." in feedback[letter].message


@pytest.mark.parametrize(
    "answers",
    [{"b": 0.24}, {"a": 0.03, "b": 0.24}, {"a": 0.06, "b": 0.3}, {"a": "what?", "b": 0.24}, {"a": 0, "e": 1}],
)
def test_what_does_not_follow_stays_wrong(answers):
    assert Exercise(numbers).check(**answers)[max(answers)].status == "wrong"


def test_a_right_answer_stays_right():
    assert Exercise(numbers).check(a=0.06, b=0.12)["b"].status == "right"


def test_a_skipped_part_is_carried_across_and_a_second_fault_is_its_own():
    assert outcome(Exercise(numbers).check(a=0.06, c=4)["c"]) == FOLLOWED
    assert "fault is in (b)." in Exercise(numbers).check(a=0.06, b=0.5, c=2)["c"].message


def test_a_rounded_answer_that_is_right_is_not_called_a_fault():
    @define("T.3", "Powers")
    def powers():
        return Problem("", Quantity("x", 1.234), Quantity("x^20", 1.234**20, follows=lambda a: a**20))

    verdict = Exercise(powers).check(a=1.23, b=1.23**20)["b"]
    assert outcome(verdict) == FOLLOWED
    assert "too rough" in verdict.message


@pytest.mark.parametrize("start", [1.2345, 1.2361])
def test_a_slip_near_the_answer_is_not_excused_by_a_start_that_is_nearer_still(start):
    @define("T.4", "Fine")
    def fine():
        slips = [Slip(2.488, "a term too many", "No.")]
        return Problem(
            "",
            Quantity("x", 1.2346),
            Quantity("y", 2.4692, tolerance=0.001, slips=slips, follows=lambda a: 2 * a),
        )

    assert outcome(Exercise(fine).check(a=start, b=2.488)["b"]) == ("wrong", "a term too many")


def test_an_earlier_call_is_remembered_until_it_is_mended():
    exercise = Exercise(numbers)
    exercise.check(a=0.06)
    assert outcome(exercise.check(b=0.24)["b"]) == FOLLOWED
    exercise.check(a=0.03)
    assert exercise.check(b=0.24)["b"].status == "wrong"


def test_a_saved_answer_is_followed_and_the_try_is_not_counted_wrong(workbook):
    Exercise(numbers).check(a=0.06)
    assert outcome(Exercise(numbers).check(b=0.24)["b"]) == FOLLOWED
    record = current_progress().load()["T.1"].parts["b"]
    assert (record.wrong, record.slips) == (0, {"follow-through": 1})


@pytest.mark.parametrize(
    "answers",
    [
        {"a": "(1 & 2) | 3", "b": "{1,2},{3}", "c": "{1,3},{2,3}", "d": "1-(1-x1x2)(1-x3)", "e": 0.981},
        {"d": "x1x2x3", "e": "0.729"},
        {"f": "R = 1 - q^3", "g": 0.999, "h": "1-(1-p)^6", "i": "1-(1-e^-t)^3"},
    ],
)
def test_parts_follow_from_systems_sets_and_formulas(answers):
    feedback = Exercise(systems).check(**answers)
    first, *later = answers
    assert feedback[first].status == "wrong"
    for letter in later:
        assert outcome(feedback[letter]) == FOLLOWED, letter
        assert f"fault is in ({first})" in feedback[letter].message


def test_the_key_says_how_a_part_follows():
    version = version_of(Exercise(numbers))
    assert version.how_it_follows("a") == ""
    assert "With $0.06$ in (a), it is $0.24$." in version.how_it_follows("b")


@pytest.mark.parametrize("follows", [lambda b: b, lambda x: x, lambda: 1, 3])
def test_follows_must_name_earlier_parts(follows):
    with pytest.raises(ValueError, match="earlier parts are: a"):
        Problem("", Quantity("x", 1), Quantity("y", 2, follows=follows))


def test_an_instructor_hears_of_a_follows_that_is_not_the_calculation(tmp_path):
    file = tmp_path / "own.py"
    source = """from relkit.practice import *
@define("H.1", "Own", section="7: The hazard", level="further")
def own():
    return Problem("", Quantity("x", 1), Quantity("y", 2, follows=lambda a: 2 * a))
"""
    file.write_text(source, encoding="utf-8")
    verdict = rk.exercise("H.1", file=file).check(a=4, b=8)["b"]
    assert outcome(verdict) == FOLLOWED
    assert "(../chapters/07_lifetimes.ipynb#The-hazard)" in verdict.message
    file.write_text(source.replace("2 * a", "3 * a"), encoding="utf-8")
    with pytest.raises(ValueError, match="gives 3.0 from the right answers"):
        rk.exercise("H.1", file=file)
