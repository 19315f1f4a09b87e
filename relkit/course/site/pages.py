"""The site's pages as Markdown for Sphinx: a page for each chapter, and one for its exercises."""

import base64
import hashlib
import html
import io
import posixpath
import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from urllib.parse import unquote

import nbformat
from nbformat import NotebookNode
from PIL import Image

from relkit.course.authoring.notebook_text import GENERATED
from relkit.practice.exercise import version_of
from relkit.practice.parts import Part
from relkit.practice.texts import question_text, solution_text
from relkit.problems.catalogue import exercise
from relkit.problems.chapters import CHAPTERS, START, Chapter

TITLE = "Reliability engineering"
SUMMARIES = ("chapters/formula_sheet", "chapters/glossary")
LIVE_ONLY = "live-only"
STILL = "A still picture. In the notebook this figure is live, and follows its controls."
FOR_READING = (
    "These pages are the workbook for reading. To run the code, move the sliders and have your answers "
    "checked, open its notebooks with `relkit lab`."
)
HOW_TO_WORK = (
    "Try each part before you unfold its hints, which come one at a time. Components are independent unless "
    "an exercise says otherwise. In the notebook, the exercises check your answers and deal new numbers. "
    "The solutions with the library run in order, after `import relkit as rk`."
)
LOCAL_LINK = re.compile(r"\[((?:[^\[\]]|\[[^\[\]]*\])*)\]\(([\w./-]+\.(?:ipynb|md))?(?:#([^)\s]+))?\)")


class Book:
    """`pages` and `figures` hold the site's sources by name, and `notes` the links that lead nowhere."""

    def __init__(self, files: Mapping[str, Path]) -> None:
        self.figures: dict[str, bytes] = {}
        self.notes: list[str] = []
        self._files = files
        self._page_of = {f"chapters/{START.file_name}": "index"}
        chapters = [chapter for chapter in CHAPTERS if f"chapters/{chapter.file_name}" in files]
        summaries = [name for name in SUMMARIES if f"{name}.md" in files]
        self._page_of |= {f"{name}.md": name for name in summaries}
        for chapter in chapters:
            self._page_of[f"chapters/{chapter.file_name}"] = _page("chapters", chapter)
            for section in ("exercises", "solutions"):
                self._page_of[f"{section}/{chapter.file_name}"] = _page("exercises", chapter)

        contents = [f"{each.number} {each.title} <{_page('chapters', each)}>" for each in chapters]
        self.pages = {
            "index": self._reading(START, "index")
            + _navigation(contents, "Chapters")
            + _navigation(summaries, "Look up")
        }
        for chapter in chapters:
            reading, exercises = _page("chapters", chapter), _page("exercises", chapter)
            self.pages[reading] = self._reading(chapter, reading) + _navigation([f"Exercises </{exercises}>"])
            self.pages[exercises] = self._exercises(chapter, exercises)
        for name in summaries:
            self.pages[name] = self._prose(files[f"{name}.md"].read_text(encoding="utf-8"), name)

    def _reading(self, chapter: Chapter, page: str) -> str:
        cells = [cell for cell in self._cells("chapters", chapter) if not _tagged(cell, GENERATED)]
        blocks = [self._cell(cell, page) for cell in cells]
        if chapter == START:
            blocks.insert(1, _fenced(FOR_READING, "{note}"))
        return _joined(blocks)

    def _exercises(self, chapter: Chapter, page: str) -> str:
        cells = self._cells("solutions", chapter)
        starts = [position for position, cell in enumerate(cells) if "exercise" in cell.metadata]
        blocks = [f"# Exercises {chapter.number}: {chapter.title}", HOW_TO_WORK]
        for start, end in zip(starts, [*starts[1:], None], strict=False):
            blocks.append(self._exercise(cells[start:end], page))
        return _joined(blocks)

    def _exercise(self, cells: list[NotebookNode], page: str) -> str:
        """From its cells in a solutions notebook. The hints and worked solutions come from the exercise."""
        posed = exercise(cells[0].metadata["exercise"])
        diagram = [output for cell in cells if _tagged(cell, GENERATED) for output in cell.get("outputs", ())]
        library = [_fenced(f'ex = rk.exercise("{posed.number}")', "python")]
        library += [self._cell(cell, page) for cell in cells if not _tagged(cell, GENERATED)]
        return _joined(
            [
                f"## {posed.number} {posed.title}",
                self._prose(version_of(posed).problem.statement, page),
                *(self._output(output, page) for output in diagram),
                *(self._prose(_part(letter, part), page) for letter, part in posed.parts.items()),
                _folded("Solution with the library", _without_headings(_joined(library)), "solution library"),
            ]
        )

    def _cells(self, section: str, chapter: Chapter) -> list[NotebookNode]:
        path = self._files.get(f"{section}/{chapter.file_name}")
        if path is None:
            self.notes.append(f"{section}/{chapter.file_name} is missing; install the workbook again")
            return []
        try:
            cells = nbformat.read(path, as_version=4).cells
        except (ValueError, AttributeError, nbformat.ValidationError):
            raise ValueError(f"{path} is damaged; install the workbook again") from None
        return [cell for cell in cells if not _tagged(cell, LIVE_ONLY)]

    def _cell(self, cell: NotebookNode, page: str) -> str:
        if cell.cell_type != "code":
            return self._prose(cell.source, page)
        source = _fenced(cell.source, "python") if cell.source.strip() else ""
        if cell.metadata.get("jupyter", {}).get("source_hidden"):
            source = _folded("Code", source, "source")
        return _joined([source, *(self._output(output, page) for output in cell.outputs)])

    def _output(self, output: NotebookNode, page: str) -> str:
        data = output.get("data", {})
        if "image/png" in data:
            return self._figure(output, page)
        if "text/markdown" in data:
            shown = _without_headings(self._prose(data["text/markdown"], page))
        elif "text/latex" in data:
            shown = data["text/latex"]
        else:
            shown = _fenced(data.get("text/plain") or output.get("text", ""), "text")
        return _joined(['<div class="output">', shown, "</div>"])

    def _figure(self, output: NotebookNode, page: str) -> str:
        png, details = base64.b64decode(output.data["image/png"]), output.metadata.get("image/png", {})
        name = f"figures/{hashlib.sha256(png).hexdigest()[:16]}.png"
        self.figures[name] = png
        across, down = Image.open(io.BytesIO(png)).size
        width, description = details.get("width", across), output.data.get("text/plain", "")
        alt = html.escape(" ".join(details.get("alt", description).split()))
        size = f'width="{width}" height="{round(width * down / across)}"'
        caption = f"<figcaption>{STILL}</figcaption>" if description.startswith("Explorer:") else ""
        return f'<figure><img src="{"../" * page.count("/")}{name}" {size} alt="{alt}">{caption}</figure>'

    def _prose(self, text: str, page: str) -> str:
        """A notebook's Markdown, with its links led to the site's pages."""
        folder = posixpath.dirname(page) or "chapters"

        def relinked(link: re.Match[str]) -> str:
            label, file, heading = link.groups()
            target = self._page_of.get(posixpath.normpath(f"{folder}/{file}")) if file else page
            if target is None:
                self.notes.append(f"{page} links to {file}, which is not part of the site")
                return label
            # Jupyter keeps a heading's capitals and punctuation in its anchor, and Sphinx does not.
            anchor = "#" + re.sub(r"[^\w-]", "", unquote(heading).lower()) if heading else ""
            return f"[{label}](/{target}.md{anchor})"

        return re.sub(r"(?m)^\|.*", _bars_spelt_out, LOCAL_LINK.sub(relinked, text))


