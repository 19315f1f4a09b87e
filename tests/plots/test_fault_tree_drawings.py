import itertools
import random

import pytest
from brute_force import random_system

import relkit as rk
from relkit.plots.fault_tree_layout import lay_out
from relkit.plots.fault_tree_symbols import REPEATED
from relkit.plots.plot import Plot

A, B, C = (rk.basic_event(name, q) for name, q in {"A": 6e-4, "B": 0.25, "C": 1 - 1e-9}.items())


def texts(plot):
    return [mark.look["text"] for mark in plot._pane.marks if mark.kind == "text"]


def shaded(plot):
    return sum(mark.colour == REPEATED for mark in plot._pane.marks)


def test_shows_names_gates_and_probabilities():
    plot = rk.plots.fault_tree(rk.voting_gate("Top", 2, A, B, C))
    assert texts(plot) == ["Top", "2/3", "A", "6e-4", "B", "0.25", "C", "1−1e-9"]
    assert shaded(plot) == 0
    assert plot.alt == "A fault tree. Top: 2/3 gate over A, B, C."


def test_a_repeated_event_is_shaded_at_each_place():
    plot = rk.plots.fault_tree(rk.or_gate("Top", rk.and_gate("G", A, B), rk.and_gate("H", A, C)))
    assert shaded(plot) == 4


def test_a_shared_gate_is_developed_once():
    shared = rk.or_gate("Shared", A, B)
    shown = texts(rk.plots.fault_tree(rk.and_gate("Top", shared, rk.or_gate("G", shared, C))))
    assert [shown.count(text) for text in ("Shared", "1", "A")] == [2, 2, 1]


def test_draws_changed_probabilities_on_a_given_plot():
    plot = Plot()
    assert rk.plots.fault_tree(rk.and_gate("Top", A, B), {"A": 0.5}, on=plot) is plot
    assert texts(plot) == ["Top", "AND", "A", "0.5", "B", "0.25"]


def test_boxes_never_overlap():
    systems = [random_system(random.Random(seed))[0] for seed in range(40)]
    tops = [top for system in systems if (top := lay_out(rk.fault_tree(system, 0.1)))]
    assert len(tops) > 20
    for top in tops:
        for one, other in itertools.combinations(top.all_boxes(), 2):
            assert one.row != other.row or abs(one.x - other.x) > one.half_width + other.half_width


def test_a_tree_displays_as_a_picture_unless_it_is_too_large():
    assert "image/png" in A._repr_mimebundle_()[0]
    large = rk.fault_tree(rk.series(*range(50)), 0.1, name="<b>")
    bundle, _ = large._repr_mimebundle_()
    assert "50 basic events" in bundle["text/markdown"]
    assert "<b>" not in bundle["text/markdown"]
    with pytest.raises(ValueError, match="too large to draw"):
        rk.plots.fault_tree(large)
