"""One part of a form: what has been typed, the verdict on it, and the help that has been asked for."""

import html
from collections.abc import Callable
from typing import Any

from relkit.basics.moves import Building, Move, Moves
from relkit.practice.kinds.choice import Choice
from relkit.practice.kinds.code import Code
from relkit.practice.kinds.proof import Proof
from relkit.practice.parts import Part
from relkit.practice.pointing import is_buildable
from relkit.practice.texts import answer_drawing, asked, hints_text, solution_text
from relkit.practice.verdicts import SIGNS, Verdict

Render = Callable[[str], str]


class PartForm(Building):
    """`render` turns Markdown into HTML. The verdict is None until the text has been checked."""

    def __init__(self, letter: str, part: Part, render: Render) -> None:
        super().__init__()
        self.letter, self.part, self._render = letter, part, render
        self._last_drawing = ""
        self.verdict: Verdict | None = None
        self.hints, self.solution_open = 0, False
        self._outdated: Verdict | None = None

    def view(self, offers_solutions: bool) -> dict[str, Any]:
        part = self.part
        entry = "choice" if isinstance(part, Choice) else "cell" if isinstance(part, Code) else "text"
        question = self._render(asked(self.letter, part))
        buildable = is_buildable(part)
        offered = [
            ("check", "Check", entry != "cell"),
            ("hint", "Hint", bool(part.hints)),
            ("solution", "Solution", offers_solutions),
        ]
        return {
            "letter": self.letter,
            "question": f"<div class='relkit-proof'>{question}</div>"
            if isinstance(part, Proof)
            else question,
            "instruction": "" if entry == "choice" else _unbroken(html.escape(part.instruction)),
            "entry": entry,
            "options": list(part.options) if isinstance(part, Choice) else [],
            "text": "" if entry == "cell" else self.text,
            "reading": self._reading() if entry == "text" and not buildable else "",
            "buttons": [{"action": action, "label": label} for action, label, shown in offered if shown],
            "moves": self.rows(),
            "edits": [
                {"action": "undo", "label": "Undo", "enabled": bool(self._earlier)},
                {"action": "clear", "label": "Start again", "enabled": bool(self.text)},
            ]
            * buildable,
            "drawing": self._drawing(),
            "status": self.verdict.status if self.verdict else "",
            "feedback": self._feedback(),
        }

    def _go(self, move: Move) -> None:
        if move.text != self.text:
            self.verdict, self._outdated = None, self.verdict or self._outdated
        super()._go(move)

    def _moves(self) -> Moves:
        rows = self.part.moves(self.text, self.selection) if is_buildable(self.part) else {}
        return {title: row for title, row in rows.items() if row}

    def _drawing(self) -> str:
        """While half-typed text can't be read the last drawing stays, faded, so that the page keeps still."""
        if not is_buildable(self.part):
            return ""
        drawing = self.part.drawing(self.text, self.selection)
        if drawing or not self.text.strip():
            self._last_drawing = drawing
            return drawing
        faded = f"<div class='relkit-idle'>{self._last_drawing}</div>" * bool(self._last_drawing)
        return faded + self._reading()

    def _reading(self) -> str:
        return self._render(self.part.reading(self.text)) if self.text.strip() else ""

    def _feedback(self) -> str:
        notes: list[tuple[str, str]] = []
        if verdict := self.verdict:
            notes.append((verdict.status, self._render(f"{SIGNS[verdict.status]} {verdict.message}")))
        elif self._outdated:
            # It stays to be read while the answer is mended, and so that the page keeps still.
            notes.append(("outdated", self._render(f"*Before:* {self._outdated.message}")))
        if self.hints:
            notes.append(("hint", self._render(hints_text(self.part, self.hints))))
        if self.solution_open:
            notes.append(("solution", self._render(solution_text(self.part)) + answer_drawing(self.part)))
        return "".join(f"<div class='relkit-note relkit-{kind}'>{content}</div>" for kind, content in notes)


def _unbroken(instruction: str) -> str:
    """A browser may end a line at the hyphen of a typed arrow."""
    return instruction.replace("-&gt;", "<span style='white-space: nowrap'>-&gt;</span>")
