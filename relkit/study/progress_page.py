"""The start page's view of a student's progress."""

import html
from typing import Any

import ipywidgets

from relkit.practice.exercise import version_of
from relkit.practice.panel import STYLE, Panel, close_all
from relkit.practice.progress import current_progress
from relkit.practice.records import Records
from relkit.problems.catalogue import exercises
from relkit.problems.chapters import CHAPTERS, Chapter
from relkit.study.handing_in import hand_in
from relkit.study.rounds import need, parts_solved, practise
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
        rows = "".join(_row(chapter, records) for chapter in CHAPTERS)
        header = "<tr><th>Chapter</th><th colspan='2'>Parts solved</th><th>To try again</th></tr>"
        self._table.value = (
            f"<style>{STYLE}</style><p>{_where_next(records)}</p><table>{header}{rows}</table>"
        )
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
        self._message.value = f"<div role='status' class='relkit-note'>{html.escape(message)}</div>" * bool(
            message
        )

    def __repr__(self) -> str:
        return "Your progress shows here when you run this cell in JupyterLab."

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        return {"text/plain": repr(self), **view_of(self._box)}


def _row(chapter: Chapter, records: Records) -> str:
    listed = exercises(chapter.number)
    solved, total = (
        sum(parts_solved(each, records) for each in listed),
        sum(len(each.parts) for each in listed),
    )
    again = ", ".join(each.number for each in listed if need(records[each.number]) == 2)
    title = _link("exercises", chapter, f"{chapter.number} {chapter.title}")
    bar = f"<progress value='{solved}' max='{total}' aria-label='{chapter.title}'></progress>"
    return f"<tr><td>{title}</td><td>{bar}</td><td>{solved} of {total}</td><td>{again}</td></tr>"


def _where_next(records: Records) -> str:
    """Onwards from the furthest chapter begun, and then back to whatever was skipped."""
    begun = [c for c in CHAPTERS if any(records[each.number].attempted for each in exercises(c.number))]
    start = CHAPTERS.index(begun[-1]) if begun else 0
    for chapter in CHAPTERS[start:] + CHAPTERS[:start]:
        for exercise in exercises(chapter.number):
            if parts_solved(exercise, records) < len(exercise.parts):
                if chapter in begun:
                    return (
                        f"<b>Go on with</b> "
                        f"{_link('exercises', chapter, f'exercise {exercise.number}, {exercise.title}')}."
                    )
                return (
                    f"<b>Read next:</b> "
                    f"{_link('chapters', chapter, f'chapter {chapter.number}, {chapter.title}')}."
                )
    return "<b>You have solved every exercise.</b> Press Practise to keep it fresh."


def _link(section: str, chapter: Chapter, text: str) -> str:
    # JupyterLab's address ends in the notebook's own path, so a relative link finds its neighbours.
    return f'<a href="../{section}/{chapter.file_name}">{html.escape(text)}</a>'
