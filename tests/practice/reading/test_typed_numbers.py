import math
import random

import pytest

from relkit.practice.faults import is_refusal
from relkit.practice.reading.setting import Setting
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
        *((typed, "", 1.5, None) for typed in ["1 1/2", "1½", "3 over 2"]),
        *(
            (typed, "", 4.7e-6, 1e-7)
            for typed in ["4.7e -6", "4.7 E- 6", "4.7x10-6", "4.7 ppm", "0.000 004 7"]
        ),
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


@pytest.mark.parametrize("typed", ["0.9 0.8", "0.9.8", "1, 2", "3 = 4", "3+4 = 8", "1e999", "nan", "1/0", ""])
def test_refused(typed):
    with pytest.raises(ValueError):
        read_number(typed)


@pytest.mark.parametrize(
    ("typed", "unit"),
    [("5/h", "h"), ("5%", "h"), ("5 h", "per h"), ("5 h", ""), ("5 MW", "MWh"), ("£5", "euros")],
)
def test_a_unit_of_something_else_does_not_fit(typed, unit):
    assert "can't turn" in read_number(typed, unit)[0].misfit


@pytest.mark.parametrize(
    ("typed", "unit", "value"),
    [
        ("5 days", "h", 120),
        ("2 h 15 min", "h", 2.25),
        ("1 year and 6 months", "years", 1.5),
        ("3 per 1000 km", "per km", 0.003),
        ("250 FIT", "per hour", 2.5e-7),
        ("2 GWh", "MWh", 2000),
        ("450 kW", "MW", 0.45),
        ("1 mile", "km", 1.609344),
        ("3 min a day", "h per year", 18.25),
        ("€24 a year", "euros per month", 2),
        ("2.5 k€", "euros", 2500),
        ("once every 4 years", "per year", 0.25),
        ("3/600 h", "per h", 0.005),
        ("90,000 cycles", "thousand cycles", 90),
        ("30 ppm", "%", 0.003),
    ],
)
def test_units_are_converted(typed, unit, value):
    assert read_number(typed, unit)[0].value == pytest.approx(value, rel=1e-12)


@pytest.mark.parametrize(
    ("statement", "unit", "value"),
    [
        ("", "weeks", 365 / 7),
        ("", "h", 8760),
        ("A year has 52 weeks.", "weeks", 52),
        ("A year has 52 weeks.", "days", 364),
        ("A year has 52 weeks, or 365 days.", "weeks", 52),
        ("A year has 52 weeks, or 365 days.", "days", 365),
        ("It runs for a year of 2,000 hours.", "h", 2000),
    ],
)
def test_a_year_is_as_the_statement_defines_it(statement, unit, value):
    assert read_number("1 year", Setting(unit, statement=statement))[0].value == pytest.approx(
        value, rel=1e-12
    )


def test_a_percent_sign_inside_a_percentage_is_refused():
    with pytest.raises(ValueError, match="per cent"):
        read_number("1 - 99.97%", "%")


def test_any_text_gives_readings_or_a_refusal():
    rng = random.Random(2)
    pieces = [*"019.,+-*/^%()= exh²½€≤", "10^", "999", " per ", " or ", " in ", " min"]
    read = 0
    for _ in range(3000):
        text = "".join(rng.choices(pieces, k=rng.randint(1, 7)))
        try:
            readings = read_number(text, rng.choice(["", "h", "per h", "%"]))
        except ValueError as error:
            assert is_refusal(error), text
            continue
        read += 1
        assert all(math.isfinite(reading.value) for reading in readings), text
    assert 200 < read < 1500
