"""The answer panel in the real JupyterLab, worked by keyboard."""

import shutil

import nbformat
import new_kinds
import pytest
from browser_tools import PATIENCE_MS, chromium, jupyter_lab, open_notebook, run_all
from playwright.sync_api import expect

expect.set_options(timeout=PATIENCE_MS)
CELLS = [
    'import relkit as rk\nex = rk.exercise("N.1", file="new_kinds.py")\nex',
    "ex.check(d=max)",
]


@pytest.mark.slow
def test_typing_pointing_and_a_function_from_a_cell(tmp_path):
    folder = tmp_path / "workbook"
    with chromium() as browser, jupyter_lab(folder) as lab:
        shutil.copy(new_kinds.__file__, folder)
        notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(cell) for cell in CELLS])
        notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python"}
        nbformat.write(notebook, folder / "own.ipynb")
        page = browser.new_page(viewport={"width": 1200, "height": 1400})
        open_notebook(page, lab, "own.ipynb")
        run_all(page)
        first, second, proof, code = (page.locator(".relkit-part").nth(n) for n in range(4))
        expect(code.locator(".relkit-wrong")).to_contain_text("it should give")
        page.wait_for_function(
            "[...document.fonts].some(f => /Relkit/.test(f.family) && f.status == 'loaded')"
        )

        first.get_by_role("textbox").click()
        place = second.bounding_box()
        page.keyboard.type("(1/2 - 1/5) / 1")
        expect(first.locator(".relkit-reading math").first).to_be_visible()
        assert second.bounding_box() == place
        page.keyboard.press("Enter")
        expect(first.locator(".relkit-wrong")).to_be_visible()
        expect(first.get_by_role("textbox")).to_have_value("(1/2 - 1/5) / 1")

        second.get_by_role("textbox").focus()
        page.keyboard.type("0.3^2\n")
        expect(second.locator(".relkit-close")).to_contain_text("method is right")

        for count, label in enumerate("ADCB", start=1):
            button = proof.get_by_role("button", name=label, exact=True)
            button.press("Enter")
            expect(proof.locator(".relkit-built li")).to_have_count(count)
            expect(button).to_be_focused()
        proof.get_by_role("button", name="Check").press("Space")
        expect(proof.locator(".relkit-right")).to_be_visible()
