"""Finding the calculation behind an answer, by writing the exercise again with numbers that remember."""

import math
import operator
from collections.abc import Callable
from fractions import Fraction
from statistics import NormalDist
from types import FunctionType, MethodType, SimpleNamespace
from typing import Any

from relkit.practice.diagnosis.calculations import Amount, complemented
from relkit.practice.reading.expression import size, with_children
from relkit.practice.reading.formula_tree import Call, Node, Power, Product, Rounded, Sum

# Past this many pieces, only the last step is kept. Nobody works a longer calculation by hand.
LARGEST = 120


def _joined(kind: Any, sign: str) -> Callable[[Node, Node], Node]:
    """a + b + c becomes one sum of three terms, and likewise a product."""
    opening, neutral = ("+", Amount(0.0)) if kind is Sum else ("*", Amount(1.0))

    def join(left: Node, right: Node) -> Node:
        if right == neutral:
            return left
        if left == neutral and sign == opening:
            return right
        if kind is Product and isinstance(left, Sum) and len(left.terms) == 1:
            return _negated(join(left.terms[0][1], right))
        if not isinstance(left, kind) or complemented(left) is not None:
            return kind(((opening, left), (sign, right)))
        return kind((*(left.terms if kind is Sum else left.factors), (sign, right)))

    return join


def _raised(base: Node, exponent: Node) -> Node:
    return base if exponent == Amount(1.0) else Power(base, exponent)


def _negated(node: Node) -> Node:
    return node.terms[0][1] if isinstance(node, Sum) and len(node.terms) == 1 else Sum((("-", node),))


def _recording(work: Callable[..., Any], build: Callable[..., Node]) -> Callable[..., Any]:
    """A function that does `work` on plain numbers, and whose result remembers how it came about."""

    def recorded(*arguments: Any) -> Any:
        result = work(*map(_plain, arguments))
        if type(result) not in KINDS or not all(isinstance(each, tuple(KINDS)) for each in arguments):
            return result
        tree, count = (
            build(*map(tree_of, arguments)),
            1 + sum(getattr(each, "count", 1) for each in arguments),
        )
        if count > LARGEST:
            tree = with_children(tree, lambda child: Amount(child.evaluate({})))
            count = size(tree)
        return (
            remembering(result, tree, count)
            if count <= LARGEST
            else remembering(result, Amount(float(result)))
        )

    return recorded


def _both_ways(work: Callable[..., Any], build: Callable[..., Node]) -> tuple[Any, Any]:
    forwards = _recording(work, build)
    return forwards, lambda right, left: forwards(left, right)


class Recorded:
    """A number that knows its `tree`, which has `count` pieces."""

    plain: Any
    tree: Node
    count: int

    __add__, __radd__ = _both_ways(operator.add, _joined(Sum, "+"))
    __sub__, __rsub__ = _both_ways(operator.sub, _joined(Sum, "-"))
    __mul__, __rmul__ = _both_ways(operator.mul, _joined(Product, "*"))
    __truediv__, __rtruediv__ = _both_ways(operator.truediv, _joined(Product, "/"))
    __pow__, __rpow__ = _both_ways(operator.pow, _raised)
    __neg__ = _recording(operator.neg, _negated)
    __floor__ = _recording(math.floor, lambda node: Rounded(node, up=False))
    __ceil__ = _recording(math.ceil, lambda node: Rounded(node, up=True))

    def __repr__(self) -> str:
        return repr(self.plain)

    def __str__(self) -> str:
        return str(self.plain)


KINDS: dict[type, type] = {kind: type("Recorded", (Recorded, kind), {}) for kind in (int, float, Fraction)}


def remembering(value: Any, tree: Node, count: int = 1) -> Any:
    number = KINDS[type(value)](value)
    number.plain, number.tree, number.count = value, tree, count
    return number


def tree_of(value: Any) -> Node:
    if isinstance(value, Recorded):
        return value.tree
    return Amount(float(value)) if value >= 0 else _negated(Amount(-float(value)))


