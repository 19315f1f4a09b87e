"""Build a small live site, and serve it under a sub-path as a plain host would."""

import io
import os
import threading
from contextlib import contextmanager, redirect_stdout
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from unittest.mock import patch

import pytest

from relkit.course.cli import main
from relkit.course.site import tools
from relkit.course.site.live_pages import LiveBook
from relkit.course.workbook import packaged
from relkit.problems.chapters import START

# Chapter 3 has figures that follow the numbers, and the rest have the other kinds of part.
ON_THE_SITE = (3, 11, 12)


def need_pyodide():
    """Without it the test is skipped, or fails if RELKIT_REQUIRE_BROWSER is set."""
    try:
        tools.pyodide_files()
    except ValueError as error:
        (pytest.fail if os.environ.get("RELKIT_REQUIRE_BROWSER") else pytest.skip)(str(error))


def build(folder, chapters, *flags):
    """The site with the start page and these chapters alone, and only the start page's sliders moving."""
    wanted = {f"{number:02}" for number in (0, *chapters)}
    files = {
        name: path
        for name, path in packaged.files().items()
        if path.suffix == ".md" or path.name[:2] in wanted
    }
    explorers = LiveBook._explorers

    def on_the_start_page(book, chapter, *rest):
        return explorers(book, chapter, *rest) if chapter == START else {}

    with (
        patch.object(packaged, "files", lambda: files),
        patch.object(LiveBook, "_explorers", on_the_start_page),
        redirect_stdout(io.StringIO()) as printed,
    ):
        assert main(["site", "--live", "--out", str(folder), *flags]) == 0
    return printed.getvalue()


class Host(ThreadingHTTPServer):
    """It serves each of `sites` under its name, compresses nothing, and notes each file that it `sent`."""

    def __init__(self, sites):
        super().__init__(("127.0.0.1", 0), partial(_Handler, directory="."))
        self.sites, self.sent, self.down = sites, [], False
        self.address = f"http://127.0.0.1:{self.server_port}/"
        # While this is clear, Python and the page's script are kept waiting.
        self.open = threading.Event()
        self.open.set()

    def handle_error(self, *_):
        """A browser may hang up."""


class _Handler(SimpleHTTPRequestHandler):
    def do_GET(self):
        if "/live/" in self.path:
            self.server.open.wait()
        if not self.server.down:
            super().do_GET()

    def translate_path(self, path):
        for name, folder in self.server.sites.items():
            if path.startswith(f"/{name}/"):
                self.directory = str(folder)
                return super().translate_path(path.removeprefix(f"/{name}"))
        return ""

    def copyfile(self, source, output):
        if hasattr(source, "name"):
            self.server.sent.append(Path(source.name))
        super().copyfile(source, output)

    def log_message(self, *_):
        pass


@contextmanager
def hosting(sites):
    with Host(sites) as host:
        threading.Thread(target=host.serve_forever, daemon=True).start()
        try:
            yield host
        finally:
            host.open.set()
            host.shutdown()
