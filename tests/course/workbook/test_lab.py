import json
import urllib.error
from urllib.parse import urlsplit

import pytest
import small_course
from browser_tools import Lab, jupyter_lab
from small_course import CHAPTER, EXERCISES, SOLUTIONS, cells_of, change, contents, copy_to

from relkit.basics.storage import WORKBOOK_MARKER
from relkit.course.cli import main
from relkit.course.workbook import lab


@pytest.fixture
def course(tmp_path, monkeypatch):
    return small_course.install(tmp_path, monkeypatch)


@pytest.fixture
def folder(course, tmp_path, capsys):
    folder = tmp_path / "Zoë's cours de fiabilité"
    assert copy_to(folder) == 0
    capsys.readouterr()
    return folder


def test_the_first_start_copies_every_notebook(course, folder):
    assert contents(folder) == contents(course) | {WORKBOOK_MARKER: (folder / WORKBOOK_MARKER).read_bytes()}


def test_the_default_folder_is_not_nested_in_itself(course, tmp_path, monkeypatch):
    main(["lab", "--copy-only"])
    monkeypatch.chdir(tmp_path / "my-workbook/chapters")
    main(["lab", "--copy-only"])
    assert list(tmp_path.rglob(WORKBOOK_MARKER)) == [tmp_path / "my-workbook" / WORKBOOK_MARKER]


def test_a_notebook_that_was_only_run_is_brought_up_to_date(course, folder, capsys):
    change(folder / CHAPTER, 1, execution_count=4)
    change(course / CHAPTER, 1, source="2 + 2")
    copy_to(folder)
    assert (folder / CHAPTER).read_bytes() == (course / CHAPTER).read_bytes()
    assert f"Updated {CHAPTER}" in capsys.readouterr().out


@pytest.mark.parametrize(
    "edit",
    [
        {"source": "my own work"},
        {"metadata": {"slideshow": {"slide_type": "slide"}}},
        {"metadata": {"tags": ["hide-input"]}},
    ],
)
def test_an_edited_notebook_is_never_overwritten(course, folder, capsys, edit):
    change(folder / CHAPTER, 1, **edit)
    mine = (folder / CHAPTER).read_bytes()
    copy_to(folder)
    assert "Kept" not in capsys.readouterr().out
    change(course / CHAPTER, 1, source="2 + 2")
    for _ in range(2):
        copy_to(folder)
        assert (folder / CHAPTER).read_bytes() == mine
        assert "a newer version exists" in capsys.readouterr().out


def test_files_that_were_there_first_and_progress_are_left_alone(course, tmp_path):
    folder = tmp_path / "used"
    (folder / "chapters").mkdir(parents=True)
    mine = {CHAPTER: b"\xff not a notebook", "progress.json": b"{", "notes.txt": b"mine"}
    for name, data in mine.items():
        (folder / name).write_bytes(data)
    for flags in ([], ["--no-solutions"], ["--solutions"]):
        assert copy_to(folder, *flags) == 0
        assert mine.items() <= contents(folder).items()


def test_a_deleted_notebook_comes_back(course, folder):
    (folder / CHAPTER).unlink()
    copy_to(folder)
    assert (folder / CHAPTER).read_bytes() == (course / CHAPTER).read_bytes()


def test_leaving_out_the_solutions_is_remembered_and_can_be_undone(folder):
    before = contents(folder)
    for flags in (["--no-solutions"], []):
        copy_to(folder, *flags)
        assert not (folder / "solutions").exists()
        assert cells_of(folder / EXERCISES)[0]["source"] == ["See the solutions."]
    copy_to(folder, "--solutions")
    assert contents(folder) == before


def test_an_edited_solution_is_not_removed(folder, capsys):
    change(folder / SOLUTIONS, 0, source="my notes")
    copy_to(folder, "--no-solutions")
    assert cells_of(folder / SOLUTIONS)[0]["source"] == "my notes"
    assert "because you changed it" in capsys.readouterr().out


@pytest.mark.parametrize(
    "damage",
    [b"", b"\xff\x00\xfe", b"[]", b'{"version": "1"}', b'{"version": 1, "solutions": true, "files": [1]}'],
)
def test_a_damaged_manifest_is_set_aside_and_no_work_is_lost(course, folder, capsys, damage):
    change(folder / EXERCISES, 1, source="answer = 7")
    (folder / WORKBOOK_MARKER).write_bytes(damage)
    assert copy_to(folder) == 0
    assert "damaged" in capsys.readouterr().out
    assert damage in contents(folder).values()
    change(course / CHAPTER, 1, source="2 + 2")
    copy_to(folder)
    assert cells_of(folder / CHAPTER)[1]["source"] == "2 + 2"
    assert cells_of(folder / EXERCISES)[1]["source"] == "answer = 7"


def test_a_workbook_from_a_newer_release_is_opened_but_not_changed(course, folder, capsys):
    (folder / WORKBOOK_MARKER).write_text('{"version": 99}', encoding="utf-8")
    change(course / CHAPTER, 1, source="2 + 2")
    before = contents(folder)
    assert copy_to(folder) == 0
    assert "newer relkit" in capsys.readouterr().out
    assert copy_to(folder, "--no-solutions") == 2
    assert contents(folder) == before


@pytest.mark.parametrize(
    ("place", "reason"), [(".", "originals"), ("chapters/mine", "originals"), (CHAPTER, "is a file")]
)
def test_an_unsuitable_folder_is_refused(course, capsys, place, reason):
    before = contents(course)
    assert copy_to(course / place) == 2
    assert reason in capsys.readouterr().err
    assert contents(course) == before


def test_a_locked_file_is_updated_at_the_next_start(course, folder, capsys, monkeypatch):
    def refuse(*_):
        raise PermissionError(13, "Access is denied")

    change(course / CHAPTER, 1, source="2 + 2")
    before = contents(folder)
    with monkeypatch.context() as locked:
        locked.setattr("os.replace", refuse)
        locked.setattr("time.sleep", lambda _: None)
        assert copy_to(folder) == 0
        assert "03_pumps.ipynb (Access is denied)" in capsys.readouterr().out
        assert contents(folder) == before
        assert copy_to(folder.with_name("new")) == 2
    copy_to(folder)
    assert cells_of(folder / CHAPTER)[1]["source"] == "2 + 2"


def test_other_flags_go_to_jupyterlab(folder, monkeypatch):
    launches = []
    monkeypatch.setattr(lab, "launch", lambda *arguments: launches.append(arguments))
    main(["lab", "--port", "9000", str(folder), "--no-browser", "--ServerApp.base_url=/a/"])
    flags = ["--port=9000", "--ServerApp.base_url=/a/", "--no-browser"]
    assert launches == [(folder.resolve(), "chapters/00_start_here.ipynb", flags)]


def test_the_server_is_on_loopback_and_wants_its_token_whatever_the_configuration(tmp_path):
    folder = tmp_path / "cours de fiabilité"
    careless = tmp_path / "careless.json"
    settings = {"IdentityProvider": {"token": ""}, "ServerApp": {"ip": "localhost"}}
    careless.write_text(json.dumps(settings), encoding="utf-8")
    with jupyter_lab(folder, "lab", str(folder), f"--config={careless}") as server:
        assert urlsplit(server.address).hostname == "127.0.0.1"
        assert "chapters" in [entry["name"] for entry in server.request("api/contents")["content"]]
        with pytest.raises(urllib.error.HTTPError, match="403"):
            Lab(server.address, "wrong", server.log).request("api/contents")
