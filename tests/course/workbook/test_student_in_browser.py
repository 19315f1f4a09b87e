"""A student's first sitting, in the real JupyterLab."""

import re

from browser_tools import PATIENCE_MS, chromium, jupyter_lab, open_notebook, restart_kernel, run_all
from playwright.sync_api import expect

expect.set_options(timeout=PATIENCE_MS)


def test_a_slider_moves_and_an_answer_outlives_the_kernel(tmp_path):
    with chromium() as browser, jupyter_lab(tmp_path / "my workbook") as lab:
        page = browser.new_page(viewport={"width": 1300, "height": 900})
        open_notebook(page, lab, "chapters/00_start_here.ipynb")
        run_all(page)

        explorer = page.locator(".relkit-explorer").first
        picture = explorer.locator(".relkit-picture")
        expect(picture.get_by_role("img")).to_have_accessible_name(re.compile("Reliability against"))
        explorer.get_by_role("slider").focus()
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

        restart_kernel(page)
        expect(exercise).to_have_count(0)
        run_all(page)
        expect(part.get_by_role("textbox")).to_have_value("72%")
        expect(part.locator(".relkit-right")).to_be_visible()

        page.get_by_role("link", name=re.compile("^exercise 1.1")).click()
        expect(page.get_by_role("tab", name=re.compile("^01_probability_rules"))).to_be_visible()
