import math
import random
from fractions import Fraction

import numpy as np
import pytest
import sympy
from brute_force import grid, minimal, random_system, reliability

import relkit as rk

PUMPS = [rk.basic_event(f"pump {n}", 6e-4) for n in range(1, 5)]
POWER = rk.basic_event("power", 8e-6)
TWO_OF_THREE = rk.voting_gate("top", 2, *(rk.basic_event(name, 0.2) for name in "ABC"))


def random_tree(rng):
    """A tree with repeated events and shared gates, its probabilities, and its own `occurs(set)`."""
    q = {name: Fraction(rng.randint(0, 10), 10) for name in "abcdef"}
    pool = [(rk.basic_event(name, q[name]), lambda down, name=name: name in down) for name in q]
    for number in range(6):
        inputs = [pool[-1], *rng.sample(pool[:-1], rng.randint(0, 3))]
        k = rng.randint(1, len(inputs))
        gate = rk.voting_gate(f"g{number}", k, *(tree for tree, _ in inputs))
        pool.append((gate, lambda down, k=k, inputs=inputs: sum(occurs(down) for _, occurs in inputs) >= k))
    return *pool[-1], q


@pytest.mark.parametrize("seed", range(40))
def test_random_trees_against_enumeration(seed):
    tree, occurs, q = random_tree(random.Random(seed))
    cuts = {cut: math.prod(q[name] for name in cut) for cut in minimal(list(q), occurs)}
    assert tree.probability() == reliability(occurs, q)
    assert tree.rare_event_approximation() == sum(cuts.values())
    assert dict(tree.ranked_cuts(most=100)) == cuts
    assert list(tree.ranked_cuts(most=3).values()) == sorted(cuts.values(), reverse=True)[:3]


@pytest.mark.parametrize("seed", range(40))
def test_any_system_becomes_a_tree_whose_gates_say_the_same(seed):
    rng = random.Random(seed)
    system, works = random_system(rng)
    q = {name: Fraction(rng.randint(1, 9), 10) for name in system.components}
    tree = rk.fault_tree(system, q)

    def occurs(event, down):
        if not event._inputs:
            return event.name in down
        return sum(occurs(cause, down) for cause in event._inputs) >= event._k

    expected = 1 - reliability(works, {name: 1 - value for name, value in q.items()})
    assert tree.probability() == expected == reliability(lambda down: occurs(tree, down), q)
    assert tree.system == system
    assert tree.events == q


def test_service_water():
    bypass = rk.or_gate("bypass", rk.basic_event("line", 2e-4), rk.basic_event("valve", 5e-4))
    valves = rk.and_gate("valves", rk.basic_event("control", 1e-4), bypass)
    tree = rk.or_gate("no water", POWER, rk.voting_gate("pumps", 3, *PUMPS), valves)
    assert tree.probability() == pytest.approx(8.0709e-6, rel=1e-5)
    assert tree.system.count_minimal_cuts() == 7
    assert list(tree.ranked_cuts(most=2)) == [{"power"}, {"control", "valve"}]
    assert tree.ranked_cuts()[{"control", "line"}] == pytest.approx(2e-8, rel=1e-12, abs=0)
    assert repr(tree) == "Fault tree for 'no water': 4 gates and 8 basic events"


def test_backup_power_repeats_two_pumps():
    backup = rk.or_gate(
        "backup", rk.basic_event("generator", 7e-3), rk.basic_event("breaker", 2e-2), *PUMPS[:2]
    )
    pumps = rk.voting_gate("pumps", 3, *PUMPS)
    tree = rk.or_gate("no water", rk.basic_event("valves", 7e-8), pumps, rk.and_gate("cut", POWER, backup))
    assert tree.probability() == pytest.approx(2.951e-7, rel=1e-4)


