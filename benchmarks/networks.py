"""The networks that the suites solve, each as its links, its source and its sink."""

import itertools
from typing import Any

Layout = tuple[dict[int, tuple[Any, Any]], Any, Any]


def bridges(count: int) -> Layout:
    ends = []
    for start in range(count):
        upper, lower = f"upper {start}", f"lower {start}"
        ends += [(start, upper), (start, lower), (upper, lower), (upper, start + 1), (lower, start + 1)]
    return dict(enumerate(ends)), 0, count


def grid(side: int) -> Layout:
    nodes = list(itertools.product(range(side), repeat=2))
    ends = [((r, c), to) for r, c in nodes for to in ((r, c + 1), (r + 1, c)) if max(to) < side]
    return dict(enumerate(ends)), nodes[0], nodes[-1]
