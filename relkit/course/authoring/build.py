"""`relkit build`: refresh the generated cells, write exercises/, and store the outputs."""

import argparse
import os
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError
from nbformat import NotebookNode
from nbformat.v4 import new_notebook, new_output

from relkit.basics.storage import write_atomically
from relkit.course.authoring import notebook_text, reference, summaries
from relkit.course.workbook import packaged
from relkit.problems.ch23 import records
from relkit.problems.chapters import CHAPTERS, START, Chapter
from relkit.widgets.kit import WIDGET_VIEW

DATA_FILES = {f"exercises/{records.FILE_NAME}": records.FILE_TEXT}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("chapters", metavar="N", nargs="*", type=int, help="chapter numbers (default: all)")
    parser.add_argument("--only", choices=packaged.SECTIONS, help="build just this folder's notebooks")


def run(arguments: argparse.Namespace) -> int:
    root = packaged.root()
    if not (root / "pyproject.toml").is_file():
        raise ValueError(
            "this rebuilds the course's originals, so it needs a checkout; use `python start.py build`"
        )
    known = {chapter.number: chapter for chapter in (START, *CHAPTERS)}
    if unknown := [number for number in arguments.chapters if number not in known]:
        raise ValueError(f"there is no chapter {unknown[0]}; give numbers from 0 to {max(known)}")
    for name, text in DATA_FILES.items():
        write_atomically(root / name, text.encode("utf-8"))
    for number in arguments.chapters or known:
        for name, notebook in refreshed(root, known[number]).items():
            if name.startswith(arguments.only or ""):
                print(f"Running {name}", flush=True)
                _execute(notebook, root / name)
                write_atomically(root / name, (nbformat.writes(notebook) + "\n").encode("utf-8"))
    if not arguments.chapters:
        for name, text in (summaries.pages(root) | {"docs/reference.md": reference.page()}).items():
            write_atomically(root / name, text.encode("utf-8"))
    return 0


def refreshed(root: Path, chapter: Chapter) -> dict[str, NotebookNode]:
    """A chapter's notebooks as their sources should be now, by path."""
    name = chapter.file_name
    notebooks = {}
    if chapter.has_reading:
        stored = _read(root / "chapters" / name)
        notebooks[f"chapters/{name}"] = notebook_text.chapter_notebook(chapter, stored)
    if chapter != START:
        solutions = notebook_text.solutions_notebook(chapter, _read(root / "solutions" / name))
        notebooks[f"solutions/{name}"] = solutions
        notebooks[f"exercises/{name}"] = notebook_text.exercises_notebook(chapter)
    return notebooks


def _read(path: Path) -> NotebookNode:
    return nbformat.read(path, as_version=4) if path.exists() else new_notebook()


def _execute(notebook: NotebookNode, path: Path) -> None:
    path.parent.mkdir(exist_ok=True)
    client = NotebookClient(
        notebook, timeout=300, record_timing=False, store_widget_state=False, coalesce_streams=True
    )
    try:
        client.extra_arguments = ["--log-level=ERROR"]
        client.execute(cwd=str(path.parent), env=os.environ | {"RELKIT_PROGRESS": "off"})
    except CellExecutionError as error:
        raise ValueError(f"{path.name} is left as it was, because a cell failed.\n{error}") from None
    notebook.metadata = nbformat.from_dict(notebook_text.METADATA)
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs = [still for output in cell.outputs for still in _without_kernel(output)]


def _without_kernel(output: NotebookNode) -> list[NotebookNode]:
    """An output as it should show before the notebook is run: no dead widget, and text as well as picture."""
    data = output.get("data", {})
    was_live = data.pop(WIDGET_VIEW, None)
    advice = [new_output("display_data", {"text/markdown": notebook_text.NOT_LIVE})] if was_live else []
    if "text/markdown" not in data or "image/png" not in data:
        return [*advice, output]
    picture = {"image/png": data.pop("image/png")}
    return [
        *advice,
        output,
        new_output("display_data", picture, metadata={"image/png": output.metadata.pop("image/png")}),
    ]
