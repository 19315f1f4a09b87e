"""`relkit lab`: prepare the student's own folder and open JupyterLab there."""

import argparse
from pathlib import Path

from relkit.course.workbook import copying
from relkit.course.workbook.jupyter import launch

START_PAGE = "chapters/00_start_here.ipynb"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "folder",
        metavar="DIR",
        nargs="?",
        type=Path,
        help=f"your own copy of the course (default: {copying.DEFAULT_FOLDER}, or the workbook you are in)",
    )
    parser.add_argument(
        "--solutions",
        action=argparse.BooleanOptionalAction,
        help="include or leave out the solutions; the choice is remembered. The answers are still in the "
        "installed package, where a student can read them, so this is for practice and not for marks",
    )
    parser.add_argument("--copy-only", action="store_true", help="prepare DIR without starting JupyterLab")
    parser.add_argument(
        "--no-run", action="store_true", help="don't run the course's own cells when a notebook is opened"
    )


def run(arguments: argparse.Namespace) -> int:
    folder = copying.chosen(arguments.folder)
    for note in copying.prepare(folder, solutions=arguments.solutions):
        print(note)
    print(f"Your workbook is in {folder}", flush=True)
    if arguments.copy_only:
        return 0
    print("Starting JupyterLab. Keep this window open while you work; Ctrl-C stops it.", flush=True)
    if arguments.no_run:
        return launch(folder, START_PAGE, arguments.jupyter_flags, wake=False)
    return launch(folder, START_PAGE, arguments.jupyter_flags)
