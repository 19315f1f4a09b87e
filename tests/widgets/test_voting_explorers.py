import pytest
from explorer_tools import at_both_ends
from scipy import stats

import relkit as rk


def test_majority_vote_draws_the_vote_that_the_library_computes():
    explorer = rk.widgets.majority_vote()
    for values in at_both_ends(explorer):
        vote = rk.k_out_of_n(values["n"] // 2 + 1, *range(values["n"]))
        p, curve = explorer.plot.data("majority")
        assert curve == pytest.approx(vote.reliability(p))
        assert explorer.plot.data("enough")[1].sum() == pytest.approx(vote.reliability(values["p"]))


def test_simulation_run_closes_in_on_the_exact_value():
    explorer = rk.widgets.simulation_run(rk.parse("1 & (2 | 3)"), 0.8)
    for values in at_both_ends(explorer):
        trials, estimates = explorer.plot.data("estimate")
        n = round(values["trials"])
        assert trials[-1] == n
        assert abs(estimates[-1] - 0.768) < 4 * (0.768 * 0.232 / n) ** 0.5
        low, high = stats.binomtest(round(estimates[-1] * n), n).proportion_ci()
        assert explorer.readouts["Interval"] == f"{low:.4f} to {high:.4f}"


def test_majority_vote_spreads_its_bars_over_the_axis_for_any_n():
    explorer = rk.widgets.majority_vote()
    for _ in at_both_ends(explorer):
        too_few, enough = (explorer.plot.data(label)[0] for label in ("too few", "enough"))
        assert 0 == too_few.min() <= too_few.max() < 0.5 < enough.min() <= enough.max() == 1


def test_simulation_run_marks_a_target():
    system = rk.parse("1 & (2 | 3)")
    assert rk.widgets.simulation_run(system, 0.8, target=0.75).plot.data("target 0.75")[1] == 0.75
    with pytest.raises(ValueError, match="target"):
        rk.widgets.simulation_run(system, 0.8, target=99)
