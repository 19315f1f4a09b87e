"""A chapter's explorers as HTML for its page, and the files that make them move."""

import base64
import hashlib
import io
from collections.abc import Mapping, Sequence
from html import escape
from pathlib import Path

from nbformat import NotebookNode
from PIL import Image

from relkit.course.site.explorers.controls import controls_html, limits_of, texts_html
from relkit.course.site.explorers.filming import Film, film_of
from relkit.course.site.explorers.prose import prose_round
from relkit.course.site.explorers.reel import PHONE_WIDTH, SMALLEST_ZOOM, Reel
from relkit.course.site.explorers.running import explorers_of, is_still
from relkit.course.site.explorers.stops import EXTRA_STOPS, Plan, plan_for
from relkit.widgets.recording import Recorder

HERE = Path(__file__).parent
SCRIPTS = ("painter.js", "player.js")


def explorers_in(
    cells: Sequence[NotebookNode], root: str, notebook: str
) -> tuple[dict[int, str], dict[str, bytes]]:
    """The HTML for each explorer by its cell's position, and files by their path from the site's root.

    `root` and `notebook` lead from the page to the site's root and to the chapter's notebook.
    """
    page = _Page(root, notebook)
    html = {}
    for position, explorer in explorers_of(cells):
        recorder = Recorder(explorer)
        plan = plan_of(recorder, cells, position)
        if plan is None:
            html[position] = page.still(recorder, cells[position])
        else:
            html[position] = page.moving(recorder, plan, cells, position)
    if html:
        html[min(html)] = page.style_and_script() + html[min(html)]
    return html, page.files


def plan_of(recorder: Recorder, cells: Sequence[NotebookNode], position: int) -> Plan | None:
    extra = cells[position].metadata.get(EXTRA_STOPS, {})
    return plan_for(recorder.controls, prose_round(cells, position), extra)


class _Page:
    def __init__(self, root: str, notebook: str) -> None:
        self.files: dict[str, bytes] = {}
        self._root, self._notebook = root, notebook
        self._link = f'<a href="{escape(notebook)}" download>the notebook</a>'

    def style_and_script(self) -> str:
        script = b"".join([b'"use strict";\n{\n', *((HERE / name).read_bytes() for name in SCRIPTS), b"}\n"])
        style = (HERE / "explorers.css").read_text(encoding="utf-8")
        return f'<style>{style}</style><script defer src="{self._add(script, "js")}"></script>'

    def still(self, recorder: Recorder, cell: NotebookNode) -> str:
        first = Reel(recorder.size)
        first.add((), recorder.at({control.name: control.start for control in recorder.controls}))
        return (
            f'<figure class="relkit-frames"><div class="controls">{texts_html(recorder.controls)}</div>'
            f"{self._picture(recorder, cell, first, first)}<figcaption><span>{_layout_note(first)}A still "
            f"picture. This explorer needs Jupyter: open {self._link} there to use it.</span>"
            "</figcaption></figure>"
        )

    def moving(self, recorder: Recorder, plan: Plan, cells: Sequence[NotebookNode], position: int) -> str:
        code = "\n".join(cell.source for cell in cells[: position + 1] if cell.cell_type == "code")
        film = film_of(recorder, plan, code, f"Drawing an explorer of {Path(self._notebook).stem}")
        first = Reel(recorder.size)
        first.add(plan.start(), recorder.at(plan.values(plan.start())))
        return (
            f'<figure class="relkit-frames" data-frames="{self._add(film.frames, "bin")}" '
            f'data-at-once="{plan.at_once}">'
            f'<div class="controls">{controls_html(plan, f"explorer-{position}")}</div>'
            f"{self._picture(recorder, cells[position], first, film)}"
            '<figcaption><button type="button" class="reset" disabled>Start again</button>'
            f"<span>{_layout_note(first)}{limits_of(plan, self._link)}</span></figcaption></figure>"
        )

    def _picture(self, recorder: Recorder, cell: NotebookNode, first: Reel, whole: Film | Reel) -> str:
        """The first frame is in the page, so the rest need not be fetched until they are wanted."""
        heights = f"--wide: {recorder.size[1]}px; --narrow: {whole.phone_height}px"
        return (
            f'<div class="picture" role="img" aria-label="{escape(recorder.alt)}" style="{heights}" '
            f'data-first="{escape(first.text())}">{self._image(cell)}</div>'
            f'<div class="readouts"><div role="status">{_readouts(first.longest_readouts)}</div>'
            f'<div aria-hidden="true">{_readouts(whole.longest_readouts)}</div></div>'
        )

    def _image(self, cell: NotebookNode) -> str:
        output = list(filter(is_still, cell.outputs))[-1]
        png, details = base64.b64decode(output.data["image/png"]), output.metadata["image/png"]
        across, down = Image.open(io.BytesIO(png)).size
        size = f'width="{details["width"]}" height="{round(details["width"] * down / across)}"'
        return f'<img src="{self._add(png, "png")}" {size} alt="{escape(details["alt"])}">'

    def _add(self, content: bytes, ending: str) -> str:
        name = f"explorers/{hashlib.sha256(content).hexdigest()[:16]}.{ending}"
        self.files[name] = content
        return self._root + name


def _readouts(readouts: Mapping[str, str]) -> str:
    return "".join(f"<span>{escape(name)}: <b>{escape(text)}</b></span>" for name, text in readouts.items())


def _layout_note(first: Reel) -> str:
    """The prose speaks of the picture as it is on a wide screen."""
    stages = [part for part in first.parts if isinstance(part, dict) and "box" in part]
    note = "The left-hand panel is at the top. " * (len({stage["box"][0] for stage in stages}) > 1)
    if any(SMALLEST_ZOOM * stage["sheet"][0] > PHONE_WIDTH for stage in stages if "sheet" in stage):
        note += "Swipe the picture sideways if it is cut off. "
    return f'<span class="stacked">{note}</span>'
