"""Progress in a browser, which says only afterwards whether a write has succeeded."""

from relkit.practice.progress import Progress
from relkit.practice.records import Records
from relkit.practice.stores import Change, Store

PROGRESS, DAMAGED = "progress.json", "progress.damaged.json"


class BrowserStore(Store):
    """Each request is one transaction: `begin` with what is stored, then store `written`, then `confirm`."""

    def __init__(self) -> None:
        super().__init__("this browser")
        self.written: dict[str, str | None] = {}
        self._text: str | None = None
        self._unconfirmed: list[Change] = []

    def begin(self, stored: str | None) -> None:
        """Changes that the browser failed to keep wait to be made again."""
        self.unsaved[:0], self._unconfirmed = self._unconfirmed, []
        self._text, self.written = stored, {}

    def confirm(self) -> None:
        self._unconfirmed = []

    def read(self) -> bytes | None:
        return None if self._text is None else self._text.encode("utf-8", "replace")

    def write(self, data: bytes) -> None:
        self._unconfirmed += self.unsaved
        self._text = self.written[PROGRESS] = data.decode("utf-8")

    def set_aside(self) -> str:
        self.written |= {DAMAGED: self._text, PROGRESS: None}
        self._text = None
        return f"{DAMAGED} in this browser's storage"


class BrowserProgress(Progress):
    def __init__(self, store: BrowserStore, solutions: bool) -> None:
        super().__init__(store)
        self._solutions = solutions
        self._browser_store = store
        self._decoded: tuple[bytes | None, Records] | None = None

    def load(self) -> Records:
        """Reading a term's work takes a browser a while, and a form asks for it often."""
        store = self._browser_store
        if store.unsaved or self._decoded is None or self._decoded[0] != store.read():
            records = super().load()
            self._decoded = (store.read(), records)
        return self._decoded[1]

    def offers_solutions(self) -> bool:
        return self._solutions
