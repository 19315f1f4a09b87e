"""Writing files so that nothing is lost."""

import itertools
import os
import secrets
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

WORKBOOK_MARKER = ".relkit-workbook.json"
PAUSES = (0.02, 0.05, 0.1, 0.2, 0.4, 0.8)

Result = TypeVar("Result")


def enclosing_workbook(path: Path) -> Path | None:
    """The workbook that `path` is, or lies in."""
    path = path.resolve()
    return next((folder for folder in (path, *path.parents) if (folder / WORKBOOK_MARKER).is_file()), None)


def patiently(action: Callable[[], Result]) -> Result:
    """Try for a second or two, since a virus scanner or a syncing program may hold a file for a moment."""
    for seconds in PAUSES:
        try:
            return action()
        except (FileNotFoundError, IsADirectoryError, NotADirectoryError):
            raise
        except OSError:
            time.sleep(seconds)
    return action()


def back_up(path: Path) -> Path:
    """Copy a file to the first free name such as `notes.backup-1.txt`."""
    return write_beside(path, patiently(path.read_bytes), ".backup-")


def write_beside(path: Path, data: bytes, label: str) -> Path:
    """Write to the first free name that is `path` with a label and a number."""
    for number in itertools.count(1):
        target = path.with_stem(f"{path.stem}{label}{number}")
        with suppress(FileExistsError):
            write_new(target, data)
            break
    return target


def write_atomically(path: Path, data: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.{secrets.token_hex(4)}.tmp")
    try:
        write_new(draft, data)
        patiently(lambda: draft.replace(path))
    except OSError as error:
        if error.filename:  # The user has never heard of the draft.
            raise OSError(error.errno, error.strerror, str(path)) from error
        raise
    finally:
        with suppress(OSError):
            draft.unlink()


def write_new(path: Path, data: bytes) -> None:
    with path.open("xb") as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())


def refuse_folder_in_use(folder: Path) -> None:
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise ValueError(f"{folder} is in use, and nothing was written; give --out a new or empty folder")
