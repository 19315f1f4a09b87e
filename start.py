"""Install the workbook into .venv, the first time, and start it.

python start.py [DIR] [FLAGS]    open the course in JupyterLab
python start.py test [ARGS]      run the tests
python start.py COMMAND [ARGS]   run a relkit command: reset, present, exam, report, site, build
"""

import hashlib
import io
import os
import re
import signal
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path

if sys.version_info < (3, 11):  # noqa: UP036 - this script is the first thing that an old Python meets
    sys.exit(
        f"The workbook needs Python 3.11 or later, and this is {sys.version.split()[0]}. "
        "Get a newer one from https://www.python.org/downloads/"
    )

ROOT = Path(__file__).resolve().parent
COMMANDS = ("lab", "reset", "present", "exam", "report", "site", "build", "--version")

WINDOWS_PATH_LIMIT = 259
# The longest paths inside the environment and inside the course's folder, with some room to spare.
LONGEST_INSTALLED, LONGEST_OWN = 170, 100
SHORTEN = r"Move the course's folder to a short path, such as C:\relkit, and start again."
NETWORK = "pip could not reach its packages. Check the network, and any proxy or VPN, then start again."
# What pip says, and what to do about it. The first that fits is the cause.
CAUSES = {
    r"No space left|Errno 28|WinError 112|quota exceeded": "The disk is full. Free 2 GB, then start again.",
    r"Long Path|WinError 206|name too long": f"A path is too long. {SHORTEN}",
    r"Permission denied|Access is denied|WinError (5|32)\b": (
        "A file is locked or read-only. Close JupyterLab, pause any program that syncs this folder, "
        "and check that you can write to it. Then start again."
    ),
    r"CERTIFICATE_VERIFY_FAILED": (
        "pip does not trust the server's certificate. Check the computer's clock, and sign in to the Wi-Fi "
        "or try another network. Then start again."
    ),
    # hatchling is fetched first and runs anywhere, so if it can't be found, nothing can.
    r"found for hatchling|Retry\(total=0|Max retries|TimeoutError|ProtocolError|IncompleteRead|"
    r"Connection (reset|aborted)|incomplete-download|connection-(failed|timeout)|HTTP error": NETWORK,
    r"No matching distribution|ResolutionImpossible|resolution-too-deep": (
        "A package has no ready-made build for this Python on this computer. Install a 64-bit Python 3.13 "
        "from https://www.python.org/downloads/, delete the folder {environment}, and start again with it."
    ),
}
# An editable install is found through a .pth file, which Python skips once iCloud has marked it hidden.
SIGNPOST = '''"""Written by start.py: relkit itself is in the course's folder."""

import importlib.util
import sys

spec = importlib.util.spec_from_file_location(__name__, {source!a})
sys.modules[__name__] = importlib.util.module_from_spec(spec)
spec.loader.exec_module(sys.modules[__name__])
'''


def paths_are_limited() -> bool:
    if sys.platform != "win32":
        return False
    import winreg

    try:
        with winreg.OpenKey(winreg.HKEY_LOCAL_MACHINE, r"SYSTEM\CurrentControlSet\Control\FileSystem") as key:
            return not winreg.QueryValueEx(key, "LongPathsEnabled")[0]
    except OSError:
        return True


def has_room(folder: Path, longest: int) -> bool:
    return len(str(folder)) + 1 + longest <= WINDOWS_PATH_LIMIT or not paths_are_limited()


def environment() -> Path:
    """.venv, unless its files would have paths too long for Windows."""
    usual = ROOT / ".venv"
    if has_room(usual, LONGEST_INSTALLED) or any(usual.glob("installed-*")):
        return usual
    short = Path.home() / ".relkit" / hashlib.sha256(os.fsencode(ROOT)).hexdigest()[:8]
    if not (has_room(ROOT, LONGEST_OWN) and has_room(short, LONGEST_INSTALLED)):
        sys.exit(f"The path of this folder is too long for Windows: {len(str(ROOT))} characters. {SHORTEN}")
    return short


def python() -> str:
    return str(environment() / ("Scripts/python.exe" if os.name == "nt" else "bin/python"))


def succeeds(*command: str) -> bool:
    try:
        return subprocess.run(command, capture_output=True).returncode == 0
    except OSError:
        return False


