"""The arithmetic by which an Open-PSA file gives its probabilities."""

import math
import operator
import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from functools import reduce
from typing import NamedTuple
from xml.etree.ElementTree import Element

from relkit.files.open_psa_model import Definition, quoted, truth_of

NUMBER = re.compile(r"[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?")
ONE_OR_MORE = None


class Value(NamedTuple):
    """A number, or the reason why there is none. That matters only if no condition passes it over."""

    number: float
    unit: str = ""
    fault: str = ""


def _exponential(rate: float, time: float) -> float:
    return -math.expm1(-rate * time)


def _repairable(on_demand: float, rate: float, repair_rate: float, time: float) -> float:
    total = rate + repair_rate
    settled = _exponential(total, time)
    return on_demand * (1 - settled) + (rate / total * settled if total else 0)


def _weibull(scale: float, shape: float, shift: float, time: float) -> float:
    return -math.expm1(-math.pow(max(time - shift, 0) / scale, shape)) if shape else math.nan


def _remainder(number: float, divisor: float) -> float:
    """Tools differ over fractions and negative numbers, so those have no value here."""
    return number % divisor if min(number, divisor) >= 0 and number % 1 == divisor % 1 == 0 else math.nan


FUNCTIONS = ("acos", "asin", "atan", "cos", "cosh", "exp", "log", "log10", "sin", "sinh", "tan", "tanh")
COMPARISONS = {"eq": "eq", "df": "ne", "lt": "lt", "gt": "gt", "leq": "le", "geq": "ge"}
LIFETIMES = ("exponential", "GLM", "Weibull")
# How many arguments each takes, and what it does with them.
OPERATIONS: dict[str, tuple[int | None, Callable[..., float]]] = {
    **{name: (1, getattr(math, name)) for name in (*FUNCTIONS, "sqrt", "ceil", "floor")},
    **{name: (2, getattr(operator, function)) for name, function in COMPARISONS.items()},
    "pi": (0, lambda: math.pi),
    "neg": (1, operator.neg),
    "abs": (1, abs),
    "not": (1, operator.not_),
    "pow": (2, math.pow),
    "mod": (2, _remainder),
    "add": (ONE_OR_MORE, lambda *terms: sum(terms)),
    "sub": (ONE_OR_MORE, lambda *terms: reduce(operator.sub, terms)),
    "mul": (ONE_OR_MORE, lambda *terms: math.prod(terms)),
    "div": (ONE_OR_MORE, lambda *terms: reduce(operator.truediv, terms)),
    "min": (ONE_OR_MORE, lambda *terms: min(terms)),
    "max": (ONE_OR_MORE, lambda *terms: max(terms)),
    "mean": (ONE_OR_MORE, lambda *terms: sum(terms) / len(terms)),
    "and": (ONE_OR_MORE, lambda *terms: all(terms)),
    "or": (ONE_OR_MORE, lambda *terms: any(terms)),
    "exponential": (2, _exponential),
    "GLM": (4, _repairable),
    "Weibull": (4, _weibull),
    # Outside a simulation, an uncertain parameter stands for its mean.
    "uniform-deviate": (2, lambda low, high: (low + high) / 2),
    "normal-deviate": (2, lambda mean, _sd: mean),
    "lognormal-deviate": (3, lambda mean, _error_factor, _level: mean),
    "gamma-deviate": (2, operator.mul),
    "beta-deviate": (2, lambda alpha, beta: alpha / (alpha + beta)),
}


def expression_of(definition: Definition) -> Element:
    what = "probability" if definition.kind == "basic-event" else "value"
    return definition.content(f'{what}, such as <float value="0.01"/>')


def parameters_in(definition: Definition) -> Iterator[Element]:
    return expression_of(definition).iter("parameter")


