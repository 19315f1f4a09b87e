import io

import matplotlib
import matplotlib.pyplot as pyplot
import numpy as np
import pytest
from browser_tools import chromium
from explorer_tools import at_both_ends
from PIL import Image, ImageFilter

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
    """Blurred, since two renderers never shade an edge quite alike."""
    return np.asarray(Image.open(io.BytesIO(data)).convert("L").filter(ImageFilter.BoxBlur(5)), dtype=float)


def test_the_figure_and_the_readouts_follow_the_controls():
    panel, settings = explorer(), dict(matplotlib.rcParams)
    pictures = set()
    for values in at_both_ends(panel):
        t, reliability = panel.plot.data("R(t)")
        assert reliability == pytest.approx(np.exp(-values["rate"] * t))
        assert panel.readouts["R(T) <b>"] == pytest.approx(np.exp(-values["rate"] * values["T"]))
        pictures.add(panel._marks.value)
    assert len(pictures) == 4
    assert "&lt;b&gt;" in panel._readout.value
    assert not pyplot.get_fignums() and dict(matplotlib.rcParams) == settings


def test_in_a_browser_a_quick_redraw_looks_like_a_full_one():
    with chromium() as browser:
        diagram = rk.widgets.importance_map(rk.parse("1 & (2 | 3)"))
        for panel in (explorer(), diagram, rk.widgets.screening_test()):
            next(iter(panel.sliders.values())).value = 0.2
            width, height = panel._size
            page = browser.new_page(viewport={"width": width, "height": height}, device_scale_factor=2)
            layers = (panel._frames.value, panel._marks.value)
            page.set_content("".join(f'<div style="position:fixed; inset:0">{svg}</div>' for svg in layers))
            live, full = pixels(page.screenshot()), pixels(rendering.png(panel.plot._pane, panel._size))
            assert np.abs(live - full).max() < 70


def test_a_figures_text_stays_text_and_its_styles_stay_its_own():
    def draw(plot, words):
        plot.axes(words, title=words, x=(0, 1), y=(0, 1))
        plot.text(0.5, 0.5, words)

    words = '--><script>" id="x</script>'
    panel = rk.widgets.Explorer(draw, alt=words, words=rk.widgets.text_box(words))
    for layer in (panel._frames.value, panel._marks.value):
        assert "<use" in layer and "<script" not in layer and "<style" not in layer


def test_an_error_is_shown_and_the_last_picture_stays():
    def draw(plot, p):
        plot.points(p, rk.series(1, 2).reliability(2 * p))

    panel = rk.widgets.Explorer(draw, p=rk.widgets.probability(0.4))
    picture = panel._marks.value
    panel.sliders["p"].value = 0.9
    assert "from 0 to 1" in panel.error and panel._marks.value == picture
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
