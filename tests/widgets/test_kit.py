import io

import matplotlib
import matplotlib.pyplot as pyplot
import numpy as np
import pytest
from explorer_tools import at_both_ends
from PIL import Image

import relkit as rk
from relkit.plots import rendering


def survival(plot, rate, T):
    """Reliability against time."""
    t = np.linspace(0, 10, 50)
    plot.axes("time", "R", x=(0, 10), y=(0, 1))
    plot.line(t, np.exp(-rate * t), "R(t)")
    plot.text(T, 0.5, f"T = {T} $<b>", backing="#ffffff")
    return {"R(T) <b>": np.exp(-rate * T)}


def explorer():
    return rk.widgets.Explorer(survival, rate=rk.widgets.rate(0.3), T=rk.widgets.time(3, 10))


def pixels(data):
    return np.asarray(Image.open(io.BytesIO(data)).convert("L"), dtype=float)


def test_the_figure_and_the_readouts_follow_the_controls():
    panel, settings = explorer(), dict(matplotlib.rcParams)
    pictures = set()
    for values in at_both_ends(panel):
        t, reliability = panel.plot.data("R(t)")
        assert reliability == pytest.approx(np.exp(-values["rate"] * t))
        assert panel.readouts["R(T) <b>"] == pytest.approx(np.exp(-values["rate"] * values["T"]))
        pictures.add(bytes(panel._image.value))
    assert len(pictures) == 4
    assert "&lt;b&gt;" in panel._readout.value
    assert not pyplot.get_fignums() and dict(matplotlib.rcParams) == settings


def test_a_quick_redraw_looks_like_a_full_one_at_double_density():
    panel = explorer()
    panel.sliders["T"].value = 7
    live, full = pixels(panel._image.value), pixels(rendering.png(panel.plot._panel, (720, 320)))
    assert live.shape == (640, 1440)
    assert np.mean(np.abs(live - full) > 100) < 0.001


def test_an_error_is_shown_and_the_last_picture_stays():
    def draw(plot, p):
        plot.points(p, rk.series(1, 2).reliability(2 * p))

    panel = rk.widgets.Explorer(draw, p=rk.widgets.probability(0.4))
    picture = bytes(panel._image.value)
    panel.sliders["p"].value = 0.9
    assert "from 0 to 1" in panel.error and bytes(panel._image.value) == picture
    panel.sliders["p"].value = 0.5
    assert not panel.error


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: rk.widgets.Explorer(survival, rate=0.3, T=1), "not a control"),
        (lambda: rk.widgets.Explorer(survival, rate=rk.widgets.rate(1)), "one argument for each control"),
        (lambda: rk.widgets.slider(5, 0, 1), "can't start at 5"),
        (lambda: rk.widgets.slider(1, 0, 2, log=True), "above 0"),
    ],
)
def test_a_badly_made_explorer_says_what_to_do(call, words):
    with pytest.raises(ValueError, match=words):
        call()
