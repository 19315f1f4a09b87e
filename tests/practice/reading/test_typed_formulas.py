import math
import random
import re

import pytest
import sympy

from relkit.practice.faults import is_refusal
from relkit.practice.reading.expression import read_formula

NAMES = [
    "p",
    "p1",
    "p2",
    "p3",
    "p4",
    "p_A",
    "x1",
    "x2",
    "x3",
    "x4",
    "x5",
    "T1",
    "T2",
    "T3",
    "T4",
    "m1",
    "m2",
    "a",
    "b",
    "c",
    "r",
    "s",
    "t",
    "lambda",
    "mu",
]
VALUES = {name: 0.11 + 0.031 * index for index, name in enumerate(NAMES)}

AS_IN_PYTHON = [
    "(1-p2)*(p3+p4-p3*p4)",
    "(p1+p2-p1*p2)*(p3+p4-p3*p4)",
    "1-(1-exp(-a*t))*(1-exp(-b*t))*(1-exp(-c*t))",
    "1-(1-x1*x2)*(1-x1*x3)*(1-x2*x3)",
    "1-(1-x1*x4)*(1-x2*x5)*(1-x2*x3*x4)",
    "1/m1+1/m2",
    "2*p^2+2*p^3-5*p^4+2*p^5",
    "2*s*r+(1-2*s)*r^2",
    "4*exp(-2*t)-4*exp(-3*t)+exp(-4*t)",
    "5/13+8/13*exp(-0.065*t)",
    "b*t^(b-1)/c",
    "exp(-(a+b)*t)+exp(-c*t)-exp(-(a+b+c)*t)",
    "exp(-c*t)*(exp(-a*t)+exp(-b*t)-exp(-(a+b)*t))",
    "min(max(T1,T2),max(T3,T4))",
    "p1*p2*(1-(1-p3)*(1-p4))",
    "x1*x2*max(x3,x4)",
    "-p^2",
    "2^3^2",
    "a/b/c",
    "a*-b",
    "2^-t*3",
]
SAME = [
    *((text, text.replace("^", "**")) for text in AS_IN_PYTHON),
    ("2p^2(1-p)", "2*p**2*(1-p)"),
    ("p_1p_2 + p1p2 + p_{1}p₂ + P1pA", "3*p1*p2 + p1*p_A"),
    ("R(t) = 2sr − [1−p1]{1−p2}", "2*s*r - (1-p1)*(1-p2)"),
    ("φ(x) = x1·x2 ÷ 2 × p²", "x1*x2/2*p**2"),
    ("4e^-2t - e^-ate^-bt", "4*exp(-2*t) - exp(-a*t-b*t)"),
    ("e^-(a+b)t + E^(-µt)", "exp(-(a+b)*t) + exp(-mu*t)"),
    ("e^-λt^2", "exp(-rate*t**2)"),
    (r"$\frac{\mu}{\lambda+\mu}\cdot\left(1-e^{-\lambda t}\right)$", "mu/(rate+mu)*(1-exp(-rate*t))"),
    ("≈ 0,5p + exp(-0,5) + min(0,5; 0,7) + Max(1,2,3)", "0.5*p + exp(-0.5) + 3.5"),
    ("C(5,2) + comb(4,2) + 3! + Γ(4) + √4 + 50% + abs(-1) + 10⁻¹", "31.6"),
    ("ln2/a + log(3) + pi", "log(2)/a + log(3) + pi"),
    ("c(a+b)", "c*(a+b)"),
]


@pytest.mark.parametrize(("typed", "python"), SAME)
def test_agrees_with_python(typed, python):
    expected = eval(python, {**vars(math), **VALUES, "rate": VALUES["lambda"]})
    assert read_formula(typed, NAMES).evaluate(VALUES) == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize(
    ("typed", "latex"),
    [
        ("((p1))*pA", "p_{1} p_A"),
        ("1-(1-p)^2", "1 - (1 - p)^{2}"),
        ("8/13*exp(-λt)", r"\frac{8}{13} e^{-\lambda t}"),
        ("(a+b)/(2*3)", r"\frac{a + b}{2 \cdot 3}"),
        ("2.5e-11", r"2.5 \times 10^{-11}"),
    ],
)
def test_latex(typed, latex):
    assert read_formula(typed, NAMES).latex() == latex


