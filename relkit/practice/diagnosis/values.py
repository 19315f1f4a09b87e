"""An earlier answer in the form in which a `follows` function gets it."""

from collections.abc import Mapping
from typing import Any

from relkit.practice.kinds.choice import Choice
from relkit.practice.kinds.count import Count
from relkit.practice.kinds.formula import Formula
from relkit.practice.kinds.quantity import Quantity
from relkit.practice.kinds.structure_function import StructureFunction
from relkit.practice.parts import Part
from relkit.practice.reading import formula_tree as tree
from relkit.practice.reading.expression import Expression

# A count may become a power or the length of a loop, so a wild one is not carried on.
LARGEST_COUNT = 1000


class EarlierFormula:
    """A formula to call, as in `a(p=0.9)`, or to write into another, as in `f"1 - {a}^2"`.

    Called with text, as in `a(p="exp(-t)")`, it gives the text with that put in.
    """

    def __init__(self, part: Formula, formula: Expression) -> None:
        self._names, self._formula = list(part.variables), formula

    def __call__(self, *in_order: Any, **by_name: Any) -> Any:
        values = dict(zip(self._names, in_order, strict=False)) | by_name
        as_text = any(isinstance(value, str) for value in values.values())
        for twin, name in self._twins().items():
            if name in values:
                values[twin] = f"1-({values[name]})" if as_text else 1 - values[name]
        if as_text:
            return self._text({name: f"({value})" for name, value in values.items()})
        return self._formula.evaluate(values)

    def __str__(self) -> str:
        return self._text({})

    def _twins(self) -> dict[str, str]:
        """A student may write q1 for 1 − p1, or p1 for 1 − q1."""
        others = self._formula.variables - set(self._names)
        return {twin: ("p" if twin[0] == "q" else "q") + twin[1:] for twin in others}

    def _text(self, put_in: Mapping[str, str]) -> str:
        twins = {twin: f"(1-{name})" for twin, name in self._twins().items()}
        return f"({_as_text(self._formula.tree, twins | dict(put_in))})"


def value_of(part: Part, given: Any) -> Any:
    """Raises a ValueError if there is nothing to carry on with."""
    if isinstance(part, Choice):
        verdict = part.mark(given)
        return part.answer if verdict.status == "right" else verdict.slip
    if not hasattr(part, "read"):
        raise ValueError(f"Nothing can follow from a {type(part).__name__}.")
    value = part.read(given)
    if isinstance(part, Count):
        if abs(value.value) > max(LARGEST_COUNT, 10 * abs(part.answer)):
            raise ValueError("That count is too large to carry on with.")
        return int(value.value) if value.value == int(value.value) else value.value
    if isinstance(part, Quantity):
        return value.value
    if isinstance(part, Formula):
        return EarlierFormula(part, value)
    if isinstance(part, StructureFunction) and isinstance(value, Expression):
        return part._system_of(value)
    return value


def _as_text(node: tree.Node, names: Mapping[str, str]) -> str:
    def inner(piece: tree.Node) -> str:
        text = _as_text(piece, names)
        return f"({text})" if isinstance(piece, tree.Sum | tree.Product | tree.Power) else text

    match node:
        case tree.Variable():
            return names.get(node.name, node.name)
        case tree.Constant():
            return node.name
        case tree.Sum():
            return "".join(sign + inner(term) for sign, term in node.terms).removeprefix("+")
        case tree.Product():
            return "".join(sign + inner(factor) for sign, factor in node.factors).removeprefix("*")
        case tree.Power():
            return f"{inner(node.base)}^{inner(node.exponent)}"
        case tree.Percent():
            return f"({inner(node.amount)}/100)"
        case tree.Call():
            return f"{node.function}({', '.join(_as_text(each, names) for each in node.arguments)})"
    return repr(node.evaluate({})).removesuffix(".0")
