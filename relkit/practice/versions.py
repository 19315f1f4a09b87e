"""An exercise written out with one set of figures."""

from functools import cached_property
from typing import TYPE_CHECKING, Any

from relkit.practice.definitions import Definition, Problem
from relkit.practice.parts import Part
from relkit.systems.structure import System

if TYPE_CHECKING:
    from relkit.plots.plot import Plot


class Version:
    """The seed is None for the original figures."""

    def __init__(self, definition: Definition, seed: int | None = None) -> None:
        self.definition, self.number, self.title = definition, definition.number, definition.title
        self.seed = None if definition.vary is None else seed

    @property
    def figures(self) -> dict[str, Any]:
        return self.definition.figures(self.seed)

    @cached_property
    def problem(self) -> Problem:
        return self.definition.write(**self.figures)

    @property
    def parts(self) -> dict[str, Part]:
        return self.problem.parts

    @cached_property
    def diagram(self) -> "Plot | None":
        from relkit.plots.block_diagrams import diagram

        figure = self.problem.figure
        return diagram(figure) if isinstance(figure, System) else figure() if callable(figure) else figure

    @cached_property
    def picture(self) -> tuple[bytes, dict[str, Any]]:
        """The diagram as PNG, with its width and its description."""
        assert self.diagram is not None
        return self.diagram._repr_png_()
