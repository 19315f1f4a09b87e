"""Following arrows: through a chain's states, a tree's gates or a network's junctions."""

from collections.abc import Callable, Iterable
from typing import TypeVar

Place = TypeVar("Place")


def reached(start: Place, onward: Callable[[Place], Iterable[Place]]) -> dict[Place, int]:
    """Every place that can be reached, nearest first, with the number of steps to it."""
    steps, queue = {start: 0}, [start]
    for place in queue:
        for following in onward(place):
            if following not in steps:
                steps[following] = steps[place] + 1
                queue.append(following)
    return steps
