"""House events, parameters, scopes and encodings."""

import math

import pytest

import relkit as rk

TIME = "<system-mission-time/>"


def xml(tag, *children, **attributes):
    inside = "".join(c if isinstance(c, str) else f'<float value="{c}"/>' for c in children)
    return f"<{tag}{''.join(f' {key}={value!r}' for key, value in attributes.items())}>{inside}</{tag}>"


def define(kind, name, *children, **attributes):
    return xml(f"define-{kind}", *children, name=name, **attributes)


def ref(name, kind="event"):
    return xml(kind, name=name)


def house(name, state, **attributes):
    return define("house-event", name, xml("constant", value=state), **attributes)


A, B, C = map(ref, "abc")
BASICS = "".join(define("basic-event", name, q) for name, q in {"a": 0.1, "b": 0.2, "c": 0.3}.items())


@pytest.fixture
def read(tmp_path):
    def read_model(*definitions, encoding="utf-8", **options):
        text = f'<?xml version="1.0" encoding="{encoding}"?>' + xml("opsa-mef", *definitions)
        (tmp_path / "tree.xml").write_bytes(text.encode(encoding))
        return rk.read_fault_tree(tmp_path / "tree.xml", **options)

    return read_model


@pytest.fixture
def chance(read):
    def of_expression(expression, *others, **options):
        tree = read(define("gate", "top", A), define("basic-event", "a", expression), *others, **options)
        return tree.probability()

    return of_expression


@pytest.mark.parametrize(
    ("formula", "probability", "cuts"),
    [
        (xml("and", A, ref("on", "house-event")), 0.1, ["a"]),
        (xml("or", A, xml("and", B, ref("off"))), 0.1, ["a"]),
        (xml("or", A, xml("and", B, ref("unset"))), 0.1, ["a"]),
        (xml("and", A, xml("or", B, ref("on"))), 0.1, ["a"]),
        (xml("and", A, B, xml("not", ref("off"))), 0.02, ["ab"]),
        (xml("and", A, xml("constant", value="true")), 0.1, ["a"]),
        (xml("atleast", A, B, ref("on"), min="2"), 0.28, ["a", "b"]),
        (xml("atleast", A, B, ref("off"), min="2"), 0.02, ["ab"]),
        (xml("atleast", A, B, ref("on"), ref("on2"), min="3"), 0.28, ["a", "b"]),
    ],
)
def test_house_events_switch_branches_and_are_in_no_cut(read, formula, probability, cuts):
    houses = house("on", "true"), house("on2", "true"), house("off", "false"), define("house-event", "unset")
    tree = read(define("gate", "top", formula), BASICS, *houses)
    assert tree.probability() == pytest.approx(probability)
    assert tree.system.minimal_cuts() == list(map(set, cuts))


@pytest.mark.parametrize(("gate", "state", "probability"), [("and", "false", 0), ("or", "true", 1)])
def test_house_events_can_settle_the_top_event(read, gate, state, probability):
    tree = read(define("gate", "top", xml(gate, A, ref("h"))), BASICS, house("h", state))
    assert (tree.name, tree.probability()) == ("top", probability)


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        (xml("exponential", 1e-5, 1000), 1 - math.exp(-0.01)),
        (xml("exponential", 1e-20, TIME), 1e-18),
        (xml("sub", 1, xml("exp", xml("mul", xml("neg", ref("rate", "parameter")), TIME))), 1 - 1 / math.e),
        (xml("GLM", 0.5, 0.01, 0.03, TIME), 0.25 + 0.25 * math.exp(-4)),
        (xml("Weibull", 40, 2, 20, TIME), 1 - math.exp(-4)),
        (xml("Weibull", 40, 2, 200, TIME), 0),
        (xml("div", 1, 2, 4), 0.125),
        (xml("sub", 1, 0.2, 0.3), 0.5),
        (xml("mean", 0.1, xml("max", 0.2, 0.5), xml("pow", 0.3, 2)), 0.23),
        (xml("ite", xml("gt", 0, 0), xml("div", 1, 0), 0.25), 0.25),
        (xml("switch", xml("case", xml("eq", 1, 2), 0.1), xml("case", xml("df", 1, 2), 0.2), 0.3), 0.2),
        (xml("lognormal-deviate", 1e-3, 3, 0.95), 1e-3),
        (xml("beta-deviate", 1, 3), 0.25),
    ],
)
def test_probabilities_are_worked_out(chance, expression, expected):
    rate = define("parameter", "rate", xml("mul", 2, ref("a", "parameter")), unit="hours-1")
    found = chance(expression, rate, define("parameter", "a", 0.005), mission_time=100)
    assert found == pytest.approx(expected, rel=1e-12, abs=0)


