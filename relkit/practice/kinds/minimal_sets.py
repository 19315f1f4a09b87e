"""Parts whose answer is a list of minimal paths or cuts."""

from collections.abc import Iterable, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, ClassVar

from relkit.basics.display import literal
from relkit.basics.names import Name, name_order, set_text, sort_names
from relkit.practice.kinds.typed import TypedPart
from relkit.practice.reading.typed_sets import read_sets
from relkit.practice.verdicts import EXACTLY_RIGHT, Verdict, slipped
from relkit.systems.building import from_paths

Sets = list[frozenset[Name]]


@dataclass
class _MinimalSets(TypedPart):
    _: KW_ONLY
    components: Sequence[Name] = ()

    _usual_marks = 3
    _kind: ClassVar[str]
    _opposite: ClassVar[str]
    _falls_short: ClassVar[str]

    @property
    def instruction(self) -> str:
        return "Sets in any order, each in braces: {…}, {…}."

    def show(self, value: Any) -> str:
        return literal(", ".join(map(set_text, _tidy(value))))

    def read(self, given: Any) -> Sets:
        """What an answer is taken to mean."""
        text = given if isinstance(given, str) else ", ".join(map(set_text, given)) or "none"
        return _tidy(read_sets(text, self.components))

    def _prepare(self) -> None:
        self.answer = _tidy(self.answer)
        self.components = self.components or sort_names(frozenset().union(*self.answer))
        if any(one < other for one in self.answer for other in self.answer):
            raise ValueError(f"The sets that answer {self.question!r:.60} are not all minimal.")

    def _same(self, first: Any, second: Any) -> bool:
        return _tidy(first) == _tidy(second)

    def _typeset(self, typed: str) -> str:
        return self.show(self.read(typed)) or "none"

    def _mark(self, given: Any) -> Verdict:
        typed = self.read(given)
        if typed == self.answer:
            return EXACTLY_RIGHT
        for slip in self.slips:
            if typed == _tidy(slip.value):
                return slipped(slip.name, slip.why)
        # The sets that meet every path are the cuts, and the other way round.
        if typed == _tidy(from_paths(self.answer).minimal_cuts()):
            return slipped("paths and cuts swapped", f"Those are the minimal {self._opposite}s.")
        for members in typed:
            if members not in self.answer:
                return self._judge_extra(members)
        missing = [members for members in self.answer if members not in typed]
        count = "One is" if len(missing) == 1 else f"{len(missing)} are"
        lead = f"Look for one of size {len(missing[0])} that holds {literal(sort_names(missing[0])[0])}."
        return slipped(f"a missing {self._kind}", f"Nothing that you gave is wrong. {count} missing. {lead}")

    def _judge_extra(self, members: frozenset[Name]) -> Verdict:
        shown = literal(set_text(members))
        for minimal in self.answer:
            if minimal < members:
                spare = literal(sort_names(members - minimal)[0])
                return slipped("not minimal", f"{shown} is a {self._kind}, but it still is without {spare}.")
        return slipped(f"not a {self._kind}", self._falls_short.format(shown))


@dataclass
class MinimalPaths(_MinimalSets):
    """A list of sets. Give `components` if some component is in none of them."""

    _kind, _opposite = "path", "cut"
    _falls_short = "With only {} working, the system fails."


@dataclass
class MinimalCuts(_MinimalSets):
    """A list of sets. Give `components` if some component is in none of them."""

    _kind, _opposite = "cut", "path"
    _falls_short = "With only {} failed, the system still works."


def _tidy(sets: Iterable[Iterable[Name]]) -> Sets:
    distinct = set(map(frozenset, sets))
    return sorted(distinct, key=lambda members: (len(members), sorted(map(name_order, members))))
