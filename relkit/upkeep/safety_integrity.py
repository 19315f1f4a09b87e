"""The simplified formulas of IEC 61508-6, and the SIL bands. They are here to teach, and certify nothing."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from relkit.basics.component_values import SameKind
from relkit.basics.quantities import as_amounts, as_shares, common_shape, plain
from relkit.upkeep.proof_tested import warn_if_rough

VOTINGS = ("1oo1", "2oo2", "1oo2", "2oo3", "1oo3")
BAND_TOPS = (1e-1, 1e-2, 1e-3, 1e-4)


def iec_unavailability(
    voting: str,
    *,
    rate: ArrayLike,
    interval: ArrayLike,
    coverage: ArrayLike = 0,
    mttr: ArrayLike = 0,
    mrt: ArrayLike | None = None,
    beta: ArrayLike = 0,
    beta_detected: ArrayLike = 0,
) -> SameKind:
    """The average probability of failure on demand, by the simplified formulas of IEC 61508-6.

    This teaches the method; it does not certify a design. `voting` is "1oo1", "2oo2", "1oo2", "2oo3" or
    "1oo3", and `rate` is one channel's dangerous failure rate λD. Diagnostics find the share `coverage` of
    faults at once, and these are restored in `mttr`. The rest wait for the proof test, and are then repaired
    in `mrt` (by default the same as `mttr`). `beta` and `beta_detected` are the common-cause shares of
    undetected and detected faults. Use one unit of time throughout.

    It warns when the undetected rate times the interval is above 0.1, and is cut off at 1.
    """
    if not isinstance(voting, str) or voting not in VOTINGS:
        raise ValueError(f"There is no formula for the voting {voting!r}. Choose from {', '.join(VOTINGS)}.")
    dangerous, period = as_amounts(rate, "rate"), as_amounts(interval, "interval", positive=True)
    restoration = as_amounts(mttr, "mttr")
    repair = restoration if mrt is None else as_amounts(mrt, "mrt")
    covered = as_shares(coverage, "coverage")
    shared, shared_detected = as_shares(beta, "beta"), as_shares(beta_detected, "beta_detected")
    common_shape(dangerous, period, restoration, repair, covered, shared, shared_detected)
    detected, undetected = covered * dangerous, (1 - covered) * dangerous

    def down(k: int) -> SameKind:
        return (1 - covered) * (period / k + repair) + covered * restoration

    warn_if_rough(
        np.maximum(undetected * period, dangerous * down(2)),
        "Check that the rate and the times are in the same unit.",
    )
    independent = (1 - shared_detected) * detected + (1 - shared) * undetected
    common = shared_detected * detected * restoration + shared * undetected * (period / 2 + repair)
    formulas = {
        "1oo1": dangerous * down(2),
        "2oo2": 2 * dangerous * down(2),
        "1oo2": 2 * independent**2 * down(2) * down(3) + common,
        "2oo3": 6 * independent**2 * down(2) * down(3) + common,
        "1oo3": 6 * independent**3 * down(2) * down(3) * down(4) + common,
    }
    return plain(np.minimum(formulas[voting] + np.zeros_like(common), 1))


def sil_band(unavailability: ArrayLike) -> Any:
    """The low-demand band n, where the average unavailability is from 10⁻⁽ⁿ⁺¹⁾ to below 10⁻ⁿ.

    0 means that it reaches no band, and 4 is the highest. This teaches and does not certify: a real safety
    integrity level also makes demands on the architecture and on how the system was developed.
    """
    # A value that is 0.001 but for rounding must not slip into the better band.
    q = as_shares(unavailability, "The unavailability") * (1 + 1e-12)
    bands = np.less.outer(q, BAND_TOPS).sum(axis=-1)
    return bands if np.ndim(bands) else int(bands)
