"""What worked steps share: the components' symbols and values, and how each is written."""

from collections import Counter
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from relkit.basics.component_values import Probabilities, is_symbolic, probabilities_by_component
from relkit.basics.display import tex
from relkit.basics.names import Name, subscripts
from relkit.steps.equations import Side, Term, added, signed
from relkit.systems.structure import System
from relkit.systems.structure import symbols_of as symbols_for

DIGITS = 6
LONGEST_LABEL = 14
MOST_TERMS_SHOWN = 20
MOST_TERMS = 500


class Labelled(NamedTuple):
    """A probability and its symbol in TeX."""

    symbol: str
    value: Any

    def complement(self) -> "Labelled":
        return Labelled(f"(1 - {self.symbol})", 1 - self.value)


class TooLong(ValueError):
    """A refusal, with the call that gives the answer all the same."""

    def __init__(
        self, reason: str, cure: str = "system.reliability(p) gives the exact answer for numbers p"
    ) -> None:
        super().__init__(f"The steps would be too long to read: {reason}. {cure}, without the steps.")
        self.reason = reason


class Board:
    """Arithmetic is exact, even on floats, so that no subtraction loses digits. Only the writing rounds."""

    def __init__(self, system: System, p: Probabilities | None) -> None:
        given = symbols_for(system, "p") if p is None else probabilities_by_component(system.components, p)
        if not all(is_symbolic(x) or isinstance(x, int | float | Fraction) for x in given.values()):
            raise ValueError("Worked steps need one value for each component, not an array. Pick one value.")
        self.symbolic = any(map(is_symbolic, given.values()))
        self.inexact = any(isinstance(x, float) or getattr(x, "is_Float", False) for x in given.values())
        self.labels = labels_of(system.components)
        self.components = {
            name: Labelled(f"p_{{{self.labels[name]}}}", self._exact(value)) for name, value in given.items()
        }
        self.general = p is None
        self.alike = len({quantity.value for quantity in self.components.values()}) == 1
        if self.symbolic and len(system.reliability(given).args) > MOST_TERMS:
            raise TooLong("the formula has hundreds of terms")

    def simplified(self, value: Any) -> Any:
        if not self.symbolic:
            return value
        import sympy

        return sympy.expand(value, power_exp=False)

    def result(self, value: Any) -> Any:
        """The value in the kind that the caller gave."""
        if not self.inexact:
            return value
        if not self.symbolic:
            return float(value)
        import sympy

        return sympy.nfloat(value)

    def number(self, value: Fraction) -> str:
        return tex(float(value) if self.inexact or value.denominator > 10**18 else value, DIGITS)

    def written(self, value: Any) -> Side:
        """A value as one side of an equation, which is empty if it is a formula too long to show."""
        if not self.symbolic:
            return [[self.number(Fraction(value))]]
        import sympy

        terms = sympy.S(value).as_ordered_terms()
        if len(terms) > MOST_TERMS_SHOWN:
            return []
        side: Side = []
        for term in sorted(terms, key=_degree):
            negative = term.could_extract_minus_sign()
            factors = self._factors(-term if negative else term)
            side.append(signed("-", factors) if negative else signed("+", factors) if side else factors)
        return side

    def product(self, factors: Iterable[Labelled]) -> Term:
        """The factors' values multiplied, with equal ones gathered into a power."""
        term: Term = []
        for value, power in Counter(factor.value for factor in factors).items():
            text = " ".join(map(" ".join, self.written(value)))
            if any(sign in text for sign in "+-") or (power > 1 and any(mark in text for mark in "\\^ ")):
                text = rf"\left({text}\right)"
            times = r"\times " if term and (not self.symbolic or value.is_number) else ""
            term.append(times + text + (f"^{{{power}}}" if power > 1 else ""))
        return term

    def substituted(self, products: Sequence[tuple[int, Sequence[Labelled]]]) -> Side:
        """A sum of multiples of products, with values put for the symbols. Empty if that would not help."""
        values = {factor.value for _, factors in products for factor in factors}
        if self.general or (self.symbolic and any(value.count_ops() > 3 for value in values)):
            return []
        counts: Counter[tuple[str, ...]] = Counter()
        for count, factors in products:
            counts[tuple(self.product(factors))] += count
        times = "" if self.symbolic and not any(value.is_number for value in values) else r" \times"
        return added([f"{count}{times}", *term] if count > 1 else [*term] for term, count in counts.items())

    def _exact(self, value: Any) -> Any:
        if not self.symbolic:
            return Fraction(str(value))
        import sympy

        return value if is_symbolic(value) and not value.is_Float else sympy.Rational(str(value))

    def _factors(self, term: Any) -> Term:
        import sympy

        coefficient, rest = term.as_coeff_Mul()
        if self.general:
            factors = [symbol for symbol, value in self.components.values() if value in rest.free_symbols]
        else:
            factors = [sympy.latex(rest)] if rest != 1 else []
        if coefficient == 1 and factors:
            return factors
        return [self.number(Fraction(str(coefficient))), *factors]


def symbols_of(factors: Iterable[Labelled], count: int = 1) -> Term:
    return [str(count)] * (count > 1) + [factor.symbol for factor in factors]


def _degree(term: Any) -> float:
    return sum(
        float(power) for base, power in term.as_powers_dict().items() if base.is_Symbol and power.is_Number
    )


def labels_of(names: Sequence[Name]) -> dict[Name, str]:
    """Subscripts of letters and digits only, so that no name can be read as TeX."""
    short = {name: suffix.lstrip("_")[:LONGEST_LABEL] for name, suffix in subscripts(names).items()}
    uses = Counter(short.values())
    labels = {}
    for position, (name, label) in enumerate(short.items(), start=1):
        if uses[label] > 1:
            label += f".{position}"
        labels[name] = label if label.isascii() and label.isdigit() else rf"\text{{{label}}}"
    return labels
