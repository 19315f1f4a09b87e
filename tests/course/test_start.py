import importlib.metadata
import importlib.util
import io
import os
import subprocess
import sys
import tomllib
import venv
from pathlib import Path

import pytest
from packaging.requirements import Requirement

from relkit.course.cli import COMMANDS

SCRIPT = Path(__file__).parents[2] / "start.py"


@pytest.fixture
def start(tmp_path, monkeypatch):
    """start.py in a folder of its own. It records in `ran` what it would run, and fails what is `broken`."""
    specification = importlib.util.spec_from_file_location("start", SCRIPT)
    start = importlib.util.module_from_spec(specification)
    specification.loader.exec_module(start)
    start.ROOT, start.ran, start.broken, start.complaint = tmp_path, [], None, ""
    start.paths_are_limited = lambda: False
    (tmp_path / "pyproject.toml").write_text("first", encoding="utf-8")

    def call(command, stderr=None, **_):
        start.ran.append("venv" if command[2] == "venv" else f"pip {command[-1]}")
        if stderr:
            assert "--only-binary=:all:" in command
            stderr.write(start.complaint.encode())
        if command[2] == start.broken:
            return 1
        start.environment().mkdir(parents=True, exist_ok=True)
        return 0

    start.succeeds = lambda *_: start.environment().exists()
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


@pytest.mark.parametrize(("broken", "advice"), [("venv", "python3-venv"), ("pip", "reason is above")])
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


OFFLINE = "ERROR: No matching distribution found for hatchling<2,>=1.27"
HICCUP = "WARNING: Retrying (Retry(total=4, connect=None)) after connection broken by 'ReadTimeoutError()'\n"


@pytest.mark.parametrize(
    ("complaint", "advice"),
    [
        (OFFLINE, "Check the network"),
        ("urllib3.exceptions.ReadTimeoutError: Read timed out.", "Check the network"),
        ("WARNING: Retrying (Retry(total=0))\nNo matching distribution found for scipy", "Check the network"),
        (f"[SSL: CERTIFICATE_VERIFY_FAILED]\n{OFFLINE}", "certificate"),
        (f"{HICCUP}ERROR: No matching distribution found for scipy", "no ready-made build"),
        (f"{HICCUP}OSError: [Errno 28] No space left on device", "disk is full"),
        ("HINT: this system does not have Windows Long Path support enabled.", "short path"),
        ("OSError: [WinError 32] The process cannot access the file", "locked"),
        (f"{HICCUP}Something new", "delete the folder"),
    ],
)
def test_the_advice_fits_the_cause(start, capsys, complaint, advice):
    start.broken, start.complaint = "pip", complaint
    with pytest.raises(SystemExit, match=advice) as stopped:
        start.main([])
    assert ("Check the network" in str(stopped.value)) == (advice == "Check the network")
    assert complaint in capsys.readouterr().err


def test_an_update_needs_no_network_if_the_packages_are_there(start):
    start.main([])
    (start.ROOT / "pyproject.toml").write_bytes(SCRIPT.with_name("pyproject.toml").read_bytes())
    start.broken, start.complaint = "pip", OFFLINE
    start.succeeds = lambda *command: "--no-index" not in command
    with pytest.raises(SystemExit, match="Check the network"):
        start.main([])
    start.succeeds = lambda *_: True
    assert start.main([]) is None and start.ran[-1] == ("relkit", "lab")


def move(start, monkeypatch, name):
    """Give the course a new folder, on a system whose limit treats the present one as a drive's root."""
    home = start.ROOT
    start.WINDOWS_PATH_LIMIT += len(str(home)) - len("C:")
    start.paths_are_limited = lambda: True
    monkeypatch.setattr(Path, "home", lambda: home)
    start.ROOT = home / name
    start.ROOT.mkdir()
    (start.ROOT / "pyproject.toml").write_text("first", encoding="utf-8")


@pytest.mark.parametrize(("length", "is_inside"), [(60, True), (98, False), (150, False)])
def test_a_long_windows_path_gets_its_environment_elsewhere(start, monkeypatch, length, is_inside):
    move(start, monkeypatch, "x" * (length - 3))
    start.main([])
    start.main([])
    assert start.ran == ["venv", "pip .", ("relkit", "lab"), ("relkit", "lab")]
    assert (start.ROOT / ".venv").exists() == is_inside == Path(start.python()).is_relative_to(start.ROOT)


def test_a_finished_environment_stays_where_it_is(start, monkeypatch):
    move(start, monkeypatch, "x" * 90)
    (start.ROOT / ".venv").mkdir()
    (start.ROOT / ".venv" / "installed-course").touch()
    assert start.environment() == start.ROOT / ".venv"


def test_a_path_too_long_for_the_notebooks_is_refused_before_anything_is_done(start, monkeypatch):
    move(start, monkeypatch, "x" * 160)
    with pytest.raises(SystemExit, match="too long for Windows.*Move the course"):
        start.main([])
    assert not start.ran


def test_the_longest_paths_are_allowed_for(start):
    installed = importlib.metadata.files("jupyterlab")
    assert max(len(f"Lib/site-packages/{path}") for path in installed) <= start.LONGEST_INSTALLED
    notebook = max((path.stem for path in SCRIPT.parent.glob("chapters/*.ipynb")), key=len)
    assert len(f"my-workbook/exercises/.ipynb_checkpoints/{notebook}-checkpoint.ipynb") <= start.LONGEST_OWN


def test_a_narrow_output_does_not_stop_the_start(start, monkeypatch):
    move(start, monkeypatch, "Łódź")
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(io.BytesIO(), encoding="cp1252"))
    start.main([])
    assert rb"\u0141" in sys.stdout.buffer.getvalue() and start.ran[-1] == ("relkit", "lab")


def test_an_old_environment_finds_relkit_with_no_pth_file_and_no_pip(start, monkeypatch, tmp_path):
    move(start, monkeypatch, "Zoë's; Łódź")
    (start.ROOT / "relkit").mkdir()
    (start.ROOT / "relkit" / "__init__.py").write_text("from relkit.part import answer", encoding="utf-8")
    (start.ROOT / "relkit" / "part.py").write_text("answer = 42", encoding="utf-8")
    (start.ROOT / "relkit" / "__main__.py").write_text("print('launched')", encoding="utf-8")
    start.main([])
    venv.create(start.environment(), symlinks=os.name != "nt")
    start.succeeds = lambda *command: subprocess.run(command).returncode == 0
    start.main([])
    assert start.ran[2:] == [("relkit", "lab")] * 2

    def printed(*words):
        return subprocess.check_output([start.python(), "-I", *words], cwd=tmp_path).strip()

    assert printed("-m", "relkit") == b"launched"
    assert printed("-c", "import relkit; print(relkit.answer)") == b"42"


def test_every_dependency_has_an_upper_bound():
    project = tomllib.loads(SCRIPT.with_name("pyproject.toml").read_text(encoding="utf-8"))["project"]
    for requirement in map(Requirement, project["dependencies"]):
        assert {bound.operator for bound in requirement.specifier} == {">=", "<"}, requirement
        assert importlib.metadata.version(requirement.name) in requirement.specifier, requirement
