import random
import re
from fractions import Fraction

import pytest
import sympy
from brute_force import grid, random_system, reliability

import relkit as rk

LINKS = {1: ("s", "a"), 2: ("s", "b"), 3: ("a", "b"), 4: ("a", "t"), 5: ("b", "t")}
BRIDGE = rk.network(LINKS)
NESTED = rk.parse("1 & (2 & (3 | 4 | 5) | 6 & 7) & 2 of (8, 9, 10)")
P = sympy.Symbol("p")


def redone(text, p):
    """Redo the arithmetic as a reader would, checking that every side of every equation agrees."""
    known = {f"p_{{{name}}}": value for name, value in p.items()}
    known |= {symbol: int(state) for symbol, state in re.findall(r"\$(R\(.*?\)) = ([01])\$", text)}
    for body in re.findall(r"\\begin\{aligned\}\n(.*?)\n\\end", text, re.DOTALL):
        for chain in re.sub(r" \\\\\n&(\\quad \{\})?", " ", body).replace("&", "").split(" \\\\\n"):
            left, *sides = chain.split(" = ")
            values = [arithmetic(side, known) for side in sides if "work" not in side]
            assert values == pytest.approx([values[0]] * len(values), rel=1e-4, abs=1e-4), chain
            known[left] = values[0]
    return known["R"]


def arithmetic(side, known):
    side = re.sub(r"R\(.*?\)|[pRS]_\{\d+\}", lambda match: f"({float(known[match[0]])})", side)
    side = re.sub(r"\\frac\{(\d+)\}\{(\d+)\}", r"(\1/\2)", side)
    side = re.sub(r"\\left|\\right", "", side).replace(r"\times", "*")
    side = re.sub(r"\^\{(-?\d+)\}", r"**\1", side)
    return eval(re.sub(r"(?<=[\d)]) +(?=[\d(])", "*", side))


@pytest.mark.parametrize("seed", range(30))
def test_every_line_and_the_value_agree_with_enumeration(seed):
    rng = random.Random(seed)
    system, works = random_system(rng)
    p = {name: Fraction(rng.randint(0, 10), 10) for name in system.components}
    exact = reliability(works, p)
    requests = [{}, {"method": "pivotal"}, {"pivot": rng.sample(system.components, min(2, len(p)))}]
    if system.count_minimal_paths() <= 6:
        requests.append({"method": "inclusion-exclusion"})
    for request in requests:
        steps = rk.explain(system, p, **request)
        assert steps.value == exact
        assert redone(str(steps), p) == pytest.approx(float(exact))
    floats = {name: float(value) for name, value in p.items()}
    assert redone(str(rk.explain(system, floats)), p) == pytest.approx(float(exact))


@pytest.mark.parametrize("seed", range(6))
def test_formulas_agree_with_enumeration(seed):
    system, works = random_system(random.Random(seed), names=range(1, 5))
    for method in (None, "pivotal", "inclusion-exclusion"):
        general = {name: sympy.Symbol(f"p{name}") for name in system.components}
        steps = rk.explain(system, method=method)
        assert steps.value == sympy.expand(reliability(works, general))
        p = {name: name / 5 for name in system.components}
        assert redone(str(steps), p) == pytest.approx(reliability(works, p))
        alike = dict.fromkeys(system.components, P)
        assert rk.explain(system, P, method=method).value == sympy.expand(reliability(works, alike))


def test_reduction_works_from_the_inside_out():
    steps = rk.explain(NESTED, 0.9)
    assert type(steps.value) is float
    assert steps.value == pytest.approx(0.858029, abs=1e-6)
    assert "Block $B_{1}$ is 3, 4 and 5 in parallel" in str(steps)
    assert redone(str(steps), dict.fromkeys(range(1, 11), 0.9)) == pytest.approx(steps.value)


def test_a_large_vote_among_unequal_parts():
    vote, p = rk.k_out_of_n(3, *range(1, 7)), {name: name / 10 for name in range(1, 7)}
    expected = reliability(lambda up: len(up) >= 3, p)
    assert redone(str(rk.explain(vote, p)), p) == pytest.approx(expected, rel=1e-5)


def test_the_bridge_is_pivoted_on_its_cross_link():
    steps = rk.explain(BRIDGE, 0.9)
    assert steps.value == 0.97848
    assert re.findall(r"\*\*If (.*?),\*\*", str(steps)) == ["3 works", "3 has failed"]


def test_a_network_without_a_bridge_reduces():
    network = rk.network({name: ends for name, ends in LINKS.items() if name != 3})
    assert rk.explain(network, 0.9, method="reduction").value == 0.9639


def test_pivots_are_taken_in_the_order_asked():
    system = rk.from_paths(map(set, ["ABG", "ACF", "CDF", "DEF"]))
    for first, second in ("DC", "AD"):
        steps = rk.explain(system, 0.9, pivot=[first, second])
        assert steps.value == 0.9601659
        assert f"If {first} works and {second} has failed" in str(steps)


def test_the_one_way_bridge_by_inclusion_exclusion():
    steps = rk.explain(rk.network(LINKS, directed=True), P, method="inclusion-exclusion")
    assert steps.value == 2 * P**2 + P**3 - 3 * P**4 + P**5


def test_names_stay_text():
    system = rk.parse(
        """('$x$ <b>' | "\\end{a}*") & ('$x$ <b>' | 'a name that is too long' | 'a name that is too low')"""
    )
    for method in ("pivotal", "inclusion-exclusion"):
        text = str(rk.explain(system, method=method))
        assert not any(raw in text for raw in ("$x$", "<b>", r"\end{a}"))
        assert len(set(re.findall(r"p_\{\\text\{(.*?)\}", text))) == 4


@pytest.mark.parametrize(
    ("system", "arguments", "message"),
    [
        (BRIDGE, {"method": "reduction"}, "bridge.*pivotal"),
        (rk.parse("1 & 2 | 2 & 3"), {"method": "reduction"}, "component 2 appears more.*pivotal"),
        (BRIDGE, {"method": "magic"}, "Choose from"),
        (BRIDGE, {"pivot": 9}, "no component 9"),
        (BRIDGE, {"pivot": 3, "method": "reduction"}, "no pivot"),
        (BRIDGE, {"p": [0.1, 0.2]}, "not an array"),
        (BRIDGE, {"p": 90}, "from 0 to 1"),
        (grid(4), {"p": 0.9}, "too long"),
        (grid(30), {"p": 0.9}, "too long"),
        (rk.k_out_of_n(10, *range(20)), {"p": 0.9, "method": "inclusion-exclusion"}, "too long"),
        (rk.parallel(*range(30)), {}, "thousands of terms"),
        ("1 & 2", {}, "Expected a system"),
    ],
)
def test_refusals_name_the_cause(system, arguments, message):
    with pytest.raises(ValueError, match=message):
        rk.explain(system, **arguments)
