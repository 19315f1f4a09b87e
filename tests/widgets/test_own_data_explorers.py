from datetime import UTC, datetime

import numpy as np
import pytest

import relkit as rk

DOUBTFUL = b"hours,the status\n10,1\n20,0\n35,1\n50,1\n80,0\n"


def upload(explorer, content):
    file = {"name": "mine.csv", "type": "", "size": len(content), "last_modified": datetime.now(UTC)}
    explorer.sliders["file"].value = (file | {"content": memoryview(content)},)
    assert not explorer.error


@pytest.mark.parametrize(
    "text", ["10 20+ 40", "10, 20 +, 40\n", "10;20+;40", "t\tstate\n10\tF\n20\tS\n40\tF"]
)
def test_pasted_lifetimes_are_plotted(text):
    explorer = rk.widgets.ttt_your_data()
    explorer.sliders["text"].value = text
    assert explorer.data == rk.LifeData([10, 40], [20])
    assert explorer.plot.data("data")[1] == pytest.approx([0, 30 / 70, 1])
    assert "the text" in explorer.readouts["How it was read"]


def test_a_doubtful_file_is_settled_in_the_columns_box():
    explorer = rk.widgets.ttt_your_data()
    upload(explorer, DOUBTFUL)
    assert "failed='the status'" in explorer.readouts["⚠ Not read"]
    with pytest.raises(ValueError, match="No lifetimes"):
        _ = explorer.data
    explorer.sliders["columns"].value = "failed='the status'"
    assert explorer.data == rk.LifeData([10, 35, 50], [20, 80])
    explorer.sliders["columns"].value = "time=hours, censored = 2 count=False."
    assert explorer.data == rk.LifeData([20, 80], [10, 35, 50])
    for wrong in ("failed", "failed=1 failed=2", "path='x'"):
        explorer.sliders["columns"].value = wrong
        assert "not understood" in explorer.readouts["⚠ Not read"]


def test_the_latest_source_is_shown_and_old_choices_are_dropped():
    explorer = rk.widgets.ttt_your_data()
    upload(explorer, DOUBTFUL)
    explorer.sliders["columns"].value = "failed=2"
    upload(explorer, DOUBTFUL + b"90,1\n")
    assert "⚠ Not read" in explorer.readouts
    explorer.sliders["text"].value = "1 2 3"
    assert explorer.data == rk.LifeData([1, 2, 3])
    assert "File" not in explorer.readouts


def test_a_bad_file_leaves_no_old_picture():
    explorer = rk.widgets.fit_your_data()
    upload(explorer, b"hours\n10\n-5\n30\n")
    assert "negative" in explorer.readouts["⚠ Not read"]
    with pytest.raises(ValueError, match="No mark"):
        explorer.plot.data("failures")


def test_the_fit_is_shown_or_said_not_to_exist():
    explorer = rk.widgets.fit_your_data()
    upload(explorer, b"time,state,count\n1,F,1\n2,F,1\n3,F,1\n4,F,1\n5,F,1\n6,S,100\n")
    assert explorer.readouts["Shape"].startswith("1.22 (")
    assert explorer.readouts["Scale"].startswith("71.8 (")
    explorer.sliders["text"].value = "13760 13467+ 12011+ 7798+ 7928+"
    assert "No finite estimate" in explorer.readouts["⚠ No result"]
    assert explorer.readouts["Censored"] == 4


def test_codes_and_the_ends_of_an_interval_are_named_in_the_columns_box():
    explorer = rk.widgets.ttt_your_data()
    upload(explorer, b"time,status\n30,2\n45,2\n99,1\n")
    assert "failed=('status', 2)" in explorer.readouts["⚠ Not read"]
    explorer.sliders["columns"].value = "failed=('status', 2)."
    assert explorer.data == rk.LifeData([30, 45], [99])
    upload(explorer, b"a (h),b (h)\n0,5\n5,9\n")
    explorer.sliders["columns"].value = "time=('a (h)', 2)"
    assert explorer.data == rk.LifeData(intervals=[(0, 5), (5, 9)])
    assert explorer.readouts["Failed between inspections"] == 2
    assert "needs exact failure times" in explorer.readouts["⚠ No result"]


def test_inspections_are_drawn_as_intervals_beside_the_fit():
    explorer = rk.widgets.fit_your_data()
    upload(explorer, b"from,to,count\n0,10,100\n10,20,200\n20,,100\n")
    # A Weibull can pass through both observed shares, so the fit does: F(10) = 1/4 and F(20) = 3/4.
    assert np.interp([10, 20], *explorer.plot.data("Weibull")) == pytest.approx([0.25, 0.75], abs=1e-3)
    assert explorer.plot.data("interval of failure")[0].tolist() == [0, 10]
