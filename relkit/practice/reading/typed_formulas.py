"""Find the formula that a line of text gives as its answer, among labels, working and remarks."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice

from relkit.practice.reading.expression import Expression, pieces, read_formula, rebuilt, size
from relkit.practice.reading.formula_parser import Reach, Unclear
from relkit.practice.reading.formula_tree import Node, Variable, split_subscript
from relkit.practice.reading.notation import plain_notation
from relkit.practice.reading.tokens import UnknownName
from relkit.practice.reading.working import (
    NEGATION,
    ONE_VALUE,
    Bound,
    Piece,
    clauses,
    is_label,
    masked,
    sides,
)

MOST_REMARKS = 8
MOST_PIECES = 1200

# Other letters that books use for the same thing, by the stem of the variable's name.
_STAND_INS = {"r": ["rho"], "b": ["beta"], "m": ["theta", "MTTF"], "a": ["alpha"], "p": ["r"]}
_STAND_INS_WHEN_ALONE = {"t": ["x"], "a": ["t", "x"], "u": ["x", "v"]}
_REMARK = re.compile(
    r",? \(?(?:where|with|for|when|if|since|because|as|using|assuming|in|per)\b|[,;] (?=[^ ]+ ?[=≤≥])"
    r"| \(?(?:years|hours|weeks|days|thousand euros)\)?$|(?<!/) ?/ ?(?:h|hour|year|yr|week)$",
    re.IGNORECASE,
)
_BRACKETED_REMARK = re.compile(r" \(((?:(?:where|with|for|in|per) |[a-z]+ ?[=≤≥]).*|[a-z]{4,})\)\.?$")
_THOUSANDS = re.compile(
    r"(?<![\w.,^])(?:[1-9][0-9]{0,2}(?: [0-9]{3})+|[1-9][0-9]{0,2}(?:,[0-9]00)+)(?![0-9])"
)
_TIMES = re.compile(r" times |(?:(?<=[A-Za-z)])|(?<=[A-Za-z][0-9]))\.(?=[A-Za-z(])")
_DEFINITION = re.compile(r"\b([A-Za-z]+(?:_?[0-9])?) ?= ?(.+?)(?=$|[,;] | and )")


@dataclass(frozen=True)
class TypedFormula:
    """The answer's readings (two if it is `unclear`), and the other formulas that it was said to equal."""

    readings: list[Expression]
    equals: list[Expression]
    bound: Bound = ""
    unclear: str = ""


def read_typed_formula(text: str, variables: Sequence[str]) -> TypedFormula:
    """Read a line such as "Q = 1 - (1-u)^2 = 2u - u^2, where u = q^2"."""
    text, remark = _split_remark(plain_notation(text))
    names = _Names(variables)
    for name, formula in _DEFINITION.findall(remark)[:MOST_REMARKS]:
        # A remark such as "where r = λ/μ" only recalls the question.
        if name not in variables and (meaning := names.if_readable(formula)):
            names.meanings[name] = meaning.tree
    chain = _chain(text, variables)
    for place in range(len(chain) - 1, 0, -1):
        if chain[place].joint == "about" and names.if_readable(chain[place - 1].text):
            chain = chain[:place]  # Of "exact ≈ rough", the exact side is the answer.
    equals = [side for _, earlier in chain[:-1] if (side := names.if_readable(earlier))]
    joints = [side.joint for side in chain]
    bound: Bound = "upper" if "upper" in joints else "lower" if "lower" in joints else ""
    try:
        return TypedFormula([names.read(chain[-1].text, "ask")], equals, bound)
    except Unclear as question:
        readings = [names.read(chain[-1].text, "far"), names.read(chain[-1].text, "near")]
        return TypedFormula(readings, equals, bound, str(question))


class _Names:
    """The question's variables, and what other names mean in terms of them."""

    def __init__(self, variables: Sequence[str]) -> None:
        self.variables = variables
        self.meanings: dict[str, Node] = {}
        taken = {name.lower().replace("_", "") for name in variables}
        stand_ins = _STAND_INS | (_STAND_INS_WHEN_ALONE if len(variables) == 1 else {})
        for name in variables:
            stem, subscript = split_subscript(name)
            for other in stand_ins.get(stem, []):
                if other + subscript.lower() not in taken:
                    self.meanings[f"{other}_{subscript}".rstrip("_")] = Variable(name)

    def read(self, text: str, reach: Reach) -> Expression:
        text = _THOUSANDS.sub(
            lambda number: re.sub("[ ,]", "", number[0]), _TIMES.sub("*", text.rstrip(". "))
        )
        try:
            return self._written_out(read_formula(text, self.variables, reach).tree)
        except UnknownName as error:
            try:
                return self._written_out(read_formula(text, [*self.variables, *self.meanings], reach).tree)
            except UnknownName as other:
                raise UnknownName(other.name, self.variables) from error

    def if_readable(self, text: str) -> Expression | None:
        try:
            return self.read(text, "ask")
        except ValueError:
            return None

    def _written_out(self, tree: Node) -> Expression:
        sizes = {name: size(meaning) for name, meaning in self.meanings.items()}
        if size(tree) + sum(sizes.get(name, 0) for name in _variables_in(tree)) > MOST_PIECES:
            raise ValueError("That formula is too long to check. Write it more briefly.")
        tree = rebuilt(tree, self._meaning)
        return Expression(tree, frozenset(_variables_in(tree)))

    def _meaning(self, node: Node) -> Node:
        return self.meanings.get(node.name, node) if isinstance(node, Variable) else node


def _variables_in(tree: Node) -> list[str]:
    return [piece.name for piece in pieces(tree) if isinstance(piece, Variable)]


def _split_remark(text: str) -> tuple[str, str]:
    """A remark starts only once the formula has: "The life in years is …" has none."""
    text, aside = (*_BRACKETED_REMARK.split(text), "")[:2]
    for remark in islice(_REMARK.finditer(masked(text)), MOST_REMARKS):
        before = sides(text[: remark.start()])
        if len(before) > 1 or not re.fullmatch(r"[A-Za-z]{3,}[A-Za-z ]*", before[0].text):
            return text[: remark.start()].rstrip(", "), text[remark.start() :]
    return text, aside


def _chain(text: str, variables: Sequence[str]) -> list[Piece]:
    """The sides of the last equation, with the answer last, and with mere names blanked out."""
    found = clauses(text) or [Piece("", "")]
    if found[-1].joint == "or":
        pieces = [side for clause in found for side in sides(clause.text)]
    else:
        pieces = sides(found[-1].text if found[-1].joint == "so" or "=" in found[-1].text else text)
    if any(joint == "unequal" or side.lower().startswith("not ") for joint, side in pieces):
        raise ValueError(NEGATION)
    *earlier, last = pieces
    if (
        len(earlier) == 1
        and re.fullmatch(r"[A-Z]\w*(?:\(\w\))?", last.text)
        and not is_label(earlier[0].text)
    ):
        return earlier  # The label comes after.
    if found[-1].joint == "or" and any(_is_name(sides(each.text)[-1].text, variables) for each in found[:-1]):
        raise ValueError(ONE_VALUE)
    return [*(Piece(joint, "" if _is_name(side, variables) else side) for joint, side in earlier), last]


def _is_name(side: str, variables: Sequence[str]) -> bool:
    """Whether a side is such as "f(t)" or "1 - R", even if its letters could be read as variables."""
    has_other_capitals = set(re.findall("[A-Z]", side)) - set("".join(variables))
    return bool(has_other_capitals or re.fullmatch(r"[^\W\d][\w ]*(?:\([\w|, ]*\))?", side))
