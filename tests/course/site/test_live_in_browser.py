"""A student on a phone, on a small live site that is served under a sub-path."""

import gzip
import re
import time
from urllib.parse import quote

import nbformat
import pytest
from browser_tools import PATIENCE_MS
from live_site_tools import ON_THE_SITE, build
from playwright.sync_api import expect

import relkit as rk
from relkit.course.cli import main
from relkit.course.site.browser.links import led_to_pages
from relkit.course.site.pages import page_of
from relkit.course.workbook import packaged
from relkit.practice import Chain, Code, Proof, Tree
from relkit.practice.markup import self_contained
from relkit.practice.records import decode
from relkit.problems.chapters import CHAPTERS

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("live site")]
expect.set_options(timeout=PATIENCE_MS)

EXERCISES, CHAPTER = "exercises/03_system_reliability.html", "chapters/03_system_reliability.html"
PROGRESS = "study/progress.html"
FANS = rk.exercise("3.3").answers
# The words that stand out from what is behind them by less than WCAG's 4.5 to 1.
FAINT = """elements => {
    const channels = colour => [...colour.match(/[\\d.]+/g).map(Number), 1];
    const over = ([red, green, blue, cover], under) =>
        [red, green, blue].map((each, at) => cover * each + (1 - cover) * under[at]);
    const behind = element => !element ? [255, 255, 255]
        : over(channels(getComputedStyle(element).backgroundColor), behind(element.parentElement));
    const linear = each => each <= 10 ? each / 3294 : ((each / 255 + 0.055) / 1.055) ** 2.4;
    const light = ([red, green, blue]) =>
        0.05 + 0.2126 * linear(red) + 0.7152 * linear(green) + 0.0722 * linear(blue);
    return elements.filter(element => {
        const paper = behind(element), ink = over(channels(getComputedStyle(element).color), paper);
        return Math.max(light(ink) / light(paper), light(paper) / light(ink)) < 4.5;
    }).map(element => element.outerHTML.slice(0, 100));
}"""


def visit(device, address):
    page = device.new_page()
    page.goto(address)
    return page


def part_of(page, letter="a", number="3.3"):
    return page.locator(f'[data-exercise="{number}"] [data-part="{letter}"]')


def enter(part, text):
    part.get_by_role("textbox").fill(str(text))
    part.get_by_role("textbox").press("Enter")


def has_status(part, status):
    expect(part).to_have_attribute("data-status", status)


def settled(page):
    page.wait_for_selector("[data-checker=idle]")


def saved_by(page, button, path):
    with page.expect_download() as download:
        button.click()
    download.value.save_as(path / download.value.suggested_filename)
    return path / download.value.suggested_filename


def test_wrong_then_right_by_keyboard_with_help_new_numbers_and_a_reload(device, host):
    page = visit(device, host.site + EXERCISES)
    part = part_of(page)
    enter(part, "1 - 0.9477")
    has_status(part, "wrong")
    expect(part.get_by_role("status")).to_contain_text("The complement")
    expect(part.locator(".relkit-reading math")).not_to_have_count(0)

    for key in ("Tab", "Tab", "Enter", "Tab", "Enter"):
        page.keyboard.press(key)
    expect(part.get_by_role("status")).to_contain_text(re.compile("Hint 1 of.*Answer:", re.S))
    expect(page.get_by_role("button", name="Solution, part (a) of exercise 3.3")).to_be_focused()
    enter(part, "94.77%")
    has_status(part, "right")
    assert page.evaluate("document.documentElement.scrollWidth") <= 390

    form = page.locator('[data-exercise="3.3"]')
    form.get_by_role("button", name="New numbers").click()
    expect(form).not_to_have_attribute("data-version", "original")
    fresh = rk.exercise("3.3", int(form.get_attribute("data-version")))
    expect(part.get_by_role("textbox")).to_have_value("")
    assert form.locator("img").get_attribute("alt") == fresh.diagram.alt
    enter(part, fresh.answers["a"])
    has_status(part, "right")
    part_of(page, "b").get_by_role("textbox").fill("<b>half typed")
    page.reload()
    has_status(part, "right")
    expect(part_of(page, "b").get_by_role("textbox")).to_have_value("<b>half typed")
    form.get_by_role("button", name="Original numbers").click()
    expect(part.get_by_role("textbox")).to_have_value("94.77%")


