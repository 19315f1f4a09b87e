import random
from collections import Counter
from fractions import Fraction

import numpy as np
import pytest
import sympy

import relkit as rk
from relkit.practice import (
    Choice,
    Count,
    Formula,
    Members,
    MinimalCuts,
    MinimalPaths,
    Probability,
    Quantity,
    Shortcut,
    Slip,
    Structure,
    StructureFunction,
)

AIRCRAFT = rk.parse("(1 | 2) & (3 | 4)")
DAYS = Quantity("?", 1.36886, unit="days", slips=[Slip(1.38068, "equal counted", "Why.")])
PARTS = {
    "probability": Probability("?", Fraction(5, 18)),
    "nines": Probability("?", 0.999),
    "tiny": Probability("?", 2.5196e-11),
    "never": Probability("?", 0),
    "days": DAYS,
    "hours": Quantity("?", 1180, unit="h"),
    "tight": Probability("?", 0.0026986, tolerance=1e-4, shortcuts=[Shortcut(0.0027, "the sum")]),
    "table": Probability("?", 0.18191, tolerance=1e-3, shortcuts=[Shortcut(0.181, "a table", accepted=True)]),
    "count": Count("?", 11, slips=[Slip(12, "rounded up", "Why.")]),
    "formula": Formula("?", "p1*(1-(1-p2)*(1-p3))", variables=["p1", "p2", "p3"]),
    "curve": Formula("?", "5/13+8/13*exp(-0.065*t)", variables={"t": (0, 50)}),
    "phi": StructureFunction("?", AIRCRAFT),
    "system": Structure("?", AIRCRAFT),
    "paths": MinimalPaths("?", AIRCRAFT.minimal_paths()),
    "cuts": MinimalCuts("?", AIRCRAFT.minimal_cuts()),
    "members": Members("?", {4, 10}, among=range(1, 13)),
    "choice": Choice("?", "Yes, always", options={"Yes, always": "Good.", "No": "Bad."}),
}


@pytest.mark.parametrize(
    ("part", "answers"),
    [
        (
            "probability",
            [
                "5/18",
                "0,278",
                "27.8%",
                "0.278",
                "1-13/18",
                Fraction(5, 18),
                np.float64(5 / 18),
                sympy.Rational(5, 18),
            ],
        ),
        ("nines", ["1-0.1^3", "99.9%", 0.999]),
        ("tiny", ["2.5e-11", "2.5×10^-11", 2.52e-11]),
        ("never", ["0", 0, "0/36"]),
        ("days", ["1.37", "1.36 days"]),
        ("hours", ["1,180", "1180 hours", "600+380+200"]),
        ("table", ["0.181", "0.1819"]),
        ("count", ["11", 11, "22/2"]),
        ("formula", ["p_1(p_2+p_3-p_2p_3)", "p1(1-q2 q3)", rk.parse("1 & (2 | 3)").reliability()]),
        ("curve", ["0.385+0.615e^(-0.065t)", "1-(8/13)(1-exp(-13t/200))"]),
        ("phi", ["min(max(x1,x2),max(x3,x4))", "(x1+x2-x1x2)(x3+x4-x3x4)", AIRCRAFT.structure_function()]),
        ("system", ["(4|3)&(2|1)", "1&3|1&4|2&3|2&4", AIRCRAFT]),
        ("cuts", ["{4,3},{2,1}", "12, 34", [{1, 2}, {3, 4}]]),
        ("members", ["10, 4", {4, 10}]),
        ("choice", ["yes", "Yes, always", True]),
    ],
)
def test_answers_are_marked_by_meaning(part, answers):
    for answer in answers:
        assert PARTS[part].mark(answer).status == "right", answer


