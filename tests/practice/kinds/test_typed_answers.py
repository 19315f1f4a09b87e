"""Answers as students type them, through `mark` and `reading`."""

import math
import random

import pytest

import relkit as rk
from relkit.practice import (
    Choice,
    Count,
    Formula,
    Members,
    MinimalCuts,
    Probability,
    Problem,
    Quantity,
    Refinement,
    Shortcut,
    Slip,
    Structure,
    StructureFunction,
    Tree,
)

TRAINS = rk.parse("(A | B) & 2 of (C, D, E)")
PARTS = {
    "chance": Probability("Find the chance.", 0.7 * 0.62),
    "ceiling": Probability("Find the upper bound.", 0.8642),
    "nines": Probability("?", 0.99951, slips=[Slip(0.9995, "added", "Why.")]),
    "interval": Quantity("Find the longest interval.", 0.25, unit="years"),
    "downtime": Quantity("How many hours a year?", 26.25, unit="h"),
    "rate": Quantity("?", 7 / 2400, unit="per hour"),
    "gain": Quantity("Find the gain.", -12400, unit="euros"),
    "total": Quantity("?", 2346.0, unit="h", drift=0.001),
    "units": Count("How many units are needed?", 23, unit="units"),
    "k": Count("It is k-out-of-4. What is k?", 3),
    "vote": Formula("?", "3*q^2-2*q^3", variables=["q"]),
    "floor": Formula("Write the lower bound.", "(1-q1*q2)*p3", variables=["p1", "p2", "p3"]),
    "survival": Formula("?", "exp(-t/m)", variables={"t": (1, 9), "m": (2, 20)}),
    "curve": Formula("?", "6/7+1/7*exp(-0.35*t)", variables={"t": (0.3, 9)}),
    "steady": Formula("?", "0.9986+0.0014*exp(-t)", variables={"t": (0.1, 4)}),
    "mission": Formula(
        "?",
        "exp(-0.002-a/7000)",
        variables={"a": (100, 3000)},
        slips=[Slip("exp(-a/7000)", "no start", "Why.")],
    ),
    "system": Structure("?", TRAINS),
    "pair": Structure("?", rk.parallel(1, 2)),
    "phi": StructureFunction("?", rk.k_out_of_n(2, 1, 2, 3)),
    "cuts": MinimalCuts("?", TRAINS.minimal_cuts(), slips=[Slip([{"A"}, {"B"}], "either", "Why.")]),
    "members": Members("?", {2, 11}, among=range(1, 13), slips=[Slip({2}, "only the first", "Why.")]),
    "twin": Quantity("?", 4.27013, slips=[Slip(4.27004, "hairline", "Why.")]),
    "sum": Quantity("?", 1.2196, drift=0.001),
    "hand": Probability("?", 0.05, shortcuts=[Refinement(0.04837, "the time average")]),
    "class": Choice("?", "IFR", options={"IFR": "Good.", "IFRA alone": "No.", "DFRA alone": "No."}),
}
Problem("A year has 52 weeks.", PARTS["interval"])


def each(table):
    cases = [(name, typed) for name, texts in table.items() for typed in texts]
    return pytest.mark.parametrize(("name", "typed"), cases)


