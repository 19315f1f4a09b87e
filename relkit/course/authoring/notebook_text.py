"""The cells that are written for the author: statements, worked solutions and links between notebooks.

They carry the tag "generated". Every other cell of a chapter or a solutions notebook is the author's own.
"""

import copy

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from relkit.practice.exercise import Exercise, version_of
from relkit.problems.catalogue import exercises
from relkit.problems.chapters import CHAPTERS, START, Chapter

GENERATED = "generated"
METADATA = {
    "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "pygments_lexer": "ipython3"},
}
HOW_TO_WORK = (
    "Choose **Run ▸ Run All Cells** to bring up the answer boxes. Type a number, a fraction or a calculation "
    "such as `1 - 0.1^2`, and press Enter. Your answers are saved as you go. Components are independent "
    "unless an exercise says otherwise."
)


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
        cells += [*_solved(exercise), *authored.pop(exercise.number, [])]
    if authored:
        raise ValueError(
            f"solutions/{chapter.file_name} solves {', '.join(authored)}, which no module defines"
        )
    return _notebook([*cells, _markdown("---\n\n" + _links(chapter, "solutions"))])


def exercises_notebook(chapter: Chapter, solutions: NotebookNode) -> NotebookNode:
    links = _links(chapter, "exercises")
    cells = [_markdown(f"# Exercises {chapter.number}: {chapter.title}\n\n{links}\n\n{HOW_TO_WORK}")]
    cells.append(_code("import relkit as rk"))
    for cell in solutions.cells:
        if number := cell.metadata.get("exercise"):
            cells += [_markdown(cell.source.partition("\n")[0]), _code(f'rk.exercise("{number}")')]
    return _notebook([*cells, _markdown("---\n\n" + links)])


def _solved(exercise: Exercise) -> list[NotebookNode]:
    statement = _markdown(f"## {exercise.number} {exercise.title}\n\n{exercise.statement}")
    statement.metadata["exercise"] = exercise.number
    shown = "" if version_of(exercise).problem.figure is None else "\nex.diagram"
    return [
        statement,
        _code(f'ex = rk.exercise("{exercise.number}"){shown}'),
        _markdown(f"### By hand\n\n{exercise.solution()}\n\n### With the library"),
    ]


def _links(chapter: Chapter, section: str) -> str:
    order = (START, *CHAPTERS)
    links = [] if chapter == START else [f"[Contents](../chapters/{START.file_name})"]
    for other, label in (("chapters", "Chapter"), ("exercises", "Exercises"), ("solutions", "Solutions")):
        if other != section and chapter != START:
            links.append(f"[{label} {chapter.number}](../{other}/{chapter.file_name})")
    if chapter.number > 1 and section == "chapters":
        before = order[chapter.number - 1]
        links.insert(0, f"[← {before.title}](../chapters/{before.file_name})")
    if chapter != order[-1]:
        after = order[chapter.number + 1]
        links.append(f"[Next: {after.title} →](../chapters/{after.file_name})")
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
