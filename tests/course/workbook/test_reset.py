import pytest
import small_course
from small_course import CHAPTER, EXERCISES, SOLUTIONS, change, contents, copy_to

from relkit.basics.storage import WORKBOOK_MARKER
from relkit.course.cli import main


@pytest.fixture
def course(tmp_path, monkeypatch):
    return small_course.install(tmp_path, monkeypatch)


@pytest.fixture
def folder(course, tmp_path):
    copy_to(tmp_path / "mon cahier é")
    return tmp_path / "mon cahier é"


@pytest.mark.parametrize(
    ("place", "typed"),
    [
        ("..", "exercises/3"),
        ("..", f"mon cahier é/{EXERCISES}"),
        (".", r"exercises\03"),
        ("exercises", "03"),
        ("chapters", "exercises/03"),
    ],
)
def test_reset_restores_one_notebook_and_keeps_a_backup(course, folder, monkeypatch, place, typed):
    change(folder / EXERCISES, 1, source="answer = 7")
    change(folder / CHAPTER, 1, source="mine too")
    (folder / "progress.json").write_bytes(b"my answers")
    before = contents(folder)
    monkeypatch.chdir(folder / place)
    assert main(["reset", typed]) == 0
    assert contents(folder) == before | {
        EXERCISES: (course / EXERCISES).read_bytes(),
        "exercises/03_pumps.backup-1.ipynb": before[EXERCISES],
    }


def test_a_second_reset_keeps_the_first_backup(folder):
    for attempt in ("first try", "second try"):
        change(folder / CHAPTER, 1, source=attempt)
        main(["reset", str(folder / CHAPTER)])
    assert b"first try" in (folder / "chapters/03_pumps.backup-1.ipynb").read_bytes()
    assert b"second try" in (folder / "chapters/03_pumps.backup-2.ipynb").read_bytes()


def test_a_restored_notebook_is_updated_again(course, folder):
    change(folder / CHAPTER, 1, source="mine")
    change(course / CHAPTER, 1, source="second edition")
    main(["reset", CHAPTER])
    change(course / CHAPTER, 1, source="third edition")
    copy_to(folder)
    assert b"third edition" in (folder / CHAPTER).read_bytes()


@pytest.mark.parametrize(
    ("typed", "reason"),
    [("03", "could be"), ("chapters/77", "no notebook"), ("progress.json", "no notebook"), ("", "could be")],
)
def test_an_unclear_name_changes_nothing(folder, capsys, typed, reason):
    before = contents(folder)
    assert main(["reset", typed]) == 2
    assert reason in capsys.readouterr().err
    assert contents(folder) == before


def test_reset_does_not_bring_back_solutions_that_were_left_out(folder, capsys):
    copy_to(folder, "--no-solutions")
    assert main(["reset", SOLUTIONS]) == 2
    assert "leaves out the solutions" in capsys.readouterr().err
    assert not (folder / "solutions").exists()


def test_reset_leaves_a_newer_workbook_alone(folder, capsys):
    (folder / WORKBOOK_MARKER).write_text('{"version": 99}', encoding="utf-8")
    before = contents(folder)
    assert main(["reset", CHAPTER]) == 2
    assert "newer relkit" in capsys.readouterr().err
    assert contents(folder) == before


def test_reset_needs_exactly_one_workbook(course, tmp_path, capsys):
    assert main(["reset", CHAPTER]) == 2
    assert "no workbook here" in capsys.readouterr().err
    copy_to(tmp_path / "one")
    copy_to(tmp_path / "two")
    assert main(["reset", CHAPTER]) == 2
    assert "several workbooks here (one, two)" in capsys.readouterr().err
