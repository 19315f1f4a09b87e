"""A component whose failures are noticed at once, and repaired."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import exprel

from relkit.basics.component_values import SameKind
from relkit.basics.mixed_values import shown
from relkit.basics.quantities import Numbers, as_amounts, common_shape, keywords_only, plain


@keywords_only
@dataclass(frozen=True, kw_only=True)
class Repairable:
    """A component that works at time 0, with exponential times to failure and to repair.

    `mttf` and `mttr` are their means, in one unit of time, and may be arrays. The steady state depends only
    on the means, and so holds for other distributions too.
    """

    mttf: SameKind
    mttr: SameKind

    def __post_init__(self) -> None:
        for field in ("mttf", "mttr"):
            object.__setattr__(self, field, as_amounts(getattr(self, field), field, positive=True))
        common_shape(self.mttf, self.mttr)

    @property
    def failure_rate(self) -> SameKind:
        """λ = 1/MTTF."""
        return 1 / self.mttf

    @property
    def repair_rate(self) -> SameKind:
        """μ = 1/MTTR."""
        return 1 / self.mttr

    def availability(self, t: ArrayLike | None = None) -> SameKind:
        """A(t) = A + (1 − A)·exp(−(λ + μ)t), or without `t` the steady state A = MTTF/(MTTF + MTTR)."""
        return self._availability(0 if t is None else np.exp(-self._decay(t)))

    def unavailability(self, t: ArrayLike | None = None) -> SameKind:
        """1 − A(t), or without `t` the steady state. It keeps its digits however small it is."""
        steady = self.mttr / (self.mttf + self.mttr)
        return steady if t is None else plain(-steady * np.expm1(-self._decay(t)))

    def interval_availability(self, t: ArrayLike) -> SameKind:
        """The expected share of the time from 0 to `t` spent working: the average of A(t)."""
        return self._availability(exprel(-self._decay(t)))

    def __repr__(self) -> str:
        return f"Repairable(mttf={shown(self.mttf)}, mttr={shown(self.mttr)})"

    def _decay(self, t: ArrayLike) -> SameKind:
        times = as_amounts(t, "t")
        common_shape(times, self.mttf, self.mttr)
        return (self.failure_rate + self.repair_rate) * times

    def _availability(self, head_start: Numbers) -> SameKind:
        return plain((self.mttf + self.mttr * head_start) / (self.mttf + self.mttr))
