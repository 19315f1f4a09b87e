import random
from contextlib import suppress

import pytest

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
        ("{1},2", "inside"),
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
        read_set("{1},{2}", names)


def test_any_text_gives_sets_or_a_value_error():
    rng = random.Random(3)
    for _ in range(20_000):
        text = "".join(rng.choices([*"1237,; {}()=\n\\", "and", "12"], k=rng.randint(1, 8)))
        with suppress(ValueError):
            assert all(members <= set(NAMES) for members in read_sets(text, NAMES))
        with suppress(ValueError):
            assert read_set(text, NAMES) <= set(NAMES)
