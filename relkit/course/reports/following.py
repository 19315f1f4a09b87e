"""Finding follow-through in saved answers, whatever the order in which they were checked."""

from functools import lru_cache

from relkit.practice.records import ExerciseRecord
from relkit.practice.verdicts import FOLLOW_THROUGH
from relkit.practice.versions import Version
from relkit.problems.catalogue import find

# A hand-in is not to be trusted with how much work it asks for.
MOST_VERSIONS = 20


def followed_through(number: str, record: ExerciseRecord) -> set[str]:
    """The parts left wrong whose saved answers follow from the student's own earlier ones."""
    doubtful = {letter for letter, part in record.parts.items() if part.last == "wrong"}
    followed = set()
    for seed, saved in list(record.answers.items())[-MOST_VERSIONS:] if doubtful else ():
        version = _version(number, seed)
        if version is None:
            continue
        answers = {letter: answer.text for letter, answer in saved.items()}
        for letter in doubtful & saved.keys() & version.parts.keys():
            may_follow = saved[letter].checked and version.parts[letter].follows
            if may_follow and version.mark(letter, answers[letter], answers).slip == FOLLOW_THROUGH:
                followed.add(letter)
    return followed


@lru_cache(maxsize=1000)
def _version(number: str, seed: str) -> Version | None:
    """None for an instructor's own exercise, of which a report has only the recorded verdicts."""
    try:
        return Version(find(number, {}), None if seed == "original" else int(seed))
    except ValueError:
        return None
