import itertools
import math
import random
from collections import defaultdict
from fractions import Fraction

import numpy as np
import pytest

import relkit as rk

A, B = rk.basic_event("A", 0.1), rk.basic_event("B", 0.2)
FORKS = (A, "stopped", (B, "contained", "lost"))
TREE = rk.EventTree("Fire", 2, FORKS)


def random_barrier(chance, name, q, depth=2):
    """A fault tree, and the same logic as a function of the set of events that occur."""
    if not depth:
        event = chance.choice(list(q))
        return rk.basic_event(event, q[event]), lambda occurred: event in occurred
    inputs = [
        random_barrier(chance, f"{name}.{n}", q, chance.randrange(depth)) for n in range(chance.randint(1, 3))
    ]
    k = chance.randint(1, len(inputs))
    gate = rk.voting_gate(name, k, *(tree for tree, _ in inputs))
    return gate, lambda occurred: sum(fails(occurred) for _, fails in inputs) >= k


def random_forks(chance, barriers):
    """Forks that skip some barriers, and a function that walks them."""
    if not barriers:
        outcome = chance.choice("wxyz")
        return outcome, lambda occurred: outcome
    tree, fails = barriers[0]
    (upper, if_it_works), (lower, if_it_fails) = (
        random_forks(chance, barriers[chance.choice([1, 1, 2]) :]) for _ in range(2)
    )
    return (tree, upper, lower), lambda occurred: (if_it_fails if fails(occurred) else if_it_works)(occurred)


def by_enumeration(outcome_of, q):
    totals = defaultdict(Fraction)
    for states in itertools.product([False, True], repeat=len(q)):
        occurred = set(itertools.compress(q, states))
        weight = math.prod(Fraction(q[name]) if name in occurred else 1 - Fraction(q[name]) for name in q)
        totals[outcome_of(occurred)] += weight
    return totals


@pytest.mark.parametrize("pool", [[0.1, 0.35, 0.5, 0.9], [1e-9, 1e-6, 1e-3], [0.0, 0.3, 1.0]])
def test_random_trees_with_shared_events_agree_with_enumeration(pool):
    for seed in range(40):
        chance = random.Random(seed)
        q = {name: chance.choice(pool) for name in "abcdef"}
        forks, outcome_of = random_forks(chance, [random_barrier(chance, f"G{n}", q) for n in range(4)])
        found, exact = rk.EventTree("Start", 3, forks).frequencies(), by_enumeration(outcome_of, q)
        assert set(exact) <= set(found)
        for outcome, frequency in found.items():
            assert frequency == pytest.approx(float(3 * exact[outcome]), rel=1e-6, abs=0), (seed, outcome)


def test_a_route_that_cannot_happen_has_no_frequency_at_all():
    either = rk.or_gate("Either", A, B)
    found = rk.EventTree("Fire", 1, (A, "fine", (either, "impossible", "lost"))).frequencies()
    assert found == {"fine": 0.9, "impossible": 0, "lost": pytest.approx(0.1)}


def test_a_network_can_be_a_barrier():
    links = {1: ("s", "a"), 2: ("s", "b"), 3: ("a", "b"), 4: ("a", "t"), 5: ("b", "t")}
    bridge = rk.fault_tree(rk.network(links), 0.1)
    found = rk.EventTree("Call", 1, (rk.basic_event(3, 0.1), "fine", (bridge, "held", "cut"))).frequencies()
    assert found["cut"] == pytest.approx(0.1 * (1 - 0.9**2) ** 2)


def test_changes_hold_for_one_call_and_leave_the_tree_alone():
    changed = TREE.frequencies({"Fire": 10, "B": Fraction(1, 2)})
    assert changed == pytest.approx({"stopped": 9, "contained": 0.5, "lost": 0.5})
    assert TREE.frequencies() == pytest.approx({"stopped": 1.8, "contained": 0.16, "lost": 0.04})
    assert {type(value) for value in changed.values()} == {float}


def test_every_outcome_takes_the_shape_of_the_arrays():
    fires, chances = np.array([[1.0], [5.0]]), np.array([0, 0.5, 1])
    found = TREE.frequencies({"Fire": fires, "B": chances})
    assert {value.shape for value in found.values()} == {(2, 3)}
    assert found["lost"] == pytest.approx(fires * 0.1 * chances)
    assert sum(found.values()) == pytest.approx(fires * np.ones(3))


def test_its_text_gives_each_outcome():
    assert repr(TREE) == "Event tree for 'Fire', of frequency 2: stopped 1.8; contained 0.16; lost 0.04"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((0.1, "Fire", FORKS), "starts with its initiating event's name"),
        ((" ", 1, FORKS), "starts with its initiating event's name"),
        (("Fire", -1, FORKS), "frequency of 'Fire' is -1, but cannot be negative"),
        (("Fire", math.nan, FORKS), "frequency of 'Fire' is NaN"),
        (("Fire", "often", FORKS), "not a number"),
        (("Fire", [1, 2], FORKS), "one number"),
        (("Fire", 1, "lost"), "no fork"),
        (("Fire", 1, A), "neither an outcome nor a fork"),
        (("Fire", 1, (A, "stopped")), "neither an outcome nor a fork"),
        (("Fire", 1, (A, "stopped", None)), "neither an outcome nor a fork"),
        (("Fire", 1, (A, "", "lost")), "neither an outcome nor a fork"),
        (("Fire", 1, (0.1, "stopped", "lost")), "0.1, which is not a barrier.*rk.basic_event"),
        (("Fire", 1, (rk.series(1, 2), "stopped", "lost")), "not a barrier"),
        (("Fire", 1, (A, "stopped", (A, "contained", "lost"))), "asks 'A' twice"),
        (("A", 1, FORKS), "both the initiating event and a basic event"),
        (("Fire", 1, (A, "stopped", (rk.or_gate("G", rk.basic_event("A", 0.3)), "x", "y"))), "two probab"),
        (
            ("Fire", 1, (rk.basic_event("C", 0.5), FORKS, (B, "stopped", (A, "contained", "lost")))),
            "in different orders",
        ),
    ],
)
def test_a_bad_tree_is_refused_with_its_cause(arguments, message):
    with pytest.raises(ValueError, match=message):
        rk.EventTree(*arguments)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (0.5, "as a dict by name"),
        ({"C": 0.5}, "no basic event 'C'. You can change .*Fire"),
        ({"A": 1.5}, "probability of 'A' is 1.5"),
        ({"A": [0.1, math.nan]}, "probability of 'A' is NaN"),
        ({"Fire": -2}, "frequency of 'Fire' is -2"),
        ({"Fire": [1, 2], "B": [0.1, 0.2, 0.3]}, "don't match"),
    ],
)
def test_a_bad_change_is_refused_with_its_cause(changes, message):
    with pytest.raises(ValueError, match=message):
        TREE.frequencies(changes)
