"""An exercise as a form: its statement, an answer box for each part, and the buttons."""

import html
import itertools
from collections.abc import Callable
from contextlib import suppress
from importlib import resources
from typing import Any

import ipywidgets

from relkit.plots.block_diagrams import diagram
from relkit.practice.kinds.choice import Choice
from relkit.practice.markup import image_tag, to_html
from relkit.practice.progress import current_progress
from relkit.practice.records import SavedAnswer
from relkit.practice.texts import hints_text, solution_text
from relkit.practice.verdicts import SIGNS, Verdict
from relkit.practice.versions import Version

STYLE = resources.files("relkit.practice").joinpath("panel.css").read_text(encoding="utf-8")


class Panel:
    """Without a seed of its own, it opens on the numbers that the student last had."""

    def __init__(self, exercise: Version) -> None:
        self.progress = current_progress()
        self.layout = ipywidgets.Layout()
        self.button_style = ipywidgets.ButtonStyle()
        self.rows: dict[str, PartRow] = {}
        self.status = self.text_area()
        self.box = self.group([], "relkit-exercise")
        self._statement = self.text_area()
        self._remembers_seed = exercise.seed is None
        self.new_numbers = self.button("New numbers", self._redraw)
        self.original = self.button("Original numbers", lambda: self._switch(None))
        self._footer = self.group([], "relkit-row")
        last_seed = self.progress.load()[exercise.number].seed
        resumed = self._remembers_seed and last_seed is not None
        self._show(Version(exercise.definition, last_seed) if resumed else exercise)

    def button(self, label: str, action: Callable[[], None], tooltip: str = "") -> ipywidgets.Button:
        button = ipywidgets.Button(
            description=label, tooltip=tooltip, layout=self.layout, style=self.button_style
        )
        button.on_click(lambda _: action())
        return button

    def text_area(self) -> ipywidgets.HTMLMath:
        return ipywidgets.HTMLMath(layout=self.layout)

    def group(self, children: list[ipywidgets.Widget], css_class: str) -> ipywidgets.Box:
        return ipywidgets.Box(children, layout=self.layout, _dom_classes=[css_class])

    def refresh_status(self) -> None:
        exercise = self.exercise
        right = sum(row.verdict is not None and row.verdict.status == "right" for row in self.rows.values())
        version = "" if exercise.seed is None else f" · new numbers (seed {exercise.seed})"
        line = f"Exercise {exercise.number}{version} · {right} of {len(self.rows)} right"
        notice = f"<p role='alert'>⚠ {html.escape(self.progress.notice)}</p>" * bool(self.progress.notice)
        self.status.value = (
            f"<style>{STYLE}</style><div class='relkit-quiet'>{html.escape(line)}</div>{notice}"
        )

    def _show(self, exercise: Version) -> None:
        self.exercise = exercise
        picture = "" if exercise.diagram is None else image_tag(*exercise.picture)
        self._statement.value = to_html(exercise.problem.statement) + picture
        saved = self.progress.load()[exercise.number].saved(exercise.seed)
        old_rows = self.rows
        self.rows = {
            letter: PartRow(self, letter, saved.get(letter, SavedAnswer())) for letter in exercise.parts
        }
        buttons = [self.new_numbers] * (exercise.definition.vary is not None)
        self._footer.children = buttons + [self.original] * (exercise.seed is not None)
        self.box.children = [
            self.status,
            self._statement,
            *(row.box for row in self.rows.values()),
            self._footer,
        ]
        self.refresh_status()
        for row in old_rows.values():
            close_all(row.box)

    def _redraw(self) -> None:
        definition, now = self.exercise.definition, repr(self.exercise.figures)
        used = self.progress.load()[definition.number].answers
        unused = (seed for seed in itertools.count((self.exercise.seed or 0) + 1) if not used.get(str(seed)))
        candidates = list(itertools.islice(unused, 20))
        self._switch(
            next((seed for seed in candidates if repr(definition.figures(seed)) != now), candidates[0])
        )

    def _switch(self, seed: int | None) -> None:
        if self._remembers_seed:
            self.progress.record_seed(self.exercise.number, seed)
        self._show(Version(self.exercise.definition, seed))