def value_of(user: Definition, parameters: Mapping[Element, Value], mission_time: float | None) -> Value:
    """What a definition comes to, given the value of each <parameter> in it."""
    elements = list(expression_of(user).iter())
    for element in elements:
        _check_form(element, user, outermost=element is elements[0])
    values: dict[Element, Value] = {}
    for element in reversed(elements):
        if element.tag in ("float", "int", "bool"):
            values[element] = Value(_constant(element, user))
        elif element.tag == "parameter":
            values[element] = _in_unit(parameters[element], element, user)
        elif element.tag == "system-mission-time":
            values[element] = _in_unit(_mission(mission_time, user), element, user)
        elif element.tag in ("ite", "switch"):
            steps = [step for child in element for step in (child if child.tag == "case" else [child])]
            values[element] = _chosen([values[step] for step in steps])
        elif element.tag != "case":
            values[element] = _operate(element.tag, [values[child] for child in element], user)
    return _in_unit(values[elements[0]], user.element, user)


def _check_form(element: Element, user: Definition, *, outermost: bool) -> None:
    counts: dict[str, int | None] = {"ite": 3, "case": 2, "switch": ONE_OR_MORE}
    counts |= dict.fromkeys(("float", "int", "bool", "parameter", "system-mission-time"), 0)
    if element.tag not in OPERATIONS and element.tag not in counts:
        raise ValueError(
            f"{user} is given by <{element.tag:.60}>, which this reader can't handle. "
            'Work it out, and write it as <float value="0.01"/>.'
        )
    count = counts[element.tag] if element.tag in counts else OPERATIONS[element.tag][0]
    if len(element) != (count if count is not ONE_OR_MORE else max(len(element), 1)):
        needed = "1 or more" if count is ONE_OR_MORE else count
        raise ValueError(f"In {user}, <{element.tag}> has {len(element)} arguments, but takes {needed}.")
    cases = len(element) - 1 if element.tag == "switch" else 0
    if any((child.tag == "case") != (position < cases) for position, child in enumerate(element)) or (
        element.tag == "case" and outermost
    ):
        raise ValueError(f"In {user}, a <case> is out of place. A <switch> holds cases, and then one value.")


def _constant(element: Element, user: Definition) -> float:
    if element.tag == "bool":
        return float(truth_of(element, user))
    text = element.get("value", "").strip()
    if not NUMBER.fullmatch(text) or math.isinf(float(text)):
        raise ValueError(f"{user} has the value {quoted(text)}, which is not a number. Write it like 0.01.")
    return float(text)


def _mission(mission_time: float | None, user: Definition) -> Value:
    if mission_time is not None:
        return Value(mission_time, "hours")
    fault = (
        f"{user} depends on the mission time, which an Open-PSA file does not hold. "
        "Give it in hours, as in rk.read_fault_tree(path, mission_time=8760)."
    )
    return Value(math.nan, "hours", fault)


def _in_unit(value: Value, element: Element, user: Definition) -> Value:
    """The format labels units, but has no rule for converting them."""
    unit = element.get("unit", "").strip() or value.unit
    if value.unit and unit != value.unit:
        raise ValueError(
            f"{user} takes a value in {quoted(value.unit)} to be in {quoted(unit)}. Use one unit for both."
        )
    return value._replace(unit=unit)


def _chosen(values: list[Value]) -> Value:
    """From conditions and results in turn, the first result whose condition holds, or else the last."""
    for condition, result in zip(values[:-1:2], values[1::2], strict=True):
        if condition.fault or condition.number:
            return condition if condition.fault else result
    return values[-1]


def _operate(tag: str, arguments: list[Value], user: Definition) -> Value:
    for argument in arguments:
        if argument.fault:
            return Value(math.nan, fault=argument.fault)
    numbers = [argument.number for argument in arguments]
    units = {argument.unit.removesuffix("-1") for argument in arguments} & {"hours", "years", "fit"}
    if tag in LIFETIMES and (len(units) > 1 or "fit" in units):
        raise ValueError(
            f"In {user}, <{tag}> is given values in {' and '.join(sorted(units))}, which this reader does "
            "not convert. Give rates per hour, and times in hours."
        )
    if tag not in LIFETIMES or min(numbers) >= 0:
        with suppress(ArithmeticError, ValueError):
            if math.isfinite(result := float(OPERATIONS[tag][1](*numbers))):
                return Value(result)
    shown = ", ".join(f"{number:g}" for number in numbers[:6])
    return Value(math.nan, fault=f"In {user}, <{tag}> has no value for {shown}. Check those numbers.")
