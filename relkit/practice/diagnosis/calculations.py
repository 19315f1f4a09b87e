"""A calculation as a tree. It is the tree of a typed formula, with two more kinds of piece."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from relkit.basics.display import tex
from relkit.practice.reading.formula_tree import Call, Node, Percent, Power, Product, Sum, Values


@dataclass(frozen=True)
class Amount(Node):
    """A number in a calculation. It is `given` if it is one of the exercise's figures."""

    value: float
    given: bool = False

    def evaluate(self, values: Values) -> float:
        return self.value

    def latex(self) -> str:
        text = tex(self.value)
        return f"({text})" if self.value < 0 or "times" in text else text


@dataclass(frozen=True)
class Rounded(Node):
    """A number rounded to a whole one."""

    amount: Node
    up: bool

    def evaluate(self, values: Values) -> float:
        # A quotient that should be whole may be out in its last digit.
        value = round(self.amount.evaluate(values), 9)
        return float(math.ceil(value) if self.up else math.floor(value))

    def latex(self) -> str:
        side = "ceil" if self.up else "floor"
        return rf"\left\l{side} {self.amount.latex()} \right\r{side}"


def children(node: Node) -> list[Node]:
    match node:
        case Sum():
            return [term for _, term in node.terms]
        case Product():
            return [factor for _, factor in node.factors]
        case Power():
            return [node.base, node.exponent]
        case Call():
            return list(node.arguments)
        case Percent() | Rounded():
            return [node.amount]
    return []


def with_children(node: Node, change: Callable[[Node], Node]) -> Node:
    match node:
        case Sum():
            return Sum(tuple((sign, change(term)) for sign, term in node.terms))
        case Product():
            return Product(tuple((sign, change(factor)) for sign, factor in node.factors))
        case Power():
            return Power(change(node.base), change(node.exponent))
        case Call():
            return Call(node.function, tuple(map(change, node.arguments)))
        case Percent() | Rounded():
            return replace(node, amount=change(node.amount))
    return node


def pieces(node: Node) -> Iterator[Node]:
    """The node and all that is in it, the larger first."""
    waiting = [node]
    for piece in waiting:
        yield piece
        waiting += children(piece)


def size(node: Node) -> int:
    return sum(1 for _ in pieces(node))


def substituted(tree: Node, old: Node, new: Node) -> Node:
    """The tree with a piece changed wherever it occurs, as a mistake in one step reaches each later one."""
    return new if tree == old else with_children(tree, lambda child: substituted(child, old, new))


def one_minus(node: Node) -> Node:
    return Sum((("+", Amount(1.0)), ("-", node)))


def complemented(node: Node) -> Node | None:
    """x, if this is 1 − x."""
    match node:
        case Sum(terms=(("+", first), ("-", second))) if constant(first) == 1:
            return second
    return None


def constant(node: Node) -> float | None:
    """The value of a piece that is a plain number."""
    return None if children(node) else value_or_none(node, {})


def value_or_none(node: Node, values: Values) -> float | None:
    try:
        return node.evaluate(values)
    except (ValueError, ArithmeticError):
        return None
