"""A typed Markov chain is marked by how it goes up and down."""

import random
from itertools import permutations, product

import numpy as np
import pytest
from scipy.linalg import expm

import relkit as rk
from relkit.practice import Chain, Slip

PAIR = "both work <-> one works: {}, μ; one works <-> neither: λ, {}; down: neither"
TWO_CREWS = Slip(PAIR.format("2λ", "2μ"), "two crews", "There is one.")
PART = Chain(
    "?", PAIR.format("2λ", "μ"), symbols={"lambda": 1 / 300, "mu": 0.5}, unit="hour", slips=[TWO_CREWS]
)


@pytest.mark.parametrize(
    "text",
    [
        "2 -> 1: 2*lambda\n1 -> 2: mu\n1 -> 0: lambda\n0 -> 1: mu\ndown: 0",
        "2 up <-> 1 up: 2λ, μ; 1 up <-> 0 up: λ, μ; 0 up is down",
        "A --2λ--> B; B -μ-> A; B -(λ)-> C; C --[μ]--> B; failed states: {c}",
        "From ok to degraded at rate 2λ. ; degraded to ok at μ; degraded to down: λ; down to degraded: μ",
        "up,up <-> up,down: 20/3,000, μ; up,down -> down,down: λ; down,down -> up,down: μ; down: down,down",
        "a→b 2λ, b→a μ, b→c λ, c→b μ, down: c",
        "a -> b, 1/150; b -> a, 0,5; b -> c (1/300); c -> b = 0.5 per hour; up: a and b",
        "a -> b: 0.00667/h; b -> a: 0.5; b -> c: 3.33e-3; c -> b: .5; c: down",
        "n=0 -> n=1: μ; n=1 -> n=0: λ; n=1 -> n=2: μ; n=2 -> n=1: λ; n=2 -> n=1: λ; start in n=2; down n=0",
        "(1,1) <-> (0,1): λ, μ; (1,1) <-> (1,0): λ, μ; (0,1) <-> (0,0): λ, μ/2; (1,0) <-> (0,0): λ, μ/2; "
        "down: (0,0)",
        "AB <-> aB: λ, μ; AB <-> Ab: λ, μ; aB -> ab: λ; Ab -> ba: λ; ab -> Ab: μ; ba -> aB: μ; down: ab, ba",
    ],
)
def test_any_way_of_saying_it_is_right(text):
    assert PART.mark(text).status == "right", PART.mark(text)
    assert "<svg" in PART.drawing(text, "")
    assert PART.reading(text)


@pytest.mark.parametrize(
    ("text", "status", "words"),
    [
        (PAIR.format("λ", "μ"), "wrong", "move to another up state at a higher total rate than your λ"),
        (
            PAIR.format("2λ", "3μ"),
            "wrong",
            "“neither”, and from there the system can come back up at a lower",
        ),
        (PAIR.format("2λ", "0"), "wrong", "no such arrow"),
        (PAIR.format("2λ", "μ") + ", one works", "wrong", "can't go down in one step"),
        (PAIR.format("2λ", "1"), "wrong", "Two crews"),
        (PAIR.format("0.0067", "μ"), "close", "three digits"),
        (PAIR.format("2λ", "μ") + "; start: one works", "close", "starts elsewhere"),
        ("a -> b: 2λ; B -> a: μ; B -> c: λ; down: c", "wrong", "spelt the same"),
        ("a -> b: λ", "unreadable", "down:"),
        ("a -> b; down: b", "unreadable", "no rate"),
        ("state 2 -> state 1; down: state 1", "unreadable", "no rate"),
        ("a -> b: -1; down: b", "unreadable", "negative"),
        ("a -> b: nu; down: b", "unreadable", "know the name"),
        ("a -> b: 2 per day; down: b", "unreadable", "per hour"),
        ("a: -> b: 1", "unreadable", "colon"),
        ("a -> a: 1", "unreadable", "itself"),
        ("a -> b -> c: 1", "unreadable", "one arrow"),
        ("a -> b: 1; down: c", "unreadable", "Your states are a; b"),
        ("a <-> b: 1; down: b", "unreadable", "two rates"),
        (3, "unreadable", "rk.MarkovChain"),
    ],
)
def test_feedback(text, status, words):
    verdict = PART.mark(text)
    assert verdict.status == status and words in verdict.message, verdict


def test_chains_can_be_alike_without_lumping():
    stages = Chain("?", "new -> worn: a; worn -> dead: b; down: dead", symbols="a b")
    assert stages.mark("x -> y: b; y -> z: a; down: z").status == "right"
    assert stages.mark("x -> y: b; y -> z: b; down: z").status == "wrong"


