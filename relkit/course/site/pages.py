"""The site's pages as Markdown for Sphinx: a page for each chapter, and one for its exercises."""

import base64
import hashlib
import html
import io
import posixpath
import re
from collections.abc import Iterable, Mapping
from pathlib import Path

import nbformat
from nbformat import NotebookNode
from PIL import Image

from relkit.course.authoring.notebook_text import GENERATED, exercises_heading, is_not_live_line
from relkit.course.site.browser.links import anchor_of
from relkit.practice.exercise import Exercise, version_of
from relkit.practice.parts import Part
from relkit.practice.texts import question_text, solution_text
from relkit.problems.catalogue import exercise
from relkit.problems.chapters import CHAPTERS, START, Chapter
from relkit.study.overview import OPTIONAL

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
    "an exercise says otherwise. In the notebook, the exercises check your answers and deal new numbers."
)
WITH_THE_LIBRARY = " The solutions with the library run in order, after `import relkit as rk`."
LOCAL_LINK = re.compile(r"\[((?:[^\[\]]|\[[^\[\]]*\])*)\]\(([\w./-]+\.(?:ipynb|md))?(?:#([^)\s]+))?\)")


class Book:
    """`pages` and `files` hold the site's sources by name, and `notes` the links that lead nowhere."""

    welcome, how_to_work = FOR_READING, HOW_TO_WORK
    own_pages: tuple[str, ...] = ()

    def __init__(self, files: Mapping[str, Path], solutions: bool = True) -> None:
        self.files: dict[str, bytes] = {}
        self.notes: list[str] = []
        self._sources, self._solutions = files, solutions
        self._page_of = {f"chapters/{START.file_name}": "index"}
        chapters = chapters_in(files)
        summaries = [name for name in SUMMARIES if f"{name}.md" in files]
        self._page_of |= {f"{name}.md": name for name in summaries}
        for chapter in chapters:
            for section in chapter.sections:
                shown_in = "exercises" if section == "solutions" else section
                self._page_of[f"{section}/{chapter.file_name}"] = page_of(shown_in, chapter)

        contents = [_navigation(list(self.own_pages))] if self.own_pages else []
        for track, caption in ({"course": "Chapters"} | OPTIONAL).items():
            listed = [each for each in chapters if each.track == track]
            entries = [f"{each.number} {each.title} <{page_of(each.sections[0], each)}>" for each in listed]
            contents += [_navigation(entries, caption)] if entries else []
        contents.append(_navigation(summaries, "Look up"))
        self.pages = {"index": self._reading(START, "index") + "".join(contents)}
        for chapter in chapters:
            reading, exercises = page_of("chapters", chapter), page_of("exercises", chapter)
            if chapter.has_reading:
                onward = _navigation([f"Exercises </{exercises}>"])
                self.pages[reading] = self._reading(chapter, reading) + onward
            self.pages[exercises] = self._exercises(chapter, exercises)
        for name in summaries:
            self.pages[name] = self._prose(files[f"{name}.md"].read_text(encoding="utf-8"), name)

    def _reading(self, chapter: Chapter, page: str) -> str:
        cells = self._cells("chapters", chapter)
        moving = self._explorers(chapter, cells, page)
        blocks = [
            self._cell(cell, page, moving.get(position, ""))
            for position, cell in enumerate(cells)
            if position in moving or not (_tagged(cell, GENERATED) or _tagged(cell, LIVE_ONLY))
        ]
        if chapter == START:
            blocks.insert(1, fenced(self.welcome, "{note}"))
        return joined(blocks)

    def _explorers(self, chapter: Chapter, cells: list[NotebookNode], page: str) -> dict[int, str]:
        """What to show in place of a cell's stored outputs, by the cell's position."""
        return {}

    def _exercises(self, chapter: Chapter, page: str) -> str:
        cells = [cell for cell in self._cells("solutions", chapter) if not _tagged(cell, LIVE_ONLY)]
        starts = [position for position, cell in enumerate(cells) if "exercise" in cell.metadata]
        advice = self.how_to_work + WITH_THE_LIBRARY * self._solutions
        blocks = [exercises_heading(chapter), self._prose(chapter.brief, page), advice]
        for start, end in zip(starts, [*starts[1:], None], strict=False):
            blocks.append(self._exercise(cells[start:end], page))
        return joined(blocks)

    def _exercise(self, cells: list[NotebookNode], page: str) -> str:
        """From its cells in a solutions notebook. The hints and worked solutions come from the exercise."""
        posed = exercise(cells[0].metadata["exercise"])
        blocks = [f"## {posed.number} {posed.title}", self._posed(posed, cells, page)]
        if self._solutions:
            library = [fenced(f'ex = rk.exercise("{posed.number}")', "python")]
            library += [self._cell(cell, page) for cell in cells if not _tagged(cell, GENERATED)]
            solved = _without_headings(joined(library))
            blocks.append(_folded("Solution with the library", solved, "solution library"))
        return joined(blocks)

    def _posed(self, posed: Exercise, cells: list[NotebookNode], page: str) -> str:
        diagram = [output for cell in cells if _tagged(cell, GENERATED) for output in cell.get("outputs", ())]
        parts = [_part(letter, part, self._solutions) for letter, part in posed.parts.items()]
        return joined(
            [
                self._prose(version_of(posed).problem.statement, page),
                *(self._output(output, page) for output in diagram),
                *(self._prose(part, page) for part in parts),
            ]
        )

    def _cells(self, section: str, chapter: Chapter) -> list[NotebookNode]:
        path = self._sources.get(f"{section}/{chapter.file_name}")
        if path is None:
            self.notes.append(f"{section}/{chapter.file_name} is missing; install the workbook again")
            return []
        try:
            return nbformat.read(path, as_version=4).cells
        except (ValueError, AttributeError, nbformat.ValidationError):
            raise ValueError(f"{path} is damaged; install the workbook again") from None

    def _cell(self, cell: NotebookNode, page: str, instead: str = "") -> str:
        if cell.cell_type != "code":
            return self._prose(cell.source, page)
        source = fenced(cell.source, "python") if cell.source.strip() else ""
        if cell.metadata.get("jupyter", {}).get("source_hidden"):
            source = _folded("Code", source, "source")
        outputs = (self._output(output, page) for output in cell.outputs if not is_not_live_line(output))
        return joined([source, instead or joined(outputs)])

    def _output(self, output: NotebookNode, page: str) -> str:
        data = output.get("data", {})
        if "image/png" in data:
            return self._figure(output, page)
        if "text/markdown" in data:
            shown = _without_headings(self._prose(data["text/markdown"], page))
        elif "text/latex" in data:
            shown = data["text/latex"]
        else:
            shown = fenced(data.get("text/plain") or output.get("text", ""), "text")
        return joined(['<div class="output">', shown, "</div>"])

    def _figure(self, output: NotebookNode, page: str) -> str:
        png, details = base64.b64decode(output.data["image/png"]), output.metadata.get("image/png", {})
        name = f"figures/{hashlib.sha256(png).hexdigest()[:16]}.png"
        self.files[name] = png
        across, down = Image.open(io.BytesIO(png)).size
        width, description = details.get("width", across), output.data.get("text/plain", "")
        alt = html.escape(" ".join(details.get("alt", description).split()))
        size = f'width="{width}" height="{round(width * down / across)}"'
        caption = f"<figcaption>{STILL}</figcaption>" if description.startswith("Explorer:") else ""
        image = f'<img src="{root_of(page)}{name}" {size} style="--drawn: {width}px" alt="{alt}">'
        return f'<figure><div class="relkit-picture">{image}</div>{caption}</figure>'

    def _prose(self, text: str, page: str) -> str:
        """A notebook's Markdown, with its links led to the site's pages."""
        folder = posixpath.dirname(page) or "chapters"

        def relinked(link: re.Match[str]) -> str:
            label, file, heading = link.groups()
            if not self._solutions and (file or "").startswith("../solutions/"):
                return label
            target = self._page_of.get(posixpath.normpath(f"{folder}/{file}")) if file else page
            if target is None:
                self.notes.append(f"{page} links to {file}, which is not part of the site")
                return label
            anchor = f"#{anchor_of(heading)}" if heading else ""
            return f"[{label}](/{target}.md{anchor})"

        return re.sub(r"(?m)^\|.*", _bars_spelt_out, LOCAL_LINK.sub(relinked, text))


