"""Whether two results agree, be they numbers, arrays, sets, dicts or formulas, and how to show them."""

import math
from collections.abc import Mapping, Set, ValuesView
from dataclasses import dataclass
from decimal import Decimal
from numbers import Complex
from types import FunctionType
from typing import Any

from relkit.basics.display import number
from relkit.practice.definitions import Draw

LONGEST_SHOWN = 240
# What a sound method may lose in working out 1 − R.
ROUNDING_NOISE = 1e-14
NUMBER = Complex | Decimal


def plain(value: Any) -> Any:
    """Arrays, matrices and tuples as lists, and numpy's and sympy's numbers as Python's."""
    if hasattr(value, "tolist"):
        value = value.tolist()
    if _is_formula(value):
        return float(value) if value.is_number and value.is_extended_real else value
    if isinstance(value, Mapping):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple | range | ValuesView):
        return [plain(item) for item in value]
    return value


@dataclass(frozen=True)
class Closeness:
    """Numbers agree within `tolerance` of the expected one's size, or within `margin` of it."""

    tolerance: float
    margin: float

    def agree(self, given: Any, expected: Any) -> bool:
        """Both are `plain`. Where a set is expected, a list of its members in any order will do."""
        if _is_formula(expected) or _is_formula(given):
            return self._same_formula(given, expected)
        if isinstance(expected, NUMBER):
            return isinstance(given, NUMBER) and self._near(given, expected)
        if isinstance(expected, Set):
            return isinstance(given, Set | list) and self._same_members(given, expected)
        if isinstance(expected, list):
            alike = isinstance(given, list) and len(given) == len(expected)
            return alike and all(map(self.agree, given, expected))
        if isinstance(expected, dict):
            alike = isinstance(given, dict) and given.keys() == expected.keys()
            return alike and all(self.agree(given[key], expected[key]) for key in expected)
        return type(given) is type(expected) and bool(given == expected)

    def _near(self, given: Any, expected: Any) -> bool:
        try:
            given, expected = complex(given), complex(expected)
        except OverflowError:
            return bool(given == expected)
        if not math.isfinite(abs(expected)):
            return bool(given == expected) or (math.isnan(abs(given)) and math.isnan(abs(expected)))
        room = self.tolerance * abs(expected) + ROUNDING_NOISE
        return bool(abs(given - expected) <= max(room, self.margin))

    def _same_members(self, given: Any, expected: Set[Any]) -> bool:
        members, wanted = [plain(each) for each in given], [plain(each) for each in expected]
        return len(members) == len(wanted) and all(
            any(self.agree(member, each) for member in members) for each in wanted
        )

    def _same_formula(self, given: Any, expected: Any) -> bool:
        """Equal at several points. Symbols match by name, whatever was assumed about them."""
        if not all(_is_formula(each) or isinstance(each, NUMBER) for each in (given, expected)):
            return False
        symbols = {symbol for each in (given, expected) for symbol in getattr(each, "free_symbols", ())}
        draw = Draw("formula")
        for _ in range(4):
            values = {
                symbol.name: draw.whole(2, 6) if symbol.is_integer else 0.1 + 0.8 * draw.uniform()
                for symbol in sorted(symbols, key=lambda symbol: (symbol.name, bool(symbol.is_integer)))
            }
            point = {symbol: values[symbol.name] for symbol in symbols}
            pair = [each.subs(point).doit() if _is_formula(each) else each for each in (given, expected)]
            try:
                if not self._near(*pair):
                    return False
            except TypeError:
                return False
        return True


def form_of(value: Any) -> str:
    """What kind of thing a plain value is, in words."""
    if isinstance(value, NUMBER):
        return "a single number"
    if _is_formula(value):
        return "a sympy expression"
    if isinstance(value, list):
        if value and all(isinstance(row, list) and len(row) == len(value[0]) for row in value):
            return f"{len(value)} by {len(value[0])} values"
        return f"a sequence of {len(value)} value{'s' * (len(value) != 1)}"
    if isinstance(value, str):
        return "text"
    return "a set" if isinstance(value, Set) else f"a {type(value).__name__}"


def shown(value: Any, digits: int = 7) -> str:
    text = _written(value, digits)
    return text if len(text) <= LONGEST_SHOWN else text[:LONGEST_SHOWN] + " …"


def _written(value: Any, digits: int) -> str:
    if isinstance(value, float):
        return number(value, digits) if math.isfinite(value) else str(value)
    if isinstance(value, list):
        return "[" + ", ".join(_written(item, digits) for item in value[:LONGEST_SHOWN]) + "]"
    if isinstance(value, Set):
        members = ", ".join(sorted(_written(item, digits) for item in value))
        # Python refuses {{1}, {2}}, and a list of the sets is marked right.
        if any(isinstance(item, Set) for item in value):
            return f"[{members}]"
        return f"{{{members}}}" if value else "set()"
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key!r}: {_written(item, digits)}" for key, item in value.items()) + "}"
    if isinstance(value, int) and value.bit_length() > 1000:
        return "a huge whole number"
    return value.__name__ if isinstance(value, FunctionType) else repr(value)


def _is_formula(value: Any) -> bool:
    return hasattr(value, "free_symbols") and hasattr(value, "is_extended_real")
