"""Formulas from a decision diagram: the same pivoting as for numbers, done on polynomials."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any

import sympy

from relkit.basics.component_values import Chance, is_symbolic
from relkit.basics.names import Name, subscripts
from relkit.systems.solver.decision_diagram import DecisionDiagram

MOST_TERMS = 5_000
MOST_WORK = 3_000_000

# Each term's coefficient, keyed by its exponents packed side by side into one integer.
Polynomial = dict[int, Any]


def symbols(letter: str, components: Iterable[Name]) -> dict[Name, sympy.Symbol]:
    return {name: sympy.Symbol(letter + suffix) for name, suffix in subscripts(components).items()}


def polynomial(diagram: DecisionDiagram, values: Mapping[Name, Chance], *, failure: bool) -> sympy.Expr:
    """The probability, multiplied out."""
    for name, value in values.items():
        if not is_symbolic(value) and not isinstance(value, int | float | Fraction):
            raise ValueError(
                f"Component {name!r} has an array while others have symbols. Use one or the other."
            )
    numbers = {name: _exact(value) for name, value in values.items()}
    unknowns = list(dict.fromkeys(values[name] for name, number in numbers.items() if number is None))
    bits = len(diagram.layers).bit_length()
    position = {unknown: index * bits for index, unknown in enumerate(unknowns)}

    table: list[Polynomial] = [{0: 1}, {}] if failure else [{}, {0: 1}]
    work = 0
    for name, lows, highs in diagram.layers:
        number = numbers[name]
        factor, shift = (1, 1 << position[values[name]]) if number is None else (number, 0)
        for low, high in zip(lows, highs, strict=True):
            at_zero, at_one = (table[high], table[low]) if failure else (table[low], table[high])
            table.append(_interpolate(at_zero, at_one, factor, shift))
            work += len(table[-1])
            if len(table[-1]) > MOST_TERMS or work > MOST_WORK:
                raise ValueError(
                    "Multiplied out, this formula has thousands of terms or more. Give numbers, as in "
                    "system.reliability(0.9), or ask about one state with system.works({...})."
                )

    result = sympy.Add(*(_term(packed, factor, unknowns, bits) for packed, factor in table[-1].items()))
    if not all(isinstance(unknown, sympy.Symbol) for unknown in unknowns):
        result = sympy.expand(result, power_exp=False)
    inexact = any(isinstance(value, float | sympy.Float) for value in values.values())
    return sympy.nfloat(result) if inexact else result


def _exact(value: Chance) -> Fraction | None:
    if is_symbolic(value) and not value.is_Number:
        return None
    return Fraction(str(value))


def _interpolate(at_zero: Polynomial, at_one: Polynomial, factor: Any, shift: int) -> Polynomial:
    """at_zero + x·(at_one − at_zero), where multiplying by x scales by `factor` and adds `shift`."""
    result = dict(at_zero)
    for terms, scale in ((at_one, factor), (at_zero, -factor)):
        for packed, coefficient in terms.items():
            result[packed + shift] = result.get(packed + shift, 0) + scale * coefficient
    return {packed: coefficient for packed, coefficient in result.items() if coefficient}


def _term(packed: int, coefficient: Any, unknowns: list[sympy.Expr], bits: int) -> sympy.Expr:
    mask = (1 << bits) - 1
    powers = ((unknown, packed >> index * bits & mask) for index, unknown in enumerate(unknowns))
    factors = [unknown**power for unknown, power in powers if power]
    return sympy.Mul(sympy.Rational(coefficient.numerator, coefficient.denominator), *factors)
