"""Links from feedback to the section of a chapter that teaches the point."""

import re
from dataclasses import replace
from urllib.parse import quote

from relkit.basics.display import literal
from relkit.practice.definitions import Definition
from relkit.practice.parts import Part
from relkit.practice.verdicts import Verdict

# Where the slips that any exercise can meet are taught, by their names.
HOMES = {
    "the complement": "1: The complement and addition rules",
    "series and parallel swapped": "2: Block diagrams",
    "a value other than 0 or 1": "2: The structure function",
    "paths and cuts swapped": "2: Minimal paths and cuts",
    "not minimal": "2: Minimal paths and cuts",
    "not a path": "2: Minimal paths and cuts",
    "not a cut": "2: Minimal paths and cuts",
    "the rare-event approximation": "3: Rare failures add",
}
# These are about how an answer is written, and no reading would help.
MATTERS_OF_FORM = {"too few digits", "no % sign"}


def place(section: str, number: str) -> tuple[str, str]:
    """The chapter and the heading that a section means, in the exercise of this number."""
    if elsewhere := re.fullmatch(r"(\d+): *(.*)", section):
        return elsewhere[1], elsewhere[2]
    return number.partition(".")[0], section


def section_for(verdict: Verdict, definition: Definition, part: Part) -> str:
    own = next((slip.section for slip in part.slips if slip.name == verdict.slip), "")
    return own or HOMES.get(verdict.slip, "") or part.section or definition.section


def link(section: str, definition: Definition) -> str:
    """A sentence of Markdown. The link is relative, and works from chapters/ and exercises/ alike."""
    chapter, heading = place(section, definition.number)
    if chapter not in definition.notebooks:
        return ""
    target = f"../chapters/{definition.notebooks[chapter]}"
    if not heading:
        return f"See [chapter {chapter}]({target})."
    # JupyterLab's anchor is the heading with hyphens for spaces. It doesn't find one whose signs are encoded.
    anchor = quote(heading.replace(" ", "-"), safe="',:?!")
    return f"See [“{literal(heading)}” in chapter {chapter}]({target}#{anchor})."


def with_link(verdict: Verdict, definition: Definition, part: Part) -> Verdict:
    if verdict.status not in ("wrong", "close") or verdict.slip in MATTERS_OF_FORM:
        return verdict
    sentence = link(section_for(verdict, definition, part), definition)
    # A table, a list or a block of code would swallow a sentence on its last line.
    gap = "\n\n" if "\n" in verdict.message else " "
    return replace(verdict, message=verdict.message + gap + sentence) if sentence else verdict
