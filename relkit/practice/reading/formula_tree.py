"""The pieces of a formula. Each can work out its value and typeset itself."""

import math
import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import dataclass

Values = Mapping[str, float]

GREEK = {
    "α": "alpha", "β": "beta", "γ": "gamma", "δ": "delta", "η": "eta", "θ": "theta", "λ": "lambda",
    "μ": "mu", "ν": "nu", "π": "pi", "ρ": "rho", "σ": "sigma", "τ": "tau", "φ": "phi", "ω": "omega",
    "Γ": "Gamma", "Δ": "Delta", "Λ": "Lambda", "Φ": "Phi",
}  # fmt: skip


class NumberTooLarge(ValueError):
    """A value beyond the range of a float."""

    def __init__(self, culprit: str) -> None:
        super().__init__(f"{culprit} is too large to work out. Keep every step below 10^308.")


def finite(value: float, culprit: str) -> float:
    if not math.isfinite(value):
        raise NumberTooLarge(culprit)
    return value


def split_subscript(name: str) -> tuple[str, str]:
    """The stem and the subscript: ("p", "1") for p1 or p_1, ("p", "A") for pA, ("mu", "") for mu."""
    match = re.fullmatch(r"(.+?)_(.+)|(\D+)(\d+)|([a-z]+)([A-Z])", name)
    if not match:
        return name, ""
    stem, subscript = filter(None, match.groups())
    return stem, subscript


def factorial(n: float) -> float:
    if n < 0 or not n.is_integer():
        raise ValueError
    if n > 170:
        raise OverflowError
    return math.factorial(int(n))


def choose(n: float, k: float) -> float:
    if not (n.is_integer() and k.is_integer()):
        raise ValueError
    if min(k, n - k) > 1024:  # The result exceeds 2^1024, and could take minutes to find.
        raise OverflowError
    return math.comb(int(n), int(k))


FUNCTIONS: dict[str, Callable[..., float]] = {
    "exp": math.exp,
    "ln": math.log,
    "lg": math.log10,
    "sqrt": math.sqrt,
    "abs": abs,
    "gamma": math.gamma,
    "factorial": factorial,
    "C": choose,
    "min": lambda *arguments: min(arguments),
    "max": lambda *arguments: max(arguments),
}
CONSTANTS = {"e": math.e, "pi": math.pi}


class Node(ABC):
    @abstractmethod
    def evaluate(self, values: Values) -> float: ...

    @abstractmethod
    def latex(self) -> str: ...


@dataclass(frozen=True)
class Number(Node):
    digits: str

    def evaluate(self, values: Values) -> float:
        return finite(float(self.digits), "A number here")

    def latex(self) -> str:
        mantissa, _, exponent = self.digits.partition("e")
        mantissa = ("0" + mantissa if mantissa.startswith(".") else mantissa).removesuffix(".")
        return rf"{mantissa} \times 10^{{{int(exponent)}}}" if exponent else mantissa


@dataclass(frozen=True)
class Constant(Node):
    name: str

    def evaluate(self, values: Values) -> float:
        return CONSTANTS[self.name]

    def latex(self) -> str:
        return _symbol(self.name)


@dataclass(frozen=True)
class Variable(Node):
    name: str

    def evaluate(self, values: Values) -> float:
        if self.name not in values:
            raise ValueError(f"No value was given for {self.name}.")
        if not math.isfinite(values[self.name]):
            raise ValueError(f"The value of {self.name} is not a finite number.")
        return float(values[self.name])

    def latex(self) -> str:
        stem, subscript = split_subscript(self.name)
        if not subscript:
            return _symbol(stem)
        if len(subscript) == 1 and subscript.isalpha():
            return f"{_symbol(stem)}_{_symbol(subscript)}"
        return f"{_symbol(stem)}_{{{_symbol(subscript)}}}"


@dataclass(frozen=True)
class Sum(Node):
    """Terms with their signs, + or -. A negation is a sum of one term."""

    terms: tuple[tuple[str, Node], ...]

    def evaluate(self, values: Values) -> float:
        total = 0.0
        for sign, term in self.terms:
            total += term.evaluate(values) if sign == "+" else -term.evaluate(values)
        return finite(total, "A sum here")

    def latex(self) -> str:
        (first_sign, first), *rest = self.terms
        opening = first_sign.strip("+") + _as_factor(first)
        return " ".join([opening, *(f"{sign} {_as_factor(term)}" for sign, term in rest)])


