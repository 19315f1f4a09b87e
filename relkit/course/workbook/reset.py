"""`relkit reset`: restore one notebook of the student's workbook."""

import argparse
from pathlib import Path

from relkit.basics.storage import WORKBOOK_MARKER, enclosing_workbook
from relkit.course.workbook import copying, packaged


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("notebook", metavar="NOTEBOOK", help="its path, or the start of it: exercises/03")


def run(arguments: argparse.Namespace) -> int:
    folder, name = _locate(arguments.notebook)
    backup = copying.restore(folder, name)
    print(f"Restored {folder / name}")
    if backup:
        print(f"Your version is kept as {backup}")
    print("If it is open in JupyterLab, choose File > Reload Notebook from Disk.")
    return 0


def _locate(typed: str) -> tuple[Path, str]:
    path = Path(typed.replace("\\", "/")).expanduser()
    if folder := enclosing_workbook(path):
        readings = [path.resolve().relative_to(folder), path]
    else:
        folder, readings = _workbook_beside(), [path]
    names = list(packaged.files())
    for reading in readings:
        matches = [name for name in names if _abbreviates(reading, Path(name))]
        if len(matches) == 1:
            return folder, matches[0]
        if matches:
            raise ValueError(f"{typed!r} could be {' or '.join(matches)}; name one of them")
    raise ValueError(f"the course has no notebook {typed!r}; give its path, or its start: exercises/03")


def _abbreviates(typed: Path, name: Path) -> bool:
    start = typed.name.zfill(2) if typed.name.isdigit() else typed.name
    return typed.parent in (Path(), name.parent) and name.name.startswith(start)


def _workbook_beside() -> Path:
    if folder := enclosing_workbook(Path.cwd()):
        return folder
    folders = sorted(manifest.parent for manifest in Path().glob(f"*/{WORKBOOK_MARKER}"))
    if not folders:
        raise ValueError("there is no workbook here; go to its folder, or give the notebook's full path")
    if len(folders) > 1:
        names = ", ".join(map(str, folders))
        raise ValueError(f"there are several workbooks here ({names}); start the path with one of them")
    return folders[0].resolve()