def test_a_slip_is_followed_through_to_a_later_part(device, host):
    page = visit(device, host.site + EXERCISES)
    first, second = (part_of(page, letter, "3.11") for letter in "ab")
    enter(first, "0.03")
    enter(second, "0.03^2")
    has_status(second, "close")
    expect(second.get_by_role("status")).to_contain_text("the fault is in (a)")
    enter(first, "0.0199")
    has_status(second, "wrong")


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_every_control_has_a_name_and_all_words_can_be_read(device, host, theme):
    page = device.new_page()
    page.emulate_media(color_scheme=theme)
    page.goto(host.site + EXERCISES)
    for letter, text in zip("ab", ("1 - 0.9477", FANS["b"]), strict=True):
        enter(part_of(page, letter), text)
    for action in ("Hint", "Solution"):
        part_of(page).get_by_role("button", name=action).click()
    page.get_by_role("button", name="Save a file").click()
    expect(page.locator(".relkit-notices")).to_contain_text("Saved")
    words = page.locator(
        ":is(.relkit-exercise, .relkit-notices) :is(div, p, span, a, button, input, textarea)"
    )
    assert words.evaluate_all(FAINT) == []
    spoken = page.locator("article").aria_snapshot()
    names = re.findall(r"(?m)^ *- '?(?:button|textbox|radio|radiogroup|img|link)\b(.*)", spoken)
    assert len(names) > 100 and [name for name in names if not name.startswith(' "')] == []
    expect(part_of(page).get_by_role("textbox")).to_have_accessible_description(re.compile(r"^\(a\) \w+"))


def test_a_wide_figure_scrolls_and_does_not_shrink_until_it_cannot_be_read(device, host):
    page = visit(device, host.site + CHAPTER)
    sizes = page.locator("article img:visible").evaluate_all(
        "images => images.map(image => [image.offsetWidth, +image.getAttribute('width')])"
    )
    assert max(drawn for _, drawn in sizes) > 560
    assert min(shown / drawn for shown, drawn in sizes) > 0.69
    assert page.evaluate("document.documentElement.scrollWidth") <= 390


def test_it_reads_at_once_and_loses_nothing_done_before_python_has_come(device, host):
    host.open.clear()
    page = device.new_page()
    page.goto(host.site + EXERCISES, wait_until="commit")
    expect(page.locator('[data-exercise="3.3"]')).to_contain_text("A server cabinet")
    enter(part_of(page), FANS["a"])
    part_of(page, "b").get_by_role("button", name="Hint").click()
    part_of(page, "b").get_by_role("textbox").fill("0.99")
    host.open.set()
    has_status(part_of(page), "right")
    expect(part_of(page, "b")).to_contain_text("Hint 1 of")
    expect(part_of(page, "b").get_by_role("textbox")).to_have_value("0.99")


def test_a_checker_that_cannot_be_fetched_says_so_and_the_answer_outlives_the_page(device, host):
    device.route("**/python-*", lambda route: route.abort())
    page = visit(device, host.site + EXERCISES)
    enter(part_of(page), FANS["a"])
    expect(page.locator(".relkit-notices")).to_contain_text("could not be loaded")
    device.unroute("**/python-*")
    page.reload()
    has_status(part_of(page), "right")