def test_variables_are_spelled_as_declared():
    assert read_formula("P_1 pa λ", NAMES).variables == {"p1", "p_A", "lambda"}
    assert read_formula("2gamma", ["gamma"]).variables == {"gamma"}


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ("p12", '"p12". The variables here are p, p1'),
        ("βt", "beta"),
        ("1/2t", "denominator"),
        ("e^-a*t", "exponent"),
        ("e^-t/m1", "exponent"),
        ("2e-t", "^ missing"),
        ("2.5x10-11", "^ missing"),
        ("√2t", "brackets"),
        (r"\sqrt[3]8", "power"),
        ("p + 9^9^9^9", "too large"),
        ("99999!", "too large"),
        ("C(10^9, 10^8)", "too large"),
        pytest.param("(" * 999 + "1" + ")" * 999, "nested", id="brackets"),
        pytest.param("1^" * 999 + "1", "nested", id="tower"),
        pytest.param("1" * 4001, "too long", id="paste"),
        ("(1-p", "never closed"),
        ("", "nothing"),
    ],
)
def test_refused_when_read(typed, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        read_formula(typed, NAMES)


@pytest.mark.parametrize("typed", ["1/p", "p^-1", "ln(p)", "(p-1)^0.5", "sqrt(p-1)", "exp(999+p)", "t"])
def test_refused_when_evaluated(typed):
    formula = read_formula(typed, NAMES)
    with pytest.raises(ValueError):
        formula.evaluate({"p": 0})


def test_a_long_flat_sum():
    formula = read_formula("+".join("p" * 2000), ["p"])
    assert formula.evaluate({"p": 1}) == formula.latex().count("p") == 2000


def random_tree(rng, depth):
    if depth == 0:
        return rng.choice([*sympy.symbols("p1 p_A t lambda"), sympy.Rational(rng.randint(1, 9), 4)])
    a, b = random_tree(rng, depth - 1), random_tree(rng, rng.randrange(depth))
    if depth == 1 and rng.random() < 0.3:
        return rng.choice([sympy.Min, sympy.Max])(a, b)
    return rng.choice([a + b, a - b, a * b, a / (1 + b**2), a**2, sympy.exp(-(a**2)), sympy.E * a])


@pytest.mark.parametrize("seed", range(100))
def test_agrees_with_sympy_and_reads_its_own_latex(seed):
    tree = random_tree(random.Random(seed), 4)
    expected = float(tree.subs({symbol: VALUES[symbol.name] for symbol in tree.free_symbols}))
    formula = read_formula(str(tree), NAMES)
    assert formula.evaluate(VALUES) == pytest.approx(expected)
    assert read_formula(formula.latex(), NAMES).evaluate(VALUES) == pytest.approx(expected)


def test_any_text_gives_a_value_or_a_refusal():
    rng = random.Random(1)
    pieces = [*"0129.,;+-*/^!%()[]{}_ eExC=√²⁻₁½λ\\$٣\n\0", "p1", "t", "min(", "ln", "exp", r"\frac", "999"]
    read = 0
    for _ in range(4000):
        text = "".join(rng.choices(pieces, k=rng.randint(1, 7)))
        try:
            formula = read_formula(text, ["p1", "t"])
            value = formula.evaluate(VALUES)
        except ValueError as error:
            assert is_refusal(error), text
            continue
        read += 1
        assert read_formula(formula.latex(), ["p1", "t"]).evaluate(VALUES) == pytest.approx(value), text
    assert 150 < read < 1000
