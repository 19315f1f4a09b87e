"""A part whose answer is a Markov chain, compared by how it goes up and down."""

import re
from collections.abc import Mapping, Sequence
from copy import deepcopy
from dataclasses import KW_ONLY, dataclass, replace
from functools import cached_property
from typing import Any

from relkit.basics.display import literal
from relkit.basics.moves import Moves
from relkit.practice.models.chain_behaviour import EXACT, Process, alike, likely_down_states
from relkit.practice.models.chain_builder import ChainBuilder
from relkit.practice.models.chain_feedback import situation
from relkit.practice.models.chain_measures import EarlierChain
from relkit.practice.models.chain_notation import MOST_STATES, Diagram, read_chain
from relkit.practice.models.chain_rates import TIME_UNITS, Rates, label
from relkit.practice.pointing import Buildable
from relkit.practice.verdicts import EXACTLY_RIGHT, Verdict, slipped

# A rate with three significant digits, such as 0.00333, may be rounded. One with two is not exact enough.
ROUNDED, ROUGH = 0.005, 0.05
DECIMAL = re.compile(r"[0-9]*[.,][0-9]+")


@dataclass
class Chain(Buildable):
    """A Markov chain, given as text such as "working -> broken: λ; broken -> working: μ; down: broken".

    So are its slips. Feedback quotes the answer's states, so name them in words. `symbols` may be used in
    rates: a list of names, or a dict of their values, and then numbers are right too. Rates are per `unit` of
    time. Any chain that goes up and down in the same way from its first state is right.
    """

    _: KW_ONLY
    symbols: Sequence[str] | Mapping[str, float] = ()
    unit: str = ""

    _usual_marks = 4

    @property
    def instruction(self) -> str:
        return (
            "Use the buttons, or type. Name the states as you like, and list the arrows from the starting "
            "state on, then the states in which the system is down: "
            f"A -> B: rate; B -> A: rate; down: B. {self._about_rates}"
        )

    @property
    def on_paper(self) -> str:
        """What a printed exam says in place of the instruction."""
        return (
            "Draw the states, with a rate on each arrow. Mark the starting state, and those in which the "
            f"system is down. {self._about_rates}"
        )

    def show(self, value: Any) -> str:
        diagram = self._read(value)
        arrows = [
            f"{literal(source)} → {literal(target)} at rate ${self._rates.formula(rate).latex()}$"
            for (source, target), rate in diagram.rates.items()
        ]
        down = "; ".join(map(literal, diagram.down)) or "none yet"
        return f"{'; '.join(arrows) or 'No arrows yet'}. Start: {literal(diagram.states[0])}. Down: {down}."

    def read(self, given: Any) -> EarlierChain:
        """The chain in numbers, for a later part to follow from."""
        if not self._rates.has_values:
            raise ValueError("Nothing can follow from a chain whose symbols have no values.")
        return EarlierChain(self._processes(self._read(given))[0])

    def reading(self, typed: str) -> str:
        try:
            return self.show(typed)
        except ValueError:
            return ""

    def as_text(self, given: Any, verdict: Verdict) -> str:
        """An rk.MarkovChain as text that means the same."""
        try:
            return given if isinstance(given, str) else str(self._read(given))
        except ValueError:
            return super().as_text(given, verdict)

    def moves(self, text: str, selection: str) -> Moves:
        return self._builder.moves(text, selection)

    def drawing(self, text: str, selection: str) -> str:
        return self._builder.drawing(text, selection)

    def _prepare(self) -> None:
        if isinstance(self.symbols, str):
            self.symbols = self.symbols.replace(",", " ").split()
        if self.unit not in ("", *TIME_UNITS):
            raise ValueError(f"The unit is {self.unit!r:.40}. Give one of {', '.join(TIME_UNITS)}.")
        if not all(isinstance(text, str) for text in (self.answer, *(slip.value for slip in self.slips))):
            raise ValueError("Give a chain's answer and slips as text: 'A -> B: 0.1; B -> A: 2; down: B'.")
        self._processes(self._read(self.answer))

    def _same(self, first: Any, second: Any) -> bool:
        return self._alike(self._read(first), self._read(second), EXACT)

    def _mark(self, given: Any) -> Verdict:
        diagram = self._read(given)
        verdict = self._judge(diagram)
        if isinstance(given, str | tuple):
            return verdict
        taken = f"I took {' and '.join(f'“{literal(state)}”' for state in diagram.down)} as down."
        advice = " To choose, pass a pair: (chain, down states)." * (verdict.status != "right")
        return replace(verdict, message=f"{verdict.message} {taken}{advice}")

    def _judge(self, diagram: Diagram) -> Verdict:
        story = self._read(self.answer)
        if self._alike(diagram, story, EXACT):
            return EXACTLY_RIGHT
        digits = [
            len(re.sub(r"\D", "", n).lstrip("0")) for n in DECIMAL.findall(" ".join(diagram.rates.values()))
        ]
        tolerance = ROUNDED if max(digits, default=0) >= 3 else EXACT
        pairs = zip(self._processes(diagram), self._processes(story), strict=True)
        differing = [pair for pair in pairs if not alike(*pair, tolerance)]
        # A slip that changes a rate only slightly must not pass for rounding.
        for allowed in (EXACT, tolerance) if differing else (EXACT,):
            for slip in self.slips:
                if self._alike(diagram, self._read(slip.value), allowed):
                    return slipped(slip.name, slip.why)
        if not differing:
            return Verdict("right", "Right, with rounded rates.")
        if 2 in digits and self._alike(diagram, story, ROUGH):
            return Verdict("close", "The arrows are right, and the rates nearly. Give them to three digits.")
        for state in diagram.states[1:]:
            restarted = deepcopy(diagram)
            restarted.start_in(state)
            if self._alike(restarted, story, tolerance):
                why = f"Yours starts in “{literal(diagram.states[0])}”. Name another after “start:”."
                return Verdict("close", f"The arrows are right, but the story starts elsewhere. {why}")
        return Verdict("wrong", f"Not yet. {situation(diagram, *differing[0], tolerance)}")

    def _alike(self, first: Diagram, second: Diagram, tolerance: float) -> bool:
        pairs = zip(self._processes(first), self._processes(second), strict=True)
        return all(alike(*pair, tolerance) for pair in pairs)

    def _processes(self, diagram: Diagram) -> list[Process]:
        processes = self._rates.processes(diagram)
        if not diagram.down:
            raise ValueError("Say in which states the system is down: add “; down:” and their names.")
        return processes

    def _read(self, given: Any) -> Diagram:
        if isinstance(given, str):
            return read_chain(given, self._rates.is_rate)
        from relkit.upkeep.markov import MarkovChain

        chain, down = given if isinstance(given, tuple) and len(given) == 2 else (given, None)
        if not isinstance(chain, MarkovChain) or len(chain.states) > MOST_STATES:
            raise ValueError(f"Give at most {MOST_STATES} states, as text or as an rk.MarkovChain.")
        if not self._rates.has_values:
            raise ValueError(f"This story has no numbers, so type the chain. {self._about_rates}")
        names = {state: " ".join(re.findall(r"\w+", str(state))) for state in chain.states}
        if len(set(names.values()) - {""}) < len(names):
            names = {state: f"S{place}" for place, state in enumerate(chain.states, start=1)}
        diagram = Diagram()
        for (source, target), rate in chain.rates.items():
            diagram.add(names[source], names[target], f"{rate:.15g}")
        if down is None:
            return self._with_down_states(diagram)
        several = (
            down if isinstance(down, list | set | frozenset | tuple) and down not in chain.states else [down]
        )
        if not all(state in chain.states for state in several):
            raise ValueError(f"Choose the down states from {'; '.join(map(repr, chain.states))}.")
        return replace(diagram, down=[name for state, name in names.items() if state in several])

    def _with_down_states(self, diagram: Diagram) -> Diagram:
        """An rk.MarkovChain doesn't say which states are down, so it gets the most favourable choice."""
        typed = self._rates.processes(diagram)[0]
        stories = [self._read(text) for text in (self.answer, *(slip.value for slip in self.slips))]
        choices = [
            (replace(diagram, down=down), story)
            for story in stories
            for down in likely_down_states(typed, self._processes(story)[0])
        ]
        return next(
            (choice for choice, story in choices if self._alike(choice, story, ROUNDED)), choices[0][0]
        )

    @cached_property
    def _rates(self) -> Rates:
        return Rates(self.symbols, self.unit)

    @cached_property
    def _builder(self) -> ChainBuilder:
        """The buttons offer the symbols, and whatever other terms the answer and the slips have."""
        symbols = [label(name) for name in self._rates.names]
        texts = (self.answer, *(slip.value for slip in self.slips))
        rates = [label(rate) for text in texts for rate in self._read(text).rates.values()]
        terms = {term.strip() for rate in rates for term in re.split(r"(?<![0-9][eE])\+(?![^()]*\))", rate)}
        others = [term for term in sorted(terms) if term.lstrip("0123456789 ") not in symbols]
        return ChainBuilder(self._rates, [*symbols, *others])

    @property
    def _about_rates(self) -> str:
        per = f" per {self.unit}" * bool(self.unit)
        names = [label(name) for name in self._rates.names]
        if not names:
            return f"Give the rates{per} as numbers."
        spelt = [
            f"{name} for {letter}"
            for name, letter in zip(self._rates.names, names, strict=True)
            if name != letter
        ]
        numbers = f", or as numbers{per}" * self._rates.has_values
        return (
            f"Give the rates in {', '.join(names)}{numbers}."
            + f" You can write {', '.join(spelt)}." * bool(spelt)
        )
