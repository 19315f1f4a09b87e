"""Read one formula. The text is parsed, never executed."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from relkit.practice.reading.formula_parser import Reach, parse
from relkit.practice.reading.formula_tree import Call, Node, Percent, Power, Product, Sum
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


def rebuilt(node: Node, change: Callable[[Node], Node]) -> Node:
    """A tree with `change` applied to every piece, from the leaves up and from left to right."""
    match node:
        case Sum(terms):
            node = Sum(tuple((sign, rebuilt(term, change)) for sign, term in terms))
        case Product(factors):
            node = Product(tuple((operator, rebuilt(factor, change)) for operator, factor in factors))
        case Power(base, exponent):
            node = Power(rebuilt(base, change), rebuilt(exponent, change))
        case Percent(amount):
            node = Percent(rebuilt(amount, change))
        case Call(function, arguments):
            node = Call(function, tuple(rebuilt(argument, change) for argument in arguments))
    return change(node)


def pieces_of(tree: Node) -> list[Node]:
    """Every piece of a tree, in the order of `rebuilt`."""
    found: list[Node] = []

    def note(node: Node) -> Node:
        found.append(node)
        return node

    rebuilt(tree, note)
    return found
