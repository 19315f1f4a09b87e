"""A part's question, hints and solution as Markdown."""

from relkit.basics.display import literal
from relkit.practice.kinds.choice import Choice
from relkit.practice.parts import Part


def lettered(letter: str, markdown: str) -> str:
    """A table, a list or a displayed formula must start its own paragraph."""
    gap = "\n\n" if markdown.startswith(("|", "$$", "- ", "1. ")) else " "
    return f"**({letter})**{gap}{markdown}"


def question_text(letter: str, part: Part) -> str:
    options = "".join(f"\n- {literal(option)}" for option in part.options) if isinstance(part, Choice) else ""
    return f"**({letter})** {part.question}" + ("\n" + options if options else "")


def hints_text(part: Part, count: int) -> str:
    lines = [f"*Hint {n} of {len(part.hints)}.* {hint}" for n, hint in enumerate(part.hints[:count], start=1)]
    return "\n\n".join(lines) or "This part has no hints."


def solution_text(part: Part) -> str:
    return f"{part.solution}\n\n*Answer:* {part.answer_text}".strip()
