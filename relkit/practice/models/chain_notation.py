"""A Markov chain as text: `both up -> one up: 2λ; one up -> both up: μ; one up -> none: λ; down: none`."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field

from relkit.practice.reading.notation import check_length

MOST_STATES = 16
NO_RATE = "?"
EXAMPLE = "Write each arrow as “from -> to: rate”, with a ; between them."

Arrow = tuple[str, str]

_TWO_WAY = re.compile(r"<[-=]+>|[↔⇄⇆⇌]")
_ONE_WAY = re.compile(r"[-–—=]+>|[→⟶⇒]|\\(?:to|rightarrow)\b")
_RATE_ON_SHAFT = re.compile(r"(.+?)(?:\s-+|--+|-(?=[(\[]))\s*([^->\s][^>]*?)\s*-+>([^:]+)")
_BEFORE_RATE = (r":", r"@", r"\s(?:at|with)\s+(?:(?:a\s+|the\s+)?rate\s+(?:of\s+)?)?|,?\srate\s", r"=")
_ROLE = r"(?P<role>down|failed|up|working|start(?:s|ing)?|initial)"
_ROLES = [
    re.compile(rf"{_ROLE}(?:\s+states?)?\s*(?:[:=]|\s(?:in|at|is|are)\s)\s*(?P<states>.+)", re.IGNORECASE),
    re.compile(
        rf"(?P<states>.+?)\s*(?:\s(?:is|are)\s+(?:the\s+)?|[:=]\s*){_ROLE}(?:\s+states?)?", re.IGNORECASE
    ),
    re.compile(rf"{_ROLE}\s+(?!to\s)(?P<states>.+)", re.IGNORECASE),
]
_COMMA = re.compile(r",(?![^()\[\]]*[)\]])")
_PLAINLY_DOWN = re.compile(r"(?:system[ _])?(?:down|failed)", re.IGNORECASE)


@dataclass
class Diagram:
    """A chain as it was written. The first state is the start, and the rates are still text."""

    states: list[str] = field(default_factory=list)
    rates: dict[Arrow, str] = field(default_factory=dict)
    down: list[str] = field(default_factory=list)

    def add(self, source: str, target: str, rate: str) -> None:
        """Two arrows between the same states are two causes of one move, so their rates add."""
        source, target = (name.strip().strip("\"'“”").strip() for name in (source, target))
        if not source or not target:
            raise ValueError(f"An arrow needs a state at each end. {EXAMPLE}")
        if ":" in source + target:
            raise ValueError(f"A state's name can't have a colon in it. {EXAMPLE}")
        if source == target:
            raise ValueError(
                f"An arrow leads from “{source:.40}” to itself. Remove it: staying needs no rate."
            )
        self.states += [state for state in (source, target) if state not in self.states]
        rate, earlier = rate.strip() or NO_RATE, self.rates.get((source, target))
        self.rates[source, target] = f"{earlier} + {rate}" if earlier else rate

    def start_in(self, state: str) -> None:
        self.states = [state, *(other for other in self.states if other != state)]

    def __str__(self) -> str:
        statements = [f"{source} -> {target}: {rate}" for (source, target), rate in self.rates.items()]
        if self.states and (not self.rates or next(iter(self.rates))[0] != self.states[0]):
            statements.append(f"start: {self.states[0]}")
        return "; ".join(statements + [f"down: {', '.join(self.down)}"] * bool(self.down))


def read_chain(text: str, is_rate: Callable[[str], bool]) -> Diagram:
    check_length(text)
    diagram = Diagram()
    roles = []
    for statement in _statements(text, is_rate):
        if found := _role(statement):
            roles.append((found["role"].lower(), found["states"]))
        else:
            _add_arrows(diagram, statement, is_rate)
    if not diagram.states:
        diagram.states = [states for role, states in roles if role.startswith(("start", "initial"))][:1]
    if not 1 <= len(diagram.states) <= MOST_STATES:
        raise ValueError(f"Use from 2 to {MOST_STATES} states. {EXAMPLE}")
    up: list[str] = []
    for role, listed in roles:
        states = _named_states(listed, diagram.states)
        if role in ("down", "failed"):
            diagram.down += [state for state in states if state not in diagram.down]
        elif role in ("up", "working"):
            up += states
        elif len(states) == 1:
            diagram.start_in(states[0])
        else:
            raise ValueError("A chain starts in one state. Name just one after “start:”.")
    if both := [state for state in up if state in diagram.down]:
        raise ValueError(f"“{both[0]:.40}” is called both up and down. Keep one.")
    if not diagram.down:
        diagram.down = [s for s in diagram.states if (s not in up if up else _PLAINLY_DOWN.fullmatch(s))]
    return diagram


def _has_arrow(text: str) -> bool:
    return bool(_TWO_WAY.search(text) or _ONE_WAY.search(text))


def _has_rate(statement: str, is_rate: Callable[[str], bool]) -> bool:
    *before, end = _ONE_WAY.split(_TWO_WAY.sub("->", statement))
    has_label = _RATE_ON_SHAFT.fullmatch(statement) or _target_and_rate(end.strip(), is_rate)[1] != NO_RATE
    return bool(before and has_label)


def _role(statement: str) -> re.Match[str] | None:
    """A statement such as "down: A, B", "A is down" or "start in A"."""
    if _has_arrow(statement):
        return None
    return next(filter(None, (pattern.fullmatch(statement) for pattern in _ROLES)), None)


def _statements(text: str, is_rate: Callable[[str], bool]) -> list[str]:
    """A ; or a new line ends a statement. So does a comma after a rate, if another statement follows."""
    statements = []
    for line in re.split(r"[;\n]", text):
        first, *pieces = _COMMA.split(" ".join(line.split()))
        statements.append(first)
        for piece in pieces:
            if (_has_arrow(piece) or _role(piece.strip())) and _has_rate(statements[-1], is_rate):
                statements.append(piece)
            else:
                statements[-1] += "," + piece
    return [statement for statement in (each.strip(" .,") for each in statements) if statement]


def _add_arrows(diagram: Diagram, statement: str, is_rate: Callable[[str], bool]) -> None:
    on_shaft = _RATE_ON_SHAFT.fullmatch(statement)
    if on_shaft and len(_ONE_WAY.findall(statement)) == 1:
        diagram.add(on_shaft[1], on_shaft[3], on_shaft[2])
        return
    two_way = _TWO_WAY.search(statement)
    ends = (_TWO_WAY if two_way else _ONE_WAY).split(statement)
    if len(ends) == 1:
        ends = re.split(r"(?i)\sto\s", re.sub(r"(?i)^from\s", "", statement), maxsplit=1)
    if len(ends) != 2 or _has_arrow(ends[0]) or _has_arrow(ends[1]):
        raise ValueError(f"I can't read “{statement:.60}” as one arrow. {EXAMPLE}")
    target, rate = _target_and_rate(ends[1].strip(), is_rate)
    if not two_way:
        diagram.add(ends[0], target, rate)
        return
    rates = re.split(r",\s|\sand\s", rate)
    rates = rates if len(rates) == 2 else _COMMA.split(rate)
    if len(rates) != 2:
        raise ValueError("A two-way arrow takes two rates, there and then back, as in “A <-> B: 0.1, 2”.")
    diagram.add(ends[0], target, rates[0])
    diagram.add(target, ends[0], rates[1])


def _target_and_rate(text: str, is_rate: Callable[[str], bool]) -> tuple[str, str]:
    for pattern in _BEFORE_RATE:
        if len(pieces := re.split(pattern, text, maxsplit=1, flags=re.IGNORECASE)) == 2:
            return pieces[0].rstrip(", "), pieces[1]
    for gap in re.finditer(r",?\s", text):
        # In "state 2" the 2 is part of the name.
        if is_rate(rate := text[gap.end() :]) and ("," in gap[0] or not rate.isdigit()):
            return text[: gap.start()], rate
    return text, NO_RATE


def _named_states(text: str, states: list[str]) -> list[str]:
    """The states in a list. A name may itself hold a comma, so the longest that fits is taken."""
    found = []
    rest = text if text in states else re.sub(r"[\"“”]", "", text).strip("{} ")
    longest_first = sorted(states, key=len, reverse=True)
    while rest:
        fits = [
            (state, match.end())
            for flags in (re.NOFLAG, re.IGNORECASE)
            for state in longest_first
            if (
                match := re.match(
                    rf"'?{re.escape(state)}'?(?:\s*[,&]\s*(?:and\s+)?|\s+and\s+|\s+|$)", rest, flags
                )
            )
        ]
        if not fits:
            raise ValueError(
                f"No arrow has a state called “{rest:.40}”. Your states are {'; '.join(states)}."
            )
        found.append(fits[0][0])
        rest = rest[fits[0][1] :]
    return found
