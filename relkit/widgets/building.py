"""An explorer whose text box can also be filled by pointing at blocks and pressing buttons."""

import html
import json
from collections.abc import Callable
from typing import Any

from relkit.basics.moves import Building, Move, Moves
from relkit.plots.block_builder import BlockBuilder
from relkit.widgets.buttons import STYLE, Maker, MoveRows
from relkit.widgets.kit import Explorer, Readouts


class BuildingExplorer(Explorer, Building):
    """Its one control is `text`. The picture is the builder's own, in which a block can be clicked."""

    def __init__(self, draw: Callable[..., Readouts | None], /, **options: Any) -> None:
        Explorer.__init__(self, draw, **options)
        self._field, self._builder, make = self.sliders["text"], BlockBuilder(), Maker()
        Building.__init__(self, self._field.value)
        self._offered: Moves = {}
        self._rows, self._call = MoveRows(make, self.point), make.text()
        self._drawing = make.text().add_class("relkit-picture")
        edits = [make.button("Undo", self.undo), make.button("Start again", self.clear)]
        footer = make.group([*edits, self._call, make.text(f"<style>{STYLE}</style>")], "relkit-row")
        controls, *_, readouts = self._box.children
        self._box.children = [controls, self._rows.box, footer, self._drawing, readouts]
        self._field.observe(self._on_typing, "value")
        self._go(Move("", self.text))

    def _on_typing(self, _change: object) -> None:
        if self._field.value != self.text:
            self._go(Move("", self._field.value))

    def _moves(self) -> Moves:
        return self._offered

    def _go(self, move: Move) -> None:
        super()._go(move)
        text = self._field.value = move.text
        if not text.strip():
            self._show("<span>Press a button, or type a system such as (1 | 2) &amp; 3.</span>")
        # While the text is half typed, the last good picture stays up, and so do its buttons.
        if not (self.error and text.strip()) and (moves := self._builder.moves(text, self.selection)):
            self._offered = moves
            self._rows.show(self.rows())
            self._drawing.value = self._builder.drawing(text, self.selection)
            call = f"rk.parse({json.dumps(text, ensure_ascii=False)})" if text.strip() else ""
            self._call.value = f"<code>{html.escape(call)}</code>"
