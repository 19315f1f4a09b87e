import re

import numpy as np
import pytest
from explorer_tools import at_both_ends
from scipy import stats

import relkit as rk


def test_the_chance_of_bursting_is_that_of_a_strength_below_the_load():
    explorer = rk.widgets.load_and_strength()
    load = stats.norm(5, 0.6)
    for values in at_both_ends(explorer):
        strength = stats.norm(values["mean"], values["sd"])
        pressures, curve = explorer.plot.data("strength")
        assert curve == pytest.approx(strength.pdf(pressures))
        margins, curve = explorer.plot.data("margin")
        loads = np.linspace(0, 10, 501)
        convolved = 0.02 * strength.pdf(margins[:, None] + loads) @ load.pdf(loads)
        assert curve == pytest.approx(convolved, abs=1e-9)
        assert explorer.readouts["Chance of bursting"] == f"{load.expect(strength.cdf):.2g}"


def test_the_sliders_reach_a_stronger_main_that_is_less_safe():
    explorer = rk.widgets.load_and_strength()
    mean, sd = explorer.sliders["mean"], explorer.sliders["sd"]
    assert (7.65 - mean.min) / mean.step == pytest.approx(9)
    for mean.value, sd.value, shown in [(6.65, 0.8, "0.049"), (7.65, 1.6, "0.06"), (6.65, 0.4, "0.011")]:
        assert explorer.readouts["Chance of bursting"] == shown


def test_the_doubt_about_a_cut_is_that_of_simulated_draws():
    explorer = rk.widgets.shared_draw()
    scores = np.random.default_rng(1).normal(size=(3, 200_000))
    for values in at_both_ends(explorer):
        members, sigma = values["members"], np.log(values["factor"]) / stats.norm.ppf(0.95)
        rate = stats.lognorm(sigma, scale=1 / stats.lognorm(sigma).mean())
        draws = rate.median() * np.exp(sigma * scores[:members])
        for name, cuts, mean in [
            ("one draw", draws[0] ** members, rate.moment(members)),
            ("separate draws", draws.prod(axis=0), 1),
        ]:
            shown = re.fullmatch(r"mean (.*), 95% point (.*)", explorer.readouts[name.capitalize()])
            assert float(shown[1]) == pytest.approx(mean, rel=0.005)
            assert float(shown[2]) == pytest.approx(np.quantile(cuts, 0.95), rel=0.04)
            ratios, curve = explorer.plot.data(name)
            decades = np.log10(cuts)
            expected = stats.norm.pdf(np.log10(ratios), decades.mean(), decades.std())
            assert curve == pytest.approx(expected, abs=0.01)
