import importlib.util
import subprocess
import sys
from pathlib import Path

import pytest

from relkit.course.cli import COMMANDS

SCRIPT = Path(__file__).parents[2] / "start.py"


@pytest.fixture
def start(tmp_path, monkeypatch):
    """start.py in a folder of its own. It records in `ran` what it would run, and fails what is `broken`."""
    specification = importlib.util.spec_from_file_location("start", SCRIPT)
    start = importlib.util.module_from_spec(specification)
    specification.loader.exec_module(start)
    start.ROOT, start.VENV, start.ran, start.broken = tmp_path, tmp_path / ".venv", [], None
    (tmp_path / "pyproject.toml").write_text("first", encoding="utf-8")

    def call(command, **_):
        start.ran.append("venv" if command[2] == "venv" else f"pip {command[-1]}")
        if command[2] == start.broken:
            return 1
        start.VENV.mkdir(exist_ok=True)
        return 0

    start.succeeds = lambda *_: start.VENV.exists()
    start.hand_over = lambda *arguments: start.ran.append(arguments[1:])
    monkeypatch.setattr(subprocess, "call", call)
    monkeypatch.chdir(tmp_path)
    return start


def test_only_the_first_start_installs(start):
    start.main([])
    start.main(["my folder", "--port", "9000"])
    assert start.ran == ["venv", "pip .", ("relkit", "lab"), ("relkit", "lab", "my folder", "--port", "9000")]


def test_changed_requirements_are_installed(start):
    start.main([])
    (start.ROOT / "pyproject.toml").write_text("second", encoding="utf-8")
    start.main([])
    assert start.ran[3:] == ["pip .", ("relkit", "lab")]


def test_the_test_tools_are_added_once_and_arguments_passed_on(start):
    for arguments in ([], ["test"], [], ["test", "-k", "bridge"]):
        start.main(arguments)
    assert [step for step in start.ran if isinstance(step, str)] == ["venv", "pip .", "pip .[test]"]
    assert (start.ran[-1][0], *start.ran[-1][-2:]) == ("pytest", "-k", "bridge")


@pytest.mark.parametrize("command", COMMANDS)
def test_every_relkit_command_is_passed_on(start, command):
    start.main([command, "12"])
    assert start.ran[-1] == ("relkit", command, "12")


@pytest.mark.parametrize(("broken", "advice"), [("venv", "python3-venv"), ("pip", "Check the network")])
def test_a_failed_installation_is_explained_and_tried_again(start, broken, advice):
    start.broken = broken
    with pytest.raises(SystemExit, match=advice):
        start.main([])
    start.broken = None
    start.main([])
    assert start.ran[-2:] == ["pip .", ("relkit", "lab")]


def test_help_needs_only_the_standard_library():
    shown = subprocess.run([sys.executable, "-I", "-S", SCRIPT, "--help"], capture_output=True, check=True)
    assert b"python start.py test" in shown.stdout
