"""Links from a widget to another notebook, which JupyterLab follows by itself only in Markdown cells."""

import html
import json
import os
import re
from contextlib import suppress
from pathlib import Path
from urllib.parse import unquote

from relkit.practice.markup import self_contained

LINK = re.compile(r'<a href="([^"]*)"')


def with_notebook_links(markdown: str) -> str:
    return LINK.sub(_opening_tag, self_contained(markdown))


def _opening_tag(link: re.Match[str]) -> str:
    """JupyterLab's command needs the path from the server's root. Failing that, a new tab opens."""
    file, _, heading = unquote(html.unescape(link[1])).partition("#")
    root = os.environ.get("JUPYTER_SERVER_ROOT")
    if root and file.endswith(".ipynb") and Path(file).is_file():
        with suppress(ValueError):
            path = Path(file).resolve().relative_to(Path(root).resolve()).as_posix()
            arguments = html.escape(json.dumps({"path": path, "id": f"#{heading}" * bool(heading)}))
            command = 'data-commandlinker-command="rendermime:handle-local-link"'
            return f'{link[0]} {command} data-commandlinker-args="{arguments}"'
    return f'{link[0]} target="_blank" rel="noopener"'
