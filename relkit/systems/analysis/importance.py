"""Which component matters most: six measures, each answering a different question."""

import math
from fractions import Fraction
from typing import Any

import numpy as np

from relkit.basics.component_values import Chance, Probabilities, is_symbolic, probabilities_by_component
from relkit.basics.display import literal, markdown_table
from relkit.basics.mixed_values import RoundedDict, common_kind, table_cell
from relkit.basics.names import Name, list_names
from relkit.systems.analysis.critical_states import chances_critical, cuts_holding
from relkit.systems.solver.decision_diagram import DiagramTooLarge
from relkit.systems.solver.evaluation import evaluate
from relkit.systems.structure import System, block_of, cuts_of, diagram_of, symbols_of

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

Values = dict[Name, Chance]


class Importance(RoundedDict[Name]):
    """Each component's importance, by name. It displays as a table, with the most important first."""

    def __init__(self, values: Values, measure: str) -> None:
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


def importance(
    system: System,
    p: Probabilities | None = None,
    measure: str = "birnbaum",
    *,
    q: Probabilities | None = None,
) -> Importance:
    """Each independent component's importance, as a dict by name.

    Give the probabilities `p` of working, or `q` of failing (which keeps digits such as 1e-20), or neither
    for formulas. With Q the system's unreliability, 1ᵢ for "i works" and 0ᵢ for "i has failed", `measure` is:

    - "birnbaum": R(1ᵢ) − R(0ᵢ).
    - "structural": the same with every p = 1/2, whatever `p` is given, as a Fraction.
    - "criticality": qᵢ [R(1ᵢ) − R(0ᵢ)] / Q.
    - "fussell-vesely": P(some minimal cut holding i has failed) / Q, with no rare-event approximation.
    - "risk-achievement": Q(0ᵢ) / Q.
    - "risk-reduction": Q / Q(1ᵢ), which is infinite for a component that is in every minimal cut.

    If the system cannot fail, a ratio of 0 / 0 is NaN.
    """
    block_of(system)
    if not isinstance(measure, str) or measure not in MEASURES:
        raise ValueError(f"There is no measure {measure!r:.60}. Choose from {list_names(MEASURES)}.")
    if p is not None and q is not None:
        raise ValueError("Give either p, the probabilities of working, or q, those of failing, but not both.")
    if measure == "structural":
        half: Values = dict.fromkeys(system.components, Fraction(1, 2))
        return Importance(_birnbaum(system, half, half), measure)

    chosen = q if q is not None else p if p is not None else symbols_of(system, "p")
    checked = probabilities_by_component(system.components, chosen)
    given = dict(zip(checked, common_kind(checked.values()), strict=True))
    opposite = {name: 1 - value for name, value in given.items()}
    up, down = (given, opposite) if q is None else (opposite, given)
    if measure == "birnbaum":
        return Importance(
            {name: _tidy(value) for name, value in _birnbaum(system, up, down).items()}, measure
        )
    return Importance(
        {name: _ratio(*pair) for name, pair in _fractions(system, up, down, measure).items()}, measure
    )


def _birnbaum(system: System, p: Values, q: Values) -> Values:
    if any(map(is_symbolic, p.values())):
        return {name: system.reliability(p | {name: 1}) - system.reliability(p | {name: 0}) for name in p}
    critical = chances_critical(diagram_of(system), p, q)
    # Adding zero times p gives an irrelevant or lone component a result of the same kind as the rest.
    return {name: critical.get(name, 0) + 0 * p[name] for name in p}


def _fractions(system: System, p: Values, q: Values, measure: str) -> dict[Name, tuple[Any, Any]]:
    """The numerator and denominator of each component's measure."""
    risk = system.unreliability(q)
    if measure == "risk-reduction":
        return {name: (risk, system.unreliability(q | {name: 0 * q[name]})) for name in q}
    if measure == "fussell-vesely":
        try:
            holding = cuts_holding(cuts_of(system))
        except DiagramTooLarge:
            raise ValueError(
                "This system's cuts are too entangled for exact Fussell–Vesely importance. "
                "Use measure='criticality', which is close to it when failures are rare."
            ) from None
        return {
            name: (evaluate(holding[name], q, failure=True) if name in holding else 0, risk) for name in q
        }
    critical = _birnbaum(system, p, q)
    if measure == "criticality":
        return {name: (q[name] * critical[name], risk) for name in q}
    return {name: (risk + p[name] * critical[name], risk) for name in q}


def _ratio(top: Any, bottom: Any) -> Any:
    if is_symbolic(top) or is_symbolic(bottom):
        import sympy

        top = sympy.expand(top, power_exp=False)
        return (sympy.nan if top == 0 else sympy.oo) if bottom == 0 else _tidy(top / bottom)
    if isinstance(bottom, np.ndarray):
        with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
            return top / bottom
    if bottom == 0:
        return math.inf if top else math.nan
    return top / bottom


def _tidy(value: Any) -> Any:
    if not is_symbolic(value) or value.count_ops() > MOST_OPERATIONS_FACTORISED:
        return value
    import sympy

    if value.has(sympy.Float, sympy.exp):
        return value
    # Factorising gives p − 1, where a probability 1 − p is easier to read.
    sign, factors = 1, []
    for factor in sympy.Mul.make_args(sympy.factor(value)):
        base, power = factor.as_base_exp()
        if (
            base.is_Add
            and power.is_Integer
            and base.subs(dict.fromkeys(base.free_symbols, sympy.S.Half)).is_negative
        ):
            sign, factor = sign * (-1) ** abs(power), (-base) ** power
        factors.append(factor)
    return sympy.Mul(sign, *factors)