@dataclass(frozen=True)
class Product(Node):
    """Factors with their operators, * or /. The first operator is always *."""

    factors: tuple[tuple[str, Node], ...]

    def evaluate(self, values: Values) -> float:
        result = 1.0
        for operator, factor in self.factors:
            value = factor.evaluate(values)
            if operator == "/" and value == 0:
                raise ValueError("This divides by zero.")
            result = result * value if operator == "*" else result / value
        return finite(result, "A product here")

    def latex(self) -> str:
        fractions: list[tuple[list[Node], list[Node]]] = [([], [])]
        for operator, factor in self.factors:
            if operator == "*" and fractions[-1][1]:
                fractions.append(([], []))
            above, below = fractions[-1]
            (above if operator == "*" else below).append(factor)
        pieces = []
        for above, below in fractions:
            if below:
                pieces.append(rf"\frac{{{_fraction_line(above)}}}{{{_fraction_line(below)}}}")
            else:
                pieces.extend(map(_as_factor, above))
        return _side_by_side(pieces)


@dataclass(frozen=True)
class Power(Node):
    base: Node
    exponent: Node

    def evaluate(self, values: Values) -> float:
        base, exponent = self.base.evaluate(values), self.exponent.evaluate(values)
        if base == 0 and exponent < 0:
            raise ValueError("This divides by zero: it raises 0 to a negative power.")
        if base < 0 and not exponent.is_integer():
            raise ValueError(f"({base:g})^{exponent:g} is not a real number.")
        try:
            return math.pow(base, exponent)
        except OverflowError:
            raise NumberTooLarge(f"The power {base:g}^{exponent:g}") from None

    def latex(self) -> str:
        return f"{_as_base(self.base)}^{{{self.exponent.latex()}}}"


@dataclass(frozen=True)
class Percent(Node):
    amount: Node

    def evaluate(self, values: Values) -> float:
        return self.amount.evaluate(values) / 100

    def latex(self) -> str:
        return _as_base(self.amount) + r"\%"


@dataclass(frozen=True)
class Rounded(Node):
    """A number rounded to a whole one."""

    amount: Node
    up: bool

    def evaluate(self, values: Values) -> float:
        # A quotient that should be whole may be out in its last digit.
        value = round(self.amount.evaluate(values), 9)
        return float(math.ceil(value) if self.up else math.floor(value))

    def latex(self) -> str:
        side = "ceil" if self.up else "floor"
        return rf"\left\l{side} {self.amount.latex()} \right\r{side}"


@dataclass(frozen=True)
class Call(Node):
    function: str
    arguments: tuple[Node, ...]

    def evaluate(self, values: Values) -> float:
        arguments = [argument.evaluate(values) for argument in self.arguments]
        try:
            return float(FUNCTIONS[self.function](*arguments))
        except (OverflowError, ValueError) as error:
            call = f"{self.function}({', '.join(f'{argument:g}' for argument in arguments)})"
            if isinstance(error, OverflowError):
                raise NumberTooLarge(f"The value of {call}") from None
            raise ValueError(f"{call} is not defined.") from None

    def latex(self) -> str:
        if self.function == "factorial":
            return _as_base(self.arguments[0]) + "!"
        arguments = [argument.latex() for argument in self.arguments]
        match self.function:
            case "exp":
                return f"e^{{{arguments[0]}}}"
            case "sqrt":
                return rf"\sqrt{{{arguments[0]}}}"
            case "abs":
                return rf"\left|{arguments[0]}\right|"
            case "C":
                return rf"\binom{{{arguments[0]}}}{{{arguments[1]}}}"
        command = {"gamma": "Gamma", "lg": "log_{10}"}.get(self.function, self.function)
        return "\\" + command + _bracketed(", ".join(arguments))


def _symbol(name: str) -> str:
    name = "".join(filter(str.isalnum, GREEK.get(name, name)))
    if name in GREEK.values():
        return "\\" + name
    return name if len(name) == 1 or name.isdigit() else rf"\mathrm{{{name}}}"


def _bracketed(latex: str) -> str:
    is_tall = any(mark in latex for mark in (r"\frac", r"\binom", "^"))
    return rf"\left({latex}\right)" if is_tall else f"({latex})"


def _as_factor(node: Node) -> str:
    return _bracketed(node.latex()) if isinstance(node, Sum) else node.latex()


def _as_base(node: Node) -> str:
    needs_brackets = (
        isinstance(node, Sum | Product | Power | Percent)
        or (isinstance(node, Number) and "e" in node.digits)
        or (isinstance(node, Call) and node.function in ("exp", "factorial"))
    )
    return _bracketed(node.latex()) if needs_brackets else node.latex()


def _fraction_line(factors: list[Node]) -> str:
    return factors[0].latex() if len(factors) == 1 else _side_by_side(list(map(_as_factor, factors)))


def _side_by_side(pieces: list[str]) -> str:
    """Join factors, with a dot wherever two would otherwise look like one number."""
    first, *rest = pieces
    return first + "".join((r" \cdot " if re.match(r"\d|\\frac", piece) else " ") + piece for piece in rest)
