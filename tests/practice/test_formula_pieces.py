"""MathML as the site and the exam papers get it."""

import re
from xml.etree.ElementTree import fromstring

import pytest

from relkit.practice.formula_pieces import formula_html
from relkit.practice.mathml import typeset


def pieces(formula):
    found = re.findall(r"<math.*?</math>", formula_html(formula, displayed=True))
    return ["".join(fromstring(piece).itertext()) for piece in found]


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("p = 0.9", ["p=0.9"]),
        (r"R = P(X = 1) = 0.123, \qquad Q = 0.877", ["R=P(X=1)", "=0.123,", "Q=0.877"]),
        (r"(1 - p)^{10} (1 - 0.12345) = -0.12345", ["(1−p)10(1−0.12345)", "=−0.12345"]),
        ("0.111111 + 0.222222 - (0.33 + 0.44)", ["0.111111", "+0.222222", "−(0.33+0.44)"]),
        ("(1 - 0.11111)(1 - 0.22222)(1 - 0.33333)", ["(1−0.11111)", "(1−0.22222)", "(1−0.33333)"]),
        (r"\begin{aligned} R &= 0.99 \times 0.99 = 0.9801 \end{aligned}", ["R=0.99×0.99", "=0.9801"]),
        (r"\begin{aligned} R &= 0.9801 \\ Q &= 0.0199 \end{aligned}", ["R=0.9801Q=0.0199"]),
    ],
)
def test_a_formula_is_cut_only_outside_brackets(formula, expected):
    assert pieces(formula) == expected


def test_a_sign_is_closed_up_but_a_subtraction_is_not():
    minuses = [each for each in fromstring(typeset("a - (-b)", False)).iter("mo") if each.text == "−"]
    assert [each.get("rspace") for each in minuses] == [None, "0em"]


def test_a_bar_covers_the_whole_of_its_event():
    (covered,) = fromstring(typeset(r"\overline{A \cup B} \cap C", False)).findall(".//*[@class='overlined']")
    assert "".join(covered.itertext()) == "A∪B"


def test_a_matrix_has_brackets_that_grow():
    matrix = fromstring(typeset(r"\begin{pmatrix} a & b \\ c & d \end{pmatrix}", True))
    assert [(each.text, each.get("stretchy")) for each in matrix.iter("mo")] == [("(", "true"), (")", "true")]


def test_infinity_is_spaced_as_a_number():
    assert [each.text for each in fromstring(typeset(r"(10, \infty)", False)).iter("mn")] == ["10", "∞"]
