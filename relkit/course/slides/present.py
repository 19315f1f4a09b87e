"""`relkit present`: show a chapter as slides, already run, with live sliders."""

import argparse
import json
import tempfile
from pathlib import Path
from typing import Any

from relkit.basics.storage import write_atomically
from relkit.course.workbook import copying, packaged, page
from relkit.course.workbook.jupyter import Settings, launch
from relkit.course.workbook.manifest import Fingerprint, slide_type, tags

DECK_SUFFIX = ".slides.ipynb"
SETTINGS: Settings = {
    # Cells out of view must be drawn too, and a slide has no use for a cell's buttons.
    "@jupyterlab/notebook-extension:tracker": {"windowingMode": "none", "scrollPastEnd": False},
    "@jupyterlab/cell-toolbar-extension:plugin": {"showToolbar": False},
    # What is tried out during a lecture is kept only if the lecturer saves it.
    "@jupyterlab/docmanager-extension:plugin": {"autosave": False},
}
KEYS = """\
Right, Space or Page Down goes on; Left or Page Up goes back; Home and End jump; F fills the screen.
The arrow keys move a slider that you have clicked, until you press Esc. Ctrl-C here stops the slides."""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("chapter", metavar="CHAPTER", help="its number, such as 12")
    parser.add_argument(
        "--folder",
        metavar="DIR",
        type=Path,
        help=f"your own copy of the course (default: {copying.DEFAULT_FOLDER}, or the workbook you are in)",
    )


def run(arguments: argparse.Namespace) -> int:
    name = _chapter_named(arguments.chapter)
    folder = copying.chosen(arguments.folder)
    deck = (folder / name).with_suffix(DECK_SUFFIX)
    for note in [*copying.prepare(folder), *write_deck(folder / name, deck)]:
        print(note)
    print(f"The slides are in {deck}\n{KEYS}", flush=True)
    # jupyterlab-deck saves "presenting" as a setting, which would make slides of every notebook opened later.
    with tempfile.TemporaryDirectory(prefix="relkit-", ignore_cleanup_errors=True) as scratch:
        flags = [
            f"--LabApp.user_settings_dir={Path(scratch, 'settings')}",
            f"--LabApp.workspaces_dir={Path(scratch, 'workspaces')}",
            "--expose-app-in-browser",
        ]
        flags += [flag for flag in arguments.jupyter_flags if flag not in flags]
        html = page.additions(*(Path(__file__).with_name(name) for name in ("slides.css", "slides.js")))
        return launch(folder, deck.relative_to(folder).as_posix(), flags, SETTINGS, html)


def write_deck(chapter: Path, deck: Path) -> list[str]:
    """Make the slides from the chapter, unless they have been edited. Returns what the lecturer is told."""
    if deck.exists() and _was_edited(deck):
        return [f"Kept your changes to {deck.name}. To make it afresh from the chapter, rename or delete it."]
    try:
        notebook = json.loads(chapter.read_bytes())
        notebook["cells"] = [_for_deck(cell) for cell in notebook["cells"] if _is_needed(cell)]
        notebook["metadata"].pop("widgets", None)
    except (ValueError, KeyError, TypeError, AttributeError):
        raise ValueError(f'{chapter.name} is damaged; `relkit reset "{chapter}"` restores it') from None
    shown = [cell for cell in notebook["cells"] if slide_type(cell) != "skip"]
    if not shown:
        raise ValueError(f"every cell of {chapter.name} is marked as notes or skip, so it has no slides")
    shown[0]["metadata"]["slideshow"] = {"slide_type": "slide"}
    notebook["metadata"]["relkit"] = {"as_made": Fingerprint.of(deck.name, _encode(notebook)).content}
    write_atomically(deck, _encode(notebook))
    return []


def _chapter_named(typed: str) -> str:
    chapters = {
        Path(name).name.partition("_")[0]: name
        for name in packaged.files()
        if name.startswith("chapters/") and name.endswith(".ipynb") and Path(name).name[0].isdigit()
    }
    number = Path(typed).stem.partition("_")[0] if "_" in typed else typed
    if not number or number.zfill(2) not in chapters:
        raise ValueError(f"there is no chapter {typed!r}; choose from {', '.join(chapters)}")
    return chapters[number.zfill(2)]


def _is_needed(cell: dict[str, Any]) -> bool:
    if not "".join(cell["source"]).strip():
        return False
    return cell["cell_type"] == "code" or slide_type(cell) not in ("notes", "skip")


def _for_deck(cell: dict[str, Any]) -> dict[str, Any]:
    # jupyterlab-deck gets stuck on "notes", and knows a continuation only as null.
    kind = {"notes": "skip", "": None}.get(slide_type(cell), slide_type(cell))
    cell["metadata"] = {"slideshow": {"slide_type": kind}, "tags": tags(cell)}
    if cell["cell_type"] == "code":
        cell |= {"outputs": [], "execution_count": None}
        # With this tag, a cell that fails does not stop the rest from running.
        cell["metadata"]["tags"] = sorted({*tags(cell), "raises-exception"})
    return cell


def _was_edited(deck: Path) -> bool:
    data = deck.read_bytes()
    try:
        return json.loads(data)["metadata"]["relkit"]["as_made"] != Fingerprint.of(deck.name, data).content
    except (ValueError, KeyError, TypeError):
        return True


def _encode(notebook: dict[str, Any]) -> bytes:
    return (json.dumps(notebook, indent=1, ensure_ascii=False) + "\n").encode("utf-8")
