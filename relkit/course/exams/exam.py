"""`relkit exam`: many variants of one paper, each with its own numbers."""

import argparse
from pathlib import Path

from relkit.basics.long_work import with_progress
from relkit.basics.storage import refuse_folder_in_use, write_new
from relkit.course.exams import moodle, papers
from relkit.practice.definitions import Definition, Draw
from relkit.practice.exercise import Exercise
from relkit.practice.kinds.code import Code
from relkit.problems.catalogue import definitions_in, exercises, find
from relkit.problems.chapters import REVISION

MOST_VARIANTS = 1000
ATTEMPTS = 200


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "exercises", metavar="EXERCISE", nargs="+", help="numbers such as 3.2 8.2 12.5, or 20 for a mock exam"
    )
    parser.add_argument("--out", metavar="DIR", type=Path, required=True, help="a new or empty folder")
    parser.add_argument("--variants", metavar="N", type=int, default=1, help="how many papers (default: 1)")
    parser.add_argument(
        "--seed", type=int, default=1, help="the same seed gives the same papers; keep it secret"
    )
    parser.add_argument("--format", choices=["html", "moodle"], default="html", help="default: html")
    parser.add_argument(
        "--title", default="Reliability engineering", help="the heading, or the Moodle category"
    )
    parser.add_argument("--file", type=Path, help="a Python file of your own exercises, which will be run")


def run(arguments: argparse.Namespace) -> int:
    if not 1 <= arguments.variants <= MOST_VARIANTS:
        raise ValueError(f"--variants is {arguments.variants}; give a number from 1 to {MOST_VARIANTS}")
    numbers = [number for typed in arguments.exercises for number in _meant_by(typed)]
    if repeated := [number for number in numbers if numbers.count(number) > 1]:
        raise ValueError(f"exercise {repeated[0]} is listed twice; list it once")
    own = definitions_in(arguments.file) if arguments.file else {}
    definitions = [find(number, own) for number in numbers]
    refuse_folder_in_use(arguments.out)

    columns = [versions(definition, arguments.variants, arguments.seed) for definition in definitions]
    notes = [_shortfall(column) for column in columns]
    files = {}
    if arguments.format == "moodle":
        files["questions.xml"], left_out = moodle.quiz(arguments.title, columns)
        notes += left_out
    else:
        notes += [_needs_a_computer(column[0]) for column in columns]
        for index in with_progress(range(arguments.variants), "Writing papers"):
            variant = f"{index + 1:0{max(2, len(str(arguments.variants)))}}"
            questions = [column[index] for column in columns]
            files[f"papers/paper-{variant}.html"] = papers.paper(arguments.title, variant, questions)
            files[f"keys/key-{variant}.html"] = papers.key(arguments.title, variant, questions)

    for name, text in files.items():
        (arguments.out / name).parent.mkdir(parents=True, exist_ok=True)
        write_new(arguments.out / name, text.encode("utf-8"))
    written = "questions.xml" if arguments.format == "moodle" else "papers/ and keys/"
    print(f"Wrote {arguments.variants} variant{'s' * (arguments.variants > 1)} to {arguments.out}: {written}")
    for note in filter(None, notes):
        print(note)
    return 0


def _meant_by(typed: str) -> list[str]:
    """The number of a mock exam, or of the project, stands for all its exercises."""
    is_whole = typed in (str(each.number) for each in REVISION)
    return [each.number for each in exercises(int(typed))] if is_whole else [typed]


def versions(definition: Definition, count: int, seed: int) -> list[Exercise]:
    """So many versions, each unlike the earlier ones for as long as the exercise has new numbers to give."""
    draw = Draw(f"exam {seed} {definition.number}")
    made: dict[str, Exercise] = {}
    result: list[Exercise] = []
    for _ in range(count):
        for _ in range(ATTEMPTS):
            exercise = Exercise(definition, draw.whole(10**6, 10**7))
            kept = made.setdefault(repr(exercise.figures), exercise)
            if kept is exercise:
                break
        result.append(kept)
    return result


def _needs_a_computer(exercise: Exercise) -> str:
    if not any(isinstance(part, Code) for part in list(exercise.parts.values())[:-1]):
        return ""
    return (
        f"Exercise {exercise.number} asks for a Python function, and its later parts may expect it to be "
        "run. Check in the key that they can be worked by hand."
    )


def _shortfall(column: list[Exercise]) -> str:
    number, distinct = column[0].number, len(set(map(id, column)))
    if distinct == len(column):
        return ""
    if distinct == 1:
        return f"Exercise {number} has no numbers to change, so it is the same in every variant."
    return f"Exercise {number} gave {distinct} different sets of numbers, so some variants share one."
