from pathlib import Path

import nbformat
import pytest
import small_course
from small_course import CHAPTER, cells_of, change, code, markdown, write_notebook

from relkit.course.cli import main
from relkit.course.slides import present

DECK = "chapters/03_pumps.slides.ipynb"


@pytest.fixture
def launches(monkeypatch):
    launches = []
    monkeypatch.setattr(present, "launch", lambda *arguments: launches.append(arguments) or 0)
    return launches


@pytest.fixture
def folder(tmp_path, monkeypatch, launches):
    small_course.install(tmp_path, monkeypatch)
    small_course.copy_to(tmp_path / "my-workbook")
    return tmp_path / "my-workbook"


@pytest.mark.parametrize("typed", ["3", "03", CHAPTER])
def test_the_deck_is_opened_with_settings_that_do_not_outlive_it(folder, launches, typed):
    assert main(["present", typed, "--port", "9000"]) == 0
    ((served, page, flags, *_),) = launches
    assert (served, page, flags[-1]) == (folder.resolve(), DECK, "--port=9000")
    name, _, settings = flags[0].partition("=")
    assert name == "--LabApp.user_settings_dir" and not Path(settings).parent.exists()


def test_prose_is_left_out_all_code_is_kept_and_the_chapter_is_unchanged(folder):
    write_notebook(
        folder / CHAPTER,
        code("setup", "skip"),
        markdown("title"),
        markdown("prose", "notes"),
        code("aside", "notes"),
        markdown("links", "skip"),
        code("figure", "", ["hide-input"]),
        markdown("result", "fragment"),
        code(""),
    )
    before = (folder / CHAPTER).read_bytes()
    main(["present", "3"])
    deck = nbformat.read(folder / DECK, 4)
    nbformat.validate(deck)
    assert [(cell.source, cell.metadata.slideshow.slide_type) for cell in deck.cells] == [
        ("setup", "skip"),
        ("title", "slide"),
        ("aside", "skip"),
        ("figure", None),
        ("result", "fragment"),
    ]
    assert "hide-input" in deck.cells[3].metadata.tags
    assert (folder / CHAPTER).read_bytes() == before


def test_a_deck_that_was_only_run_follows_the_chapter(folder):
    main(["present", "3"])
    change(folder / DECK, 1, execution_count=1)
    change(folder / CHAPTER, 1, source="my example")
    main(["present", "3"])
    assert cells_of(folder / DECK)[1]["source"] == "my example"


@pytest.mark.parametrize("edit", [{"source": "mine"}, {"metadata": {"slideshow": {"slide_type": "slide"}}}])
def test_an_edited_deck_is_kept(folder, capsys, edit):
    main(["present", "3"])
    change(folder / DECK, 1, **edit)
    mine = (folder / DECK).read_bytes()
    assert main(["present", "3"]) == 0
    assert (folder / DECK).read_bytes() == mine
    assert "Kept your changes" in capsys.readouterr().out


@pytest.mark.parametrize("typed", ["15", "pumps", "", "3.2"])
def test_an_unknown_chapter_is_refused_before_anything_is_written(folder, tmp_path, capsys, typed):
    assert main(["present", typed, "--folder", "new"]) == 2
    assert "choose from 00, 03" in capsys.readouterr().err
    assert not (tmp_path / "new").exists()


@pytest.mark.parametrize(
    ("data", "reason"),
    [(b"{", "relkit reset"), (b"[]", "relkit reset"), (b'{"cells": [], "metadata": {}}', "no slides")],
)
def test_a_chapter_that_gives_no_slides_is_named(folder, capsys, data, reason):
    (folder / CHAPTER).write_bytes(data)
    assert main(["present", "3"]) == 2
    assert reason in capsys.readouterr().err
