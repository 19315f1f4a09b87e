"""The widgets that show one part of a form."""

from collections.abc import Callable
from functools import partial
from typing import Any

import ipywidgets

from relkit.widgets.buttons import Maker, MoveRows, set_class

Send = Callable[[dict[str, Any]], None]


class PartRow:
    """Requests that come from the answer box go to `send`, and those from a button to `click`."""

    def __init__(self, view: dict[str, Any], make: Maker, send: Send, click: Send) -> None:
        self._letter, self._make, self._send, self._click = view["letter"], make, send, click
        self._text, self._updating = view["text"], False
        self.field = self._field(view)
        self.buttons = {each["label"]: self._button(each) for each in view["buttons"]}
        self.edits = {each["label"]: self._button(each) for each in view["edits"]}
        self.feedback = make.text()
        children = [make.text(f"{view['question']}<div class='relkit-quiet'>{view['instruction']}</div>")]
        field, buttons = [self.field] if self.field else [], list(self.buttons.values())
        self.reading = self.drawing = self.moves = None
        if self.edits:
            # The drawing changes size, so whatever is typed in or pointed at goes above it.
            self.drawing, self.moves = make.text(), MoveRows(make, self._point)
            children += [
                make.group([*field, *self.edits.values()], "relkit-row", "relkit-long"),
                self.moves.box,
                self.drawing,
                make.group(buttons, "relkit-row"),
            ]
        else:
            children.append(make.group(field + buttons, "relkit-row"))
            if view["entry"] == "text":
                self.reading = make.text()
                children.append(self.reading)
        self.box = make.group([*children, self.feedback], "relkit-part")
        self.show(view)

    def show(self, view: dict[str, Any]) -> None:
        self._text = view["text"]
        if self.field:
            self._updating = True
            no_option = view["entry"] == "choice" and self._text not in view["options"]
            self.field.value = None if no_option else self._text
            self._updating = False
        if self.reading:
            self.reading.value = f"<div class='relkit-reading'>{view['reading']}</div>"
        if self.drawing and self.moves:
            self.drawing.value = f"<div class='relkit-built'>{view['drawing']}</div>"
            self.moves.show(view["moves"])
        for edit in view["edits"]:
            # A disabled button would drop the keyboard's focus.
            set_class(self.edits[edit["label"]], "relkit-idle", not edit["enabled"])
        self.feedback.value = f"<div role='status'>{view['feedback']}</div>"

    def _field(self, view: dict[str, Any]) -> ipywidgets.ValueWidget | None:
        if view["entry"] == "cell":
            return None
        layout = self._make.layout
        if view["entry"] == "choice":
            field = ipywidgets.RadioButtons(options=view["options"], value=None, layout=layout)
        else:
            # In a text area Enter is a character, so it arrives with the text and can't overtake it.
            placeholder = f"Your answer to ({self._letter})"
            field = ipywidgets.Textarea(self._text, placeholder=placeholder, rows=1, layout=layout)
        field.observe(self._on_edit, "value")
        return field

    def _on_edit(self, change: dict[str, Any]) -> None:
        if self._updating:
            return
        text, entered = without_enter(self._text, change["new"] or "")
        text = text if self.edits else text.replace("\n", " ")
        self._send({"action": "type", "part": self._letter, "text": text})
        if entered and text.strip():
            self._send({"action": "check", "part": self._letter})

    def _point(self, row: int, column: int) -> None:
        self._click({"action": "point", "part": self._letter, "row": row, "column": column})

    def _button(self, button: dict[str, Any]) -> ipywidgets.Button:
        press = partial(self._click, {"action": button["action"], "part": self._letter})
        return self._make.button(button["label"], press, f"{button['label']}, part ({self._letter})")


def without_enter(before: str, after: str) -> tuple[str, bool]:
    """The text that was meant, and whether Enter was pressed. The lines of pasted text are kept."""
    if after == "\n":  # The whole answer was selected.
        return before, True
    if after.endswith("\n"):
        return after.rstrip("\r\n"), True
    if after.count("\n") > before.count("\n") and after.replace("\n", "") == before.replace("\n", ""):
        return before, True
    return after, False