class PartRow:
    def __init__(self, panel: Panel, letter: str, saved: SavedAnswer) -> None:
        self._panel, self._letter = panel, letter
        self._exercise = panel.exercise
        self._part = part = panel.exercise.parts[letter]
        self._hints, self._solution_open, self._enter_pressed = 0, False, False
        self.verdict: Verdict | None = part.mark(saved.text) if saved.checked else None
        self.feedback = panel.text_area()
        question = panel.text_area()
        question.value = to_html(f"**({letter})** {part.question}")
        if isinstance(part, Choice):
            picked = saved.text if saved.text in part.options else None
            self.field = ipywidgets.RadioButtons(
                options=list(part.options), value=picked, layout=panel.layout
            )
        else:
            question.value += f"<div class='relkit-quiet'>{html.escape(part.instruction)}</div>"
            self.field = ipywidgets.Text(
                saved.text,
                placeholder=f"Your answer to ({letter})",
                continuous_update=False,
                layout=panel.layout,
            )
            self.field.on_msg(self._on_message)
        self.field.observe(self._on_edit, "value")
        actions = {"Check": self.check, "Hint": self.hint, "Solution": self.toggle_solution}
        offered = {"Check": True, "Hint": bool(part.hints), "Solution": panel.progress.offers_solutions()}
        self.buttons = {
            label: panel.button(label, action, f"{label}, part ({letter})")
            for label, action in actions.items()
            if offered[label]
        }
        controls = panel.group([self.field, *self.buttons.values()], "relkit-row")
        self.box = panel.group([question, controls, self.feedback], "relkit-part")
        self._render()

    def check(self) -> None:
        self.verdict = self._part.mark(self.field.value)
        self._save()

    def hint(self) -> None:
        self._hints = min(self._hints + 1, len(self._part.hints))
        self._panel.progress.record_hints(self._exercise.number, self._letter, self._hints)
        self._render()

    def toggle_solution(self) -> None:
        self._solution_open = not self._solution_open
        self._panel.progress.record_solution_seen(self._exercise.number, self._letter)
        self._render()

    def _on_message(self, _field: object, message: dict[str, Any], _buffers: object) -> None:
        # The browser reports Enter just before it sends the new text, and sends nothing if that is unchanged.
        if message.get("event") == "submit":
            self._enter_pressed = True
            if self.field.value and self.verdict is None:
                self.check()

    def _on_edit(self, _change: object) -> None:
        self.verdict = self._part.mark(self.field.value) if self._enter_pressed else None
        self._enter_pressed = False
        self._save()

    def _save(self) -> None:
        exercise, text = self._exercise, self.field.value or ""
        self._panel.progress.record_answer(exercise.number, exercise.seed, self._letter, text, self.verdict)
        self._render()
        self._panel.refresh_status()

    def _render(self) -> None:
        notes: list[tuple[str, str]] = []
        if verdict := self.verdict:
            drawn = ""
            if verdict.drawing is not None:
                with suppress(ValueError):  # Too large to draw.
                    drawn = image_tag(*diagram(verdict.drawing)._repr_png_())
            notes.append((verdict.status, to_html(f"{SIGNS[verdict.status]} {verdict.message}") + drawn))
        if self._hints:
            notes.append(("hint", to_html(hints_text(self._part, self._hints))))
        if self._solution_open:
            notes.append(("solution", to_html(solution_text(self._part))))
        self.feedback.value = "".join(
            f"<div role='status' class='relkit-note relkit-{kind}'>{content}</div>" for kind, content in notes
        )


def close_all(widget: ipywidgets.Widget) -> None:
    for child in getattr(widget, "children", ()):
        close_all(child)
    widget.close()