def as_given(figure: Any) -> Any:
    """A figure, or a table of them, ready to record what is done with it."""
    if type(figure) in KINDS:
        return remembering(figure, Amount(float(figure), given=True))
    if type(figure) in (tuple, list):
        return type(figure)(map(as_given, figure))
    return {key: as_given(each) for key, each in figure.items()} if type(figure) is dict else figure


def _call(name: str) -> Callable[..., Node]:
    return lambda *arguments: Call(name, arguments)


def _logarithm(amount: Node, base: Node | None = None) -> Node:
    natural = Call("ln", (amount,))
    return natural if base is None else Product((("*", natural), ("/", Call("ln", (base,)))))


def _looked_up(function: Callable[..., Any]) -> Callable[..., Any]:
    """A function whose own working is not the student's: its result counts as read from a table."""

    def looked_up(*arguments: Any, **named: Any) -> Any:
        result = function(*map(_plain, arguments), **{name: _plain(each) for name, each in named.items()})
        return as_given(result) if type(result) is float else result

    return looked_up


def _plain(value: Any) -> Any:
    return value.plain if isinstance(value, Recorded) else value


class _NormalTable(NormalDist):
    cdf, inv_cdf = _looked_up(NormalDist.cdf), _looked_up(NormalDist.inv_cdf)


class _RecordingFraction(Fraction):
    def __new__(cls, *arguments: Any) -> Any:
        build = _joined(Product, "/") if len(arguments) == 2 else lambda node: node
        return _recording(Fraction, build)(*arguments)


_MATH = {
    "exp": _call("exp"),
    "log": _logarithm,
    "sqrt": _call("sqrt"),
    "gamma": _call("gamma"),
    "factorial": _call("factorial"),
    "comb": _call("C"),
    "expm1": lambda node: _negated(Sum((("+", Amount(1.0)), ("-", Call("exp", (node,)))))),
}
_RECORDING_MATH = {name: _recording(getattr(math, name), build) for name, build in _MATH.items()}
# By identity, since a module's other names need not be hashable.
_STAND_INS = {
    id(math): SimpleNamespace(**vars(math) | _RECORDING_MATH),
    id(Fraction): _RecordingFraction,
    id(NormalDist): _NormalTable,
    **{id(getattr(math, name)): function for name, function in _RECORDING_MATH.items()},
}


def with_recording_math(function: Any, copies: dict[int, dict[str, Any]] | None = None) -> Any:
    """A copy of a function, and of its helpers, in which `exp`, `log` and the like keep the record going."""
    if not isinstance(function, FunctionType):
        return function
    copies = {} if copies is None else copies
    original, package = function.__globals__, function.__module__.rpartition(".")[0] or function.__module__
    if id(original) not in copies:
        names = copies[id(original)] = dict(original)
        for name, value in original.items():
            if isinstance(value, FunctionType) and value.__module__.startswith(package):
                names[name] = with_recording_math(value, copies)
            elif isinstance(value, FunctionType | MethodType):
                names[name] = _looked_up(value)
            elif isinstance(value, NormalDist):
                names[name] = _NormalTable(value.mean, value.stdev)
            else:
                names[name] = _STAND_INS.get(id(value), value)
    copy = FunctionType(
        function.__code__, copies[id(original)], None, function.__defaults__, function.__closure__
    )
    copy.__kwdefaults__ = function.__kwdefaults__
    return copy


def calculations(write: Callable[..., Any], figures: dict[str, Any]) -> dict[str, list[Node]]:
    """By letter, the trees of the answer and of its shortcuts, as far as they have any."""
    try:
        problem = with_recording_math(write)(**as_given(figures))
    except Exception:  # An exercise may use its figures in any way. It then goes without this diagnosis.
        return {}
    trees = {}
    for letter, part in problem.parts.items():
        results = [part.answer_as_written, *(shortcut.value for shortcut in getattr(part, "shortcuts", ()))]
        trees[letter] = [result.tree for result in results if isinstance(result, Recorded)]
    return trees
