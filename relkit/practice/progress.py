"""The student's answers and progress: one JSON file in their workbook, shared by all open notebooks."""

import json
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock

from relkit.basics.storage import WORKBOOK_MARKER, back_up, write_atomically
from relkit.practice.records import NewerFormat, Records, decode, encode
from relkit.practice.verdicts import Verdict

FILE_NAME = "progress.json"
LOCK_SECONDS = 10


class ProgressFile:
    """Nothing here raises: trouble with the file becomes a `notice`. With no folder, nothing is kept."""

    def __init__(self, folder: Path | None) -> None:
        self.folder = folder
        self.notice = ""

    def load(self) -> Records:
        with self._opened(saving=False) as records:
            return records

    def record_answer(
        self, number: str, seed: int | None, letter: str, text: str, verdict: Verdict | None
    ) -> None:
        """Keep an answer. Without a verdict it is a draft that has not been checked."""
        with self._opened() as records:
            records[number].note_answer(seed, letter, text, verdict)

    def record_hints(self, number: str, letter: str, count: int) -> None:
        with self._opened() as records:
            part = records[number].parts[letter]
            part.hints = max(part.hints, count)

    def record_solution_seen(self, number: str, letter: str) -> None:
        with self._opened() as records:
            records[number].parts[letter].saw_solution = True

    def record_seed(self, number: str, seed: int | None) -> None:
        with self._opened() as records:
            records[number].seed = seed

    def offers_solutions(self) -> bool:
        try:
            return not self.folder or json.loads((self.folder / WORKBOOK_MARKER).read_bytes())["solutions"]
        except (OSError, ValueError, LookupError, TypeError):
            return True

    @contextmanager
    def _opened(self, saving: bool = True) -> Iterator[Records]:
        """Read, change and write under one lock, so that two notebooks can't undo each other."""
        if self.folder is None or not (saving or (self.folder / FILE_NAME).exists()):
            yield Records()
            return
        path = self.folder / FILE_NAME
        lock = FileLock(path.with_name(".progress.lock"), timeout=LOCK_SECONDS)
        try:
            lock.acquire()
            records = self._read(path)
        except (OSError, NewerFormat) as error:
            self.notice = f"Your answers are not being saved in {path}: {error}"
            lock.release()
            yield Records()
            return
        try:
            yield records
            if saving:
                write_atomically(path, encode(records))
        except OSError as error:
            self.notice = f"That answer could not be saved in {path}: {error}"
        finally:
            lock.release()

    def _read(self, path: Path) -> Records:
        try:
            return decode(path.read_bytes())
        except FileNotFoundError:
            return Records()
        except NewerFormat:
            raise
        except ValueError as error:
            backup = back_up(path)
            path.unlink()
            self.notice = (
                f"{FILE_NAME} was damaged ({error}). It is set aside as {backup.name}, and a new one begun."
            )
            return Records()


def current_progress() -> ProgressFile:
    """The progress of the workbook that this code runs in. Solutions, tests and plain scripts have none."""
    here = Path.cwd()
    if os.environ.get("RELKIT_PROGRESS") == "off" or here.name == "solutions":
        return ProgressFile(None)
    for folder in (here, *here.parents):
        if (folder / WORKBOOK_MARKER).is_file():
            return ProgressFile(folder)
    if "ipykernel" not in sys.modules:
        return ProgressFile(None)
    return ProgressFile(here.parent if here.name in ("chapters", "exercises") else here)
