"""Closed forms for a system of exponential components: R(t) is a sum of terms c·exp(−λt)."""

from collections import Counter
from collections.abc import Mapping
from fractions import Fraction
from numbers import Real
from typing import Any

import sympy

from relkit.basics.component_values import by_component, is_symbolic
from relkit.basics.names import Name
from relkit.basics.quantities import as_positive
from relkit.systems.structure import System


def reliability_formula(system: System, rates: Any) -> sympy.Expr:
    exact = {name: _as_rate(rate) for name, rate in by_component(system.components, rates).items()}
    t = sympy.Symbol("t")
    terms = exponential_terms(system, exact)
    return sympy.Add(*(factor * sympy.exp(sympy.Mul(-1, rate, t)) for rate, factor in terms.items()))


def exact_mean(system: System, rates: Mapping[Name, Fraction]) -> Fraction | None:
    """Σ c/λ, or None if there are too many terms to write out."""
    try:
        terms = exponential_terms(system, rates)
    except ValueError:
        return None
    return sum((factor / rate for rate, factor in terms.items()), Fraction(0))


def exponential_terms(system: System, rates: Mapping[Name, Any]) -> dict[Any, int]:
    """Each term's c by its λ: in the reliability polynomial, multiplying the pᵢ adds their rates."""
    symbol_of = {rate: sympy.Dummy() for rate in rates.values()}
    rate_of = {symbol: rate for rate, symbol in symbol_of.items()}
    polynomial = system.reliability({name: symbol_of[rate] for name, rate in rates.items()})
    terms: Counter[Any] = Counter()
    for product, factor in polynomial.as_coefficients_dict().items():
        terms[sum(int(power) * rate_of[p] for p, power in product.as_powers_dict().items())] += int(factor)
    return {rate: factor for rate, factor in terms.items() if factor}


def _as_rate(rate: Any) -> sympy.Expr:
    if is_symbolic(rate) and not rate.is_number:
        return rate
    if not isinstance(rate, Real):
        raise ValueError(f"The rate {rate!r:.60} is not a symbol. Make one with sympy.Symbol('a').")
    as_positive(rate, "The rate")
    return sympy.Rational(*Fraction(str(rate)).as_integer_ratio())
