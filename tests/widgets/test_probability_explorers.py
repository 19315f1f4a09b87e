import pytest
from explorer_tools import at_both_ends

import relkit as rk


def test_conditional_probability_agrees_with_bayes():
    explorer = rk.widgets.conditional_probability()
    for values in at_both_ends(explorer):
        b = values["b"]
        result = rk.bayes({"B": b, "not": 1 - b}, {"B": values["a_given_b"], "not": values["a_otherwise"]})
        assert explorer.plot.data("P(A)")[1] == pytest.approx(float(result.total))
        assert 2 * explorer.plot.data("_B given A")[0] == pytest.approx(float(result["B"]))
        assert explorer.readouts["Independent"] == ("yes" if b in (0, 1) else "no")


def test_level_columns_are_independent_and_an_impossible_event_is_no_condition():
    explorer = rk.widgets.conditional_probability()
    explorer.sliders["a_given_b"].value = 0.05
    assert (explorer.readouts["Independent"], explorer.readouts["P(B | A)"]) == ("yes", "0.200")
    explorer.sliders["a_given_b"].value = explorer.sliders["a_otherwise"].value = 0
    assert explorer.readouts["P(B | A)"] == "undefined"


def test_screening_test_agrees_with_bayes():
    explorer = rk.widgets.screening_test()
    for values in at_both_ends(explorer):
        share = values["faulty"]
        result = rk.bayes({1: share, 0: 1 - share}, {1: values["detection"], 0: values["false_alarm"]})
        assert explorer.plot.data("_now")[1] == pytest.approx(float(result[1]))
        shares, curve = explorer.plot.data("_curve")
        assert curve[abs(shares - share).argmin()] == pytest.approx(float(result[1]))
        rejected = sum(len(explorer.plot.data(f"_{state}, rejected")[0]) for state in ("faulty", "good"))
        assert abs(rejected - 1000 * result.total) <= 0.5
