"""What to practise next."""

import random

from relkit.practice.exercise import Exercise, version_of
from relkit.practice.progress import current_progress
from relkit.practice.records import ExerciseRecord, Records
from relkit.problems.catalogue import exercises


def practise(chapter: int | None = None, *, seed: int | None = None) -> Exercise:
    """An exercise with fresh numbers, from one chapter or from all that you have begun.

    It is picked from those that you last got wrong; failing that, from those that once gave you trouble;
    and then from the rest. Run it again for another.
    """
    records = current_progress().load()
    begun = {number.partition(".")[0] for number, record in records.items() if record.attempted}
    pool = [exercise for exercise in exercises(chapter) if version_of(exercise).definition.vary is not None]
    if chapter is None:
        in_reach = [exercise for exercise in pool if exercise.number.partition(".")[0] in begun]
        pool = in_reach or [exercise for exercise in pool if exercise.number.startswith("1.")]
    greatest = max(need(records[exercise.number]) for exercise in pool)
    neediest = [exercise for exercise in pool if need(records[exercise.number]) == greatest]
    uniform = random.Random(seed).random
    picked = neediest[int(uniform() * len(neediest))]
    return Exercise(version_of(picked).definition, 1000 + int(uniform() * 999_000))


def need(record: ExerciseRecord) -> int:
    """2 if some part is still wrong or was only read, 1 if one went wrong as often as right, else 0."""
    parts = record.parts.values()
    if any(part.last in ("wrong", "close") or (part.saw_solution and not part.solved) for part in parts):
        return 2
    return int(any(2 * part.wrong >= part.tries > 0 for part in parts))


def parts_solved(exercise: Exercise, records: Records) -> int:
    return sum(records[exercise.number].parts[letter].solved for letter in exercise.parts)
