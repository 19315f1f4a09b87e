"""Find the formula that a line of text gives as its answer, among labels, working and remarks."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from relkit.practice.reading.amounts import NEGATION
from relkit.practice.reading.expression import Expression, pieces_of, read_formula, rebuilt
from relkit.practice.reading.formula_parser import Reach, Unclear
from relkit.practice.reading.formula_tree import Node, Variable, split_subscript
from relkit.practice.reading.notation import plain_notation
from relkit.practice.reading.tokens import UnknownName
from relkit.practice.reading.working import Bound, Piece, clauses, is_label, masked, sides

MOST_PIECES = 5000

# Other letters that books use for the same thing, by the stem of the variable's name.
_STAND_INS = {"r": ["rho"], "b": ["beta"], "m": ["theta", "MTTF"], "a": ["alpha"], "p": ["r"]}
_STAND_INS_WHEN_ALONE = {"t": ["x"], "a": ["t", "x"], "u": ["x", "v"]}
_REMARK = re.compile(
    r",? \(?(?:where|with|for|when|if|since|because|as|using|assuming|in|per)\b|[,;] (?=[^ ]+ ?[=≤≥])"
    r"| \(?(?:years|hours|weeks|days|thousand euros)\)?$|(?<!/) ?/ ?(?:h|hour|year|yr|week)$",
    re.IGNORECASE,
)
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
    text = plain_notation(text)
    text, remark = _split_remark(text)
    meanings = stand_ins(variables)
    for name, formula in _DEFINITION.findall(remark)[:8]:
        if name not in variables:
            try:
                meanings[name] = _expression(formula.rstrip(". "), variables, meanings, "ask").tree
            except ValueError:
                continue  # A remark such as "where r = λ/μ" only recalls the question.
    found = clauses(text) or [Piece("", "")]
    if len(found) > 1 and found[-1].joint == "or":
        chain = [side for clause in found for side in _formula_sides(clause.text, variables)]
    else:
        chain = _formula_sides(
            found[-1].text if found[-1].joint == "so" or "=" in found[-1].text else text, variables
        )
    # In "exact ≈ rough" the exact side is the answer.
    for place in range(len(chain) - 1, 0, -1):
        if chain[place].joint == "about" and _if_readable(chain[place - 1].text, variables, meanings):
            chain = chain[:place]
    last = chain[-1].text.rstrip(". ")
    equals = [formula for side in chain[:-1] if (formula := _if_readable(side.text, variables, meanings))]
    joints = [side.joint for side in chain]
    bound: Bound = "upper" if "upper" in joints else "lower" if "lower" in joints else ""
    try:
        return TypedFormula([_expression(last, variables, meanings, "ask")], equals, bound)
    except Unclear as question:
        readings = [_expression(last, variables, meanings, reach) for reach in ("far", "near")]
        return TypedFormula(readings, equals, bound, str(question))


def stand_ins(variables: Sequence[str]) -> dict[str, Node]:
    """Names that are not the question's, and the variable that each can only mean."""
    taken = {name.lower() for name in variables}
    table = _STAND_INS | (_STAND_INS_WHEN_ALONE if len(variables) == 1 else {})
    meanings: dict[str, Node] = {}
    for name in variables:
        stem, subscript = split_subscript(name)
        for other in table.get(stem, []):
            spelled = f"{other}_{subscript}" if subscript else other
            if other + subscript.lower() not in taken and not (other == "r" and "r" in taken):
                meanings[spelled] = Variable(name)
    return meanings


def _split_remark(text: str) -> tuple[str, str]:
    """A remark starts only once the formula has: "The life in years is …" has none."""
    outside = masked(
        re.sub(r" \((?=(?:where|with|for|in|per) |[a-z]+ ?[=≤≥]|[a-z]{4,}\)$)", ", ", text).replace("  ", " ")
    )
    for remark in _REMARK.finditer(outside):
        before = sides(text[: remark.start()])
        if len(before) > 1 or not re.fullmatch(r"[A-Za-z]{3,}[A-Za-z ]*", before[0].text):
            rest = text[remark.start() :]
            return text[: remark.start()].rstrip(", "), rest[:-1] if rest.count(")") > rest.count(
                "("
            ) or rest.startswith(" (") else rest
    return text, ""


def _formula_sides(clause: str, variables: Sequence[str]) -> list[Piece]:
    """The sides of an equation, without those that only name the answer."""
    pieces = sides(clause)
    if any(joint == "unequal" or re.match("(?i)not ", text) for joint, text in pieces):
        raise ValueError(NEGATION)

    def is_name(text: str) -> bool:
        capitals = set(re.findall("[A-Z]", text)) - set("".join(variables))
        return (
            not text
            or bool(capitals)
            or bool(re.fullmatch(r"[\w ]+(?:\([\w|, ]*\))?", text) and is_label(text))
        )

    if (
        len(pieces) == 2
        and re.fullmatch(r"[A-Z]\w*(?:\(\w\))?", pieces[1].text)
        and not is_label(pieces[0].text)
    ):
        return pieces[:1]
    kept = [Piece(joint, "" if is_name(text) else text) for joint, text in pieces[:-1]]
    return [*kept, pieces[-1]]


def _if_readable(text: str, variables: Sequence[str], meanings: Mapping[str, Node]) -> Expression | None:
    try:
        return _expression(text, variables, meanings, "ask")
    except ValueError:
        return None


def _expression(
    text: str, variables: Sequence[str], meanings: Mapping[str, Node], reach: Reach
) -> Expression:
    try:
        return read_formula(text, variables, reach)
    except UnknownName as error:
        try:
            typed = read_formula(text, [*variables, *meanings], reach)
        except UnknownName:
            raise error from None
    sizes = {name: len(pieces_of(meaning)) for name, meaning in meanings.items()}
    if (
        sum(sizes.get(piece.name, 1) for piece in pieces_of(typed.tree) if isinstance(piece, Variable))
        > MOST_PIECES
    ):
        raise ValueError("That is too long once its names are written out. Give the formula itself.")
    tree = rebuilt(
        typed.tree, lambda node: meanings.get(node.name, node) if isinstance(node, Variable) else node
    )
    return Expression(tree, frozenset(piece.name for piece in pieces_of(tree) if isinstance(piece, Variable)))