def test_two_tabs_share_progress_and_another_site_on_the_host_does_not(device, host):
    first, second = (visit(device, host.site + EXERCISES) for _ in range(2))
    enter(part_of(first), FANS["a"])
    enter(part_of(second, "b"), FANS["b"])
    for page in (first, second):
        has_status(part_of(page), "right")
        has_status(part_of(page, "b"), "right")
        page.close()
    other = visit(device, f"{host.site[:-1]}-2/{EXERCISES}")
    settled(other)
    expect(part_of(other).get_by_role("textbox")).to_have_value("")


def test_a_tab_that_loads_late_does_not_bring_back_an_old_draft(device, host):
    held = []
    device.route("**/python-*", lambda route: held.append(route))

    def waiting_for_python():
        count, page = len(held), visit(device, host.site + EXERCISES)
        while len(held) == count:
            page.wait_for_timeout(50)
        return page

    first = waiting_for_python()
    part_of(first).get_by_role("textbox").fill("0.9")
    second = waiting_for_python()
    expect(part_of(second).get_by_role("textbox")).to_have_value("0.9")
    enter(part_of(first), FANS["a"])
    for page, route in zip((first, second), held[:2], strict=True):
        route.continue_()
        settled(page)
    assert part_of(second).get_attribute("data-status") == "right"


def test_a_file_goes_to_the_notebook_and_back_and_is_handed_in(device, host, workbook, tmp_path, capsys):
    page = visit(device, host.site + EXERCISES)
    enter(part_of(page), FANS["a"])
    file = saved_by(page, page.get_by_role("button", name="Save a file"), workbook)
    assert decode(file.read_bytes())["3.3"].parts["a"].solved
    rk.exercise("3.3").check(b=FANS["b"])
    rk.exercise("1.1").check(**rk.exercise("1.1").answers)

    enter(part_of(page, number="3.2"), "0.123")
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Load a file").click()
    chooser.value.set_files(file)
    has_status(part_of(page, "b"), "right")
    expect(part_of(page, number="3.2").get_by_role("textbox")).to_have_value("0.123")

    page.goto(host.site + PROGRESS)
    expect(page.get_by_role("row", name="3 System reliability")).to_contain_text(re.compile(r"2 of \d+3\.2"))
    page.get_by_role("button", name="Practise").click()
    expect(page.locator("[data-exercise]")).not_to_have_attribute("data-version", "original")
    page.get_by_label("Your name").fill("Zoë Ng")
    (tmp_path / "class").mkdir()
    handed = saved_by(page, page.get_by_role("button", name="hand in"), tmp_path / "class")
    solved = {number for number, record in decode(handed.read_bytes()).items() if record.parts["a"].solved}
    assert solved == {"1.1", "3.3"}
    assert main(["report", str(tmp_path / "class")]) == 0
    assert "Read 1 file" in capsys.readouterr().out
    assert "Zoë Ng" in next((tmp_path / "class").rglob("*.html")).read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("refusal", "words"),
    [
        (
            'IDBFactory.prototype.open = () => { throw new DOMException("", "SecurityError"); };',
            "does not let",
        ),
        ("IDBObjectStore.prototype.put = function () { this.transaction.abort(); throw FULL; };", "is full"),
    ],
)
def test_storage_that_refuses_is_reported_and_the_work_can_be_saved(device, host, tmp_path, refusal, words):
    def with_refusal(route):
        script = (
            f'const FULL = new DOMException("", "QuotaExceededError");\n{refusal}\n{route.fetch().text()}'
        )
        route.fulfill(body=script, content_type="text/javascript")

    device.route("**/worker-*", with_refusal)
    device.add_init_script(
        "Storage.prototype.setItem = () => { throw new DOMException('', 'SecurityError'); }"
    )
    page = visit(device, host.site + EXERCISES)
    for letter in "ab":
        part_of(page, letter).evaluate("part => part.scrollIntoView({block: 'end', behavior: 'instant'})")
        enter(part_of(page, letter), FANS[letter])
        has_status(part_of(page, letter), "right")
    notices = page.locator(".relkit-notices")
    expect(notices).to_contain_text(words)
    page.wait_for_function(
        "([upper, lower]) => upper.getBoundingClientRect().bottom <= lower.getBoundingClientRect().top",
        arg=[part_of(page, "b").get_by_role("status").element_handle(), notices.element_handle()],
    )
    record = decode(saved_by(page, notices.get_by_text("Save a file", exact=True), tmp_path).read_bytes())[
        "3.3"
    ]
    assert [(part.solved, part.tries) for part in record.parts.values()] == [(True, 1), (True, 1)]


