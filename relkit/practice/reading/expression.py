"""Read one formula. The text is parsed, never executed."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from relkit.practice.reading.formula_parser import Reach, parse
from relkit.practice.reading.formula_tree import Call, Node, Percent, Power, Product, Rounded, Sum
from relkit.practice.reading.notation import plain_notation
from relkit.practice.reading.tokens import tokenize
from relkit.practice.reading.working import without_label


@dataclass(frozen=True)
class Expression:
    """A formula, and the variables that it uses."""

    tree: Node
    variables: frozenset[str]

    def evaluate(self, values: Mapping[str, float]) -> float:
        """The formula's value, or a ValueError that says why it has no finite real one."""
        return self.tree.evaluate(values)

    def latex(self) -> str:
        """The formula typeset in the order typed, without dollar signs."""
        return self.tree.latex()


def read_formula(text: str, variables: Sequence[str] = (), reach: Reach = "ask") -> Expression:
    """Read a formula as a student writes it, such as "1 - (1-p1)(1-p2)" or "R(t) = 2e^-λt"."""
    tokens = tokenize(without_label(plain_notation(text)), variables)
    used = frozenset(token.text for token in tokens if token.kind == "variable")
    return Expression(parse(tokens, reach), used)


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


def rebuilt(node: Node, change: Callable[[Node], Node]) -> Node:
    """A tree with `change` applied to every piece, from the leaves up and from left to right."""
    return change(with_children(node, lambda child: rebuilt(child, change)))


def size(node: Node) -> int:
    return sum(1 for _ in pieces(node))
