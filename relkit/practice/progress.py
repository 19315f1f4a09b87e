"""The student's answers and progress: what is recorded, in a store that all open notebooks share."""

import atexit
import json
import os
import sys
from functools import cache
from pathlib import Path

from relkit.basics.storage import WORKBOOK_MARKER, enclosing_workbook
from relkit.practice.records import NewerFormat, Records, decode, encode
from relkit.practice.stores import Change, FileStore, Store
from relkit.practice.verdicts import Verdict

FILE_NAME = "progress.json"


class Progress:
    """Nothing here raises: trouble with the store becomes a `notice`. With no store, nothing is kept."""

    def __init__(self, store: Store | None) -> None:
        self._store = store
        self._damage = self._trouble = ""

    @property
    def notice(self) -> str:
        return f"{self._damage} {self._trouble}".strip()

    def load(self) -> Records:
        """All that is recorded. Changes that could not be saved before are included, and tried again."""
        store, records = self._store, Records()
        if store is None:
            return records
        self._trouble, changes = "", None
        try:
            if not store.unsaved and store.is_empty():
                return records
            # Read, change and write under one lock, so that two notebooks can't undo each other.
            with store.locked():
                records, changes = self._read(store), store.unsaved[:]
                if changes:
                    store.write(encode(_changed(records, changes)))
                    del store.unsaved[: len(changes)]
        except NewerFormat as error:
            self._trouble = f"Your answers are not being saved in {store.name}: {error}"
        except OSError as error:
            self._trouble = (
                f"Your latest answers could not be saved in {store.name}: {error}. "
                "Keep this notebook open, and they will be saved with your next answer."
                if store.unsaved
                else f"Your earlier answers could not be read from {store.name}: {error}"
            )
        return _changed(records, store.unsaved) if changes is None else records

    def record_answer(
        self, number: str, seed: int | None, letter: str, text: str, verdict: Verdict | None
    ) -> None:
        """Keep an answer. Without a verdict it is a draft that has not been checked."""
        self._record(lambda records: records[number].note_answer(seed, letter, text, verdict))

    def record_hints(self, number: str, letter: str, count: int) -> None:
        def change(records: Records) -> None:
            part = records[number].parts[letter]
            part.hints = max(part.hints, count)

        self._record(change)

    def record_solution_seen(self, number: str, letter: str) -> None:
        def change(records: Records) -> None:
            records[number].parts[letter].saw_solution = True

        self._record(change)

    def record_seed(self, number: str, seed: int | None) -> None:
        def change(records: Records) -> None:
            records[number].seed = seed

        self._record(change)

    def offers_solutions(self) -> bool:
        return True

    def _record(self, change: Change) -> None:
        if self._store is not None:
            self._store.unsaved.append(change)
            self.load()

    def _read(self, store: Store) -> Records:
        data = store.read()
        try:
            return Records() if data is None else decode(data)
        except NewerFormat:
            raise
        except ValueError as error:
            self._damage = (
                f"{FILE_NAME} was damaged ({error}). It is set aside as {store.set_aside()}, "
                "and a new one begun."
            )
            return Records()


class ProgressFile(Progress):
    """The progress in a workbook's folder. With no folder, nothing is kept."""

    def __init__(self, folder: Path | None) -> None:
        super().__init__(None if folder is None else _store_in(folder))
        self.folder = folder

    def offers_solutions(self) -> bool:
        try:
            return not self.folder or json.loads((self.folder / WORKBOOK_MARKER).read_bytes())["solutions"]
        except (OSError, ValueError, LookupError, TypeError):
            return True


def _changed(records: Records, changes: list[Change]) -> Records:
    for change in changes:
        change(records)
    return records


@cache
def _store_in(folder: Path) -> FileStore:
    """One store for all of a notebook's exercises, so that any of them saves what another could not."""
    store = FileStore(folder / FILE_NAME)
    atexit.register(lambda: store.unsaved and Progress(store).load())
    return store


def current_progress() -> ProgressFile:
    """The progress of the workbook that this code runs in. Solutions, tests and plain scripts have none."""
    here = Path.cwd()
    if os.environ.get("RELKIT_PROGRESS") == "off" or here.name == "solutions":
        return ProgressFile(None)
    if (folder := enclosing_workbook(here)) or "ipykernel" not in sys.modules:
        return ProgressFile(folder)
    return ProgressFile(here.parent if here.name in ("chapters", "exercises") else here)
