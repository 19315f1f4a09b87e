"""The explorers in Chromium, on a phone. What is painted is read back through the axes' own tick labels."""

import re

import numpy as np
import pytest
from browser_tools import PATIENCE_MS, chromium
from frame_tools import chapter, served, write_page
from playwright.sync_api import expect

import relkit as rk
from relkit.course.site.explorers import stops

HOME_MADE = """
import numpy as np

def draw(plot, n, shape, flipped, seed):
    if n == 3:
        raise ValueError("Not <i>three</i>.")
    left, right = plot.panels(1, 1)
    left.axes("<b>x</b>", "y", x=(0, 4), y=(0.01, 100), log="y")
    left.line([0, 1, 2, 3, 4], [0.1, n * shape, np.nan, 1, 50], "<u>line</u>")
    right.axes(x=(0, 4), y=(-10, 10))
    right.bars([1, 3], [-n if flipped else n, seed], width=1)
    return {"<s>Sum</s>": n + seed, **({"Long": "word " * 30} if flipped else {})}

w = rk.widgets
shape = w.choice({"one": 1, "five": 5})
w.Explorer(draw, n=w.slider(1, 1, 4, step=1), shape=shape, flipped=w.switch(), seed=w.counter("Again"))
"""
MANY = """
def draw(plot, **values):
    plot.bars(range(9), list(values.values()))
    return {"Sum": sum(values.values())}
rk.widgets.Explorer(draw, **{name: rk.widgets.slider(0, 0, 1, step=1) for name in "abcdefghi"})
"""
# The grid's lines are drawn just before their labels.
TICKS = """(panel, side) => [...panel.querySelectorAll(`text.${side}`)].map(label => {
  const at = label.previousElementSibling.getPointAtLength(0);
  return [at[side], Number(label.textContent.replace("−", "-"))];
})"""


@pytest.fixture(scope="module")
def site(tmp_path_factory, frames_cache):
    folder = tmp_path_factory.mktemp("site")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(stops, "USUAL_FRAMES", 40)
        patch.setattr(stops, "MOST_FRAMES", 200)
        write_page(chapter("rk.widgets.weibull_life()", HOME_MADE, MANY, prose="Try a shape of 3.3."), folder)
    with served(folder) as address, chromium() as browser:
        yield browser, address


@pytest.fixture
def page(site):
    browser, address = site
    page = browser.new_page(viewport={"width": 390, "height": 800}, has_touch=True)
    page.set_default_timeout(PATIENCE_MS)
    errors, page.requested = [], []
    page.on("pageerror", lambda error: errors.append(error))
    page.on("request", lambda request: page.requested.append(request.url))
    page.goto(address)
    yield page
    assert not errors
    assert all(url.startswith(address.partition("chapters/")[0]) for url in page.requested)
    page.close()


def says(figure, text):
    expect(figure.get_by_role("status")).to_contain_text(text, timeout=PATIENCE_MS)


def painted(panel, kind, log=False):
    """The corners of each mark of this kind, in the units of the axes."""
    (x_at, x), (y_at, y) = (np.array(panel.evaluate(TICKS, side)).T for side in "xy")
    marks = []
    for path in panel.locator(f"svg.{kind} > path").all():
        across, down = np.array(re.findall(r"(-?[\d.]+),(-?[\d.]+)", path.get_attribute("d")), dtype=float).T
        up = np.polyval(np.polyfit(y_at, np.log10(y) if log else y, 1), down)
        marks.append((np.polyval(np.polyfit(x_at, x, 1), across), 10**up if log else up))
    return marks


