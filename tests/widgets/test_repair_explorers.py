import numpy as np
import pytest
from explorer_tools import at_both_ends
from scipy import integrate, optimize, stats

import relkit as rk


def test_both_rates_add_up_to_the_counts_of_simulated_machines():
    explorer = rk.widgets.kinds_of_repair()
    for values in at_both_ends(explorer):
        life = stats.weibull_min(values["shape"], scale=5)
        failures = life.rvs((40_000, 30), random_state=1).cumsum(axis=1)
        ages, rate = explorer.plot.data("as good as new")
        step = ages[1] - ages[0]
        for last in (79, 139, 399):
            counted = (failures <= ages[last] + step / 2).sum(axis=1).mean()
            assert step * rate[: last + 1].sum() == pytest.approx(counted, abs=0.03)
        assert float(explorer.readouts["Failures by 20,000 h, as good as new"]) == pytest.approx(
            counted, abs=0.08
        )
        ages, rate = explorer.plot.data("as bad as old: the hazard")
        assert rate[:200] == pytest.approx(life.pdf(ages[:200]) / life.sf(ages[:200]))
        assert explorer.readouts["As bad as old"] == f"{-life.logsf(20):,.1f}"


def test_the_two_repairs_agree_for_an_exponential_life():
    explorer = rk.widgets.kinds_of_repair()
    explorer.sliders["shape"].value = 1
    for label in ("as good as new", "as bad as old: the hazard"):
        assert explorer.plot.data(label)[1] == pytest.approx(0.2, rel=1e-4)


def test_the_best_age_is_the_lowest_point_of_the_average_cost():
    explorer = rk.widgets.rebuild_age()
    for values in at_both_ends(explorer):
        life = stats.weibull_min(values["shape"], scale=7)

        def cost(age, life=life, rebuild=values["rebuild"]):
            return (rebuild - 5 * life.logsf(age)) / age

        ages, average = explorer.plot.data("average cost C(a)")
        assert average == pytest.approx(cost(ages))
        spent = integrate.simpson(explorer.plot.data("the next hour")[1], x=ages)
        assert spent == pytest.approx(ages[-1] * average[-1] - ages[0] * average[0], rel=1e-4)
        if values["shape"] == 1:
            assert explorer.readouts["Best age"] == "never"
        else:
            best = optimize.minimize_scalar(cost, bounds=(1, 40))
            assert np.ravel(explorer.plot.data("_best")) == pytest.approx([best.x, best.fun], rel=1e-4)
            assert explorer.readouts["Cost"] == f"€{best.fun:.2f} an hour"
