"""Small chapters with explorers, served as a page under a sub-path."""

import functools
import http.server
import re
import threading
from contextlib import contextmanager

from nbformat.v4 import new_code_cell, new_markdown_cell, new_output

from relkit.course.site.explorers.embedding import explorers_in
from relkit.course.workbook import packaged

CHAPTERS = {
    name[9:11]: path
    for name, path in packaged.files().items()
    if re.fullmatch(r"chapters/\d\d_\w+.ipynb", name)
}
# A PNG of one pixel.
PIXEL = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGP4DwABAQEAsTj2FAAAAABJRU5ErkJggg=="
HEAD = '<!doctype html><meta charset="utf-8"><meta name="viewport" content="width=device-width">'


def explorer_cell(source):
    still = {"text/plain": "Explorer: A figure.", "image/png": PIXEL}
    output = new_output("execute_result", still, metadata={"image/png": {"width": 720, "alt": "A figure."}})
    return new_code_cell(source, outputs=[output])


def chapter(*sources, prose="**Predict.** What then?"):
    cells = [new_code_cell("import relkit as rk")]
    for source in sources:
        cells += [new_markdown_cell(prose), explorer_cell(source)]
    return cells


def write_page(cells, site):
    html, files = explorers_in(cells, "../", "../notebooks/one.ipynb")
    body = '<div style="height: 3000px"></div>'.join(html.values())
    files["chapters/one.html"] = f'{HEAD}<body style="margin: 16px; max-width: 736px">{body}'.encode()
    for name, content in files.items():
        (site / "course" / name).parent.mkdir(parents=True, exist_ok=True)
        (site / "course" / name).write_bytes(content)


class _Quiet(http.server.SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@contextmanager
def served(site):
    """The address of the page that `write_page` wrote."""
    with http.server.ThreadingHTTPServer(
        ("127.0.0.1", 0), functools.partial(_Quiet, directory=site)
    ) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/course/chapters/one.html"
        finally:
            server.shutdown()
