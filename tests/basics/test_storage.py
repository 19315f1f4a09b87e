import os

import pytest

from relkit.basics import storage
from relkit.course.cli import main


@pytest.fixture
def scanner(monkeypatch):
    """`scanner(n)` makes the next n renames fail, as they do on Windows while a file is being scanned."""
    replace, refusals = os.replace, []

    def guarded(source, target):
        if refusals:
            raise PermissionError(13, refusals.pop(), str(source))
        replace(source, target)

    monkeypatch.setattr(os, "replace", guarded)
    monkeypatch.setattr(storage.time, "sleep", lambda _: None)
    return lambda count: refusals.extend(["Access is denied"] * count)


def test_a_brief_lock_is_waited_out(tmp_path, scanner):
    scanner(3)
    storage.write_atomically(tmp_path / "notes", b"new")
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == {"notes": b"new"}


def test_a_lasting_lock_keeps_the_old_file_and_names_it(tmp_path, scanner):
    (tmp_path / "notes").write_bytes(b"old")
    scanner(100)
    with pytest.raises(PermissionError) as caught:
        storage.write_atomically(tmp_path / "notes", b"new")
    assert caught.value.filename == str(tmp_path / "notes")
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == {"notes": b"old"}


def test_a_brief_lock_does_not_stop_the_workbook_opening(tmp_path, scanner):
    scanner(1)
    assert main(["lab", str(tmp_path), "--copy-only"]) == 0
    assert (tmp_path / storage.WORKBOOK_MARKER).is_file()