@pytest.mark.parametrize("width", [390, 900])
def test_the_keyboard_reaches_a_named_value_and_shows_what_the_real_explorer_does(page, width):
    page.set_viewport_size({"width": width, "height": 800})
    figure, real = page.locator("figure").first, rk.widgets.weibull_life()
    slider = figure.get_by_role("slider", name="shape β")
    for _ in range(5):
        if slider.get_attribute("aria-valuetext") != "3.3":
            slider.press("ArrowRight")
    real.sliders["shape"].value = 3.3
    says(
        figure,
        "".join(
            f"{name}: {value}"
            for name, value in re.findall(r"<span>(.*?): <b>(.*?)</b>", real._readout.value)
        ),
    )
    panels = figure.locator(".picture > div").all()
    for panel, (_, pane) in zip(panels, real.plot._pane.children, strict=True):
        (x, y), line, top = painted(panel, "line")[0], pane.marks[0], pane.y.limits[1]
        assert x == pytest.approx(line.x, abs=0.03)
        assert np.minimum(y, top) == pytest.approx(np.minimum(line.y, top), abs=0.001 * top)
    ages, survival = painted(panels[0], "line")[0]
    assert survival == pytest.approx(np.exp(-((np.abs(ages) / 10) ** 3.3)), abs=0.003)
    boxes = [panel.bounding_box() for panel in panels]
    assert len({box["x"] for box in boxes}) == (1 if width == 390 else 3)
    assert min(label.bounding_box()["height"] for label in figure.locator("text.x").all()) >= 12
    assert page.evaluate("document.documentElement.scrollWidth") == width


def test_every_kind_of_control_works_by_touch_and_nothing_jumps(page):
    figure = page.locator("figure").nth(1)
    height = figure.bounding_box()["height"]
    figure.get_by_text("+", exact=True).tap()
    figure.get_by_label("shape").select_option(label="five")
    figure.get_by_label("flipped").tap()
    for _ in range(stops.SAMPLES + 3):
        figure.get_by_role("button", name="Again", exact=True).tap()
    says(figure, "<s>Sum</s>: 5Long")
    left, right = figure.locator(".picture > div").all()
    x, y = painted(left, "line", log=True)[0]
    assert x == pytest.approx([0, 1, 3, 4], abs=0.01) and y == pytest.approx([0.1, 10, 1, 50], rel=0.01)
    assert left.locator("svg.line > path").get_attribute("d").count("M") == 2
    expected = [[[0.5, 1.5, 1.5, 0.5], [0, 0, -2, -2]], [[2.5, 3.5, 3.5, 2.5], [0, 0, 3, 3]]]
    assert np.array(painted(right, "bars")) == pytest.approx(np.array(expected), abs=0.02)
    assert {"<b>x</b>", "<u>line</u>"} <= set(left.locator("text").all_text_contents())
    assert figure.bounding_box()["height"] == height

    figure.get_by_text("+", exact=True).tap()
    says(figure, "⚠ Not <i>three</i>.")
    figure.get_by_role("button", name="Start again").tap()
    says(figure, "<s>Sum</s>: 1")
    assert not figure.get_by_label("flipped").is_checked()


def test_a_third_slider_sends_the_first_back_to_its_start(page):
    figure = page.locator("figure").nth(2)
    for name in "cab":
        figure.get_by_role("slider", name=name).press("End")
    expect(figure).to_have_attribute("data-showing", "1,1,0,0,0,0,0,0,0", timeout=PATIENCE_MS)
    says(figure, "Sum: 2")
    assert "only 2 of the sliders" in figure.locator("figcaption").inner_text()


def test_frames_are_fetched_when_wanted_and_again_after_a_failure(page):
    figure = page.locator("figure").nth(1)
    frames = figure.get_attribute("data-frames").removeprefix("../")
    assert figure.locator("svg.line").count() == 1
    assert not any(url.endswith(frames) for url in page.requested)
    page.route("**/*.bin", lambda route: route.abort())
    figure.get_by_role("slider").press("End")
    says(figure, "could not be fetched")
    page.unroute("**/*.bin")
    figure.get_by_label("shape").select_option(label="five")
    says(figure, "<s>Sum</s>: 4")


def test_the_still_picture_takes_the_same_room_as_the_moving_one(site, page):
    still = site[0].new_page(viewport=page.viewport_size, java_script_enabled=False)
    still.goto(site[1], timeout=PATIENCE_MS)
    assert still.locator(".picture img").count() == 3 and page.locator(".picture img").count() == 0
    assert still.locator("figure").last.bounding_box() == page.locator("figure").last.bounding_box()
    still.close()
