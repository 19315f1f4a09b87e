"""Bounds on a system's reliability from its minimal paths and cuts, each with what it assumes."""

import math

import numpy as np

from relkit.basics.component_values import Chance, Probabilities, is_symbolic, probabilities_by_component
from relkit.basics.display import Text, markdown_table
from relkit.basics.mixed_values import RoundedDict, common_kind, shown
from relkit.basics.names import Name, list_names, sort_names
from relkit.basics.quantities import as_count, as_flag
from relkit.systems.analysis.bound_formulas import (
    TITLES,
    Bracket,
    bonferroni,
    in_parallel,
    largest,
    order_sums,
    product_over,
    smallest,
)
from relkit.systems.structure import System, components_of

HOLD_UNDER_ASSOCIATION = ("series-parallel", "min-max")


class Bounds(RoundedDict[str]):
    """(lower, upper) by the name of each method. It displays as a table, with the tightest in bold."""

    def __init__(
        self, intervals: dict[str, Bracket], system: System, p: dict[Name, Chance], depth: int
    ) -> None:
        super().__init__(intervals)
        self._system, self._p, self._depth = system, p, depth

    def tightest(self) -> Bracket:
        """The greatest lower bound and the least upper bound, which may come from different methods."""
        return largest(lower for lower, _ in self.values()), smallest(upper for _, upper in self.values())

    def steps(self, method: str | None = None) -> Text:
        """The worked steps of every method, or of the one named."""
        from relkit.steps.bounds import bound_steps

        if method is not None and method not in list(self):
            raise ValueError(f"There is no bound {method!r:.60} here. Choose from {list_names(self)}.")
        return bound_steps(self._system, self._p, [method] if method else list(self), self._depth)

    def __repr__(self) -> str:
        pairs = (f"{name!r}: ({shown(low)}, {shown(high)})" for name, (low, high) in self.items())
        return "{" + ",\n ".join(pairs) + "}"

    def _repr_markdown_(self) -> str:
        best = self.tightest()
        curves = isinstance(best[0], np.ndarray)
        rows = []
        for name, interval in self.items():
            cells = [
                f"**{shown(end)}**" if not curves and math.isclose(end, tight, rel_tol=1e-14) else shown(end)
                for end, tight in zip(interval, best, strict=True)
            ]
            needs = "independent or associated" if name in HOLD_UNDER_ASSOCIATION else "independent"
            title = TITLES[name] + (f", to order {self._depth}" if name == "inclusion-exclusion" else "")
            rows.append([title, *cells, needs])
        table = markdown_table(["Bound", "Lower", "Upper", "Components must be"], rows)
        return table if curves else f"{table}\n\nThe tightest on each side is in bold."


def bounds(system: System, p: Probabilities, associated: bool = False, *, depth: int = 2) -> Bounds:
    """Lower and upper bounds on reliability, as a dict of (lower, upper). `p` may hold arrays.

    - "series-parallel": all the components in series, and all in parallel.
    - "min-max": the most reliable minimal path, and the least reliable minimal cut.
    - "esary-proschan": the minimal cuts in series, and the minimal paths in parallel, as if none overlapped.
    - "inclusion-exclusion": the best that the first `depth` sums give, over the cuts or over the paths, kept
      within 0 and 1. It stops early at a sum of over 20,000 terms.

    The last two need independent components. With `associated`, the components may be positively dependent
    and `p` gives each one's own reliability; only the first two then hold, and only they are returned.
    """
    associated, depth = as_flag(associated, "associated"), as_count(depth, "depth", least=1)
    checked = probabilities_by_component(components_of(system), p)
    if any(map(is_symbolic, checked.values())):
        raise ValueError("Bounds need numbers, not symbols: which is tightest depends on the value of p.")
    up = dict(zip(checked, common_kind(checked.values()), strict=True))
    paths, cuts = system.minimal_paths(), system.minimal_cuts()
    path_works = [product_over(path, up) for path in paths]
    cut_holds = [in_parallel(up[name] for name in sort_names(cut)) for cut in cuts]
    intervals = {
        "series-parallel": (math.prod(up.values()), in_parallel(up.values())),
        "min-max": (largest(path_works), smallest(cut_holds)),
    }
    if not associated:
        intervals["esary-proschan"] = math.prod(cut_holds), in_parallel(path_works)
        down = {name: 1 - value for name, value in up.items()}
        path_sums, cut_sums = order_sums(paths, up, depth), order_sums(cuts, down, depth)
        lower, upper = bonferroni(path_sums, len(paths))
        least_risk, most_risk = bonferroni(cut_sums, len(cuts))
        intervals["inclusion-exclusion"] = largest([lower, 1 - most_risk]), smallest([upper, 1 - least_risk])
        depth = max(len(path_sums), len(cut_sums))
    return Bounds({name: _in_order(*ends) for name, ends in intervals.items()}, system, up, depth)


def _in_order(lower: Chance, upper: Chance) -> Bracket:
    """Rounding can leave exact bounds crossed in the last digit, or just outside 0 to 1."""
    zero = 0 * upper + 0
    upper = smallest([largest([zero, upper]), zero + 1])
    return smallest([lower, upper]), upper
