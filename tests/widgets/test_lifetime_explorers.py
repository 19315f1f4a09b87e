import math

import numpy as np
import pytest
from explorer_tools import at_both_ends
from scipy import stats

import relkit as rk


def assert_draws(explorer, peer):
    t, reliability = explorer.plot.data("_reliability")
    assert reliability == pytest.approx(peer.sf(t))
    assert explorer.plot.data("_density")[1] == pytest.approx(peer.pdf(t))
    alive = peer.sf(t) > 1e-200
    assert explorer.plot.data("_hazard")[1][alive] == pytest.approx(peer.pdf(t[alive]) / peer.sf(t[alive]))
    assert float(explorer.readouts["B10"]) == pytest.approx(peer.ppf(0.1), rel=0.005)
    assert float(explorer.readouts["Mean"]) == pytest.approx(peer.mean(), rel=0.005)


def test_exponential_life():
    explorer = rk.widgets.exponential_life()
    for values in at_both_ends(explorer):
        assert_draws(explorer, stats.expon(scale=1 / values["rate"]))


def test_weibull_life():
    explorer = rk.widgets.weibull_life()
    for values in at_both_ends(explorer):
        assert_draws(explorer, stats.weibull_min(values["shape"], scale=values["scale"]))


def test_used_or_new_divides_by_the_share_that_survived():
    lives = {f"shape {shape}": rk.Weibull(shape=shape, scale=10) for shape in (3, 0.5)}
    explorer = rk.widgets.used_or_new(lives)
    for values in at_both_ends(explorer):
        age, shape = values["age"], values["life"].shape
        t, used = explorer.plot.data("used")
        assert used == pytest.approx(np.exp((age / 10) ** shape - ((age + t) / 10) ** shape))


def test_used_or_new_stays_inside_a_life_that_ends():
    explorer = rk.widgets.used_or_new(stats.uniform(0, 1e-6))
    for values in at_both_ends(explorer):
        assert float(explorer.readouts["Mean life left"]) == pytest.approx(
            (1e-6 - values["age"]) / 2, rel=0.01
        )


def test_system_mission_against_the_two_out_of_three_formula():
    explorer = rk.widgets.system_mission(rk.k_out_of_n(2, 1, 2, 3))
    for values in at_both_ends(explorer):
        t, reliability = explorer.plot.data("system")
        rate = values["rate"]
        p = np.exp(-rate * t)
        assert reliability == pytest.approx(3 * p**2 - 2 * p**3)
        assert explorer.plot.data("system's hazard")[1] == pytest.approx(6 * rate * (1 - p) / (3 - 2 * p))
        end = math.exp(-rate * values["mission"])
        assert float(explorer.readouts["R(T)"]) == pytest.approx(3 * end**2 - 2 * end**3, rel=1e-3)
        assert float(explorer.readouts["MTTF"]) == pytest.approx(5 / 6 / rate, rel=0.005)


def test_standby_or_parallel():
    explorer = rk.widgets.standby_or_parallel()
    for values in at_both_ends(explorer):
        t, standby = explorer.plot.data("standby")
        assert standby == pytest.approx(1 - np.exp(-t) * (1 + values["switch"] * t))
        assert explorer.plot.data("parallel")[1] == pytest.approx((1 - np.exp(-t)) ** 2)


def test_unequal_pair_is_ifra_and_only_ifr_for_equal_rates():
    explorer = rk.widgets.unequal_pair()
    for values in at_both_ends(explorer):
        rate = values["rate"]
        t, average = explorer.plot.data("_average")
        assert np.exp(-average * t) == pytest.approx(1 - (1 - np.exp(-t)) * (1 - np.exp(-rate * t)))
        assert (np.diff(average) > -1e-12).all()
        rises = (np.diff(explorer.plot.data("_hazard")[1]) > 0).all()
        assert rises == (rate == 1) == (explorer.readouts["IFR"] == "yes")
