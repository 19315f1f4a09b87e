"""The code cells of each notebook, as the course has them now and as its earlier releases had them.

An edited notebook is kept through an update, so its other cells may be an earlier release's.
"""

import hashlib
import json
from pathlib import Path
from typing import NamedTuple

from relkit.course.workbook import cell_names, packaged
from relkit.course.workbook.manifest import tags

OWN_PYTHON = "own-python"
RELEASED = Path(__file__).with_name("released")
VERSION = 1


class CourseCell(NamedTuple):
    digest: str
    sets: list[str]
    """The names that it defines or alters, apart from those it imports."""
    imports: str

    @classmethod
    def of(cls, source: str) -> "CourseCell":
        return cls(digest(source), sorted(cell_names.names_set(source)), cell_names.imports(source))


def digest(source: str) -> str:
    return hashlib.sha256(source.strip().encode("utf-8", "backslashreplace")).hexdigest()[:32]


def of_notebook(name: str) -> list[list[CourseCell]]:
    """Every edition of a notebook such as `chapters/00_start_here.ipynb`, the installed one first."""
    installed = packaged.files().get(name) if name.endswith(".ipynb") else None
    earlier = [[CourseCell(*cell) for cell in release[name]] for release in _releases() if name in release]
    return [course_cells(installed), *earlier] if installed else earlier


def course_cells(notebook: Path) -> list[CourseCell]:
    return [
        CourseCell.of("".join(cell["source"]))
        for cell in json.loads(notebook.read_bytes())["cells"]
        if cell["cell_type"] == "code" and OWN_PYTHON not in tags(cell)
    ]


def _releases() -> list[dict[str, list[list]]]:
    return [json.loads(path.read_bytes())["notebooks"] for path in sorted(RELEASED.glob("*.json"))]
