"""The real book, built once: its links, its content, and its pages in a browser."""

import io
import re
from contextlib import redirect_stdout
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote, urlsplit

import nbformat
import pytest
from browser_tools import PATIENCE_MS, chromium

import relkit as rk
from relkit.course.cli import main
from relkit.course.workbook import packaged
from relkit.problems.chapters import CHAPTERS

pytestmark = pytest.mark.xdist_group("site")

PHONE = {"width": 375, "height": 667}
UNFOLD = "document.querySelectorAll('details').forEach(fold => fold.open = true)"
STICKING_OUT = """() => [...document.querySelectorAll('article, article *')]
    .filter(each => !each.parentElement.closest('.formula, .table-wrapper, pre'))
    .filter(each => each.getBoundingClientRect().right > 375.5)
    .map(each => each.outerHTML.slice(0, 100))"""


class Page(HTMLParser):
    """`prose` is the article's text outside code and formulas, and `symbols` the text inside formulas."""

    def __init__(self, path):
        super().__init__()
        self.elements, self.prose, self.symbols, self._open = [], "", "", []
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        self.elements.append((tag, dict(attributes)))
        if tag in ("article", "pre", "code", "math"):
            self._open.append(tag)

    def handle_endtag(self, tag):
        if self._open[-1:] == [tag]:
            self._open.pop()

    def handle_data(self, text):
        if self._open == ["article"]:
            self.prose += text
        elif "math" in self._open:
            self.symbols += text

    def values(self, name, tag=None):
        return [found[name] for kind, found in self.elements if name in found and tag in (None, kind)]


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site") / "the bóok"
    with redirect_stdout(io.StringIO()) as printed:
        assert main(["site", "--out", str(folder)]) == 0
    return folder.resolve(), printed.getvalue()


@pytest.fixture(scope="module")
def pages(built):
    return {path: Page(path) for path in sorted(built[0].rglob("*.html"))}


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture
def phone(browser, built):
    """A tab with no network, which must load only the site's own files, and without an error."""
    tab = browser.new_page(viewport=PHONE, offline=True)
    tab.set_default_timeout(PATIENCE_MS)
    requests, errors = [], []
    tab.on("request", lambda request: requests.append(request.url))
    tab.on("pageerror", lambda error: errors.append(error))
    tab.on("console", lambda message: message.type == "error" and errors.append(message.text))
    yield tab
    tab.close()
    assert [url for url in requests if not url.startswith((built[0].as_uri(), "data:"))] == []
    assert errors == []


def test_the_whole_book_is_there_without_a_warning(built, pages):
    folder, printed = built
    names = {"index", "search", "chapters/formula_sheet", "chapters/glossary"}
    names |= {f"{part}/{Path(each.file_name).stem}" for each in CHAPTERS for part in each.sections[:-1]}
    assert "Warning" not in printed
    assert {folder / f"{name}.html" for name in names} <= set(pages)
    assert not (folder / "unfinished").exists()


def test_every_link_and_anchor_leads_somewhere(built, pages):
    anchors = {path: {"", *page.values("id")} for path, page in pages.items()}
    for path, page in pages.items():
        addresses = {*page.values("href"), *page.values("src"), *page.values("action")}
        for link in map(urlsplit, addresses):
            if link.scheme:
                assert link.geturl() in page.values("href", "a")
                continue
            target = (path.parent / unquote(link.path)).resolve() if link.path else path
            assert target.is_file() and target.is_relative_to(built[0]), (path.name, link.path)
            assert unquote(link.fragment) in anchors.get(target, {""}), (path.name, link.geturl())


def test_no_markdown_or_tex_is_left_unset(pages):
    for path, page in pages.items():
        assert re.findall(r".{0,30}(?:\$|\*\*|```|\]\(|\| ?---|\\[a-z]+).{0,30}", page.prose) == [], path
        assert re.findall(r".{0,30}[\\$&].{0,30}", page.symbols) == [], path


@pytest.mark.parametrize(
    "name", [name for name in packaged.files() if re.match(r"(chap|sol).*/(?!00)\d", name)]
)
def test_every_stored_figure_is_shown_and_described(built, pages, name):
    page = pages[(built[0] / name.replace("solutions/", "exercises/")).with_suffix(".html")]
    cells = nbformat.read(packaged.files()[name], as_version=4).cells
    cells = [cell for cell in cells if "live-only" not in cell.metadata.get("tags", ())]
    outputs = [out for cell in cells for out in cell.get("outputs", ()) if "image/png" in out.get("data", ())]
    described = [" ".join(out.metadata["image/png"]["alt"].split()) for out in outputs]
    assert page.values("alt", "img") == described and all(described)
    explorers = sum(out.data.get("text/plain", "").startswith("Explorer") for out in outputs)
    assert page.prose.count("this figure is live") == explorers


def test_every_part_has_its_hints_and_solution_folded(built, pages):
    for path in built[0].glob("exercises/*.html"):
        exercises = rk.exercises(int(path.name[:2]))
        parts = [part for exercise in exercises for part in exercise.parts.values()]
        folds = pages[path].values("class", "details")
        assert folds.count("hint") == sum(len(part.hints) for part in parts)
        assert folds.count("solution") == len(parts) > 0
        assert folds.count("solution library") == len(exercises)
        assert pages[path].values("open") == []


def test_every_page_fits_a_phone_even_when_unfolded(pages, phone):
    for path in pages:
        phone.goto(path.as_uri())
        phone.evaluate(UNFOLD)
        phone.evaluate("document.fonts.ready")
        assert phone.evaluate(STICKING_OUT) == [], path
        assert phone.evaluate("document.documentElement.scrollWidth") <= PHONE["width"], path


def test_hints_come_one_at_a_time_and_a_solution_unfolds_typeset(built, phone):
    phone.goto((built[0] / "exercises/03_system_reliability.html").as_uri())
    fans = phone.locator("section#cooling-fans")
    second_hint = fans.get_by_text("Hint 2 of").first
    assert not second_hint.is_visible()
    fans.get_by_text("Hint 1 of").first.click()
    assert second_hint.is_visible()
    assert "0.9477" not in fans.inner_text() and "k_out_of_n" not in fans.inner_text()

    fans.get_by_text("Solution to (a)").click()
    fans.get_by_text("Solution with the library").click()
    assert "0.9477" in fans.inner_text() and "rk.k_out_of_n" in fans.inner_text()
    assert phone.evaluate("document.fonts.ready.then(fonts => [...fonts].map(f => f.status))") == ["loaded"]
    binomial = fans.locator(".solution mfrac").first.locator("> *")
    upper, lower = binomial.nth(0).bounding_box(), binomial.nth(1).bounding_box()
    assert upper["y"] + upper["height"] <= lower["y"]


def test_the_search_works_from_files(built, phone):
    phone.goto((built[0] / "search.html").as_uri() + "?q=pivotal")
    phone.locator("#search-results a[href*='chapters/03_system_reliability']").first.click()
    phone.wait_for_url("**/03_system_reliability.html*")
    assert "System reliability" in phone.locator("h1").inner_text()


def test_formulas_follow_the_light_and_dark_schemes(built, phone):
    phone.goto((built[0] / "chapters/03_system_reliability.html").as_uri())
    red = "(selector, part) => +getComputedStyle(document.querySelector(selector))[part].match(/\\d+/)[0]"
    contrast = f"({red})('math', 'color') - ({red})('body', 'backgroundColor')"
    assert phone.evaluate(contrast) < -150
    phone.emulate_media(color_scheme="dark")
    assert phone.evaluate(contrast) > 150
