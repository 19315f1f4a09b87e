"""Mistakes that no author listed are named, and numbers that match by luck are not."""

import math
import random
from math import ceil, comb, exp, log

import pytest

import relkit as rk
from relkit.practice import Count, Formula, Probability, Problem, Quantity, Shortcut, Slip, Structure, define
from relkit.practice.diagnosis.recording import as_given, calculations, with_recording_math
from relkit.practice.exercise import Exercise, version_of
from relkit.problems.chapters import CHAPTERS


def survives(rate, hours):
    return exp(-rate * hours)


@define("T.1", "Numbers")
def numbers(tank=2e-5, mains=0.04, pump=0.005, r=0.95, t=37, rate=3.1e-4, n=7):
    return Problem(
        "",
        Probability("a", tank + mains * mains + 2 * mains * pump + pump**2),
        Quantity("b", t * math.log(0.5) / log(r), unit="h"),
        Probability("c", comb(n, 2) * (1 - r) ** 2 * r ** (n - 2)),
        Probability(
            "d", survives(rate, 8760 * 0.25), slips=[Slip(0.123, "a guess", "No.", section="1: Counting")]
        ),
        Count("e", ceil(log(0.1) / log(r))),
        Probability("f", mains + pump - mains * pump),
        Quantity("g", survives(rate, 8760 * 0.25) * 91.7, follows=lambda d: d * 91.7),
    )


@pytest.mark.parametrize(
    ("letter", "value", "name", "words"),
    [
        ("a", 2e-5 + 0.04**2 + 0.005**2, "a term left out", r"2 \cdot 0.04 \cdot 0.005"),
        ("b", 37 * math.log10(0.5) / log(0.95), "log₁₀ for ln", "base 10"),
        ("b", 37 * log(0.5) / log(0.05), "a probability for its complement", "$0.95$"),
        ("b", 37 * log(0.5) / log(0.95) / 24, "a unit of time not converted", "hours and days"),
        ("c", 0.05**2 * 0.95**5, "a factor left out", r"\binom{7}{2}"),
        ("c", 21 * 0.05**2 * 0.95**6, "a power out by one", "one more"),
        ("c", 0.95**5, "stopped too soon", "step on the way"),
        ("d", exp(-3.1e-4 * 37), "", "too high"),
        ("e", 44, "rounded the wrong way", "rounded down"),
        ("g", 0.123 * 91.7, "a guess", "starting from $0.123$ for (d)"),
    ],
)
def test_one_change_to_the_calculation_is_named(letter, value, name, words):
    verdict = Exercise(numbers).parts[letter].mark(f"{value:.5g}")
    assert (verdict.status, verdict.slip) == ("wrong", name)
    assert words in verdict.message


def test_a_mistake_in_a_hand_method_is_named():
    def tested(rate=0.37, interval=0.29):
        rule = Shortcut(rate * interval / 2, "the hand rule", accepted=True)
        exact = 1 - (1 - exp(-rate * interval)) / (rate * interval)
        return Problem("", Probability("Q", exact, shortcuts=[rule]))

    verdict = Exercise(define("T.5", "Tests")(tested)).parts["a"].mark("0.185")
    assert "the factor $0.29$ is left out" in verdict.message


def test_too_few_digits_prove_nothing():
    part = Exercise(numbers).parts["c"]
    assert [part.mark(typed).slip for typed in ("0.001934", "0.0019", "0.002")] == [
        "a factor left out",
        "",
        "",
    ]


