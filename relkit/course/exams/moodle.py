"""Exam variants as Moodle XML: a category for each exercise, and in it a Cloze question for each variant."""

import base64
import html
import re
from collections.abc import Sequence
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from relkit.basics.long_work import with_progress
from relkit.practice.exercise import Exercise, version_of
from relkit.practice.kinds.choice import Choice
from relkit.practice.kinds.count import Count
from relkit.practice.kinds.probability import Probability
from relkit.practice.kinds.quantity import Quantity
from relkit.practice.markup import to_html
from relkit.practice.parts import Part

NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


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
            root.extend(_question(exercise, variant) for variant, exercise in enumerate(column, start=1))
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
    body = [_prose(version_of(exercise).problem.statement)]
    if exercise.diagram is not None:
        png, details = version_of(exercise).picture
        alt = _without_gaps(html.escape(details["alt"]))
        body.append(f'<p><img src="@@PLUGINFILE@@/diagram.png" width="{details["width"]}" alt="{alt}"></p>')
    for letter, part in exercise.parts.items():
        # Later parts may lean on this one's wording, so it stays even when it can't be marked.
        body.append(_prose(f"**({letter})** {part.question}"))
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
    _text(question, "generalfeedback", to_html(exercise.solution()), format="html")
    return question


def _gap(part: Part) -> str:
    if isinstance(part, Choice):
        options = [
            f"%{100 * (option == part.answer)}%{_in_gap(html.escape(option))}#{_feedback(why)}"
            for option, why in part.options.items()
        ]
        return f"{{{part.marks}:MULTICHOICE_V:{'~'.join(options)}}}"
    assert isinstance(part, Quantity | Count)
    # Moodle takes the first alternative that fits, so the right ones go first.
    alternatives = [
        f"%{credit}%{float(value):.15g}:{margin:.6g}#{_feedback(why)}"
        for credit, value, margin, why in _ranges(part)
    ]
    hint = part.instruction.replace("exact, or to", "a decimal, to")
    return (
        f"{{{part.marks}:NUMERICAL:{'~'.join(alternatives)}}} "
        f"<small>{_without_gaps(html.escape(hint))}</small>"
    )


def _ranges(part: Quantity | Count) -> list[tuple[int, float, float, str]]:
    if isinstance(part, Count):
        return [(100, part.answer, 0, "Right."), *((0, slip.value, 0, slip.why) for slip in part.slips)]
    ranges = [(100, part.answer, part.margin, "Right.")]
    rivals = [*(shortcut.value for shortcut in part.shortcuts), *(slip.value for slip in part.slips)]
    rivals += [1 - part.answer] * isinstance(part, Probability)
    for value in rivals:
        verdict = part.mark(float(value))
        gaps = [abs(value - other) / 2 for other in rivals if other != value]
        margin = min([0.01 * part._size(value), *gaps])
        if verdict.status != "right":
            ranges.append((0, value, margin, verdict.message))
        elif abs(value - part.answer) > part.margin:
            ranges.insert(1, (100, value, min(margin, part.margin), verdict.message))
    return ranges


def _prose(markdown: str) -> str:
    return _without_gaps(to_html(markdown))


def _without_gaps(markup: str) -> str:
    """Text that only looks like the start of a gap, such as {1:SA:, must stay text."""
    return re.sub(r"\{(?=[0-9]*:[A-Z]|#[0-9])", "&#123;", markup)


def _feedback(markdown: str) -> str:
    return _in_gap(re.sub(r"</?p>", " ", to_html(markdown)))


def _in_gap(markup: str) -> str:
    """Moodle decodes entities in a gap once, and then drops a backslash before a closing brace."""
    flat = " ".join(markup.replace(r"\}", r"\rbrace ").split())
    return re.sub(r"[&{}~#<>]|\\$", lambda match: f"&#{ord(match[0])};", flat)


def _text(parent: Element, tag: str, text: str, **attributes: str) -> Element:
    element = SubElement(parent, tag, attributes)
    SubElement(element, "text").text = NOT_XML.sub(" ", text)
    return element
