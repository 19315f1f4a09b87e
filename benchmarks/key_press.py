"""From a key press to the new picture in Chromium, against a widget that draws nothing."""

import statistics
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import nbformat
from timing import Result

sys.path.append(str(Path(__file__).resolve().parents[1] / "tests"))
from browser_tools import chromium, find_browser, jupyter_lab, open_notebook, run_all  # noqa: E402

PRESSES = 40
EXPLORER = 'import relkit as rk\nrk.widgets.reliability_curve(rk.parse("(1 | 2) & (3 | 4)"))'
EMPTY = """import ipywidgets
slider, label = ipywidgets.FloatSlider(0.9, max=1, step=0.01), ipywidgets.Label("0.9")
slider.observe(lambda change: setattr(label, "value", str(change.new)), "value")
ipywidgets.VBox([slider, label]).add_class("empty")"""
# The clock stops when the frame that holds the reply is on the screen. Element Timing reports that for
# text but not for SVG, so a full stop is added to the reply.
STOPWATCH = """(target) => {
    window.elapsed = new Promise((resolve) => {
        let start;
        document.addEventListener("keydown", (key) => start = key.timeStamp, {once: true, capture: true});
        new PerformanceObserver((entries, observer) => {
            observer.disconnect();
            resolve((entries.getEntries()[0].renderTime - start) / 1000);
        }).observe({type: "element"});
        new MutationObserver((_, observer) => {
            observer.disconnect();
            const stop = '<div elementtiming="reply" style="position:absolute">.</div>';
            target.insertAdjacentHTML("afterbegin", stop);
        }).observe(target, {childList: true});
    });
}"""
TARGETS = (".relkit-explorer .widget-html-content:has([role=img])", ".empty > .widget-label")


def results() -> Iterator[Result]:
    if not find_browser():
        raise FileNotFoundError("this needs Chromium or Chrome")
    with tempfile.TemporaryDirectory() as scratch, chromium() as browser:
        folder = Path(scratch, "workbook")
        with jupyter_lab(folder) as lab:
            cells = [nbformat.v4.new_code_cell(source) for source in (EXPLORER, EMPTY)]
            kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
            nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=kernel), folder / "keys.ipynb")
            page = browser.new_page(viewport={"width": 1280, "height": 1000})
            open_notebook(page, lab, "keys.ipynb")
            run_all(page)
            times: dict[str, list[float]] = {target: [] for target in TARGETS}
            for _ in range(PRESSES):
                for target, samples in times.items():
                    page.locator(target.split()[0]).get_by_role("slider").focus()
                    page.wait_for_timeout(200)
                    page.locator(target).evaluate(STOPWATCH)
                    page.keyboard.press("ArrowLeft")
                    samples.append(page.evaluate("window.elapsed"))
    ours, theirs = map(statistics.median, times.values())
    yield Result("key press to picture", ours, theirs, target=1 / 1.5)
