"""From a system's structure and its components' lives to R(t) and the mean life."""

import math
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

import sympy

from relkit.basics.display import literal, markdown_table, number, tex
from relkit.basics.names import Name
from relkit.lifetimes.distributions import Exponential, Gamma, Lognormal, Normal, Weibull
from relkit.lifetimes.exponential_systems import exponential_terms
from relkit.lifetimes.lifetime import Lifetime
from relkit.lifetimes.system_lifetimes import lives_by_component, system_lifetime
from relkit.steps.board import DIGITS, MOST_TERMS_SHOWN, TooLong, labels_of
from relkit.steps.equations import Side, combination, displayed, equation
from relkit.steps.reliability import reliability_steps
from relkit.systems.building import series
from relkit.systems.structure import System

CURE = "rk.system_lifetime(system, life) has reliability(t) and mean()"
MEAN, AREA = r"\text{MTTF}", [[r"\int_0^\infty R(t)\,dt"]]

# A term of the reliability polynomial: its coefficient, and the power of each kind of component.
Term = tuple[int, tuple[int, ...]]


class Kind(NamedTuple):
    """Components with the same life, and the one symbol that stands for their reliability."""

    names: list[Name]
    life: Lifetime
    symbol: str


def lifetime_steps(system: System, life: Any, method: str | None, pivot: object) -> tuple[list[str], Any]:
    lives = lives_by_component(system, life)
    kinds = _kinds(lives)
    symbols = {name: sympy.Symbol(kind.symbol) for kind in kinds for name in kind.names}
    try:
        structure, _ = reliability_steps(
            system, None if 1 < len(kinds) == len(lives) else symbols, method, pivot
        )
    except TooLong as refusal:
        raise TooLong(refusal.reason, CURE) from None
    polynomial = sympy.Poly(system.reliability(symbols), *dict.fromkeys(symbols.values()))
    terms = sorted(
        ((int(count), powers) for powers, count in polynomial.terms()), key=lambda term: sum(term[1])
    )
    if len(terms) > MOST_TERMS_SHOWN:
        raise TooLong(f"R(t) has {len(terms)} terms", CURE)

    whole = system_lifetime(system, lives)
    if all(isinstance(kind.life, Exponential) for kind in kinds):
        ending = _exponential(system, kinds, terms)
    elif (
        all(isinstance(kind.life, Weibull) for kind in kinds)
        and len({vars(k.life)["shape"] for k in kinds}) == 1
    ):
        ending = _weibull(kinds, terms)
    else:
        ending = _numerical(kinds, terms, whole)
    opening = (
        "**The components.** They start new, fail independently and are not repaired. So at any time $t$ "
        "this is a static system, in which each component works with the probability that it has lasted so "
        "long."
    )
    listed = "\n".join(f"- {_who(kind, len(kinds))}: {_survival(kind, len(kinds))}" for kind in kinds)
    return [opening, listed, *structure, *ending], whole.mean()


def _kinds(lives: Mapping[Name, Lifetime]) -> list[Kind]:
    groups: dict[object, list[Name]] = {}
    for name, life in lives.items():
        is_family = type(life) in (Exponential, Weibull, Normal, Lognormal, Gamma)
        figures = tuple(value for value in vars(life).values() if isinstance(value, float))
        groups.setdefault((type(life), figures) if is_family else life, []).append(name)
    labels = labels_of(list(lives))
    return [
        Kind(names, lives[names[0]], "p" if len(groups) == 1 else f"p_{{{labels[names[0]]}}}")
        for names in groups.values()
    ]


def _who(kind: Kind, kinds: int) -> str:
    names = ", ".join(map(literal, kind.names))
    return (
        "Each component" if kinds == 1 else f"Component {names}" if not kind.names[1:] else f"Each of {names}"
    )


def _survival(kind: Kind, kinds: int) -> str:
    life = kind.life
    if isinstance(life, Exponential):
        rate = _rate(life)
        if kinds == 1:
            return rf"${kind.symbol} = e^{{-\lambda t}}$, with $\lambda = {_number(rate)}$."
        return f"${kind.symbol} = {_decay(rate)}$."
    if isinstance(life, Weibull):
        return f"${kind.symbol} = {_weibull_curve(life.scale, life.shape)}$."
    if isinstance(life, Lognormal):
        return rf"${kind.symbol} = 1 - \Phi(\ln(t/{_number(life.median)})/{_number(life.sigma)})$."
    return f"${kind.symbol}$ is the reliability at $t$ of {literal(repr(life))}."