@each(
    {
        "chance": [
            "P(A and B) = 0.7 × 0.62 = 0.434",
            "The chance that neither fails is about 43.4 percent.",
            "0.434 (43.4%)",
            "0.434, or 43.4%",
            "217 out of 500",
            "0.434, since they are independent",
            "0.434 at t = 80",
            "0.7*0.62 ≈ 0.4",
            "Q = 0.434 < 0.5",
            "q = 0.3, so P = 0.434",
            r"\boxed{P \approx 4.34\times10^{-1}}",
        ],
        "ceiling": ["R ≤ 0.8642", "0.8642 >= R", "at most 86.42%", "0.7 ≤ R ≤ 0.8642"],
        "nines": ["1 − 4.9e-4", "0.999 51", "1 - 0.00049 = 0.9995"],
        "interval": [
            "3 months",
            "13 weeks",
            "91 days",
            "T ≤ 1/4 yr",
            "a quarter of a year",
            "0.25 y = 13 wk",
        ],
        "downtime": ["26 h 15 min", "26.25 h/yr", "1575 minutes a year", "26¼ hours"],
        "rate": ["7/2400 h", "2.92 per 1000 h", "λ = 2.92e-3 h⁻¹", "0.07 a day", "one failure every 343 h"],
        "gain": ["-€12,400", "€-12 400", "-12.4 k€", "a loss of 12400 euros", "-12.400 €"],
        "total": ["2346", "2350 h", "2347"],
        "units": [
            "n ≥ 22.4, so 23",
            "22.4 ≈ 23",
            "twenty-three",
            "23 pumps (22.4 rounded up)",
            "at least 23",
        ],
        "k": ["3oo4", "a 3-out-of-4 system", "C(3,2)", "SIL 3"],
        "vote": ["3pq^2 + q^3", "Q = 3q²(1−q) + q³ = 3q² − 2q³ ≈ 3q²", "3u - 2uq, where u = q^2"],
        "floor": ["R ≥ (1-q1q2)p3", "(p1 ∐ p2) p3", "(R1 + R2 - R1R2) R3"],
        "survival": ["R(t) = e^-t/m", "exp(-λt) with λ = 1/m", r"e^{-\frac{t}{\theta}}, t \ge 0"],
        "curve": ["0.857+0.143exp(-0.35t)", "0.857 + 0.143 e^(-t/2.86)", "6/7 + 1/7 e^(-0.35t)"],
        "steady": ["1 - 0.00140(1 - e^-t)"],
        "mission": ["0.998exp(-1.429e-4a)", "exp(-(t+14)/7,000)"],
        "system": [
            "series(parallel(A, B), k_out_of_n(2, C, D, E))",
            "A and B in parallel, in series with 2 out of 3 of C, D, E",
            "(a // b) - 2oo3(c, d, e)",
        ],
        "pair": ["parallel", "pumps 1 and 2 in parallel", "1 and 2 (parallel)", "1oo2"],
        "phi": ["x1+x2+x3 >= 2", "1 if x1+x2+x3 > 1, else 0", "x1x2 ∨ x1x3 ∨ x2x3", "2 of (1, 2, 3)"],
        "cuts": ["AB, CD, CE, DE", "{A,B}, any two of C, D, E"],
        "members": ["lines 2 and 11"],
        "twin": ["4.27"],
        "sum": ["1.22", "1.21"],
        "class": ["ifr.", "The answer is IFR"],
    }
)
def test_right(name, typed):
    assert PARTS[name].mark(typed).status == "right"
    assert name == "class" or PARTS[name].reading(typed).startswith("Read as ")


@each(
    {
        "interval": ["0,25 Jahre", "3 meses", "13 Wochen", "0,25 años", "0,25 år"],
        "downtime": ["26,25 Std.", "26,25 heures"],
        "total": ["1,40,760 minutes"],
    }
)
def test_right_in_the_habits_of_other_countries(name, typed):
    assert PARTS[name].mark(typed).status == "right"


@each(
    {
        "chance": [
            "0.7 + 0.62 = 0.434",
            "0.434 = 0.435",
            "0.434 or 0.566",
            "0.5, 0.434",
            "0.434, maybe 0.4",
            "between 0.434 and 0.5",
            "0.3 to 0.434",
            "not 0.434",
            "no 0.434",
            "it isnt 0.434",
            "P ≠ 0.434",
            "it isn't 0.434",
            "twice 0.434",
            "0.434p",
            "P < 0.434",
            "P = 0.434, Q = 0.566",
        ],
        "interval": ["0.25 years = 20 weeks", "0.25 furlongs"],
        "k": ["3 or 4", "3, 4", "3-out-of-5"],
        "vote": ["3q^2 = 3q^2 - 2q^3", "q^2 or 3q^2 - 2q^3", "not 3q^2 - 2q^3"],
        "survival": ["e^-m/t"],
        "pair": ["not parallel", "series or parallel"],
        "system": ["A in parallel with B in series with C"],
        "members": ["2 or 11"],
        "class": ["alone", "not IFR"],
    }
)
def test_asked_about_at_no_cost(name, typed):
    verdict = PARTS[name].mark(typed)
    assert verdict.status == "unreadable"
    assert "fault is ours" not in verdict.message


