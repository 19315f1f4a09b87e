"""The widgets that show one part of a form."""

import html
from collections.abc import Callable
from functools import partial
from typing import Any

import ipywidgets

Send = Callable[[dict[str, Any]], None]


class Maker:
    """Makes widgets that share a layout and styles, since each of those is one more message to send."""

    def __init__(self) -> None:
        self.layout = ipywidgets.Layout()
        self._button_style = ipywidgets.ButtonStyle()
        self._text_style = ipywidgets.widget_string.HTMLStyle()

    def button(self, label: str, action: Callable[[], None], tooltip: str = "") -> ipywidgets.Button:
        button = ipywidgets.Button(
            description=label, tooltip=tooltip, layout=self.layout, style=self._button_style
        )
        button.on_click(lambda _: action())
        return button

    def text(self, content: str = "") -> ipywidgets.HTML:
        return ipywidgets.HTML(content, layout=self.layout, style=self._text_style)

    def group(self, children: list[ipywidgets.Widget], *css_classes: str) -> ipywidgets.Box:
        return ipywidgets.Box(children, layout=self.layout, _dom_classes=css_classes)


class PartRow:
    """Requests that come from the answer box go to `send`, and those from a button to `click`."""

    def __init__(self, view: dict[str, Any], make: Maker, send: Send, click: Send) -> None:
        self._letter, self._make, self._send, self._click = view["letter"], make, send, click
        self._text, self._updating = view["text"], False
        self.field = self._field(view)
        self.buttons = {each["label"]: self._button(each) for each in view["buttons"]}
        self.edits = {each["label"]: self._button(each) for each in view["edits"]}
        self.moves: list[list[ipywidgets.Button]] = []
        self._move_rows: list[ipywidgets.Box] = []
        self.feedback = make.text()
        children = [make.text(f"{view['question']}<div class='relkit-quiet'>{view['instruction']}</div>")]
        field, buttons = [self.field] if self.field else [], list(self.buttons.values())
        self.reading = self.drawing = self._builder = None
        if self.edits:
            # The drawing changes size, so whatever is typed in or pointed at goes above it.
            self.drawing, self._builder = make.text(), make.group([], "relkit-builder")
            children += [
                make.group([*field, *self.edits.values()], "relkit-row", "relkit-long"),
                self._builder,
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
        if self.drawing:
            self.drawing.value = f"<div class='relkit-built'>{view['drawing']}</div>"
            self._show_moves(view["moves"])
        for edit in view["edits"]:
            # A disabled button would drop the keyboard's focus.
            _set_class(self.edits[edit["label"]], "relkit-idle", not edit["enabled"])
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

    def _button(self, button: dict[str, Any]) -> ipywidgets.Button:
        press = partial(self._click, {"action": button["action"], "part": self._letter})
        return self._make.button(button["label"], press, f"{button['label']}, part ({self._letter})")

    def _show_moves(self, rows: list[dict[str, Any]]) -> None:
        """Buttons are relabelled and hidden, never replaced, so that the keyboard's focus stays put."""
        assert self._builder
        while len(self.moves) < len(rows):
            self.moves.append([])
            self._move_rows.append(self._make.group([self._make.text()], "relkit-row", "relkit-moves"))
        for place, box in enumerate(self._move_rows):
            _set_class(box, "relkit-hidden", place >= len(rows))
        for place, row in enumerate(rows):
            self._show_row(place, row["title"], row["buttons"])
        self._builder.children = self._move_rows

    def _show_row(self, place: int, title: str, moves: list[dict[str, Any]]) -> None:
        box, buttons = self._move_rows[place], self.moves[place]
        for column in range(len(buttons), len(moves)):
            request = {"action": "point", "part": self._letter, "row": place, "column": column}
            buttons.append(self._make.button("", partial(self._click, request)))
        for button, move in zip(buttons, moves, strict=False):
            with button.hold_sync():
                button.description = move["label"]
                button.tooltip = f"{title}: {move['label']}" + " (chosen)" * move["pressed"]
                _set_class(button, "relkit-pressed", move["pressed"])
        for column, button in enumerate(buttons):
            _set_class(button, "relkit-hidden", column >= len(moves))
        box.children[0].value = f"<span class='relkit-quiet'>{html.escape(title)}</span>"
        box.children = [box.children[0], *buttons]


def without_enter(before: str, after: str) -> tuple[str, bool]:
    """The text that was meant, and whether Enter was pressed. The lines of pasted text are kept."""
    if after == "\n":  # The whole answer was selected.
        return before, True
    if after.endswith("\n"):
        return after.rstrip("\r\n"), True
    if after.count("\n") > before.count("\n") and after.replace("\n", "") == before.replace("\n", ""):
        return before, True
    return after, False


def _set_class(widget: ipywidgets.DOMWidget, name: str, wanted: bool) -> None:
    (widget.add_class if wanted else widget.remove_class)(name)
