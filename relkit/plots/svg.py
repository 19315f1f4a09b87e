"""Diagrams written straight to SVG: quick enough to follow typing, and with no need of matplotlib."""

import math
import unicodedata
from collections.abc import Sequence
from html import escape
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from relkit.plots.colours import BLUE, INK, WHITE
from relkit.plots.sketches import Point

if TYPE_CHECKING:
    from relkit.plots.plot import Plot

Canvas: TypeAlias = "Plot | Sheet"

# A point that breaks a line.
GAP = (math.nan, math.nan)
PHONE_WIDTH = 350
# Type shrinks no further than this. A drawing that is still too wide scrolls sideways.
SMALLEST_ZOOM = 0.75
# A click on the drawing presses the nearest button of the same name, which a keyboard can reach too.
ON_CLICK = (
    "let around = this;"
    "while (around.parentElement && !around.querySelector('button')) around = around.parentElement;"
    "[...around.querySelectorAll('button')]"
    ".find(button => button.textContent.trim() === event.target.dataset.pick)?.click()"
)


class Area(NamedTuple):
    """A rectangle, by its centre and its size."""

    x: float
    y: float
    across: float
    up: float


def letter_count(text: str) -> int:
    """The length of a line, with a Chinese character counted as two letters."""
    return len(text) + sum(unicodedata.east_asian_width(letter) in "WF" for letter in text)


def rough_width(text: str, size: float) -> float:
    """Room enough for a text in any usual font, since the browser will choose one."""
    lines = text.split("\n")
    return size * max(0.6 * letter_count(line) + 0.15 * sum(map(str.isupper, line)) for line in lines)


class Sheet:
    """It takes a `Plot`'s calls for a drawing. It stays white in a dark theme, as figures do."""

    def __init__(self) -> None:
        self._width = self._height = 0.0
        self._elements: list[str] = []

    def drawing(self, width: float, height: float) -> None:
        self._width, self._height = width, height

    def line(
        self, x: Sequence[float], y: Sequence[float], label: str = "", *, colour: str, width: float
    ) -> None:
        steps, pen = [], "M"
        for point in zip(x, y, strict=True):
            if math.isnan(point[0]):
                pen = "M"
            else:
                steps.append(pen + self._place(point))
                pen = "L"
        self._add("path", d="".join(steps), fill="none", stroke=colour, stroke_width=width)

    def shape(
        self,
        corners: Sequence[Point],
        label: str = "",
        *,
        fill: str = WHITE,
        edge: str = INK,
        width: float = 1.5,
    ) -> None:
        self._add(
            "polygon", points=" ".join(map(self._place, corners)), fill=fill, stroke=edge, stroke_width=width
        )

    def box(self, x: float, y: float, across: float, up: float, label: str = "", **look: Any) -> None:
        sides = ((-1, -1), (1, -1), (1, 1), (-1, 1))
        self.shape([(x + a * across / 2, y + b * up / 2) for a, b in sides], **look)

    def circle(
        self, x: float, y: float, radius: float, *, fill: str = WHITE, edge: str = INK, width: float = 1.5
    ) -> None:
        self._add("circle", cx=x, cy=self._height - y, r=radius, fill=fill, stroke=edge, stroke_width=width)

    def arrow(self, route: Sequence[Point], *, colour: str = INK) -> None:
        tip, before = complex(*route[-1]), complex(*route[-2])
        along = (tip - before) / abs(tip - before)
        head = [tip + along * corner for corner in (0, -9.5 + 4.5j, -9.5 - 4.5j)]
        shaft = [point for point in route[::4] if math.dist(point, route[-1]) > 9.5]
        neck = tip - 9.5 * along
        x, y = zip(*shaft, (neck.real, neck.imag), strict=True)
        self.line(x, y, colour=colour, width=1.5)
        self.shape([(corner.real, corner.imag) for corner in head], fill=colour, edge="none")

    def text(
        self,
        x: float,
        y: float,
        text: str,
        *,
        colour: str = INK,
        size: float = 14,
        align: str = "center",
        bold: bool = False,
        backing: str | None = None,
    ) -> None:
        lines = text.split("\n")
        if backing:
            self.box(x, y, rough_width(text, size) + 4, 1.2 * size * len(lines), fill=backing, edge="none")
        look = {"font_size": size, "font_weight": "bold" if bold else "normal", "fill": colour}
        anchor = {"left": "start", "center": "middle", "right": "end"}[align]
        for row, line in enumerate(lines):
            baseline = self._height - y + size * (0.35 + 1.2 * (row - (len(lines) - 1) / 2))
            self._add("text", line, x=x, y=baseline, text_anchor=anchor, **look)

    def outline(self, area: Area) -> None:
        """Show what is picked."""
        look = {"fill": "none", "stroke": BLUE, "stroke_width": 2.5, "stroke_dasharray": "6 3"}
        self._rectangle(area, rx=6, pointer_events="none", **look)

    def target(self, area: Area, button: str) -> None:
        """Let a click here press the button with this label."""
        self._rectangle(area, fill="transparent", cursor="pointer", data_pick=button)

    def html(self, description: str) -> str:
        """The drawing, which a screen reader reads as its description."""
        width, height = round(self._width), round(self._height)
        least = round(width * SMALLEST_ZOOM)
        style = f"display:block; max-width:100%; min-width:{least}px; background:{WHITE}; border-radius:6px"
        picture = (
            f'<svg role="img" aria-label="{escape(description)}" viewBox="0 0 {width} {height}" '
            f'width="{width}" font-family="sans-serif" stroke-linejoin="round" style="{style}" '
            f'onclick="{escape(ON_CLICK)}">{"".join(self._elements)}</svg>'
        )
        # MathJax would take these for the start of a formula.
        picture = picture.replace("$", "＄").replace("\\", "⧵")
        return f'<div class="relkit-drawing" style="overflow-x:auto; margin:6px 0">{picture}</div>'

    def _rectangle(self, area: Area, **look: Any) -> None:
        left, top = area.x - area.across / 2 - 5, self._height - area.y - area.up / 2 - 5
        self._add("rect", x=left, y=top, width=area.across + 10, height=area.up + 10, **look)

    def _place(self, point: Point) -> str:
        return f"{point[0]:.1f},{self._height - point[1]:.1f}"

    def _add(self, tag: str, content: str = "", **attributes: Any) -> None:
        values = {
            name: round(value, 1) if isinstance(value, float) else value for name, value in attributes.items()
        }
        written = "".join(
            f' {name.replace("_", "-")}="{escape(str(value))}"' for name, value in values.items()
        )
        self._elements.append(f"<{tag}{written}>{escape(content)}</{tag}>")
