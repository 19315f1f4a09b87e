"""A student's progress as HTML: where to go on, what they repeat, and a table of the chapters."""

import html

from relkit.practice.exercise import Exercise
from relkit.practice.records import Records
from relkit.problems.catalogue import exercises
from relkit.problems.chapters import CHAPTERS, Chapter
from relkit.study.rounds import need, parts_solved, repeated_mistakes

OPTIONAL = {"revision": "Mock exams and the project", "elective": "Electives"}
MOST_HABITS = 3


def overview(records: Records) -> str:
    book = {chapter: exercises(chapter.number) for chapter in CHAPTERS}
    course = {chapter: listed for chapter, listed in book.items() if chapter.track == "course"}
    core = [exercise for listed in course.values() for exercise in _core(listed)]
    done = sum(_is_solved(exercise, records) for exercise in core)
    rows = [
        "<tr><th>Chapter</th><th colspan='2'>Core solved</th><th>Core to do</th>"
        "<th>All parts</th><th>To try again</th></tr>",
        *(_row(chapter, book[chapter], records) for chapter in course),
    ]
    for track, title in OPTIONAL.items():
        if chapters := [chapter for chapter in CHAPTERS if chapter.track == track]:
            rows.append(f"<tr><th colspan='6'>{title} (not counted above)</th></tr>")
            rows += [_row(chapter, book[chapter], records) for chapter in chapters]
    return (
        f"<p>{_where_next(course, records)}</p>"
        f"<p>You have solved {done} of the course's {len(core)} core exercises. Do those first.</p>"
        f"{_habits(records)}<table>{''.join(rows)}</table>"
    )


def _core(listed: list[Exercise]) -> list[Exercise]:
    return [exercise for exercise in listed if exercise.level == "core"]


def _is_solved(exercise: Exercise, records: Records) -> bool:
    return parts_solved(exercise, records) == len(exercise.parts)


def _row(chapter: Chapter, listed: list[Exercise], records: Records) -> str:
    core = _core(listed)
    to_do = [each.number for each in core if not _is_solved(each, records)]
    done, label = len(core) - len(to_do), html.escape(chapter.title)
    solved = sum(parts_solved(each, records) for each in listed)
    total = sum(len(each.parts) for each in listed)
    cells = [
        _link("exercises", chapter, f"{chapter.number} {chapter.title}"),
        f"<progress value='{done}' max='{len(core)}' aria-label='{label}' style='width: 4em'></progress>",
        f"<span style='white-space: nowrap'>{done} of {len(core)}</span>",
        _runs(to_do),
        f"{solved} of {total}",
        ", ".join(each.number for each in listed if need(records[each.number]) == 2),
    ]
    return "<tr>" + "".join(f"<td>{cell}</td>" for cell in cells) + "</tr>"


def _runs(numbers: list[str]) -> str:
    """Exercise numbers, with 3.1, 3.2, 3.3 shortened to 3.1–3.3."""
    runs: list[list[str]] = []
    for number in numbers:
        if runs and int(number.partition(".")[2]) == int(runs[-1][-1].partition(".")[2]) + 1:
            runs[-1].append(number)
        else:
            runs.append([number])
    return ", ".join(f"{run[0]}–{run[-1]}" if len(run) > 2 else ", ".join(run) for run in runs)


def _habits(records: Records) -> str:
    habits = "; ".join(
        f"{html.escape(habit.name)} ({habit.times} times; see {', '.join(habit.exercises)})"
        for habit in repeated_mistakes(records)[:MOST_HABITS]
    )
    return habits and f"<p><b>Mistakes that you repeat:</b> {habits}. Practise starts with these.</p>"


def _where_next(course: dict[Chapter, list[Exercise]], records: Records) -> str:
    """The core onwards from the furthest chapter begun, then what was skipped, and then the rest."""
    begun = [c for c in course if any(records[each.number].attempted for each in course[c])]
    order = list(course)
    start = order.index(begun[-1]) if begun else 0
    unsolved = [
        (chapter, exercise)
        for chapter in order[start:] + order[:start]
        for exercise in course[chapter]
        if not _is_solved(exercise, records)
    ]
    if not unsolved:
        return "<b>You have solved every exercise of the course.</b> Press Practise to keep it fresh."
    chapter, exercise = min(unsolved, key=lambda pair: pair[1].level != "core")
    if chapter in begun:
        name = f"exercise {exercise.number}, {exercise.title}"
        return f"<b>Go on with</b> {_link('exercises', chapter, name)}."
    return f"<b>Read next:</b> {_link('chapters', chapter, f'chapter {chapter.number}, {chapter.title}')}."


def _link(section: str, chapter: Chapter, text: str) -> str:
    # JupyterLab's address ends in the notebook's own path, so a relative link finds its neighbours.
    return f'<a href="../{section}/{chapter.file_name}">{html.escape(text)}</a>'
