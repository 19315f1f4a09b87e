"""The format of a progress file, which is also what a student hands in."""

import json
from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any

from relkit.practice.reading.notation import MAX_LENGTH
from relkit.practice.verdicts import Verdict

FORMAT = "relkit-progress"
VERSION = 1


class NewerFormat(ValueError):
    """A later release wrote the file, so this one must leave it alone."""


@dataclass
class PartRecord:
    """How a part has gone, over all versions of its numbers. `last` is the status of the latest try."""

    solved: bool = False
    last: str = ""
    tries: int = 0
    wrong: int = 0
    hints: int = 0
    saw_solution: bool = False
    slips: dict[str, int] = field(default_factory=dict)


@dataclass
class SavedAnswer:
    text: str = ""
    checked: bool = False


@dataclass
class ExerciseRecord:
    """`seed` is the version now showing. `answers` holds all that was typed, by seed and part."""

    seed: int | None = None
    parts: dict[str, PartRecord] = field(default_factory=lambda: defaultdict(PartRecord))
    answers: dict[str, dict[str, SavedAnswer]] = field(default_factory=dict)

    @property
    def attempted(self) -> bool:
        return any(part.tries or part.hints or part.saw_solution for part in self.parts.values())

    def saved(self, seed: int | None) -> dict[str, SavedAnswer]:
        return self.answers.setdefault("original" if seed is None else str(seed), {})

    def note_answer(self, seed: int | None, letter: str, text: str, verdict: Verdict | None) -> None:
        text = text[:MAX_LENGTH]
        before = self.saved(seed).get(letter, SavedAnswer())
        # Text that was unreadable or wrong to an earlier release may be right to this one.
        is_news = verdict is not None and verdict.status == "right" and not self.parts[letter].solved
        if before.text == text and (before.checked or verdict is None) and not is_news:
            return
        self.saved(seed)[letter] = SavedAnswer(text, checked=verdict is not None)
        if verdict is None or verdict.status in ("blank", "unreadable"):
            return
        part = self.parts[letter]
        part.tries += 1
        part.last = verdict.status
        part.solved |= verdict.status == "right"
        part.wrong += verdict.status == "wrong"
        if verdict.slip:
            part.slips[verdict.slip] = part.slips.get(verdict.slip, 0) + 1


class Records(dict[str, ExerciseRecord]):
    """By exercise number. `student` is filled in on a copy to hand in."""

    student = ""

    def __missing__(self, number: str) -> ExerciseRecord:
        return self.setdefault(number, ExerciseRecord())


def encode(records: Records) -> bytes:
    content = {"format": FORMAT, "version": VERSION, "student": records.student, "exercises": records}
    return json.dumps(content, default=vars, indent=1).encode("utf-8")


def decode(data: bytes) -> Records:
    """Raises a ValueError that says what is wrong with the file."""
    try:
        content = json.loads(data)
    except (ValueError, RecursionError):
        raise ValueError("it is cut short, or is not JSON") from None
    if not isinstance(content, dict) or content.get("format") != FORMAT:
        raise ValueError("it is not a relkit progress file")
    if _typed(content.get("version"), int) > VERSION:
        raise NewerFormat("a newer relkit wrote it; upgrade relkit")
    records = Records()
    records.student = _typed(content.get("student"), str)
    for number, entry in _typed(content.get("exercises"), dict).items():
        record = records[number]
        record.seed = _typed(_typed(entry, dict).get("seed"), int, type(None))
        for letter, part in _typed(entry.get("parts"), dict).items():
            record.parts[letter] = _filled(PartRecord(), part)
            for count in record.parts[letter].slips.values():
                _typed(count, int)
        for seed, answers in _typed(entry.get("answers"), dict).items():
            saved = _typed(answers, dict).items()
            record.answers[seed] = {letter: _filled(SavedAnswer(), answer) for letter, answer in saved}
    return records


def _filled(blank: Any, entry: Any) -> Any:
    for name, default in vars(blank).items():
        setattr(blank, name, _typed(_typed(entry, dict).get(name), type(default)))
    return blank


def _typed(value: Any, *kinds: type) -> Any:
    if type(value) not in kinds:
        raise ValueError("an entry is missing, or of the wrong kind")
    return value
