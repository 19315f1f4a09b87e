"""Which component matters most: six measures, each answering a different question."""

from fractions import Fraction
from typing import Any

from relkit.basics.component_values import Chance, Probabilities, is_symbolic, probabilities_by_component
from relkit.basics.mixed_values import common_kind
from relkit.basics.names import Name, list_names
from relkit.systems.analysis.critical_states import chances_critical, cuts_holding
from relkit.systems.analysis.importance_results import MEASURES, Importance, factorised, ratio
from relkit.systems.solver.decision_diagram import DiagramTooLarge
from relkit.systems.solver.evaluation import evaluate
from relkit.systems.structure import System, block_of, cuts_of, diagram_of, symbols_of

Values = dict[Name, Chance]


def birnbaum(system: System, p: Values, component: Name) -> Chance:
    """How much system reliability changes with this component's: R(1ᵢ) − R(0ᵢ)."""
    return system.reliability(p | {component: 1}) - system.reliability(p | {component: 0})


def birnbaum_of_each(system: System, p: Values, q: Values) -> Values:
    """`birnbaum` for every component. With numbers one pass finds them all, and no digits cancel."""
    if any(map(is_symbolic, p.values())):
        return {name: birnbaum(system, p, name) for name in p}
    critical = chances_critical(diagram_of(system), p, q)
    # Adding zero times p gives an irrelevant or lone component a result of the same kind as the rest.
    return {name: critical.get(name, 0) + 0 * p[name] for name in p}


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
        return Importance(birnbaum_of_each(system, half, half), measure)

    chosen = q if q is not None else p if p is not None else symbols_of(system, "p")
    checked = probabilities_by_component(system.components, chosen)
    given = dict(zip(checked, common_kind(checked.values()), strict=True))
    opposite = {name: 1 - value for name, value in given.items()}
    up, down = (given, opposite) if q is None else (opposite, given)
    if measure == "birnbaum":
        values = {name: factorised(value) for name, value in birnbaum_of_each(system, up, down).items()}
    else:
        values = {name: ratio(*pair) for name, pair in _fractions(system, up, down, measure).items()}
    return Importance(values, measure)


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
    critical = birnbaum_of_each(system, p, q)
    if measure == "criticality":
        return {name: (q[name] * critical[name], risk) for name in q}
    return {name: (risk + p[name] * critical[name], risk) for name in q}
