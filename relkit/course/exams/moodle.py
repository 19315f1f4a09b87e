"""Exam variants as Moodle XML: a category for each exercise, and in it a Cloze question for each variant."""

import base64
import re
from collections.abc import Sequence
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from relkit.basics.long_work import with_progress
from relkit.course.exams.moodle_ranges import ranges_of
from relkit.course.exams.moodle_text import feedback, option, plain, prose
from relkit.practice.exercise import Exercise, version_of
from relkit.practice.kinds.choice import Choice
from relkit.practice.kinds.count import Count
from relkit.practice.kinds.quantity import Quantity
from relkit.practice.parts import Part
from relkit.practice.texts import asked

NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
TYPING_A_NUMBER = (
    "Type the number alone, with a decimal point: no comma, % sign, fraction or unit. "
    "Moodle may read 0,123 as 123, and reads 12.3% as 12.3."
)
TYPING_A_COUNT = "Type the digits alone: no comma, % sign or calculation."


def quiz(title: str, columns: Sequence[Sequence[Exercise]]) -> tuple[str, list[str]]:
    """The XML, and a note for each part that Moodle can't mark. A column is one exercise's variants."""
    root = Element("quiz")
    left_out: dict[str, None] = {}
    for column in with_progress(columns, "Writing questions"):
        for exercise in column:
            for letter, part in exercise.parts.items():
                if not _can_mark(part):
                    left_out[
                        f"Left out {exercise.number} ({letter}), which Moodle can't mark. {part.instruction}"
                    ] = None
        if any(map(_can_mark, column[0].parts.values())):
            # A slash separates categories, unless it is doubled.
            names = [name.replace("/", "//") for name in (title, f"{column[0].number} {column[0].title}")]
            _text(
                SubElement(root, "question", type="category"), "category", "$course$/top/" + "/".join(names)
            )
            for variant, exercise in enumerate(column, start=1):
                root.append(_question(exercise, variant))
    if not len(root):
        raise ValueError(
            "Moodle can mark only numbers and choices, and these exercises have neither; choose others"
        )
    indent(root)
    return '<?xml version="1.0" encoding="UTF-8"?>\n' + tostring(root, encoding="unicode") + "\n", list(
        left_out
    )


def _can_mark(part: Part) -> bool:
    return isinstance(part, Quantity | Count | Choice)


def _question(exercise: Exercise, variant: int) -> Element:
    body = [prose(version_of(exercise).problem.statement)]
    if exercise.diagram is not None:
        png, details = version_of(exercise).picture
        alt = plain(details["alt"])
        body.append(f'<p><img src="@@PLUGINFILE@@/diagram.png" width="{details["width"]}" alt="{alt}"></p>')
    for letter, part in exercise.parts.items():
        # Later parts may lean on this one's wording, so it stays even when it can't be marked.
        body.append(prose(asked(letter, part)))
        body.append(
            f"<p>{_gap(part)}</p>" if _can_mark(part) else "<p><em>This part is not marked here.</em></p>"
        )

    question = Element("question", type="cloze")
    _text(question, "name", f"{exercise.number} {exercise.title}, variant {variant:02}")
    text = _text(question, "questiontext", "\n".join(body), format="html")
    if exercise.diagram is not None:
        SubElement(text, "file", name="diagram.png", path="/", encoding="base64").text = base64.b64encode(
            png
        ).decode()
    _text(question, "generalfeedback", prose(exercise.solution()), format="html")
    return question


def _gap(part: Part) -> str:
    if isinstance(part, Choice):
        options = [
            f"%{100 * (text == part.answer)}%{option(text)}#{feedback(why)}"
            for text, why in part.options.items()
        ]
        return f"{{{part.marks}:MULTICHOICE_V:{'~'.join(options)}}}"
    assert isinstance(part, Quantity | Count)
    alternatives = [
        f"%{100 * right}%{centre:.15g}:{margin:.15g}#{feedback(why)}"
        for right, centre, margin, why in ranges_of(part)
    ]
    advice = part.instruction.replace("exact, or to", "a decimal, to")
    advice += f" {TYPING_A_COUNT if isinstance(part, Count) else TYPING_A_NUMBER}"
    return f"{{{part.marks}:NUMERICAL:{'~'.join(alternatives)}}} <small>{plain(advice)}</small>"


def _text(parent: Element, tag: str, text: str, **attributes: str) -> Element:
    element = SubElement(parent, tag, attributes)
    SubElement(element, "text").text = NOT_XML.sub(" ", text)
    return element