def test_a_wrong_method_inside_the_tolerance_is_not_right_but_rounding_and_hand_rules_are():
    parts = Exercise(numbers).parts
    verdict = parts["a"].mark("0.002025")
    assert (verdict.status, verdict.slip) == ("close", "a term left out")
    assert [parts["a"].mark(typed).status for typed in ("0.00205", "0.00204", "0.002041")] == ["right"] * 3
    assert parts["f"].mark("0.045").status == "right"


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("p1(1-(1-p2)^3) - 2p2 t", ""),
        ("p1(1-(1-p2)^3)", "a term left out"),
        ("1-q2^3 + 2t", "a factor left out"),
        ("p1(1-p2^3) + 2t", "a probability for its complement"),
        ("2t + p1(1-q2^2)", "a power out by one"),
        ("p1(1-q2^3) + 2t + p1p2", "a term too many"),
        ("q1(1-p2^3) + 2t", "a probability for its complement"),
        ("p1(1-q2^3) + 5t", "a wrong constant"),
        ("p1(1-q1^3) + 2t", "one variable for another"),
        ("1.5p1(1-q2^3) + 3t", "a constant factor"),
    ],
)
def test_one_change_to_a_formula_is_named(typed, name):
    problem = Problem("", Formula("r", "p1*(1-(1-p2)^3)+2t", variables="p1 p2 t"))
    verdict = Exercise(define("T.2", "Formula")(lambda: problem)).parts["a"].mark(typed)
    assert (verdict.status, verdict.slip) == ("wrong", name)


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("(1 & 2) | (3 & 4)", "a missing path"),
        ("(1 & 2) | 3", "a component left out"),
        ("(1 | 3) & (2 | 4)", "a missing cut"),
        ("1 & 2 & 3 & 4", ""),
    ],
)
def test_a_system_is_compared_by_its_paths(typed, name):
    problem = Problem("", Structure("s", rk.parse("(1 & 2) | (3 & 4) | (2 & 3)")))
    verdict = Exercise(define("T.3", "System")(lambda: problem)).parts["a"].mark(typed)
    assert (verdict.status, verdict.slip) == ("wrong", name)
    assert verdict.drawing is not None


def test_the_diagnosis_of_a_converted_answer_says_how_it_was_read():
    days = 37 * log(0.5) / log(0.05) / 24
    message = Exercise(numbers).parts["b"].mark(f"{days:.5g} days").message
    assert "$1 - 0.95$ is used in place of $0.95$" in message
    assert "I read your answer as" in message


def test_feedback_links_to_the_nearest_section(tmp_path):
    file = tmp_path / "own.py"
    source = """from relkit.practice import *
@define("H.1", "Own", section="7: The hazard")
def own():
    slips = [Slip(0.5, "a guess", "No.", section="1: Bayes' rule")]
    return Problem("", Probability("x", 0.123, slips=slips), Quantity("y", 2, section="3: Voting"))
"""
    file.write_text(source, encoding="utf-8")
    parts = rk.exercise("H.1", file=file).parts
    for letter, typed, target in [
        ("a", "0.3", "07_lifetimes.ipynb#The-hazard"),
        ("a", "0.5", "01_probability_rules.ipynb#Bayes'-rule"),
        ("a", "0.877", "01_probability_rules.ipynb#The-complement-and-addition-rules"),
        ("b", "9", "03_system_reliability.ipynb#Voting"),
    ]:
        assert parts[letter].mark(typed).message.endswith(f"](../chapters/{target}).")
    assert "](" not in parts["b"].mark("2").message


def test_the_key_writes_a_part_in_terms_of_the_earlier_one():
    assert r"as $\text{(d)} \cdot 91.7$" in version_of(Exercise(numbers)).how_it_follows("g")


def test_an_exercise_that_cannot_be_recorded_is_still_marked():
    def fussy(n=3):
        assert type(n) is int
        return Problem("", Quantity("x", n * 1.37))

    assert Exercise(define("T.4", "Fussy")(fussy)).parts["a"].mark("1.37").status == "wrong"


@pytest.mark.parametrize("chapter", [c.number for c in CHAPTERS], ids=lambda n: f"ch{n:02}")
def test_each_recorded_calculation_gives_its_answer(chapter):
    for exercise in rk.exercises(chapter):
        write = version_of(exercise).definition.write
        again = with_recording_math(write)(**as_given(exercise.figures))
        assert again.statement == version_of(exercise).problem.statement
        for letter, trees in calculations(write, exercise.figures).items():
            part = exercise.parts[letter]
            for tree in trees:
                sound = [part.answer, *(shortcut.value for shortcut in getattr(part, "shortcuts", ()))]
                assert any(math.isclose(tree.evaluate({}), each, rel_tol=1e-6) for each in sound), exercise


def test_few_random_numbers_are_diagnosed():
    chance, named = random.Random(0), []
    for exercise in rk.exercises():
        for part in exercise.parts.values():
            for _ in range(3 if isinstance(part, Quantity) else 0):
                verdict = part.mark(f"{float(part.answer) * 3 ** chance.uniform(-1, 1):.3g}")
                named.append(verdict.slip not in ("", "not a probability", "too few digits"))
    assert 0 < sum(named) / len(named) < 0.05


def test_the_right_time_in_another_unit_is_named_as_that():
    def interval(rate: float = 0.37) -> Problem:
        return Problem("A valve.", Quantity("How long?", 12 * (0.26 / rate), unit="months"))

    verdict = Exercise(define("H.9", "Months")(interval)).check(a="0.7027")["a"]
    assert "months and years are mixed up" in verdict.message
