"""Whether a formula differs from another only in the rounding of its constants."""

import math
from collections.abc import Sequence

from relkit.practice.reading.expression import pieces, rebuilt
from relkit.practice.reading.formula_tree import Node, Number, Values, Variable

MOST_CONSTANTS = 16
# What is left unexplained may be this share of what the rounding could explain.
REMAINDER = 0.01


def has_rounding(tree: Node) -> bool:
    return bool(_Loosened(tree, least_digits=1).constants)


def leeway(tree: Node, point: Values, least_digits: int = 3) -> float:
    """How far the rounding of the constants with so many digits can move a formula's value."""
    loose = _Loosened(tree, least_digits)
    try:
        return sum(map(abs, loose.value_and_slopes(point, [0] * len(loose.constants))[1]))
    except ValueError:
        return 0


def rounds_from(tree: Node, points: Sequence[Values], targets: Sequence[float]) -> bool:
    """Whether there are constants that round to the typed ones, and give the target at every point.

    They are found by Gauss–Newton steps. Each is held as a shift from -1 to 1, in halves of its last digit.
    """
    loose = _Loosened(tree, least_digits=1)
    shifts = [0.0] * len(loose.constants)
    for _ in range(5):
        rows, gaps = [], []
        for point, target in zip(points, targets, strict=True):
            try:
                value, slopes = loose.value_and_slopes(point, shifts)
            except ValueError:
                return False
            reach = sum(map(abs, slopes)) + 1e-9 * abs(target) + 1e-300
            if not abs(target - value) <= 2 * reach < math.inf:
                return False
            rows.append([slope / reach for slope in slopes])
            gaps.append((target - value) / reach)
        if max(map(abs, gaps)) <= REMAINDER:
            return True
        shifts = _best_shifts(rows, gaps, shifts)
    return False


class _Loosened:
    """A formula in which each constant that may have been rounded has become a variable."""

    def __init__(self, tree: Node, least_digits: int) -> None:
        self.constants: list[tuple[float, float]] = []
        self.least_digits = least_digits
        count = sum(isinstance(piece, Number) and self._half_step(piece) > 0 for piece in pieces(tree))
        self.tree = rebuilt(tree, self._loosen) if count <= MOST_CONSTANTS else tree

    def value_and_slopes(self, point: Values, shifts: Sequence[float]) -> tuple[float, list[float]]:
        """The value, and its change for a shift of 1 in each constant."""
        values = dict(point)
        for place, ((typed, half_step), shift) in enumerate(zip(self.constants, shifts, strict=True)):
            values[f"#{place}"] = typed + shift * half_step
        value = self.tree.evaluate(values)
        slopes = []
        for place, (_, half_step) in enumerate(self.constants):
            nudged = values | {f"#{place}": values[f"#{place}"] + half_step / 16}
            slopes.append(16 * (self.tree.evaluate(nudged) - value))
        return value, slopes

    def _loosen(self, node: Node) -> Node:
        if not isinstance(node, Number) or not self._half_step(node):
            return node
        self.constants.append((float(node.digits), self._half_step(node)))
        return Variable(f"#{len(self.constants) - 1}")

    def _half_step(self, number: Number) -> float:
        """Half of the last digit, or 0 for a constant that is surely exact, as the 2 of 2p is."""
        mantissa, _, exponent = number.digits.partition("e")
        whole, _, decimals = mantissa.partition(".")
        digits = len((whole + decimals).lstrip("0"))
        if digits < (self.least_digits if decimals or exponent else 3) or len(exponent) > 4:
            return 0
        return float(f"0.5e{int(exponent or 0) - len(decimals)}")


def _best_shifts(rows: list[list[float]], gaps: list[float], start: list[float]) -> list[float]:
    """Least squares, in which a shift that would leave its range is held at the end of it."""
    shifts, free = list(start), list(range(len(start)))
    while free:
        moved = [now - then for now, then in zip(shifts, start, strict=True)]
        left = [gap - _dot(row, moved) for row, gap in zip(rows, gaps, strict=True)]
        columns = [[row[place] for row in rows] for place in free]
        steps = _solve([[*(_dot(one, other) for other in columns), _dot(one, left)] for one in columns])
        wanted = {place: shifts[place] + step for place, step in zip(free, steps, strict=True)}
        worst = max(free, key=lambda place: abs(wanted[place]))
        if abs(wanted[worst]) <= 1:
            return [wanted.get(place, shift) for place, shift in enumerate(shifts)]
        shifts[worst] = math.copysign(1, wanted[worst])
        free.remove(worst)
    return shifts


def _solve(equations: list[list[float]]) -> list[float]:
    """Gauss–Jordan. A little on the diagonal shares the work between constants that have the same effect."""
    for place, pivot in enumerate(equations):
        pivot[place] += 1e-7
        for row in equations:
            if row is not pivot:
                share = row[place] / pivot[place]
                row[:] = [entry - share * above for entry, above in zip(row, pivot, strict=True)]
    return [row[-1] / row[place] for place, row in enumerate(equations)]


def _dot(one: Sequence[float], other: Sequence[float]) -> float:
    return sum(a * b for a, b in zip(one, other, strict=True))
