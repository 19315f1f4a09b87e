import pytest
from matplotlib.path import Path

import relkit as rk
from relkit.plots.event_pictures import SHADED

ITEMS = rk.SampleSpace({"": 1, "A": 2, "B": 3, "C": 4, "AB": 5, "AC": 6, "BC": 7, "ABC": 8})
A, B, C = (ITEMS.event([kind for kind in ITEMS if letter in kind]) for letter in "ABC")
DICE = rk.SampleSpace(range(1, 7)) ** 2


def marks(plot, kind):
    return [mark for mark in plot._pane.marks if mark.kind == kind]


def shaded_numbers(plot):
    """The numbers that a reader sees on a shaded ground."""
    found = set()
    for text in marks(plot, "text"):
        under = [
            shape.colour
            for shape in marks(plot, "shape")
            if shape.colour != "none" and Path(shape.extent().T).contains_point((text.x[0], text.y[0]))
        ]
        if under[-1] == SHADED and text.look["text"].isdigit():
            found.add(int(text.look["text"]))
    return found


@pytest.mark.parametrize(
    ("event", "counts"), [(A, {2, 5, 6, 8}), (~(A | B), {1, 4}), (B & (A | C), {5, 7, 8}), (A & C & ~B, {6})]
)
def test_venn_shades_the_right_counts(event, counts):
    assert shaded_numbers(rk.plots.venn({"A": A, "B": B, "C": C}, shade=event)) == counts


def test_venn_of_two_merges_the_third():
    assert shaded_numbers(rk.plots.venn({"A": A, "B": B}, shade=A)) == {2 + 6, 5 + 8}


def test_grid_marks_only_what_is_still_possible():
    high, first = DICE.event(lambda roll: sum(roll) >= 8), DICE.event(lambda roll: roll[0] >= 5)
    assert len(rk.plots.dice_grid(high).data("_event")[0]) == 15
    assert "Of 12 possible squares, 9 are marked" in rk.plots.dice_grid(high, given=first).alt
    assert rk.plots.dice_grid(DICE.event([]))._repr_png_()[0].startswith(b"\x89PNG")


def test_tree_shows_conditional_probabilities_and_their_products():
    tree = rk.plots.probability_tree(rk.SampleSpace({"a": 3, "b": 2}).draw(2))
    figures = [mark.look["text"] for mark in marks(tree, "text") if "/" in mark.look["text"]]
    assert figures == ["3/5", "1/2", "3/10", "1/2", "3/10", "2/5", "3/4", "3/10", "1/4", "1/10"]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: rk.plots.venn({"A": A}), "two or three"),
        (lambda: rk.plots.venn({"A": {1}, "B": {2}}), "not an event"),
        (lambda: rk.plots.venn({"A": A, "B": B}, shade=C), "splits a region"),
        (lambda: rk.plots.dice_grid(A), "pairs"),
        (lambda: rk.plots.probability_tree(DICE), "room for 32"),
        (lambda: rk.plots.probability_tree(ITEMS, shade=DICE.event([])), "different sample spaces"),
    ],
)
def test_what_cannot_be_drawn_is_refused(call, message):
    with pytest.raises(ValueError, match=message):
        call()
