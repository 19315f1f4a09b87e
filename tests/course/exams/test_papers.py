"""The kinds of part that are ordered, programmed or drawn, on paper."""

import re

from new_kinds import models, pumps

import relkit as rk
from relkit.course.exams import papers
from relkit.practice.exercise import Exercise

QUESTIONS = [Exercise(pumps), Exercise(models)]


def test_a_paper_has_what_is_needed_to_answer_and_no_answer():
    paper = papers.paper("Test", "01", QUESTIONS)
    for needed in ("By independence", "are disjoint", "def parallel_reliability(p)", "the power fails"):
        assert needed in paper
    for secret in ("return 1 - prod", "any order with", "No pump", "<svg", "Follow-through"):
        assert secret not in paper


def test_a_key_has_every_order_the_source_the_drawings_and_how_parts_follow():
    key = papers.key("Test", "01", QUESTIONS)
    assert "or any order with" in key
    assert "return 1 - prod" in key and "series for parallel" in key
    assert key.count("<svg") == 2
    assert key.count("Follow-through") == 1


def test_each_variant_letters_a_proof_anew_and_its_key_agrees():
    orders = set()
    for variant in ("01", "02", "03", "04"):
        paper, key = (write("Test", variant, QUESTIONS[:1]) for write in (papers.paper, papers.key))
        openings = ("The pair fails", "By independence", "Hence", "The pair either")
        order = ", ".join(re.search(rf"<strong>(.)\.</strong> {each}", paper)[1] for each in openings)
        assert f"{order}, or any order" in key
        orders.add(order)
    assert len(orders) > 2


def test_the_stored_statement_can_be_answered_as_it_stands():
    assert "Leave out whatever is false" in QUESTIONS[0].statement
    assert "def parallel_reliability(p)" in QUESTIONS[0].statement
    assert "the power fails" in QUESTIONS[1].statement


def test_a_key_lists_a_slip_once_though_it_has_two_forms():
    assert papers.key("Test", "01", [rk.exercise("4.11")]).count("the array changed for good") == 1
