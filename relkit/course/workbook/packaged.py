"""The notebooks that come with the package: inside it when built, beside it in a checkout."""

from pathlib import Path

SECTIONS = ("chapters", "exercises", "solutions")
PACKAGE = Path(__file__).resolve().parents[2]


def root() -> Path:
    """The folder that holds chapters/, exercises/ and solutions/."""
    for folder in (PACKAGE / "notebooks", PACKAGE.parent):
        if (folder / "chapters").is_dir():
            return folder
    raise ValueError(f"the notebooks are missing from {PACKAGE}; install the workbook again")


def files() -> dict[str, Path]:
    """Every file of the course, by a name such as `chapters/00_start_here.ipynb`."""
    folder = root()
    paths = (path for section in SECTIONS for path in sorted((folder / section).rglob("*")))
    found = {path.relative_to(folder).as_posix(): path for path in paths if path.is_file()}
    return {name: path for name, path in found.items() if "/." not in name and "__pycache__" not in name}
