import random
import subprocess
import sys
from fractions import Fraction
from itertools import count
from math import prod
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import pytest
import sympy
from new_kinds import code, ttt_plot

import relkit as rk
from relkit.practice import Code, Slip
from relkit.practice.trying import calls

PART = code()


def asking_for(result, **more):
    def model():
        return result

    return Code("Write it.", model, inputs=lambda draw, size: (), **more)


def test_another_right_method_is_right_even_if_it_prints_and_eats_its_argument(capsys):
    def mine(p):
        r = 0
        while p:
            r += (1 - r) * p.pop()
            print(r)
        return np.float64(r)

    assert PART.mark(mine).status == PART.mark(mine).status == "right"
    assert capsys.readouterr().out == ""
    assert PART.edge_cases == code().edge_cases


def test_feedback_shows_the_smallest_input_that_is_wrong():
    verdict = PART.mark(lambda p: 1 - prod(1 - each for each in p[:3]))
    assert (verdict.status, verdict.slip) == ("wrong", "")
    assert verdict.message.split("`")[1].count(",") == 3
    verdict = PART.mark(lambda p: 0.25 if 0 in p else PART.answer(p))
    assert "With `p=[0, 0.5]` your function gives `0.25`, but it should give `0.5`" in verdict.message


def test_a_slip_is_named_only_if_it_explains_every_result():
    assert PART.mark(np.prod).slip == "series for parallel"
    assert PART.mark(lambda p: prod(p[:4])).slip == ""


def test_the_inputs_are_fresh():
    seen = {}
    assert PART.mark(lambda p: seen.setdefault(tuple(p), PART.answer(p))).status == "right"
    assert PART.mark(lambda p: seen.get(tuple(p), 0)).status == "wrong"


def raises(p):
    return 1 - p


def prints(p):
    print("<b>0.5</b>")


@pytest.mark.parametrize(
    ("given", "status", "words"),
    [
        (raises, "wrong", "stops at `return 1 - p` with **TypeError**"),
        (prints, "wrong", "prints `<b>0.5</b>` but returns nothing"),
        (lambda p: sys.exit(), "wrong", "SystemExit"),
        (lambda p: [PART.answer(p)] * 2, "wrong", "a single number, and yours is a sequence of 2 values"),
        (lambda p: str(PART.answer(p)), "wrong", "yours is text"),
        (lambda p: float("nan"), "wrong", "gives `nan`"),
        (lambda p: 10**5000, "wrong", "huge"),
        (lambda p: count(), "wrong", "yours is a sequence"),
        (lambda p: object(), "wrong", "should give"),
        (lambda p, n: 0, "unreadable", "takes (p, n)"),
        (0.99, "unreadable", "no brackets"),
        ("lambda p: 1 / 0", "unreadable", "never run"),
        ("right: Right.", "unreadable", "never run"),
    ],
)
def test_trouble_is_put_in_words(given, status, words):
    verdict = PART.mark(given)
    assert verdict.status == status and words in verdict.message


def test_an_endless_loop_is_stopped(monkeypatch):
    def endless(p):
        while True:
            try:
                print(p)
            except Exception:
                continue

    monkeypatch.setattr(calls, "PROCESSOR_SECONDS", 0.2)
    assert "loop that never ends" in PART.mark(endless).message


def test_the_untouched_starter_is_blank_and_the_solution_is_the_source():
    exec(PART.starter, cell := {})
    assert PART.mark(cell["parallel_reliability"]).status == "blank"
    assert PART.mark(lambda p: 0).status == "wrong"
    assert "return 1 - prod" in PART.answer_text and "prod" not in PART.listing


x, positive_x = sympy.Symbol("x"), sympy.Symbol("x", positive=True)


