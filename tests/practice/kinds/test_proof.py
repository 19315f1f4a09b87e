from itertools import permutations

import pytest
from new_kinds import proof

from relkit.practice import Proof, Slip

PART = proof()
FIRST, SECOND, THIRD, LAST = PART.answer
FALSE = PART.slips[0].value
LABEL = {item[9:]: item[4] for item in PART.listing.splitlines()}


def typed(*lines):
    return ", ".join(LABEL[line] for line in lines)


def test_of_every_arrangement_just_the_two_sound_ones_are_right():
    every = [order for size in range(1, 6) for order in permutations(LABEL, size)]
    right = {order for order in every if PART.mark(typed(*order)).status == "right"}
    assert right == {(FIRST, SECOND, THIRD, LAST), (SECOND, FIRST, THIRD, LAST)}


@pytest.mark.parametrize("joint", ["", " ", ",", " -> ", " → ", "; ", " then "])
def test_labels_may_be_typed_in_any_way(joint):
    assert PART.mark(joint.join(LABEL[line].lower() for line in PART.answer)).status == "right"


def test_feedback_is_on_the_first_line_that_does_not_follow():
    early = PART.mark(typed(FIRST, THIRD, FALSE, SECOND))
    assert f"Line {LABEL[THIRD]} doesn't follow yet: it rests on line {LABEL[SECOND]}" in early.message
    assert "It joins two statements" in early.message
    assert early.slip == "a line before what it rests on"
    assert PART.mark(typed(FIRST, THIRD)).slip == "a step left out"
    false = PART.mark(typed(FIRST, FALSE, LAST))
    assert (false.status, false.slip) == ("wrong", "disjoint for independent")
    assert f"as far as {LABEL[FIRST]}" in false.message and "Both can fail" in false.message
    assert "2 more lines" in PART.mark(typed(SECOND, FIRST)).message


@pytest.mark.parametrize("given", ["Z", "1, 2", "A, A", "?", "<i>", "A" * 5000, 3, [], {"A"}])
def test_what_is_no_order_costs_no_try(given):
    assert PART.mark(given).status == "unreadable"


def test_the_labels_give_nothing_away():
    firsts = set()
    for n in range(60):
        part = Proof(f"Show {n}.", ["x", "y", "z"], needs={2: [], 3: [1, 2]} if n % 2 else {})
        assert part.mark("ABC").status == part.mark("CBA").status == "wrong"
        firsts.add(part.answer_text[0])
    assert firsts == set("ABC")


def test_stored_letters_keep_their_meaning():
    assert typed(*PART.answer) == "A, D, C, B"
    assert PART.as_text(PART.answer, PART.mark(PART.answer)) == typed(*PART.answer)


def test_a_proof_can_be_built_and_mended_by_pointing():
    def press(text, label):
        return next(move.text for row in PART.moves(text, "").values() for move in row if move.label == label)

    text = ""
    for line in (FIRST, FALSE, THIRD, SECOND, LAST, FALSE):
        text = press(text, LABEL[line])
    assert text == typed(FIRST, THIRD, SECOND, LAST)
    assert PART.mark(press(text, f"↑ {LABEL[SECOND]}")).status == "right"
    assert PART.drawing(text, "").count("<li>") == 4


@pytest.mark.parametrize(
    ("lines", "more", "message"),
    [
        ("xyz", {}, "list of lines"),
        (["x", "y"], {}, "at least 3"),
        (["x", "y", "z"], {"slips": [Slip("x", "n", "w")]}, "must differ"),
        (["x", "y", "z"], {"needs": {2: [3]}}, "come before"),
        (["x", "y", "z"], {"needs": {0: []}}, "from 1"),
        (["x", "y", "z"], {"needs": {3: [1]}}, "Nothing rests on line 2"),
    ],
)
def test_an_authors_mistake_is_named(lines, more, message):
    with pytest.raises(ValueError, match=message):
        Proof("Show it.", lines, **more)
