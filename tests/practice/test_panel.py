import asyncio
import html

import pytest
from new_kinds import pumps

from relkit.practice import panel as panel_module
from relkit.practice.notebook_links import with_notebook_links
from relkit.practice.panel import Panel, close_all
from relkit.practice.versions import Version


@pytest.mark.parametrize(
    ("before", "after"), [("0.1", "0.1\n"), ("0.", "0.1\n"), ("0.1", "0.\n1"), ("0.1", "\n")]
)
def test_enter_checks_wherever_the_cursor_is(workbook, before, after):
    row = Panel(Version(pumps)).rows["a"]
    row.field.value = before
    assert "relkit-note" not in row.feedback.value
    row.field.value = after
    assert row.field.value == "0.1" and "relkit-right" in row.feedback.value


def test_a_click_waits_for_the_keys_it_overtook_and_a_pause_saves(workbook, monkeypatch):
    monkeypatch.setattr(panel_module, "SAVE_AFTER_SECONDS", 0.01)
    panel = Panel(Version(pumps))

    async def sitting():
        panel.rows["b"].field.value = "1/"
        assert not (workbook / "progress.json").exists()
        await asyncio.sleep(0.05)
        assert panel.form.progress.load()["N.1"].saved(None)["b"].text == "1/"
        panel.rows["a"].field.value = "0"
        panel.rows["a"].buttons["Check"].click()
        panel.rows["a"].field.value = "0.1"
        while panel.form.parts["a"].verdict is None:
            await asyncio.sleep(0.05)

    asyncio.run(asyncio.wait_for(sitting(), 60))
    record = panel.form.progress.load()["N.1"].parts["a"]
    assert (record.solved, record.tries) == (True, 1)


def test_all_panels_share_one_copy_of_the_font(workbook):
    first, second = Panel(Version(pumps)), Panel(Version(pumps))
    with_font = [each for each in first.box.children if "@font-face" in getattr(each, "value", "")]
    assert with_font == [second.box.children[0]]
    close_all(first.box)
    assert with_font[0].comm is not None


def test_a_button_that_is_pointed_at_stays_the_same_widget(workbook):
    row = Panel(Version(pumps)).rows["c"]
    first_row = row.moves.box.children[0]
    button = first_row.children[2]
    button.click()
    assert row.field.value == "B" and first_row.children[2] is button and "chosen" in button.tooltip


def test_a_link_opens_in_jupyterlab_or_else_in_a_new_tab(tmp_path, monkeypatch):
    for folder in ("chapters", "exercises"):
        (tmp_path / "my course" / folder).mkdir(parents=True)
    (tmp_path / "my course/chapters/01.ipynb").touch()
    monkeypatch.chdir(tmp_path / "my course/exercises")
    link = "[See](../chapters/01.ipynb#Bayes%27-rule)"
    monkeypatch.setenv("JUPYTER_SERVER_ROOT", str(tmp_path))
    arguments = """{"path": "my course/chapters/01.ipynb", "id": "#Bayes'-rule"}"""
    assert arguments in html.unescape(with_notebook_links(link))
    monkeypatch.delenv("JUPYTER_SERVER_ROOT")
    assert 'target="_blank"' in with_notebook_links(link)