@pytest.mark.parametrize(
    ("name", "typed", "status", "slip"),
    [
        ("interval", "0.25 months", "wrong", "the wrong unit"),
        ("rate", "0.00292 h", "wrong", "the wrong unit"),
        ("rate", "0.00292 per year", "wrong", "the wrong unit"),
        ("downtime", "26.25 h/month", "wrong", "the wrong unit"),
        ("chance", "0.434%", "wrong", "the wrong unit"),
        ("ceiling", "R ≥ 0.8642", "wrong", "the wrong direction"),
        ("ceiling", "0.8642 or more", "wrong", "the wrong direction"),
        ("floor", "R ≤ (1-q1q2)p3", "wrong", "the wrong direction"),
        ("nines", "0.9995", "close", "too few digits"),
        ("nines", "0.99950", "wrong", "added"),
        ("total", "2331", "close", "the last digits off"),
        ("vote", "3q^2", "close", "the leading term"),
        ("curve", "0.857+0.143exp(-0.352t)", "wrong", ""),
        ("curve", "0.859+0.141exp(-0.35t)", "wrong", ""),
        ("curve", "0.9+0.1exp(-0.35t)", "close", "too few digits"),
        ("steady", "0.999+0.001exp(-t)", "close", "too few digits"),
        ("steady", "0.9976+0.0024exp(-t)", "wrong", ""),
        ("mission", "exp(-1.429e-4a)", "wrong", "no start"),
        ("phi", "x1+x2+x3 > 2", "wrong", ""),
        ("phi", "1 - max(x1x2, x1x3, x2x3)", "wrong", "the complement"),
        ("gain", "€12,400", "wrong", "the wrong sign"),
        ("twin", "4.27004", "wrong", "hairline"),
        ("sum", "1.23", "close", "the last digits off"),
        ("hand", "0.0484", "close", "the time average"),
        ("members", "line 2", "wrong", "only the first"),
        ("cuts", "{A}, {B}", "wrong", "either"),
    ],
)
def test_not_right(name, typed, status, slip):
    verdict = PARTS[name].mark(typed)
    assert (verdict.status, verdict.slip) == (status, slip)


def test_enough_digits_are_asked_for_to_tell_the_answer_from_a_slip():
    digits = [Quantity("?", 1.2345, slips=[Slip(slip, "near", "Why.")]).digits for slip in (2, 1.238, 1.2349)]
    assert digits == [3, 4, 5]


def test_each_constant_is_allowed_its_own_rounding_and_no_more():
    rng = random.Random(4)
    for _ in range(15):
        constants = [rng.uniform(0.3, 0.45), rng.uniform(0.3, 0.45), rng.uniform(0.2, 0.9)]
        form = "{}+{}*exp(-{}*t)".format
        part = Formula("?", form(*constants), variables={"t": (0.1, 8)})
        rounded = [round(constant, 3) for constant in constants]
        assert part.mark(form(*(f"{each:.3f}" for each in rounded))).status == "right"
        place = rng.randrange(3)
        rounded[place] += math.copysign(0.001, rounded[place] - constants[place])
        assert part.mark(form(*(f"{each:.3f}" for each in rounded))).status == "wrong"


@pytest.mark.parametrize(
    ("name", "typed", "taken"),
    [
        ("gain", "-12.400 €", "$-12400$"),
        ("interval", "2 months", "$0.166667$ years"),
        ("survival", "e^-t/m", r"$e^{-\frac{t}{m}}$"),
    ],
)
def test_the_verdict_says_which_reading_was_taken(name, typed, taken):
    assert taken in PARTS[name].mark(typed).message


