"""An exam paper and its key, each as one HTML file that needs nothing else."""

import html
from collections.abc import Sequence

from relkit.basics.display import counted
from relkit.course.pages.printed import page
from relkit.practice import mathml
from relkit.practice.exercise import Exercise, version_of
from relkit.practice.formula_pieces import formula_html
from relkit.practice.kinds.choice import Choice
from relkit.practice.kinds.code import Code
from relkit.practice.kinds.proof import Proof, relettered
from relkit.practice.kinds.quantity import Quantity
from relkit.practice.kinds.structure import Structure
from relkit.practice.kinds.tree import Tree
from relkit.practice.markup import image_tag, to_html
from relkit.practice.parts import Part
from relkit.practice.texts import answer_drawing, asked, solution_text, written_task

MILLIMETRES_PER_MARK = 16
RUBRIC = (
    "Show your working, and write each final answer in its box. Components are independent unless a question "
    "says otherwise."
)


def paper(title: str, variant: str, questions: Sequence[Exercise]) -> str:
    """It names neither the exercises nor their seeds, which would let a student look the answers up."""
    marks = counted(sum(map(_marks, questions)), "mark")
    body = [
        f"<header><h1>{html.escape(title)}</h1><p>Variant {variant} · {marks}</p></header>",
        "<div class='identity'><span>Name</span><span>Student number</span></div>",
        f"<p>{RUBRIC}</p>",
    ]
    for position, exercise in enumerate(questions, start=1):
        parts = [_question(letter, part) + _room(part) for letter, part in _parts(exercise, variant)]
        body.append(_section(f"Question {position}", exercise, parts))
    return page(f"{title}, variant {variant}", "\n".join(body), mathml.font_css())


def key(title: str, variant: str, questions: Sequence[Exercise]) -> str:
    answers = "".join(
        f"<tr><td>{position}({letter})</td><td>{_in_short(part)}</td><td>{part.marks}</td></tr>"
        for position, exercise in enumerate(questions, start=1)
        for letter, part in _parts(exercise, variant)
    )
    body = [
        f"<header><h1>Key: {html.escape(title)}</h1><p>Variant {variant} · not for students</p></header>",
        f"<table><tr><th>Part</th><th>Answer</th><th>Marks</th></tr>{answers}</table>",
    ]
    for position, exercise in enumerate(questions, start=1):
        follows = version_of(exercise).how_it_follows
        parts = [
            _question(letter, part) + _marking(part, follows(letter))
            for letter, part in _parts(exercise, variant)
        ]
        body.append(_section(f"Question {position} · {html.escape(repr(exercise))}", exercise, parts))
    return page(f"Key to {title}, variant {variant}", "\n".join(body), mathml.font_css())


def _parts(exercise: Exercise, variant: str) -> list[tuple[str, Part]]:
    seed = f"{variant} {exercise.seed}"
    return [
        (letter, relettered(part, seed) if isinstance(part, Proof) else part)
        for letter, part in exercise.parts.items()
    ]


def _section(heading: str, exercise: Exercise, parts: list[str]) -> str:
    picture = "" if exercise.diagram is None else image_tag(*version_of(exercise).picture)
    opening = f"<h2>{heading}<span class='marks'>{counted(_marks(exercise), 'mark')}</span></h2>"
    # The statement stays on one page with the first part.
    blocks = [opening + _html(version_of(exercise).problem.statement) + picture + parts[0], *parts[1:]]
    return "<section>" + "".join(f"<div class='part'>{block}</div>" for block in blocks) + "</section>"


def _question(letter: str, part: Part) -> str:
    kind = "proof" if isinstance(part, Proof) else "question"
    return f"<span class='marks'>[{part.marks}]</span><div class='{kind}'>{_html(asked(letter, part))}</div>"


def _room(part: Part) -> str:
    if isinstance(part, Choice):
        return "<ul class='options'>" + "".join(f"<li>{html.escape(o)}</li>" for o in part.options) + "</ul>"
    height = min(MILLIMETRES_PER_MARK * part.marks, 120)
    task = "Draw it, or write it out." if type(part) is Structure else written_task(part)
    if not task:
        return f"<div style='height: {height}mm'></div>{_box(part.instruction)}"
    least = 110 if isinstance(part, Tree | Code) else 70
    frame = _box("") if isinstance(part, Proof) else _box("", max(height, least))
    return f"<p><i>{html.escape(task)}</i></p>{frame}"


def _box(instruction: str, millimetres: int = 13) -> str:
    return f"<div class='answer' style='min-height: {millimetres}mm'>{html.escape(instruction)}</div>"


def _in_short(part: Part) -> str:
    """For the table of answers, where a listing has no room."""
    return "See the function below." if isinstance(part, Code) else _html(part.answer_text.split("\n\n")[0])


def _marking(part: Part, how_it_follows: str) -> str:
    notes = [
        "- "
        + ("" if isinstance(part, Code) else f"{part.show(slip.value).removesuffix('.')}: ")
        + ("" if isinstance(part, Choice) else f"*{slip.name}.* ")
        + slip.why
        for slip in part.slips
    ]
    if isinstance(part, Quantity):
        for shortcut in part.shortcuts:
            verdict = "accept" if part.mark(shortcut.value).status == "right" else "not exact enough"
            notes.append(f"- {part.show(shortcut.value)}: {shortcut.name} ({verdict}).")
    listed = _html("\n".join(dict.fromkeys(notes)))
    slips = f"<div class='slips'><b>Likely slips</b>{listed}</div>" if notes else ""
    follows = f"<div class='slips'><b>Follow-through</b>{_html(how_it_follows)}</div>" * bool(how_it_follows)
    return f"<div class='solution'>{_html(solution_text(part))}{answer_drawing(part)}</div>{follows}{slips}"


def _marks(exercise: Exercise) -> int:
    return sum(part.marks for part in exercise.parts.values())


def _html(markdown: str) -> str:
    return to_html(markdown, formula_html)
