"""The kinds of part that are ordered, programmed or drawn, on paper."""

from new_kinds import models, pumps

from relkit.course.exams import papers
from relkit.practice.exercise import Exercise

QUESTIONS = [Exercise(pumps), Exercise(models)]


def test_a_paper_has_what_is_needed_to_answer_and_no_answer():
    paper = papers.paper("Test", "01", QUESTIONS)
    for needed in ("By independence", "are disjoint", "def parallel_reliability(p)", "the power fails"):
        assert needed in paper
    for secret in ("return 1 - prod", "A, D, C, B", "No pump", "<svg", "Follow-through"):
        assert secret not in paper


def test_a_key_has_every_order_the_source_the_drawings_and_how_parts_follow():
    key = papers.key("Test", "01", QUESTIONS)
    assert "A, D, C, B, or any order with C after A and D, B after C." in key
    assert "return 1 - prod" in key and "series for parallel" in key
    assert key.count("<svg") == 2
    assert key.count("Follow-through") == 1
