"""One minimal path or cut that shows why a system works or fails, found without listing them all."""

from collections.abc import Callable, Iterable, Sequence

from relkit.basics.names import Name, known_set
from relkit.systems.structure import System


def deciding_set(system: System, failed: Iterable[Name]) -> frozenset[Name]:
    """A minimal path of working components if the system works, or else a minimal cut of failed ones."""
    down, everything = known_set(system.components, failed, "failed"), frozenset(system.components)
    if system.works(everything - down):
        return pared_down([name for name in system.components if name not in down], system.works)
    return pared_down(
        [name for name in system.components if name in down], lambda cut: not system.works(everything - cut)
    )


def pared_down(names: Sequence[Name], enough: Callable[[frozenset[Name]], bool]) -> frozenset[Name]:
    """Drop each name that can be spared. One pass will do, since a name that is needed stays needed.

    The result is minimal, though another minimal set may be smaller. It is the better of a pass each way.
    """
    results = []
    for order in (names[::-1], names):
        kept = frozenset(names)
        for name in order:
            if enough(kept - {name}):
                kept -= {name}
        results.append(kept)
    return min(results, key=len)
