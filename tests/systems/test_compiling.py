import itertools
import math
import random
from fractions import Fraction

import pytest

import relkit as rk
from relkit.systems import compiling, simplifying
from relkit.systems.blocks import Vote, component_order, count_inputs
from relkit.systems.solver import decision_diagram
from relkit.systems.structure import System, block_of, diagram_of

NAMES = range(9)
# Bit s of a column says whether the component works in state s, so one integer is a whole truth table.
COLUMNS = {name: sum(1 << state for state in range(512) if state >> name & 1) for name in NAMES}


def tangle(seed):
    """Gates that share gates and components, some of which come in pairs."""
    rng = random.Random(seed)
    blocks = [0, 1, 2, 3, Vote(rng.randint(1, 2), (4, 5)), Vote(1, (6, Vote(2, (7, 8))))]
    for _ in range(rng.randint(2, 9)):
        parts = tuple(rng.choices(blocks, k=rng.randint(2, 4)))
        blocks.append(Vote(rng.choice([1, len(parts), rng.randint(1, len(parts))]), parts))
    return Vote(rng.randint(1, 3), tuple(blocks[-3:]))


def truth_table(block, columns=COLUMNS):
    if not isinstance(block, Vote):
        return columns[block]
    table = 0
    for chosen in itertools.combinations([truth_table(part, columns) for part in block.parts], block.k):
        all_work = -1
        for column in chosen:
            all_work &= column
        table |= all_work
    return table


@pytest.fixture
def nothing_is_easy(monkeypatch):
    monkeypatch.setattr(compiling, "EASY_STEPS", 1)
    monkeypatch.setattr(compiling, "EASY_STEPS_PER_INPUT", 0)
    monkeypatch.setattr(compiling, "HEATS", ((4, 2), (12, 1), (None, 0)))


@pytest.mark.parametrize("rule", [simplifying.flatten, simplifying.absorb, simplifying.factorise])
def test_each_rule_keeps_the_truth_table(rule):
    for root in map(tangle, range(300)):
        assert truth_table(rule(root)) == truth_table(root)


def test_modules_put_back_give_the_same_truth_table():
    for root in map(tangle, range(300)):
        core, modules = simplifying.simplify(root)
        columns = COLUMNS | {name: truth_table(module) for name, module in modules.items()}
        assert truth_table(core, columns) == truth_table(root)


@pytest.mark.parametrize(
    ("rule", "written", "simpler"),
    [
        (simplifying.absorb, "a & (b | (c & (a | d)))", "a & (b | c)"),
        (simplifying.absorb, "a | 2 of (a, b, c)", "a | (b & c)"),
        (simplifying.factorise, "(a & b) | (a & c)", "a & (b | c)"),
        (simplifying.factorise, "(a | b | c) & (a | b | d)", "a | b | (c & d)"),
    ],
)
def test_the_rules_do_simplify(rule, written, simpler):
    assert repr(System(rule(block_of(rk.parse(written))))) == simpler


def test_components_that_act_together_become_one():
    core, modules = simplifying.simplify(block_of(rk.parse("2 of (a & b & c, a & b & d, c & d)")))
    assert sorted(component_order(core)) == ["a", "c", "d"]
    assert {name: repr(System(module)) for name, module in modules.items()} == {"a": "a & b"}


def test_the_hard_way_agrees_with_brute_force(nothing_is_easy):
    simplified = 0
    for root in map(tangle, range(150)):
        system, table = System(root), truth_table(root)
        working = [state for state in range(512) if table >> state & 1]
        p = {name: Fraction(name + 1, 11) for name in system.components}
        ways = sum(math.prod(n + 1 if state >> n & 1 else 10 - n for n in NAMES) for state in working)
        assert system.reliability(p) == Fraction(ways, 11**9)
        ups = {frozenset(n for n in NAMES if state >> n & 1) for state in working}
        downs = {frozenset(n for n in NAMES if not s >> n & 1) for s in range(512) if not table >> s & 1}
        for found, sets in ((system.minimal_paths(), ups), (system.minimal_cuts(), downs)):
            minimal = [each for each in sets if not any(each - {name} in sets for name in each)]
            assert sorted(map(sorted, found)) == sorted(map(sorted, minimal))
        assert block_of(system) is root
        simplified += diagram_of(system).pieces is not None
    assert simplified > 100


def test_importance_and_ranked_cuts_do_not_depend_on_the_way(request):
    def results():
        q = {name: (name + 1) / 23 for name in NAMES}
        for system in map(System, map(tangle, range(25))):
            given = {name: q[name] for name in system.components}
            tree = rk.fault_tree(system, given)
            yield tree.rare_event_approximation(), *tree.ranked_cuts(most=3).values()
            yield dict(rk.importance(system, q=given, measure="fussell-vesely"))

    easy = list(results())
    request.getfixturevalue("nothing_is_easy")
    for got, expected in zip(results(), easy, strict=True):
        assert got == pytest.approx(expected)


def test_a_system_that_is_hopeless_in_the_order_written_is_solved():
    # With all the a's asked about first, the diagram would need 2^40 nodes.
    firsts, seconds = [f"a{n}" for n in range(40)], [f"b{n}" for n in range(40)]
    pairs = rk.series(*map(rk.parallel, firsts, seconds))
    system = rk.series(rk.k_out_of_n(2, *firsts), pairs)
    too_few_firsts = 0.5**80 + 40 * 0.5**79
    assert system.reliability(0.5) == pytest.approx(0.75**40 - too_few_firsts, rel=1e-12)


def test_depth_is_no_obstacle_to_simplifying():
    block = 0
    for name in range(1, 1100):
        block = Vote(1 + name % 2, (name, block))
    core, modules = simplifying.simplify(Vote(1, (0, block)))
    assert count_inputs(core) + sum(map(count_inputs, modules.values())) <= 2200


def test_what_no_order_solves_is_sent_to_simulation(monkeypatch, nothing_is_easy):
    monkeypatch.setattr(decision_diagram, "MOST_STEPS", 500)
    rng = random.Random(1)
    with pytest.raises(ValueError, match="simulate"):
        rk.from_cuts([rng.sample(range(50), 3) for _ in range(80)]).reliability(0.9)