def _part(letter: str, part: Part) -> str:
    hints = ""
    for count, hint in reversed(list(enumerate(part.hints, start=1))):
        hints = _folded(f"Hint {count} of {len(part.hints)}", _joined([hint, hints]), "hint")
    solution = _folded(f"Solution to ({letter})", solution_text(part), "solution")
    return _joined([question_text(letter, part), '<div class="help">', hints, solution, "</div>"])


def _bars_spelt_out(row: re.Match[str]) -> str:
    """Jupyter lets a formula in a table hold a |, which would end the table's cell here."""
    return re.sub(r"\$[^$]+\$", lambda formula: re.sub(r"(?<!\\)\|", r"\\vert ", formula[0]), row[0])


def _without_headings(text: str) -> str:
    """A heading would begin a section of the page, and so escape from its fold."""
    return re.sub(r"(?ms)^(````.*?^````)$|^#+ ([^\n]+)", lambda found: found[1] or f"**{found[2]}**\n", text)


def _navigation(entries: list[str], caption: str = "") -> str:
    options = [":hidden:", f":caption: {caption}"] if caption else [":hidden:"]
    return "\n\n" + _fenced("\n".join([*options, "", *entries]), "{toctree}")


def _page(section: str, chapter: Chapter) -> str:
    return f"{section}/{Path(chapter.file_name).stem}"


def _tagged(cell: NotebookNode, tag: str) -> bool:
    return tag in cell.metadata.get("tags", ())


def _folded(summary: str, content: str, kind: str) -> str:
    return _joined([f'<details class="{kind}"><summary>{summary}</summary>', content, "</details>"])


def _fenced(text: str, language: str) -> str:
    return f"````{language}\n{text.rstrip()}\n````"


def _joined(blocks: Iterable[str]) -> str:
    return "\n\n".join(filter(None, blocks))
