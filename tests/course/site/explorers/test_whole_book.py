"""Every explorer of the book in Chromium, against the real one with its widgets set to the same values."""

import html
import random
import re

import nbformat
import numpy as np
import pytest
from browser_tools import PATIENCE_MS, chromium
from frame_tools import CHAPTERS, served, write_page
from playwright.sync_api import expect

from relkit.course.site.explorers.embedding import plan_of
from relkit.course.site.explorers.running import explorers_of
from relkit.course.site.explorers.stops import Plan
from relkit.plots.frames import Area, frame_of
from relkit.plots.plot import pane_of
from relkit.plots.rendering import place
from relkit.widgets.recording import Recorder

pytestmark = pytest.mark.slow

SET = """(figure, setting) => figure.querySelectorAll("[data-start]").forEach((control, index) => {
  control.focus();
  if (control.type === "button") for (let press = 0; press < setting[index]; press++) control.click();
  else control[control.type === "checkbox" ? "checked" : "value"] = setting[index];
  control.dispatchEvent(new Event("input", { bubbles: true }));
})"""
PAINTED = """figure => [...figure.querySelectorAll(".picture > div")].map(panel => ({
  spines: panel.querySelector(".spines")?.getAttribute("d"),
  routes: [...panel.querySelectorAll("svg:is(.line, .band, .points, .bars, .shape)")].map(
    mark => [...mark.querySelectorAll(":scope > path")].map(path => path.getAttribute("d")).join("")),
  words: [...panel.querySelectorAll("text")].map(text => text.textContent),
}))"""


@pytest.fixture(scope="module")
def browser():
    with chromium() as running:
        yield running


def corners(route):
    return np.array(re.findall(r"(-?[\d.]+),(-?[\d.]+)", route), dtype=float).reshape(-1, 2)


def shares(values, axis):
    scale = (lambda each: np.log10(np.maximum(each, 1e-300))) if axis.log else np.asarray
    low, high = scale(axis.limits)
    return (scale(values) - low) / (high - low)


def assert_same_picture(pane, panel):
    written = [line for mark in pane.marks if mark.kind == "text" for line in mark.look["text"].split("\n")]
    assert set(written) <= set(panel["words"])
    if pane.sheet is not None:
        return
    frame = frame_of(pane, Area(0, 0, 1, 1))
    (left, top), _, (right, bottom) = corners(panel["spines"])
    marks = [mark for mark in pane.marks if mark.kind not in ("text", "hline", "vline") and mark.x.size]
    for mark, route in zip(marks, panel["routes"], strict=True):
        x, y = mark.extent()
        real = np.c_[shares(x, frame.x), shares(y, frame.y)]
        real = real[np.isfinite(real).all(axis=1)]
        shown = (corners(route) - (left, bottom)) / (right - left, top - bottom)
        shown = shown[1:-1] if mark.kind == "points" else shown
        if mark.kind == "bars":
            shown, real = (np.sort(each.reshape(-1, 4, 2), axis=1) for each in (shown, real))
        assert np.clip(shown, -0.1, 1.1) == pytest.approx(np.clip(real, -0.1, 1.1), abs=0.001)


@pytest.mark.parametrize("number", sorted(CHAPTERS))
def test_a_frame_has_the_real_explorers_data_and_readouts(number, browser, tmp_path, monkeypatch):
    every = Plan.settings
    monkeypatch.setattr(Plan, "settings", lambda plan: [random.Random(1).choice(list(every(plan)))])
    cells = nbformat.read(CHAPTERS[number], as_version=4).cells
    write_page(cells, tmp_path)
    with served(tmp_path) as address, browser.new_page(viewport={"width": 390, "height": 800}) as page:
        page.goto(address, timeout=PATIENCE_MS)
        for (position, real), figure in zip(explorers_of(cells), page.locator("figure").all(), strict=True):
            if plan := plan_of(Recorder(real), cells, position):
                [setting] = plan.settings()
                for name, value in plan.values(setting).items():
                    real.sliders[name].value = value
                figure.evaluate(SET, list(setting))
                expect(figure).to_have_attribute(
                    "data-showing", ",".join(map(str, setting)), timeout=PATIENCE_MS
                )
            readouts = html.unescape(re.sub("<[^>]*>", "", real._readout.value))
            assert figure.get_by_role("status").text_content() == readouts
            if not real.error:
                panes = [pane for pane, _ in place(pane_of(real.plot), Area(0, 0, 1, 1))]
                panes = [pane for pane in panes if pane.marks or pane.sheet is None]
                for pane, panel in zip(panes, figure.evaluate(PAINTED), strict=True):
                    assert_same_picture(pane, panel)
        assert page.evaluate("document.documentElement.scrollWidth") == 390
