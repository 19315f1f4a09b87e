"""The forms that are showing, so that an answer checked from a cell appears in them too."""

from typing import Protocol
from weakref import WeakSet

from relkit.practice.versions import Version


class Listener(Protocol):
    def checked_elsewhere(self, version: Version, letter: str, text: str) -> None: ...


OPEN_FORMS: WeakSet[Listener] = WeakSet()


def announce(version: Version, letter: str, text: str) -> None:
    for form in list(OPEN_FORMS):
        form.checked_elsewhere(version, letter, text)
