"""Rows of buttons for whatever is built by pointing, in an explorer or in an answer."""

import html
from collections.abc import Callable
from functools import partial
from importlib import resources
from typing import Any

import ipywidgets

STYLE = resources.files("relkit.widgets").joinpath("buttons.css").read_text(encoding="utf-8")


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


class MoveRows:
    """Buttons are relabelled and hidden, never replaced, so that the keyboard's focus stays put."""

    def __init__(self, make: Maker, point: Callable[[int, int], None]) -> None:
        self._make, self._point = make, point
        self.box = make.group([], "relkit-builder")

    def show(self, rows: list[dict[str, Any]]) -> None:
        make, new = self._make, range(len(self.box.children), len(rows))
        self.box.children += tuple(make.group([make.text()], "relkit-row", "relkit-moves") for _ in new)
        for place, box in enumerate(self.box.children):
            set_class(box, "relkit-hidden", place >= len(rows))
        for place, row in enumerate(rows):
            self._show_row(place, row["title"], row["buttons"])

    def _show_row(self, place: int, title: str, moves: list[dict[str, Any]]) -> None:
        heading, *buttons = self.box.children[place].children
        for column in range(len(buttons), len(moves)):
            buttons.append(self._make.button("", partial(self._point, place, column)))
        for button, move in zip(buttons, moves, strict=False):
            with button.hold_sync():
                button.description = move["label"]
                button.tooltip = f"{title}: {move['label']}" + " (chosen)" * move["pressed"]
                set_class(button, "relkit-pressed", move["pressed"])
        for column, button in enumerate(buttons):
            set_class(button, "relkit-hidden", column >= len(moves))
        heading.value = f"<span class='relkit-quiet'>{html.escape(title)}</span>"
        self.box.children[place].children = [heading, *buttons]


def set_class(widget: ipywidgets.DOMWidget, name: str, wanted: bool) -> None:
    (widget.add_class if wanted else widget.remove_class)(name)
