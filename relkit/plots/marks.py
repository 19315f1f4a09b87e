"""What a plot records, and the matplotlib artist that draws each kind of mark."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from matplotlib.artist import Artist
from matplotlib.collections import PolyCollection
from matplotlib.font_manager import FontProperties
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon
from matplotlib.text import Text
from matplotlib.transforms import BboxBase, Transform

from relkit.plots.colours import WHITE
from relkit.plots.fonts import FONT, fit_font

POINTS_PER_PIXEL = 0.75


class Axis(NamedTuple):
    label: str = ""
    limits: tuple[float, float] | None = None
    log: bool = False
    ticks: tuple[tuple[float, str], ...] | None = None


@dataclass
class Mark:
    kind: str
    x: np.ndarray
    y: np.ndarray
    label: str
    colour: Any
    look: dict[str, Any]

    def corners(self) -> np.ndarray:
        """The four corners of each bar."""
        half = np.asarray(self.look["width"]) / 2
        left, right, base, top = np.broadcast_arrays(self.x - half, self.x + half, self.look["base"], self.y)
        corners = np.array([(left, base), (right, base), (right, top), (left, top)]).transpose(2, 0, 1)
        return corners[..., ::-1] if self.look["sideways"] else corners

    def extent(self) -> np.ndarray:
        """Every x in one row, and every y in another."""
        return self.corners().reshape(-1, 2).T if self.kind == "bars" else np.array([self.x, self.y])

    def artist(self, zoom: float = 1.0) -> Artist:
        look, scale = self.look, zoom * POINTS_PER_PIXEL
        if self.kind == "text":
            backing = (
                {"facecolor": look["backing"], "edgecolor": "none", "pad": 1.5} if look["backing"] else None
            )
            text = Text(
                self.x[0],
                self.y[0],
                look["text"],
                color=self.colour,
                fontproperties=FontProperties(
                    family=FONT, size=look["size"] * scale, weight=700 if look["bold"] else 400
                ),
                horizontalalignment=look["align"],
                verticalalignment="center" if "\n" in look["text"] else "center_baseline",
                parse_math=False,
                bbox=backing,
            )
            return fit_font(text)
        if self.kind == "points":
            solid = look["marker"] in Line2D.filled_markers
            return Line2D(
                self.x,
                self.y,
                linestyle="none",
                color=self.colour,
                marker=look["marker"],
                markersize=look["size"] * scale,
                markeredgecolor=WHITE if solid else self.colour,
                markeredgewidth=0.5 if solid else 1.4,
            )
        if self.kind == "bars":
            return PolyCollection(list(self.corners()), facecolors=self.colour, linewidths=0)
        if self.kind == "band":
            return Polygon(np.c_[self.x, self.y], facecolor=self.colour, alpha=0.18, linewidth=0)
        stroke = {"linewidth": look["width"] * scale, "linestyle": look["style"]}
        if self.kind == "shape":
            return Polygon(np.c_[self.x, self.y], facecolor=self.colour, edgecolor=look["edge"], **stroke)
        x = (0, 1) if self.kind == "hline" else self.x
        y = (0, 1) if self.kind == "vline" else self.y
        x, y = np.broadcast_arrays(x, y)
        return Line2D(x, y, color=self.colour, solid_capstyle="round", **stroke)


class Placing(NamedTuple):
    """A mark, and where on the figure it goes."""

    mark: Mark
    transform: Transform
    zoom: float
    clip: BboxBase | None

    def artist(self) -> Artist:
        artist = self.mark.artist(self.zoom)
        artist.set_transform(self.transform)
        artist.set_clip_box(self.clip)
        return artist


@dataclass
class Pane:
    """Marks on axes, marks on a blank sheet, or further panes."""

    marks: list[Mark] = field(default_factory=list)
    x: Axis = Axis()
    y: Axis = Axis()
    title: str = ""
    sheet: tuple[float, float] | None = None
    children: list[tuple[float, Pane]] = field(default_factory=list)
    stacked: bool = False

    def all_marks(self) -> list[Mark]:
        return self.marks + [mark for _, child in self.children for mark in child.all_marks()]
