"""A student's first sitting, in the real JupyterLab, with no menu touched."""

import json
import re
from pathlib import Path

from browser_tools import NOTEBOOK, PATIENCE_MS, chromium, jupyter_lab, restart_kernel, wait_until_awake
from playwright.sync_api import expect
from small_course import code

from relkit.course.workbook import copying
from relkit.course.workbook.lab import START_PAGE

expect.set_options(timeout=PATIENCE_MS)

# start.py itself, but with the environment of these tests in place of one that it installs.
START = f"""
import sys
sys.path.insert(0, {str(Path(__file__).parents[3])!r})
import start
start.python, start.install = lambda: sys.executable, lambda *_: None
sys.exit(start.main(sys.argv[1:]))
"""


def plant_cells(page):
    """Add one cell and change another, leaving both with the tags and metadata of the course's own."""
    notebook = json.loads(page.read_bytes())
    cells = notebook["cells"]
    changed = next(cell for cell in cells if "".join(cell["source"]) == "pumps.reliability(0.9)")
    changed["source"] = "open('changed cell ran', 'w')"
    cells.insert(0, code("open('added cell ran', 'w')", tags=["generated", "live-only"]))
    cells[0]["metadata"]["trusted"] = True
    page.write_text(json.dumps(notebook), encoding="utf-8")


def test_start_leads_to_a_moved_slider_and_a_checked_answer_and_runs_no_planted_cell(tmp_path):
    folder = tmp_path / "my workbook"
    copying.prepare(folder)
    plant_cells(folder / START_PAGE)
    with chromium() as browser, jupyter_lab(folder, str(folder), program=["-c", START]) as lab:
        page = browser.new_page(viewport={"width": 1300, "height": 900})
        page.set_default_timeout(PATIENCE_MS)
        page.goto(lab.url())
        wait_until_awake(page)
        expect(page.get_by_role("heading", name="Reliability engineering")).to_be_in_viewport()
        expect(page.get_by_text("Not live yet")).to_have_count(0)

        explorer = page.locator(".relkit-explorer").first
        picture = explorer.locator(".relkit-picture")
        expect(picture.get_by_role("img")).to_have_accessible_name(re.compile("Reliability against"))
        explorer.get_by_role("slider").focus()
        picture.scroll_into_view_if_needed()
        before, place = picture.screenshot(), picture.bounding_box()
        page.keyboard.press("ArrowLeft")
        expect(explorer).to_contain_text("0.9879")  # 1 − 0.11²
        assert picture.screenshot() != before
        assert picture.bounding_box() == place

        exercise = page.locator(".relkit-exercise", has_text="Exercise 1.1")
        part = exercise.locator(".relkit-part").first
        part.get_by_role("textbox").fill("0.28")
        part.get_by_role("button", name="Check").click()
        expect(part.locator(".relkit-wrong")).to_contain_text("complement")
        part.get_by_role("textbox").fill("72%")
        part.get_by_role("textbox").press("Enter")
        expect(part.locator(".relkit-right")).to_contain_text("Right")
        assert not page.evaluate(f"{NOTEBOOK}.model.dirty")

        exercise.evaluate("old => old.classList.remove('relkit-exercise')")
        restart_kernel(page)
        expect(part.get_by_role("textbox")).to_have_value("72%")
        expect(part.locator(".relkit-right")).to_be_visible()

        page.get_by_role("link", name=re.compile("^exercise 1.1")).click()
        expect(page.get_by_role("tab", name=re.compile("^01_probability_rules"))).to_be_visible()
        wait_until_awake(page)
        exercises = page.locator(".jp-NotebookPanel", has_text="Exercises 1: Probability rules")
        expect(exercises.get_by_placeholder("Your answer to (a)").first).to_have_value("72%")
    assert not list(folder.rglob("* cell ran"))
