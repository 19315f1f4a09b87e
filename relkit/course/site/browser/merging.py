"""Joining a loaded progress file to what is there already, so that no answer is lost."""

import itertools
from collections.abc import Callable
from dataclasses import replace

from relkit.practice.records import ExerciseRecord, PartRecord, Records, SavedAnswer

# The file has room for one answer to a part. Others go under a name such as "original, other 1", which
# a notebook keeps and does not use.
OTHER = ", other "

# Given an exercise's number, a version's name, a part's letter and a text.
IsRight = Callable[[str, str, str, str], bool]


def merge(records: Records, loaded: Records, is_right: IsRight) -> None:
    """Add `loaded` to `records`. Doing so twice changes nothing, so a file can go to and fro.

    Of two answers to a part, the box gets the right one, failing that the checked one, failing that the one
    with more tries behind it, and failing that the one that was there.
    """
    for number, theirs in loaded.items():
        ours = records[number]
        if _effort(theirs) > _effort(ours):
            ours.seed = theirs.seed
        # In this order each version's own answers come before its others.
        for name in sorted(theirs.answers, key=lambda name: OTHER in name):
            for letter, answer in theirs.answers[name].items():
                if not answer.text.strip():
                    continue
                if OTHER in name:
                    _keep_as_other(ours, name.partition(OTHER)[0], letter, answer)
                    continue
                saved = ours.answers.setdefault(name, {})
                present = saved.get(letter, SavedAnswer())
                if not present.text.strip() or present.text == answer.text:
                    checked = answer.checked or (present.checked and present.text == answer.text)
                    saved[letter] = SavedAnswer(answer.text, checked)
                    continue
                merits = [
                    (each.checked and is_right(number, name, letter, each.text), each.checked, tries)
                    for each, tries in ((present, _tries(ours, letter)), (answer, _tries(theirs, letter)))
                ]
                saved[letter], other = (
                    (replace(answer), present) if merits[1] > merits[0] else (present, answer)
                )
                _keep_as_other(ours, name, letter, other)
        for letter, part in theirs.parts.items():
            ours.parts[letter] = _joined(ours.parts[letter], part)


def other_answers(record: ExerciseRecord, version: str, letter: str) -> list[str]:
    """The answers to a part that had to make way for the one in its box."""
    kept = (saved for name, saved in record.answers.items() if name.startswith(version + OTHER))
    return [saved[letter].text for saved in kept if letter in saved]


def version_name(seed: int | None) -> str:
    return "original" if seed is None else str(seed)


def seed_named(version: str) -> int | None:
    return None if version == "original" else int(version)


def _keep_as_other(record: ExerciseRecord, version: str, letter: str, answer: SavedAnswer) -> None:
    if answer.text not in other_answers(record, version, letter):
        shelves = (record.answers.setdefault(f"{version}{OTHER}{count}", {}) for count in itertools.count(1))
        next(shelf for shelf in shelves if letter not in shelf)[letter] = replace(answer)


def _tries(record: ExerciseRecord, letter: str) -> int:
    return record.parts.get(letter, PartRecord()).tries


def _effort(record: ExerciseRecord) -> tuple[int, int, bool]:
    typed = sum(bool(answer.text) for saved in record.answers.values() for answer in saved.values())
    return sum(part.tries for part in record.parts.values()), typed, record.seed is not None


def _joined(ours: PartRecord, theirs: PartRecord) -> PartRecord:
    """The greater of each count, not their sum, since the two may share their history."""
    later = max(ours, theirs, key=lambda part: (part.solved, part.tries))
    return PartRecord(
        solved=later.solved,
        last=later.last,
        tries=max(ours.tries, theirs.tries),
        wrong=max(ours.wrong, theirs.wrong),
        hints=max(ours.hints, theirs.hints),
        saw_solution=ours.saw_solution or theirs.saw_solution,
        slips={
            name: max(ours.slips.get(name, 0), count) for name, count in (ours.slips | theirs.slips).items()
        },
    )
