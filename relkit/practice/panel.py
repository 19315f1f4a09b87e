"""An exercise's form in a notebook. The form decides everything, and these widgets only show it."""

import asyncio
import atexit
import time
from collections.abc import Callable
from importlib import resources
from typing import Any

import ipywidgets

from relkit.practice.form import Form
from relkit.practice.mathml import font_css
from relkit.practice.notebook_links import with_notebook_links
from relkit.practice.part_rows import PartRow
from relkit.practice.progress import current_progress
from relkit.practice.versions import Version
from relkit.widgets import buttons

STYLE = buttons.STYLE + resources.files("relkit.practice").joinpath("panel.css").read_text(encoding="utf-8")
SAVE_AFTER_SECONDS = 1.0
# A browser holds back keys while the kernel is busy with the last one, so a click can overtake them.
KEYS_ARRIVE_SECONDS = 0.4


class Styles(ipywidgets.HTML):
    """One widget that every panel shows, so that the font goes to the browser once."""

    _shared: "Styles | None" = None

    @classmethod
    def shared(cls) -> "Styles":
        if cls._shared is None or cls._shared.comm is None:
            cls._shared = cls(f"<style>{STYLE}{font_css()}</style>", layout={"display": "none"})
        return cls._shared


class Panel:
    def __init__(self, exercise: Version) -> None:
        self.form = Form(exercise, current_progress(), render=with_notebook_links, changed=self._refresh)
        self._make = make = buttons.Maker()
        self.rows: dict[str, PartRow] = {}
        self.status, self._statement = make.text(), make.text()
        self.new_numbers = make.button("New numbers", lambda: self.send({"action": "new"}))
        self.original = make.button("Original numbers", lambda: self.send({"action": "original"}))
        self._footer = make.group([], "relkit-row")
        self.box = make.group([], "relkit-exercise")
        self._showing: Version | None = None
        self._saving: asyncio.TimerHandle | None = None
        self._last_key = -KEYS_ARRIVE_SECONDS
        self._refresh()

    @property
    def exercise(self) -> Version:
        return self.form.version

    def send(self, request: dict[str, Any]) -> None:
        if request["action"] == "type":
            self._last_key = time.monotonic()
        view = self.form.act(request)
        self._show(view)
        atexit.unregister(self.form.save_drafts)
        if self._saving:
            self._saving.cancel()
        if view["unsaved"]:
            atexit.register(self.form.save_drafts)
            self._saving = _later(SAVE_AFTER_SECONDS, lambda: self.send({"action": "save"}))

    def _click(self, request: dict[str, Any]) -> None:
        key = self._last_key
        wait = key + KEYS_ARRIVE_SECONDS - time.monotonic()
        if wait > 0:
            _later(wait, lambda: self.send(request) if key == self._last_key else self._click(request))
        else:
            self.send(request)

    def _refresh(self) -> None:
        self._show(self.form.view())

    def _show(self, view: dict[str, Any]) -> None:
        self.status.value = view["status"]
        if self._showing is self.form.version:
            for part in view["parts"]:
                self.rows[part["letter"]].show(part)
            return
        self._showing, old_rows = self.form.version, self.rows
        self._statement.value = view["statement"]
        self.rows = {
            part["letter"]: PartRow(part, self._make, self.send, self._click) for part in view["parts"]
        }
        by_action = {"new": self.new_numbers, "original": self.original}
        self._footer.children = [by_action[button["action"]] for button in view["buttons"]]
        parts = [row.box for row in self.rows.values()]
        self.box.children = [Styles.shared(), self.status, self._statement, *parts, self._footer]
        for row in old_rows.values():
            close_all(row.box)


def close_all(widget: ipywidgets.Widget) -> None:
    for child in getattr(widget, "children", ()):
        close_all(child)
    if not isinstance(widget, Styles):
        widget.close()


def _later(seconds: float, action: Callable[[], None]) -> asyncio.TimerHandle | None:
    """Outside a kernel there is no loop to wait in, so the action is done at once."""
    try:
        loop = asyncio.get_running_loop()
    except RuntimeError:
        loop = None
    if loop:
        return loop.call_later(seconds, action)
    action()
    return None
