"""`relkit site`: the book as a static site, which Sphinx builds from the notebooks' stored outputs."""

import argparse
import io
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import resources
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.errors import SphinxError
from sphinx.util.console import strip_escape_sequences
from sphinx.util.docutils import docutils_namespace, patch_docutils

from relkit.basics.long_work import with_progress
from relkit.basics.storage import refuse_folder_in_use
from relkit.course.site.live import LiveSite
from relkit.course.site.pages import TITLE, Book
from relkit.course.workbook import packaged
from relkit.practice import mathml
from relkit.practice.formula_pieces import formula_html

SETTINGS: dict[str, Any] = {
    "project": TITLE,
    "extensions": ["myst_parser", __name__],
    "smartquotes": False,
    "highlight_language": "none",
    "myst_enable_extensions": ["dollarmath"],
    "myst_dmath_double_inline": True,
    "myst_dmath_allow_labels": False,
    "myst_heading_anchors": 4,
    # In a notebook these are ordinary text.
    "myst_disable_syntax": ["myst_role", "myst_line_comment", "myst_target", "myst_block_break"],
    "html_theme": "furo",
    "html_title": TITLE,
    "html_math_renderer": "mathml",
    "html_css_files": ["site.css"],
    "html_copy_source": False,
    "html_use_index": False,
    "html_show_copyright": False,
    # A summary is fetched from its page, which browsers forbid under file://.
    "html_show_search_summary": False,
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--out", metavar="DIR", type=Path, required=True, help="a new or empty folder")
    parser.add_argument(
        "--live",
        action="store_true",
        help="check answers and move sliders in the browser (the first build needs the network)",
    )
    parser.add_argument(
        "--no-solutions",
        dest="solutions",
        action="store_false",
        help="show no worked solutions (a live site's checker still holds the answers)",
    )


def run(arguments: argparse.Namespace) -> int:
    refuse_folder_in_use(arguments.out)
    with _draft_in(arguments.out) as draft:
        print("Building the site from the course's notebooks.", flush=True)
        live = LiveSite(packaged.files(), arguments.solutions) if arguments.live else None
        book = live.book if live else Book(packaged.files(), arguments.solutions)
        warnings = _build(book, draft, live)
        for path in (draft / "html").iterdir():
            path.rename(arguments.out / path.name)
    for note in [*book.notes, *warnings]:
        print(f"Warning: {note}")
    if live:
        print(
            f"Wrote {len(book.pages)} pages. Copy {arguments.out} to any web space. To try it first, run "
            "`python -m http.server` in that folder, and open http://localhost:8000."
        )
    else:
        print(f"Wrote {len(book.pages)} pages. Open {arguments.out / 'index.html'} in a browser.")
    return 0


def setup(app: Sphinx) -> dict[str, Any]:
    """Sphinx calls this, since the module is one of its extensions."""
    app.add_html_math_renderer("mathml", (_write_formula, None), (_write_formula, None))
    return {}


def _write_formula(writer: Any, node: nodes.Element) -> None:
    displayed = isinstance(node, nodes.math_block)
    writer.body.append(formula_html(node.astext().strip(), displayed))
    raise nodes.SkipNode


@contextmanager
def _draft_in(out: Path) -> Iterator[Path]:
    """A working folder that is always removed, along with any folder made for it that is still empty."""
    draft = out.resolve() / "unfinished"
    made = [folder for folder in draft.parents if not folder.exists()]
    draft.mkdir(parents=True)
    try:
        yield draft
    finally:
        shutil.rmtree(draft, ignore_errors=True)
        for folder in made:
            if not any(folder.iterdir()):
                folder.rmdir()


def _build(book: Book, draft: Path, live: LiveSite | None) -> list[str]:
    """Write the site to `draft`/html, and return Sphinx's warnings."""
    style = resources.files("relkit.course.site").joinpath("site.css").read_text(encoding="utf-8")
    files = {f"source/{name}.md": text.encode("utf-8") for name, text in book.pages.items()}
    files |= {f"html/{name}": data for name, data in book.files.items()}
    files["static/site.css"] = (style + (live.style if live else "") + mathml.font_css()).encode("utf-8")
    for name, data in files.items():
        (draft / name).parent.mkdir(parents=True, exist_ok=True)
        (draft / name).write_bytes(data)

    source, warnings = draft / "source", io.StringIO()
    settings = SETTINGS | {"html_static_path": [str(draft / "static")]}
    events = ("doctree-read", "doctree-resolved")
    steps = with_progress(range(len(events) * len(book.pages)), "Building")
    try:
        with patch_docutils(), docutils_namespace():
            app = Sphinx(source, None, draft / "html", draft / "cache", "html", settings, None, warnings)
            for event in events:
                app.connect(event, lambda *_: next(steps, None))
            if live:
                live.extend(app)
            app.build()
    except SphinxError as error:
        raise ValueError(f"Sphinx could not build the site, and nothing was written: {error}") from error
    finally:
        for _ in steps:
            pass
    return strip_escape_sequences(warnings.getvalue()).replace(str(source), "").splitlines()
