"""Which ageing classes a life is in: by theory where that settles it, and otherwise by a search."""

import math
from collections.abc import Iterator, Set
from functools import cached_property
from typing import Any

import numpy as np

from relkit.basics.display import markdown_table, number
from relkit.lifetimes.ageing_classes import CLASSES, IMPROVING, WEARING, as_class
from relkit.lifetimes.conversion import as_lifetime
from relkit.lifetimes.inputs import Array
from relkit.lifetimes.lifetime import Lifetime
from relkit.lifetimes.numerics import EARLIEST, LATEST

MEANINGS = {
    "IFR": "h(t) never falls",
    "IFRA": "H(t)/t never falls",
    "NBU": "R(a + t) ≤ R(a)·R(t)",
    "NBUE": "mean residual life ≤ mean",
    "DFR": "h(t) never rises",
    "DFRA": "H(t)/t never rises",
    "NWU": "R(a + t) ≥ R(a)·R(t)",
    "NWUE": "mean residual life ≥ mean",
}
# A relative difference smaller than this may be rounding, and is no counter-example.
TOLERANCE = 1e-6


def ageing(life: Any) -> "Ageing":
    """The set of ageing classes that a life is in, so that one can ask `"DFR" in rk.ageing(life)`.

    IFR ⇒ IFRA ⇒ NBU ⇒ NBUE, and DFR ⇒ DFRA ⇒ NWU ⇒ NWUE. The exponential is in all eight.
    Theory settles the named distributions, and what systems, mixtures and standby inherit from their parts.
    Any other class is taken to hold if a search over a few hundred ages finds no counter-example, which is
    evidence and not proof. A life with an infinite mean counts as NWUE and not as NBUE.
    """
    return Ageing(as_lifetime(life))


class Ageing(Set[str]):
    """What `ageing` returns: a set of class names, which displays with the grounds for each verdict."""

    def __init__(self, life: Lifetime) -> None:
        self._life = life
        self._known = life._known_ageing()
        self._witnesses: dict[str, str | None] = {}

    def is_exact(self, name: str) -> bool:
        """Whether theory gives the verdict on this class. If not, it comes from a numerical check."""
        return as_class(name) in self._known

    def witness(self, name: str) -> str | None:
        """A counter-example to this class, in words; None if the class holds or the search finds none."""
        if self._known.get(as_class(name)):
            return None
        if name not in self._witnesses:
            with np.errstate(all="ignore"):
                found = (_counter_example(self._life, name, times) for times in self._grids)
                self._witnesses[name] = next(filter(None, found), None)
        return self._witnesses[name]

    def __contains__(self, name: Any) -> bool:
        if as_class(name) in self._known:
            return self._known[name]
        return not self.witness(name) and all(weaker in self for weaker in _implied_by(name)[:1])

    def __iter__(self) -> Iterator[str]:
        return (name for name in CLASSES if name in self)

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def __repr__(self) -> str:
        names = (name if self.is_exact(name) else f"{name} (numerical check)" for name in self)
        return f"Ageing classes: {', '.join(names) or 'none'}"

    def _repr_markdown_(self) -> str:
        rows = (
            [name, MEANINGS[name], "**yes**" if name in self else "no", *self._grounds(name)]
            for name in CLASSES
        )
        return markdown_table(["Class", "Meaning", "Holds", "Known by", "Counter-example"], rows)

    @classmethod
    def _from_iterable(cls, names: Any) -> Any:
        return frozenset(names)

    def _grounds(self, name: str) -> tuple[str, str]:
        basis = "theory" if self.is_exact(name) else "numerical check"
        if name in self:
            if self.is_exact(name):
                return basis, ""
            first, last = self._grids[-1][[0, -1]]
            return basis, f"none from t = {number(first, 2)} to {number(last, 2)}"
        if witness := self.witness(name):
            return basis, witness
        weaker = [other for other in _implied_by(name) if self.witness(other)]
        return basis, f"as for {weaker[0]}" if weaker else "too slight or too late to show"

    @cached_property
    def _grids(self) -> list[Array]:
        """Round ages first, for readable counter-examples, and last a wide, fine grid."""
        life = self._life
        deepest = 500 if life._longest() == math.inf else 12
        levels = np.concatenate([np.geomspace(1e-9, 0.01, 40), np.geomspace(0.012, deepest, 120)])
        marks = np.clip(life._time_at(levels), EARLIEST, LATEST)
        rounded = np.array([float(f"{t:.2g}") for t in marks])
        early, late = (rounded[(levels >= 0.01) & (levels < last)] for last in (4, 25))
        fine = np.concatenate([marks, np.geomspace(marks[0] / 2, marks[-1], 150)])
        return [np.unique(grid[grid < life._longest()]) for grid in (early, late, fine)]


