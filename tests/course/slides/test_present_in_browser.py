import os

import pytest
from browser_tools import PATIENCE_MS, chromium, wait_until_idle
from playwright.sync_api import expect
from slide_tools import ON_SLIDE, failure, overflowing, presented, slide_number, slides
from small_course import code, markdown, write_notebook

from relkit.course.workbook import packaged

CHAPTERS = sorted(path.name[:2] for path in packaged.root().glob("chapters/[0-9][0-9]_*.ipynb"))
# A chapter takes about half a minute.
CHECKED = CHAPTERS if os.environ.get("RELKIT_ALL_SLIDES") else ["03"]


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


def check_that_a_slider_is_live(page):
    slider = page.locator(f"{ON_SLIDE} [role=slider]").first
    picture = page.locator(f"{ON_SLIDE} .relkit-picture").first
    slide, value = slide_number(page), slider.get_attribute("aria-valuetext")
    before = picture.screenshot()
    source = picture.inner_html()
    slider.click()
    for _ in range(3):
        page.keyboard.press("ArrowLeft")
    expect(slider).not_to_have_attribute("aria-valuetext", value, timeout=PATIENCE_MS)
    expect(picture).not_to_have_js_property("innerHTML", source, timeout=PATIENCE_MS)
    wait_until_idle(page)
    frames, marks = page.locator(f"{ON_SLIDE} .relkit-picture").first.locator("svg").all()
    box = marks.bounding_box()
    assert frames.bounding_box() == box
    shape = marks.evaluate("svg => svg.viewBox.baseVal.width / svg.viewBox.baseVal.height")
    assert box["width"] / box["height"] == pytest.approx(shape, rel=0.01)
    assert picture.screenshot() != before
    assert slide_number(page) == slide


def test_a_slider_on_a_slide_changes_the_picture(browser, tmp_path):
    with presented(browser, tmp_path / "cours de fiabilité", "3") as page:
        assert failure(page) == ""
        assert any(page.locator(f"{ON_SLIDE} [role=slider]").count() for _ in slides(page))
        check_that_a_slider_is_live(page)
        number, _ = slide_number(page)
        page.keyboard.press("Escape")
        page.keyboard.press("Home")
        assert slide_number(page)[0] == 1 < number


@pytest.mark.parametrize("chapter", CHECKED)
def test_every_slide_fits_the_projector(browser, tmp_path, chapter):
    with presented(browser, tmp_path / "workbook", chapter) as page:
        assert failure(page) == ""
        assert overflowing(page) == []


@pytest.mark.slow
def test_a_slide_a_little_too_big_is_fitted_and_a_long_wait_is_explained(browser, tmp_path):
    chapter = next(name for name in packaged.files() if name.startswith("chapters/03"))
    # 22 lines of 25 px at a spacing of 1.35 need 743 px in any font, and there are 668.
    write_notebook(tmp_path / "workbook" / chapter, markdown("<br>".join(["Line"] * 22), "slide"))
    with presented(browser, tmp_path / "workbook", "3") as page:
        assert overflowing(page) == []
        page.clock.install()
        page.route("**/static/lab/main.*", lambda route: route.abort())
        page.reload()
        page.clock.fast_forward("02:00")
        expect(page.get_by_role("alert")).to_contain_text("has not started. Reload", timeout=PATIENCE_MS)


def test_keys_hidden_cells_failures_and_overflow(browser, tmp_path):
    chapter = next(name for name in packaged.files() if name.startswith("chapters/03"))
    write_notebook(
        tmp_path / "workbook" / chapter,
        code("answer = 6 * 7", "skip"),
        markdown("# Title", "slide"),
        markdown("Book prose", "notes"),
        code("1 / 0", "skip"),
        code("answer", "-", ["hide-input"]),
        markdown("Revealed", "fragment"),
        markdown("<details><summary>Question</summary>Reply</details>"),
        markdown("Tall " * 900, "slide"),
        markdown("Wide $$" + "a + " * 60 + "b$$", "slide"),
    )
    with presented(browser, tmp_path / "workbook", "3") as page:

        def words_after(key):
            page.keyboard.press(key)
            return " ".join(page.locator(ON_SLIDE).all_inner_texts()).split()

        assert "ZeroDivisionError" in failure(page)
        assert words_after("ArrowLeft") == ["Title", "42"]
        assert words_after("ArrowRight") == ["Title", "42", "Revealed", "Question"]
        assert words_after("Space") == ["Title", "42", "Revealed", "Question", "Reply"]
        assert words_after("PageDown")[0] == "Tall"
        frame = page.locator(".jp-Deck .jp-WindowedPanel-outer").bounding_box()
        assert frame["x"] + frame["width"] <= 1280 and frame["y"] + frame["height"] <= 720
        sizes = [(slide.too_tall > 0, slide.too_wide > 3) for slide in slides(page)]
        assert sizes == [(False, False), (True, False), (False, True)]
