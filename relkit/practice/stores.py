"""Where progress is kept. A store holds bytes, and knows nothing of what they mean."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path

from relkit.basics.storage import back_up, patiently, write_atomically
from relkit.practice.records import Records

LOCK_SECONDS = 10

Change = Callable[[Records], None]


class Store(ABC):
    """Any method may raise an OSError. `unsaved` holds the changes that wait for a write to succeed."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.unsaved: list[Change] = []

    @abstractmethod
    def read(self) -> bytes | None:
        """What was last written, if anything was."""

    @abstractmethod
    def write(self, data: bytes) -> None:
        """Replace the contents, wholly or not at all."""

    @abstractmethod
    def set_aside(self) -> str:
        """Move damaged contents to a safe place, and return its name."""

    def is_empty(self) -> bool:
        return self.read() is None

    def locked(self) -> AbstractContextManager[object]:
        """Keep other writers out."""
        return nullcontext()


class FileStore(Store):
    def __init__(self, path: Path) -> None:
        super().__init__(str(path))
        self._path = path

    def read(self) -> bytes | None:
        try:
            return patiently(self._path.read_bytes)
        except FileNotFoundError:
            return None

    def write(self, data: bytes) -> None:
        write_atomically(self._path, data)

    def set_aside(self) -> str:
        backup = back_up(self._path)
        patiently(self._path.unlink)
        return backup.name

    def is_empty(self) -> bool:
        return not self._path.exists()

    def locked(self) -> AbstractContextManager[object]:
        try:
            from filelock import FileLock
        except ImportError:  # Python in a browser has no filelock, and no other process to keep out.
            return nullcontext()
        return FileLock(self._path.with_name(".progress.lock"), timeout=LOCK_SECONDS)
