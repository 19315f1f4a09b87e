"""An explorer whose text box can also be filled by pointing at blocks and pressing buttons."""

import html
import json
from collections.abc import Callable
from functools import partial
from typing import Any

import ipywidgets

from relkit.basics.moves import Move
from relkit.plots.block_builder import BlockBuilder
from relkit.widgets.kit import Explorer, Readouts


class BuildingExplorer(Explorer):
    """Its one control is `text`. The picture is the builder's own, in which a block can be clicked."""

    def __init__(self, draw: Callable[..., Readouts | None], /, **options: Any) -> None:
        super().__init__(draw, **options)
        self._field, self._builder = self.sliders["text"], BlockBuilder()
        self._text, self._selection = self._field.value, ""
        self._history: list[tuple[str, str]] = []
        self._rows: list[_Row] = []
        self._row_boxes = ipywidgets.VBox()
        self._drawing = ipywidgets.HTML().add_class("relkit-picture")
        self._undo = _button("Undo", self._go_back)
        self._call = ipywidgets.HTML(layout={"margin": "2px 10px"})
        start_again = _button("Start again", lambda: self._press(Move("", "")))
        footer = ipywidgets.HBox([self._undo, start_again, self._call], layout={"flex_flow": "row wrap"})
        controls, *_, readouts = self._box.children
        self._box.children = [controls, self._row_boxes, footer, self._drawing, readouts]
        self._field.observe(self._on_typing, "value")
        self._refresh()

    def _press(self, move: Move) -> None:
        if move.text != self._text:
            self._history.append((self._text, self._selection))
        self._go_to(move.text, move.selection)

    def _go_back(self) -> None:
        if self._history:
            self._go_to(*self._history.pop())

    def _go_to(self, text: str, selection: str) -> None:
        self._text, self._selection = text, selection
        self._field.value = text
        self._refresh()

    def _on_typing(self, _change: object) -> None:
        if self._field.value != self._text:
            self._go_to(self._field.value, "")

    def _refresh(self) -> None:
        moves = {} if self.error and self._text.strip() else self._builder.moves(self._text, self._selection)
        self._rows += [_Row(self._press) for _ in range(len(moves) - len(self._rows))]
        for row, (title, offered) in zip(self._rows, moves.items(), strict=False):
            row.show(title, offered)
        self._undo.disabled = not self._history
        if not self._text.strip():
            self._show("<span>Press a button, or type a system such as (1 | 2) &amp; 3.</span>")
        # While the text is half typed, the last good picture stays up, and so do its buttons.
        if moves:
            self._row_boxes.children = [row.box for row in self._rows[: len(moves)]]
            self._drawing.value = self._builder.drawing(self._text, self._selection)
            call = f"rk.parse({json.dumps(self._text, ensure_ascii=False)})" if self._text.strip() else ""
            self._call.value = f"<code>{html.escape(call)}</code>"


class _Row:
    """Buttons are relabelled and not replaced, so the one just pressed keeps the keyboard's focus."""

    def __init__(self, press: Callable[[Move], None]) -> None:
        self._press = press
        self._moves: list[Move] = []
        self._buttons: list[ipywidgets.Button] = []
        self._title = ipywidgets.Label(layout={"min_width": "11.5em", "margin": "2px 4px 2px 10px"})
        self.box = ipywidgets.HBox(layout={"flex_flow": "row wrap"})

    def show(self, title: str, moves: list[Move]) -> None:
        self._title.value, self._moves = title, moves
        new = range(len(self._buttons), len(moves))
        self._buttons += [_button("", partial(self._on_click, place)) for place in new]
        for button, move in zip(self._buttons, moves, strict=False):
            button.description = move.label
            button.tooltip = f"{title}: {move.label}" + " (picked)" * move.pressed
            button.button_style = "primary" if move.pressed else ""
        self.box.children = [self._title, *self._buttons[: len(moves)]]

    def _on_click(self, place: int) -> None:
        if place < len(self._moves):
            self._press(self._moves[place])


def _button(label: str, action: Callable[[], None]) -> ipywidgets.Button:
    button = ipywidgets.Button(description=label, layout={"width": "auto", "min_width": "2.8em"})
    button.on_click(lambda _: action())
    return button