def test_a_small_term_left_out_is_not_taken_for_rounding():
    part = Chain("?", "a -> b: λ + c; down: b", symbols={"λ": 1, "c": 0.001})
    assert part.mark("a -> b: λ; down: b").status == "wrong"


def test_a_markov_chain_from_a_cell_is_marked_and_kept_as_text():
    one, two, spare = (
        rk.repair_chain(n, rk.Repairable(mttf=300, mttr=2), crews=c) for n, c in ((2, 1), (2, 2), (3, 1))
    )
    cases = [(one, "right"), ((one, "0 up"), "right"), ((one, {"0 up", "1 up"}), "wrong"), (spare, "wrong")]
    for given, status in cases:
        verdict = PART.mark(given)
        assert verdict.status == status == PART.mark(PART.as_text(given, verdict)).status
    assert PART.mark(two).slip == "two crews"
    assert PART.mark((one, "none")).status == "unreadable"


def histories(rates, down, size):
    """The chance of each pattern of up and down at three times, from the matrix exponential."""
    q = np.zeros((size, size))
    for (a, b), rate in rates.items():
        q[a, b] += rate
        q[a, a] -= rate
    is_down, chances = np.isin(range(size), down), []
    steps = [expm(q * t) for t in (0.3, 0.7, 0.45)]
    for pattern in product((False, True), repeat=3):
        p = np.eye(size)[0]
        for step, wanted in zip(steps, pattern, strict=True):
            p = p @ step * (is_down == wanted)
        chances.append(p.sum())
    return chances


def as_text(rates, down):
    arrows = "; ".join(f"s{a} -> s{b}: {rate}" for (a, b), rate in rates.items())
    return f"{arrows}; start: s0; down: {', '.join(f's{state}' for state in down)}"


def test_verdicts_agree_with_the_matrix_exponential():
    draw, rights = random.Random(0), 0
    for _ in range(100):
        story = {pair: draw.choice((0, 0, 2, 4)) for pair in permutations(range(4), 2)} | {(0, 1): 2}
        down = draw.choice(([3], [2, 3]))
        # State 4 is a twin of another, and takes half of what led there. Then one rate may be changed.
        twin = draw.randint(1, 3)
        typed = {(a, b): rate // 2 if b == twin else rate for (a, b), rate in story.items()}
        typed |= {(a, 4): rate for (a, b), rate in typed.items() if b == twin}
        typed |= {(4, b): rate for (a, b), rate in story.items() if a == twin}
        typed[draw.choice(list(typed))] += draw.choice((0, 1, 1))
        typed_down = down + [4] * (twin in down)
        same = np.allclose(histories(story, down, 4), histories(typed, typed_down, 5), rtol=0, atol=1e-11)
        verdict = Chain("?", as_text(story, down)).mark(as_text(typed, typed_down))
        assert (verdict.status == "right") == same, (story, typed)
        assert verdict.status != "unreadable"
        rights += same
    assert 25 < rights < 75


@pytest.mark.parametrize("seed", range(10))
def test_a_later_part_gets_what_the_students_own_chain_comes_to(seed):
    chance = random.Random(seed)
    states = "abcdef"[: chance.randint(3, 6)]
    rates = {pair: chance.randint(1, 9) / 4 for pair in permutations(states, 2) if chance.random() < 0.4}
    rates = dict.fromkeys(zip(states, states[1:] + "a", strict=True), 0.5) | rates
    down = list(states[len(states) // 2 + 1 :])
    text = "; ".join(f"{j} -> {k}: {rate}" for (j, k), rate in rates.items()) + f"; down: {', '.join(down)}"
    typed, chain = PART.read(text), rk.MarkovChain(rates)
    steady = chain.steady_state()
    flows = {j: steady[j] * sum(rates.get((j, k), 0) for k in down) for j in states if j not in down}
    assert typed.unavailability() == pytest.approx(sum(steady[state] for state in down))
    assert typed.mean_time_to_failure() == pytest.approx(chain.mean_time_to(down))
    assert typed.failure_flows()[0] == pytest.approx(flows["a"])
    assert sum(typed.failure_flows()) == pytest.approx(sum(flows.values()))


def test_nothing_follows_from_a_chain_with_no_one_answer():
    two_traps = PART.read("a -> b: λ; a -> c: μ; down: c")
    for measure in two_traps.unavailability, two_traps.mean_time_to_failure:
        with pytest.raises(ValueError, match="no one solution"):
            measure()
    with pytest.raises(ValueError, match="no values"):
        Chain("?", "a <-> b: λ, μ; down: b", symbols=["lambda", "mu"]).read("a <-> b: λ, μ; down: b")