@pytest.mark.parametrize(
    ("expected", "right", "wrong"),
    [
        (0.5, [Fraction(1, 2), sympy.Rational(1, 2), np.array(0.5)], [0.501, [0.5], x]),
        (1e-12, [1 - (1 - 1e-12)], [0, 2e-12]),
        (1, [True, np.True_, 1.0], [False, "1"]),
        (float("inf"), [np.inf, sympy.oo], [1e300]),
        (np.eye(2), [[(1, 0), (1e-17, 1)], sympy.eye(2)], [np.ones(2), [1, 0, 0, 1], np.eye(3)]),
        ({frozenset("ab"), frozenset("c")}, [[{"c"}, ("b", "a")]], [[{"a"}, {"c"}], [{"c"}, {"c"}], "abc"]),
        ({"a": 0.1}, [{"a": 1 - 0.9}], [{"b": 0.1}, {"a": 0.2}, [0.1]]),
        (2 * x - x**2, [1 - (1 - positive_x) ** 2], [x**2, 0.75, sympy.Symbol("y"), "2*x - x**2"]),
    ],
)
def test_results_are_compared_by_meaning(expected, right, wrong):
    part = asking_for(expected)
    assert [part.mark(lambda r=r: r).status for r in right] == ["right"] * len(right)
    assert [part.mark(lambda r=r: r).status for r in wrong] == ["wrong"] * len(wrong)


def test_a_simulation_is_held_to_the_exact_value_within_the_stated_margin():
    def both_work(p):
        chance = random.Random(1).random
        return sum(chance() < p and chance() < p for _ in range(4000)) / 4000

    part = Code(
        "Simulate it.", both_work, inputs=lambda draw, size: size / 8, exact=lambda p: p * p, margin=0.04
    )
    assert "within 0.04" in part.instruction
    assert part.mark(both_work).status == part.mark(lambda p: p * p + 0.039).status == "right"
    assert part.mark(lambda p: p * p + 0.041).status == "wrong"


def test_a_plot_is_judged_by_its_points_and_leaves_no_figure():
    part = Code(
        "Draw it.",
        ttt_plot,
        inputs=lambda draw, size: draw.sample(range(1, 50), size + 1),
        slips=[Slip(lambda t: ttt_plot(t[:-1]), "one left out", "Use all.")],
        plot=True,
        arrays=True,
    )

    def mine(times):
        totals = np.array([np.minimum(times, t).sum() for t in [0, *sorted(times)]])
        _, axes = plt.subplots()
        axes.plot([0, 1], [0, 1])
        axes.scatter(np.linspace(0, 1, len(totals)), totals / times.sum())
        plt.show()

    before = plt.get_fignums()
    assert part.mark(mine).status == "right"
    assert part.mark(lambda times: mine(times[:-1])).slip == "one left out"
    assert "draws no curve" in part.mark(lambda times: times).message
    assert plt.get_fignums() == before


def test_a_notebook_still_shows_its_plots_after_a_check():
    # The notebook's backend turns this on at the first figure, which may be one of the check's.
    def drawing():
        plt.interactive(True)
        plt.plot([0, 1])

    with plt.ioff():
        assert Code("Draw.", drawing, inputs=lambda draw, size: (), plot=True).mark(drawing).status == "right"
        assert plt.isinteractive()


def test_a_form_with_the_new_kinds_needs_no_heavy_package():
    script = (
        "import sys; sys.modules.update(dict.fromkeys("
        "['numpy', 'scipy', 'sympy', 'matplotlib', 'ipywidgets', 'filelock', 'fontTools', 'ctypes']));"
        "from new_kinds import pumps; from relkit.practice.form import Form;"
        "from relkit.practice.progress import Progress; from relkit.practice.versions import Version;"
        "print(Form(Version(pumps), Progress(None)).act({'action': 'solution', 'part': 'd'}))"
    )
    tests = Path(__file__).parents[2]
    done = subprocess.run([sys.executable, "-X", "utf8", "-c", script], cwd=tests, capture_output=True)
    assert b"return 1 - prod" in done.stdout, done.stderr


def test_a_caret_for_a_power_is_pointed_out():
    def with_caret(p):
        return 1 - (1 - p[0]) ^ len(p)

    def other_fault(p):
        return 1 - p

    assert "`**`" in PART.mark(with_caret).message
    assert "`**`" not in PART.mark(other_fault).message


def test_a_set_of_sets_is_shown_as_something_that_can_be_returned():
    part = asking_for({frozenset([1]), frozenset([2, 3])})
    assert "should give `[{1}, {2, 3}]`" in part.mark(lambda: []).message
    assert part.mark(lambda: [{1}, {2, 3}]).status == "right"


def test_running_the_bare_outline_says_nothing_of_the_other_parts():
    def posteriors(priors, rates, faulty, good): ...

    said = rk.exercise("1.25").check(a=posteriors)._repr_markdown_()
    assert "three dots" in said and "(b)" not in said
