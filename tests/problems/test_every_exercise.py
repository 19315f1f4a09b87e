"""Every part of every exercise: blank, right, and with each slip, over many seeds."""

import json
import re
import runpy
from pathlib import Path

import pytest

import relkit as rk
from relkit.practice import Choice, Count, Quantity
from relkit.practice.exercise import version_of
from relkit.problems.chapters import CHAPTERS, READING

SEEDS = [None, *range(1, 21)]
# As a student might type them. A part with no typed answer is a choice.
CORE_ANSWERS = json.loads(Path(__file__).with_name("core_answers.json").read_text(encoding="utf-8"))
# An unrounded float, a numpy repr, a missed f-string, or TeX such as \times outside a raw string.
LEAKS = re.compile(
    r"\d\.\d*(0{8}|9{12})\d*[1-9]|\d\.\d{16}|np\.float|\bnan\b|\{(tex|number)\(|[\x00-\x09\x0b-\x1f]"
)

by_chapter = pytest.mark.parametrize("chapter", [c.number for c in CHAPTERS], ids=lambda n: f"ch{n:02}")


def versions(chapter):
    for exercise in rk.exercises(chapter):
        seen = set()
        for seed in SEEDS:
            version = rk.exercise(exercise.number, seed)
            if repr(version.figures) not in seen:
                seen.add(repr(version.figures))
                yield version


def to_the_digits_asked(part):
    value = float(part.answer)
    if isinstance(part, rk.practice.Probability) and 0.9 <= value < 1:
        nines = len(re.match(r"0\.(9*)", f"{value:.16f}")[1])
        return f"{value:.{nines + part.digits}f}"
    return f"{value:.{part.digits - 1}e}"


@by_chapter
def test_core_answers_are_marked_right(chapter):
    for number, answers in CORE_ANSWERS.items():
        if number.startswith(f"{chapter}."):
            exercise = rk.exercise(number)
            assert set(answers) <= set(exercise.parts), number
            typed = {letter: text for letter, text in answers.items() if text is not None}
            assert not typed or exercise.check(**typed).correct, (number, exercise.check(**typed))


@by_chapter
def test_each_part_blank_right_and_with_each_slip(chapter):
    for exercise in versions(chapter):
        assert exercise.check(**exercise.answers).correct, exercise
        assert {verdict.status for verdict in exercise.check().values()} == {"blank"}
        for letter, part in exercise.parts.items():
            where = f"{exercise} ({letter})"
            for slip in part.slips:
                # In full, since a short number may also be a rounding of the answer.
                verdict = part.mark(f"{float(slip.value):.14e}" if isinstance(part, Quantity) else slip.value)
                assert (verdict.status, verdict.slip) == ("wrong", slip.name), where
            if isinstance(part, Quantity):
                assert part.mark(to_the_digits_asked(part)).status == "right", where
                assert part.digits <= 7, where
                for shortcut in part.shortcuts:
                    verdict = part.mark(float(shortcut.value))
                    assert verdict.status != "wrong", where
                    assert verdict.status == "right" or not shortcut.accepted, where
            if isinstance(part, Count):
                assert part.mark(part.answer + 1).status == "wrong", where


@by_chapter
def test_a_model_function_works_as_the_solution_shows_it(chapter, tmp_path):
    for exercise in rk.exercises(chapter):
        for part in exercise.parts.values():
            if isinstance(part, rk.practice.Code):
                pasted = tmp_path / "pasted.py"
                pasted.write_text(part.answer_text.removeprefix("```python").rstrip("`"), encoding="utf-8")
                assert part.mark(runpy.run_path(pasted)[part.answer.__name__]).status == "right", exercise


@by_chapter
def test_each_part_teaches(chapter):
    exercises = rk.exercises(chapter)
    assert len(exercises) >= (8 if chapter in (each.number for each in READING) else 5)
    assert [exercise.number for exercise in exercises] == [
        f"{chapter}.{n + 1}" for n in range(len(exercises))
    ]
    for exercise in versions(chapter):
        texts = [exercise.statement, exercise.solution()]
        for letter, part in exercise.parts.items():
            assert len(part.hints) >= (1 if isinstance(part, Choice) else 2), (exercise, letter)
            assert part.solution, (exercise, letter)
            texts += [*part.hints, *(slip.why for slip in part.slips)]
        for text in texts:
            assert not LEAKS.search(text), (exercise, text)
            assert text.count("$") % 2 == 0, (exercise, text)


@by_chapter
def test_exercises_with_figures_can_be_redrawn(chapter):
    for exercise in rk.exercises(chapter):
        if exercise.figures:
            redrawn = rk.exercise(exercise.number, seed=7)
            assert redrawn.figures != exercise.figures, exercise
            assert redrawn.figures == rk.exercise(exercise.number, seed=7).figures
            if any(isinstance(figure, float) for figure in exercise.figures.values()):
                drawn = {repr(rk.exercise(exercise.number, seed).figures) for seed in range(300)}
                assert len(drawn) >= 30, f"{exercise} has too few versions for a class's exam"
            if redrawn.statement == exercise.statement:
                assert version_of(redrawn).picture != version_of(exercise).picture, exercise
            else:
                assert redrawn.diagram is None or redrawn.diagram.alt
