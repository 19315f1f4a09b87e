"""A fault tree as text: `No water = power or pumps; pumps = A and B`."""

import re
from collections.abc import Callable, Iterable, Mapping

from relkit.practice.reading.notation import check_length
from relkit.systems.editing import Node

TOP = "Top event"
DEEPEST = 30
NUMBER_WORDS = ("zero", "one", "two", "three", "four", "five", "six")

_COUNT = rf"(?:[0-9]{{1,3}}|{'|'.join(NUMBER_WORDS)})"
_SIGNS = r"&|+*·×∧∨∩∪()\[\]{},;=:\"“”"
_WORD = rf"[^\s{_SIGNS}]+"
_WORD_ENDS = rf"(?![^\s{_SIGNS}])"
_QUOTED = r"\"[^\"]+\"|“[^”]+”|'[^']+'"
_VOTE = (
    rf"(?:(?:at\s+least|any)\s+|≥\s*|>=\s*)?(?P<k>{_COUNT})(?:\s+or\s+more)?\s*"
    rf"(?:oo|/|-?\s*(?:out[\s-]*)?of[\s-]*)\s*(?:the\s+)?(?P<n>{_COUNT})?\s*[(\[{{]"
)
_TOKENS = rf"""
    (?P<vote>{_VOTE})
  | (?P<all>(?:and|all(?:\s+of)?)\s*[(\[{{]) | (?P<any>(?:or|any(?:\s+of)?)\s*[(\[{{])
  | (?P<and>&&?|[*·×∧∩]|and{_WORD_ENDS}) | (?P<or>\|\|?|[+∨∪]|or{_WORD_ENDS})
  | (?P<open>[(\[{{]) | (?P<close>[)\]}}]) | (?P<comma>,) | (?P<quoted>{_QUOTED})
  | (?P<filler>(?:either|both)(?=\s+(?!(?:and|or)\b)\S))
  | (?P<name>{_WORD}(?:\s+(?!(?:and|or){_WORD_ENDS}){_WORD})*) | (?P<other>\S)
"""
_STATEMENT = re.compile(r"(?:\"[^\"]*\"|[^;])+")
# A new line or a comma ends a gate only if another gate's name follows.
_NEXT_GATE = re.compile(r"\n(?=[^\n=:]+[=:])|,(?=[^\n,=:()]+[=:])")
_HEAD = re.compile(r"\s*(\"[^\"]+\"|[^=:\"]+?)\s*(?::=|=|:)(.*)", re.DOTALL)


def read_tree(text: str, events: Mapping[str, str]) -> Node:
    """The top gate. `events` describes each basic event by name. A name that is unknown stays as typed."""
    check_length(text)
    bodies: dict[str, str] = {}
    for statement in _STATEMENT.findall(_NEXT_GATE.sub(";", text)):
        if statement := statement.strip().removesuffix("."):
            head = _HEAD.fullmatch(statement)
            name, body = (
                (" ".join(head[1].strip("\"'“”").split()) or TOP, head[2]) if head else (TOP, statement)
            )
            if _find(name, bodies, _plain):
                raise ValueError(
                    f"“{name:.40}” is defined twice. Give each gate its own name: pumps = A and B."
                )
            bodies[name] = body
    if not 1 <= len(bodies) <= DEEPEST:
        raise ValueError(f"Write from 1 to {DEEPEST} gates, each like this: Top = A or (B and C).")
    gates = {}
    for name, body in bodies.items():
        phrases = [*events, *events.values(), *(other for other in bodies if other != name)]
        gates[name] = _Parser(body, phrases).gate(name)
    return _joined_up(gates, events)


def tree_text(top: Node) -> str:
    gates = dict.fromkeys(node for _, node in top.walk() if node.parts and node.name)
    return "; ".join(f"{_quoted(gate.name)} = {gate_text(gate)}" for gate in gates)


def gate_text(gate: Node) -> str:
    """A gate's inputs, with the word that joins them."""
    inputs = [f"({gate_text(part)})" if part.name == "" else _quoted(part.name) for part in gate.parts]
    if gate.needs(every=False) or gate.needs(every=True):
        return (" or " if gate.k == 1 else " and ").join(inputs)
    return f"{gate.k} of ({', '.join(inputs)})"


def _quoted(name: object) -> str:
    token = re.fullmatch(_TOKENS, str(name), re.VERBOSE | re.IGNORECASE)
    return str(name) if token and token.lastgroup == "name" else '"' + str(name).replace('"', "") + '"'


def _plain(name: str) -> str:
    return re.sub(r"[\s_-]+", "", name.casefold())


def _essence(name: str) -> str:
    """So that "pump A fails" and "the pump_a" are the same event."""
    return _plain(re.sub(r"^the\s+|[\s_]+(?:fails|(?:has\s+)?failed|failure|occurs)$", "", name.casefold()))


def _find(name: str, known: Iterable[str], key: Callable[[str], str]) -> str | None:
    """The known name that is spelt so, or else the only one that is alike."""
    alike = [other for other in known if key(other) == key(name)]
    return name if name in alike else alike[0] if len(alike) == 1 else None


def _event(name: str, events: Mapping[str, str]) -> str | None:
    described = [event for event, words in events.items() if _essence(words) == _essence(name)]
    return _find(name, events, _essence) or (described[0] if len(described) == 1 else None)


