import numpy as np
import pytest
from explorer_tools import at_both_ends
from scipy import integrate, stats

import relkit as rk


def test_a_plan_is_passed_when_the_failure_that_would_end_it_comes_too_late():
    explorer = rk.widgets.operating_characteristic()
    for values in at_both_ends(explorer):
        hours, fatal = values["hours"], values["allowed"] + 1
        mttfs, curve = explorer.plot.data("this plan")
        assert curve == pytest.approx(stats.gamma.sf(hours, fatal, scale=mttfs))
        assert explorer.readouts["Consumer's risk"] == f"{stats.gamma.sf(hours, fatal, scale=10_000):.3f}"
        assert explorer.readouts["Producer's risk"] == f"{stats.gamma.cdf(hours, fatal, scale=30_000):.3f}"
        assert explorer.readouts["Fair to both"] == "no"


def test_the_sliders_reach_the_shortest_fair_plan():
    explorer = rk.widgets.operating_characteristic()
    hours, allowed = explorer.sliders["hours"], explorer.sliders["allowed"]
    assert (94_000 - hours.min) % hours.step == 0
    for hours.value, allowed.value, fair in [(94_000, 5, "yes"), (90_000, 5, "no"), (98_000, 5, "no")]:
        assert explorer.readouts["Fair to both"] == fair


def test_the_posterior_is_the_prior_times_the_likelihood():
    explorer = rk.widgets.prior_against_data()
    for values in at_both_ends(explorer):
        worth, time = values["worth"], values["hours"] / 10_000

        def product(rate, worth=worth, time=time):
            return stats.gamma.pdf(rate, worth, scale=1 / (1.5 * worth)) * stats.poisson.pmf(
                2 * time, rate * time
            )

        fine = np.linspace(0, 20, 20_001)
        area = integrate.cumulative_simpson(product(fine), x=fine, initial=0)
        rates, curve = explorer.plot.data("posterior")
        assert curve == pytest.approx(product(rates) / area[-1], rel=1e-5)
        assert curve.max() < 2.9
        shown = float(explorer.readouts["Probability that it meets the contract"])
        assert shown == pytest.approx(area[1000] / area[-1], abs=0.00051)
