"""Read a typed formula. The text is parsed, never executed."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from relkit.practice.reading.formula_parser import parse
from relkit.practice.reading.formula_tree import Node
from relkit.practice.reading.notation import check_length, plain_notation
from relkit.practice.reading.tokens import tokenize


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


def read_formula(text: str, variables: Sequence[str] = ()) -> Expression:
    """Read a formula as a student writes it, such as "1 - (1-p1)(1-p2)" or "R(t) = 2e^-λt"."""
    check_length(text)
    tokens = tokenize(plain_notation(text), variables)
    return Expression(parse(tokens), frozenset(token.text for token in tokens if token.kind == "variable"))