def test_a_chapter_once_visited_works_offline_and_a_new_build_replaces_it(device, host, live_site, tmp_path):
    page = visit(device, host.site + CHAPTER)
    page.wait_for_selector("[data-offline=ready]")
    host.down = True
    page.goto(host.site + EXERCISES)
    enter(part_of(page), FANS["a"])
    has_status(part_of(page), "right")
    page.locator('[data-exercise="3.3"]').get_by_role("button", name="New numbers").click()
    has_status(part_of(page), "")
    page.locator('[data-exercise="3.3"] img').evaluate("image => image.decode()")

    build(tmp_path / "again", [3], "--no-solutions")
    host.sites["~ada/course"], host.down = tmp_path / "again", False
    page.goto(host.site)
    kept = "caches.keys().then(([name]) => caches.open(name)).then(cache => cache.keys())"
    old = {path.name for path in live_site.glob("live/*")} - {
        path.name for path in tmp_path.glob("again/live/*")
    }
    assert old
    names = f"{kept}.then(all => all.map(each => each.url.split('/').pop()))"
    deadline = time.monotonic() + PATIENCE_MS / 1000
    while old & set(page.evaluate(names)):
        assert time.monotonic() < deadline
        # An update that fails, or is put off, is tried again at the next visit.
        page.wait_for_timeout(5000)
        page.goto(host.site)
    host.down = True
    page.goto(host.site + EXERCISES)
    page.locator('[data-exercise="3.3"]').get_by_role("button", name="Original numbers").click()
    has_status(part_of(page), "right")
    assert "Solution" not in page.locator("article").inner_text()


def test_a_slider_moves_and_the_first_verdict_costs_at_most_8_mb(browser, host):
    with browser.new_context(viewport={"width": 390, "height": 844}, service_workers="block") as context:
        context.set_default_timeout(PATIENCE_MS)
        page = visit(context, host.site)
        explorer = page.locator(".relkit-frames").first
        explorer.get_by_role("slider").press("ArrowRight")
        expect(explorer.get_by_role("status")).to_contain_text(f"{1 - 0.09**2:.4f}")
        enter(part_of(page, number="3.1"), "p1 (p2 + p3 - p2 p3)")
        has_status(part_of(page, number="3.1"), "right")
    assert sum(len(gzip.compress(file.read_bytes(), 6)) for file in set(host.sent)) < 8e6


def test_a_proof_is_built_by_pointing_and_a_function_points_to_the_notebook(device, host):
    page = visit(device, host.site + "exercises/12_safety_system_testing.html")
    found = {
        type(part): (letter, each.number) for each in rk.exercises(12) for letter, part in each.parts.items()
    }
    letter, number = found[Proof]
    part, proof = part_of(page, letter, number), rk.exercise(number).parts[letter]
    labels = re.findall("[A-Z]", proof.as_text(proof.answer, proof.mark(proof.answer)))
    for label in labels:
        part.get_by_role("group").first.get_by_role("button", name=label, exact=True).press("Enter")
        expect(part.get_by_role("textbox")).to_have_value(re.compile(f"{label}$"))
        expect(part.locator(":focus")).to_have_count(1)
    part.get_by_role("button", name="Check").click()
    has_status(part, "right")

    part = part_of(page, *found[Code])
    expect(part.get_by_role("textbox")).to_have_count(0)
    notebook = device.request.get(part.get_by_role("link").evaluate("link => link.href"))
    assert found[Code][1] in notebook.text()
    part.get_by_role("button", name="Solution").click()
    expect(part.get_by_role("status")).to_contain_text("return ")


