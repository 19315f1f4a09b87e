import math
import random
from contextlib import suppress

import pytest

from relkit.practice.reading.typed_numbers import Reading, read_number


@pytest.mark.parametrize(
    ("typed", "unit", "value", "step"),
    [
        ("0.98", "", 0.98, 0.01),
        ("0.99999999126", "", 0.99999999126, 1e-11),
        ("27.8%", "", 0.278, 0.001),
        ("0,278", "", 0.278, 0.001),
        (".5", "", 0.5, 0.1),
        ("R ≈ 1180", "", 1180, 1),
        ("134 651", "", 134651, 1),
        ("1,234,567", "", 1234567, 1),
        *((typed, "", 1234.5, 0.1) for typed in ["1,234.5", "1.234,5", "1 234,5"]),
        *(
            (typed, "", 2.5e-11, 1e-12)
            for typed in ["2.5e-11", "2.5E-11", "2.5×10^-11", "2.5x10^-11", "2,5*10^(-11)", "2.5·10⁻¹¹"]
        ),
        ("-17/9", "", -17 / 9, None),
        ("1-0.1^2", "", 1 - 0.1**2, None),
        ("0.9 x 0.8", "", 0.9 * 0.8, None),
        ("C(100,2)", "", 4950, None),
        ("½", "", 0.5, None),
        *((typed, "h", 570, 1) for typed in ["570", "570h", "570 Hours", "570 hr."]),
        *((f"0.001{unit}", "per h", 0.001, 0.001) for unit in ["/h", " 1/h", " per hour", " h⁻¹"]),
        ("3 yr", "years", 3, 1),
        ("3 d/yr", "days per year", 3, 1),
        *((typed, "euros", 4.5, 0.1) for typed in ["€4.5", "€ 4,5", "4.5 €", "4.5 EUR", "4.5 euros"]),
        *((typed, "euros per month", 4, 1) for typed in ["€4", "€4/month", "€4 per month", "4 €/mo"]),
        ("50 MW", "MW", 50, 1),
        ("0.03%", "%", 0.03, 0.01),
        ("0.03", "%", 0.03, 0.01),
    ],
)
def test_one_reading(typed, unit, value, step):
    assert read_number(typed, unit) == [Reading(value, step)]


def test_an_ambiguous_comma_gives_both_readings():
    assert read_number("1,180") == [Reading(1180, 1), Reading(1.18, 0.001)]
    assert read_number("1,115e-3")[0] == Reading(1.115e-3, 1e-6)
    assert [reading.value for reading in read_number("1/1,180")] == [1 / 1180, 1 / 1.18]


@pytest.mark.parametrize(
    "typed", ["0.9 0.8", "1 1/2", "1½", "0.9.8", "1, 2", "1e999", "nan", "1/0", "5 h", ""]
)
def test_refused(typed):
    with pytest.raises(ValueError):
        read_number(typed)


@pytest.mark.parametrize(
    ("typed", "unit"), [("5 days", "h"), ("5/h", "h"), ("5 min", "h"), ("5%", "h"), ("5 h", "per h")]
)
def test_another_unit_is_refused(typed, unit):
    with pytest.raises(ValueError, match=f"the unit {unit}"):
        read_number(typed, unit)


def test_a_percent_sign_inside_a_percentage_is_refused():
    with pytest.raises(ValueError, match="per cent"):
        read_number("1 - 99.97%", "%")


def test_any_text_gives_readings_or_a_value_error():
    rng = random.Random(2)
    for _ in range(20_000):
        text = "".join(rng.choices([*"019.,+-*/^%() exh²½", "10^", "999"], k=rng.randint(1, 7)))
        with suppress(ValueError):
            assert math.isfinite(read_number(text, rng.choice(["", "h", "per h", "%"]))[0].value)
