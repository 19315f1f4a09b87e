import random

import pytest

from relkit.practice.faults import is_refusal
from relkit.practice.reading.typed_sets import read_set, read_sets

NAMES = [1, 2, 3, 4]


@pytest.mark.parametrize(
    "typed",
    [
        "{1,2},{1,3}",
        "{{1,2},{1,3}}",
        "(1,2) (1,3)",
        "[[1,2],[1,3]]",
        "{1 2}; {1 3}",
        "12, 13",
        "12 13",
        "{12, 13}",
        "1,2; 1,3",
        "{1,2} and {1,3}",
        "1 and 2, 1 and 3",
        "1-2, 1-3",
        "1+2, 1+3",
        "1·2 + 1·3",
        "x1x2, x1x3",
        "The minimal cuts are {1,2} and {1,3}.",
        "K1: {1,2}; K2: {1,3} (2 cuts)",
        r"$K_1 = \{1,2\}, K_2 = \{3,1\}$",
    ],
)
def test_ways_to_write_two_sets(typed):
    assert read_sets(typed, NAMES) == [{1, 2}, {1, 3}]


def test_order_duplicates_and_case():
    assert read_sets("{2},{1,3},{2}", NAMES) == [{2}, {1, 3}, {2}]
    assert read_sets("{1,2}", NAMES) == [{1, 2}]
    assert read_sets("ad, BD", "ABCD") == [{"A", "D"}, {"B", "D"}]
    assert read_sets("{a},{A}", "aA") == [{"a"}, {"A"}]
    assert read_sets("{Pump a, valve}", ["pump A", "valve"]) == [{"pump A", "valve"}]
    assert read_sets("none", NAMES) == []


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ("1,2", "one set or several"),
        ("{1,7}", '"7"'),
        ("{1,2", "missing"),
        ("{1}2", "inside"),
        ("not {1,2}", "what is not"),
        ("1 alone, and 2, 3 together", "where each set ends"),
        ("", "nothing"),
    ],
)
def test_refused(typed, message):
    with pytest.raises(ValueError, match=message):
        read_sets(typed, NAMES)


def test_one_set():
    names = range(1, 13)
    assert read_set("{4,10,12}", names) == read_set("4, 10 and 12", names) == {4, 10, 12}
    assert read_set("{}", names) == read_set("None", names) == set()
    with pytest.raises(ValueError, match="just one set"):
        read_set("{1,3},{2}", names)


def test_longer_names_may_be_run_together_or_chosen_from():
    names = ["V", "P1", "P2", "P3"]
    expected = {frozenset(cut) for cut in [{"V"}, {"P1", "P2"}, {"P1", "P3"}, {"P2", "P3"}]}
    for typed in ["V, P1P2, p1p3, P_2P_3", "{V}, any two of P1 to P3", "V + P1·P2 + P1·P3 + P2·P3"]:
        assert set(read_sets(typed, names)) == expected, typed


@pytest.mark.parametrize("typed", ["rows 2 and 11", "only 2 and 11", "#2, #11", "Lines 2, 11 are the ones"])
def test_one_set_among_words(typed):
    assert read_set(typed, range(1, 13)) == {2, 11}


@pytest.mark.parametrize("typed", ["2 or 11", "all but 2", "211", "maybe 2, 11"])
def test_one_set_left_open_is_refused(typed):
    with pytest.raises(ValueError):
        read_set(typed, range(1, 13))


@pytest.mark.parametrize("read", [read_set, read_sets])
def test_any_text_gives_the_names_typed_or_a_refusal(read):
    rng = random.Random(3)
    count = 0
    for _ in range(3000):
        text = "".join(rng.choices([*"1237,; {}()\n\\", " and ", "12"], k=rng.randint(1, 8)))
        try:
            found = read(text, NAMES)
        except ValueError as error:
            assert is_refusal(error), text
            continue
        count += 1
        members = found if read is read_set else set().union(*found)
        assert members == {int(digit) for digit in text if digit.isdigit()}, text
    assert 200 < count < 1500
