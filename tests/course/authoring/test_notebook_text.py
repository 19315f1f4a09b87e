import pytest

from relkit.course.authoring import notebook_text
from relkit.practice import Code, Probability, Problem, define
from relkit.practice.exercise import Exercise
from relkit.problems.chapters import CHAPTERS


def double(x):
    return 2 * x


@define("1.1", "Two pumps")
def pumps():
    return Problem("Pumps.", Probability("Both?", 0.5))


@define("1.2", "Doubling", level="challenge")
def doubling():
    return Problem("Numbers.", Code("Double it.", double, inputs=lambda draw, size: (size,)))


@pytest.fixture
def cells(monkeypatch):
    monkeypatch.setattr(notebook_text, "exercises", lambda _: [Exercise(pumps), Exercise(doubling)])
    return notebook_text.exercises_notebook(CHAPTERS[0]).cells


def test_the_top_lists_the_core_exercises_and_each_heading_gives_its_level(cells):
    assert "core exercises:** [1.1](#1.1-Two-pumps).\n" in cells[0].source
    assert cells[2].source == "## 1.1 Two pumps\n\n*Core exercise*"
    assert cells[5].source == "## 1.2 Doubling\n\n*Challenge exercise*"


def test_the_place_for_python_is_folded_unless_there_is_a_function_to_write(cells):
    folded, unfolded = cells[4], cells[7]
    assert folded.metadata.jupyter.source_hidden and folded.source.startswith("# Your own Python for 1.1")
    assert "jupyter" not in unfolded.metadata
    assert "def double(x):" in unfolded.source and "2 * x" not in unfolded.source
    assert unfolded.source.endswith(".check(a=double)")
