"""The formula sheet and the glossary, from the cells tagged "formulas" and "terms" in each chapter."""

import re
from pathlib import Path

import nbformat

from relkit.problems.chapters import READING, START, Chapter

TERM = re.compile(r"^- \*\*(.+?)\*\*:? *(.+)$", re.MULTILINE)
BACK = f"[Contents]({START.file_name})"


def pages(root: Path) -> dict[str, str]:
    sheet = ["# Formula sheet", f"{BACK} · [Glossary](glossary.md)"]
    terms = []
    for chapter in READING:
        sheet.append(f"## [{chapter.number} {chapter.title}]({chapter.file_name})")
        sheet += [re.sub(r"(?m)^#+ .*\n+", "", text) for text in _tagged(root, chapter, "formulas")]
        for term, meaning in TERM.findall("\n".join(_tagged(root, chapter, "terms"))):
            terms.append(f"**{term}**: {meaning} ([chapter {chapter.number}]({chapter.file_name}))")
    glossary = ["# Glossary", f"{BACK} · [Formula sheet](formula_sheet.md)"]
    glossary += sorted(terms, key=lambda entry: re.sub(r"[*$\\]", "", entry).casefold())
    return {
        "chapters/formula_sheet.md": "\n\n".join(sheet) + "\n",
        "chapters/glossary.md": "\n\n".join(glossary) + "\n",
    }


def _tagged(root: Path, chapter: Chapter, tag: str) -> list[str]:
    cells = nbformat.read(root / "chapters" / chapter.file_name, as_version=4).cells
    return [cell.source for cell in cells if tag in cell.metadata.get("tags", ())]