@pytest.mark.parametrize(
    ("part", "answer", "status", "words"),
    [
        ("probability", "13/18", "wrong", "complement"),
        ("probability", "0.3", "close", "more digits"),
        ("probability", 0.3, "close", "more digits"),
        ("probability", "0.4", "wrong", "too high"),
        ("probability", "0", "wrong", "too low"),
        ("probability", "27.8", "close", "% sign"),
        ("probability", "1.4", "wrong", "between 0 and 1"),
        ("nines", "0.99", "wrong", "too low"),
        ("nines", "0.9999", "wrong", "too high"),
        ("nines", "1.00", "close", "more digits"),
        ("tiny", "0", "close", "more digits"),
        ("tiny", "2.52e-10", "wrong", "power of ten"),
        ("days", "1.38", "wrong", "Equal counted"),
        ("days", "1.376", "wrong", "Equal counted"),
        ("days", "1.4", "close", "more digits"),
        ("hours", "1200", "close", "more digits"),
        ("hours", "1180 km", "wrong", "The wrong unit"),
        ("hours", "900 km", "unreadable", "unit h"),
        ("tight", "0.0027", "close", "the sum, too high by 0.052%"),
        ("count", "12", "wrong", "Rounded up"),
        ("count", "11.04", "wrong", "whole number"),
        ("formula", "1-p1(p2+p3-p2p3)", "wrong", "complement"),
        ("formula", "p1 p2", "wrong", "depends on p3"),
        ("formula", "p1(p2+p3)", "wrong", "where it should give"),
        ("formula", "p1(p2+p3-p2p3)+p1^9/1000", "wrong", "where it should give"),
        ("curve", "5/13+8/13*exp(-0.04t)", "wrong", "At t ="),
        ("phi", "x1x2x3x4", "wrong", "With only {1, 3} working the system works"),
        ("phi", "(x1+x2)(x3+x4)", "wrong", "gives 2"),
        ("system", "1&2|3&4", "wrong", "swapped"),
        ("system", "(1|2)&5", "unreadable", "no component 5"),
        ("paths", "{1,2},{3,4}", "wrong", "minimal cuts"),
        ("paths", "{1,3},{1,2}", "wrong", "With only {1, 2} working"),
        ("cuts", "{1,2},{3,4},{1,3,4}", "wrong", "{1, 3, 4} is a cut, but it still is without 1"),
        ("cuts", "{1,2}", "wrong", "missing cut"),
        ("members", "4, 5, 10", "wrong", "5 doesn't belong"),
        ("choice", "no", "wrong", "Bad."),
    ],
)
def test_feedback_names_the_mistake(part, answer, status, words):
    verdict = PARTS[part].mark(answer)
    assert verdict.status == status
    assert words in verdict.message


@pytest.mark.parametrize("part", PARTS.values(), ids=PARTS)
def test_marking_never_raises_and_never_runs_the_text(part, tmp_path):
    trap = f"__import__('pathlib').Path({str(tmp_path / 'ran')!r}).touch()"
    strange = [
        trap,
        "9^9^9^9",
        "1+" * 500_000,
        "(" * 3000,
        "<img src=x>",
        float("nan"),
        10**400,
        10**5000,
        [10**5000],
        [[10**5000]],
        Fraction(10**5000, 3),
        1j,
        object(),
        [[[]]],
        {"a": 1},
        np.ones(3),
        b"1",
        "1e308*10",
        "1e-400",
        "1e308",
    ]
    for given in strange:
        verdict = part.mark(given)
        assert verdict.status != "right" or given == "1e-400"
        assert "fault is ours" not in verdict.message
        assert "<img" not in verdict.message
    assert not (tmp_path / "ran").exists()
    assert part.mark("  ").status == part.mark(None).status == "blank"


def test_random_typing_is_judged_or_refused_and_breaks_nothing():
    pieces = [
        *"0123456789+-*/^(){},.|&%! e",
        "p1",
        "x2",
        "t",
        "exp",
        "max",
        "of",
        "×10^",
        "1e300",
        "²",
        "\\frac",
        "½",
    ]
    rng = random.Random(1)
    judged = Counter()
    for _ in range(300):
        text = "".join(rng.choices(pieces, k=rng.randint(1, 6)))
        for name, part in PARTS.items():
            verdict = part.mark(text)
            assert "fault is ours" not in verdict.message + part.reading(text), (name, text)
            judged[name] += verdict.status in ("right", "close", "wrong")
    assert all(judged[name] for name in PARTS if name != "choice"), judged
    assert all(20 < judged[name] < 150 for name in ("probability", "hours", "count", "formula")), judged


def test_a_slip_that_gives_the_right_answer_is_dropped():
    part = Probability("?", 0.5, slips=[Slip(0.5, "lucky", "Why."), Slip(0.25, "squared", "Why.")])
    assert [slip.name for slip in part.slips] == ["squared"]


def test_an_exercise_is_correct_only_if_all_that_was_given_is_right():
    exercise = rk.exercise("3.2")
    assert exercise.check(a="(p1+p2-p1*p2)*(p3+p4-p3*p4)", b=0.9801).correct
    assert exercise.check(b=0.9801).correct
    assert not exercise.check().correct
    assert not exercise.check(a="p1", b=0.9801).correct
    assert not exercise.check(b=0.9801, z=1).correct
    assert "Not attempted" in repr(exercise.check(b=0.9801))


def test_hints_come_one_at_a_time():
    exercise = rk.exercise("3.2")
    first, second = exercise.parts["b"].hints
    assert second not in exercise.hint("b")
    assert first in exercise.hint("b") and second in exercise.hint("b")


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: rk.exercise(3.2), "in quotes"),
        (lambda: rk.exercise("3.99"), "Chapter 3 has 3.1 to"),
        (lambda: rk.exercise("3.2", seed=1.5), "whole number"),
        (lambda: rk.exercise("3.2").hint("z"), "no part 'z'"),
        (lambda: rk.exercises(24), "from 1 to 23"),
        (lambda: Probability("?", 1.5), "no probability"),
    ],
)
def test_bad_calls_say_what_to_do(call, words):
    with pytest.raises(ValueError, match=words):
        call()