def _joined_up(gates: Mapping[str, Node], events: Mapping[str, str]) -> Node:
    """The gates may come in any order. The top is the one from which all the others are reached."""

    def develop(node: Node, above: tuple[str, ...], done: dict[str, Node]) -> Node:
        if len(above) > 2 * DEEPEST:
            raise ValueError("This tree has too many levels. Write it with fewer gates.")
        if node.parts:
            inputs = [develop(part, (*above, str(node.name)), done) for part in node.parts]
            return Node(node.name, node.k, inputs)
        name = str(node.name)
        gate = None if name in events and name not in gates else _find(name, gates, _plain)
        # Below a gate that is called after a basic event, that name means the basic event.
        if gate is None or (gate in above and _event(name, events)):
            event = _event(name, events)
            if not event and len(set(name)) == len(name) and all(letter in events for letter in name):
                return _gate(len(name), [Node(letter) for letter in name])  # A product, as in F + AB.
            return Node(event or name)
        if gate in above:
            raise ValueError(f"“{gate:.40}” is among its own causes. A gate's inputs must lie below it.")
        if gate not in done:
            done[gate] = develop(gates[gate], above, done)
        return done[gate]

    trees = []
    for name, gate in gates.items():
        done: dict[str, Node] = {}
        top = develop(gate, (), done)
        loose = [other for other in gates if other != name and other not in done]
        if not loose:
            return top
        trees.append((loose, name))
    loose, name = min(trees, key=lambda tree: len(tree[0]))
    raise ValueError(
        f"The gate “{loose[0]:.40}” is not joined to “{name:.40}”. Make it an input of another gate, "
        "spelt the same way, or remove it."
    )


class _Parser:
    """One gate's inputs. As in algebra, "and" binds more tightly than "or"."""

    def __init__(self, text: str, phrases: Iterable[str]) -> None:
        # A known name is read whole, even if it has an "and" or a bracket in it.
        awkward = sorted(
            (re.escape(name) for name in phrases if _quoted(name) != name), key=len, reverse=True
        )
        pattern = rf"(?P<phrase>(?:{'|'.join(awkward)}){_WORD_ENDS})|" * bool(awkward) + _TOKENS
        found = re.finditer(pattern, " ".join(text.split()), re.VERBOSE | re.IGNORECASE)
        self._tokens = [token for token in found if token.lastgroup != "filler"]
        self._position = 0

    def gate(self, name: str) -> Node:
        if not self._tokens:
            raise ValueError(f"The gate “{name:.40}” has no inputs. List them after the =, as in A or B.")
        node = self._either(0)
        if self._next:
            raise self._unexpected()
        return Node(name, node.k, node.parts) if node.parts else Node(name, 1, [node])

    @property
    def _next(self) -> str:
        return str(self._tokens[self._position].lastgroup) if self._position < len(self._tokens) else ""

    def _either(self, depth: int) -> Node:
        inputs = [self._both(depth)]
        while self._joins("or", "any"):
            inputs.append(self._both(depth))
        return _gate(1, inputs)

    def _both(self, depth: int) -> Node:
        inputs = [self._input(depth)]
        while self._joins("and", "all"):
            inputs.append(self._input(depth))
        return _gate(len(inputs), inputs)

    def _joins(self, word: str, call: str) -> bool:
        """Step over a joining word. After an input, "and (" is that word and a bracket, and not AND(…)."""
        if self._next == call and self._tokens[self._position][0].lower().startswith(word):
            return True
        found = self._next == word
        self._position += found
        return found

    def _input(self, depth: int) -> Node:
        kind = self._next
        if kind not in ("name", "phrase", "quoted", "open", "vote", "all", "any"):
            raise self._unexpected(wanted="an event")
        if depth > DEEPEST:
            raise ValueError(
                "There are too many brackets within brackets. Give some gates names of their own."
            )
        token = self._tokens[self._position]
        self._position += 1
        if kind in ("name", "phrase", "quoted"):
            if re.match(rf"(?i)(?:at least |any )?{_COUNT} (?:out )?of ", token[0]) and self._next == "comma":
                raise ValueError("Put the inputs of a vote in brackets: 2 of (A, B, C).")
            return Node(token[0][1:-1].strip() or "?" if kind == "quoted" else token[0])
        inputs = [self._either(depth + 1)]
        while kind != "open" and self._next == "comma":
            self._position += 1
            inputs.append(self._either(depth + 1))
        if self._next != "close":
            raise self._unexpected() if self._next else ValueError("A bracket is never closed. Add a “)”.")
        ends_like_a_sentence = self._tokens[self._position - 2].lastgroup in ("and", "or")
        self._position += 1
        if kind != "vote":
            return _gate(len(inputs) if kind == "all" else 1, inputs)
        if ends_like_a_sentence and not any(node.parts for node in inputs[:-1]):
            raise ValueError(
                "Put commas between all the inputs of a vote, and brackets round a gate among them."
            )
        k, n = _count(token["k"]), len(inputs)
        if not 1 <= k <= n or _count(token["n"] or str(n)) != n:
            raise ValueError(
                f"“{token[0]:.40}…)” lists {n} input{'s' * (n > 1)}. A vote looks like 2 of (A, B, C)."
            )
        return _gate(k, inputs)

    def _unexpected(self, wanted: str = "“and” or “or”") -> ValueError:
        if not self._next:
            return ValueError(f"An event is missing after the last “{self._tokens[-1][0]:.40}”.")
        text = self._tokens[self._position][0]
        if text in "=:":
            return ValueError("Put a ; between one gate and the next: Top = A or pumps; pumps = B and C.")
        if self._next == "close" and wanted != "an event":
            return ValueError(
                f"A “{text}” closes a bracket that was never opened. Remove it, or add its partner."
            )
        return ValueError(f"I expected {wanted} where it says “{text:.40}”.")


def _gate(k: int, inputs: list[Node]) -> Node:
    return Node("", k, inputs) if len(inputs) > 1 else inputs[0]


def _count(text: str) -> int:
    return int(text) if text.isdigit() else NUMBER_WORDS.index(text.lower())
