"""An exercise written out with one set of figures."""

from collections.abc import Mapping
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any
from weakref import WeakSet

from relkit.practice.definitions import Definition, Problem
from relkit.practice.diagnosis.follow_through import follow_through
from relkit.practice.diagnosis.keys import how_it_follows
from relkit.practice.diagnosis.second_look import SecondLook
from relkit.practice.faults import our_fault
from relkit.practice.parts import Part
from relkit.practice.verdicts import Verdict
from relkit.systems.structure import System

if TYPE_CHECKING:
    from relkit.plots.plot import Plot

# The forms that are showing, so that an answer checked from a cell appears in them too.
OPEN_FORMS: WeakSet[Any] = WeakSet()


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
        problem = self.definition.write(**self.figures)
        second_look = SecondLook(self.definition, self.figures, problem.parts)
        for letter, part in problem.parts.items():
            part.second_look = partial(second_look, letter)
        return problem

    def mark(self, letter: str, given: Any, answers: Mapping[str, Any]) -> Verdict:
        """The verdict on one part, in the light of the student's answers to the others, by letter."""
        verdict = self.parts[letter].mark(given)
        try:
            return follow_through(self.definition, self.parts, letter, given, answers, verdict)
        except Exception as error:
            return our_fault(error)

    def how_it_follows(self, letter: str) -> str:
        """For a marker, as Markdown: how a part follows from earlier ones. It is empty if it doesn't."""
        return how_it_follows(self.parts, letter)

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
