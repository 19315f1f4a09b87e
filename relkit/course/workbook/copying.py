"""The student's own copy of the course: keep it up to date without ever losing their work."""

import json
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from relkit.basics.storage import WORKBOOK_MARKER, back_up, enclosing_workbook, write_atomically
from relkit.course.workbook import packaged
from relkit.course.workbook.manifest import Fingerprint, Manifest, NewerManifestError

DEFAULT_FOLDER = Path("my-workbook")
SOLUTION_LINK = re.compile(r"\[((?:[^\[\]]|\[[^\[\]]*\])*)\]\(\.\./solutions/[^)]*\)")


def chosen(folder: Path | None) -> Path:
    """The folder that was named, or else the workbook we are in, or else the default."""
    return (folder or enclosing_workbook(Path.cwd()) or DEFAULT_FOLDER).expanduser().resolve()


def prepare(folder: Path, solutions: bool | None = None) -> list[str]:
    """Create or update a workbook, and return what the student should be told.

    With `solutions` left as None, the folder's earlier choice stands.
    """
    _refuse_unsuitable(folder)
    folder.mkdir(parents=True, exist_ok=True)
    try:
        manifest, notes = _load_manifest(folder)
    except NewerManifestError:
        if solutions is not None:
            raise
        return ["This workbook was made by a newer relkit, so it is left as it is. Upgrade to update it."]
    if solutions is not None:
        manifest.solutions = solutions
    for name, source in packaged.files().items():
        if manifest.solutions or not name.startswith("solutions/"):
            with _put_off_if_locked(folder / name, notes):
                notes += _update(folder, name, source, manifest)
    if not manifest.solutions:
        with _put_off_if_locked(folder / "solutions", notes):
            notes += _remove_solutions(folder, manifest)
    marker = folder / WORKBOOK_MARKER
    with _put_off_if_locked(marker, notes):
        if not marker.exists() or marker.read_bytes() != manifest.encode():
            write_atomically(marker, manifest.encode())
    return notes


def restore(folder: Path, name: str) -> Path | None:
    """Put back the packaged version of one file, and return the backup of what was there."""
    _refuse_unsuitable(folder)
    manifest, _ = _load_manifest(folder)
    if name.startswith("solutions/") and not manifest.solutions:
        raise ValueError("this workbook leaves out the solutions; `relkit lab --solutions` brings them back")
    fresh = _student_copy(packaged.files()[name], manifest.solutions)
    target = folder / name
    backup = back_up(target) if target.exists() else None
    write_atomically(target, fresh)
    manifest.files[name] = Fingerprint.of(name, fresh)
    write_atomically(folder / WORKBOOK_MARKER, manifest.encode())
    return backup


@contextmanager
def _put_off_if_locked(path: Path, notes: list[str]) -> Iterator[None]:
    """A file that another program holds must not keep the student from the workbook that they have."""
    try:
        yield
    except OSError as error:
        if not path.exists():
            raise
        notes.append(f"Could not update {path} ({error.strerror}). The next start will try again.")


def _refuse_unsuitable(folder: Path) -> None:
    if folder.exists() and not folder.is_dir():
        raise ValueError(f"{folder} is a file; name a folder for your workbook, such as {DEFAULT_FOLDER}")
    originals, place = packaged.root(), folder.resolve()
    is_checkout = (place / "start.py").is_file() and (place / "relkit").is_dir()
    among_originals = any(place.is_relative_to(originals / section) for section in packaged.SECTIONS)
    if place == originals or is_checkout or among_originals:
        raise ValueError(
            f"{folder} holds the course's originals; name another folder, such as {DEFAULT_FOLDER}"
        )


def _load_manifest(folder: Path) -> tuple[Manifest, list[str]]:
    path = folder / WORKBOOK_MARKER
    solutions_were_left_out = (folder / "chapters").is_dir() and not (folder / "solutions").is_dir()
    try:
        return Manifest.decode(path.read_bytes()), []
    except FileNotFoundError:
        return Manifest(), []
    except NewerManifestError:
        raise
    except ValueError:
        note = f"{path.name} was damaged and is set aside as {back_up(path).name}. Your notebooks are safe."
        return Manifest(solutions=not solutions_were_left_out), [note]


def _update(folder: Path, name: str, source: Path, manifest: Manifest) -> list[str]:
    target = folder / name
    fresh = _student_copy(source, manifest.solutions)
    latest, copied = Fingerprint.of(name, fresh), manifest.files.get(name)
    if not os.path.lexists(target):
        write_atomically(target, fresh)
        manifest.files[name] = latest
        return []
    if copied == latest:
        return []
    present = _content(folder, name)
    if copied and present == copied.content:
        write_atomically(target, fresh)
        manifest.files[name] = latest
        return [f"Updated {name}."]
    if present == latest.content:
        manifest.files[name] = latest
        return []
    if copied and copied.content == latest.content:
        return []
    reason = "a newer version exists" if copied else "it differs from the course's version"
    return [
        f"Kept your {name}, but {reason}. To get that one and keep yours as a backup, run\n"
        f'    relkit reset "{target}"    (or: python start.py reset ...)'
    ]


def _remove_solutions(folder: Path, manifest: Manifest) -> list[str]:
    solutions = folder / "solutions"
    notes = []
    for path in sorted(solutions.rglob("*")):
        name = path.relative_to(folder).as_posix()
        if name not in manifest.files:
            continue
        # JupyterLab makes a checkpoint of every notebook that is opened.
        checkpoint = path.parent / ".ipynb_checkpoints" / f"{path.stem}-checkpoint{path.suffix}"
        for copy in (path, checkpoint):
            if _content(folder, copy.relative_to(folder).as_posix()) == manifest.files[name].content:
                copy.unlink()
        if path.exists():
            notes.append(f"Kept {name}, because you changed it.")
        else:
            del manifest.files[name]
    for leftover in [*sorted(solutions.rglob("*"), reverse=True), solutions]:
        with suppress(OSError):
            leftover.rmdir()
    return notes


def _content(folder: Path, name: str) -> str | None:
    try:
        return Fingerprint.of(name, (folder / name).read_bytes()).content
    except OSError:
        return None


def _student_copy(source: Path, solutions: bool) -> bytes:
    """A packaged file, with its links to the solutions made plain text if those are left out."""
    data = source.read_bytes()
    if solutions or b"../solutions/" not in data or source.suffix not in (".md", ".ipynb"):
        return data
    if source.suffix == ".md":
        return SOLUTION_LINK.sub(r"\1", data.decode("utf-8")).encode("utf-8")
    notebook = json.loads(data)
    for cell in notebook["cells"]:
        if cell["cell_type"] == "markdown":
            cell["source"] = SOLUTION_LINK.sub(r"\1", "".join(cell["source"])).splitlines(keepends=True)
    return (json.dumps(notebook, indent=1, ensure_ascii=False) + "\n").encode("utf-8")