@pytest.mark.parametrize("kind", [Tree, Chain])
def test_a_model_is_typed_and_pointed_at_and_its_verdict_comes_into_sight(device, host, kind):
    chapter, number, letter, model = next(
        (chapter, each.number, letter, part)
        for chapter in CHAPTERS
        if chapter.number in ON_THE_SITE
        for each in rk.exercises(chapter.number)
        for letter, part in each.parts.items()
        if isinstance(part, kind)
    )
    page = visit(device, f"{host.site}{page_of('exercises', chapter)}.html")
    page.set_viewport_size({"width": 390, "height": 600})
    part = part_of(page, letter, number)
    enter(part, model.slips[0].value)
    has_status(part, "wrong")
    expect(part.get_by_role("status")).to_be_in_viewport(ratio=0.99)

    part.get_by_role("textbox").fill(model.answer)
    settled(page)
    picked = next(iter(model.moves(model.answer, "").values()))[-1]
    part.locator(f'[data-pick="{picked.label}"]').click()
    expect(part.get_by_role("button", name=picked.label, exact=True, pressed=True)).to_be_visible()
    part.get_by_role("button", name="Remove").press("Enter")
    changes = model.moves(picked.text, picked.selection)["Change it"]
    expect(part.get_by_role("textbox")).to_have_value(next(m.text for m in changes if m.label == "Remove"))
    part.get_by_role("button", name="Undo").press("Enter")
    part.get_by_role("button", name="Check").press("Enter")
    has_status(part, "right")
    assert page.evaluate("document.documentElement.scrollWidth") <= 390


def test_check_waits_for_the_buttons_that_were_pressed_before_it(device, host):
    host.open.clear()
    page = device.new_page()
    page.goto(host.site + EXERCISES, wait_until="commit")
    part, proof = part_of(page, number="3.14"), rk.exercise("3.14").parts["a"]
    for label in re.findall("[A-Z]", proof.as_text(proof.answer, proof.mark(proof.answer))):
        part.get_by_role("button", name=label, exact=True).click()
    part.get_by_role("button", name="Check").click()
    host.open.set()
    expect(part).not_to_have_attribute("data-status", "")
    assert part.get_attribute("data-status") == "right"


def test_a_late_verdict_does_not_pull_back_a_student_who_has_read_on(device, host):
    host.open.clear()
    page = device.new_page()
    page.goto(host.site + EXERCISES, wait_until="commit")
    enter(part_of(page), FANS["a"])
    further = page.get_by_role("button", name="Load a file")
    further.evaluate("button => button.scrollIntoView({behavior: 'instant'})")
    host.open.set()
    has_status(part_of(page), "right")
    settled(page)
    assert not part_of(page).evaluate("part => part.getBoundingClientRect().bottom > 0")


def test_opened_as_a_file_a_page_says_how_to_serve_it(device, live_site):
    page = visit(device, (live_site / EXERCISES).as_uri())
    expect(page.get_by_role("alert")).to_contain_text("python -m http.server")
    expect(part_of(page).get_by_role("textbox")).to_be_disabled()


def test_a_link_in_feedback_can_lead_to_any_heading(live_site):
    for path in live_site.glob("chapters/[0-9]*.html"):
        cells = nbformat.read(packaged.files()[f"chapters/{path.stem}.ipynb"], as_version=4).cells
        prose = "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
        headings, page = re.findall(r"(?m)^###? (.+)", prose), path.read_text(encoding="utf-8")
        assert len(headings) > 4
        for heading in headings:
            link = self_contained(f"[See](../chapters/{path.stem}.ipynb#{quote(heading.replace(' ', '-'))})")
            file, anchor = re.search(r'href="(.*)#(.*)"', led_to_pages(link, "")).groups()
            assert live_site / file == path and f' id="{anchor}"' in page, heading