def test_changes_last_for_one_call_and_keep_their_kind():
    assert TWO_OF_THREE.probability({"A": 1}) == pytest.approx(0.36)
    assert TWO_OF_THREE.probability() == pytest.approx(0.104)
    assert TWO_OF_THREE.rare_event_approximation() == pytest.approx(0.12)
    assert TWO_OF_THREE.probability({"A": np.array([0, 1])}) == pytest.approx([0.04, 0.36])
    assert TWO_OF_THREE.rare_event_approximation({"A": np.array([0, 1])}) == pytest.approx([0.04, 0.44])
    q = sympy.Symbol("q")
    assert TWO_OF_THREE.probability(dict.fromkeys("ABC", q)) == 3 * q**2 - 2 * q**3
    assert TWO_OF_THREE.rare_event_approximation(dict.fromkeys("ABC", q)) == 3 * q**2


def test_tiny_probabilities_keep_their_digits():
    assert TWO_OF_THREE.probability(dict.fromkeys("ABC", 1e-40)) == pytest.approx(3e-80, rel=1e-12, abs=0)


def test_cuts_too_many_to_list_are_summed_and_ranked():
    tree = rk.fault_tree(rk.parallel(*(rk.series(*range(n, n + 10)) for n in range(0, 120, 10))), 0.01)
    assert tree.rare_event_approximation() == pytest.approx(0.1**12, rel=1e-12, abs=0)
    ranked = tree.ranked_cuts(dict.fromkeys(range(3, 120, 10), 0.02), most=4)
    assert next(iter(ranked)) == set(range(3, 120, 10))
    assert "999,999,999,996 more" in repr(ranked)


def test_the_table_accounts_for_the_whole_sum_and_keeps_text_as_text():
    tree = rk.or_gate("top", *(rk.basic_event(n, q) for n, q in {"<b>|": 0.3, "b": 0.15, "c": 0.05}.items()))
    assert tree.ranked_cuts(most=1)._repr_markdown_().splitlines()[2:] == [
        "| {&#60;b&#62;&#124;} | 0.3 | 60% |",
        "| 2 more | 0.2 | 40% |",
        "| sum (rare-event approximation) | 0.5 | 100% |",
    ]
    assert "undefined" in repr(POWER.ranked_cuts({"power": 0}))


def test_a_large_network_inside_a_tree_is_solved_exactly():
    tree = rk.and_gate("top", POWER, rk.fault_tree(grid(6), 0.1))
    assert tree.probability() == pytest.approx(8e-6 * (1 - 0.975644995285), rel=1e-9, abs=0)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: rk.basic_event("a", 1.5), "from 0 to 1"),
        (lambda: rk.basic_event("a", "0.1"), "single number"),
        (lambda: rk.or_gate(POWER, POWER), "event's name"),
        (lambda: rk.and_gate("top"), "no inputs"),
        (lambda: rk.and_gate("top", PUMPS), "star"),
        (lambda: rk.voting_gate("top", 5, *PUMPS), "from 1 to 4"),
        (lambda: rk.or_gate("top", POWER, rk.basic_event("power", 0.1)).probability(), "two probabilities"),
        (lambda: TWO_OF_THREE.probability({"D": 0.1}), "no basic event 'D'"),
        (lambda: TWO_OF_THREE.probability(0.1), "as a dict"),
        (lambda: TWO_OF_THREE.ranked_cuts(most=0), "whole number"),
        (lambda: rk.fault_tree(rk.series(1, 2), {1: 0.1}), "No value for component 2"),
    ],
)
def test_bad_input_names_the_cause(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_pandas_gives_changes_and_links_and_takes_the_ranked_cuts():
    pd = pytest.importorskip("pandas")
    tree = rk.fault_tree(rk.network(pd.Series({"a": ("s", "m"), "b": ("m", "t")})), 0.1)
    changes = pd.Series({"b": 0.5})
    assert tree.probability(changes) == pytest.approx(0.55)
    assert pd.DataFrame(tree.ranked_cuts(changes)).values.tolist() == [["{b}", 0.5], ["{a}", 0.1]]
