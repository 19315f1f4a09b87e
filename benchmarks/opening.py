"""From asking for a notebook to its first answer box or slider having answered, with no menu touched."""

import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from playwright.sync_api import Page, expect
from timing import Result

from relkit.course.workbook import packaged

sys.path.append(str(Path(__file__).resolve().parents[1] / "tests"))
from browser_tools import PATIENCE_MS, chromium, find_browser, jupyter_lab  # noqa: E402

NOTEBOOKS = ("chapters/00", "chapters/03", "chapters/10", "chapters/12", "exercises/03", "exercises/12")
LIMIT_SECONDS = 10


def results() -> Iterator[Result]:
    """Each time includes loading JupyterLab with an empty cache, and starting the kernel."""
    if not find_browser():
        raise FileNotFoundError("this needs Chromium or Chrome")
    with (
        tempfile.TemporaryDirectory() as scratch,
        chromium() as browser,
        jupyter_lab(Path(scratch, "book")) as lab,
    ):
        for start in NOTEBOOKS:
            name = next(name for name in packaged.files() if name.startswith(start))
            page = browser.new_page(viewport={"width": 1280, "height": 900})
            page.set_default_timeout(PATIENCE_MS)
            began = time.perf_counter()
            page.goto(f"{lab.url(name)}&reset")
            (type_an_answer if start.startswith("exercises") else move_a_slider)(page)
            yield Result(f"opening {start}", time.perf_counter() - began, limit=LIMIT_SECONDS)
            page.close()
            for session in lab.request("api/sessions"):
                lab.request(f"api/sessions/{session['id']}", "DELETE")


def move_a_slider(page: Page) -> None:
    explorer = page.locator(".relkit-explorer:has([role=slider])").first
    explorer.wait_for(state="attached")
    explorer.evaluate("node => node.scrollIntoView()")
    picture, slider = explorer.locator(".relkit-picture"), explorer.locator("[role=slider]").first
    before = picture.inner_html()
    at_start = slider.get_attribute("aria-valuenow") == slider.get_attribute("aria-valuemin")
    slider.click(trial=True)
    slider.press("ArrowRight" if at_start else "ArrowLeft")
    page.wait_for_function("([node, old]) => node.innerHTML !== old", arg=[picture.element_handle(), before])


def type_an_answer(page: Page) -> None:
    part = page.locator(".relkit-part:has(textarea, input[type=text])").first
    part.get_by_role("textbox").fill("0")
    part.get_by_role("textbox").press("Enter")
    expect(part.locator(".relkit-note").first).to_be_visible(timeout=PATIENCE_MS)
