"""Studying alone: what to practise next, and a copy of the progress to hand in."""

import random
import re
from pathlib import Path

from relkit.practice.exercise import Exercise
from relkit.practice.progress import current_progress
from relkit.practice.records import ExerciseRecord, Records, encode
from relkit.problems.catalogue import exercises
from relkit.storage import write_beside

LONGEST_NAME = 100


def practise(chapter: int | None = None, *, seed: int | None = None) -> Exercise:
    """An exercise with fresh numbers, from one chapter or from all that you have begun.

    It is picked from those that you last got wrong; failing that, from those that once gave you trouble;
    and then from the rest. Run it again for another.
    """
    records = current_progress().load()
    begun = {number.partition(".")[0] for number, record in records.items() if record.attempted}
    pool = [exercise for exercise in exercises(chapter) if exercise._definition.vary is not None]
    if chapter is None:
        in_reach = [exercise for exercise in pool if exercise.number.partition(".")[0] in begun]
        pool = in_reach or [exercise for exercise in pool if exercise.number.startswith("1.")]
    greatest = max(need(records[exercise.number]) for exercise in pool)
    neediest = [exercise for exercise in pool if need(records[exercise.number]) == greatest]
    uniform = random.Random(seed).random
    picked = neediest[int(uniform() * len(neediest))]
    return Exercise(picked._definition, 1000 + int(uniform() * 999_000))


def need(record: ExerciseRecord) -> int:
    """2 if some part is still wrong or was only read, 1 if one went wrong as often as right, else 0."""
    parts = record.parts.values()
    if any(part.last in ("wrong", "close") or (part.saw_solution and not part.solved) for part in parts):
        return 2
    return int(any(2 * part.wrong >= part.tries > 0 for part in parts))


def parts_solved(exercise: Exercise, records: Records) -> int:
    return sum(records[exercise.number].parts[letter].solved for letter in exercise.parts)


def hand_in(name: str) -> Path:
    """Save your answers and progress under your name in the folder hand-in, and return the file's path."""
    name = " ".join(str(name).split())
    stem = re.sub(r"\W+", "-", name).strip("-")[:40]
    if not stem or len(name) > LONGEST_NAME:
        raise ValueError(f"Give your name or student number, in at most {LONGEST_NAME} characters.")
    progress = current_progress()
    records = progress.load()
    if progress.notice:
        raise ValueError(progress.notice)
    if progress.folder is None or not any(record.attempted for record in records.values()):
        raise ValueError(
            "There is nothing to hand in yet. Check an answer in one of your exercise notebooks first."
        )
    records.student = name
    folder = progress.folder / "hand-in"
    folder.mkdir(exist_ok=True)
    return write_beside(folder / f"{stem}.json", encode(records), "-")
