"""A part's question, hints and solution as the student sees them, in Markdown unless said otherwise."""

from inspect import getfile
from pathlib import Path

from relkit.basics.display import literal
from relkit.practice.kinds.choice import Choice
from relkit.practice.kinds.code import Code
from relkit.practice.kinds.proof import Proof
from relkit.practice.parts import Part
from relkit.practice.pointing import is_buildable
from relkit.practice.versions import Version


def lettered(letter: str, markdown: str) -> str:
    """A table, a list or a displayed formula must start its own paragraph."""
    gap = "\n\n" if markdown.startswith(("|", "$$", "- ", "1. ")) else " "
    return f"**({letter})**{gap}{markdown}"


def asked(letter: str, part: Part) -> str:
    """The question, with whatever is needed to answer it but a choice's options."""
    material = part.listing if isinstance(part, Proof | Code) else ""
    return f"**({letter})** {part.question}\n\n{material}".strip()


def question_text(letter: str, part: Part) -> str:
    options = "".join(f"\n- {literal(option)}" for option in part.options) if isinstance(part, Choice) else ""
    task = f"\n\n*{literal(written_task(part))}*" * bool(written_task(part))
    return asked(letter, part) + ("\n" + options if options else task)


def written_task(part: Part) -> str:
    """In plain text, what to do where there is no answer box, if the question can't do without it."""
    return part.instruction if isinstance(part, Proof | Code) else getattr(part, "on_paper", "")


def hints_text(part: Part, count: int) -> str:
    lines = [f"*Hint {n} of {len(part.hints)}.* {hint}" for n, hint in enumerate(part.hints[:count], start=1)]
    return "\n\n".join(lines) or "This part has no hints."


def solution_text(part: Part) -> str:
    gap = "\n\n" if part.answer_text.startswith("```") else " "
    return f"{part.solution}\n\n*Answer:*{gap}{part.answer_text}".strip()


def answer_drawing(part: Part) -> str:
    """The right answer as HTML, if it is a picture."""
    if isinstance(part, Proof) or not is_buildable(part):
        return ""
    return part.drawing(str(part.answer), "")


def check_call(version: Version, letter: str, part: Code) -> str:
    """The line of Python that checks a student's function."""
    seed = "" if version.seed is None else f", seed={version.seed}"
    write = version.definition.write
    file = "" if write.__module__.startswith("relkit.") else f', file="{Path(getfile(write)).name}"'
    return f'rk.exercise("{version.number}"{seed}{file}).check({letter}={part.answer.__name__})'


def starter_code(version: Version) -> str:
    """What the student's own cell holds at first: for each function to write, its outline and its check."""
    return "\n\n\n".join(
        f"{part.starter}\n\n\n{check_call(version, letter, part)}"
        for letter, part in version.parts.items()
        if isinstance(part, Code)
    )
