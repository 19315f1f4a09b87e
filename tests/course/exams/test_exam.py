import re
from pathlib import Path

import pytest
from browser_tools import chromium

import relkit as rk
from relkit.course.cli import main
from relkit.practice.formula_pieces import formula_html
from relkit.practice.markup import to_html
from relkit.practice.texts import solution_text

OWN_EXERCISE = Path(__file__).resolve().parents[3] / "docs" / "own_exercise.py"


def exam(out, *words):
    assert main(["exam", *words, "--out", str(out)]) == 0
    return {path.name: path.read_text(encoding="utf-8") for path in out.rglob("*.*")}


def versions_in(key):
    return [
        rk.exercise(number, int(seed))
        for number, seed in re.findall(r"Exercise (\S+): .*?\(seed (\d+)\)", key)
    ]


def test_each_variant_has_its_own_numbers_and_the_seed_repeats_them(tmp_path):
    words = ["3.2", "8.2", "12.5", "--variants", "5"]
    files = exam(tmp_path / "one", *words, "--seed", "1")
    assert len(files) == 10
    assert len({repr(versions_in(files[f"key-0{n}.html"])[0].figures) for n in range(1, 6)}) == 5
    assert exam(tmp_path / "two", *words, "--seed", "1") == files
    assert exam(tmp_path / "three", *words, "--seed", "2") != files


def test_the_key_holds_the_answers_and_the_paper_none(tmp_path):
    files = exam(tmp_path, "3.2", "3.7", "3.11")
    paper, key = (re.sub(r"base64,[^\")]+", "", files[f"{name}-01.html"]) for name in ("paper", "key"))
    assert len(versions_in(key)) == 3
    for exercise in versions_in(key):
        assert str(exercise.seed) not in paper
        for part in exercise.parts.values():
            for secret in (part.answer_text, part.solution):
                shown = to_html(secret, formula_html).strip().removeprefix("<p>").removesuffix("</p>")
                assert shown in key and shown not in paper
            assert all(slip.name in key and slip.name not in paper for slip in part.slips)


@pytest.mark.parametrize(
    ("words", "complaint"),
    [
        (["3.99"], "no exercise '3.99'"),
        (["3.2", "--variants", "0"], "from 1 to"),
        (["3.1", "--format", "moodle"], "only numbers and choices"),
    ],
)
def test_a_bad_request_writes_nothing(tmp_path, capsys, words, complaint):
    assert main(["exam", *words, "--out", str(tmp_path / "out")]) == 2
    assert complaint in capsys.readouterr().err
    assert not (tmp_path / "out").exists()


def test_a_folder_in_use_is_left_alone(tmp_path, capsys):
    (tmp_path / "marks.txt").write_text("mine")
    assert main(["exam", "3.2", "--out", str(tmp_path)]) == 2
    assert "in use" in capsys.readouterr().err
    assert [path.name for path in tmp_path.iterdir()] == ["marks.txt"]


def test_an_instructors_own_exercise_works_in_a_notebook_and_an_exam(tmp_path):
    own = rk.exercise("H.1", file=OWN_EXERCISE)
    assert own.check(a="96%").correct
    assert own.check(a=0.64)["a"].slip == "both required"
    files = exam(tmp_path, "H.1", "3.2", "--file", str(OWN_EXERCISE), "--title", "<b>Resit</b>")
    assert "smoke alarms" in files["paper-01.html"]
    assert "<b>Resit" not in files["paper-01.html"]


def test_every_formula_of_every_exercise_can_be_printed():
    for exercise in rk.exercises():
        texts = [exercise.statement]
        for part in exercise.parts.values():
            texts += [solution_text(part), *(f"{part.show(slip.value)} {slip.why}" for slip in part.slips)]
        page = to_html("\n\n".join(texts), formula_html)
        assert not re.search(r".{0,40}(\\[a-zA-Z]|\$).{0,40}", page), exercise


def test_a_paper_shows_and_prints_with_no_network(tmp_path):
    exam(tmp_path, "3.4", "3.8")
    with chromium() as browser:
        page = browser.new_context(offline=True).new_page()
        requests = []
        page.on("request", lambda request: requests.append(request.url))
        for name in ("papers/paper-01.html", "keys/key-01.html"):
            page.goto((tmp_path / name).as_uri())
            assert page.evaluate("document.fonts.ready.then(fonts => [...fonts][0].status)") == "loaded"
            assert page.locator("math").first.bounding_box()["width"] > 10
            assert page.evaluate("[...document.images].every(image => image.naturalWidth > 0)")
            assert page.evaluate("document.body.scrollWidth <= document.body.clientWidth")
            for size in ("A4", "Letter"):
                assert 2 <= len(re.findall(rb"/Type /Page\b", page.pdf(format=size))) <= 4
        assert all(url.startswith(("file:", "data:")) for url in requests)


def test_the_setter_is_told_of_parts_that_may_need_a_computer(tmp_path, capsys):
    exam(tmp_path, "3.2", "3.15")
    said = capsys.readouterr().out
    assert "Exercise 3.15 asks for a Python function" in said and "3.2" not in said.split("keys/")[1]


def test_a_long_product_wraps_so_that_the_key_is_not_shrunk_to_fit(tmp_path):
    key = exam(tmp_path, "2.3", "--seed", "5")["key-01.html"]
    assert len(versions_in(key)[0].parts["c"].answer) == 9
    with chromium() as browser:
        page = browser.new_page(viewport={"width": 650, "height": 900})
        page.emulate_media(media="print")
        page.set_content(key)
        page.evaluate("document.fonts.ready")
        assert page.evaluate("document.documentElement.scrollWidth") <= 650
