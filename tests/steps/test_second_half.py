"""Worked steps for lifetimes, chains and tested systems. What is written is checked, as well as `.value`."""

import math
import random
import re
from fractions import Fraction
from itertools import permutations

import pytest
from scipy import integrate, stats

import relkit as rk

PAIR, VOTE = rk.parse("1 | 2"), rk.parse("2 of (1, 2, 3)")
BRIDGE = rk.from_paths([{1, 4}, {2, 5}, {1, 3, 5}, {2, 3, 4}])


def equations(steps):
    """Each displayed equation, as its sides."""
    for block in re.findall(r"\\begin\{aligned\}\n(.*?)\n\\end", steps, re.DOTALL):
        joined = re.sub(r" \\\\\n&(?:\\quad \{\})?", " ", block)
        for row in joined.split(" \\\\\n"):
            yield [side.strip() for side in re.split(r"&?(?:=|\\approx)", row)]


def worth(side, values=None):
    """The value of a side in TeX, with numbers put for its symbols."""
    for symbol, value in sorted((values or {}).items(), key=lambda pair: -len(pair[0])):
        side = side.replace(symbol, f"({value!r})")
    side = re.sub(r"([\d.]+) \\times 10\^\{(-?\d+)\}", r"\1E\2", side)
    side = re.sub(r"\\frac\{([^{}]*)\}\{([^{}]*)\}", r"((\1)/(\2))", side)
    side = side.replace("e^", "(2.718281828459045)^").replace(r"\Gamma", "G").replace(r"\times", "*")
    side = side.replace(r"\,", " ").replace("{", "(").replace("}", ")").replace("^", "**")
    side = re.sub(r"(?<=[\d)])\s*(?=[(g])|(?<=\))\s*(?=\d)", "*", side)
    return eval(side, {"G": math.gamma, "g": lambda x: -math.expm1(-x) / x})


LIVES = [
    rk.Exponential(rate=1),
    rk.Exponential(rate=2e-6),
    {1: rk.Exponential(mean=100), 2: rk.Exponential(mean=100), 3: rk.Exponential(mean=50)},
    {n: rk.Exponential(rate=n / 10) for n in (1, 2, 3)},
    rk.Weibull(shape=2, scale=1000),
    {n: rk.Weibull(shape=0.7, scale=10 * n) for n in (1, 2, 3)},
]


@pytest.mark.parametrize("life", LIVES)
@pytest.mark.parametrize("system", [VOTE, rk.parse("(1 | 2) & 3")])
def test_the_written_curve_and_every_step_to_the_mean_are_right(system, life):
    steps, whole = rk.explain(system, life), rk.system_lifetime(system, life)
    written = {left: sides for left, *sides in equations(steps)}
    t, rate = whole.quantile(0.5), {r"\lambda": getattr(life, "rate", 0)}
    assert worth(
        written["R(t)"][-1].replace(r"\times", "×").replace("t", "(T)").replace("×", r"\times"),
        rate | {"T": t},
    ) == pytest.approx(0.5, rel=1e-4)
    area = integrate.quad(lambda x: whole.reliability(x * t), 0, math.inf)[0] * t
    for side in written[r"\text{MTTF}"][1:]:
        assert worth(side, rate) == pytest.approx(area, rel=1e-4)
    assert float(steps.value) == pytest.approx(area)


def test_textbook_means():
    assert rk.explain(VOTE, rk.Exponential(rate=1)).value == Fraction(5, 6)
    assert r"\frac{49}{60\lambda}" in rk.explain(BRIDGE, rk.Exponential(rate=1), pivot=3)


def test_other_lives_get_a_table_and_an_integral():
    steps = rk.explain(PAIR, {1: stats.uniform(0, 2), 2: rk.Exponential(rate=1)})
    assert steps.value == pytest.approx(2 - (1 + math.exp(-2)) / 2)
    rows = [list(map(float, row.strip("| ").split("|"))) for row in re.findall(r"(?m)^\| \d.*", steps)]
    assert len(rows) == 5
    for t, first, second, whole in rows:
        assert (first, second) == pytest.approx((max(1 - t / 2, 0), math.exp(-t)), abs=1e-4)
        assert whole == pytest.approx(first + second - first * second, abs=1e-4)


def random_chain(draw, absorbing):
    size = draw.randint(2, 6)
    rates = {(n, n + 1): 10 ** draw.uniform(-5, 1) for n in range(size - 1)}
    if draw.random() < 0.4:
        rates |= {(b, a): draw.uniform(0.1, 2) for a, b in rates}
    else:
        rates |= {pair: draw.uniform(0.1, 2) for pair in permutations(range(size), 2) if draw.random() < 0.3}
        rates[size - 1, draw.randrange(size - 1)] = 0.5
    return rk.MarkovChain({pair: rate for pair, rate in rates.items() if not absorbing or pair[0] < size - 1})


