import pytest

import relkit as rk
from relkit.plots.plot import Plot

SHARED = rk.basic_event("shared", 0.2)
FIRST = rk.or_gate("First", SHARED, rk.basic_event("a", 0.25))
SECOND = rk.or_gate("Second", SHARED, rk.basic_event("b", 0.5))
TREE = rk.EventTree("Fire", 2, (FIRST, "stopped", (SECOND, "contained", "lost")))


def texts(plot):
    return [mark.look["text"] for mark in plot._pane.marks if mark.kind == "text"]


def in_a_row(count):
    forks = "lost"
    for n in range(count):
        forks = (rk.basic_event(f"layer {n}", 0.5), "stopped", forks)
    return rk.EventTree("Fire", 1, forks)


def test_a_branch_carries_its_probability_given_the_route_so_far():
    plot = rk.plots.event_tree(TREE)
    # The first fails with 0.2 + 0.8 × 0.25 = 0.4, and both with 0.2 + 0.8 × 0.25 × 0.5 = 0.3.
    branches = {text for text in texts(plot) if text.startswith(("works", "fails"))}
    assert branches == {"works 0.6", "fails 0.4", "works 0.25", "fails 0.75"}
    assert texts(plot)[:3] == ["Fire", "First", "Second"]
    assert plot.alt.endswith("stopped 1.2; contained 0.2; lost 0.6.")


def test_each_outcome_is_followed_by_its_frequency_after_the_changes():
    plot = Plot()
    assert rk.plots.event_tree(TREE, {"shared": 0, "Fire": 8}, on=plot) is plot
    shown = texts(plot)
    assert [shown[shown.index(end) + 1] for end in ("stopped", "contained", "lost")] == ["6", "1", "1"]


def test_branches_after_an_impossible_one_carry_no_number():
    shown = [text.strip() for text in texts(rk.plots.event_tree(TREE, {"shared": 0, "a": 0}))]
    assert {"works 1", "fails 0", "works", "fails"} <= set(shown)


def test_a_tree_displays_as_a_picture_unless_it_is_too_large():
    assert "image/png" in in_a_row(8)._repr_mimebundle_()[0]
    assert in_a_row(9)._repr_mimebundle_()[0] == {"text/plain": repr(in_a_row(9))}


def test_names_that_look_like_mathematics_are_drawn_as_text():
    tree = rk.EventTree(r"$\oops$", 1, (SHARED, "costs $5 or $_", "<b>"))
    assert "image/png" in tree._repr_mimebundle_()[0]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((FIRST,), "Expected an event tree"),
        ((in_a_row(9),), r"room for 24 routes and 8 barriers. Use tree.frequencies\(\)"),
        ((TREE, {"a": [0.1, 0.2]}), "one case"),
    ],
)
def test_what_cannot_be_drawn_is_refused_with_its_cause(arguments, message):
    with pytest.raises(ValueError, match=message):
        rk.plots.event_tree(*arguments)
