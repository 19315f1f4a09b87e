"""A course of a few tiny notebooks, which stands in for the real one."""

import json

import nbformat

from relkit.course.cli import main
from relkit.course.workbook import packaged

CHAPTER = "chapters/03_pumps.ipynb"
EXERCISES = "exercises/03_pumps.ipynb"
SOLUTIONS = "solutions/03_pumps.ipynb"


def markdown(source, slide="-"):
    return nbformat.v4.new_markdown_cell(source, metadata={"slideshow": {"slide_type": slide}})


def code(source, slide="-", tags=()):
    metadata = {"slideshow": {"slide_type": slide}, "tags": list(tags)}
    return nbformat.v4.new_code_cell(source, metadata=metadata)


def write_notebook(path, *cells):
    path.parent.mkdir(parents=True, exist_ok=True)
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    nbformat.write(nbformat.v4.new_notebook(cells=list(cells), metadata={"kernelspec": kernel}), path)


def cells_of(path):
    return json.loads(path.read_bytes())["cells"]


def change(path, index, **fields):
    """Alter one cell, and save the notebook in another layout, as a different program would."""
    notebook = json.loads(path.read_bytes())
    notebook["cells"][index] |= fields
    path.write_text(json.dumps(notebook), encoding="utf-8")


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def install(place, monkeypatch):
    """Write the course under `place`, make it the packaged one, and return its folder."""
    course = place / "course"
    write_notebook(course / "chapters/00_start_here.ipynb", markdown("# Start", "slide"))
    write_notebook(course / CHAPTER, markdown("# Pumps, λ", "slide"), code("1 + 1"))
    write_notebook(course / EXERCISES, markdown(f"See [the solutions](../{SOLUTIONS})."), code("answer = 0"))
    write_notebook(course / SOLUTIONS, code("answer = 2"))
    monkeypatch.setattr(packaged, "root", lambda: course)
    monkeypatch.chdir(place)
    return course


def copy_to(folder, *flags):
    return main(["lab", str(folder), "--copy-only", *flags])
