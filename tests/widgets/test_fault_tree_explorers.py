import numpy as np
import pytest
from explorer_tools import at_both_ends

import relkit as rk


def shared_supply(supply=0.01):
    s, a, b = rk.basic_event("S", supply), rk.basic_event("A", 0.1), rk.basic_event("B", 0.2)
    return rk.and_gate("No flow", rk.or_gate("Left", s, a), rk.or_gate("Right", s, b))


@pytest.mark.parametrize("supply", [0.01, 0])
def test_top_event_follows_the_pivoted_formula(supply):
    explorer = rk.widgets.top_event(shared_supply(supply))
    for values in at_both_ends(explorer):
        single, pair = values["q_S"], values["q_A"] * values["q_B"]
        assert float(explorer.readouts["Top event"]) == pytest.approx(single + (1 - single) * pair, rel=5e-3)
        assert explorer.plot.data("_shares")[1] == pytest.approx(100 * np.r_[pair, single] / (single + pair))


def test_top_event_gathers_the_cuts_that_it_has_no_room_for():
    explorer = rk.widgets.top_event(rk.fault_tree(rk.k_out_of_n(4, *range(5)), 0.1))
    assert explorer.plot.data("_shares")[1] == pytest.approx([10] * 6 + [40])


def test_top_event_refuses_a_large_tree_and_a_system():
    for wrong in rk.fault_tree(rk.series(*range(11)), 0.1), rk.series(1, 2):
        with pytest.raises(ValueError, match="at most 10 basic events"):
            rk.widgets.top_event(wrong)


def hose_and_seal():
    return rk.FMEA(
        [
            rk.FailureMode("hose", "bursts", mttf=5e3, severity=4),
            rk.FailureMode("seal", "drips", mttf=500, severity=1),
        ]
    )


def test_design_changes_move_a_line_down_and_to_the_left():
    explorer = rk.widgets.design_changes(
        hose_and_seal(), {"Steel": {1: {"mttf": 5e4}}, "Wall": {1: {"severity": 2}}}
    )
    x, y = (corners.mean() for corners in explorer.plot.data("_line 1"))
    for values in at_both_ends(explorer):
        across, up = (corners.mean() for corners in explorer.plot.data("_line 1"))
        assert (up < y, across < x) == (values["change_1"], values["change_2"])
        product = (3 - values["change_1"]) * (4 - 2 * values["change_2"])
        assert explorer.readouts["Highest RPN"] == f"{product}, on line 1"
    explorer.sliders["change_1"].value = explorer.sliders["change_2"].value = True
    assert explorer.readouts["Highest RPN"].startswith("4, on lines 1")


def test_design_changes_refuse_a_wrong_change_at_once():
    with pytest.raises(ValueError, match="no line 3"):
        rk.widgets.design_changes(hose_and_seal(), {"Wall": {3: {"severity": 2}}})
    with pytest.raises(ValueError, match="named changes"):
        rk.widgets.design_changes(hose_and_seal(), {})