def _exponential(system: System, kinds: Sequence[Kind], terms: Sequence[Term]) -> list[str]:
    rates = [_rate(kind.life) for kind in kinds]
    kind_of_number = Fraction if all(isinstance(rate, Fraction) for rate in rates) else float
    exact = {
        name: Fraction(str(rate)) for kind, rate in zip(kinds, rates, strict=True) for name in kind.names
    }
    decays = sorted(exponential_terms(system, exact).items())
    mean = sum((count / rate for rate, count in decays), Fraction(0))
    if len(kinds) == 1:
        multiples = [(count, rf"{_times(powers[0])}\lambda") for count, powers in terms]
        curve = combination((count, f"e^{{-{rate} t}}") for count, rate in multiples)
        share = sum(Fraction(count, powers[0]) for count, powers in terms)
        areas = [
            _fractions(multiples),
            [[rf"\frac{{{share.numerator}}}{{{_times(share.denominator)}\lambda}}"]],
        ]
    else:
        curve = combination((count, _decay(kind_of_number(rate))) for rate, count in decays)
        areas = [_fractions([(count, _slanted(kind_of_number(rate))) for rate, count in decays])]
    result = _number(kind_of_number(mean))
    if kind_of_number is Fraction and result.startswith(r"\frac"):
        result += rf" \approx {_number(float(mean))}"
    return [
        "**Put the lives in.** When exponentials are multiplied, their rates add:",
        displayed(equation("R(t)", curve)),
        "**The mean life** is the area under $R(t)$. The area under $e^{-at}$ is $1/a$, so go term by term:",
        displayed(equation(MEAN, AREA, *areas, [[result]])),
    ]


def _weibull(kinds: Sequence[Kind], terms: Sequence[Term]) -> list[str]:
    lives = [kind.life for kind in kinds if isinstance(kind.life, Weibull)]
    shape = lives[0].shape
    scales = []
    for count, powers in terms:
        used = [(power, life.scale) for power, life in zip(powers, lives, strict=True) if power]
        least = min(scale for _, scale in used)
        scales.append((count, least * sum(n * (least / scale) ** shape for n, scale in used) ** (-1 / shape)))
    factor = Weibull(shape=shape, scale=1).mean()
    total = math.fsum(count * scale for count, scale in scales)
    added = combination(((count, _number(scale)) for count, scale in scales), times=r"\times ")
    added[0][0] = rf"\Gamma(1 + 1/{_number(shape)})\,({added[0][0]}"
    added[-1][-1] += ")"
    product = [[_number(factor), rf"\times {_number(total)}"]]
    return [
        r"**Put the lives in.** A product of Weibull curves with one shape $\beta$ is another. Its scale "
        r"$\eta$ has $\eta^{-\beta} = \sum_i \eta_i^{-\beta}$, summed over the factors:",
        displayed(
            equation("R(t)", combination((count, _weibull_curve(scale, shape)) for count, scale in scales))
        ),
        r"**The mean life** is the area under $R(t)$. The area under each term is $\eta\,\Gamma(1 + "
        r"1/\beta)$:",
        displayed(equation(MEAN, AREA, added, product, [[_number(factor * total)]])),
    ]


def _numerical(kinds: Sequence[Kind], terms: Sequence[Term], whole: Lifetime) -> list[str]:
    def product(powers: Sequence[int]) -> str:
        factors = zip(kinds, powers, strict=True)
        return r"\,".join(f"{kind.symbol}(t)" + f"^{{{n}}}" * (n > 1) for kind, n in factors if n)

    times = dict.fromkeys(float(f"{whole.quantile(share):.2g}") for share in (0.1, 0.3, 0.5, 0.7, 0.9))
    header = ["$t$", *(f"${kind.symbol}(t)$" for kind in kinds), "$R(t)$"]
    rows = [[number(t), *(k.life.reliability(t) for k in kinds), whole.reliability(t)] for t in times]
    return [
        "**Put the lives in.** At each time, look up the components' reliabilities and use the formula:",
        displayed(equation("R(t)", combination((count, product(powers)) for count, powers in terms))),
        markdown_table(header, rows),
        "**The mean life** is the area under $R(t)$, which is found here by numerical integration:",
        displayed(equation(MEAN, AREA, [[_number(whole.mean())]])),
    ]


def _rate(life: Lifetime) -> Fraction | float:
    """A Fraction if the life was given exactly, which is when a system of it has an exact mean."""
    mean = system_lifetime(series(1), life).mean()
    return 1 / mean if isinstance(mean, Fraction) else vars(life)["rate"]


def _number(value: Fraction | float) -> str:
    is_long = isinstance(value, Fraction) and value.denominator > 10**6
    return tex(float(value) if is_long else value, DIGITS)


def _slanted(value: Fraction | float) -> str:
    return str(value) if isinstance(value, Fraction) else _number(value)


def _times(count: int) -> str:
    return "" if count == 1 else str(count)


def _decay(rate: Fraction | float) -> str:
    if isinstance(rate, Fraction):
        return f"e^{{-{_times(rate.numerator)}t{f'/{rate.denominator}' * (rate.denominator > 1)}}}"
    return rf"e^{{-{_number(rate)}\,t}}"


def _weibull_curve(scale: float, shape: float) -> str:
    below = _number(scale)
    below = f"({below})" if "times" in below else below
    return f"e^{{-(t/{below})^{{{_number(shape)}}}}}"


def _fractions(terms: Sequence[tuple[int, str]]) -> Side:
    return combination(
        (1 if count > 0 else -1, rf"\frac{{{abs(count)}}}{{{below}}}") for count, below in terms
    )
