"""What to practise next."""

import random
from collections import Counter, defaultdict
from typing import NamedTuple

from relkit.practice.diagnosis.sections import MATTERS_OF_FORM
from relkit.practice.exercise import Exercise, version_of
from relkit.practice.kinds.choice import Choice
from relkit.practice.kinds.quantity import LAST_DIGITS
from relkit.practice.progress import current_progress
from relkit.practice.records import ExerciseRecord, PartRecord, Records
from relkit.practice.verdicts import FOLLOW_THROUGH
from relkit.problems.catalogue import exercises

NO_MISTAKES = {FOLLOW_THROUGH, LAST_DIGITS, *MATTERS_OF_FORM}


class Habit(NamedTuple):
    """A mistake, how often it was made, and the exercises in which it is not yet put right for good."""

    name: str
    times: int
    exercises: list[str]


def practise(chapter: int | None = None, *, seed: int | None = None) -> Exercise:
    """An exercise with fresh numbers, from one chapter or from all that you have begun.

    It is picked from those in which you made a mistake that you repeat; failing that, from those that you
    last got wrong; then from those that once gave you trouble; and then from the rest. Run it again for
    another.
    """
    return next_exercise(current_progress().load(), chapter, seed)


def next_exercise(records: Records, chapter: int | None = None, seed: int | None = None) -> Exercise:
    begun = {number.partition(".")[0] for number, record in records.items() if record.attempted}
    pool = [exercise for exercise in exercises(chapter) if version_of(exercise).definition.vary is not None]
    if chapter is None:
        in_reach = [exercise for exercise in pool if exercise.number.partition(".")[0] in begun]
        pool = in_reach or [exercise for exercise in pool if exercise.number.startswith("1.")]
    if not pool:
        raise ValueError(f"No exercise of chapter {chapter} has other numbers. Try another chapter.")
    habits = repeated_mistakes(records)

    def urgency(exercise: Exercise) -> tuple[int, int]:
        times = [habit.times for habit in habits if exercise.number in habit.exercises]
        return max(times, default=0), need(records[exercise.number])

    greatest = max(map(urgency, pool))
    neediest = [exercise for exercise in pool if urgency(exercise) == greatest]
    uniform = random.Random(seed).random
    picked = neediest[int(uniform() * len(neediest))]
    return Exercise(version_of(picked).definition, 1000 + int(uniform() * 999_000))


def repeated_mistakes(records: Records) -> list[Habit]:
    """The commonest first. One is put right for good when its part has been solved twice, and last time."""
    times: Counter[str] = Counter()
    open_in: dict[str, list[str]] = defaultdict(list)
    for exercise in exercises():
        for letter, record in records[exercise.number].parts.items():
            # A wrong option is recorded by its text, and a "no" here has nothing to do with a "no" there.
            if not record.slips or isinstance(exercise.parts.get(letter), Choice):
                continue
            for name in record.slips.keys() - NO_MISTAKES:
                times[name] += record.slips[name]
                if not _is_mastered(record) and exercise.number not in open_in[name]:
                    open_in[name].append(exercise.number)
    habits = [Habit(name, times[name], numbers) for name, numbers in open_in.items() if times[name] > 1]
    return sorted(habits, key=lambda habit: (-habit.times, habit.name))


def _is_mastered(record: PartRecord) -> bool:
    right = record.tries - record.wrong - sum(record.slips.get(name, 0) for name in NO_MISTAKES)
    return record.last == "right" and right > 1


def need(record: ExerciseRecord) -> int:
    """2 if some part is still wrong or was only read, 1 if one went wrong as often as right, else 0."""
    parts = record.parts.values()
    if any(part.last in ("wrong", "close") or (part.saw_solution and not part.solved) for part in parts):
        return 2
    return int(any(2 * part.wrong >= part.tries > 0 for part in parts))


def parts_solved(exercise: Exercise, records: Records) -> int:
    return sum(records[exercise.number].parts[letter].solved for letter in exercise.parts)