@pytest.mark.parametrize(
    ("name", "typed", "shown"),
    [
        ("chance", "3/8", r"Read as $\frac{3}{8}$, which is $0.375$"),
        ("interval", "26 weeks", "Read as $26$ weeks, which is $0.5$ years"),
        ("total", "1,250", "Read as $1250$, or else as $1.250$"),
        ("ceiling", "R >= .5", "Read as at least $0.5$"),
        ("vote", "1-p^3", "Read as $1 - p^{3}$"),
        ("vote", "1-(q", 'A "(" is never closed. Add the missing ")".'),
        ("cuts", "dc, a", "Read as {A}, {C, D}"),
        ("members", "11 and 3", "Read as {3, 11}"),
        ("pair", "series(1, 2)", "Read as 1 &#38; 2"),
        ("phi", "x1x2", "Read as $x_{1} x_{2}$"),
        ("chance", " ", ""),
    ],
)
def test_the_reading_is_typeset(name, typed, shown):
    assert PARTS[name].reading(typed) == shown


@pytest.mark.parametrize("typed", ["12.400 €", "12,400", "12400 km", "at least 12400", "1.24e^4"])
def test_the_reading_does_not_depend_on_the_answer(typed):
    readings = {Quantity("?", answer, unit="euros").reading(typed) for answer in (12400, 12.4, 7)}
    assert len(readings) == 1


@pytest.mark.parametrize(
    ("unit", "other"), [("V", "kV"), ("°C", "°F"), ("litres", "gallons"), ("bar", "psi")]
)
def test_a_unit_that_is_not_in_the_table_is_read_only_as_spelled(unit, other):
    part = Quantity("?", 5, unit=unit)
    assert [part.mark(typed).status for typed in ("5", f"5 {unit}", f"5 {other}")] == [
        "right",
        "right",
        "unreadable",
    ]


def test_every_unit_in_the_workbook_is_read_back():
    for exercise in rk.exercises():
        for letter, part in exercise.parts.items():
            if isinstance(part, Quantity | Count) and part.unit:
                typed = f"{float(part.answer):.10g} {part.unit}"
                assert part.mark(typed).status == "right", (exercise, letter, typed)


@pytest.mark.parametrize(
    ("number", "letter", "name"),
    [
        ("6.1", "a", "no binomial coefficients"),
        ("6.7", "b", "a cut left out"),
        ("10.8", "c", "a mean taken for a scale"),
        ("11.8", "b", "a shared crew taken as independent"),
    ],
)
def test_a_wrong_method_near_the_answer_does_not_pass(number, letter, name):
    parts = [rk.exercise(number, seed).parts[letter] for seed in range(12)]
    slips = [(part, slip) for part in parts for slip in part.slips if slip.name == name]
    assert any(abs(slip.value / part.answer - 1) < part.tolerance for part, slip in slips)
    for part, slip in slips:
        assert part.mark(f"{slip.value:.7e}").slip == name


@pytest.mark.parametrize(
    ("name", "heading"),
    [("λT for λT/2", "λT for"), ("p and q swapped", "p and q"), ("a term lost", "A term"), ("odds", "Odds")],
)
def test_a_slip_s_heading_leaves_symbols_in_their_own_case(name, heading):
    assert Quantity("?", 1, slips=[Slip(7, name, "Why.")]).mark("7").message.startswith(f"**{heading}")


def test_the_answer_rounded_as_asked_is_not_taken_for_a_shortcut():
    part = Probability("?", 0.022352, shortcuts=[Shortcut(0.0224, "the rare-event approximation")])
    assert part.mark("0.0224").message.startswith("Right. More exactly")
    assert part.mark("0.02240").message.startswith("Right, by the rare-event")


def test_a_tree_takes_one_letter_events_side_by_side_as_their_product():
    part = Tree("?", "F or (A and B)", events={"F": "the fuse blows", "A": "A fails", "B": "B fails"})
    assert [part.mark(text).status for text in ("F + AB", "FA + B", "F + AX")] == [
        "right",
        "wrong",
        "unreadable",
    ]


def test_a_value_as_exact_as_the_one_we_would_show_is_simply_right():
    part = Quantity("?", 10.77033, unit="V")
    assert part.mark("10.77 v").message == "Right."
    assert part.mark("10.8 V").message.startswith("Right. More exactly")


def test_a_number_cut_short_to_its_tens_has_not_drifted():
    part = Quantity("?", 1395.6, drift=0.003)
    assert [part.mark(typed).status for typed in ("1390", "1389")] == ["right", "close"]
