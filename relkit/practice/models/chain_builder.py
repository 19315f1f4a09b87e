"""A Markov chain built by pointing, and drawn as it grows."""

import re
from collections.abc import Sequence
from copy import deepcopy
from itertools import count

from relkit.basics.display import shortened
from relkit.basics.moves import Move, Moves, distinct_labels
from relkit.plots.state_layout import StateDrawing
from relkit.plots.svg import PHONE_WIDTH, SMALLEST_ZOOM, Sheet
from relkit.practice.models.chain_notation import MOST_STATES, NO_RATE, Arrow, Diagram, read_chain
from relkit.practice.models.chain_rates import Rates, label

MOST_ARROWS = 64
LONGEST_LABEL = 24

Piece = str | Arrow


class ChainBuilder:
    """A rate is built by adding up `terms`, one for each press."""

    def __init__(self, rates: Rates, terms: Sequence[str]) -> None:
        self._rates, self._terms = rates, terms

    def moves(self, text: str, selection: str) -> Moves:
        if not text.strip():
            return {"Start with": [Move("The starting state", "start: S1", "S1")]}
        if (diagram := self._diagram(text)) is None:
            return {}
        picked = _picked(diagram, selection)
        picks = [
            Move(name, text, _selection(piece), piece == picked) for piece, name in _labels(diagram).items()
        ]
        rows = self._for_arrow(diagram, picked) if isinstance(picked, tuple) else _for_state(diagram, picked)
        return {"Pick a state or an arrow": picks, **rows}

    def drawing(self, text: str, selection: str) -> str:
        if (diagram := self._diagram(text)) is None:
            return ""
        names = {state: state for state in diagram.states}
        rates = {arrow: shortened(label(rate), LONGEST_LABEL) for arrow, rate in diagram.rates.items()}
        drawing = StateDrawing(names, rates)
        if drawing.width * SMALLEST_ZOOM > PHONE_WIDTH:
            drawing = min(drawing, StateDrawing(names, rates, upright=True), key=lambda each: each.width)
        sheet = Sheet()
        drawing.draw(sheet, diagram.down)
        for piece, name in _labels(diagram).items():
            area = drawing.arrow_area(piece) if isinstance(piece, tuple) else drawing.state_area(piece)
            if piece == diagram.states[0] or piece in diagram.down:
                roles = ["start"] * (piece == diagram.states[0]) + ["down"] * (piece in diagram.down)
                sheet.text(area.x, area.y - area.up / 2 + 8, ", ".join(roles), size=11, bold=True)
            sheet.target(area, name)
            if _selection(piece) == selection:
                sheet.outline(area)
        return sheet.html(f"{drawing.description(diagram.down)} It starts in {diagram.states[0]}.")

    def _diagram(self, text: str) -> Diagram | None:
        try:
            diagram = read_chain(text, self._rates.is_rate)
        except ValueError:
            return None
        return diagram if len(diagram.rates) <= MOST_ARROWS else None

    def _for_arrow(self, diagram: Diagram, arrow: Arrow) -> Moves:
        def with_rate(name: str, rate: str) -> Move:
            return Move(
                name,
                str(Diagram(diagram.states, diagram.rates | {arrow: rate}, diagram.down)),
                _selection(arrow),
            )

        rest = {other: rate for other, rate in diagram.rates.items() if other != arrow}
        return {
            "Add to its rate": [
                with_rate(f"+ {term}", _plus(diagram.rates[arrow], term)) for term in self._terms
            ],
            "Change it": [
                Move("Remove", _text_of(diagram, rest), arrow[0]),
                with_rate("Clear its rate", NO_RATE),
            ],
        }


def _for_state(diagram: Diagram, state: str) -> Moves:
    targets = {
        f"→ {other}": other
        for other in diagram.states
        if other != state and (state, other) not in diagram.rates
    }
    if len(diagram.states) < MOST_STATES:
        targets["→ a new state"] = next(
            name for name in map("S{}".format, count(1)) if name not in diagram.states
        )
    arrows = []
    for name, target in targets.items():
        grown = deepcopy(diagram)
        grown.add(state, target, NO_RATE)
        arrows.append(Move(name, str(grown), _selection((state, target))))

    is_down = state in diagram.down
    flipped = Diagram(
        diagram.states, diagram.rates, [s for s in diagram.states if (s in diagram.down) != (s == state)]
    )
    restarted = deepcopy(diagram)
    restarted.start_in(state)
    rest = {arrow: rate for arrow, rate in diagram.rates.items() if state not in arrow}
    changes = [
        Move("Remove", _text_of(diagram, rest, without=state)),
        Move("The system is down here", str(flipped), state, is_down),
        Move("Start here", str(restarted), state, state == diagram.states[0]),
    ]
    return {"Draw an arrow from it": arrows, "Change it": changes}


def _text_of(diagram: Diagram, rates: dict[Arrow, str], without: str = "") -> str:
    """The chain with only these arrows. A state that is left without any goes too, unless it is the last."""
    states = [state for state in diagram.states if state != without]
    states = [state for state in states if any(state in arrow for arrow in rates)] or states[:1]
    return str(Diagram(states, rates, [state for state in diagram.down if state in states]))


def _plus(rate: str, term: str) -> str:
    """λ and λ make 2λ."""
    if NO_RATE in rate:
        return term
    is_symbol = re.fullmatch(r"[^\W\d]\w*", term)
    again = re.search(rf"(?:^|(?<=\+ ))([0-9]{{0,3}}){re.escape(term)}$", rate) if is_symbol else None
    return f"{rate[: again.start()]}{int(again[1] or 1) + 1}{term}" if again else f"{rate} + {term}"


def _labels(diagram: Diagram) -> dict[Piece, str]:
    pieces: list[Piece] = [*diagram.states, *diagram.rates]
    names = [*diagram.states, *(f"{source} → {target}" for source, target in diagram.rates)]
    return dict(zip(pieces, distinct_labels(names), strict=True))


def _selection(piece: Piece) -> str:
    return " -> ".join(piece) if isinstance(piece, tuple) else piece


def _picked(diagram: Diagram, selection: str) -> Piece:
    return next((piece for piece in _labels(diagram) if _selection(piece) == selection), diagram.states[0])
