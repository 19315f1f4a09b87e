"""Finite sample spaces and their events, in exact fractions."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from fractions import Fraction
from itertools import islice, product
from numbers import Integral
from typing import Any

from relkit.basics.display import counted, echoed, literal, markdown_table
from relkit.basics.exact_numbers import Weight, exact, exact_weights, fraction_text
from relkit.basics.names import by_name
from relkit.probability.counting import number_of_draws, selections, sequences

MOST_OUTCOMES = 200_000
MOST_STAGES = 1000
MOST_ROWS = 12

Outcome = Any


class SampleSpace(Mapping[Outcome, Fraction]):
    """Everything that can happen, as a mapping from each outcome to its exact probability.

    Give a list of equally likely outcomes, or a dict of counts, or a dict of probabilities that add up to 1.
    `a * b` and `a ** n` join independent experiments; their outcomes are tuples with an item for each stage.
    """

    def __init__(self, outcomes: Iterable[Outcome] | Mapping[Outcome, Any]) -> None:
        if not isinstance(outcomes, Iterable):
            raise ValueError(
                f"{echoed(outcomes)} is not a list of outcomes. A die is SampleSpace(range(1, 7))."
            )
        if getattr(getattr(outcomes, "index", None), "inferred_type", "") == "string":
            outcomes = by_name(outcomes)  # A Series with numbered rows lists the outcomes themselves.
        if not isinstance(outcomes, Mapping):
            listed = list(islice(outcomes, MOST_OUTCOMES + 1))
            _check_size(
                len(listed), "Group alike outcomes and give their counts: {'good': 990, 'faulty': 10}."
            )
            try:
                outcomes = Counter(listed)
            except TypeError:
                raise ValueError(
                    "An outcome can't be a list or a set. Use a number, string or tuple."
                ) from None
        self._weights = exact_weights(outcomes)
        self._total = sum(self._weights.values())
        self._in_stages = False

    def event(self, rule: Callable[[Outcome], Any] | Iterable[Outcome]) -> Event:
        """The outcomes for which a function is true, or those in a set."""
        if callable(rule):
            return Event(self, frozenset(filter(rule, self)))
        if isinstance(rule, str) or not isinstance(rule, Iterable):
            raise ValueError(
                f"Give a function of the outcome, or a set of outcomes such as {{{rule!r:.40}}}."
            )
        members = list(rule)
        for outcome in members:
            if not isinstance(outcome, Hashable) or outcome not in self._weights:
                raise ValueError(
                    f"{echoed(outcome)} is not an outcome. They look like {next(iter(self))!r:.60}."
                )
        return Event(self, frozenset(members))

    def expectation(self, value: Callable[[Outcome], Any]) -> Fraction:
        """The mean of a function of the outcome, with each outcome weighted by its probability."""
        if not callable(value):
            raise ValueError("Give a function of the outcome, as in die.expectation(lambda score: score).")
        terms = (
            weight * exact(value(each), f"The value of {each!r:.40}")
            for each, weight in self._weights.items()
        )
        return Fraction(sum(terms), self._total)

    def then(self, next_stage: Mapping[Outcome, SampleSpace]) -> SampleSpace:
        """A further stage that depends on the outcome so far. Give its sample space for each outcome."""
        for outcome in self:
            if not isinstance(next_stage, Mapping) or not isinstance(next_stage.get(outcome), SampleSpace):
                raise ValueError(
                    f"Give a dict with a SampleSpace for each outcome. {outcome!r:.40} has none."
                )
        _check_size(sum(len(next_stage[outcome]) for outcome in self), "Group alike outcomes in each stage.")
        return _staged(
            {
                stages_of(self, first) + stages_of(next_stage[first], second): self[first] * chance
                for first in self
                for second, chance in next_stage[first].items()
            }
        )

    def draw(self, n: int, *, ordered: bool = True) -> SampleSpace:
        """n items taken at random without replacement, where the weights count the items of each kind.

        Unless `ordered`, draws that differ only in their order are one outcome, and the space is far smaller.
        """
        stock = self._counts("Drawing without replacement")
        _check_stages(n, min(sum(stock.values()), MOST_STAGES), "The number drawn")
        cure = "Use draw(n, ordered=False), with alike items as one kind: {'ace': 4, 'other': 48}."
        _check_size(
            number_of_draws(stock.values(), n, ordered, MOST_OUTCOMES), cure + " Or count with math.comb."
        )
        return _staged(sequences(stock, n) if ordered else selections(stock, n))

    def __mul__(self, other: SampleSpace) -> SampleSpace:
        if not isinstance(other, SampleSpace):
            raise ValueError("Multiply a sample space by another. To repeat it n times, write space ** n.")
        return _independent([self, other])

    def __pow__(self, n: int) -> SampleSpace:
        _check_stages(n, MOST_STAGES, "The number of repeats")
        return _independent([self] * n)

    def __getitem__(self, outcome: Outcome) -> Fraction:
        return Fraction(self._weights[outcome], self._total)

    def __iter__(self) -> Iterator[Outcome]:
        return iter(self._weights)

    def __len__(self) -> int:
        return len(self._weights)

    def __repr__(self) -> str:
        shown = [f"{outcome!r}: {fraction_text(self[outcome])}" for outcome in islice(self, MOST_ROWS)]
        shown += ["…"] * (len(self) > MOST_ROWS)
        return f"Sample space of {counted(len(self), 'outcome')}: {', '.join(shown)}"

    def _repr_markdown_(self) -> str:
        rows = [
            (literal(", ".join(map(str, stages_of(self, outcome)))), fraction_text(self[outcome]))
            for outcome in islice(self, MOST_ROWS)
        ]
        more = [(f"and {len(self) - MOST_ROWS:,} more", "")] * (len(self) > MOST_ROWS)
        return markdown_table(["Outcome", "Probability"], rows + more)

    def _counts(self, purpose: str) -> dict[Outcome, int]:
        if not is_counted(self):
            raise ValueError(
                f"{purpose} needs counts, but this space has probabilities. "
                "Make it from whole numbers: SampleSpace({'good': 17, 'faulty': 3})."
            )
        return {outcome: int(weight) for outcome, weight in self._weights.items()}


class Event:
    """A set of outcomes, made by `space.event`. `a & b` is both, `a | b` is either or both, `~a` is not a."""

    def __init__(self, space: SampleSpace, outcomes: frozenset[Outcome]) -> None:
        self.space, self.outcomes = space, outcomes

    def probability(self, given: Event | None = None) -> Fraction:
        """P(A), or with `given`, P(A | B) = P(A and B) / P(B)."""
        if given is None:
            return Fraction(sum(self.space._weights[each] for each in self.outcomes), self.space._total)
        both = self & given
        if not given.probability():
            raise ValueError("The given event has probability 0. Condition on one that can happen.")
        return both.probability() / given.probability()

    def count(self) -> int:
        """In how many equally likely ways it can happen, in a space made from a list or from counts."""
        counts = self.space._counts("Counting")
        return sum(counts[outcome] for outcome in self.outcomes)

    def __and__(self, other: Event) -> Event:
        return Event(self.space, self.outcomes & outcomes_of(other, self))

    def __or__(self, other: Event) -> Event:
        return Event(self.space, self.outcomes | outcomes_of(other, self))

    def __invert__(self) -> Event:
        return Event(self.space, frozenset(self.space) - self.outcomes)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Event) and self.outcomes == other.outcomes and self.space == other.space

    def __hash__(self) -> int:
        return hash(self.outcomes)

    def __bool__(self) -> bool:
        raise ValueError("Join events with &, | and ~. Python's words and, or and not don't work on them.")

    def __repr__(self) -> str:
        share = f"{len(self.outcomes):,} of {counted(len(self.space), 'outcome')}"
        return f"Event with {share}: P = {fraction_text(self.probability())}"


def _staged(weights: Mapping[tuple[Any, ...], Weight]) -> SampleSpace:
    space = SampleSpace([()])
    space._weights, space._total, space._in_stages = dict(weights), sum(weights.values()), True
    return space


def _independent(spaces: list[SampleSpace]) -> SampleSpace:
    cure = (
        "Multiply the stages' probabilities, or for k or more successes use "
        "rk.k_out_of_n(...).reliability(p)."
    )
    _check_size(math.prod(map(len, spaces)), cure)
    stages = [
        [(stages_of(space, each), weight) for each, weight in space._weights.items()] for space in spaces
    ]
    return _staged(
        {sum((steps for steps, _ in route), ()): math.prod(w for _, w in route) for route in product(*stages)}
    )


def _check_size(size: int, cure: str) -> None:
    if size > MOST_OUTCOMES:
        raise ValueError(f"That makes more than {MOST_OUTCOMES:,} outcomes, too many to list. {cure}")


def _check_stages(n: Any, most: int, what: str) -> None:
    if isinstance(n, bool) or not isinstance(n, Integral) or not 1 <= int(n) <= most:
        raise ValueError(f"{what} is {echoed(n)}. Give a whole number from 1 to {most}.")


def stages_of(space: SampleSpace, outcome: Outcome) -> tuple[Outcome, ...]:
    """What happened at each stage of the experiment."""
    return outcome if space._in_stages else (outcome,)


def is_counted(space: SampleSpace) -> bool:
    """Whether the space was given as whole counts, not probabilities."""
    return isinstance(space._total, int)


def outcomes_of(event: Event, beside: Event) -> frozenset[Outcome]:
    """The event's outcomes, if it is in the same space as the other."""
    if not isinstance(event, Event):
        raise ValueError(f"{event!r:.40} is not an event. Make one with space.event(...).")
    if event.space is not beside.space and event.space != beside.space:
        raise ValueError(
            "These events are from different sample spaces. Make both from their product, a * b."
        )
    return event.outcomes
