"""The `relkit` command. Each subcommand is a module with `add_arguments(parser)` and `run(arguments)`."""

import argparse
import io
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import NamedTuple

from relkit import __version__


class Command(NamedTuple):
    module: str
    help: str
    takes_jupyter_flags: bool = False


COMMANDS = {
    "lab": Command("workbook.lab", "copy the notebooks to your own folder and open JupyterLab there", True),
    "reset": Command("workbook.reset", "restore one notebook of your workbook, keeping a backup"),
    "present": Command("slides.present", "open a chapter as slides with live sliders", True),
    "exam": Command("exams.exam", "write exam papers and their keys, each with its own numbers"),
    "report": Command("reports.report", "summarise the progress files that a class handed in"),
    "site": Command("site.command", "build the book as a static site"),
    "build": Command("authoring.build", "refresh the course's own notebooks (for authors)"),
}


def main(argv: Sequence[str] | None = None) -> int:
    _print_any_text()
    words = list(sys.argv[1:] if argv is None else argv)
    overview = _overview_parser()
    name = overview.parse_args(words[:1]).command
    if name is None:
        overview.print_help()
        return 0
    try:
        return _run(name, words[1:])
    except (ValueError, OSError) as error:
        print(f"relkit {name}: {_describe(error)}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130


def _print_any_text() -> None:
    """Piped output on Windows has a narrow encoding. A letter that it lacks is shown by its number."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def _overview_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="relkit",
        description="A course in reliability engineering.",
        epilog="`relkit COMMAND --help` describes a command.",
    )
    parser.add_argument("--version", action="version", version=f"relkit {__version__}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND")
    for name, command in COMMANDS.items():
        commands.add_parser(name, help=command.help)
    return parser


def _run(name: str, words: list[str]) -> int:
    command = COMMANDS[name]
    module = import_module(f"relkit.course.{command.module}")
    parser = argparse.ArgumentParser(prog=f"relkit {name}", description=command.help, allow_abbrev=False)
    module.add_arguments(parser)
    if command.takes_jupyter_flags:
        parser.epilog = "Other flags go to JupyterLab, such as --port 9000 or --no-browser."
        return module.run(_parse_with_jupyter_flags(parser, words))
    return module.run(parser.parse_args(words))


def _parse_with_jupyter_flags(parser: argparse.ArgumentParser, words: list[str]) -> argparse.Namespace:
    from relkit.course.workbook.jupyter import split_off_options

    options, rest = split_off_options(words)
    arguments, switches = parser.parse_known_args(rest)
    if strays := [word for word in switches if not word.startswith("-")]:
        parser.error(f"unexpected {strays[0]!r}; put quotes round a name that has spaces")
    arguments.jupyter_flags = options + switches
    return arguments


def _describe(error: ValueError | OSError) -> str:
    if isinstance(error, OSError) and error.filename:
        return f"cannot use {error.filename}: {error.strerror}"
    return str(error)