@pytest.mark.parametrize(
    ("expression", "message"),
    [
        (xml("exponential", 1e-5, TIME), "mission_time=8760"),
        (xml("exponential", -1, -1), "<exponential> has no value for -1, -1"),
        (xml("min", 0.1, xml("div", 1, 0)), "<div> has no value for 1, 0"),
        (xml("pow", 10, 1000), "<pow> has no value"),
        (xml("add", 0.6, 0.6), "from 0 to 1"),
        (ref("loop", "parameter"), "parameters form a cycle"),
        (xml("exponential", ref("yearly", "parameter"), ref("day", "parameter")), "hours and years"),
        (xml("parameter", name="day", unit="years"), "one unit"),
    ],
)
def test_what_has_no_value_is_refused(chance, expression, message):
    parameters = (
        define("parameter", "loop", xml("neg", ref("loop", "parameter"))),
        define("parameter", "yearly", 0.1, unit="years-1"),
        define("parameter", "day", 24, unit="hours"),
    )
    with pytest.raises(ValueError, match=message):
        chance(expression, *parameters)


@pytest.mark.parametrize("time", [-1, math.nan, math.inf, "8760", True])
def test_the_mission_time_is_a_number_of_hours(chance, time):
    with pytest.raises(ValueError, match="number of hours"):
        chance(0.1, mission_time=time)


@pytest.mark.parametrize(("kind", "expected"), [("event", 0.1), ("basic-event", 0.02)])
def test_a_private_house_event_hides_a_public_basic_event(read, kind, expected):
    top = define("gate", "top", xml("and", A, ref("b", kind)))
    tree = read(define("fault-tree", "T", top, house("b", "true", role="private")), xml("model-data", BASICS))
    assert tree.probability() == pytest.approx(expected)


def train(name, q):
    pump = define("basic-event", "pump", ref("q", "parameter"))
    fails = define("gate", "fails", xml("or", ref("pump"), A))
    return define("component", name, fails, pump, define("parameter", "q", q), role="private")


def test_private_names_are_different_events_and_are_reached_by_their_paths(read):
    top = define("gate", "top", xml("and", ref("left.fails"), ref("T.right.fails")))
    tree = read(define("fault-tree", "T", top, train("left", 0.2), train("right", 0.3)), BASICS)
    assert tree.events == {"a": 0.1, "T.left.pump": 0.2, "T.right.pump": 0.3}
    assert tree.probability() == pytest.approx(0.1 + 0.9 * 0.06)


def test_a_private_name_is_not_seen_from_outside(read):
    with pytest.raises(ValueError, match=r"the path 'T\.left\.fails'"):
        read(define("fault-tree", "T", define("gate", "top", ref("fails")), train("left", 0.2)), BASICS)


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        *[("GBK", "水泵"), ("Big5", "水泵"), ("Shift_JIS", "ポンプ"), ("EUC-KR", "펌프")],
        *[("ISO-2022-JP", "ポンプ"), ("UTF-32", "पंप"), ("UTF-16BE", "पंप"), ("KOI8-R", "насос")],
    ],
)
def test_names_survive_their_encoding(read, encoding, name):
    tree = read(define("gate", "top", ref(name)), define("basic-event", name, 0.1), encoding=encoding)
    assert tree.events == {name: 0.1}


LONG = "x" * 100_000


@pytest.mark.parametrize(
    "definitions",
    [
        define("gate", LONG, ref(LONG)),
        define("gate", LONG, ref(LONG + "y")),
        define("gate", LONG, A) + define("gate", LONG + "y", A),
        define("gate", LONG, xml(LONG)),
        define("gate", "top", ref(LONG)) + define("basic-event", LONG, 2),
        define("gate", "top", ref(LONG)) + define("basic-event", LONG, xml("float", value=LONG)),
        '<define-component name="c">' * 5000 + "</define-component>" * 5000,
    ],
    ids=range(7),
)
def test_messages_stay_short(read, definitions):
    with pytest.raises(ValueError, match=r"^.{20,400}$"):
        read(definitions, BASICS)


def test_deep_arithmetic_and_long_chains_of_parameters(chance):
    chain = [define("parameter", f"p{n}", ref(f"p{n + 1}", "parameter")) for n in range(2000)]
    nest = "<neg>" * 2000 + ref("p0", "parameter") + "</neg>" * 2000
    assert chance(nest, *chain, define("parameter", "p2000", 0.25)) == 0.25