@pytest.mark.parametrize("absorbing", [False, True])
def test_every_equation_written_for_a_chain_is_true(absorbing):
    draw = random.Random(4)
    for _ in range(40):
        chain = random_chain(draw, absorbing)
        steps = rk.explain(chain)
        if absorbing:
            truth = {state: chain.mean_time_to(max(chain.states), start=state) for state in chain.states}
            assert steps.value == pytest.approx(truth[0], rel=1e-9)
        else:
            truth = chain.steady_state()
            assert steps.value == pytest.approx(truth, rel=1e-9, abs=0)
        values = {
            rf"{'m' if absorbing else 'P'}_{{\text{{{state}}}}}": value for state, value in truth.items()
        }
        found = list(equations(steps))
        assert len(found) >= 2
        for left, *sides in found:
            for side in sides:
                assert worth(side, values) == pytest.approx(worth(left, values), rel=1e-4, abs=0), steps


def test_states_that_are_unsafe_in_tex_get_letters():
    steps = rk.explain(rk.MarkovChain({("$a}", "<b>"): 1, ("<b>", "$a}"): 3}))
    assert r"P_{\text{A}}" in steps and "$a" not in steps and "<b>" not in steps


CHANNEL = rk.ProofTested(rate=0.02, interval=1)
LATE = rk.ProofTested(rate=0.02, interval=1, offset=0.5)


@pytest.mark.parametrize(
    ("system", "parts", "rule"),
    [
        (rk.series(1), CHANNEL, 0.02 / 2),
        (rk.series(1), rk.ProofTested(rate=0.02, interval=2, downtime=0.01), 0.02 + 0.005),
        (PAIR, CHANNEL, 0.02**2 / 3),
        (PAIR, {1: CHANNEL, 2: LATE}, 5 * 0.02**2 / 24),
        (PAIR, {1: CHANNEL, 2: 0.1}, 0.001),
        (PAIR, {1: CHANNEL, 2: rk.Repairable(mttf=9, mttr=1)}, 0.001),
        (PAIR, {1: CHANNEL, 2: rk.ProofTested(rate=0.02, interval=math.pi)}, 0.01 * 0.01 * math.pi),
        (VOTE, CHANNEL, 0.02**2),
        (rk.parallel(1, 2, 3), CHANNEL, 0.02**3 / 4),
        (rk.parallel(1, 2, 3), {1: CHANNEL, 2: CHANNEL, 3: 0.5}, 0.02**2 / 6),
        (BRIDGE, CHANNEL, 2 * 0.02**2 / 3 + 2 * 0.02**3 / 4),
    ],
)
def test_the_hand_rule_is_the_textbook_one_and_stands_beside_the_exact_value(system, parts, rule):
    steps, exact = rk.explain(system, parts), rk.average_unavailability(system, parts)
    written = {left: sides for left, *sides in equations(steps)}
    assert worth(written[r"Q_\text{hand}"][-1]) == pytest.approx(rule, rel=1e-3)
    assert steps.value == exact == pytest.approx(worth(written["Q"][-1]), rel=1e-3)
    assert f"{100 * (rule / exact - 1):.2g}% too high" in steps
    written.pop("R(t)", None)
    for sides in written.values():
        numbers = [worth(side) for side in sides if "int" not in side and "text" not in side]
        assert numbers == pytest.approx([numbers[0]] * len(numbers), rel=2e-3)


def test_repairable_components_give_the_availability():
    part = rk.Repairable(mttf=90, mttr=10)
    assert rk.explain(VOTE, part).value == pytest.approx(rk.availability(VOTE, part))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (
            (rk.parallel(*range(8)), {n: rk.Exponential(rate=2**n) for n in range(8)}),
            "too long.*system_lifetime",
        ),
        ((rk.parallel(*range(40)), rk.Exponential(rate=1)), "too long.*system_lifetime"),
        ((rk.k_out_of_n(4, *range(8)), CHANNEL), "too long.*average_unavailability"),
        ((rk.repair_chain(12, rk.Repairable(mttf=9, mttr=1), crews=1),), "too long.*steady_state"),
        ((rk.MarkovChain({(0, 1): 1}), 0.9), "just rk.explain"),
        ((rk.MarkovChain({(0, 1): 0}),), "never leaves"),
        ((rk.MarkovChain({(0, 1): 1, (0, 2): 1, (2, 3): 1, (3, 2): 1}),), "never reaches"),
        ((rk.MarkovChain({(0, 1): 1, (1, 0): 1, (2, 3): 1, (3, 2): 1}),), "no unique steady state"),
        ((PAIR, {1: rk.Exponential(rate=1), 2: 0.9}), "Expected a lifetime"),
        ((PAIR, rk.ProofTested(rate=[0.01, 0.02], interval=1)), "array"),
    ],
)
def test_refusals_name_the_cure(arguments, message):
    with pytest.raises(ValueError, match=message):
        rk.explain(*arguments)
