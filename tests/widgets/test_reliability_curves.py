import pytest

import relkit as rk

VOTE = rk.k_out_of_n(2, 1, 2, 3)


def two_of_three(p):
    return 3 * p**2 - 2 * p**3


def test_the_marker_follows_the_slider_along_the_curve():
    panel = rk.widgets.reliability_curve(VOTE)
    for p in (0, 1, 0.8):
        panel.sliders["p"].value = p
        x, y = panel.plot.data("system")
        assert y == pytest.approx(two_of_three(x))
        assert [v[0] for v in panel.plot.data("_system now")] == pytest.approx([p, two_of_three(p)])
        assert panel.readouts == pytest.approx({"R": two_of_three(p), "Q = 1 − R": 1 - two_of_three(p)})
    x, y = panel.plot.data("one component")
    assert list(x) == list(y)


def test_systems_are_compared_in_both_panels():
    panel = rk.widgets.reliability_curve({"vote": VOTE, "pair": rk.parallel(1, 2)}, p=0.5, unreliability=True)
    assert panel.readouts["R, pair"] == 0.75
    for p in (0, 1, 0.99):
        panel.sliders["p"].value = p
        assert not panel.error
        assert panel.readouts["Q, pair"] == pytest.approx((1 - p) ** 2)
        assert panel.plot.data("_vote now")[1] == pytest.approx([two_of_three(p)])
    q, unreliability = panel.plot.data("_pair Q")
    assert unreliability == pytest.approx(q**2)
    assert panel.plot.data("_pair Q now")[1] == pytest.approx([1e-4])


@pytest.mark.parametrize(
    ("system", "p", "message"),
    [({}, 0.9, "0 systems"), ("1 & 2", 0.9, "Expected a system"), (VOTE, 90, "from 0 to 1")],
)
def test_bad_input_is_refused(system, p, message):
    with pytest.raises(ValueError, match=message):
        rk.widgets.reliability_curve(system, p=p)
