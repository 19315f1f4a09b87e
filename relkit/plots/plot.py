"""A plot is a list of marks. Pictures and explorers are both made by recording one and rendering it."""

from __future__ import annotations

import base64
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from numpy.typing import ArrayLike

from relkit.basics.exact_numbers import refuse_vast
from relkit.plots import rendering
from relkit.plots.colours import BLUE, CYCLE, GREY, INK, WHITE
from relkit.plots.marks import Axis, Mark, Pane
from relkit.plots.sketches import Point

Ticks = Mapping[Any, str]
# What a notebook shows, by media type, and the details of each.
Bundle = tuple[dict[str, Any], dict[str, Any]]


class Plot:
    """A figure that shows itself when it ends a cell. `alt` describes it for those who can't see it.

    Sizes are in screen pixels, and all text is shown as written. A mark's `label` goes in the legend unless
    it starts with an underscore.
    """

    def __init__(self, alt: str = "", size: tuple[int, int] | None = None) -> None:
        refuse_vast(size)
        self.alt = alt
        self._size = size
        self._pane = Pane()

    def axes(
        self,
        xlabel: str = "",
        ylabel: str = "",
        *,
        x: Point | None = None,
        y: Point | None = None,
        log: str = "",
        title: str = "",
        xticks: Ticks | None = None,
        yticks: Ticks | None = None,
    ) -> None:
        """Label the axes and fix their ranges. `log` is "x", "y" or "xy"; ticks map positions to labels."""
        refuse_vast(x, y, *(xticks or ()), *(yticks or ()))
        self._pane.x = Axis(xlabel, x, "x" in log, None if xticks is None else tuple(xticks.items()))
        self._pane.y = Axis(ylabel, y, "y" in log, None if yticks is None else tuple(yticks.items()))
        self._pane.title = title

    def drawing(self, width: float, height: float) -> None:
        """Use a blank sheet in place of axes. It is measured from its lower left, and scaled to fit."""
        refuse_vast(width, height)
        self._pane.sheet = (width, height)

    def panels(self, *shares: float, stacked: bool = False) -> list[Plot]:
        """Split into plots side by side, or stacked: `left, right = plot.panels(1, 1)`."""
        refuse_vast(shares)
        plots = [Plot() for _ in shares]
        self._pane.children = [(share, plot._pane) for share, plot in zip(shares, plots, strict=True)]
        self._pane.stacked = stacked
        return plots

    def line(
        self,
        x: ArrayLike,
        y: ArrayLike,
        label: str = "",
        *,
        colour: str = "",
        style: str = "-",
        width: float = 2.4,
    ) -> None:
        """A curve, in the style "-", "--", ":" or "-.". A NaN leaves a gap."""
        self._add("line", x, y, label, colour or self._next_colour(), style=style, width=width)

    def steps(self, x: ArrayLike, y: ArrayLike, label: str = "", **look: Any) -> None:
        """A curve that holds each y until the next x."""
        refuse_vast(x, y)
        self.line(np.repeat(x, 2)[1:], np.repeat(y, 2)[:-1], label, **look)

    def points(
        self,
        x: ArrayLike,
        y: ArrayLike,
        label: str = "",
        *,
        colour: str = INK,
        marker: str = "o",
        size: float = 9,
    ) -> None:
        """One marker or many."""
        self._add("points", x, y, label, colour, marker=marker, size=size)

    def band(
        self, x: ArrayLike, low: ArrayLike, high: ArrayLike, label: str = "", *, colour: str = BLUE
    ) -> None:
        """See-through shading between two curves."""
        refuse_vast(x, low, high)
        x, low, high = np.broadcast_arrays(x, low, high)
        self._add("band", np.r_[x, x[::-1]], np.r_[low, high[::-1]], label, colour)

    def bars(
        self,
        at: ArrayLike,
        heights: ArrayLike,
        label: str = "",
        *,
        colour: str | Sequence[str] = "",
        width: ArrayLike = 0.7,
        base: ArrayLike = 0,
        sideways: bool = False,
    ) -> None:
        """Bars from `base` to `heights`, with one colour or one each."""
        colour = colour or self._next_colour()
        self._add("bars", at, heights, label, colour, width=width, base=base, sideways=sideways)

    def hline(self, y: float, label: str = "", *, colour: str = GREY, style: str = "--") -> None:
        """A level across the whole plot."""
        self._add("hline", np.nan, y, label, colour, style=style, width=1.4)

    def vline(self, x: float, label: str = "", *, colour: str = GREY, style: str = ":") -> None:
        """A line up the whole plot."""
        self._add("vline", x, np.nan, label, colour, style=style, width=1.4)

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
        """Text, aligned "left", "center" or "right". A `backing` colour hides what is behind it."""
        self._add(
            "text", x, y, "", colour, text=str(text), size=size, align=align, bold=bold, backing=backing
        )

    def shape(
        self,
        corners: ArrayLike,
        label: str = "",
        *,
        fill: str = WHITE,
        edge: str = INK,
        width: float = 1.5,
        style: str = "-",
    ) -> None:
        """A polygon. Its fill or its edge may be "none"."""
        refuse_vast(corners)
        x, y = np.asarray(corners, dtype=float).T
        self._add("shape", x, y, label, fill, edge=edge, width=width, style=style)

    def box(self, x: float, y: float, across: float, up: float, label: str = "", **look: Any) -> None:
        """A rectangle centred on (x, y), styled like a `shape`."""
        refuse_vast(x, y, across, up)
        left, right, bottom, top = x - across / 2, x + across / 2, y - up / 2, y + up / 2
        self.shape([(left, bottom), (right, bottom), (right, top), (left, top)], label, **look)

    def circle(self, x: float, y: float, radius: float, **look: Any) -> None:
        """A circle on a drawing, styled like a `shape`."""
        refuse_vast(x, y, radius)
        angles = np.linspace(0, 2 * np.pi, 72, endpoint=False)
        self.shape(np.c_[x + radius * np.cos(angles), y + radius * np.sin(angles)], **look)

    def arrow(self, route: ArrayLike, *, colour: str = INK, width: float = 1.5) -> None:
        """A line through the points of `route` on a drawing, with a head at the last."""
        refuse_vast(route, width)
        points = np.asarray(route, dtype=float)
        tip, along = points[-1], points[-1] - points[-2]
        along = along / np.hypot(*along)
        neck, side = tip - (8 + width) * along, (3 + width) * along[::-1] * (1, -1)
        shaft = np.r_[points[:-1][np.hypot(*(points[:-1] - tip).T) > 8 + width], [neck]]
        self.line(shaft[:, 0], shaft[:, 1], colour=colour, width=width)
        self.shape([tip, neck + side, neck - side], fill=colour, edge="none")

    def data(self, label: str) -> tuple[np.ndarray, np.ndarray]:
        """The x and y of the mark with this label."""
        marks = self._pane.all_marks()
        for mark in marks:
            if mark.label == label:
                return mark.x, mark.y
        raise ValueError(
            f"No mark is labelled {label!r}. The labels are {[m.label for m in marks if m.label]}."
        )

    def figure(self) -> Figure:
        """An ordinary matplotlib Figure, drawn afresh, to restyle or to put in a report."""
        return rendering.figure(self._pane, size_of(self))

    def save(self, path: str | Path) -> None:
        """Write the figure to a PNG, PDF or SVG file."""
        self.figure().savefig(path, dpi=rendering.DPI)

    def __repr__(self) -> str:
        return f"Figure: {self.alt}" if self.alt else "Figure"

    def _repr_png_(self, caption: str = "") -> tuple[bytes, dict[str, Any]]:
        width, _ = size = size_of(self)
        return rendering.png(self._pane, size, caption), {"width": width, "alt": self.alt}

    def _next_colour(self) -> str:
        taken = [mark.colour for mark in self._pane.marks if mark.kind in ("line", "bars")]
        return min(CYCLE, key=taken.count)

    def _add(self, kind: str, x: ArrayLike, y: ArrayLike, label: str, colour: Any, **look: Any) -> None:
        refuse_vast(x, y, *look.values())
        xs, ys = np.atleast_1d(np.asarray(x, dtype=float)), np.atleast_1d(np.asarray(y, dtype=float))
        if xs.shape != ys.shape:
            if 1 not in (xs.size, ys.size):
                raise ValueError(f"x has {xs.size} values and y has {ys.size}. Give one y for each x.")
            xs, ys = np.broadcast_arrays(xs, ys)
        self._pane.marks.append(Mark(kind, xs, ys, label, colour, look))


def bundle_of(plot: Plot, subject: object, caption: str = "") -> Bundle:
    """The plot as the picture of a subject, with the subject's own text for where no picture can show."""
    png, details = plot._repr_png_(caption)
    return {"text/plain": repr(subject), "image/png": base64.b64encode(png).decode()}, {"image/png": details}


def pane_of(plot: Plot) -> Pane:
    """The axes and marks that the plot has recorded, for whatever draws them."""
    return plot._pane


def size_of(plot: Plot) -> tuple[int, int]:
    """Its width and height in screen pixels."""
    return plot._size or rendering.natural_size(plot._pane)
