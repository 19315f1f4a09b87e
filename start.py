"""Install the workbook into .venv, the first time, and start it.

python start.py [DIR] [FLAGS]    open the course in JupyterLab
python start.py test [ARGS]      run the tests
python start.py COMMAND [ARGS]   run a relkit command: reset, present, exam, report, site, build
"""

import hashlib
import os
import signal
import subprocess
import sys
from pathlib import Path

if sys.version_info < (3, 11):  # noqa: UP036 - this script is the first thing that an old Python meets
    sys.exit(
        f"The workbook needs Python 3.11 or later, and this is {sys.version.split()[0]}. "
        "Get a newer one from https://www.python.org/downloads/"
    )

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = str(VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python"))
COMMANDS = ("lab", "reset", "present", "exam", "report", "site", "build", "--version")


def succeeds(*command: str) -> bool:
    try:
        return subprocess.run(command, capture_output=True).returncode == 0
    except OSError:
        return False


def create_environment() -> None:
    print(f"Making a private Python environment in {VENV}", flush=True)
    if subprocess.call([sys.executable, "-m", "venv", "--clear", str(VENV)]):
        sys.exit(
            "Python could not make the environment. If its venv module is missing, install it "
            "(on Debian or Ubuntu: sudo apt install python3-venv); otherwise check that you can "
            "write to this folder. Then start again."
        )


def install(extra: str) -> None:
    """Install unless a receipt says that this pyproject.toml was fully installed from this folder."""
    state = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    receipts = [VENV / f"installed-{name}" for name in (extra or "course", "course")]
    is_current = receipts[0].is_file() and receipts[0].read_bytes() == state.encode()
    if is_current and succeeds(PYTHON, "-I", "-c", "import relkit"):
        return
    if not succeeds(PYTHON, "-m", "pip", "--version"):
        create_environment()
    print("Installing the workbook. The first time, this needs the network and a few minutes.", flush=True)
    pip = [PYTHON, "-m", "pip", "install", "--disable-pip-version-check", "--editable"]
    if subprocess.call([*pip, f".[{extra}]" if extra else "."], cwd=ROOT):
        sys.exit("The installation failed; pip's reason is above. Check the network, then start again.")
    if not str(ROOT).isascii():
        # Before 3.13 Python reads this file in the locale's encoding, which garbles accents on Windows.
        for link in VENV.glob("**/site-packages/*relkit_workbook.pth"):
            link.write_text(f"import sys; sys.path.append({str(ROOT)!a})\n", encoding="utf-8")
    for receipt in receipts:
        receipt.write_bytes(state.encode())


def hand_over(*arguments: str) -> int:
    """Run the environment's Python, and leave Ctrl-C to it."""
    if os.name != "nt":
        os.execv(PYTHON, [PYTHON, *arguments])
    signal.signal(signal.SIGINT, lambda *_: None)
    return subprocess.call([PYTHON, *arguments])


def main(arguments: list[str]) -> int:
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
    except KeyboardInterrupt:
        print("\nStopped. Start again to carry on.", file=sys.stderr)
        sys.exit(130)
