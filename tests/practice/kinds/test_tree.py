"""A typed fault tree is marked by what it means."""

import random
from itertools import product

import pytest

import relkit as rk
from relkit.practice import Slip, Tree

EVENTS = {"P": "the power fails", "A": "pump A fails", "B": "pump B fails", "C": "pump C fails"}
ONE_IS_ENOUGH = Slip("P or (A and B and C)", "one pump taken as enough", "Two are needed.")
PART = Tree("Why?", "No water = P or pumps; pumps = 2 of (A, B, C)", events=EVENTS, slips=[ONE_IS_ENOUGH])


@pytest.mark.parametrize(
    "text",
    [
        "P or 2 of (A, B, C)",
        "p | a&b | a&c | b&c",
        "T = P + A*B + C*(A + B)",
        "T = P ∪ (A ∩ B) ∪ (A ∩ C) ∪ (B ∩ C)",
        "G1 = 2oo3(A,B,C)\nTop = G1 OR P",
        "Loss of water: either power fails or too few pumps.\nToo few pumps: at least two of (A, B, C).",
        "top = OR(P, AND(A, B), all of (A, C), AND(B, C))",
        "top = P or g, g = 2 out of 3 (pump A fails, pump B, C fails)",
        "T = P or\n  2/3 [A, B, C]",
        "T = P or A and B fail or C and x; A and B fail = A and B; x = A or B",
        "T = 2 of (A, B, C); A = A or P; B = B or P",
        "P = P or 2 of (A, B, C)",
        "पानी नहीं = P or 泵; 泵 = 2 of (A, B, C)",
        'T = P or "x; y"; "x; y" = 2 or more of (A, B, C)',
    ],
)
def test_any_way_of_saying_it_is_right(text):
    assert PART.mark(text).status == "right", PART.mark(text)
    assert "<svg" in PART.drawing(text, "")
    assert PART.reading(text)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("P or pumps", "develop it"),
        ("P or not A", "no NOT gate"),
        ("T = P; G = A and B", "not joined"),
        ("T = G; G = A or T", "its own causes"),
        ("T = A; T = B", "defined twice"),
        ("P or (A and B", "never closed"),
        ("P or A)", "never opened"),
        ("P or", "missing"),
        ("T =", "no inputs"),
        ("P or 4 of (A, B, C)", "lists 3 inputs"),
        ("P or 2 of A, B, C", "in brackets"),
        ("P or 2 of (A, B and C)", "commas"),
        ("T = P or G G = A and B", "Put a ;"),
        ("(" * 500 + "A" + ")" * 500, "too many brackets"),
        (rk.parse("A & B"), "rk.FaultTree"),
    ],
)
def test_what_cannot_be_read_gets_its_cure(text, words):
    verdict = PART.mark(text)
    assert verdict.status == "unreadable" and words in verdict.message


def test_slips_are_named_by_meaning():
    assert PART.mark("x = A and y; y = C and B; t = x or P").slip == ONE_IS_ENOUGH.name
    assert PART.mark("P and 2 of (A, B, C)").slip == "AND and OR swapped"


def random_tree(draw, depth=2):
    """As text, and as a rule that says when its top event occurs."""
    if not depth or draw.random() < 0.25:
        name = draw.choice("PABC")
        return name, lambda failed: name in failed
    texts, rules = zip(*(random_tree(draw, depth - 1) for _ in range(draw.randint(2, 3))), strict=True)
    k = draw.randint(1, len(texts))
    return f"{k} of ({', '.join(texts)})", lambda failed: sum(rule(failed) for rule in rules) >= k


def test_the_situation_in_the_feedback_is_one_in_which_they_differ():
    draw, rights = random.Random(1), 0
    cases = [
        {name for name, bit in zip("PABC", bits, strict=True) if bit} for bits in product((0, 1), repeat=4)
    ]
    for _ in range(300):
        (story, occurs), (typed, claims) = random_tree(draw), random_tree(draw)
        verdict = Tree("?", story, events=EVENTS).mark(typed)
        assert (verdict.status == "right") == all(occurs(case) == claims(case) for case in cases)
        rights += verdict.status == "right"
        if verdict.status != "right":
            case = {name for name, words in EVENTS.items() if words in verdict.message}
            assert occurs(case) != claims(case)
            assert occurs(case) == ("in the story, but" in verdict.message)
    assert rights


def test_a_fault_tree_from_a_cell_is_marked_and_kept_as_text():
    power, *pumps = (rk.basic_event(name, 0.1) for name in "PABC")
    right = rk.or_gate("No water; none = at all", power, rk.voting_gate("Pumps", 2, *pumps))
    bridge = rk.network({"P": ("s", "a"), "A": ("a", "t"), "B": ("a", "t"), "C": ("a", "t")})
    for tree, status in ((right, "right"), (rk.fault_tree(bridge, 0.1), "wrong"), (power, "wrong")):
        verdict = PART.mark(tree)
        assert verdict.status == status
        assert PART.mark(PART.as_text(tree, verdict)) == verdict
    assert PART.mark(rk.fault_tree(bridge, 0.1)).slip == ONE_IS_ENOUGH.name
    assert Tree("?", right, events=EVENTS).mark(PART.answer).status == "right"


def test_a_later_part_gets_the_system_that_fails_at_the_top_event():
    part = Tree("?", "T = P or g; g = 2 of (A, B, C)", events=dict.fromkeys("PABC", "it fails"))
    assert part.read("P or (A and B)").minimal_cuts() == [{"P"}, {"A", "B"}]
