"""The live site's pages: the book's, with answer boxes, moving explorers and a page of progress."""

from collections import defaultdict
from collections.abc import Mapping
from pathlib import Path

from nbformat import NotebookNode

from relkit.course.site.browser.desk import Desk
from relkit.course.site.drawing import draw_figures
from relkit.course.site.explorers.embedding import explorers_in
from relkit.course.site.pages import Book, chapters_in, fenced, joined, page_of, root_of
from relkit.practice.exercise import Exercise
from relkit.problems.catalogue import exercises
from relkit.problems.chapters import START, Chapter

PROGRESS_PAGE = "study/progress"
WELCOME = (
    "Nothing needs installing: the sliders move, and your answers are checked, here in your browser. "
    f"It keeps [your progress](/{PROGRESS_PAGE}.md) too, and sends it nowhere. To run and change the code, "
    "open the workbook's notebooks with `relkit lab`."
)
HOW_TO_WORK = (
    "Type a number, a fraction or a calculation such as `1 - 0.1^2`, and press Enter. Your answers are kept "
    f"in this browser as you go, and add to [your progress](/{PROGRESS_PAGE}.md). Components are independent "
    "unless an exercise says otherwise."
)
# It holds what the student does until the page's script has come.
EARLY = """\
<noscript><p class="relkit-note">Answers are checked only if you allow JavaScript.</p></noscript>
<script>
window.relkitEarly = [];
for (const kind of ["input", "click", "keydown"]) addEventListener(kind, event => relkitEarly?.push(event));
</script>"""
FILES = """\
<div class="relkit-exercise"><div class="relkit-row">
<button data-action="download">Save a file</button><button data-action="choose">Load a file</button>
</div><input type="file" id="relkit-file" accept=".json,application/json" hidden></div>"""
OVERVIEW = '<div class="relkit-exercise" id="relkit-overview"><div><p>Adding up your answers…</p></div></div>'
PRACTISE = """\
<div class="relkit-row"><button data-action="practise">Practise</button></div><div id="relkit-dealt"></div>"""
HAND_IN = """\
<div class="relkit-exercise"><label for="relkit-name">Your name or student number</label>
<div class="relkit-row relkit-hand-in"><input type="text" id="relkit-name" autocomplete="name">
<button data-action="hand-in">Save a file to hand in</button></div></div>"""
ABOUT_FILES = """\
Your answers are kept only in this browser, which may clear them, so save a file now and then. Load it to go \
on with another device. Loading adds to what is here, and never discards an answer.

The file is the same `progress.json` that the notebooks keep in your workbook's folder. To go on in the \
notebooks, first load their file here, if they have one. Then save, and put the saved file in its place, \
under the same name."""


class LiveBook(Book):
    """Besides a book's: `pictures` of exercises, by chapter and number, and by page, the `chapters_on` it
    and the `extras` that it needs offline but does not name."""

    welcome, how_to_work, own_pages = WELCOME, HOW_TO_WORK, (PROGRESS_PAGE,)

    def __init__(self, files: Mapping[str, Path], solutions: bool = True) -> None:
        chapters = chapters_in(files)
        drawn, figures = draw_figures([each for chapter in chapters for each in exercises(chapter.number)])
        self.pictures: dict[int, dict] = defaultdict(dict)
        for number, pictures in drawn.items():
            self.pictures[int(number.partition(".")[0])][number] = pictures
        self.chapters_on: dict[str, set[int]] = defaultdict(set)
        self.extras: dict[str, list[str]] = defaultdict(list)
        self._drawn, self._chapters = drawn, chapters
        super().__init__(files, solutions)
        self.files |= figures
        self.files |= {
            f"notebooks/{name}": path.read_bytes()
            for name, path in files.items()
            if name.endswith((".ipynb", ".csv")) and not name.startswith("solutions/")
        }
        for chapter in (each for each in chapters if each.has_reading):
            self.extras[page_of("chapters", chapter)].append(f"{page_of('exercises', chapter)}.html")
        self.pages[PROGRESS_PAGE] = joined(
            [
                "# Your progress",
                _raw(EARLY + OVERVIEW),
                "## Practise",
                "This deals an exercise with fresh numbers, starting with those that you got wrong.",
                _raw(PRACTISE),
                "## Keep it, or take it with you",
                ABOUT_FILES,
                _raw(FILES),
                "## Hand in",
                _raw(HAND_IN),
            ]
        )

    def _reading(self, chapter: Chapter, page: str) -> str:
        text = super()._reading(chapter, page)
        if chapter != START or not self._chapters:
            return text
        first = exercises(self._chapters[0].number)[0]
        return joined([text, "## Try an exercise", HOW_TO_WORK, _raw(EARLY), self._posed(first, [], page)])

    def _explorers(self, chapter: Chapter, cells: list[NotebookNode], page: str) -> dict[int, str]:
        root = root_of(page)
        html, files = explorers_in(cells, root, f"{root}notebooks/chapters/{chapter.file_name}")
        self.files |= files
        self.extras[page] += files
        return {position: _raw(markup) for position, markup in html.items()}

    def _exercises(self, chapter: Chapter, page: str) -> str:
        heading, _, rest = super()._exercises(chapter, page).partition("\n\n")
        return joined([heading, _raw(EARLY), rest, "## Your answers", ABOUT_FILES, _raw(FILES)])

    def _posed(self, exercise: Exercise, cells: list[NotebookNode], page: str) -> str:
        """As it is before anything is typed, so that it reads at once."""
        self.chapters_on[page].add(int(exercise.number.partition(".")[0]))
        self.extras[page] += [picture["file"] for picture in self._drawn.get(exercise.number, {}).values()]
        desk = Desk(root_of(page), self._solutions, lambda number: self._drawn[number])
        return _raw(desk.html(exercise.number))


def _raw(markup: str) -> str:
    return fenced(markup, "{raw} html")
