"""The start page's view of a student's progress."""

import html
from typing import Any

import ipywidgets

from relkit.practice.exercise import version_of
from relkit.practice.panel import STYLE, Panel, close_all
from relkit.practice.progress import current_progress
from relkit.study.handing_in import hand_in
from relkit.study.overview import overview
from relkit.study.rounds import practise
from relkit.widgets.kit import view_of


def progress() -> "ProgressPage":
    """Your progress by chapter and where to go on, with buttons to practise and to save a file to hand in."""
    return ProgressPage()


class ProgressPage:
    """Shows itself when it ends a cell."""

    def __init__(self) -> None:
        self._table = ipywidgets.HTMLMath()
        self._name = ipywidgets.Text(placeholder="Your name or student number")
        self._message = ipywidgets.HTMLMath()
        self._dealt = ipywidgets.VBox()
        actions = {"Refresh": self._refresh, "Practise": self._deal, "Save a file to hand in": self._save}
        self._buttons = {label: ipywidgets.Button(description=label) for label in actions}
        for label, button in self._buttons.items():
            button.on_click(actions[label])
        refresh, deal, save = self._buttons.values()
        row = ipywidgets.Box([refresh, deal, self._name, save], _dom_classes=["relkit-row"])
        self._box = ipywidgets.Box(
            [self._table, row, self._message, self._dealt], _dom_classes=["relkit-exercise"]
        )
        self._refresh()

    def _refresh(self, _button: object = None) -> None:
        file = current_progress()
        records = file.load()
        self._table.value = f"<style>{STYLE}</style>{overview(records)}"
        self._say(file.notice)

    def _deal(self, _button: object) -> None:
        self._refresh()
        earlier, self._dealt.children = self._dealt.children, [Panel(version_of(practise())).box]
        for box in earlier:
            close_all(box)

    def _save(self, _button: object) -> None:
        try:
            path = hand_in(self._name.value)
        except (ValueError, OSError) as error:
            self._say(str(error))
        else:
            self._say(
                f"Saved hand-in/{path.name} in your workbook. Right-click it in the file browser to download "
                f"it."
            )

    def _say(self, message: str) -> None:
        note = f"<div role='status' class='relkit-note'>{html.escape(message)}</div>"
        self._message.value = note if message else ""

    def __repr__(self) -> str:
        return "Your progress shows here when you run this cell in JupyterLab."

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        return {"text/plain": repr(self), **view_of(self._box)}