def chapters_in(files: Mapping[str, Path]) -> list[Chapter]:
    return [chapter for chapter in CHAPTERS if f"{chapter.sections[0]}/{chapter.file_name}" in files]


def root_of(page: str) -> str:
    return "../" * page.count("/")


def _part(letter: str, part: Part, solved: bool) -> str:
    hints = ""
    for count, hint in reversed(list(enumerate(part.hints, start=1))):
        hints = _folded(f"Hint {count} of {len(part.hints)}", joined([hint, hints]), "hint")
    solution = _folded(f"Solution to ({letter})", solution_text(part), "solution") if solved else ""
    return joined([question_text(letter, part), '<div class="help">', hints, solution, "</div>"])


def _bars_spelt_out(row: re.Match[str]) -> str:
    """Jupyter lets a formula in a table hold a |, which would end the table's cell here."""
    return re.sub(r"\$[^$]+\$", lambda formula: re.sub(r"(?<!\\)\|", r"\\vert ", formula[0]), row[0])


def _without_headings(text: str) -> str:
    """A heading would begin a section of the page, and so escape from its fold."""
    return re.sub(r"(?ms)^(````.*?^````)$|^#+ ([^\n]+)", lambda found: found[1] or f"**{found[2]}**\n", text)


def _navigation(entries: list[str], caption: str = "") -> str:
    options = [":hidden:", f":caption: {caption}"] if caption else [":hidden:"]
    return "\n\n" + fenced("\n".join([*options, "", *entries]), "{toctree}")


def page_of(section: str, chapter: Chapter) -> str:
    return f"{section}/{Path(chapter.file_name).stem}"


def _tagged(cell: NotebookNode, tag: str) -> bool:
    return tag in cell.metadata.get("tags", ())


def _folded(summary: str, content: str, kind: str) -> str:
    return joined([f'<details class="{kind}"><summary>{summary}</summary>', content, "</details>"])


def fenced(text: str, language: str) -> str:
    return f"````{language}\n{text.rstrip()}\n````"


def joined(blocks: Iterable[str]) -> str:
    return "\n\n".join(filter(None, blocks))
