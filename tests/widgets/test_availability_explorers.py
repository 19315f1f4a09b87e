from math import comb, perm

import numpy as np
import pytest
from explorer_tools import at_both_ends

import relkit as rk


def test_availability_curve_draws_the_closed_forms_over_histories_that_follow_them():
    explorer = rk.widgets.availability_curve()
    for values in at_both_ends(explorer):
        fail, mend = values["failure_rate"], values["repair_rate"]
        t, curve = explorer.plot.data("availability A(t)")
        assert curve == pytest.approx((mend + fail * np.exp(-(fail + mend) * t)) / (fail + mend))
        assert explorer.plot.data("reliability R(t)")[1] == pytest.approx(np.exp(-fail * t))
        share = explorer.plot.data("share of the 20 that are up")[1]
        assert share.mean() == pytest.approx(curve.mean(), abs=0.15)
        rows, ends = explorer.plot.data("under repair")
        assert len(set(rows[ends == t[-1]])) == round(20 * (1 - share[-1]))


def test_availability_curve_copes_with_a_run_in_which_nothing_fails(monkeypatch):
    monkeypatch.setattr("relkit.widgets.availability_explorers.HOURS_WATCHED", 1e-6)
    explorer = rk.widgets.availability_curve()
    assert explorer.plot.data("under repair")[0].size == 0


def chances(units, ratio, crews):
    weights = [perm(units, down) * ratio**down / crews ** max(down - 1, 0) for down in range(units + 1)]
    return np.array(weights) / sum(weights)


def test_repair_crews_draws_the_birth_and_death_formula():
    explorer = rk.widgets.repair_crews()
    for values in at_both_ends(explorer):
        needed, units = values["system"]
        for crews, label in ((1, "one crew"), (2, "two crews")):
            bars = explorer.plot.data(f"_{label}")[1]
            assert bars == pytest.approx(chances(units, values["mttr"] / values["mttf"], crews))
            ratios, hours = explorer.plot.data(label)
            down = [chances(units, ratio, crews)[units - needed + 1 :].sum() for ratio in ratios]
            assert hours == pytest.approx(8760 * np.array(down))


def test_two_crews_for_two_units_make_them_independent():
    explorer = rk.widgets.repair_crews()
    binomial = [comb(2, down) * 0.04**down * 0.96 ** (2 - down) for down in range(3)]
    assert explorer.plot.data("_two crews")[1] == pytest.approx(binomial)
    assert explorer.readouts["Two crews"] == "14 h a year"
