"""Every way to get a calculation wrong in just one place."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from relkit.basics.display import tex
from relkit.practice.diagnosis.calculations import (
    Amount,
    complemented,
    constant,
    one_minus,
    substituted,
    value_or_none,
)
from relkit.practice.reading.expression import children, size
from relkit.practice.reading.formula_tree import Call, Node, Power, Product, Rounded, Sum, Variable

TERM, FACTOR, SIGN = "a term left out", "a factor left out", "a sign reversed"
P_FOR_Q, TIME_UNIT = "a probability for its complement", "a unit of time not converted"
STEP, ONE_TERM = "stopped too soon", "only one term"
OMISSIONS = (TERM, FACTOR, STEP, ONE_TERM)
ROUNDING, ADDED = "rounded the wrong way", "probabilities added"
TIME_FACTORS = (8760, 365, 52, 168)
# A piece with more in it than this is shown by its value.
LONGEST_SHOWN = 14
ONE = Amount(1.0)
_WITHOUT = {"sqrt": "the square root", "ln": "the logarithm", "factorial": "the factorial", "gamma": "Γ"}


@dataclass(frozen=True)
class Change:
    """`old` becomes `new`. `event` finishes "That is what you get if", with {} where `subject` goes."""

    name: str
    event: str
    subject: Node
    old: Node
    new: Node

    def applied_to(self, tree: Node) -> Node:
        return substituted(tree, self.old, self.new)

    @property
    def sentence(self) -> str:
        return f"That is what you get if {self.event.replace('{}', shown(self.subject))}."


def shown(node: Node) -> str:
    value = value_or_none(node, {})
    if value is not None and (size(node) > LONGEST_SHOWN or constant(node) is not None):
        return f"${tex(value)}$"
    return f"${node.latex()}$"


def single_changes(tree: Node) -> list[Change]:
    """The likelier kinds come first."""
    changes = [change for piece in dict.fromkeys(open_to_change(tree)) for change in _changes_to(piece)]
    likeliest = (ROUNDING, TIME_UNIT, P_FOR_Q, FACTOR, TERM)
    changes = [_placed(change) if change.old is not tree else change for change in changes]
    return sorted(changes, key=lambda change: (*likeliest, change.name).index(change.name))


def _placed(change: Change) -> Change:
    """A bare number may occur in several steps, so say in which it is missing."""
    if change.name != FACTOR or children(change.subject) or size(change.old) > LONGEST_SHOWN:
        return change
    return replace(change, event=f"{change.event} of ${change.old.latex()}$")


def open_to_change(tree: Node) -> Iterator[Node]:
    """Many different mistakes round to one whole number, so nothing is tried behind a rounding on the way."""
    waiting = [tree]
    for piece in waiting:
        yield piece
        if piece is tree or not isinstance(piece, Rounded):
            waiting += children(piece)


def is_given_probability(node: Node) -> bool:
    return (isinstance(node, Variable) or getattr(node, "given", False)) and may_be_probability(node)


def _changes_to(node: Node) -> Iterator[Change]:
    match node:
        case Sum():
            yield from _in_sum(node)
        case Product():
            yield from _in_product(node)
        case Power():
            yield from _in_power(node)
        case Call():
            yield from _in_call(node)
        case Rounded():
            event = f"{{}} is rounded {'down' if node.up else 'up'}"
            yield Change(ROUNDING, event, node.amount, node, Rounded(node.amount, not node.up))
            yield Change("not rounded", "{} is not rounded to a whole number", node.amount, node, node.amount)
        case _ if is_given_probability(node):
            yield Change(
                P_FOR_Q, f"$1 - {node.latex()}$ is used in place of {{}}", node, node, one_minus(node)
            )


def _in_sum(node: Sum) -> Iterator[Change]:
    if (inner := complemented(node)) is not None:
        if may_be_probability(inner):
            yield Change(P_FOR_Q, "{} is used without being taken from 1", inner, node, inner)
        yield Change(TERM, "{} is not subtracted from 1, but left out", inner, node, ONE)
        chances = [complemented(each) for sign, each in getattr(inner, "factors", ()) if sign == "*"]
        if chances and all(chances):
            total = Sum(tuple(("+", each) for each in chances if each))
            yield Change(ADDED, "the chances are simply added, as {}", total, node, total)
        return
    for place, (sign, term) in enumerate(node.terms):
        before, after = node.terms[:place], node.terms[place + 1 :]
        if before or after:
            yield Change(TERM, "the term {} is left out", term, node, Sum(before + after))
        if len(node.terms) > 2 and sign == "+":
            yield Change(ONE_TERM, "only the term {} is counted", term, node, term)
        if before or not after:
            event = "{} is subtracted, not added" if sign == "+" else "{} loses its minus sign"
            other = "-" if sign == "+" else "+"
            yield Change(SIGN, event, term, node, Sum((*before, (other, term), *after)))


def _in_product(node: Product) -> Iterator[Change]:
    for place, (sign, factor) in enumerate(node.factors):
        before, after = (("*", ONE), *node.factors[:place]), node.factors[place + 1 :]
        event = "the factor {} is left out" if sign == "*" else "the division by {} is left out"
        name = (
            TIME_UNIT if constant(factor) in TIME_FACTORS and not getattr(factor, "given", False) else FACTOR
        )
        if constant(factor) != 1:
            yield Change(name, event, factor, node, Product(before + after))
        if (whole := constant(factor) or 0) in range(2, 31):
            for other in (whole - 1, whole + 1):
                changed = Product((*before, (sign, Amount(other)), *after))
                yield Change(
                    "a count out by one", f"${other:g}$ is used in place of {{}}", factor, node, changed
                )
        if sign == "/" and children(factor) and complemented(factor) is None and may_be_probability(factor):
            changed = Product((*before, (sign, one_minus(factor)), *after))
            yield Change(P_FOR_Q, "you divide by {}", one_minus(factor), node, changed)
        if sign == "/":
            event = "you multiply by {} instead of dividing"
            yield Change(
                "multiplied for divided", event, factor, node, Product((*before, ("*", factor), *after))
            )
        elif place or len(node.factors) == 2:
            event = "you divide by {} instead of multiplying"
            yield Change(
                "divided for multiplied", event, factor, node, Product((*before, ("/", factor), *after))
            )
    if any(sign == "/" for sign, _ in node.factors):
        inverted = Product((("*", ONE), ("/", node)))
        yield Change("a ratio upside down", "the ratio {} is turned upside down", node, node, inverted)
    elif all(may_be_probability(factor) for _, factor in node.factors):
        total = Sum(tuple(("+", factor) for _, factor in node.factors))
        yield Change("added for multiplied", "the factors of {} are added", node, node, total)


def _in_power(node: Power) -> Iterator[Change]:
    base, exponent = node.base, node.exponent
    if base.latex() == "e":
        return
    yield Change("a power left out", "{} is taken without its power", node, node, base)
    inverted = Power(base, Product((("*", ONE), ("/", exponent))))
    yield Change("a power upside down", "the power in {} is turned upside down", node, node, inverted)
    product = Product((("*", exponent), ("*", base)))
    yield Change("a product for a power", "{} is worked as a product, not a power", node, node, product)
    if (whole := value_or_none(exponent, {})) is not None and whole.is_integer():
        for step, word in ((1, "more"), (-1, "less")):
            event = f"the power in {{}} is one {word}"
            yield Change("a power out by one", event, node, node, Power(base, Amount(whole + step)))


def _in_call(node: Call) -> Iterator[Change]:
    first = node.arguments[0]
    if node.function == "ln":
        common = Product((("*", node), ("/", Amount(math.log(10)))))
        yield Change("log₁₀ for ln", "the logarithm in {} is taken to base 10", node, node, common)
    if node.function == "exp" and -1 < (value_or_none(first, {}) or -0.5) < 0:
        linear = Sum((("+", ONE), ("+", first)))
        yield Change("an exponential made linear", "{} is taken as 1 plus its exponent", node, node, linear)
    if node.function in _WITHOUT:
        yield Change("a step left out", f"{_WITHOUT[node.function]} in {{}} is left out", node, node, first)


def may_be_probability(node: Node) -> bool:
    if isinstance(node, Variable):
        return node.name[0] in "pqrsxc" or node.name in ("beta", "A", "R", "Q")
    value = value_or_none(node, {})
    return value is None or 0 < value < 1
