from math import comb

import numpy as np
import pytest
from explorer_tools import at_both_ends

import relkit as rk


def hours_short(peak, factor):
    """Units of 30 and 50 MW, and a load that falls in a straight line to half its peak."""
    small, large = 0.1 * factor, min(0.3 * factor, 1)
    states = {50: small * (1 - large), 30: (1 - small) * large, 0: small * large}
    return 8760 * sum(p * np.clip(2 - 2 * capacity / peak, 0, 1) for capacity, p in states.items())


def test_capacity_risk_matches_the_four_states_of_two_units():
    explorer = rk.widgets.capacity_risk([(30, 0.1), (50, 0.3)], rk.LoadDurationCurve([40, 20]))
    for values in at_both_ends(explorer):
        peaks, lole = explorer.plot.data("now")
        assert lole == pytest.approx(hours_short(peaks, values["factor"]))
        assert explorer.plot.data("rates as given")[1] == pytest.approx(hours_short(peaks, 1))
        assert explorer.plot.data("_LOLE")[1] == pytest.approx([hours_short(**values)])
        assert explorer.plot.data("load")[1] == pytest.approx([values["peak"], values["peak"] / 2])


def test_capacity_risk_marks_the_standard():
    units, load = [(30, 0.1), (50, 0.3)], rk.LoadDurationCurve([40, 20])
    assert list(rk.widgets.capacity_risk(units, load, standard=24).plot.data("standard")[1]) == [24, 24]
    with pytest.raises(ValueError, match="The standard"):
        rk.widgets.capacity_risk(units, load, standard=-1)


@pytest.mark.parametrize("load", [40, rk.LoadDurationCurve([90, 20])])
def test_capacity_risk_refuses_a_load_that_it_cannot_draw(load):
    with pytest.raises(ValueError, match="peak of up to 80"):
        rk.widgets.capacity_risk([(30, 0.1), (50, 0.3)], load)


def too_few(n, installed, q):
    return sum(comb(n, up) * (1 - q) ** up * q ** (n - up) for up in range(n + 1) if up * installed < 100 * n)


def test_unit_sizes_count_capacity_equal_to_the_load_as_enough():
    explorer = rk.widgets.unit_sizes()
    explorer.sliders["n"].value = 15
    for values in at_both_ends(explorer):
        counts, risks = explorer.plot.data("_LOLP")
        assert risks == pytest.approx([too_few(int(n), values["installed"], values["q"]) for n in counts])
        assert explorer.plot.data("too little")[1].sum() == pytest.approx(too_few(**values))
        assert float(explorer.readouts["LOLP"]) == pytest.approx(too_few(**values), rel=5e-3)
