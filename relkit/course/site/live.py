"""What makes the site live: its scripts, its Python, and the service worker that keeps it for use offline."""

import hashlib
import json
import posixpath
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx

from relkit.course.site import tools
from relkit.course.site.browser.links import anchor_of
from relkit.course.site.bundles import Bundles
from relkit.course.site.live_pages import PROGRESS_PAGE, LiveBook
from relkit.course.site.pages import root_of
from relkit.course.workbook.packaged import PACKAGE

HERE = Path(__file__).parent
PAGE_SCRIPTS = ("drafts.js", "checker.js", "view.js", "page.js")
STYLES = (PACKAGE / "widgets/buttons.css", PACKAGE / "practice/panel.css", HERE / "live.css")
RESOURCE = re.compile(r'<(?:script|img|link(?=[^>]*rel="stylesheet"))\b[^>]*?\s(?:src|href)="([^"?#:]+)["?#]')


class LiveSite:
    def __init__(self, files: Mapping[str, Path], solutions: bool) -> None:
        # This comes first, since it is what may be lacking.
        pyodide = tools.pyodide_files()
        self.book = LiveBook(files, solutions)
        print("Preparing the checker for the browser.", flush=True)
        self._bundles = bundles = Bundles(pyodide, self.book.pictures)
        # One plain script, since a page that is opened as a file may load no module.
        script = b"".join([b'"use strict";\n{\n', *map(_script, PAGE_SCRIPTS), b"}\n"])
        self._page_script = bundles.add("page.js", script)
        self._settings: dict[str, Any] = {
            "worker": bundles.add("worker.js", _script("worker.js")),
            "python": bundles.python,
            "lock": bundles.lock,
            "chapters": bundles.chapters,
            "solutions": solutions,
        }
        # GitHub Pages would otherwise leave out the folders whose names begin with "_".
        self.book.files |= bundles.files | {".nojekyll": b""}
        self.style = "".join(path.read_text(encoding="utf-8") for path in STYLES)

    def extend(self, app: Sphinx) -> None:
        app.connect("doctree-read", _add_anchors)
        app.connect("html-page-context", self._add_script)
        app.connect("build-finished", self._write_service_worker)

    def _chapters_on(self, page: str) -> list[str]:
        if page == PROGRESS_PAGE:
            return list(self._bundles.chapters)
        return [str(number) for number in sorted(self.book.chapters_on[page])]

    def _add_script(self, app: Sphinx, page: str, _template: str, context: dict, _tree: Any) -> None:
        # A browser would otherwise ask for an icon at the top of the host.
        context["metatags"] = context.get("metatags", "") + '<link rel="icon" href="data:,">'
        settings = self._settings | {"root": root_of(page), "page": f"{page}.html"}
        settings["wanted"] = self._chapters_on(page)
        attributes: dict[str, Any] = {"data-settings": json.dumps(settings)}
        app.add_js_file(f"../{self._page_script}", priority=100, **attributes)

    def _write_service_worker(self, app: Sphinx, error: Exception | None) -> None:
        if error:
            return
        site = Path(app.outdir)
        needs = {f"{page}.html": self._needs(site, page) for page in self.book.pages}
        # Loading a file needs every chapter's exercises, and they are small.
        python = [self._settings["worker"], *self._bundles.python.values(), *self._bundles.chapters.values()]
        offline = {}
        for page in needs:
            pages = dict.fromkeys(
                [page, *(each for each in needs[page] if each in needs), f"{PROGRESS_PAGE}.html"]
            )
            files = (file for each in pages for file in needs[each] if file not in needs)
            offline[page] = [*dict.fromkeys([*python, *files]), *pages]
        # A browser takes up a new service worker only if its text differs, so this follows the whole site.
        digest = hashlib.sha256()
        for path in sorted({path for paths in offline.values() for path in paths}):
            digest.update((site / path).read_bytes())
        heading = f"// {digest.hexdigest()}\nconst NEEDS = {json.dumps(offline)};\n"
        (site / "offline.js").write_bytes(heading.encode() + _script("offline.js"))

    def _needs(self, site: Path, page: str) -> list[str]:
        named = RESOURCE.findall((site / f"{page}.html").read_text(encoding="utf-8"))
        paths = [posixpath.normpath(posixpath.join(posixpath.dirname(page), each)) for each in named]
        return paths + self.book.extras[page]


def _add_anchors(_app: Sphinx, document: nodes.document) -> None:
    """Feedback links to a heading by its words, and Sphinx's own anchors can't be foretold from those."""
    for section in document.findall(nodes.section):
        anchor = anchor_of(section[0].astext())
        if anchor not in document.ids:
            section["ids"].append(anchor)
            document.ids[anchor] = section


def _script(name: str) -> bytes:
    return (HERE / "scripts" / name).read_bytes()
