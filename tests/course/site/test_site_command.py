"""`relkit site` on a tiny course."""

import re

import pytest
from small_course import code, contents, install, markdown, write_notebook

from relkit.course.cli import main
from relkit.course.workbook import packaged

START = "chapters/00_start_here.ipynb"


@pytest.fixture
def course(tmp_path, monkeypatch):
    return install(tmp_path, monkeypatch)


def test_cells_are_shown_folded_or_left_out_and_never_run(course, tmp_path, capsys):
    folded = code("raise SystemExit('folded')")
    folded.metadata["jupyter"] = {"source_hidden": True}
    write_notebook(
        course / START,
        markdown("# Start\n\n[Down](#What's-Next?) or [away](99_gone.ipynb).\n\n% of pumps"),
        markdown("## What's Next?\n\n| one | two |\n|---|---|\n| $P(A|B)$ | second |"),
        folded,
        code("secret_button()", tags=["live-only"]),
    )
    (tmp_path / "empty").mkdir()
    assert main(["site", "--out", "empty"]) == 0
    page = (tmp_path / "empty/index.html").read_text(encoding="utf-8")
    assert "SystemExit" in page.partition("<details")[2].partition("</details>")[0]
    assert "secret_button" not in page and "% of pumps" in page and "<p>second</p>" in page
    assert 'href="#what-s-next"><span class="std std-ref">Down' in page and "99_gone" not in page
    (warning,) = [line for line in capsys.readouterr().out.splitlines() if "Warning" in line]
    assert "99_gone.ipynb" in warning


@pytest.mark.parametrize("out", ["course", f"course/{START}"])
def test_a_folder_in_use_is_left_alone(course, capsys, out):
    before = contents(course)
    assert main(["site", "--out", out]) == 2
    assert "is in use" in capsys.readouterr().err
    assert contents(course) == before


@pytest.mark.parametrize("out", ["new/deeper", "empty"])
def test_a_failed_build_leaves_nothing(course, tmp_path, capsys, out):
    write_notebook(course / START, markdown("# Start\n\n$x^a^b$"))
    (tmp_path / "empty").mkdir()
    before = set(tmp_path.rglob("*"))
    assert main(["site", "--out", out]) == 2
    assert "x^a^b" in capsys.readouterr().err
    assert set(tmp_path.rglob("*")) == before


@pytest.mark.parametrize("text", ["", "[]", '{"nbformat": 4}'])
def test_a_damaged_notebook_is_named(course, tmp_path, capsys, text):
    (course / START).write_text(text, encoding="utf-8")
    assert main(["site", "--out", "new"]) == 2
    assert "00_start_here.ipynb is damaged" in capsys.readouterr().err
    assert not (tmp_path / "new").exists()


def test_the_plain_site_can_leave_out_the_solutions(tmp_path, monkeypatch):
    files = {name: path for name, path in packaged.files().items() if re.search(r"/0[03]_", name)}
    monkeypatch.setattr(packaged, "files", lambda: files)
    assert main(["site", "--no-solutions", "--out", str(tmp_path / "site")]) == 0
    page = (tmp_path / "site/exercises/03_system_reliability.html").read_text(encoding="utf-8")
    assert "Cooling fans" in page and "Hint 1 of" in page
    assert "0.9477" not in page and "Solution" not in page and not (tmp_path / "site/live").exists()
