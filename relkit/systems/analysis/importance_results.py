"""The form in which importances go back: a table, ratios that may be 0 / 0, and readable formulas."""

import math
from fractions import Fraction
from typing import Any

import numpy as np

from relkit.basics.component_values import Chance, is_symbolic
from relkit.basics.display import literal, markdown_table
from relkit.basics.mixed_values import RoundedDict, table_cell
from relkit.basics.names import Name

MOST_OPERATIONS_FACTORISED = 400

# Each measure's title, formula and meaning.
MEASURES = {
    "birnbaum": (
        "Birnbaum importance",
        "R(1_i) - R(0_i)",
        "the chance that the other components leave the outcome to component $i$",
    ),
    "structural": (
        "Structural importance",
        r"R(1_i) - R(0_i) \text{ with every } p_j = 1/2",
        "the share of the other components' states in which component $i$ decides the outcome",
    ),
    "criticality": (
        "Criticality importance",
        r"q_i \, [R(1_i) - R(0_i)] / Q",
        "given that the system has failed, the chance that repairing component $i$ alone would restore it",
    ),
    "fussell-vesely": (
        "Fussell–Vesely importance",
        r"P(\text{a minimal cut holding } i \text{ has failed}) / Q",
        "given that the system has failed, the chance that component $i$ is in a failed minimal cut",
    ),
    "risk-achievement": (
        "Risk achievement worth",
        "Q(0_i) / Q",
        "the factor by which the system's unreliability grows once component $i$ has failed",
    ),
    "risk-reduction": (
        "Risk reduction worth",
        "Q / Q(1_i)",
        "the factor by which the system's unreliability would shrink if component $i$ were perfect",
    ),
}


class Importance(RoundedDict[Name]):
    """Each component's importance, by name. It displays as a table, with the most important first."""

    def __init__(self, values: dict[Name, Chance], measure: str) -> None:
        super().__init__(values)
        self._measure = measure

    def _repr_markdown_(self) -> str:
        title, formula, meaning = MEASURES[self._measure]
        names = list(self)
        if all(isinstance(value, int | float | Fraction) for value in self.values()):
            # Rounded, so that components which tie keep their order on every machine.
            names.sort(key=lambda name: -float(f"{float(self[name]):.9e}"))
        table = markdown_table(
            ["Component", title], ([literal(name), table_cell(self[name])] for name in names)
        )
        return f"**{title}**, ${formula}$: {meaning}.\n\n{table}"


def ratio(top: Any, bottom: Any) -> Any:
    if is_symbolic(top) or is_symbolic(bottom):
        import sympy

        top = sympy.expand(top, power_exp=False)
        return (sympy.nan if top == 0 else sympy.oo) if bottom == 0 else factorised(top / bottom)
    if isinstance(bottom, np.ndarray):
        with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
            return top / bottom
    if bottom == 0:
        return math.inf if top else math.nan
    return top / bottom


def factorised(value: Any) -> Any:
    if not is_symbolic(value) or value.count_ops() > MOST_OPERATIONS_FACTORISED:
        return value
    import sympy

    if value.has(sympy.Float, sympy.exp):
        return value
    # Factorising gives p − 1, where a probability 1 − p is easier to read.
    sign, factors = 1, []
    for factor in sympy.Mul.make_args(sympy.factor(value)):
        base, power = factor.as_base_exp()
        halves = dict.fromkeys(base.free_symbols, sympy.S.Half)
        if base.is_Add and power.is_Integer and base.subs(halves).is_negative:
            sign, factor = sign * (-1) ** abs(power), (-base) ** power
        factors.append(factor)
    return sympy.Mul(sign, *factors)
