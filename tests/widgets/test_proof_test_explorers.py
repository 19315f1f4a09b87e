import numpy as np
import pytest
from explorer_tools import at_both_ends

import relkit as rk

pytestmark = pytest.mark.filterwarnings("error")


def test_sawtooth_averages_to_the_level_that_it_draws():
    explorer = rk.widgets.sawtooth()
    for values in at_both_ends(explorer):
        exposure = values["rate"] * values["weeks"] / 52
        exact = 1 - (1 - np.exp(-exposure)) / exposure
        weeks, heights = explorer.plot.data("_sawtooth")
        _, top = explorer.plot._pane.children[0][1].y.limits
        assert max(heights.max(), values["target"]) <= top
        assert explorer.plot.data("target")[1] == pytest.approx(values["target"])
        assert heights.max() == pytest.approx(1 - np.exp(-exposure))
        assert np.trapezoid(heights, weeks) / weeks[-1] == pytest.approx(exact, rel=1e-3)
        assert explorer.plot.data("average")[1] == pytest.approx(exact)
        assert explorer.readouts["Target"] == ("met" if exact <= values["target"] else "missed")
        assert any("⚠" in name for name in explorer.readouts) == (exposure > 0.1)


def test_staggering_follows_the_parabola_of_the_leading_term():
    explorer = rk.widgets.staggered_tests()
    for delay in (0, 2.5, 6, 12):
        explorer.sliders["delay"].value = delay
        months, both = explorer.plot.data("_both")
        (average,), share = explorer.plot.data("true average")[1], delay / 12
        assert np.trapezoid(both, months) / 36 == pytest.approx(average, rel=2e-3)
        assert float(explorer.readouts["Ratio"]) == pytest.approx(4 / 3 - 2 * share * (1 - share), abs=0.015)


def test_voting_bands_draws_the_averages_that_the_library_integrates():
    explorer = rk.widgets.voting_bands()
    systems = {"1oo1": rk.series(1), "1oo2": rk.parallel(1, 2), "2oo3": rk.k_out_of_n(2, 1, 2, 3)}
    for values in at_both_ends(explorer):
        for voting, system in systems.items():
            months, curve = explorer.plot.data(voting)
            channel = rk.ProofTested(rate=values["rate"], interval=months[::13] * rk.MONTH)
            expected = rk.average_unavailability(system, channel, beta=values["beta"])
            assert curve[::13] == pytest.approx(expected, rel=1e-6)
    assert explorer.readouts["1oo2"] == "0.000518 (SIL 3)"
