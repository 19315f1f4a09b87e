import os
import subprocess
import sys
from pathlib import Path

import pytest

import relkit as rk
from relkit.basics import storage
from relkit.practice.progress import Progress, ProgressFile
from relkit.practice.records import decode
from relkit.practice.stores import Store
from relkit.practice.verdicts import EXACTLY_RIGHT, slipped

VERSION_1 = Path(__file__).with_name("progress_version_1.json")


class InMemory(Store):
    def __init__(self, data=None):
        super().__init__("the browser")
        self.data, self.aside, self.broken = data, None, ()

    def read(self):
        if "read" in self.broken:
            raise OSError("busy")
        return self.data

    def write(self, data):
        if "write" in self.broken:
            raise OSError("full")
        self.data = data

    def set_aside(self):
        self.aside, self.data = self.data, None
        return "a spare key"


def work(progress):
    progress.record_answer("3.2", None, "b", "0.99", slipped("one wing", ""))
    progress.record_hints("3.2", "b", 1)
    progress.record_answer("3.2", None, "b", "0.9801", EXACTLY_RIGHT)
    progress.record_solution_seen("3.2", "a")
    progress.record_seed("3.2", 7)


def test_any_store_keeps_the_same_bytes_as_the_file(tmp_path):
    store = InMemory()
    work(Progress(store))
    work(ProgressFile(tmp_path))
    assert store.data == (tmp_path / "progress.json").read_bytes()
    assert decode(store.data)["3.2"].parts["b"].tries == 2


def test_any_store_opens_version_1_and_sets_damage_aside():
    assert Progress(InMemory(VERSION_1.read_bytes())).load()["3.2"].parts["b"].solved
    progress = Progress(store := InMemory(b"{"))
    assert not progress.load() and store.aside == b"{" and "a spare key" in progress.notice


@pytest.mark.parametrize("broken", ["read", "write"])
def test_unsaved_work_is_kept_and_counted_once_and_the_warning_clears(broken):
    smooth, rough = InMemory(), InMemory()
    work(Progress(smooth))
    rough.broken = [broken]
    work(progress := Progress(rough))
    assert "could not be saved" in progress.notice and rough.data is None
    assert progress.load() == decode(smooth.data)
    rough.broken = []
    for _ in range(2):
        progress.record_seed("3.2", 7)
        assert not progress.notice and rough.data == smooth.data


def test_a_later_check_saves_the_answer_that_a_locked_file_refused(workbook, monkeypatch, capsys):
    def refuse(*_):
        raise PermissionError(13, "Access is denied")

    with monkeypatch.context() as scanner:
        scanner.setattr(storage, "PAUSES", ())
        scanner.setattr(os, "replace", refuse)
        rk.exercise("3.2").check(b=0.9801)
    assert "could not be saved" in capsys.readouterr().out
    (workbook / "progress.json").write_bytes(VERSION_1.read_bytes().replace(b'"3.2"', b'"3.4"'))
    rk.exercise("3.7").check(a=0.5)
    assert not capsys.readouterr().out
    assert set(decode((workbook / "progress.json").read_bytes())) == {"3.2", "3.4", "3.7"}


def test_it_works_without_filelock_and_saves_what_is_left_on_exit(tmp_path):
    script = """
import os, pathlib, sys
sys.modules["filelock"] = None
from relkit.practice.progress import ProgressFile
progress, sync = ProgressFile(pathlib.Path(sys.argv[1])), os.fsync
os.fsync = lambda _: os.stat("no such file")
progress.record_seed("3.2", 7)
assert progress.notice
os.fsync = sync
"""
    subprocess.run([sys.executable, "-c", script, tmp_path], check=True, cwd=Path(rk.__file__).parents[1])
    assert decode((tmp_path / "progress.json").read_bytes())["3.2"].seed == 7
