"""An exercise as a form, whatever shows it. Requests come in, and views go out, as plain data."""

import html
import itertools
from collections.abc import Callable, Mapping
from typing import Any

from relkit.practice.kinds.code import Code
from relkit.practice.markup import image_tag, self_contained
from relkit.practice.part_forms import PartForm, Render
from relkit.practice.progress import Progress
from relkit.practice.records import SavedAnswer
from relkit.practice.texts import check_call
from relkit.practice.versions import OPEN_FORMS, Version

SEEDS_TO_TRY = 20


def drawn_now(version: Version) -> str:
    return image_tag(*version.picture)


class Form:
    """Without a seed of its own, it opens on the numbers that the student last had.

    `picture` gives the HTML of an exercise's figure, and `render` that of any Markdown. `changed` is called
    when the view changes with no request, as it does when an answer is checked from a cell.
    """

    def __init__(
        self,
        version: Version,
        progress: Progress,
        picture: Callable[[Version], str] = drawn_now,
        render: Render = self_contained,
        changed: Callable[[], None] = lambda: None,
    ) -> None:
        self.progress, self._picture, self._render, self._changed = progress, picture, render, changed
        self._offers_solutions = progress.offers_solutions()
        self._remembers_seed = version.seed is None
        self._drafts: set[str] = set()
        last_seed = progress.load()[version.number].seed
        resumed = self._remembers_seed and last_seed is not None
        self._open(Version(version.definition, last_seed) if resumed else version)
        OPEN_FORMS.add(self)

    def act(self, request: Mapping[str, Any]) -> dict[str, Any]:
        """Do as a request such as `{"action": "check", "part": "a"}` asks, and give the new view.

        Typing and pointing write nothing. Their drafts are kept by the next other request, so send "save"
        when the student pauses.
        """
        match request:
            case {"action": "type", "part": letter, "text": str(text)}:
                self._edited(letter).type(text)
            case {"action": "point", "part": letter, "row": int(row), "column": int(column)}:
                self._edited(letter).point(row, column)
            case {"action": "undo", "part": letter}:
                self._edited(letter).undo()
            case {"action": "clear", "part": letter}:
                self._edited(letter).clear()
            case {"action": "check", "part": letter}:
                self._check(self._part(letter))
            case {"action": "hint", "part": letter}:
                self._hint(self._part(letter))
            case {"action": "solution", "part": letter}:
                self._toggle_solution(self._part(letter))
            case {"action": "new"}:
                self._switch(self._fresh_seed())
            case {"action": "original"}:
                self._switch(None)
            case {"action": "seed", "seed": int(seed)}:
                self._switch(seed)
            case {"action": "save"}:
                self.save_drafts()
            case _:
                raise ValueError(f"A form knows no request like {request!r:.80}.")
        return self.view()

    def view(self) -> dict[str, Any]:
        version = self.version
        offered = [
            ("new", "New numbers", version.definition.vary is not None),
            ("original", "Original numbers", version.seed is not None),
        ]
        return {
            "number": version.number,
            "seed": version.seed,
            "status": self._status(),
            "statement": self._statement,
            "parts": [self._part_view(each) for each in self.parts.values()],
            "buttons": [{"action": action, "label": label} for action, label, shown in offered if shown],
            "unsaved": bool(self._drafts),
        }

    def save_drafts(self) -> None:
        """Keep what has been typed, and judge the later parts again, since they may follow from it."""
        drafts, self._drafts = sorted(self._drafts), set()
        for letter in drafts:
            part, version = self.parts[letter], self.version
            self.progress.record_answer(version.number, version.seed, letter, part.text, part.verdict)
        if drafts:
            self._mark_again(after=drafts[0])

    def checked_elsewhere(self, version: Version, letter: str, text: str) -> None:
        if version.number != self.version.number or letter not in self.parts:
            return
        part = self.parts[letter]
        if version.seed == self.version.seed or _same_code(part, version):
            part.type(text)
            self._drafts.discard(letter)
            self._mark(part)
            self._mark_again(after=letter)
            self._changed()

    def _open(self, version: Version) -> None:
        self.version = version
        picture = "" if version.problem.figure is None else self._picture(version)
        self._statement = self._render(version.problem.statement) + picture
        record = self.progress.load()[version.number]
        self.parts: dict[str, PartForm] = {}
        for letter, part in version.parts.items():
            self.parts[letter] = form = PartForm(letter, part, self._render)
            saved = record.saved(version.seed).get(letter)
            if saved is None and _same_code(form, Version(version.definition)):
                saved = record.saved(None).get(letter)
            saved = saved or SavedAnswer()
            form.type(saved.text)
            if saved.checked:
                self._mark(form)

    def _part(self, letter: str) -> PartForm:
        if letter not in self.parts:
            raise ValueError(f"Exercise {self.version.number} has no part {letter!r}.")
        return self.parts[letter]

    def _edited(self, letter: str) -> PartForm:
        if isinstance(self._part(letter).part, Code):
            raise ValueError(f"Part ({letter}) is answered with a function, from a cell.")
        self._drafts.add(letter)
        return self.parts[letter]

    def _check(self, part: PartForm) -> None:
        self._mark(self._edited(part.letter))
        self.save_drafts()

    def _mark(self, form: PartForm) -> None:
        if isinstance(form.part, Code):
            form.verdict = form.part.recall(form.text)
        else:
            answers = {letter: each.text for letter, each in self.parts.items()}
            form.verdict = self.version.mark(form.letter, form.text, answers)

    def _mark_again(self, after: str) -> None:
        for letter, part in self.parts.items():
            if letter > after and part.verdict is not None:
                self._mark(part)

    def _hint(self, part: PartForm) -> None:
        part.hints = min(part.hints + 1, len(part.part.hints))
        self.save_drafts()
        self.progress.record_hints(self.version.number, part.letter, part.hints)

    def _toggle_solution(self, part: PartForm) -> None:
        self.save_drafts()
        if self._offers_solutions:
            part.solution_open = not part.solution_open
            self.progress.record_solution_seen(self.version.number, part.letter)

    def _fresh_seed(self) -> int:
        definition, now = self.version.definition, repr(self.version.figures)
        used = self.progress.load()[definition.number].answers
        unused = (seed for seed in itertools.count((self.version.seed or 0) + 1) if not used.get(str(seed)))
        candidates = list(itertools.islice(unused, SEEDS_TO_TRY))
        return next((seed for seed in candidates if repr(definition.figures(seed)) != now), candidates[0])

    def _switch(self, seed: int | None) -> None:
        self.save_drafts()
        if self._remembers_seed:
            self.progress.record_seed(self.version.number, seed)
        self._open(Version(self.version.definition, seed))

    def _status(self) -> str:
        version, notice = self.version, self.progress.notice
        right = sum(
            each.verdict is not None and each.verdict.status == "right" for each in self.parts.values()
        )
        facts = [
            f"Exercise {version.number}",
            version.definition.level,
            "" if version.seed is None else f"new numbers (seed {version.seed})",
            f"{right} of {len(self.parts)} right",
        ]
        line = f"<div class='relkit-quiet'>{html.escape(' · '.join(filter(None, facts)))}</div>"
        return line + f"<p role='alert'>⚠ {html.escape(notice)}</p>" * bool(notice)

    def _part_view(self, form: PartForm) -> dict[str, Any]:
        view = form.view(self._offers_solutions)
        if isinstance(form.part, Code):
            call = html.escape(check_call(self.version, form.letter, form.part))
            view["instruction"] += f" Write it in a notebook cell, and end the cell with <code>{call}</code>"
        return view


def _same_code(form: PartForm, other: Version) -> bool:
    """A function that is asked for in the same words is right whatever the exercise's numbers."""
    twin = other.parts.get(form.letter) if isinstance(form.part, Code) else None
    return twin is not None and twin.question == form.part.question
