"""The Jupyter server extension that brings a course notebook alive when it is opened.

`relkit lab` loads it. For any other server, set `ServerApp.jpserver_extensions = {"relkit.course": True}`.
"""

import os
from pathlib import Path
from typing import Any

from jupyter_server.base.handlers import APIHandler
from jupyter_server.utils import url_path_join
from tornado import web

from relkit.basics.storage import WORKBOOK_MARKER
from relkit.course.workbook import own_cells, page

PAGE_FILES = ("waking.css", "steady_page.js", "waking.js")


class PlanHandler(APIHandler):
    """Answers {"path": …, "sources": […]} with the cells that may run. It reads none of the user's files."""

    @web.authenticated
    def post(self) -> None:
        match self.get_json_body():
            case {"path": str(path), "sources": list(sources)} if all(type(s) is str for s in sources):
                name = course_name(Path(self.settings["serverapp"].root_dir, path))
                self.finish(own_cells.plan(name, sources)._asdict())
            case _:
                raise web.HTTPError(400, "give the notebook's path, and the sources of its code cells")


def course_name(notebook: Path) -> str:
    """Its name in the course, such as `chapters/00_start_here.ipynb`, or "" outside a workbook."""
    in_workbook = (notebook.parent.parent / WORKBOOK_MARKER).is_file()
    return f"{notebook.parent.name}/{notebook.name}" if in_workbook else ""


def tell_kernels_the_root(server: Any) -> None:
    """With this, a link from an exercise's feedback opens its chapter in the same window."""
    os.environ["JUPYTER_SERVER_ROOT"] = server.root_dir


def install(server: Any) -> None:
    server.web_app.add_handlers(".*$", [(url_path_join(server.base_url, "relkit/plan"), PlanHandler)])
    page.add_to_page(server, page.additions(*(Path(__file__).with_name(name) for name in PAGE_FILES)))


def _load_jupyter_server_extension(server: Any) -> None:
    tell_kernels_the_root(server)
    install(server)
