import numpy as np
import pytest
from explorer_tools import at_both_ends
from scipy import special, stats

import relkit as rk


def test_mission_from_age_draws_the_conditional_reliability():
    explorer = rk.widgets.mission_from_age()
    for values in at_both_ends(explorer):
        wear, mission, rate = stats.norm(12000, values["sd"]), values["mission"], values["rate"] / 1000
        ages, curve = explorer.plot.data("both causes")
        expected = np.exp(-rate * mission) * wear.sf(ages + mission) / wear.sf(ages)
        assert curve == pytest.approx(expected)
        assert explorer.plot.data("both")[1] == pytest.approx(1000 * (rate + wear.pdf(ages) / wear.sf(ages)))
        assert explorer.readouts["From this age"] == f"{np.interp(values['age'], ages, expected):.4f}"


def relative_cost(age, shape, ratio):
    hazard = (age / 6000) ** shape
    return (1 - (ratio - 1) * np.expm1(-hazard)) / (ratio * special.gammainc(1 / shape, hazard))


def test_replacement_cost_draws_the_cost_and_a_line_whose_slope_is_its_inverse():
    explorer = rk.widgets.replacement_cost()
    for values in at_both_ends(explorer):
        shape, ratio = values["shape"], values["ratio"]
        ages, curve = explorer.plot.data("replace early")
        assert curve == pytest.approx(relative_cost(ages, shape, ratio))
        shares, heights = explorer.plot.data("TTT transform")
        assert heights[:-1] == pytest.approx(special.gammainc(1 / shape, -np.log1p(-shares[:-1])))
        across, up = explorer.plot.data("your age")
        assert across[0] == pytest.approx(-1 / (ratio - 1))
        assert 1 / up[1] == pytest.approx(relative_cost(values["age"], shape, ratio))
        assert explorer.plot.data("_now")[1] == pytest.approx(min(1 / up[1], 2))
        assert (explorer.readouts["Best"] == "never replace early") == (shape <= 1)
