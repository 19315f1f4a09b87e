"""Whatever a caller gives as a lifetime, as one of ours."""

from typing import Any

from relkit.basics.display import echoed
from relkit.lifetimes.lifetime import Lifetime


def as_lifetime(life: Any) -> Lifetime:
    """A lifetime as it is, or a frozen continuous `scipy.stats` distribution as a lifetime.

    If the distribution reaches below 0, that part is cut off and the rest scaled up, as for `Normal`.
    """
    if isinstance(life, Lifetime):
        return life
    if is_lifetime(life):
        # scipy.stats is slow to import, and only someone who has imported it comes this way.
        from relkit.lifetimes.from_scipy import ScipyLifetime

        return ScipyLifetime(life)
    raise ValueError(
        f"Expected a lifetime, but got {echoed(life)}. Give one such as rk.Exponential(rate=0.001), "
        "rk.Weibull(shape=2, scale=1000) or a frozen scipy.stats distribution."
    )


def is_lifetime(value: object) -> bool:
    return isinstance(value, Lifetime) or type(value).__module__.startswith("scipy.stats")
