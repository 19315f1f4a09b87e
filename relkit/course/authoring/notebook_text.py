"""The cells that are written for the author: statements, worked solutions and links between notebooks.

They carry the tag "generated". Every other cell of a chapter or a solutions notebook is the author's own.
"""

import copy
from collections.abc import Sequence
from urllib.parse import quote

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from relkit.course.workbook.editions import OWN_PYTHON
from relkit.practice.exercise import Exercise, version_of
from relkit.practice.texts import starter_code
from relkit.problems.catalogue import exercises
from relkit.problems.chapters import CHAPTERS, START, Chapter

GENERATED = "generated"
NOT_LIVE = "*Not live yet. If it does not start by itself, choose **Run ▸ Run All Cells** (or **Run All**).*"
METADATA = {
    "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "pygments_lexer": "ipython3"},
}
HOW_TO_WORK = (
    "Type a number, a fraction or a calculation such as `1 - 0.1^2`, and press Enter. Your answers are saved "
    "as you go. Under each exercise is a folded place for your own Python, if you want it. Components are "
    "independent unless an exercise says otherwise."
)


def is_not_live_line(output: NotebookNode) -> bool:
    """Whether this is the line that `relkit build` stores above the still picture of a widget."""
    return output.get("data", {}).get("text/markdown") == NOT_LIVE


def chapter_notebook(chapter: Chapter, stored: NotebookNode) -> NotebookNode:
    links = _markdown("---\n\n" + _links(chapter, "chapters"))
    links.metadata["slideshow"] = {"slide_type": "skip"}
    return _notebook([*(cell for cell in stored.cells if not _is_generated(cell)), links])


def solutions_notebook(chapter: Chapter, stored: NotebookNode) -> NotebookNode:
    """Each exercise's statement and worked solution, followed by the author's cells that solve it again."""
    authored: dict[str, list[NotebookNode]] = {}
    current: list[NotebookNode] = []
    for cell in stored.cells:
        if number := cell.metadata.get("exercise"):
            current = authored.setdefault(number, [])
        elif not _is_generated(cell):
            current.append(cell)
    introduction = (
        f"# Solutions {chapter.number}: {chapter.title}\n\n{_links(chapter, 'solutions')}\n\n"
        "Each exercise is solved twice: with pen and paper, and then with the library. "
        "Running this notebook records nothing in your progress."
    )
    cells = [_markdown(introduction), _code("import relkit as rk")]
    for exercise in exercises(chapter.number):
        cells += [*_solved(chapter, exercise), *authored.pop(exercise.number, [])]
    if authored:
        raise ValueError(
            f"solutions/{chapter.file_name} solves {', '.join(authored)}, which no module defines"
        )
    return _notebook([*cells, _markdown("---\n\n" + _links(chapter, "solutions"))])


def exercises_notebook(chapter: Chapter) -> NotebookNode:
    links = _links(chapter, "exercises")
    posed = exercises(chapter.number)
    opening = [exercises_heading(chapter), links, chapter.brief or _core_line(posed), HOW_TO_WORK]
    cells = [_markdown("\n\n".join(filter(None, opening))), _code("import relkit as rk")]
    for exercise in posed:
        cells += [
            _markdown(_heading(chapter, exercise)),
            _code(f'rk.exercise("{exercise.number}")'),
            _own_python(exercise),
        ]
    return _notebook([*cells, _markdown("---\n\n" + links)])


def exercises_heading(chapter: Chapter) -> str:
    return f"# Exercises {chapter.number}: {chapter.title}" if chapter.has_reading else f"# {chapter.title}"


def _heading(chapter: Chapter, exercise: Exercise) -> str:
    """The level has a line of its own, so that links to the heading outlast a change of level."""
    marks = sum(part.marks for part in exercise.parts.values())
    weight = f"{exercise.level.capitalize()} exercise" if chapter.has_reading else f"{marks} marks"
    return f"## {exercise.number} {exercise.title}\n\n*{weight}*"


def _core_line(posed: Sequence[Exercise]) -> str:
    links = [
        f"[{each.number}](#{quote(f'{each.number} {each.title}'.replace(' ', '-'))})"
        for each in posed
        if each.level == "core"
    ]
    return f"**Start with the core exercises:** {', '.join(links)}." if links else ""


def _own_python(exercise: Exercise) -> NotebookNode:
    """A folded cell for the student, or an open one if a part asks them to write a function."""
    if starter := starter_code(version_of(exercise)):
        cell = _code(f"# Finish this, and press Shift+Enter to have it checked.\n{starter}")
    else:
        cell = _code(
            f"# Your own Python for {exercise.number}: click, type below this line, and press Shift+Enter.\n"
        )
        cell.metadata["jupyter"] = {"source_hidden": True}
    cell.metadata["tags"].append(OWN_PYTHON)
    return cell


def _solved(chapter: Chapter, exercise: Exercise) -> list[NotebookNode]:
    statement = _markdown(f"{_heading(chapter, exercise)}\n\n{exercise.statement}")
    statement.metadata["exercise"] = exercise.number
    shown = "" if version_of(exercise).problem.figure is None else "\nex.diagram"
    return [
        statement,
        _code(f'ex = rk.exercise("{exercise.number}"){shown}'),
        _markdown(f"### By hand\n\n{exercise.solution()}\n\n### With the library"),
    ]


def _links(chapter: Chapter, section: str) -> str:
    order = sorted((START, *CHAPTERS), key=lambda each: (each.after or each.number, each.number))
    place = order.index(chapter)
    links = [] if chapter == START else [f"[Contents](../chapters/{START.file_name})"]
    labels = {"chapters": "Chapter", "exercises": "Exercises", "solutions": "Solutions"}
    for other in chapter.sections:
        if other != section and chapter != START:
            links.append(f"[{labels[other]} {chapter.number}](../{other}/{chapter.file_name})")
    if place > 1 and section == "chapters":
        before = [each for each in order[:place] if each.has_reading][-1]
        links.insert(0, f"[← {before.title}](../chapters/{before.file_name})")
    if chapter != order[-1]:
        after = order[place + 1]
        links.append(f"[Next: {after.title} →](../{after.sections[0]}/{after.file_name})")
    return " · ".join(links)


def _is_generated(cell: NotebookNode) -> bool:
    return GENERATED in cell.metadata.get("tags", ())


def _markdown(source: str) -> NotebookNode:
    return new_markdown_cell(source, metadata={"tags": [GENERATED]})


def _code(source: str) -> NotebookNode:
    return new_code_cell(source, metadata={"tags": [GENERATED]})


def _notebook(cells: list[NotebookNode]) -> NotebookNode:
    cells = copy.deepcopy(cells)
    for position, cell in enumerate(cells):
        cell.id = f"cell-{position}"
    return new_notebook(cells=cells, metadata=METADATA)