def create_environment() -> None:
    if sysconfig.get_platform() == "win-arm64" and sys.version_info < (3, 12):
        sys.exit(
            "On Windows for ARM, Jupyter needs Python 3.12 or later. "
            "Get it from https://www.python.org/downloads/"
        )
    print(f"Making a private Python environment in {environment()}", flush=True)
    if subprocess.call([sys.executable, "-m", "venv", "--clear", str(environment())]):
        sys.exit(
            "Python could not make the environment. If its venv module is missing, install it "
            "(on Debian or Ubuntu: sudo apt install python3-venv); otherwise check that you can "
            "write to this folder. Then start again."
        )


def link_to_course() -> None:
    """Let everything that runs in the environment, kernels too, import relkit from this folder."""
    signpost = SIGNPOST.format(source=str(ROOT / "relkit" / "__init__.py")).encode()
    for packages in [*environment().glob("Lib/site-packages"), *environment().glob("lib/*/site-packages")]:
        target = packages / "relkit" / "__init__.py"
        if not target.is_file() or target.read_bytes() != signpost:
            target.parent.mkdir(exist_ok=True)
            target.write_bytes(signpost)
        # Before 3.13 Python reads a .pth file in the locale's encoding, and may not start if that fails.
        for link in packages.glob("*relkit_workbook.pth"):
            if not link.read_bytes().isascii():
                link.unlink()


def pip_install(extra: str) -> str:
    """Install from wheels, so that no compiler is needed. Returns advice if that failed."""
    pip = [python(), "-m", "pip", "install", "--disable-pip-version-check", "--only-binary=:all:"]
    variables = {**os.environ, "PYTHONIOENCODING": f"{sys.stdout.encoding}:backslashreplace"}
    with tempfile.TemporaryFile() as errors:
        command = [*pip, "--editable", f".[{extra}]" if extra else "."]
        failed = subprocess.call(command, cwd=ROOT, env=variables, stderr=errors)
        errors.seek(0)
        complaint = errors.read().decode(sys.stdout.encoding, "replace")
    print(complaint, end="", file=sys.stderr, flush=True)
    if not failed:
        return ""
    # A warning that pip would try again is no cause, unless the try was its last.
    complaint = re.sub(r".*Retry\(total=[1-9].*", "", complaint)
    fitting = (advice for signs, advice in CAUSES.items() if re.search(signs, complaint))
    advice = next(fitting, "If that suggests no cure, delete the folder {environment} and start again.")
    return advice.format(environment=environment())


def has_requirements(extra: str) -> bool:
    import tomllib

    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    wanted = project["dependencies"] + project["optional-dependencies"].get(extra, [])
    return succeeds(python(), "-m", "pip", "install", "--no-index", *wanted)


def install(extra: str) -> None:
    """Install unless a receipt says that this pyproject.toml was fully installed from this folder."""
    state = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    receipts = [environment() / f"installed-{name}" for name in (extra or "course", "course")]
    is_current = receipts[0].is_file() and receipts[0].read_bytes() == state.encode()
    link_to_course()
    if is_current and succeeds(python(), "-I", "-c", "import relkit"):
        return
    if not succeeds(python(), "-m", "pip", "--version"):
        create_environment()
    print("Installing the workbook. The first time, this needs the network and a few minutes.", flush=True)
    advice = pip_install(extra)
    link_to_course()
    if advice == NETWORK and receipts[0].is_file() and has_requirements(extra):
        print("There is no network, but what is already installed will do.", flush=True)
    elif advice:
        sys.exit(f"The installation failed; pip's reason is above. {advice}")
    for receipt in receipts:
        receipt.write_bytes(state.encode())


def hand_over(*arguments: str) -> int:
    """Run the environment's Python, and leave Ctrl-C to it."""
    if os.name != "nt":
        os.execv(python(), [python(), *arguments])
    signal.signal(signal.SIGINT, lambda *_: None)
    return subprocess.call([python(), *arguments])


def main(arguments: list[str]) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        # Piped output on Windows has a narrow encoding, which may lack a letter of this folder's name.
        sys.stdout.reconfigure(errors="backslashreplace")
    first = arguments[0] if arguments else ""
    if first in ("-h", "--help"):
        print(__doc__)
        return 0
    if first == "test":
        install("test")
        os.chdir(ROOT)
        # loadscope keeps all the cells of a notebook in one worker, in order.
        return hand_over("-m", "pytest", "-n", "2", "--dist", "loadscope", *arguments[1:])
    install("")
    return hand_over("-m", "relkit", *(arguments if first in COMMANDS else ["lab", *arguments]))


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except OSError as error:
        sys.exit(f"The workbook could not start: {error}")
    except KeyboardInterrupt:
        print("\nStopped. Start again to carry on.", file=sys.stderr)
        sys.exit(130)
