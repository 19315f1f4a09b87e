"""What is dealt next, and what the progress page counts."""

from dataclasses import replace

import relkit as rk
from relkit.practice.progress import current_progress
from relkit.practice.records import Records
from relkit.practice.verdicts import EXACTLY_RIGHT, Verdict, slipped
from relkit.problems import catalogue
from relkit.problems.chapters import CHAPTERS
from relkit.study import overview


def record(number, *verdicts, letter="a"):
    for verdict in verdicts:
        tries = current_progress().load()[number].parts[letter].tries
        current_progress().record_answer(number, tries, letter, "1", verdict)


def dealt():
    return {rk.practise(seed=seed).number for seed in range(12)}


def test_a_repeated_mistake_is_dealt_first_until_it_is_put_right(workbook):
    slip = slipped("the complement", "")
    record("3.4", slipped("something else", ""))
    record("3.2", slip, EXACTLY_RIGHT)
    assert dealt() == {"3.4"}
    record("7.2", slip, EXACTLY_RIGHT)
    assert dealt() == {"3.2", "7.2"}
    assert "the complement (2 times; see 3.2, 7.2)" in overview.overview(current_progress().load())
    record("3.2", EXACTLY_RIGHT)
    assert dealt() == {"7.2"}
    record("7.2", EXACTLY_RIGHT)
    assert dealt() == {"3.4"}


def test_follow_through_and_wrong_options_are_no_habit(workbook):
    record("3.2", *[Verdict("close", "", "follow-through")] * 3, EXACTLY_RIGHT)
    record("12.1", *[Verdict("wrong", "", "no")] * 3, EXACTLY_RIGHT, letter="b")
    record("3.4", slipped("something else", ""))
    assert dealt() == {"3.4"}


def test_an_answer_that_was_once_unreadable_can_be_solved_unchanged():
    exercise = Records()["3.2"]
    exercise.note_answer(None, "a", "2.4 months", Verdict("unreadable", ""))
    assert exercise.parts["a"].tries == 0
    for _ in range(2):
        exercise.note_answer(None, "a", "2.4 months", EXACTLY_RIGHT)
    assert (exercise.parts["a"].solved, exercise.parts["a"].tries) == (True, 1)


def test_the_core_comes_first_and_electives_are_not_counted(monkeypatch):
    levels = {"1.1": "core", "1.3": "core", "1.4": "core", "1.5": "core", "1.7": "core", "2.1": "core"}
    chapters = {number: catalogue._chapter(number) for number in (1, 2)}
    levelled = {
        chapter: {
            number: replace(each, level=levels.get(number, "further")) for number, each in found.items()
        }
        for chapter, found in chapters.items()
    }
    monkeypatch.setattr(catalogue, "_chapter", lambda number: levelled.get(number, {}))
    monkeypatch.setattr(overview, "CHAPTERS", (CHAPTERS[0], CHAPTERS[1]._replace(track="elective")))
    records = Records()
    for letter in rk.exercise("1.1").parts:
        records["1.1"].note_answer(None, letter, "1", EXACTLY_RIGHT)
    page = overview.overview(records)
    assert "1 of the course's 5 core exercises" in page
    assert "<td>1.3–1.5, 1.7</td>" in page
    assert "exercise 1.3," in page
    assert page.index("Electives") < page.index("System structure")
