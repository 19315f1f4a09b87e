"""The mock exams and the project, which have no chapter of their own."""

import re

import pytest

import relkit as rk
from relkit.course import cli
from relkit.course.authoring import build, notebook_text
from relkit.course.workbook import copying, packaged
from relkit.practice.diagnosis.sections import place, section_for
from relkit.practice.exercise import version_of
from relkit.practice.verdicts import Verdict
from relkit.problems.chapters import CHAPTERS, READING

METHODS = re.compile(
    r"(?i)pivot|bayes|birnbaum|inclusion|esary|min–max|β-factor|kaplan|greenwood|barlow|\bTTT\b|poisson|markov"
)
MOCK_EXAMS = {20: range(1, 7), 21: range(7, 11), 22: range(11, 15)}


@pytest.mark.parametrize("number", MOCK_EXAMS)
def test_a_mock_exam_draws_on_every_chapter_of_its_part_and_names_no_method(number):
    linked = set()
    for exercise in rk.exercises(number):
        assert not METHODS.search(exercise.title + exercise.statement), exercise
        for part in exercise.parts.values():
            section = section_for(Verdict("wrong", ""), version_of(exercise).definition, part)
            linked.add(int(place(section, exercise.number)[0]))
    assert linked == set(MOCK_EXAMS[number])


@pytest.mark.parametrize(
    ("number", "letter", "typed"),
    [
        ("20.5", "c", "1.05e3"),  # 3q² − q³ for the false alarms.
        ("20.5", "d", "0.0108"),  # Exactly two deaf, for at least two.
        ("23.4", "b", "27460"),  # The row of 19,410 km left out.
        ("23.4", "c", "13470"),
    ],
)
def test_a_small_omission_is_not_marked_right(number, letter, typed):
    assert rk.exercise(number).parts[letter].mark(typed).status != "right"


def test_the_next_links_lead_through_each_part_and_its_mock_exam():
    by_name = {chapter.file_name: chapter for chapter in CHAPTERS}
    visited = [CHAPTERS[0]]
    while onward := re.search(
        r"\[Next: .*\]\(\.\./(\w+)/(.*)\)", notebook_text.exercises_notebook(visited[-1]).cells[-1].source
    ):
        assert f"{onward[1]}/{onward[2]}" in packaged.files()
        visited.append(by_name[onward[2]])
    electives = [each.number for each in READING if each.track == "elective"]
    expected = [number for mock, part in MOCK_EXAMS.items() for number in (*part, mock)]
    assert [each.number for each in visited] == [*expected, 23, *electives]


def test_the_raw_file_reaches_a_workbook_and_gives_the_published_fit(tmp_path):
    copying.prepare(tmp_path, solutions=False)
    ((name, text),) = build.DATA_FILES.items()
    assert (tmp_path / name).read_text(encoding="utf-8") == text, "stale: run `relkit build`"
    assert text in rk.exercise("23.1").statement
    life = rk.fit_weibull(rk.read_lifetimes(tmp_path / name)).lifetime
    # As the README of the R package SMRD prints them: 3.1605 and 2.7719e4.
    assert life.shape == pytest.approx(3.1605, abs=0.00005)
    assert life.scale == pytest.approx(27719, abs=0.5)


def test_a_mock_exams_number_sets_the_whole_paper(tmp_path):
    assert cli.main(["exam", "21", "3.2", "--out", str(tmp_path)]) == 0
    paper = (tmp_path / "papers/paper-01.html").read_text(encoding="utf-8")
    assert all(word in paper for word in ("sea bed", "buoy", "gearboxes", "amplifiers", "blades", "wing"))
