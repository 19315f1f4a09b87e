"""A calculation as a tree. It is the tree of a typed formula, with one more kind of piece."""

from dataclasses import dataclass

from relkit.basics.display import tex
from relkit.practice.reading.expression import children, with_children
from relkit.practice.reading.formula_tree import Node, Sum, Values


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
