"""Notebooks that come alive by themselves, beyond the first sitting."""

import json
import urllib.error
from itertools import groupby

import pytest
from browser_tools import (
    KERNEL,
    NOTEBOOK,
    PATIENCE_MS,
    Lab,
    chromium,
    jupyter_lab,
    open_notebook,
    restart_kernel,
    wait_until_awake,
    wait_until_idle,
)
from playwright.sync_api import expect
from small_course import cells_of, change, code, write_notebook

from relkit.course.workbook import packaged
from relkit.course.workbook.lab import START_PAGE

pytestmark = pytest.mark.slow
expect.set_options(timeout=PATIENCE_MS)

# Notes where one cell is in every frame. The newest observer is the last thing to run before painting.
WATCH = f"""(place) => {{
    const cell = {NOTEBOOK}.content.widgets[place].node;
    window.tops = [];
    const look = () => {{
        new ResizeObserver((_, observer) => {{
            tops.push(cell.getBoundingClientRect().top);
            observer.disconnect();
        }}).observe(document.body);
        requestAnimationFrame(look);
    }};
    look();
}}"""


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("waking") / "workbook"


@pytest.fixture(scope="module")
def lab(folder):
    with jupyter_lab(folder) as lab:
        yield lab


@pytest.fixture
def page(browser):
    page = browser.new_page(viewport={"width": 1300, "height": 900})
    yield page
    page.close()


def named(start):
    return next(name for name in packaged.files() if name.startswith(start))


def place_of(notebook, start):
    return next(at for at, cell in enumerate(cells_of(notebook)) if "".join(cell["source"]).startswith(start))


def value_of(page, expression):
    request = json.dumps({"code": "", "silent": True, "user_expressions": {"value": expression}})
    reply = page.evaluate(f"async () => (await {KERNEL}.requestExecute({request}).done).content")
    return reply["user_expressions"]["value"]["data"]["text/plain"]


def test_the_page_stays_put_through_waking_a_restart_and_a_cull_and_closes_unasked(page, lab, folder):
    name = named("exercises/03")
    before, plans = (folder / name).read_bytes(), []
    page.route("**/relkit/plan", lambda route: plans.append(route))
    open_notebook(page, lab, name)
    place = place_of(folder / name, "## 3.6")
    for _ in range(3):  # Cells take their true height only as they come near.
        page.evaluate(f"{NOTEBOOK}.content.widgets[{place}].node.scrollIntoView()")
        page.wait_for_timeout(1000)
    page.evaluate(WATCH, place)
    plans[0].continue_()
    page.unroute("**/relkit/plan")
    wait_until_awake(page)
    restart_kernel(page)
    wait_until_awake(page)

    lab.request(f"api/kernels/{page.evaluate(f'{KERNEL}.id')}", "DELETE")
    page.wait_for_function(f"() => !{KERNEL}")
    page.wait_for_timeout(3000)
    assert name not in [session["path"] for session in lab.request("api/sessions")]
    page.get_by_role("heading", name="3.6").click()
    wait_until_awake(page)
    exercise = page.locator(".relkit-exercise", has_text="Exercise 3.6")
    tops = page.evaluate("tops")
    assert max(tops) - min(tops) < 3, [(top, len(list(frames))) for top, frames in groupby(tops)]
    exercise.get_by_role("textbox").first.fill("0")
    exercise.get_by_role("textbox").first.press("Enter")
    expect(exercise.locator(".relkit-wrong")).to_be_visible()

    page.evaluate(f"{NOTEBOOK}.close()")
    expect(page.locator(".jp-NotebookPanel")).to_have_count(0)
    assert (folder / name).read_bytes() == before


def test_a_changed_cell_holds_what_builds_on_it_and_an_edit_outlasts_waking(page, lab, folder):
    notebook = folder / START_PAGE
    place = place_of(notebook, "pumps = ")
    change(notebook, place, source='pumps = rk.parallel("A", "B", "C")')
    open_notebook(page, lab, START_PAGE)
    wait_until_awake(page)
    expect(page.locator(".relkit-held")).to_have_count(2)
    expect(page.locator(".relkit-explorer")).to_have_count(0)
    assert value_of(page, "'pumps' in globals()") == "False"

    page.evaluate(f"{NOTEBOOK}.model.cells.get(0).sharedModel.setSource('My notes')")
    restart_kernel(page)
    wait_until_awake(page)
    page.evaluate(f"{NOTEBOOK}.close()")
    page.get_by_role("dialog").get_by_role("button", name="Save", exact=True).click()
    expect(page.locator(".jp-NotebookPanel")).to_have_count(0)
    assert "".join(cells_of(notebook)[0]["source"]) == "My notes"


def test_solutions_record_nothing_and_a_reload_keeps_the_students_variables(page, lab, folder):
    (folder / "progress.json").unlink(missing_ok=True)
    open_notebook(page, lab, named("solutions/01"))
    wait_until_awake(page)
    assert value_of(page, "ex.number").startswith("'1.")
    value_of(page, "globals().update(ex='mine')")
    cells_run = int(value_of(page, "len(In)"))
    page.reload()
    wait_until_awake(page)
    assert int(value_of(page, "len(In)")) > cells_run
    assert value_of(page, "ex") == "'mine'"
    assert not list(folder.rglob("progress.json"))


def test_code_run_during_waking_comes_after_all_the_courses_cells(page, lab):
    page.set_default_timeout(PATIENCE_MS)
    page.goto(f"{lab.url(named('exercises/12'))}&reset")
    page.locator(".relkit-part").first.wait_for(state="attached")
    cells_run = value_of(page, "len(In)")
    wait_until_awake(page)
    assert value_of(page, "len(In)") == cells_run


def test_a_notebook_that_is_not_the_courses_is_left_alone(page, lab, folder):
    write_notebook(folder / "chapters/mine.ipynb", code("import relkit as rk"))
    open_notebook(page, lab, "chapters/mine.ipynb")
    wait_until_awake(page)
    assert value_of(page, "'rk' in globals()") == "False"


@pytest.mark.parametrize(("token", "refusal"), [("wrong", "403"), (None, "400")])
def test_the_plan_needs_the_token_and_a_notebook(lab, token, refusal):
    with pytest.raises(urllib.error.HTTPError, match=refusal):
        Lab(lab.address, token or lab.token, lab.log).request("relkit/plan", "POST")


def test_no_run_leaves_the_line_that_says_what_to_do(page, tmp_path):
    folder = tmp_path / "workbook"
    with jupyter_lab(folder, "lab", str(folder), "--no-run", "--expose-app-in-browser") as lab:
        open_notebook(page, lab, START_PAGE)
        page.wait_for_timeout(2000)
        wait_until_idle(page)
        assert value_of(page, "'rk' in globals()") == "False"
        expect(page.get_by_text("Not live yet")).to_have_count(3)