def _implied_by(name: str) -> tuple[str, ...]:
    chain = WEARING if name in WEARING else IMPROVING
    return chain[chain.index(name) + 1 :]


def _counter_example(life: Lifetime, name: str, t: Array) -> str | None:
    if len(t) < 2:
        return None
    sign = 1 if name in WEARING else -1
    if name in ("IFR", "DFR"):
        return _turn("h(t)", t, life._hazard(t), sign)
    if name in ("IFRA", "DFRA"):
        return _turn("H(t)/t", t, life._cumulative_hazard(t) / t, sign)
    if name in ("NBU", "NWU"):
        return _used_against_new(life, t[:: 1 + len(t) // 30], sign)
    return _residual_against_mean(life, t, sign)


def _turn(label: str, t: Array, values: Array, sign: int) -> str | None:
    """The largest fall of a curve that should never fall, or with sign −1 the largest rise."""
    signed = sign * values
    late = _worst(np.maximum.accumulate(signed), signed)
    if late is None:
        return None
    early = int(np.argmax(signed[:late] >= signed[:late].max() - 1e-9 * abs(signed[:late].max())))
    before, after = _told_apart(values[early], values[late])
    start, end = _told_apart(t[early], t[late])
    return f"{label} {'falls' if sign > 0 else 'rises'} from {before} at t = {start} to {after} at t = {end}"


def _used_against_new(life: Lifetime, times: Array, sign: int) -> str | None:
    t, age = (times[index] for index in np.triu_indices(len(times)))
    new, used = life._cumulative_hazard(t), life._further_hazard(t, age)
    if (at := _worst(sign * new, sign * used)) is None:
        return None
    verb, chances = "lasts", np.exp([-used[at], -new[at]])
    if chances.min() > 0.99:
        verb, chances = "fails within", -np.expm1([-used[at], -new[at]])
    as_used, as_new = _told_apart(*chances)
    return (
        f"at age {number(age[at])} it {verb} a further {number(t[at])} with probability {as_used}; "
        f"when new, {as_new}"
    )


def _residual_against_mean(life: Lifetime, t: Array, sign: int) -> str | None:
    mean = life._mean()
    if mean == math.inf:
        return "the mean is infinite" if sign > 0 else None
    # Each late age takes an integral of its own, so only a few are tried.
    late = life._cumulative_hazard(t) > 5
    ages = np.concatenate([t[~late], t[late][:: -1 - int(late.sum()) // 4]])
    residual = life._mean_residual_life(ages)
    if (at := _worst(sign * residual, np.full_like(ages, sign * mean))) is None:
        return None
    as_used, as_new = _told_apart(residual[at], mean)
    return f"mean residual life is {as_used} at age {number(ages[at])}, and {as_new} when new"


def _worst(smaller: Array, larger: Array) -> int | None:
    """Where `smaller` most exceeds `larger`, relatively, if anywhere it does by more than rounding."""
    excess = np.nan_to_num((smaller - larger) / np.maximum(np.abs(smaller), np.abs(larger)))
    # Rounding makes near-ties fall the same way on every machine.
    return int(np.argmax(excess.round(8))) if excess.max() > TOLERANCE else None


def _told_apart(first: float, second: float) -> tuple[str, str]:
    digits = next((n for n in range(4, 12) if number(first, n) != number(second, n)), 12)
    return number(first, digits), number(second, digits)
