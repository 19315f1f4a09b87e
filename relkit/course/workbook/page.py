"""Add scripts and styles to JupyterLab's own page, which saves building an extension with Node.js."""

from pathlib import Path
from typing import Any


def additions(*files: Path) -> str:
    """Style sheets and scripts as HTML. The scripts become one module, so each can use those before it."""
    style, script = (
        "\n".join(file.read_text(encoding="utf-8") for file in files if file.suffix == suffix)
        for suffix in (".css", ".js")
    )
    return f'<style>{style}</style><script type="module">{script}</script>'


def add_to_page(server: Any, html: str) -> None:
    from tornado.web import OutputTransform

    class AddToPage(OutputTransform):
        def transform_first_chunk(
            self, status_code: int, headers: Any, chunk: bytes, finishing: bool
        ) -> tuple[int, Any, bytes]:
            is_html = headers.get("Content-Type", "").startswith("text/html")
            if finishing and is_html and b'id="jupyter-config-data"' in chunk:
                before, end, after = chunk.rpartition(b"</body>")
                if end:
                    chunk = before + html.encode("utf-8") + end + after
                    headers["Content-Length"] = str(len(chunk))
            return status_code, headers, chunk

    server.web_app.add_transform(AddToPage)
    server.web_app.settings.setdefault("page_config_data", {})["exposeAppInBrowser"] = True
